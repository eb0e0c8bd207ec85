"""What a column's heading means, as analysers and people write it."""

import re
import unicodedata
from dataclasses import dataclass

from antlib.sweeps._cells import UNITS

_FREQUENCY = re.compile(r"(?<![a-z])(?:f|fre[qck]\w*|stimulus|f?[kmg]?hz)(?![a-z])")
_ENTRY = re.compile(r"(?<![a-z])([szyrxgb])[ _(\[]?([1-9])[,_]?([1-9])(?!\d)")
_GLUED = r"real|re|imag|im|mag|abs|ang|arg|phase|db|deg"
_PARTS = {  # in order of precedence: "magnitude (dB)" is in decibels
    "rad": "rad radian radians",
    "deg": "deg degree degrees phase ang angle arg",
    "db": "db logmag",
    "re": "re real realteil",
    "im": "im imag imaginary imaginarteil",
    "mag": "mag magnitude abs lin linmag modulus amplitude",
}
_KINDS = {
    "s": "s γ gamma rho reflection",
    "z": "z zs zin impedance",
    "y": "y admittance",
    "r": "r rs rin resistance",
    "x": "x xs xin reactance",
    "g": "g conductance",
    "b": "b susceptance",
}
_HALVES = {"r": ("z", "re"), "x": ("z", "im"), "g": ("y", "re"), "b": ("y", "im")}
_OTHERS = {"parallel", "par", "p", "error", "err", "sigma", "std", "loss", "swr", "vswr", "delay"}
_OHMS = {"ω", "ohm", "ohms"}
_SCALES = {"kω": 1e3, "kohm": 1e3, "kohms": 1e3, "ms": 1e-3, "μs": 1e-6, "us": 1e-6}


@dataclass(frozen=True)
class Column:
    """`kind` is "f", "z0", "s", "z", "y", or "" for a part of whatever came before it."""

    kind: str
    part: str = ""
    entry: tuple[int, int] = (0, 0)
    scale: float | None = 1.0  # None: the unit is missing, or cannot be trusted


def _simple(heading: str) -> str:
    letters = unicodedata.normalize("NFKD", heading).lower().replace("°", " deg ")
    text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    text = re.sub(r"(?<![a-z])(k|m|g)(?:ilo|ega|iga)?[\W_]?(?:hz|hertz)", r"\1hz", text)
    text = re.sub(
        r"(?<![a-z])(k|m)(?:ilo|illi|ega?)?[\W_]?ohm", r"\1ohm", text.replace("hertz", "hz")
    )
    text = re.sub(rf"(?<![a-z])({_GLUED})(?=[szy](?:\d|(?![a-z])))", r"\1 ", text)
    return re.sub(rf"(?<![a-z])([szy])(?=(?:{_GLUED})(?![a-z]))", r"\1 ", text)


def is_unit(cell: str) -> bool:
    word = _simple(cell).strip(" ()[]")
    return word in {"", "-", "db", "deg", "rad", "s", "?", *UNITS, *_OHMS, *_SCALES}


def meaning(heading: str) -> Column | None:
    """None for a column that is of no use to us, such as SWR."""
    text = _simple(heading)
    if _FREQUENCY.search(text):
        unit = re.search("[kmg]?hz", text)
        return Column("f", scale=UNITS[unit[0]] if unit else None)
    if re.match(r"\W*(?:z_?[0o]|zref|reference)(?![a-z\d])", text):
        return Column("z0")
    entry = _ENTRY.search(text)
    words = re.findall(r"[^\W\d_]+", re.sub(r"z_?0", "", _ENTRY.sub(" ", text)))
    if _OTHERS & set(words):
        return None
    kinds = [kind for word in words for kind, names in _KINDS.items() if word in names.split()]
    kind = entry[1] if entry else next(iter(kinds), "z" if _OHMS & set(words) else "")
    part = next((part for part, names in _PARTS.items() if set(names.split()) & set(words)), "")
    part = part or ("mag" if text.count("|") == 2 else "")
    if kind in _HALVES:
        if part not in ("", _HALVES[kind][1]):
            return None  # such as |X|, whose sign is lost
        kind, part = _HALVES[kind]
    if not kind and not part:
        return None
    scale: float | None = next((_SCALES[word] for word in words if word in _SCALES), 1.0)
    if {"mω", "mohm", "mohms", "normalized", "normalised", "norm"} & set(words) and kind != "s":
        scale = None
    return Column(kind, part, (int(entry[2]) - 1, int(entry[3]) - 1) if entry else (0, 0), scale)
