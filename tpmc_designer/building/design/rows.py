"""What members must do together: a sum over the groups, of a term for each one's option, within a limit."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...model.check_ids import CheckId
from ...model.formula import Array


@dataclass(frozen=True, eq=False)
class Rows:
    """Each is scaled so that an excess of 0.1 is a utilisation of about 1.1."""

    checks: tuple[CheckId, ...]
    terms: Array  # [row, option]
    limits: Array

    @classmethod
    def joined(cls, parts: Sequence[Rows], options: int) -> Rows:
        checks = tuple(check for part in parts for check in part.checks)
        terms = np.vstack([np.zeros((0, options)), *(part.terms for part in parts)])
        return cls(checks, terms, np.concatenate([[], *(part.limits for part in parts)]))

    def tightened(self, margin: float) -> Rows:
        return Rows(self.checks, self.terms, self.limits - margin)

    def excess(self, choice: Array) -> Array:
        return (self.terms[:, choice].sum(axis=1) - self.limits).round(9)
