"""The labelled drawings that define each lesson's symbols."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Arc

from antlib.plot.curves import arrow_phasor
from antlib.plot.geometry import Point, dimension, dipole, ground, monopole, plan, stage, swell
from antlib.plot.style import CURRENT, FIELD, GREY, INK


def _say(ax: Axes, x: float, y: float, words: str, **style: Any) -> None:
    ax.text(x, y, words, **{"ha": "center", "va": "center", "fontsize": 14, **style})


def _guide(ax: Axes, start: Point, end: Point) -> None:
    ax.plot(*zip(start, end, strict=True), color=GREY, ls=":", lw=1.2, zorder=1)


def _rays(ax: Axes, point: Point, sources: dict[str, float], share: float = 0.55) -> None:
    """Lines from heights on a wire at x = 0 to a field point, each named just above itself."""
    for name, z in sources.items():
        ax.plot([0, point[0]], [z, point[1]], color=FIELD, ls="-", lw=1.3, zorder=1)
        along = complex(point[0], point[1] - z)
        at = 1j * z + share * along + 0.028j * along / abs(along)
        _say(ax, at.real, at.imag, name, color=FIELD)
    ax.plot(*point, marker="o", ls="none", ms=7, color=FIELD, zorder=5)


def _angle(ax: Axes, at: Point, radius: float, degrees: float, name: str) -> None:
    ax.add_patch(Arc(at, 2 * radius, 2 * radius, theta2=degrees, color=INK, lw=1.3))
    label = complex(*at) + 1.25 * radius * np.exp(0.5j * np.radians(degrees))
    _say(ax, label.real, label.imag, name)


def directions(ax: Axes, angle: str) -> Axes:
    """How the "azimuth" is measured (a plan view), or the "elevation" (a side view)."""
    stage(ax, (-0.35, 0.65), (-0.3, 0.55))
    from_above = angle == "azimuth"
    arrow_phasor(ax, 0.5, "$x$" if from_above else "", color=GREY)
    foot = 0j if from_above else 0.27j
    arrow_phasor(ax, 0.45j - foot, "$y$" if from_above else "$z$", start=foot, color=GREY)
    arrow_phasor(ax, 0.5 * np.exp(0.65j), color=FIELD)
    _angle(ax, (0, 0), 0.25, np.degrees(0.65), r"$\phi$" if from_above else r"$\psi$")
    if from_above:
        ax.plot(0, 0, marker="o", ms=12, color=INK, zorder=5)
    else:
        dipole(ax)
        _say(ax, 0.36, -0.05, "horizon", color=GREY, fontsize=12)
    ax.set_title("from above: azimuth" if from_above else "from the side: elevation")
    return ax


def lone_dipole(ax: Axes) -> Axes:
    """A dipole, its current, and the three distances to a point in its field."""
    stage(ax, (-0.42, 0.62), (-0.41, 0.33))
    dipole(ax, current=-0.11)
    _rays(ax, (0.42, 0.13), {"$r_1$": 0.25, "$r_0$": 0, "$r_2$": -0.25})
    arrow_phasor(ax, 0.11j, "$E_z$", start=0.42 + 0.13j, color=FIELD)
    _say(ax, 0.5, 0.115, r"$(\rho, z)$")
    _guide(ax, (0.42, 0.13), (0.42, -0.36))
    _guide(ax, (0, -0.25), (0, -0.36))
    dimension(ax, (0, -0.34), (0.42, -0.34), r"$\rho$", "below")
    _say(ax, -0.135, 0.14, "$I(z)$", color=CURRENT)
    _say(ax, -0.145, 0, "$I_m$", color=CURRENT)
    _say(ax, 0.075, 0.285, "$z = h$", fontsize=13)
    _say(ax, 0.1, -0.275, "$z = -h$", fontsize=13)
    _say(ax, 0.055, -0.035, "feed", fontsize=12)
    dimension(ax, (-0.24, -0.25), (-0.24, 0.25), "$L = 2h$", "left")
    for z in (-0.25, 0.25):
        _guide(ax, (-0.26, z), (0, z))
    return ax


def feed_and_loop(ax: Axes) -> Axes:
    """Four dipoles of growing length, with the feed current beside the loop current."""
    stage(ax, (-0.3, 2.45), (-0.78, 0.7))
    for x, length in zip((0, 0.62, 1.3, 1.98), (0.25, 0.5, 0.8, 1.0), strict=True):
        dipole(ax, length, x, current=0.2, label=f"$L$ = {length:g} λ")
        share = np.sin(np.pi * length)
        _say(ax, x + 0.08, -0.66, f"$I_0$ = {share:.2f} $I_m$", fontsize=13)
    ax.annotate("$I_m$", (1.5, 0.15), (1.6, 0.3), color=CURRENT, arrowprops={"arrowstyle": "->"})
    ax.annotate("$I_0$", (1.42, 0), (1.6, -0.05), color=CURRENT, arrowprops={"arrowstyle": "->"})
    return ax


def tapered_and_uniform(ax: Axes) -> Axes:
    """A short wire's triangular current, beside the uniform current that end plates allow."""
    stage(ax, (-0.25, 1.3), (-0.62, 0.5))
    swell(ax, 0, [-0.4, 0, 0.4], [0, 0.25, 0])
    swell(ax, 0.8, [-0.4, 0.4], [0.25, 0.25])
    for x, name in ((0, "tapered"), (0.8, "uniform")):
        dipole(ax, 0.8, x)
        _say(ax, x + 0.06, -0.53, name)
        _say(ax, x + 0.33, 0, "$I_0$", color=CURRENT)
    for z in (-0.4, 0.4):
        ax.plot([0.5, 1.1], [z, z], color=INK, ls="-", lw=3)
    return ax


def monopole_and_image(ax: Axes) -> Axes:
    """A vertical on perfect ground, beside the dipole that has the same field above it."""
    stage(ax, (-0.42, 1.15), (-0.3, 0.33))
    ground(ax, -0.4, 0.38, 0.29)
    monopole(ax, current=0.1, image=True)
    dimension(ax, (-0.08, 0), (-0.08, 0.25), "$h$", "left")
    _say(ax, -0.13, -0.14, "image", color=GREY)
    _say(ax, 0.25, 0.05, "$V$,  $I_0$")
    dipole(ax, x=0.75, current=0.1)
    dimension(ax, (0.67, -0.25), (0.67, 0.25), "$2h$", "left")
    _say(ax, 1.0, 0.05, "$2V$,  $I_0$")
    return ax


def side_by_side(ax: Axes, length1: float = 0.5, length2: float = 0.5) -> Axes:
    """Two dipoles abreast, with the distances from the first to a point on the second."""
    h1, h2, d = length1 / 2, length2 / 2, 0.55
    low = -max(h1, h2) - 0.05
    stage(ax, (-0.36, 0.93), (low - 0.07, -low + 0.03))
    dipole(ax, length1, current=-0.09, label="1")
    dipole(ax, length2, d, current=0.09, label="2")
    sources = {"$r_1$": h1, "$r_2$": -h1} | ({} if length1 == 0.5 else {"$r_0$": 0})
    _rays(ax, (d, 0.1), sources, 0.45)
    _say(ax, d - 0.03, 0.145, "$z$")
    _say(ax, -0.135, 0, "$I_1$", color=CURRENT)
    _say(ax, d - 0.065, -0.035, "$V_2$")
    dimension(ax, (0, low), (d, low), "$d$", "below")
    names = ("$L$", "$L$") if length1 == length2 else ("$2h_1$", "$2h_2$")
    dimension(ax, (-0.21, -h1), (-0.21, h1), names[0], "left")
    dimension(ax, (d + 0.18, -h2), (d + 0.18, h2), names[1], "right")
    return ax


def echelon(ax: Axes) -> Axes:
    """Two unequal, staggered dipoles, with our offset s, King's stagger, and one (t, r) pair."""
    stage(ax, (-0.35, 1.25), (-0.37, 0.62))
    d, s, h2 = 0.5, 0.36, 0.18
    dipole(ax, label="1")
    dipole(ax, 2 * h2, d, s, label="2")
    for x, centre, h in ((0, 0, 0.25), (d, s, h2)):
        ax.plot([x, x], [centre - h, centre + h], ls="none", marker="o", color=FIELD, zorder=5)
    _rays(ax, (d, s + h2), {"$r$": 0.25}, 0.5)
    _guide(ax, (0, 0.25), (0.4, 0.25))
    _guide(ax, (0.33, s + h2), (d, s + h2))
    _guide(ax, (-0.2, s + h2), (0.33, s + h2))
    _guide(ax, (-0.2, 0.25), (0, 0.25))
    dimension(ax, (-0.16, 0.25), (-0.16, s + h2), "$t$", "left")
    dimension(ax, (-0.16, -0.25), (-0.16, 0.25), "$2h_1$", "left")
    dimension(ax, (0, -0.29), (d, -0.29), "$d$", "below")
    _guide(ax, (d, -0.31), (d, s - h2))
    for z, reach in ((0, 1.04), (s, 1.04), (s - h2, 0.66)):
        _guide(ax, (d if z else 0, z), (reach, z))
    dimension(ax, (0.62, 0), (0.62, s - h2), "stagger", "right")
    dimension(ax, (0.62, s), (0.62, s + h2), "$h_2$", "right")
    dimension(ax, (1.0, 0), (1.0, s), "offset $s$", "right")
    return ax


def ports(ax: Axes) -> Axes:
    """Three elements as a network: a voltage and a current at each feed, and the couplings."""
    stage(ax, (-0.3, 1.45), (-0.44, 0.33))
    for n, x in enumerate((0, 0.55, 1.1), start=1):
        dipole(ax, x=x, label=f"$Z_{{{n}{n}}}$")
        arrow_phasor(ax, 0.13j, start=x + 0.04 + 0.05j, color=CURRENT)
        _say(ax, x + 0.095, 0.11, f"$I_{n}$", color=CURRENT)
        _say(ax, x - 0.115, 0, f"$V_{n}$")
        _say(ax, x - 0.045, 0.04, "+", fontsize=12)
        _say(ax, x - 0.045, -0.04, "−", fontsize=12)
    dimension(ax, (0.03, -0.17), (0.52, -0.17), "$Z_{12}$")
    dimension(ax, (0.58, -0.17), (1.07, -0.17), "$Z_{23}$")
    dimension(ax, (0, -0.32), (1.1, -0.32), "$Z_{13}$", "below")
    return ax


def path_difference(ax: Axes) -> Axes:
    """Two elements from above, and the head start that one has towards a distant listener."""
    stage(ax, (-0.3, 1.25), (-0.17, 0.58))
    d, out = 0.6, np.exp(1j * np.radians(40))
    foot = d * out.real * out
    arrow_phasor(ax, 0.82 * out, color=FIELD)
    arrow_phasor(ax, (0.82 - abs(foot)) * out, start=d, color=FIELD)
    ax.plot([0, foot.real], [0, foot.imag], color=CURRENT, ls="-", lw=6, solid_capstyle="butt")
    _guide(ax, (d, 0), (foot.real, foot.imag))
    _guide(ax, (0, 0), (1.0, 0))
    _angle(ax, (d, 0), 0.17, 40, r"$\phi$")
    plan(ax, [(0, 0), (d, 0)])
    _say(ax, 0.06, 0.21, r"$d\,\cos\phi$", color=CURRENT)
    _say(ax, -0.08, 0, "$I_1$")
    _say(ax, d + 0.07, -0.06, "$I_2$")
    _say(ax, 1.04, 0, "$x$")
    _say(ax, 0.98, 0.43, "to a distant\nlistener", color=FIELD, fontsize=13)
    dimension(ax, (0, -0.09), (d, -0.09), "$d$", "below")
    return ax


def crossed_pair(ax: Axes) -> Axes:
    """Two dipoles half a wave apart, joined by a transposed line and fed at the first."""
    stage(ax, (-0.27, 0.68), (-0.36, 0.3))
    for x in (0, 0.5):
        dipole(ax, x=x, current=0.08)
    for z in (0.02, -0.02):
        ax.plot([-0.16, 0.22, 0.28, 0.5], [z, z, -z, -z], color=INK, ls="-", lw=1.3)
    _say(ax, -0.21, 0, "feed", fontsize=12)
    dimension(ax, (0, -0.29), (0.5, -0.29), "λ/2", "below")
    ax.set_title("a crossed line: in phase")
    return ax


def cylinder(ax: Axes) -> Axes:
    """A thick dipole on its side, with a source point on its axis and a field point on its skin."""
    stage(ax, (-1.3, 1.25), (-0.42, 0.42))
    for left in (-1, 0.03):
        ax.fill_between([left, left + 0.97], -0.1, 0.1, fc="#E4E4E4", ec=INK, lw=1.5)
    _guide(ax, (-1.05, 0), (1.1, 0))
    ax.plot([0.3, 0.72], [0, 0.1], color=FIELD, ls="-", lw=1.5, marker="o", ms=7)
    arrow_phasor(ax, 0.3, "", start=-0.65, color=CURRENT)
    _say(ax, -0.5, 0.18, "$I(z')$", color=CURRENT)
    _say(ax, 0.24, -0.045, "$z'$", color=FIELD)
    _say(ax, 0.45, 0.17, "$r$", color=FIELD)
    _say(ax, 0.85, 0.19, "$z$, where $E_z = 0$", color=FIELD)
    _say(ax, 0, 0.19, "$V$")
    dimension(ax, (0, -0.22), (1, -0.22), "$h$", "below")
    dimension(ax, (-1.1, -0.1), (-1.1, 0.1), "$2a$", "left")
    return ax


def printed_pair(ax: Axes) -> Axes:
    """Two dipoles on a grounded slab, in perspective."""

    def seen(*points: tuple[float, float, float]) -> tuple[list[float], list[float]]:
        return [x + 0.6 * y for x, y, _ in points], [0.45 * y + z for _, y, z in points]

    stage(ax, (-0.4, 3.9), (-0.5, 0.72))
    faces: dict[str, list[tuple[float, float, float]]] = {
        "#DDEBDD": [(0, 0, 0), (3, 0, 0), (3, 1.4, 0), (0, 1.4, 0)],
        "#C2D9C2": [(0, 0, 0), (3, 0, 0), (3, 1.4, 0), (3, 1.4, -0.3), (3, 0, -0.3), (0, 0, -0.3)],
    }
    for colour, corners in faces.items():
        ax.fill(*seen(*corners), fc=colour, ec=GREY, ls="-")
    ax.plot(*seen((0, 0, -0.3), (3, 0, -0.3), (3, 1.4, -0.3)), color=INK, ls="-", lw=4)
    for x, y in ((0.7, 0.45), (2.2, 1.05)):
        ax.plot(*seen((x - 0.35, y, 0), (x + 0.35, y, 0)), color=INK, ls="-", lw=4)
        ax.plot(*seen((x, y, 0)), "o", mfc="white", mec=INK, ms=8)
    ax.plot(*seen((0.7, 0.45, 0), (2.2, 0.45, 0), (2.2, 1.05, 0)), color=FIELD, ls=":", zorder=4)
    _say(ax, 1.85, 0.11, "$dx$", color=FIELD)
    _say(ax, 2.82, 0.28, "$dy$", color=FIELD)
    dimension(ax, (0.62, 0.32), (1.32, 0.32), "$L$", "above")
    dimension(ax, (-0.1, -0.3), (-0.1, 0), "$B$", "left")
    _say(ax, 1.5, -0.15, r"permittivity $\varepsilon_r$")
    _say(ax, 1.5, -0.42, "metal")
    return ax


def before_a_sheet(ax: Axes) -> Axes:
    """A dipole a quarter wave from a metal sheet, and its reversed image."""
    stage(ax, (-0.2, 0.75), (-0.36, 0.3))
    ax.axvspan(-0.2, 0.25, color="#EFE9DF", zorder=0)
    ax.axvline(0.25, color=GREY, ls="-", lw=4)
    dipole(ax, x=0.5)
    dipole(ax, color=GREY)
    arrow_phasor(ax, 0.24j, "$I$", start=0.56 - 0.12j, color=CURRENT)
    arrow_phasor(ax, -0.24j, "$I$", start=-0.06 + 0.12j, color=CURRENT)
    _say(ax, 0.1, 0.2, "image", color=GREY, fontsize=12)
    dimension(ax, (0.25, -0.29), (0.5, -0.29), "λ/4", "below")
    ax.set_title("a metal sheet: out of phase")
    return ax
