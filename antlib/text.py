"""Numbers written the way an engineer writes them."""

import cmath
import math
from typing import SupportsComplex, SupportsFloat


def number(value: SupportsFloat, digits: int = 1) -> str:
    """A real number with a true minus sign, and never "−0.0".

    >>> number(-12.53), number(-0.001)
    ('−12.5', '0.0')
    """
    return f"{float(value):z.{digits}f}".replace("-", "−").replace("inf", "∞")


def ohms(z: SupportsComplex | SupportsFloat, digits: int = 1) -> str:
    """An impedance as R + jX; a real number as a plain resistance.

    >>> ohms(-12.53 - 29.93j), ohms(73.13)
    ('−12.5 − j29.9 Ω', '73.1 Ω')
    """
    value = complex(z)
    if not cmath.isfinite(value):
        return "unbounded"
    if not isinstance(z, complex) and getattr(getattr(z, "dtype", None), "kind", "f") != "c":
        return f"{number(value.real, digits)} Ω"
    reactance = number(value.imag, digits)
    sign = "−" if reactance.startswith("−") else "+"
    return f"{number(value.real, digits)} {sign} j{reactance.lstrip('−')} Ω"


def polar(phasor: SupportsComplex | SupportsFloat, digits: int = 3, angle_digits: int = 1) -> str:
    """A phasor as magnitude and angle, the angle above −180° and up to 180°.

    >>> polar(-1j), polar(-2 - 1e-12j, 0, 0)
    ('1.000∠−90.0°', '2∠180°')
    """
    size, angle = cmath.polar(complex(phasor))
    degrees = round(math.degrees(angle), angle_digits) if round(size, 12) else 0
    return f"{number(size, digits)}∠{number(180 if degrees == -180 else degrees, angle_digits)}°"


def component(reactance: SupportsFloat, frequency_hz: SupportsFloat) -> str:
    """The coil or capacitor that has a reactance, to three figures.

    >>> component(31.3, 7.15e6), component(-41.7, 7.15e6), component(math.inf, 7.15e6)
    ('0.697 µH', '534 pF', 'none')
    """
    x, omega = float(reactance), 2 * math.pi * float(frequency_hz)
    if math.isinf(x) or x == 0:
        return "none" if x else "a wire"
    value, unit = (1e6 * x / omega, "µH") if x > 0 else (-1e12 / (omega * x), "pF")
    return f"{value:,.{max(0, 2 - math.floor(math.log10(value)))}f} {unit}"


def decibels(value: SupportsFloat, digits: int = 1, unit: str = "dB") -> str:
    """A level in decibels. Beyond ±100 dB lies only a perfect null's rounding error.

    >>> decibels(2.15, 2, "dBi"), decibels(317.0)
    ('2.15 dBi', '∞ dB')
    """
    level = float(value)
    return f"{number(math.copysign(math.inf, level) if abs(level) > 100 else level, digits)} {unit}"
