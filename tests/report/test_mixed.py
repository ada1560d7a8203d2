"""Every writer on frames that mix joints, bases, axes, steels and bracing; and the words that they use."""

import json
import re

import pytest

from tests.frames import random_mixed
from tpmc_designer import Project, Storey, read_workbook, study
from tpmc_designer.outputs.json_results import results_dict
from tpmc_designer.report.writer import render_html
from tpmc_designer.tables import detailing, loads, schedule

from .cases import html_of, results_of, words
from .shown import labels, sheets, terminal
from .test_content import label_faults
from .test_maths import symbols_without_meaning

NOT_THE_ENGINEERS = re.compile(
    r"\b(FO|O|[Cc]ertificate|[Cc]olumns lifted|ag borne|kinds? of check|mend|seeded noise|(rising|falling) diagonal)\b"
    r"|(?<![\w,])(?<!subscript )LS\b|\de[+-]\d\d|\b(nan|inf|None|undefined)\b|np\.float|[a-z]{2}\.[A-Z][a-z]"
)


def wrong_words(*texts):
    return [text[max(m.start() - 40, 0) : m.end() + 20] for text in texts for m in NOT_THE_ENGINEERS.finditer(text)]


def prose(html):
    """Without the formulas and the notation, whose subscripts are no words."""
    return words(re.sub(r"<sub>.*?</sub>", "", html)) + labels(html)


@pytest.mark.parametrize("seed", range(30))
def test_every_writer_takes_a_mixed_frame(seed, tmp_path):
    project = random_mixed(seed, most_storeys=3, purpose=("new", "existing", None)[seed % 3])
    results = study.run(project)
    html, layout = render_html(results), results.frame.layout
    texts = sheets(results, tmp_path / "a.xlsx")
    del texts["R Foundations"]  # formulas, in the names of their symbols
    assert wrong_words(prose(html), terminal(results), *texts.values()) == []
    assert label_faults(html) == [] and symbols_without_meaning(html) == set()
    assert ("Beams in the global mechanism" in html) == layout.moment_bays.any()
    assert ("Braces in the global mechanism" in html) == bool(layout.brace_patterns)
    for key, present in (("flange cut", layout.cut_bays.any()), ("weak axis", layout.weak_lines.any())):
        assert (key in labels(html)) == present
    for table in (schedule.schedule(results), schedule.bill_of_steel(results.frame)):
        masses = [mass for (mass,) in table.pick("mass").rows]
        assert sum(masses) == pytest.approx(results.frame.steel_mass * (1 + (table.rows[-1][0] == "Total")))

    document = json.loads(json.dumps(results_dict(results), allow_nan=False))
    assert document["frame"]["joints"] == list(project.joints)
    assert document["passed"] == all(check["passed"] for check in document["checks"] if check["decides"])
    again = read_workbook(tmp_path / "a.xlsx")
    assert (again.bay_joints, again.line_axes, again.line_bases) == (
        project.joints,
        project.line_axes,
        project.line_bases,
    )
    assert (again.brace_cells, again.settings.purpose) == (project.brace_cells, project.settings.purpose)


@pytest.mark.parametrize("name", ["five_storey_code", "braced_design", "NTC with dog-bones", "area loads", "large"])
def test_the_outputs_use_the_engineers_words(name):
    assert wrong_words(prose(html_of(name)), terminal(results_of(name))) == []


def test_under_ntc_the_limit_states_have_its_names():
    text = prose(html_of("NTC with dog-bones"))
    assert all(name in text for name in ("SLO", "SLD", "SLV", "SLC"))
    assert not re.search(r"\b(DL|SD|NC)\b", text)


def test_the_working_of_the_area_loads_gives_what_the_analysis_used():
    results = results_of("area loads")
    layout = results.frame.layout
    found = {step.formula.symbol: float(step) for step in loads.working(results.project, results.frame, 0)}
    assert found["G_k"] == pytest.approx(2 + 4.5 * 3)
    assert found["A_lean"] == pytest.approx(240 / 2 - 3 * 12)
    assert found["P_lean"] == pytest.approx((4.5 + 0.3 * 3) * 84) == layout.leaning[0]
    assert found["m_floor"] == pytest.approx(layout.masses[0])
    assert "as leaning load: 84.0 m²" in labels(html_of("area loads"))


def test_the_json_reactions_balance_the_loads_and_the_wind():
    results = results_of("area loads")
    layout, reactions = results.frame.layout, results_dict(results)["reactions"]
    assert sum(r["vertical_kN"] for r in reactions["Q"]) == pytest.approx(layout.imposed.on_floors(layout.spans).sum())
    assert sum(r["horizontal_kN"] for r in reactions["W"]) == pytest.approx(-(40 + 20) / 2)
    assert [r["line"] for r in reactions["G"]] == [1, 2, 3]


def test_the_engineers_notes_are_printed_as_text():
    assert "Grid B.\n&lt;b&gt;Snow&lt;/b&gt; is in Qk." in html_of("area loads")


def test_the_flange_cut_is_dimensioned_for_the_detailer():
    project = Project((Storey(3.5, 10, 4),), (6,), beams=(("IPE 400",),), columns=(("HEB 300",) * 2,), joints=("RBS",))
    assert detailing.flange_cuts(study.run(project)).rows == (pytest.approx(("IPE 400", 108, 300, 36, 330.5)),)
