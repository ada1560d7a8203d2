"""What is refused in a building, and where; and what its engineer is told."""

from dataclasses import replace

import pytest

from tpmc_designer import FrameRow, GridLine, JointRow, MemberRow, OwnSection, Project, Settings, SpectrumPoint, Storey
from tpmc_designer.model.building_fields import FLOOR_FIELDS
from tpmc_designer.model.fields import STOREY_FIELDS
from tpmc_designer.model.settings import ALL_SETTING_FIELDS
from tpmc_designer.validation import doubts, find_problems
from tpmc_designer.workbook.samples import BUILDING_SAMPLES

from ..model.plans import FLOOR, PERIMETER, building, grid

FRAME = Project((Storey(3, 20, 5),), (6,))
NTC = {"code": "NTC2018", "hazard": BUILDING_SAMPLES["l_shaped_building"].hazard}
EVERYWHERE = (FrameRow("all", joints="rigid"),)


def places(job):
    found = find_problems(job)
    assert all(problem.mend for problem in found)
    return [(problem.sheet, problem.row, problem.column) for problem in found]


def lines(*added):
    return {"grid": (*grid(), *added)}


def floors(*changes):
    return {"storeys": [replace(FLOOR, **change) for change in changes], "frames": EVERYWHERE}


def frames(*added):
    return {"frames": (*PERIMETER, *added)}


def even(count):
    return range(0, 6 * count, 6)


REFUSED = {
    "neither x nor y": (lines(GridLine("D")), ("Grid", 8, "y"), "neither"),
    "both x and y": (lines(GridLine("5", 24, 0)), ("Grid", 8, "y"), "both"),
    "a name twice": (lines(GridLine("a", x=24)), ("Grid", 8, "Line"), "twice"),
    "a position twice": (lines(GridLine("5", x=6)), ("Grid", 8, "x"), "not its spacing"),
    "too near": (lines(GridLine("5", x=18.5)), ("Grid", 8, "x"), "0.5 m apart"),
    "too far": (lines(GridLine("D", y=63)), ("Grid", 8, "y"), "51 m apart"),
    "no number": (lines(GridLine("D", y=float("nan"))), ("Grid", 8, "y"), "nan"),
    "no name": (lines(GridLine(None, y=20)), ("Grid", 8, "Line"), "missing"),
    "one line": ({"grid": grid(ys=(0,))}, ("Grid", None, "y"), "fewer than two"),
    "a list as a name": (lines(GridLine("1,5", x=3)), ("Grid", 8, "Line"), "list or a range"),
    "all as a name": (lines(GridLine("all", x=3)), ("Grid", 8, "Line"), "list or a range"),
    "a crossing as a name": (lines(GridLine("B1", y=20)), ("Grid", 8, "Line"), "another place"),
    "too many lines": ({"grid": grid(even(17))}, ("Grid", 17, "x"), "limit is 16"),
    "too many storeys": (floors(*[{}] * 21), ("Storeys", 21, "Storey"), "1 to 20"),
    "too many columns": (floors(*[{}] * 5) | {"grid": grid(even(16), even(16))}, ("Storeys", 5, "Storey"), "1200"),
    "a wrong extent": (floors({}, {"extent": "A1:D4"}), ("Storeys", 2, "Extent"), "not on the Grid"),
    "an overhang": (floors({"extent": "A1:C3"}, {}), ("Storeys", 2, "Extent"), "A4, B4 and C4"),
    "two pieces": (floors({}, {"extent": "A1:C2, A3:C4"}), ("Storeys", 2, "Extent"), "separate pieces"),
    "a corner": (floors({}, {"extent": "A1:B2, B2:C3"}), ("Storeys", 2, "Extent"), "corner B2"),
    "no mass": (floors({"gk_area": 0, "facade": None, "psi2": 0}), ("Storeys", 1, "Area Gk"), "nor mass"),
    "a centre outside": (floors({"centre_x": 9, "centre_y": 13}), ("Storeys", 1, "Centre y"), "0 to 12"),
    "half a centre": (floors({"centre_y": 6}), ("Storeys", 1, "Centre x"), "both"),
    "wind twice": (floors({}, {"wind_y": 9}) | {"wind_speed": 25, "terrain": "II"}, ("Storeys", 2, "Wind y"), "one of"),
    "no terrain": ({"wind_speed": 25}, ("Project", None, "Terrain"), "missing"),
    "no speed": ({"terrain": "II"}, ("Project", None, "Wind speed"), "missing"),
    "NTC's terrain": ({"wind_speed": 25, "terrain": "V"}, ("Project", None, "Terrain"), "0, I"),
    "EC8's terrain": ({"wind_speed": 25, "terrain": "0", **NTC}, ("Project", None, "Terrain"), "IV, V"),
    "the closed form": ({"design_rule": "closed form"}, ("Project", None, "Design rule"), "single frame"),
    "no hazard": ({"code": "NTC2018"}, ("Project", None, "Code"), "Hazard sheet"),
    "no TC": ({"spectrum": (SpectrumPoint(0, 0.3), SpectrumPoint(4, 0.1))}, ("Spectrum", 1, "Period"), "TC"),
    "a family": ({"beam_family": "IPX"}, ("Project", None, "Beam family"), "IPX"),
    "a section": ({"sections": (OwnSection("Mine", 200),)}, ("Sections", 1, "b"), "dimensions"),
    "a wrong place": (frames(FrameRow("D", joints="rigid")), ("Frames", 3, "Where"), "A, B, C, 1, 2, 3 and 4"),
    "a wrong storey": (frames(FrameRow("B", 3, "rigid")), ("Frames", 3, "Storeys"), "no storey 3"),
    "a wrong joint": (frames(FrameRow("B", joints="bolted")), ("Frames", 3, "Joints"), "RBS"),
    "a K brace": (frames(FrameRow("B", braces="K")), ("Frames", 3, "Braces"), "not supported"),
    "a column as a frame": (frames(FrameRow("B2", joints="rigid")), ("Frames", 3, "Where"), "single column"),
    "a column in a list": (frames(FrameRow("B, C2", joints="rigid")), ("Frames", 3, "Where"), "single column"),
    "a frame off the floor": (floors({}, {"extent": "A1:C3"}) | frames(FrameRow("4", 2, "rigid")),
                              ("Frames", 3, "Storeys"), "no floor"),
    "no frame along y": ({"frames": PERIMETER[:1]}, ("Frames", None, "Where"), "along y in storeys 1, 2"),
    "a storey with no frame": (frames(FrameRow("A, C", 2, "pinned")), ("Frames", None, "Where"), "along x in storey 2"),
    "one point": ({"frames": (FrameRow("B, 3", joints="rigid"),)}, ("Frames", None, "Where"), "through B3"),
    "one point in a storey": (frames(FrameRow("C, 1", 1, "pinned", "none")), ("Frames", None, "Where"), "storey 1"),
    "a V over a recess": (floors({"extent": "A1:B4, B1:C2, B3:C4"}, {}) | frames(FrameRow("C2-C3", 2, braces="V")),
                          ("Frames", 3, "Braces"), "no beam under it"),
    "a short RBS": (lines(GridLine("5", x=19)) | frames(FrameRow("A", joints="RBS"))
                    | {"member_rows": (MemberRow("beam", section="IPE 400"),)}, ("Frames", 3, "Joints"), "A4-A5"),
    "a hollow RBS": ({"joint_rows": (JointRow("beam", "B", type="RBS"),), "beam_family": "RHS"},
                     ("Joints", 1, "Type"), "hollow"),
    "none": ({"member_rows": (MemberRow("column", "B2", section="none"),)}, ("Members", 1, "Section"), "Extent"),
    "an axis in the cell": ({"member_rows": (MemberRow("column", section="HEB 200 weak"),)},
                            ("Members", 1, "Section"), "Web along"),
    "a turned beam": ({"member_rows": (MemberRow("beam", web_along="x"),)}, ("Members", 1, "Web along"), "column"),
    "a beam at a point": ({"member_rows": (MemberRow("beam", "B2", steel="S235"),)}, ("Members", 1, "Where"), "B2-B3"),
    "no such brace": ({"member_rows": (MemberRow("brace", "B", steel="S235"),)}, ("Members", 1, "Where"), "no brace"),
    "no dimensions": ({"member_rows": (MemberRow("column", "A1", section="Mine", web_along="y"),),
               "sections": (OwnSection("Mine", area=100, iy=15000, iz=5000, wpl=1100),)},
                      ("Sections", 1, "h"), "A1"),
    "a wrong end": ({"joint_rows": (JointRow("beam", "A", end="top", type="pinned"),)}, ("Joints", 1, "End"), "B2"),
    "another end": ({"joint_rows": (JointRow("beam", "A", end="B2", type="pinned"),)}, ("Joints", 1, "End"), "nothing"),
    "a high base": ({"joint_rows": (JointRow("base", "A", 2, type="pinned"),)}, ("Joints", 1, "Storeys"), "foot"),
    "no stiffness": ({"joint_rows": (JointRow("beam", "A1-A2", 2, "A2", "semi-rigid"),)},
                     ("Joints", 1, "Stiffness"), "end at A2 of the beam A1-A2 of storey 2"),
    "a pin's moment": ({"joint_rows": (JointRow("base", "B2", moment=50),)}, ("Joints", 1, "Moment"), "pinned"),
}  # fmt: skip


@pytest.mark.parametrize(("given", "place", "words"), REFUSED.values(), ids=REFUSED)
def test_refusals(given, place, words):
    job = building(**given)
    assert places(job) == [place]
    assert words in str(find_problems(job)[0])


@pytest.mark.parametrize(
    "given",
    [
        floors({"gk_area": None, "qk_area": None, "facade": None, "psi2": "", "mass": 90, "inertia": 0}),
        floors({"extent": "A1:B4, B1:C2"}, {"extent": "A1:B3"}),
        floors(*[{}] * 20) | {"grid": grid(even(10), even(6))},
        {"grid": grid((-0.1, 0.9, 50.9, 60))},
        {"frames": (FrameRow("B", joints="rigid"), FrameRow("1, 4", braces="V"))},
    ],
    ids=["a mass alone", "an L with a setback", "the most columns", "the limits of a span", "three frames"],
)
def test_what_is_allowed(given):
    assert places(building(**given)) == []


def test_an_empty_building_is_refused():
    assert {sheet for sheet, _, _ in places(building(grid=(), storeys=(), frames=()))} == {"Grid", "Storeys"}


def only_for(fields, scope):
    return pytest.mark.parametrize("entry", [x for x in fields if x.only in scope], ids=lambda entry: entry.name)


def some_value(entry):
    return entry.choices[0] if entry.choices else {"switch": False, "text": "A1:B2"}.get(entry.kind, entry.high)


@only_for(ALL_SETTING_FIELDS, ("frame", "building"))
def test_a_setting_of_the_other_kind_of_job_is_refused(entry):
    job = (building() if entry.only == "frame" else FRAME).with_setting(entry.name, some_value(entry))
    assert places(job) == [("Project", None, entry.label)]
    assert entry.instead and entry.instead in find_problems(job)[0].mend


@only_for((*STOREY_FIELDS, *FLOOR_FIELDS), ("frame", "building"))
def test_a_column_of_the_other_kind_of_job_is_refused(entry):
    job = building() if entry.only == "frame" else FRAME
    job = replace(job, storeys=[replace(storey, **{entry.name: some_value(entry)}) for storey in job.storeys])
    assert places(job) == [("Storeys", 1, entry.label)]


def test_a_frame_takes_no_web():
    assert places(replace(FRAME, member_rows=(MemberRow("column", web_along="y"),))) == [("Members", 1, "Web along")]


def test_every_setting_has_a_field():
    assert {entry.name for entry in ALL_SETTING_FIELDS} == vars(Settings()).keys() - {"stated"}


@pytest.mark.parametrize("name", BUILDING_SAMPLES)
def test_the_samples_leave_no_doubt(name):
    assert (find_problems(BUILDING_SAMPLES[name]), doubts(BUILDING_SAMPLES[name])) == ([], [])


WINDY = {"wind_speed": 25, "terrain": "II"}
DOUBTS = [
    ({}, "No wind is entered"),
    (floors({"wind_x": 9, "wind_y": 9}, {"wind_x": 9}), "Wind y is empty at storey 2"),
    (WINDY | floors({"facade": None}), "No Facade"),
    (WINDY | floors({}, {"facade": None}), "Facade is empty at storey 2"),
    (WINDY | floors({"gk_area": None, "mass": 200}), "Gk is empty"),
    (WINDY | floors({"mass": 60}), "Mass is much less"),
    (WINDY | floors({"inertia": 0}), "Inertia is less"),
    (WINDY | floors(*[{}] * 18), "deep along y"),
    (WINDY | NTC | {"topography": "T3"}, "level ground"),
    (WINDY | frames(FrameRow("B")), "Entry 3 of the Frames sheet gives neither"),
    (WINDY | frames(FrameRow(None, 1, braces="X")), "every span"),
    (WINDY | {"member_rows": (MemberRow("beam"),)}, "changes nothing"),
    (WINDY | {"joint_rows": (JointRow("beam", "A", stiffness=200),)}, "kNm/mrad"),
]


@pytest.mark.parametrize(("given", "words"), DOUBTS, ids=[words for _, words in DOUBTS])
def test_doubts(given, words):
    job = building(**given)
    (doubt,) = doubts(job)
    assert (find_problems(job), words in doubt) == ([], True)
