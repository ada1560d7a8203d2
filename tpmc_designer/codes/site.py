"""The spectra of a project's site, under whichever code it names."""

from __future__ import annotations

from ..model.project import Hazard, Project
from . import en1998, ntc2018
from .hazard import resolved_hazard
from .spectrum import Spectrum


def site_spectra(project: Project) -> dict[str, Spectrum]:
    s = project.settings

    def spectrum(row: Hazard) -> Spectrum:
        ag, period = row.ag or 0.0, row.return_period
        if s.code == "NTC2018":
            return ntc2018.spectrum(ag, row.f0 or 0, row.tc_star or 0, s.ground_type, s.topography, s.damping, period)
        importance = en1998.IMPORTANCE_FACTORS[s.importance_class]
        return en1998.spectrum(importance * ag, s.ground_type, s.spectrum_type, s.damping, period)

    return {state: spectrum(row) for state, row in resolved_hazard(project).items()}
