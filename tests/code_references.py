"""Reference values of code clauses, from other public implementations and published worked examples.

The sources are streng, eurocodepy, steelsnakes, norma-ntc and xgb-rhomut; the worked examples are Simoes (JRC, 2014),
Gardner and Nethercot, and SCI P364.
"""

from dataclasses import replace

import numpy as np

from tests.references import Row, each
from tpmc_designer.assessment.curves.trilinear.curve import strength_reduction
from tpmc_designer.codes import en1993_1_1, en1998_1, ntc2018
from tpmc_designer.codes.en1993_1_1 import E, G
from tpmc_designer.sections import Catalogue
from tpmc_designer.sections.steels import GRADES, MPA

CLOSE = 1e-4
FACTORS = {"gamma_M1": 1.0, "CF": 1.0}
CM2, CM3, CM4 = 1e-4, 1e-6, 1e-8


def spectra():
    rows = []
    for kind, ground, ag, period, damping, expected in (
        (1, "A", 0.25, 0.1, 5, 0.5), (1, "B", 0.35, 0.4, 5, 1.05), (1, "C", 0.25, 1, 5, 0.43125),
        (1, "D", 0.25, 3, 5, 0.15), (1, "E", 0.25, 0.8, 2, 0.65364), (1, "B", 0.35, 0.3, 30, 0.5775),
        (2, "C", 0.1, 0.05, 5, 0.2625), (2, "D", 0.1, 0.6, 5, 0.225), (2, "E", 0.1, 2, 5, 0.03),
    ):  # fmt: skip
        obtained = en1998_1.spectrum(ag, ground, kind, damping).elastic(period)
        rows.append(
            Row(f"EC8 Se [g], type {kind} {ground}, ag {ag}, T {period}, {damping}%", expected, float(obtained), CLOSE)
        )
    for kind, ground, ag, period, q, expected in (
        (1, "B", 0.35, 0, 4, 0.28), (1, "C", 0.25, 0.1, 4, 0.18568), (1, "B", 0.35, 0.4, 6.5, 0.16154),
        (1, "C", 0.25, 1, 4, 0.10781), (1, "B", 0.35, 1.5, 6.5, 0.07), (1, "D", 0.25, 2.5, 1.5, 0.144),
        (2, "B", 0.1, 0.5, 2, 0.084375),
    ):  # fmt: skip
        obtained = en1998_1.spectrum(ag, ground, kind).design(period, q)
        rows.append(
            Row(f"EC8 Sd [g], type {kind} {ground}, ag {ag}, T {period}, q {q}", expected, float(obtained), CLOSE)
        )
    high, low = (0.261, 2.364, 0.347), (0.05, 2.6, 0.28)
    for site, ground, topography, period, damping, expected in (
        (high, "A", "T1", 0.05, 5, (1, 1, 0.41489)), (high, "B", "T2", 0.3, 5, (1.1532, 1.3593, 0.85383)),
        (high, "C", "T1", 1, 5, (1.3298, 1.489, 0.42392)), (high, "D", "T1", 3, 5, (1.4745, 2.122, 0.1968)),
        (low, "E", "T4", 0.8, 10, (1.6, 1.9135, 0.15924)),
    ):  # fmt: skip
        s = ntc2018.spectrum(*site, ground, topography, damping)
        obtained = (s.soil / ntc2018.TOPOGRAPHY[topography], s.tc / site[2], s.elastic(period))
        rows += each(f"NTC {ground} {topography}, T {period}", ("Ss", "Cc", "Se [g]"), expected, obtained, CLOSE)
    for life, expected in ((50, (30.107, 50.289, 474.56, 974.79)), (75, (45.161, 75.434, 711.84, 1462.2))):
        obtained = [ntc2018.return_period(state, life) for state in ntc2018.EXCEEDANCE]
        rows += each(f"NTC return period, VR {life}", ("SLO", "SLD", "SLV", "SLC"), expected, obtained, CLOSE)
    return rows


def seismic_clauses():
    masses, levels = np.array([1000, 1000, 800]) / 9.81, np.array([3.5, 7, 10.5])
    shear = en1998_1.base_shear(
        delta=1, S_d=0.15, g=9.81, m=masses.sum(), lambda_=en1998_1.mass_correction(0.6, 0.5, 3)
    )
    theta = en1998_1.second_order_index(P_tot=6000, d_r=0.04, V_tot=450, h=3.5)
    short = {"T_star": 0.3, "T_C": 0.5}
    rows = [
        *each(
            "Storey force [kN]",
            (1, 2, 3),
            (66.111, 132.22, 158.67),
            en1998_1.storey_forces(float(shear), masses, levels),
            CLOSE,
        ),
        *each(
            "Second order",
            ("theta", "amplifier"),
            (0.15238, 1.1798),
            (theta, en1998_1.second_order_amplifier(theta=theta)),
            CLOSE,
        ),
        Row("N2 qu at ductility 4", 2.8, float(en1998_1.reduction_short(mu=4, **short)), CLOSE),
        Row("N2 dt/det at qu 2.8", 1.4286, float(en1998_1.target_short(Gamma=1, d_star_et=1, q_u=2.8, **short)), CLOSE),
        Row("Highest q, X bracing", 4.0, en1998_1.basic_behaviour_factor("braced", False, "DCH", 3, 0)),
    ]
    for mu, period, constants, expected in (
        (4, 0.2, (), 2.475), (4, 0.5, (), 3.6171), (4, 1, (), 4.2189), (2, 2, (), 2.0504), (4, 1, (0.8, 0.29), 4.6546),
    ):  # fmt: skip
        label = f"Nassar-Krawinkler R, mu {mu}, T {period}{', 10% hardening' * bool(constants)}"
        rows.append(Row(label, expected, float(strength_reduction(mu, period, *constants)), CLOSE))
    return rows


def _reduced(area, b, tf, wpl, fy, axial):
    a = en1993_1_1.web_share(A=area, b=b, t_f=tf)
    return en1993_1_1.reduced_moment(M_pl_Rd=wpl * fy * MPA, N_Ed=axial, N_pl_Rd=area * fy * MPA, a=a), a


def _shear(name, area):
    section = replace(Catalogue().find(name), area=area)
    return en1993_1_1.shear_area(section) * 1e6, en1993_1_1.shear_resistance(
        A_v=en1993_1_1.shear_area(section), f_d=355 * MPA
    )


def section_clauses():
    grades = (("S235", 50, 215), ("S275", 40, 275), ("S355", 40, 355), ("S355", 41, 335), ("S450", 20, 440))
    rows = [Row(f"fy [MPa], {g}, {t} mm", fy, GRADES[g].yield_strength(t / 1e3) / MPA) for g, t, fy in grades]
    for axial, bending, expected in ((0, 150, 1), (400, 120, 2), (600, 100, 3), (600, 0, 4)):
        obtained = en1993_1_1.web_class(0.2486, 0.0071, 53.8 * CM2, 8360 * CM4, 355 * MPA, axial, bending)
        rows.append(Row(f"Web class, IPE 300, N {axial}, M {bending}", expected, int(obtained)))
    flanges = [en1993_1_1.flange_class(0.3, 0.0085, 0.014, 0.027, fy * MPA) for fy in (235, 275, 355)]
    tubes = [en1993_1_1.compression_class(Catalogue().find("CHS 168.3x5"), fy * MPA) for fy in (275, 355)]
    rho = en1993_1_1.shear_reduction(V_Ed=400, V_pl_Rd=_shear("IPE 300", 53.8 * CM2)[1])
    sheared = en1993_1_1.bending_with_shear(
        W_y=628 * CM3, W_pl=628 * CM3, rho=rho, h_w=0.2786, t_w=0.0071, f_d=355 * MPA
    )
    rows += [
        *each("Flange class, HEA 300", ("S235", "S275", "S355"), (1, 2, 3), flanges, 0),
        *each("Class, CHS 168.3x5", ("S275", "S355"), (1, 2), tubes, 0),
        *each("IPE 300", ("Av [mm2]", "Vpl [kN]"), (2567, 526.12), _shear("IPE 300", 53.8 * CM2), CLOSE),
        *each("IPE 300 under 400 kN of shear", ("rho", "MV [kNm]"), (0.27098, 209.69), (rho, sheared), CLOSE),
        *each("Simoes Ex. 2", ("Av [mm2]", "Vpl [kN]"), (4269, 875.0), _shear("IPE 400", 84.46 * CM2), 1e-3),
        Row("Simoes Ex. 2, Mpl [kNm]", 464.0, float(en1993_1_1.plastic_moment(W_pl=1307 * CM3, f_d=355 * MPA)), 1e-3),
        Row(
            "Gardner Ex. 6.6, MN [kNm]", 425.3, float(_reduced(0.0125, 0.1928, 0.0196, 2230 * CM3, 265, 1400)[0]), 1e-3
        ),
    ]
    for n, expected in ((0.1, (663.5, 308.89)), (0.3, (526.41, 306.68)), (0.6, (300.8, 238.65))):
        strong, a = _reduced(0.01491, 0.3, 0.019, 1869 * CM3, 355, n * 0.01491 * 355 * MPA)
        weak = en1993_1_1.reduced_moment_weak_axis(M_pl_z_Rd=870.1 * CM3 * 355 * MPA, n=n, a=a)
        rows += each(f"HEB 300, n {n}", ("MN,y [kNm]", "MN,z [kNm]"), expected, (strong, weak), CLOSE)
    return rows


def _strut(area, inertia, fy, length, curve):
    """Slenderness, chi, resistance and critical load."""
    given = {
        "A": area * CM2,
        "I_z": inertia * CM4,
        "f_y": fy * MPA,
        "L_cr": length,
        "alpha_z": en1993_1_1.IMPERFECTION[curve],
    }
    slenderness, resistance = en1993_1_1.flexural_buckling("z", **given, **FACTORS)
    return float(slenderness), float(resistance.inputs["chi_z"]), float(resistance), float(slenderness.inputs["N_cr_z"])


def _rolled(slenderness, curve, f=1.0):
    phi = en1993_1_1.rolled_phi(alpha_LT=en1993_1_1.IMPERFECTION[curve], lambda_bar_LT=slenderness)
    return float(en1993_1_1.rolled_reduction(Phi_LT=phi, lambda_bar_LT=slenderness, f=f))


def _interaction(plastic, twists, n_y, n_z, slender_y, slender_z, c_my, c_mz, c_lt):
    """kyy, kyz, kzy, kzz."""
    given = {
        "n_y": n_y,
        "n_z": n_z,
        "lambda_bar_y": slender_y,
        "lambda_bar_z": slender_z,
        "C_my": c_my,
        "C_mz": c_mz,
        "C_m": c_lt,
    }
    k_yy, k_zz = float(en1993_1_1.k_yy[plastic](**given)), float(en1993_1_1.k_zz[plastic](**given))
    twisting = en1993_1_1.k_zy_stocky if plastic and slender_z < en1993_1_1.STOCKY else en1993_1_1.k_zy[plastic]
    k_zy = twisting(**given) if twists else en1993_1_1.k_zy_restrained[plastic](k_yy=k_yy)
    return k_yy, en1993_1_1.k_yz[plastic](k_zz=k_zz), k_zy, k_zz


def buckling_clauses():
    rows, factors = [], ("kyy", "kyz", "kzy", "kzz")
    for slenderness, expected in (
        (0.5, (0.95132, 0.92427, 0.88422, 0.84299, 0.77932)), (1, (0.72534, 0.6656, 0.59702, 0.53994, 0.46709)),
        (1.3, (0.50529, 0.47034, 0.42688, 0.38882, 0.33854)), (2, (0.2323, 0.22289, 0.20946, 0.19618, 0.17663)),
    ):  # fmt: skip
        obtained = [en1993_1_1.reduction_factor("y", slenderness, alpha) for alpha in en1993_1_1.IMPERFECTION.values()]
        rows += each(f"chi at slenderness {slenderness}", en1993_1_1.IMPERFECTION, expected, obtained, CLOSE)
    beam = {"E": E, "G": G, "I_z": 603.8 * CM4, "I_t": 20.12 * CM4, "I_w": 125900e-12, "L": 6}
    tube, slender = _strut(73.7, 5073, 355, 4, "a"), np.sqrt(404 / 355.7)
    f = float(en1993_1_1.rolled_modification(k_c=2.65**-0.5, lambda_bar_LT=slender))
    y, z = _strut(58.7, 4570, 275, 5, "b"), _strut(58.7, 1550, 275, 5, "c")
    rows += [
        *each(
            "IPE 300 strut", ("slenderness", "Nb [kN]"), (1.2712, 557.59), _strut(53.8, 604, 235, 4, "b")[::2], CLOSE
        ),
        Row("Mcr [kNm], uniform moment", 90.471, float(en1993_1_1.critical_moment(**beam, C_1=1)), CLOSE),
        Row(
            "Mcr [kNm], top-flange load",
            78.714,
            float(en1993_1_1.critical_moment_loaded(**beam, C_1=1.127, C_2=0.454, z_g=0.15)),
            CLOSE,
        ),
        Row("chi_LT, general case", 0.6656, float(en1993_1_1.reduction_factor("LT", 1.0, 0.21)), CLOSE),
        *each(
            "chi_LT, rolled", (0.6, 1.0, 2.0), (0.91711, 0.69967, 0.25), [_rolled(s, "b") for s in (0.6, 1, 2)], CLOSE
        ),
        *each(
            "Stable length [mm], psi",
            (1, 0, -1),
            (2158.5, 3700.3, 6167.2),
            en1993_1_1.stable_length(75.8, 355 * MPA, np.array([1, 0, -1])),
            CLOSE,
        ),
        *each(
            "Simoes Ex. 1",
            ("slenderness", "chi", "Nb [kN]"),
            (0.75, 0.69, 4186.2),
            _strut(170.9, 9690, 355, 4.335, "c")[:3],
            0.01,
        ),
        *each("Gardner Ex. 6.7", ("chi", "Nb [kN]", "Ncr [kN]"), (0.88, 2297, 6571), tube[1:], 5e-3),
        *each(
            "SCI P364 Ex. 3",
            ("slenderness", "chi_LT", "f", "Mb [kNm]"),
            (1.07, 0.60, 0.83, 291),
            (slender, _rolled(slender, "c"), f, 404 * _rolled(slender, "c", f)),
            0.01,
        ),
        *each(
            "SCI P364 Ex. 11",
            ("chi_y", "chi_z", *factors),
            (0.80, 0.47, 0.73, 0.75, 0.78, 1.25),
            (y[1], z[1], *_interaction(True, True, 590 / y[2], 590 / z[2], y[0], z[0], 0.6, 0.6, 0.6)),
            0.015,
        ),
    ]
    for label, inputs, expected in (
        ("class 1, B.2", (True, True, 0.3, 0.45, 0.5, 0.9, 0.9, 0.6, 0.6), (0.981, 0.5544, 0.88429, 0.924)),
        ("class 1, B.2, stocky", (True, True, 0.3, 0.32, 0.25, 0.35, 0.4, 0.6, 0.4), (0.406, 0.37152, 0.92533, 0.6192)),
        ("class 1, B.1", (True, False, 0.4, 0.6, 1.2, 1.5, 0.9, 0.9, 0.9), (1.188, 0.9936, 0.7128, 1.656)),
        ("class 3, B.1", (False, False, 0.3, 0.45, 0.5, 0.9, 0.9, 0.6, 0.6), (0.981, 0.7458, 0.7848, 0.7458)),
    ):
        rows += each(f"Annex B, {label}", factors, expected, _interaction(*inputs), CLOSE)
    return rows


CLAUSES = {
    "Spectra": spectra,
    "Seismic analysis": seismic_clauses,
    "Cross-sections": section_clauses,
    "Buckling": buckling_clauses,
}
