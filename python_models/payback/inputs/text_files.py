"""CSV and its relatives, plain or gzipped, as rows of text."""

import csv
import gzip
from collections.abc import Iterator
from io import TextIOWrapper
from itertools import islice
from pathlib import Path
from statistics import median_low
from typing import IO, cast

import chardet

from payback.inputs.contract import MOST_BLANK_ROWS, MOST_CELL_CHARACTERS, MOST_COLUMNS
from payback.inputs.grids import ROWS_BEFORE_HEADER, Grid, Row, header_score
from payback.inputs.headers import Headers
from payback.inputs.problems import Problems, UnreadableFileError, long_cell

_DELIMITERS = ",;\t|"
_MOST_LINE_CHARACTERS = MOST_COLUMNS * MOST_CELL_CHARACTERS
_MOST_HEADER_CHARACTERS = 1 << 16
_JUDGED_BYTES = 64_000_000
_MARKED = ("utf-8-sig", "utf-16", "utf-32")
_ENCODINGS = (*_MARKED, "ascii", "utf-8", "utf-16-le", "utf-16-be", "cp1252")


def read_text(
    path: Path, file: str, encoding: str | None, headers: Headers, problems: Problems
) -> Grid:
    """The file's table, whose rows are read one at a time."""
    encoding = _encoding(path, file, encoding, problems)
    # The delimiter is the one that splits some early line into the most convincing header.
    lines = islice(_lines(path, file, encoding), ROWS_BEFORE_HEADER)
    head = [line[:_MOST_HEADER_CHARACTERS] for line in lines]

    def best_header(delimiter: str) -> tuple[int, int]:
        rows = [next(csv.reader([line], delimiter=delimiter), []) for line in head if line.strip()]
        score = max((header_score(cells, headers) for cells in rows), default=(0, 0))
        # Without a header to go by, it is the one that gives most rows the most cells.
        has_header = not rows or (score[0] and not headers.counts_columns(rows[0]))
        return score if has_header else (0, median_low(map(len, rows)))

    delimiter = max(_DELIMITERS, key=best_header)
    rows = _rows(_lines(path, file, encoding), file, delimiter, problems)
    grid = Grid(rows, file, headers, problems)
    grid.layout = delimiter
    return grid


def _open(path: Path) -> IO[bytes]:
    with path.open("rb") as stream:
        is_gzip = stream.read(2) == b"\x1f\x8b"
    return cast(IO[bytes], gzip.open(path)) if is_gzip else path.open("rb")


def _encoding(path: Path, file: str, given: str | None, problems: Problems) -> str:
    """One of the encodings that the manual lists, or the given one for a file without a mark."""
    with _open(path) as stream:
        found = chardet.detect(
            stream.read(_JUDGED_BYTES + 1),
            max_bytes=_JUDGED_BYTES,
            include_encodings=_ENCODINGS,
            compat_names=False,
        )["encoding"]
    if given and found not in _MARKED:
        return given
    if found == "cp1252":
        advice = "If its accents come out wrong, set payback_formats: {encoding: NAME}."
        example = f"{file} is not UTF-8, and was read as Windows-1252"
        problems.add("note", "assumed_encoding", example, advice)
    return found if found and found != "ascii" else "utf-8"


def _lines(path: Path, file: str, encoding: str) -> Iterator[str]:
    with TextIOWrapper(_open(path), encoding=encoding) as text:
        try:
            while line := text.readline(_MOST_LINE_CHARACTERS):
                if len(line) == _MOST_LINE_CHARACTERS:
                    raise long_cell(file)
                # Files joined end to end keep their byte-order marks, and DOS ends with Ctrl-Z.
                yield line.lstrip("\ufeff\x1a")
        except UnicodeError as error:
            advice = "Save it as UTF-8, or set payback_formats: {encoding: NAME}, such as cp1252."
            example = f"{file} is not text in {encoding}"
            raise UnreadableFileError("unknown_encoding", example, advice) from error


def _rows(lines: Iterator[str], file: str, delimiter: str, problems: Problems) -> Iterator[Row]:
    # Without `strict`, a quote left open would swallow the rows after it in silence.
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = blanks = 0
    try:
        for cells in reader:
            if reader.line_num > line + 1:
                _check_swallowed(cells, f"{file} row {line + 1}", delimiter, problems)
            if cells and (cells[0].strip() or "".join(cells).strip()):
                blanks -= 1
                yield line + 1, cells
            elif (blanks := blanks + 1) > MOST_BLANK_ROWS:
                example = f"{file} has over {MOST_BLANK_ROWS:,} more blank rows than filled ones"
                raise UnreadableFileError("too_many_blank_rows", example, "Remove the blank rows.")
            line = reader.line_num
    except csv.Error as error:
        where = f"{file} row {line + 1}"
        if "field limit" in str(error):
            raise long_cell(where) from error
        advice = 'Close the quote. A quote inside quoted text is written twice: "5"" disk".'
        raise UnreadableFileError("broken_quotes", f"{where} has a stray quote", advice) from error


def _check_swallowed(cells: list[str], where: str, delimiter: str, problems: Problems) -> None:
    """Two stray quotes make one cell of the rows between them, each with its delimiters."""
    lines = [line for line in delimiter.join(cells).split("\n") if line.strip()]
    if len(lines) > 1 and all(line.count(delimiter) >= len(cells) - 1 for line in lines):
        example = f"{where} opens a quote that closes {len(lines) - 1} rows later"
        advice = "The rows between would be one cell. Remove the quotes, or the breaks within them."
        problems.add("error", "rows_inside_quotes", example, advice, rows=len(lines) - 1)
