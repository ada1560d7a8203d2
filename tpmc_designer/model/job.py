"""What the input of a frame and the input of a building share: the settings, the site and the sections."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Self

from ..errors import InputError
from ..sections import Catalogue, Section
from ..sections.plated import plated
from ..sections.steels import Steel, find_steel
from ..structure.end_plates import PlateFigures
from ..structure.patterns import INVERTED_V, Pattern, V
from ..text import msg
from .code_input import CODE_INPUTS, CodeInput
from .entries import EXISTING, Entry, Welded
from .fields import Scope
from .plain import PlainValues
from .prices import Price, Rates, rates_of
from .settings import SETTING_FIELD, Settings

if TYPE_CHECKING:
    from .project import Hazard, JointRow, MemberRow, OwnSection, RecordFile, Source, SpectrumPoint, Storey

# In DCM and in DCH.
_BEHAVIOUR_FACTORS = {"moment": (4.0, 6.0), "dual": (4.0, 4.8), "braced": (4.0, 4.0), "cantilever": (2.0, 2.0)}


def default_behaviour_factor(system: str, patterns: Collection[Pattern], ductility: str | None) -> float:
    """Of the design forces. The checks lower it further where the code's limit for the structure is less."""
    if ductility == "DCL":
        return 1.5
    if patterns and all(pattern.link for pattern in patterns):
        return 6.0 if ductility == "DCH" else 4.0
    if V in patterns or INVERTED_V in patterns:
        return 2.5 if ductility == "DCH" else 2.0
    medium, high = _BEHAVIOUR_FACTORS[system]
    return high if (ductility or ("DCH" if system == "moment" else "DCM")) == "DCH" else medium


def ductility_class_of(q: float) -> str:
    return "DCL" if q <= 1.5 else "DCM" if q <= 4 else "DCH"


@dataclass(frozen=True, eq=False)
class PlateResults:
    """The figures of the entered end plates, by a key of the schedule and a side of that beam."""

    by_end: Mapping[tuple[Any, int], PlateFigures]

    def put_in(self, members: dict[Any, Any]) -> None:
        for (member, side), figures in self.by_end.items():
            if entry := members.get(member):
                joints = (each.with_figures(figures) if k == side else each for k, each in enumerate(entry.joints))
                members[member] = replace(entry, joints=tuple(joints))


class Job(PlainValues, ABC):
    """Base of the frozen dataclasses `Project` and `Building`."""

    scope: ClassVar[Scope]
    storeys: tuple[Storey, ...]
    settings: Settings
    hazard: tuple[Hazard, ...]
    spectrum: tuple[SpectrumPoint, ...]
    sections: tuple[OwnSection, ...]
    member_rows: tuple[MemberRow, ...]
    joint_rows: tuple[JointRow, ...]
    records: tuple[RecordFile, ...]
    prices: tuple[Price, ...]
    plate_figures: PlateResults | None
    source: Source | None
    unread: tuple[str, ...]

    @property
    @abstractmethod
    def name(self) -> str: ...

    @property
    @abstractmethod
    def designs_anything(self) -> bool: ...

    @property
    @abstractmethod
    def schedule(self) -> Mapping[Any, Entry]: ...

    @abstractmethod
    def _default_behaviour_factor(self) -> float | None: ...

    @abstractmethod
    def _default_ductility_class(self) -> str: ...

    @cached_property
    def catalogue(self) -> Catalogue:
        """Less any own section that is too incomplete to be built: validation names those."""
        built = []
        for own in (own for own in self.sections if isinstance(own.name, str) and isinstance(own.family, str)):
            with suppress(ValueError, ArithmeticError):
                built.append(own.section())
        return Catalogue(built)

    def steel(self, kind: str, own: str | None = None) -> Steel:
        """Of each `beam`, `column` or `brace` that has none of its `own`."""
        name = own or self.setting(f"{kind}_steel")
        if (steel := find_steel(name)) is None:
            raise InputError(msg("'{name}' is not a known steel.", name=name))
        return steel

    @property
    def is_existing(self) -> bool:
        return self.settings.purpose == EXISTING

    @property
    def has_place(self) -> bool:
        """Whether coordinates or a town are to give the hazard."""
        settings = self.settings
        named = bool(settings.town) or settings.latitude is not None or settings.longitude is not None
        return named and self.code_input.needs_hazard_rows

    @property
    def has_climate(self) -> bool:
        """Whether the place also gives the wind's speed and the snow."""
        return self.has_place and self.settings.altitude is not None

    @property
    def is_split(self) -> bool:
        """Whether G1 and G2 are told apart. All permanent load but G1 and the steel's own weight is then G2."""
        return any(storey.is_split for storey in self.storeys)

    @property
    def uses_project_psi2(self) -> bool:
        """Whether some storey has neither a Psi2 nor a category of its own."""
        return any(storey.psi2 is None and storey.category is None for storey in self.storeys)

    @property
    def separates_snow(self) -> bool:
        """Whether the snow is a load of its own. With only Gk and Qk entered, a roof's Qk stands for it."""
        return self.is_split or any(storey.category or storey.snow is not None for storey in self.storeys)

    @property
    def has_wind_speed(self) -> bool:
        """Whether a speed gives the wind on the floors: the entered one, or the site's."""
        return self.settings.wind_speed is not None or (self.settings.terrain is not None and self.has_climate)

    @property
    def designs_connections(self) -> bool:
        """Those of an existing structure are already there."""
        return self.settings.connections == "design" and not self.is_existing

    @property
    def simpler_joints(self) -> list[dict[str, Any]]:
        """Settings with which the joints ask less of the members, the smaller change first."""
        if not self.designs_connections:
            return []
        welded = [] if self.settings.moment_joint == "welded" else [{"moment_joint": "welded"}]
        by_mass = {"objective": "mass"} if self.settings.objective == "cost" else {}
        return [*welded, {"connections": "actions", **by_mass}]

    @property
    def has_end_plates(self) -> bool:
        """Whether any is entered by its dimensions."""
        return any(row.end_plate for row in self.joint_rows)

    @property
    def rates(self) -> Rates:
        return rates_of(self.prices)

    def without_strengthening(self) -> Self:
        """With no steel left for the program to add."""
        return self.with_setting("strengthen_with", None).with_setting("braces_allowed", None)

    @cached_property
    def _old_kinds(self) -> set[str]:
        return {member.kind for member, entry in self.schedule.items() if not (entry.replaces or entry).is_new}

    def _new_steel(self, name: str | None) -> Steel:
        return replace(self.steel("new", name), new=True)

    def steel_of(self, kind: str, entry: Entry) -> Steel:
        """Of one member. `Brace steel` and its like serve for new members only where none of that kind is old."""
        if not (self.is_existing and entry.is_new):
            return self.steel(kind, entry.steel)
        by_kind = self.settings.is_default("new_steel") and kind not in self._old_kinds
        return self._new_steel(entry.steel or (getattr(self.settings, f"{kind}_steel") if by_kind else None))

    def welded_steel(self, kind: str, entry: Entry, welded: Welded) -> Steel:
        """Of a member's flange plates, or of its doubler."""
        if self.is_existing and (entry.is_new or welded.status != EXISTING):
            return self._new_steel(welded.steel)
        return self.steel(kind, welded.steel or entry.steel)

    def section_of(self, kind: str, entry: Entry) -> Section:
        """Of a member whose section is given, with its plates."""
        bare = self.catalogue.find(entry.section or "")
        return plated(bare, entry.plates.size, self.welded_steel(kind, entry, entry.plates)) if entry.plates else bare

    @property
    def code_input(self) -> CodeInput:
        return CODE_INPUTS[self.setting("code")]

    def setting(self, name: str) -> Any:
        """The value in force, with the defaults that depend on other input resolved.

        `purpose` stays None for a structure that neither states it nor has anything to design.
        """
        if name == "name":
            return self.name
        value = getattr(self.settings, name)
        if name == "gamma_g" and self.is_split and self.settings.is_default(name):
            return self.code_input.gamma_g1 or value
        if value is not None:
            entry = SETTING_FIELD.get(name)
            return entry.checked(value, "Project") if entry and entry.kind == "choice" else value
        match name:
            case "gamma_m0" | "gamma_m1":
                return self.code_input.material_factor
            case "gamma_g2" if self.is_split:
                return max(self.code_input.gamma_g2 or 0.0, self.setting("gamma_g"))
            case "behaviour_factor":
                return self._default_behaviour_factor()
            case "ductility_class":
                return self._default_ductility_class()
            case "purpose":
                return "new" if self.designs_anything else None
            case "doubler_plates" | "column_restraints":
                return self.setting("purpose") == "new"
            case "beam_steel" | "column_steel" | "brace_steel":
                return self.settings.steel_grade
        return None

    def with_setting(self, name: str, value: object) -> Self:
        """With one setting entered. None takes it back to its default."""
        changes: dict[str, Any] = {name: value}
        return replace(self, settings=replace(self.settings, **changes))  # type: ignore[type-var]

    def __getstate__(self) -> dict[str, Any]:
        return {
            key: value
            for key, value in vars(self).items()
            if key not in ("catalogue", "schedule", "plan", "_old_kinds")
        }
