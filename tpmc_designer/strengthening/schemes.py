"""The schemes of one layout along each axis, and the ways in which one leads to another."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence

from ..model.added import Addition
from ..model.strengthening import Key
from .layouts import Layout, Layouts
from .stock import Measure, Scheme
from .trials import Fault

_MOST_GROWTH = 2.0  # of a member's area, in one step
_POWERS = {Addition.MEMBER: 0.8, Addition.PLATES: 0.5, Addition.DOUBLER: 0.0}  # of the need; low, to stay below it

Wishes = dict[Measure, int]


class Schemes:
    """Mirror images are always alike, and no new member is heavier than the new one below it."""

    def __init__(self, layouts: Layouts, chosen: Sequence[Layout]) -> None:
        self.stock, self.geometry, self.chosen = layouts.stock, layouts.geometry, tuple(chosen)
        added = [measure for layout in chosen for measure in layouts.measures(layout)]
        self.members = {measure.key: measure for measure in (*self.stock.required, *added)}
        self.braces = [measure for measure in self.members.values() if measure.pattern]
        bays = {bay for layout in chosen for bay in layout.bays}
        self.images = [image for image in layouts.images if {image[bay] for bay in bays} == bays]
        self.opposite = {one: other for layout in chosen for one, other in layouts.opposite_braces(layout)}

    def has(self, measure: Measure) -> bool:
        return measure.what is not Addition.MEMBER or self.members.get(measure.key) == measure

    def alike(self, measure: Measure) -> list[Measure]:
        """It and its mirror images; and of a new brace, the one across the building."""
        pair = [measure.key]
        if measure.what is Addition.MEMBER and measure.key in self.opposite:
            pair.append(self.opposite[measure.key])
        keys = dict.fromkeys((*pair, *(image[key] for image in self.images for key in pair)))
        return [self.members[key] if measure.what is Addition.MEMBER else Measure(key, measure.what) for key in keys]

    def _in_stack(self, measure: Measure, storeys: Iterable[int]) -> list[Measure]:
        keys = (measure.key._replace(storey=storey) for storey in storeys if measure.what is Addition.MEMBER)
        return [self.members[key] for key in keys if key in self.members]

    def raised(self, scheme: Scheme, wishes: Wishes) -> Scheme:
        found = dict(scheme)
        for wished, number in wishes.items():
            for measure in self.alike(wished):
                found[measure] = max(found.get(measure, 0), number)
                area = self.stock.area(measure, found[measure]) * self.stock.job.settings.buildable
                for below in self._in_stack(measure, range(measure.key.storey)):
                    found[below] = max(found.get(below, 0), self.stock.with_area(below, area))
        return found

    def lowered(self, scheme: Scheme, wishes: Wishes) -> Scheme:
        """Size 0 takes a measure away. A member whose cell was left empty always stays."""
        found = dict(scheme)
        for wished, number in wishes.items():
            for measure in self.alike(wished):
                found[measure] = min(found.get(measure, 0), max(number, measure in self.stock.required))
                area = self.stock.area(measure, found[measure])
                for above in self._in_stack(measure, range(measure.key.storey + 1, self.geometry.storeys)):
                    within = sum(size.area <= area * (1 + 1e-9) for size in self.stock.sizes(above))
                    if self.stock.job.settings.buildable or not area:
                        found[above] = min(found.get(above, 0), max(within, above in self.stock.required))
        return {measure: number for measure, number in found.items() if number}

    def groups(self, measures: Iterable[Measure]) -> list[Measure]:
        """One of each set of mirror images."""
        found: dict[frozenset[Measure], Measure] = {}
        for measure in measures:
            found.setdefault(frozenset(self.alike(measure)), measure)
        return list(found.values())

    def start(self, scheme: Scheme, faults: Sequence[Fault]) -> Scheme:
        """With the lightest braces, as far up as the faults go."""
        wishes: Wishes = {}
        for axis in self.geometry.axes:
            own = (fault.storey for fault in faults if fault.sways and fault.axis in (axis, None))
            top = max((self.geometry.storeys if storey is None else storey for storey in own), default=0)
            wishes |= {m: 1 for m in self.braces if self.geometry.axis(m.key) == axis and m.key.storey <= top}
        return self.raised(scheme, wishes)

    def _larger(self, scheme: Scheme, measures: Iterable[Measure], need: float, held: Collection[Measure]) -> Wishes:
        wishes = {}
        for measure in measures:
            number = scheme.get(measure, 0)
            area = self.stock.area(measure, number) if self.stock.sizes(measure) else 0.0
            if number < len(self.stock.sizes(measure)) and measure not in held:
                wanted = area * min(need ** _POWERS[measure.what], _MOST_GROWTH)
                within = sum(size.area <= wanted for size in self.stock.sizes(measure))
                wishes[measure] = max(number + 1, within)
        return wishes

    def cure(self, fault: Fault) -> list[Measure]:
        """What makes the part itself stronger."""
        if fault.key in self.members:
            return [self.members[fault.key]]
        return [Measure(fault.key, fault.cure)] if fault.key and fault.cure else []

    def stiffening(self, fault: Fault) -> list[Measure]:
        """The braces that hold its sway: those of its storey, on the nearest line."""
        found = []
        for axis in self.geometry.axes if fault.axis is None else (fault.axis,):
            own = [m for m in self.braces if self.geometry.axis(m.key) == axis and fault.storey in (None, m.key.storey)]
            at = self.geometry.offset(fault.key, axis) if fault.key else None
            gaps = [0.0 if at is None else round(abs(self.geometry.offset(m.key, axis) - at), 6) for m in own]
            found += [measure for measure, gap in zip(own, gaps, strict=True) if gap == min(gaps)]
        return found if fault.sways else []

    def _loaded_by_braces(self, scheme: Scheme, key: Key) -> bool:
        for brace in (measure.key for measure in self.braces if measure in scheme):
            axis = self.geometry.axis(brace)
            if key.kind == "column" and key in self.geometry.columns(brace._replace(storey=key.storey)):
                return True
            on_its_line = self.geometry.offset(key, axis) == self.geometry.offset(brace, axis)
            if key.kind == "beam" and self.geometry.axis(key) == axis and on_its_line:
                return True
        return False

    def answers(
        self, scheme: Scheme, faults: Iterable[Fault], held: Collection[Measure] = ()
    ) -> Iterator[tuple[int | None, Wishes]]:
        """What to enlarge, with the axis of the faults that ask for it.

        A part is strengthened itself where it is new, or where new braces load it. Else the braces that hold its sway
        grow, if one of the parts that they hold has no cure, or if they cost less than all the cures.
        """
        choices: dict[tuple[int | None, frozenset[Measure]], list[tuple[Wishes, Wishes]]] = {}
        for fault in sorted(faults, key=lambda fault: fault.need):
            own, braces = (
                self._larger(scheme, each, fault.need, held) for each in (self.cure(fault), self.stiffening(fault))
            )
            direct = fault.key in self.members or (fault.axial and self._loaded_by_braces(scheme, fault.key))  # type: ignore[arg-type]
            if own and (direct or not braces):
                yield fault.axis, own
            elif braces:
                choices.setdefault((fault.axis, frozenset(braces)), []).append((own, braces))
        for (axis, _), each in choices.items():
            cures = {measure: number for own, _ in each for measure, number in own.items()}
            forced = [braces for own, braces in each if not own]
            masses = (self.stock.mass(self.raised(scheme, wishes)) for wishes in (each[-1][1], cures))
            yield axis, forced[-1] if forced else each[-1][1] if next(masses) < next(masses) else cures
