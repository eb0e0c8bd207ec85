"""The currents on any number of printed dipoles, and what follows from them."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import cosdg, sindg

from antlib._checks import (
    count,
    each,
    one_of,
    per_element,
    positive,
    real,
    require,
    single,
    together,
    warn,
)
from antlib._types import ComplexArray, RealArray, unwrap
from antlib.arrays import _positions
from antlib.constants import K
from antlib.printed._greens import FARTHEST, Table, table
from antlib.printed._strip import Kernel, Strip, reactions, segments_for, strip

MAX_UNKNOWNS = 4000
_LONGEST = 3.0


def _strips(
    slab: Table, length: ArrayLike, radius: ArrayLike, segments: int | None, n: int
) -> list[Strip]:
    sizes, radii = (
        each(name, positive(name, v), n) for name, v in (("length", length), ("radius", radius))
    )
    require("length", sizes, (sizes >= 1e-3) & (sizes <= _LONGEST), f"from 0.001 to {_LONGEST:g} λ")
    require(
        "radius",
        radii,
        radii < np.minimum(sizes / 8, slab.thickness),
        "well below both length and thickness",
    )
    if np.any(radii > np.minimum(sizes / 40, slab.thickness / 5)):
        warn("radius is too large, beside the length or the thickness, for a thin-wire model.")
    if segments is not None:
        require("segments", segments, count("segments", segments, 1024) % 2 == 0, "even")
    pairs = list(zip(sizes.tolist(), radii.tolist(), strict=True))
    if (
        total := sum(segments or segments_for(slab, *pair) + 8 for pair in pairs) - n
    ) > MAX_UNKNOWNS:
        raise ValueError(
            f"These {n} dipoles have {total:,} unknowns, too many: the limit is {MAX_UNKNOWNS:,}. "
            "Model a part of the array."
        )
    return [strip(slab, *pair, segments) for pair in pairs]


def _refuse_impossible(offsets: RealArray, one: Strip, two: Strip, names: str) -> None:
    along, across = abs(offsets).T
    if np.any((along <= (one.length + two.length) / 2) & (across < one.radius + two.radius)):
        raise ValueError(f"The dipoles {names} touch or overlap. Move them apart, or shorten them.")
    apart, rule = np.hypot(along, across), f"within the range of {FARTHEST:g} wavelengths"
    require(f"the separation of the dipoles {names}", apart, apart <= FARTHEST, rule)


def _matrix(
    slab: Table, strips: list[Strip], xy: RealArray, own: Kernel | None, mutual: Kernel | None
) -> ComplexArray:
    """Between all the little sinusoids. In a regular array, each distinct block is found once."""
    edges = np.cumsum([0, *(s.unknowns for s in strips)])
    z, groups = np.empty((edges[-1], edges[-1]), complex), defaultdict(list)
    for p, q in zip(*np.triu_indices(len(strips)), strict=True):
        groups[strips[p], strips[q], p == q].append((p, q))
    for (one, two, same), pairs in groups.items():
        steps = np.array([xy[q] - xy[p] for p, q in pairs])
        offsets, which = np.unique(
            np.c_[steps[:, 0], abs(steps[:, 1])].round(13), axis=0, return_inverse=True
        )
        blocks = reactions(slab, one, two, offsets, own if same else mutual)
        for (p, q), n in zip(pairs, which.ravel(), strict=True):
            rows, columns = slice(*edges[p : p + 2]), slice(*edges[q : q + 2])
            z[rows, columns], z[columns, rows] = blocks[n], blocks[n].T
    return z


def _nothing(rho: RealArray) -> ComplexArray:
    return np.zeros((2, *rho.shape), complex)


def _open_circuit(z: ComplexArray, strips: list[Strip]) -> tuple[ComplexArray, ComplexArray]:
    """The port matrix; and the currents everywhere, for 1 A at each feed with the others open."""
    sizes = np.array([s.unknowns for s in strips])
    feeds = np.cumsum(sizes) - sizes // 2 - 1
    shorted = np.linalg.solve(z, np.equal.outer(range(z.shape[-1]), feeds).astype(complex))
    ports = np.linalg.inv(shorted[..., feeds, :]).astype(complex)
    return ports, shorted @ ports


@dataclass(frozen=True, eq=False)
class Solution:
    """Solved dipoles. `z` is their open-circuit matrix, and `currents` below are at their feeds.

    For parasitic or loaded dipoles, find the currents with `antlib.arrays.driven_currents`.
    """

    positions: RealArray = field(repr=False)
    z: ComplexArray = field(repr=False)
    _slab: Table = field(repr=False)
    _strips: list[Strip] = field(repr=False)
    _shapes: ComplexArray = field(repr=False)

    @cached_property
    def surface_z(self) -> ComplexArray:
        """The part of `z` that is due to the surface waves. On the diagonal, it is a resistance."""
        between = _matrix(self._slab, self._strips, self.positions, _nothing, self._slab.surface)
        z = self._shapes.T @ between @ self._shapes
        np.fill_diagonal(z, np.sum(self._shapes.conj() * (self._guided @ self._shapes), 0).real)
        return z

    @cached_property
    def _guided(self) -> RealArray:
        """The resistances, between the little sinusoids, that stand for the surface waves."""
        kernel = partial(self._slab.surface, lossy_part=True)
        return _matrix(self._slab, self._strips, self.positions, kernel, kernel).real

    def _driven(self, currents: ArrayLike) -> tuple[list[ComplexArray], float]:
        amps = per_element("currents", currents, self.z)
        if amps.ndim != 1 or not amps.any():
            raise ValueError("currents must be one row, a value a dipole, and not all zero.")
        edges = np.cumsum([s.unknowns for s in self._strips])[:-1]
        return np.split(self._shapes @ amps, edges), float((amps.conj() @ self.z @ amps).real / 2)

    def distributions(self, currents: ArrayLike) -> list[tuple[RealArray, ComplexArray]]:
        """For each dipole, the x of its nodes and the current at them."""
        each_one = zip(self.positions, self._strips, self._driven(currents)[0], strict=True)
        return [(x + s.nodes, np.pad(amps, 1)) for (x, _), s, amps in each_one]

    def surface_wave_share(self, currents: ArrayLike) -> float:
        """The share of the power that stays in the slab. The space wave has the rest."""
        parts, watts = self._driven(currents)
        amps = np.concatenate(parts)
        return float((amps.conj() @ self._guided @ amps).real / 2 / watts)

    def gain_dbi(
        self, currents: ArrayLike, azimuth_deg: ArrayLike, elevation_deg: ArrayLike = 90.0
    ) -> RealArray:
        """Of the space wave, over isotropic. Power in the surface waves counts as lost."""
        azimuth, elevation = together(
            azimuth_deg=real("azimuth_deg", azimuth_deg),
            elevation_deg=real("elevation_deg", elevation_deg),
        )
        (parts, watts), eps = self._driven(currents), self._slab.permittivity
        level, up = cosdg(elevation), np.maximum(sindg(elevation), 0)
        ux, uy, moment = level * cosdg(azimuth), level * sindg(azimuth), np.zeros(up.shape, complex)
        for (x, y), s, amps in zip(self.positions, self._strips, parts, strict=True):
            early = np.multiply.outer(ux, x + s.coarse.x) + (uy * y)[..., None]
            moment += np.exp(1j * K * early) @ (amps @ s.coarse.current)
        n = np.sqrt(np.maximum(eps - level**2, 1e-200))
        sin, cos = np.sin(K * self._slab.thickness * n) / n, np.cos(K * self._slab.thickness * n)
        across = sindg(azimuth) ** 2 * sin**2 / ((up * sin) ** 2 + cos**2)
        along = cosdg(azimuth) ** 2 * (n * sin) ** 2 / ((n * sin) ** 2 + (eps * up * cos / n) ** 2)
        with np.errstate(divide="ignore"):
            return unwrap(
                np.asarray(10 * np.log10(60 * abs(K * moment * up) ** 2 * (along + across) / watts))
            )

    def field(self, currents: ArrayLike, x: ArrayLike, y: ArrayLike) -> ComplexArray:
        """E along the dipoles, on the surface, in volts per wavelength. It is nan close to them."""
        px, py = together(x=real("x", x), y=real("y", y))
        total, nudge = np.zeros(px.shape, complex), 1e-4
        for (cx, cy), s, amps in zip(
            self.positions, self._strips, self._driven(currents)[0], strict=True
        ):
            apart = np.hypot(px - cx, py - cy)
            require("the distance to a dipole", apart, apart <= FARTHEST, f"at most {FARTHEST:g} λ")
            gap = np.hypot(np.maximum(abs(px - cx) - s.length / 2, 0), py - cy)
            far, blurred = gap > s.length / 4, gap < np.diff(s.nodes).max() / 2
            total[blurred] = np.nan
            for rule, at in ((s.coarse, far & ~blurred), (s.fine, ~far & ~blurred)):
                along, across = (px[at] - cx)[:, None] - rule.x, (py[at] - cy)[:, None]
                ahead, behind = (
                    self._slab.whole(np.hypot(along + d, across)) for d in (nudge, -nudge)
                )
                pull = (ahead[1] - behind[1]) @ (amps @ rule.slope) / (2 * nudge * K**2)
                total[at] += -30j * K * ((ahead[0] + behind[0]) @ (amps @ rule.current) / 2 + pull)
        return unwrap(total)


def solve(
    positions: ArrayLike,
    length: ArrayLike,
    permittivity: float,
    thickness: float,
    radius: ArrayLike = 1e-5,
    *,
    segments: int | None = None,
) -> Solution:
    """Solve for centre-fed dipoles along x, with their centres at `positions` (n, 2).

    `length` and `radius` are one value, or one for each dipole. `segments` asks for so many equal
    segments a dipole, in place of the graded mesh.
    """
    slab, xy = table(permittivity, thickness), _positions(positions, (2,))[:, :2]
    strips = _strips(slab, length, radius, segments, len(xy))
    for p, q in zip(*np.triu_indices(len(xy), 1), strict=True):
        names = f"at positions[{p}] and positions[{q}]"
        _refuse_impossible(xy[[q]] - xy[p], strips[p], strips[q], names)
    z, shapes = _open_circuit(_matrix(slab, strips, xy, None, None), strips)
    return Solution(xy, z, slab, strips, shapes)


def impedance_matrix(
    positions: ArrayLike,
    length: ArrayLike,
    permittivity: float,
    thickness: float,
    radius: ArrayLike = 1e-5,
    *,
    segments: int | None = None,
) -> ComplexArray:
    """The open-circuit matrix (n, n) of the dipoles that `solve` takes."""
    return solve(positions, length, permittivity, thickness, radius, segments=segments).z


def mutual_impedance(
    dx: ArrayLike,
    dy: ArrayLike,
    length: float,
    permittivity: float,
    thickness: float,
    radius: float = 1e-5,
    *,
    part: Literal["whole", "surface"] = "whole",
) -> ComplexArray:
    """Z₁₂ of two like dipoles whose centres are `dx` apart along them and `dy` across.

    The offsets broadcast, and the currents are solved for at each. With ``part="surface"``, it is
    the part that is due to the surface waves.
    """
    one_of("part", part, ("whole", "surface"))
    slab, (along, across) = (
        table(permittivity, thickness),
        together(dx=real("dx", dx), dy=real("dy", dy)),
    )
    size, offsets = (
        single("length", positive("length", length)),
        np.c_[along.ravel(), across.ravel()],
    )
    one, two = strips = _strips(slab, size, single("radius", positive("radius", radius)), None, 2)
    _refuse_impossible(offsets, one, two, "at dx and dy")

    def matrices(some: RealArray, own: Kernel | None, mutual: Kernel | None) -> ComplexArray:
        apart = reactions(slab, one, two, some, mutual)
        alone = np.broadcast_to(reactions(slab, one, one, np.zeros((1, 2)), own), apart.shape)
        return np.block([[alone, apart], [apart.mT, alone]])

    found = []
    for some in np.array_split(offsets, 1 + len(offsets) * one.unknowns**2 // (1 << 18)):
        z, shapes = _open_circuit(matrices(some, None, None), strips)
        if part == "surface":
            z = shapes.mT @ matrices(some, _nothing, slab.surface) @ shapes
        found.append(z[:, 0, 1])
    return unwrap(np.concatenate(found).reshape(along.shape))
