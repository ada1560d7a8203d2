"""The spectra of a project's site: the code's, a National Annex's, or the site's own table."""

from __future__ import annotations

from dataclasses import replace

from ..model.job import Job
from ..model.project import Hazard
from ..model.settings import Settings
from . import en1998_1, ntc2018
from .code import CODES
from .hazard import has_given_ag, resolved_hazard
from .spectrum import Spectrum, TabulatedSpectrum

_RIGID = 0.05  # s; up to this period an ordinate stands for the ground's own acceleration


def site_spectra(project: Job) -> dict[str, Spectrum]:
    spectra = {state: _by_code(project.settings, row) for state, row in resolved_hazard(project).items()}
    return _tabulated(project, spectra) if project.spectrum else spectra


def _by_code(s: Settings, row: Hazard) -> Spectrum:
    """Under NTC, `Soil factor` stands for Ss, so that the topography still counts."""
    ag, period, soil, tb = row.ag or 0.0, row.return_period, s.soil_factor, s.tb
    if CODES[s.code].hazard_by_site:
        site = ntc2018.spectrum(ag, row.f0 or 0, row.tc_star or 0, s.ground_type, s.topography, s.damping, period)
        soil, tb = soil and soil * ntc2018.TOPOGRAPHY[s.topography], tb or (s.tc and s.tc / 3)
    else:
        importance = en1998_1.IMPORTANCE_FACTORS[s.importance_class]
        site = en1998_1.spectrum(importance * ag, s.ground_type, s.spectrum_type, s.damping, period)
    return replace(site, soil=soil or site.soil, tb=tb or site.tb, tc=s.tc or site.tc, td=s.td or site.td)


def _tabulated(project: Job, spectra: dict[str, Spectrum]) -> dict[str, Spectrum]:
    """The table is the spectrum at LS. Each other limit state scales it as the code's plateau scales.

    ag only sets the design spectrum's floor and the PGA capacity. Where none is entered, it is the table's.
    """
    settings, design = project.settings, spectra["LS"]
    points = tuple(sorted({(point.period, point.sa) for point in project.spectrum}))
    peak = max(sa for _, sa in points)
    ground = points[0][1] if points[0][0] <= _RIGID else peak / 2.5
    ag = design.ag if has_given_ag(project) else ground
    tb = settings.tb or min(next(period for period, sa in points if sa >= 0.999 * peak) or design.tb, design.tc / 2)

    def scaled(site: Spectrum) -> Spectrum:
        scale = site.ag * site.soil * site.f0 / (design.ag * design.soil * design.f0)
        return TabulatedSpectrum(
            site.code, scale * ag, ground / ag, peak / ground, tb, design.tc, max(design.td, design.tc), site.eta,
            site.return_period, points, ag,
        )  # fmt: skip

    return {state: scaled(site) for state, site in spectra.items()}
