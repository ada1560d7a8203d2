"""The user's own sections, and steels."""

from dataclasses import astuple, replace

import pytest

from tpmc_designer import OwnSection, Project, Storey
from tpmc_designer.sections import Catalogue
from tpmc_designer.sections.steels import find_steel

CATALOGUE = Catalogue()


def figures(section):
    return [value for value in astuple(section) if isinstance(value, str | float | bool)]


def properties(section):
    return {"area": 1e4 * section.area, "iy": 1e8 * section.iy}


@pytest.mark.parametrize(
    "own",
    [
        OwnSection("CHS 139.7x5", 139.7, tw=5, shape="CHS", family="CHS"),
        OwnSection("CHS 139.7x5", b=139.7, tf=5, shape="CHS", family="CHS"),
        OwnSection("RHS 200x100x8", 200, 100, 8, shape="RHS", family="RHS"),
        OwnSection("HSS6X6X3/8", 152.4, 152.4, 8.8646, shape="RHS", family="HSS", cold_formed=True),
    ],
)
def test_a_hollow_section_is_its_twin_in_the_catalogue(own):
    assert figures(own.section()) == pytest.approx(figures(CATALOGUE.find(own.name)))


def test_given_properties_replace_the_computed_ones_and_no_others():
    plain = OwnSection("G", 300, 150, 7, 11)
    given = replace(plain, iy=16000, wpl=700, section_class=2).section()
    assert given == replace(plain.section(), iy=16000 * 1e-8, wpl_y=700 * 1e-6, given_class=2)
    assert given.wel_y == given.wpl_y  # 2 Iy / h would be 1067 cm3


@pytest.mark.parametrize("name", ["IPE 200", "IPE 600", "HEA 300", "HEM 340", "W14X257", "W33X118", "SHS 200x200x8"])
def test_a_stand_in_keeps_what_was_given_and_errs_on_the_weak_side(name):
    real = CATALOGUE.find(name)
    own = OwnSection("Old", shape=real.shape, **properties(real))
    guess = own.section()
    assert (guess.area, guess.iy) == pytest.approx((real.area, real.iy))
    assert guess.unknown == {"dimensions", "iz", "wpl"}
    assert 0.9 * real.wpl_y < guess.wpl_y <= real.wpl_y
    assert guess.h == pytest.approx(real.h, rel=0.1)
    fuller = replace(own, h=1e3 * real.h, iz=1e8 * real.iz, wpl=1e6 * real.wpl_y).section()
    assert (fuller.h, fuller.iz, fuller.wpl_y) == pytest.approx((real.h, real.iz, real.wpl_y))
    assert fuller.unknown == {"dimensions"}


def test_a_half_entered_section_is_left_out_of_the_catalogue():
    project = Project([Storey(3, 20, 5)], [6], sections=[OwnSection("G", None, 150, 7, 11)])
    assert "G" not in project.catalogue


def test_a_tubes_area_and_inertia_settle_it():
    real = CATALOGUE.find("CHS 244.5x10")
    found = OwnSection(real.name, shape="CHS", family="CHS", **properties(real)).section()
    assert figures(found) == pytest.approx(figures(real))
    assert not found.unknown


@pytest.mark.parametrize(
    ("name", "thin", "thick"),
    [("Fe430", 275, 255), ("A992", 344.74, 344.74), ("310 MPa", 310, 310), ("36 ksi", 248.21, 248.21)],
)
def test_yield_strengths(name, thin, thick):
    strengths = [find_steel(name).yield_strength(thickness) / 1e3 for thickness in (0.04, 0.05)]
    assert strengths == pytest.approx([thin, thick], abs=0.01)
