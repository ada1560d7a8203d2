"""Frames and buildings with links and buckling-restrained braces, through the whole product."""

from dataclasses import replace

import numpy as np
import pytest

from tests.devices.cases import PATTERNS, designed, frame, office, with_rows
from tests.devices.seeded import ordinary_frame
from tests.existing.schemes import asked, small
from tests.export.s2k_reader import Model
from tests.export.s2k_space import SpaceModel
from tests.export.test_dxf import drawn, on
from tpmc_designer import MemberRow, read_workbook, run, write_project, write_s2k
from tpmc_designer.design.mirror import mirror_image
from tpmc_designer.design.record import KEPT
from tpmc_designer.model.frame import Member
from tpmc_designer.outputs.json_results import results_dict
from tpmc_designer.report.writer import render_html

EACH = [(make, pattern) for make in (frame, office) for pattern in PATTERNS]


@pytest.mark.parametrize(("make", "pattern"), EACH)
def test_a_design_passes_and_its_workbook_gives_the_same_again(make, pattern, tmp_path):
    results = designed(make, pattern)
    assert results.passed and results.is_global and KEPT not in results.design.governs.values()
    assert results.project == make(pattern)
    write_project(results.built_project, tmp_path / "built.xlsx")
    again = run(built := read_workbook(tmp_path / "built.xlsx"))
    assert not built.designs_anything and again.passed
    assert again.steelwork.steel_mass == pytest.approx(results.steelwork.steel_mass)
    assert again.risk_index == pytest.approx(results.risk_index)


@pytest.mark.parametrize(("make", "pattern"), EACH)
def test_the_outputs_schedule_every_device(make, pattern, tmp_path):
    results, restrained = designed(make, pattern), pattern.startswith("BRB")
    count = sum(entry.pattern is not None for entry in results.project.schedule.values())
    assert len(results_dict(results)["restrained_braces" if restrained else "links"]) == count
    assert ("schedule for the supplier" if restrained else "Stiffeners of the links") in render_html(results)
    assert on(drawn(results, tmp_path), "BRACES")


@pytest.mark.parametrize("pattern", PATTERNS)
def test_the_sap2000_models_have_our_periods(pattern, tmp_path):
    plane, space = designed(frame, pattern), designed(office, pattern)
    found = Model(write_s2k(plane, tmp_path / "a.s2k")).periods("MODAL-PDELTA")
    assert found == pytest.approx(plane.elastic.modes.periods, rel=2e-3)
    found = SpaceModel(write_s2k(space, tmp_path / "b.s2k")).periods()
    assert found == pytest.approx(space.earthquake.modes.periods, rel=2e-3)


@pytest.mark.parametrize("pattern", PATTERNS)
def test_opensees_gives_the_same_periods_and_curves(pattern):
    pytest.importorskip("openseespy.opensees", exc_type=(ImportError, RuntimeError))
    from tests.building.peer_gaps import push_gaps, seeded_case
    from tests.opensees import gaps

    for hardening in (0.0, 0.02):
        found = gaps(designed(frame, pattern).built_project.with_setting("hardening", hardening))
        assert found.period < 0.005 and found.curve < 0.02 and found.followed > 0.999
    found = push_gaps(designed(office, pattern).built_project, seeded_case(1), drift=0.012)
    assert max(abs(found.peak), abs(found.end)) < 0.02 and found.followed > 0.999


@pytest.mark.parametrize("pattern", PATTERNS)
def test_the_reactions_balance_the_loads(pattern):
    results = designed(frame, pattern)
    layout, held = results.frame.layout, results.reactions.cases["G"]
    assert sum(each.vertical for each in held) == pytest.approx(layout.loads.permanent.on_floors(layout.graph).sum())


@pytest.mark.parametrize("pattern", PATTERNS[:2])
def test_a_mirror_image_has_the_same_verdict(pattern):
    project = replace(frame(pattern), spans=(5, 6, 7), braces=((pattern, None, None),) * 3)
    results = run(project)
    image = run(mirror_image(results.built_project))
    assert image.passed and image.risk_index == pytest.approx(results.risk_index, rel=1e-6)


def test_what_is_entered_of_a_link_is_kept():
    rows = MemberRow("brace", storeys="1", link_length=0.5), MemberRow("brace", storeys="2", link_section="HEB 260")
    results = run(with_rows(frame("inverted Y"), *rows))
    first, second, _ = results.detailing.links
    assert results.passed and first.length == 0.5 and second.section.name == "HEB 260"


def test_with_every_section_entered_only_the_length_is_chosen():
    built = designed(frame, "eccentric").built_project
    results = run(replace(built, member_rows=()))
    assert results.passed and dict(results.frame.items()) == dict(designed(frame, "eccentric").frame.items())


def test_links_that_do_not_yield_together_fail():
    built = designed(frame, "eccentric").built_project
    results = run(with_rows(built, MemberRow("beam", "Bay 2", "3", "HEB 500")))
    failing = {(row.name, row.subject) for row in results.checks if row.decides and not row.passed}
    assert ("Link overstrength uniformity", Member("beam", 2, 1)) in failing and not results.passed


def test_bays_of_unequal_span_share_a_storeys_shear():
    results = run(ordinary_frame("eccentric", 6))
    each = np.array([link.overstrength for link in results.detailing.links])
    assert results.passed and each.max() <= 1.25 * each.min()


@pytest.mark.parametrize("pattern", PATTERNS)
@pytest.mark.parametrize(
    "settings", [{"design_rule": "closed form"}, {"ductility_class": "DCL", "behaviour_factor": None}]
)
def test_other_rules_give_a_frame_whose_checks_are_made(pattern, settings):
    results = run(frame(pattern, **settings))
    assert results.is_global or "ductility_class" in settings
    assert results.passed or "design_rule" in settings


def test_an_old_frame_is_strengthened_with_restrained_braces():
    results = run(asked(small(0), 1.0, "BRB"))
    assert results.passed and results.detailing.restrained_braces
    assert run(results.built_project).index.ratio == pytest.approx(results.index.ratio)
