"""The sheets of the input workbook. The reader and the template both work from this."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from ..model import building_fields, fields
from ..model.code_input import CODE_INPUTS
from ..model.fields import BAY, STOREY, Field, Scope
from ..model.prices import ITEMS, PRICE_FIELDS, Rates
from ..model.settings import ALL_SETTING_FIELDS, Settings
from ..text import chosen, decimal_mark, figure, italian, msg, named, worded
from ..text.cell_words import cell_in_italian
from ..text.names import in_italian
from .reading.labels import key
from .reading.spellings import (
    BUILDING_LABELS,
    BUILDING_SHEETS,
    LABELS,
    LIKELY_LABELS,
    LIKELY_SHEETS,
    OTHER_ITALIAN,
    OTHER_ITALIAN_SHEETS,
)
from .reading.spellings import SHEETS as OTHER_SHEET_NAMES

FORMAT_VERSION = 3
VERSION_FIELD = Field(
    "format_version", "Format version", "integer", low=1, high=1e6, help=msg("The layout of this workbook. Leave it.")
)
GUIDE_SHEET = "Start here"
LIST_SHEET = "Section list"
UNREAD_SHEET, UNREAD_HEADER = "Not read", "Input that was not read"
AREA_LOADS = {"Gk": "Area Gk", "Qk": "Area Qk"}  # a storey needs each load in one of its two columns
STANDS_FOR = {"Gk": ("G1", "G2"), "Qk": ("Category",)}  # or in these


def english_spellings(columns: tuple[Field, ...]) -> dict[str, str]:
    """The label that each accepted spelling stands for, by key."""
    return {key(text): entry.label for entry in columns for text in (entry.label, *LABELS.get(entry.label, ()))}


def italian_key(name: str) -> str:
    """Of a sheet, a header or a setting."""
    return key(italian.NAMES.get(name, name))


def italian_spellings(columns: Iterable[Field]) -> dict[str, str]:
    return {italian_key(text): x.label for x in columns for text in (x.label, *OTHER_ITALIAN.get(x.label, ()))}


def spellings(columns: tuple[Field, ...]) -> dict[str, str]:
    """In both languages."""
    return english_spellings(columns) | italian_spellings(columns)


@dataclass(frozen=True)
class Table:
    """An input sheet. Its first column names the row. A grid has further columns `across` 1, `across` 2, ..."""

    name: str
    title: str
    help: str
    columns: tuple[Field, ...]
    required: bool = False
    across: str = ""
    since: int = 1  # the format version that brought it
    held_in: str = ""  # the attribute of a `Project`, where the sheet's name does not give it
    unsupported: tuple[tuple[str, str], ...] = ()  # headers whose cells must stay empty, each with what to do instead
    scope: Scope = "frame"  # the kind of job that has it; a sheet that is the same for both says frame
    foreign: tuple[Field, ...] = ()  # the columns that only the other kind of job has on this sheet

    @cached_property
    def headers(self) -> dict[str, str]:
        others = BUILDING_LABELS.get(self.name, {}) if self.scope == "building" else {}
        return english_spellings(self.columns) | {key(text): label for label, texts in others.items() for text in texts}

    @cached_property
    def headers_in_both_languages(self) -> dict[str, str]:
        return self.headers | italian_spellings(self.columns)

    @cached_property
    def with_foreign_columns(self) -> Table:
        """So that they are read, and validation refuses them at their cells."""
        return replace(self, columns=(*self.columns, *self.foreign), foreign=()) if self.foreign else self

    @cached_property
    def likely_headers(self) -> dict[str, str]:
        """The headers, with those that may also be the user's own."""
        return {key(text): x.label for x in self.columns for text in LIKELY_LABELS.get(x.label, ())} | self.headers

    @property
    def attribute(self) -> str:
        """Of a `Project`."""
        return self.held_in or self.name.lower().replace(" ", "_")

    @property
    def usual_headers(self) -> list[str]:
        """Enough to make a table of."""
        labels = _USUAL.get(self.name, ())
        if self.scope == "building":
            labels = tuple(AREA_LOADS.get(label, label) for label in labels)
        return [entry.header for entry in self.columns if entry.required or entry.label in labels]

    def as_of(self, version: int) -> Table:
        columns = tuple(entry for entry in self.columns if entry.since <= version)
        return self if columns == self.columns else replace(self, columns=columns)


_USUAL = {
    "Storeys": ("Gk", "Qk"),
    "Sections": ("h", "b", "tw", "tf"),
    "Lines": ("Axis", "Base"),
    "Grid": ("x", "y"),
    "Frames": ("Where", "Storeys", "Joints", "Braces"),
    "Members": ("Where", "Storeys", "Section", "Steel"),
    "Joints": ("Where", "Storeys", "Type"),
}
_FLOOR_LOADS = ("height", "gk_area", "qk_area", "g1_area", "g2_area", "category", "snow")
_STOREY_COLUMNS = (
    *_FLOOR_LOADS, "floor_area", "psi2", "wind", "gk", "qk", "leaning_load", "mass", "force"
)  # fmt: skip
_FLOOR_COLUMNS = tuple(dict.fromkeys((*_FLOOR_LOADS, *building_fields.FLOOR_FIELD)))
_SETTING_COLUMNS = (
    *(Field(label.lower(), label, "text", required=True) for label in ("Setting", "Value")),
    *(Field(label.lower(), label, "text") for label in ("Unit", "Default", "Help")),
)

PROJECT = Table(
    "Project", msg("Project settings"),
    msg("Go through the first group. The rest may stay empty: an empty Value takes the default, and the report says "
        "so."),
    _SETTING_COLUMNS,
)  # fmt: skip
STOREYS = Table(
    "Storeys", msg("Storeys and loads"),
    msg("Storey 1 is the lowest; its loads are those of the floor at its top. Give Gk and Qk in kN/m2 of floor, in "
        "kN/m of beam, or in both. G1 and G2 may stand for Gk, and Category for Qk. Add or delete rows to suit."),
    (STOREY, *(fields.STOREY_FIELD[name] for name in _STOREY_COLUMNS)), required=True,
    foreign=tuple(entry for entry in building_fields.FLOOR_FIELDS if entry.only),
)  # fmt: skip
BAYS = Table(
    "Bays", msg("Bays"), msg("Bay 1 is at the left. Add or delete rows to suit."),
    (BAY, fields.SPAN_FIELD, fields.JOINTS_FIELD), required=True,
)  # fmt: skip
LINES = Table(
    "Lines", msg("Column lines (optional)"),
    msg("Line 1 is at the left. Fill in only the lines that differ from the default."), fields.LINE_FIELDS, since=2,
)  # fmt: skip
BEAMS = Table(
    "Beams", msg("Beams (optional)"),
    msg("The beam at the top of each storey. An empty cell is designed. A named section is kept. Enter none where "
        "there is no such member."),
    (STOREY,), across="Bay",
)  # fmt: skip
COLUMNS = Table(
    "Columns", msg("Columns (optional)"),
    msg("Line 1 is at the left. An empty cell is designed. A named section is kept. Enter none where there is no such "
        "member."),
    (STOREY,), across="Line",
)  # fmt: skip
BRACES = Table(
    "Braces", msg("Braces (optional)"),
    msg("Empty: no brace. X, V, inverted V, / or \\ is designed. Add a section to keep it: inverted V CHS 139.7x5. "
        "With any brace, beams and bases are pinned unless the Bays and Lines sheets say otherwise."),
    (STOREY,), across="Bay",
)  # fmt: skip
MEMBERS = Table(
    "Members", msg("Sections and steels of single members (optional)"),
    msg("A row overrides the Beams, Columns and Braces sheets for the members that it names. A later row overrides "
        "the filled cells of an earlier one."),
    fields.MEMBER_FIELDS, since=3, held_in="member_rows",
    unsupported=(
        (building_fields.WEB_FIELD.label, building_fields.WEB_FIELD.instead),
        ("Link length", msg("Only concentric bracing can be entered.")),
    ),
)  # fmt: skip
JOINTS = Table(
    "Joints", msg("Single joints, bases and brace ends (optional)"),
    msg("A row overrides the Bays and Lines sheets for the beam ends or the bases that it names. A later row "
        "overrides the filled cells of an earlier one. A brace takes Type, Force and Bolts. An existing end plate "
        "takes End plate, Bolts and Bolt rows."),
    fields.JOINT_FIELDS, since=3, held_in="joint_rows",
)  # fmt: skip
BEAM_LOADS = Table(
    "Beam loads", msg("Loads on single beams (optional)"),
    msg("A row replaces all that the Storeys sheet puts on one beam; it does not add to it."), fields.BEAM_LOAD_FIELDS,
)  # fmt: skip
COLUMN_LOADS = Table(
    "Column loads", msg("Loads on columns (optional)"),
    msg("At the head of that storey's column. They add to the other loads, and count as mass."),
    fields.COLUMN_LOAD_FIELDS, since=2,
)  # fmt: skip
HAZARD = Table(
    "Hazard", msg("Site hazard (optional)"),
    msg("NTC2018: leave it empty if Project has the coordinates or the Town. A filled row wins, and needs ag, F0 and "
        "Tc*. DL: damage limitation. SD: significant damage. NC: near collapse."),
    fields.HAZARD_FIELDS,
)  # fmt: skip
SPECTRUM = Table(
    "Spectrum", msg("The site's own spectrum (optional)"),
    msg("The elastic spectrum at SD (SLV), in place of the code's. It needs TC on the Project sheet. Add rows "
        "to suit."),
    fields.SPECTRUM_FIELDS, since=2,
)  # fmt: skip
SECTIONS = Table(
    "Sections", msg("Your own sections (optional)"),
    msg("Doubly symmetric shapes that the catalogue lacks. Give the dimensions, or at least A and Iy. Given "
        "properties replace the computed ones. A check that lacks its data is listed as not made."),
    fields.SECTION_FIELDS,
)  # fmt: skip
RECORDS = Table(
    "Records", msg("Earthquake records (optional)"), msg("Used only by the commands tpmc history and tpmc ida."),
    fields.RECORD_FIELDS,
)  # fmt: skip


class _DefaultRates:
    """Worded when the message is, in the language of that moment."""

    def __str__(self) -> str:
        return "; ".join(f"{chosen(item)} {figure(getattr(Rates(), name), 'g')}" for item, name in ITEMS.items())


PRICES = Table(
    "Prices", msg("Your rates (optional)"),
    msg("They price the bill where Connections is design. The defaults are shop prices in EUR, with no erection: "
        "{defaults}.", defaults=_DefaultRates()),
    PRICE_FIELDS, since=3,
)  # fmt: skip
TABLES = (
    PROJECT, STOREYS, BAYS, LINES, BEAMS, COLUMNS, BRACES, MEMBERS, JOINTS, BEAM_LOADS, COLUMN_LOADS, HAZARD, SPECTRUM,
    SECTIONS, RECORDS, PRICES,
)  # fmt: skip
SHEETS = {key(table.name): table for table in TABLES}
SHEETS |= {spelling: SHEETS[key(name)] for spelling, name in OTHER_SHEET_NAMES.items()}

ITALIAN_SHEETS = {italian_key(table.name): table for table in TABLES}
ITALIAN_SHEETS |= {key(spelling): SHEETS[key(name)] for spelling, name in OTHER_ITALIAN_SHEETS.items()}

GRID = Table(
    "Grid", msg("Grid lines"),
    msg("Numbered lines stand at an x, and lettered ones at a y; so line A runs along x. Give each line's distance "
        "from the origin, such as 0, 6, 12. Add or delete rows to suit."),
    building_fields.GRID_FIELDS, required=True, since=3, scope="building",
)  # fmt: skip
FLOORS = replace(
    STOREYS, scope="building", columns=(STOREY, *(building_fields.FLOOR_FIELD[name] for name in _FLOOR_COLUMNS)),
    help=msg("Storey 1 is the lowest; its loads are those of the floor at its top. Columns and beams stand around "
             "each panel of a floor. Give Gk, or G1 and G2; and Qk, or Category. Add or delete rows to suit."),
    foreign=tuple(entry for entry in fields.STOREY_FIELDS if entry.only),
)  # fmt: skip
FRAMES = Table(
    "Frames", msg("Where the frames are"),
    msg("The moment frames and braced bays that resist the earthquake, along x and along y. All else is pinned "
        "gravity framing. A later row overrides the filled cells of an earlier one."),
    building_fields.FRAME_FIELDS, required=True, since=3, scope="building",
)  # fmt: skip
BUILDING_MEMBERS = replace(
    MEMBERS, scope="building", columns=building_fields.BUILDING_MEMBER_FIELDS,
    title=msg("Sections and steels of members (optional)"),
    help=msg("A member with no Section is designed. Start with a row for all the members of a kind: a later row "
             "overrides the filled cells of an earlier one."),
    unsupported=tuple(entry for entry in MEMBERS.unsupported if entry[0] != building_fields.WEB_FIELD.label),
)  # fmt: skip
BUILDING_JOINTS = replace(
    JOINTS, scope="building", columns=building_fields.BUILDING_JOINT_FIELDS,
    help=msg("A row overrides the Frames sheet, and the filled cells of earlier rows. Unless entered, a base is "
             "fixed under a column with a moment joint, and else pinned."),
)  # fmt: skip
BUILDING_TABLES = (
    replace(PROJECT, scope="building"), GRID, FLOORS, FRAMES, BUILDING_MEMBERS, BUILDING_JOINTS, HAZARD, SPECTRUM,
    SECTIONS, RECORDS, PRICES,
)  # fmt: skip
TABLES_OF = {"frame": TABLES, "building": BUILDING_TABLES}  # by a job's `scope`
_BY_NAME = {table.name: table for table in BUILDING_TABLES}
SHEETS_OF_A_BUILDING = {to_key(name): table for to_key in (key, italian_key) for name, table in _BY_NAME.items()} | {
    key(spelling): _BY_NAME[name]
    for spelling, name in (OTHER_SHEET_NAMES | OTHER_ITALIAN_SHEETS | BUILDING_SHEETS).items()
    if name in _BY_NAME
}
LIKELY_SHEET_NAMES = {key(text): SHEETS[key(name)] for name, texts in LIKELY_SHEETS.items() for text in texts}
SETTINGS = {entry.label: entry for entry in (*ALL_SETTING_FIELDS, VERSION_FIELD)}


def prefers_parts(settings: Settings) -> bool:
    """Whether a template asks for G1, G2 and Category, in place of Gk and Qk: the code gives G2 its own factor."""
    return settings.code in CODE_INPUTS and CODE_INPUTS[settings.code].gamma_g2 is not None


def is_ours(sheet_name: str) -> bool:
    """A sheet that this tool writes, and that holds no input."""
    name = sheet_name.strip().casefold()
    ours = (to_key(sheet) for sheet in (GUIDE_SHEET, LIST_SHEET, UNREAD_SHEET) for to_key in (key, italian_key))
    return name.startswith("r ") or key(name) in ("summary", *ours)


def as_entered(value: object) -> str | float | None:
    """A value as it stands in a cell."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return ", ".join(value)
    if value is None or value == "":
        return None
    return value if isinstance(value, str) else float(value)  # type: ignore[arg-type]


def as_shown(entry: Field, value: object, own: Collection[str] = ()) -> str | float | None:
    """As `as_entered`, in the language in use. `own` names the user's grid lines and sections."""
    cell = as_entered(value)
    if not isinstance(cell, str):
        return cell
    if entry.kind in ("choice", "switch") or cell in entry.words:
        return chosen(cell)
    return worded(entry.name, cell, own)


# They are words of the format: by them the reader tells a default from a value that was typed over it.
_DEPENDENT_DEFAULTS = {  # verbatim
    "name": "the file's name",
    "purpose": "new, if any member is designed",
    "behaviour_factor": "6 (braced: 4; V: 2)",
    "ductility_class": "from q",
    "ag": "0.25 (NTC2018: the site's)",
    "wind_speed": "none (NTC2018: the site's)",
    "gamma_g": "1.35 (NTC2018 with G1: 1.3)",
    "gamma_g2": "Gamma G (NTC2018: 1.5)",
    "overstrength": "1.25 (NTC2018: by grade)",
    **dict.fromkeys(("gamma_m0", "gamma_m1"), "1.0 (NTC2018: 1.05)"),
    **dict.fromkeys(("doubler_plates", "column_restraints"), "new: yes; existing: no"),
    **dict.fromkeys(("beam_steel", "column_steel", "brace_steel"), "Steel grade"),
    **dict.fromkeys(("soil_factor", "tb", "tc", "td"), "the code's"),
    **dict.fromkeys(("deepest_beam", "deepest_column", "tributary_width", "terrain"), "none"),
    **dict.fromkeys(("town", "latitude", "longitude", "altitude"), "none"),
    **dict.fromkeys(("behaviour_factor_x", "behaviour_factor_y"), "Behaviour factor"),
}


def default_text(entry: Field) -> str:
    """A setting's default, in words where it depends on something else."""
    words, value = _DEPENDENT_DEFAULTS.get(entry.name), as_shown(entry, getattr(Settings, entry.name, None))
    if words and in_italian():
        return italian.DEFAULTS.get(words) or named(chosen(words)).replace(".", decimal_mark())
    return words or (figure(value, "g") if isinstance(value, float) else value or "")


def is_default_text(entry: Field, text: str) -> bool:
    """Whether a template has this text under Default, in either language."""
    words = _DEPENDENT_DEFAULTS.get(entry.name, "")
    english = words or str(as_entered(getattr(Settings, entry.name, None)) or "").removesuffix(".0")
    translated = (italian.DEFAULTS | italian.NAMES | italian.CHOICES).get(english) or cell_in_italian(
        entry.name, english
    )
    return text.casefold() in (english.casefold(), translated.casefold(), english.replace(".", ",").casefold())
