r"""One dipole's little sinusoids, and their reactions with another's.

.. math:: Z_{mn} = j30k \iint (f_m f_n\, G_A - f_m' f_n'\, G_V / k^2)\, dx\, dx'

The singular part of each G is a wave in a uniform medium, and its share is King's formula.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from antlib._types import ComplexArray, RealArray
from antlib.constants import K
from antlib.printed._greens import Table, panels
from antlib.wires._kernel import _parallel

Kernel = Callable[[RealArray], ComplexArray]
_SAMPLES = 1 << 15


@dataclass(frozen=True, eq=False)
class Rule:
    """Points along a dipole, and weights (unknowns, points) for integrals against f and f′."""

    x: RealArray
    current: RealArray
    slope: RealArray


@dataclass(frozen=True, eq=False)
class Strip:
    """The `fine` rule suits any smooth kernel, and the short `coarse` one a distant source."""

    length: float
    radius: float
    nodes: RealArray
    kinks: RealArray
    fine: Rule
    coarse: Rule

    @property
    def unknowns(self) -> int:
        return len(self.nodes) - 2


def segments_for(table: Table, length: float, radius: float) -> int:
    wanted = max(16, 5 * table.wavenumber * length, length / (1.5 * table.thickness))
    return 2 * max(1, min(math.ceil(wanted / 2), int(length / (4 * radius))))


@lru_cache(maxsize=256)
def strip(table: Table, length: float, radius: float, segments: int | None) -> Strip:
    """Equal `segments`; or by default, a mesh with two more nodes by the feed and by each tip."""
    h, k = length / 2, table.wavenumber
    arm = np.linspace(0, h, (segments or segments_for(table, length, radius)) // 2 + 1)
    if segments is None:
        finest = max(length / 512, 2 * radius)
        extra = [x for x in (finest, math.sqrt(finest * arm[1])) if 4 * finest <= arm[1]]
        arm = np.sort([*arm, *extra, *(h - x for x in extra)])
    nodes = np.r_[-arm[:0:-1], arm]
    angle, n = k * np.diff(nodes), np.arange(len(nodes) - 2)
    if angle.max() > 3:
        raise ValueError("segments is too few: each must be shorter than half a wave on the slab.")
    kinks = np.zeros((len(n), len(nodes)))
    kinks[n, n], kinks[n, n + 2] = 1 / np.sin(angle[:-1]), 1 / np.sin(angle[1:])
    kinks[n, n + 1] = -1 / np.tan(angle[:-1]) - 1 / np.tan(angle[1:])

    x, w = panels(nodes, 3 + int(3 * angle.max()))
    beyond = k * np.maximum(x - nodes[:, None], 0)
    fine = Rule(x, kinks @ np.sin(beyond) * w, k * kinks @ (np.cos(beyond) * (beyond > 0)) * w)
    order = 11 + int(0.8 * K * math.sqrt(table.permittivity) * length)
    few = chebpts1(order)
    between = chebvander(x / h, order - 1) @ np.linalg.inv(chebvander(few, order - 1))
    coarse = Rule(h * few, fine.current @ between, fine.slope @ between)
    return Strip(length, radius, nodes, kinks, fine, coarse)


def _summed(kernel: Kernel, one: Rule, two: Rule, dx: RealArray, across: RealArray) -> ComplexArray:
    blocks = []
    for some in np.array_split(
        np.arange(len(dx)), 1 + len(dx) * one.x.size * two.x.size // _SAMPLES
    ):
        along = dx[some, None, None] + two.x - one.x[:, None]
        vector, scalar = kernel(np.hypot(along, across[some, None, None]))
        blocks.append(
            one.current @ vector @ two.current.T - one.slope @ scalar @ two.slope.T / K**2
        )
    return np.asarray(30j * K * np.concatenate(blocks))


def reactions(
    table: Table, one: Strip, two: Strip, offsets: RealArray, part: Kernel | None = None
) -> ComplexArray:
    """A block of the matrix for each of `two`'s offsets (dx, dy) from `one`; or a `part` of it."""
    dx, across = offsets[:, 0], np.hypot(offsets[:, 1], math.hypot(one.radius, two.radius) / 2**0.5)
    gap = np.hypot(np.maximum(abs(dx) - (one.length + two.length) / 2, 0), across)
    far = gap > max(one.length, two.length) / 2
    z = np.empty((len(dx), one.unknowns, two.unknowns), complex)
    z[far] = _summed(part or table.whole, one.coarse, two.coarse, dx[far], across[far])
    dx, across = dx[~far], across[~far]
    z[~far] = _summed(part or table.smooth, one.fine, two.fine, dx, across)
    if part is None and len(dx):
        t, d = np.broadcast_arrays(
            dx[:, None, None] + two.nodes - one.nodes[:, None], across[:, None, None]
        )
        king = _parallel(
            np.array([[table.wavenumber]]), t.reshape(1, -1), np.ones((1, t.size)), d.ravel() ** 2
        )
        z[~far] += K / table.wavenumber * one.kinks @ king.reshape(t.shape) @ two.kinks.T
    return z
