"""A small table for a notebook's output."""

import html
from collections.abc import Iterable, Sequence


class Table:
    """Rows under a header. Shown as HTML in a notebook and as aligned text elsewhere.

    >>> Table(["spacing", "R"], [["0.5 λ", "−12.5 Ω"]])
    spacing        R
      0.5 λ  −12.5 Ω
    """

    def __init__(self, header: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
        self.header = [str(name) for name in header]
        self.rows = [[str(cell) for cell in row] for row in rows]
        for n, row in enumerate(self.rows, start=1):
            if len(row) != len(self.header):
                raise ValueError(f"Row {n} has {len(row)} cells under {len(self.header)} headings.")

    def __repr__(self) -> str:
        lines = [self.header, *self.rows]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "\n".join("  ".join(map(str.rjust, line, widths)) for line in lines)

    def _repr_html_(self) -> str:
        def line(tag: str, cells: list[str]) -> str:
            return f"<tr>{''.join(f'<{tag}>{html.escape(cell)}</{tag}>' for cell in cells)}</tr>"

        body = "".join(line("td", row) for row in self.rows)
        head = line("th", self.header)
        return f'<table style="font-size:1em"><thead>{head}</thead><tbody>{body}</tbody></table>'
