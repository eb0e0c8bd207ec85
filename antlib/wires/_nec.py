"""A solved model as a NEC-2 deck, for nec2c, xnec2c or 4nec2.

NEC puts a gap at the middle of a segment, so each feed and load gets a one-segment wire of its
own. A gap at a junction or at the ground must move half a segment, so then all are made short:
NEC dislikes a change of length where wires meet.
"""

import math
import textwrap
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from antlib._checks import positive, single
from antlib._types import RealArray
from antlib.constants import SPEED_OF_LIGHT
from antlib.wires._solution import Solution


def card(name: str, *values: float) -> str:
    return " ".join([name, *(f"{value:z.8g}" for value in values)])


@dataclass
class Deck:
    """Cards before and after the end of the geometry, and the tag of each feed and load."""

    geometry: list[str] = field(default_factory=list)
    control: list[str] = field(default_factory=list)
    tags: list[int] = field(default_factory=list)

    def add_wire(self, start: RealArray, end: RealArray, segments: int, radius: float) -> int:
        self.geometry.append(card("GW", len(self.geometry) + 1, segments, *start, *end, radius))
        return len(self.geometry)

    def text(self, title: str, *closing: str) -> str:
        """The title is folded into comment cards, so that nothing in it can pass for another."""
        words = "".join(c if c.isprintable() else " " for c in title).encode("ascii", "replace")
        remarks = [f"CM {line}" for line in textwrap.wrap(words.decode(), 72)]
        return "\n".join([*remarks, "CE", *self.geometry, *self.control, *closing, "EN", ""])


def _cut(length: float, gaps: list[float], longest: float) -> dict[float, tuple[float, float]]:
    """The stretch of wire that each gap takes up."""
    stops, spans = sorted({0.0, *gaps, length}), {}
    for gap in gaps:
        room = min(
            abs(stop - gap) * (2 if stop in (0, length) and stop not in gaps else 2 / 3)
            for stop in stops
            if stop != gap
        )
        size = (
            room / (2 * math.ceil((room / longest - 1) / 2) + 1)
            if 0 < gap < length
            else min(longest, room / 2)
        )
        start = min(max(gap - size / 2, 0), length - size)
        spans[gap] = start, start + size
    return spans


def antenna_deck(solution: Solution, segments_per_wavelength: float) -> Deck:
    """The wires, the ground and the loads."""
    name, model, deck = "segments_per_wavelength", solution._model, Deck()
    density, layout = single(name, positive(name, segments_per_wavelength)), model.layout
    wavelength, tags = SPEED_OF_LIGHT / solution.frequency_hz.max(), {}
    usual = min(wavelength / density, layout.lengths.sum() / 15)
    if any(at in (0, layout.lengths[piece]) for piece, at in layout.gaps):
        usual = min(usual, max(usual / 2, layout.lengths.sum() / 600))
    for piece, (length, radius) in enumerate(zip(layout.lengths, layout.radius, strict=True)):
        gaps, (start, end) = [at for n, at in layout.gaps if n == piece], layout.ends[piece]
        longest = max(usual, 5 * radius)
        spans = _cut(length, gaps, longest)
        for a, b in pairwise(sorted({0, length, *(x for span in spans.values() for x in span)})):
            if b - a > 1e-9 * length:
                gap = next(
                    (at for at, span in spans.items() if span[0] < (a + b) / 2 < span[1]), None
                )
                segments = math.ceil((b - a) / longest - 1e-6) if gap is None else 1
                ends = (start + (end - start) * x / length for x in (a, b))
                tags[piece, gap] = deck.add_wire(next(ends), next(ends), segments, radius)
    deck.tags = [tags[gap] for gap in layout.gaps]
    deck.control = ["GE 1", "GN 1"] if model.ground == "perfect" else ["GE 0"]
    if model.conductivity is not None:
        deck.control += [card("LD", 5, 0, 0, 0, model.conductivity)]
    for load, tag in zip(model.loads, deck.tags[len(model.feeds) :], strict=True):
        ohms, farads = complex(load.impedance), load.capacitance_f
        if ohms:
            deck.control.append(card("LD", 4, tag, 1, 1, ohms.real, ohms.imag))
        if load.inductance_h or farads < math.inf:
            deck.control.append(
                card("LD", 0, tag, 1, 1, 0, load.inductance_h, farads if farads < math.inf else 0)
            )
    return deck


def pattern_card(grounded: bool) -> str:
    return card("RP", 0, 19 if grounded else 37, 73, 1000, 0, 0, 5, 5)


def nec_deck(
    solution: Solution, title: str = "antlib", *, segments_per_wavelength: float = 80
) -> str:
    """The text of a deck that gives the same impedances and pattern, at each frequency.

    NEC-2 has only voltage sources, so a forced current becomes the voltage that it took here.
    """
    deck, runs = antenna_deck(solution, segments_per_wavelength), []
    for hz, voltages in zip(solution.frequency_hz.ravel(), solution._volts, strict=True):
        runs.append(card("FR", 0, 1, 0, 0, hz / 1e6, 0))
        floor = 1e-10 * np.abs(voltages).max()  # NEC would read 0 V as 1 V
        for tag, volts in zip(deck.tags, voltages, strict=False):
            runs.append(card("EX", 0, tag, 1, 0, volts.real or floor, volts.imag))
        runs.append(pattern_card(solution.ground == "perfect"))
    return deck.text(title, *runs)
