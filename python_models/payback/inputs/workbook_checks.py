"""Looks through a packed workbook before it is loaded, which takes memory by the cell."""

import re
import zipfile
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import IO

from payback.inputs.contract import (
    MOST_CELLS_OF_A_SPARSE_SHEET,
    MOST_SHEET_CELLS,
    MOST_UNPACKED_WORKBOOK_BYTES,
)
from payback.inputs.problems import Problems, UnreadableFileError
from payback.inputs.workbook_formats import column_number, ods_cells

_CELL = re.compile(rb"""c\s(?:[^>/]*?\s)?r=["']([A-Z]{1,3})([0-9]+)["'][^>/]*>""")
_FORMULA = rb"(?:<f(?: [^>]*)?/>|<f(?: [^>]*)?>[^<]*</f>)"
_NOT_CALCULATED = re.compile(rb'(?<!t="str")>' + _FORMULA + rb"(?:<v ?/>|<v></v>)?</c>")
_RESULT = re.compile(_FORMULA + rb"<v>([^<]+)</v>")
_CALCULATE = "Calculate the workbook in Excel and save it, or export values and not formulas."


def check_packed(path: Path, file: str, problems: Problems) -> None:
    """Refuse a workbook that is too large, and report formulas that have no result of today."""
    advice = "Delete what lies outside the table, or save the table as CSV or Parquet."
    with zipfile.ZipFile(path) as archive:
        if sum(each.file_size for each in archive.infolist()) > MOST_UNPACKED_WORKBOOK_BYTES:
            example = f"{file} unpacks to more than {MOST_UNPACKED_WORKBOOK_BYTES:,} bytes"
            raise UnreadableFileError("workbook_too_large", example, advice)
        empty = 0
        for span, written in _sheet_sizes(archive, file, problems):
            empty += span if span > 20 * written else 0
            if span > MOST_SHEET_CELLS:
                example = f"{file} has a sheet of more than {MOST_SHEET_CELLS:,} cells"
                raise UnreadableFileError("workbook_too_large", example, advice)
            if empty > MOST_CELLS_OF_A_SPARSE_SHEET:
                example = f"{file} has a sheet that spans {span:,} cells, nearly all of them empty"
                raise UnreadableFileError("workbook_too_large", example, advice)


def _sheet_sizes(
    archive: zipfile.ZipFile, file: str, problems: Problems
) -> Iterator[tuple[int, int]]:
    """For each sheet: the cells from A1 to the furthest in use, and those that it writes out."""
    names = archive.namelist()
    settings = archive.read("xl/workbook.xml") if "xl/workbook.xml" in names else b""
    for name in names:
        if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
            with archive.open(name) as sheet:
                yield _excel_size(sheet, file, settings, problems)
        elif name == "content.xml":
            with archive.open(name) as content:
                yield from _ods_sizes(content)


def _excel_size(
    sheet: IO[bytes], file: str, settings: bytes, problems: Problems
) -> tuple[int, int]:
    awaits_calculation = re.search(rb'fullCalcOnLoad="(?:1|true)"', settings)
    is_by_hand = b'calcMode="manual"' in settings and re.search(rb'calcOnSave="[0f]', settings)
    height = width = written = zeros = results = 0
    rest, first_zero = b"", ""
    while chunk := sheet.read(1 << 22):
        xml, end, rest = (rest[-(1 << 20) :] + chunk).rpartition(b"</c>")
        xml += end
        if cells := _CELL.findall(xml):
            written += len(cells)
            height = max(height, *map(int, {row for _, row in cells}))
            width = max(width, *map(column_number, {letters for letters, _ in cells}))
        if found := list(_NOT_CALCULATED.finditer(xml)):
            example = f"{file} cell {_cell_of(found[0])}: a formula with no value"
            problems.add("error", "failed_formula", example, _CALCULATE, rows=len(found))
        for result in _RESULT.finditer(xml) if awaits_calculation or is_by_hand else ():
            results += 1
            zeros += result[1] == b"0"
            first_zero = first_zero or (_cell_of(result) if result[1] == b"0" else "")
    if results and is_by_hand:
        example = f"{file} is not calculated when it is saved, so its formulas may be out of date"
        advice = "Turn automatic calculation on and save it, or export values and not formulas."
        problems.add("error", "stale_formulas", example, advice, rows=results)
    # A program that writes a formula stores 0 for it, and asks Excel to work it out on opening.
    elif zeros and zeros == results:
        example = f"{file} cell {first_zero}: a formula that was never calculated"
        problems.add("error", "failed_formula", example, _CALCULATE, rows=zeros)
    return height * width, written


def _cell_of(found: re.Match[bytes]) -> str:
    end = found.string.index(b">", found.start()) + 1 if found[0][:1] != b"<" else found.start()
    return b"".join((_CELL.findall(found.string, 0, end) or [(b"?",)])[-1]).decode()


def _ods_sizes(content: IO[bytes]) -> Iterator[tuple[int, int]]:
    for _, cells in groupby(ods_cells(content), itemgetter(0)):
        height = width = written = 0
        for _, rows, columns, _ in cells:
            height, width, written = rows.stop, max(width, columns.stop), written + 1
        yield height * width, written
