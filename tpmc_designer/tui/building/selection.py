"""What is chosen on the plan: a place, a block of places or a whole line, in some of the storeys."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

from ...model.building import Building
from ...model.plan import Crossing, Plan, Span
from .plan_picture import Spot

_FIRST_SPAN = Spot(1, 0)


@dataclass
class Selection:
    cursor: Spot = _FIRST_SPAN
    anchor: Spot = _FIRST_SPAN  # the other corner of a block
    line: int | None = None  # the axis of the whole line through the cursor, if that is chosen
    some_storeys: frozenset[int] = frozenset()  # empty: all

    def storeys(self, building: Building) -> frozenset[int]:
        every = frozenset(range(len(building.storeys)))
        return self.some_storeys & every or every

    def go(self, plan: Plan, spot: tuple[int, int], extend: bool = False) -> None:
        self.cursor, self.line = _within(plan, spot), None
        self.anchor = _within(plan, self.anchor) if extend else self.cursor

    def keep_within(self, plan: Plan) -> None:
        if (_within(plan, self.cursor), _within(plan, self.anchor)) != (self.cursor, self.anchor):
            self.go(plan, self.cursor)

    def next_line(self) -> None:
        """Each line through the cursor in turn, and then the cursor alone."""
        choices = [*(axis for axis in (0, 1) if not self.cursor[1 - axis] % 2), None]
        self.anchor, self.line = self.cursor, choices[(choices.index(self.line) + 1) % len(choices)]

    def next_storey(self, building: Building, by: int) -> None:
        """All of them, and then one at a time from the ground up."""
        now = min(self.some_storeys, default=-1)
        storey = min(now + by, len(building.storeys) - 1)
        self.some_storeys = frozenset([storey] if storey >= 0 else [])

    def spots(self, plan: Plan) -> list[Spot]:
        """A block that starts on a span has only the spans that run its way; one that starts on a panel, panels."""
        ranges = [range(min(ends), max(ends) + 1) for ends in zip(self.anchor, self.cursor, strict=True)]
        if self.line is not None:
            ranges[self.line] = range(2 * len(plan.names[self.line]) - 1)
        spots = [Spot(*at) for at in product(*ranges)]
        if self.line is not None or self.anchor.is_crossing:
            return [spot for spot in spots if not spot.is_panel]
        return [spot for spot in spots if (spot.u % 2, spot.v % 2) == (self.anchor.u % 2, self.anchor.v % 2)]

    def spans(self, plan: Plan) -> list[Span]:
        return [spot.span for spot in self.spots(plan) if spot.span]

    def crossings(self, plan: Plan) -> list[Crossing]:
        return [spot.corner for spot in self.spots(plan) if spot.is_crossing]

    def panels(self, plan: Plan) -> list[Crossing]:
        return [spot.corner for spot in self.spots(plan) if spot.is_panel]


def _within(plan: Plan, spot: tuple[int, int]) -> Spot:
    return Spot(*(min(max(at, 0), 2 * len(names) - 2) for at, names in zip(spot, plan.names, strict=True)))
