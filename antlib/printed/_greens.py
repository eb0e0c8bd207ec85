r"""The slab's two Green's functions, tabulated once for each substrate.

.. math:: G(\rho) = \int_0^\infty \tilde G(\beta)\, J_0(\beta\rho)\, \beta\, d\beta

Close to the source we take away a wave that has the same singularity, and integrate the rest on an
arch over the poles. Further out that path would need ever more points, so we wrap it round the
poles and the branch cut instead. That gives the surface waves exactly, and a space wave that is
smooth once its phase is taken out. So the table costs the same whatever its range.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import CubicSpline
from scipy.special import erfc, j0, jv, k0, y0

from antlib._checks import positive, require
from antlib._reaction import _gauss
from antlib._types import ComplexArray, RealArray
from antlib.constants import K
from antlib.printed._slab import Mode, checked, modes, responses

FARTHEST = 100.0
"""The greatest separation, in wavelengths."""

_SEAM = 0.8
_THICKNESSES, _MOST_PERMITTIVITY = (0.002, 0.5), 20


def panels(edges: ArrayLike, order: int = 8) -> tuple[RealArray, RealArray]:
    """Gauss points and weights between each edge and the next."""
    (x, w), starts, widths = _gauss(order), np.asarray(edges)[:-1, None], np.diff(edges)[:, None]
    return (starts + widths * x).ravel(), (widths * w).ravel()


def _hankel(x: RealArray) -> ComplexArray:
    return np.asarray(j0(x) - 1j * y0(x))


def _near(eps: float, b: float, rho: RealArray) -> ComplexArray:
    """Each G (2, rho), less the wave of `Table.singular`."""
    mean = (1 + eps) / 2
    scales, waves = np.array([[1], [1 / mean]]), K * np.sqrt([[mean], [eps / mean]])

    def rest(beta: ComplexArray) -> ComplexArray:
        whole = responses(np.sqrt(beta**2 - K**2), eps, b)
        return np.asarray(beta * (whole - scales / np.sqrt(beta**2 - waves**2)))

    span, height = K * (1 + np.sqrt(eps)), 2 / _SEAM
    angle, w = panels(np.linspace(0, np.pi, int(span / 1.5) + 6))
    beta = span * (1 - np.cos(angle)) / 2 + 1j * height * np.sin(angle)
    w = w * (span * np.sin(angle) / 2 + 1j * height * np.cos(angle))
    total = rest(beta) * w @ jv(0, beta[:, None] * rho)
    end = max(18 / b, 30 * span)
    tail, w = panels(np.linspace(span, end, int(end * _SEAM / 5)))
    fade = erfc((tail / end - 0.75) * 18) / 2  # a sharp end would ring
    total += (rest(tail.astype(complex)) * w * fade).real @ j0(tail[:, None] * rho)
    # Those two waves have the asymptote that helps the sum; the solver wants one wavenumber.
    own, first = (np.expm1(-1j * wave * rho) for wave in (waves, waves[0]))
    swap = np.where(rho > 0, (own - first) / np.maximum(rho, 1e-300), -1j * (waves - waves[0]))
    return np.asarray(total + scales * swap)


def _space_wave(eps: float, b: float, rho: RealArray) -> ComplexArray:
    """Round the branch cut, where μ = jq. Near a cut-off, all the action is close to q = 0."""
    finer = np.geomspace(1e-9, 1, 22)
    even = np.linspace(0, np.pi / 2, int(1.3 * rho[-1]) + 24)
    angle, w = panels([0, *(even[1] * finer), *even[2:-2], *(even[-1] - even[1] * finer[::-1])])
    jump = responses(1j * K * np.sin(angle), eps, b).imag * K**2 * np.sin(angle) * np.cos(angle)
    total = 1j * jump * w @ _hankel(K * np.cos(angle)[:, None] * rho)
    t, w = panels([*finer, *np.arange(2, 30 / rho[0])])
    jump = responses(1j * np.hypot(K, t), eps, b).imag * t
    return np.asarray(total - 2 / np.pi * jump * w @ k0(t[:, None] * rho))


@dataclass(frozen=True, eq=False)
class Table:
    """Each method gives the pair (G_A, G_V), on a new leading axis."""

    permittivity: float
    thickness: float
    modes: list[Mode]
    _near: CubicSpline
    _far: CubicSpline

    @property
    def wavenumber(self) -> float:
        """In the mean of air and slab, which is what a thin wire between them feels close up."""
        return float(K * np.sqrt((1 + self.permittivity) / 2))

    def singular(self, rho: RealArray) -> ComplexArray:
        wave = np.exp(-1j * self.wavenumber * rho) / rho
        return np.array([wave, wave * (K / self.wavenumber) ** 2])

    def surface(self, rho: RealArray, *, lossy_part: bool = False) -> ComplexArray:
        """The surface waves; or only the part of them that carries power, which is smooth."""
        total = np.zeros((2, *rho.shape), complex)
        for mode in self.modes:
            wave = (j0 if lossy_part else _hankel)(mode.beta * rho)
            total += np.multiply.outer(-1j * np.pi * np.array(mode.residues), wave)
        return total

    def whole(self, rho: RealArray) -> ComplexArray:
        total, near = np.empty((2, *rho.shape), complex), rho < _SEAM
        close, far = rho[near], rho[~near]
        total[:, near] = self._near(close) + self.singular(close)
        total[:, ~near] = self._far(np.log(far)) * np.exp(-1j * K * far) / far + self.surface(far)
        return total

    def smooth(self, rho: RealArray) -> ComplexArray:
        """The whole, less the singular part."""
        total, far = self._near(np.minimum(rho, _SEAM)), rho >= _SEAM
        total[:, far] = self.whole(rho[far]) - self.singular(rho[far])
        return np.asarray(total)


@lru_cache(maxsize=64)
def _table(eps: float, b: float) -> Table:
    step, near = 0.02 / np.sqrt(1 + eps), [0.0]
    while near[-1] < _SEAM:
        near.append(near[-1] + min(step, (b + near[-1]) / 12))
    far = np.geomspace(0.95 * _SEAM, 1.1 * FARTHEST, 170)
    space = _space_wave(eps, b, far) * far * np.exp(1j * K * far)
    splines = (
        CubicSpline(near, _near(eps, b, np.array(near)), 1),
        CubicSpline(np.log(far), space, 1),
    )
    return Table(eps, b, modes(eps, b), *splines)


def table(permittivity: float, thickness: float) -> Table:
    (eps, b), (least, most) = checked(permittivity, thickness), _THICKNESSES
    require("permittivity", eps, eps <= _MOST_PERMITTIVITY, f"at most {_MOST_PERMITTIVITY}")
    require("thickness", b, least <= b <= most, f"from {least} to {most} wavelengths")
    return _table(eps, b)


def greens_functions(rho: ArrayLike, permittivity: float, thickness: float) -> ComplexArray:
    """G_A and G_V: the waves from a point of current and from a point of charge, along the surface.

    In free space both would be exp(−jkρ)/ρ.
    """
    distance = positive("rho", rho)
    require("rho", distance, distance <= FARTHEST, f"within the range of {FARTHEST:g} wavelengths")
    return table(permittivity, thickness).whole(distance.ravel()).reshape(2, *distance.shape)
