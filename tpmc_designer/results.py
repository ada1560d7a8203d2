"""Everything that a run finds. The writers and the walkthrough read this and compute nothing."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from .analysis.elastic import Elastic
from .analysis.limit import Collapse
from .assessment.actions.action import SeismicAction
from .assessment.actions.diagrams import Diagram
from .assessment.actions.earthquake import DesignEarthquake
from .assessment.actions.reactions import Reactions
from .assessment.checks.demands import Demands
from .assessment.checks.detailing import Detailing
from .assessment.curves.bilinear import Bilinear
from .assessment.curves.comparison import CurveSummary
from .assessment.curves.trilinear.curve import Trilinear
from .assessment.outcome import Outcome
from .assessment.pushover.n2 import SpectralCheck
from .assessment.pushover.strengthening import Step
from .assessment.pushover.verdict import AssessedPushover, Verdict
from .codes.spectrum import Spectrum
from .design.record import Design
from .model.added import AddedSteel, added_steel
from .model.checks import CheckTable
from .model.frame import Frame, Member, filled
from .model.project import Project
from .tpmc.dissipation import Dissipation
from .tpmc.inequalities import Requirement
from .tpmc.mechanisms import Curve
from .tpmc.verification import Certificate

if TYPE_CHECKING:
    from .building.results import BuildingResults
    from .connections.schedule import Connections

AnyResults: TypeAlias = "Results | BuildingResults"  # verbatim


@dataclass(frozen=True, eq=False)
class Results(Outcome):
    """Dictionaries keyed by direction have 1 for sway to the right and -1 for sway to the left."""

    project: Project
    frame: Frame
    action: SeismicAction
    design: Design
    elastic: Elastic
    dissipation: Dissipation  # of the final frame
    requirement: Requirement  # Eq. 12 for the final frame
    tpmc_table: CheckTable  # the same as a check
    mechanisms: tuple[Curve, ...]  # the global one, then the three families
    limit: dict[int, Collapse]
    certificate: Certificate  # the verification of the mechanism
    bilinear: dict[int, Bilinear]
    trilinear: Trilinear  # in the weaker direction
    pushover: dict[int, AssessedPushover]  # under the forces' pattern
    comparison: tuple[CurveSummary, ...]  # the three curves, in the trilinear's direction
    verdict: Verdict
    spectral: tuple[SpectralCheck, ...]  # the verdict's first; the others decide nothing
    earthquake: DesignEarthquake
    demands: Demands
    check_tables: tuple[CheckTable, ...]  # every check, the verdict included; each says whether it `decides`
    detailing: Detailing
    warnings: tuple[str, ...]
    conditions: tuple[str, ...]  # what must be detailed for the verdict to hold
    assumed: tuple[str, ...]  # inputs about the site or the building that were left to their defaults
    not_made: tuple[str, ...]  # checks for which a section lacks the data
    strengthening: tuple[Step, ...]  # of a frame that is not new, and fails a limit state
    reactions: Reactions
    diagrams: dict[str, Diagram]  # gravity, earthquake
    peak_note: str  # why the three curves' highest multipliers differ
    before: Results | None = None  # of an existing frame without its new steel, if it has any
    why_no_before: str = ""  # if it has, and that frame cannot be assessed
    connections: Connections | None = None  # where they are designed

    # Under the names that the results of a building have, for the outputs that serve both.

    @property
    def steelwork(self) -> Frame:
        return self.frame

    @property
    def views(self) -> tuple[Frame, ...]:
        return (self.frame,)

    @cached_property
    def added_steel(self) -> AddedSteel:
        return added_steel(self.views)

    @property
    def details(self) -> tuple[Detailing, ...]:
        return (self.detailing,)

    @property
    def spectra(self) -> dict[str, Spectrum]:
        return self.action.spectra

    @property
    def capacity_utilisations(self) -> dict[Member, float]:
        return self.verdict.member_utilisations

    @property
    def direction(self) -> int:
        """The weaker one."""
        return self.trilinear.direction

    @property
    def refusal(self) -> str:
        """Why no design was found, if this is the nearest frame."""
        return self.design.obstacle

    @property
    def _unverified(self) -> bool:
        return bool(self.project.unread) or any("wpl" in section.unknown for _, section in self.frame.items())

    @property
    def is_global(self) -> bool:
        """Whether the exact collapse mechanism is the global one in both directions."""
        return all(collapse.is_global for collapse in self.limit.values())

    @property
    def mechanism_direction(self) -> int:
        """The weaker direction of sway, unless only the other is not global."""
        limit = self.limit
        return min(limit, key=lambda way: (limit[way].is_global, round(limit[way].alpha0 / limit[1].alpha0, 6)))

    @property
    def mechanism(self) -> str:
        """The exact collapse mechanism in a few words."""
        return self.limit[self.mechanism_direction].description

    @cached_property
    def built_project(self) -> Project:
        """The project with every chosen section filled in. Running it gives the same frame and figures."""
        return filled(self.project.without_strengthening(), self.frame)
