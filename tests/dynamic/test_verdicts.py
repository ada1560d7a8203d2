"""What a time history or an IDA decides and says: for a frame without braces, and as the static report does."""

import json
from dataclasses import replace

import numpy as np
import openpyxl
import pytest

from tests.frames import frame_of, random_mixed, with_settings
from tests.report.cases import words
from tpmc_designer import study
from tpmc_designer.analysis.history.solver import DynamicModel
from tpmc_designer.assessment.notes.assumed import assumed
from tpmc_designer.document.charts.dynamic import fragility
from tpmc_designer.dynamic import damage
from tpmc_designer.dynamic.study import run_history, run_ida
from tpmc_designer.model.project import Hazard, Line, OwnSection, RecordFile
from tpmc_designer.model.settings import SETTING_FIELDS
from tpmc_designer.outputs.dynamic import DYNAMIC_WRITERS
from tpmc_designer.outputs.json_dynamic import dynamic_dict
from tpmc_designer.outputs.plan import OutputPlan
from tpmc_designer.outputs.writing import write_outputs
from tpmc_designer.report.dynamic import render_dynamic_html
from tpmc_designer.tables import dynamic
from tpmc_designer.tables.settings import used_in_shaking

from .cases import noise, portal, write_peer

STRONG = portal(column="HEB 400", beam="IPE 300")
SWAYING = portal(column="HEB 160", height=4.0, column_restraints=True)
HAZARD = tuple(
    Hazard(*row, 2.4, 0.3) for row in (("FO", 30, 0.05), ("O", 50, 0.07), ("LS", 475, 0.2), ("NC", 975, 0.26))
)


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("records")
    return [RecordFile(str(write_peer(folder / f"r{seed}.AT2", seed, duration=4.0))) for seed in range(3)]


def page_one(results):
    return words(render_dynamic_html(results).split('<section class="front">')[0])


@pytest.mark.parametrize("seed", range(8))
def test_a_mixed_frame_goes_through_every_writer_and_no_pin_is_a_hinge(tmp_path, files, seed):
    project = random_mixed(seed, braces=False, most_storeys=3)
    history = run_history(project, records=files[:1], scale=4)
    layout, response = history.frame.layout, history.runs[0].response
    assert len(response.yielded)
    for site in (response.sites[number] for number in response.yielded):
        assert site.end not in ("left", "right") or layout.moment_bays[site.member.place]
        assert not site.is_base or layout.fixed_bases[site.member.place]
    for results in [history, run_ida(project, records=files[:1])] if seed < 2 else [history]:
        write_outputs(results, OutputPlan(tmp_path, "out", "history", ("html", "xlsx", "json")), DYNAMIC_WRITERS)
        assert json.loads((tmp_path / "out.history.json").read_text())["frame"]["joints"] == list(project.joints)
        summary = [row[0] for row in openpyxl.load_workbook(tmp_path / "out.history.xlsx")["Summary"].values]
        assert dynamic.headline(results) in summary and dynamic.headline(results) in page_one(results)


@pytest.mark.parametrize(
    ("changes", "hinges"),
    [
        ({"lines": (Line(1, base="pinned"), Line(2, base="pinned"))}, "beam"),
        ({"joints": ("pinned",), "lines": (Line(1, base="fixed"), Line(2, base="fixed"))}, "column"),
    ],
    ids=["pinned bases", "cantilevers"],
)
def test_pins_complete_a_mechanism(changes, hinges):
    frame = frame_of(replace(portal(column="HEB 240", beam="IPE 270", gk=0.0), **changes))
    response = DynamicModel(frame).shake(2 * noise(0), 0.01)
    assert str(response.mechanism) == "storey 1"
    assert [response.sites[number].member.kind for number in response.yielded] == [hinges] * 2


def test_a_class_3_beam_fails_at_its_elastic_resistance(files):
    """On pinned bases each beam end takes V h / 2, so its fibre yields at V = 2 Wel fy / h: 9% below the hinge."""
    project = portal(column="HEM 400", beam="HEA 300", gk=0.0, steel_grade="S460", second_order=False)
    project = replace(project, lines=(Line(1, base="pinned"), Line(2, base="pinned")))
    (curve,) = run_ida(project, records=files[:1]).curves
    sa = 2 * 1260e-6 * 460e3 / 3.0 / (30 * 9.81)
    assert 0.995 * curve.collapse.below < sa < 1.005 * curve.collapse.above and "class 3" in curve.collapse.cause.where


def test_a_column_that_twists_ends_the_ida_as_it_ends_the_pushover(files):
    slender = portal(column="IPE 360", beam="IPE 600", height=7.0, gk=20.0, purpose="existing", mass=20.0)
    assert "loses its stability" in study.run(slender).verdict.governing("NC").reached["NC"].cause
    free, held = (
        run_ida(with_settings(slender, column_restraints=there), records=files[:1]) for there in (False, True)
    )
    cause = free.curves[0].collapse.cause
    assert cause.kind is damage.CauseKind.BUCKLING and "compression and bending" in cause.where
    assert held.curves[0].collapse.below > 1.5 * free.curves[0].collapse.below
    assert [any("against twisting" in text for text in each.conditions) for each in (free, held)] == [False, True]


def test_the_purpose_says_which_limit_states_decide(files):
    def judged(**settings):
        results = run_ida(with_settings(STRONG, ag=1.0, torsion_factor=2.0, **settings), records=files[:1])
        return [row[-1].value for row in dynamic.limit_states(results).rows[1:]], results.exit_status

    assert judged(purpose="new") == (["not met", "pass", "not met"], 0)
    for settings in ({"purpose": "existing"}, {}, {"purpose": "new", "en1998_3_limits": "enforced"}):
        assert judged(**settings) == (["FAIL", "pass", "FAIL"], 1)


def test_an_unknown_plastic_modulus_never_passes(files):
    project = replace(portal(column="Old"), sections=(OwnSection("Old", area=198.0, iy=57680.0),))
    results = run_history(project, records=files[:1], scale=0.1)
    assert (results.status, results.exit_status) == ("NOT VERIFIED", 1)
    assert dynamic.headline(results).startswith("NOT VERIFIED")


def test_page_one_defines_the_limit_states_and_says_which_coincide(files):
    results = run_ida(SWAYING, records=files)
    text = page_one(results)
    assert "SD Significant damage: a hinge turns by 6 θy" in text and "NC Near collapse:" in text
    assert "SD and NC coincide for all 3 records: NC is reached, by complete mechanism" in text
    assert fragility(results).marks[-1].name == "SD = NC, records"
    assert "coincide" not in page_one(run_ida(STRONG, records=files[:1]))


def test_records_are_counted_in_plain_words(files):
    results = run_history(SWAYING, records=[replace(files[0], scale=8.0), *(replace(f, scale=0.1) for f in files[1:])])
    assert dynamic.headline(results) == "FAIL: 1 of the 3 records makes the frame collapse."
    assert "repeats another" in " ".join(run_history(STRONG, records=[files[0]] * 2).warnings)


def test_under_ntc_the_names_and_clauses_are_its_own(files):
    project = replace(with_settings(STRONG, code="NTC2018"), hazard=HAZARD)
    history, ida = run_history(project, records=files, scale=3), run_ida(project, records=files[:1])
    for results in (history, ida):
        text = words(render_dynamic_html(results))
        assert "SLV" in text and "NTC 2018 3.2.3.6" in text
        assert not {"FO", "O", "LS", "DL", "SD", "NC"} & {word.strip(".,:;'()") for word in text.split()}
    assert ida.fragilities["O"].capacity == ida.fragilities["FO"].capacity
    assert any("above the 1.3" in warning for warning in history.warnings)


def test_a_setting_that_is_not_listed_changes_nothing(files):
    project = random_mixed(3, braces=False, most_storeys=2, purpose="existing")

    def figures(project):
        results = run_history(project, records=files[:1], scale=4)
        found = dynamic_dict(results)
        return results, [found["demand_g"]["LS"], found["rotation_utilisation"], *found["history"][0]["peak_drifts"]]

    results, before = figures(project)
    listed = used_in_shaking(results)
    assert {"damping_model", "hardening", "gamma_m0"} <= listed and not {"drift_limit", "beam_family"} & listed
    unlisted = [f for f in SETTING_FIELDS if f.name not in listed and getattr(project.settings, f.name) is not None]
    others = {f.name: f.high for f in unlisted if f.kind in ("number", "integer")}
    others |= {f.name: f.choices[-1] for f in unlisted if f.kind == "choice"}
    del others["objective"]  # an existing structure refuses cost
    del others["nominal_life"]  # EC8 refuses another
    assert len(others) > 10
    np.testing.assert_array_equal(figures(with_settings(project, **others))[1], before)


def test_a_time_history_has_the_springs_and_haunches_of_designed_joints(files):
    plain = with_settings(STRONG, purpose="new")
    bare, results = (
        run_history(each, records=files[:1]) for each in (plain, with_settings(plain, connections="design"))
    )
    assert {"connections", "moment_joint"} <= used_in_shaking(results) - used_in_shaking(bare)
    assert dynamic_dict(results)["history"][0]["peak_drifts"] != dynamic_dict(bare)["history"][0]["peak_drifts"]
    assert "A fixed base is a rotational spring" in words(render_dynamic_html(results))


def test_a_time_history_leaves_out_the_assumptions_that_only_the_static_checks_make():
    project = with_settings(STRONG, purpose=None)
    layout = study.prepare(project)[1].layout
    static, shaking = assumed(project, layout), assumed(project, layout, shaking=True)
    assert set(shaking) < set(static)
    left_out = [text.partition(":")[0] for text in static if text not in shaking]
    assert left_out == ["Drift limit", "Wind", "Doubler plates", "Connections"]
