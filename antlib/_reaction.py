r"""The one kernel: the reaction between two parallel sinusoidal currents.

.. math:: Z_{21} = -\int E_{z1}(z)\, I_2(z)\, dz

for loop currents of 1 A. The closed form adds 18 terms of size 1, so it has nothing left to say
when their sum is tiny: very short dipoles, or very distant ones. It estimates its own rounding
error, and the pairs where that matters are integrated by routes that subtract nothing.

Arguments are checked by the callers. `h1` and `h2` are half-lengths.
"""

from functools import cache

import numpy as np
from scipy.special import roots_legendre, sici, spherical_jn

from antlib._types import ComplexArray, RealArray
from antlib.constants import K

_TOLERANCE = 1e-10
_BLOCK = 4096  # pairs at a time: the working arrays stay in the processor's cache
_SAMPLES = 1 << 16  # integrand values at a time
# The limit of zero spacing, for wires that do not overlap: there the terms in ln d cancel.
_ON_AXIS = 1e-30


def reaction(spacing: RealArray, h1: RealArray, h2: RealArray, offset: RealArray) -> ComplexArray:
    """Mutual impedance referred to the loop currents, for arrays of one shape."""
    z = np.empty(spacing.size, complex)
    for start in range(0, z.size, _BLOCK):
        block = slice(start, start + _BLOCK)
        d, a, b, s = (x.flat[block] for x in (spacing, h1, h2, offset))
        z[block] = _accurate(np.maximum(d, _ON_AXIS), np.maximum(a, b), np.minimum(a, b), abs(s))
    return z.reshape(spacing.shape)


def _accurate(d: RealArray, long: RealArray, short: RealArray, offset: RealArray) -> ComplexArray:
    """The closed form, mended wherever its rounding error shows."""
    z, noise = _closed_form(d, long, short, offset)
    lost = noise > _TOLERANCE * abs(z)
    # Between close, short dipoles a sound reactance can hide a resistance that is all noise.
    lost_resistance = noise > _TOLERANCE * 20 * (K * np.minimum(long, 0.25) * K * short) ** 2
    mend = lost | lost_resistance
    if mend.any():
        gap = np.hypot(d, np.maximum(offset - long - short, 0))
        apart = gap > long / 2
        summed = _by_elements(*(x[mend] for x in (d, long, short, offset, gap)))
        z[mend] = summed.real + 1j * np.where(apart[mend], summed.imag, z.imag[mend])
        near = lost & ~apart & (short < 0.25)
        z.imag[near] = _by_near_field(*(x[near] for x in (d, long, short, offset))).imag
    return z


def _closed_form(
    d: RealArray, h1: RealArray, h2: RealArray, offset: RealArray
) -> tuple[ComplexArray, RealArray]:
    r"""King's formula as a sum over the tips and centres of both dipoles, and its rounding error.

    .. math:: Z = 15 \sum_{m,n} w_m w_n [e^{jkt} E(k(r + t)) + e^{-jkt} E(k(r - t))]

    Here t is the height of point n above point m, r their distance, and w = (1, −2 cos kh, 1).
    """
    side = np.array([[-1.0], [0.0], [1.0]])
    t = (offset + side * h2) - (side * h1)[:, None]
    far = np.sqrt(d**2 + t**2) + abs(t)
    near = d**2 / far  # r − |t|, without the cancellation
    rising, falling = (np.empty(t.shape, complex) for _ in range(2))
    # These hold Ci + jSi, the conjugate of E; the sum is conjugated once, at the end.
    sici(K * np.where(t > 0, far, near), out=(rising.imag, rising.real))
    sici(K * np.where(t > 0, near, far), out=(falling.imag, falling.real))

    def across(e: ComplexArray, turn: ComplexArray) -> ComplexArray:
        total: ComplexArray = turn * e[0] - 2 * turn.real * e[1] + turn.conj() * e[2]
        return total

    turn1, turn2, shift = np.exp(1j * K * h1), np.exp(1j * K * h2), np.exp(1j * K * offset)
    total = shift.conj() * across(across(rising, turn1.conj()), turn2)
    total += shift * across(across(falling, turn1), turn2.conj())
    largest = 2 + abs(np.log(np.minimum(K * near.min(axis=(0, 1)), 1)))
    return 15 * total.conj(), 15 * 16 * np.finfo(float).eps * largest


@cache
def _gauss(order: int) -> tuple[RealArray, RealArray]:
    """Gauss–Legendre points and weights on [0, 1]."""
    x, w = roots_legendre(order)
    return (x + 1) / 2, w / 2


def _elements(h: RealArray, order: int) -> tuple[RealArray, RealArray]:
    """Dipoles as rows of current elements: their heights and their moments I dz."""
    x, w = _gauss(order)
    x, w, h = np.r_[-x, x], np.r_[w, w], h[:, None]
    return h * x, h * w * np.sin(K * h * (1 - abs(x)))


def _element_impedance(d: RealArray, t: RealArray) -> ComplexArray:
    """Mutual impedance of two current elements of unit moment, d apart and t along."""
    r2 = d**2 + t**2
    x, sin2 = K * np.sqrt(r2), d**2 / r2
    lobe = 2 - 3 * sin2
    z: ComplexArray = np.exp(-1j * x) * (1j * (sin2 + lobe / x**2) - lobe / x) / x
    close = x < 1  # there the real part is a small difference; the Bessel functions are not
    x = x[close]
    z.real[close] = (2 * np.sinc(x / np.pi) + lobe[close] * spherical_jn(2, x)) / 3
    return 30 * K**2 * z


def _by_elements(
    d: RealArray, h1: RealArray, h2: RealArray, offset: RealArray, gap: RealArray
) -> ComplexArray:
    """Every element against every other. R holds anywhere; X once the gap exceeds half an arm."""

    def order(h: RealArray) -> RealArray:
        for_waves = 2 + 0.55 * K * h + 6 * np.cbrt(K * h)
        for_peak = 17 / np.arcsinh(np.maximum(2 * gap / h, 1))
        needed: RealArray = 2 * np.ceil(np.maximum(for_waves, for_peak) / 2)
        return needed

    z = np.zeros(d.size, complex)
    orders = np.stack([order(h1), order(h2)], axis=1).astype(int)
    for n1, n2 in np.unique(orders, axis=0).tolist():
        alike = np.flatnonzero((orders == (n1, n2)).all(axis=1))
        pairs, rows = max(1, _SAMPLES // (4 * n1 * n2)), max(1, _SAMPLES // (2 * n2))
        for i in np.split(alike, range(pairs, alike.size, pairs)):
            (z1, moment1), (z2, moment2) = _elements(h1[i], n1), _elements(h2[i], n2)
            for row in range(0, 2 * n1, rows):
                part = slice(row, row + rows)
                t = offset[i, None, None] + (z2[:, None, :] - z1[:, part, None])
                each = _element_impedance(d[i, None, None], t)
                z[i] += np.einsum("pm,pmn,pn->p", moment1[:, part], each, moment2)
    return z


def _by_near_field(d: RealArray, h1: RealArray, h2: RealArray, offset: RealArray) -> ComplexArray:
    """The exact field of dipole 1, integrated along a short dipole 2 that lies close to it.

    The variable s = ln(r + t) has ds = dz / r, which flattens the peak of each spherical wave.
    """
    x, w = _gauss(48)

    def ahead(t: RealArray) -> RealArray:
        far = np.hypot(d, t) + abs(t)
        return np.where(t > 0, far, d**2 / far)  # r + t

    z = np.zeros(d.size, complex)
    for source, weight in ((-h1, 1), (0, -2 * np.cos(K * h1)), (h1, 1)):
        for centre in (offset - source, source - offset):  # the lower arm; the upper one mirrored
            tip = centre - h2
            p, q = ahead(tip), ahead(-tip)
            growth = h2 * (p + ahead(centre)) / (np.hypot(d, tip) + np.hypot(d, centre))
            span = np.log1p(growth / p)
            s = span * x[:, None]
            from_tip = (p * np.expm1(s) - q * np.expm1(-s)) / 2
            r = (p * np.exp(s) + q * np.exp(-s)) / 2
            z += weight * span * (w @ (np.sin(K * from_tip) * np.exp(-1j * K * r)))
    return 30j * z
