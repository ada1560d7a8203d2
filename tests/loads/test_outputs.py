"""G1, G2, snow and categories in the report and the exports."""

from dataclasses import replace

import numpy as np
import pytest

import tpmc_designer as tpmc
from tests.export.s2k_reader import Model, read_tables
from tests.export.s2k_space import SpaceModel
from tpmc_designer.document.chapters.assumptions import combinations
from tpmc_designer.document.notation import meaning
from tpmc_designer.model.layout import Layout
from tpmc_designer.tables.loads import working

from .jobs import BUILDING, FRAME, eurocode, high

JOBS = [FRAME, BUILDING, high(FRAME), high(BUILDING)]


@pytest.mark.parametrize("job", JOBS)
def test_each_combination_of_the_sap2000_model_weighs_what_ours_does(job, tmp_path):
    results = tpmc.run(job)
    path = tpmc.write_s2k(results, tmp_path / "job.s2k")
    if job.scope == "frame":
        loads, upwards = Model(path).case_loads, slice(1, None, 3)
    else:
        loads, upwards = SpaceModel(path).loads, slice(2, None, 6)
    theirs = {}
    for row in read_tables(path)["COMBINATION DEFINITIONS"]:
        if row["CaseType"] == "Linear Static":
            weight = -row["ScaleFactor"] * loads(row["CaseName"])[upwards].sum()
            theirs[row["ComboName"]] = theirs.get(row["ComboName"], 0.0) + weight
    ours = [sum(one.vertical for one in each) for each in results.reactions.combinations.values()]
    assert set(np.round(list(theirs.values()), 3)) == set(np.round(ours, 3))


def test_opensees_has_the_snow_in_the_mass_of_a_building():
    pytest.importorskip("openseespy.opensees")
    from tests.opensees_building import gravity_reactions, peer

    job = high(BUILDING)
    results, script = tpmc.run(job), peer(job)
    masses = results.layout.masses
    for floor, theirs in enumerate(map(script.floor_mass, (1, 2))):
        ours = masses.mass[floor], *masses.centre[floor], masses.inertia[floor]
        assert (theirs.mass, *theirs.centre, theirs.inertia) == pytest.approx(ours)
    permanent, imposed, snow = 60 * 5 + 30 * 3 + 34 * 4 + 22, 60 * 3 + 30 * 0.4, 30 * (2.5 + 1.6)
    assert sum(gravity_reactions(job).values()) == pytest.approx(permanent + imposed + 0.2 * snow)


def test_the_report_names_every_combination():
    for job in (FRAME, eurocode(FRAME)):
        layout = Layout.of(job)
        text = " ".join(combinations(layout))
        *factored, least = (each.formula for each in layout.combinations.ultimate(True))
        assert all(name in text for name in factored) and least.removeprefix("1 ").replace(" 1 ", " ") in text
        assert ("Q* leaves out" in text) == (job is not FRAME)


def test_the_working_of_a_roof_reaches_its_mass():
    job = high(replace(FRAME, storeys=(replace(FRAME.storeys[1], floor_area=100),)))
    steps = working(job, tpmc.run(job).frame, 0)
    assert steps[-1].value == pytest.approx(100 * (3 + 0.2 * 1.6) / 9.81)
    worked = {"A_lean", *(step.formula.symbol for step in steps)}
    assert all(meaning(symbol, step.formula) for step in steps for symbol in set(step.inputs) - worked)
