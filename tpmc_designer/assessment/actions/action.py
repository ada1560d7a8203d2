"""The seismic action: a spectrum for each limit state, and the design forces. Neither depends on the sections."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...codes import en1998_1
from ...codes.site import site_spectra
from ...codes.spectrum import Spectrum
from ...model.formula import Array, Calculation, steps
from ...model.frame import Layout
from ...model.project import GRAVITY, Project


@dataclass(frozen=True, eq=False)
class SeismicAction:
    spectra: dict[str, Spectrum]  # by limit state; the design spectrum derives from the one at LS
    forces: Array  # at each floor, kN: the forces that a multiplier of 1 stands for
    given: bool  # False: from the lateral force method
    steps: tuple[Calculation, ...]  # of the lateral force method

    def on(self, layout: Layout) -> SeismicAction:
        """For a layout whose masses hold the members' own weight."""
        return self if self.given or layout.bare is layout else lateral_force_method(self.spectra, layout)


def static_base_shear(layout: Layout, corner: float, period: float, acceleration: Calculation) -> Calculation:
    """The lateral force method's base shear; `corner` is the spectrum's TC."""
    return en1998_1.base_shear(
        delta=layout.settings.torsion_factor, S_d=acceleration, g=GRAVITY, m=layout.masses.sum(),
        lambda_=en1998_1.mass_correction(period, corner, layout.storeys),
    )  # fmt: skip


def seismic_action(project: Project, layout: Layout) -> SeismicAction:
    spectra = site_spectra(project)
    if project.storeys[0].force is not None:
        return SeismicAction(spectra, np.array([storey.force for storey in project.storeys], dtype=float), True, ())
    return lateral_force_method(spectra, layout)


def lateral_force_method(spectra: dict[str, Spectrum], layout: Layout, q: float | None = None) -> SeismicAction:
    """At the approximate period. Without `q`, the behaviour factor is the layout's."""
    period = en1998_1.approximate_period(C_t=0.085 if layout.system == "moment" else 0.05, H=layout.height)
    site = spectra["LS"]
    shear = static_base_shear(layout, site.tc, float(period), site.design(float(period), q or layout.behaviour_factor))
    return SeismicAction(
        spectra, en1998_1.storey_forces(float(shear), layout.masses, layout.levels), False, steps(period, shear)
    )
