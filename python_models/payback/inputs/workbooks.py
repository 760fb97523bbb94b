"""Excel workbooks as rows of text."""

import re
import zipfile
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import IO, Any

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from payback.inputs.contract import MOST_SHEET_CELLS, MOST_UNPACKED_WORKBOOK_BYTES
from payback.inputs.grids import Grid, Row
from payback.inputs.headers import Headers
from payback.inputs.problems import Problems, UnreadableFileError, shown
from payback.inputs.sql import TRUE_NUMBER

_CELL = re.compile(rb'c r="([A-Z]{1,3})([0-9]+)"[^>/]*>')
# A formula that failed, or that no spreadsheet has yet worked out. Both would be read as empty.
_FAILED = re.compile(rb"<v>(#(?:DIV/0!|REF!|VALUE!|NAME\?|NUM!|NULL!|SPILL!))</v>")
_NOT_CALCULATED = re.compile(rb'(?<!t="str")><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')


def read_sheets(
    path: Path, file: str, sheet: str | None, headers: Headers, problems: Problems
) -> list[tuple[str, Grid]]:
    """The sheet that holds the input, with any others that carry on under the same header."""
    if zipfile.is_zipfile(path):
        _inspect(path, file, problems)
    with path.open("rb") as stream:
        workbook = CalamineWorkbook.from_filelike(stream)
    names = [
        each.name for each in workbook.sheets_metadata if each.visible == SheetVisibleEnum.Visible
    ]
    if sheet is not None and sheet not in workbook.sheet_names:
        example = f"{file} has no sheet {shown(sheet)}, only {', '.join(map(shown, names))}"
        raise UnreadableFileError("missing_sheet", example, "Correct `sheet` in payback_formats.")
    own = [name for name in names if name.strip().lower() == headers.contract.name]
    grids = {}
    for name in names if sheet is None else [sheet]:
        label = f"{file} sheet {shown(name)}" if len(names) > 1 else file
        rows = _rows(workbook.get_sheet_by_name(name))
        grids[name] = label, Grid(rows, label, headers, problems)
    best = own[0] if own and sheet is None else max(grids, key=lambda name: grids[name][1].score)
    header = grids[best][1].header
    chosen = [each for each in grids.values() if each[1].header == header]
    if others := [name for name in grids if grids[name][1].header not in (header, [])]:
        advice = (
            f"To read another, set payback_formats: {{{headers.contract.name}: {{sheet: NAME}}}}."
        )
        example = f"{file}: read {shown(best)}, not {', '.join(map(shown, others))}"
        problems.add("note", "unused_sheets", example, advice)
    return chosen


def _rows(sheet: Any) -> Iterator[Row]:
    if sheet.start is not None:
        for number, cells in enumerate(sheet.iter_rows(), start=1):
            yield number, [_text(cell) for cell in cells]


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        # Excel keeps 15 digits, and shows 0.1 + 0.2 as 0.3.
        is_whole = cell.is_integer() and abs(cell) < 1e15
        return str(int(cell)) if is_whole else f"{TRUE_NUMBER}{cell:.15g}"
    return cell.isoformat() if isinstance(cell, date) else str(cell)


def _inspect(path: Path, file: str, problems: Problems) -> None:
    """Look through the packed sheets before they are loaded, which takes memory by the cell."""
    advice = "Delete what lies outside the table, or save the table as CSV or Parquet."
    with zipfile.ZipFile(path) as archive:
        if sum(each.file_size for each in archive.infolist()) > MOST_UNPACKED_WORKBOOK_BYTES:
            example = f"{file} unpacks to more than {MOST_UNPACKED_WORKBOOK_BYTES:,} bytes"
            raise UnreadableFileError("workbook_too_large", example, advice)
        for name in archive.namelist():
            if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
                with archive.open(name) as sheet:
                    if _span(sheet, file, problems) > MOST_SHEET_CELLS:
                        example = f"{file} has a sheet of more than {MOST_SHEET_CELLS:,} cells"
                        raise UnreadableFileError("workbook_too_large", example, advice)


def _span(sheet: IO[bytes], file: str, problems: Problems) -> int:
    """The cells from A1 to the furthest one in use. Reports failed formulas on the way."""
    height = width = 0
    rest = b""
    while chunk := sheet.read(1 << 22):
        xml, end, rest = (rest[-(1 << 20) :] + chunk).rpartition(b"</c>")
        xml += end
        if cells := _CELL.findall(xml):
            height = max(height, int(cells[-1][1]))
            width = max(width, *map(_column_number, {letters for letters, _ in cells}))
        for pattern in (_FAILED, _NOT_CALCULATED):
            if found := list(pattern.finditer(xml)):
                at = b"".join((_CELL.findall(xml, 0, found[0].start() + 1) or [(b"?",)])[-1])
                what = found[0][1].decode() if pattern is _FAILED else "a formula with no value"
                advice = "Mend the formula, or clear the cell, and save the workbook from Excel."
                example = f"{file} cell {at.decode()}: {what}"
                problems.add("error", "failed_formula", example, advice, rows=len(found))
    return height * width


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
