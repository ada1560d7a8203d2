"""Published and independently computed figures, each beside what the product obtains.

The tests assert every row, and docs/validation.md prints them.
"""

from dataclasses import dataclass, replace

import numpy as np

from tests import published_frames as published
from tests.frames import FORCES_C, case_a, case_a_built, case_a_opensees, case_b, case_c
from tpmc_designer.assessment.curves.trilinear import braced, moment
from tpmc_designer.assessment.curves.trilinear.curve import ADRS, NASSAR_KRAWINKLER, Point, cut_at, spectral_checks
from tpmc_designer.assessment.curves.trilinear.regression import mechanism_rotation
from tpmc_designer.codes import en1998_1
from tpmc_designer.model.fields import LIMIT_STATES
from tpmc_designer.study import run


@dataclass(frozen=True)
class Row:
    """`tolerance` is a share of the expected value, unless `absolute`."""

    quantity: str
    expected: float | str
    obtained: float | str
    tolerance: float = 0.0
    absolute: bool = False

    @property
    def difference(self):
        if isinstance(self.expected, str):
            return float(self.expected != self.obtained)
        gap = self.obtained - self.expected
        return gap if self.absolute else gap / self.expected

    @property
    def holds(self):
        return abs(self.difference) <= self.tolerance


def each(quantity, labels, expected, obtained, tolerance, absolute=False):
    values = zip(labels, expected, obtained, strict=True)
    return [Row(f"{quantity}, {label}", e, float(o), tolerance, absolute) for label, e, o in values]


def _storeys(first=1, last=5):
    return [f"storey {n}" for n in range(first, last + 1)]


def case_a_design():
    r = run(case_a())
    first, second = r.design.passes
    heads = [h.site for h in r.limit[1].hinges if h.site.in_upper_column]
    rows = [
        Row("Beams", "IPE 330", ", ".join({name for row in r.frame.names("beam") for name in row})),
        *each(
            "Table 1, outer N [kN]",
            _storeys(),
            (601.846, 481.477, 361.108, 240.738, 120.369),
            r.dissipation.axial[:, 0],
            1e-3,
        ),
        *each("Table 1, inner N [kN]", _storeys(), (585, 468, 351, 234, 117), r.dissipation.axial[:, 1], 1e-3),
    ]
    slopes = (
        (0.0327, 0.0152, 0.0095, 0.0068, 0.0053),
        (0.0053, 0.0060, 0.0074, 0.0102, 0.0185),
        (0.0327, 0.0280, 0.0243, 0.0214, 0.0185),
    )
    for kind, printed in enumerate(slopes):
        rows += each(
            f"Table 2, type {kind + 1} [1/cm]", _storeys(), printed, r.requirement.table.gamma[kind] / 100, 5e-5, True
        )
    rows.append(Row("Eq. 13 [kNm]", 2969.82, float(first.requirement.first_storey), 5e-4))
    tables = (
        (
            4,
            first,
            3120.5,
            (
                (3714.55, 4086.06, 3732.72, 2412.90),
                (1574.86, 270.83, -549.96, -645.90),
                (2644.71, 2178.45, 1591.38, 883.50),
            ),
        ),
        (
            6,
            second,
            4139.7,
            (
                (3227.60, 3820.75, 3635.66, 2412.90),
                (2319.05, 757.78, -284.65, -548.84),
                (2773.32, 2289.27, 1675.50, 932.03),
            ),
        ),
    )
    for number, one, provided, sums in tables:
        rows.append(Row(f"Table {number}, provided at storey 1 [kNm]", provided, one.requirement.base_sum, 2, True))
        for kind, printed in enumerate(sums):
            rows += each(
                f"Table {number}, type {kind + 1} [kNm]",
                _storeys(2),
                printed,
                one.requirement.by_type[1:, kind],
                2,
                True,
            )
    return [
        *rows,
        Row(
            "Columns, storeys 1 to 5",
            "HEB 340, HEB 340, HEB 340, HEB 320, HEB 280",
            ", ".join("/".join(set(row)) for row in r.frame.names("column")),
        ),
        Row("Global curve, alpha0", 4.0729, float(second.requirement.alpha0), 5e-4),
        Row("Global curve, slope [1/m]", 0.5293, float(second.requirement.gamma), 5e-4),
        Row("Exact multiplier", 4.0530, r.limit[1].alpha0, 5e-4),
        Row(
            "Exact multiplier, no axial interaction",
            4.0684,
            run(case_a_built(axial_interaction=False)).limit[1].alpha0,
            5e-4,
        ),
        Row(
            "Column hinges above the base",
            "storey 5 head, lines 2 3 4 5 6",
            "/".join({f"storey {s.member.storey + 1} {s.end}" for s in heads})
            + ", lines "
            + " ".join(str(s.member.place + 1) for s in heads),
        ),
    ]


def case_a_pushover():
    r = run(case_a_opensees())
    curve, sways = r.pushover[1].curve, (0.08, 0.16, 0.24, 0.32, 0.48, 0.64)
    rotations = curve.deformations_at(0.64)
    return [
        Row("Top displacement, first order [m]", 0.04118, r.elastic.top_displacement, 1e-3),
        Row("First period with P-Delta [s]", 1.042, r.elastic.modes.periods[0], 5e-3),
        *each(
            "Pushover multiplier",
            [f"{d} m" for d in sways],
            (1.899, 2.930, 3.548, 3.631, 3.662, 3.645),
            map(curve.alpha_at, sways),
            5e-3,
        ),
        Row("Hinges at 0.64 m", 61, len(rotations), 0.02),
        Row("Largest plastic rotation at 0.64 m", 0.0487, max(rotations.values()), 0.02),
    ]


def case_b_assessment():
    rows = []
    for forces, (alpha, gamma, uy, uu, peak) in {
        (400, 400): (0.7996, 0.1667, 0.0492, 0.2995, 623.2),
        (266.67, 533.33): (0.6551, 0.250, 0.048, 0.2170, 511.1),
    }.items():
        r, label = run(case_b(forces)), f"{forces[0]} and {forces[1]} kN"
        rows += [
            Row(f"Multiplier, {label}", alpha, r.limit[1].alpha0, 5e-4),
            Row(f"Slope [1/m], {label}", gamma, r.limit[1].gamma, 5e-3),
            Row(f"uy [m], {label}", uy, r.bilinear[1].yield_displacement, 0.01),
            Row(f"uu [m], {label}", uu, r.bilinear[1].ultimate_displacement, 0.01),
            Row(f"Pushover peak against SAP2000 [kN], {label}", peak, r.pushover[1].curve.base_shear.max(), 5e-3),
            Row(
                f"Roof span hinge from the windward end [m], {label}",
                0.26,
                4 * r.limit[1].span_hinges[0].position,
                0.005,
                True,
            ),
        ]
    limits = {str(hinge.site): at for hinge, at in run(case_b()).bilinear[1].hinge_limits}
    table_4 = {
        "column storey 1, line 1, base": 0.2995,
        "column storey 1, line 2, base": 0.2995,
        "column storey 1, line 3, base": 0.2995,
        "column storey 1, line 2, head": 0.2995,
        "beam storey 1, bay 1, left end": 0.4953,
        "beam storey 1, bay 2, right end": 0.3150,
        "column storey 2, line 2, foot": 0.3873,
        "column storey 2, line 2, head": 0.3873,
    }
    return rows + each("Table 4 [m]", table_4, table_4.values(), map(limits.get, table_4), 0.01)


def case_c_sections():
    ordinary, strong = run(case_c("ordinary")), run(case_c("global"))

    def xi(results):
        return next(float(step) for step in results.trilinear.steps if step.formula.symbol == "xi")

    return [
        Row("xi, global", 0.06129, xi(strong), 1e-3),
        Row("xi, ordinary", 0.6255, xi(ordinary), 1e-3),
        Row("Global slope [1/m]", 0.530, strong.mechanisms[0].gamma, 1e-3),
        Row("Governing mechanism, ordinary", "soft storey 3", ordinary.mechanism),
        Row("Its slope [1/m]", 3.729, ordinary.trilinear.gamma, 1e-3),
        Row("delta_1 against OpenSees [m], global", 0.02636, strong.elastic.top_displacement, 5e-3),
        Row("delta_1 against OpenSees [m], ordinary", 0.06047, ordinary.elastic.top_displacement, 5e-3),
    ]


def _capacities(curve, forces, masses, ground):
    """Spectral capacities by method, and the equivalent system's m*, Gamma and T*."""
    checks = spectral_checks(curve, forces, masses, dict.fromkeys(LIMIT_STATES, en1998_1.spectrum(0.25, ground)))
    gamma = checks[0].steps[0]
    by_method = {method: [c.capacity_g for c in checks if c.method == method] for method in (ADRS, NASSAR_KRAWINKLER)}
    return by_method, (gamma.inputs["m_star"], float(gamma), checks[0].period)


# delta_1, delta_y, alpha_y, alpha0, gamma_s, xi, H0, and the critical member's rotation capacity and demand
PRINTED_C = {
    "ordinary": (0.06305, 0.2602, 4.128, 5.219, 3.729, 0.6255, 3.5, 0.04454, 0.07693),
    "special": (0.03814, 0.1802, 4.736, 7.989, 1.006, 0.1971, 14.0, 0.033699, 0.04587),
    "global": (0.02684, 0.1602, 5.999, 10.149, 0.53, 0.06129, 24.5, 0.02971, 0.01774),
}
_EXPECTED_C = {
    "ordinary": (
        (4.203, 0.265, 0.5327, 0.4193, 1.436),
        (0.353, 0.360, 0.569, 0.569),
        (0.575, 0.575),
        (0.05773, 0.07047),
    ),
    "special": (
        (7.405, 0.2824, 0.7605, 0.5901, 1.117),
        (0.404, 0.634, 1.324, 1.324),
        (1.353, 1.353),
        (0.03345, 0.05469),
    ),
    "global": ((9.760, 0.2620, 0.8947, 1.188, 0.937), (0.511, 0.835, 2.852, 3.787), (2.959, 3.908), (0.01887, 0.01849)),
}


def case_c_printed():
    rows = []
    for kind, (delta_1, delta_y, alpha_y, alpha0, gamma, xi, height, capacity, demand) in PRINTED_C.items():
        figures, adrs, nassar, rotations = _EXPECTED_C[kind]
        curve, delta_c = moment.corners(delta_1, delta_y, alpha_y, alpha0, gamma, xi)
        end = float(moment.ultimate(delta_c, capacity, demand, height))
        cut = replace(curve, points=cut_at(curve.points, gamma, end))
        found, (mass, participation, period) = _capacities(
            cut, np.array(FORCES_C), np.array([57.98] * 6 + [61.94]), "B"
        )
        given = {"delta_y": delta_y, "H_0": height, "alpha_max": curve.alpha_max, "alpha_y": alpha_y, "gamma_s": gamma}
        fitted = [mechanism_rotation(kind, critical, 7, 4, xi, **given) for critical in (False, True)]
        labels = ("alpha_max", "delta_B [m]", "delta_C [m]", "delta_D [m]", "T* [s]", "m* [t]", "Gamma")
        obtained = (curve.alpha_max, curve.points["B"].displacement, delta_c, end, period, mass, participation)
        rows += each(kind, labels, (*figures, 224.75, 1.4381), obtained, 3e-3)
        rows += each(f"{kind}, ADRS [g]", LIMIT_STATES, adrs, found[ADRS], 3e-3)
        rows += each(f"{kind}, Nassar-Krawinkler [g]", LIMIT_STATES[2:], nassar, found[NASSAR_KRAWINKLER][2:], 3e-3)
        rows += each(f"{kind}, rotation", ("Eq. 13", "Eq. 14"), rotations, fitted, 3e-3)
    return rows


# base shear, mode shape, delta_1, point A, K', delta_B, alpha0, gamma_s, xi, H0
_PRINTED_D = {
    "global": (
        2363.8,
        (0.2398, 0.4795, 0.7193, 1),
        0.0255,
        Point(1.6577, 0.0426),
        23.4964,
        0.07438,
        2.598,
        0.285,
        1.945191,
        14,
    ),
    "special": (
        3533.3,
        (0.1598, 0.3197, 0.4795, 0.6394, 0.7992, 1),
        0.06133,
        Point(0.9311, 0.0571),
        13.044,
        0.1171,
        1.763,
        0.185,
        0.47899,
        21,
    ),
}
_EXPECTED_D = {
    "global": (691.65, 1.343, 0.543, 2.504, 0.08163, 0.12445, 0.430, 0.668, 1.017, 0.980),
    "special": (958.97, 1.405, 0.811, 1.727, 0.1192, 0.18667, 0.249, 0.465, 0.739, 0.813),
}


def case_d_printed():
    rows = []
    for kind, (shear, shape, delta_1, first, slope, delta_b, alpha0, gamma, xi, height) in _PRINTED_D.items():
        alpha_y = first.alpha + slope * (delta_b - first.displacement)
        curve = braced.corners(delta_1, first, slope, alpha_y, alpha0, gamma, xi, kind)
        end = float(braced.drift_limit(Delta_LS=0.026874, h=3.5, c_beta=0.86378, H_0=height))
        cut = replace(curve, points=cut_at(curve.points, gamma, end))
        masses = np.array([278.75] * (len(shape) - 1) + [290.64])
        found, system = _capacities(cut, shear * np.array(shape) / sum(shape), masses, "C")
        fully, _, life, near = found[NASSAR_KRAWINKLER]
        labels = (
            "m* [t]",
            "Gamma",
            "T* [s]",
            "alpha_max",
            "delta_C [m]",
            "delta_D [m]",
            *(f"Nassar-Krawinkler {state} [g]" for state in ("FO", "LS", "NC")),
            "ADRS NC [g]",
        )
        obtained = (*system, curve.alpha_max, curve.points["C"].displacement, end, fully, life, near, found[ADRS][3])
        rows += each(kind, labels, _EXPECTED_D[kind], obtained, 5e-3)
    return rows


def _periods(name, project, expected, tolerance):
    obtained = run(project).elastic.modes.periods[: len(expected)]
    return each(name, [f"T{n + 1} [s]" for n in range(len(expected))], expected, obtained, tolerance)


def published_frames():
    seven = published.seven_storey()
    return [
        *_periods("JRC, outer columns weak", published.jrc("weak"), (1.0601, 0.3328), 5e-3),
        *_periods("JRC, all columns strong", published.jrc("strong"), (0.9878, 0.3027), 5e-3),
        *_periods("SAC Los Angeles", published.sac(), (1.01, 0.327, 0.172), 0.03),
        *_periods("Seven storeys", seven, (1.2732, 0.4313, 0.2420), 1e-3),
        Row("Seven storeys, roof sway [in]", 1.45076, run(seven).elastic.top_displacement / published.INCH, 1e-3),
    ]


def eight_ways():
    return [row for name, way in published.EIGHT_WAYS.items() for row in _periods(name, *way, 5e-3)]


REAL_FRAMES = {"Published frames": published_frames, "One frame, eight ways": eight_ways}
CASES = {
    "Five-storey design (Montuori et al., 2015)": case_a_design,
    "The same frame against OpenSees 3.7": case_a_pushover,
    "Two-storey assessment (Greco et al., 2020)": case_b_assessment,
    "Seven-storey frames, from their sections (Montuori et al., 2021)": case_c_sections,
    "Seven-storey frames, from the printed inputs (Montuori et al., 2021)": case_c_printed,
    "Braced frames, from the printed inputs (Montuori et al., 2022)": case_d_printed,
}
