"""Whole feeds, as circuits from the node "in" to the elements "1", "2", …

`reach_deg` is the least electrical length that gets from the common point to each element.
"""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from antlib._checks import each, non_negative, one_of, phasors, positive, single
from antlib._types import ComplexArray, RealArray
from antlib.arrays import feed_point_impedances
from antlib.circuit import GROUND, INPUT, Circuit, Line, Part, Reactance, Resistor
from antlib.circuit._wiring import renamed
from antlib.feeds._networks import Kind, Match, matching_network, shunt_for, voltage_divider
from antlib.lines import Cable, physical_length

_ALIKE = 1e-6
_MOST_CABLES = 4


def _lines(starts: list[str], z0: ArrayLike, length_deg: ArrayLike) -> dict[str, Part]:
    impedances = each("z0", positive("z0", z0), len(starts))
    lengths = each("length_deg", non_negative("length_deg", length_deg), len(starts))
    return {
        f"line {n + 1}": Line(start, str(n + 1), float(impedances[n]), float(lengths[n]))
        for n, start in enumerate(starts)
    }


def line_feed(z0: ArrayLike, length_deg: ArrayLike) -> Circuit:
    """A line to each element, all joined at the input."""
    return Circuit(_lines([INPUT] * non_negative("length_deg", length_deg).size, z0, length_deg))


def wilkinson_feed(z0: float, length_deg: ArrayLike) -> Circuit:
    """A Wilkinson divider for lines of `z0`, then a line of each length to the elements."""
    z0, n = single("z0", positive("z0", z0)), non_negative("length_deg", length_deg).size
    if n < 2:
        raise ValueError("length_deg must give two lines or more, for there to be a divider.")
    outputs = [f"out {k + 1}" for k in range(n)]
    parts: dict[str, Part] = {}
    for k, output in enumerate(outputs, start=1):
        parts[f"arm {k}"] = Line(INPUT, output, z0 * math.sqrt(n), 90)
        parts[f"resistor {k}"] = Resistor(output, "star", z0)
    return Circuit(parts | _lines(outputs, z0, length_deg))


def hybrid_feed(z0: float, length_deg: ArrayLike) -> Circuit:
    """A branch-line 90° hybrid, then lines to two elements. Matched, output 2 lags by 90°."""
    z0 = single("z0", positive("z0", z0))
    ring: dict[str, Part] = {
        "arm 1": Line(INPUT, "out 1", z0 / math.sqrt(2), 90),
        "arm 2": Line("dump", "out 2", z0 / math.sqrt(2), 90),
        "branch 1": Line(INPUT, "dump", z0, 90),
        "branch 2": Line("out 1", "out 2", z0, 90),
        "resistor": Resistor("dump", GROUND, z0),
    }
    return Circuit(ring | _lines(["out 1", "out 2"], z0, length_deg))


def _wanted(currents: ArrayLike, reach_deg: ArrayLike) -> tuple[ComplexArray, RealArray]:
    i = phasors("currents", currents)
    if i.ndim != 1 or not i.size:
        raise ValueError(f"currents must be one row, a value an element; got shape {i.shape}.")
    if np.any(idle := abs(i) <= 1e-12 * abs(i).max()):
        raise ValueError(
            f"currents gives element {np.argmax(idle) + 1} none. Leave it open, and unfed."
        )
    return i, each("reach_deg", non_negative("reach_deg", reach_deg), i.size)


def _impedances(z: ArrayLike, currents: ComplexArray) -> ComplexArray:
    seen = feed_point_impedances(z, currents)
    if seen.ndim != 1:
        raise ValueError("z must be one matrix (n, n): the one at the design frequency.")
    if np.sum(seen.real * abs(currents) ** 2) <= 0:
        raise ValueError("With these currents the array takes no power, so z is not an antenna's.")
    return seen


def _at_least(length_deg: ArrayLike, reach_deg: ArrayLike, step: float) -> RealArray:
    """The shortest of length, length ± step, … that reaches."""
    spare = np.round(np.subtract(length_deg, reach_deg) / step, 12)
    longer: RealArray = np.asarray(length_deg) - step * np.floor(spare)
    return longer


def _forcing_lengths(multiples: RealArray, reach_deg: RealArray) -> RealArray:
    return _at_least(np.where(multiples > 0, 90.0, 270.0), reach_deg, 360)


def _shorter_sign(multiples: RealArray, reach_deg: RealArray) -> int:
    """Reversing every current of a group changes no ratio, and may save cable."""
    return min((1, -1), key=lambda s: abs(multiples) @ _forcing_lengths(s * multiples, reach_deg))


def _is_whole(value: complex) -> bool:
    return abs(value - round(value.real)) < _ALIKE and 1 <= round(abs(value.real)) <= _MOST_CABLES


def _forcing_line(start: str, n: int, z0: float, multiple: float, length_deg: float) -> Line:
    if _is_whole(multiple):
        return Line(start, str(n + 1), z0, float(length_deg), cables=round(abs(multiple)))
    return Line(start, str(n + 1), z0 / abs(float(multiple)), float(length_deg))


def forced_feed(currents: ArrayLike, z0: float, reach_deg: ArrayLike = 0.0) -> Circuit:
    """Odd quarter-wave lines that force currents in or out of phase, whatever the elements are.

    The smallest current has a line of `z0`, and the others lines of lower impedance: up to four
    cables in parallel, where the ratio is a whole number.
    """
    (i, reach), z0 = _wanted(currents, reach_deg), single("z0", positive("z0", z0))
    multiples = i / i[0] * abs(i[0]) / abs(i).min()
    if np.any(off := abs(multiples.imag) > _ALIKE * abs(multiples)):
        raise ValueError(
            f"Forcing gives currents 0° or 180° apart, but element {np.argmax(off) + 1} is at "
            f"{np.angle(multiples[off][0], deg=True):.4g}° to element 1. It needs a network."
        )
    lengths = _forcing_lengths(_shorter_sign(multiples.real, reach) * multiples.real, reach)
    lines = [_forcing_line(INPUT, n, z0, m, lengths[n]) for n, m in enumerate(multiples.real)]
    return Circuit({f"line {n + 1}": line for n, line in enumerate(lines)})


def _groups(currents: ComplexArray) -> dict[complex, list[int]]:
    """The elements that one voltage can force, under the current that one cable then carries."""
    groups: dict[complex, list[int]] = {}
    for n in np.argsort(np.round(abs(currents) / abs(currents).max(), 9), kind="stable"):
        unit = next((u for u in groups if _is_whole(currents[n] / u)), complex(currents[n]))
        groups.setdefault(unit, []).append(int(n))
    return dict(sorted(groups.items(), key=lambda group: min(group[1])))


def l_network_feed(
    z: ArrayLike,
    currents: ArrayLike,
    z0: float,
    reach_deg: ArrayLike = 0.0,
    *,
    kind: Kind = "low-pass",
    input_shunt: bool = True,
) -> Circuit:
    """Forcing lines and L-networks that give any `currents` to the elements whose matrix is `z`.

    Elements whose currents are ±1, ±2, ±3 or ±4 times one value form a group. The first group is
    fed directly if it can be, and each other through a network: ``"series"`` and ``"shunt"``, with
    a number if there are several. The ``"input shunt"`` makes the input a pure resistance.
    """
    one_of("kind", kind, ("low-pass", "high-pass"))
    (i, reach), z0 = _wanted(currents, reach_deg), single("z0", positive("z0", z0))
    seen, groups = _impedances(z, i), _groups(i)
    loads = {u: np.sum(seen[on] * abs(i[on] / u) ** 2) / z0**2 for u, on in groups.items()}

    def skew(unit: complex, common: complex) -> float:
        return abs(math.sin(np.angle(unit / common)))

    # A network cannot change a size alone. If need be, no group is fed directly.
    order = sorted(groups, key=lambda u: abs(loads[u].real) > _ALIKE * abs(loads[u]))
    direct = [u for u in order if all(skew(v, u) > 0.02 for v in groups if v != u)]
    if direct:
        on = groups[direct[0]]
        common = direct[0] * _shorter_sign((i[on] / direct[0]).real, reach[on])
    else:
        trials = order[0] * np.exp(1j * np.radians(np.arange(0, 180, 5)))
        common = max(trials, key=lambda trial: min(skew(u, trial) for u in groups))

    parts: dict[str, Part] = {}
    admittance, networks = 0j, [u for u in groups if u not in direct[:1]]
    for unit, on in groups.items():
        node, volts, through = INPUT, common, complex(loads[unit])
        if unit in networks:
            tag = f" {networks.index(unit) + 1}" if len(networks) > 1 else ""
            coil = (unit / common).imag * loads[unit].real < 0
            node, volts = f"network{tag}", unit if coil == (kind == "low-pass") else -unit
            series, shunt, behind = voltage_divider(loads[unit], volts / common)
            through = complex(behind)
            parts[f"series{tag}"] = Reactance(INPUT, node, float(series))
            parts[f"shunt{tag}"] = Reactance(node, GROUND, float(shunt))
        admittance += through
        for n in sorted(on):
            multiple = (i[n] / volts).real
            length = float(_forcing_lengths(multiple, reach[n]))
            parts[f"line {n + 1}"] = _forcing_line(node, n, z0, multiple, length)
    if input_shunt:
        parts["input shunt"] = Reactance(
            INPUT, GROUND, float(shunt_for(-admittance.imag, admittance))
        )
    return Circuit(parts)


def matching_parts(name: str, match: Match, start: str, end: str) -> dict[str, Part]:
    return {
        f"{name} series": Reactance(start, end, match.series),
        f"{name} shunt": Reactance(end if match.shunt_at == "load" else start, GROUND, match.shunt),
    }


def _voltage_behind(match: Match, load: complex) -> complex:
    """At the input of a matching network whose load carries 1 A."""
    through = 1 - 1j * load * (1 / match.shunt) if match.shunt_at == "load" else 1
    return load + 1j * match.series * through


def broadcast_feed(
    z: ArrayLike, currents: ArrayLike, z0: float, reach_deg: ArrayLike = 0.0
) -> Circuit:
    """The broadcasters' feed: a divider, a flat line and a match for each element.

    Each ``"base"`` network matches its element to the line. Each ``"divider"`` draws that
    element's share of the power, so that the input is `z0` too. The lines' lengths set the phases.
    """
    (i, reach), z0 = _wanted(currents, reach_deg), single("z0", positive("z0", z0))
    seen = _impedances(z, i)
    shares = seen.real * abs(i) ** 2 / np.sum(seen.real * abs(i) ** 2)
    bases = [matching_network(load, z0) for load in seen]
    flat = np.sign(shares) * z0  # an element that returns power sends its wave the other way
    dividers = [matching_network(r, z0 / abs(s)) for r, s in zip(flat, shares, strict=True)]
    volts = [
        i[n] * _voltage_behind(bases[n], seen[n]) / flat[n] * _voltage_behind(dividers[n], flat[n])
        for n in range(i.size)
    ]
    phases, ways = np.angle(volts, deg=True), np.sign(shares)
    options = [_at_least(ways * (common - phases), reach, 360) for common in phases + ways * reach]
    lengths = np.maximum(min(options, key=np.sum), reach)
    parts: dict[str, Part] = {}
    for n, k in enumerate(range(1, i.size + 1)):
        parts |= matching_parts(f"divider {k}", dividers[n], INPUT, f"out {k}")
        parts[f"line {k}"] = Line(f"out {k}", f"base {k}", z0, float(lengths[n]))
        parts |= matching_parts(f"base {k}", bases[n], f"base {k}", str(k))
    return Circuit(parts)


def with_match(feed: Circuit, z: ArrayLike, z0: float = 50.0) -> Circuit:
    """The feed behind an L-network that makes it `z0` at the design frequency.

    The parts are ``"match series"`` and ``"match shunt"``, and the old input is ``"common"``. Any
    ``"input shunt"`` is left out, since the match does its work.
    """
    if "match series" in feed.parts:
        raise ValueError("The feed has a match already.")
    bare = replace(feed, parts={n: p for n, p in feed.parts.items() if n != "input shunt"})
    match = matching_network(complex(bare.solve(z).impedance), z0)
    behind = {name: renamed(part, {INPUT: "common"}) for name, part in bare.parts.items()}
    return replace(feed, parts=matching_parts("match", match, INPUT, "common") | behind)


def with_losses(
    feed: Circuit, cable: Cable, coil_q: float = math.inf, capacitor_q: float = math.inf
) -> Circuit:
    """The feed as built: every line with the loss of `cable`, and every reactance with its Q."""
    if feed.design_hz is None:
        raise ValueError(
            "The loss depends on frequency: give the feed one with feed.at(design_hz)."
        )
    parts = dict(feed.parts)
    for name, part in parts.items():
        if isinstance(part, Line):
            metres = physical_length(part.length_deg, feed.design_hz, cable.velocity_factor)
            parts[name] = replace(part, loss_db=float(cable.loss_db(metres, feed.design_hz)))
        elif isinstance(part, Reactance):
            parts[name] = replace(part, q=coil_q if part.ohms > 0 else capacitor_q)
    return feed.with_parts(parts)
