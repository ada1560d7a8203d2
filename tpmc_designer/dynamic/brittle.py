"""The pushover's brittle failures, looked for in a time history of a braced frame or of a building.

The confidence factor CF lowers the strengths, and with them the forces that brittle parts meet. A structure that is k
times as strong responds as the model does to a record k times as weak, with k times its forces. So, as along a
pushover, brittle parts are also checked with k = CF, and the braces' connections with k = 1.1 gamma_ov CF.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..analysis.history.gauges import Block, both_ways
from ..analysis.history.response import Response
from ..analysis.history.shaken import Shaken, View
from ..assessment.actions.behaviour import unseen_strength
from ..assessment.actions.internal_forces import beam_thrust
from ..assessment.checks.brace_ends import hardened_strength
from ..assessment.pushover.brittle import Failure, criteria
from ..model.formula import Array
from ..model.frame import Member

Weaker = Callable[[float], Response]
"""The response to the same record, divided by a factor."""

_OF_BRACE_ENDS = (Failure.NET_SECTION, Failure.CONNECTION)  # each rests on one stress, so its extremes serve


class Brittle(NamedTuple):
    """The worst part in one way of failing."""

    utilisation: float
    member: Member


def has_brittle_checks(shaken: Shaken) -> bool:
    """In a plane frame with no braces, the strength of its web panels and in shear is a condition instead."""
    return len(shaken.views) > 1 or shaken.views[0].structure.layout.braced


def _of_struts(view: View) -> Iterator[Block]:
    """Each beam's axial force, alone and with its moments. Its halves differ only where diagonals meet it."""
    t, beams = view.structure.topology, view.structure.beams
    thrusts = beam_thrust(view.structure.layout, np.eye(t.size)) / beams.squash_load[:, None]
    moments = np.zeros((len(beams), t.size))
    moments[np.arange(len(beams)), [t.beam_left, t.beam_right]] = 1.0
    moments[t.apex_beams, t.beam_middle] = moments[t.graph.link_beams, t.link_right] = 1.0
    moments *= t.live / beams.plastic_moment[:, None]
    signed = np.vstack([thrusts[:, :, 0].T, thrusts[:, t.apex_beams, 1].T])
    signed[np.abs(signed) < 1e-12] = 0.0
    unsigned = np.vstack([moments, moments[t.apex_beams]])
    rows, bends = np.broadcast_to(view.rows, signed.shape), unsigned.any(axis=1)
    yield from both_ways(rows, signed)
    yield from (Block(rows[bends], sign * signed[bends], unsigned[bends]) for sign in (1.0, -1.0))


def brittle_gauges(view: View) -> Iterator[Block]:
    """And the shear in every column and length of beam, with which that in the web panels goes."""
    t = view.structure.topology
    for ends in ((t.segments.left, t.segments.right), (t.column_foot, t.column_head)):
        yield from both_ways(view.rows[np.column_stack(ends)], np.array([-1.0, 1.0]))
    yield from _of_struts(view)


class AsBuilt:
    """The stresses of the structure at several strengths. One that stays elastic has the same at every strength."""

    def __init__(self, response: Response, weaker: Weaker | None) -> None:
        self._response, self._found = response, {1.0: response}
        self._weaker = weaker if len(response.yielded) and response.collapse_time is None else None

    def of(self, factor: float) -> tuple[float, Response]:
        """The factor on the forces beyond gravity's, and the response that it raises."""
        if self._weaker is None:
            return 1.0, self._response
        if factor not in self._found:
            self._found[factor] = self._weaker(factor)
        return factor, self._found[factor]

    def stresses(self, factors: set[float], extremes: bool = False) -> Array:
        gravity, each = self._response.states[0], dict(map(self.of, factors)).items()
        return np.vstack([gravity + k * ((own.extremes if extremes else own.states) - gravity) for k, own in each])


def brittle_utilisations(shaken: Shaken, built: AsBuilt) -> dict[Failure, Brittle]:
    found: dict[Failure, Brittle] = {}
    for structure, rows, _ in shaken.views:
        for failure, members, used in criteria(structure):
            factors = {1.0, structure.layout.settings.confidence_factor, unseen_strength(structure.frame)}
            if failure is Failure.CONNECTION:
                factors.add(hardened_strength(structure.layout))
            highest = used(built.stresses(factors, failure in _OF_BRACE_ENDS)[:, rows]).max(axis=0)
            if highest.any() and (failure not in found or highest.max() > found[failure].utilisation):
                found[failure] = Brittle(float(highest.max()), members[int(highest.argmax())])
    return found
