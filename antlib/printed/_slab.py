"""The grounded slab as a waveguide: its response to each plane wave, and the poles of that."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from antlib._checks import count, phasors, positive, real, require, single
from antlib._types import ComplexArray
from antlib.constants import K

_MOST_MODES = 1000


def _permittivity(permittivity: float) -> float:
    eps = single("permittivity", real("permittivity", permittivity))
    require("permittivity", eps, eps >= 1, "at least 1, which is that of air")
    return eps


def checked(permittivity: float, thickness: float) -> tuple[float, float]:
    return _permittivity(permittivity), single("thickness", positive("thickness", thickness))


def _name(n: int) -> str:
    return f"TE{(n + 1) // 2}" if n % 2 else f"TM{n // 2}"


@dataclass(frozen=True)
class Mode:
    """A surface wave: its wavenumber, and the residues there of β times each of the `spectra`."""

    name: str
    beta: float
    residues: tuple[float, float]


def modes(eps: float, b: float) -> list[Mode]:
    """With u the wavenumber across the slab and μ the decay above it, u² + μ² = k²(εr − 1).

    So put u = v cos φ and μ = v sin φ. Each mode's phase across the slab falls steadily with φ,
    which brackets it however near it is to cut-off.
    """
    v = K * np.sqrt(eps - 1)
    found: list[Mode] = []
    require("thickness", b, v * b < _MOST_MODES * np.pi / 2, f"thin enough for {_MOST_MODES} modes")

    def spare_phase(phi: float, n: int) -> float:
        bounce = np.arctan2((1 if n % 2 else eps) * np.sin(phi), np.cos(phi))
        return float(v * b * np.cos(phi) - n * np.pi / 2 - bounce)

    while spare_phase(0, n := len(found)) > 0:
        phi = brentq(spare_phase, 0, np.pi / 2, args=(n,), xtol=1e-300, rtol=1e-15)
        u2, mu = (v * np.cos(phi)) ** 2, v * np.sin(phi)
        t = -1 / mu if n % 2 else eps * mu / u2  # tan(ub) / u
        slope = -mu * (b * (1 + u2 * t**2) - t) / u2
        top, bottom = mu - u2 * t, eps * mu - u2 * t
        if n % 2:
            vector = mu * 2 * t / (t + mu * slope)
            residues = vector, vector * top / bottom
        else:
            residues = 0.0, mu * 2 * t / (mu * t + 1) * top / (eps + 2 * mu * t - u2 * slope)
        found.append(Mode(_name(n), float(np.hypot(K, mu)), residues))
    return found


def surface_waves(permittivity: float, thickness: float) -> dict[str, float]:
    """The wavelength of each wave that the slab guides, in the order TM0, TE1, TM1, TE2, …

    >>> {name: round(size, 4) for name, size in surface_waves(8.5, 0.15).items()}
    {'TM0': 0.408, 'TE1': 0.5525}
    """
    return {mode.name: K / mode.beta for mode in modes(*checked(permittivity, thickness))}


def cutoff_thicknesses(permittivity: float, number: int = 4) -> dict[str, float]:
    """The thickness above which each of the first few surface waves exists. Air guides none."""
    eps, n = _permittivity(permittivity), count("number", number, _MOST_MODES)
    return {_name(m): float(m / (4 * np.sqrt(eps - 1))) for m in range(n if eps > 1 else 0)}


def responses(mu: ComplexArray, eps: float, b: float) -> ComplexArray:
    """`spectra`, as functions of μ = √(β² − k²)."""
    inside2 = mu**2 - (eps - 1) * K**2
    inside = np.sqrt(np.where(inside2 == 0, 1e-30, inside2))
    t = np.tanh(inside * b) / inside
    vector = 2 * t / (mu * t + 1)
    return np.array([vector, vector * (mu + inside2 * t) / (eps * mu + inside2 * t)])


def spectra(beta: ArrayLike, permittivity: float, thickness: float) -> ComplexArray:
    r"""What the surface makes of a ripple of current, and of charge, with wavenumber `beta`.

    .. math:: \frac{2}{D_e}, \qquad \frac{2\,(\mu + \mu_e \tanh \mu_e B)}{D_e D_m}

    In free space both would be 1/μ. `beta` may be complex, on or above the real axis.
    """
    wave = phasors("beta", beta)
    require("the imaginary part of beta", wave.imag, wave.imag >= 0, "zero or more")
    require("beta", wave.real, wave != K, "other than k, the branch point")
    return responses(np.sqrt(wave - K) * np.sqrt(wave + K), *checked(permittivity, thickness))
