"""Section 3: materials."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...sections.steels import MPA

E = 210e6
G = 81e6


def epsilon(fy: Any) -> Any:
    return np.sqrt(235 * MPA / fy)
