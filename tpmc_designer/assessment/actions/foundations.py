"""The design actions on each foundation, with their working (EN 1998-1 4.4.2.6; NTC 2018 7.2.5).

The seismic action is the code's. It is enveloped with every gravity and wind state, and for a frame that is not new
with the pushovers up to the target. What the full mechanism could deliver is worked beside it, and is not enveloped.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ...codes import en1998_1
from ...codes.clauses import cite
from ...elements.brace import brace_forces_at_design_sway, mechanism_law
from ...elements.restrained import cyclic_hardening, greatest_hardening
from ...model.formula import Array, Calculation, Formula, steps
from ...model.frame import KINDS, Layout
from ...text import msg
from ...tpmc.dissipation import brace_sway_axial, diagonal_forces, dissipation_of
from ...tpmc.mechanisms import base_moments
from ..evaluation import Evaluation
from .behaviour import code_of, ductility_class, is_dissipative, material_overstrength
from .internal_forces import support_forces
from .reactions import support_label, support_lines

_CLAUSE = "EN 1998-1 4.4.2.6"
_DELIVERED = "1.1 * gamma_ov * CF"
_SEISMIC = (
    Formula("N_FE", "N_G + k_F * N_E", "kN", "", msg("Compression in the earthquake")),
    Formula("T_FE", "max(0, k_F * T_E - N_G)", "kN", "", msg("Uplift in the earthquake")),
    Formula("V_FE", "V_G + k_F * V_E", "kN", "", msg("Shear in the earthquake")),
    Formula("M_FE", "M_G + k_F * M_E", "kNm", "", msg("Moment in the earthquake")),
)
_ENVELOPE = (
    Formula("N_Fd", "max(N_FE, N_env)", "kN", "", msg("Compression on the foundation")),
    Formula("T_Fd", "max(T_FE, T_env)", "kN", "", msg("Uplift on the foundation")),
    Formula("V_Fd", "max(V_FE, V_env)", "kN", "", msg("Shear on the foundation")),
    Formula("M_Fd", "max(M_FE, M_env)", "kNm", "", msg("Moment on the foundation")),
)
_MECHANISM = (
    Formula("N_Fm", f"N_G + {_DELIVERED} * N_mec", "kN", "", msg("Compression from the full mechanism")),
    Formula("T_Fm", f"max(0, {_DELIVERED} * T_mec - N_G)", "kN", "", msg("Uplift from the full mechanism")),
    Formula("V_Fm", f"V_G + {_DELIVERED} * V_mec", "kN", "", msg("Shear from the full mechanism")),
    Formula("M_Fm", f"{_DELIVERED} * M_base", "kNm", "", msg("Moment from the full mechanism")),
)
_factor = Formula("k_F", "gamma_Rd * max(1, min(q, Omega))", "", _CLAUSE, msg("Factor on the earthquake's reactions"))


class Actions(NamedTuple):
    compression: float  # kN
    uplift: float  # 0 if it stays in compression
    shear: float
    moment: float  # kNm


@dataclass(frozen=True)
class Foundation:
    """Envelopes of every design situation, which need not act together."""

    line: float  # from 0; 0.5 is the middle of bay 1, where a V meets the ground
    gravity: float  # compression in the gravity combination, kN
    compression: float
    uplift: float  # 0 if it stays in compression
    shear: float
    moment: float
    steps: tuple[Calculation, ...] = ()
    seismic: Actions | None = None  # the code's seismic action alone
    mechanism: Actions | None = None  # what a dissipative frame's full mechanism could deliver, with overstrength

    @property
    def label(self) -> str:
        return support_label(self.line + 1)


def _mechanism_stresses(evaluation: Evaluation) -> Array:
    """`[case, stress]`: the axial forces that the global mechanism adds to gravity, for sway each way.

    A compression diagonal has either just buckled, or has what is left to it at the design sway.
    """
    layout, t, braces = evaluation.layout, evaluation.structure.topology, evaluation.structure.braces
    stresses = np.zeros((2, 2, t.size))
    stresses[..., t.axial] = dissipation_of(evaluation.frame).column_sway
    if len(braces):
        plain = mechanism_law(braces)
        law, spent = plain.hardened(cyclic_hardening(layout)), brace_forces_at_design_sway(layout, plain)
        partners = brace_forces_at_design_sway(layout, law), law.buckling_force
        for case, compression in zip(stresses, partners, strict=True):
            case[:, t.axial] += brace_sway_axial(layout, law.yield_force - plain.yield_force, compression - spent)
            case[:, [t.rising, t.falling]] = diagonal_forces(layout, law.yield_force, compression)
    return stresses.reshape(4, -1)


def _delivered(evaluation: Evaluation) -> dict[str, Array]:
    """The columns' share of the base shear is not settled by the mechanism, so it is read from the pushovers."""
    layout, frame = evaluation.layout, evaluation.frame
    vertical, horizontal, _ = support_forces(layout, _mechanism_stresses(evaluation))
    cases = (*evaluation.pushovers("forces").values(), *evaluation.verdict.cases)
    shears = (support_forces(layout, case.whole.stresses_until(layout.design_sway))[1] for case in cases)
    pushed = np.vstack([each - each[0] for each in shears])
    bases = np.zeros(evaluation.structure.topology.size)
    plastic = evaluation.structure.columns.plastic_moment[layout.graph.bases] * (frame.dog_bones or 1.0)
    bases[evaluation.structure.topology.column_foot[layout.graph.bases]] = base_moments(layout, plastic)
    return {
        "N_mec": vertical.max(axis=0, initial=0), "T_mec": (-vertical).max(axis=0, initial=0),
        "V_mec": np.abs(np.vstack([horizontal, pushed])).max(axis=0),
        "M_base": np.abs(support_forces(layout, bases)[2]),
    }  # fmt: skip


def _largest(layout: Layout, stresses: Array, suffix: str, drift: Array | float = 0.0) -> dict[str, Array]:
    """Compression N, uplift T, shear V and moment M at each support, over some states."""
    vertical, horizontal, moment = support_forces(layout, stresses, drift)
    values = (vertical, -vertical, np.abs(horizontal), np.abs(moment))
    return {f"{name}_{suffix}": each.max(axis=0, initial=0.0) for name, each in zip("NTVM", values, strict=True)}


def _overstrength(evaluation: Evaluation) -> Array:
    """Omega of the part that yields above each support (EN 1998-1 4.4.2.6(4) to (7)).

    That is the braces beside it; else its own base, if fixed; else the beams.
    """
    layout, demands, columns = evaluation.layout, evaluation.demands, evaluation.structure.columns
    forces, bases = demands.forces["column"], layout.graph.bases
    braces, beams = (float(omega or 0.0) for omega in (demands.brace_overstrength, demands.beam_overstrength))
    braces *= greatest_hardening(layout)
    resistance = columns.moment_resistance(np.maximum(forces["N_G"] - forces["N_E"], 0.0))[bases]
    own = base_moments(layout, resistance * (evaluation.frame.dog_bones or 1.0)) / np.maximum(
        forces["M_foot"][bases], 1e-9
    )
    graph = layout.graph
    braced = graph.braced_columns[bases]
    bent = np.where(graph.fixed_bases, own, beams * graph.moment_heads[bases])
    at_points = np.full(len(graph.points), braces)
    at_points[bases] = np.where(braced, braces, np.where(bent > 0, bent, max(braces, beams)))
    return at_points[graph.supports]


def seismic_factor(evaluation: Evaluation) -> Calculation | float:
    layout, q = evaluation.layout, evaluation.earthquake.behaviour_factor
    if not is_dissipative(layout):
        return 1.0
    if factors := code_of(layout).foundation_overstrength:
        return factors[ductility_class(layout)]
    return _factor(gamma_Rd=en1998_1.foundation_overstrength(q), q=q, Omega=_overstrength(evaluation))


def foundations(evaluation: Evaluation) -> tuple[Foundation, ...]:
    layout, settings, states = evaluation.layout, evaluation.layout.settings, evaluation.states
    clause, at_rest = cite(settings.code, _CLAUSE), support_forces(layout, states.at_rest.stresses[0])
    others, drift = states.combinations.stresses, states.combinations.ground_drift
    if layout.purpose != "new":
        others = np.vstack([others, evaluation.at_target.brittle])
        drift = np.pad(drift, (0, len(others) - len(drift)))
    given: dict[str, Any] = {"N_G": at_rest[0], "V_G": np.abs(at_rest[1]), "M_G": np.abs(at_rest[2])}
    given |= _largest(layout, states.shaking.states.stresses, "E") | _largest(layout, others, "env", drift)
    given |= {"k_F": seismic_factor(evaluation), "CF": settings.confidence_factor}
    given["gamma_ov"] = max(material_overstrength(layout, kind) for kind in KINDS if layout.members(kind))

    def worked(formulas: tuple[Formula, ...], **more: Any) -> list[Calculation]:
        return [replace(formula, clause=clause)(**given, **more) for formula in formulas]

    seismic = worked(_SEISMIC)
    design = worked(_ENVELOPE, **{action.formula.symbol: action for action in seismic})
    mechanism = worked(_MECHANISM, **_delivered(evaluation)) if is_dissipative(layout) else []
    gravity = _largest(layout, states.gravity.stresses, "U")["N_U"]

    def foundation(k: int, line: float) -> Foundation:
        def actions(some: list[Calculation]) -> Actions:
            return Actions(*(float(action.value[k]) for action in some))

        working = steps(*(action.at(k) for action in (*design, *mechanism)))
        beside = actions(mechanism) if mechanism else None
        return Foundation(line, float(gravity[k]), *actions(design), working, actions(seismic), beside)

    return tuple(foundation(k, line) for k, line in enumerate(support_lines(layout)))


def foundations_note(evaluation: Evaluation) -> str:
    layout = evaluation.layout
    if not is_dissipative(layout):
        source = msg("The frame is of low ductility, so the seismic action is that of the analysis.")
    elif code_of(layout).foundation_overstrength:
        source = msg(
            "The seismic action is {factor:.2f} times the analysis. The code also allows what the members above "
            "can deliver, or an analysis of the frame as non-dissipative.",
            factor=seismic_factor(evaluation),
        )
    else:
        source = msg(
            "The seismic action is the analysis times γRd Ω, with Ω of the part that yields above the support, and "
            "no more than q."
        )
    also = (
        msg("gravity and wind") if layout.purpose == "new" else msg("gravity, wind and the pushovers up to the target")
    )
    return msg(
        "{clause}. {source} The values envelop it with {also}, and need not act together.",
        clause=cite(layout.settings.code, _CLAUSE),
        source=source,
        also=also,
    )
