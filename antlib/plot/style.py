"""One look for every figure: large type, and Okabe and Ito's colour-blind-safe palette."""

import matplotlib as mpl
from cycler import cycler

R_COLOUR = "#0072B2"
"""Resistance, and nothing else: always a solid line."""
X_COLOUR = "#D55E00"
"""Reactance, and nothing else: always a dashed line."""
CURRENT = "#009E73"
FIELD = "#A8417F"
INK = "#1A1A1A"
GREY = "#6E6E6E"
SERIES = (INK, CURRENT, FIELD, "#C98500", "#56B4E9")
"""For curves that are neither R nor X. Each comes with a dash pattern of its own."""

_DASHES = ("-", (0, (5, 2)), (0, (5, 1.5, 1, 1.5)), (0, (1, 1.2)), (0, (9, 2)))


def use_style() -> None:
    """Give every later matplotlib figure the course's look."""
    mpl.rcParams.update(
        {
            "figure.figsize": (8.5, 4.0),
            "figure.dpi": 90,
            "figure.facecolor": "white",
            "figure.constrained_layout.use": True,
            "font.size": 13,
            "axes.titlesize": 13,
            "axes.prop_cycle": cycler(color=SERIES) + cycler(linestyle=_DASHES),
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.grid": True,
            "axes.axisbelow": True,
            "axes.xmargin": 0,
            "grid.color": "#DDDDDD",
            "lines.linewidth": 2.4,
            "legend.fontsize": 12,
            "legend.framealpha": 1,
            "legend.edgecolor": "none",
            "xtick.labelsize": 12,
            "ytick.labelsize": 12,
        }
    )
