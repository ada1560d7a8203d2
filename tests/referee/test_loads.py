"""The referee's loads and combinations, by hand."""

import pytest

from tpmc_designer import Project, Settings, Storey

from . import loads


def building(**storey):
    """Two bays of 6 m, whose beams carry 3 m of floor: 36 m2."""
    storeys = [Storey(4.0, gk_area=4.0, qk_area=5.0, **storey)]
    return Project(storeys, [6.0, 6.0], Settings(tributary_width=3.0, frames=2))


def combination(project, name, sense=1):
    return next(each.loads for each in loads.combinations(project) if (each.name, each.sense) == (name, sense))


def test_a_floor_area_gives_a_leaning_load_with_its_own_factors():
    project, steadied = building(floor_area=272.0, wind=60.0), 272 / 2 - 36
    assert combination(project, "gravity").leaning == pytest.approx([steadied * (1.35 * 4 + 1.5 * 5)])
    windy = combination(project, "wind with imposed load", sense=-1)
    assert windy.leaning == pytest.approx([steadied * (1.35 * 4 + 1.05 * 5)])
    assert windy.lateral == pytest.approx([-1.5 * 60 / 2])
    assert loads.masses(project) == pytest.approx([136 * (4 + 0.3 * 5) / 9.81])


def test_an_entered_leaning_load_is_split_as_its_floor_is():
    project = building(leaning_load=100 * (4 + 0.3 * 5))
    assert combination(project, "gravity").leaning == pytest.approx([100 * (1.35 * 4 + 1.5 * 5)])
    assert loads.seismic_gravity(project).leaning == pytest.approx([550])


def test_a_setback_leaves_its_load_off_the_frame():
    storeys = [Storey(4.0, gk_area=4.0, floor_area=100.0)] * 2
    grids = {"beams": [[None, None], ["none", None]], "columns": [[None] * 3, ["none", None, None]]}
    found = loads.seismic_gravity(Project(storeys, [5.0, 6.0], Settings(tributary_width=3.0), **grids))
    assert found.beams.tolist() == [[12, 12], [0, 12]]
    assert found.leaning == pytest.approx([4 * (100 - 33), 4 * (100 - 18)])


def test_a_mass_beyond_the_loads_stands_on_the_leaning_columns():
    assert loads.seismic_gravity(building(mass=100.0)).leaning == pytest.approx([981 - 36 * 5.5])
