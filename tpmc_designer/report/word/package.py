"""A report as one Word file: its styles from `templates/report/word/`, its pages, properties and content."""

from __future__ import annotations

import io
import re
from datetime import UTC, datetime

import docx
from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.shared import Mm

from ...document.report import PROGRAM, Report
from ...resources import data_folder
from ...text import msg
from ...text.catalogue import in_use
from . import front
from .blocks import ANNEX_GAP, Renderer, keep_end
from .markup import Element, clean, field, paragraph, run
from .pictures import Pictures
from .text import filled

_PAPER = {"A4": (210.0, 297.0), "Letter": (215.9, 279.4)}  # verbatim: mm
_LONGEST_PROPERTY = 255  # characters
_WORD_2010_STYLES = "http://schemas.microsoft.com/office/2007/relationships/stylesWithEffects"  # verbatim


def _template(name: str) -> Element:
    return parse_xml((data_folder("templates") / "report" / "word" / f"{name}.xml").read_bytes())


def _blank() -> Document:
    """python-docx's empty document, with the report's styles, lists and settings in place of its own."""
    document, language = docx.Document(), in_use().info().get("language", "en_GB").replace("_", "-")
    document.styles.element[:] = _template("styles")
    document.part.numbering_part.element[:] = _template("numbering")
    for level in document.part.numbering_part.element.iter(qn("w:lvl")):
        if level.find(qn("w:numFmt")).get(qn("w:val")) == "upperLetter":
            level.find(qn("w:lvlText")).set(qn("w:val"), str(msg("Annex {letter}", letter="%1")) + ANNEX_GAP)
    document.settings.element[:] = _template("settings")
    next(document.styles.element.iter(qn("w:lang"))).set(qn("w:val"), language)
    for links in (document.part.rels, document.part.package.rels):
        for id, link in list(links.items()):
            if link.reltype in (_WORD_2010_STYLES, RELATIONSHIP_TYPE.THUMBNAIL):
                del links[id]
    return document


def _set_properties(document: Document, report: Report) -> None:
    properties = document.core_properties
    properties.title = clean(f"{report.name}: {report.kind}")[:_LONGEST_PROPERTY]
    properties.author = clean(report.author)[:_LONGEST_PROPERTY]
    properties.last_modified_by = properties.comments = PROGRAM
    properties.created = properties.modified = datetime.now(UTC)


def _left_and_right(left: str, right: str = "") -> Element:
    """A tab or a line end of the user's would move what stands at the right."""
    return run(re.sub("[\t\n]", " ", clean(left)) + f"\t{right}")  # verbatim


def _set_pages(document: Document, report: Report) -> None:
    """The margins are those of the PDF."""
    section, (width, height) = document.sections[0], _PAPER[report.paper_size]
    section.page_width, section.page_height = Mm(width), Mm(height)
    section.top_margin, section.bottom_margin = Mm(19), Mm(17)
    section.left_margin, section.right_margin = Mm(19), Mm(width - 19 - 177)
    section.header_distance = section.footer_distance = Mm(9)
    pages = msg("page {page} of {pages}", page=1, pages=1)
    number = filled(pages, page=field("PAGE", "1"), pages=field("NUMPAGES", "1"))  # verbatim
    header = paragraph("Header", _left_and_right(report.header, report.kind))  # verbatim
    footer = paragraph("Footer", _left_and_right(report.footer), *number)  # verbatim
    for place, content in ((section.header, header), (section.footer, footer)):
        place.is_linked_to_previous = False
        place.part.element[:] = [content]


def to_docx(report: Report) -> bytes:
    document = _blank()
    _set_properties(document, report)
    _set_pages(document, report)
    pictures = Pictures(document.part)
    renderer = Renderer(pictures)
    before = [
        *front.masthead(report, pictures),
        front.identity(report.identity),
        *renderer.draw(report.cover),
        *front.table_of_contents(report),
        *front.signatures(report.signatures),
    ]
    body = renderer.draw(report.body)
    if body and body[0].tag == qn("w:p") and front.drawing_is_overleaf(report):
        body[0].pPr.pageBreakBefore_val = True
    content = [*before, *body]
    if content[-1].tag != qn("w:p"):  # Word needs a paragraph at the end, and it must not have a page to itself
        keep_end(content[-1])
        content.append(paragraph("Gap"))  # verbatim
    document.element.body[:0] = content
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()
