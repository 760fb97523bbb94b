"""What a workbook's cells mean beyond their values, which is all that calamine gives."""

import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import product
from pathlib import Path
from typing import IO
from xml.etree.ElementTree import Element, fromstring, iterparse

from payback.inputs.date_text import EXCEL_DAY_ZERO

Place = tuple[int, int]
"""A cell's row and column, counted from zero."""
Merge = tuple[Place, Place]

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_BUILT_IN = {"9": "0%", "10": "0.00%"}
_DAYS_TO_1904 = (date(1904, 1, 1) - EXCEL_DAY_ZERO).days


@dataclass
class Formats:
    days_late: int = 0
    """How many days after Excel's usual day zero the workbook starts counting."""
    percentages: dict[str, set[Place]] = field(default_factory=dict)
    """By sheet, the cells that show 0.5 as 50%. A sheet that does not tell has no entry."""
    merges: dict[str, list[Merge]] | None = None
    """By sheet, for ods, whose merged cells calamine does not read."""


def read_formats(path: Path) -> Formats:
    if not zipfile.is_zipfile(path):
        # The record DATEMODE of xls, which comes before any cell.
        mode = re.search(rb"\x22\x00\x02\x00([\x00\x01])\x00", path.read_bytes())
        return Formats(_DAYS_TO_1904 * (mode[1][0] if mode else 0))
    with zipfile.ZipFile(path) as archive:
        names = archive.namelist()
        if "xl/workbook.xml" in names:
            return _of_xlsx(archive)
        if "content.xml" in names:
            return _of_ods(archive)
        # The first flag of the record BrtWbProp of xlsb.
        records = archive.read("xl/workbook.bin") if "xl/workbook.bin" in names else b""
        flags = re.search(rb"(?s)\x99\x01[\x00-\x7f](.)", records)
        return Formats(_DAYS_TO_1904 * (flags[1][0] & 1 if flags else 0))


def _of_xlsx(archive: zipfile.ZipFile) -> Formats:
    def find(part: str, path: str) -> list[Element]:
        is_there = f"xl/{part}" in archive.namelist()
        return fromstring(archive.read(f"xl/{part}")).findall(path) if is_there else []

    systems = {each.get("date1904") for each in find("workbook.xml", "{*}workbookPr")}
    formats = Formats(_DAYS_TO_1904 if systems & {"1", "true"} else 0)
    codes = _BUILT_IN | {
        each.attrib["numFmtId"]: each.get("formatCode", "")
        for each in find("styles.xml", "{*}numFmts/{*}numFmt")
    }
    # A sign that is quoted or escaped is only shown, and scales nothing.
    styles = "|".join(
        str(at)
        for at, style in enumerate(find("styles.xml", "{*}cellXfs/{*}xf"))
        if "%" in re.sub(r'"[^"]*"|[\\_*].', "", codes.get(style.get("numFmtId", ""), ""))
    )
    cell = rf"""<(?:\w+:)?c(?=[^>]*\ss=["'](?:{styles})["'])(?:[^>]*\sr=["']([A-Z]+)([0-9]+))?"""
    parts = {
        each.get("Id"): "xl/" + each.get("Target", "").removeprefix("/").removeprefix("xl/")
        for each in find("_rels/workbook.xml.rels", "*")
    }
    for sheet in find("workbook.xml", "{*}sheets/{*}sheet"):
        part = parts.get(next((at for key, at in sheet.items() if key.endswith("}id")), ""))
        if part in archive.namelist():
            found = re.findall(cell.encode(), archive.read(part)) if styles else []
            if all(row for _, row in found):
                places = {(int(row) - 1, column_number(letters) - 1) for letters, row in found}
                formats.percentages[sheet.attrib["name"]] = places
    return formats


def column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _of_ods(archive: zipfile.ZipFile) -> Formats:
    formats, merges = Formats(), defaultdict(list)
    with archive.open("content.xml") as content:
        for sheet, rows, columns, cell in ods_cells(content):
            percentages = formats.percentages.setdefault(sheet, set())
            if cell.get(_VALUE_TYPE) == "percentage":
                percentages.update(product(rows, columns))
            if (span := int(cell.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                merges[sheet].append(((rows[0], columns[0]), (rows[0] + span - 1, columns[0])))
    if re.search(rb"""null-date[^>]*date-value=["']1904-01-01""", archive.read("content.xml")):
        formats.days_late = _DAYS_TO_1904
    formats.merges = merges
    return formats


def ods_cells(content: IO[bytes]) -> Iterator[tuple[str, range, range, Element]]:
    """Each filled cell with its sheet, rows and columns: a run of like ones is written once."""
    sheet, rows = "", range(0)
    for event, element in iterparse(content, ("start", "end")):
        if (event, element.tag) == ("start", f"{_TABLE}table"):
            sheet, rows = element.get(f"{_TABLE}name", ""), range(0)
        elif (event, element.tag) == ("end", f"{_TABLE}table-row"):
            rows, columns = _after(rows, element, "rows"), range(0)
            for cell in element:
                columns = _after(columns, cell, "columns")
                if len(cell) or _VALUE_TYPE in cell.attrib:
                    yield sheet, rows, columns, cell
            element.clear()


def _after(last: range, element: Element, what: str) -> range:
    return range(last.stop, last.stop + int(element.get(f"{_TABLE}number-{what}-repeated", 1)))
