"""Where a single element's power goes besides radiation: the wire and the ground."""

from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import jve, spherical_jn

from antlib._checks import non_negative, positive, together
from antlib._geometry import refer, thin_wire
from antlib._types import ComplexArray, RealArray, Reference
from antlib.constants import MU0, SPEED_OF_LIGHT, K

COPPER = 5.8e7
"""Conductivity of annealed copper, in siemens per metre."""

GROUND_LOSS = MappingProxyType({4: 29.0, 8: 18.0, 16: 9.0})
"""Ground-loss resistance in ohms of a quarter-wave vertical, by its number of radials.

From J. Sevick's measurements (QST, 1971 and 1973), as The ARRL Antenna Book tabulates them.
"""


def skin_depth(frequency_hz: ArrayLike, conductivity: ArrayLike = COPPER) -> RealArray:
    r"""The depth :math:`\delta = 1 / \sqrt{\pi f \mu_0 \sigma}`, in metres."""
    f, sigma = together(
        frequency_hz=positive("frequency_hz", frequency_hz),
        conductivity=positive("conductivity", conductivity),
    )
    depth: RealArray = 1 / np.sqrt(np.pi * f * MU0 * sigma)
    return depth


def wire_impedance(
    radius_m: ArrayLike, frequency_hz: ArrayLike, conductivity: ArrayLike = COPPER
) -> ComplexArray:
    r"""Internal impedance of a round, non-magnetic wire, in ohms per metre.

    .. math:: \frac{T}{2\pi a\sigma} \frac{J_0(Ta)}{J_1(Ta)}, \quad T = (1 - j) / \delta

    It holds from direct current to full skin effect.
    """
    a, f, sigma = together(
        radius_m=positive("radius_m", radius_m),
        frequency_hz=positive("frequency_hz", frequency_hz),
        conductivity=positive("conductivity", conductivity),
    )
    t = (1 - 1j) / skin_depth(f, sigma)
    result: ComplexArray = t / (2 * np.pi * a * sigma) * jve(0, t * a) / jve(1, t * a)
    return result


def conductor_loss(
    length: ArrayLike,
    radius: ArrayLike,
    frequency_hz: ArrayLike,
    conductivity: ArrayLike = COPPER,
    *,
    reference: Reference = "feed",
) -> RealArray:
    r"""The one resistor that would waste what a dipole's wire wastes, in ohms.

    .. math:: R_L = \frac{R'}{|I|^2} \int |I(z)|^2 dz

    `length` and `radius` are in wavelengths, and R′ is the wire's resistance per unit length.
    A monopole has half the loss of the dipole that it makes with its image.
    """
    size, a = thin_wire("length", length, radius)
    size, a, f = together(
        length=size, radius=a, frequency_hz=positive("frequency_hz", frequency_hz)
    )
    wavelength = SPEED_OF_LIGHT / f
    whole_wire = wire_impedance(a * wavelength, f, conductivity).real * size * wavelength
    x = K * size / 2
    # The mean of sin² over an arm, (1 − sin 2x / 2x) / 2, in a form that is exact for short wires.
    mean_square = (np.sin(x) ** 2 - x * np.cos(x) * spherical_jn(1, x)) / 2
    return refer(np.asarray(whole_wire * mean_square, complex), size, size, reference).real


def efficiency(radiation_resistance: ArrayLike, loss_resistance: ArrayLike) -> RealArray:
    """The share of the power that is radiated, from 0 to 1. Both refer to the same current."""
    radiation, loss = together(
        radiation_resistance=positive("radiation_resistance", radiation_resistance),
        loss_resistance=non_negative("loss_resistance", loss_resistance),
    )
    share: RealArray = radiation / (radiation + loss)
    return share
