"""Users' text files, however they were saved. Nothing here or beyond is ever unpickled."""

import codecs
import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import IO

Source = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[bytes] | IO[str]

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


@dataclass(frozen=True)
class Text:
    """A file's lines. `legacy` says that it was not Unicode, so its accents are a guess."""

    name: str
    lines: list[str]
    legacy: bool = False

    def fault(self, line: int | None, cause: str) -> ValueError:
        """The error to raise. `line` counts from 0, and is shown counting from 1."""
        return ValueError(f"{self.name}{'' if line is None else f', line {line + 1}'}: {cause}")


def _fetch(source: Source, most: int) -> bytes | str | None:
    """The content, or None if there is too much."""
    if isinstance(source, str | os.PathLike):
        path = Path(source).expanduser()
        if path.is_dir():
            raise ValueError(f"{path} is a folder; name a file in it.")
        if path.stat().st_size > most:
            return None
        with path.open("rb") as file:
            return _fetch(file, most)
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source) if memoryview(source).nbytes <= most else None
    if not hasattr(source, "read"):
        raise ValueError(f"source must be a path, bytes or an open file; got {source!r:.60}.")
    source = getattr(source, "buffer", source)  # an open text file has only guessed its encoding
    chunks, size = [source.read(0)], 0
    while size <= most and (chunk := source.read(1 << 20)):
        chunks.append(chunk)
        size += len(chunk)
    return chunks[0].join(chunks) if size <= most else None  # type: ignore[arg-type]


def _decode(data: bytes, encoding: str | None) -> tuple[str, bool]:
    for mark, marked in _MARKS.items():
        if data.startswith(mark):
            return data.decode(marked, "replace"), False
    head = data[:400]
    for unmarked, high in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high.count(0) > len(head) / 4:
            return data.decode(unmarked, "replace"), False
    try:
        return data.decode(encoding or "utf-8"), False
    except UnicodeDecodeError:
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace"), True
    except LookupError:
        raise ValueError(f'encoding must be a name such as "cp1250"; got {encoding!r}.') from None


def read_text(
    source: Source,
    most_bytes: int,
    most_lines: int,
    name: str | None = None,
    encoding: str | None = None,
) -> Text:
    """Fetch and decode a file, refusing one that is too large, empty or not text."""
    own = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    name = name or (Path(own).name if isinstance(own, str | os.PathLike) else "the file")
    data, nothing = _fetch(source, most_bytes), Text(name, [])
    if data is None:
        raise nothing.fault(None, f"it is too large: the limit is {most_bytes / 1e6:g} MB.")
    if data[:4] in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"):
        raise nothing.fault(None, "it is a workbook or an archive, not text. Save it as CSV.")
    text, legacy = (data, False) if isinstance(data, str) else _decode(data, encoding)
    text = text.replace("\ufeff", "").rstrip("\0\x1a")
    if "\0" in text or (legacy and re.match(r"€[\x01-\x05]", text)):
        raise nothing.fault(None, "it is a binary file, not text. Export it as text.")
    if not text.strip():
        raise nothing.fault(None, "it is empty.")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > most_lines:
        raise nothing.fault(None, f"it is too large: the limit is {most_lines:,} lines.")
    return Text(name, text.split("\n"), legacy)
