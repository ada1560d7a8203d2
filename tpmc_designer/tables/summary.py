"""The result in a few lines."""

from __future__ import annotations

from ..results import Results
from .table import Column, Table, utilisation


def headline(results: Results) -> str:
    if results.passed:
        proved = ", and the mechanism is proved global" if results.certificate.passed else ""
        return f"PASS: every check is satisfied{proved}."
    failed = sum(not table.passed for table in results.check_tables)
    return (
        f"FAIL: {failed} of {len(results.check_tables)} kinds of check {'is' if failed == 1 else 'are'} not satisfied."
    )


def governing_check(results: Results) -> str:
    check = results.governing_checks[0]
    return f"{check.name}, {check.member}: {Column('', '', 3).text(utilisation(check.utilisation))}"


def key_figures(results: Results) -> Table:
    frame, layout, design = results.frame, results.frame.layout, results.design
    system = "X-braced frame" if layout.braced else "moment frame"
    size = f"{layout.storeys} storey{'s' * (layout.storeys > 1)}, {layout.bays} bay{'s' * (layout.bays > 1)}"
    rule = layout.settings.design_rule
    rows: list[tuple] = [
        ("Frame", f"{system}, {size}, {layout.settings.steel_grade}", ""),
        (
            "Task",
            f"designed by the '{rule}' rule" if design.closed_form else f"assessed as it stands ('{rule}' rule)",
            "",
        ),
        ("Steel mass", round(frame.steel_mass), "kg"),
    ]
    if rule == "code" and design.closed_form_mass:
        rows.append(("Steel mass of the closed form", round(design.closed_form_mass), "kg"))
        rows.append(
            ("Change from the closed form", round(100 * (frame.steel_mass / design.closed_form_mass - 1), 1), "%")
        )
    rows += [
        ("Collapse mechanism", results.mechanism, ""),
        ("Proved global", "yes" if results.certificate.passed else "no", ""),
        ("Base shear of the forces", results.action.forces.sum(), "kN"),
        ("Collapse multiplier", min(collapse.alpha0 for collapse in results.limit.values()), ""),
        ("First period", results.elastic.modes.periods[0], "s"),
        ("Analysis for the checks", results.earthquake.method, ""),
        ("Capacity / demand at LS (risk index)", results.verdict.risk_index, ""),
        ("Governing check", governing_check(results), ""),
    ]
    return Table.of("Key figures", ["Quantity", "Value", "Unit"], rows)
