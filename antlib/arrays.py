"""Arrays: the impedance matrix of a layout, and what V = Z I says at the feed points."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import cosdg, sindg

from antlib import dipole
from antlib._checks import (
    ROUNDING,
    each,
    matrix,
    non_negative,
    per_element,
    phasors,
    positive,
    quotient,
    real,
    require,
    single,
    together,
)
from antlib._geometry import FARTHEST, feed_current, overlapping, refer, thin_wire
from antlib._reaction import reaction
from antlib._types import ComplexArray, RealArray
from antlib.constants import K

MAX_ELEMENTS = 4000
"""The largest array. Its matrix takes 256 MB."""

_Kind = Literal["dipoles", "monopoles", "horizontal dipoles"]
_SAMPLES = 1 << 17  # element pairs, or element–direction pairs, held at a time


@dataclass(frozen=True, eq=False)
class Array:
    """Parallel elements with sinusoidal currents. Make one with an ``of_…`` method.

    Attributes
    ----------
    kind
        ``"dipoles"``, ``"monopoles"`` or ``"horizontal dipoles"``.
    positions
        The feed points (n, 3), in wavelengths.
    length
        Of each element, tip to tip. A monopole's includes its image.
    radius, loss
        Of each element: the wire's radius, and a resistance in series with the feed.

    Examples
    --------
    >>> pair = Array.of_dipoles([(0, 0), (0.5, 0)])
    >>> print(f"{pair.z[0, 1]:.1f}, {pair.gain_dbi([1, 1], 90):.2f} dBi")
    -12.5-29.9j, 5.98 dBi
    """

    kind: _Kind
    positions: RealArray = field(repr=False)
    length: RealArray = field(repr=False)
    radius: RealArray = field(repr=False)
    loss: RealArray = field(repr=False)

    @classmethod
    def of_dipoles(
        cls,
        positions: ArrayLike,
        length: ArrayLike = 0.5,
        radius: ArrayLike = 1e-5,
        loss: ArrayLike = 0.0,
    ) -> "Array":
        """Dipoles parallel to z in free space, centred on `positions` (n, 2) or (n, 3).

        `length`, `radius` and `loss` are one value, or one for each element.
        """
        return cls._build("dipoles", _positions(positions, (2, 3)), length, radius, loss)

    @classmethod
    def of_monopoles(
        cls,
        positions: ArrayLike,
        height: ArrayLike = 0.25,
        radius: ArrayLike = 1e-5,
        loss: ArrayLike = 0.0,
    ) -> "Array":
        """Verticals standing on perfect ground at `positions` (n, 2)."""
        return cls._build("monopoles", _positions(positions, (2,)), height, radius, loss)

    @classmethod
    def of_horizontal_dipoles(
        cls,
        positions: ArrayLike,
        length: ArrayLike = 0.5,
        radius: ArrayLike = 1e-5,
        loss: ArrayLike = 0.0,
    ) -> "Array":
        """Dipoles parallel to y, over perfect ground at z = 0, centred on `positions` (n, 3)."""
        return cls._build("horizontal dipoles", _positions(positions, (3,)), length, radius, loss)

    @classmethod
    def _build(
        cls, kind: _Kind, xyz: RealArray, size: ArrayLike, radius: ArrayLike, loss: ArrayLike
    ) -> "Array":
        name, n = "height" if kind == "monopoles" else "length", len(xyz)
        size, radius = thin_wire(name, _each(name, size, n), _each("radius", radius, n))
        if kind == "horizontal dipoles":
            rule = "greater than the wire's radius, above the ground"
            require("the z of positions", xyz[:, 2], xyz[:, 2] > radius, rule)
        length = 2 * size if kind == "monopoles" else size
        parts = [np.array(x) for x in (xyz, length, radius, _each("loss", loss, n))]
        for part in parts:
            part.flags.writeable = False
        array = cls(kind, *parts)
        array._refuse_overlaps()
        return array

    def scaled(self, ratio: float) -> "Array":
        """The same metal at `ratio` times the frequency. The loss resistances stay as they are."""
        r = single("ratio", positive("ratio", ratio))
        size = self.length / 2 if self.kind == "monopoles" else self.length
        return self._build(self.kind, r * self.positions, r * size, r * self.radius, self.loss)

    @property
    def _axis(self) -> int:
        return 1 if self.kind == "horizontal dipoles" else 2

    def _apart(self, step: RealArray) -> tuple[RealArray, RealArray]:
        """A displacement as a spacing across the wires and an offset along them."""
        return np.hypot(step[..., 0], step[..., 3 - self._axis]), step[..., self._axis]

    def _refuse_overlaps(self) -> None:
        for i in range(1, len(self.length)):
            spacing, offset = self._apart(self.positions[:i] - self.positions[i])
            slack = ROUNDING * abs(self.positions[i, self._axis])
            alongside = overlapping(self.length[:i], self.length[i], abs(offset) + slack)
            if np.any(clash := alongside & (spacing < self.radius[:i] + self.radius[i])):
                j = int(np.argmax(clash))
                raise ValueError(
                    f"The wires at positions[{j}] and positions[{i}] overlap: their axes are "
                    f"{spacing[j]:g} apart and their centres {abs(offset[j]):g} along. "
                    "Move them apart, or make them shorter or thinner."
                )

    @cached_property
    def _z(self) -> ComplexArray:
        n, h = len(self.length), self.length / 2
        z = np.empty((n, n), complex)
        blocks = np.array_split(np.arange(n), 1 + n * n // _SAMPLES)

        def coupling(i: ArrayLike, j: ArrayLike, mirror: int) -> ComplexArray:
            i, j = np.asarray(i), np.asarray(j)
            spacing, offset = self._apart(self.positions[j] * (1, 1, mirror) - self.positions[i])
            return reaction(spacing, h[i], h[j], offset)

        own = dipole._loop_impedance(self.length, self.radius)
        if self.kind == "horizontal dipoles":  # each image carries the opposite current
            own -= coupling(range(n), range(n), -1)
        np.fill_diagonal(z, own)
        for rows in blocks:
            row, j = np.nonzero(rows[:, None] < np.arange(n))
            i = rows[row]
            mutual = coupling(i, j, 1)
            if self.kind == "horizontal dipoles":
                mutual -= coupling(i, j, -1)
            z[i, j] = z[j, i] = mutual
        z = refer(z, self.length[:, None], self.length, "feed")
        if self.kind == "monopoles":
            z /= 2
        z[np.diag_indices(n)] += self.loss
        return z

    @property
    def z(self) -> ComplexArray:
        """The impedance matrix (n, n) at the feed points, loss included: a copy, yours to edit."""
        return self._z.copy()

    def gain_dbi(
        self, currents: ArrayLike, azimuth_deg: ArrayLike, elevation_deg: ArrayLike = 0.0
    ) -> RealArray:
        r"""Gain over isotropic for the given feed currents; −inf below the ground.

        .. math:: G = \frac{120\,|\sum_n I_{m,n} F_n e^{jk\,\hat r \cdot r_n}|^2}{I^H R\, I}

        Parameters
        ----------
        currents
            Shape (…, n). Any leading axes lead the result too, before those of the angles.
        azimuth_deg, elevation_deg
            The direction: from +x towards +y, and up from the xy plane. They broadcast.
        """
        feed = feed_current(self.length)
        require("length", self.length, feed != 0, "off a whole wavelength, to have a feed current")
        i = per_element("currents", currents, self._z)
        largest = abs(i).max(axis=-1, keepdims=True)
        if not largest.all():
            raise ValueError("currents are all zero, so there is no gain; drive an element.")
        i = i / largest
        azimuth, elevation = together(
            azimuth_deg=real("azimuth_deg", azimuth_deg),
            elevation_deg=real("elevation_deg", elevation_deg),
        )
        level = cosdg(elevation)
        towards = np.stack([level * cosdg(azimuth), level * sindg(azimuth), sindg(elevation)], -1)
        towards = towards.reshape(-1, 3)
        parts = np.array_split(towards, 1 + towards.size * len(feed) // _SAMPLES)
        far = np.concatenate([(i / feed) @ self._far_fields(part) for part in parts], axis=-1)
        twice_power = np.sum(i.conj() * (i @ self._z), axis=-1, keepdims=True).real
        with np.errstate(divide="ignore"):
            gain: RealArray = 10 * np.log10(120 * abs(far) ** 2 / twice_power)
        return gain.reshape(i.shape[:-1] + azimuth.shape)[()]

    def gain_over_element_db(
        self, currents: ArrayLike, azimuth_deg: ArrayLike, elevation_deg: ArrayLike = 0.0
    ) -> RealArray:
        """Gain over the first element standing alone in free space or on its ground, broadside.

        The reference keeps that element's loss, so this is the handbooks' "gain over a single
        similar element". For horizontal dipoles it is the same dipole in free space.
        """
        kind: _Kind = "monopoles" if self.kind == "monopoles" else "dipoles"
        alone = Array(kind, self.positions[:1], self.length[:1], self.radius[:1], self.loss[:1])
        return self.gain_dbi(currents, azimuth_deg, elevation_deg) - alone.gain_dbi([1], 0)

    def _far_fields(self, towards: RealArray) -> ComplexArray:
        """Each element's far field (n, directions), for a loop current of 1 A."""
        across, along = self._apart(towards)
        lengths, which = np.unique(self.length, return_inverse=True)
        shape = dipole.far_field(np.degrees(np.arctan2(along, across)), lengths[:, None])[which]
        phase: ComplexArray = np.exp(1j * K * self.positions @ towards.T)
        if self.kind == "horizontal dipoles":
            phase -= np.exp(1j * K * (self.positions * (1, 1, -1)) @ towards.T)
        if self.kind != "dipoles":
            phase *= towards[:, 2] >= 0
        return phase * shape


def _positions(value: ArrayLike, widths: tuple[int, ...]) -> RealArray:
    points = real("positions", value)
    if points.ndim != 2 or points.shape[1] not in widths or not len(points):
        shapes = " or ".join(f"(n, {width})" for width in widths)
        raise ValueError(
            f"positions must have shape {shapes}, one row an element; got shape {points.shape}."
        )
    if len(points) > MAX_ELEMENTS:
        raise ValueError(
            f"positions has {len(points)} elements, too many: the limit is {MAX_ELEMENTS}, "
            "since the matrix grows as n². Model a part of the array."
        )
    require("positions", points, abs(points) <= FARTHEST, f"within {FARTHEST:g} wavelengths")
    return np.pad(points, ((0, 0), (0, 3 - points.shape[1])))


def _each(name: str, value: ArrayLike, n: int) -> RealArray:
    return each(name, non_negative(name, value), n)


def _voltages(z: ArrayLike, currents: ArrayLike) -> tuple[ComplexArray, ComplexArray]:
    z = matrix("z", z)
    i = per_element("currents", currents, z)
    return (z @ i[..., None])[..., 0], i


def feed_point_impedances(z: ArrayLike, currents: ArrayLike) -> ComplexArray:
    r"""What each element presents to its feed while the whole array carries `currents`.

    .. math:: Z_p = \frac{V_p}{I_p} = \sum_q Z_{pq} \frac{I_q}{I_p}

    `z` has shape (…, n, n) and `currents` (…, n). An element with no current gives nan.

    Examples
    --------
    >>> feed_point_impedances([[50, 20 - 15j], [20 - 15j, 50]], [1, -1j]).round(1)
    array([35.-20.j, 65.+20.j])
    """
    v, i = _voltages(z, currents)
    idle = abs(i) <= ROUNDING * abs(i).max(axis=-1, keepdims=True)
    why = "An element carries no current, so its feed-point impedance V/I is given as nan."
    return quotient(v, i, idle, why)


def element_powers(z: ArrayLike, currents: ArrayLike) -> RealArray:
    """The watts that go into each element, ½ Re(V I*). Negative where one returns power."""
    v, i = _voltages(z, currents)
    return (v * i.conj()).real / 2


def driven_currents(z: ArrayLike, voltages: ArrayLike, loads: ArrayLike = 0.0) -> ComplexArray:
    """The currents that flow when each element has a generator and a load in series.

    Parameters
    ----------
    z
        Shape (…, n, n).
    voltages
        Shape (…, n). A parasitic element has 0.
    loads
        One impedance for all, or shape (…, n).
    """
    z = matrix("z", z)
    v = per_element("voltages", voltages, z)
    series = phasors("loads", loads)
    if series.ndim:
        series = per_element("loads", series, z)
        together(voltages=v, loads=series)
    loaded = z + series[..., None] * np.eye(z.shape[-1])
    if np.any(np.linalg.cond(loaded) * ROUNDING > 1):
        raise ValueError(
            "z with these loads is singular: some currents meet no impedance. Add loss."
        )
    return np.asarray(np.linalg.solve(loaded, v[..., None])[..., 0], complex)


def tuned(z: ArrayLike) -> ComplexArray:
    """`z` with each element brought to resonance alone, by a series reactance at its feed.

    Examples
    --------
    >>> print(f"{tuned(Array.of_monopoles([(0, 0)]).z)[0, 0]:.2f}")
    36.56+0.00j
    """
    z = matrix("z", z)
    result: ComplexArray = z - 1j * z.imag * np.eye(z.shape[-1])
    return result
