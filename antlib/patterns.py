"""Figures of merit read from a pattern, and the handbook's formulas for two elements."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import comb, cosdg, sindg

from antlib._checks import count, non_negative, phasors, positive, real, require, single, together
from antlib._types import ComplexArray, RealArray
from antlib.constants import K


def _decibels(top: RealArray, bottom: RealArray) -> RealArray:
    """A ratio of powers; a perfect null gives an infinity."""
    with np.errstate(divide="ignore"):
        return 10 * np.log10(top / bottom)


def _cut(angle_deg: ArrayLike, gain_db: ArrayLike) -> tuple[RealArray, RealArray]:
    """A pattern cut as angles and powers relative to its peak."""
    angle = real("angle_deg", angle_deg)
    gain = np.asarray(gain_db)
    real("gain_db", np.where(gain == -np.inf, 0, gain))
    if angle.ndim != 1 or gain.shape != angle.shape or angle.size < 3:
        raise ValueError(
            "angle_deg and gain_db must be two rows of the same length, three points or more; "
            f"got shapes {angle.shape} and {gain.shape}."
        )
    if np.any(np.diff(angle) <= 0) or np.ptp(angle) > 360 + 1e-9:
        raise ValueError("angle_deg must rise steadily, through one turn at most.")
    require("the peak of gain_db", gain.max(), gain.max() > -np.inf, "finite")
    return angle, 10 ** ((gain - gain.max()) / 10)


def _is_full_turn(angle: RealArray) -> bool:
    return bool(360 - np.ptp(angle) <= np.diff(angle).max() + 1e-9)


def beamwidth_deg(angle_deg: ArrayLike, gain_db: ArrayLike) -> float:
    """The width of the highest lobe between its half-power points.

    A cut that goes the whole way round may have its lobe across the join, and gives 360 if it
    never falls to half power.
    """
    angle, power = _cut(angle_deg, gain_db)
    peak = int(np.argmax(power))
    if _is_full_turn(angle):
        if power.min() > 0.5:
            return 360.0
        peak += angle.size
        angle, power = np.r_[angle - 360, angle, angle + 360], np.tile(power, 3)

    def edge(angles: RealArray, powers: RealArray) -> float:
        if powers.min() > 0.5:
            raise ValueError("angle_deg ends before the lobe falls to half power; widen the cut.")
        out = int(np.argmax(powers <= 0.5))
        return float(np.interp(0.5, powers[[out, out - 1]], angles[[out, out - 1]]))

    return edge(angle[peak:], power[peak:]) - edge(angle[peak::-1], power[peak::-1])


def front_to_back_db(
    angle_deg: ArrayLike, gain_db: ArrayLike, front_deg: float | None = None, sector_deg: float = 0
) -> float:
    """The gain ahead less the gain behind, from a cut that goes the whole way round.

    Parameters
    ----------
    front_deg
        The direction that counts as ahead; by default, that of the peak.
    sector_deg
        The width of a sector about the rear whose *worst* direction counts.
    """
    angle, power = _cut(angle_deg, gain_db)
    if not _is_full_turn(angle):
        raise ValueError("angle_deg must go the whole way round, to include front and back.")
    front = angle[np.argmax(power)] if front_deg is None else real("front_deg", front_deg)
    half = single("sector_deg", non_negative("sector_deg", sector_deg)) / 2
    rear = front + 180 + np.array([-half, 0, half])
    inside = abs((angle - front) % 360 - 180) <= half
    behind = np.r_[np.interp(rear, angle, power, period=360), power[inside]].max()
    return float(_decibels(np.asarray(np.interp(front, angle, power, period=360)), behind))


def gain_from_beamwidths_dbi(horizontal_deg: ArrayLike, vertical_deg: ArrayLike) -> RealArray:
    """The gain if all the power filled one rectangular beam (The ARRL Antenna Book's Eq 1).

    A sphere has 41,253 square degrees. The estimate is for one narrow beam and small side lobes.
    """
    wide, high = together(
        horizontal_deg=positive("horizontal_deg", horizontal_deg),
        vertical_deg=positive("vertical_deg", vertical_deg),
    )
    return _decibels(np.asarray(4 * np.pi), np.radians(wide) * np.radians(high))


def pair_gain_db(
    spacing: ArrayLike,
    current_ratio: ArrayLike,
    azimuth_deg: ArrayLike,
    self_resistance: ArrayLike,
    mutual_resistance: ArrayLike,
) -> RealArray:
    r"""Gain of two like elements over one of them (The ARRL Antenna Book's Eqs 16 and 36).

    .. math:: G = \frac{R_s\,|1 + m\,e^{jkd\cos\phi}|^2}{R_s (1 + |m|^2) + 2 R_m \mathrm{Re}\,m}

    Parameters
    ----------
    spacing
        d, in wavelengths.
    current_ratio
        m = I₂/I₁, complex.
    azimuth_deg
        φ, from the direction in which element 2 lies.
    self_resistance, mutual_resistance
        R_s, with any loss, and R_m.

    Examples
    --------
    >>> print(f"{pair_gain_db(0.5, -1, 0, 65, -6):.2f}")
    2.63
    """
    d, m, phi, own, mutual = together(
        spacing=positive("spacing", spacing),
        current_ratio=phasors("current_ratio", current_ratio),
        azimuth_deg=real("azimuth_deg", azimuth_deg),
        self_resistance=positive("self_resistance", self_resistance),
        mutual_resistance=real("mutual_resistance", mutual_resistance),
    )
    require("mutual_resistance", mutual, abs(mutual) < own, "smaller than self_resistance")
    field = 1 + m * np.exp(1j * K * d * cosdg(phi))
    return _decibels(own * abs(field) ** 2, own * (1 + abs(m) ** 2) + 2 * mutual * m.real)


def null_depth_db(magnitude_ratio: ArrayLike, phase_error_deg: ArrayLike = 0.0) -> RealArray:
    r"""How far a pair's intended null lies below its intended peak, when the currents are off.

    .. math:: 20 \log_{10} \left|\frac{1 + M e^{j\delta}}{1 - M e^{j\delta}}\right|

    With δ = 0 this is The ARRL Antenna Book's Eq 39.

    Examples
    --------
    >>> print(f"{null_depth_db(0.9 / 1.1):.1f}")
    20.0
    """
    size, delta = together(
        magnitude_ratio=non_negative("magnitude_ratio", magnitude_ratio),
        phase_error_deg=real("phase_error_deg", phase_error_deg),
    )
    m = size * (cosdg(delta) + 1j * sindg(delta))
    return _decibels(abs(1 + m) ** 2, abs(1 - m) ** 2)


def binomial(elements: int) -> RealArray:
    """The current amplitudes 1:1, 1:2:1, 1:3:3:1, … that leave no side lobes."""
    n = count("elements", elements, 1000)
    weights: RealArray = np.round(comb(n - 1, np.arange(n)))
    return weights


def steering(positions: ArrayLike, azimuth_deg: float, elevation_deg: float = 0.0) -> ComplexArray:
    """Currents of 1 A whose fields all arrive in phase in the given direction."""
    points = real("positions", positions)
    if points.ndim != 2 or points.shape[1] not in (2, 3):
        raise ValueError(f"positions must have shape (n, 2) or (n, 3); got {points.shape}.")
    azimuth = single("azimuth_deg", real("azimuth_deg", azimuth_deg))
    elevation = single("elevation_deg", real("elevation_deg", elevation_deg))
    level = cosdg(elevation)
    towards = np.array([level * cosdg(azimuth), level * sindg(azimuth), sindg(elevation)])
    currents: ComplexArray = np.exp(-1j * K * points @ towards[: points.shape[1]])
    return currents
