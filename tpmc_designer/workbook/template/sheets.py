"""How the input sheets are laid out."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from heapq import merge
from itertools import groupby

from ...model.bracing import PATTERNS
from ...model.code_input import CODE_INPUTS
from ...model.fields import BAY, MAX_STOREYS, STATE_LABELS, STOREY, Field, Scope
from ...model.prices import ITEMS
from ...model.schedule import NO_MEMBER
from ...model.settings import (
    ALL_SETTING_FIELDS,
    FIRST_BUILDING_SETTINGS,
    FIRST_SETTINGS,
    PLACE_SETTINGS,
    SETTINGS_OF,
    Settings,
)
from ...sections import Catalogue, Section, canonical
from ...text import chosen, msg, named, sentences, worded
from .. import schema, style
from ..book import Book, Page
from ..reading.numbers import SMALLEST_PLAIN_PERCENT
from ..schema import Table, as_entered, as_shown
from ..style import Look
from ..values import LARGEST_LIKELY_GAIN

HEADER_ROW = 4
_SPARE_ROWS = 8
_BANNER_WIDTH = 75  # characters

_SETTING_WIDTHS = (29.0, 30.0, 7.0, 26.0, 66.0)
_LINE_LOADS_FIRST = ("storey", "height", "gk", "qk", "force", "mass", "leaning_load")
_SITE_SETTINGS = ("altitude", "ground_type", "importance_class")  # beside the town, they give the site's actions
_WIDTHS = {
    "file": 44.0,
    "name": 24.0,
    "limit_state": 20.0,
    "item": 28.0,
    "joints": 30.0,
    "braces": 30.0,
    "extent": 22.0,
    "axis": 28.0,
    "base": 28.0,
    "stiffness": 21.0,
    "rotation_capacity": 24.0,
    "bolts": 26.0,
    "end_plate": 36.0,
    "bolt_rows": 24.0,
}

Row = dict[str, object]  # values by the name of their field; of a grid, by their header


@dataclass(frozen=True)
class Content:
    """What goes into the sheets: the rows of each table by its name. A template has no `Project` to hold it."""

    bays: int
    rows: dict[str, list[Row]]
    settings: Settings
    catalogue: Catalogue
    by_area: bool = True  # whether the floor loads are in kN/m2
    unread: tuple[str, ...] = ()
    scope: Scope = "frame"
    sheets: tuple[str, ...] | None = None  # the names of those to write; None is all
    marked: tuple[str, ...] = ()  # the tables in which each cell that a row names is marked as needed

    @property
    def own_names(self) -> list[str]:
        """Of the user's sections and grid lines, which no language changes."""
        return [*(shape.name for shape in self.catalogue.own), *(str(x.get("line")) for x in self.rows.get("Grid", ()))]

    @property
    def tables(self) -> list[Table]:
        return [table for table in schema.TABLES_OF[self.scope] if self.sheets is None or table.name in self.sheets]


def grid_rows(table: Table, grid: Sequence[Sequence[str | None]]) -> list[Row]:
    return [
        {"storey": storey, **{f"{table.across} {place}": name for place, name in enumerate(names, 1)}}
        for storey, names in enumerate(grid, 1)
    ]


def _names_to_offer(content: Content) -> tuple[list[str], list[str]]:
    """For the drop-downs of beams and columns, and of braces. Any other name of the catalogue may be typed."""
    catalogue, settings = content.catalogue, content.settings
    own = [shape.name for shape in catalogue.own if not shape.family]

    def names(usual: Callable[[Section], bool], *entered: str) -> list[str]:
        keys = set(map(canonical, entered))
        families = (catalogue.family(family) for family in catalogue.families)
        return [
            x.name for shapes in families if usual(shapes[0]) or canonical(shapes[0].family) in keys for x in shapes
        ]

    members = names(lambda shape: shape.shape == "I", *settings.beam_family, *settings.column_family)
    braces = names(lambda shape: shape.shape != "I" and not shape.cold_formed, *settings.brace_family)
    absent = [chosen(NO_MEMBER)] if content.scope == "frame" else []
    return [*absent, *own, *members], [*map(chosen, PATTERNS), *own, *braces]


def add_sheets(book: Book, content: Content) -> None:
    lists = _names_to_offer(content)
    list_sheet = named(schema.LIST_SHEET)
    members, braces = (f"='{list_sheet}'!${x}$1:${x}${len(names)}" for x, names in zip("AB", lists, strict=True))
    if content.unread:
        _unread(book.add_page(named(schema.UNREAD_SHEET)), content)
    for table in content.tables:
        page = book.add_page(named(table.name))
        if table.name == schema.PROJECT.name:
            widths = _settings(page, content)
        elif table.across:
            source = braces if table is schema.BRACES else members
            widths = _grid(page, table, content, source)
        else:
            widths = _table(page, table, content, {"braces": braces, "section": members})
        _frame(page, table, widths, content.settings.paper_size)
        needed = table.required or table.name in (schema.PROJECT.name, *content.marked)
        page.native.set_tab_color("#FFC000" if needed else "#BFBFBF")
    page = book.add_page(list_sheet)
    page.native.hide()
    for column, names in enumerate(lists, 1):
        for row, name in enumerate(names, 1):
            page.put(row, column, name)


def _frame(page: Page, table: Table, widths: list[float], paper: str) -> None:
    """The title, the line of help, the frozen headers and the print set-up."""
    banner = list(widths[:7])
    while sum(banner) < _BANNER_WIDTH:
        banner.append(14)
    page.set_widths(widths + banner[len(widths) :])
    page.put(1, 1, str(table.title), Look(style.TITLE_FONT))
    page.set_height(1, 24)
    page.put_across(2, 1, len(banner), str(table.help), Look(alignment=style.LEFT))
    page.fit_height(2, [(str(table.help), sum(banner))])
    page.freeze(HEADER_ROW, 1 if len(widths) > 8 else 0)
    page.hide_grid()
    page.set_up_print(paper, sum(widths) > 100, range(HEADER_ROW, HEADER_ROW + 1))


def _unread(page: Page, content: Content) -> None:
    """What was not read is in none of these sheets, so it must go on withholding a PASS."""
    width, look = 120.0, Look(alignment=style.LEFT, border="box")
    advice = msg(
        "The workbook from which this one was written holds input that was not read, in the cells named below. The "
        "results cannot pass while this sheet lists any. Enter that input in this workbook, then delete this sheet."
    )
    page.set_widths([width])
    page.put(1, 1, msg("This workbook is incomplete"), Look(style.TITLE_FONT))
    page.set_height(1, 24)
    page.put(2, 1, advice, Look(alignment=style.LEFT))
    page.fit_height(2, [(advice, width)])
    page.put_headers(HEADER_ROW, [named(schema.UNREAD_HEADER)])
    for row, sentence in enumerate(content.unread, HEADER_ROW + 1):
        page.put(row, 1, sentence, look)
        page.fit_height(row, [(sentence, width)])
    page.hide_grid()
    page.native.set_tab_color("#C00000")
    page.set_up_print(content.settings.paper_size, True, range(HEADER_ROW, HEADER_ROW + 1))


def _input(page: Page, row: int, column: int, value: object, needed: bool = False, text: bool = False) -> None:
    fill = style.REQUIRED_FILL if needed else style.OPTIONAL_FILL
    page.put(row, column, as_entered(value), Look(style.INPUT_FONT, style.CENTRE, fill, "box", "@" if text else ""))


def _label(page: Page, row: int, value: object) -> None:
    page.put(row, 1, as_entered(value), Look(style.BOLD_FONT, style.CENTRE, style.GROUP_FILL, "box"))


def _validate(page: Page, entry: Field, column: int, first: int, last: int) -> None:
    """A drop-down or a range. Excel only warns, because the reader also takes other units and spellings."""
    rule: dict[str, object]
    if entry.words and not entry.choices:
        rule = {"validate": "list", "source": list(map(chosen, entry.words))}
    elif entry.takes_gain:
        rule = {"validate": "list", "source": ["1", "0.8", "0.6", "+0.1"]}
    elif entry.kind in ("number", "integer"):
        kind = "integer" if entry.kind == "integer" else "decimal"
        rule = {
            "validate": kind,
            "criteria": "between",
            "minimum": f"{entry.low:.10g}",
            "maximum": f"{entry.high:.10g}",
        }
    elif entry.kind == "text":
        return
    else:
        choices = entry.shown or entry.choices or (("yes", "no") if entry.kind == "switch" else Catalogue().families)
        rule = {"validate": "list", "source": [chosen(x) if isinstance(x, str) else x for x in choices]}
    takes_more = entry.kind in ("families", "steel") or entry.words or entry.takes_gain
    rule |= {"show_error": not takes_more, "error_type": "warning"}
    rule |= {"error_title": named(entry.label), "error_message": str(entry.advice)}
    page.native.data_validation(first - 1, column - 1, last - 1, column - 1, rule)


def _rows_to_show(table: Table, content: Content) -> list[Row]:
    """The entries; then a row for each limit state or line that has none, or else some empty rows."""
    rows = content.rows.get(table.name, [])
    if table is schema.HAZARD:
        rows = rows + [{"limit_state": s} for s in STATE_LABELS if all(row["limit_state"] != s for row in rows)]
        return [row | {"limit_state": STATE_LABELS.get(str(row["limit_state"]), row["limit_state"])} for row in rows]
    if table is schema.PRICES:
        return rows + [{"item": item} for item in ITEMS if all(row["item"] != item for row in rows)]
    if table is schema.LINES:
        listed = [row["line"] for row in rows]
        spare: list[Row] = [{"line": line} for line in range(1, content.bays + 2) if line not in listed]
        return list(merge(rows, spare, key=lambda row: as_entered(row["line"]) or 0))
    return rows if table.required and table is not schema.FRAMES else [*rows, *({} for _ in range(_SPARE_ROWS))]


def _loads_to_mark(content: Content) -> set[str]:
    """The form of each load that the storeys use, or that a blank workbook asks for."""
    if not content.by_area:
        return {"gk", "qk"}
    used = {name for row in content.rows.get("Storeys", ()) for name, value in row.items() if value is not None}
    by_parts = used <= {"storey"} and schema.prefers_parts(content.settings)
    permanent = {"g1_area", "g2_area"} if by_parts or "g1_area" in used else {"gk_area"}
    return permanent | {"category" if by_parts or "category" in used else "qk_area"}


def _table(page: Page, table: Table, content: Content, lists: dict[str, str]) -> list[float]:
    """`lists` has the names to offer in a building's columns of text, by the name of their field."""
    rows, own_names = _rows_to_show(table, content), content.own_names
    columns = [*table.columns, *(entry for entry in table.foreign if any(row.get(entry.name) for row in rows))]
    if table is schema.STOREYS and not content.by_area:
        columns.sort(key=lambda entry: (*_LINE_LOADS_FIRST, entry.name).index(entry.name))
    needed = {entry.name for entry in columns if entry.required and table.required}
    if table.name == schema.STOREYS.name:
        needed |= _loads_to_mark(content)
    unused = "gk_area" if "g1_area" in needed and all(row.get("gk_area") is None for row in rows) else None
    instead = msg("Leave empty: G1 and G2 take its place.")
    columns = [replace(entry, help=instead) if entry.name == unused else entry for entry in columns]
    usual = 22.0 if len(columns) < 8 else 13.0 if table is schema.SECTIONS else 17.0
    widths = [_WIDTHS.get(entry.name, usual if entry.help else 10.0) for entry in columns]
    widths = [max(width, len(named(entry.header)) + 2.0) for entry, width in zip(columns, widths, strict=True)]
    labelled = columns[0] in (STOREY, BAY) if table.required else table in (schema.HAZARD, schema.LINES, schema.PRICES)
    page.put_headers(HEADER_ROW, [named(entry.header) for entry in columns])
    page.fit_height(HEADER_ROW - 1, [(str(x.help), width - 2) for x, width in zip(columns, widths, strict=True)])
    for column, entry in enumerate(columns, 1):
        if entry.help:
            page.put(HEADER_ROW - 1, column, str(entry.help), Look(style.HELP_FONT, style.CENTRE))
        for row, values in enumerate(rows, HEADER_ROW + 1):
            if labelled and column == 1:
                _label(page, row, as_shown(entry, values[entry.name]))
            elif entry.name == unused:
                page.put(row, column, None, Look(style.INPUT_FONT, style.CENTRE, style.GROUP_FILL, "box"))
            else:
                wanted = entry.name in needed or (table.name in content.marked and entry.name in values)
                value = as_shown(entry, values.get(entry.name), own_names)
                _input(page, row, column, value, wanted, entry.kind == "text")
        last = HEADER_ROW + max(len(rows), MAX_STOREYS)
        _validate(page, entry, column, HEADER_ROW + 1, last)
        if table.scope == "building" and entry.name in lists:
            rule = {"validate": "list", "source": lists[entry.name], "show_error": False}
            page.native.data_validation(HEADER_ROW, column - 1, last - 1, column - 1, rule)
    return widths


def _grid(page: Page, table: Table, content: Content, names: str) -> list[float]:
    width, own_names = content.bays + (table is schema.COLUMNS), content.own_names
    page.put_headers(HEADER_ROW, map(named, ["Storey", *(f"{table.across} {number + 1}" for number in range(width))]))
    for row, values in enumerate(content.rows.get(table.name, []), HEADER_ROW + 1):
        _label(page, row, values["storey"])
        for place in range(1, width + 1):
            name = values.get(f"{table.across} {place}")
            _input(page, row, place + 1, worded("braces", name, own_names) if isinstance(name, str) else name)
    rule = {"validate": "list", "source": names, "show_error": False}
    page.native.data_validation(HEADER_ROW, 1, HEADER_ROW + MAX_STOREYS - 1, max(width, 1), rule)
    return [10.0, *[26.0 if table is schema.BRACES else 17.0] * width]


def _first_settings(content: Content) -> list[str]:
    """The names of those that this job must decide."""
    settings = content.settings
    first = list(FIRST_BUILDING_SETTINGS if content.scope == "building" else FIRST_SETTINGS)
    if settings.code in CODE_INPUTS and CODE_INPUTS[settings.code].needs_hazard_rows:
        at = first.index("ag")
        first[at : at + 1] = PLACE_SETTINGS
        first.insert(first.index("ground_type") + 1, "topography")
        if settings.purpose != "existing":
            first.insert(first.index("importance_class") + 1, "ductility_class")
    if settings.purpose == "existing":
        first.insert(first.index("steel_grade") + 1, "confidence_factor")
        first += ["target_ratio", "deciding_limit_state", "strengthen_with", "braces_allowed"]
    elif settings.connections == "design":
        first.append("connections")
    return first


def _settings_in_groups(content: Content) -> list[tuple[str, list[Field]]]:
    """Each group with its heading."""
    fields, first = {entry.name: entry for entry in SETTINGS_OF[content.scope]}, _first_settings(content)
    rest = [entry for entry in fields.values() if entry.name not in first]
    rest += [  # so that what the job does not take is refused on reading, and not lost
        entry
        for entry in ALL_SETTING_FIELDS
        if entry.name not in fields and not content.settings.is_default(entry.name)
    ]
    return [
        (msg("For every job"), [fields[name] for name in first]),
        *((str(group), list(entries)) for group, entries in groupby(rest, lambda entry: entry.group)),
        (msg("Workbook"), [schema.VERSION_FIELD]),
    ]


def _settings(page: Page, content: Content) -> list[float]:
    row = HEADER_ROW
    page.put_headers(row, [named(entry.header) for entry in schema.PROJECT.columns])
    for heading, entries in _settings_in_groups(content):
        row += 1
        for column in range(1, len(_SETTING_WIDTHS) + 1):
            page.put(row, column, None if column > 1 else heading, Look(style.GROUP_FONT, fill=style.GROUP_FILL))
        for entry in entries:
            row += 1
            _setting(page, row, entry, content)
    return list(_SETTING_WIDTHS)


def _setting(page: Page, row: int, entry: Field, content: Content) -> None:
    settings, note = content.settings, Look(style.HELP_FONT, style.CENTRE, border="box")
    with_ag = [name for name, code in CODE_INPUTS.items() if not code.needs_hazard_rows]
    needed = {"purpose": True, "ag": settings.code in with_ag, "tributary_width": content.by_area}
    needed["town"] = settings.code not in with_ag and settings.latitude is None and not content.rows.get("Hazard")
    if settings.code not in with_ag:
        needed |= dict.fromkeys(_SITE_SETTINGS, True) | {"terrain": content.scope == "building"}
    if settings.purpose == "existing":  # their defaults would overrate old steel
        needed |= {"steel_grade": True, "confidence_factor": True}
    page.put(row, 1, named(entry.label), Look(alignment=style.LEFT, border="box"))
    value, text = None, str(entry.help)
    if entry is schema.VERSION_FIELD:
        page.put(row, 2, schema.FORMAT_VERSION, note)
    else:
        value = None if settings.is_default(entry.name) else getattr(settings, entry.name)
        if entry.kind in ("number", "integer"):
            text = sentences(text, msg("Range: {low:g} to {high:g}.", low=entry.low, high=entry.high))
        if entry.unit == "%" and value and value < SMALLEST_PLAIN_PERCENT:
            value = f"{value}%"
        if entry.takes_gain and isinstance(value, float) and value <= LARGEST_LIKELY_GAIN:
            value = f"{value:.10g}"
        value = as_shown(entry, value, content.own_names)
        _input(page, row, 2, value, needed.get(entry.name, False), entry.kind == "text" or entry.takes_gain)
        _validate(page, entry, 2, row, row)
    page.put(row, 3, named(entry.unit), note)
    default = schema.default_text(entry)
    page.put(row, 4, default, note)
    page.put(row, 5, text, note._replace(alignment=style.LEFT))
    notes = (default, 1.15 * _SETTING_WIDTHS[3]), (text, 1.15 * _SETTING_WIDTHS[4])
    page.fit_height(row, [*notes, (str(as_entered(value)), _SETTING_WIDTHS[1])])
