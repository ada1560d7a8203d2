"""The `code` rule: proved global, passing, buildable, and with nothing to spare."""

from dataclasses import replace

import pytest

from tests import properties
from tests.frames import case_a, mirrored, random_braced, random_project, rows
from tpmc_designer.assessment.evaluation import Evaluation
from tpmc_designer.design.faults import first_fault
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.design.refusal import Refusal
from tpmc_designer.errors import Cancelled, DesignError
from tpmc_designer.model.frame import Frame
from tpmc_designer.model.project import Hazard, Project, Storey
from tpmc_designer.model.settings import Settings
from tpmc_designer.study import run
from tpmc_designer.tpmc.closed_form import covers

SITE = (
    Hazard("FO", 30, 0.06, 2.5, 0.27),
    Hazard("O", 50, 0.08, 2.45, 0.28),
    Hazard("LS", 475, 0.22, 2.4, 0.34),
    Hazard("NC", 975, 0.28, 2.4, 0.36),
)
SMALL = Project((Storey(3.5, 22, 10),) * 3, (7, 4.5, 7), Settings(ag=0.3))


def assert_proved_and_buildable(results):
    assert results.passed
    assert results.is_global
    for case in results.pushover.values():
        curve = case.curve.until(results.frame.layout.design_sway)
        assert curve.displacement[-1] == pytest.approx(results.frame.layout.design_sway)
        assert not any(site.in_upper_column for site in curve.sites)
    for lower, upper in zip(results.frame.columns, results.frame.columns[1:], strict=False):
        assert all(map(covers, lower, upper))
    assert all(results.design.governs[member] for member, _ in results.frame.items())


def test_it_repairs_the_papers_roof_columns():
    results = run(case_a(design_rule="code"))
    assert_proved_and_buildable(results)
    assert results.frame.symmetric
    assert results.frame.columns[-1][3].wpl_y >= 2 * results.frame.beams[-1][3].wpl_y
    assert results.design.closed_form_mass == pytest.approx(run(case_a()).frame.steel_mass)


@pytest.mark.parametrize(
    "project",
    [
        *(random_project(seed, 4, 3) for seed in range(8)),
        *(random_braced(seed, 3) for seed in (1, 6)),
        replace(SMALL, hazard=SITE, settings=Settings(code="NTC2018", base_dog_bones=True)),
        replace(SMALL, settings=Settings(beam_family=("W",), column_family=("W",), hardening=0.02)),
    ],
)
def test_every_design_is_certified_or_refused_with_a_true_reason(project):
    try:
        results = run(project)
    except Refusal as refusal:
        assert properties.refusal_is_true(project, refusal)
    else:
        assert_proved_and_buildable(results)


def test_no_group_can_go_one_size_down():
    results, problem = run(SMALL), DesignProblem.of(SMALL)
    sections, tried = dict(results.frame.items()), 0
    for group in set(problem.groups.values()):
        shapes = problem.shapes[group[0].kind]
        lighter = sections | dict.fromkeys(group, shapes[shapes.index(sections[group[0]]) - 1])
        above = lighter.get(group[0]._replace(storey=group[0].storey + 1))
        if group[0].kind == "beam" or above is None or covers(lighter[group[0]], above):
            assert first_fault(Evaluation(Frame.of(problem.layout, lighter), problem.action)), group
            tried += 1
    assert tried >= 8


def test_mirroring_mirrors_the_design_and_the_built_frame_gives_the_same_checks():
    project = replace(SMALL, spans=(7, 4.5, 5.5))
    results, flipped = run(project), run(mirrored(project)).frame
    assert [row[::-1] for row in flipped.beams + flipped.columns] == list(results.frame.beams + results.frame.columns)
    assert run(results.built_project).checks == results.checks


def test_kept_members_are_untouched():
    beams, columns = (("IPE 450", None, None),) * 3, rows(["HEB 450", None, None], 4)
    results = run(replace(SMALL, beams=beams, columns=columns))
    assert_proved_and_buildable(results)
    assert {row[0].name for row in results.frame.beams} == {"IPE 450"}
    assert {section.name for section in results.frame.columns[0]} == {"HEB 450"}


@pytest.mark.parametrize(
    ("kept", "words"),
    [
        ({"columns": rows(["HEB 220", None, None], 4)}, r"TPMC.*the kept column storey 1, line 1 \(HEB 220\)"),
        ({"beams": (("IPE 270", None, None),) * 3}, r"Beam .* at beam storey \d, bay 1.*Kept"),
        ({"columns": rows(["HEB 300", None, "HEB 400"], 4)}, "columns may not grow upwards"),
    ],
)
def test_kept_members_that_make_it_impossible_are_named(kept, words):
    with pytest.raises(DesignError, match=words):
        run(replace(SMALL, **kept))


def test_a_family_that_runs_out_is_named_with_one_to_try():
    project = Project((Storey(3.5, 70, 20),) * 12, (7.5, 7.5), Settings(steel_grade="S235"))
    with pytest.raises(Refusal, match=r"No other HEB shape .* Try HEM") as caught:
        run(project)
    assert properties.refusal_is_true(project, caught.value)


def test_progress_is_reported_and_can_cancel():
    messages = []

    def stop_at_trimming(message, share):
        messages.append(message)
        if message.startswith("Trimming"):
            raise Cancelled

    with pytest.raises(Cancelled):
        run(SMALL, stop_at_trimming)
    assert any(message.startswith("Enlarging") for message in messages)


def test_a_proved_frame_has_the_global_mechanism_on_its_trilinear_curve():
    assert run(SMALL).trilinear.calibration == "global"
