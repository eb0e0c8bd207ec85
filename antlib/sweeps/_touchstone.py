"""Touchstone 1 and 2. We check the file and rewrite it plainly, and scikit-rf reads that.

Given the original it would act on comments, take descending rows for noise data, and run short
rows together. It is told that all data is S, since it scales version 1 Y data as if it were Z.
"""

import io
import math
import re
from dataclasses import dataclass, field

import numpy as np

from antlib._checks import warn
from antlib._reading import Text
from antlib._types import RealArray
from antlib.sweeps._cells import UNITS, Raw, Row, numbers, plain, refuse_where

_FIELDS = {"unit": UNITS, "kind": ("s", "y", "z", "h", "g"), "form": ("ri", "ma", "db")}
_DEFAULTS = {"unit": "ghz", "kind": "s", "form": "ma", "r": "50"}
_NAME = re.compile(r"\.(?:[syz](\d+)p|ts)$", re.I)
_MOST_PORTS = 64
_HIGHEST_GUESS_GHZ = 110


def _bare(line: str) -> str:
    return plain(line.partition("!")[0]).strip('";, \t').lower()


def _cells(line: str) -> list[str]:
    line = line.replace('"', " ")
    cells = line.replace(";", " ").split()
    commas_separate = "," in line and (len(cells) == 1 or any(c.endswith(",") for c in cells))
    return line.replace(",", " ").split() if commas_separate else cells


def _options(line: str) -> dict[str, str] | None:
    """The fields of an option line, in whatever order; None if it is not one."""
    found: dict[str, str] = {}
    words = re.findall(r"[a-z]+|[-+]?[\d.]+(?:,\d+)?(?:e[-+]?\d+)?|[^\s;,\"=]", line[1:])
    for before, word in zip(["", *words], words, strict=False):
        name = next((name for name, choices in _FIELDS.items() if word in choices), None)
        if name and name not in found:
            found[name] = word
        elif word[-1].isdigit() or word[-1] == ".":
            if before != "r" and "r" not in found:
                return None
            found["r"] = f"{found.get('r', '')} {word}".strip()
        elif word not in ("r", "ohm", "ohms"):
            return None
    return None if "r" in words and "r" not in found else found


def is_touchstone(text: Text) -> bool:
    """By its content if that tells, and otherwise by its name."""
    content = []
    for line in filter(None, map(_bare, text.lines)):
        options = _options(line) if line[0] == "#" else None
        if line.startswith("[version]") or {"kind", "form"} <= set(options or ()):
            return True
        content.append(line)
        if len(content) == 200:
            break
    first = content[0] if content else "#"
    if first[0] == "#" and (_options(first) or {}).keys() & {"kind", "form"}:
        return True
    if _NAME.search(text.name):
        return first[0] in "#[+.0123456789"
    unnamed = "." not in text.name
    return unnamed and bool(re.fullmatch(r"[-+.\de\s]+", first))


@dataclass
class _Parts:
    options: dict[str, str] | None = None
    keywords: dict[str, tuple[int, str]] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    option_line: int | None = None


def _split(text: Text) -> _Parts:
    parts, section = _Parts(), ""
    opening = next((n for n, x in enumerate(text.lines) if _bare(x)[:1] in ("#", "[")), 0)
    for n, line in enumerate(map(_bare, text.lines)):
        if not line or (section == "begin information" and "[end information]" not in line):
            continue
        if keyword := re.match(r"\[([^\]]*)\](.*)", line):
            section = " ".join(keyword[1].split())
            parts.keywords[section] = n, keyword[2].strip(";, \t")
        elif line[0] == "#":
            if (options := _options(line)) is None or (not options and parts.options):
                continue  # a remark; if it was meant as the option line, none is found
            if parts.options and options != parts.options:
                raise text.fault(
                    n, "a second option line disagrees with the first. Split the file."
                )
            if parts.options is None and parts.rows:
                raise text.fault(n, "the option line comes after the data. Move it to the top.")
            parts.options, parts.option_line = options, n
        elif section == "reference" and not _has_references(parts):
            at, given = parts.keywords[section]
            parts.keywords[section] = at, f"{given} {line}"
        elif section == "end":
            raise text.fault(n, "there is more after [End]. Keep one sweep to a file.")
        elif section != "noise data":
            cells = _cells(line)
            # Words above the header are a title.
            if n >= opening or (len(cells) >= 3 and not re.search(r"[a-df-z:/]", line)):
                parts.rows.append((n, tuple(cells)))  # the garbage collector soon ignores tuples
    if parts.options is None and _bare(text.lines[opening]).startswith("#"):
        cause = "this option line cannot be read. It should be like '# MHz S RI R 50'."
        raise text.fault(opening, cause)
    return parts


def _has_references(parts: _Parts) -> bool:
    ports = parts.keywords.get("number of ports", (0, ""))[1]
    return ports.isdigit() and len(_cells(parts.keywords["reference"][1])) >= int(ports)


def _whole(text: Text, parts: _Parts, keyword: str) -> int | None:
    line, value = parts.keywords.get(keyword, (None, ""))
    if line is not None and not re.fullmatch(r"0*[1-9]\d{0,8}", value):
        raise text.fault(line, f"[{keyword}] must be a whole number above zero; got {value!r}.")
    return None if line is None else int(value)


def _ports(text: Text, parts: _Parts) -> int:
    named = _NAME.search(text.name)
    ports = _whole(text, parts, "number of ports") or (named and named[1] and int(named[1]))
    if not ports:  # a point is a row with its frequency, and any rows of whole pairs after it
        size = len(parts.rows[0][1])
        for _, row in parts.rows[1:]:
            if len(row) % 2 or size % 2 == 0 or size == 3:
                break
            size += len(row)
        ports = 1 if size <= 4 else max(2, round(math.sqrt(size / 2)))
    if ports > _MOST_PORTS:
        raise text.fault(None, f"it has {ports} ports; the limit is {_MOST_PORTS}.")
    return int(ports)


def _without_noise(text: Text, rows: list[Row]) -> list[Row]:
    """In a version 1 two-port, rows of five that start the frequencies again are noise data."""
    end = len(rows)
    while end and len(rows[end - 1][1]) == 5:
        end -= 1
    if 0 < end < len(rows) and len(rows[end - 1][1]) == 9:
        f = numbers(text, [(n, row[:1]) for n, row in (rows[0], rows[end - 1], rows[end])])[:, 0]
        if f[0] <= f[1] >= f[2]:
            return rows[:end]
    return rows


def _points(text: Text, rows: list[Row], ports: int, size: int) -> list[Row]:
    """One row a frequency. A matrix may go on, in whole pairs, on the rows that follow."""
    points: list[Row] = []
    for n, row in rows:
        so_far = len(points[-1][1]) if points else size
        if so_far % 2 and so_far > 1 and len(row) % 2 == 0 and so_far + len(row) <= size:
            points[-1] = points[-1][0], (*points[-1][1], *row)
        else:
            points.append((n, row))
    for n, row in points:
        if len(row) == size:
            continue
        cause = f"the row has {len(row)} numbers, not {size}"
        if all(len(other) == len(row) for _, other in points):
            if len(row) == 1 + (size - 1) // 2:
                raise text.fault(n, f"{cause}: magnitude without phase. Export complex data.")
            if len(row) in (3, 9):
                held = "one-port" if len(row) == 3 else "two-port"
                wrong = f"{held} data in a file that claims {ports} port{'s' * (ports > 1)}"
                raise text.fault(n, f"{cause}: {wrong}. Rename it, or export it again.")
        raise text.fault(n, f"{cause}. Mend that row, or delete it.")
    return points


def _check_defaults(text: Text, parts: _Parts, lines: list[int], table: RealArray) -> None:
    """What the option line leaves out is GHz and magnitude–angle, unless that gives nonsense."""
    given = parts.options or {}
    gap = "there is no option line" if parts.options is None else "the option line has no {}"
    cure = "The option line should be like '# MHz S RI R 50'."
    if "form" not in given and given.get("kind", "s") == "s":
        sizes, angles = table[:, 1::2], abs(table[:, 2::2])
        cause = f"{gap.format('format')}, and these are not S as magnitude and angle. {cure}"
        refuse_where(text, lines, (sizes < 0) | (sizes > 1.5) | (angles > 360), cause)
        refuse_where(text, lines, (angles > 0) & (angles.max() <= 1.05), cause)
    if "unit" not in given:
        cause = f"{gap.format('frequency unit')}, and in GHz this would be nonsense. {cure}"
        refuse_where(text, lines, table[:, 0] > _HIGHEST_GUESS_GHZ, cause)
        warn(f"{text.name}: {gap.format('frequency unit')}, so GHz is assumed. {cure}")


def read(text: Text) -> Raw:
    from skrf.io.touchstone import Touchstone  # slow to load, and most lessons have no need

    parts = _split(text)
    if not parts.rows:
        raise text.fault(None, "it is empty: there are no rows of data.")
    options, ports = _DEFAULTS | (parts.options or {}), _ports(text, parts)
    setting = {name: value for name, (_, value) in parts.keywords.items()}
    old = setting.get("version", "1").startswith("1")
    if options["kind"] in "hg" or "mixed-mode order" in setting:
        raise text.fault(parts.option_line, "H, G and mixed-mode data are not read. Export S.")
    shape, order = setting.get("matrix format", "full"), setting.get("two-port data order", "21_12")
    for keyword, value, choices in (
        ("matrix format", shape, ("full", "upper", "lower")),
        ("two-port data order", order, ("21_12", "12_21")),
    ):
        if value not in choices:
            raise text.fault(parts.keywords[keyword][0], f"it must be {' or '.join(choices)}.")
    rows = _without_noise(text, parts.rows) if old and ports == 2 else parts.rows
    size = 1 + (2 * ports**2 if shape == "full" else ports * (ports + 1))
    points = _points(text, rows, ports, size)
    if (stated := _whole(text, parts, "number of frequencies")) not in (None, len(points)):
        line = parts.keywords["number of frequencies"][0]
        raise text.fault(line, f"it promises {stated} frequencies, but holds {len(points)}.")

    lines, table = [n for n, _ in points], numbers(text, points)
    _check_defaults(text, parts, lines, table)
    if options["form"] == "db":
        table[:, 1::2] = np.maximum(table[:, 1::2], -4000)
        refuse_where(text, lines, table[:, 1::2] > 400, "that is too large to be in decibels.")
    refuse_where(text, lines, np.isinf(table), "a value is infinite. Delete that row.")
    if options["form"] == "ma":
        refuse_where(text, lines, table[:, 1::2] < 0, "a magnitude is negative. Is it RI or DB?")
    line, given = parts.keywords.get("reference", (parts.option_line or 0, options["r"]))
    z0 = numbers(text, [(line, given.replace(";", " ").split() or [""])])[0]
    if len(z0) not in (1, ports) or np.any(z0 <= 0):
        raise text.fault(line, "the reference must be one positive resistance, or one a port.")

    stream = io.StringIO()
    stream.name = "plain.ts"
    stream.write(f"[Version] 2.0\n# {options['unit']} s {options['form']} r 50\n")
    stream.write(f"[Number of Ports] {ports}\n[Matrix Format] {shape}\n")
    stream.write(f"[Two-Port Data Order] {order if shape == 'full' else '12_21'}\n")
    stream.writelines(" ".join(map(repr, row.tolist())) + "\n" for row in table)
    stream.seek(0)
    frequency_hz, values = Touchstone(stream).get_sparameter_arrays()
    z0 = np.broadcast_to(z0, ports)
    if old and options["kind"] != "s":  # version 1 holds Z / R and Y × R
        values = values * np.sqrt(np.outer(z0, z0)) ** (1 if options["kind"] == "z" else -1)
    return Raw(text, lines, frequency_hz, options["kind"], values, z0, shape != "full")
