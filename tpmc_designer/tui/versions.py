"""One state of the input, with what has been worked out for it.

Every change makes a new, empty `Version`, and the screen shows only the current one, so a number cannot outlive the
input that gave it.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from rich.text import Text

from ..errors import Problem
from ..validation import find_problems
from .calculations import Calculation
from .kinds import Input


@dataclass(frozen=True)
class Stopped:
    """Why a calculation gave nothing."""

    reasons: tuple[str, ...]
    cancelled: bool = False


@dataclass(eq=False)
class Version:
    """`outcomes` holds each calculation's results, or why it `Stopped`, by its name."""

    project: Input
    outcomes: dict[str, Any] = field(default_factory=dict)
    started: dict[str, Calculation] = field(default_factory=dict)
    record_stamps: dict[str, object] = field(default_factory=dict)  # of the files, when each calculation started
    exported: list[Text] = field(default_factory=list)  # what the last export had to say

    @cached_property
    def problems(self) -> list[Problem]:
        return find_problems(self.project)

    def found(self, calculation: str) -> Any:
        """The calculation's results, if it has given any."""
        outcome = self.outcomes.get(calculation)
        return None if isinstance(outcome, Stopped) else outcome
