"""Before and after, the forces on old joints and foundations, and how each output tells of them."""

import io
from dataclasses import replace
from math import pi

import openpyxl
import pytest

from tpmc_designer import Hazard, JointRow, Line, MemberRow, Project, Settings, Storey, run
from tpmc_designer.batch.job import row_of
from tpmc_designer.codes import ntc2018
from tpmc_designer.document.chapters.inputs import who_chose
from tpmc_designer.outputs.json_results import results_dict
from tpmc_designer.tables import added
from tpmc_designer.tables.key_figures import key_figures
from tpmc_designer.tables.summary import summary_of
from tpmc_designer.workbook.results.batch_summary import summary_content

from .jobs import FRAME, STRENGTHENED_BUILDING, STRENGTHENED_FRAME, results_of, with_rows

# Two pinned bays of 4 m by 3 m, so a diagonal is 5 m long. Old rods brace the first, and new ones the second.
# The earthquake yields both. Every beam carries 10 kN/m.
OLD_RODS = Project(
    storeys=(Storey(3.0, 10.0, 0.0, mass=40.0),),
    spans=(4.0, 4.0),
    settings=Settings(purpose="existing", steel_grade="S235", ag=0.4, second_order=False),
    beams=(("HEB 200",) * 2,),
    columns=(("HEB 200",) * 3,),
    braces=(("X rod 20", None),),
    joints=("pinned",) * 2,
    lines=[Line(line, base="pinned") for line in (1, 2, 3)],
    joint_rows=(JointRow("brace", bolts="welded"),),
)
RODS = with_rows(OLD_RODS, MemberRow("brace", "Bay 2", status="new"), braces=(("X rod 20", "X rod 24"),))
NEW_YIELD = pi * 12**2 * 0.355  # kN


def test_new_rods_give_each_old_joint_their_yield_force():
    joints = results_dict(results_of(RODS))["added_steel"]["braced_joints"]
    assert [(joint["floor"], joint["line"]) for joint in joints] == [(0, 2), (0, 3), (1, 2), (1, 3)]
    for joint in joints:
        met, most = (joint["horizontal_kN"], joint["vertical_kN"]), joint["delivered"].values()
        assert met == pytest.approx((0.8 * NEW_YIELD, 0.6 * NEW_YIELD), rel=1e-4)
        assert list(most) == pytest.approx([1.1 * 1.25 * force for force in met], rel=1e-4)


def test_the_foundations_gain_the_pull_of_the_new_rods():
    changes = {name: (old, new) for name, old, new in added.foundation_changes(results_of(RODS))}
    before, after = changes["line 3"]
    assert before == pytest.approx((27, 0, 27 * 0.2 / 3, 0), abs=0.01)  # 1.35 G, at 0.2 m from the centre line
    assert after == pytest.approx((20 + 0.6 * NEW_YIELD, 0.6 * NEW_YIELD - 20, 0.8 * NEW_YIELD, 0), abs=0.01)
    assert added.foundations(results_of(RODS)).rows[2][2::2] == (116 - 27, 76, 128 - 2, 0)


def test_the_json_bills_the_new_rods_alone_and_gives_the_old_index():
    found = results_dict(results_of(RODS))
    assert found["added_steel_kg"] == pytest.approx(2 * 5 * 7850 * pi * 0.012**2, rel=1e-3)
    assert [(item["bay"], item["pieces"], item["steel"]) for item in found["added_steel"]["items"]] == [(2, 2, "S355")]
    assert found["before"]["index"]["ratio"] == pytest.approx(run(OLD_RODS).index.ratio)


def test_a_plated_base_is_compared_with_the_bare_column():
    bases = [joint for joint in results_of(STRENGTHENED_FRAME).detailing.plated_joints if joint.site.is_base]
    assert [joint.bare for joint in bases] == pytest.approx([642.5 * 0.235] * 2, rel=1e-3)
    assert all(joint.moment > joint.bare for joint in bases)


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (STRENGTHENED_FRAME, "4 diagonals, plates on 2 columns, plates on 1 beam, 2 doublers"),
        (STRENGTHENED_BUILDING, "8 diagonals, plates on 2 columns, 4 doublers"),
    ],
)
def test_page_one_says_what_was_added_and_what_it_gives(job, words):
    results = results_of(job)
    purpose, figures = summary_of(results).purpose, {row[0]: row[1] for row in key_figures(results).rows}
    assert f"from {results.before.index.ratio:.3f} to {results.index.ratio:.3f}" in purpose
    assert (figures["Added steel"], figures["What is added"]) == (round(results.added_steel.mass), words)
    assert "as it stands" not in figures["Task"] + who_chose(results)
    assert added.bill(results).rows[-1][-1] == pytest.approx(sum(row[-1] for row in added.bill(results).rows[:-1]))


def test_a_batch_summary_has_the_added_steel_and_the_index_before():
    results = results_of(RODS)
    sheet = openpyxl.load_workbook(io.BytesIO(summary_content(["rods"], [row_of(results)]))).active
    heads, cells = (next(row for row in sheet.values if row[0] == first) for first in ("Workbook", "rods"))
    found = {head.split("[")[0].strip(): cell for head, cell in zip(heads, cells, strict=True)}
    assert found["Added steel"] == pytest.approx(results.added_steel.mass)
    assert found["Risk index before"] == pytest.approx(results.before.index.ratio)


def test_steel_that_lowers_the_index_is_warned_of():
    """Slender new diagonals buckle before anything else fails."""
    results = run(with_rows(FRAME, MemberRow("brace", status="new"), braces=(("X CHS 48.3x3.2", None),) * 2))
    old, new = results.before.index.ratio, results.index.ratio
    assert new < old and f"lowers the risk index, from {old:.3f} to {new:.3f}" in results.warnings[0]


def test_a_gain_that_is_too_small_for_an_improvement_is_warned_of():
    hazard = [
        Hazard(*row, 2.4, 0.3) for row in (("FO", 30, 0.06), ("O", 50, 0.08), ("LS", 475, 0.2), ("NC", 975, 0.26))
    ]
    settings = Settings(purpose="existing", code="NTC2018", steel_grade="Fe 360", target_ratio=0.21)
    results = run(
        with_rows(replace(FRAME, settings=settings, hazard=hazard), MemberRow("column", "Line 2", doubler_mm=10))
    )
    assert results.passed and 0 < results.index.ratio - results.before.index.ratio < 0.1
    assert "less than the gain of 0.1" in results.warnings[0]


@pytest.mark.parametrize(
    ("before", "after", "use_class", "warned"),
    [(0.55, 0.64, "II", 1), (0.55, 0.64, "III", 1), (0.55, 0.65, "II", 0), (0.95, 1, "II", 0), (0.55, 0.6, "IV", 0)],
)
def test_the_gain_is_asked_of_use_classes_ii_and_iii(before, after, use_class, warned):
    assert len(list(ntc2018.gain_cautions(before, after, use_class))) == warned


def test_a_pass_that_rests_on_new_v_braces_under_gravity_is_warned_of():
    """The upper middle column buckles under the roof, unless the braces carry part of that past it."""
    slender = replace(FRAME, columns=(("HEB 200",) * 3, ("HEB 200", "HEA 100", "HEB 200")))
    results = run(with_rows(slender, MemberRow("brace", status="new"), braces=(("inverted V CHS 139.7x5",) * 2,) * 2))
    assert results.verdict.stands and not results.before.verdict.stands
    assert "only if their beams are jacked up" in results.warnings[0]
    assert any("relieve the columns" in condition for condition in results.conditions)


@pytest.mark.parametrize(("lines", "warned"), [((), True), (FRAME.lines, False)])
def test_bases_that_the_first_brace_makes_pinned_are_warned_of(lines, warned):
    results = results_of(replace(STRENGTHENED_FRAME, lines=lines))
    assert any("empty Joints and Base cells mean pinned" in warning for warning in results.warnings) == warned
