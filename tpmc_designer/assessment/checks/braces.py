"""The checks of a brace that need only its own section and forces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...codes import en1998_1
from ...elements.members import Members
from ...model.bracing import X
from ...model.check_ids import Case, Rule
from ...model.checks import SEISMIC, CheckTable
from ...model.formula import Array, Calculation, choose
from ...model.frame import Layout, Member
from ...text import msg
from ..actions.behaviour import by_links_alone, code_of, is_dissipative, yielding_class
from ..actions.effects import compressed_braces
from .brace_ends import brace_end_checks
from .tables import DIMENSIONS, Forces, Tables, situations

_PRACTICAL_SLENDERNESS = 3.0  # of a brace that is chosen for DCL: about L / i = 250
_BOTH_AXES = ("iz",)


def unloaded(layout: Layout) -> Forces:
    """Forces under which only the checks of a brace's proportions remain."""
    return dict.fromkeys(("N_Ed", "N_c"), np.zeros(len(layout.graph.patterns)))


def brace_buckling(braces: Members) -> tuple[Calculation, Calculation]:
    """The slenderness of the gross section and the buckling resistance, each about the axis where it is worse."""
    factor, effective = braces.layout.settings.brace_buckling_factor, braces.effective(braces.compression_class)
    gross = [braces.buckling(axis, factor) for axis in "yz"]
    (slender_y, about_y), (slender_z, about_z) = gross
    if effective is not braces:
        about_y, about_z = (effective.buckling(axis, factor)[1] for axis in "yz")
    return choose(slender_y.value > slender_z.value, slender_y, slender_z), choose(
        about_y.value < about_z.value, about_y, about_z
    )


def _proportion_checks(
    table: Tables, braces: Members, slenderness: Calculation, choosing: bool
) -> Iterator[CheckTable]:
    layout, clause, (least, most) = braces.layout, "EN 1998-1 6.7.3(1)", en1998_1.BRACE_SLENDERNESS_RANGE
    allowed, bare = yielding_class(layout), ~braces.restrained & ~layout.graph.linked[braces.index]
    if not bare.any():
        return
    yield table.of_class(Rule.BRACE_CLASS.id, "EN 1998-1 Table 6.3", braces, braces.compression_class, allowed)
    if layout.storeys > 2 or choosing:
        yield table(
            Rule.BRACE_SLENDERNESS_UPPER.id, clause, slenderness, most, "", bare, graded=False, needs=_BOTH_AXES
        )
    crossed = np.array([pattern == X for pattern in layout.graph.patterns])[braces.index]
    if layout.storeys > 2 and crossed.any():
        yield table(
            Rule.BRACE_SLENDERNESS_LOWER.id, clause, least, slenderness, where=crossed, graded=False, needs=_BOTH_AXES
        )
    if ratios := code_of(layout).brace_wall_ratios:
        hollow = np.array([ratios.get(section.shape, 0.0) for section in braces.sections])
        ratio = np.maximum(braces.h, braces.b) / braces.tw * (hollow > 0)
        yield table(Rule.BRACE_WALL_SLENDERNESS.id, "NTC 2018 7.5.5", ratio, hollow, graded=False, needs=DIMENSIONS)


def brace_checks(
    braces: Members, forces: Forces, subjects: Sequence[Member], every_row: bool = True, choosing: bool = False
) -> Iterator[CheckTable]:
    """`N` is a diagonal's tension, and `N_c` its compression where that counts.

    The code sets no slenderness limit up to two storeys, nor in DCL. One is kept all the same when `choosing`.
    """
    layout, table = braces.layout, Tables(braces.layout.settings.code, subjects, every_row)
    (slenderness, buckling), squash = brace_buckling(braces), braces.symbols["N_pl_Rd"]
    compressed, dissipative = compressed_braces(layout)[braces.index] & ~braces.restrained, is_dissipative(layout)

    def strength(tension: Array, compression: Array) -> Array:
        """A restrained brace has the same both ways."""
        return np.maximum(tension, braces.restrained * compression)

    def buckles(case: Case, cited: str, force: str, group: str) -> Iterator[CheckTable]:
        if compressed.any():
            check, clause = Rule.BRACE_BUCKLING.under(case), cited + "EN 1993-1-1 6.3.1"
            yield table(check, clause, forces[force], buckling, "kN", compressed, group=group, needs=_BOTH_AXES)

    for suffix, case, group, cited in situations(forces, "N"):
        yield table(
            Rule.BRACE_STRENGTH.under(case),
            cited + "EN 1993-1-1 6.2.3",
            strength(forces[f"N_{suffix}"], forces[f"N_c_{suffix}"]),
            squash,
            "kN",
            group=group,
        )
        yield from buckles(case, cited, f"N_c_{suffix}", group)
    if compressed.any():
        yield table.local_buckling(braces, braces.flange_class, compressed)

    in_tension, in_compression = ("6.8.3", "6.8.3") if by_links_alone(layout) else ("6.7.3(5)", "6.7.3(6)")
    clause = f"EN 1998-1 {in_tension}" if dissipative else "EN 1998-1 6.1.2; EN 1993-1-1 6.2.3"
    yield table(
        Rule.BRACE_STRENGTH.id, clause, strength(forces.get("N_t", forces["N_Ed"]), forces["N_c"]), squash, "kN"
    )
    yield from buckles(Case.SEISMIC, f"EN 1998-1 {in_compression if dissipative else '6.1.2'}; ", "N_c", SEISMIC)
    yield from brace_end_checks(table, braces, forces)
    if dissipative:
        yield from _proportion_checks(table, braces, slenderness, choosing)
    elif choosing and not braces.restrained.all():
        yield table(
            Rule.BRACE_SLENDERNESS_UPPER.id, msg("for handling"), slenderness, _PRACTICAL_SLENDERNESS, graded=False
        )
