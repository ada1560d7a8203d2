"""Loads that are described differently, but weigh the same, give the same checks."""

from dataclasses import replace

import pytest

from tpmc_designer import Project, Settings, Storey, run

from .jobs import BUILDING, MEMBERS, changed, with_storey

_PORTAL = Project((Storey(3.5, gk_area=3, wind=30, floor_area=60),), (6,), Settings(ag=0.2, tributary_width=4))
_PINNED = replace(_PORTAL, joints=("pinned",))
_PANEL = replace(
    BUILDING,
    grid=tuple(line for line in BUILDING.grid if line.line != "3"),
    storeys=(Storey(3.5, gk_area=3, facade=2, wind_x=20, wind_y=30),),
    settings=Settings(ag=0.2, purpose="existing"),
)
JOBS = {  # each has one bay, so the imposed load has no patterns
    "designed joints": changed(_PORTAL, connections="design"),
    "V braces": replace(changed(_PINNED, connections="design"), braces=(("inverted V",),)),
    "a link": replace(_PINNED, braces=(("eccentric",),)),
    "closed form": changed(_PORTAL, design_rule="closed form"),
    "existing": replace(changed(_PORTAL, purpose="existing"), member_rows=MEMBERS),
    "building": _PANEL,
}


def utilisations(job):
    return {(table.id, row.subject): row.utilisation for table in run(job).check_tables for row in table.rows}


@pytest.mark.parametrize("name", JOBS)
def test_snow_and_g2_act_as_qk_and_gk_with_the_same_factors(name):
    job = changed(JOBS[name], self_weight=False)
    by_parts = with_storey(job, 1, gk_area=None, g1_area=0, g2_area=3, snow=3.5)
    expected = utilisations(with_storey(job, 1, qk_area=3.5, psi2=0.2))
    found = utilisations(changed(by_parts, altitude=1200, gamma_g=1.0, gamma_g2=1.35))
    assert len(found) > 50 and found == pytest.approx(expected, rel=1e-5, abs=1e-6)
