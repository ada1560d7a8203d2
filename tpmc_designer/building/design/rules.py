"""From a building's input to its design."""

from __future__ import annotations

from ...codes.site import site_spectra
from ...design.record import KEPT
from ...errors import InputError
from ...model.building import Building
from ...model.progress import Progress
from ...text import msg
from ..evaluation import BuildingEvaluation
from ..layout import BuildingLayout, Steelwork
from .record import BuildingDesign


def design(building: Building, progress: Progress) -> tuple[BuildingDesign, BuildingEvaluation]:
    """With the analyses that were made of it."""
    if building.designs_anything:
        raise InputError(msg("Enter a section for every member of the building."))
    layout = BuildingLayout.of(building)
    entries = ((member, building.schedule[part]) for part, member in layout.framing.member_at.items())
    kept = {member: building.catalogue.find(entry.section) for member, entry in entries if entry.section}
    steelwork = Steelwork.of(layout, kept)
    return BuildingDesign(steelwork, dict.fromkeys(kept, KEPT)), BuildingEvaluation(steelwork, site_spectra(building))
