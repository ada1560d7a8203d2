"""A report as one self-contained HTML file: its blocks, in the page frame `templates/report/page.html`."""

from __future__ import annotations

import base64
from string import Template

from ..document.numbering import contents
from ..document.report import PROGRAM, Identity, Report
from ..document.spans import Symbol, Text, rich, spans
from ..resources import data_folder
from ..tables.table import Table
from ..text import msg
from ..text.catalogue import in_use
from .fonts import font_faces
from .html import anchor, tag, to_html, with_number, words


def _css_content(text: Text) -> str:
    """Any text as CSS strings that are also safe inside a style element. A symbol names a counter."""

    def quoted(string: str) -> str:
        return '"' + "".join(c if c.isascii() and c.isalnum() else f"\\{ord(c):06x}" for c in string) + '"'

    return " ".join(f"counter({span})" if isinstance(span, Symbol) else quoted(str(span)) for span in spans(text))


def _identity(rows: Identity) -> str:
    def cells(row: tuple[tuple[str, str], ...]) -> str:
        span = 3 if len(row) == 1 else None
        return "".join(tag("th", words(label)) + tag("td", words(value), colspan=span) for label, value in row)

    return "".join(tag("tr", cells(row)) for row in rows)


def _signatures(table: Table) -> str:
    head = tag("thead", tag("tr", "".join(tag("th", words(column.label)) for column in table.columns)))
    rows = (tag("th", words(role)) + "".join(tag("td", words(cell)) for cell in cells) for role, *cells in table.texts)
    return head + "".join(tag("tr", row) for row in rows)


def _logo(png: bytes) -> str:
    source = "data:image/png;base64," + base64.b64encode(png).decode()
    return tag("td", f'<img src="{source}" alt="{words(msg("Logo"))}">', "logo") if png else ""  # verbatim


def _contents(report: Report) -> str:
    """In two columns, which part before a chapter."""
    headings = list(contents(report.body))
    starts = (place for place, heading in enumerate(headings) if heading.level == 1)
    middle = min(starts, key=lambda place: abs(2 * place - len(headings) - 1), default=0)
    links = [tag("a", with_number(h), f"level-{h.level}", href=f"#{anchor(h)}") for h in headings]
    return tag("td", "".join(links[:middle])) + tag("td", "".join(links[middle:]))


def to_page(report: Report) -> str:
    folder = data_folder("templates") / "report"
    page_number = rich(msg("page {page} of {pages}", page=Symbol("page"), pages=Symbol("pages")))
    html = Template((folder / "page.html").read_text(encoding="utf-8")).substitute(
        language=words(in_use().info().get("language", "en_GB").replace("_", "-")),
        author=words(report.author),
        program=PROGRAM,
        name=words(report.name),
        kind=words(report.kind),
        fonts=font_faces(),
        style=(folder / "style.css").read_text(encoding="utf-8"),
        paper_size=report.paper_size,
        top_left=_css_content(report.header),
        top_right=_css_content(report.kind),
        bottom_left=_css_content(report.footer),
        bottom_right=_css_content(page_number),
        logo=_logo(report.logo),
        identity=_identity(report.identity),
        cover=to_html(report.cover),
        contents_title=words(msg("Contents")),
        contents=_contents(report),
        signatures=_signatures(report.signatures),
        disclaimer=words(report.signatures.note),
        body=to_html(report.body),
    )
    return html.encode(errors="replace").decode()  # a file's name can hold bytes that are no text
