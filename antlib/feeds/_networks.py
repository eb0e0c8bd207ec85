"""L-networks: to set a current ratio, and to match an impedance."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from antlib._checks import one_of, one_phasor, phasors, positive, require, single, together, warn
from antlib._types import ComplexArray, RealArray, unwrap

Kind = Literal["low-pass", "high-pass"]
NEGLIGIBLE = 1e-12


@dataclass(frozen=True)
class LNetwork:
    """Reactances in ohms: positive for a coil, negative for a capacitor, inf for no part.

    Attributes
    ----------
    series, shunt
        From the common point to the lagging lines, and across those lines.
    input_shunt
        Across the common point. It changes the match, and no current ratio.
    impedance
        At the common point, with `input_shunt`: a pure resistance.
    extra_deg
        What the lagging lines need beyond the leading ones: 0, or 180 to suit the kind asked for.
    """

    series: RealArray
    shunt: RealArray
    input_shunt: RealArray
    impedance: RealArray
    extra_deg: RealArray


def shunt_for(susceptance: ArrayLike, beside: ArrayLike) -> RealArray:
    """The reactance that has this susceptance: inf if it is nothing `beside` the rest."""
    b = np.asarray(susceptance, float)
    none = abs(b) <= NEGLIGIBLE * np.abs(beside)
    return unwrap(np.where(none, np.inf, -1 / np.where(none, 1, b)))


def voltage_divider(
    admittance: ArrayLike, ratio: ArrayLike
) -> tuple[RealArray, RealArray, ComplexArray]:
    """The series and shunt reactance that put `ratio` times the input voltage across a load.

    Also the admittance at their input. From 1/m = 1 + jX(Y + jB).
    """
    y, m = np.asarray(admittance, complex), np.asarray(ratio, complex)
    wire = abs(m - 1) <= NEGLIGIBLE
    if np.any(~wire & (abs(y.real) <= NEGLIGIBLE * abs(y))):
        raise ValueError(
            "The lagging elements have no resistance in all, so no L-network can shift their "
            "phase. Put the network in the other elements' lines."
        )
    if np.any(~wire & (abs(m.imag) <= NEGLIGIBLE * abs(m))):
        raise ValueError(
            "current_ratio is real, and an L-network cannot change a current's size without its "
            "phase. Force it with lines of unequal impedance, or use l_network_feed."
        )
    series = np.where(wire, 0, (1 / m).imag / np.where(wire, 1, y.real))
    b = np.where(wire, 0, (1 - (1 / m).real) / np.where(wire, 1, series) - y.imag)
    return unwrap(series), shunt_for(b, y), m * (y + 1j * b)


def _total(name: str, group: ArrayLike) -> ComplexArray:
    z = np.atleast_1d(phasors(name, group))
    if z.shape[-1] == 0:
        raise ValueError(f"{name} is empty; give the feed-point impedance of one element or more.")
    return np.asarray(z.sum(axis=-1))


def l_network(
    leading: ArrayLike,
    lagging: ArrayLike,
    z0: ArrayLike,
    current_ratio: ArrayLike,
    kind: Kind | None = None,
) -> LNetwork:
    r"""The L-network that gives one group of elements `current_ratio` times another's current.

    Every element is on a quarter-wave line of impedance `z0`.

    .. math:: X_{ser} = \frac{Z_0^2\,\mathrm{Im}(1/m)}{\Sigma R_2}, \quad
              \frac{1}{X_{sh}} = \frac{\Sigma X_2}{Z_0^2} - \frac{1 - \mathrm{Re}(1/m)}{X_{ser}}

    Parameters
    ----------
    leading, lagging
        The feed-point impedance, or a sequence of them, of the elements fed directly and of those
        fed through the network (whatever their phase). Any axes before the last broadcast.
    kind
        ``"low-pass"`` has a series coil, and ``"high-pass"`` a series capacitor. A lag needs the
        first and a lead the second; the other kind costs a half wave of line, in `extra_deg`.
    """
    if kind is not None:
        one_of("kind", kind, ("low-pass", "high-pass"))
    z1, z2, z0, m = together(
        leading=_total("leading", leading),
        lagging=_total("lagging", lagging),
        z0=positive("z0", z0),
        current_ratio=phasors("current_ratio", current_ratio),
    )
    require("the size of current_ratio", abs(m), m != 0, "greater than zero")
    power = z1.real + abs(m) ** 2 * z2.real
    require("the total resistance of leading and lagging", power, power > 0, "positive")
    turn = abs(m + 1) <= NEGLIGIBLE
    if kind is not None:
        turn |= (abs(m - 1) > NEGLIGIBLE) & ((m.imag * z2.real < 0) != (kind == "low-pass"))
    series, shunt, through = voltage_divider(z2 / z0**2, np.where(turn, -m, m))
    common = z1 / z0**2 + through
    input_shunt = shunt_for(-common.imag, common)
    if np.isinf(shunt).any() or np.isinf(input_shunt).any():
        warn("A shunt part is not needed here, so its reactance is given as inf: leave it out.")
    return LNetwork(series, shunt, input_shunt, z0**2 / power, 180.0 * turn)


def quadrature_network(leading: ArrayLike, lagging: ArrayLike, z0: ArrayLike) -> LNetwork:
    r"""The L-network for equal currents 90° apart (Eqs 14, 15, 32–35, 44 and 45).

    .. math:: X_{ser} = \frac{Z_0^2}{\Sigma R_2}, \quad
              X_{sh} = \frac{Z_0^2}{\Sigma X_2 - \Sigma R_2}, \quad
              X_i = \frac{Z_0^2}{\Sigma X_1 - \Sigma R_2}, \quad
              Z = \frac{Z_0^2}{\Sigma R_1 + \Sigma R_2}

    `leading` and `lagging` are each a feed-point impedance, or a sequence of them.

    Examples
    --------
    >>> network = quadrature_network(50 - 20j, 80 + 20j, 50)
    >>> print(f"{network.series:.2f}, {network.shunt:.2f}, {network.input_shunt:.2f}")
    31.25, -41.67, -25.00
    """
    return l_network(leading, lagging, z0, -1j)


@dataclass(frozen=True)
class Match:
    """A `series` and a `shunt` reactance; the shunt is across the ``"load"`` or the ``"input"``."""

    series: float
    shunt: float
    shunt_at: Literal["load", "input"]


def matching_network(load: complex, resistance: float = 50.0) -> Match:
    """The L-network that makes `load` look like a pure `resistance`; low-pass where it can be.

    A negative resistance is matched to the negative of `resistance`, which a line carries back
    without standing waves.

    >>> matching_network(25, 50)
    Match(series=25.0, shunt=-50.0, shunt_at='input')
    """
    z, target = one_phasor("load", load), single("resistance", positive("resistance", resistance))
    if abs(z.real) <= NEGLIGIBLE * abs(z):
        raise ValueError(f"load has no resistance, so nothing can match it; got {z:g}.")
    z = complex(abs(z.real), z.imag)
    if z.real <= target * (1 + NEGLIGIBLE):
        x = math.sqrt(z.real * (target - z.real)) if z.real < target * (1 - NEGLIGIBLE) else 0.0
        return Match(x - z.imag, float(shunt_for(x / (z.real * target), 1 / target)), "input")
    y = 1 / z
    b = math.sqrt(y.real * (1 / target - y.real))
    return Match(b * target / y.real, float(shunt_for(b - y.imag, abs(y))), "load")
