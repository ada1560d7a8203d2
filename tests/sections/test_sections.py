import csv
import pickle

import pytest

from tests.shared import shared_file
from tpmc_designer.sections import Catalogue, UnknownSection, i_section

CATALOGUE = Catalogue()


def test_computed_properties_match_the_published_table():
    columns = [
        ("A_cm2", "area", 1e4, 0.006),
        ("Iy_cm4", "iy", 1e8, 0.006),
        ("Wpl_y_cm3", "wpl_y", 1e6, 0.006),
        ("Iz_cm4", "iz", 1e8, 0.006),
        ("Wpl_z_cm3", "wpl_z", 1e6, 0.006),
        ("It_cm4", "it", 1e8, 0.05),
        ("Iw_1e3cm6", "iw", 1e9, 0.05),
    ]
    with shared_file("sections", "published_properties.csv").open() as stream:
        rows = list(csv.DictReader(stream))
    assert len(rows) > 100
    for row in rows:
        section = CATALOGUE.find(row["designation"])
        for column, name, scale, tolerance in columns:
            assert getattr(section, name) * scale == pytest.approx(float(row[column]), rel=tolerance), (row, column)


def test_properties_quoted_in_worked_examples():
    assert CATALOGUE.find("IPE 330").wpl_y == pytest.approx(804e-6, rel=1e-3)  # Montuori et al. (2015), Eq. 21
    tube = CATALOGUE.find("CHS 244.5x10")  # Gardner and Nethercot, Example 6.7
    assert (tube.area, tube.iy) == pytest.approx((7370e-6, 5073e-8), rel=1e-3)
    box = CATALOGUE.find("SHS 100x100x5")  # EN 10210-2
    assert (box.area, box.iy, box.wpl_y, box.it) == pytest.approx((18.7e-4, 279e-8, 66.4e-6, 439e-8), rel=3e-3)


@pytest.mark.parametrize(
    ("name", "unit", "area", "iy", "wpl"),
    [  # the SCI Blue Book in cm, and the AISC Manual in inches
        ("UB 457x191x74", 0.01, 94.6, 33300, 1650),
        ("UC 356x406x634", 0.01, 808, 275000, 14200),
        ("UC 305x305x198", 0.01, 252, 50900, 3440),
        ("HSS6X6X3/8", 0.0254, 7.58, 39.5, 15.8),
        ("HSS12X8X5/16", 0.0254, 11.1, 224, 44.9),
        ("HSS6.625X0.280", 0.0254, 5.20, 26.4, 10.5),
    ],
)
def test_british_and_american_shapes(name, unit, area, iy, wpl):
    shape = CATALOGUE.find(name)
    assert (shape.area / unit**2, shape.iy / unit**4, shape.wpl_y / unit**3) == pytest.approx(
        (area, iy, wpl), rel=0.006
    )
    assert shape.cold_formed == name.startswith("HSS")


def test_every_british_shape_weighs_what_its_name_says():
    for shape in CATALOGUE.family("UB", "UC"):
        assert shape.mass == pytest.approx(float(shape.name.split("x")[-1]), rel=0.025), shape.name


def test_the_shapes_of_the_sac_frame():
    for name in ("W33X118", "W30X116", "W24X68", "W21X44", "W14X257", "W14X311", "W14X68"):
        assert CATALOGUE.find(name).mass == pytest.approx(1.488 * float(name.split("X")[1]), rel=0.015)


@pytest.mark.parametrize(
    ("spelling", "name"),
    [
        *((text, "HEB 300") for text in ("HEB300", "HE 300 B", "he300b", "HE\u00a0300\u00a0B", "HE-B 300")),
        ("ipe-450", "IPE 450"),
        ("HD 260 x 54,1", "HD 260x54.1"),
        ("HD 260×93.0", "HD 260x93"),
        ("Ø 114,3 x 5", "CHS 114.3x5"),
        ("ø114.3x5.0", "CHS 114.3x5"),
        ("SHS 100x5", "SHS 100x100x5"),
        ("w14 x 90", "W14X90"),
        *((text, "UB 457x191x74") for text in ("457x191x74 UB", "457 x 191 UB 74", "UKB 457×191×74")),
        *((text, "HSS5-1/2X5-1/2X1/4") for text in ("HSS 5 1/2 x 5 1/2 x 1/4", "HSS5½×5½×¼", "hss 5.5x5.5x.25")),
        ("HSS 6.625 x .432", "HSS6.625X0.432"),
        ("HSS 10x0.25", "HSS10.000X0.250"),
    ],
)
def test_spellings(spelling, name):
    assert CATALOGUE.find(spelling).name == name


def test_every_name_finds_its_own_section():
    sections = CATALOGUE.family(*CATALOGUE.families)
    assert len(sections) == 417 + 413 + 223 + 714
    assert all(CATALOGUE.find(section.name) is section for section in sections)


def test_unknown_name_gets_the_nearest_sizes():
    with pytest.raises(UnknownSection, match="Did you mean HEB 300, HEB 320") as caught:
        CATALOGUE.find("HE 305 B")
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_own_shape_joins_its_family():
    own = i_section("PG1", 600, 200, 10, 20, family="Girder")
    assert own.wpl_y == pytest.approx((200 * 20 * 580 + 10 * 560**2 / 4) * 1e-9)
    assert Catalogue([own]).family("girder") == (own,)
