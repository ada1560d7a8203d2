"""What the office that receives a report under NTC 2018 looks for."""

import re
from dataclasses import replace

import pytest

import tpmc_designer as tpmc
from tpmc_designer import MemberRow, Settings, Storey
from tpmc_designer.document.charts.building import spectra
from tpmc_designer.report.writer import render_html
from tpmc_designer.tables.building.combinations import combinations
from tpmc_designer.tables.verdict import verdict
from tpmc_designer.text import language

from .buildings import SYMMETRIC, results_of

SCHOOL = replace(
    SYMMETRIC,
    storeys=tuple(Storey(3.5, g1_area=2.8, g2_area=2.0, category=category) for category in ("C1", "H")),
    settings=Settings(
        purpose="new", code="NTC2018", town="Benevento", altitude=135, terrain="III", importance_class="III",
        steel_grade="S355", ground_type="C",
    ),
)  # fmt: skip


@pytest.fixture(scope="module")
def school():
    return tpmc.run(SCHOOL)


def test_each_combination_has_its_limit_state_and_factors(school):
    with language("it"):
        rows = [(str(state), str(formula)) for state, _, formula in combinations(school).rows]
    assert rows == [
        ("SLU", "1,3 G1 + 1,5 G2 + 1,5 Q + 0,75 S"),
        ("SLU", "1,3 G1 + 1,5 G2 + 1,5 ψ0 Q + 1,5 S"),
        ("SLU", "1,3 G1 + 1,5 G2 + 1,5 Q"),
        ("SLU", "1,3 G1 + 1,5 G2 + 1,5 Q + 0,75 S + 0,9 W"),
        ("SLU", "1,3 G1 + 1,5 G2 + 1,5 ψ0 Q + 1,5 S + 0,9 W"),
        ("SLU", "1,3 G1 + 1,5 G2 + 1,5 ψ0 Q + 0,75 S + 1,5 W"),
        ("SLU", "G1 + 0,8 G2 + 1,5 W"),
        *(("SLE, caratteristica (rara)", one) for one in ("G + Q + 0,5 S", "G + ψ0 Q + S", "G + Q", "W")),
        *((state, "G1 + G2 + ψ2 Q + E") for state in ("SLV", "SLD", "SLO")),
    ]


def test_the_eurocode_has_no_strength_check_at_damage_limitation():
    rows = combinations(results_of("symmetric")).rows
    assert [(state, formula) for state, _, formula in rows if "E" in formula] == [
        ("SD", "G + ψ2 Q + E"),
        ("DL", "G + ψ2 Q + E"),
    ]


def test_a_limit_state_that_a_new_building_does_not_meet_points_to_the_check_that_it_has(school):
    slender = tpmc.run(replace(SCHOOL, member_rows=(*SCHOOL.member_rows, MemberRow("brace", section="CHS 88.9x4"))))
    assert not slender.limit_states[0].passed and "damage limitation check at SLO" in verdict(slender).note
    assert all(state.passed for state in school.limit_states) and "NTC" not in verdict(school).note


def test_the_italian_report_has_no_english_citation_or_subscript():
    with language("it"):
        page = render_html(tpmc.run(SCHOOL.with_setting("annexes", "all"))).partition("<body")[2]
    assert not re.findall(r"\b(?:Tables? [\dA-Z]|Annex [A-Z]|Eqs\.|9\.81)|>CF<|(?:above|below|left|right)</sub>", page)
    assert "Combinazioni delle azioni" in page


def test_the_design_spectrum_is_the_elastic_plateau_over_q(school):
    peaks = {str(line.name): max(y for _, y in line.points) for line in spectra(school).series}
    site, q = school.spectra["LS"], school.earthquake.behaviour_factors[0]
    assert peaks["SLV"] == pytest.approx(site.ag * site.soil * site.f0)
    design = next(line for line in spectra(school).series if line.name == f"Design, q = {q:.3g}")
    assert dict(design.points)[site.tc] == pytest.approx(peaks["SLV"] / q)
