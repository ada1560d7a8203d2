"""A building's what-if: the changed sections are rows at the end of `Members`."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from ...model import place_words
from ...model.building import Building
from ...model.plan_schedule import Part
from ...model.project import MemberRow
from ..trial import Trial


@dataclass
class BuildingTrial(Trial[Building, Part]):
    members: list[Part] = field(default_factory=list)  # those that are chosen: all of one kind

    @property
    def chosen(self) -> list[Part]:
        return self.members

    def give(self, names: Iterable[tuple[Part, str]]) -> None:
        building, groups = self.project, dict[tuple[str, int, str], list[Part]]()
        for part, name in names:
            groups.setdefault((part.kind, part.storey, name), []).append(part)
        plan, rows = building.plan, list(building.member_rows)
        for (kind, storey, name), parts in groups.items():
            if kind == "column":
                places = place_words.column_names(plan, {part.at for part in parts}, plan.columns(storey))
            else:
                places = place_words.span_names(plan, {part.span for part in parts}, plan.spans(storey))
            rows += (MemberRow(kind, where, str(storey + 1), name) for where in place_words.cells(places))
        self.add_step(replace(building, member_rows=tuple(rows)))
