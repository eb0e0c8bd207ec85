"""Schematics of the measurements."""

from typing import Any

from matplotlib.axes import Axes

from antlib._checks import one_of
from antlib.plot._symbols import Sheet, sheet

_BOX: dict[str, Any] = {"bbox": {"boxstyle": "round,pad=0.4", "fc": "#F1F1F1", "ec": "#555555"}}


def _meter(page: Sheet, at: complex, name: str = "analyser") -> None:
    page.wire(at - 0.3, at)
    page.say(at - 0.3, name, "right", **_BOX)


def shorted_cable(ax: Axes) -> Axes:
    """An analyser on a cable whose far end is shorted."""
    with sheet(ax) as page:
        _meter(page, 0)
        page.part("line", 0, 6, "$l$ metres")
        page.wire(6, 6 - 0.6j)
        page.ground(6 - 0.6j)
        page.say(6.3 - 0.2j, "short", "left")
        page.say(0.9 - 0.45j, r"$\Gamma$")
    ax.set_xlim(left=-2.6)
    return ax


def current_probes(ax: Axes) -> Axes:
    """The two places where an element's current can be read."""
    with sheet(ax) as page:
        page.dot(0, hollow=True)
        page.say(-0.3, "from the network", "right")
        page.wire(0, 1.2, 1.2 - 1.2j)
        page.dot(1.2)
        page.say(1.2 - 1.3j, "$V = jZ_0 I$", va="top", **_BOX)
        page.part("line", 1.2, 5.6, "$Z_0$, 90°")
        page.wire(5.6, 9.4)
        page.part("coil", 6 - 0.45j, 8 - 0.45j)
        page.wire(6 - 0.45j, 6 - 1.4j)
        page.wire(8 - 0.45j, 8 - 1.4j)
        page.part("resistor", 6 - 1.4j, 8 - 1.4j)
        page.say(7 + 0.2j, "$N$ turns on a ring", va="bottom")
        page.say(7 - 1.9j, "$V = R\\,I/N$", va="top", **_BOX)
        page.antenna(9.4, "$I$")
    ax.set(xlim=(-3.2, 10.6), ylim=(-2.7, 1.5))
    return ax


def two_antennas(ax: Axes, neighbour: str) -> Axes:
    """A reading of element 1, with element 2 "open", "shorted", "joined" or on a "second port"."""
    one_of("neighbour", neighbour, ("open", "shorted", "joined", "second port"))
    with sheet(ax, 11) as page:
        page.antenna(0, "1")
        page.antenna(3, "2")
        page.wire(0, -1.5j)
        page.say(-1.5j, "port 1", va="top", **_BOX)
        page.wire(3, 3 - 0.7j)
        if neighbour == "open":
            page.dot(3 - 0.7j, hollow=True)
        elif neighbour == "shorted":
            page.ground(3 - 0.7j)
        elif neighbour == "joined":
            page.dot(-0.7j)
            page.part("line", -0.7j, 3 - 0.7j, "180°")
        else:
            page.wire(3 - 0.7j, 3 - 1.5j)
            page.say(3 - 1.5j, "port 2", va="top", **_BOX)
    ax.set(xlim=(-1, 4.2), ylim=(-2.3, 1.4))
    return ax


def shield_current(ax: Axes) -> Axes:
    """A dipole on coax: the outside of the shield hangs on one arm."""
    with sheet(ax) as page:
        page.part("resistor", 0, -2j, "arm 1: Z/2")
        page.part("resistor", 4.2, 4.2 - 2j, "arm 2: Z/2")
        page.part("resistor", 7.4, 7.4 - 2j, "outside of the\nshield: Zₛ")
        page.wire(0, 1.4)
        page.wire(2.8, 7.4)
        page.dot(4.2)
        for x, name in ((1.4, "inner"), (2.8, "shield")):
            page.dot(x, hollow=True)
            page.say(x + 0.25j, name, va="bottom")
        for x in (0, 4.2, 7.4):
            page.ground(x - 2j)
    ax.set_xlim(right=10.2)
    return ax
