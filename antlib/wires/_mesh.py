"""Nodes along the wires, and the currents at them that are free to vary."""

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from antlib._types import RealArray
from antlib.wires._layout import FREE, GROUNDED, Indices, Layout

MAX_UNKNOWNS = 4000
"""The largest model. It takes about a gigabyte."""

_TIP_SHARES = (1 / 4, 1 / 24)  # of the last segment: charge piles up at a free end
_SHORTEST = 2.0  # radii; below this the thin-wire kernel gives nonsense


@dataclass(frozen=True, eq=False)
class Mesh:
    """Each piece of wire has a run of nodes, with one at each of its ends.

    Attributes
    ----------
    points, direction, radius, piece
        Of each node.
    step
        From each node to the next; zero where the next is on another piece.
    own
        For each unknown, the node that carries it.
    shared, partner, sign
        The unknowns that pass through a junction, the node on its far side, and the sense there.
    gaps
        The node of each feed, and then of each load.
    """

    points: RealArray
    direction: RealArray
    radius: RealArray
    piece: Indices
    step: RealArray
    own: Indices
    shared: Indices
    partner: Indices
    sign: RealArray
    gaps: Indices


def refuse_above_limit(unknowns: float) -> None:
    if unknowns > MAX_UNKNOWNS:
        raise ValueError(
            f"The model has at least {unknowns:,.0f} unknowns, too many: the limit is "
            f"{MAX_UNKNOWNS:,}. Check that lengths are in metres and frequency_hz in hertz, or "
            "lower segments_per_wavelength."
        )


def _along(stops: list[float], longest: float, shortest: float, tips: list[bool]) -> list[float]:
    """Even steps from stop to stop, and then finer ones towards each of the free `tips`."""
    nodes = [0.0]
    for start, end in pairwise(stops):
        n = max(1, math.ceil((end - start) / max(longest, 2 * shortest) - 0.05))
        nodes += [start + (end - start) * i / n for i in range(1, n)] + [end]
    first, last = (
        [s * step for s in _TIP_SHARES if s * step >= shortest]
        for step in (nodes[1], nodes[-1] - nodes[-2])
    )
    return sorted(nodes + first * tips[0] + [nodes[-1] - s for s in last] * tips[1])


def make_mesh(layout: Layout, longest: float, graded: bool) -> Mesh:
    lengths, runs = layout.lengths, []
    stops = [{0.0, length} for length in lengths.tolist()]
    for piece, at in layout.gaps:
        stops[piece].add(at)
    for n, (free, radius) in enumerate(
        zip((layout.joints == FREE).tolist(), layout.radius, strict=True)
    ):
        most = min(longest, lengths[n] / 2) if all(free) else longest
        runs.append(
            _along(sorted(stops[n]), most, _SHORTEST * radius, free if graded else [False] * 2)
        )
    sizes = np.array([len(run) for run in runs])
    firsts, piece_of, along = (
        np.cumsum(sizes) - sizes,
        np.repeat(range(len(runs)), sizes),
        np.concatenate(runs),
    )
    direction = ((layout.ends[:, 1] - layout.ends[:, 0]) / lengths[:, None])[piece_of]

    # At a junction, each unknown flows in along the first wire there and out along one other.
    tips = np.stack([firsts, firsts + sizes - 1], axis=1)
    own = np.delete(np.arange(len(along)), tips[layout.joints != GROUNDED]).tolist()
    meeting, through = defaultdict(list), []
    for n, side in np.argwhere(layout.joints >= 0).tolist():
        meeting[layout.joints[n, side]].append((tips[n, side], side))
    for (hub, hub_side), *spokes in meeting.values():
        for node, side in spokes:
            through.append((len(own), hub, 1 if side != hub_side else -1))
            own.append(node)
    refuse_above_limit(len(own))
    shared, partner, sign = np.array(through, np.intp).reshape(-1, 3).T
    return Mesh(
        points=layout.ends[piece_of, 0] + along[:, None] * direction,
        direction=direction,
        radius=layout.radius[piece_of],
        piece=piece_of,
        step=np.maximum(np.diff(along), 0),
        own=np.array(own, np.intp),
        shared=shared,
        partner=partner,
        sign=sign.astype(float),
        gaps=np.array([firsts[piece] + runs[piece].index(at) for piece, at in layout.gaps]),
    )
