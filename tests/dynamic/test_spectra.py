from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate, signal

from tests.dynamic.cases import ESM_RECORD, ESM_SPECTRUM, noise, step_response
from tests.shared import shared_file
from tpmc_designer.codes import en1998_1
from tpmc_designer.records import artificial
from tpmc_designer.records.compatibility import compatibility, target_spectrum
from tpmc_designer.records.reader import read_record
from tpmc_designer.records.spectra import oscillator, response_spectrum

SITE = en1998_1.spectrum(0.25, "B", 1, 5.0, 475.0)


def test_the_turkish_record_has_the_spectrum_that_esm_gives():
    record = read_record(shared_file("records", ESM_RECORD))
    periods, theirs = np.loadtxt(shared_file("records", ESM_SPECTRUM), skiprows=64).T
    np.testing.assert_allclose(
        981 * response_spectrum(record.acceleration, record.dt, periods, absolute=True), theirs, rtol=0.02
    )


def test_an_oscillator_follows_its_closed_form_at_any_step():
    time = np.arange(60) * 0.1
    expected = (2 * np.pi / 0.25) ** 2 * step_response(time, 2.0, 0.25, 0.05)
    np.testing.assert_allclose(oscillator(np.full(60, 2.0), 0.1, 0.25), expected, atol=1e-10)


@pytest.mark.parametrize("period", [0.07, 0.5, 3.0])
def test_the_spectrum_agrees_with_scipy(period):
    ground, omega = noise(2, duration=3.0, dt=0.02), 2 * np.pi / period
    time = np.arange(0, 3 + period, 0.001)
    fine = np.interp(time, 0.02 * np.arange(len(ground)), ground)
    for absolute, numerator in ((False, [omega**2]), (True, [0.1 * omega, omega**2])):
        expected = np.abs(signal.lsim((numerator, [1, 0.1 * omega, omega**2]), fine, time)[1]).max() / 9.81
        assert response_spectrum(ground, 0.02, [period], absolute=absolute)[0] == pytest.approx(expected, rel=0.004)


@pytest.mark.parametrize(
    ("site", "period"), [(SITE, 1.0), (SITE, 0.1), (en1998_1.spectrum(0.1, "D", 2, 5.0, 475.0), 2.9)]
)
def test_artificial_records_match_the_site_and_end_at_rest(site, period):
    records = artificial.artificial_records(site, period)
    fit = compatibility(records, site, period)
    assert len(records) == 7 and all(record.artificial and "artificial" in record.name for record in records)
    assert fit.passed and fit.shares.max() < 1.2
    assert np.abs(np.corrcoef([record.acceleration for record in records]) - np.eye(7)).max() < 0.3
    for record in records:
        velocity = integrate.cumulative_trapezoid(record.acceleration, dx=record.dt, initial=0)
        displacement = integrate.cumulative_trapezoid(velocity, dx=record.dt)
        assert abs(velocity[-1]) < 1e-6 * np.abs(velocity).max()
        assert abs(displacement[-1]) < 1e-6 * np.abs(displacement).max()


def test_artificial_records_are_seeded():
    first = artificial.artificial_records(SITE, 1.0)
    again = artificial._motions.__wrapped__(SITE, 4.0, 0)
    np.testing.assert_array_equal(first[6].acceleration, again[6])


def test_each_part_of_the_compatibility_rule_can_fail():
    records = artificial.artificial_records(SITE, 1.0)
    assert not compatibility([record.scaled(2) for record in records[:2]], SITE, 1.0).passed
    weak = [record.scaled(0.5) for record in records]
    needed = compatibility(weak, SITE, 1.0).scale_needed
    assert [compatibility([r.scaled(k * needed) for r in weak], SITE, 1.0).passed for k in (0.999, 1.001)] == [
        False,
        True,
    ]
    softer = compatibility(records, replace(SITE, tc=0.8), 1.0)  # the same ag S, and 1.6 times as much beyond 0.8 s
    assert not softer.passed and softer.lowest_share == pytest.approx(1 / 1.6, rel=0.05) and softer.lowest_period >= 0.8
    sharper = compatibility(records, replace(SITE, ag=0.5, f0=1.25), 1.0)  # the same plateau, and twice the ag S
    assert not sharper.passed and sharper.lowest_share > 0.9


def test_the_target_is_at_five_percent_damping_whatever_the_frames():
    target = target_spectrum(en1998_1.spectrum(0.25, "B", 1, 2.0, 475.0), 1.3)
    assert float(target.elastic(1.0)) == pytest.approx(1.3 * 0.25 * 1.2 * 2.5 * 0.5)


def test_a_record_filtered_in_stretches_has_the_same_spectrum(monkeypatch):
    ground, periods = noise(4), [0.0, 0.02, 0.1, 0.3, 2.0]
    whole = response_spectrum(ground, 0.01, periods)
    monkeypatch.setattr("tpmc_designer.records.spectra._STRETCH", 7)
    np.testing.assert_allclose(response_spectrum(ground, 0.01, periods), whole, rtol=1e-10)
