"""Page one, the `Summary` sheet and the terminal tell one story, and hide nothing."""

import re
from dataclasses import replace

import pytest

from tests.frames import rows, with_settings
from tpmc_designer import study
from tpmc_designer.errors import Remedy
from tpmc_designer.model.checks import MECHANISM, PUSHOVER, SEISMIC
from tpmc_designer.model.project import OwnSection, Project, Storey
from tpmc_designer.model.settings import Settings
from tpmc_designer.outputs.digest import code_checks, frame_figures
from tpmc_designer.outputs.json_results import results_dict
from tpmc_designer.report.writer import render_html
from tpmc_designer.tables.detailing import restraints
from tpmc_designer.tables.summary import rests_on_reserve, summary_of
from tpmc_designer.tables.table import Outcome

from .cases import PROJECTS, figures, html_of, results_of, words
from .shown import labels, page_one, sheets, summaries, terminal


def missing(items, text):
    return [item for item in items if item not in text]


@pytest.mark.parametrize("name", ["five_storey_code", "braced_existing", "NTC with dog-bones", "by properties"])
def test_all_three_show_what_decides_and_every_condition_assumption_and_warning(name, tmp_path):
    results = results_of(name)
    expected = [summary_of(results).banner, summary_of(results).purpose]
    expected += [*results.conditions, *results.assumed, *results.not_made, *results.warnings, *results.design.notes]
    deciding = [f"{state.ratio:.3f}" for state in results.limit_states if state.decides]
    expected += [] if rests_on_reserve(results) else deciding
    failing = [table for table in results.check_tables if not table.passed and "(N2)" not in table.name]
    expected += [table.name for table in failing if table.decides]
    reported = [f"{state.ratio:.3f}" for state in results.limit_states if not state.decides]
    reported = [*(ratio for ratio in reported if ratio not in deciding), *(t.name for t in failing if not t.decides)]
    for text in summaries(results, tmp_path):
        assert missing(expected, text) == []
        assert missing(reported, text) == reported
    assert missing(reported, words(html_of(name))) == []


def test_what_was_not_entered_is_listed_as_assumed():
    results = results_of("braced portal")
    assumed = page_one(html_of("braced portal")).split("Assumed")[1].lower()
    assert missing(["drift limit", "torsion", "ground", "leaning"], assumed) == []
    assert "no warnings" not in assumed
    assert results_dict(results)["assumed"] == list(results.assumed)


def test_the_banner_counts_the_conditions():
    results = results_of("five_storey_code")
    assert summary_of(replace(results, conditions=("a", "b"))).banner == "PASS, on 2 conditions."
    assert summary_of(replace(results, conditions=("a",))).banner == "PASS, on 1 condition."
    assert summary_of(replace(results, conditions=())).banner.startswith("PASS: every check")


def test_an_existing_frame_leads_with_its_verdict_and_shows_conformity_apart(tmp_path):
    results = study.run(with_settings(PROJECTS["seven_storey_existing"], purpose="existing", doubler_plates=True))
    parts = summary_of(results).parts
    conformity = next(part for part in parts if part.group == SEISMIC)
    assert (parts[0].group, parts[0].decides, conformity.outcome) == (PUSHOVER, True, Outcome.NOT_MET)
    for text in summaries(results, tmp_path):
        assert text.rindex("EN 1998-3 verdict") < text.rindex("Gravity checks")
        assert not re.search("Conformity with today's code|Strong column|[Bb]ehaviour factor|TPMC condition", text)
    html = render_html(results)
    assert "Strong column" in words(html).split("Conformity with today's code")[1]
    titles = re.findall(r"<h1 [^>]*>\d+&ensp;([^<]*)", html)
    assert titles.index("EN 1998-3 verdict") < titles.index("Checks")


def test_every_limit_state_is_on_page_one_and_no_page_inverts_its_ratio():
    results, html = results_of("braced_existing"), html_of("braced_existing")
    checks = results.verdict.checks
    assert not checks["NC"].passed
    assert re.search(rf"NC [\d.]+ [\d.]+ {checks['NC'].ratio:.3f} FAIL", page_one(html))
    assert re.search(rf"DL [\d.]+ [\d.]+ {checks['O'].ratio:.3f} FAIL", page_one(html))
    assert f"{1 / checks['O'].ratio:.3f}" not in words(html)


def test_a_foundation_force_has_its_working_the_peaks_are_reconciled_and_pins_are_drawn():
    results, html = results_of("braced_design"), html_of("braced_design")
    chapter = words(html.split("&ensp;Reactions and foundations</h1>")[1])
    largest = max(foundation.compression for foundation in results.detailing.foundations)
    assert f"=\u00a0{float(f'{largest:.4g}'):.0f}\u00a0kN".replace("\u00a0", " ") in chapter
    assert results.peak_note and results.peak_note in words(html)
    assert figures(html)[0].count("<circle") == 2 * 4 * 3 + 1  # both ends of each beam, and the key
    assert "pinned joint" in labels(html)


def test_tpmc_failures_are_not_called_the_codes():
    settings = Settings(purpose="new", ag=0.05, behaviour_factor=1.5)
    beams, columns = rows(["IPE 330"] * 3, 3), rows(["HEB 200"] * 3, 4)
    results = study.run(Project((Storey(3.5, 21, 9),) * 3, (6,) * 3, settings, beams, columns))
    assert {table.group for table in results.deciding_tables if not table.passed} == {MECHANISM}
    text = terminal(results)
    assert "TPMC conditions: FAIL" in text and "Code checks (EN 1998-1, DCL): pass" in text
    assert re.search(r"FAIL: \d TPMC conditions? (is|are) not met. The code's own checks pass.$", text)
    assert (frame_figures(results)["code_checks"], frame_figures(results)["tpmc"]) == ("pass", "FAIL")


def test_the_nearest_frame_is_marked_as_failing_with_its_obstacle_and_remedies(tmp_path):
    failing, remedy = results_of("braced_existing"), Remedy({"Steel grade": "S460"}, 12345.0)
    design = replace(failing.design, obstacle="No CHS is slender enough for storey 4.", remedies=(remedy,))
    nearest = replace(failing, design=design)
    for text in summaries(nearest, tmp_path):
        assert missing(["NO DESIGN FOUND", nearest.design.obstacle, "Steel grade: S460", "12345 kg"], text) == []
        assert "PASS" not in text
    document = results_dict(nearest)
    assert (document["passed"], document["status"]) == (False, "NO DESIGN")
    assert document["design"]["remedies"] == [{"settings": {"Steel grade": "S460"}, "steel_mass_kg": 12345.0}]
    assert '<p class="kind">Nearest frame: it FAILS</p>' in render_html(nearest)


def test_the_notes_on_a_design_are_on_all_three(tmp_path):
    results, note = results_of("area loads"), "The columns are HEM, because no HEB serves."
    results = replace(results, design=replace(results.design, notes=(note,), widened={"column": ("HEM",)}))
    assert all(note in text for text in summaries(results, tmp_path))
    assert results_dict(results)["design"]["widened"] == {"columns": ["HEM"]}


def test_a_failing_existing_frame_lists_its_weakest_members_and_what_each_step_gains(tmp_path):
    results = study.run(with_settings(PROJECTS["braced_existing"], purpose="existing"))
    text = words(render_html(results)).split("The members that end the capacity first")[1]
    assert results.strengthening
    for shown in (text, sheets(results, tmp_path / "a.xlsx")["R Weakest"]):
        assert missing([f"{step.ratio:.3f}" for step in results.strengthening], shown) == []


def test_a_limit_state_that_rests_on_a_stand_in_strength_is_not_shown_as_passing(tmp_path):
    project = replace(PROJECTS["by properties"], sections=(OwnSection("old beam", area=62.6, iy=11770),))
    results = study.run(project)
    for text in summaries(results, tmp_path):
        assert "NOT VERIFIED" in text and len(re.findall(r"not made(?! \()", text)) >= 4
        assert f"{results.verdict.risk_index:.3f}" not in text and "global, verified" not in text
    assert "Collapse mechanism" not in words(render_html(results))
    assert (frame_figures(results)["verdict"], results_dict(results)["strengths_known"]) == ("not made", False)


def test_a_batch_row_does_not_say_that_an_old_frame_passes_the_code_that_it_does_not_meet():
    results = results_of("seven_storey_existing")
    assert all(check.passed for check in code_checks(results))
    assert frame_figures(results)["code_checks"] == "not met"


def test_page_one_and_the_table_give_the_same_spacing_of_restraints():
    results = results_of("office")
    stated = " ".join(results.conditions)
    assert missing([f"{spacing:.2f} m for {name}" for name, spacing in restraints(results).rows], stated) == []
