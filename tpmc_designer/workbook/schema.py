"""The sheets of the input workbook. The reader and the template both work from this."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from ..model import fields
from ..model.fields import Field
from ..model.settings import SETTING_FIELDS, Settings
from .reading.labels import key

FORMAT_VERSION = 1
VERSION_FIELD = Field(
    "format_version", "Format version", "integer", low=1, high=1e6, help="The layout of this workbook. Leave it."
)
GUIDE_SHEET = "Start here"
LIST_SHEET = "Section list"

STOREY, BAY = fields.BEAM_LOAD_FIELDS[:2]

ALIASES = {
    "Storey": ("Story", "Floor", "Storey no", "Storey number", "Piano"),
    "Bay": ("Bay no", "Bay number", "Campata"),
    "Height": ("Storey height", "Story height", "Floor height", "Interstorey height", "Altezza"),
    "Span": ("Bay span", "Bay width", "Length", "Luce"),
    "Gk": ("Dead load", "Permanent load"),
    "Qk": ("Live load", "Imposed load"),
    "Force": ("Seismic force", "Lateral force", "Storey force", "Forza"),
    "Mass": ("Seismic mass", "Storey mass", "Floor mass", "Massa"),
    "Return period": ("TR",),
    "F0": ("Fo",),
    "Units": ("Unit",),
    "Scale": ("Scale factor",),
    "dt": ("Time step",),
    "Setting": ("Settings", "Parameter"),
    "Value": ("Values",),
    "Unit": ("Units",),
    "Name": ("Project name",),
    "Behaviour factor": ("Behavior factor",),
    "Ground type": ("Soil type",),
    "Job number": ("Job no",),
    "Damping": ("Damping ratio",),
}


def spellings(columns: tuple[Field, ...]) -> dict[str, str]:
    """The label that each accepted spelling stands for, by key."""
    return {key(text): entry.label for entry in columns for text in (entry.label, *ALIASES.get(entry.label, ()))}


@dataclass(frozen=True)
class Table:
    """An input sheet. Its first column names the row. A grid has further columns `across` 1, `across` 2, ..."""

    name: str
    title: str
    help: str
    columns: tuple[Field, ...]
    required: bool = False
    across: str = ""

    @cached_property
    def headers(self) -> dict[str, str]:
        return spellings(self.columns)


_KEEP = "Empty: the tool designs it. A section name: the tool keeps it."
PROJECT = Table(
    "Project", "Project settings", "Fill in Value where you want something other than the default. Always give ag.",
    (Field("setting", "Setting", "text", required=True), Field("value", "Value", "text", required=True),
     Field("unit", "Unit", "text"), Field("default", "Default", "text"), Field("help", "Help", "text")),
)  # fmt: skip
STOREYS = Table(
    "Storeys", "Storeys and loads",
    "Storey 1 is the lowest. Loads act on the beams at the top of the storey. Add or delete rows to suit.",
    (STOREY, *fields.STOREY_FIELDS), required=True,
)  # fmt: skip
BAYS = Table("Bays", "Bays", "Bay 1 is at the left. Add or delete rows to suit.", (BAY, fields.SPAN_FIELD), True)
BEAMS = Table("Beams", "Beams (optional)", f"The beam at the top of each storey. {_KEEP}", (STOREY,), across="Bay")
COLUMNS = Table("Columns", "Columns (optional)", f"Line 1 is at the left. {_KEEP}", (STOREY,), across="Line")
BRACES = Table(
    "Braces", "X braces (optional)",
    "Empty: no brace. X: a pair to design. A section name: a pair to keep. Brace every storey or none.",
    (STOREY,), across="Bay",
)  # fmt: skip
BEAM_LOADS = Table(
    "Beam loads", "Loads on single beams (optional)",
    "A row replaces the Storeys sheet's Gk and Qk on one beam; it does not add to them.", fields.BEAM_LOAD_FIELDS,
)  # fmt: skip
HAZARD = Table(
    "Hazard", "Site hazard (optional for EC8)",
    "NTC2018 needs ag, F0 and Tc* in all four rows. FO: fully operational. O: operational. LS: life safety. "
    "NC: near collapse.",
    fields.HAZARD_FIELDS,
)  # fmt: skip
SECTIONS = Table(
    "Sections", "Your own I shapes (optional)",
    "Doubly symmetric shapes that the catalogue lacks. Their properties are computed from these dimensions.",
    fields.SECTION_FIELDS,
)  # fmt: skip
RECORDS = Table(
    "Records", "Earthquake records (optional)", "Used only by the commands tpmc history and tpmc ida.",
    fields.RECORD_FIELDS,
)  # fmt: skip
LINES = Table("Lines", "Column lines (optional)", "Give rows only for the lines that differ.", fields.LINE_FIELDS)
COLUMN_LOADS = Table(
    "Column loads", "Loads on columns (optional)", "At the head of that column. They count as mass.",
    fields.COLUMN_LOAD_FIELDS,
)  # fmt: skip
SPECTRUM = Table("Spectrum", "The site's own spectrum (optional)", "It needs TC.", fields.SPECTRUM_FIELDS)
TABLES = (PROJECT, STOREYS, BAYS, BEAMS, COLUMNS, BRACES, BEAM_LOADS, HAZARD, SECTIONS, RECORDS)
SHEETS = {key(table.name): table for table in TABLES} | {"stories": STOREYS, "settings": PROJECT}
SETTINGS = {entry.label: entry for entry in (*SETTING_FIELDS, VERSION_FIELD)}


def is_ours(sheet_name: str) -> bool:
    """A sheet that this tool writes and never reads: guidance or results."""
    name = sheet_name.strip().casefold()
    return name.startswith("r ") or key(name) in ("summary", key(GUIDE_SHEET), key(LIST_SHEET))


def as_entered(value: object) -> str | float | None:
    """A value as it stands in a cell."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return ", ".join(value)
    if value is None or value == "":
        return None
    return value if isinstance(value, str) else float(value)  # type: ignore[arg-type]


def default_text(entry: Field) -> str:
    """A setting's default, in words where it depends on something else."""
    gamma = "1.0 (NTC2018: 1.05)"
    depends = {"name": "the file's name", "gamma_m0": gamma, "gamma_m1": gamma, "behaviour_factor": "6 (braced: 4)"}
    value = as_entered(getattr(Settings, entry.name, None))
    return depends.get(entry.name) or (f"{value:g}" if isinstance(value, float) else value or "")
