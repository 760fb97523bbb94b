"""Excel workbooks as rows of text."""

import zipfile
from collections.abc import Collection, Iterator
from datetime import date
from pathlib import Path
from typing import Any

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from payback.inputs.contract import (
    MOST_CELLS_OF_A_SPARSE_SHEET,
    MOST_SHEET_CELLS,
    MOST_UNPACKED_WORKBOOK_BYTES,
)
from payback.inputs.grids import Grid, Row
from payback.inputs.headers import Headers
from payback.inputs.problems import Problems, UnreadableFileError, shown
from payback.inputs.sql import TRUE_NUMBER
from payback.inputs.workbook_checks import sheet_sizes

Merge = tuple[tuple[int, int], tuple[int, int]]
"""The first and last (row, column) of merged cells, counted from zero."""


def read_sheets(
    path: Path, file: str, sheet: str | None, headers: Headers, problems: Problems
) -> list[tuple[str, Grid]]:
    """The sheet that holds the input, with any others that carry it on."""
    if zipfile.is_zipfile(path):
        _check_size(path, file, problems)
    with path.open("rb") as stream:
        workbook = CalamineWorkbook.from_filelike(stream)
    names = [
        each.name for each in workbook.sheets_metadata if each.visible == SheetVisibleEnum.Visible
    ]
    if sheet is not None and sheet not in workbook.sheet_names:
        example = f"{file} has no sheet {shown(sheet)}, only {', '.join(map(shown, names))}"
        raise UnreadableFileError("missing_sheet", example, "Correct `sheet` in payback_formats.")
    sheets = {
        name: workbook.get_sheet_by_name(name)
        for name in (workbook.sheet_names if sheet is None else [sheet])
    }
    labels = {name: f"{file} sheet {shown(name)}" if len(names) > 1 else file for name in sheets}
    grids = {name: Grid(_rows(sheets[name]), labels[name], headers, problems) for name in sheets}
    chosen = [sheet] if sheet is not None else _choose({n: grids[n] for n in names}, headers)
    for name in sheets:
        if name not in chosen and grids[name].header:
            _report_unread(
                file, name, sheets[name], grids[name], grids[chosen[0]], headers, problems
            )
    for name in chosen:
        merges = _merges(sheets[name], grids[name], labels[name], headers, problems)
        grids[name] = Grid(_rows(sheets[name], merges), labels[name], headers, problems)
    return [(labels[name], grids[name]) for name in chosen]


def _choose(grids: dict[str, Grid], headers: Headers) -> list[str]:
    own = [name for name in grids if name.strip().lower() == headers.contract.name]
    best = own[0] if own else max(grids, key=lambda name: grids[name].score)
    columns = headers.meanings(grids[best].header)

    def carries_on(grid: Grid) -> bool:
        # An id alone does not make a sheet one of accounts, but three columns make statements.
        is_evident = not own and len(headers.contract.key) > 1 and headers.suffices(grid.header)
        return is_evident or headers.meanings(grid.header) == columns

    return [name for name in grids if carries_on(grids[name])]


def _report_unread(
    file: str, name: str, sheet: Any, grid: Grid, read: Grid, headers: Headers, problems: Problems
) -> None:
    advice = f"To read it, set payback_formats: {{{headers.contract.name}: {{sheet: NAME}}}}"
    example = f"{file}: the sheet {shown(name)} is not read"
    # A sheet that carries on without a header is as wide as the table.
    is_as_wide = sheet.width == len(read.header) > 1 and not headers.recognised(grid.header)
    if headers.suffices(grid.header) or is_as_wide:
        advice += ". To read both, show it and give it the same header."
        problems.add(
            "warning", "unread_sheet", example, advice, rows=sheet.height - (not is_as_wide)
        )
    else:
        problems.add("note", "unused_sheets", example, advice + ".")


def _merges(
    sheet: Any, grid: Grid, label: str, headers: Headers, problems: Problems
) -> list[Merge]:
    """The cells under the header that span rows. An amount cannot, or it would count in each."""
    merges = [
        (first, last)
        for first, last in sheet.merged_cell_ranges or []
        if first[0] >= grid.header_line and first[0] < last[0] and sheet.start is not None
    ]
    for (row, column), _ in merges:
        header = "".join(grid.header[column - sheet.start[1] :][:1])
        if headers.is_money(header):
            example = f"{label} row {row + 1}: {shown(header)} is merged over several rows"
            advice = "Unmerge the cells, and give each row its own amount."
            problems.add("error", "merged_amount", example, advice, rows=1)
    return merges


def _rows(sheet: Any, merges: Collection[Merge] = ()) -> Iterator[Row]:
    if sheet.start is None:
        return
    waiting = sorted(merges, reverse=True)
    spanning: dict[int, tuple[int, str]] = {}
    for at, values in enumerate(sheet.iter_rows()):
        cells = [_text(value) for value in values]
        while waiting and waiting[-1][0][0] == at:
            (_, column), (last_row, _) = waiting.pop()
            if 0 <= (column := column - sheet.start[1]) < len(cells):
                spanning[column] = last_row, cells[column]
        for column, (last_row, text) in spanning.items():
            if at <= last_row:
                cells[column] = text
        yield at + 1, cells


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        # Excel keeps 15 digits, and shows 0.1 + 0.2 as 0.3.
        is_whole = cell.is_integer() and abs(cell) < 1e15
        return str(int(cell)) if is_whole else f"{TRUE_NUMBER}{cell:.15g}"
    return cell.isoformat() if isinstance(cell, date) else str(cell)


def _check_size(path: Path, file: str, problems: Problems) -> None:
    advice = "Delete what lies outside the table, or save the table as CSV or Parquet."
    with zipfile.ZipFile(path) as archive:
        if sum(each.file_size for each in archive.infolist()) > MOST_UNPACKED_WORKBOOK_BYTES:
            example = f"{file} unpacks to more than {MOST_UNPACKED_WORKBOOK_BYTES:,} bytes"
            raise UnreadableFileError("workbook_too_large", example, advice)
        empty = 0
        for span, written in sheet_sizes(archive, file, problems):
            empty += span if span > 20 * written else 0
            if span > MOST_SHEET_CELLS:
                example = f"{file} has a sheet of more than {MOST_SHEET_CELLS:,} cells"
                raise UnreadableFileError("workbook_too_large", example, advice)
            if empty > MOST_CELLS_OF_A_SPARSE_SHEET:
                example = f"{file} has a sheet that spans {span:,} cells, nearly all of them empty"
                raise UnreadableFileError("workbook_too_large", example, advice)
