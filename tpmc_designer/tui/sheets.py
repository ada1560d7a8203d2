"""The input as tables of cells to edit: one for each sheet of the workbook, and one for each group of settings."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ..errors import InputError
from ..model import fields
from ..model.bracing import PATTERNS
from ..model.fields import Field
from ..model.project import (
    BeamLoad,
    ColumnLoad,
    Hazard,
    JointRow,
    Line,
    MemberRow,
    OwnSection,
    Project,
    RecordFile,
    SpectrumPoint,
)
from ..model.settings import SETTING_FIELDS
from ..sections import canonical
from ..validation import find_problems, member_name
from ..workbook import schema
from ..workbook.values import SMALLEST_PLAIN_PERCENT, parse_value
from . import edits

DEFAULT_MARK = " (default)"
_MEMBER_HELP = "Enter a name such as IPE 330 or HEB 300; or none, if there is no such member."
_BRACE_HELP = "Enter X, V, inverted V, / or \\ for a brace to design. Add a name to keep one: V CHS 139.7x5."

Reshape = Callable[[Project, int], Project]


@dataclass(frozen=True)
class Entry:
    """One cell. `place` is the row and column by which a `Problem` names it."""

    text: str
    help: str
    parse: Callable[[str], Any]  # raises InputError
    put: Callable[[Project, Any], Project]
    place: tuple[int | None, str]
    unit: str = ""
    when_empty: str = ""
    value: Any = None
    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Sheet:
    """Each row has a label, then its entries. `new_row` lists what to ask for when a row is added by a form."""

    name: str
    headers: tuple[str, ...]
    rows: tuple[tuple[str, tuple[Entry, ...]], ...]
    help: str = ""
    width: int = 8  # least width of a column of entries
    noun: str = "row"
    add: Reshape | None = None
    remove: Reshape | None = None
    new_row: tuple[Field, ...] = ()
    append: Callable[[Project, dict[str, Any]], Project] | None = None
    one_curve: bool = False  # its rows make sense only together, so a new one is not judged alone
    fills: str = ""  # `down`, or `both` down and across


def parsed_text(value: object) -> str:
    cell = schema.as_entered(value)
    return f"{cell:.10g}" if isinstance(cell, float) else cell or ""


def entered(field: Field, value: object) -> str:
    """A value as it would be typed."""
    small = field.unit == "%" and isinstance(value, float) and 0 < value < SMALLEST_PLAIN_PERCENT
    return parsed_text(value) + "%" * small


def help_for(field: Field) -> str:
    allowed = "" if field.kind in ("text", "families") else f"Enter {field.allowed}."
    return f"{field.help} {allowed}".strip()


def entry_for(field: Field, value: object, row: int | None, put: Callable[[Project, Any], Project]) -> Entry:
    choices = ("yes", "no") if field.kind == "switch" else tuple(map(str, field.choices or field.words))
    place = (row, field.label)

    def parse(text: str) -> Any:
        """Windows puts quotes around a copied path."""
        return parse_value(field, text.strip('"') if field.name in ("file", "logo") else text)

    return Entry(entered(field, value), help_for(field), parse, put, place, field.unit, value=value, choices=choices)


def _with_items(project: Project, table: str, items: tuple[Any, ...]) -> Project:
    if table == schema.MEMBERS.attribute:
        items = tuple(row.spelt_as_in(project.catalogue) for row in items)
    changes: dict[str, Any] = {table: items}
    return replace(project, **changes)


def _rows(project: Project, table: str, columns: Sequence[Field]) -> tuple[tuple[str, tuple[Entry, ...]], ...]:
    def put(index: int, name: str, project: Project, value: object) -> Project:
        items = getattr(project, table)
        return _with_items(project, table, edits.swapped(items, index, edits.with_value(items[index], name, value)))

    return tuple(
        (str(n + 1), tuple(entry_for(f, getattr(item, f.name), n + 1, partial(put, n, f.name)) for f in columns))
        for n, item in enumerate(getattr(project, table))
    )


def storeys(project: Project) -> Sheet:
    """The columns stand as in the template, so that a block copied there fits here."""
    columns = schema.STOREYS.columns[1:]
    automatic = {"Force": "by code", "Mass": "by loads", "Psi2": f"{project.settings.psi2:g}"}
    rows = tuple(
        (label, tuple(replace(entry, when_empty=automatic.get(entry.place[1], "")) for entry in entries))
        for label, entries in _rows(project, "storeys", columns)
    )
    words = "Storey 1 is the lowest. Its loads are those of the floor at its top."
    headers = ("Storey", *(column.header for column in columns))
    return Sheet("Storeys", headers, rows, words, 4, "storey", edits.add_storey, edits.remove_storey, fills="down")


def _with_default(entry: Entry, in_force: str) -> Entry:
    return replace(entry, when_empty=f"{in_force}{DEFAULT_MARK}")


def bays(project: Project) -> Sheet:
    def put_span(index: int, project: Project, span: float) -> Project:
        return replace(project, spans=edits.swapped(project.spans, index, span))

    def put_joint(index: int, project: Project, joint: str | None) -> Project:
        return edits.with_joint(project, index, joint)

    rows = []
    for n, (span, joint) in enumerate(zip(project.spans, edits.joints_of(project), strict=True)):
        joints = entry_for(fields.JOINTS_FIELD, joint, n + 1, partial(put_joint, n))
        entries = (
            entry_for(fields.SPAN_FIELD, span, n + 1, partial(put_span, n)),
            _with_default(joints, project.bay_joints[n]),
        )
        rows.append((str(n + 1), entries))
    headers, words = ("Bay", fields.SPAN_FIELD.header, fields.JOINTS_FIELD.header), "Bay 1 is at the left."
    return Sheet("Bays", headers, tuple(rows), words, 16, "bay", edits.add_bay, edits.remove_bay, fills="down")


def lines(project: Project) -> Sheet:
    """Every line has a row here, though the workbook lists only those that differ."""
    columns = fields.LINE_FIELDS[1:]
    given = {row.line: (number, row) for number, row in enumerate(project.lines, 1)}
    in_force = {"axis": project.line_axes, "base": project.line_bases}

    def put(index: int, name: str, project: Project, value: object) -> Project:
        return edits.with_line(project, index, name, value)

    rows = []
    for index in range(len(project.spans) + 1):
        number, row = given.get(index + 1, (0, Line(index + 1)))
        entries = (
            _with_default(
                entry_for(f, getattr(row, f.name), number, partial(put, index, f.name)), in_force[f.name][index]
            )
            for f in columns
        )
        rows.append((str(index + 1), tuple(entries)))
    words = "The columns' axis of bending and their base, by line. Line 1 is at the left."
    return Sheet("Lines", ("Line", *(column.header for column in columns)), tuple(rows), words, 16, fills="down")


def section_name(project: Project, kind: str, text: str) -> str | None:
    """What was typed in a cell of the `beams`, `columns` or `braces` grid, as the catalogue spells it."""
    if not text.strip(" -") or (kind == "braces" and project.lacks(text)):
        return None
    return member_name(project.catalogue, kind, text.strip())


def members(table: schema.Table, project: Project) -> Sheet:
    kind, braces = table.name.lower(), table is schema.BRACES

    sections = {member[1:]: x.section for member, x in project.schedule.items() if f"{member.kind}s" == kind}

    def entry(storey: int, place: int, name: str | None) -> Entry:
        words = _BRACE_HELP if braces else _MEMBER_HELP
        section = sections.get((storey, place))
        if section and not (name or "").endswith(section):
            words = f"The page Members gives this one {section}, which holds. {words}"
        return Entry(
            name or "",
            words,
            partial(section_name, project, kind),
            lambda project, name: edits.with_members(project, kind, {(storey, place): name}),
            (storey + 1, f"{table.across} {place + 1}"),
            when_empty="none" if braces else section or "design",
            value=name,
            choices=tuple(PATTERNS) if braces and (name is None or name in PATTERNS) else (),
        )

    grid = project.grid(kind)
    headers = ("Storey", *(f"{table.across} {place + 1}" for place in range(len(grid[0]))))
    rows = tuple((str(s + 1), tuple(entry(s, n, name) for n, name in enumerate(row))) for s, row in enumerate(grid))
    return Sheet(table.name, headers, rows, table.help, 14 if braces else 8, "storey", fills="both")


def _listed(table: schema.Table, item: type, noun: str, words: str, project: Project) -> Sheet:
    name = table.attribute

    def append(project: Project, values: dict[str, Any]) -> Project:
        given = item(**{key: value for key, value in values.items() if value is not None})
        return _with_items(project, name, (*getattr(project, name), given))

    def remove(project: Project, index: int) -> Project:
        return _with_items(project, name, edits.without(getattr(project, name), index))

    headers = ("Entry", *(column.header for column in table.columns))
    rows = _rows(project, name, table.columns)
    return Sheet(
        table.name,
        headers,
        rows,
        words,
        6,
        noun,
        remove=remove,
        new_row=table.columns,
        append=append,
        one_curve=table is schema.SPECTRUM,
    )


beam_loads = partial(
    _listed, schema.BEAM_LOADS, BeamLoad, "beam load",
    "A row replaces the storey's Gk and Qk on one beam; it does not add to them.",
)  # fmt: skip
column_loads = partial(
    _listed, schema.COLUMN_LOADS, ColumnLoad, "column load", "A load at the head of one column. It counts as mass."
)
member_rows = partial(
    _listed, schema.MEMBERS, MemberRow, "row",
    "Sections and steels of single members. A row overrides the grids and the rows above it.",
)  # fmt: skip
joint_rows = partial(
    _listed, schema.JOINTS, JointRow, "row",
    "Single beam ends and bases. A row overrides Bays, Lines and the rows above it.",
)  # fmt: skip
spectrum = partial(
    _listed, schema.SPECTRUM, SpectrumPoint, "point",
    "Optional: the site's own elastic spectrum at SD (SLV). It needs the setting TC.",
)  # fmt: skip
own_sections = partial(_listed, schema.SECTIONS, OwnSection, "shape", schema.SECTIONS.help)
records = partial(
    _listed, schema.RECORDS, RecordFile, "record",
    "With none listed, artificial records that match the site's spectrum are used.",
)  # fmt: skip


def hazard(project: Project) -> Sheet:
    columns = fields.HAZARD_FIELDS[1:]
    given = {row.limit_state: (number, row) for number, row in enumerate(project.hazard, 1)}

    def put(state: str, name: str, project: Project, value: object) -> Project:
        return edits.with_hazard(project, state, name, value)

    rows = []
    for state in fields.LIMIT_STATES:
        number, row = given.get(state, (0, Hazard(state)))
        entries = tuple(entry_for(f, getattr(row, f.name), number, partial(put, state, f.name)) for f in columns)
        rows.append((fields.STATE_LABELS[state], entries))
    words = "Optional for EC8. NTC2018 needs ag, F0 and Tc* in all four rows."
    return Sheet("Hazard", ("Limit state", *(column.header for column in columns)), tuple(rows), words, 7, fills="down")


def _families(project: Project, field: Field, text: str) -> tuple[str, ...] | None:
    names = parse_value(field, text)
    for problem in find_problems(project.with_setting(field.name, names)):
        if (problem.sheet, problem.column) == ("Project", field.label):
            raise InputError(replace(problem, sheet="", column=""))
    known = {canonical(family): family for family in project.catalogue.families}
    return names and tuple(known.get(canonical(name), name) for name in names)


def settings(groups: Sequence[str], project: Project) -> Sheet:
    def put(name: str, project: Project, value: object) -> Project:
        return project.with_setting(name, value)

    rows = []
    for field in (field for field in SETTING_FIELDS if field.group in groups):
        default = project.settings.is_default(field.name)
        entry = entry_for(field, None if default else project.setting(field.name), None, partial(put, field.name))
        if in_force := entered(field, project.setting(field.name)):
            entry = _with_default(entry, in_force)
        if field.kind == "families":
            entry = replace(entry, parse=partial(_families, project, field))
        rows.append((field.header, (entry,)))
    return Sheet("Project", ("Setting", "Value"), tuple(rows), "An empty setting takes its default.", 44)
