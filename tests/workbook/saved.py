"""One table of formatted cells, saved in each file format by writers that share nothing with the reader.

A sheet is a list of rows. A cell is text, a number, or a `Shown` number.
"""

import struct
import zipfile
from typing import NamedTuple
from xml.sax.saxutils import escape

from xlsxwriter import Workbook

LOCALES = {"en": ",.", "it": ".,", "fr": "\u202f,", "de-CH": "’."}  # the thousands separator and the decimal sign


class Shown(NamedTuple):
    value: float
    before: str = ""
    after: str = ""
    decimals: int = 0
    grouped: bool = False
    thousands: bool = False  # shown divided by 1000
    percent: bool = False
    red_negatives: bool = False

    @property
    def code(self):
        number = "#,##" * self.grouped + "0" + ("." + "0" * self.decimals) * bool(self.decimals) + "," * self.thousands
        code = f'"{self.before}"' * bool(self.before) + number + "%" * self.percent
        return code + f'"{self.after}"' * bool(self.after) + ';[Red]\\-0.0" (uplift; check)"' * self.red_negatives

    def text(self, locale):
        shown = self.value * (100 if self.percent else 0.001 if self.thousands else 1)
        digits = f"{shown:{',' * self.grouped}.{self.decimals}f}".translate(str.maketrans(",.", LOCALES[locale]))
        return self.before + digits + "%" * self.percent + self.after


def _cells(rows):
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            yield row, column, cell if isinstance(cell, str | Shown) else Shown(cell, decimals=2)


def save_xlsx(path, sheets):
    with Workbook(path) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, column, cell in _cells(rows):
                if isinstance(cell, str):
                    sheet.write_string(row, column, cell)
                else:
                    sheet.write_number(row, column, cell.value, book.add_format({"num_format": cell.code}))
    return path


def _ods_style(name, cell):
    kind = "percentage-style" if cell.percent else "number-style"
    number = f'<number:number number:decimal-places="{cell.decimals}" number:grouping="{str(cell.grouped).lower()}"'
    number += ' number:display-factor="1000"' * cell.thousands + "/>"
    before, after = (
        f"<number:text>{escape(text)}</number:text>" for text in (cell.before, "%" * cell.percent + cell.after)
    )
    positive = f"N{name}" + "P0" * cell.red_negatives
    style = f'<number:{kind} style:name="{positive}">{before}{number}{after}</number:{kind}>'
    if cell.red_negatives:
        style += (
            f'<number:number-style style:name="N{name}"><number:text>-</number:text><number:number/>'
            "<number:text> (uplift; check)</number:text>"
            f'<style:map style:condition="value()&gt;=0" style:apply-style-name="{positive}"/></number:number-style>'
        )
    return f'{style}<style:style style:name="{name}" style:family="table-cell" style:data-style-name="N{name}"/>'


def save_ods(path, sheets, locale, named_styles):
    """With `named_styles`, each format is a style of the document, from which the cell's own style inherits."""
    names = ("office", "style", "table", "text", "number")
    spaces = " ".join(f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in names)
    named, automatic, body = "", "", ""
    for page, (name, rows) in enumerate(sheets.items()):
        lines = [""] * len(rows)
        for row, column, cell in _cells(rows):
            text, attributes, style = cell, 'office:value-type="string"', f"ce{page}x{row}x{column}"
            if isinstance(cell, Shown):
                if named_styles:
                    named += _ods_style(f"own{style}", cell)
                    automatic += f'<style:style style:name="{style}" style:family="table-cell" '
                    automatic += f'style:parent-style-name="own{style}"/>'
                else:
                    automatic += _ods_style(style, cell)
                text, kind = cell.text(locale), "percentage" if cell.percent else "float"
                attributes = f'table:style-name="{style}" office:value-type="{kind}" office:value="{cell.value!r}"'
            lines[row] += f"<table:table-cell {attributes}><text:p>{escape(text)}</text:p></table:table-cell>"
        table = "".join(f"<table:table-row>{line}</table:table-row>" for line in lines)
        body += f'<table:table table:name="{name}">{table}</table:table>'
    content = f"<office:automatic-styles>{automatic}</office:automatic-styles><office:body>{body}</office:body>"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("styles.xml", f"<office:document-styles {spaces}>{named}</office:document-styles>")
        archive.writestr("content.xml", f"<office:document-content {spaces}>{content}</office:document-content>")
    return path


def _record(code, data=b""):
    return struct.pack("<HH", code, len(data)) + data


def _text(text, length="H"):
    return struct.pack(f"<{length}B", len(text), 1) + text.encode("utf-16-le")


def save_xls(path, sheets):
    """The few BIFF8 records that hold cells and their formats."""
    codes, pages = ["General"], []
    for rows in sheets.values():
        page = _record(0x809, struct.pack("<HH12x", 0x600, 0x10))
        for row, column, cell in _cells(rows):
            if isinstance(cell, str):
                page += _record(0x204, struct.pack("<HHH", row, column, 0) + _text(cell))
            else:
                codes.append(cell.code)
                page += _record(0x203, struct.pack("<HHHd", row, column, len(codes) - 1, cell.value))
        pages.append(page + _record(0x0A))
    head = _record(0x809, struct.pack("<HH12x", 0x600, 5)) + _record(
        0x31, struct.pack("<H12x", 200) + _text("Arial", "B")
    )
    head += b"".join(_record(0x41E, struct.pack("<H", 164 + n) + _text(code)) for n, code in enumerate(codes))
    head += b"".join(_record(0xE0, struct.pack("<HHH14x", 0, 164 + n, 0 if n else 0xFFF4)) for n in range(len(codes)))
    place = len(head) + sum(10 + len(_text(name, "B")) for name in sheets) + 4
    for name, page in zip(sheets, pages, strict=True):
        head += _record(0x85, struct.pack("<IH", place, 0) + _text(name, "B"))
        place += len(page)
    path.write_bytes(_compound_file(head + _record(0x0A) + b"".join(pages)))
    return path


def _compound_file(stream):
    """Sector 0 is the allocation table, sector 1 the directory, and the rest the stream `Workbook`."""
    count = max(8, -(-len(stream) // 512))
    assert count <= 126

    def entry(name, kind, child, start, size):
        named = f"{name}\0".encode("utf-16-le")
        return struct.pack("<64sHBBiii36xiI4x", named, len(named), kind, 1, -1, -1, child, start, size)

    header = struct.pack("<8s16xHHHHH10xiiiiiiii", bytes.fromhex("d0cf11e0a1b11ae1"), 0x3E, 3, 0xFFFE, 9, 6,
                         1, 1, 0, 4096, -2, 0, -2, 0) + struct.pack("<i", 0)  # fmt: skip
    table = struct.pack(f"<{count + 2}i", -3, -2, *range(3, count + 2), -2)
    directory = entry("Root Entry", 5, 1, -2, 0) + entry("Workbook", 2, -1, 2, 512 * count)
    filled = header.ljust(512, b"\xff") + table.ljust(512, b"\xff")
    return filled + directory.ljust(512, b"\0") + stream.ljust(512 * count, b"\0")
