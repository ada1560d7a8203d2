"""G1, G2, snow and categories, from the floors to the ground."""

import random
from dataclasses import replace

import numpy as np
import pytest

import tpmc_designer as tpmc
from tpmc_designer import BeamLoad, ColumnLoad, Storey
from tpmc_designer.building.layout import BuildingLayout
from tpmc_designer.model.combinations import Combinations
from tpmc_designer.model.floor_loads import loaded_storeys
from tpmc_designer.model.layout import Layout
from tpmc_designer.outputs.json_results import results_dict

from .jobs import BUILDING, FLOOR, FRAME, ROOF, changed, eurocode, high, with_storey


def vertical(reactions):
    """The sum for each name, whatever the direction."""
    return {name.split(",")[0]: sum(one.vertical for one in each) for name, each in reactions.items()}


def ntc_sums(g1, g2, floors, roof, snow):
    permanent, imposed = 1.3 * g1 + 1.5 * g2, floors + roof
    return {
        "1.3 G1 + 1.5 G2 + 1.5 Q": permanent + 1.5 * imposed,
        "1.3 G1 + 1.5 G2 + 1.5 Q + 0.75 S": permanent + 1.5 * imposed + 0.75 * snow,
        "1.3 G1 + 1.5 G2 + 1.5 ψ0 Q + 1.5 S": permanent + 1.05 * floors + 1.5 * snow,
        "1.3 G1 + 1.5 G2 + 1.5 Q + 0.75 S + 0.9 W": permanent + 1.5 * imposed + 0.75 * snow,
        "1.3 G1 + 1.5 G2 + 1.5 ψ0 Q + 1.5 S + 0.9 W": permanent + 1.05 * floors + 1.5 * snow,
        "1.3 G1 + 1.5 G2 + 1.5 ψ0 Q + 0.75 S + 1.5 W": permanent + 1.05 * floors + 0.75 * snow,
        "1 G1 + 0.8 G2 + 1.5 W": g1 + 0.8 * g2,
    }


@pytest.mark.parametrize(
    ("job", "g1", "g2", "floors", "roof", "snow"),
    [
        (FRAME, 24 * 5, 24 * 3, 24 * 3, 24 * 0.5, 24 * 1.6),
        (BUILDING, 60 * 3 + 30 * 2, 60 * 2 + 30 + 34 * 4 + 22, 60 * 3, 30 * 0.5, 30 * 2.5 + 30 * 1.6),
    ],
    ids=["frame", "building"],
)
def test_reactions_under_ntc(job, g1, g2, floors, roof, snow):
    results = tpmc.run(job)
    cases, combined = vertical(results.reactions.cases), vertical(results.reactions.combinations)
    by_hand = {"G": g1 + g2, "G1": g1, "G2": g2, "Q": floors + roof, "S": snow}
    assert {name: cases[name] for name in by_hand} == pytest.approx(by_hand)
    static = {name: value for name, value in combined.items() if "E" not in name}
    assert static == pytest.approx(ntc_sums(g1, g2, floors, roof, snow))
    assert next(value for name, value in combined.items() if "E" in name) == pytest.approx(g1 + g2 + 0.6 * floors)
    found = results_dict(results)
    loads = (found.get("building") or found["frame"])["loads"]
    assert set(loads["combinations"]) == set(static)
    assert [(floor["qk_kN_per_m2"], floor["psi0"], floor["psi2"]) for floor in loads["floors"]] == [
        (3, 0.7, 0.6),
        (0.5, 0, 0),
    ]


def test_the_eurocode_has_one_factor_and_keeps_maintenance_apart_from_snow():
    combined = vertical(tpmc.run(eurocode(FRAME)).reactions.combinations)
    permanent = 1.35 * 24 * 8
    assert combined["1.35 G1 + 1.35 G2 + 1.5 Q"] == pytest.approx(permanent + 1.5 * 24 * 3.4)
    assert combined["1.35 G1 + 1.35 G2 + 1.5 Q* + 0.75 S"] == pytest.approx(permanent + 24 * (1.5 * 3 + 0.75 * 1.6))
    assert combined["1 G1 + 1 G2 + 1.5 W"] == pytest.approx(24 * 8)


@pytest.mark.parametrize(
    ("settings", "factors"),
    [
        ({}, (1.3, 1.5)),
        ({"gamma_g2": 1.3}, (1.3, 1.3)),
        ({"gamma_g": 1.35}, (1.35, 1.5)),
        ({"gamma_g": 1.6}, (1.6, 1.6)),
    ],
)
def test_entered_factors(settings, factors):
    first = Combinations.of(changed(FRAME, **settings)).gravity[0]
    assert (first.permanent, first.non_structural) == factors


def test_gk_alone_keeps_its_factor_under_ntc():
    job = replace(FRAME, storeys=(Storey(3.5, gk_area=5, qk_area=3),))
    assert [each.formula for each in Combinations.of(job).gravity] == ["1.35 G + 1.5 Q"]


def test_the_steel_is_g1_and_every_other_permanent_load_is_g2():
    job = changed(with_storey(FRAME, 1, gk=5), self_weight=True)
    job = replace(job, beam_loads=(BeamLoad(2, 1, 10, 2),), column_loads=(ColumnLoad(1, 1, 40),))
    results = tpmc.run(job)
    cases = vertical(results.reactions.cases)
    assert cases["G1"] == pytest.approx(24 * 3 + results.frame.steel_mass * 9.81 / 1e3)
    assert cases["G2"] == pytest.approx(24 * 2 + 5 * 6 + 10 * 6 + 40)
    assert cases["S"] == pytest.approx(24 * 1.6)  # the row of Beam loads leaves it


def test_snow_is_in_the_mass_only_above_1000_m():
    wide = replace(FRAME, storeys=tuple(replace(storey, floor_area=100) for storey in FRAME.storeys))
    assert Layout.of(wide).masses * 9.81 == pytest.approx([100 * (5 + 0.6 * 3), 100 * 3])
    assert Layout.of(high(wide)).masses * 9.81 == pytest.approx([100 * (5 + 0.6 * 3), 100 * (3 + 0.2 * 1.6)])
    floor, roof, snow = 60 * (5 + 0.6 * 3) + 34 * 4, 30 * 3 + 22, 0.2 * 2.5 * 30
    assert BuildingLayout.of(BUILDING).masses.mass * 9.81 == pytest.approx([floor, roof])
    masses = BuildingLayout.of(high(BUILDING)).masses
    assert masses.mass * 9.81 == pytest.approx([floor + snow, roof + 0.2 * 1.6 * 30])
    assert masses.centre[0] == pytest.approx([(floor * 6 + snow * 9) / (floor + snow), 2.5])


def test_p_delta_has_each_load_of_the_whole_floor_with_its_own_factor():
    layout = Layout.of(replace(FRAME, storeys=tuple(replace(storey, floor_area=100) for storey in FRAME.storeys)))
    snow_leads, least = layout.combinations.gravity[1], layout.combinations.wind[-1]
    by_hand = [100 * (1.3 * 3 + 1.5 * 2 + 1.05 * 3), 100 * (1.3 * 2 + 1.5 * 1 + 1.5 * 1.6)]
    assert layout.factored_weights(snow_leads) == pytest.approx(by_hand)
    assert layout.factored_weights(least) == pytest.approx([100 * (3 + 0.8 * 2), 100 * (2 + 0.8)])
    doubled = Layout.of(with_storey(FRAME, 2, mass=2 * 24 * 3 / 9.81))
    assert doubled.factored_weights(snow_leads)[1] == pytest.approx(2 * 0.24 * by_hand[1])


def test_snow_lies_only_on_the_uncovered_beams_of_a_frame():
    beams, columns = ((None, None), (None, "none")), ((None,) * 3, (None, None, "none"))
    job = replace(changed(FRAME, altitude=714), spans=(6, 6), beams=beams, columns=columns)
    site = 0.8 * 0.85 * (1 + (714 / 481) ** 2)
    assert Layout.of(job).loads.snow.beams == pytest.approx([0, 4 * site, 4 * 1.6])


@pytest.mark.parametrize(
    ("cells", "ultimate", "service"),
    [
        ({}, 1.5 * 1.6, 1.6),
        ({"category": "A"}, 1.5 * (1.6 + 0.7 * 2), 1.6 + 0.7 * 2),
        ({"category": "C3"}, 1.5 * (5 + 0.5 * 1.6), 5 + 0.5 * 1.6),
        ({"category": "E1"}, 1.5 * (6 + 1.6), 6 + 1.6),
        ({"snow": 0.48}, 1.5 * (0.5 + 0.5 * 0.48), 0.5 + 0.5 * 0.48),
    ],
)
def test_a_pinned_roof_beam_bends_and_deflects_under_its_worst_combination(cells, ultimate, service):
    job = replace(FRAME, storeys=(replace(ROOF, **cells),), joints=("pinned",))
    checks = results_dict(tpmc.run(job))["checks"]
    demand = {check["id"]: check["demand"] for check in checks}
    moment = next(value for name, value in demand.items() if "beam" in name and "bending" in name and "gravity" in name)
    deflection = next(value for name, value in demand.items() if "deflection" in name)
    assert moment == pytest.approx(4 * (1.3 * 2 + 1.5 + ultimate) * 6**2 / 8)
    stiffness = 210e6 * job.catalogue.find("IPE 400").iy
    assert deflection == pytest.approx(5 * 4 * (3 + service) * 6**4 / (384 * stiffness))


def test_uplift_has_the_favourable_factors():
    job = replace(
        FRAME, storeys=(replace(ROOF, wind=400),), lines=(tpmc.Line(1, base="pinned"), tpmc.Line(2, base="pinned"))
    )
    results = tpmc.run(changed(job, second_order=False))
    held_down = 24 * (2 + 0.8)
    overturning = (1.5 * 400 + held_down / 200) * 3.5 / 6
    assert results.detailing.foundations[0].uplift == pytest.approx(overturning - held_down / 2)


@pytest.mark.parametrize(
    ("category", "ntc", "ec8", "psi0", "psi2"),
    [
        ("A", 2, 2, 0.7, 0.3), ("B1", 2, 3, 0.7, 0.3), ("B", 3, 3, 0.7, 0.3), ("C1", 3, 3, 0.7, 0.6),
        ("C2", 4, 4, 0.7, 0.6), ("C", 5, 5, 0.7, 0.6), ("D1", 4, 4, 0.7, 0.6), ("E", 6, 7.5, 1, 0.8),
        ("F", 2.5, 2.5, 0.7, 0.6), ("G", 5, 5, 0.7, 0.3), ("H", 0.5, 0.4, 0, 0),
    ],
)  # fmt: skip
def test_a_category_gives_qk_and_psi(category, ntc, ec8, psi0, psi2):
    job = with_storey(FRAME, 1, category=category)
    assert [loaded_storeys(each)[0].qk_area for each in (job, eurocode(job))] == [ntc, ec8]
    assert (Combinations.of(job).psi0[0], Layout.of(job).psi2[0]) == (psi0, psi2)


def test_plant_on_a_roof_acts_with_the_snow():
    job = replace(eurocode(FRAME), column_loads=(ColumnLoad(2, 1, 0, 50),))
    combined = vertical(tpmc.run(job).reactions.combinations)
    imposed = 24 * 3.4 + 50
    assert combined["1.35 G1 + 1.35 G2 + 1.05 Q + 1.5 S"] == pytest.approx(
        1.35 * 24 * 8 + 1.05 * imposed + 1.5 * 24 * 1.6
    )


def utilisations(job):
    return [check["utilisation"] for check in results_dict(tpmc.run(job))["checks"]]


@pytest.mark.parametrize("job", [FRAME, BUILDING], ids=["frame", "building"])
def test_under_the_eurocode_g1_and_g2_act_as_their_sum(job):
    split = replace(eurocode(job), storeys=tuple(replace(s, category="B", snow=None) for s in job.storeys))
    whole = [
        replace(s, g1_area=None, g2_area=None, category=None, gk_area=s.permanent_area, qk_area=3)
        for s in split.storeys
    ]
    assert utilisations(split) == pytest.approx(utilisations(replace(split, storeys=tuple(whole))))


@pytest.mark.parametrize("seed", range(12))
def test_each_beam_has_the_worst_of_the_code_s_combinations(seed):
    rng = random.Random(seed)
    psi0 = {"A": 0.7, "C2": 0.7, "E1": 1.0, "H": 0.0}
    storeys = [
        replace(FLOOR, g1_area=rng.uniform(1, 4), g2_area=rng.uniform(0, 3), qk_area=rng.uniform(0.3, 6),
                category=rng.choice(list(psi0)), snow=rng.choice([0, rng.uniform(0.3, 4)]))
        for _ in range(rng.randint(1, 4))
    ]  # fmt: skip
    altitude = rng.choice([300, 1300])
    layout = Layout.of(replace(changed(FRAME, altitude=altitude), storeys=tuple(storeys)))
    snow0, snow2 = (0.7, 0.2) if altitude > 1000 else (0.5, 0.0)
    variable = np.array([max(s.qk_area + snow0 * s.snow, s.snow + psi0[s.category] * s.qk_area) for s in storeys])
    g1, g2, snow, qk = (np.array([getattr(s, x) for s in storeys]) for x in ("g1_area", "g2_area", "snow", "qk_area"))
    assert layout.loads.ultimate.beams == pytest.approx(4 * (1.3 * g1 + 1.5 * g2 + 1.5 * variable))
    assert layout.loads.service.beams == pytest.approx(4 * (g1 + g2 + variable))
    assert layout.loads.seismic.beams == pytest.approx(4 * (g1 + g2 + layout.psi2 * qk + snow2 * snow))
