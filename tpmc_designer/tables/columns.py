"""The columns that several tables share, or that a page picks by its id."""

from __future__ import annotations

from ..text import msg
from .table import Column

MEMBER = Column(msg("Member"), id="member")
STOREY = Column(msg("Storey"), id="storey")
FLOOR = Column(msg("Floor"), id="floor")
BAY = Column(msg("Bay"), id="bay")
BAYS = Column(msg("Bays"), id="bays")
LINE = Column(msg("Line"), id="line")
LINES = Column(msg("Lines"), id="lines")
PLACE = Column(msg("Bay or line"), id="place")
WHERE = Column(msg("Where"), id="where")
ALONG = Column(msg("Along"), id="along")
STOREYS = Column(msg("Storeys"), id="storey")
SECTION = Column(msg("Section"), id="section")
STEEL = Column(msg("Steel"), id="steel")
LENGTH = Column(msg("Length"), "m", 2, "length")
MASS = Column(msg("Mass"), "kg", 0, "mass")
MOMENT = Column(msg("Moment"), "kNm", 1, "moment")

QUANTITY = Column(msg("Quantity"), id="quantity")
VALUE = Column(msg("Value"), id="value")
UNIT = Column(msg("Unit"), id="unit")

CHECK = Column(msg("Check"), id="check")
CLAUSE = Column(msg("Clause"), id="clause")
DEMAND = Column(msg("Demand"), id="demand")
RESISTANCE = Column(msg("Resistance"), id="resistance")
LIMIT = Column(msg("Limit"), id="limit")
UTILISATION = Column(msg("Utilisation"), "", 3, "utilisation")
RESULT = Column(msg("Result"), id="result")

LIMIT_STATE = Column(msg("Limit state"), id="limit_state")
METHOD = Column(msg("Method"), id="method")
RATIO = Column(msg("Capacity / demand"), "", 3, "ratio")
ROOF_DISPLACEMENT = Column(msg("Roof displacement"), "m", 4, "roof_displacement")
BASE_SHEAR = Column(msg("Base shear"), "kN", 1, "base_shear")
PERIOD = Column(msg("Period"), "s", 3, "period")

RECORD = Column(msg("Record"), id="record")
DRIFT = Column(msg("Drift"), "%", 3, "drift")
PEAK_DRIFT = Column(msg("Peak drift"), "%", 3, "peak_drift")
RESIDUAL_DRIFT = Column(msg("Residual drift"), "%", 3, "residual_drift")
