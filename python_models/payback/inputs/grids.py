"""Finds the table among the rows of a text file or a sheet: below titles, above footers."""

import re
import sys
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from operator import itemgetter
from statistics import median_low

from payback.inputs.contract import SHAPES
from payback.inputs.headers import Headers
from payback.inputs.problems import Problems, Severity, shown

Row = tuple[int, list[str]]
"""A row's number in its file, and its cells."""

ROWS_BEFORE_HEADER = 100
SAMPLE_ROWS = 5_000
_FOOTER_ROWS = 20
_ROWS_OF_EXCELS_BLOCK = 16
_UNNAMED = "Unnamed: "
_TOTAL = re.compile(
    r"(?i)(.+ |sub-?)?(total|totals|totale|totales|totaal|sum|suma|summe|gesamt)([ :].*)?"
)
_PLAIN_TOTAL = re.compile(r"(?i)(grand |sub-? ?)?\w+( general| rows| records)?:?[\s\d,.]*")
_SCALE = re.compile(r"(?i)\bin (\S{1,3} )?(thousands|millions|cents)\b|[$€£'(]000s?\b")
_RULE = re.compile(r"[-=_+`\s]*")
_FIGURE = re.compile(r"\W*[0-9][\W0-9]*")
_PROSE = re.compile(r"\S\s+\S|[:*#]")


def header_score(cells: Sequence[str], headers: Headers) -> tuple[int, int]:
    words = sum(cell.strip()[:1].isalpha() for cell in cells)
    return headers.recognised(cells), words


class Grid:
    """A header and the rows under it. Every row with content that it skips is counted."""

    def __init__(
        self, rows: Iterator[Row], file: str, headers: Headers, problems: Problems
    ) -> None:
        self.label, self._problems = file, problems
        self.layout = "workbook"
        """Or a text file's delimiter."""
        self.days_late, self.hides_percentages = 0, False
        """What a workbook's `Formats` say."""
        self._key_holds_words = headers.contract.key_holds_words
        self._padded: Counter[int] = Counter()
        self._first_padded: dict[int, Row] = {}
        self._short_rows = 0
        self._first_short: Row | None = None
        head = [row for row in islice(rows, ROWS_BEFORE_HEADER) if _filled(row[1])]
        scores = [header_score(cells, headers) for _, cells in head]
        self.score = max(scores, default=(0, 0))
        at = scores.index(self.score) if head else 0
        # A cell of a tape, such as Charged Off, may spell one column's name by chance.
        is_unproven = self.score[0] <= (headers.contract.name in SHAPES and at > 0)
        if head and (is_unproven or headers.counts_columns(head[0][1])):
            head, at = _above_data(head, at, headers.counts_columns(head[0][1]))
        self.header = head[at][1] if head else []
        self.header_line = head[at][0] if head else 0
        self.units: list[str] = []
        """The row of units under the header, once the records have been read."""
        while self.header and not self.header[-1].strip():
            self.header.pop()
        self.has_header = not all(cell.startswith(_UNNAMED) for cell in self.header)
        self._titles = head[:at]
        scales = (row for row in self._titles if _SCALE.search(" ".join(row[1])))
        self.scale_title = next(map(self._example, scales), None)
        self._rows = chain(head[at + 1 :], rows)

    def sample(self) -> list[list[str]]:
        """The first full rows under the header, which are still to be read afterwards."""
        ahead = list(islice(self._rows, SAMPLE_ROWS))
        self._rows = chain(ahead, self._rows)
        full = [cells for _, cells in ahead if len(cells) >= len(self.header)]
        return [
            cells
            for cells in full
            if cells != self.header and not any(map(_TOTAL.fullmatch, _filled(cells)[:1]))
        ]

    def records(self, key: Sequence[int]) -> Iterator[Row]:
        """The rows of data, each as wide as the header. `key` holds the key's positions."""
        for title in self._titles:
            is_data = len(title[1]) >= len(self.header) and key and all(_cells_at(title[1], key))
            self._skip(title, key if is_data and _has_figures(title[1], len(self.header)) else ())
        width = len(self.header)
        key = key or [0]
        read_key = itemgetter(*key, key[0])
        heading, first = self.header[key[0]], key[0]
        waiting: deque[Row] = deque()
        narrowest, ends_empty = sys.maxsize, False
        for row in self._rows:
            cells = row[1]
            # Nearly every row passes this test, and so is spared the slower ones.
            is_usual = len(cells) == width and all(read_key(cells)) and cells[first] != heading
            if is_usual and cells[first][-1].isdigit():
                waiting.append(row)
            elif not waiting and _gives_units(cells, key):
                self.units = self.units or cells
                self._skip(row)
            elif not self._is_furniture(row, key):
                waiting.append(row)
            if len(waiting) > _FOOTER_ROWS:
                row = waiting.popleft()
                narrowest, ends_empty = min(narrowest, len(row[1])), ends_empty or not row[1][-1]
                yield row if len(row[1]) == width else self._fit(row)
        last = self._without_footer([r for r in waiting if not self._is_furniture(r, key)], key)
        yield from map(self._fit, last)
        self._check_padding(min([narrowest, *(len(cells) for _, cells in last)]))
        is_cut = len(last) == _FOOTER_ROWS and self._first_short is last[-1]
        self._check_short_rows(is_cut or ends_empty or any(not cells[-1] for _, cells in last))

    def _is_furniture(self, row: Row, key: Sequence[int]) -> bool:
        """Blank rows, ruled lines, repeated headers and totals."""
        filled = _filled(row[1])
        if all(_RULE.fullmatch(cell) for cell in filled):
            return True
        keys = _cells_at(row[1], key)
        # A customer may be called Total Energies, but then its row has a key of its own.
        is_total = _TOTAL.fullmatch(filled[0]) and (filled[0] in keys or not all(keys))
        if (is_total and not self._key_holds_words) or filled == _filled(self.header):
            is_named = is_total and all(keys) and not _PLAIN_TOTAL.fullmatch(filled[0])
            self._skip(row, key if is_named else ())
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
        most = 1 if self._key_holds_words else max(1, min(3, len(self.header) // 2))
        is_sparse = len(filled) <= most and _filled(cells[at : at + len(filled)]) == filled
        above = _cells_at(data, [at])[0]
        return is_sparse and bool(_PROSE.search(filled[0])) and not _PROSE.search(above)

    def _fit(self, row: Row) -> Row:
        line, cells = row
        width = len(self.header)
        if len(cells) < width:
            self._short_rows += 1
            self._first_short = self._first_short or row
        elif _filled(cells[width:]):
            advice = "The row has more cells than the header. Quote text that holds the delimiter."
            self._problems.add("error", "long_rows", self._example(row), advice, rows=1)
        elif len(cells) > width:
            self._padded[len(cells)] += 1
            self._first_padded.setdefault(len(cells), row)
        return line, cells[:width] + [""] * (width - len(cells))

    def _check_short_rows(self, others_are_whole: bool) -> None:
        """Some programs leave out the empty cells that end a row, and Excel does so 16 rows at a
        time. Where the other rows keep theirs, a short one has lost a cell or was cut off."""
        if self._first_short:
            is_damaged = others_are_whole and self._short_rows < _ROWS_OF_EXCELS_BLOCK
            self._problems.add(
                "error" if is_damaged else "warning",
                "short_rows",
                self._example(self._first_short),
                "The row has fewer cells than the header. Fill it out, with empty ones if need be.",
                rows=self._short_rows,
            )

    def _check_padding(self, narrowest: int) -> None:
        """An empty extra cell on some rows only is what an unquoted 1,234 leaves behind."""
        advice = "These rows have a cell more than others. Quote what holds the delimiter."
        for length, rows in self._padded.items():
            if length > max(narrowest, len(self.header)):
                example = self._example(self._first_padded[length])
                self._problems.add("error", "uneven_rows", example, advice, rows=rows)

    def _skip(self, row: Row, key: Sequence[int] = ()) -> None:
        """`key` is given for a row that may be data. With a date in it, it may well be money."""
        if key:
            is_dated = len(key) > 1 and any(map(str.isdigit, _cells_at(row[1], key)[-1]))
            advice = (
                "It reads like a title or a total. If so, remove it; if not, move or rename it."
            )
            severity: Severity = "error" if is_dated else "warning"
            self._problems.add(severity, "skipped_data", self._example(row), advice, rows=1)
            return
        advice = "Titles, repeated headers, totals and footers are not read as data."
        self._problems.add("note", "skipped_rows", self._example(row), advice, rows=1)

    def _example(self, row: Row) -> str:
        return f"{self.label} row {row[0]}: {shown(' | '.join(_filled(row[1])))}"


def _above_data(head: list[Row], best: int, is_counted: bool) -> tuple[list[Row], int]:
    """The rows, and the header's place among them: just above the first row with figures. A file
    without a header, or whose columns are counted, gets one that names nothing."""
    rows = [cells for _, cells in head if _figures(cells) and len(_filled(cells)) > 1]
    if not rows:
        return head, best
    width = Counter(map(len, rows)).most_common(1)[0][0]
    least = median_low(map(_figures, rows)) / 2
    first = next(
        at for at, (_, cells) in enumerate(head) if cells in rows and _figures(cells) > least
    )
    if first and not is_counted and 2 * len(_filled(head[first - 1][1])) > width:
        return head, first - 1
    header = (head[first][0] - 1, [f"{_UNNAMED}{at + 1}" for at in range(width)])
    return [*head[:first], header, *head[first:]], first


def _figures(cells: Sequence[str]) -> int:
    return sum(bool(_FIGURE.fullmatch(cell)) for cell in _filled(cells))


def _gives_units(cells: Sequence[str], key: Sequence[int]) -> bool:
    """A second line of the header, with `$` or `%` under some of the names."""
    text = "".join(cells).strip()
    return bool(text) and not any(_cells_at(cells, key)) and not any(map(str.isdigit, text))


def _has_figures(cells: Sequence[str], width: int) -> bool:
    """Whether most of the header's columns have a cell here that ends in a digit."""
    return 2 * sum(cell[-1].isdigit() for cell in _filled(cells)) > max(width, 2)


def _filled(cells: Sequence[str]) -> list[str]:
    return [cell.strip() for cell in cells if cell.strip()]


def _cells_at(cells: Sequence[str], positions: Sequence[int]) -> list[str]:
    return [cells[at].strip() if at < len(cells) else "" for at in positions]
