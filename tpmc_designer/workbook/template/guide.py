"""The first page of an input workbook: what to do, and how the frame or the building is numbered."""

from __future__ import annotations

from ...text import listed, msg, named
from .. import schema, style
from ..book import Book, Page
from ..style import Alignment, Look
from .sheets import Content

_WIDTHS = [18.0, *[12.0] * 7]
_Paragraphs = tuple[tuple[str, str], ...]  # each with its heading
_STEPS: _Paragraphs = (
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
_RULES: _Paragraphs = (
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
_NEW_MEMBERS = (
    _STEPS[2][0],
    msg("Every member is designed. Pinned joints are on Bays. With a Braces sheet, X, V, inverted V, / or \\ is a "
        "brace to design."),
)  # fmt: skip
_BUILDING_STEPS: _Paragraphs = (
    ("1  Project",
     msg("Go through the first group: new or existing, the site, the steel, the way the floors span, and the wind. "
         "The other settings have defaults, which the report marks.")),
    ("2  Grid, Storeys",
     msg("Give each grid line's distance from the origin, such as 0, 6, 12. Give the storeys' heights, floor loads "
         "and facade. For an L-shaped plan or a setback, give that floor's Extent.")),
    ("3  Frames",
     msg("Say where the frames are, along x and along y: rigid or RBS under Joints for a moment frame, or a pattern "
         "such as X under Braces. Change the rows to suit. A member is designed unless the Members sheet gives its "
         "section; give every section to assess an existing building.")),
    _STEPS[3],
)  # fmt: skip
_BUILDING_RULES: _Paragraphs = (
    (msg("Places"),
     msg("B2 is a column, B2-B3 one span, B1-B4 three spans, and B the whole line. A1:C4 is a rectangle. Storeys "
         "count from 1 at the bottom: 2, or 1 to 3, or 1 and 4, or all. A storey's beams and loads are those of the "
         "floor at its top.")),
    _RULES[2],
    (msg("Changing size"), msg("Add or delete rows on Grid and Storeys, and then check the places on Frames.")),
)  # fmt: skip


def _more_sheets(content: Content) -> _Paragraphs:
    written = {table.name for table in content.tables}
    others = [table.name for table in schema.TABLES_OF[content.scope] if table.name not in written]
    if not others:
        return ()
    text = msg(
        "This workbook has only the sheets that the job needs. For {sheets}, add --full to tpmc template, and copy "
        "the sheets that you want into this workbook.",
        sheets=listed(others),
    )
    return ((msg("More sheets"), text),)


def add_guide(book: Book, content: Content) -> None:
    building, brief = content.scope == "building", schema.BEAMS not in content.tables
    if building:
        title, steps, rules = msg("TPMC Designer: seismic design of a steel building"), _BUILDING_STEPS, _BUILDING_RULES
        needed = msg("Fill in every cell of this colour.")
    else:
        title, rules = msg("TPMC Designer: seismic design of a planar steel frame"), _RULES
        steps = (*_STEPS[:2], _NEW_MEMBERS, *_STEPS[3:]) if brief else _STEPS
        needed = msg("Fill in every cell of this colour. Loads in kN/m may stand in for kN/m2.")
    page = book.add_page(named(schema.GUIDE_SHEET))
    page.hide_grid()
    page.set_widths(_WIDTHS)
    page.put(1, 1, title, Look(style.TITLE_FONT))
    page.set_height(1, 26)
    row = _paragraphs(page, 3, steps) + 1
    for fill, word, text in (
        (style.REQUIRED_FILL, msg("Needed"), needed),
        (style.OPTIONAL_FILL, msg("Optional"), msg("May stay empty.")),
    ):
        page.put(row, 1, word, Look(style.INPUT_FONT, style.CENTRE, fill, "box"))
        page.put(row, 2, text, Look(alignment=Alignment("left", indent=1)))
        row += 1
    sketch = _plan_sketch if building else _sketch
    sketch(page, _paragraphs(page, row + 1, (*rules, *_more_sheets(content))) + 1)
    page.set_up_print(content.settings.paper_size)


def _paragraphs(page: Page, first: int, paragraphs: _Paragraphs) -> int:
    top = Alignment(down="top", wrap=True)
    for row, paragraph in enumerate(paragraphs, first):
        heading, text = map(str, paragraph)
        page.put(row, 1, named(heading), Look(style.GROUP_FONT, top))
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


def _plan_sketch(page: Page, top: int) -> None:
    """An L-shaped plan of three panels."""
    label, corner = Look(style.HELP_FONT, style.CENTRE), Look(style.BOLD_FONT, Alignment("right", "bottom"))
    page.put(top, 1, "y ↑", Look(style.HELP_FONT, Alignment("right", "bottom")))
    for row, letter, panels in ((top, "C", ()), (top + 1, "B", ("B1:C2",)), (top + 2, "A", ("A1:B2", "A2:B3"))):
        page.set_height(row, 44 if panels else 16)
        page.put(row, 2, letter, corner)
        for place, panel in enumerate(panels, 1):
            page.put_across(
                row, 2 * place + 1, 2 * place + 2, panel, label._replace(fill=style.GROUP_FILL, border="box")
            )
    for line in (1, 2, 3):
        page.put_across(top + 3, 2 * line, 2 * line + 1, str(line), label._replace(font=style.BOLD_FONT))
    page.put(top + 3, 8, "x →", label)
    page.put_across(top + 4, 2, 7, msg("The Extent of this floor is A1:B3, B1:C2."), label)
