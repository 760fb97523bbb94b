"""Excel and OpenDocument workbooks as rows of text."""

import zipfile
from collections.abc import Collection, Iterator
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

from python_calamine import CalamineWorkbook, CellError, SheetVisibleEnum

from payback.inputs.grids import Grid, Row
from payback.inputs.headers import Headers
from payback.inputs.problems import Problems, UnreadableFileError, shown
from payback.inputs.sql import TRUE_NUMBER
from payback.inputs.workbook_checks import check_packed
from payback.inputs.workbook_formats import Merge, Place, read_formats


def read_sheets(
    path: Path, file: str, sheet: str | None, headers: Headers, problems: Problems
) -> Iterator[Grid]:
    """The sheet that holds the input, with any others that carry it on."""
    if zipfile.is_zipfile(path):
        check_packed(path, file, problems)
    with path.open("rb") as stream:
        workbook = CalamineWorkbook.from_filelike(stream)
    formats = read_formats(path)
    names = [
        each.name for each in workbook.sheets_metadata if each.visible == SheetVisibleEnum.Visible
    ]
    if sheet is not None and sheet not in workbook.sheet_names:
        example = f"{file} has no sheet {shown(sheet)}, only {', '.join(map(shown, names))}"
        raise UnreadableFileError("missing_sheet", example, "Correct `sheet` in payback_formats.")
    sheets = {
        name: workbook.get_sheet_by_name(name, load_merged_cells=formats.merges is None)
        for name in (workbook.sheet_names if sheet is None else [sheet])
    }
    labels = {name: f"{file} sheet {shown(name)}" if len(names) > 1 else file for name in sheets}
    grids = {name: Grid(_rows(sheets[name]), labels[name], headers, problems) for name in sheets}
    chosen = [sheet] if sheet is not None else _choose({n: grids[n] for n in names}, headers)
    for name, each in sheets.items():
        if name not in chosen and grids[name].header:
            is_shown = name in names
            _report_unread(file, each, is_shown, grids[name], grids[chosen[0]], headers, problems)
    for name in chosen:
        each = sheets[name]
        merged = each.merged_cell_ranges if formats.merges is None else formats.merges[name]
        merges = _merges(each, merged, grids[name], headers, problems)
        _report_failed(each, labels[name], problems)
        rows = _rows(each, merges, formats.percentages.get(name, ()))
        grid = Grid(rows, labels[name], headers, problems)
        grid.days_late, grid.hides_percentages = formats.days_late, name not in formats.percentages
        yield grid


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
    file: str,
    sheet: Any,
    is_shown: bool,
    grid: Grid,
    read: Grid,
    headers: Headers,
    problems: Problems,
) -> None:
    advice = (
        f"To choose a sheet, set payback_formats: {{{headers.contract.name}: {{sheet: NAME}}}}."
    )
    example = f"{file}: the sheet {shown(sheet.name)} is not read"
    # A sheet that carries on without a header is as wide as the table.
    carries_on = sheet.width == len(read.header) > 1 and not grid.has_header
    if not carries_on and not headers.suffices(grid.header):
        problems.add("note", "unused_sheets", example, advice)
        return
    is_more = is_shown and (carries_on or len(headers.contract.key) > 1)
    advice += " To read both, show it and give it the same header."
    rows = sheet.height - (not carries_on)
    problems.add("error" if is_more else "warning", "unread_sheet", example, advice, rows=rows)


def _report_failed(sheet: Any, label: str, problems: Problems) -> None:
    """Every error but #N/A, which is read as it is in a text file."""
    advice = "Mend the formula, or clear the cell, and save the workbook again."
    for row, values in enumerate(sheet.iter_rows(preserve_errors=True) if sheet.start else ()):
        for column, value in enumerate(values) if CellError in map(type, values) else ():
            if isinstance(value, CellError) and value.value != "#N/A":
                place = f"{_letters(sheet.start[1] + column + 1)}{row + 1}"
                example = f"{label} cell {place}: {shown(value.value)}"
                problems.add("error", "failed_formula", example, advice, rows=1)


def _letters(column: int) -> str:
    return _letters((column - 1) // 26) + chr(65 + (column - 1) % 26) if column else ""


def _merges(
    sheet: Any, merged: list[Merge], grid: Grid, headers: Headers, problems: Problems
) -> list[Merge]:
    """The cells under the header that span rows. An amount cannot, or it would count in each."""
    merges = [
        (first, last)
        for first, last in merged
        if first[0] >= grid.header_line and first[0] < last[0] and sheet.start is not None
    ]
    for (row, column), _ in merges:
        header = "".join(grid.header[column - sheet.start[1] :][:1])
        if headers.is_money(header):
            example = f"{grid.label} row {row + 1}: {shown(header)} is merged over several rows"
            advice = "Unmerge the cells, and give each row its own amount."
            problems.add("error", "merged_amount", example, advice, rows=1)
    return merges


def _rows(
    sheet: Any, merges: Collection[Merge] = (), percentages: Collection[Place] = ()
) -> Iterator[Row]:
    if sheet.start is None:
        return
    left = sheet.start[1]
    waiting = sorted(merges, reverse=True)
    spanning: dict[int, tuple[int, str]] = {}
    in_percent = {column - left for _, column in percentages} & set(range(sheet.width))
    for at, values in enumerate(sheet.iter_rows(preserve_errors=True)):
        cells = [_text(value) for value in values]
        for column in in_percent:
            if (at, left + column) in percentages and type(values[column]) in (int, float):
                cells[column] = f"{TRUE_NUMBER}{Decimal(f'{values[column]:.15g}').scaleb(2):f}%"
        while waiting and waiting[-1][0][0] == at:
            (_, column), (last_row, _) = waiting.pop()
            if 0 <= (column := column - left) < len(cells):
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
    if isinstance(cell, CellError):
        return cell.value
    return cell.isoformat() if isinstance(cell, date) else str(cell)
