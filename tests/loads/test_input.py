"""What is refused, and what is pointed out, in G1, G2, snow and categories."""

from dataclasses import replace

import pytest

from tpmc_designer import Storey
from tpmc_designer.assessment.notes.input_cautions import input_cautions
from tpmc_designer.validation import find_problems

from .jobs import BUILDING, FRAME, changed, eurocode, high, warned, with_storey

BY_LINE = replace(changed(FRAME, tributary_width=None), storeys=(Storey(3.5, 20, 8, category="C1"),))
WHOLE = replace(FRAME, storeys=(Storey(3.5, gk_area=5, qk_area=3),))
BOTH = pytest.mark.parametrize("job", [FRAME, BUILDING], ids=["frame", "building"])


def places(job):
    return [(problem.sheet, problem.row, problem.column) for problem in find_problems(job)]


@BOTH
@pytest.mark.parametrize(
    ("cells", "column"),
    [
        ({"gk_area": 5}, "Area Gk"),
        ({"category": "I"}, "Category"),
        ({"category": "E2"}, "Area Qk"),
        ({"snow": -1}, "Snow"),
    ],
)
def test_a_storey_is_refused_at_its_cell(job, cells, column):
    assert places(with_storey(job, 2, **cells)) == [("Storeys", 2, column)]


def test_what_needs_another_input():
    assert places(changed(FRAME, tributary_width=None)) == [("Storeys", 1, "G1")]
    assert places(BY_LINE) == []
    assert places(with_storey(BY_LINE, 1, qk=0)) == [("Storeys", 1, "Category")]
    assert places(with_storey(BY_LINE, 1, snow=1)) == [("Storeys", 1, "Snow")]
    assert places(changed(WHOLE, gamma_g2=1.5)) == [("Project", None, "Gamma G2")]
    assert places(high(FRAME)) == [] and places(high(WHOLE)) == [("Project", None, "Altitude")]


@BOTH
def test_an_ordinary_job_has_no_warning_on_its_loads(job):
    words = ("Gk", "G1", "G2", "Qk", "Psi2", "Category", "Snow", "snow", "Gamma")
    assert not [warning for warning in input_cautions(job) if any(word in warning for word in words)]


@BOTH
@pytest.mark.parametrize(
    ("storey", "cells", "words"),
    [
        (1, {"qk_area": 2}, "Qk is below the 3 kN/m2 of Category C1"),
        (1, {"psi2": 0.3}, "Psi2 is below the 0.6 of Category C1"),
        (1, {"category": "C"}, "greatest Qk of its subcategories, 5 kN/m2"),
        (1, {"category": "H"}, "there is a storey above"),
        (1, {"g2_area": None}, "G2 is empty at storey 1"),
        (1, {"g1_area": None, "g2_area": None, "gk_area": 5}, "It is taken as G2"),
        (2, {"qk_area": 3}, "more than maintenance needs"),
        (2, {"category": None, "qk_area": 1.6}, "acts together with the snow"),
        (2, {"snow": None}, "At storey 2, a roof has no snow"),
    ],
)
def test_warnings(job, storey, cells, words):
    assert warned(with_storey(job, storey, **cells), words)


def test_warnings_of_a_frame_and_of_the_site():
    assert warned(with_storey(FRAME, 1, qk=4), "Qk in kN/m adds to the 3 kN/m2")
    assert warned(with_storey(FRAME, 1, snow=1), "the storey above covers")
    assert warned(changed(FRAME, altitude=714), "Snow is below the site's 2.18 kN/m2")
    assert not warned(with_storey(changed(FRAME, altitude=714), 2, snow=2.2), "Snow")
    assert warned(changed(WHOLE, altitude=714), "the snow is not added to Qk")
    assert warned(changed(FRAME, psi2=0.8), "not the Project sheet's 0.8")
    assert warned(changed(FRAME, gamma_g2=1.3), "fully defined")
    assert not warned(changed(eurocode(FRAME), gamma_g2=1.35), "Gamma")
