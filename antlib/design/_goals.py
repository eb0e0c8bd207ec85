"""The currents that best serve a heading."""

import numpy as np
from scipy.special import cosdg, sindg

from antlib._types import ComplexArray
from antlib.constants import K
from antlib.design._brief import Brief

_GAIN_GIVEN_UP_DB = 1.0


def best_currents(brief: Brief, goal: str) -> ComplexArray:
    """Gain is |aᵀI|² over IᴴRI, where a holds each element's phase towards the heading.

    So the greatest has I = R⁻¹a*. For the "null", we also ask for no field straight behind, and
    then quieten the rear quadrant as far as a decibel of gain will pay for.
    """
    azimuth = brief.heading_deg + np.r_[0, 180, np.linspace(135, 225, 19)]
    ways = np.stack([cosdg(azimuth), sindg(azimuth)], axis=1)
    phases = np.exp(1j * K * ways @ brief.positions.T / brief.wavelength)
    resistance = (brief.z.real + brief.z.real.T) / 2
    if np.linalg.eigvalsh(resistance)[0] <= 0:
        raise ValueError("The matrix has currents that take no power. Add loss, or measure again.")
    if goal == "gain":
        currents = np.linalg.solve(resistance, phases[0].conj())
    else:
        wanted, rear = phases[:2], phases[2:].conj().T @ phases[2:]
        if np.linalg.cond(wanted) > 1e6:
            raise ValueError(
                f"Towards {brief.heading_deg:g}° this layout looks the same from in front and from "
                "behind, so it can have no rear null. Change the heading or the spacing."
            )
        found = []
        for weight in (0, *np.geomspace(0.1, 1e4, 30)):
            free = np.linalg.solve(resistance + weight * rear, wanted.conj().T)
            found.append(free @ np.linalg.solve(wanted @ free, [1, 0]))
        cost = np.array([(i.conj() @ resistance @ i).real for i in found])
        currents = found[np.flatnonzero(cost <= cost[0] * 10 ** (_GAIN_GIVEN_UP_DB / 10))[-1]]
    return np.asarray(np.round(currents / currents[0], 9), complex)
