"""7.2.5: the actions on foundations."""

from __future__ import annotations

FOUNDATION_OVERSTRENGTH = {"DCM": 1.10, "DCH": 1.30}  # 7.2.5
