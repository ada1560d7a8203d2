"""The trilinear curve of a braced frame: elastic, softer once diagonals buckle, then the mechanism."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....analysis.elastic import under_forces
from ....analysis.structure import Structure, tension_diagonals
from ....elements.brace import BraceLaw, brace_law
from ....model.formula import Calculation, Formula, steps
from ....model.frame import Member, from_top
from ....text import msg
from ....tpmc.mechanisms import curves
from ...evaluation import Evaluation
from ...pushover.capacities import Capacities
from .curve import BRACED_PAPER, Point, Trilinear, cut_at, governing_mechanism, merchant_rankine


def _formula(symbol: str, expression: str, unit: str, equation: str, title: str) -> Formula:
    return Formula(symbol, expression, unit, f"{BRACED_PAPER}, {equation}", title)


_PSI = {
    True: _formula("Psi", "1.410677 + 0.294433 * xi", "", "Eq. 28", msg("Calibration for a global mechanism")),
    False: _formula("Psi", "1.00421 + 0.10265 * xi", "", "Eq. 27", msg("Calibration over all frames")),
}
_peak = replace(merchant_rankine, clause=f"{BRACED_PAPER}, Eq. 24")
_stiffness_ratio = _formula(
    "xi", "Sum_k_d / Sum_k_c", "", "Eq. 26", msg("Stiffness of diagonals over columns, storey 1")
)
_softening = _formula(
    "beta", "1 - (P_y - P_crit) / P_y * 0.5 * H_0 / H", "", "Eq. 5", msg("Stiffness left after buckling")
)
_second_slope = _formula("K_prime", "beta / delta_1", "1/m", "Eq. 4", msg("Slope of the second branch"))
_corner_b = _formula("delta_B", "(alpha_y - alpha_A) / K_prime + delta_A", "m", "Eq. 31", msg("Point B"))
_corner_c = _formula(
    "delta_C", "(alpha_0 - alpha_A + K_prime * delta_A) / (K_prime + gamma_s)", "m", "Eq. 32", msg("Point C")
)
drift_limit = _formula(
    "delta_D",
    "Delta_LS / (h * c_beta) * H_0",
    "m",
    msg("Eq. 34, as in its examples"),
    msg("Point D"),
)


def corners(
    delta_1: float, first: Point, second_slope: float | Calculation, alpha_y: float, alpha0: float, gamma: float,
    xi: float | Calculation, calibration: str,
) -> Trilinear:  # fmt: skip
    """The curve as far as C. `first` is the first buckling, `alpha_y` the first yield in tension."""
    given = {
        "delta_1": delta_1, "alpha_A": first.alpha, "delta_A": first.displacement, "K_prime": second_slope,
        "alpha_y": max(alpha_y, first.alpha), "alpha_0": alpha0, "gamma_s": gamma,
    }  # fmt: skip
    peak = _peak(**given, Psi=_PSI[calibration == "global"](xi=xi))
    yielding, formed = _corner_b(**given), _corner_c(**given)

    def on_second_branch(displacement: float) -> Point:
        return Point(first.alpha + float(second_slope) * (displacement - first.displacement), displacement)

    a, b, c, warnings = first, on_second_branch(float(yielding)), on_second_branch(float(formed)), []
    if c.displacement < a.displacement:
        at = alpha0 * delta_1 / (1 + gamma * delta_1)
        a = b = c = Point(at / delta_1, at)
        warnings.append(
            msg("Buckled diagonals carry so little that the mechanism lies below first buckling: A and B stand at C.")
        )
    elif c.displacement < b.displacement:
        b = c
        warnings.append(msg("The mechanism's curve is met before a diagonal yields in tension, so B stands at C."))
    return Trilinear(
        {"A": a, "B": b, "C": c}, delta_1, float(peak), gamma, alpha0 + gamma * b.displacement, c.displacement,
        steps(peak, yielding, formed), tuple(warnings),
    )  # fmt: skip


def _first_tension_yield(evaluation: Evaluation, law: BraceLaw) -> float:
    """The least multiplier at which a storey's drift yields one of its diagonals."""
    layout, cosine = evaluation.layout, evaluation.structure.topology.brace_cosine
    storey = layout.graph.storey["brace"]
    drift = np.full(layout.storeys, np.inf)
    np.minimum.at(drift, storey, law.yield_force / law.stiffness / cosine)
    stretch = drift[storey] * cosine
    shear = np.bincount(storey, (law.stiffness * stretch + law.compression_at(stretch)) * cosine, layout.storeys)
    return float((shear / from_top(evaluation.action.forces))[storey].min())


def _column_buckling(evaluation: Evaluation, direction: int, first: float) -> tuple[float, Member]:
    """The multiplier at which a column buckles. Past `first` buckling, only tension diagonals take more load."""
    structure, elastic = evaluation.structure, evaluation.elastic
    axial = structure.topology.axial
    room = structure.columns.buckling_load - elastic.gravity.stresses[axial]
    early = direction * elastic.lateral.stresses[axial]
    late = (
        direction
        * under_forces(
            Structure(evaluation.frame, tension_diagonals(evaluation.frame.layout, direction)), evaluation.action.forces
        ).stresses[axial]
    )
    before, after = room / np.maximum(early, 1e-12), first + (room - first * early) / np.maximum(late, 1e-12)
    alpha = np.maximum(np.where(before <= first, before, after), 0.0)
    return float(alpha.min()), evaluation.layout.members("column")[int(alpha.argmin())]


def braced_trilinear(evaluation: Evaluation, direction: int) -> Trilinear:
    frame, layout, structure, elastic = evaluation.frame, evaluation.layout, evaluation.structure, evaluation.elastic
    collapse, pushover = evaluation.collapse(direction), evaluation.pushovers("forces")[direction].needed
    capacities, law = Capacities(frame, pushover.compression, pushover.tension), brace_law(structure.braces)
    braces, cosine = layout.members("brace"), structure.topology.brace_cosine

    def end_of(swaying: np.ndarray) -> Calculation:
        limits = (
            drift_limit(
                Delta_LS=capacities.calculation(brace, "NC", sign),
                h=layout.heights[brace.storey],
                c_beta=cos,
                H_0=layout.heights @ swaying,
            )
            for brace, cos in zip(braces, cosine, strict=True)
            for sign in (1, -1)
            if swaying[brace.storey]
        )
        return min(limits, key=float)

    families = curves(frame, evaluation.action.forces)
    mechanism = governing_mechanism(layout, collapse, families, float(end_of(collapse.swaying)))
    if not layout.graph.braced_storeys[mechanism.swaying].any():
        mechanism = governing_mechanism(layout, collapse, (), 0.0)
    calibration = layout.settings.trilinear_calibration.replace("auto", mechanism.calibration)
    ground = layout.graph.storey["brace"] == 0
    columns = (structure.columns.rigidity / structure.columns.length**3)[layout.graph.bases]
    xi = _stiffness_ratio(Sum_k_d=(law.stiffness * (1 - cosine**2))[ground].sum(), Sum_k_c=columns.sum())
    beta = _softening(
        P_y=law.yield_force[ground].sum(),
        P_crit=law.buckling_force[ground].sum(),
        H_0=mechanism.height,
        H=layout.height,
    )
    first = elastic.first_yield[direction]
    curve = corners(
        elastic.top_displacement,
        Point(first.alpha, first.displacement),
        _second_slope(beta=beta, delta_1=elastic.top_displacement),
        _first_tension_yield(evaluation, law),
        min(mechanism.alpha0, collapse.alpha0),
        mechanism.gamma,
        xi,
        calibration,
    )
    end, warnings, (a, _, c) = end_of(mechanism.swaying), list(curve.warnings), curve.points.values()
    last = float(end)
    if last < a.displacement:
        last = a.displacement
        warnings.append(msg("The diagonals' deformation capacity gives a sway below first buckling, so D stands at A."))
    if curve.gamma > 0 and last > (spent := c.displacement + c.alpha / curve.gamma):
        last = spent * (1 - 1e-12)
        warnings.append(
            msg("The strength is used up before any diagonal is, so D stands where the curve reaches zero.")
        )
    alpha, column = _column_buckling(evaluation, direction, first.alpha)
    if alpha < c.alpha and (buckles := float(np.interp(alpha, curve.alpha, curve.displacement))) < last:
        last = buckles
        warnings.append(
            msg(
                "The {column} buckles at a multiplier of {alpha:.3f}, which ends the curve.", column=column, alpha=alpha
            )
        )
    return replace(
        curve, points=cut_at(curve.points, curve.gamma, last), steps=steps(*curve.steps, end), warnings=tuple(warnings),
        mechanism=mechanism, calibration=calibration, direction=direction,
    )  # fmt: skip
