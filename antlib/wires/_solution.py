"""The currents on a solved model, and all that follows from them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import cosdg, sindg

from antlib._checks import ROUNDING, phasors, quotient, real, together
from antlib._reaction import _gauss
from antlib._types import ComplexArray, RealArray, unwrap
from antlib.constants import SPEED_OF_LIGHT
from antlib.wires._layout import Layout
from antlib.wires._mesh import Mesh
from antlib.wires._model import Feed, Load

_SAMPLES = 1 << 17


@dataclass(frozen=True, eq=False)
class Model:
    layout: Layout
    mesh: Mesh
    feeds: Sequence[Feed]
    loads: Sequence[Load]
    ground: str
    conductivity: float | None


@dataclass(frozen=True, eq=False)
class Solution:
    """What `solve` returns. In a sweep, frequency is the leading axis of everything."""

    _model: Model = field(repr=False)
    frequency_hz: RealArray
    _responses: ComplexArray = field(repr=False)
    _resistance: tuple[RealArray, RealArray] = field(repr=False)
    _voltages: ComplexArray | None = field(default=None, repr=False)

    def _shaped(self, flat: ComplexArray) -> ComplexArray:
        return flat.reshape(self.frequency_hz.shape + flat.shape[1:])

    @property
    def unknowns(self) -> int:
        return len(self._model.mesh.own)

    @property
    def ground(self) -> str:
        return self._model.ground

    @property
    def feed_points(self) -> RealArray:
        """Where each feed is, (feeds, 3)."""
        return np.array([feed.at for feed in self._model.feeds])

    @property
    def _y(self) -> ComplexArray:
        return self._responses[:, self._model.mesh.gaps[: len(self._model.feeds)]]

    @property
    def z(self) -> ComplexArray:
        """The open-circuit impedance matrix (…, feeds, feeds), with any loads and loss."""
        return self._shaped(np.asarray(np.linalg.inv(self._y), complex))

    @cached_property
    def _volts(self) -> ComplexArray:
        if self._voltages is not None:
            return self._voltages
        feeds = self._model.feeds
        forced = np.array([feed.current is not None for feed in feeds])
        given = np.array([feed.voltage if feed.current is None else feed.current for feed in feeds])
        laws = np.where(forced[:, None], self._y, np.eye(len(feeds)))
        return np.asarray(np.linalg.solve(laws, given), complex)

    @property
    def voltages(self) -> ComplexArray:
        """At each feed."""
        return self._shaped(self._volts.copy())

    @property
    def currents(self) -> ComplexArray:
        """At each feed."""
        return self._shaped((self._y @ self._volts[..., None])[..., 0])

    @property
    def impedances(self) -> ComplexArray:
        """What each feed sees, with all of them at work."""
        amps = self.currents
        idle = abs(amps) <= 1e3 * ROUNDING * abs(amps).max(axis=-1, keepdims=True)
        why = "A feed carries no current, so its impedance V/I is given as nan."
        return quotient(self.voltages, amps, idle, why)

    def with_currents(self, currents: ArrayLike) -> "Solution":
        """The same antenna with these feed currents (…, feeds), such as a feed circuit gives."""
        amps, shape = phasors("currents", currents), self.voltages.shape
        if amps.shape not in (shape, shape[-1:]):
            raise ValueError(f"currents must have shape {shape}, one a feed; got {amps.shape}.")
        column = np.broadcast_to(amps, shape).reshape(len(self._y), -1, 1)
        return replace(self, _voltages=np.linalg.solve(self._y, column)[..., 0].astype(complex))

    @property
    def _at_nodes(self) -> ComplexArray:
        return np.asarray((self._responses @ self._volts[..., None])[..., 0])

    @property
    def _watts(self) -> RealArray:
        if not np.all(self._volts.any(axis=-1)):
            raise ValueError("No feed is driven, so there is no gain or efficiency.")
        amps = self.currents.reshape(self._volts.shape)
        return np.asarray(np.sum(self._volts * amps.conj(), axis=-1).real / 2)

    @property
    def efficiency(self) -> RealArray:
        """The share of the power that is not lost in the metal or the loads."""
        amps, (own, mutual) = self._at_nodes, self._resistance
        heat = np.sum(own * abs(amps) ** 2, axis=-1) / 2
        heat += np.sum(mutual * (amps[:, 1:] * amps[:, :-1].conj()).real, axis=-1)
        return unwrap((1 - heat / self._watts).reshape(self.frequency_hz.shape))

    def _sampled(self, shares: RealArray) -> tuple[RealArray, ComplexArray]:
        """Points (segments, shares, 3) along each segment, and the currents there."""
        mesh, amps = self._model.mesh, self._at_nodes[..., None]
        on = np.flatnonzero(mesh.step)
        along = mesh.step[on, None] * shares
        points = mesh.points[on, None] + along[..., None] * mesh.direction[on, None]
        k = 2 * np.pi / SPEED_OF_LIGHT * self.frequency_hz.reshape(-1, 1, 1)
        whole = k * mesh.step[on, None]
        arcs = amps[:, on] * np.sin(whole - k * along) + amps[:, on + 1] * np.sin(k * along)
        return points, arcs / np.sin(whole)

    @property
    def wire_currents(self) -> list[tuple[RealArray, ComplexArray]]:
        """For each wire, points (n, 3) from its start to its end, and the current (…, n) there."""
        mesh, (points, amps) = self._model.mesh, self._sampled(np.linspace(0, 1, 5))
        wire = self._model.layout.wire[mesh.piece[np.flatnonzero(mesh.step)]]
        return [
            (
                points[wire == n].reshape(-1, 3),
                self._shaped(amps[:, wire == n].reshape(len(amps), -1)),
            )
            for n in range(wire.max() + 1)
        ]

    def gain_dbi(self, azimuth_deg: ArrayLike, elevation_deg: ArrayLike = 0.0) -> RealArray:
        """Gain over isotropic, in both polarisations together; −inf below the ground."""
        azimuth, elevation = together(
            azimuth_deg=real("azimuth_deg", azimuth_deg),
            elevation_deg=real("elevation_deg", elevation_deg),
        )
        level, mesh = cosdg(elevation), self._model.mesh
        ways = np.stack([level * cosdg(azimuth), level * sindg(azimuth), sindg(elevation)], -1)
        ways, ks = ways.reshape(-1, 3), 2 * np.pi / SPEED_OF_LIGHT * self.frequency_hz.ravel()
        shares, weights = _gauss(2 + int(2 * ks.max() * mesh.step.max()))
        (points, amps), on = self._sampled(shares), np.flatnonzero(mesh.step)
        spans = (mesh.step[on, None] * mesh.direction[on])[:, None] * weights[:, None]
        points, moments = points.reshape(-1, 3), (amps[..., None] * spans).reshape(len(ks), -1, 3)
        if self.ground == "perfect":
            points = np.concatenate([points, points * (1, 1, -1)])
            moments = np.concatenate([moments, moments * (-1, -1, 1)], axis=1)
        power = np.empty((len(ks), len(ways)))
        for part in np.array_split(np.arange(len(ways)), 1 + len(ways) * len(points) // _SAMPLES):
            way, early = ways[part], ways[part] @ points.T
            for n, k in enumerate(ks):
                field = np.exp(1j * k * early) @ moments[n]
                field -= way * np.sum(way * field, axis=1, keepdims=True)
                power[n, part] = 15 * k**2 * np.sum(abs(field) ** 2, axis=1)
        if self.ground == "perfect":
            power *= ways[:, 2] >= 0
        with np.errstate(divide="ignore"):
            gain = 10 * np.log10(power / self._watts[:, None])
        return unwrap(gain.reshape(self.frequency_hz.shape + azimuth.shape))

    def peak(self) -> tuple[float, float, float]:
        """The greatest gain in dBi, with its azimuth and elevation. Of equal lobes, the first."""
        if self.frequency_hz.size != 1:
            raise ValueError("peak needs a solution at one frequency, not a sweep.")
        points = self._model.mesh.points
        size = np.linalg.norm(
            np.ptp(points, axis=0)
            + np.array([0, 0, 2 * points[:, 2].min()]) * (self.ground == "perfect")
        )
        step = 90 / np.ceil(8 + 4 * size * self.frequency_hz.item() / SPEED_OF_LIGHT)
        up = np.arange(0, 90.01, step)
        up = up if self.ground == "perfect" else np.r_[up, -up[1:]]
        grid = np.stack(np.meshgrid(np.arange(0, 359.99, step), up)).reshape(2, -1)
        gains = self.gain_dbi(*grid).ravel()
        best = grid[:, np.sort(np.argsort(-gains.round(6), kind="stable")[:12])].T
        around = np.stack(np.meshgrid([0, 1, -1], [0, 1, -1]), -1).reshape(-1, 2)
        for _ in range(9):  # climb each of the highest lobes, in ever smaller steps
            tried = best[:, None] + (step := step / 2) * around
            found = self.gain_dbi(tried[..., 0], tried[..., 1]).reshape(len(best), -1)
            best = tried[np.arange(len(best)), np.argmax(found.round(9), axis=1)]
        top = int(np.argmax(found.max(axis=1).round(4)))
        return float(found[top].max()), float(best[top, 0] % 360), float(best[top, 1])
