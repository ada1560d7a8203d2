"""How far each hinge and brace may deform at each limit state (EN 1998-3 Annex B), and where a pushover gets there."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..analysis.brace_law import brace_law
from ..analysis.hinges import Site, sites_of
from ..analysis.members import members_of
from ..analysis.pushover import REACHED, STRENGTH_LOSS, Pushover
from ..codes import en1998_3
from ..model.formula import Array, Calculation, steps
from ..model.frame import KINDS, Frame, Member

DAMAGE_STATES = ("O", "LS", "NC")


class Capacities:
    """Inelastic deformation capacities, given each column's largest compression and tension (`[storey, line]`).

    A member for which the standard gives none has a capacity of zero: it reaches every limit state as it yields.
    """

    def __init__(self, frame: Frame, compression: Array, tension: Array) -> None:
        self.frame, layout = frame, frame.layout
        beams, columns, braces = (members_of(frame, kind) for kind in KINDS)
        ratio = np.maximum(compression, tension).ravel() / columns.squash_load
        self.axial_ratio = {"beam": np.zeros(len(beams)), "column": ratio}
        self.section_class = {
            "beam": beams.section_class(0.0, 1.0),
            "column": columns.section_class(compression.ravel(), columns.plastic_moment),
            "brace": braces.compression_class,
        }
        self._index = {member: index for kind in KINDS for index, member in enumerate(layout.members(kind))}
        self._calculations: dict[tuple[str, str, int], Calculation] = {}
        for kind, members in (("beam", beams), ("column", columns)):
            theta = en1998_3.yield_rotation(**members.symbols, n=self.axial_ratio[kind])
            for state in DAMAGE_STATES:
                multiple = en1998_3.hinge_multiple(state, self.section_class[kind], self.axial_ratio[kind])
                capacity = en1998_3.rotation_capacity(k=multiple, theta_y=theta)
                self._calculations[kind, state, 1] = self._calculations[kind, state, -1] = capacity
        law = brace_law(braces) if layout.braced else None
        for state in DAMAGE_STATES:
            for sign, multiple, force in (
                (1, en1998_3.STRETCHED_BRACE[state], braces.squash_load),
                (
                    -1,
                    en1998_3.compressed_brace_multiple(state, braces.compression_class),
                    law.buckling_force if law else 0,
                ),
            ):
                self._calculations["brace", state, sign] = en1998_3.brace_capacity(
                    **braces.symbols, k=multiple, N=force
                )

    def calculation(self, member: Member, state: str, sign: int = 1) -> Calculation:
        """`sign` is -1 for a brace in compression; hinges have the same capacity both ways."""
        return self._calculations[member.kind, state, sign].at(self._index[member])

    def of(self, sites: tuple[Site, ...] | None, state: str, sign: int = 1) -> Array:
        """For the given sites, or for all of `sites_of(layout)`."""
        values = {kind: self._calculations[kind, state, sign].value for kind in KINDS}
        listed = sites_of(self.frame.layout) if sites is None else sites
        return np.array([values[site.member.kind][self._index[site.member]] for site in listed])

    def why_none(self, member: Member) -> str:
        """Why the standard gives this member no capacity; empty if it gives one."""
        index = self._index[member]
        if (section_class := self.section_class[member.kind][index]) > 2:
            return f"class {section_class}"
        if member.kind == "column" and (ratio := self.axial_ratio["column"][index]) > en1998_3.HIGHEST_AXIAL_RATIO:
            return f"N = {ratio:.2f} Npl, above 0.30"
        return ""


@dataclass(frozen=True)
class Reached:
    """Where a pushover meets a limit state."""

    displacement: float
    cause: str
    site: Site | None = None
    steps: tuple[Calculation, ...] = ()


def _first_crossing(curve: Pushover, excess: Array) -> tuple[float, int] | None:
    """The least roof sway at which a column of `excess` (`[point, item]`) passes zero, and which."""
    beyond = np.nonzero((excess > 0).any(axis=1))[0]
    if not len(beyond):
        return None
    point, roof = int(beyond[0]), curve.displacement
    if point == 0:
        return 0.0, int(excess[0].argmax())
    before, after = excess[point - 1].astype(float), excess[point].astype(float)
    share = np.where(after > 0, -before / np.maximum(after - before, 1e-300), np.inf)
    return float(roof[point - 1] + share.min() * (roof[point] - roof[point - 1])), int(share.argmin())


def limit_states(curve: Pushover, capacities: Capacities) -> dict[str, Reached]:
    """FO is first yield. The others are also bounded by a 15% loss of strength, by the curve's end, by a column
    that buckles, and by a member of class 3 or 4 that reaches its elastic resistance.
    """
    end = "the end of the pushover" if curve.stop == REACHED else curve.stop
    bounds = [Reached(float(curve.displacement[-1]), end)]
    weakened = (1 - STRENGTH_LOSS) * np.maximum.accumulate(curve.alpha) - curve.alpha
    if loss := _first_crossing(curve, weakened[:, None]):
        bounds.append(Reached(loss[0], "15% loss of strength"))
    bounds += [Reached(at, f"{member} buckles", Site(member, "buckling")) for member, at in curve.buckling.items()]
    bounds += [
        Reached(at, f"{member} reaches its elastic resistance ({capacities.why_none(member)})", Site(member, "fibre"))
        for member, at in curve.fibre_yield.items()
        if capacities.why_none(member).startswith("class")
    ]
    states = {}
    for state in reversed(DAMAGE_STATES):
        most, least = (capacities.of(curve.sites, state, sign) for sign in (1, -1))
        if crossing := _first_crossing(curve, np.hstack([curve.deformations - most, -least - curve.deformations])):
            shortened, index = divmod(crossing[1], len(curve.sites))
            site, sign = curve.sites[index], -1 if shortened else 1
            none = capacities.why_none(site.member)
            cause = f"{site} yields, with no capacity ({none})" if none else f"{site} reaches its capacity"
            bounds.append(Reached(crossing[0], cause, site, steps(capacities.calculation(site.member, state, sign))))
        states[state] = min(reversed(bounds), key=lambda reached: reached.displacement)
    if curve.events:
        bounds.append(
            Reached(curve.events[0].displacement, f"first yield: {curve.events[0].site}", curve.events[0].site)
        )
    states["FO"] = min(bounds, key=lambda reached: reached.displacement)
    return dict(reversed(states.items()))
