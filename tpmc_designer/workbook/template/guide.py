"""The first page of an input workbook: what to do, and how the frame is numbered."""

from __future__ import annotations

from ...text import msg
from .. import style
from ..book import Book, Page
from ..schema import GUIDE_SHEET
from ..style import Alignment, Look

_WIDTHS = [18.0, *[12.0] * 7]
_STEPS = (
    ("1  Project",
     msg("Go through the first group: new or existing, the site, the steel, and the width of floor that the frame "
         "carries. The other settings have defaults, which the report marks.")),
    ("2  Storeys, Bays",
     msg("Give the heights, spans and floor loads. Give Floor area too if the frame steadies more floor than it "
         "carries: that floor's mass sways with it.")),
    (msg("3  Members"),
     msg("On Beams and Columns, an empty cell is designed and a named section is kept. Name every member to assess an "
         "existing frame. On Braces, X, V, inverted V, / or \\ is a brace to design. Pinned joints are on Bays; "
         "pinned bases and weak axes are on Lines. For a setback, enter none for each beam and column that is not "
         "there. Members gives single members their own steel. Joints gives single joints and bases, also semi-rigid "
         "ones.")),
    (msg("4  Run"),
     msg('Save the workbook, then run: tpmc run "your file.xlsx". The results are written to new files.')),
)  # fmt: skip
_RULES = (
    (msg("Numbering"),
     msg("Storeys count from 1 at the bottom; bays and column lines from 1 at the left. A storey's beams, loads, "
         "force and mass are those of the floor at its top.")),
    (msg("Directions"),
     msg("Gravity loads are positive downwards. Give seismic forces as positive numbers: sway to the right (positive) "
         "and to the left (negative) are both examined.")),
    (msg("Units"),
     msg("kN, m, t and s; section dimensions in mm. To use another unit, change it in the header: Height [mm].")),
    (msg("Changing size"),
     msg("Add or delete rows on Storeys and Bays. A grid that names any member must be changed to match. Rows may be "
         "in any order, so the roof may come first.")),
)  # fmt: skip


def add_guide(book: Book, paper: str) -> None:
    page = book.add_page(GUIDE_SHEET)
    page.hide_grid()
    page.set_widths(_WIDTHS)
    page.put(1, 1, msg("TPMC Designer: seismic design of a planar steel frame"), Look(style.TITLE_FONT))
    page.set_height(1, 26)
    row = _paragraphs(page, 3, _STEPS) + 1
    for fill, word, text in (
        (
            style.REQUIRED_FILL,
            msg("Needed"),
            msg("Fill in every cell of this colour. Loads in kN/m may stand in for kN/m2."),
        ),
        (style.OPTIONAL_FILL, msg("Optional"), msg("May stay empty.")),
    ):
        page.put(row, 1, word, Look(style.INPUT_FONT, style.CENTRE, fill, "box"))
        page.put(row, 2, text, Look(alignment=Alignment("left", indent=1)))
        row += 1
    _sketch(page, _paragraphs(page, row + 1, _RULES) + 1)
    page.set_up_print(paper)


def _paragraphs(page: Page, first: int, paragraphs: tuple[tuple[str, str], ...]) -> int:
    top = Alignment(down="top", wrap=True)
    for row, paragraph in enumerate(paragraphs, first):
        heading, text = map(str, paragraph)
        page.put(row, 1, heading, Look(style.GROUP_FONT, top))
        page.put_across(row, 2, len(_WIDTHS), text, Look(alignment=top))
        page.fit_height(row, [(text, sum(_WIDTHS[1:]))])
    return first + len(paragraphs)


def _sketch(page: Page, top: int) -> None:
    """Two storeys and two bays, drawn with cell borders so that every spreadsheet program shows them."""
    label = Look(style.HELP_FONT, style.CENTRE)
    for row, storey in ((top, 2), (top + 1, 1)):
        page.set_height(row, 44)
        page.put(row, 1, msg("Storey {storey}", storey=storey), label)
        page.put(row, 2, msg("Force {storey} →", storey=storey), Look(style.HELP_FONT, Alignment("right", "top")))
        for bay in (1, 2):
            page.put_across(row, 2 * bay + 1, 2 * bay + 2, msg("Bay {bay}", bay=bay), label._replace(border="portal"))
    for line in (1, 2, 3):  # the shaded row is the ground
        page.put_across(
            top + 2, 2 * line, 2 * line + 1, msg("Line {line}", line=line), label._replace(fill=style.GROUP_FILL)
        )
