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
    ],
)
def test_spellings(spelling, name):
    assert CATALOGUE.find(spelling).name == name


def test_every_name_finds_its_own_section():
    sections = CATALOGUE.family(*CATALOGUE.families)
    assert len(sections) == 417 + 413 + 204 + 714
    assert all(CATALOGUE.find(section.name) is section for section in sections)


def test_unknown_name_gets_the_nearest_sizes():
    with pytest.raises(UnknownSection, match="Did you mean HEB 300, HEB 320") as caught:
        CATALOGUE.find("HE 305 B")
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_own_shape_joins_its_family():
    own = i_section("PG1", 600, 200, 10, 20, family="Girder")
    assert own.wpl_y == pytest.approx((200 * 20 * 580 + 10 * 560**2 / 4) * 1e-9)
    assert Catalogue([own]).family("girder") == (own,)
