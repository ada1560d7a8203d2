"""The input as tables of cells to edit: one for each sheet of the workbook, and one for each group of settings."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ..errors import InputError
from ..model import fields
from ..model.bracing import PATTERNS
from ..model.fields import Field
from ..model.floor_loads import psi2_in
from ..model.prices import ITEMS, PRICE_FIELDS, Price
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
    Storey,
)
from ..model.schedule import is_no_member
from ..model.settings import SETTINGS_OF, Group
from ..sections import canonical
from ..structure.names import Kind
from ..text import chosen, decimal_mark, msg, named, sentences, worded
from ..text.cell_words import cell_in_english
from ..text.italian import CHOICES
from ..validation import find_problems, member_name
from ..workbook import schema
from ..workbook.cell_texts import own_names, with_english_words
from ..workbook.reading.numbers import SMALLEST_PLAIN_PERCENT
from ..workbook.values import parse_value
from . import edits, row_words
from .kinds import Input
from .row_words import RowWords

_MEMBER_HELP = msg("Enter a name such as IPE 330 or HEB 300; or none, if there is no such member.")
_BRACE_HELP = msg("Enter X, V, inverted V, / or \\ for a brace to design. Add a name to keep one: V CHS 139.7x5.")

Reshape = Callable[
    [Any, int], Input
]  # like `put` and `append`, it takes the kind of input that its sheet was made from


@dataclass(frozen=True)
class Entry:
    """One cell. `place` is the row and column by which a `Problem` names it."""

    text: str
    help: str
    parse: Callable[[str], Any]  # raises InputError
    put: Callable[[Any, Any], Input]
    place: tuple[int | None, str]
    unit: str = ""
    when_empty: str = ""
    value: Any = None
    choices: tuple[str, ...] = ()
    default: str = ""  # what holds while it is empty, as it would be typed

    @property
    def placeholder(self) -> str:
        return msg("{value} (default)", value=self.default) if self.default else self.when_empty


@dataclass(frozen=True)
class Sheet:
    """Each row has a label, then its entries. `new_row` lists what to ask for when a row is added by a form."""

    name: str
    headers: tuple[str, ...]
    rows: tuple[tuple[str, tuple[Entry, ...]], ...]
    help: str = ""
    width: int = 8  # least width of a column of entries
    words: RowWords = row_words.ROW
    add: Reshape | None = None
    remove: Reshape | None = None
    new_row: tuple[Field, ...] = ()
    append: Callable[[Any, dict[str, Any]], Input] | None = None
    carry: Callable[[Any, Any], Input] | None = None  # brings the other sheets into line, from before and after an edit
    one_curve: bool = False  # its rows make sense only together, so a new one is not judged alone
    fills: bool = False  # a value can be copied to its whole column
    to_design: Callable[[Any], Input] | None = None  # takes out the sections that it names
    kind: Kind | None = None  # of the members, if it is their grid


def parsed_text(value: object) -> str:
    cell = schema.as_entered(value)
    if isinstance(cell, float):
        return _typed_number(cell)
    return chosen(cell) if cell and (isinstance(value, bool) or cell in CHOICES) else cell or ""


def _typed_number(value: float) -> str:
    """The reader refuses 1,250 as ambiguous, so a comma is never followed by just three digits."""
    text = f"{value:.10g}"
    if decimal_mark() != "." and re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text):
        text += "0"
    return text.replace(".", decimal_mark())


def entered(field: Field, value: object, own: Collection[str] = ()) -> str:
    """A value as it would be typed."""
    if isinstance(shown := schema.as_shown(field, value, own), str):
        return shown
    small = field.unit == "%" and isinstance(value, float) and 0 < value < SMALLEST_PLAIN_PERCENT
    return f"{parsed_text(value)}%" if small else parsed_text(value)


def help_for(field: Field) -> str:
    if field.kind in ("text", "families"):
        return field.help
    return sentences(field.help, msg("Enter {allowed}.", allowed=field.allowed))


def entry_for(
    field: Field, value: object, row: int | None, put: Callable[[Any, Any], Input], own: Collection[str] = ()
) -> Entry:
    choices = ("yes", "no") if field.kind == "switch" else tuple(map(str, field.choices or field.words))
    place = (row, field.label)

    def parse(text: str) -> Any:
        """Windows puts quotes around a copied path."""
        return parse_value(field, text.strip('"') if field.name in ("file", "logo") else text)

    text, unit = entered(field, value, own), named(field.unit)
    return Entry(text, help_for(field), parse, put, place, unit, value=value, choices=tuple(map(chosen, choices)))


def _with_items(project: Input, table: str, items: tuple[Any, ...]) -> Input:
    changes: dict[str, Any] = {table: items}
    project = with_english_words(replace(project, **changes))
    if table != schema.MEMBERS.attribute:
        return project
    return replace(project, member_rows=tuple(row.spelt_as_in(project.catalogue) for row in project.member_rows))


def _rows(project: Input, table: str, columns: Sequence[Field]) -> tuple[tuple[str, tuple[Entry, ...]], ...]:
    def put(index: int, name: str, project: Input, value: object) -> Input:
        items = getattr(project, table)
        return _with_items(project, table, edits.swapped(items, index, edits.with_value(items[index], name, value)))

    own = own_names(project)
    return tuple(
        (str(n + 1), tuple(entry_for(f, getattr(item, f.name), n + 1, partial(put, n, f.name), own) for f in columns))
        for n, item in enumerate(getattr(project, table))
    )


def storey_sheet(
    table: schema.Table, automatic: Mapping[str, str], add: Reshape, remove: Reshape, project: Input
) -> Sheet:
    """The columns stand as in the template, so that a block copied there fits here."""
    columns = table.columns[1:]

    def with_placeholders(storey: Storey, entries: Sequence[Entry]) -> tuple[Entry, ...]:
        words = {**automatic, "psi2": parsed_text(psi2_in(project, storey))}
        if storey.category:
            words["qk_area"] = msg("by code")
        return tuple(
            replace(entry, when_empty=words.get(x.name, "")) for entry, x in zip(entries, columns, strict=True)
        )

    listed = zip(project.storeys, _rows(project, "storeys", columns), strict=True)
    rows = tuple((label, with_placeholders(storey, entries)) for storey, (label, entries) in listed)
    words = msg("Storey 1 is the lowest. Its loads are those of the floor at its top.")
    return Sheet(table.name, _headers(table.columns), rows, words, 4, row_words.STOREY, add, remove, fills=True)


def storeys(project: Project) -> Sheet:
    automatic = {"force": msg("by code"), "mass": msg("by loads")}
    return storey_sheet(schema.STOREYS, automatic, edits.add_storey, edits.remove_storey, project)


def _headers(columns: Sequence[Field]) -> tuple[str, ...]:
    """As in the workbook, so that a block can be pasted with its headings."""
    return tuple(column.header for column in columns)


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
            replace(joints, default=chosen(project.bay_joints[n])),
        )
        rows.append((str(n + 1), entries))
    name, words = schema.BAYS.name, msg("Bay 1 is at the left.")
    headers = _headers((fields.BAY, fields.SPAN_FIELD, fields.JOINTS_FIELD))
    return Sheet(name, headers, tuple(rows), words, 16, row_words.BAY, edits.add_bay, edits.remove_bay, fills=True)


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
            replace(
                entry_for(f, getattr(row, f.name), number, partial(put, index, f.name)),
                default=chosen(in_force[f.name][index]),
            )
            for f in columns
        )
        rows.append((str(index + 1), tuple(entries)))
    words = msg("The columns' axis of bending and their base, by line. Line 1 is at the left.")
    return Sheet(schema.LINES.name, _headers(fields.LINE_FIELDS), tuple(rows), words, 16, fills=True)


def section_name(project: Input, kind: str, text: str) -> str | None:
    """What was typed in a cell of the `beams`, `columns` or `braces` grid, as the catalogue spells it."""
    text = cell_in_english("section", text, own_names(project))
    if not text.strip(" -") or (kind == "braces" and is_no_member(text, project.catalogue)):
        return None
    return member_name(project.catalogue, kind, text.strip(), project.scope)


def members(kind: Kind, project: Project) -> Sheet:
    table = {"beam": schema.BEAMS, "column": schema.COLUMNS, "brace": schema.BRACES}[kind]
    braces = table is schema.BRACES
    sections = {member[1:]: entry.section for member, entry in project.schedule.items() if member.kind == kind}

    def entry(storey: int, place: int, name: str | None) -> Entry:
        words: str = _BRACE_HELP if braces else _MEMBER_HELP
        section = sections.get((storey, place))
        if section and not (name or "").endswith(section):
            words = sentences(msg("The page Members gives this one {section}, which holds.", section=section), words)
        return Entry(
            worded("braces", name or "", own_names(project)),
            words,
            partial(section_name, project, table.attribute),
            lambda project, name: edits.with_members(project, table.attribute, {(storey, place): name}),
            (storey + 1, f"{table.across} {place + 1}"),
            when_empty=msg("none") if braces else section or msg("design"),
            value=name,
            choices=tuple(map(chosen, PATTERNS)) if braces and (name is None or name in PATTERNS) else (),
        )

    grid = project.grid(table.attribute)
    headers = (fields.STOREY.header, *(f"{table.across} {place + 1}" for place in range(len(grid[0]))))
    rows = tuple((str(s + 1), tuple(entry(s, n, name) for n, name in enumerate(row))) for s, row in enumerate(grid))
    anew = partial(edits.to_design, kind=kind)
    return Sheet(table.name, headers, rows, table.help, 14 if braces else 8, fills=True, to_design=anew, kind=kind)


def listed(table: schema.Table, item: type, words: RowWords, help: str, project: Input) -> Sheet:
    name = table.attribute

    def append(project: Input, values: dict[str, Any]) -> Input:
        given = item(**{key: value for key, value in values.items() if value is not None})
        return _with_items(project, name, (*getattr(project, name), given))

    def remove(project: Input, index: int) -> Input:
        return _with_items(project, name, edits.without(getattr(project, name), index))

    headers = (msg("Entry"), *_headers(table.columns))
    rows = _rows(project, name, table.columns)
    return Sheet(
        table.name,
        headers,
        rows,
        help,
        6,
        words,
        remove=remove,
        new_row=table.columns,
        append=append,
        one_curve=table is schema.SPECTRUM,
    )


beam_loads = partial(
    listed, schema.BEAM_LOADS, BeamLoad, row_words.BEAM_LOAD,
    msg("A row replaces the storey's Gk and Qk on one beam; it does not add to them."),
)  # fmt: skip
column_loads = partial(
    listed, schema.COLUMN_LOADS, ColumnLoad, row_words.COLUMN_LOAD,
    msg("A load at the head of one column. It counts as mass."),
)  # fmt: skip
member_rows = partial(
    listed, schema.MEMBERS, MemberRow, row_words.ROW,
    msg("Sections and steels of single members. A row overrides the grids and the rows above it."),
)  # fmt: skip
joint_rows = partial(
    listed, schema.JOINTS, JointRow, row_words.ROW,
    msg("Single beam ends and bases. A row overrides Bays, Lines and the rows above it."),
)  # fmt: skip
spectrum = partial(
    listed, schema.SPECTRUM, SpectrumPoint, row_words.POINT,
    msg("Optional: the site's own elastic spectrum at SD (SLV). It needs the setting TC."),
)  # fmt: skip
own_sections = partial(listed, schema.SECTIONS, OwnSection, row_words.SHAPE, schema.SECTIONS.help)
records = partial(
    listed, schema.RECORDS, RecordFile, row_words.RECORD,
    msg("With none listed, artificial records that match the site's spectrum are used."),
)  # fmt: skip


def prices(project: Input) -> Sheet:
    given = {row.item: (number, row) for number, row in enumerate(project.prices, 1)}

    def put(item: str, name: str, project: Any, value: Any) -> Input:
        own = {row.item: row for row in project.prices}
        own[item] = replace(own.get(item, Price(item)), **{name: value})
        return replace(project, prices=tuple(row for row in own.values() if row != Price(row.item)))

    rows = []
    for item in ITEMS:
        number, row = given.get(item, (0, Price(item)))
        cells = (entry_for(f, getattr(row, f.name), number, partial(put, item, f.name)) for f in PRICE_FIELDS[1:])
        rows.append((chosen(item), tuple(cells)))
    return Sheet(schema.PRICES.name, _headers(PRICE_FIELDS), tuple(rows), schema.PRICES.help, 9, fills=True)


def hazard(project: Input) -> Sheet:
    columns = fields.HAZARD_FIELDS[1:]
    given = {row.limit_state: (number, row) for number, row in enumerate(project.hazard, 1)}

    def put(state: str, name: str, project: Any, value: object) -> Input:
        return edits.with_hazard(project, state, name, value)

    rows = []
    for state in fields.LIMIT_STATES:
        number, row = given.get(state, (0, Hazard(state)))
        entries = tuple(entry_for(f, getattr(row, f.name), number, partial(put, state, f.name)) for f in columns)
        rows.append((chosen(fields.STATE_LABELS[state]), entries))
    words = msg(
        "Optional for EC8. Under NTC2018, an empty row comes from the coordinates or the Town on the Site page."
    )
    return Sheet(schema.HAZARD.name, _headers(fields.HAZARD_FIELDS), tuple(rows), words, 7, fills=True)


def _families(project: Input, field: Field, text: str) -> tuple[str, ...] | None:
    names = parse_value(field, text)
    for problem in find_problems(project.with_setting(field.name, names)):
        if (problem.sheet, problem.column) == (schema.PROJECT.name, field.label):
            raise InputError(replace(problem, sheet="", column=""))
    known = {canonical(family): family for family in project.catalogue.families}
    return names and tuple(known.get(canonical(name), name) for name in names)


def settings(groups: Sequence[Group], project: Input) -> Sheet:
    def put(name: str, project: Input, value: object) -> Input:
        return with_english_words(project.with_setting(name, value))

    rows = []
    for field in (field for field in SETTINGS_OF[project.scope] if field.group in groups):
        default = project.settings.is_default(field.name)
        entry = entry_for(
            field, None if default else project.setting(field.name), None, partial(put, field.name), own_names(project)
        )
        entry = replace(entry, default=entered(field, project.setting(field.name)))
        if field.kind == "families":
            entry = replace(entry, parse=partial(_families, project, field))
        rows.append((field.header, (entry,)))
    headers = ("Setting", "Value")  # verbatim
    return Sheet(schema.PROJECT.name, headers, tuple(rows), msg("An empty setting takes its default."), 44)
