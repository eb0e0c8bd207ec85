"""Mutual impedance of two thin parallel dipoles with sinusoidal currents.

Carter, Brown, Cox and King each solved a wider case of one integral. Lengths are in wavelengths,
tip to tip, and results are in ohms.
"""

from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import quad

from antlib._checks import first, non_negative, odd, positive, real, require, together
from antlib._geometry import FARTHEST, overlapping, refer, wire_length
from antlib._reaction import reaction
from antlib._types import ComplexArray, RealArray, Reference
from antlib.constants import K


def _pair(
    spacing: ArrayLike, length1: ArrayLike, length2: ArrayLike, offset: ArrayLike
) -> tuple[RealArray, RealArray, RealArray, RealArray]:
    d, one, two, s = together(
        spacing=non_negative("spacing", spacing),
        length1=wire_length("length1", length1),
        length2=wire_length("length2", length2),
        offset=real("offset", offset),
    )
    for name, distance in (("spacing", d), ("offset", s)):
        require(name, distance, abs(distance) <= FARTHEST, f"within {FARTHEST:g} wavelengths")
    if not d.all() and np.any(clash := (d == 0) & overlapping(one, two, s)):
        raise ValueError(
            f"The wires overlap: with spacing 0, an offset of {first(s, clash):g} puts one inside "
            f"the other. Give a spacing above zero, or an offset of at least "
            f"{first((one + two) / 2, clash):g}."
        )
    return d, one, two, s


def mutual_impedance(
    spacing: ArrayLike,
    length1: ArrayLike = 0.5,
    length2: ArrayLike = 0.5,
    offset: ArrayLike = 0.0,
    *,
    reference: Reference = "feed",
) -> ComplexArray:
    r"""Mutual impedance of any two parallel dipoles: side by side, in echelon or collinear.

    .. math:: Z_{21} = -\frac{1}{I_1 I_2} \int E_{z1}(z)\, I_2(z)\, dz

    Parameters
    ----------
    spacing
        Between the two axes. Zero is allowed where the wires do not overlap.
    length1, length2
        Tip to tip.
    offset
        From centre to centre, along the axes.
    reference
        Whether I₁ and I₂ are the ``"feed"`` currents or the ``"loop"`` currents.

    Examples
    --------
    >>> print(f"{mutual_impedance(0.0, offset=0.5):.2f}")
    26.41+20.16j
    """
    d, one, two, s = _pair(spacing, length1, length2, offset)
    return refer(reaction(d, one / 2, two / 2, s), one, two, reference)


def carter(spacing: ArrayLike, half_waves: ArrayLike = 1) -> ComplexArray:
    r"""Equal dipoles side by side, an odd number of half waves long (P. S. Carter, 1932).

    .. math:: Z_{21} = 30\,[2E(kd) - E(k(r + L)) - E(k(r - L))], \quad r = \sqrt{d^2 + L^2}

    with :math:`E = \mathrm{Ci} - j\,\mathrm{Si}`. The feed is at a loop, so the references agree.

    Examples
    --------
    >>> print(f"{carter(0.5):.1f}")
    -12.5-29.9j
    """
    d, n = together(spacing=positive("spacing", spacing), half_waves=odd("half_waves", half_waves))
    return mutual_impedance(d, n / 2, n / 2)


def brown(
    spacing: ArrayLike, length: ArrayLike = 0.5, *, reference: Reference = "feed"
) -> ComplexArray:
    """Equal dipoles of any length, side by side (G. H. Brown, 1937).

    Examples
    --------
    >>> print(f"{brown(0.5, 1.0, reference='loop'):.1f}")
    -48.8-75.5j
    """
    d, size = together(spacing=positive("spacing", spacing), length=wire_length("length", length))
    return mutual_impedance(d, size, size, reference=reference)


def cox(
    spacing: ArrayLike,
    length1: ArrayLike = 0.5,
    length2: ArrayLike = 0.5,
    *,
    reference: Reference = "feed",
) -> ComplexArray:
    """Dipoles of unequal length, side by side (C. R. Cox, 1947).

    Examples
    --------
    >>> print(f"{cox(0.3, 0.4, 0.3):.2f}")
    11.54-14.24j
    """
    return mutual_impedance(positive("spacing", spacing), length1, length2, reference=reference)


def king(
    spacing: ArrayLike,
    length1: ArrayLike = 0.5,
    length2: ArrayLike = 0.5,
    *,
    stagger: ArrayLike,
    reference: Reference = "feed",
) -> ComplexArray:
    """Unequal dipoles in echelon or collinear, placed as H. E. King (1957) places them.

    Parameters
    ----------
    stagger
        King's h: from the centre of dipole 1 up to the *lower tip* of dipole 2. Side by side is
        ``-length2 / 2``.
    reference
        His curves are for ``"loop"``.

    Examples
    --------
    >>> print(f"{king(0.25, 1 / 2, 1 / 3, stagger=0.0, reference='loop'):.2f}")
    18.57-11.38j
    """
    h, two = together(stagger=real("stagger", stagger), length2=wire_length("length2", length2))
    return mutual_impedance(spacing, length1, two, h + two / 2, reference=reference)


def by_quadrature(
    spacing: ArrayLike,
    length1: ArrayLike = 0.5,
    length2: ArrayLike = 0.5,
    offset: ArrayLike = 0.0,
    *,
    reference: Reference = "feed",
) -> ComplexArray:
    """The defining integral of `mutual_impedance`, by adaptive quadrature.

    It is slow, and shares no arithmetic with the closed form, which makes it a good check.
    """
    d, one, two, s = _pair(spacing, length1, length2, offset)
    z = [_integral(*pair) for pair in np.broadcast(d, one / 2, two / 2, s)]
    return refer(np.reshape(np.array(z, complex), d.shape), one, two, reference)


def _integral(d: float, h1: float, h2: float, offset: float) -> complex:
    """−∫ E₁ I₂ dz along dipole 2, with z measured from its centre."""
    sources = np.array([-h1, 0, h1]) - offset
    weights = np.array([1, -2 * np.cos(K * h1), 1])
    centre = np.hypot(d, offset)

    def integrand(step: float, start: float) -> complex:
        z = start + step
        r = np.hypot(d, (start - sources) + step)
        extra = (z - sources - offset) * (z - sources + offset) / (r + centre)  # r − centre
        field = -30j * weights @ (np.exp(-1j * K * extra) / r)
        return complex(-field * np.sin(K * (h2 - abs(z))))

    # The field peaks, over a width d, opposite each source: work outwards from every such point.
    edges = np.unique(np.clip([-h2, 0, h2, *sources], -h2, h2))
    floor = 1e-13 * min(K * h2, 1) * h2 / (centre + h1 + h2)  # the three waves' rounding error
    total = 0j
    for low, high in pairwise(edges):
        for start, reach in ((low, (high - low) / 2), (high, (low - high) / 2)):
            steps = reach * 0.1 ** np.arange(1, 16)
            total += quad(
                integrand,
                *sorted((0, reach)),
                args=(start,),
                points=steps[abs(steps) > d] if d < abs(reach) / 10 else None,
                complex_func=True,
                epsabs=30 * floor,
                epsrel=1e-11,
                limit=100 + int(20 * h2),
            )[0]
    return complex(total * np.exp(-1j * K * centre))
