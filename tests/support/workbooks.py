"""Writes one small table in each format of workbook, byte by byte where no library is at hand."""

import struct
import zipfile
from dataclasses import dataclass
from datetime import date
from xml.sax.saxutils import escape

import openpyxl
from openpyxl.utils.datetime import CALENDAR_MAC_1904

ERROR_CODES = {"#DIV/0!": 0x07, "#N/A": 0x2A}
# General, a date and 0.00%, in the order of the styles.
NUMBER_FORMATS = (0, 14, 10)


@dataclass(frozen=True)
class Percent:
    """A number in a cell that shows it a hundred times as large."""

    value: float


def save(path, rows, from_1904=False):
    {"xlsx": _xlsx, "xlsm": _xlsx, "xlsb": _xlsb, "xls": _xls, "ods": _ods}[path.suffix[1:]](
        path, rows, from_1904
    )


def _cells(rows):
    return [(r, c, cell) for r, row in enumerate(rows) for c, cell in enumerate(row) if cell != ""]


def _style_and_number(cell, from_1904):
    if isinstance(cell, date):
        return 1, (cell - (date(1904, 1, 1) if from_1904 else date(1899, 12, 30))).days
    return (2, cell.value) if isinstance(cell, Percent) else (0, cell)


def _zip(path, parts):
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


def _xlsx(path, rows, from_1904):
    book = openpyxl.Workbook()
    if from_1904:
        book.epoch = CALENDAR_MAC_1904
    for r, c, cell in _cells(rows):
        written = book.active.cell(r + 1, c + 1, getattr(cell, "value", cell))
        if isinstance(cell, Percent):
            written.number_format = "0.0%" if r % 2 else "0.00%"
    book.save(path)


def ods(path, rows_xml, settings=""):
    space = "urn:oasis:names:tc:opendocument:xmlns"
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    names = " ".join(f'xmlns:{each}="{space}:{each}:1.0"' for each in ("office", "table", "text"))
    names += ' xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"'
    parts = {
        "mimetype": kind,
        "META-INF/manifest.xml": f'<manifest:manifest xmlns:manifest="{space}:manifest:1.0">'
        f'<manifest:file-entry manifest:full-path="/" manifest:media-type="{kind}"/>'
        "</manifest:manifest>",
        "content.xml": f"<office:document-content {names}><office:body><office:spreadsheet>"
        f'{settings}<table:table table:name="Data">{rows_xml}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>",
    }
    _zip(path, parts)


def ods_cell(cell, more=""):
    if cell == "":
        return f"<table:table-cell {more}/>"
    if cell in ERROR_CODES:
        value = '"string" office:string-value="" calcext:value-type="error"'
    elif isinstance(cell, str):
        value = '"string"'
    elif isinstance(cell, date):
        value = f'"date" office:date-value="{cell}"'
    elif isinstance(cell, Percent):
        value = f'"percentage" office:value="{cell.value}"'
    else:
        value = f'"float" office:value="{cell}"'
    shown = f"<text:p>{escape(str(cell))}</text:p>"
    return f"<table:table-cell {more} office:value-type={value}>{shown}</table:table-cell>"


def _ods(path, rows, from_1904):
    zero = '<table:null-date table:date-value="1904-01-01"/>' if from_1904 else ""
    ods(
        path,
        "".join(
            f"<table:table-row>{''.join(map(ods_cell, row))}</table:table-row>" for row in rows
        ),
        f"<table:calculation-settings>{zero}</table:calculation-settings>",
    )


def _xlsb(path, rows, from_1904):
    def record(kind, body=b""):
        head = [kind] if kind < 128 else [kind % 128 + 128, kind // 128]
        return bytes([*head, len(body)]) + body

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    sheet = record(129) + record(148, struct.pack("<4I", 0, len(rows) - 1, 0, len(rows[0]) - 1))
    sheet += record(145)
    for r, row in enumerate(rows):
        sheet += record(0, struct.pack("<I21x", r))
        for _, c, cell in _cells([row]):
            if cell in ERROR_CODES:
                sheet += record(3, struct.pack("<IIB", c, 0, ERROR_CODES[cell]))
            elif isinstance(cell, str):
                sheet += record(6, struct.pack("<II", c, 0) + wide(cell))
            else:
                sheet += record(5, struct.pack("<IId", c, *_style_and_number(cell, from_1904)))
    styles = b"".join(record(47, struct.pack("<HH12x", 0, each)) for each in NUMBER_FORMATS)
    space = "http://schemas.openxmlformats.org"

    def link(kind, target):
        return (
            f'<Relationships xmlns="{space}/package/2006/relationships"><Relationship Id="rId1" '
            f'Type="{space}/officeDocument/2006/relationships/{kind}" Target="{target}"/>'
            "</Relationships>"
        )

    parts = {
        "_rels/.rels": link("officeDocument", "xl/workbook.bin"),
        "xl/_rels/workbook.bin.rels": link("worksheet", "worksheets/sheet1.bin"),
        "xl/workbook.bin": record(131)
        + record(153, struct.pack("<III", from_1904, 0, 0))
        + record(143)
        + record(156, struct.pack("<II", 0, 1) + wide("rId1") + wide("Data"))
        + record(144)
        + record(132),
        "xl/styles.bin": record(617, struct.pack("<I", 3)) + styles + record(618),
        "xl/worksheets/sheet1.bin": sheet + record(146) + record(130),
    }
    _zip(path, parts)


def _xls(path, rows, from_1904):
    def record(kind, body=b""):
        return struct.pack("<HH", kind, len(body)) + body

    def start(kind):
        return record(0x809, struct.pack("<HH12x", 0x600, kind))

    sheet = start(0x10)
    for r, c, cell in _cells(rows):
        if cell in ERROR_CODES:
            sheet += record(0x205, struct.pack("<3H2B", r, c, 0, ERROR_CODES[cell], 1))
        elif isinstance(cell, str):
            text = cell.encode("utf-16-le")
            sheet += record(0x204, struct.pack("<4HB", r, c, 0, len(cell), 1) + text)
        else:
            sheet += record(0x203, struct.pack("<3Hd", r, c, *_style_and_number(cell, from_1904)))
    head = start(0x05) + record(0x22, struct.pack("<H", from_1904))
    head += b"".join(record(0xE0, struct.pack("<HH16x", 0, each)) for each in NUMBER_FORMATS)
    head += record(0x85, struct.pack("<IHBB", len(head) + 20, 0, 4, 0) + b"Data") + record(0x0A)
    path.write_bytes(_compound_file((head + sheet + record(0x0A)).ljust(4096, b"\0")))


def _compound_file(stream):
    """A header, then sectors of 512 bytes: their table, the directory, and eight of the stream."""
    assert len(stream) == 4096
    end, free = -2, -1

    def entry(name, kind, child, first, size):
        text = name.encode("utf-16-le")
        layout = "<64sHBB3i36xiQ"
        return struct.pack(layout, text, len(text) + 2, kind, 1, free, free, child, first, size)

    header = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H6x9i109i", 62, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, end, 0, end, 0, 0, *[free] * 108
    )
    table = struct.pack("<128i", -3, end, *range(3, 10), end, *[free] * 118)
    directory = entry("Root Entry", 5, 1, end, 0) + entry("Workbook", 2, free, 2, 4096)
    return header + table + directory.ljust(512, b"\0") + stream
