"""The order of a report, its annexes, its length, and what NTC 2018 10.2 asks of it."""

import re
from dataclasses import replace

import numpy as np
import pytest

from tests.frames import random_mixed, with_settings
from tpmc_designer import study
from tpmc_designer.building.actions.diagrams import view_diagrams
from tpmc_designer.design.buildable import Rule as BuildableRule
from tpmc_designer.document.blocks import Blank, Heading, Row, Together, Working
from tpmc_designer.document.building_report import building_report
from tpmc_designer.document.calculation_report import calculation_report
from tpmc_designer.errors import InputError
from tpmc_designer.model.project import Project, Storey
from tpmc_designer.model.settings import Settings
from tpmc_designer.report.writer import render_html
from tpmc_designer.results import Results
from tpmc_designer.tables.building import members as building_members
from tpmc_designer.tables.estimates import estimates
from tpmc_designer.tables.materials import materials
from tpmc_designer.tables.table import Table
from tpmc_designer.text import language
from tpmc_designer.workbook.samples import BUILDING_SAMPLES, SAMPLES

from .cases import results_of, with_annexes
from .printed import by_weasyprint_or_skip, needs_poppler, poppler

PORTAL = Project(
    (Storey(4, 20, 10, mass=30),),
    (6,),
    Settings(purpose="existing", steel_grade="S275", confidence_factor=1.2, gamma_m0=1.05, torsion_factor=1.0),
    beams=(("IPE 400",),),
    columns=(("HEB 300", "HEB 300"),),
    joints=("pinned",),
)


@pytest.fixture(scope="module")
def building():
    return study.run(BUILDING_SAMPLES["l_shaped_building"])


def blocks(results, annexes="method"):
    def flat(nested):
        for block in nested:
            yield from flat(block.blocks) if isinstance(block, Row | Together) else [block]

    report = calculation_report if isinstance(results, Results) else building_report
    return list(flat(report(with_annexes(results, annexes)).body))


def chapters(results, annexes="method"):
    return [(b.label, b.text) for b in blocks(results, annexes) if isinstance(b, Heading) and b.level == 1]


def test_a_frame_and_a_building_have_the_checkers_order(building):
    expected = [
        "Structure and schedule", "Materials and actions", "Analysis", "Checks", "Collapse mechanism",
        "Pushover verdict", "Joints and restraints", "Reactions and foundations",
    ]  # fmt: skip
    for results in (results_of("office"), building):
        assert [title for _, title in chapters(results)][:8] == expected


@pytest.mark.parametrize(
    ("annexes", "titles"),
    [
        ("none", []),
        ("method", ["The method, step by step", "Notation"]),
        ("Connections and members", ["The members, one by one", "The joints, one by one", "Notation"]),
        ("tutti", ["The method, step by step", "The members, one by one", "The joints, one by one", "Notation"]),
    ],
)
def test_the_setting_chooses_the_annexes(annexes, titles):
    found = chapters(results_of("office_with_joints"), annexes)
    assert [pair for pair in found if "Annex" in pair[0]] == [(f"Annex {k}", t) for k, t in zip("ABCD", titles)]  # noqa: B905
    assert found[-1][1] == "Notation"


def test_an_unknown_annex_is_refused_with_the_choices():
    with pytest.raises(InputError, match=r"no annex 'drawings'.*method, members, connections"):
        study.run(with_settings(PORTAL, annexes="method, drawings"))


def test_the_closed_form_and_the_approximate_curves_are_whole_in_the_method_annex():
    results = results_of("five_storey_code")

    def formulas(annexes):
        return {step.formula for b in blocks(results, annexes) if isinstance(b, Working) for step in b.steps}

    first = results.design.closed_form.passes[0].requirement.first_storey
    method = {step.formula for step in (first, *results.trilinear.steps, *results.bilinear[1].steps)}
    assert method <= formulas("method")
    assert first.formula not in formulas("none")


@pytest.mark.parametrize("period", ["computed", "approximate"])
def test_the_only_base_shear_that_is_worked_is_the_one_used(period):
    results = study.run(SAMPLES["office"].with_setting("period", period))
    steps = (step for block in blocks(results, "all") if isinstance(block, Working) for step in block.steps)
    assert [float(s) for s in steps if s.formula.symbol == "F_b"] == pytest.approx([results.earthquake.base_shear])


def test_no_column_is_headed_by_a_code(building):
    for results in (results_of("dual_frame"), building):
        labels = [c.label for table in blocks(results, "all") if isinstance(table, Table) for c in table.columns]
        assert len(labels) > 200 and [label for label in labels if re.fullmatch(r"C\d+", label)] == []


def test_only_under_ntc_is_a_box_left_for_the_engineers_judgement(building):
    assert sum(isinstance(block, Blank) for block in blocks(building)) == 1
    assert not any(isinstance(block, Blank) for block in blocks(results_of("office")))


def test_the_materials_have_their_design_strength():
    assert materials(study.run(PORTAL)).texts == [["S275", "beams, columns", "275", "430", "1.20", "218.3"]]


def test_the_simple_calculations_of_two_cantilevers_by_hand():
    """Each column has k = 1/(h³/3EI + h/(G hw tw)) = 2389 kN/m, so T = 2π √(30/4778)."""
    found = {each.id: each.by_hand for each in estimates(study.run(PORTAL))}
    assert [found[id] for id in ("G", "Q", "column")] == pytest.approx([120, 60, 60])
    assert found["beam"] == pytest.approx((1.35 * 20 + 1.5 * 10) * 6**2 / 8)
    assert found["period"] == pytest.approx(0.4979, rel=0.001)


@pytest.mark.parametrize("seed", range(12))
def test_the_loads_reach_the_ground_and_rayleighs_period_is_near(seed):
    for each in estimates(study.run(random_mixed(seed))):
        if each.id in ("G", "Q"):
            assert each.by_hand == pytest.approx(each.by_analysis)
        if each.id == "period":
            assert each.by_hand == pytest.approx(each.by_analysis, rel=0.1)


def test_a_pinned_buildings_column_carries_its_tributary_load(building):
    found = {each.id: each for each in estimates(building)}
    for id in ("G", "Q", "column", "beam"):
        assert found[id].by_hand == pytest.approx(found[id].by_analysis, rel=0.005)


@pytest.mark.parametrize(("axis", "case"), [(0, "Ex"), (1, "Ey")])
def test_a_buildings_diagrams_are_in_equilibrium_with_its_reactions(building, axis, case):
    found, graph = view_diagrams(building.states, axis), building.layout.views[axis].graph
    feet = {column.name.place.label: column.name for column in graph.columns[graph.bases]}
    gravity = {each.support.where: each.vertical for each in next(iter(building.reactions.combinations.values()))}
    assert found["gravity"].members[feet["B2"]].axial[0] == pytest.approx(gravity["B2"])
    shaking = found["earthquake"]
    in_columns = sum(shaking.members[column].shear[0] for column in feet.values())
    cosines = np.sqrt(1 - (graph.heights[0] / graph.lengths["brace"][graph.storey["brace"] == 0]) ** 2)
    lowest = (pair for pair in shaking.diagonals.items() if pair[0].member.storey == 0)
    in_braces = sum(abs(force) * cosines[graph.index[site.member]] for site, force in lowest)
    assert in_columns + in_braces == pytest.approx(building.earthquake.base_shears[axis], rel=1e-3)


def test_a_combination_has_a_decimal_comma_in_italian_and_keeps_its_key():
    names = list(results_of("office").reactions.combinations)
    with language("it"):
        assert [str(names[0]), str(names[1])] == ["1,35 G + 1,5 Q", "1,35 G + 1,5 Q, verso destra"]
    assert names[:2] == ["1.35 G + 1.5 Q", "1.35 G + 1.5 Q, to the right"]


def in_l_aquila(job):
    """With the longest chapters: the site's working, wind, snow and the engineer's judgement."""
    return with_settings(replace(job, hazard=()), code="NTC2018", town="L'Aquila", altitude=714, annexes="none")


@needs_poppler
@pytest.mark.parametrize(
    ("job", "most"),
    [
        (in_l_aquila(SAMPLES["office_with_joints"]), 14),
        (SAMPLES["dual_frame"].with_setting("annexes", "none"), 14),
        (in_l_aquila(BUILDING_SAMPLES["office_building"]), 30),
    ],
)
def test_without_annexes_a_report_is_short_even_in_italian(tmp_path, job, most):
    with language("it"):
        (tmp_path / "a.pdf").write_bytes(by_weasyprint_or_skip(render_html(study.run(job))))
    assert int(re.search(r"Pages: +(\d+)", poppler("pdfinfo", tmp_path / "a.pdf"))[1]) <= most


def test_a_buildings_schedule_gives_the_same_reasons_in_both_languages():
    def by_a_rule(name):
        with language(name):
            results, rules = study.run(BUILDING_SAMPLES["office_building"]), {str(rule) for rule in BuildableRule}
            tables = (building_members.schedule(results, kind) for kind in ("beam", "column"))
            return [row[table.place("sized_by")] in rules for table in tables for row in table.rows]

    assert by_a_rule("en") == by_a_rule("it")
