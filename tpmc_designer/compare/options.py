"""The options to compare: the project as asked, and variations of it."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ..errors import InputError
from ..model.bracing import INVERTED_V, PATTERNS, X, brace_cell
from ..model.building import Building
from ..model.fields import JOINTS_FIELD, LINE_FIELDS, Field, Scope
from ..model.project import Project
from ..model.settings import SETTINGS_OF
from ..model.strengthening import means_of
from ..structure.joints import JointType
from ..structure.names import KINDS, Member
from ..text import chosen, figure, msg, named, sentences
from ..text.cell_words import cell_in_english
from ..validation import find_problems
from ..workbook import schema
from ..workbook.reading.labels import key, misspelt
from ..workbook.values import parse_value
from . import changes

MOST_OPTIONS = 64
_TARGETS = 0.4, 0.6, 0.8, 1.0
_BASE_FIELD = next(field for field in LINE_FIELDS if field.name == "base")
_BRACES_FIELD = Field("braces", "Braces", "text", required=True)  # verbatim
_OF_THE_STRUCTURE: dict[Field, Callable[[Any, Any], Project | Building]] = {
    JOINTS_FIELD: changes.with_joints,
    _BASE_FIELD: changes.with_bases,
    _BRACES_FIELD: changes.with_pattern,
}
_VARIABLES = {
    scope: {field.name: field for field in (*fields, *_OF_THE_STRUCTURE)} for scope, fields in SETTINGS_OF.items()
}
_EXAMPLE = '"Steel grade=S275;S355"'  # verbatim
_WITHOUT_TPMC = "code without TPMC"  # verbatim


@dataclass(frozen=True)
class Option:
    label: str
    project: Project | Building
    as_asked: bool = False


def _as_asked(project: Project | Building) -> Option:
    return Option(msg("As asked"), project, as_asked=True)


def _varied(option: Option, name: str, text: str) -> Option:
    """With one more input changed, as it would be typed."""
    field, project = _VARIABLES[option.project.scope][name], option.project
    label, value = field.label, parse_value(field, text)
    if field is _BRACES_FIELD:
        value, section = brace_cell(cell_in_english("braces", value), project.catalogue)
        if section:
            raise InputError(
                msg("Braces is '{text}'. Enter a pattern: {patterns}.", text=text, patterns=", ".join(PATTERNS))
            )
    if value is None:
        raise InputError(msg("{label} is '{text}'. Enter {allowed}.", label=label, text=text, allowed=field.allowed))
    change = _OF_THE_STRUCTURE.get(field)
    project = change(project, value) if change else project.with_setting(field.name, value)
    shown = chosen(str(value)) if field is _BRACES_FIELD else schema.as_shown(field, value)
    if isinstance(shown, float):
        shown = f"{figure(shown, '.10g')} {field.unit}".rstrip()
    words = f"{named(label)}: {shown}"
    return Option(words if option.as_asked else f"{option.label}; {words}", project)


def parse_variation(text: str, scope: Scope = "frame") -> tuple[Field, tuple[str, ...]]:
    """`steel grade=S275;S355` gives that setting and the two texts."""
    name, _, listed = text.partition("=")
    values = tuple(dict.fromkeys(value.strip() for value in listed.split(";") if value.strip()))
    if not values:
        raise InputError(
            msg(
                "'{text}' gives no value to try. Name a setting and its values, as in {example}.",
                text=text,
                example=_EXAMPLE,
            )
        )
    fields = tuple(_VARIABLES[scope].values())
    labels = schema.italian_spellings(fields) | schema.spellings(fields)
    if key(name) not in labels:
        likely = misspelt(key(name), list(labels))
        hint = msg("Did you mean {label}?", label=labels[likely]) if likely else ""
        advice = msg("Name a setting of the Project sheet, or Joints, Base or Braces.")
        raise InputError(sentences(msg("'{name}' cannot be varied.", name=name.strip()), hint, advice))
    return next(field for field in _VARIABLES[scope].values() if field.label == labels[key(name)]), values


def chosen_options(project: Project | Building, variations: Sequence[str], combine: bool = False) -> list[Option]:
    """The project as asked, then each value on its own; or with `combine`, every combination of the values."""
    asked, varied = _as_asked(project), dict[str, list[tuple[str, str]]]()
    for field, values in (parse_variation(text, project.scope) for text in variations):
        varied.setdefault(field.name, []).extend((field.name, value) for value in values)
    number = (math.prod if combine else sum)(map(len, varied.values()))
    if number >= MOST_OPTIONS:
        raise InputError(
            msg(
                "That makes {count} options, and the most is {most}. Give fewer values.",
                count=number + 1,
                most=MOST_OPTIONS,
            )
        )
    known = set(find_problems(project))
    families = {field.label for field in SETTINGS_OF[project.scope] if field.kind == "families"}
    options: dict[str, Option] = {}
    for steps in itertools.product(*varied.values()) if combine else zip(itertools.chain(*varied.values())):
        option = asked
        for name, text in steps:
            option = _varied(option, name, text)
        for problem in find_problems(option.project):
            if problem not in known and problem.column in families:
                raise InputError(replace(problem, sheet="", column=""))  # a family that does not exist
        if option is not asked:
            options.setdefault(option.label, option)
    return [asked, *options.values()]


def default_options(project: Project | Building) -> list[Option]:
    """What an engineer would try first. Options that could change nothing in this structure are left out."""
    asked = _as_asked(project)
    if project.is_existing and project.settings.strengthen_with and not find_problems(project) and means_of(project):
        return [asked, *_other_targets(project)]
    if project.setting("purpose") == "existing":
        return [asked, *_strengthenings(asked)]
    if project.designs_anything:
        return [asked, *_other_designs(asked)]
    fresh = Option(msg("Designed anew"), changes.designing(project, KINDS))
    return [asked, fresh, *_other_designs(fresh)]


def _other_grade(project: Project | Building, kind: str) -> str:
    return "S275" if project.setting(f"{kind}_steel") == "S355" else "S355"


def _other_pattern(option: Option) -> Option:
    crossed = any(entry.pattern == X and not entry.section for entry in option.project.schedule.values())
    return _varied(option, "braces", str(INVERTED_V if crossed else X))


def _other_designs(option: Option) -> Iterator[Option]:
    project, kinds = option.project, changes.kinds_to_design(option.project)
    settings, moment_joints = project.settings, changes.moment_joints(project)
    given_joints = any(row.moment or row.stiffness or row.end_plate for row in project.joint_rows if row.kind == "beam")
    if settings.beam_steel or settings.column_steel or settings.brace_steel:
        kind = "column" if "column" in kinds else kinds[0]
        yield _varied(option, f"{kind}_steel", _other_grade(project, kind))
    else:
        yield _varied(option, "steel_grade", _other_grade(project, "column"))
    if "column" in kinds and "HD" not in settings.column_family:
        yield _varied(option, "column_family", "HD" if "HEM" in settings.column_family else "HEM")
    if moment_joints and not given_joints:
        yield _varied(option, JOINTS_FIELD.name, "RBS" if JointType.RIGID in moment_joints else "rigid")
    elif "brace" in kinds:
        yield _other_pattern(option)
    if project.designs_connections and settings.design_rule != "closed form":  # verbatim
        yield _varied(option, "objective", "mass" if settings.objective == "cost" else "cost")
    yield _varied(option, "design_rule", "code" if settings.design_rule == _WITHOUT_TPMC else _WITHOUT_TPMC)


def _other_targets(project: Project | Building) -> Iterator[Option]:
    if not project.designs_anything:
        yield Option(msg("As it stands"), project.without_strengthening())
    for target in _TARGETS:
        if target != project.settings.target_ratio:
            yield Option(msg("Target ratio: {target:g}", target=target), project.with_setting("target_ratio", target))


def _strengthenings(asked: Option) -> Iterator[Option]:
    """The steel and the joints of a frame that stands cannot be chosen; what is added to it can."""
    project, detailed = asked.project, asked
    moment_joints, fixed_bases = bool(changes.moment_joints(project)), changes.has_fixed_bases(project)
    useful = {"doubler_plates": moment_joints, "column_restraints": moment_joints or fixed_bases}
    for name in filter(useful.get, useful):
        if not project.setting(name):
            detailed = _varied(detailed, name, "yes")
    if detailed is not asked:
        yield detailed
    kept_braces = any(entry.pattern and entry.section for entry in project.schedule.values())
    if "brace" in changes.kinds_to_design(project):
        yield _other_pattern(asked)
        if not kept_braces:
            yield _varied(asked, "brace_steel", _other_grade(project, "brace"))
        return
    searched = project.with_setting("design_rule", None)  # the closed form ignores the verdict
    if isinstance(searched, Project):
        searched = searched.with_supports_stated()
    if kept_braces:
        yield Option(msg("Braces replaced"), changes.designing(searched, ["brace"]))
    if isinstance(searched, Project):
        yield from _new_braces(searched)


def _new_braces(project: Project) -> Iterator[Option]:
    """Of a frame. Where they may stand in a building is for its engineer to say."""
    if free := changes.bays_free_for_braces(project):
        bay = min(free, key=lambda bay: abs(2 * bay + 1 - len(project.spans)))
        braces = [Member("brace", storey, bay) for storey in range(len(project.storeys))]
        for pattern in (X, INVERTED_V):
            added = changes.with_braces(changes.with_brace_rows_narrowed(project), braces, pattern)
            yield Option(msg("New {pattern} braces in bay {bay}", pattern=pattern, bay=bay + 1), added)
