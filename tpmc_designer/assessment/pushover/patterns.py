"""The patterns of force under which a frame is pushed (EN 1998-1 4.3.3.4.2.2; NTC 2018 7.3.4.2)."""

from __future__ import annotations

from typing import assert_never

import numpy as np

from ...analysis.elastic import Modes
from ...model.formula import Array
from ...model.frame import Layout, from_top
from ...text import Term, msg
from ..actions.action import SeismicAction
from ..actions.behaviour import code_of
from ..actions.earthquake import modal_correlation


class Pattern(Term):
    FORCES = msg("forces")
    UNIFORM = msg("uniform")
    MODAL = msg("modal")
    STOREY_SHEAR = msg("storey shear")


LEAST_MASS_SHARE = 0.75  # of the first mode
_LONGEST_PERIOD = 1.3  # times TC


def mass_share_in_height(layout: Layout, modes: Modes) -> float:
    """The share of the mass that the first mode's sways move. A building's twist does not lower it."""
    masses, sways = layout.masses, modes.shapes[0]
    return float((masses @ sways) ** 2 / (masses @ sways**2 * masses.sum()))


def verdict_patterns(layout: Layout, action: SeismicAction, modes: Modes) -> tuple[tuple[str, str], str]:
    """The two patterns that decide, and a sentence that says so."""
    period, longest = modes.periods[0], _LONGEST_PERIOD * action.spectra["LS"].tc
    share, why = modes.effective_masses[0] / layout.masses.sum(), ""
    if code_of(layout).storey_shear_pattern and layout.storeys > 1:
        if period > longest:
            why = msg(
                "the first period, {period:.2f} s, is above 1.3 TC = {longest:.2f} s", period=period, longest=longest
            )
        elif share < LEAST_MASS_SHARE:
            why = msg("the first mode moves {share:.0%} of the mass, less than 75%", share=share)
    if not why:
        return (Pattern.UNIFORM, Pattern.MODAL), msg(
            "The worst of both directions and of the uniform and modal patterns counts."
        )
    return (Pattern.UNIFORM, Pattern.STOREY_SHEAR), msg(
        "The worst of both directions and of two patterns counts: the uniform one, and the storey shears of a modal "
        "response spectrum analysis. NTC 2018 7.3.4.2 asks for those, because {why}.",
        why=why,
    )


def _modal_forces(layout: Layout, action: SeismicAction, modes: Modes) -> Array:
    """The floor forces that give the storey shears of all modes under the LS spectrum, combined by CQC."""
    accelerations = np.array([float(action.spectra["LS"].elastic(period)) for period in modes.periods])
    shears = from_top(((modes.participation * accelerations)[:, None] * modes.shapes * layout.masses).T).T
    correlation = modal_correlation(modes.periods, layout.settings.damping)
    combined = np.sqrt((shears * (correlation @ shears)).sum(axis=0))
    return np.maximum(-np.diff(combined, append=0.0), 0.0)


def floor_forces(name: str, layout: Layout, action: SeismicAction, modes: Modes) -> Array:
    """With the base shear of the design forces."""
    match pattern := Pattern(name):
        case Pattern.FORCES:
            return action.forces
        case Pattern.UNIFORM:
            forces = layout.masses
        case Pattern.MODAL:
            forces = layout.masses * modes.first_shape
        case Pattern.STOREY_SHEAR:
            forces = _modal_forces(layout, action, modes)
        case _:
            assert_never(pattern)
    return forces * action.forces.sum() / forces.sum()


def displaced_shape(layout: Layout, forces: Array, modes: Modes) -> Array:
    """Of the equivalent system: the pattern's own (EN 1998-1 B.1), or the first mode (Circolare C7.3.4.2)."""
    return modes.first_shape if code_of(layout).first_mode_shape else forces / layout.masses
