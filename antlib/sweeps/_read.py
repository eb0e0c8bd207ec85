"""From a file to a sweep, with no matrix passed off as measured that was not."""

from dataclasses import replace

import numpy as np

from antlib._checks import count, positive, single, warn
from antlib._reading import Source, read_text
from antlib._types import BoolArray, ComplexArray
from antlib.sweeps import _table, _touchstone
from antlib.sweeps._cells import Raw, refuse_where
from antlib.sweeps._sweep import Sweep, divide, same_frequencies, z_from_s

MAX_BYTES = 100_000_000
MAX_LINES = 1_000_000

_CURE = (
    "so no Z matrix follows. Swap the two cables, sweep again, and give that file as reverse=…; "
    "or, if the two antennas are alike, say so with assume_symmetric=True."
)


def _load(source: Source, name: str | None, z0: float | None) -> Raw:
    text = read_text(source, MAX_BYTES, MAX_LINES, name)
    if _touchstone.is_touchstone(text):
        raw = _touchstone.read(text)
        if z0 is not None and np.any(raw.z0 != z0):
            raise text.fault(None, f"it states its own reference, so leave out z0={z0:g}.")
    else:
        raw = _table.read(text, z0)
    f = raw.frequency_hz
    refuse_where(text, raw.lines, (f < 0) | np.isinf(f), "the frequency is negative or infinite.")
    order = np.argsort(f, kind="stable")
    lines = [raw.lines[n] for n in order]
    return replace(raw, lines=lines, frequency_hz=f[order], values=raw.values[order])


def _unmeasured(raw: Raw) -> BoolArray:
    """Entries that are absent, or that hold a filler throughout: zero, or 0 dB at 0°."""
    missing = np.asarray(np.isnan(raw.values).any(axis=0))
    if raw.kind == "s" and len(missing) > 1:
        missing |= (abs(raw.values) <= 1e-9).all(axis=0) | (raw.values == 1).all(axis=0)
    return missing


def _names(raw: Raw, entries: BoolArray) -> str:
    return " and ".join(f"{raw.kind.upper()}{p + 1}{q + 1}" for p, q in np.argwhere(entries))


def _driven_column(raw: Raw) -> ComplexArray:
    """Reflection and transmission (points, 2), from whichever port was driven."""
    if raw.kind != "s" or len(raw.z0) != 2:
        raise raw.text.fault(None, "with reverse=…, both files must hold two-port S data.")
    missing = _unmeasured(raw)
    if missing.any(axis=0).all():
        raise raw.text.fault(None, f"{_names(raw, missing)} were not measured. Sweep S11 and S21.")
    return raw.values[:, ::-1, 1] if missing[:, 0].any() else raw.values[:, :, 0]


def _joined(forward: Raw, back: Raw) -> ComplexArray:
    same_frequencies([(raw.text.name, raw.frequency_hz) for raw in (forward, back)])
    there, again = _driven_column(forward), _driven_column(back)
    if len({*forward.z0, *back.z0}) > 1:
        raise back.text.fault(None, f"its reference differs from that of {forward.text.name}.")
    if np.array_equal(there, again):
        raise back.text.fault(None, f"it is the same sweep as {forward.text.name}, {_CURE}")
    return np.stack([there, again[:, ::-1]], axis=-1)


def _completed(raw: Raw, assume_symmetric: bool) -> tuple[ComplexArray, bool]:
    """The full matrices, and whether symmetry had to be assumed."""
    values, missing, line = raw.values, _unmeasured(raw), raw.lines[0]
    apart = ~np.eye(len(missing), dtype=bool)
    if missing.any() and (missing == apart).all() and not values[:, apart].any():
        warn(f"{raw.text.name}: {_names(raw, missing)} are zero. Was any coupling measured?")
        return values, False
    two = raw.kind == "s" and len(missing) == 2
    copied = two and not raw.triangular and np.array_equal(values, values[:, ::-1, ::-1])
    if not (missing.any() or copied):
        return values, False
    if not two or (missing & missing[::-1, ::-1]).any():
        cause = f"{_names(raw, missing)} are missing or zero, so no Z matrix follows."
        raise raw.text.fault(line, f"{cause} Measure them, or save one port as a one-port file.")
    if assume_symmetric:
        return np.where(missing, values[:, ::-1, ::-1], values), True
    if copied:
        raise raw.text.fault(line, f"S22 and S12 are mere copies of S11 and S21, {_CURE}")
    cause = f"this is a one-path sweep, with nothing or zeros for {_names(raw, missing)}"
    raise raw.text.fault(line, f"{cause}, {_CURE}")


def read_sweep(
    source: Source,
    *,
    reverse: Source | None = None,
    assume_symmetric: bool = False,
    ports: int | None = None,
    z0: float | None = None,
    name: str | None = None,
) -> Sweep:
    """Read a Touchstone or CSV file, given as a path, bytes or an open file.

    Parameters
    ----------
    reverse
        For a one-path analyser such as a NanoVNA: a second sweep, with the ports exchanged.
    assume_symmetric
        Instead of that, take the unmeasured S22 to be S11, and S12 to be S21.
    ports
        Refuse a file that does not have this many.
    z0
        The reference resistance of S in a CSV file that states none; by default 50 Ω.
    name
        What to call the file. An ending such as .s2p also says how many ports to expect.

    Raises
    ------
    ValueError
        With the file, the line and the cause, if no trustworthy Z matrix follows from it.
    """
    z0 = None if z0 is None else single("z0", positive("z0", z0))
    raw = _load(source, name, z0)
    if ports is not None and count("ports", ports, 64) != len(raw.z0):
        cause = f"it has {len(raw.z0)} port{'s' * (len(raw.z0) > 1)}, but {ports} is needed here."
        raise raw.text.fault(raw.lines[0], cause)
    if reverse is None:
        values, assumed = _completed(raw, assume_symmetric)
    else:
        label = None if isinstance(reverse, str) or hasattr(reverse, "name") else "the reverse file"
        values, assumed = _joined(raw, _load(reverse, label, z0)), False

    notes = []
    if raw.kind == "s" and (active := (abs(values) > 1 + 1e-12).any(axis=(1, 2))).any():
        notes.append(
            f"|S| is above 1 at {active.sum()} of {active.size} points, first at line "
            f"{raw.lines[int(np.argmax(active))] + 1}, so a resistance may come out negative. "
            "Check the calibration."
        )
    if (again := np.diff(raw.frequency_hz) == 0).any():
        notes.append(
            f"Line {raw.lines[np.argmax(again) + 1] + 1} repeats a frequency. All are kept."
        )
    if notes:
        warn(f"{raw.text.name}: {' '.join(notes)}")
    if raw.kind == "y":
        values = divide(values, np.eye(len(raw.z0)) + 0 * values)
    z = z_from_s(values, raw.z0) if raw.kind == "s" else values
    return Sweep(raw.frequency_hz, z, raw.text.name, assumed_symmetric=assumed)
