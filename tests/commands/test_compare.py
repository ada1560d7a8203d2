"""`tpmc compare`."""

from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from tpmc_designer import JointRow, MemberRow, Project, Settings, Storey, read_workbook, study
from tpmc_designer.compare.options import chosen_options, default_options
from tpmc_designer.model.project import Line
from tpmc_designer.structure.joints import PINNED, RIGID
from tpmc_designer.validation import find_problems

from .stock import ODD_NAME, frame, load, names, summary, table

MOMENT = Project((Storey(3.5, 20, 8),) * 2, (6.0, 6.0, 6.0))
BUILT = replace(MOMENT, beams=(("IPE 330",) * 3,) * 2, columns=(("HEB 200",) * 4,) * 2)


def rows(path="a.options.xlsx"):
    found = table(openpyxl.load_workbook(path)["Options"], "No.")
    return [{header: cell.value for header, cell in row.items()} for row in found]


def labels(options):
    return [option.label for option in options]


def test_each_default_option_has_the_figures_of_its_own_workbook(tpmc):
    before = frame("a.xlsx", column=None, Design_rule="code", Name=ODD_NAME).read_bytes()
    ran = tpmc("compare", "a.xlsx", "--jobs", 1)
    assert (ran.status, ran.err) == (0, "")
    assert Path("a.xlsx").read_bytes() == before
    found = rows()
    assert [row["Option"] for row in found] == [
        "As asked", "Steel grade: S355", "Column family: HEM", "Joints: RBS", "Design rule: code without TPMC",
    ]  # fmt: skip
    for row, workbook in zip(found, names("a.options"), strict=True):
        tpmc("run", Path("a.options", workbook), "--formats", "json")
        own = load(Path("a.options", workbook).with_suffix(".results.json"))
        sections = {name for kind in ("beams", "columns") for storey in own["frame"][kind] for name in storey}
        assert own["name"] == f"{ODD_NAME} ({row['Option']})"
        assert (row["Result"], row["Number of shapes"]) == ("pass" if own["passed"] else "FAIL", len(sections))
        assert row["Steel mass [kg]"] == pytest.approx(own["frame"]["steel_mass_kg"])
        assert row["First period [s]"] == pytest.approx(own["elastic"]["periods_s"][0])
        assert row["Capacity / demand SD"] == pytest.approx(own["risk_index"])
        assert f"{row['Steel mass [kg]']:.0f}" in ran.out
    sheet = openpyxl.load_workbook("a.options.xlsx")["Options"]
    assert [len(chart.series) for chart in sheet._charts] == [6]  # the five curves, and their targets
    assert (sheet["A1"].value, sheet["A1"].data_type) == (f"{ODD_NAME}: options", "s")


def test_a_refused_option_is_shown_as_such_on_two_cores(tpmc):
    frame("a.xlsx", beam="HEB 600", column=None, Design_rule="code", Column_family="HEM")
    ran = tpmc("compare", "a.xlsx", "--vary", "column FAMILY=ipe", "--vary", "Code=NTC", "--jobs", 2, "--out", "out")
    assert ran.status == 0
    asked, refused, invalid = rows("out/a.options.xlsx")
    assert [row["Result"] for row in (asked, refused, invalid)] == ["pass", "NO DESIGN", "REFUSED"]
    assert refused["Steel mass [kg]"] is invalid["Steel mass [kg]"] is None
    assert (
        "2. Column family: IPE. NO DESIGN." in ran.out and "no hazard" in ran.out and "1 of 3 options passes" in ran.out
    )
    assert read_workbook("out/a.options/2-Column-family-IPE.xlsx").settings.column_family == ("IPE",)


def test_the_status_is_that_of_the_best_option(tpmc):
    frame("a.xlsx", ag=0.3, Drift_limit=0.002)
    assert tpmc("compare", "a.xlsx", "--vary", "ag=0.35", "--jobs", 1).status == 1
    ran = tpmc("compare", frame("a.xlsx", beam="IPE 100"), "--vary", "ag=0.35", "--jobs", 1)
    assert ran.status == 2 and "cannot carry its gravity load" in ran.out


def test_another_comparison_takes_away_only_the_options_that_were_not_edited(tpmc):
    tpmc("compare", frame("a.xlsx"), "--vary", "ag=0.1;0.12", "--jobs", 1)
    for path in ("a.options/3-ag-0.12-g.xlsx", "a.options.xlsx"):
        openpyxl.load_workbook(path).save(path)
    assert "kept as a.options.edited-1.xlsx" in tpmc("compare", "a.xlsx", "--vary", "ag=0.05", "--jobs", 1).out
    assert names("a.options") == ["1-As-asked.xlsx", "2-ag-0.05-g.xlsx", "3-ag-0.12-g.xlsx"]
    tpmc("run", ".", "--formats", "json", "--jobs", 1)
    assert list(summary("summary.xlsx")) == ["a.xlsx"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--vary", "Steel grade"], "gives no value"),
        (["--vary", "Steel grde=S355"], "Did you mean Steel grade?"),
        (["--vary", "ag=0.1;7"], "ag is 7 g"),
        (["--vary", "Beam family=IPX"], "IPX"),
        (["--vary", "Braces=V"], "no brace to design"),
        (["--vary", "ag=" + ";".join(f"0.{n}" for n in range(100, 170))], "71 options"),
        (["--combine"], "--vary"),
    ],
)
def test_bad_usage_is_refused_before_the_work(tpmc, monkeypatch, arguments, words):
    monkeypatch.setattr(study, "assess", lambda *_: pytest.fail("the work started"))
    ran = tpmc("compare", frame("a.xlsx"), *arguments)
    assert ran.status == 2 and words in ran.err
    assert names() == ["a.xlsx"]


def test_values_are_tried_one_at_a_time_unless_combined():
    vary = ["Deepest beam=0.4 m;450", "Base=pinned"]
    assert labels(chosen_options(MOMENT, vary)) == [
        "As asked", "Deepest beam: 400 mm", "Deepest beam: 450 mm", "Base: pinned",
    ]  # fmt: skip
    _, first, second = (option.project for option in chosen_options(MOMENT, vary, combine=True))
    assert (first.settings.deepest_beam, second.settings.deepest_beam) == (400, 450)
    assert first.line_bases == second.line_bases == ("pinned",) * 4


def test_default_options_suit_the_frame():
    gravity_bay = replace(MOMENT, joints=("rigid", "pinned", "rigid"), settings=Settings(column_steel="S355"))
    _, steel, _, cut, _ = default_options(gravity_bay)
    assert (steel.label, cut.project.bay_joints) == ("Column steel: S275", ("RBS", "pinned", "RBS"))
    braced = default_options(replace(MOMENT, braces=((None, "CHS 139.7x5", None), (None, "X", None))))
    assert braced[3].project.braces == ((None, "CHS 139.7x5", None), (None, "inverted V", None))
    anew = default_options(BUILT)
    assert labels(anew)[:3] == ["As asked", "Designed anew", "Designed anew; Steel grade: S355"]
    assert anew[1].project == MOMENT


def test_an_existing_frame_keeps_its_members_joints_and_bases_when_it_is_braced():
    existing = replace(BUILT, settings=Settings(purpose="existing"), lines=(Line(1, "weak"),))
    options = {option.label: option.project for option in default_options(existing)}
    braced = options["New X braces in bay 2"]
    assert (braced.system, braced.line_bases, braced.line_axes[0]) == ("dual", ("fixed",) * 4, "weak")
    assert (braced.columns, braced.settings) == (existing.columns, existing.settings)
    pinned = replace(existing, braces=((None, "V CHS 139.7x5", None),) * 2)
    _, replaced, *added = default_options(pinned)  # with no moment joint, doubler plates could change nothing
    assert replaced.project.braces == ((None, "V", None),) * 2
    assert labels(added) == ["New X braces in bay 1", "New inverted V braces in bay 1"]


SETBACK = replace(
    MOMENT,
    beams=((None,) * 3, (None, "none", "none")),
    columns=((None,) * 4, (None, None, "none", "none")),
    member_rows=(MemberRow("beam", section="IPE 330"), MemberRow("column", section="HEB 200", steel="S355")),
    joint_rows=(
        JointRow("beam", type="semi-rigid", moment=150, stiffness=30000),
        JointRow("beam", "Bay 3", end="right", type="pinned"),
        JointRow("base", "Line 1", type="semi-rigid", stiffness=30000),
    ),
)


def test_a_new_design_keeps_the_setback_the_steels_and_the_joints():
    _, fresh, *others = default_options(SETBACK)
    assert fresh.project.schedule == {m: replace(entry, section=None) for m, entry in SETBACK.schedule.items()}
    assert labels(others) == [
        f"Designed anew; {change}"
        for change in ("Steel grade: S355", "Column family: HEM", "Design rule: code without TPMC")
    ]


def test_varied_joints_and_bases_replace_the_rows_that_would_override_them():
    _, rigid, pinned = (option.project for option in chosen_options(SETBACK, ["Joints=rigid", "Base=pinned"]))
    ends = [joint for member, entry in rigid.schedule.items() if member.kind == "beam" for joint in entry.joints]
    assert sorted(ends, key=str) == [PINNED, *[RIGID] * 7]
    assert pinned.joint_types("column") == {"pinned"}
    assert find_problems(rigid) == find_problems(pinned) == []


def test_new_braces_go_in_a_whole_bay_and_take_no_section_from_the_old_ones():
    existing = SETBACK.with_setting("purpose", "existing").with_supports_stated()
    rows = (*existing.member_rows, MemberRow("brace", section="CHS 139.7x5"))
    options = default_options(replace(existing, braces=((None, None, "X"), (None,) * 3), member_rows=rows))
    assert labels(options)[2:] == ["Braces replaced", "New X braces in bay 1", "New inverted V braces in bay 1"]
    sections = [[x.section for x in option.project.schedule.values() if x.pattern] for option in options[2:4]]
    assert sections == [[None], [None, "CHS 139.7x5", None]]
    assert not any(find_problems(option.project) for option in options)
