"""Raises one action on a sized frame until the product only just gives a PASS."""

from dataclasses import replace
from functools import partial
from math import sqrt

from tpmc_designer import InputError, run

from . import added, devices, old_braces
from .irregular import FIRST_SEED, drawn_irregular, with_own_joints
from .seeded import drawn, kind_of
from .sizing import sized

ATTEMPTS = 8
FIRST_RAISE = 1.15
PRECISION = 1.01  # the frame passes, and it does not with at most this much more of the action


def _times(row, factor, *names):
    return replace(row, **{name: getattr(row, name) * factor for name in names if getattr(row, name)})


def scaled(project, action, factor):
    """The masses follow the gravity loads."""
    if action == "seismic":
        return project.with_setting("ag", project.settings.ag * factor)
    if action == "wind":
        return replace(project, storeys=[_times(storey, factor, "wind") for storey in project.storeys])
    names = "gk", "qk", "gk_area", "qk_area", "leaning_load"
    return replace(
        project,
        storeys=[_times(storey, factor, *names) for storey in project.storeys],
        beam_loads=[_times(row, factor, "gk", "qk") for row in project.beam_loads],
        column_loads=[_times(row, factor, "gk", "qk") for row in project.column_loads],
    )


def _passing(project):
    """The results of a PASS, or None. The product refuses a load that collapses the frame or is out of range."""
    try:
        results = run(project)
    except InputError:
        return None
    return results if results.passed else None


def raised(results, action):
    """From the results of a PASS, by bisection, those of the same frame when it only just passes."""
    project, low, high, step = results.project, 1.0, None, FIRST_RAISE
    while high is None or high > PRECISION * low:
        factor = low * step if high is None else sqrt(low * high)
        if found := _passing(scaled(project, action, factor)):
            results, low, step = found, factor, min(step**2, 2.0)
        else:
            high = factor
    return results


def just_passing(seed):
    """The results of the seed's frame. Their `project` has every section filled in."""
    for attempt in range(ATTEMPTS):
        if seed < FIRST_SEED:
            results = sized(drawn(seed, attempt))
        elif seed >= devices.FIRST_SEED:
            results = devices.designed(seed, attempt)
        elif seed >= added.FIRST_SEED:
            results = sized(added.drawn_old(seed, attempt), partial(added.with_added_steel, seed=seed))
        elif seed >= old_braces.FIRST_SEED:
            results = sized(old_braces.drawn_braced(seed, attempt), partial(old_braces.with_old_braces, seed=seed))
        else:
            results = sized(drawn_irregular(seed, attempt), partial(with_own_joints, seed=seed, attempt=attempt))
        if results:
            return raised(results, kind_of(seed).scaled)
    raise LookupError(f"No frame that passes was found for seed {seed} in {ATTEMPTS} attempts.")
