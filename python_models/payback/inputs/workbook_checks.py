"""Looks through a packed workbook before it is loaded, which takes memory by the cell."""

import re
import zipfile
from collections.abc import Iterator
from typing import IO
from xml.etree.ElementTree import iterparse

from payback.inputs.problems import Problems

_CELL = re.compile(rb"""c\s(?:[^>/]*?\s)?r=["']([A-Z]{1,3})([0-9]+)["'][^>/]*>""")
# A formula that failed, or that no spreadsheet has yet worked out. Both would be read as empty.
_FAILED = re.compile(rb't="e"[^>]*>(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)?<v>(#(?!N/A)[^<]*)</v>')
_FORMULA = rb"(?:<f(?: [^>]*)?/>|<f(?: [^>]*)?>[^<]*</f>)"
_NOT_CALCULATED = re.compile(rb'(?<!t="str")>' + _FORMULA + rb"(?:<v ?/>|<v></v>)?</c>")
_RESULT = re.compile(_FORMULA + rb"<v>([^<]+)</v>")
_ADVICE = "Mend the formula, or clear the cell, and save the workbook from Excel."
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def sheet_sizes(
    archive: zipfile.ZipFile, file: str, problems: Problems
) -> Iterator[tuple[int, int]]:
    """For each sheet: the cells from A1 to the furthest in use, and those that it writes out.
    Reports failed formulas on the way."""
    names = archive.namelist()
    settings = archive.read("xl/workbook.xml") if "xl/workbook.xml" in names else b""
    awaits_calculation = bool(re.search(rb'fullCalcOnLoad="(?:1|true)"', settings))
    if b'calcMode="manual"' in settings and re.search(rb'calcOnSave="(?:0|false)"', settings):
        advice = "Its formulas may hold old results. Calculate the workbook, and save it again."
        problems.add("warning", "stale_formulas", f"{file} is calculated by hand", advice)
    for name in names:
        if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
            with archive.open(name) as sheet:
                yield _excel_size(sheet, file, awaits_calculation, problems)
        elif name == "content.xml":
            with archive.open(name) as content:
                yield from _ods_sizes(content)


def _excel_size(
    sheet: IO[bytes], file: str, awaits_calculation: bool, problems: Problems
) -> tuple[int, int]:
    height = width = written = zeros = results = 0
    rest, first_zero = b"", ""
    while chunk := sheet.read(1 << 22):
        xml, end, rest = (rest[-(1 << 20) :] + chunk).rpartition(b"</c>")
        xml += end
        if cells := _CELL.findall(xml):
            written += len(cells)
            height = max(height, *map(int, {row for _, row in cells}))
            width = max(width, *map(_column_number, {letters for letters, _ in cells}))
        for pattern in (_FAILED, _NOT_CALCULATED):
            if found := list(pattern.finditer(xml)):
                what = found[0][1].decode() if pattern is _FAILED else "a formula with no value"
                example = f"{file} cell {_cell_of(found[0])}: {what}"
                problems.add("error", "failed_formula", example, _ADVICE, rows=len(found))
        for result in _RESULT.finditer(xml) if awaits_calculation else ():
            results += 1
            zeros += result[1] == b"0"
            first_zero = first_zero or (_cell_of(result) if result[1] == b"0" else "")
    # A program that writes a formula stores 0 for it, and asks Excel to work it out on opening.
    if zeros and zeros == results:
        example = f"{file} cell {first_zero}: a formula that was never calculated"
        advice = "Open the workbook in Excel and save it, or export values and not formulas."
        problems.add("error", "failed_formula", example, advice, rows=zeros)
    return height * width, written


def _cell_of(found: re.Match[bytes]) -> str:
    end = found.string.index(b">", found.start()) + 1 if found[0][:1] != b"<" else found.start()
    return b"".join((_CELL.findall(found.string, 0, end) or [(b"?",)])[-1]).decode()


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _ods_sizes(content: IO[bytes]) -> Iterator[tuple[int, int]]:
    """OpenDocument writes a run of like cells or rows once, with its length."""
    rows = height = width = written = 0
    for _, element in iterparse(content):
        if element.tag == f"{_TABLE}table-row":
            rows += int(element.get(f"{_TABLE}number-rows-repeated", 1))
            columns = 0
            for cell in element:
                columns += int(cell.get(f"{_TABLE}number-columns-repeated", 1))
                if len(cell) or any(name.endswith("value-type") for name in cell.attrib):
                    height, width, written = rows, max(width, columns), written + 1
            element.clear()
        elif element.tag == f"{_TABLE}table":
            yield height * width, written
            rows = height = width = written = 0
