"""The mirror images of a plan. What a symmetric building does in one push tells what it does in the opposite one."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import product

import numpy as np

from ...analysis.mirror import MIRRORED_ENDS, mirrored_position
from ...analysis.pushover import Pushover
from ...elements.sites import Site
from ...model.entries import NEW
from ...model.formula import Array
from ...model.plan_schedule import Part, PlanEntry
from ...structure.names import KINDS, Kind, Member
from ..framing import BOTH
from ..layout import BuildingLayout, Steelwork
from .limit import SpaceCollapse
from .pushover import Case, SpacePushover, joined
from .topology import space_topology

_FLIPS = ((True, False), (False, True), (True, True))


@dataclass(frozen=True, eq=False)
class Symmetry:
    """`flips` says whether x, and whether y, is reversed. With both it is a half turn."""

    layout: BuildingLayout
    flips: tuple[bool, bool]
    images: dict[Kind, Array]  # of each member, in the building's order

    def case(self, case: Case) -> Case:
        along, across = (-1 if self.flips[axis] else 1 for axis in (case.axis, 1 - case.axis))
        return Case(case.axis, along * case.side, across * case.eccentricity)

    @cached_property
    def _in_views(self) -> list[dict[Kind, Array]]:
        found = []
        for order in self.layout.framing.order:
            rows = {kind: np.zeros(len(self.images[kind]), dtype=int) for kind in KINDS}
            for kind in KINDS:
                rows[kind][order[kind]] = np.arange(len(order[kind]))
            found.append({kind: rows[kind][self.images[kind][order[kind]]] for kind in KINDS})
        return found

    def _stresses(self, axis: int, stresses: Array) -> Array:
        """A view that is not reversed has its lines exchanged: each member is mirrored, and then turned back."""
        t, images = space_topology(self.layout).views[axis], self._in_views[axis]
        in_place = {kind: np.arange(len(each)) for kind, each in images.items()}
        for step in (images,) if self.flips[axis] else (images, in_place):
            source, signs = np.arange(t.size), np.ones(t.size)
            for rows, opposite, sign in (each for element in t.elements for each in element.mirrored(t, step)):
                source[rows], signs[rows] = opposite, sign
            stresses = stresses[:, source] * signs
        return stresses

    def _member(self, axis: int, member: Member) -> Member:
        view = self.layout.framing.views[axis]
        return view.members[member.kind][self._in_views[axis][member.kind][view.index[member]]]

    def site(self, site: Site) -> Site:
        axis = int(site.member not in self.layout.framing.views[0].index)
        end = MIRRORED_ENDS.get(site.end, site.end) if self.flips[axis] else site.end
        return Site(self._member(axis, site.member), end)

    def _position(self, site: Site, position: float) -> float:
        axis = int(site.member not in self.layout.framing.views[0].index)
        return mirrored_position(site, position) if self.flips[axis] else position

    def _view(self, axis: int, curve: Pushover, direction: int) -> Pushover:
        layout, columns = curve.layout, self._in_views[axis]["column"]

        def moved(grid: Array) -> Array:
            return layout.grid("column", layout.flat("column", grid)[..., columns])

        signs = [-1 if site.member.kind == "column" and self.flips[axis] else 1 for site in curve.sites]
        events = (replace(e, site=self.site(e.site), position=self._position(e.site, e.position)) for e in curve.events)
        return replace(
            curve,
            direction=direction,
            events=tuple(events),
            sites=tuple(map(self.site, curve.sites)),
            deformations=curve.deformations * np.array(signs, dtype=np.int8),
            compression=moved(curve.compression),
            tension=moved(curve.tension),
            end_moments=moved(curve.end_moments),
            buckling={self._member(axis, member): at for member, at in curve.buckling.items()},
            fibre_yield={self._member(axis, member): at for member, at in curve.fibre_yield.items()},
            path=curve.path._replace(stresses=self._stresses(axis, curve.path.stresses)),
        )

    @property
    def _signs(self) -> Array:
        """Of a floor's sway along x, of that along y, and of its twist."""
        x, y = (-1 if flip else 1 for flip in self.flips)
        return np.array([x, y, x * y])

    def curve(self, curve: SpacePushover) -> SpacePushover:
        case = self.case(curve.case)
        along, across = (self._view(axis, curve.view(axis), case.side) for axis in (case.axis, 1 - case.axis))
        return joined(along, across, case, self._signs[2] * curve.twists)

    def collapse(self, collapse: SpaceCollapse) -> SpaceCollapse:
        """Its `column_forces` keep their magnitudes."""
        hinges, columns = [], self.images["column"]
        for hinge in collapse.hinges:
            sign = -1 if hinge.site.member.kind == "column" and self.flips[collapse.axis] else 1
            place = {"site": self.site(hinge.site), "position": self._position(hinge.site, hinge.position)}
            hinges.append(replace(hinge, rotation=sign * hinge.rotation, moment=sign * hinge.moment, **place))  # type: ignore[arg-type]
        return replace(
            collapse,
            direction=self.case(Case(collapse.axis, collapse.direction)).side,
            hinges=tuple(hinges),
            motion=self._signs[:, None] * collapse.motion,
            column_forces=collapse.column_forces[..., columns],
            column_work=collapse.column_work[:, columns],
        )


def _mirrored(entry: PlanEntry, reversed_: bool, existing: bool) -> PlanEntry:
    """With no section: the design's sections are compared later."""
    entry = replace(
        entry, section=None, status=NEW if existing and entry.is_new else None, replaces=None, in_cell=False
    )
    if not reversed_:
        return entry
    return replace(entry, joints=entry.joints[::-1], pattern=entry.pattern and entry.pattern.mirrored())


def _images(layout: BuildingLayout, flips: tuple[bool, bool]) -> dict[Kind, Array] | None:
    framing, schedule, opposite = layout.framing, layout.building.schedule, []
    existing = layout.building.is_existing
    for axis in BOTH:
        positions = [round(at, 8) for at in framing.plan.positions[axis]]
        images = [round(layout.bounds[0, axis].sum() - at, 8) if flips[axis] else at for at in positions]
        opposite.append([positions.index(at) if at in positions else -1 for at in images])
    found: dict[Kind, list[int]] = {kind: [] for kind in KINDS}
    for member, part in ((member, framing.parts[member]) for kind in KINDS for member in framing.members[kind]):
        reverses = part.kind != "column" and flips[part.axis]
        i, j = part.span.end if reverses else part.at
        image = Part(part.kind, part.storey, (opposite[0][i], opposite[1][j]), part.axis)
        if image not in schedule or _mirrored(schedule[image], reverses, existing) != _mirrored(
            schedule[part], False, existing
        ):
            return None
        found[part.kind].append(framing.index[framing.member_at[image]])
        if abs(framing.lengths[part.kind][[found[part.kind][-1], framing.index[member]]] @ [1, -1]) > 1e-8:
            return None
    return {kind: np.array(each, dtype=int) for kind, each in found.items()}


@lru_cache(maxsize=2)
def plan_symmetries(layout: BuildingLayout) -> tuple[Symmetry, ...]:
    """Of a bare layout: its members, joints, webs, steels and centres of mass; and its floors, with their holes."""
    centred = np.abs(layout.masses.centre - layout.bounds[0].mean(axis=-1)).max(axis=0) < 1e-8
    each = ((flips, _images(layout, flips)) for flips in _FLIPS if centred[list(flips)].all())
    shares = layout.floors.shares
    return tuple(
        Symmetry(layout, flips, images)
        for flips, images in each
        if images and np.allclose(shares, shares[images["column"]])
    )


def symmetries(steelwork: Steelwork) -> tuple[Symmetry, ...]:
    """Those of the plan that the sections keep."""
    return tuple(
        symmetry
        for symmetry in plan_symmetries(steelwork.layout.bare)
        if all(
            sections == tuple(sections[k] for k in symmetry.images[kind].tolist())
            for kind, sections in steelwork.chosen.items()
        )
    )


def cases_by_symmetry(
    found: Iterable[Symmetry], eccentricities: tuple[int, ...] = (0,)
) -> dict[Case, tuple[Case, Symmetry] | None]:
    """Both senses of both directions. For each case that need not be analysed: an earlier one, and how it maps."""
    cases: dict[Case, tuple[Case, Symmetry] | None] = {}
    every = [Case(*each) for each in product(BOTH, (1, -1), eccentricities)]
    for case in every:
        if case not in cases:
            cases[case] = None
            for symmetry in found:
                cases.setdefault(symmetry.case(case), (case, symmetry))
    return {case: cases[case] for case in every}
