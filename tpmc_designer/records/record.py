"""One component of ground acceleration at an even time step."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..model.formula import Array
from ..model.project import GRAVITY


@dataclass(frozen=True, eq=False)
class Record:
    """The ground acceleration is straight between its points."""

    name: str
    unscaled: Array  # m/s2
    dt: float  # s
    description: str = ""  # what the file says of the event and the station
    form: str = ""  # the file format, in words
    units: str = "m/s2"  # in which the file was read
    scale: float = 1.0
    sha256: str | None = None
    notes: tuple[str, ...] = ()  # the results repeat them as warnings
    artificial: bool = False

    @property
    def acceleration(self) -> Array:
        """Scaled, in m/s2."""
        return self.scale * self.unscaled

    @property
    def components(self) -> tuple[Record, ...]:
        return (self,)

    @property
    def points(self) -> int:
        return len(self.unscaled)

    @property
    def time(self) -> Array:
        return np.arange(self.points) * self.dt

    @property
    def duration(self) -> float:
        return (self.points - 1) * self.dt

    @property
    def pga(self) -> float:
        """Scaled, in g."""
        return float(np.abs(self.acceleration).max()) / GRAVITY

    def scaled(self, factor: float) -> Record:
        return replace(self, scale=self.scale * factor)
