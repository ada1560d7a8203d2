"""Existing frames and buildings from a seed, and the same under another earthquake."""

from dataclasses import replace

from scipy.optimize import brentq

from tests.assessment.verdict_frames import NTC_SITE
from tests.buildings import seeded_building
from tests.frames import random_existing, random_mixed, with_settings
from tests.irregular import Dice, random_irregular
from tpmc_designer import Building, TpmcError, run
from tpmc_designer.codes import ntc2018
from tpmc_designer.model.checks import GRAVITY_AND_WIND

BUILDING_EVERY = 10
SHARES = 0.99, 1.01


def pinned_and_braced(seed):
    dice, frame = Dice(seed, 211), random_mixed(seed, braces=False, most_storeys=4)
    brace = f"{dice.pick('X', 'X', 'V', 'inverted V')} {dice.pick('CHS 114.3x5', 'CHS 168.3x8', 'SHS 120x120x8')}"
    row = [brace, *[None] * (len(frame.spans) - 1)]
    return replace(frame, braces=[row] * len(frame.storeys), joints=["pinned"] * len(row), lines=())


def drawn(seed, attempt=0):
    """One seed in ten is a building. Half are under NTC, where TD is entered so that it does not follow ag."""
    dice, own = Dice(seed, attempt, 210), seed + 100_000 * attempt
    if seed % BUILDING_EVERY == BUILDING_EVERY - 1:
        job = seeded_building(own, most_storeys=3)
        job = replace(job, settings=replace(job.settings, wind_speed=None, terrain=None))
    else:
        job = (random_mixed, random_irregular, pinned_and_braced, random_existing, random_irregular)[seed % 5](own)
    settings = {
        "purpose": "existing",
        "deciding_limit_state": dice.pick("all", "all", "SD", "NC"),
        "confidence_factor": dice.pick(1.0, 1.2, 1.35),
        "doubler_plates": dice.chance(0.4),
        "column_restraints": dice.chance(0.5),
        "second_order": dice.chance(0.9),
        "ground_type": dice.pick("A", "B", "C"),
        "importance_class": dice.pick("II", "III", "IV"),
    }
    if dice.chance(0.5):
        return with_settings(replace(job, hazard=NTC_SITE), code="NTC2018", td=2.6, **settings)
    return with_settings(replace(job, hazard=()), code="EC8", ag=dice.between(0.1, 0.35, 2), **settings)


def scaled(job, share):
    """Under a share of the ground acceleration ag S (Circolare C8.3). NTC's soil factor S falls as ag rises."""
    if job.settings.code == "EC8":
        return job.with_setting("ag", share * job.settings.ag)

    def row(hazard):
        def ground(ag):
            return ag * ntc2018.spectrum(ag, hazard.f0, hazard.tc_star, job.settings.ground_type).soil

        return replace(hazard, ag=brentq(lambda ag: ground(ag) - share * ground(hazard.ag), 0, 100, xtol=1e-12))

    return replace(job, hazard=tuple(map(row, job.hazard)))


def bears_the_earthquake(results):
    """Whether every seismic check that decides is met. It does not read the index."""
    return all(table.passed for table in results.deciding_tables if table.group != GRAVITY_AND_WIND)


def assessed(seed):
    """The results of the first draw that stands under gravity, with an index that an accepted ag can test."""
    for attempt in range(50):
        try:
            results = run(job := drawn(seed, attempt))
        except TpmcError:
            continue
        rows = [row.ag for row in job.hazard] or [job.settings.ag]
        if results.risk_index and results.risk_index * min(rows) > 0.002 and results.risk_index * max(rows) < 0.95:
            return results
    raise AssertionError(f"seed {seed} gave no structure")


def around_the_index(results):
    """The results under 0.99 and under 1.01 times the index."""
    return [run(scaled(results.project, share * results.risk_index)) for share in SHARES]


def described(results):
    job = results.project
    kind = "building" if isinstance(job, Building) else f"{results.frame.layout.system} frame"
    return f"{kind}, {job.settings.code}, {job.settings.deciding_limit_state}"
