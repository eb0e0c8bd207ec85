"""Kirchhoff's current law at every node, and each part's own law, solved together."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike

from antlib._checks import ROUNDING, matrix, positive, quotient, single, together
from antlib._types import ComplexArray, RealArray, unwrap
from antlib.circuit import _wiring
from antlib.circuit._parts import (
    GROUND,
    Capacitor,
    Inductor,
    Line,
    Part,
    Ports,
    Reactance,
    relation,
)

_OHMS = 50.0  # currents are solved for as this many volts an ampere, to balance the matrix
_SINGULAR = 1e12
_MOST_ENTRIES = 50_000_000


@dataclass(frozen=True, eq=False)
class Solution:
    """A solved circuit. In a sweep, frequency is the leading axis of everything.

    Attributes
    ----------
    currents
        Into the elements, (…, n).
    input_voltage, input_current
        At the node ``"in"``.
    voltage, current
        By part: across it and into it at its `start`. A line or a matrix has one for each port.
    watts
        By part: the mean power that it takes. The elements together are ``"array"``.
    """

    currents: ComplexArray
    input_voltage: ComplexArray
    input_current: ComplexArray
    voltage: Mapping[str, ComplexArray]
    current: Mapping[str, ComplexArray]
    watts: Mapping[str, RealArray]

    @property
    def impedance(self) -> ComplexArray:
        """What the generator sees."""
        idle = abs(self.input_current) * _OHMS <= ROUNDING * abs(self.input_voltage)
        why = "The circuit draws no current, so its input impedance is given as nan."
        return quotient(self.input_voltage, self.input_current, idle, why)

    @property
    def input_watts(self) -> RealArray:
        return (self.input_voltage * self.input_current.conj()).real / 2


@dataclass(frozen=True, eq=False)
class Circuit:
    """Named `parts`, joined wherever they name the same node.

    The generator is between ``"in"`` and ``"ground"``, and the elements are at ``"1"``, ``"2"``
    and so on. Lengths in degrees and reactances in ohms hold at `design_hz`, which is needed only
    for a sweep, or for parts given in henries and farads.
    """

    parts: Mapping[str, Part]
    design_hz: float | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.parts, Mapping):
            raise ValueError('parts must be a dict of named parts, such as {"coax": Line(…)}.')
        object.__setattr__(self, "parts", MappingProxyType(dict(self.parts)))
        for name, part in self.parts.items():
            _wiring.pairs(name, part)
        if self.design_hz is not None:
            single("design_hz", positive("design_hz", self.design_hz))

    def at(self, design_hz: float) -> "Circuit":
        """The same design, built for this frequency."""
        return replace(self, design_hz=design_hz)

    def with_parts(self, parts: Mapping[str, Part]) -> "Circuit":
        """A copy with `parts` added, or put in the place of those of the same name."""
        return replace(self, parts={**self.parts, **parts})

    def changed(self, name: str, **values: object) -> "Circuit":
        """A copy with one part altered, as in ``feed.changed("series", ohms=30)``."""
        if name not in self.parts:
            raise ValueError(f"There is no part {name!r}; there are {', '.join(self.parts)}.")
        return self.with_parts({name: replace(self.parts[name], **values)})  # type: ignore[arg-type]

    def switched(self, elements: Sequence[int]) -> "Circuit":
        """A copy whose outputs 1, 2, … go to these `elements` instead, as by a relay."""
        if sorted(elements) != list(range(1, len(elements) + 1)):
            raise ValueError(f"elements must hold each of 1 to {len(elements)}; got {elements}.")
        names = {str(old): str(new) for old, new in enumerate(elements, start=1)}
        return replace(self, parts={n: _wiring.renamed(p, names) for n, p in self.parts.items()})

    def solve(
        self,
        z: ArrayLike | None = None,
        frequency_hz: ArrayLike | None = None,
        *,
        watts: float | None = None,
    ) -> Solution:
        """Every voltage and current, for 1 V at the input or for so many `watts`.

        Parameters
        ----------
        z
            The elements' impedance matrix (n, n), or one for each frequency (…, n, n).
        frequency_hz
            By default, the design frequency.
        """
        parts = dict(self.parts)
        if z is not None:
            if "array" in parts:
                raise ValueError('"array" is the name of the elements; call that part another.')
            z = matrix("z", z)
            parts["array"] = Ports([str(n + 1) for n in range(z.shape[-1])], z)
        ratio, hz = self._frequencies(frequency_hz)
        stacks = {
            f"the leading axes of the z of {name!r}": np.asarray(part.z)[..., 0, 0]
            for name, part in parts.items()
            if isinstance(part, Ports)
        }
        ratio, hz, *_ = together(frequency_hz=ratio, design_hz=hz, **stacks)
        return _solve(parts, ratio, hz, watts)

    def _frequencies(self, frequency_hz: ArrayLike | None) -> tuple[RealArray, RealArray]:
        given = self.design_hz if frequency_hz is None else frequency_hz
        for name, part in self.parts.items():
            if given is None and isinstance(part, Inductor | Capacitor):
                raise ValueError(f"The reactance of {name!r} depends on frequency_hz; give one.")
            if given is not None and self.design_hz is None and isinstance(part, Line | Reactance):
                raise ValueError(
                    f"{name!r} is given at the design frequency, and the circuit has none. "
                    "Say what it is with circuit.at(design_hz)."
                )
        hz = positive("frequency_hz", 1.0 if given is None else given)
        return np.asarray(hz / (self.design_hz or 1.0)), hz


def _solve(
    parts: dict[str, Part], ratio: RealArray, hz: RealArray, watts: float | None
) -> Solution:
    """The unknowns are the node voltages, each port's current, and the generator's current."""
    nodes = _wiring.nodes(parts)
    ports = [(name, pair) for name, part in parts.items() for pair in _wiring.pairs(name, part)]
    labels = [f"node {node!r}" for node in nodes]
    incidence = np.zeros((len(nodes) + sum(pair is None for _, pair in ports), len(ports)))
    for column, (name, pair) in enumerate(ports):
        if pair is None:  # a node of its own, from which no current can leave
            incidence[len(labels), column] = 1
            labels.append(f"the open end of {name!r}")
        for node, sign in zip(pair or (), (1, -1), strict=False):
            if node != GROUND:
                incidence[nodes.index(node), column] += sign
    n = len(labels)
    labels += [*(repr(name) for name, _ in ports), "the generator"]
    if ratio.size * len(labels) ** 2 > _MOST_ENTRIES:
        raise ValueError(
            f"{ratio.size} frequencies of {len(labels)} unknowns are too many at once; "
            f"solve at most {_MOST_ENTRIES // len(labels) ** 2} at a time."
        )

    system = np.zeros((*ratio.shape, len(labels), len(labels)), complex)
    system[..., :n, n:-1] = incidence
    system[..., 0, -1], system[..., -1, 0] = -1, 1
    spans, used = {}, 0
    for name, part in parts.items():
        a, b = relation(part, ratio, hz)
        size = np.maximum(abs(a), abs(b) / _OHMS).max(axis=-1, keepdims=True)
        spans[name] = span = slice(used, used := used + a.shape[-1])
        rows = slice(n + span.start, n + span.stop)
        system[..., rows, :n] = np.tensordot(a / size, incidence[:, span].T, 1)
        system[..., rows, rows] = b / (_OHMS * size)
    unknowns = _unknowns(system, labels, hz if np.any(hz != 1) else None)

    if watts is not None:
        taken = unknowns[..., -1:].real / (2 * _OHMS)
        if np.any(taken * _SINGULAR <= abs(unknowns).max(axis=-1, keepdims=True) / _OHMS):
            raise ValueError("The circuit takes no power, so watts cannot be set; add a load.")
        unknowns = unknowns * np.sqrt(single("watts", positive("watts", watts)) / taken)
    volts, amps = unknowns[..., :n] @ incidence, unknowns[..., n:-1] / _OHMS
    power = (volts * amps.conj()).real / 2
    own = {k: s if isinstance(parts[k], Line | Ports) else s.start for k, s in spans.items()}
    return Solution(
        currents=amps[..., spans.get("array", slice(0))],
        input_voltage=unwrap(unknowns[..., 0]),
        input_current=unwrap(unknowns[..., -1] / _OHMS),
        voltage={name: unwrap(volts[..., at]) for name, at in own.items()},
        current={name: unwrap(amps[..., at]) for name, at in own.items()},
        watts={name: power[..., span].sum(axis=-1) for name, span in spans.items()},
    )


def _unknowns(system: ComplexArray, labels: list[str], hz: RealArray | None) -> ComplexArray:
    """Solve for 1 V. A second, arbitrary drive shows up any mode that nothing holds in check."""
    drives = np.zeros((len(labels), 2), complex)
    drives[-1, 0], drives[:, 1] = 1, np.exp(1j * np.arange(len(labels)) ** 2)
    with suppress(np.linalg.LinAlgError):
        both = np.linalg.solve(system, drives)
        if np.all(abs(both) < _SINGULAR):
            return np.asarray(both[..., 0], complex)
    stack = system.reshape(-1, len(labels), len(labels))
    worst = int(np.argmin(np.linalg.svd(stack, compute_uv=False)[:, -1]))
    mode = abs(np.linalg.svd(stack[worst])[2][-1])
    culprits = ", ".join(dict.fromkeys(np.array(labels)[mode > 1e-3 * mode.max()]))
    where = "" if hz is None else f" at {hz.flat[worst] / 1e6:g} MHz"
    raise ValueError(
        f"The circuit is singular{where}: nothing limits the current or voltage in {culprits}. "
        "Look there for a short circuit or a lossless resonance, and add a little loss."
    )
