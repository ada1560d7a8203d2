"""The one description of an input value. The reader, template, walkthrough and report all draw on it."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from numbers import Real
from typing import Literal, TypeVar, assert_never

from ..errors import InputError, Problem
from ..sections.steels import GRADES, STRENGTH_RANGE, find_steel
from ..text import chosen, figure, msg, named, sentences
from .categories import CATEGORIES

T = TypeVar("T")
Scope = Literal["frame", "building"]


@dataclass(frozen=True)
class Field:
    """A setting, or a column of an input table. `name` is the attribute that holds it.

    `label` is unique in its table. `heading` stands for it in the header where only the unit tells two columns apart.
    `since` is the format version that brought it. The `choices` of a steel are only those to offer.
    The label, the heading and the choices are the English names of the workbook's format; `text.named` translates them.
    """

    name: str
    label: str
    kind: Literal["number", "integer", "text", "switch", "choice", "families", "steel"] = "number"
    unit: str = ""
    help: str = ""
    low: float = -math.inf
    high: float = math.inf
    choices: tuple[str | float, ...] = ()
    required: bool = False
    group: str = ""
    heading: str = ""
    since: int = 1
    shown: tuple[str, ...] = ()  # the choices in the user's words, where those differ
    words: tuple[str, ...] = ()  # what may stand in place of a number
    takes_gain: bool = False  # text such as +0.1 may stand in place of a number
    slip: str = ""  # the likely cause of a value out of range
    only: Scope | None = None  # the one kind of job that takes it
    instead: str = ""  # what the other kind of job takes in its place

    def applies_to(self, scope: Scope) -> bool:
        return self.only in (None, scope)

    @property
    def header(self) -> str:
        name = self.heading or self.label
        return f"{name} [{self.unit}]" if self.unit else name

    @property
    def allowed(self) -> str:
        """What may be entered, in words."""
        match self.kind:
            case "steel":
                return msg(
                    "one of {grades}; or a yield strength from {low:g} to {high:g} MPa, such as 310 MPa or 50 ksi",
                    grades=", ".join(GRADES), low=STRENGTH_RANGE[0], high=STRENGTH_RANGE[1],
                )  # fmt: skip
            case "choice":
                return msg("one of {choices}", choices=", ".join(map(str, self.shown or self.choices)))
            case "number" | "integer":
                high = f"{figure(self.high, '.10g')} {named(self.unit)}".rstrip()
                if self.kind == "integer":
                    return msg("a whole number from {low:g} to {high}", low=self.low, high=high)
                if self.takes_gain:
                    return msg("a number from {low:g} to {high}, or a gain such as +0.1", low=self.low, high=high)
                if self.words:
                    words = chosen(", ".join(self.words))
                    return msg("{words}, or a number from {low:g} to {high}", words=words, low=self.low, high=high)
                return msg("a number from {low:g} to {high}", low=self.low, high=high)
            case "switch":
                return msg("{first} or {last}", first=chosen("yes"), last="no")
            case "families":
                return msg("one family, or several with commas")
            case "text":
                return msg("text")
        assert_never(self.kind)

    @property
    def advice(self) -> str:
        return msg("Enter {allowed}.", allowed=self.allowed)

    def accepts(self, value: object) -> bool:
        if isinstance(value, str) and value in self.words:
            return True
        if self.takes_gain and isinstance(value, str) and re.fullmatch(r"\+\d*\.?\d+", value):
            value = float(value)
        match self.kind:
            case "steel":
                return isinstance(value, str) and find_steel(value) is not None
            case "choice":
                return isinstance(value, str | int | float) and value in self.choices
            case "number" | "integer":
                if isinstance(value, bool) or not isinstance(value, Real):
                    return False
                number = float(value)
                return self.low <= number <= self.high and (self.kind == "number" or number.is_integer())
            case "families":
                return isinstance(value, tuple) and all(isinstance(name, str) for name in value)
            case "switch":
                return isinstance(value, bool)
            case "text":
                return isinstance(value, str)
        assert_never(self.kind)

    def problem(self, value: object, sheet: str = "", row: int | None = None) -> Problem | None:
        """What is wrong with `value`, if anything."""
        if value is None or value == "":
            if not self.required:
                return None
            found = msg("{label} is missing.", label=self.label)
        elif self.accepts(value):
            return None
        else:
            shown = figure(value, "g") if isinstance(value, float) else repr(value)
            found = msg("{label} is {value}.", label=self.header, value=shown)
        return Problem(found, sentences(self.advice, self.slip), sheet, row=row, column=self.label)

    def checked(self, value: T, sheet: str) -> T:
        """`value`, unless it is wrong: an unknown choice never falls back on a default."""
        if value is not None and (problem := self.problem(value, sheet)):
            raise InputError(problem)
        return value


def since_2(*entries: Field) -> tuple[Field, ...]:
    """Fields that format version 2 brought."""
    return tuple(replace(entry, since=2) for entry in entries)


def frame_only(entry: Field, instead: str) -> Field:
    return replace(entry, only="frame", instead=instead)


def building_only(entry: Field, instead: str) -> Field:
    return replace(entry, only="building", instead=instead, since=3)


MAX_STOREYS = 60
MAX_BAYS = 30
LIMIT_STATES = ("FO", "O", "LS", "NC")
EC8_LIMIT_STATES = {"FO": "first yield", "O": "DL", "LS": "SD", "NC": "NC"}  # verbatim
NTC_LIMIT_STATES = {"FO": "SLO", "O": "SLD", "LS": "SLV", "NC": "SLC"}
STATE_LABELS = {"FO": "First yield (SLO)", "O": "DL (SLD)", "LS": "SD (SLV)", "NC": "NC (SLC)"}
RECORD_UNITS = ("g", "m/s2", "cm/s2")

STOREY = Field("storey", "Storey", "integer", low=1, high=MAX_STOREYS, required=True)
BAY = Field("bay", "Bay", "integer", low=1, high=MAX_BAYS, required=True)
LINE = Field("line", "Line", "integer", low=1, high=MAX_BAYS + 1, required=True)

_BY_AREA = msg("Give the floor's load under Gk [kN/m2] and Qk [kN/m2], and the load on its edge under Facade [kN/m].")
STOREY_FIELDS = (
    Field("height", "Height", unit="m", low=1, high=30, required=True, help=msg("Floor to floor, not the level.")),
    frame_only(Field("gk", "Gk", unit="kN/m", low=0, high=1000,
                     help=msg("Permanent line load on the beams. Adds to an area load.")), _BY_AREA),
    frame_only(Field("qk", "Qk", unit="kN/m", low=0, high=1000,
                     help=msg("Imposed line load on the beams. Adds to an area load.")), _BY_AREA),
    frame_only(Field("force", "Force", unit="kN", low=0, high=1e6,
                     help=msg("Design seismic force on this frame. All empty: by the code.")),
               msg("A building's seismic forces come from its modes and the site's spectrum.")),
    Field("mass", "Mass", unit="t", low=0.01, high=1e4, help=msg("Seismic mass on this frame. Empty: from the loads.")),
    frame_only(Field("leaning_load", "Leaning load", unit="kN", low=0, high=1e5,
                     help=msg("Gk + Psi2 Qk on other columns that this frame steadies. Not with Floor area.")),
               msg("A building holds its gravity columns, and all their load sways with it.")),
    *since_2(
        Field("gk_area", "Area Gk", unit="kN/m2", low=0, high=50, heading="Gk",
              help=msg("Permanent floor load. Needs Tributary width.")),
        Field("qk_area", "Area Qk", unit="kN/m2", low=0, high=50, heading="Qk",
              help=msg("Imposed floor load. Empty: that of the Category.")),
        frame_only(Field("floor_area", "Floor area", unit="m2", low=1, high=1e5,
                         help=msg("Of the whole floor, which the Frames share. Gives the mass.")),
                   msg("A floor's area comes from the Grid sheet and its Extent.")),
        Field("psi2", "Psi2", low=0, high=1, help=msg("Empty: the Category's, else the Project sheet's.")),
        frame_only(Field("wind", "Wind", unit="kN", low=0, high=1e5,
                         help=msg("Characteristic, on the whole building at this floor. The Frames share it.")),
                   msg("Give Wind x and Wind y; or Wind speed and Terrain on the Project sheet.")),
    ),
    Field("g1_area", "G1", unit="kN/m2", low=0, high=50, since=3,
          help=msg("Structural permanent load: the slab. With G2, in place of Gk.")),
    Field("g2_area", "G2", unit="kN/m2", low=0, high=50, since=3,
          help=msg("Non-structural permanent load: finishes and partitions.")),
    Field("category", "Category", "choice", choices=CATEGORIES, since=3,
          help=msg("A homes, B offices, C1 schools, D shops, E stores, H roofs. It gives Qk and Psi2."),
          slip=msg("Homes are A, offices B, schools C1, shops D, stores E, and roofs entered only for maintenance H. A "
                   "terrace (I) takes the category of the rooms that it serves. For a roof with plant (K), enter E2 "
                   "and its Qk.")),
    Field("snow", "Snow", unit="kN/m2", low=0, high=30, since=3,
          help=msg("On the roof, not on the ground. Empty: the site's, if any.")),
)  # fmt: skip
STOREY_FIELD = {entry.name: entry for entry in STOREY_FIELDS}
SPAN_FIELD = Field("span", "Span", unit="m", low=1, high=50, required=True, help=msg("Between column centre lines."))
JOINTS_FIELD = Field(
    "joints", "Joints", "choice", choices=("rigid", "pinned", "RBS"), since=2,
    help=msg("Of every beam of the bay. Empty: pinned if the frame has any brace, else rigid."),
)  # fmt: skip
AXIS_FIELD = Field(
    "axis", "Axis", "choice", choices=("strong", "weak"),
    help=msg("About which the columns bend in the frame's plane. Empty: strong."),
)  # fmt: skip
BASE_FIELD = Field(
    "base",
    "Base",
    "choice",
    choices=("fixed", "pinned"),
    help=msg("Empty: pinned if the frame has any brace, else fixed."),
)
LINE_FIELDS = (LINE, AXIS_FIELD, BASE_FIELD)
_STOREYS = Field("storeys", "Storeys", "text", help=msg("2, or 1 to 3, or 1 and 4. Empty: all."))
STATUS_FIELD = Field(
    "status", "Status", "choice", choices=("existing", "new"),
    help=msg("Of what this row enters. Empty: a Section is existing; Plates and a Doubler are new."),
)  # fmt: skip
MEMBER_FIELDS = (
    Field("kind", "Kind", "choice", choices=("column", "beam", "brace"), required=True, help=msg("Of the members.")),
    Field("where", "Where", "text", help=msg("Line 2, or Bay 1, or Bay 1 to 3. Empty: all.")),
    _STOREYS,
    Field("section", "Section", "text", help=msg("It is kept. Empty: as on the Beams, Columns or Braces sheet.")),
    Field(
        "steel", "Steel", "steel", choices=tuple(GRADES), help=msg("A grade, or 310 MPa. Empty: the Project sheet's.")
    ),
    STATUS_FIELD,
    Field("plates", "Plates", "text", help=msg("One on each flange of an I shape: 2x200x12, in mm.")),
    Field("doubler_mm", "Doubler", unit="mm", low=0, high=60, help=msg("A web plate in the panel at a column's head.")),
    Field(
        "link_length",
        "Link length",
        unit="m",
        low=0.1,
        high=10,
        help=msg("Of an eccentric brace. A vertical link's counts from the beam's axis. Empty: designed."),
    ),
    Field("link_section", "Link section", "text", help=msg("Of an inverted Y's vertical link. Empty: designed.")),
)
JOINT_FIELDS = (
    Field("kind", "Kind", "choice", choices=("beam", "base", "brace"), required=True,
          help=msg("A beam's end, a column's base, or a brace's ends.")),
    Field("where", "Where", "text", help=msg("Bay 1, or Bay 1 to 3; Line 2 for all that meet it. Empty: all.")),
    _STOREYS,
    Field("end", "End", "text", help=msg("Of the beam: left or right. Empty: both.")),
    Field("type", "Type", "choice", choices=("rigid", "pinned", "RBS", "semi-rigid", "tension-only"), words=("fixed",),
          help=msg("Empty: as on the Bays or Lines sheet. A brace may be tension-only.")),
    Field("moment", "Moment", unit="kNm", low=0.1, high=1e6,
          help=msg("The connection's design resistance. Empty: as strong as the member.")),
    Field("stiffness", "Stiffness", unit="kNm/rad", low=100, high=1e15, help=msg("Of a semi-rigid joint."),
          slip=msg("A stiffness in kNm/mrad or MNm/rad must be multiplied by 1000.")),
    Field("rotation_capacity", "Rotation capacity", unit="rad", low=0.001, high=0.3,
          help=msg("The connection's plastic rotation at near collapse."),
          slip=msg("A rotation in mrad must be divided by 1000.")),
    Field("force", "Force", unit="kN", low=1, high=1e5,
          help=msg("Design resistance of a brace's connection. Empty: a condition of the verdict.")),
    Field("bolts", "Bolts", "text",
          help=msg("At each end of an angle, channel, flat or rod: 3 M16, or welded. Empty: the weakest usual end. "
                   "Of an end plate: M24 10.9 at 120, with their gauge.")),
    Field("end_plate", "End plate", "text",
          help=msg("Gives Moment and Stiffness. In mm: 600x240x15, 85 above, welds 8/5. Add stiffeners 12 if the "
                   "column has them.")),
    Field("bolt_rows", "Bolt rows", "text", help=msg("Of an end plate, in mm from its top: 50, 135, 215, 535.")),
)  # fmt: skip
BEAM_LOAD_FIELDS = (
    STOREY,
    BAY,
    Field("gk", "Gk", unit="kN/m", low=0, high=1000, required=True, help=msg("Permanent load.")),
    Field("qk", "Qk", unit="kN/m", low=0, high=1000, required=True, help=msg("Imposed load.")),
)
COLUMN_LOAD_FIELDS = (
    STOREY,
    LINE,
    Field("gk", "Gk", unit="kN", low=0, high=1e5, required=True, help=msg("Permanent load from this floor alone.")),
    Field("qk", "Qk", unit="kN", low=0, high=1e5, help=msg("Imposed load from this floor alone. Empty: 0.")),
)
HAZARD_FIELDS = (
    Field("limit_state", "Limit state", "choice", choices=LIMIT_STATES, shown=tuple(STATE_LABELS.values()),
          required=True, help=msg("By Eurocode 8's name or NTC's.")),
    Field("return_period", "Return period", unit="years", low=5, high=10000,
          help=msg("EC8: scales the 475-year ag where the row gives no ag.")),
    Field("ag", "ag", unit="g", low=0.001, high=1.5,
          help=msg("Peak acceleration on rock. Under EC8 the importance factor multiplies it.")),
    Field("f0", "F0", low=1.5, high=4, help=msg("NTC2018 only: peak amplification.")),
    Field("tc_star", "Tc*", unit="s", low=0.05, high=1, help=msg("NTC2018 only: end of the plateau on rock.")),
)  # fmt: skip
SPECTRUM_FIELDS = (
    Field("period", "Period", unit="s", low=0, high=30, required=True, help=msg("Start at 0 and go on to 4 s.")),
    Field("sa", "Sa", unit="g", low=0.0001, high=5, required=True,
          help=msg("Elastic, for 5% damping, with the soil and importance in it.")),
)  # fmt: skip
SECTION_FIELDS = (
    Field("name", "Name", "text", required=True, help=msg("The name to use wherever a section is entered.")),
    Field("h", "h", unit="mm", low=20, high=3000, help=msg("Overall depth, or diameter.")),
    Field("b", "b", unit="mm", low=20, high=1500, help=msg("Width.")),
    Field("tw", "tw", unit="mm", low=1, high=150, help=msg("Web, or wall.")),
    Field("tf", "tf", unit="mm", low=1, high=150, help=msg("Flange.")),
    Field("r", "r", unit="mm", low=0, high=100, help=msg("Root radius (empty: welded), or outer corner.")),
    Field("family", "Family", "text", help=msg("Lets the design choose among your shapes.")),
    *since_2(
        Field("shape", "Shape", "choice", choices=("I", "CHS", "RHS"), help=msg("Empty: I.")),
        Field("cold_formed", "Cold-formed", "switch", help=msg("Of a CHS or RHS. Empty: hot-finished.")),
        Field("area", "A", unit="cm2", low=0.5, high=1e4, help=msg("Empty: computed.")),
        Field("iy", "Iy", unit="cm4", low=0.1, high=1e8, help=msg("Strong axis. Empty: computed.")),
        Field("iz", "Iz", unit="cm4", low=0.1, high=1e8, help=msg("Weak axis. Empty: computed.")),
        Field("wpl", "Wpl", unit="cm3", low=0.1, high=1e6, help=msg("Strong axis. Empty: computed.")),
        Field("section_class", "Class", "choice", choices=(1, 2, 3, 4), help=msg("Empty: computed.")),
    ),
)  # fmt: skip
RECORD_FIELDS = (
    Field("file", "File", "text", required=True, help=msg("Accelerogram; the path is relative to the workbook.")),
    Field("units", "Units", "choice", choices=RECORD_UNITS, help=msg("Needed when the file does not state them.")),
    Field("scale", "Scale", low=0.001, high=1000, help=msg("Multiplies the record. Empty: 1.")),
    Field("dt", "dt", unit="s", low=1e-4, high=0.1, help=msg("Time step; needed for a one-column file.")),
)
