"""An old frame and an old building, and steel to add to them."""

from dataclasses import replace
from functools import cache

from tpmc_designer import Building, FrameRow, GridLine, MemberRow, Project, Settings, Storey, run

SETTINGS = Settings(purpose="existing", steel_grade="Fe 360", confidence_factor=1.2, ag=0.2)
FRAME = Project(
    storeys=(Storey(3.5, 20.0, 6.0, leaning_load=300.0),) * 2,
    spans=(5.0, 5.0),
    settings=SETTINGS,
    beams=(("IPE 330",) * 2,) * 2,
    columns=(("HEB 200",) * 3,) * 2,
).with_supports_stated()
BUILDING = Building(
    grid=(GridLine("1", x=0), GridLine("2", x=5), GridLine("3", x=10), GridLine("A", y=0), GridLine("B", y=5)),
    storeys=(Storey(3.5, gk_area=4.0, qk_area=2.0),) * 2,
    frames=(FrameRow("A, B", joints="rigid"), FrameRow("1, 3", braces="X CHS 88.9x4")),
    settings=SETTINGS,
    member_rows=(MemberRow("column", section="HEB 200"), MemberRow("beam", section="IPE 330")),
)


def with_rows(job, *rows, **changes):
    return replace(job, member_rows=(*job.member_rows, *rows), **changes)


STRENGTHENED_FRAME = with_rows(
    FRAME,
    MemberRow("brace", status="new"),
    MemberRow("column", "Line 1 to 2", "1", plates="2x180x12"),
    MemberRow("column", "Line 2", doubler_mm=10),
    MemberRow("beam", "Bay 2", "1", plates="2x140x10"),
    braces=(("X CHS 88.9x4", None), ("inverted V CHS 88.9x4", None)),
)
STRENGTHENED_BUILDING = with_rows(
    BUILDING,
    MemberRow("brace", "A1-A2, B1-B2", status="new"),
    MemberRow("column", "A1, B1", "1", plates="2x180x12"),
    MemberRow("column", "2", doubler_mm=10),
    frames=(*BUILDING.frames, FrameRow("A1-A2, B1-B2", braces="X CHS 76.1x4")),
)
results_of = cache(run)
