"""The one description of an input value. The reader, template, walkthrough and report all draw on it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from ..errors import Problem


@dataclass(frozen=True)
class Field:
    """A setting, or a column of an input table. `name` is the attribute that holds it."""

    name: str
    label: str
    kind: Literal["number", "integer", "text", "switch", "choice", "families"] = "number"
    unit: str = ""
    help: str = ""
    low: float = -math.inf
    high: float = math.inf
    choices: tuple[str | float, ...] = ()
    required: bool = False
    group: str = ""

    @property
    def header(self) -> str:
        return f"{self.label} [{self.unit}]" if self.unit else self.label

    @property
    def allowed(self) -> str:
        """What may be entered, in words."""
        if self.choices:
            return "one of " + ", ".join(str(choice) for choice in self.choices)
        if self.kind in ("number", "integer"):
            noun = "a whole number" if self.kind == "integer" else "a number"
            return f"{noun} from {self.low:g} to {self.high:.10g} {self.unit}".rstrip()
        return {"switch": "yes or no", "families": "one family, or several with commas"}.get(self.kind, "text")

    def accepts(self, value: object) -> bool:
        if self.choices:
            return value in self.choices
        if self.kind in ("number", "integer"):
            if isinstance(value, bool | str) or not hasattr(value, "__float__"):
                return False
            number = float(value)
            return self.low <= number <= self.high and (self.kind == "number" or number.is_integer())
        return isinstance(value, {"switch": bool, "families": tuple}.get(self.kind, str))

    def problem(self, value: object, sheet: str = "", row: int | None = None) -> Problem | None:
        """What is wrong with `value`, if anything."""
        if value is None or value == "":
            found = f"{self.label} is missing." if self.required else ""
        else:
            shown = f"{value:g}" if isinstance(value, float) else repr(value)
            found = "" if self.accepts(value) else f"{self.header} is {shown}."
        return Problem(found, f"Enter {self.allowed}.", sheet, row=row, column=self.label) if found else None


MAX_STOREYS = 60
MAX_BAYS = 30
LIMIT_STATES = ("FO", "O", "LS", "NC")
LIMIT_STATE_NAMES = {"FO": "Fully operational", "O": "Operational", "LS": "Life safety", "NC": "Near collapse"}
NTC_LIMIT_STATES = {"FO": "SLO", "O": "SLD", "LS": "SLV", "NC": "SLC"}
RECORD_UNITS = ("g", "m/s2", "cm/s2")

_GK = Field("gk", "Gk", unit="kN/m", low=0, high=1000, required=True, help="Permanent load, with self-weight.")
_QK = Field("qk", "Qk", unit="kN/m", low=0, high=1000, required=True, help="Imposed load.")

STOREY_FIELDS = (
    Field("height", "Height", unit="m", low=1, high=30, required=True, help="Floor to floor, not the level."),
    _GK,
    _QK,
    Field("force", "Force", unit="kN", low=0, high=1e6,
          help="Design seismic force at the floor. Leave all empty for the code's lateral force method."),
    Field("mass", "Mass", unit="t", low=0.01, high=1e4,
          help="Seismic mass of the floor. Empty: ((Gk + Psi2 Qk) x total span + leaning load) / g."),
    Field("leaning_load", "Leaning load", unit="kN", low=0, high=1e5,
          help="This floor's seismic-situation gravity load on columns outside the frame that the frame stabilises."),
)  # fmt: skip
SPAN_FIELD = Field("span", "Span", unit="m", low=1, high=50, required=True, help="Between column centre lines.")
BEAM_LOAD_FIELDS = (
    Field("storey", "Storey", "integer", low=1, high=MAX_STOREYS, required=True),
    Field("bay", "Bay", "integer", low=1, high=MAX_BAYS, required=True),
    _GK,
    _QK,
)
HAZARD_FIELDS = (
    Field("limit_state", "Limit state", "choice", choices=LIMIT_STATES, required=True,
          help="FO, O, LS, NC; SLO, SLD, SLV, SLC are the same."),
    Field("return_period", "Return period", unit="years", low=5, high=10000,
          help="EC8: scales the 475-year ag where the row gives no ag."),
    Field("ag", "ag", unit="g", low=0.001, high=1.5,
          help="Peak acceleration on rock. Under EC8 the importance factor multiplies it."),
    Field("f0", "F0", low=1.5, high=4, help="NTC2018 only: peak amplification."),
    Field("tc_star", "Tc*", unit="s", low=0.05, high=1, help="NTC2018 only: end of the plateau on rock."),
)  # fmt: skip
SECTION_FIELDS = (
    Field("name", "Name", "text", required=True, help="The name to use on the Beams, Columns and Braces sheets."),
    Field("h", "h", unit="mm", low=40, high=3000, required=True, help="Overall depth."),
    Field("b", "b", unit="mm", low=20, high=1500, required=True, help="Flange width."),
    Field("tw", "tw", unit="mm", low=2, high=150, required=True, help="Web thickness."),
    Field("tf", "tf", unit="mm", low=2, high=150, required=True, help="Flange thickness."),
    Field("r", "r", unit="mm", low=0, high=100, help="Root radius. Empty or 0: a welded shape."),
    Field("family", "Family", "text", help="Give one to let the design choose among your shapes."),
)
RECORD_FIELDS = (
    Field("file", "File", "text", required=True, help="Accelerogram; the path is relative to the workbook."),
    Field("units", "Units", "choice", choices=RECORD_UNITS, help="Needed when the file does not state them."),
    Field("scale", "Scale", low=0.001, high=1000, help="Multiplies the record. Empty: 1."),
    Field("dt", "dt", unit="s", low=1e-4, high=0.1, help="Time step; needed for a one-column file."),
)
