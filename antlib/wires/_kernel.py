r"""The reaction between sinusoidal currents on straight wires, with no numerical integration.

Such a current acts only from the points where it is not smooth: a *kink*, where its slope jumps
by k amperes a metre, or a *step*, where it jumps by one ampere as it turns into another wire. So
all that we need is a table of the reaction between such points. For kinks on parallel wires it is
King's, as in lesson 05:

.. math:: T = 15\,[e^{jkt} E(k(r + t)) + e^{-jkt} E(k(r - t))]

For wires at an angle, it is J. H. Richmond's (1970) exponential integrals of complex argument,
with the terms that make it the mixed-potential integral of each pair of segments. As usual for
thin wires, the square of the radius is added to that of every distance.

Vectors here have shape (3, pairs), and the wavenumber `k` has shape (frequencies, 1).
"""

import math

import numpy as np
from scipy.special import exp1, sici

from antlib._types import BoolArray, ComplexArray, RealArray

_PARALLEL = 1e-7  # radians


def _dot(a: RealArray, b: RealArray) -> RealArray:
    return np.asarray(np.einsum("ip,ip->p", a, b))


def _g(x: RealArray) -> ComplexArray:
    """exp(jx) E₁(jx), for x > 0, where E₁(jx) = −E(x) − jπ/2."""
    si, ci = sici(x)
    return np.asarray(np.exp(1j * x) * (1j * (si - np.pi / 2) - ci))


def _g_anywhere(z: ComplexArray) -> ComplexArray:
    """exp(z) E₁(z), continued smoothly across the negative real axis."""
    g, far = np.empty_like(z), abs(z) > 35
    g[~far] = np.exp(z[~far]) * exp1(z[~far])
    g[far] = np.polyval(
        [(-1.0) ** n * math.factorial(n) for n in range(24, -1, -1)] + [0], 1 / z[far]
    )
    below = (z.real < 0) & np.signbit(z.imag)
    g[below] -= 2j * np.pi * np.exp(z[below])
    return g


def _g_pair(x: RealArray, b: RealArray) -> ComplexArray:
    """g(jx + b) + g(jx − b). For wires in one plane b is tiny, and a Taylor series is quicker."""
    total, flat = np.empty(x.shape, complex), b < np.minimum(0.03 * abs(x), 1)
    z, small = 1j * x[flat], b[flat]
    slope = _g(np.abs(x[flat]))
    slope.imag *= np.sign(z.imag)
    series, power, inverse = slope.copy(), -1 / z, -1 / z
    for n in range(1, 7):
        slope += power
        power = power * (n * inverse)
        if n % 2 == 0:
            series += small**n / math.factorial(n) * slope
    total[flat] = 2 * series - 2j * np.pi * np.exp(z - small) * (z.imag < 0)
    z, large = 1j * x[~flat], b[~flat]
    total[~flat] = _g_anywhere(z + large) + _g_anywhere(z - large)
    return total


def _ahead(r: RealArray, t: RealArray, across2: RealArray) -> RealArray:
    """r + t, given r² − t², without the cancellation when t is negative."""
    return np.where(t > 0, r + t, across2 / (r + abs(t)))


def _parallel(k: RealArray, apart: RealArray, axis: RealArray, a2: RealArray) -> ComplexArray:
    t = _dot(apart, axis)
    across = apart - t * axis
    d2 = _dot(across, across) + a2
    far = np.sqrt(d2 + t**2) + abs(t)
    (si1, ci1), (si2, ci2), turn = sici(k * far), sici(k * (d2 / far)), k * abs(t)
    cos, sin, table = 15 * np.cos(turn), 15 * np.sin(turn), np.empty(turn.shape, complex)
    si1, si2 = si1 - np.pi / 2, si2 - np.pi / 2  # a constant in E changes no impedance
    table.real = cos * (ci1 + ci2) + sin * (si1 - si2)
    table.imag = sin * (ci1 - ci2) - cos * (si1 + si2)
    return table


def _skew(
    k: RealArray, apart: RealArray, axes: list[RealArray], steps: list[BoolArray], a2: RealArray
) -> ComplexArray:
    """A step or a kink is two waves, one each way along its wire, so a pair has four terms."""
    r = np.sqrt(_dot(apart, apart) + a2)
    normal = np.cross(axes[0], axes[1], axis=0)
    d2 = _dot(apart, normal) ** 2 / _dot(normal, normal) + a2
    weights = [{way: np.where(step, 0.5, 0.5j * way) for way in (1, -1)} for step in steps]
    total = np.zeros((len(k), len(r)), complex)
    for p, q in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
        m, n = p * axes[0] - q * axes[1], p * axes[0] + q * axes[1]
        m2, n2 = _dot(m, m), _dot(n, n)
        path = 2 * _dot(apart, m) / m2
        w = _ahead(r, path, d2 + _dot(apart, n) ** 2 / n2 - path**2 * n2 / 4)
        total -= weights[0][p] * weights[1][q] * _g_pair(k * w, k * np.sqrt(d2 * n2 / m2))
    for own, other in ((0, 1), (1, 0)):  # a step's own charge, which its partner's takes away
        on, sense = steps[other], 1 - 2 * own
        t = _dot(apart, axes[own])[on] * sense
        across = apart[:, on] - sense * t * axes[own][:, on]
        for way, weight in weights[own].items():
            x = _ahead(r[on], way * t, _dot(across, across) + a2[on])
            total[:, on] += weight[on] * _g(k * x)
    return np.asarray(30 * np.exp(-1j * k * r) * total)


def reactions(
    k: RealArray, apart: RealArray, axes: list[RealArray], steps: list[BoolArray], a2: RealArray
) -> ComplexArray:
    """The table's entries for pairs of points that are `apart`, on wires along the two `axes`."""
    cos = _dot(*axes)
    tilt = axes[0] - cos * axes[1]
    skew = _dot(tilt, tilt) > _PARALLEL**2
    sense = np.where(steps[0], -1.0, cos) * (steps[0] == steps[1])
    if not skew.any():
        return np.asarray(_parallel(k, apart, axes[0], a2) * sense)
    table, on = np.empty((len(k), len(cos)), complex), ~skew
    table[:, on] = _parallel(k, apart[:, on], axes[0][:, on], a2[on]) * sense[on]
    picked = [axis[:, skew] for axis in axes], [step[skew] for step in steps]
    table[:, skew] = _skew(k, apart[:, skew], *picked, a2[skew])
    return table
