"""Allegato A of the decree of 14 January 2008, to which 3.2 refers: the hazard between the nodes and the periods."""

from __future__ import annotations

from ...model.formula import Formula
from ...text import msg

_CLAUSE = "NTC 2018 3.2"

between_periods = Formula(
    "p", "p_a * (T_R / T_a)**(ln(p_b / p_a) / ln(T_b / T_a))", "", _CLAUSE, msg("Parameter at the return period")
)
between_nodes = Formula(
    "p", "(p_1 / d_1 + p_2 / d_2 + p_3 / d_3 + p_4 / d_4) / (1 / d_1 + 1 / d_2 + 1 / d_3 + 1 / d_4)", "", _CLAUSE,
    msg("Parameter at the site"),
)  # fmt: skip
