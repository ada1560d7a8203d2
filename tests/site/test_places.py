"""The national grid, the towns, and the zones of the wind and the snow."""

import pytest

from tpmc_designer.codes.italian_site import climate_at, hazard_at, italian_site
from tpmc_designer.errors import InputError
from tpmc_designer.italy.files import lines
from tpmc_designer.italy.islands import island_at
from tpmc_designer.italy.outline import around_sardinia
from tpmc_designer.italy.place import locate, place_of_town
from tpmc_designer.italy.points import Point, in_ed50, written_point
from tpmc_designer.italy.towns import find_town, towns
from tpmc_designer.model.settings import Settings

from .published import TOWNS

# ag, F0 and Tc* at 712 years, and the first node of the cell. They were computed apart from this code.
COMPUTED = {
    "L'Aquila": ((0.2998, 2.3839, 0.3562), 26305),
    "Milano": ((0.0552, 2.6769, 0.2906), 12038),
    "Roma": ((0.1364, 2.6172, 0.3024), 28290),
    "Napoli": ((0.1919, 2.4110, 0.3399), 32978),
    "Catania": ((0.2462, 2.4424, 0.4026), 47866),
    "Cosenza": ((0.3194, 2.4497, 0.3933), 39891),
}


def site_at(point, **settings):
    return italian_site(Settings(latitude=point[0], longitude=point[1], **settings))


def values(row):
    return row.ag, row.f0, row.tc_star


@pytest.mark.parametrize("name", COMPUTED)
def test_a_towns_cell_and_its_hazard_between_two_return_periods(name):
    school, first = COMPUTED[name]
    site = site_at(TOWNS[name][0], town=name, importance_class="III")
    assert [node.id for node in site.place.cell.nodes] == [first, first + 1, first + 222, first + 223]
    assert values(site.hazard["LS"]) == pytest.approx(school, abs=1e-4)


def test_the_datum():
    assert in_ed50(Point(42.3499, 13.3995)) == pytest.approx((42.35087, 13.40041), abs=1e-5)


@pytest.mark.parametrize(
    ("life", "use_class", "years"),
    [
        (50, "I", [30, 35, 332, 682]),
        (50, "II", [30, 50, 475, 975]),
        (50, "III", [45, 75, 712, 1462]),
        (50, "IV", [60, 101, 949, 1950]),
        (10, "II", [30, 35, 332, 682]),
        (100, "IV", [120, 201, 1898, 2475]),
    ],
)
def test_return_periods(life, use_class, years):
    site = italian_site(Settings(town="Roma", nominal_life=life, importance_class=use_class))
    assert [row.return_period for row in site.hazard.values()] == years


def test_every_municipality_gives_a_hazard_wind_and_snow():
    assert len(towns()) == 7899
    for town in towns():
        assert find_town(str(town)) == town
        place = place_of_town(town)
        row, climate = hazard_at(place, "LS", 475), climate_at(place, 100)
        assert 0.03 < row.ag < 0.29 and 2.1 < row.f0 < 3.1 and 0.2 < row.tc_star < 0.6, town
        assert 25 <= float(climate.wind_speed) <= 31 and 0.6 <= float(climate.ground_snow) <= 1.5, town
        assert place.cell is None or max(node.distance for node in place.cell.nodes) < 12, town


def test_ag_rises_with_the_return_period_at_every_node():
    """So the grid's own rows never break the order of the limit states."""
    for line in lines("ntc_grid")[1:]:
        ag = [float(value) for value in line.split(",")[3::3]]
        assert ag == sorted(ag), line


def test_a_name_alone_never_gives_another_town():
    shared = set()
    for town in towns():
        try:
            assert find_town(town.name) == town
        except InputError:
            shared.add(town.name)
    alike = {"Paterno", "Treville", "Tre Ville", "Corvara"}  # but for an accent, a space, or a second language
    assert shared == {"Samone", "Calliano", "Livo", "Peglio", "Castro", "San Teodoro"} | alike


def test_coordinates_find_the_same_islands_as_the_list_of_towns():
    for town in towns():
        island = island_at(town.point)
        assert (island.group if island else "A" * around_sardinia(town.point)) == town.island_group, town


@pytest.mark.parametrize(
    ("point", "group", "wind_zone"),
    [
        ((38.54, 14.36), "D", 9),  # Alicudi, in the municipality of Lipari
        ((38.80, 15.23), "E", 9),  # Stromboli
        ((40.73, 13.95), "", 9),  # Ischia
        ((37.90, 12.48), "", 4),  # the coast of Sicily, facing Favignana
        ((42.925, 10.526), "", 3),  # Piombino, facing Elba
        ((45.27, 12.30), "", 1),  # Pellestrina, in the lagoon
        ((45.968, 8.971), "", 1),  # Campione d'Italia
        ((40.32, 9.33), "A", 5),  # Nuoro
        ((40.73, 8.56), "A", 6),  # Sassari
        ((45.65, 13.78), "", 8),  # Trieste
        ((38.11, 15.66), "", 4),  # Reggio Calabria
        ((44.41, 8.93), "", 7),  # Genova
        ((44.49, 11.34), "", 2),  # Bologna
    ],
)
def test_islands_and_wind_zones(point, group, wind_zone):
    site = site_at(point, altitude=10)
    assert (site.place.island_group, site.climate.wind_zone) == (group, wind_zone)


@pytest.mark.parametrize(("town", "altitude", "snow"), [("L'Aquila", 714, 2.723), ("Bari", 200, 1)])
def test_a_flat_roof_has_four_fifths_of_the_snow_on_the_ground(town, altitude, snow):
    climate = italian_site(Settings(town=town, altitude=altitude)).climate
    assert (float(climate.ground_snow), float(climate.roof_snow)) == pytest.approx((snow, 0.8 * snow), abs=5e-4)


def test_near_the_edge_of_a_zone_the_more_severe_holds_until_the_town_is_named():
    point = find_town("Carsoli").point._replace(longitude=13.04)  # between the provinces of L'Aquila and Roma
    unnamed, named = site_at(point, altitude=600).climate, site_at(point, altitude=600, town="Riofreddo").climate
    assert (unnamed.snow_zone, unnamed.doubtful, named.snow_zone, named.doubtful) == ("II", True, "III", False)


@pytest.mark.parametrize(
    ("text", "town"),
    [
        ("l’aquila", "L'Aquila (AQ)"),
        ("Castro, le", "Castro (LE)"),
        ("Cameri NO", "Cameri (NO)"),
        ("Bozen", "Bolzano/Bozen (BZ)"),
        ("FORLI'", "Forlì (FC)"),
        ("Reggio Calabria", "Reggio di Calabria (RC)"),
        ("Paternò", "Paternò (CT)"),
    ],
)
def test_spellings_of_a_town(text, town):
    assert str(find_town(text)) == town


@pytest.mark.parametrize("text", ["42.35, 13.40", "42.35,13.4", "42,35 13,40", "42,35; 13,4", "42°21' N 13°24'00\" E"])
def test_spellings_of_a_point(text):
    assert written_point(text) == (42.35, 13.4)


@pytest.mark.parametrize(
    ("given", "setting", "words"),
    [
        (("", 13.3995, 42.3499), "Latitude", "Enter 42.3499 as Latitude"),
        (("", 48.85, 2.35), "Latitude", "outside Italy"),
        (("", 46.004, 8.951), "Longitude", "outside Italy"),  # Lugano, which the grid covers
        (("", 43.936, 12.447), "Longitude", "outside Italy"),  # San Marino
        (("", 41.387, 9.159), "Longitude", "outside Italy"),  # Corsica
        (("", 43.0, 15.0), "Longitude", "in the sea"),
        (("Roma", 42.35, None), "Longitude", "Longitude is missing"),
        (("Castro", None, None), "Town", "Castro (BG) or Castro (LE)"),
        (("Paterno", None, None), "Town", "Paternò (CT)"),
        (("Castro (RM)", None, None), "Town", "no Castro in the province RM"),
        (("Laquilla", None, None), "Town", "Did you mean L'Aquila (AQ)"),
        (("42.35, 13.40", None, None), "Town", "pair of coordinates"),
        (("Milano", 42.35, 13.40), "Town", "near L'Aquila (AQ)"),
    ],
)
def test_refusals(given, setting, words):
    with pytest.raises(InputError) as refused:
        locate(*given)
    (problem,) = refused.value.problems
    assert problem.column == setting and words in str(problem)
