"""The bilinear capacity curve from limit analysis, cut at its ultimate displacement (Greco et al., 2020)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...analysis.limit import Collapse, Hinge
from ...analysis.pushover import STRENGTH_LOSS
from ...elements.beam import beam_model
from ...elements.members import members_of
from ...elements.sites import LINK
from ...model.fields import LIMIT_STATES
from ...model.formula import Array, Calculation, Formula, steps
from ...model.frame import Frame
from ...text import msg
from ...tpmc.dissipation import dissipation_of
from ..actions.action import SeismicAction
from ..notes.wording import site_named
from ..pushover.capacities import Capacities
from ..pushover.n2 import SpectralCheck, SpectralMethod, equivalent_system, n2_check

METHOD = SpectralMethod.BILINEAR
_PAPER = "Greco et al. (2020)"
_LIFE_SAFETY_SHARE = 0.75  # of the ultimate displacement (Circolare C8.7.2.4)

yield_displacement = Formula("u_y", "alpha_0 * delta_1", "m", f"{_PAPER}, §3.1", msg("Yield displacement"))
_strength_limit = Formula(
    "u_s", "u_y + k * alpha_0 / gamma", "m", f"{_PAPER}, Eq. 9", msg("Displacement at 15% loss of strength")
)
_chord = Formula("theta_y", "M_p * L_v / (2 * E * I)", "rad", f"{_PAPER}, Eq. 14", msg("Yield chord rotation"))
_hinge_limit = Formula(
    "u_c", "u_y + k * theta_y / phi", "m", f"{_PAPER}, Eq. 16",
    msg("Displacement at the hinge's capacity"),
)  # fmt: skip
_joint_limit = Formula(
    "u_c", "u_y + theta_LS / phi", "m", f"{_PAPER}, Eq. 16",
    msg("Displacement at the joint's capacity"),
)  # fmt: skip
_brace_limit = Formula(
    "u_c", "u_y + Delta_LS / e", "m", "EN 1998-3 Tables B.2, B.3",
    msg("Displacement at the brace's capacity"),
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Bilinear:
    direction: int
    alpha0: float
    gamma: float
    yield_displacement: float
    ultimate_displacement: float
    cause: str  # of the ultimate displacement
    hinge_limits: tuple[tuple[Hinge, float], ...]  # the roof displacement at which each hinge is spent, least first
    steps: tuple[Calculation, ...]

    @property
    def displacement(self) -> Array:
        return np.array([0.0, self.yield_displacement, self.ultimate_displacement])

    @property
    def alpha(self) -> Array:
        return np.array(
            [0.0, self.alpha0, self.alpha0 - self.gamma * (self.ultimate_displacement - self.yield_displacement)]
        )

    @property
    def limit_states(self) -> dict[str, float]:
        """The curve knows no first hinge, so FO and O both stand at its corner."""
        corner, ultimate = self.yield_displacement, self.ultimate_displacement
        return dict(
            zip(LIMIT_STATES, (corner, corner, max(corner, _LIFE_SAFETY_SHARE * ultimate), ultimate), strict=True)
        )


def shear_span(frame: Frame, hinge: Hinge) -> float:
    """From the hinge to the zero of the member's moment diagram in a sway mechanism."""
    layout, graph, member = frame.layout, frame.layout.graph, hinge.site.member
    length, index = layout.length(member), layout.index(member)
    if member.kind == "column":
        return length / 2 if graph.ends["column"].fixed[0, index] else length
    if graph.apex_beams[index] or not graph.moment_beams[index]:
        return length / (4 if graph.moment_beams[index] else 2)
    moment, load = abs(hinge.moment), max(float(layout.loads.seismic.beams[index]), 1e-12)
    between = length - float(dissipation_of(frame).windward_offsets[index] + beam_model(frame).offsets[1, index])
    if layout.settings.shear_span == "published":
        hogging = min((2 - np.sqrt(2)) * np.sqrt(moment / load), length / 2)
    else:
        shear = 2 * moment / between + load * between / 2
        hogging = 2 * moment / (shear + np.sqrt(shear**2 - 2 * load * moment))
    return float(hogging if hinge.moment < 0 else between - hogging)


def _limit(frame: Frame, hinge: Hinge, corner: Calculation, capacities: Capacities) -> Calculation:
    member = hinge.site.member
    if member.kind == "brace":
        capacity = capacities.calculation(member, "NC", 1 if hinge.rotation > 0 else -1)
        return _brace_limit(u_y=corner, Delta_LS=capacity, e=abs(hinge.rotation))
    if hinge.site.end == LINK or capacities.in_joint(hinge.site) or capacities.joint_governs(hinge.site, "NC"):
        return _joint_limit(u_y=corner, theta_LS=capacities.at(hinge.site, "NC"), phi=abs(hinge.rotation))
    inertia = members_of(frame, member.kind).inertia[frame.layout.index(member)]
    theta = _chord(M_p=abs(hinge.moment), L_v=shear_span(frame, hinge), E=frame.layout.elastic_modulus, I=inertia)
    plastic = max(capacities.multiple(member, "NC") - 1, 0.0)  # the paper's 7, in class 1
    return _hinge_limit(u_y=corner, k=plastic, theta_y=theta, phi=abs(hinge.rotation))


def bilinear_curve(frame: Frame, collapse: Collapse, top_displacement: float) -> Bilinear:
    corner = yield_displacement(alpha_0=collapse.alpha0, delta_1=top_displacement)
    axial = dissipation_of(frame).axial
    capacities = Capacities(frame, axial, axial)
    limits = sorted(
        ((h, _limit(frame, h, corner, capacities)) for h in collapse.hinges), key=lambda pair: round(float(pair[1]), 9)
    )
    bounds = [
        (msg("{site} reaches its capacity", site=site_named(hinge.site, collapse.direction)), limit)
        for hinge, limit in limits[:1]
    ]
    if collapse.gamma > 0:
        loss = _strength_limit(u_y=corner, k=STRENGTH_LOSS, alpha_0=collapse.alpha0, gamma=collapse.gamma)
        bounds.append((msg("15% loss of strength"), loss))
    cause, ultimate = min(bounds, key=lambda pair: float(pair[1]), default=(msg("a column is squashed"), corner))
    return Bilinear(
        collapse.direction, collapse.alpha0, collapse.gamma, float(corner), float(ultimate), cause,
        tuple((hinge, float(limit)) for hinge, limit in limits), steps(corner, *(bound for _, bound in bounds)),
    )  # fmt: skip


def bilinear_checks(frame: Frame, action: SeismicAction, curves: list[Bilinear]) -> list[SpectralCheck]:
    """N2 at each limit state, in the worse direction."""
    layout, settings, forces = frame.layout, frame.layout.settings, action.forces
    checks: dict[str, list[SpectralCheck]] = {state: [] for state in LIMIT_STATES}
    for curve in curves:
        shear = curve.alpha * forces.sum()
        system = equivalent_system(
            settings.code, layout.masses, forces, curve.displacement, shear, curve.ultimate_displacement
        )
        for state, displacement in curve.limit_states.items():
            checks[state].append(
                n2_check(METHOD, state, system, displacement, action.spectra[state], settings.torsion_factor)
            )
    return [min(both, key=lambda check: check.ratio) for both in checks.values()]
