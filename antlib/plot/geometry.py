"""The parts of a drawing: wires with their currents, ground, dimensions, and plan views."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon, Rectangle
from numpy.typing import ArrayLike

from antlib.dipole import current as sinusoid
from antlib.plot.style import CURRENT, GREY, INK
from antlib.text import polar

Point = tuple[float, float]


def stage(ax: Axes, xlim: Point, ylim: Point, xlabel: str = "", ylabel: str = "") -> Axes:
    """Axes for a drawing to scale. Without labels they are not shown."""
    ax.set(xlim=xlim, ylim=ylim, aspect="equal", xlabel=xlabel, ylabel=ylabel)
    ax.grid(False)
    if not (xlabel or ylabel):
        ax.set_axis_off()
    return ax


def swell(ax: Axes, x: float, z: ArrayLike, width: ArrayLike, alpha: float = 1) -> Axes:
    """A current drawn sideways, by `width` at each height `z`, from an upright wire at `x`."""
    z, edge = np.asarray(z), x + np.asarray(width)
    outline = np.column_stack([np.r_[x, edge, x], np.r_[z[0], z, z[-1]]])
    ax.add_patch(Polygon(outline, fc=CURRENT, ec="none", alpha=0.2 * alpha))
    ax.plot(edge, z, color=CURRENT, ls="-", lw=1.8, alpha=alpha)
    return ax


def _feed(ax: Axes, x: float, z: float, color: str = INK) -> None:
    ax.plot(x, z, marker="o", ls="none", ms=8, mfc="white", mec=color, mew=1.8, zorder=4)


def dipole(
    ax: Axes,
    length: float = 0.5,
    x: float = 0.0,
    centre: float = 0.0,
    *,
    current: float = 0.0,
    label: str = "",
    color: str = INK,
) -> Axes:
    """An upright dipole. `current` is the width at which its loop current is drawn, with sign."""
    z = np.linspace(-length / 2, length / 2, 201)
    if current:
        swell(ax, x, centre + z, current * sinusoid(z, length))
    ax.plot([x, x], centre + z[[0, -1]], color=color, ls="-", lw=3.5, solid_capstyle="butt")
    _feed(ax, x, centre, color)
    if label:
        top = (x, centre + length / 2)
        ax.annotate(label, top, (0, 5), textcoords="offset points", ha="center", va="bottom")
    return ax


def ground(ax: Axes, left: float, right: float, depth: float) -> Axes:
    """The ground's surface at height zero, shaded below."""
    ax.add_patch(Rectangle((left, -depth), right - left, depth, fc="#EFE9DF", ec="none", zorder=0))
    ax.plot([left, right], [0, 0], color=GREY, ls="-", lw=1.5, zorder=1)
    return ax


def monopole(
    ax: Axes, height: float = 0.25, x: float = 0.0, *, current: float = 0.0, image: bool = False
) -> Axes:
    """A vertical standing at height zero, and if asked its image below."""
    z = np.linspace(0, height, 101)
    if current:
        swell(ax, x, z, current * sinusoid(z, 2 * height))
    if image:
        swell(ax, x, -z, current * sinusoid(z, 2 * height), alpha=0.45)
        ax.plot([x, x], [0, -height], color=GREY, ls=":", lw=3)
    ax.plot([x, x], [0, height], color=INK, ls="-", lw=3.5, solid_capstyle="butt")
    _feed(ax, x, 0)
    return ax


def dimension(ax: Axes, start: Point, end: Point, label: str, side: str = "above") -> Axes:
    """A double arrow, with its label "above", "below", "left" or "right" of it."""
    dx, dy, ha, va = {
        "above": (0, 3, "center", "bottom"),
        "below": (0, -4, "center", "top"),
        "left": (-5, 0, "right", "center"),
        "right": (5, 0, "left", "center"),
    }[side]
    arrow = {"arrowstyle": "<->", "color": GREY, "lw": 1.3, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", start, end, arrowprops=arrow)
    middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    ax.annotate(label, middle, (dx, dy), textcoords="offset points", ha=ha, va=va)
    return ax


def plan(
    ax: Axes,
    positions: ArrayLike,
    currents: ArrayLike | None = None,
    *,
    labels: Sequence[str] | None = None,
) -> Axes:
    """Upright elements seen from above, numbered from 1, each with its current or its label.

    Along a row the labels go above and below in turn, so that close elements stay legible.
    """
    points = np.asarray(positions, float)[:, :2]
    if labels is None and currents is not None:
        labels = [polar(i, 2, 0) for i in np.asarray(currents, complex)]
    ax.plot(*points.T, ls="none", marker="o", ms=19, color=INK, zorder=5)
    height = points[:, 1] - points[:, 1].mean()
    for n, (x, y) in enumerate(points):
        ax.text(x, y, str(n + 1), c="white", ha="center", va="center_baseline", size=11, zorder=6)
        if labels is not None:
            up = height[n] > 0 if abs(height[n]) > 1e-9 else n % 2 == 0
            ax.annotate(
                labels[n],
                (x, y),
                (0, 13 if up else -14),
                textcoords="offset points",
                ha="center",
                va="bottom" if up else "top",
                fontsize=12,
            )
    return ax
