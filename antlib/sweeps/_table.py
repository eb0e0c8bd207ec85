"""CSV and other tables: a header that names the columns, then a row for each frequency."""

import csv
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from antlib._checks import warn
from antlib._reading import Text
from antlib._types import ComplexArray, RealArray
from antlib.sweeps._cells import Raw, Row, numbers, plain, refuse_where
from antlib.sweeps._headings import Column, is_unit, meaning

_COMMENT = re.compile(r'"?(?:[!%]|//|#(?![A-Z/0]{3,6}[!?]|N/A|#{3,}[,;\t]))')  # not #DIV/0!
_NUMERIC = re.compile(r"\(?[-+]?[.,]?\d")
_MARKER = re.compile(r'"?(?:begin|end)\b|```|[-=|: ]+$', re.I)
_COMPLEX = re.compile(r"\(?(.*?[\d.])\s*([-+])\s*(?:[ij]\s*(.+?)|(.+?)\s*[ij])\)?", re.I)
_REFERENCE = re.compile(
    r"(?:z_?[0o]|zref|ref(?:erence|\.)?(?: (?:impedance|resistance))?|system impedance)"
    r"\s*(?:[(\[](?:ohms?|Ω)[)\]])?[\s:=;,\"]+(\d+(?:[.,]\d+)?)\s*(?:ohms?|Ω)?",
    re.I,
)
_EXAMPLE = "Head the columns like 'Frequency (MHz), R, X' or 'Frequency (Hz), Re S11, Im S11'."
_SEARCHED, _LONGEST = 1000, 10_000
_PAIRS = (("re", "im"), ("mag", "deg"), ("mag", "rad"), ("db", "deg"), ("db", "rad"), ("",))


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return line.replace('"', " ").split()
    if '"' not in line or len(line) > _LONGEST:
        return [cell.strip() for cell in line.split(delimiter)]
    return [c.strip() for c in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))]


def _delimiter(row: str) -> str:
    unquoted = re.sub(r'"[^"]*"', "0", row)
    spaced = len(unquoted.split()) > 1 and not re.search(r",\s|\s,|,\S*,", unquoted)
    return next((d for d in ";\t|" if d in unquoted), " " if spaced or "," not in unquoted else ",")


def _is_row(line: str) -> bool:
    return sum(bool(_NUMERIC.match(cell)) for cell in _split(line, _delimiter(line))) >= 2


def _trimmed(cells: list[str]) -> list[str]:
    return cells[: max((n + 1 for n, cell in enumerate(cells) if cell), default=0)]


def _headings(line: str) -> list[str]:
    """A header's own delimiter may differ from that of its rows."""
    line = re.sub(r"^(?:[!#%]+|//)\s*(?:data\s+)?", "", line, flags=re.I)
    line = re.sub(r"(?<=\(\d),(?=\d\))", "", line)  # S(1,1)
    outside = re.sub(r'"[^"]*"', "", line)
    for delimiter in (";", "\t", " | ", ","):
        if delimiter in outside:
            return _trimmed(_split(line, delimiter.strip(" ")))
    if "|" in outside and not re.search(r"\|\w{1,3}\|(?!\w)", outside):
        return _trimmed(_split(line, "|"))
    return re.findall(r"[^\s(\[]+(?:\s*[(\[][^)\]]*[)\]])*", line)


def _header(text: Text, lines: list[tuple[int, str]]) -> tuple[int, list[str], int, str]:
    """The header's line and its headings, the line after it, and a row of numbers."""
    top = [(n, line) for n, line in lines[:_SEARCHED] if len(line) <= _LONGEST]
    rows = [at for at, (_, line) in enumerate(top) if not _COMMENT.match(line) and _is_row(line)]
    found = []
    for at, (n, line) in enumerate(top):
        start = next((row for row in rows if row > at), None)
        if start is None or at in rows:
            continue
        headings = _headings(line)
        kinds = {column.kind for column in map(meaning, headings) if column}
        if "f" in kinds and len(headings) > 1:
            under, body = _headings(top[at + 1][1]), at + 1
            if body < start and all(map(is_unit, under)):
                units, body = under + [""] * len(headings), body + 1
                headings = [f"{name} {unit}" for name, unit in zip(headings, units, strict=False)]
            rank = len(kinds) > 1, -start, not all(map(is_unit, headings)), not _COMMENT.match(line)
            found.append((rank, n, headings, top[body][0], top[start][1]))
    if found:
        return max(found)[1:]
    if not rows:
        raise text.fault(None, "there are no rows of numbers, so it is empty or is no sweep.")
    above = top[max(rows[0] - 1, 0)][0]
    raise text.fault(above, f"no header gives the frequency's unit and the columns. {_EXAMPLE}")


def _columns(
    text: Text, line: int, headings: list[str]
) -> tuple[int, float, dict[Column, list[int]]]:
    """Where the frequency is, its unit, and where every other meaning is."""
    places: dict[Column, list[int]] = {}
    before, frequencies = None, []
    for at, column in enumerate(map(meaning, headings)):
        if column and not column.kind and before and before.kind in ("s", "z", "y"):
            column = replace(before, part=column.part, scale=column.scale)
        if column and column.kind == "f":
            frequencies.append((at, column.scale))
        elif column:
            places.setdefault(column, []).append(at)
        before = column
    if known := [(at, unit) for at, unit in frequencies if unit]:
        return *known[0], places
    for stated in text.lines[:line] + text.lines[line : line + 5]:  # as Keysight's handhelds do
        if re.match(r"!\s*freq unit\b", stated, re.I) and (f := meaning(stated)) and f.scale:
            return frequencies[0][0], f.scale, places
    raise text.fault(line, f"the frequency has no unit. {_EXAMPLE}")


def _entries(
    text: Text, line: int, places: dict[Column, list[int]], first: Sequence[str]
) -> tuple[str, dict[tuple[int, int], list[tuple[Column, int]]]]:
    """The kind of data that the table gives most fully, and the columns of each entry."""
    whole: dict[str, dict[tuple[int, int], list[Column]]] = {"z": {}, "s": {}, "y": {}}
    named = {(c.kind, c.entry, c.part): c for c in places}
    for kind, entry in dict.fromkeys((c.kind, c.entry) for c in places if c.kind in whole):
        for pair in _PAIRS:
            columns = [named[kind, entry, part] for part in pair if (kind, entry, part) in named]
            if len(columns) == len(pair) and (
                len(pair) == 2 or _COMPLEX.fullmatch(first[places[columns[0]][0]])
            ):
                whole[kind].setdefault(entry, columns)
    kind = max(whole, key=lambda kind: len(whole[kind]))
    begun = {column.entry for column in places if column.kind == kind}
    if not whole[kind] or begun - set(whole[kind]):
        if any(not column.kind and column.part in ("re", "im") for column in places):
            raise text.fault(line, f"the columns do not say if they are S or Z. {_EXAMPLE}")
        raise text.fault(
            line,
            "it gives a magnitude without its phase, or one part without the other, so no "
            f"impedance follows. Export complex data. {_EXAMPLE}",
        )
    for column in (column for columns in whole[kind].values() for column in columns):
        if len(places[column]) > 1:
            raise text.fault(line, "two columns hold the same quantity. Keep one sweep to a file.")
        if column.scale is None:
            raise text.fault(line, "an impedance has a unit that is unclear. Give it in ohms.")
    return kind, {e: [(c, places[c][0]) for c in columns] for e, columns in whole[kind].items()}


def _halves(text: Text, line: int, cell: str) -> list[str]:
    if not (found := _COMPLEX.fullmatch(cell[:100])):
        raise text.fault(line, f"{cell[:40]!r} is not a complex number.")
    return [found[1], found[2] + (found[3] or found[4])]


def _phasors(columns: list[Column], a: RealArray, b: RealArray) -> ComplexArray:
    first, second = columns[0], columns[-1]
    if first.part in ("re", ""):
        return np.asarray(a * (first.scale or 1) + 1j * b * (second.scale or 1), complex)
    size = 10 ** (a / 20) if first.part == "db" else a * (first.scale or 1)
    return np.asarray(size * np.exp(1j * (b if second.part == "rad" else np.radians(b))), complex)


def _reference(text: Text, header: int, given: float | None) -> float:
    """A line of its own above the header may state it, and so may the header. A comment may not."""
    if given is not None:
        return given
    for n, line in enumerate(map(plain, text.lines[: header + 1])):
        found = _REFERENCE.fullmatch(line.strip('!#%/";, \t'))
        if n == header:
            found = _REFERENCE.search(line) or re.search(r"\b(\d+(?:\.\d+)?) ?(?:[oO]hm|Ω)", line)
        if found and (ohms := float(found[1].replace(",", "."))) not in (0, 50):
            if n == header or not _COMMENT.match(line):
                return ohms
            warn(f"{text.name}, line {n + 1}: S is read against 50 Ω. If not, give z0={ohms:g}.")
    return 50.0


def read(text: Text, z0: float | None) -> Raw:
    lines = [
        (n, plain(x.replace("\t", "\0")).replace("\0", "\t")) for n, x in enumerate(text.lines)
    ]
    lines = [(n, line) for n, line in lines if line.strip('";,|\t ') and not _MARKER.match(line)]
    header, headings, start, sample = _header(text, lines)
    delimiter, width = _delimiter(sample), len(headings)
    rows: list[Row] = []
    for n, line in lines:
        if n >= start and not _COMMENT.match(line):
            cells = _split(line if '"' in line else re.split(r"\s[!#]", line)[0], delimiter)
            if len(cells) < width or any(cells[width:]):
                cause = f"the row has {len(_trimmed(cells))} values, under {width} headings"
                raise text.fault(n, f"{cause}. Mend that row, or delete it.")
            rows.append((n, cells))
    at, unit, places = _columns(text, header, headings)
    kind, entries = _entries(text, header, places, rows[0][1])
    stated = places.get(Column("z0"), [])[:1] if kind == "s" and z0 is None else []

    def picked(n: int, cells: Sequence[str]) -> list[str]:
        found = [cells[at]]
        for columns in entries.values():
            pair = [cells[place] for _, place in columns]
            found += pair if len(pair) == 2 else _halves(text, n, pair[0])
        return found + [cells[place] for place in stated]

    where = [n for n, _ in rows]
    table = numbers(text, [(n, picked(n, cells)) for n, cells in rows], delimiter == ";")
    if len(entries) == 1 and (only := next(iter(entries)))[0] == only[1]:
        entries = {(0, 0): entries[only]}
    ports = 1 + max(map(max, entries))
    values = np.full((len(rows), ports, ports), complex(np.nan))
    for n, ((p, q), columns) in enumerate(entries.items()):
        (a, b), part = table[:, 1 + 2 * n : 3 + 2 * n].T, columns[0][0].part
        bad = np.isinf(b) | (a > 400 if part == "db" else np.isinf(a) | (a < 0) & (part == "mag"))
        refuse_where(text, where, bad, f"a value does not suit {headings[columns[0][1]]!r}.")
        values[:, p, q] = _phasors([column for column, _ in columns], a, b)
    if stated:
        z0, bad = float(table[0, -1]), (table[:, -1] != table[0, -1]) | (table[:, -1] <= 0)
        refuse_where(text, where, bad, "the reference must be one positive resistance throughout.")
    reference = _reference(text, header, z0) if kind == "s" else 50.0
    return Raw(text, where, table[:, 0] * unit, kind, values, np.full(ports, reference))
