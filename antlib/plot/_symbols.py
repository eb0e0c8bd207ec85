"""Circuit symbols between given points, drawn by schemdraw. A point is the complex x + jy."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import pairwise

import schemdraw
import schemdraw.elements as elements
from matplotlib.axes import Axes

from antlib.plot.style import CURRENT, INK


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


class Sheet:
    """A drawing in which a part is about two units long."""

    def __init__(self, ax: Axes, type_size: float) -> None:
        self._ax, self._size = ax, type_size
        self.drawing = schemdraw.Drawing(canvas=ax, show=False, color=INK, lw=1.7)

    def say(
        self, at: complex, words: str, ha: str = "center", va: str = "center", **style: object
    ) -> None:
        look = {"fontsize": self._size, "parse_math": words.startswith("$"), **style}
        self._ax.text(*_xy(at), words, look, ha=ha, va=va)

    def wire(self, *points: complex) -> None:
        for start, end in pairwise(points):
            if start != end:
                self.drawing.add(elements.Line().endpoints(_xy(start), _xy(end)))

    def dot(self, at: complex, hollow: bool = False) -> None:
        self.drawing.add(elements.Dot(open=hollow, radius=0.08).at(_xy(at)))

    def ground(self, at: complex) -> None:
        self.drawing.add(elements.Ground(lead=False).right().at(_xy(at)))

    def antenna(self, at: complex, name: str) -> None:
        self.drawing.add(elements.Antenna().right().at(_xy(at)).color(CURRENT))
        self.say(at + 0.5 + 0.55j, name, "left", color=CURRENT, fontweight="bold")

    def part(self, kind: str, start: complex, end: complex, label: str = "") -> None:
        """A "line", "coil", "capacitor", "resistor" or "wire", labelled above or to the right."""
        makers: dict[str, Callable[[], elements.Element2Term]] = {
            "line": lambda: elements.Coax(
                length=min(abs(end - start), 2.6), radius=0.17, leadlen=0.3
            ),
            "coil": elements.Inductor,
            "capacitor": elements.Capacitor,
            "resistor": elements.Resistor,
            "wire": elements.Line,
        }
        self.drawing.add(makers[kind]().endpoints(_xy(start), _xy(end)))
        if start.real == end.real:
            self.say((start + end) / 2 + 0.38, label, "left")
        else:
            self.say((start + end) / 2 + 0.3j, label, va="bottom")

    def switch(self, pole: complex, closed: complex, other: complex) -> None:
        """A change-over contact, resting on `closed`."""
        self.drawing.add(elements.Line(lw=2.6).endpoints(_xy(pole), _xy(closed)))
        for contact in (pole, closed, other):
            self.dot(contact, hollow=True)


@contextmanager
def sheet(ax: Axes, type_size: float = 12) -> Iterator[Sheet]:
    page = Sheet(ax, type_size)
    yield page
    page.drawing.draw(show=False)
    box = page.drawing.get_bbox()
    ax.set(xlim=(box.xmin - 0.6, box.xmax + 0.9), ylim=(box.ymin - 0.2, box.ymax + 0.5))
    ax.set_aspect("equal")
    ax.set_axis_off()
