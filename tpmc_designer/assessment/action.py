"""The seismic action: a spectrum for each limit state, and the design forces. Neither depends on the sections."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..codes import en1998, ntc2018
from ..codes.spectrum import Spectrum
from ..model.fields import LIMIT_STATES
from ..model.formula import Array, Calculation, steps
from ..model.frame import Layout
from ..model.project import GRAVITY, Hazard, Project


@dataclass(frozen=True, eq=False)
class SeismicAction:
    spectra: dict[str, Spectrum]  # by limit state; the design spectrum derives from the one at LS
    forces: Array  # at each floor, kN: the forces that a multiplier of 1 stands for
    given: bool  # False: from the lateral force method
    steps: tuple[Calculation, ...]  # of the lateral force method


def site_spectra(project: Project) -> dict[str, Spectrum]:
    """Under EC8 a limit state with no ag of its own scales the 475-year value to its return period."""
    s = project.settings
    rows = {state: Hazard(state) for state in LIMIT_STATES} | {row.limit_state: row for row in project.hazard}
    if s.code == "NTC2018":
        return {
            state: ntc2018.spectrum(
                row.ag or 0, row.f0 or 0, row.tc_star or 0, s.ground_type, s.topography, s.damping, row.return_period
            )
            for state, row in rows.items()
        }
    periods = {state: row.return_period or en1998.RETURN_PERIODS[state] for state, row in rows.items()}
    life_safety = rows["LS"].ag
    reference = life_safety / en1998.scaled_acceleration(1.0, periods["LS"]) if life_safety else s.ag
    importance = en1998.IMPORTANCE_FACTORS[s.importance_class]
    return {
        state: en1998.spectrum(
            importance * (row.ag or en1998.scaled_acceleration(reference, periods[state])),
            s.ground_type, s.spectrum_type, s.damping, row.return_period or (None if row.ag else periods[state]),
        )
        for state, row in rows.items()
    }  # fmt: skip


def static_base_shear(layout: Layout, corner: float, period: float, acceleration: Calculation) -> Calculation:
    """The lateral force method's base shear; `corner` is the spectrum's TC."""
    return en1998.base_shear(
        delta=layout.settings.torsion_factor, S_d=acceleration, g=GRAVITY, m=layout.masses.sum(),
        lambda_=en1998.mass_correction(period, corner, layout.storeys),
    )  # fmt: skip


def seismic_action(project: Project, layout: Layout) -> SeismicAction:
    spectra = site_spectra(project)
    if project.storeys[0].force is not None:
        return SeismicAction(spectra, np.array([storey.force for storey in project.storeys], dtype=float), True, ())
    period = en1998.approximate_period(C_t=0.05 if layout.braced else 0.085, H=layout.height)
    site = spectra["LS"]
    shear = static_base_shear(layout, site.tc, float(period), site.design(float(period), layout.behaviour_factor))
    return SeismicAction(
        spectra, en1998.storey_forces(float(shear), layout.masses, layout.levels), False, steps(period, shear)
    )
