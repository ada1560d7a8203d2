"""The trilinear curve of a moment frame: elastic, flat at the Merchant-Rankine multiplier, then the mechanism."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....analysis.limit import Collapse
from ....analysis.pushover import Pushover
from ....codes import en1998_3
from ....elements.members import members_of
from ....elements.sites import Site
from ....model.formula import Calculation, steps
from ....model.frame import Frame, Member
from ....text import msg
from ....tpmc.mechanisms import column_moments, curves
from ...evaluation import Evaluation
from ...pushover.capacities import Capacities
from .curve import Mechanism, Point, Trilinear, cut_at, governing_mechanism, merchant_rankine, paper_formula
from .regression import OutsideDomain, mechanism_rotation

_AGREEMENT = 2.0  # a fitted rotation further than this factor from the pushover's is outside the fit's domain

stiffness_ratio = paper_formula(
    "xi", "Sum_k_b / Sum_k_c", "", "Eq. 4", msg("Sum of E I / L: beams over columns, storey 1")
)
_psi = paper_formula("Psi", "0.28488 - 0.14042 * xi", "", "Eq. 5", msg("Calibration of the Merchant-Rankine formula"))
_corner_b = paper_formula("delta_B", "alpha_max * delta_1", "m", msg("Eq. 8, corrected"), msg("Point B"))
_corner_c = paper_formula("delta_C", "(alpha_0 - alpha_max) / gamma_s + delta_y", "m", "Eq. 9", msg("Point C"))
_corner_d = paper_formula("delta_D", "delta_C + (theta_u - theta_mec) * H_0", "m", "Eq. 10", msg("Point D"))
_chord = paper_formula("theta_y", "gamma_ov * M_p * L / (c * E * I)", "rad", "Eqs. 11, 12", msg("Yield chord rotation"))


def corners(
    delta_1: float, delta_y: float, alpha_y: float, alpha0: float, gamma: float, xi: float | Calculation,
    exact: float = np.inf,
) -> tuple[Trilinear, float | Calculation]:  # fmt: skip
    """The curve as far as C, and delta_C. Its maximum never exceeds the `exact` first-order multiplier."""
    given = {"delta_1": delta_1, "delta_y": delta_y, "alpha_0": alpha0, "gamma_s": gamma}
    fitted, warnings = merchant_rankine(**given, Psi=_psi(xi=xi)), []
    peak: float | Calculation = fitted
    if not 0 < float(fitted) <= min(alpha0, exact) * (1 + 1e-9):
        peak = min(alpha0, exact)
        warnings.append(
            msg("The Merchant-Rankine formula exceeds the collapse multiplier; {peak:.3f} is used instead.", peak=peak)
        )
    flat_from = _corner_b(**given, alpha_max=peak)
    flat_to: float | Calculation = _corner_c(**given, alpha_max=peak) if gamma > 0 else flat_from
    if float(flat_to) < float(flat_from):
        flat_to = flat_from
        warnings.append(msg("The mechanism's curve cuts the flat branch before it starts, so C stands at B."))
    b, c = (Point(float(peak), float(at)) for at in (flat_from, flat_to))
    points = {
        "A": min(Point(alpha_y, delta_y), Point(b.alpha, b.displacement), key=lambda p: p.displacement),
        "B": b,
        "C": c,
    }
    worked = steps(*(item for item in (fitted, flat_from, flat_to) if isinstance(item, Calculation)))
    intercept = alpha0 + gamma * delta_y
    return Trilinear(points, delta_1, b.alpha, gamma, intercept, b.displacement, worked, tuple(warnings)), flat_to


def ultimate(
    delta_c: float | Calculation, capacity: float | Calculation, demand: float | Calculation, height: float
) -> Calculation:
    return _corner_d(delta_C=delta_c, theta_u=capacity, theta_mec=demand, H_0=height)


def _capacity(frame: Frame, member: Member, soft_storey: bool, capacities: Capacities) -> Calculation:
    """As in the paper's examples, beams have the material overstrength and columns their reduced moment."""
    layout, index = frame.layout, frame.layout.index(member)
    if member.kind == "beam":
        moment, overstrength, c = members_of(frame, "beam").plastic_moment[index], layout.settings.overstrength, 6
    else:
        moment, overstrength, c = column_moments(frame)[0][index], 1.0, 6 if soft_storey else 4
    own = members_of(frame, member.kind)
    theta = _chord(
        gamma_ov=overstrength, M_p=moment, L=own.length[index], c=c, E=layout.elastic_modulus, I=own.inertia[index]
    )
    return en1998_3.rotation_capacity(k=capacities.multiple(member, "NC"), theta_y=theta)


def _critical_column(frame: Frame, mechanism: Mechanism, capacities: Capacities) -> Member:
    """The column with the least capacity in the storeys at the foot and the head of the mechanism."""
    storeys = np.nonzero(mechanism.swaying)[0]
    hinged = {int(storeys[0])} | ({int(storeys[-1])} if storeys[-1] < frame.layout.storeys - 1 else set())
    columns = [member for member in frame.layout.members("column") if member.storey in hinged]
    return min(columns, key=lambda member: float(_capacity(frame, member, len(storeys) == 1, capacities)))


def _rotation_history(curve: Pushover, member: Member) -> np.ndarray:
    """The member's largest plastic rotation at each point of the pushover."""
    own = [index for index, site in enumerate(curve.sites) if site.member == member]
    return np.maximum.accumulate(np.abs(curve.deformations[:, own]).max(axis=1, initial=0.0).astype(float))


def _from_pushover(
    curve: Pushover, member: Member, capacity: Calculation, delta_c: float, height: float
) -> float | Calculation:
    """Eq. 10 with the pushover's rotation at C; or, short of C, the sway at which the pushover spends the hinge."""
    history = _rotation_history(curve, member)
    end = ultimate(delta_c, capacity, float(np.interp(delta_c, curve.displacement, history)), height)
    if history[-1] <= float(capacity) or (delta_c <= curve.displacement[-1] and float(end) >= delta_c):
        return end
    past = int(np.argmax(history > float(capacity)))
    return float(
        np.interp(
            float(capacity), history[max(past - 1, 0) : past + 1], curve.displacement[max(past - 1, 0) : past + 1]
        )
    )


def _reach(frame: Frame, collapse: Collapse, capacities: Capacities) -> float:
    """The plastic sway that the exact mechanism's hinges can deliver."""
    soft = collapse.swaying.sum() == 1
    sites: dict[Site, float] = {hinge.site: abs(hinge.rotation) for hinge in collapse.hinges}
    sites = {site: turn for site, turn in sites.items() if site.member.kind != "brace"}
    return min(
        (float(_capacity(frame, site.member, soft, capacities)) / turn for site, turn in sites.items()), default=0.0
    )


def moment_trilinear(evaluation: Evaluation, direction: int) -> Trilinear:
    frame, layout, elastic = evaluation.frame, evaluation.layout, evaluation.elastic
    collapse, pushover = evaluation.collapse(direction), evaluation.pushovers("forces")[direction].needed
    capacities, first = Capacities(frame, pushover.compression, pushover.tension), elastic.first_yield[direction]
    reach = _reach(frame, collapse, capacities)
    mechanism = governing_mechanism(layout, collapse, curves(frame, evaluation.action.forces), reach)
    calibration = layout.settings.trilinear_calibration.replace("auto", mechanism.calibration)
    beams, columns = members_of(frame, "beam"), members_of(frame, "column")
    xi = stiffness_ratio(
        Sum_k_b=(beams.rigidity / beams.length * beams.moment_joints)[layout.graph.storey["beam"] == 0].sum(),
        Sum_k_c=(columns.rigidity / columns.length)[layout.graph.bases].sum(),
    )
    curve, delta_c = corners(
        elastic.top_displacement,
        first.displacement,
        first.alpha,
        mechanism.alpha0,
        mechanism.gamma,
        xi,
        collapse.alpha0,
    )
    ends: list[float | Calculation] = []
    warnings = list(curve.warnings)
    for critical, member in enumerate((first.site.member, _critical_column(frame, mechanism, capacities))):
        if member.kind == "brace":  # in a storey that the mechanism leaves standing
            continue
        capacity = _capacity(frame, member, mechanism.swaying.sum() == 1, capacities)
        try:
            demand = mechanism_rotation(
                calibration, bool(critical), layout.storeys, layout.graph.bases.stop - 1, float(xi),
                delta_y=first.displacement,
                H_0=mechanism.height, alpha_max=curve.alpha_max, alpha_y=first.alpha, gamma_s=mechanism.gamma,
            )  # fmt: skip
            observed = float(np.interp(float(delta_c), pushover.displacement, _rotation_history(pushover, member)))
            if not observed / _AGREEMENT <= float(demand) <= observed * _AGREEMENT:
                raise OutsideDomain(
                    msg(
                        "it gives {demand:.4f} rad where the pushover has {observed:.4f}",
                        demand=float(demand),
                        observed=observed,
                    )
                )
            end: float | Calculation = ultimate(delta_c, capacity, demand, mechanism.height)
            if float(end) <= first.displacement:
                raise OutsideDomain(msg("it would end the curve before the first hinge"))
        except OutsideDomain as reason:
            end = _from_pushover(pushover, member, capacity, float(delta_c), mechanism.height)
            role = msg("critical") if critical else msg("first-yielding")
            warnings.append(
                msg(
                    "The rotation regression is not used for the {role} member ({member}): {reason}. The rotation is "
                    "the pushover's.",
                    role=role,
                    member=member,
                    reason=reason.args[0],  # the exception itself would keep this whole run in memory
                )
            )
        ends.append(end)
    last = min(map(float, ends))
    if mechanism.gamma > 0 and last > (spent := float(delta_c) + curve.alpha_max / mechanism.gamma):
        last = spent * (1 - 1e-12)
        warnings.append(msg("The strength is used up before any hinge is, so D stands where the curve reaches zero."))
    worked = steps(*curve.steps, *(end for end in ends if isinstance(end, Calculation)))
    return replace(
        curve, points=cut_at(curve.points, curve.gamma, last), steps=worked, warnings=tuple(warnings),
        mechanism=mechanism, calibration=calibration, direction=direction,
    )  # fmt: skip
