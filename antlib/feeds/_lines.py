"""Feeds made of cable alone."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import null_space
from scipy.special import cosdg, sindg

from antlib._checks import (
    each,
    matrix,
    non_negative,
    one_phasor,
    per_element,
    positive,
    together,
    warn,
)
from antlib._types import ComplexArray


def line_fed_currents(z: ArrayLike, z0: ArrayLike, length_deg: ArrayLike) -> ComplexArray:
    r"""The element currents for 1 V where lossless lines from all the elements meet.

    .. math:: (Z I)_p \cos\theta_p + j Z_{0p} I_p \sin\theta_p = 1

    `z` has shape (…, n, n). `z0` and `length_deg` are one value, or one for each element.

    Examples
    --------
    >>> one, two = line_fed_currents([[65, 20 - 15j], [20 - 15j, 65]], 50, [90, 180])
    >>> print(f"{abs(two / one):.3f} at {np.angle(two / one, deg=True):.0f}°")
    0.620 at -120°
    """
    z = matrix("z", z)
    ones = np.ones(z.shape[-1])
    given = {"z0": positive("z0", z0), "length_deg": non_negative("length_deg", length_deg)}
    z0, theta = together(
        **{name: per_element(name, v if v.ndim else v * ones, z).real for name, v in given.items()}
    )
    system = cosdg(theta)[..., None] * z + (1j * z0 * sindg(theta))[..., None] * np.diag(ones)
    scale = np.maximum(abs(z).max(axis=(-1, -2)), z0.max(axis=-1))
    if np.any(np.linalg.svd(system, compute_uv=False)[..., -1] < 1e-13 * scale):
        raise ValueError(
            "With this z and length_deg the lines short-circuit the generator, so the currents "
            "are unbounded. Give the elements some resistance."
        )
    return np.asarray(np.linalg.solve(system, ones), complex)


def two_line_feeds(
    z1: complex, z2: complex, current_ratio: complex, z0: ArrayLike
) -> list[tuple[float, float]]:
    r"""Every pair of line lengths, in degrees, that gives I₂/I₁ with no other part.

    Both lines start from one voltage, so

    .. math:: Z_1\cos\theta_1 + jZ_0\sin\theta_1 = m\,(Z_2\cos\theta_2 + jZ_0\sin\theta_2).

    As its length grows, each side traces an ellipse, and the solutions are where the two cross.
    There are two, one or none, with θ₁ in [0, 180) and θ₂ in [0, 360). Adding 180° to both lines
    gives the same currents. Where the ellipses coincide every θ₁ works: one solution is given,
    with a warning.

    Parameters
    ----------
    z1, z2
        The feed-point impedances, with the wanted currents flowing.
    z0
        One impedance, or one for each line.

    Examples
    --------
    >>> np.round(two_line_feeds(39 - 20j, 69 + 20j, -1j, 75), 1).tolist()
    [[68.2, 154.3], [132.6, 185.0]]
    """
    z1, z2 = one_phasor("z1", z1), one_phasor("z2", z2)
    m = one_phasor("current_ratio", current_ratio)
    if m == 0:
        raise ValueError("current_ratio must not be zero: leave element 2 open instead.")
    first, second = each("z0", positive("z0", z0), 2)
    row = np.array([z1, 1j * first, -m * z2, -1j * m * second])
    plane = null_space([row.real, row.imag], rcond=1e-13)  # of (cos θ₁, sin θ₁, cos θ₂, sin θ₂)
    if plane.shape[1] > 2:
        raise ValueError("z1 and z2 have no resistance, so the array would take no power.")

    # In that plane, look for the directions along which both angles' vectors are equally long.
    (low, high), axes = np.linalg.eigh(plane.T @ np.diag([1, 1, -1, -1]) @ plane)
    low, high = (0.0 if abs(value) < 1e-12 else value for value in (low, high))
    if low == high == 0:
        warn("Any length will do for line 1, with a line 2 to suit. The one given has 90°.")
        found = [plane @ (plane[0, 1], -plane[0, 0])]
    elif low * high > 0:
        found = []
    else:
        signs = (1, -1) if low * high else (1,)
        found = [plane @ axes @ (np.sqrt(high), sign * np.sqrt(-low)) for sign in signs]
    lengths = []
    for u in found:
        one, two = np.degrees(np.arctan2(u[1::2], u[::2])).round(10)
        turns, one = divmod(one, 180)
        lengths.append((float(one), float(round(two - 180 * turns, 10) % 360)))
    return sorted(lengths)
