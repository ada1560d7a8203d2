"""The seismic actions on each foundation, with their working (EN 1998-1 4.4.2.6; NTC 2018 7.2.5).

A dissipative frame's foundations must outlast its hinges and diagonals. They get the greater of the design earthquake
raised by the capacity design factor, and of what the yielding members deliver with overstrength. A frame of low
ductility hands down the forces of its analysis.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..analysis.brace_law import brace_forces_at_design_sway, brace_law
from ..codes.clauses import cite
from ..model.formula import Array, Calculation, Formula, steps
from ..model.frame import KINDS
from ..tpmc.dissipation import brace_sway_axial, diagonal_forces, dissipation_of
from .behaviour import is_dissipative, material_overstrength
from .evaluation import Evaluation
from .internal_forces import support_forces
from .reactions import support_label, support_lines
from .states import LoadStates

_CLAUSE = "EN 1998-1 4.4.2.6"
_DELIVERED = "1.1 * gamma_ov * CF"
_RAISED = (
    Formula("N_Fd", f"N_G + max(k_cd * N_E, {_DELIVERED} * N_mec)", "kN", "", "Compression on the foundation"),
    Formula("T_Fd", f"max(0, max(k_cd * T_E, {_DELIVERED} * T_mec) - N_G)", "kN", "", "Uplift on the foundation"),
    Formula("V_Fd", f"V_G + max(k_cd * V_E, {_DELIVERED} * V_mec)", "kN", "", "Shear on the foundation"),
    Formula("M_Fd", f"{_DELIVERED} * M_base", "kNm", "", "Moment on the foundation"),
)
_AS_ANALYSED = (
    Formula("N_Fd", "N_G + N_E", "kN", "", "Compression on the foundation"),
    Formula("T_Fd", "max(0, T_E - N_G)", "kN", "", "Uplift on the foundation"),
    Formula("V_Fd", "V_G + V_E", "kN", "", "Shear on the foundation"),
    Formula("M_Fd", "M_G + M_E", "kNm", "", "Moment on the foundation"),
)


@dataclass(frozen=True)
class Foundation:
    """Envelopes, which need not act together."""

    line: float  # from 0; 0.5 is the middle of bay 1, where a V meets the ground
    gravity: float  # compression in the gravity combination, kN
    compression: float
    uplift: float  # 0 if it stays in compression
    shear: float
    moment: float
    steps: tuple[Calculation, ...] = ()

    @property
    def label(self) -> str:
        return support_label(self.line + 1)


def _mechanism_stresses(evaluation: Evaluation) -> Array:
    """`[case, stress]`: the axial forces that the global mechanism adds to gravity, for sway each way.

    A compression diagonal has either just buckled, or has what is left to it at the design sway.
    """
    layout, t, braces = evaluation.layout, evaluation.structure.topology, evaluation.structure.braces
    stresses = np.zeros((2, 2, t.size))
    stresses[..., t.axial] = dissipation_of(evaluation.frame).sway_axial.reshape(2, -1)
    if len(braces):
        law = brace_law(braces)
        spent = brace_forces_at_design_sway(layout, law)
        stresses[1][:, t.axial] += brace_sway_axial(layout, 0 * spent, law.buckling_force - spent).reshape(2, -1)
        for case, compression in zip(stresses, (spent, law.buckling_force), strict=True):
            case[:, [t.rising, t.falling]] = diagonal_forces(layout, law.yield_force, compression)
    return stresses.reshape(4, -1)


def _delivered(evaluation: Evaluation) -> dict[str, Array]:
    """The columns' share of the base shear is not settled by the mechanism, so it is read from the pushovers."""
    layout, frame = evaluation.layout, evaluation.frame
    vertical, horizontal, _ = support_forces(layout, _mechanism_stresses(evaluation))
    cases = (*evaluation.pushovers("forces").values(), *evaluation.verdict.cases)
    paths = [case.whole.stresses_until(layout.design_sway) - case.whole.stresses[0] for case in cases]
    pushed = support_forces(layout, np.vstack(paths))[1]
    bases = np.zeros(evaluation.structure.topology.size)
    plastic = evaluation.structure.columns.plastic_moment[: layout.lines] * (frame.dog_bones or 1.0)
    bases[evaluation.structure.topology.column_foot[: layout.lines]] = plastic
    return {
        "N_mec": vertical.max(axis=0, initial=0), "T_mec": (-vertical).max(axis=0, initial=0),
        "V_mec": np.abs(np.vstack([horizontal, pushed])).max(axis=0),
        "M_base": np.abs(support_forces(layout, bases)[2]),
    }  # fmt: skip


def foundations(states: LoadStates) -> tuple[Foundation, ...]:
    evaluation = states.evaluation
    layout, settings = evaluation.layout, evaluation.layout.settings
    gravity = support_forces(layout, states.seismic_gravity.stresses)
    swayed = evaluation.earthquake.amplifier * np.array([state.stresses for state in states.earthquake.values()])
    vertical, horizontal, moment = support_forces(layout, swayed)
    given = {
        "N_G": gravity[0], "V_G": np.abs(gravity[1]), "M_G": np.abs(gravity[2]),
        "N_E": vertical.max(axis=0, initial=0), "T_E": (-vertical).max(axis=0, initial=0),
        "V_E": np.abs(horizontal).max(axis=0), "M_E": np.abs(moment).max(axis=0),
    }  # fmt: skip
    formulas = _AS_ANALYSED
    if is_dissipative(layout):
        formulas, given = _RAISED, given | _delivered(evaluation)
    gamma = max(material_overstrength(layout, kind) for kind in KINDS if layout.members(kind))
    factors = {"k_cd": float(evaluation.demands.capacity_factor), "gamma_ov": gamma}
    actions = [
        replace(formula, clause=cite(settings.code, _CLAUSE))(**given, **factors, CF=settings.confidence_factor)
        for formula in formulas
    ]
    ultimate = support_forces(layout, states.ultimate.stresses)[0]

    def foundation(k: int, line: float) -> Foundation:
        own = [action.at(k) for action in actions]
        compression, uplift, shear, bending = map(float, own)
        return Foundation(line, float(ultimate[k]), compression, uplift, shear, bending, steps(*own))

    return tuple(foundation(k, line) for k, line in enumerate(support_lines(layout)))


def foundations_note(evaluation: Evaluation) -> str:
    layout = evaluation.layout
    source = (
        "They are the greater of the design earthquake times the capacity design factor, and of what the yielding "
        "members deliver with overstrength, the diagonals at the base included. So they can exceed the forces for "
        "which the column is checked."
        if is_dissipative(layout)
        else "The frame is of low ductility, so they are those of the design earthquake."
    )
    return f"{cite(layout.settings.code, _CLAUSE)}. Seismic values are envelopes, and need not act together. {source}"
