"""The moment method: a little dipole on every node, all coupled, and V = Z I."""

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from antlib._checks import one_of, positive, require, single, warn
from antlib._types import ComplexArray, RealArray
from antlib.constants import SPEED_OF_LIGHT
from antlib.losses import wire_impedance
from antlib.wires._layout import lay_out
from antlib.wires._mesh import Mesh, make_mesh, refuse_above_limit
from antlib.wires._model import Feed, Load, Wire
from antlib.wires._solution import Model, Solution
from antlib.wires._table import source_table

_MOST_WIRES = 2000
_COLUMNS = 64
_ENTRIES = 1 << 18
_MOST_STORED = 50_000_000


def _node_matrix(mesh: Mesh, k: RealArray, grounded: bool) -> ComplexArray:
    """Between the little dipoles. Each is three kinks, so this is a second difference, twice."""
    n, real = len(mesh.points), mesh.step > 0
    starts = np.r_[True, ~real]
    used = np.zeros(n, bool)
    used[mesh.own] = used[mesh.partner] = True
    joined = np.flatnonzero(used & (starts | np.r_[~real, True]))
    angle = k * np.where(real, mesh.step, 1 / k.max())
    side, slope = (real / np.sin(angle))[..., None], real / np.tan(angle)
    centre = np.zeros((len(k), n, 1))
    centre[:, 1:, 0] -= slope
    centre[:, :-1, 0] -= slope

    def difference(table: ComplexArray) -> ComplexArray:
        parts = table.view(float)  # the weights are real
        turned = np.empty((len(k), table.shape[2], n), complex)
        for first in range(0, table.shape[2], _COLUMNS):
            some = parts[..., 2 * first : 2 * (first + _COLUMNS)]
            out = centre * some[:, :n]
            out[:, :-1] += side * some[:, 1:n]
            out[:, 1:] += side * some[:, : n - 1]
            out[:, joined] += np.where(starts[joined], 1, -1)[:, None] * some[:, n:]
            turned[:, first : first + _COLUMNS] = out.view(complex).mT
        return turned

    return difference(difference(source_table(mesh, k, joined, grounded)))


def _series(model: Model, hz: RealArray) -> tuple[ComplexArray, ComplexArray]:
    """What the metal and the loads add: to each node's own impedance, and between neighbours."""
    mesh = model.mesh
    own, mutual = (
        np.zeros((len(hz), len(mesh.points)), complex),
        np.zeros((len(hz), len(mesh.step)), complex),
    )
    if model.conductivity is not None:
        radii, which = np.unique(mesh.radius[1:], return_inverse=True)
        per_metre = wire_impedance(radii, hz[:, None], model.conductivity)[:, which]
        x = np.where(mesh.step > 0, 2 * np.pi * hz[:, None] / SPEED_OF_LIGHT * mesh.step, 1)
        scale = per_metre * mesh.step / (2 * x * np.sin(x) ** 2)
        mutual, square = scale * (np.sin(x) - x * np.cos(x)), scale * (x - np.sin(2 * x) / 2)
        own[:, 1:] += square
        own[:, :-1] += square
    for load, node in zip(model.loads, mesh.gaps[len(model.feeds) :], strict=True):
        own[:, node] += load.ohms(hz)
    return own, mutual


def _responses(
    model: Model, hz: RealArray, own: ComplexArray, mutual: ComplexArray
) -> ComplexArray:
    """The current at every node, for 1 V at each feed with the others shorted."""
    mesh, ports = model.mesh, len(model.feeds)
    z = _node_matrix(mesh, 2 * np.pi * hz[:, None] / SPEED_OF_LIGHT, model.ground == "perfect")
    n = np.arange(len(mesh.points))
    z[:, n, n] += own
    z[:, n[1:], n[:-1]] += mutual
    z[:, n[:-1], n[1:]] += mutual

    def gathered(rows: ComplexArray) -> ComplexArray:
        """From nodes to unknowns."""
        out = rows[:, mesh.own]
        out[:, mesh.shared] += mesh.sign[:, None] * rows[:, mesh.partner]
        return out

    drive = gathered((n[:, None] == mesh.gaps[:ports]).astype(complex)[None])
    if ports > 1 and np.linalg.det(drive[0].real.T @ drive[0].real) < 0.5:
        raise ValueError("Two feeds carry the same current. Keep one feed to a gap.")
    z = gathered(z)
    z = gathered(z.mT)
    unknowns = np.linalg.solve(z, drive)
    currents = np.zeros((len(hz), len(n), ports), complex)
    currents[:, mesh.own] = unknowns
    for unknown, node, sign in zip(mesh.shared, mesh.partner, mesh.sign, strict=True):
        currents[:, node] += sign * unknowns[:, unknown]
    return currents


def _listed(name: str, items: object, kind: type, least: int) -> tuple:  # type: ignore[type-arg]
    listed = tuple(items) if hasattr(items, "__iter__") else (items,)
    if len(listed) < least or not all(isinstance(item, kind) for item in listed):
        raise ValueError(
            f"{name} must be a list of one {kind.__name__} or more; got {items!r:.60}."
        )
    return listed


def solve(
    wires: Sequence[Wire],
    feeds: Sequence[Feed],
    frequency_hz: ArrayLike,
    *,
    ground: Literal["free", "perfect"] = "free",
    conductivity: float | None = None,
    loads: Sequence[Load] = (),
    segments_per_wavelength: float = 16,
    graded: bool = True,
) -> Solution:
    """Find the currents.

    Parameters
    ----------
    frequency_hz
        One, or an array. A sweep has one mesh, made for its highest frequency.
    ground
        ``"perfect"`` is a conducting plane at z = 0, joined to any wire that ends on it.
    conductivity
        Of the wires, in siemens a metre, such as `antlib.losses.COPPER`; by default perfect.
    segments_per_wavelength, graded
        The least density of the mesh, and whether it has two more nodes near each free end.
        No segment is made shorter than the wire is thick.
    """
    wires, feeds = _listed("wires", wires, Wire, 1), _listed("feeds", feeds, Feed, 1)
    loads, hz = _listed("loads", loads, Load, 0), positive("frequency_hz", frequency_hz)
    one_of("ground", ground, ("free", "perfect"))
    if conductivity is not None:
        conductivity = single("conductivity", positive("conductivity", conductivity))
    name = "segments_per_wavelength"
    density = single(name, positive(name, segments_per_wavelength))
    require(name, density, density >= 2.2, "at least 2.2, to keep a segment below half a wave")
    if not hz.size:
        raise ValueError("frequency_hz is empty; give one frequency or more.")
    wavelength = SPEED_OF_LIGHT / float(hz.max())
    if len(wires) > _MOST_WIRES:
        raise ValueError(f"There are {len(wires):,} wires, too many: the limit is {_MOST_WIRES:,}.")
    metres = sum(math.dist(wire.start, wire.end) for wire in wires)
    refuse_above_limit(metres * density / wavelength - len(wires) if metres < math.inf else 0)
    layout = lay_out(wires, feeds, loads, wavelength, ground == "perfect")
    mesh = make_mesh(layout, wavelength / density, graded)
    if mesh.step.max() > 0.48 * wavelength:
        raise ValueError(
            f"wires[{layout.wire[np.argmax(layout.radius)]}] is too thick to be a wire."
        )
    if layout.lengths.sum() * hz.min() < 1e-3 * SPEED_OF_LIGHT:
        warn(
            "The antenna is under 0.001 λ long, so rounding may swamp its resistance. Is it in Hz?"
        )
    if (most := _MOST_STORED // (len(mesh.points) * len(feeds))) < hz.size:
        raise ValueError(f"frequency_hz has too many points for this model; give {most} at a time.")

    model, flat = Model(layout, mesh, feeds, loads, ground, conductivity), hz.ravel()
    own, mutual = _series(model, flat)
    parts = np.array_split(
        np.arange(hz.size), min(hz.size, 1 + hz.size * len(mesh.points) ** 2 // _ENTRIES)
    )
    responses = np.concatenate([_responses(model, flat[p], own[p], mutual[p]) for p in parts])
    return Solution(model, hz, responses, (own.real, mutual.real))
