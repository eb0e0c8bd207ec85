"""A wire antenna, drawn with the current that the solver found on it."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection

from antlib._checks import one_of
from antlib._types import RealArray
from antlib.constants import SPEED_OF_LIGHT
from antlib.plot.style import CURRENT, FIELD, INK
from antlib.text import number
from antlib.wires import Solution

_VIEWS = {
    "front": [(0, 1, 0), (0, 0, 1)],
    "exploded": [(7, 1, 0), (4, 0, 1)],
    "top": [(1, 0, 0), (0, 1, 0)],
    "slant": [(0.8, 1, 0), (0.55, 0, 1)],
}


def _arrows(xy: RealArray, amps: RealArray, feeds: RealArray) -> list[int]:
    """A point on each stretch that flows one way: downstream, so that close wires' arrows part."""
    steps, found = np.r_[0, np.hypot(*np.diff(xy, axis=0).T)], []
    for run in np.split(np.arange(len(amps)), np.flatnonzero(np.diff(amps > 0)) + 1):
        if abs(amps[run]).max() > 0.22 and steps[run].sum() > 0.05:
            run = run if amps[run[0]] > 0 else run[::-1]
            passed = np.cumsum(abs(amps[run]) * steps[run])
            tried = run[np.searchsorted(passed, np.array([0.7, 0.88, 0.2]) * passed[-1])]
            clear = np.linalg.norm(xy[tried, None] - feeds, axis=-1).min(axis=1)
            found.append(int(tried[np.argmax(np.minimum(clear, 0.1))]))
    return found


def wire_currents(
    ax: Axes, solution: Solution, view: str = "front", *, swell: float = 0.07, fit: bool = True
) -> Axes:
    """Shading for the current's size, and arrows for its direction when it is at its greatest.

    The `view` is "front" (from +x), "top", "slant", or "exploded" to part close wires. It is in
    wavelengths, and the largest current stands `swell` from its wire.
    With `fit`, the axes are set to suit.
    """
    one_of("view", view, _VIEWS)
    if solution.frequency_hz.size != 1:
        raise ValueError("solution must be at one frequency, not a sweep.")
    project = np.array(_VIEWS[view]).T * solution.frequency_hz.item() / SPEED_OF_LIGHT
    wires = [(points @ project, amps.ravel()) for points, amps in solution.wire_currents]
    everything = np.concatenate([amps for _, amps in wires])
    turn = np.exp(0.5j * np.angle(np.sum(everything**2))) * abs(everything).max()
    turn *= np.sign((everything[np.argmax(abs(everything) > 0.5 * abs(turn))] / turn).real) or 1
    shades, arrows, feeds = [], [], solution.feed_points @ project
    for xy, amps in wires:
        if (length := np.hypot(*(xy[-1] - xy[0]))) < 1e-9:
            continue
        way, now = (xy[-1] - xy[0]) / length, (amps / turn).real
        side = np.array([-way[1], way[0]]) * (1 if way[0] - 0.9 * way[1] > 0 else -1)
        shades.append(np.vstack([xy + swell * abs(amps / turn)[:, None] * side, xy[[-1, 0]]]))
        arrows += [(*xy[n], *(way * np.sign(now[n]))) for n in _arrows(xy, now, feeds)]
    ax.add_collection(PolyCollection(shades, fc=CURRENT, ec="none", alpha=0.3), autolim=fit)
    ax.add_collection(LineCollection([xy[[0, -1]] for xy, _ in wires], colors=INK, lw=1.6), fit)
    amps = solution.currents.ravel()
    staggered = np.any(abs((amps * amps[0].conj()).imag) > 0.3 * abs(amps * amps[0]))
    if arrows and not staggered:
        head: dict[str, Any] = {
            "width": 0.03,
            "headwidth": 4.2,
            "headlength": 5,
            "headaxislength": 4.4,
        }
        ax.quiver(
            *np.array(arrows).T, units="inches", scale=5.5, pivot="mid", color=INK, zorder=4, **head
        )
    if staggered:  # arrows would mislead, so each feed's phase is written instead
        phases = zip(feeds, np.angle(amps * amps[0].conj(), deg=True), strict=True)
        for at, degrees in phases:
            lag = number(-(round(-degrees) % 360), 0)
            ax.annotate(f"{lag}°", at, (8, -14), textcoords="offset points", size=11)
    ax.plot(*feeds.T, "o", ms=8, mfc="white", mec=FIELD, mew=2, zorder=5)
    if fit:
        ax.margins(0.05, 0.12)
        ax.set_aspect("equal", "datalim")
        ax.set_axis_off()
    return ax
