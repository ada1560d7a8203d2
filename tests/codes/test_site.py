"""A National Annex's spectrum, and a site's own table."""

from dataclasses import replace

import numpy as np
import pytest

from tpmc_designer import Hazard, Project, Settings, SpectrumPoint, Storey
from tpmc_designer.codes.site import site_spectra

NTC = (
    Hazard("FO", None, 0.079, 2.40, 0.27), Hazard("O", None, 0.104, 2.33, 0.28),
    Hazard("LS", None, 0.261, 2.36, 0.35), Hazard("NC", None, 0.334, 2.40, 0.36),
)  # fmt: skip
TABLE = ((0.1, 0.5), (0.2, 0.8), (0.6, 0.8), (1.0, 0.5))


def spectra(points=(), hazard=(), **settings):
    table = tuple(SpectrumPoint(*point) for point in points)
    return site_spectra(Project((Storey(3, 20, 5),), (6,), Settings(**settings), hazard=hazard, spectrum=table))


def test_an_annex_replaces_only_what_it_gives():
    site = spectra(ag=0.2, ground_type="C", soil_factor=1.5, tb=0.06, td=2.5)["LS"]
    plateau = 0.2 * 1.5 * 2.5
    expected = {0: 0.3, 0.03: (0.3 + plateau) / 2, 0.6: plateau, 2.4: plateau / 4, 3: plateau * 0.6 * 2.5 / 9}
    assert {period: float(site.elastic(period)) for period in expected} == pytest.approx(expected)


def test_under_ntc_a_soil_factor_keeps_the_topography():
    site = spectra(hazard=NTC, code="NTC2018", topography="T4", soil_factor=1.1, tc=0.6)["LS"]
    assert (site.soil, site.tb, site.tc) == pytest.approx((1.54, 0.2, 0.6))


@pytest.mark.parametrize("settings", [{"ag": 0.2, "importance_class": "III"}, {"code": "NTC2018", "hazard": NTC}])
def test_the_codes_spectrum_as_a_table_is_the_codes_spectrum(settings):
    code, damped = spectra(**settings), spectra(**settings, damping=2)
    periods = sorted({*np.linspace(0, 4, 401).tolist(), code["LS"].tb, code["LS"].tc})
    points = [(period, float(code["LS"].elastic(period))) for period in periods]
    table = spectra(points[::-1], **settings, tc=code["LS"].tc)
    for period in (0, 0.07, 0.3, 0.777, 1.9, 3.33, 5):
        assert float(table["LS"].elastic(period)) == pytest.approx(float(code["LS"].elastic(period)), rel=1e-4)
        assert float(table["LS"].design(period, 4)) == pytest.approx(float(code["LS"].design(period, 4)), rel=1e-4)
    for state, site in spectra(points, **settings, tc=code["LS"].tc, damping=2).items():
        assert float(site.elastic(0.3)) == pytest.approx(float(damped[state].elastic(0.3)))


def test_beyond_the_ends_of_the_table():
    site = spectra(TABLE, tc=0.6, td=2)["LS"]
    expected = {0: 0.5, 0.05: 0.5, 0.15: 0.65, 0.8: 0.65, 1: 0.5, 2: 0.25, 4: 0.0625}
    assert {period: float(site.elastic(period)) for period in expected} == pytest.approx(expected)


def test_a_table_with_no_ag_takes_none_from_the_default():
    sites = spectra(((0, 0.1), (0.2, 0.25), (0.6, 0.25), (4, 0.02)), tc=0.6)
    assert float(sites["LS"].design(4, 6)) == pytest.approx(0.2 * 0.1)
    assert float(sites["NC"].elastic(0.4)) == pytest.approx(0.25 * (2475 / 475) ** (1 / 3))
    assert float(replace(sites["LS"], ag=0.2).elastic(0.4)) == pytest.approx(0.5)
