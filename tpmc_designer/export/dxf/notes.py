"""What stands beside the drawings: the title, the verdict and its conditions, the bill of steel and the notes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from textwrap import wrap

from ...results import AnyResults
from ...sections.shapes import CUT_LENGTH, CUT_START
from ...structure.joints import Fixity
from ...tables import added
from ...tables.members import JOINT_NAMES
from ...tables.schedule import bill_of_steel
from ...tables.summary import headline
from ...tables.table import Table
from ...text import joined, msg
from ...version import __version__
from ..joints import joint_marks, joints_in
from ..text import one_line
from .sheet import LETTER, LETTER_WIDTH, Point, Sheet
from .symbols import Symbol

WIDTH = 150.0  # mm on paper


class Column:
    """Writes down the sheet from a top left corner."""

    def __init__(self, sheet: Sheet, corner: Point) -> None:
        self.sheet, (self.x, self.y) = sheet, corner

    def paragraph(self, layer: str, text: str, height: float = LETTER, number: str = "") -> None:
        u, indent = self.sheet.scale, 6.0 if number else 0.0
        if number:
            self.sheet.text(layer, number, (self.x, self.y - 1.7 * height * u))
        for line in wrap(one_line(text), int((WIDTH - indent) / (LETTER_WIDTH * height)), break_on_hyphens=False):
            self.y -= 1.7 * height * u
            self.sheet.text(layer, line, (self.x + indent * u, self.y), height=height)

    def heading(self, layer: str, text: str) -> None:
        self.y -= 4 * self.sheet.scale
        self.paragraph(layer, text, 3.5)
        self.y -= self.sheet.scale

    def numbered(self, layer: str, title: str, items: Iterable[str]) -> None:
        for number, item in enumerate(items, 1):
            if number == 1:
                self.heading(layer, title)
            self.paragraph(layer, item, number=f"{number}.")

    def table(self, layer: str, table: Table) -> None:
        """A unit stands under its column's name."""
        self.heading(layer, table.title)
        sheet, u = self.sheet, self.sheet.scale
        rows = [[c.label for c in table.columns], [c.unit for c in table.columns], *table.texts]
        widths = [(max(map(len, cells)) * 0.85 * LETTER + 4) * u for cells in zip(*rows, strict=True)]
        for number, row in enumerate([*rows, []]):
            if number in (0, 2, len(rows) - 1, len(rows)):
                self.y -= 1.5 * u
                sheet.line(layer, (self.x, self.y), (self.x + sum(widths), self.y))
            self.y, left = self.y - 4.2 * u * bool(row), self.x
            for cell, width, numeric in zip(row, widths, table.numeric, strict=False):
                if cell:
                    at = left + width - u if numeric else left + u
                    sheet.text(layer, cell, (at, self.y), "RIGHT" if numeric else "LEFT")
                left += width
        self.paragraph(layer, table.note, 2.0)


def _joint_note(mark: str, joint: Fixity) -> str:
    given = (
        joint.stiffness and msg("stiffness {stiffness:.10g} kNm/rad", stiffness=joint.stiffness),
        joint.moment and msg("design resistance {moment:.10g} kNm", moment=joint.moment),
        joint.rotation_capacity and msg("rotation capacity {rotation:.10g} rad", rotation=joint.rotation_capacity),
    )
    return msg(
        "{mark} is {type}: {values}.", mark=mark, type=JOINT_NAMES[joint.type], values=joined("; ", filter(None, given))
    )


def _of_plans(symbols: set[Symbol]) -> Iterator[str]:
    yield msg("A plan shows a floor's beams, with the columns and braces below it. Slabs and joists are not shown.")
    yield msg("In a plan, a filled triangle is a moment joint. Every other beam end is pinned.")
    yield msg("The arrows in a panel show the way in which its floor spans. Each floor must be rigid in its plane.")
    if Symbol.BRACED_BAY in symbols:
        yield msg("In a plan, a dashed line beside a beam is a braced bay.")
    yield msg("In each elevation, x or y grows to the right. A weak axis is that of bending in the elevation's plane.")


def _notes(results: AnyResults, symbols: set[Symbol]) -> Iterator[str]:
    views, cut = results.views, results.project.settings.flange_cut
    yield msg("Dimensions are in mm, to centre lines. Levels are in m, to the centre lines of the beams.")
    if results.connections:
        yield msg(
            "Joints are marked on the elevations. Each designed mark has a sheet, which lists its places. Any other is "
            "designed elsewhere, for its forces in the calculation report. Haunches and gussets are in the details."
        )
    elif Symbol.PLAN in symbols:
        yield msg(
            "These are design drawings. Connections are to be designed for the actions in the calculation report."
        )
    else:
        yield msg(
            "This is a design elevation. Connections are to be designed for the actions in the calculation report."
        )
    if Symbol.PLAN in symbols:
        yield from _of_plans(symbols)
    if Symbol.PIN in symbols:
        yield msg("In an elevation, a circle is a pin.")
    if any(view.layout.graph.has_moment_joints for view in views):
        yield msg("In an elevation, a beam end with no circle is a moment joint.")
    if Symbol.SPRING in symbols:
        yield msg("A spiral is a semi-rigid joint or base.")
    if Symbol.WEAK_JOINT in symbols:
        yield msg("A diamond is a partial-strength joint or base: it yields before its member.")
    for joint, mark in joint_marks(joints_in(results)).items():
        yield _joint_note(mark, joint)
    if Symbol.LINK in symbols:
        yield msg("A box in a beam is a link: a part of that beam, of length e between its end stiffeners.")
    if Symbol.VERTICAL_LINK in symbols:
        yield msg("A box under a beam is a vertical link. Its length e is measured from the beam's centre line.")
    if symbols & {Symbol.LINK, Symbol.VERTICAL_LINK}:
        yield msg("The links' stiffeners and restraints are not drawn. Their schedule is in the calculation report.")
    if Symbol.OWN_STEEL in symbols:
        yield msg("A steel in brackets is that member's own. The bill gives the steel of the others.")
    if Symbol.SPLICE in symbols and results.connections:
        yield msg("A bar across a column is a splice. The analysis and this bill change the section at the floor.")
    elif Symbol.SPLICE in symbols:
        yield msg(
            "A bar across a column is a splice, where the section or the steel changes. Its level is a proposal: the "
            "analysis and the bill change them at the floor. Splices for transport are not shown."
        )
    if Symbol.CUT in symbols:
        yield msg(
            "Arcs on a beam mark a reduced beam section: a circular cut in both edges of both flanges, {depth:g} b "
            "deep and {length:g} h long, which starts {start:g} b from the column's face. b and h are the "
            "beam's width and depth.",
            depth=cut / 2,
            length=CUT_LENGTH,
            start=CUT_START,
        )
    if Symbol.DOG_BONE in symbols:
        yield msg(
            "Arcs at a column's base mark a dog-bone, which leaves {share:.0%} of its plastic moment.",
            share=min(views[0].dog_bones),
        )
    if Symbol.DOUBLER in symbols:
        yield msg("A crossed web panel needs doubler plates. The figure beside it is their least total thickness.")
    if Symbol.NEW_STEEL in symbols:
        yield msg("All the added steel is on the layer NEW_STEEL. The rest is there already.")
    if Symbol.ENTERED_DOUBLER in symbols:
        yield msg("A box in a web panel is a doubler plate. The figure after D is its thickness.")
    if Symbol.RESTRAINT in symbols:
        yield msg("A cross on a column is a restraint out of the frame's plane.")
    if any("dimensions" in section.unknown for _, section in results.steelwork.items()):
        yield msg("* Known by its properties only, so its depth is not to scale.")


def write_notes(
    sheet: Sheet, corner: Point, results: AnyResults, symbols: set[Symbol], area: float | None = None
) -> None:
    """With a building's floor `area`, the bill is also per square metre."""
    column, settings = Column(sheet, corner), results.project.settings
    column.paragraph("NOTES", results.project.name, 5.0)
    column.y -= 2 * sheet.scale
    if settings.job_number:
        column.paragraph("NOTES", msg("Job number: {number}", number=settings.job_number))
    if settings.engineer:
        column.paragraph("NOTES", msg("Engineer: {name}", name=settings.engineer))
    source = msg("Scale 1:{scale}. From TPMC Designer {version}.", scale=sheet.scale, version=__version__)
    column.paragraph("NOTES", source)
    column.heading("NOTES", headline(results))
    column.numbered("CONDITIONS", msg("Conditions of the verdict"), results.conditions)
    column.table("BILL", added.bill(results) if results.added_steel else bill_of_steel(*results.views, floor_area=area))
    column.numbered("NOTES", msg("Notes"), _notes(results, symbols))
    if settings.notes.strip():
        column.heading("NOTES", msg("Engineer's notes"))
        for line in settings.notes.splitlines():
            column.paragraph("NOTES", line)
