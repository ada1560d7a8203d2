"""Like joints share one detail, and so one mark."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from typing import Any, NamedTuple, TypeVar

from .geometry.parts import Assembly
from .joint import AnyJoint, assembly_of, verifications
from .joints.fin_plate import FinPlate
from .places import Actions, Kind, Place, Reason
from .verification import Verification, governing, worst_of_each

T = TypeVar("T", bound=tuple)

_PREFIXES = {Kind.MOMENT: "MJ", Kind.SHEAR: "FP", Kind.BRACE: "GU", Kind.BASE: "BP", Kind.SPLICE: "SP"}
_NOT_DESIGNED = "ND"


class Rigidity(NamedTuple):
    """kNm/rad: what a joint has, and what it needs to be as the analysis takes it. One that is not designed has 0."""

    provided: float
    needed: float

    @property
    def is_enough(self) -> bool:
        return self.provided >= self.needed


class Found(NamedTuple):
    """The joint of one place, with the forces of its own kind for which it was sized; or the reason for having none."""

    kind: Kind
    place: Place
    sections: tuple[str, ...]  # of the member, and then of what it is joined to
    actions: Actions
    joint: AnyJoint | None = None
    forces: Any = None
    reason: Reason | None = None
    rigidity: Rigidity | None = None
    at_top: bool = False  # of its column

    def with_joint(self, joint: AnyJoint | None, forces: Any) -> Found:
        """From what the sizing found."""
        return self._replace(joint=joint, forces=forces, reason=None if joint else Reason.BEYOND_STOCK)


@dataclass(frozen=True, eq=False)
class Mark:
    """One with a `reason` is a condition of the verdict. Unless that is its stiffness, it has no `joint`."""

    name: str
    kind: Kind
    places: tuple[Place, ...]
    section: str
    supports: tuple[str, ...]  # the sections to which it is joined
    actions: Actions  # the envelope of its places
    joint: AnyJoint | None
    verifications: tuple[Verification, ...]
    reason: Reason | None
    rigidity: Rigidity | None
    at_top: bool = False  # one of its joints is at the top of a column

    @cached_property
    def assembly(self) -> Assembly | None:
        return assembly_of(self.joint) if self.joint else None

    @property
    def governing(self) -> Verification | None:
        return governing(self.verifications) if self.verifications else None

    @property
    def resists(self) -> bool:
        return all(each.passed for each in self.verifications)

    @property
    def mass(self) -> float:
        """kg of plates and bolts, in one joint."""
        return self.assembly.mass if self.assembly else 0.0


def envelope(records: Iterable[T]) -> T:
    """The largest of each field."""
    first, *rest = records
    return type(first)(*map(max, zip(first, *rest, strict=True)))


def _likeness(found: Found) -> Hashable:
    """A fin plate with no ribs is the same on any column."""
    joint = found.joint
    if joint is None:
        return found.kind, found.reason, found.sections[0]
    if isinstance(joint, FinPlate) and not joint.ribs:
        return replace(joint, column=joint.beam), found.reason
    return joint, found.reason


def _mark(name: str, alike: list[Found]) -> Mark:
    first, sized = alike[0], dict.fromkeys((each.joint, each.forces) for each in alike)
    rigidities = [each.rigidity for each in alike if each.rigidity]
    return Mark(
        name,
        first.kind,
        tuple(each.place for each in alike),
        first.sections[0],
        tuple(dict.fromkeys(section for each in alike for section in each.sections[1:])),
        envelope(each.actions for each in alike),
        first.joint,
        worst_of_each(check for joint, forces in sized if joint for check in verifications(joint, forces)),
        first.reason,
        max(rigidities, key=lambda each: each.needed / (each.provided or 1.0), default=None),
        any(each.at_top for each in alike),
    )


def marks(found: Iterable[Found]) -> Iterator[Mark]:
    """Kind by kind, from the ground up; then those that are not designed."""
    groups: dict[Hashable, list[Found]] = {}
    for each in sorted(found, key=lambda each: (not each.joint, list(Kind).index(each.kind), each.place.member.storey)):
        groups.setdefault(_likeness(each), []).append(each)
    numbers = {prefix: count(1) for prefix in (*_PREFIXES.values(), _NOT_DESIGNED)}
    for alike in groups.values():
        prefix = _PREFIXES[alike[0].kind] if alike[0].joint else _NOT_DESIGNED
        yield _mark(f"{prefix}{next(numbers[prefix])}", alike)
