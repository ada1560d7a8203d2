"""Small jobs whose reactions and masses are worked by hand."""

from dataclasses import replace

from tpmc_designer import MemberRow, Project, Settings, Storey
from tpmc_designer.assessment.notes.input_cautions import input_cautions
from tpmc_designer.model.building import Building, FrameRow, GridLine
from tpmc_designer.validation import find_problems

NTC = {"code": "NTC2018", "town": "L'Aquila", "purpose": "new"}
MEMBERS = (MemberRow("beam", section="IPE 400"), MemberRow("column", section="HEB 300"))
FLOOR = Storey(3.5, g1_area=3, g2_area=2, category="C1")
ROOF = Storey(3.5, g1_area=2, g2_area=1, category="H", snow=1.6)

# Each floor has 6 m of beam under 4 m of floor: 24 m2.
FRAME = Project(
    (replace(FLOOR, wind=20), replace(ROOF, wind=10)), (6,), Settings(**NTC, tributary_width=4), member_rows=MEMBERS
)
# The floor has two panels of 30 m2 and an outline of 34 m. The roof covers one of them, with an outline of 22 m.
BUILDING = Building(
    (GridLine("1", x=0), GridLine("2", x=6), GridLine("3", x=12), GridLine("A", y=0), GridLine("B", y=5)),
    (
        replace(FLOOR, facade=4, snow=2.5, wind_x=20, wind_y=30),
        replace(ROOF, facade=1, extent="A1:B2", wind_x=10, wind_y=10),
    ),
    (FrameRow(joints="rigid"),),
    Settings(**NTC),
    MEMBERS,
)


def changed(job, **settings):
    return replace(job, settings=replace(job.settings, **settings))


def eurocode(job):
    return changed(job, code="EC8", town=None)


def high(job):
    """Above 1000 m. Under the Eurocodes, the altitude gives neither wind nor snow."""
    return changed(eurocode(job), altitude=1200)


def with_storey(job, number, **cells):
    storeys = list(job.storeys)
    storeys[number - 1] = replace(storeys[number - 1], **cells)
    return replace(job, storeys=tuple(storeys))


def warned(job, words):
    assert find_problems(job) == []
    return [warning for warning in input_cautions(job) if words in warning]
