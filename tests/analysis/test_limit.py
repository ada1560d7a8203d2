"""Limit analysis and the mechanism families, against hand solutions and on random frames."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from tests.frames import evaluation_of, mirrored, portal, random_existing, with_settings
from tpmc_designer.elements.beam import span_moment
from tpmc_designer.errors import GravityError
from tpmc_designer.model.project import Storey
from tpmc_designer.study import run
from tpmc_designer.tpmc.mechanisms import curves


def moments(trial):
    return trial.structure.beams.plastic_moment[0], trial.structure.columns.plastic_moment[0]


def test_portal_with_a_light_load_sways_on_four_hinges():
    trial = evaluation_of(portal(load=5))
    beam, column = moments(trial)
    collapse = trial.collapse(1)
    assert collapse.alpha0 == pytest.approx((2 * beam + 2 * column) / 400)
    assert collapse.is_global
    assert [hinge.rotation for hinge in collapse.hinges] == pytest.approx([0.25, -0.25, -0.25, -0.25])
    assert collapse.storey_rotations == pytest.approx([0.25])


@pytest.mark.parametrize("column", ["HEB 300", "HEB 160"])
def test_span_hinge_lies_where_the_combined_mechanism_is_weakest(column):
    """With HEB 160 the leeward hinge is in the column, and the span hinge is not at L - 2 sqrt(Mb/q)."""
    trial = evaluation_of(portal(column=column, load=40))
    beam, base = moments(trial)

    def multiplier(x):
        return (2 * base + (beam + min(beam, base)) * 6 / (6 - x) - 40 * 6 * x / 2) / 400

    best = minimize_scalar(multiplier, bounds=(0, 3), method="bounded", options={"xatol": 1e-9})
    for side, place in ((1, best.x), (-1, 6 - best.x)):
        collapse = trial.collapse(side)
        assert collapse.alpha0 == pytest.approx(best.fun, rel=1e-6)
        assert 6 * collapse.span_hinges[0].position == pytest.approx(place, abs=5e-3)
    assert trial.collapse(1).is_global == (column == "HEB 300")


def test_slope_counts_the_leaning_load():
    project = replace(portal(second_order=True), storeys=(Storey(4, 20, 0, 100, leaning_load=300),))
    assert evaluation_of(project).collapse(1).gamma == pytest.approx((120 + 300) / (100 * 4))


@pytest.mark.parametrize("seed", range(12))
def test_bounds_meet_on_a_safe_moment_field_below_every_family(seed):
    project = random_existing(seed, axial_interaction=bool(seed % 3))
    trial = evaluation_of(project)
    collapse, beams, columns = trial.collapse(1), trial.structure.beams, trial.structure.columns
    assert collapse.upper_bound == pytest.approx(collapse.alpha0, rel=1e-6)
    left, right = collapse.beam_moments.reshape(2, -1)
    largest = np.abs([left, right, span_moment(left, right, trial.layout.seismic_load.ravel(), beams.length)])
    assert (largest <= beams.plastic_moment * (1 + 1e-7)).all()
    reduced = columns.hinge_moment(collapse.column_axial.ravel()).reshape(collapse.column_axial.shape)
    assert (np.abs(collapse.column_moments) <= reduced + 1e-4).all()
    lowest = min(curve.alpha0 for curve in curves(trial.frame, trial.action.forces, (reduced.ravel(), reduced[0])))
    assert collapse.alpha0 <= lowest * (1 + 1e-7)
    assert evaluation_of(mirrored(project)).collapse(-1).alpha0 == pytest.approx(collapse.alpha0, rel=1e-6)


@pytest.mark.parametrize(
    ("project", "words"),
    [
        (portal(beam="IPE 120", load=40), r"Beams, entry 1, Bay 1.*IPE 120\) collapses under 7\.4 kN/m"),
        (portal(beam="IPE 220", column="HEA 100", load=30), "collapses at the"),
        (portal(beam="HEM 1000", column="HEA 100", load=400), "is crushed at 584 kN"),
        (
            replace(portal(column="HEB 140", second_order=True), storeys=(Storey(4, 20, 0, 100, leaning_load=9000),)),
            "buckles sideways",
        ),
    ],
)
def test_a_frame_that_cannot_carry_gravity_is_told_so(project, words):
    with pytest.raises(GravityError, match=words) as caught:
        run(with_settings(project, name="weak"))
    assert "cannot carry its gravity load" in str(caught.value)
    assert caught.value.exit_status == 2
