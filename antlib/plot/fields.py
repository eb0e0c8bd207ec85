"""Maps of a field."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from antlib._geometry import feed_current
from antlib.arrays import Array
from antlib.dipole import near_field
from antlib.plot.style import INK


def ripples(ax: Axes, array: Array, currents: ArrayLike, time_deg: float = 0.0) -> Axes:
    """A snapshot, from above, of the waves that leave upright elements, within the axes' limits.

    The field is that of a fixed power, multiplied by the distance so that far ripples stay visible.
    """
    (left, right), (low, high) = ax.get_xlim(), ax.get_ylim()
    x, y = np.meshgrid(np.linspace(left, right, 210), np.linspace(low, high, 140))
    i = np.asarray(currents, complex)
    loops = i / feed_current(array.length) / np.sqrt((i.conj() @ array.z @ i).real)
    radii = np.linspace(0.01, np.hypot(right - left, high - low), 600)
    field = np.zeros(x.shape, complex)
    for (x0, y0, z0), length, loop in zip(array.positions, array.length, loops, strict=True):
        field += loop * np.interp(np.hypot(x - x0, y - y0), radii, near_field(radii, z0, length))
    snapshot = (field * np.exp(1j * np.radians(time_deg))).real * np.hypot(np.hypot(x, y), 0.25)
    ax.imshow(
        snapshot, "PuOr_r", vmin=-13, vmax=13, extent=(left, right, low, high), origin="lower"
    )
    for n, (x0, y0, _) in enumerate(array.positions):
        ax.plot(x0, y0, marker="o", ms=7, color=INK, mec="white")
        box = {"boxstyle": "round,pad=0.15", "fc": "white", "ec": "none"}
        ax.annotate(
            str(n + 1),
            (x0, y0),
            (0, -16 if n % 2 else 16),
            textcoords="offset points",
            ha="center",
            va="center",
            bbox=box,
        )
    return ax
