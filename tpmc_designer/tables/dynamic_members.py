"""Tables of what time histories do to the members: hinges, diagonals and brittle parts."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..assessment.pushover.brittle import Failure
from ..assessment.pushover.limits import held_to_en1998_3
from ..dynamic.results import HistoryResults, RecordHistory
from ..model.checks import Joint
from ..model.frame import Member
from ..text import msg, sentences
from .columns import RECORD, RESULT, SECTION, UTILISATION
from .table import Column, Table, outcome, utilisation

MM = 1000.0
_FAILURES = {
    Failure.NET_SECTION: msg("Net sections of braces"),
    Failure.CONNECTION: msg("Brace connections"),
    Failure.STRUT: msg("Beams as struts"),
    Failure.SHEAR: msg("Shear of members"),
    Failure.PANEL: msg("Web panels"),
}


def _section(results: HistoryResults, member: Member) -> str:
    return (results.calculation.steelwork if results.calculation else results.frame).section(member).name


def _worst_first(run: RecordHistory, numbers: np.ndarray) -> list[int]:
    return sorted(numbers.tolist(), key=lambda n: -run.damage.utilisations["LS"][n])


def hinges(results: HistoryResults) -> Table:
    columns = [
        RECORD, msg("Hinge"), SECTION, Column(msg("Opens at"), "s", 2), Column(msg("Peak rotation"), "rad", 5),
        Column(msg("Cumulative"), "rad", 5), Column(msg("Final"), "rad", 5),
        Column(msg("Capacity at {state}", state=results.name("LS")), "rad", 4), UTILISATION,
    ]  # fmt: skip
    rows = (
        (run.record.name, (r := run.response).sites[n], _section(results, r.sites[n].member), r.first_yield[n],
         r.peak_rotations[n], r.cumulative_rotations[n], r.final_rotations[n], run.damage.capacities["LS"][n],
         utilisation(run.damage.utilisations["LS"][n]))
        for run in results.runs
        for n in _worst_first(run, run.response.hinges)
    )  # fmt: skip
    note = msg("A positive final rotation sags a beam, or opens a column's right face.")
    biaxial = results.calculation and msg(
        "A column's rotation joins those about both axes, and is judged about the axis on which it turns most."
    )
    return Table.of(msg("Plastic hinges"), columns, rows, sentences(note, biaxial))


def _diagonal_columns(results: HistoryResults) -> list[Column | str]:
    at = results.name("LS")
    return [
        msg("Diagonal"), SECTION, Column(msg("Elongation"), "mm", 1),
        Column(msg("Its capacity at {state}", state=at), "mm", 1), Column(msg("Shortening"), "mm", 1),
        Column(msg("Its capacity at {state}", state=at), "mm", 1), Column(msg("Left longer by"), "mm", 1), UTILISATION,
    ]  # fmt: skip


def _diagonal_note(results: HistoryResults) -> str:
    counts = msg("Both count, but a tension-only diagonal has no limit in shortening.")
    if not held_to_en1998_3(results.frame.layout):
        counts = msg("In a new structure only the elongation counts.")
    return sentences(
        msg("Elongation and shortening are the inelastic peaks, from the original length (EN 1998-3 Tables B.2, B.3)."),
        counts,
    )


def _diagonal_row(results: HistoryResults, run: RecordHistory, n: int, figures: np.ndarray) -> tuple:
    """`figures` are its elongation, its shortening, its lengthening and its utilisation."""
    site, (stretched, shortened, longer), damage = run.response.sites[n], MM * figures[:3], run.damage
    in_compression = (shortened, MM * damage.shortening_capacities["LS"][n])
    if not (shortened or run.response.buckled[n]):
        in_compression = (None, None)
    return (
        site, _section(results, site.member), stretched, MM * damage.capacities["LS"][n], *in_compression, longer,
        utilisation(figures[3]),
    )  # fmt: skip


def _figures(run: RecordHistory) -> np.ndarray:
    r = run.response
    return np.array([*np.abs(r.extreme_rotations), r.lengthening, run.damage.utilisations["LS"]])


def diagonals(results: HistoryResults) -> Table:
    """Each one that yields or buckles, under each record."""

    def rows() -> Iterator[tuple]:
        for run in results.runs:
            figures = _figures(run)
            for n in _worst_first(run, run.response.braces):
                yield run.record.name, *_diagonal_row(results, run, n, figures[:, n])

    return Table.of(msg("Diagonals"), [RECORD, *_diagonal_columns(results)], rows(), _diagonal_note(results))


def worst_diagonals(results: HistoryResults, most: int = 12) -> Table:
    """By the values that count over the records."""
    figures = results.design(_figures)
    found = {n: run for run in results.every_run for n in run.response.braces.tolist()}
    worst = sorted(found, key=lambda n: (-figures[3, n], -figures[1, n]))
    rows = (_diagonal_row(results, found[n], n, figures[:, n]) for n in worst[:most])
    over = msg("Each figure is the mean over the records.")
    if not results.uses_mean:
        over = msg("Each figure is the largest over the records.")
    more = len(worst) > most and msg(
        "These are the worst of {count} that yield or buckle; the workbook has them all.", count=len(worst)
    )
    note = sentences(_diagonal_note(results), len(results.runs) > 1 and over, more)
    return Table.of(msg("Diagonals that yield or buckle"), _diagonal_columns(results), rows, note)


def brittle_parts(results: HistoryResults) -> Table:
    def rows() -> Iterator[tuple]:
        for failure, name in _FAILURES.items():
            if runs := [run for run in results.every_run if failure in run.damage.brittle]:
                run = max(runs, key=lambda run: run.damage.brittle[failure].utilisation)
                used, member = run.damage.brittle[failure]
                part = Joint(member.storey, member.place) if failure is Failure.PANEL else member
                yield name, part, run.record.name, utilisation(used), outcome(used <= 1)

    note = msg(
        "The worst of any record counts, and a failure is collapse. As in the pushover, these parts also bear the "
        "forces of a structure that the confidence factor has not weakened, and a connection those of its brace's "
        "overstrength."
    )
    columns = [msg("Check"), msg("Worst part"), RECORD, UTILISATION, RESULT]
    return Table.of(msg("Brittle parts"), columns, rows(), note)
