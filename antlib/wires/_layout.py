"""Which wires meet where, and whether they make a possible antenna."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from antlib._checks import warn
from antlib._types import BoolArray, RealArray
from antlib.wires._model import Feed, Load, Wire

Indices = NDArray[np.intp]
FREE, GROUNDED = -1, -2
_THICKEST = 0.01  # wavelengths
_NEARLY = 0.002


@dataclass(frozen=True, eq=False)
class Layout:
    """Wires, cut where another's end lands on them, so that pieces meet only at their ends.

    Attributes
    ----------
    ends, radius, wire
        Of each piece: its two ends (n, 2, 3), its radius, and the index of the wire it came from.
    joints
        For each end (n, 2): FREE, GROUNDED, or a number that it shares with the ends that it meets.
    gaps
        For each feed and then each load: its piece, and its distance from that piece's start.
    """

    ends: RealArray
    radius: RealArray
    wire: Indices
    joints: Indices
    gaps: list[tuple[int, float]]

    @property
    def lengths(self) -> RealArray:
        return _size(self.ends[:, 1] - self.ends[:, 0])


def _size(vectors: RealArray) -> RealArray:
    return np.asarray(np.sqrt(np.einsum("...i,...i", vectors, vectors)))


def _refuse(bad: BoolArray, cause: str) -> None:
    if bad.any():
        raise ValueError(f"wires[{np.argmax(bad)}] {cause}")


def _nearest(points: RealArray, ends: RealArray) -> tuple[RealArray, RealArray]:
    """For each point and wire: the share of the way along that is nearest, and the distance."""
    along, apart = ends[:, 1] - ends[:, 0], points[:, None] - ends[:, 0]
    share = (np.einsum("pwi,wi->pw", apart, along) / _size(along) ** 2).clip(0, 1)
    return share, _size(apart - share[..., None] * along)


def _numbers(wires: Sequence[Wire], grounded: bool) -> tuple[RealArray, RealArray]:
    ends, radius = np.array([(w.start, w.end) for w in wires]), np.array([w.radius for w in wires])
    if radius.dtype.kind not in "iuf" or radius.ndim != 1:
        raise ValueError("Each wire's radius must be one number, in metres.")
    _refuse(~np.isfinite(ends).all(axis=(1, 2)), "has an end that is not a finite point.")
    _refuse(~((radius > 0) & np.isfinite(radius)), "must have a radius greater than zero.")
    lengths = _size(ends[:, 1] - ends[:, 0])
    _refuse(lengths == 0, "has no length: its start is its end.")
    _refuse(lengths <= radius, "has no length beyond its radius. Are both in metres?")
    if grounded:
        heights = ends[..., 2]
        _refuse(heights.min(axis=1) < -1e-3 * radius, "goes under the ground, which is at z = 0.")
        _refuse(heights.max(axis=1) <= radius, "lies in the ground. Raise it, or leave it out.")
    return ends, radius.astype(float)


def _join(ends: RealArray, radius: RealArray, notes: list[str]) -> tuple[RealArray, Indices]:
    """Move ends that touch on to one point, and cut any wire on whose side an end lands."""
    tips, owner = ends.reshape(-1, 3).copy(), np.arange(2 * len(ends)) // 2
    (share, distance), lengths = _nearest(tips, ends), _size(ends[:, 1] - ends[:, 0])
    touch = radius[owner, None] + radius
    touching = (distance < np.minimum(touch, lengths[owner, None] / 2)) & (
        owner[:, None] != owner[::2]
    )
    cuts: dict[int, list[RealArray]] = {}
    for tip, other in np.argwhere(touching):
        along = share[tip, other] * lengths[other]
        if min(along, lengths[other] - along) < touch[tip, other]:
            if other > owner[tip]:
                continue  # that wire's end will come to this one
            place = tips[2 * other + (share[tip, other] > 0.5)]
        else:
            place = ends[other, 0] + share[tip, other] * (ends[other, 1] - ends[other, 0])
            made = cuts.setdefault(other, [])
            place = next((p for p in made if _size(p - place) < touch[tip, other]), place)
            made.append(place)
        if _size(place - tips[tip]) > 1e-3 * touch[tip, other]:
            notes.append(
                f"wires[{owner[tip]}] and wires[{other}] nearly meet, and are taken as joined."
            )
        tips[tip] = place
    pieces, wire = tips.reshape(-1, 2, 3), owner[::2]
    for other in sorted(cuts, reverse=True):
        inner = np.unique(cuts[other], axis=0)
        stops = np.array([pieces[other, 0], *inner[np.argsort(_size(inner - ends[other, 0]))]])
        parts = np.stack([stops, [*stops[1:], pieces[other, 1]]], axis=1)
        pieces = np.concatenate([pieces[:other], parts, pieces[other + 1 :]])
        wire = np.insert(wire, other, [other] * len(inner))
    return pieces, wire


def _joints(ends: RealArray, radius: RealArray, grounded: bool) -> Indices:
    places: dict[tuple[float, ...], int] = {}
    joints = np.array(
        [places.setdefault(tuple(p), len(places)) for p in ends.reshape(-1, 3).tolist()]
    )
    joints = np.where(np.bincount(joints)[joints] > 1, joints, FREE).reshape(-1, 2)
    if grounded:
        down = ends[..., 2] < radius[:, None]
        joints[down], ends[..., 2][down] = GROUNDED, 0
    return joints


def _clearances(layout: Layout, wavelength: float, grounded: bool, notes: list[str]) -> None:
    """Refuse wires that touch other than at a joint, and remark on free ends that nearly do."""
    ends, radius, joints, n = layout.ends, layout.radius, layout.joints, len(layout.radius)
    share, distance = (x.reshape(n, 2, n) for x in _nearest(ends.reshape(-1, 3), ends))
    met = (ends[:, :, None, None] == ends).all(axis=-1).any(axis=-1)  # that end is on that piece
    touch, others = radius[:, None] + radius, ~np.eye(n, dtype=bool)
    unit = (ends[:, 1] - ends[:, 0]) / layout.lengths[:, None]
    cos, apart = unit @ unit.T, ends[:, None, 0] - ends[:, 0]
    sin2 = 1 - cos**2
    # Where each pair of axes passes closest, measured along the first.
    along = cos * np.einsum("pqi,qi->pq", apart, unit) - np.einsum("pqi,pi->pq", apart, unit)
    along /= np.maximum(sin2, 1e-12)
    inside = (sin2 > 1e-12) & (along > 0) & (along < layout.lengths[:, None])
    miss = _size(apart + along[..., None] * unit[:, None] - along.T[..., None] * unit)
    joined = met.any(axis=1)
    beside = (share > 0) & (share < 1)
    clash = inside & inside.T & (miss < touch) & ~joined
    clash |= ((distance < touch[:, None]) & ~met & (beside | ~joined[:, None])).any(axis=1)
    clash |= met.all(axis=1)
    if (clash := clash & others).any():
        one, two = sorted(layout.wire[np.argwhere(clash)[0]])
        raise ValueError(
            f"wires[{one}] and wires[{two}] cross or overlap. Move them apart; or, to join "
            "them, make one end there."
        )
    reach = np.maximum(4 * touch, _NEARLY * wavelength)[:, None]
    abreast = (sin2 < 1e-6) & (abs(share[:, 0] - share[:, 1]) > 1e-6)
    near = (joints == FREE)[..., None] & (distance < reach) & ~(joined | abreast)[:, None]
    for piece, _, other in np.argwhere(near)[:1]:
        one, two = layout.wire[[piece, other]]
        notes.append(f"wires[{one}] nearly meets wires[{two}], but is not joined to it.")
    hovering = (joints == FREE) & (ends[..., 2] < _NEARLY * wavelength) & (abs(unit[:, 2:]) > 0.1)
    if grounded and hovering.any():
        one = layout.wire[np.argmax(hovering.any(axis=1))]
        notes.append(f"wires[{one}] nearly meets the ground, but is not joined to it.")


def _gaps(layout: Layout, named: dict[str, Feed | Load], notes: list[str]) -> None:
    share, distance = _nearest(np.array([gap.at for gap in named.values()]), layout.ends)
    lengths, on = layout.lengths, distance <= layout.radius
    for n, (name, gap) in enumerate(named.items()):
        pieces = np.flatnonzero(on[n] if gap.wire is None else on[n] & (layout.wire == gap.wire))
        if not len(pieces):
            near, which = int(np.argmin(distance[n])), "" if gap.wire is None else " of that index"
            raise ValueError(
                f"{name}, at {gap.at}, is on no wire{which}. "
                f"The nearest is wires[{layout.wire[near]}], {distance[n, near]:.3g} m away."
            )
        piece = int(pieces[0])
        along, length = float(share[n, piece] * lengths[piece]), float(lengths[piece])
        if min(along, length - along) <= layout.radius[piece]:
            along = length * (along > length / 2)
            if layout.joints[piece, int(along > 0)] == FREE:
                raise ValueError(
                    f"{name} is at a free end of wires[{layout.wire[piece]}], where no current can "
                    'flow. Move it along the wire; or, for a monopole, give ground="perfect".'
                )
        if len(pieces) > 2:
            notes.append(
                f"{name} is at a junction, and cuts wires[{layout.wire[piece]}]. Give wire=."
            )
        same = (
            at
            for other, at in layout.gaps
            if other == piece and abs(at - along) < layout.radius[piece]
        )
        layout.gaps.append((piece, next(same, along)))


def lay_out(
    wires: Sequence[Wire],
    feeds: Sequence[Feed],
    loads: Sequence[Load],
    wavelength: float,
    grounded: bool,
) -> Layout:
    notes: list[str] = []
    ends, radius = _numbers(wires, grounded)
    thick = (radius > _THICKEST * wavelength) | (_size(ends[:, 1] - ends[:, 0]) < 4 * radius)
    if thick.any():
        notes.append(
            f"wires[{np.argmax(thick)}] is too thick for a thin-wire model: its radius should be "
            f"below {_THICKEST} λ, and a quarter of its length."
        )
    ends, wire = _join(ends, radius, notes)
    layout = Layout(ends, radius[wire], wire, _joints(ends, radius[wire], grounded), [])
    if (shrunk := layout.lengths == 0).any():
        raise ValueError(f"wires[{wire[np.argmax(shrunk)]}] and its neighbour overlap.")
    _clearances(layout, wavelength, grounded, notes)
    named: dict[str, Feed | Load] = {f"feeds[{n}]": feed for n, feed in enumerate(feeds)}
    _gaps(layout, named | {f"loads[{n}]": load for n, load in enumerate(loads)}, notes)
    if notes:
        warn(" ".join(list(dict.fromkeys(notes))[:4]))
    return layout
