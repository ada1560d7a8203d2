"""6.6: moment frames."""

from __future__ import annotations

from ...model.formula import Formula
from ...text import msg
from ..en1990 import EFFECTS
from ._formula import formula

HINGE_AXIAL_RATIO = 0.15
JOINT_ROTATION = {"DCM": 0.025, "DCH": 0.035}  # rad; 6.6.4(3)
beam_moment = Formula(
    "M_Ed", "max(M_G + M_E, M_span)", "kNm", "EN 1998-1 6.6.2", msg("Beam moment, at an end or in the span")
)
axial_limit = Formula("N_lim", "k * N_pl_Rd", "kN", "", msg("Axial limit"))
half_shear = Formula("V_lim", "0.5 * V_pl_Rd", "kN", "EN 1998-1 6.6.2, 6.6.3", msg("Shear limit"))
hinge_shear = formula("V_Ed", "V_G + 2 * CF * M_pl_Rd / L", "kN", "6.6.2(2)", msg("Beam shear with both hinges formed"))
cut_hinge_shear = Formula(
    "V_Ed", "V_G + 2 * CF * M_RBS_Rd / L_h", "kN", "EN 1998-1 6.6.2(2)", msg("Beam shear with both cuts hinging")
)
joint_hinge_shear = Formula(
    "V_Ed", "V_G + 2 * CF * M_end / L_h", "kN", "EN 1998-1 6.6.2(2)", msg("Beam shear with its joints hinging")
)
beam_overstrength = formula("Omega", "M_pl_Rd / (M_G + M_E)", "", "6.6.3(1)", msg("Overstrength of the most used beam"))
base_overstrength = formula("Omega", "M_N_Rd / (M_G + M_E)", "", "6.6.3(1)", msg("Overstrength of the most used base"))
capacity_factor = formula(
    "k_cd", "max(1, 1.1 * gamma_ov * CF * Omega)", "", "6.6.3(1), 6.7.4(1)", msg("Capacity design factor")
)
frame_factor = formula(
    "k_cd", "max(k_braces, min(q, 1.1 * gamma_ov * CF * Omega))", "", "6.6.3(1)",
    msg("Capacity design factor on the bending of a dual frame's columns"),
)  # fmt: skip
amplified_effects = {
    symbol: Formula(f"{symbol}_Ed", f"{symbol}_G + k_cd * {symbol}_E", unit, "EN 1998-1 6.6.3(1), 6.7.4(1)", title)
    for symbol, unit, title in EFFECTS
}
# A building's column. Its axial force comes from the frames along x, and from those along y.
frames_axial_force = {
    axis: Formula(f"N_E_{axis}", "max(k_cd * N_E, N_mec)", "kN", "EN 1998-1 6.6.3(1), 6.7.4(1)", title)
    for axis, title in (
        ("x", msg("Axial force from the frames along x, no less than their mechanism gives")),
        ("y", msg("Axial force from the frames along y, no less than their mechanism gives")),
    )
}
shared_axial_force = Formula(
    "N_Ed", "N_G + N_E_x + N_E_y", "kN", "EN 1998-1 4.3.3.5.1", msg("Axial force, from the frames of both directions")
)
amplified_moments = {
    axis: Formula(f"M_{axis}_Ed", "M_G + k_cd * M_E", "kNm", "EN 1998-1 6.6.3(1), 6.7.4(1)", title)
    for axis, title in (("y", msg("Moment about the strong axis")), ("z", msg("Moment about the weak axis")))
}
