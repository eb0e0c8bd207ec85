"""Transmission lines. `length_deg` is electrical, and `loss_db` is a length's loss when matched."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import cosdg, sindg

from antlib._checks import (
    ROUNDING,
    non_negative,
    phasors,
    positive,
    quotient,
    require,
    single,
    together,
    warn,
)
from antlib._types import ComplexArray, RealArray, unwrap
from antlib.constants import SPEED_OF_LIGHT

DB_PER_NEPER = 20 / np.log(10)
_MOST_LOSS_DB = 200


def _wavelength(frequency_hz: ArrayLike, velocity_factor: ArrayLike) -> RealArray:
    f, factor = together(
        frequency_hz=positive("frequency_hz", frequency_hz),
        velocity_factor=positive("velocity_factor", velocity_factor),
    )
    require("velocity_factor", factor, factor <= 1, "at most 1: write 66 % as 0.66")
    metres: RealArray = factor * SPEED_OF_LIGHT / f
    return metres


def electrical_length_deg(
    length: ArrayLike, frequency_hz: ArrayLike, velocity_factor: ArrayLike = 1.0
) -> RealArray:
    """The electrical length of `length` metres of cable.

    >>> print(f"{electrical_length_deg(physical_length(90, 7.15e6, 0.66), 7.3e6, 0.66):.2f}")
    91.89
    """
    metres, wave = together(
        length=non_negative("length", length),
        frequency_hz=_wavelength(frequency_hz, velocity_factor),
    )
    return unwrap(360 * metres / wave)


def physical_length(
    length_deg: ArrayLike, frequency_hz: ArrayLike, velocity_factor: ArrayLike = 1.0
) -> RealArray:
    """The metres of cable that make `length_deg`."""
    degrees, wave = together(
        length_deg=non_negative("length_deg", length_deg),
        frequency_hz=_wavelength(frequency_hz, velocity_factor),
    )
    return unwrap(degrees / 360 * wave)


@dataclass(frozen=True)
class Cable:
    """A kind of cable, as its data sheet gives it: `loss_db_per_100m` holds at `quoted_hz`."""

    z0: float = 50.0
    velocity_factor: float = 0.66
    loss_db_per_100m: float = 0.0
    quoted_hz: float = 10e6

    def __post_init__(self) -> None:
        single("z0", positive("z0", self.z0))
        single("loss_db_per_100m", non_negative("loss_db_per_100m", self.loss_db_per_100m))
        single("quoted_hz", positive("quoted_hz", self.quoted_hz))
        single("velocity_factor", _wavelength(self.quoted_hz, self.velocity_factor))

    def loss_db(self, length: ArrayLike, frequency_hz: ArrayLike) -> RealArray:
        """The matched loss of `length` metres. It grows as √f, as the skin effect does."""
        metres, f = together(
            length=non_negative("length", length),
            frequency_hz=positive("frequency_hz", frequency_hz),
        )
        loss: RealArray = self.loss_db_per_100m * metres / 100 * np.sqrt(f / self.quoted_hz)
        return loss


def _cosh_sinh(length_deg: ArrayLike, loss_db: ArrayLike) -> tuple[ComplexArray, ComplexArray]:
    """Of γl = αl + jβl; exact at every quarter wave."""
    nepers, cos, sin = np.divide(loss_db, DB_PER_NEPER), cosdg(length_deg), sindg(length_deg)
    cosh, sinh = np.cosh(nepers), np.sinh(nepers)
    return cosh * cos + 1j * sinh * sin, sinh * cos + 1j * cosh * sin


def _checked(
    name: str, z: ArrayLike, z0: ArrayLike, length_deg: ArrayLike, loss_db: ArrayLike
) -> tuple[ComplexArray, ...]:
    loss = non_negative("loss_db", loss_db)
    require("loss_db", loss, loss <= _MOST_LOSS_DB, f"at most {_MOST_LOSS_DB} dB")
    z, z0, degrees, loss = together(
        **{name: phasors(name, z)},
        z0=positive("z0", z0),
        length_deg=non_negative("length_deg", length_deg),
        loss_db=loss,
    )
    return z, z0, *_cosh_sinh(degrees, loss)


def voltage_and_current(
    load: ArrayLike, z0: ArrayLike, length_deg: ArrayLike, loss_db: ArrayLike = 0.0
) -> tuple[ComplexArray, ComplexArray]:
    r"""V and I at `length_deg` back from a `load` that carries 1 A.

    .. math:: V = Z_L \cosh\gamma l + Z_0 \sinh\gamma l, \quad
              I = \cosh\gamma l + (Z_L / Z_0) \sinh\gamma l
    """
    z, z0, cosh, sinh = _checked("load", load, z0, length_deg, loss_db)
    return z * cosh + z0 * sinh, cosh + z / z0 * sinh


def _ratio(volts: ComplexArray, amps: ComplexArray, z0: ArrayLike) -> ComplexArray:
    why = "No current flows there: it is an open circuit, so the impedance is given as nan."
    return quotient(volts, amps, abs(amps * np.asarray(z0)) <= ROUNDING * abs(volts), why)


def input_impedance(
    load: ArrayLike, z0: ArrayLike, length_deg: ArrayLike, loss_db: ArrayLike = 0.0
) -> ComplexArray:
    """What `load` looks like through the line.

    >>> print(f"{input_impedance(100, 50, 90).real:.1f}")
    25.0
    """
    return _ratio(*voltage_and_current(load, z0, length_deg, loss_db), z0)


def load_impedance(
    reading: ArrayLike, z0: ArrayLike, length_deg: ArrayLike, loss_db: ArrayLike = 0.0
) -> ComplexArray:
    """The load that looks like `reading` through the line: `input_impedance` run backwards."""
    z, z0, cosh, sinh = _checked("reading", reading, z0, length_deg, loss_db)
    return _ratio(z * cosh - z0 * sinh, cosh - z / z0 * sinh, z0)


def current_delay_deg(load: ArrayLike, z0: ArrayLike, length_deg: ArrayLike) -> RealArray:
    """How far the load's current lags the current into a lossless line, counting whole turns.

    It is negative for a negative resistance, whose power travels the other way.

    >>> print(f"{current_delay_deg(51 + 20j, 50, 90):.1f}")
    111.4
    """
    amps = voltage_and_current(load, z0, length_deg)[1]
    matched = np.where(np.real(np.asarray(load)) < 0, -1, 1) * np.asarray(length_deg, float)
    delay: RealArray = matched + np.angle(amps * (cosdg(matched) - 1j * sindg(matched)), deg=True)
    return delay


def reflection(z: ArrayLike, z0: ArrayLike = 50.0) -> ComplexArray:
    """The reflection coefficient Γ = (Z − Z₀) / (Z + Z₀)."""
    z, z0 = together(z=phasors("z", z), z0=positive("z0", z0))
    why = "z is −z0: a wave leaves it though none arrives, so its reflection is given as nan."
    return quotient(z - z0, z + z0, abs(z + z0) <= ROUNDING * z0, why)


def swr(z: ArrayLike, z0: ArrayLike = 50.0) -> RealArray:
    """The largest voltage along the line over the smallest: 1 or more, for any load.

    For a negative resistance the usual ``(1 + |Γ|) / (1 − |Γ|)`` goes negative. This is its size,
    which is still the ratio of the voltages, and a warning says that the power flows backwards.
    """
    z, z0 = together(z=phasors("z", z), z0=positive("z0", z0))
    reactive = abs(z.real) <= ROUNDING * abs(z)
    notes = {
        "A load has no resistance: it reflects everything, so its SWR is inf.": reactive,
        "A load has a negative resistance, so power flows from it into the line. Its SWR is still "
        "the largest voltage over the smallest, but no longer a measure of match.": (
            (z.real < 0) & ~reactive
        ),
    }
    if said := [note for note, where in notes.items() if where.any()]:
        warn(" ".join(said))
    ratio = (abs(z + z0) + abs(z - z0)) ** 2 / (4 * z0 * np.where(reactive, 1, abs(z.real)))
    return unwrap(np.where(reactive, np.inf, ratio))
