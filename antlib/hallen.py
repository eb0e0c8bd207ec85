r"""Hallén's integral equation for the cylindrical dipole, solved by iteration.

.. math:: \int I(z')\,\frac{e^{-jkr}}{r}\,dz' = -\frac{j}{30}(C\cos kz + \tfrac12 V\sin k|z|)

The integral is nearly Ψ I(z), and each pass puts the remainder back in. Hallén took Ψ = Ω; King
and Middleton took the ratio of the integral to a sinusoidal current, at that current's peak.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from antlib._checks import count, positive, real, require, single, together, warn
from antlib._types import ComplexArray, RealArray, unwrap
from antlib.constants import K

_LONGEST = 10.0
_MOST_ORDERS = 6


def omega(length: ArrayLike, radius: ArrayLike) -> RealArray:
    """Hallén's measure of thinness, Ω = 2 ln(L/a)."""
    size, a = together(length=positive("length", length), radius=positive("radius", radius))
    return unwrap(np.asarray(2 * np.log(size / a)))


def radius_for(omega: ArrayLike, length: ArrayLike = 0.5) -> RealArray:
    """The radius that gives a dipole this Ω."""
    thinness, size = together(omega=positive("omega", omega), length=positive("length", length))
    return unwrap(np.asarray(size * np.exp(-thinness / 2)))


@lru_cache(maxsize=8)
def _grid(ratio: float, n: int) -> tuple[RealArray, RealArray, RealArray]:
    """Nodes z/h on one arm, crowded at the tip; distances to both arms; and weights for ∫ f/r."""
    z = np.sin(np.linspace(0, np.pi / 2, n)) * 0.5
    z = z + 0.5 * (1 - (1 - np.linspace(0, 1, n)) ** 3)
    both = np.r_[-z[:0:-1], z]
    u, step = both - z[:, None], np.diff(both)
    r = np.hypot(u, ratio)
    flat = np.diff(np.arcsinh(u / ratio))
    rising = ((u[:, 1:] + u[:, :-1]) * step / (r[:, 1:] + r[:, :-1]) - u[:, :-1] * flat) / step
    return z, r, np.pad(rising, ((0, 0), (1, 0))) + np.pad(flat - rising, ((0, 0), (0, 1)))


@dataclass(frozen=True, eq=False)
class Series:
    """The terms of I(z) = j V / (60 Ψ) × Σ bₙ(z)/Ψⁿ ÷ Σ dₙ/Ψⁿ, from n = 0 to the order.

    Attributes
    ----------
    psi
        The expansion parameter.
    d, b
        The coefficients of the impedance: d₀ = cos kh and b₀ = sin kh.
    z, shapes
        Points on one arm, and bₙ(z) at them.
    """

    psi: float
    d: ComplexArray
    b: ComplexArray
    z: RealArray
    shapes: ComplexArray

    def current(self, z: ArrayLike = 0.0) -> ComplexArray:
        """For 1 V at the feed."""
        powers = self.psi ** -np.arange(len(self.d))
        along = 1j * (powers @ self.shapes) / (60 * self.psi * (powers @ self.d))
        return unwrap(np.asarray(np.interp(abs(real("z", z)), self.z, along, right=0)))


def series(length: float, radius: float, order: int = 2, *, king_middleton: bool = False) -> Series:
    """Iterate the equation `order` times.

    >>> print(*(f"{x:.2f}" for x in series(0.5, 1e-9, 1).d[1:]))
    -0.71+1.22j
    """
    size, a = (
        single("length", positive("length", length)),
        single("radius", positive("radius", radius)),
    )
    require("length", size, size <= _LONGEST, f"at most {_LONGEST:g} wavelengths")
    require("radius", a, 1e-40 < a / size < 0.25, "less than a quarter of the length, and not zero")
    h, order = size / 2, count("order", order, _MOST_ORDERS)
    z, r, weights = _grid(float(f"{a / h:.12g}"), 70 + 40 * int(size))
    z, kernel = h * z, weights * np.exp(-1j * K * h * r)
    folded = kernel[:, len(z) - 1 :].copy()  # the two arms carry the same current
    folded[:, 1:] += kernel[:, len(z) - 2 :: -1]
    psi = float(omega(size, a))
    if king_middleton:
        sinusoid, peak = np.sin(K * (h - z)), max(h - 0.25, 0)
        psi = abs(np.interp(peak, z, folded @ sinusoid)) / np.sin(K * (h - peak))

    terms = [np.stack([np.cos(K * z), np.sin(K * z)], axis=1) + 0j]
    for _ in range(order):
        last = terms[-1] - terms[-1][-1]  # no current at the tip
        terms.append(psi * last - folded @ last)
    (f, g), (f_tip, g_tip) = np.moveaxis(np.array(terms), -1, 0), np.array(terms)[:, -1].T
    shapes = np.array(
        [
            sum(f[m] * g_tip[n - m] - g[m] * f_tip[n - m] for m in range(n + 1))
            for n in range(order + 1)
        ]
    )
    return Series(float(psi), f_tip, shapes[:, 0], z, shapes)


def _impedances(length: ArrayLike, radius: ArrayLike, order: int, king: bool) -> ComplexArray:
    size, a = together(length=positive("length", length), radius=positive("radius", radius))
    pairs = zip(size.flat, a.flat, strict=True)
    amps = [series(float(x), float(y), order, king_middleton=king).current() for x, y in pairs]
    if np.any(omega(size, a) < 7):
        warn("A dipole has Ω below 7. It is too thick for a series in 1/Ω to be trusted.")
    return unwrap(1 / np.array(amps, complex).reshape(size.shape))


def impedance(length: ArrayLike, radius: ArrayLike, order: int = 2) -> ComplexArray:
    r"""Hallén's feed impedance of a dipole, to the first or second `order`, or beyond.

    .. math:: Z = -j60\,\Omega\,\frac{\cos kh + d_1/\Omega + d_2/\Omega^2}
                                     {\sin kh + b_1/\Omega + b_2/\Omega^2}

    >>> print(f"{impedance(0.5, radius_for(15)):.0f}")
    78+42j
    """
    return _impedances(length, radius, order, False)


def king_middleton(length: ArrayLike, radius: ArrayLike, order: int = 2) -> ComplexArray:
    """The feed impedance by King and Middleton's expansion, which settles sooner."""
    return _impedances(length, radius, order, True)
