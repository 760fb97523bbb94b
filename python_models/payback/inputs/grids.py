"""Finds the table among the rows of a text file or a sheet: below titles, above footers."""

import re
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from operator import itemgetter

from payback.inputs.headers import Headers
from payback.inputs.problems import Problems, shown

Row = tuple[int, list[str]]
"""A row's number in its file, and its cells."""

ROWS_BEFORE_HEADER = 100
_FOOTER_ROWS = 20
_TOTAL = re.compile(
    r"(?i)(.+ |sub-?)?(total|totals|totale|totales|totaal|sum|suma|summe|gesamt)([ :].*)?"
)
_RULE = re.compile(r"[-=_+\s]*")
_PROSE = re.compile(r"\S\s+\S|[:*#]")


def header_score(cells: Sequence[str], headers: Headers) -> tuple[int, int]:
    words = sum(cell.strip()[:1].isalpha() for cell in cells)
    return headers.recognised(cells), words


class Grid:
    """A header and the rows under it. Every row with content that it skips is counted."""

    def __init__(
        self, rows: Iterator[Row], file: str, headers: Headers, problems: Problems
    ) -> None:
        self._file, self._problems = file, problems
        head = [row for row in islice(rows, ROWS_BEFORE_HEADER) if _filled(row[1])]
        scores = [header_score(cells, headers) for _, cells in head]
        self.score = max(scores, default=(0, 0))
        at = scores.index(self.score) if head else 0
        self.header = head[at][1] if head else []
        while self.header and not self.header[-1].strip():
            self.header.pop()
        self._titles = head[:at]
        self._rows = chain(head[at + 1 :], rows)

    def records(self, key: Sequence[int]) -> Iterator[Row]:
        """The rows of data, each as wide as the header. `key` holds the key's positions."""
        for title in self._titles:
            self._skip(title)
        width = len(self.header)
        key = key or [0]
        read_key = itemgetter(*key, key[0])
        heading, first = self.header[key[0]], key[0]
        waiting: deque[Row] = deque()
        for row in self._rows:
            cells = row[1]
            # Nearly every row passes this test, and so is spared the slower ones.
            is_usual = len(cells) == width and all(read_key(cells)) and cells[first] != heading
            if (is_usual and cells[first][-1].isdigit()) or not self._is_furniture(row, key):
                waiting.append(row)
                if len(waiting) > _FOOTER_ROWS:
                    row = waiting.popleft()
                    yield row if len(row[1]) == width else self._fit(row)
        yield from map(self._fit, self._without_footer(list(waiting), key))

    def _is_furniture(self, row: Row, key: Sequence[int]) -> bool:
        """Blank rows, ruled lines, repeated headers and totals."""
        filled = _filled(row[1])
        if all(_RULE.fullmatch(cell) for cell in filled):
            return True
        keys = _cells_at(row[1], key)
        # A customer may be called Total Energies, but then its row has a key of its own.
        is_total = _TOTAL.fullmatch(filled[0]) and (filled[0] in keys or not all(keys))
        if is_total or filled == _filled(self.header):
            self._skip(row)
            return True
        return False

    def _without_footer(self, rows: list[Row], key: Sequence[int]) -> list[Row]:
        while len(rows) > 1:
            cells = rows[-1][1]
            if self._is_remark(cells, rows[0][1]):
                self._skip(rows.pop())
            elif not any(_cells_at(cells, key)) and not any(map(str.isalpha, "".join(cells))):
                advice = "It has no key, and was left out as a totals row. If it is data, add one."
                example = self._example(rows.pop())
                self._problems.add("warning", "unlabelled_footer", example, advice, rows=1)
            else:
                break
        return rows

    def _is_remark(self, cells: list[str], data: list[str]) -> bool:
        """A few words in a column where the data has none, and little else on the row."""
        filled = _filled(cells)
        at = next(at for at, cell in enumerate(cells) if cell.strip())
        is_sparse = len(filled) <= max(1, min(3, len(self.header) // 2))
        above = _cells_at(data, [at])[0]
        return is_sparse and bool(_PROSE.search(filled[0])) and not _PROSE.search(above)

    def _fit(self, row: Row) -> Row:
        line, cells = row
        width = len(self.header)
        if len(cells) < width:
            advice = "The cells missing from the end were read as empty. Check that they are."
            self._problems.add("warning", "short_rows", self._example(row), advice, rows=1)
        elif _filled(cells[width:]):
            advice = "The row has more cells than the header. Quote text that holds the delimiter."
            self._problems.add("error", "long_rows", self._example(row), advice, rows=1)
        return line, cells[:width] + [""] * (width - len(cells))

    def _skip(self, row: Row) -> None:
        advice = "Titles, repeated headers, totals and footers are not read as data."
        self._problems.add("note", "skipped_rows", self._example(row), advice, rows=1)

    def _example(self, row: Row) -> str:
        return f"{self._file} row {row[0]}: {shown(' | '.join(_filled(row[1])))}"


def _filled(cells: Sequence[str]) -> list[str]:
    return [cell.strip() for cell in cells if cell.strip()]


def _cells_at(cells: Sequence[str], positions: Sequence[int]) -> list[str]:
    return [cells[at].strip() if at < len(cells) else "" for at in positions]
