"""Measuring a cable, and taking it off a reading."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from antlib._checks import matrix, non_negative, positive, single, together, warn
from antlib._types import ComplexArray, RealArray
from antlib.constants import SPEED_OF_LIGHT
from antlib.lines import Cable, _cosh_sinh, electrical_length_deg, reflection
from antlib.sweeps import Sweep
from antlib.sweeps._sweep import divide


@dataclass(frozen=True)
class Lead:
    """So many metres of a `cable`. A lead of no length is no lead."""

    length: float = 0.0
    cable: Cable = field(default_factory=Cable)

    def __post_init__(self) -> None:
        single("length", non_negative("length", self.length))

    def length_deg(self, frequency_hz: ArrayLike) -> RealArray:
        return electrical_length_deg(self.length, frequency_hz, self.cable.velocity_factor)

    def loss_db(self, frequency_hz: ArrayLike) -> RealArray:
        return self.cable.loss_db(self.length, frequency_hz)


def lead_from_short(sweep: Sweep, length: float, z0: float = 50.0) -> Lead:
    """The velocity factor and loss of `length` metres of cable, swept with its far end shorted.

    The echo is −exp(−2γl). The slope of its phase gives the delay, and its size gives the loss.
    """
    metres, f = single("length", positive("length", length)), sweep.frequency_hz
    if sweep.ports != 1 or len(np.unique(f)) < 3:
        raise ValueError(f"{sweep.name} must be a one-port sweep of three frequencies or more.")
    echo = -reflection(sweep.z[:, 0, 0], z0)
    lag = -np.unwrap(np.angle(echo))
    slope, start = np.polyfit(f / f[-1], lag, 1)
    if np.std(lag - slope * f / f[-1] - start) > 0.5 or slope <= 0:
        raise ValueError(
            f"The phase in {sweep.name} does not fall steadily, as a shorted cable's does. "
            "Check the short and z0, or sweep in finer steps."
        )
    if np.cos(start) < 0:
        raise ValueError(
            f"{sweep.name} does not lead back to a short at zero frequency. Is the far end open? "
            "If not, sweep a wider band."
        )
    lag -= 2 * np.pi * np.round(start / (2 * np.pi))
    seconds = lag @ f / (f @ f) / (4 * np.pi)
    if not 0.3 < (factor := metres / (SPEED_OF_LIGHT * seconds)) <= 1:
        raise ValueError(
            f"That makes the velocity factor {factor:.2f}, which no cable has. Is length in metres?"
        )
    growth = np.sqrt(f / Cable().quoted_hz)
    loss_db = -10 * np.log10(abs(echo)) @ growth / (growth @ growth)
    if loss_db < -1e-9:
        warn(f"The echo in {sweep.name} exceeds the signal, so the loss is given as zero.")
    return Lead(metres, Cable(z0, float(factor), 100 * max(float(loss_db), 0.0) / metres))


def through(z: ComplexArray, f: RealArray, leads: Sequence[Lead], way: ArrayLike) -> ComplexArray:
    """`z` seen through leads (`way` = 1) or with them taken off (−1), one `way` for each."""
    ends = [
        _cosh_sinh(sign * lead.length_deg(f), sign * lead.loss_db(f))
        for lead, sign in zip(leads, np.broadcast_to(way, len(leads)), strict=True)
    ]
    cosh, sinh = (np.stack(part, -1)[..., None] for part in zip(*ends, strict=True))
    one, z0 = np.eye(len(leads)), np.array([[lead.cable.z0] for lead in leads])
    volts, amps = cosh * z + z0 * sinh * one, sinh * z / z0 + cosh * one
    return divide(amps.mT, volts.mT).mT


def remove_leads(z: ArrayLike, frequency_hz: ArrayLike, leads: Sequence[Lead]) -> ComplexArray:
    """The matrices (…, n, n) at the antennas, from those read through a lead on each port."""
    z, f = matrix("z", z), positive("frequency_hz", frequency_hz)
    if isinstance(leads, Lead) or len(leads) != z.shape[-1]:
        raise ValueError(f"leads must be a list with a Lead for each of the {z.shape[-1]} ports.")
    f = together(**{"the leading axes of z": z[..., 0, 0]}, frequency_hz=f)[1]
    return through(z, f, leads, -1)
