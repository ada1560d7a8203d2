"""What comes before the chapters: the title, what identifies the run, the contents and the signature block."""

from __future__ import annotations

from collections.abc import Iterator

from ...document.blocks import Figure, Heading, Row
from ...document.drawings.canvas import PAGE_WIDTH
from ...document.numbering import contents
from ...document.report import Identity, Report
from ...tables.table import Table
from ...text import msg
from .blocks import ANNEX_GAP, bookmark
from .markup import Element, element, field, field_end, field_start, keep_with_next, paragraph, run
from .pictures import Pictures
from .tables import cell, grid, row

_LOGO, _LABEL, _ROLE = 142.0, 62.0, 74.0  # points: the widths of columns
_SIGNATURE_HEIGHT = 24.0


def masthead(report: Report, pictures: Pictures) -> list[Element]:
    titles = [paragraph("Subtitle", run(report.kind)), paragraph("Title", run(report.name))]  # verbatim
    if not report.logo:
        return titles
    logo = paragraph("Logo", pictures.logo(report.logo, msg("Logo")))  # verbatim
    cells = cell(titles, align="bottom"), cell([logo], align="bottom")
    return [grid("ReportLayout", [PAGE_WIDTH - _LOGO, _LOGO], [row(cells)]), paragraph("Gap")]  # verbatim


def identity(rows: Identity) -> Element:
    def cells(pairs: tuple[tuple[str, str], ...]) -> Iterator[Element]:
        for label, value in pairs:
            yield cell([paragraph("TableText", run(label, "Label"))])  # verbatim
            yield cell([paragraph("TableText", run(value))], span=3 if len(pairs) == 1 else 1)

    return grid("ReportLayout", [_LABEL, PAGE_WIDTH / 2 - _LABEL] * 2, (row(cells(pairs)) for pairs in rows))


def _entry(heading: Heading) -> Element:
    page = field(rf"PAGEREF {bookmark(heading)} \h")  # verbatim
    gap = f"{ANNEX_GAP} " if heading.annex else "\t"  # `Annex A` runs past the tab stop of the numbers
    link = element("w:hyperlink", run(f"{heading.label}{gap}{heading.text}\t"), *page, anchor=bookmark(heading))
    return paragraph(f"TOC{heading.level}", link)  # verbatim


def drawing_is_overleaf(report: Report) -> bool:
    """Page one had no room for it. Then the contents share its page, and the chapters begin the next."""
    return bool(report.cover) and isinstance(report.cover[-1], Figure | Row)


def _title_of_contents(report: Report) -> Element:
    title = paragraph("TOCHeading", run(msg("Contents")))  # verbatim
    if not drawing_is_overleaf(report):
        title[0].pageBreakBefore_val = True
    return title


def table_of_contents(report: Report) -> list[Element]:
    """Only a word processor knows where its pages break, so it adds the page numbers when it updates the field.

    The line that says so is inside the field, so the update removes it.
    """
    entries = [_entry(heading) for heading in contents(report.body)]
    if not entries:
        return []
    entries[0][1:1] = field_start(r'TOC \o "1-2" \h \z')  # verbatim
    hint = msg("To show the page numbers, right-click the contents and update them.")
    entries.append(paragraph("Note", run(hint)))  # verbatim
    end = paragraph("Gap", field_end())  # verbatim
    gallery = element("w:docPartGallery", val="Table of Contents")  # verbatim
    kind = element("w:docPartObj", gallery, element("w:docPartUnique"))
    content = element("w:sdtContent", _title_of_contents(report), *entries, end)
    return [element("w:sdt", element("w:sdtPr", kind), content)]


def signatures(table: Table) -> list[Element]:
    def cells(texts: list[str], header: bool) -> Iterator[Element]:
        for place, text in enumerate(texts):
            stress = "Strong" if header or not place else ""  # verbatim
            yield cell([paragraph("TableText", run(text, stress))], align="center")

    rows = [row(cells([column.label for column in table.columns], True), header=True)]
    rows += [row(cells(texts, False), height=_SIGNATURE_HEIGHT) for texts in table.texts]
    made = grid("TableGrid", [_ROLE, PAGE_WIDTH / 2 - _ROLE, PAGE_WIDTH / 2 - _ROLE, _ROLE], rows)
    keep_with_next(made)
    return [paragraph("Gap"), made, paragraph("Note", run(table.note))]  # verbatim
