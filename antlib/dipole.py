"""One thin, centre-fed dipole with a sinusoidal current, along z. Lengths are in wavelengths."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq
from scipy.special import cosdg, sindg

from antlib._checks import first, non_negative, positive, real, require, together
from antlib._geometry import refer, thin_wire, wire_length
from antlib._reaction import reaction
from antlib._types import ComplexArray, RealArray, Reference
from antlib.constants import K
from antlib.special import cin, si


def current(z: ArrayLike, length: ArrayLike = 0.5) -> RealArray:
    r"""The current :math:`\sin k(h - |z|)` for a loop current of 1 A; zero beyond the tips."""
    height, size = together(z=real("z", z), length=wire_length("length", length))
    result: RealArray = np.sin(K * np.maximum(size / 2 - abs(height), 0))
    return result


def near_field(rho: ArrayLike, z: ArrayLike, length: ArrayLike = 0.5) -> ComplexArray:
    r"""The exact field along z, in volts per wavelength, for a loop current of 1 A.

    .. math:: E_z = -j30 \left[\frac{e^{-jkr_1}}{r_1} + \frac{e^{-jkr_2}}{r_2}
              - 2\cos kh\,\frac{e^{-jkr_0}}{r_0}\right]

    Parameters
    ----------
    rho, z
        The point: its distance from the axis, and its height above the feed.
    length
        Tip to tip, 2h. The distances r₁, r₂ and r₀ are to the two tips and the feed.
    """
    rho, z, size = together(
        rho=non_negative("rho", rho), z=real("z", z), length=wire_length("length", length)
    )
    h = size / 2
    feed_weight = 2 * cosdg(360 * h)
    if np.any(source := (rho == 0) & ((abs(z) == h) | ((z == 0) & (feed_weight != 0)))):
        raise ValueError(
            f"The field is infinite at rho = 0, z = {first(z, source):g}, a tip or the feed. "
            "Set rho to the wire's radius."
        )

    def wave(height: RealArray) -> ComplexArray:
        r = np.hypot(rho, height)
        result: ComplexArray = np.exp(-1j * K * r) / np.where(r == 0, 1, r)
        return result

    field: ComplexArray = -30j * (wave(z - h) + wave(z + h) - feed_weight * wave(z))
    return field


def far_field(elevation_deg: ArrayLike, length: ArrayLike = 0.5) -> RealArray:
    r"""The pattern factor F: at a distance r the field is :math:`60 I_m F / r`.

    .. math:: F = \frac{\cos(kh \sin\psi) - \cos kh}{\cos\psi}

    The elevation ψ is measured from the plane at right angles to the wire.
    """
    psi, size = together(
        elevation_deg=real("elevation_deg", elevation_deg), length=wire_length("length", length)
    )
    h, along = size / 2, sindg(psi)
    # The same expression as a product, which is finite along the wire and exact for short ones.
    product = np.sinc(h * (1 + along)) * np.sinc(h * (1 - along))
    result: RealArray = (K * h) ** 2 / 2 * cosdg(psi) * product
    return result


def _loop_resistance(length: RealArray) -> RealArray:
    """A current's reaction with itself. The resistive part is finite on the axis."""
    zero = np.zeros_like(length)
    return reaction(zero, length / 2, length / 2, zero).real


def _loop_reactance(length: RealArray, radius: RealArray) -> RealArray:
    x, sine, cosine = K * length, sindg(360 * length), cosdg(360 * length)
    thinness = 2 * np.log(length / (2 * radius)) - 2 * cin(x) + cin(2 * x)
    result: RealArray = 30 * (2 * si(x) + cosine * (2 * si(x) - si(2 * x)) - sine * thinness)
    return result


def _loop_impedance(length: RealArray, radius: RealArray) -> ComplexArray:
    return np.asarray(_loop_resistance(length) + 1j * _loop_reactance(length, radius))


def self_impedance(
    length: ArrayLike = 0.5, radius: ArrayLike = 1e-5, *, reference: Reference = "feed"
) -> ComplexArray:
    r"""Impedance of a lone dipole by the induced-EMF method, in ohms.

    This is the thin-wire limit: R does not depend on the radius a, and X only through the term
    :math:`-60 \sin kL \, \ln(L / 2a)`, which vanishes at a whole number of half waves.

    Parameters
    ----------
    length
        Tip to tip, in wavelengths.
    radius
        Of the wire, in wavelengths.
    reference
        ``"feed"`` for V/I at the terminals; ``"loop"`` for the current maximum.

    Examples
    --------
    >>> print(f"{self_impedance():.2f}")
    73.13+42.54j
    """
    size, a = thin_wire("length", length, radius)
    return refer(_loop_impedance(size, a), size, size, reference)


def monopole_impedance(
    height: ArrayLike = 0.25, radius: ArrayLike = 1e-5, *, reference: Reference = "feed"
) -> ComplexArray:
    """Impedance of a monopole on perfect ground: half that of the dipole it makes with its image.

    Examples
    --------
    >>> print(f"{monopole_impedance():.2f}")
    36.56+21.27j
    """
    h, a = thin_wire("height", height, radius)
    return refer(_loop_impedance(2 * h, a), 2 * h, 2 * h, reference) / 2


def resonant_length(radius: ArrayLike = 1e-5) -> RealArray:
    """The length just under half a wavelength at which the self-reactance is zero.

    Examples
    --------
    >>> print(f"{resonant_length(1e-4):.4f}")
    0.4846
    """
    a = positive("radius", radius)
    require("radius", a, a <= 0.02, "at most 0.02 wavelengths for a thin wire's resonance")
    thin_wire("length", 0.5, a)
    lengths = [
        brentq(lambda size, a: _loop_reactance(np.asarray(size), a), 0.3, 0.5, (one,), xtol=1e-14)
        for one in a.flat
    ]
    return np.reshape(np.array(lengths, float), a.shape)[()]


def gain_dbi(elevation_deg: ArrayLike = 0.0, length: ArrayLike = 0.5) -> RealArray:
    r"""Gain of a lossless dipole over isotropic, :math:`120 F^2 / R_\mathrm{loop}`.

    Examples
    --------
    >>> print(f"{gain_dbi():.2f}")
    2.15
    """
    gain = 120 * far_field(elevation_deg, length) ** 2 / _loop_resistance(real("length", length))
    with np.errstate(divide="ignore"):
        result: RealArray = 10 * np.log10(gain)
    return result
