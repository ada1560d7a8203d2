"""The holes for bolts and their spacing (EN 1993-1-8 Table 3.3), and metric threads. Lengths are in mm."""

from __future__ import annotations

LEAST_EDGE = 1.2  # hole diameters, from a hole's centre to the edge
LEAST_PITCH = 2.2
BOLT_SIZES = (6, 8, 10, 12, 14, 16, 18, 20, 22, 24)  # those of ordinary bracing
_THREAD_PITCHES = {6: 1, 8: 1.25, 10: 1.5, 12: 1.75, 16: 2, 22: 2.5, 27: 3, 33: 3.5, 39: 4, 45: 4.5, 52: 5, 60: 5.5}


def hole(diameter: float) -> float:
    """A normal round hole for a bolt (EN 1090-2)."""
    return diameter + (1 if diameter <= 14 else 2 if diameter <= 24 else 3)


def thread_pitch(diameter: float) -> float:
    """Of the coarse thread."""
    return next((pitch for size, pitch in _THREAD_PITCHES.items() if diameter <= size), 6.0)
