"""Section 3: the seismic action."""

from __future__ import annotations

from ..spectrum import Spectrum, damping_correction

LOW_SEISMICITY = 0.1  # of ag S, in g; 3.2.1(4)
_GROUNDS = {  # S, TB, TC, TD of Tables 3.2 and 3.3
    1: {
        "A": (1.00, 0.15, 0.40, 2.0),
        "B": (1.20, 0.15, 0.50, 2.0),
        "C": (1.15, 0.20, 0.60, 2.0),
        "D": (1.35, 0.20, 0.80, 2.0),
        "E": (1.40, 0.15, 0.50, 2.0),
    },
    2: {
        "A": (1.00, 0.05, 0.25, 1.2),
        "B": (1.35, 0.05, 0.25, 1.2),
        "C": (1.50, 0.10, 0.25, 1.2),
        "D": (1.80, 0.10, 0.30, 1.2),
        "E": (1.60, 0.05, 0.25, 1.2),
    },
}


def spectrum(
    ag: float, ground: str, spectrum_type: int = 1, damping: float = 5.0, return_period: float | None = None
) -> Spectrum:
    """3.2.2.2."""
    soil, tb, tc, td = _GROUNDS[spectrum_type][ground]
    return Spectrum("EC8", ag, soil, 2.5, tb, tc, td, damping_correction(damping), return_period)
