"""What cannot be analysed is refused as what it is, once, and with the way to enter it."""

from dataclasses import replace

import pytest

from tests.frames import random_mixed, with_settings
from tpmc_designer import ColumnLoad, Line, OwnSection, Project, Settings, SpectrumPoint, Storey
from tpmc_designer.sections import Catalogue
from tpmc_designer.validation import doubts, find_problems, member_name, member_problem
from tpmc_designer.workbook.samples import SAMPLES

CATALOGUE = Catalogue()
FRAME = Project((Storey(3.5, 20, 8),) * 2, (6, 6))
FLOOR = Storey(3.5, gk_area=4, qk_area=2, floor_area=200)
BY_AREA = Project((FLOOR,) * 2, (6, 6), Settings(tributary_width=5, frames=2))
PINNED = tuple(Line(line, base="pinned") for line in (1, 2, 3))
VAGUE = OwnSection("Old", area=84.5, iy=23130)
POINTS = tuple(SpectrumPoint(*point) for point in ((0, 0.3), (0.15, 0.75), (0.5, 0.75), (4, 0.05)))


def roof(**changes):
    return replace(BY_AREA, storeys=(FLOOR, replace(FLOOR, **changes)))


def own(*dimensions, **properties):
    return replace(FRAME, sections=(OwnSection("Mine", *dimensions, **properties),))


def table(points=POINTS, **settings):
    return with_settings(replace(FRAME, spectrum=points), **{"tc": 0.5} | settings)


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("X", ["x", "×", "X brace", "X-bracing", "cross"]),
        ("inverted V", ["Chevron", "inverted-v", "inv. V", "V rovescia", "Λ", "/\\", "^"]),
        ("V", ["v", "V-brace", "\\/"]),
        ("inverted V CHS 139.7x5", ["chevron chs139,7x5", "CHS 139.7x5 inverted V", "Ø139.7x5 (chevron)"]),
        ("/ SHS 100x100x5", ["/SHS 100x5", "/ shs 100x100x5", "SHS 100x5 /"]),
        ("\\ HSS6X6X3/8", ["\\ HSS 6x6x3/8", "\\HSS6x6x.375"]),
        ("HEA 200", ["X HE 200 A", "x: hea200"]),
    ],
)
def test_brace_cells(name, spellings):
    assert {member_name(CATALOGUE, "braces", text) for text in spellings} == {name}


@pytest.mark.parametrize(
    ("kind", "texts", "words"),
    [
        ("braces", ["K", "K brace", "K CHS 139.7x5", "CHS 139.7x5 K"], "K brace"),
        ("braces", ["V EBF", "link", "V link 600", "inverted V eccentric"], "eccentric bracing"),
        ("braces", ["eccentric V", "eccentric chevron", "EBF inverted V", "ecc X CHS 139.7x5"], "enter eccentric for"),
        ("braces", ["BRB 2000", "BRB X"], "buckling-restrained"),
        ("braces", ["diagonal", "single diagonal CHS 139.7x5"], "Enter / for"),
        ("braces", ["L 100x100", "4L 80x8", "X L4x4x1/2", "L 70"], "not an angle that can be read"),
        ("braces", ["V UPE 160", "C10x20", "200x90 PFC"], "channel"),
        ("braces", ["rod", "flat 100", "cable", "2 rod 24"], "not a rod or a flat"),
        ("braces", ["X L 70x7 tension only", "L 70x7 welded", "L 70x7 3M16"], "Joints sheet"),
        ("columns", ["L 100x100x10", "2 UPN 200", "rod 24", "L4x4x1/2"], "only a brace"),
        ("braces", ["CHS 139.7x5 cold formed", "CFCHS 139.7x5"], "Cold-formed"),
        ("braces", ["no", "0"], "Leave the cell empty"),
        ("braces", ["diamond", "yes", "W"], "The patterns are"),
        (
            "columns",
            ["HEM 340 weak", "HEM340 (minor axis)", "HEB 300 z-z", "HEB 300 90°", "weak HEB 300"],
            "Lines sheet",
        ),
        ("columns", ["HEB 300 pinned"], "Base"),
        ("columns", ["setback", "N/A", "0", "x"], "Enter none"),
        ("columns", ["HEB 300 S355", "HEB 300 (310 MPa)"], "Column steel"),
        ("columns", ["HEB 300 encased", "2 HEB 200", "HEB 300 + 2 plates"], "built-up"),
        ("columns", ["HE 300 AA", "HP 305x88"], "Sections sheet"),
        ("beams", ["IPE 400 RBS", "IPE 400 pinned", "IPE400 dog-bone"], "Joints"),
        ("beams", ["IPE 400 weak"], "not supported"),
        ("beams", ["IPN 300", "IPE A 300", "IPE 300 O"], "Sections sheet"),
        ("beams", ["IPE 400 cambered"], "Enter IPE 400 alone"),
        ("beams", ["V", "chevron CHS 139.7x5"], "Braces sheet"),
    ],
)
def test_another_structure_is_never_offered_as_a_spelling(kind, texts, words):
    for text in texts:
        message = str(member_problem(CATALOGUE, kind, text))
        assert words in message, text
        assert "Did you mean" not in message


@pytest.mark.parametrize(
    ("kind", "text", "meant"),
    [
        ("beams", "IEP 300", "IPE 300"), ("beams", "IPE 310", "IPE 300"), ("columns", "HE 300", "HE[ABM] 300"),
        ("braces", "V CHS 139.7x5.1", "CHS 139.7x5"), ("columns", "UC 305x305x98", "UC 305x305x97"),
        ("braces", "SHS 355x355x10", "SHS 350x350x10"),
    ],
)  # fmt: skip
def test_a_slip_gets_a_suggestion(kind, text, meant):
    with pytest.raises(Exception, match=f"Did you mean {meant}"):
        member_name(CATALOGUE, kind, text)


REFUSED = {
    "all pinned": (
        replace(FRAME, joints=("pinned",) * 2, lines=PINNED), "Bays", 1, "Joints", "Storey 1 is a mechanism",
    ),
    "unbraced storey": (
        replace(FRAME, braces=((None, "V"), (None, None))), "Braces", 2, "Bay 2", "Storey 2 has no brace",
    ),
    "too few joints": (replace(FRAME, joints=("rigid",)), "Bays", None, "Joints", "1 of the frame's 2"),
    "short RBS": (
        replace(FRAME, spans=(6, 2), joints=("RBS",) * 2, beams=(("IPE 600",) * 2,) * 2,
                columns=(("HEB 400",) * 3,) * 2),
        "Bays", 2, "Joints", "needs a span of 2.16 m",  # 0.4 + 2 (0.6 x 0.22 + 0.75 x 0.6) + 0.6
    ),
    "hollow RBS": (
        replace(FRAME, joints=(None, "RBS"), beams=(("RHS 300x200x10",) * 2,) * 2), "Bays", 2, "Joints", "is hollow",
    ),
    "hollow family": (
        with_settings(replace(FRAME, joints=("RBS", None)), beam_family="RHS"), "Bays", 1, "Joints", "hollow",
    ),
    "vague RBS": (
        replace(FRAME, joints=("RBS", None), beams=(("Old", None),) * 2, sections=(VAGUE,)),
        "Bays", 1, "Joints", "lacks",
    ),
    "vague weak axis": (
        replace(FRAME, lines=(Line(1, "weak"),), columns=(("Old", None, None),) * 2, sections=(VAGUE,)),
        "Lines", 1, "Axis", "lacks",
    ),
    "vague family": (
        with_settings(own(area=84.5, iy=23130, family="G"), beam_family="G"), "Project", None, "Beam family", "lacks",
    ),
    "one name": (
        replace(FRAME, beams=(("HEB 305",) * 2,) * 2, braces=(("V heb305", None),) * 2), "Beams", 1, "Bay 1",
        "Braces storey 2, Bay 1",
    ),
    "no such line": (replace(FRAME, column_loads=(ColumnLoad(1, 4, 9),)), "Column loads", 1, "Line", "no line 4"),
    "load twice": (replace(FRAME, column_loads=(ColumnLoad(1, 1, 9),) * 2), "Column loads", 2, "Storey", "twice"),
    "no width": (with_settings(BY_AREA, tributary_width=None), "Storeys", 1, "Area Gk", "no Tributary width"),
    "small share": (roof(floor_area=100), "Storeys", 2, "Floor area", "50.0 m2 for each of 2 Frames"),
    "forgotten area": (roof(floor_area=None), "Storeys", 2, "Floor area", "others do"),
    "area with no load": (roof(gk=20, gk_area=None), "Storeys", 2, "Floor area", "no Gk in kN/m2"),
    "leaning twice": (roof(leaning_load=100), "Storeys", 2, "Leaning load", "both"),
    "snow alone": (roof(gk_area=0, psi2=0), "Storeys", 2, "Area Gk", "neither load nor mass"),
    "steel": (with_settings(FRAME, brace_steel="S999"), "Project", None, "Brace steel", "310 MPa"),
    "corners": (with_settings(FRAME, tb=0.6), "Project", None, "TB", "TC comes to 0.5 s"),
    "soil twice": (table(soil_factor=1.2), "Project", None, "Soil factor", "Spectrum sheet"),
    "late spectrum": (table(POINTS[2:], tc=0.4), "Spectrum", 1, "Period", "starts at 0.5 s"),
    "short spectrum": (table(POINTS[:2]), "Spectrum", 2, "Period", "stops at 0.15 s"),
    "period twice": (table((*POINTS, SpectrumPoint(4, 0.1))), "Spectrum", 5, "Period", "twice"),
    "no flange": (own(300, 150, 7), "Sections", 1, "tf", "Enter tf"),
    "solid tube": (own(100, tw=50, shape="CHS"), "Sections", 1, "h", "2 tw"),
    "two walls": (own(200, 100, 8, 10, shape="RHS"), "Sections", 1, "tf", "one wall"),
    "in4 for cm4": (own(300, 150, 7, 11, iy=200), "Sections", 1, "Iy", "the dimensions give"),
    "swapped properties": (own(area=8356, iy=53.8), "Sections", 1, "Iy", "No structural section"),
    "too strong": (own(area=53.8, iy=8356, wpl=800), "Sections", 1, "Wpl", "about 637"),
    "wall and area": (own(tw=50, shape="RHS", area=32, iy=100), "Sections", 1, "A", "No RHS shape"),
    "swapped axes": (own(area=53.8, iy=604, iz=8356), "Sections", 1, "Iz", "Lines sheet"),
}  # fmt: skip


@pytest.mark.parametrize("case", REFUSED)
def test_one_problem_in_its_place(case):
    project, *place, words = REFUSED[case]
    (problem,) = find_problems(project)
    assert [problem.sheet, problem.row, problem.column] == place
    assert words in str(problem)


@pytest.mark.parametrize(
    "project",
    [
        replace(FRAME, joints=("pinned",) * 2),
        replace(FRAME, joints=("pinned", "rigid"), lines=PINNED),
        replace(FRAME, joints=("rigid", None), braces=((None, "X"), (None, None))),
        with_settings(FRAME, column_family="SHS, HSS round", design_rule="code without TPMC"),
        with_settings(BY_AREA, tributary_width=0),
        roof(floor_area=119),
        replace(FRAME, storeys=(Storey(3.5),), column_loads=(ColumnLoad(1, 2, 500),)),
        table(),
        *SAMPLES.values(),
    ],
)
def test_what_stands_is_accepted_with_no_doubt(project):
    assert (find_problems(project), doubts(project)) == ([], [])


def test_mixed_frames_are_accepted():
    assert not [seed for seed in range(60) if find_problems(random_mixed(seed))]


@pytest.mark.parametrize(
    ("project", "words"),
    [
        (own(area=84.5, iy=23130), "no full dimensions, Iz or Wpl: Mine"),
        (own(300, 150, 7, 11, iy=16000), "Iy of 16000 cm4 is used"),
        (own(133, tw=4, shape="CHS"), "hot-finished"),
        (roof(wind=20), "Wind is empty at storey 1"),
        (with_settings(FRAME, frames=3), "this frame's own"),
        (with_settings(FRAME, flange_cut=0.5), "no bay has RBS"),
        (table(POINTS[:3]), "stops at 0.5 s"),
        (table(importance_class="IV"), "importance factor does not multiply"),
        (table(ag=0.6), "not a design spectrum"),
    ],
)
def test_nothing_is_assumed_in_silence(project, words):
    assert find_problems(project) == []
    (doubt,) = doubts(project)
    assert words in doubt
