"""4.2: steel structures."""

from __future__ import annotations

TOP_SWAY_LIMIT = 500.0  # Tab. 4.2.XIII: the height over the top sway, with several storeys
