"""The designed joints, the bill and the IFC model of frames with links and buckling-restrained braces."""

from functools import cache

import numpy as np
import pytest

from tests.devices.cases import PATTERNS, frame
from tpmc_designer import run
from tpmc_designer.connections.pieces import centre_lines
from tpmc_designer.connections.places import Kind, Reason, Spot
from tpmc_designer.connections.setting_out import SettingOut
from tpmc_designer.report.writer import render_html


@cache
def jointed(pattern):
    return run(frame(pattern, connections="design"))


@pytest.mark.parametrize("pattern", PATTERNS[:2])
def test_a_links_diagonals_have_gussets_at_their_feet_and_are_listed_at_the_link(pattern):
    results = jointed(pattern)
    marks = [mark for mark in results.connections.marks if mark.kind is Kind.BRACE]
    assert results.passed and "diagonals that meet a link" in render_html(results)
    for mark in marks:
        assert mark.reason is Reason.LINK if mark.places[0].spot is Spot.MIDSPAN else mark.joint
        brace = results.frame.layout.index(mark.places[0].member)
        assert (
            min(mark.actions.tension, mark.actions.compression) >= results.demands.forces["brace"]["N_c"][brace] - 1e-6
        )


def test_a_cores_joints_are_listed_with_what_it_delivers_as_it_hardens():
    results = jointed(PATTERNS[2])
    delivered = {brace.member: brace.compression for brace in results.detailing.restrained_braces}
    marks = [mark for mark in results.connections.marks if mark.kind is Kind.BRACE]
    assert results.passed and {mark.reason for mark in marks} == {Reason.RESTRAINED_BRACE}
    assert all(mark.actions.compression >= 1.1 * delivered[p.member] - 1e-3 for mark in marks for p in mark.places)


@pytest.mark.parametrize("pattern", PATTERNS)
def test_the_pieces_on_their_centre_lines_weigh_what_the_frame_does(pattern):
    built = jointed(pattern).frame
    pieces = centre_lines(SettingOut([built], level_tops=False))
    assert np.sum([piece.length * piece.section.mass for piece in pieces]) == pytest.approx(built.steel_mass)


@pytest.mark.parametrize("pattern", PATTERNS)
def test_the_ifc_model_has_every_diagonal_and_link(pattern, tmp_path):
    ifcopenshell = pytest.importorskip("ifcopenshell")
    from tpmc_designer.export.ifc import write_ifc

    model = ifcopenshell.open(str(write_ifc(jointed(pattern), tmp_path / "frame.ifc")))
    assert len(model.by_type("IfcMember")) == 3 * (3 if pattern == "inverted Y" else 2)
