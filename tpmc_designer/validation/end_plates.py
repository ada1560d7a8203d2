"""Whether an end plate that is entered by its dimensions can be read, and fits its beam and its column."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

from ..errors import Problem
from ..model.beam_ends import PlatedEnd, plated_ends
from ..model.building import Building
from ..model.job import Job
from ..model.project import JointRow, Project
from ..sections import Section
from ..sections.shapes import MM
from ..structure.end_plates import BOLT_CLASSES, EnteredPlate, bolts_cell, plate_cell, rows_cell
from ..structure.joints import JointType
from ..text import msg
from .joints import end_named, rows_that_give

_Fault = tuple[str, str, str]  # the column, what was found, and how to mend it
_PLATE, _BOLTS, _ROWS = "End plate", "Bolts", "Bolt rows"  # verbatim
_ELSEWHERE = msg("Check the dimensions. If they are right, enter its Moment and Stiffness in place of the End plate.")


def _unread(label: str, text: object, mend: str) -> _Fault:
    if not text:
        return label, msg("{label} is missing.", label=label), mend
    return label, msg("{label} is '{text}'.", label=label, text=str(text)[:60]), mend


def _cell_faults(row: JointRow) -> Iterator[_Fault]:
    if row.kind != "beam" or row.type in ("pinned", "RBS"):
        found = msg("An end plate is given, but it describes only a beam's rigid or semi-rigid joint.")
        yield (
            _PLATE if row.end_plate else _ROWS,
            found,
            msg("Enter beam under Kind and empty Type, or empty this cell."),
        )
        return
    if not plate_cell(row.end_plate):
        mend = msg(
            "Enter its height, width and thickness, how far it reaches above the beam, and the throats at the flanges "
            "and the web, in mm: 600x240x15, 85 above, welds 8/5. You may add stiffeners 12, and then a steel."
        )
        yield _unread(_PLATE, row.end_plate, mend)
    if not bolts_cell(row.bolts):
        mend = msg(
            "Enter their size from M12 to M36, their class, and the gauge in mm: M24 10.9 at 120. The classes are "
            "{classes}.",
            classes=", ".join(BOLT_CLASSES),
        )
        yield _unread(_BOLTS, row.bolts, mend)
    if not rows_cell(row.bolt_rows):
        mend = msg("Enter each row's distance from the top of the plate, in mm and in order: 50, 135, 215, 535.")
        yield _unread(_ROWS, row.bolt_rows, mend)


def row_problems(job: Job) -> Iterator[Problem]:
    for number, row in enumerate(job.joint_rows, 1):
        for column, found, mend in _cell_faults(row) if row.end_plate or row.bolt_rows else ():
            yield Problem(found, mend, "Joints", row=number, column=column)


def _misfit(entered: EnteredPlate, beam: Section, column: Section) -> tuple[str, str] | None:
    """The column of the sheet, and what does not fit."""
    from ..codes import en1993_1_8  # it loads NumPy, which reading a workbook does not need

    plate, bolts, depth, flange = entered.plate, entered.bolts, beam.h / MM, beam.tf / MM
    hole, weld = bolts.diameter + 1, math.sqrt(2) * plate.flange_throat
    edge, clear, below = en1993_1_8.LEAST_EDGE * hole, hole / 2 + weld, [row - plate.above for row in entered.rows]
    halves = [row for row in below if row < depth / 2], [depth - row for row in below if row >= depth / 2]
    webs = max(column.tw / MM + 1.6 * column.r / MM, beam.tw / MM + 2 * math.sqrt(2) * plate.web_throat)
    faults = (
        (
            plate.height - plate.above < depth - 1 or plate.width < beam.b / MM - 1,
            _PLATE,
            msg("it does not cover the beam"),
        ),
        (
            min(entered.rows[0], plate.height - entered.rows[-1]) < edge,
            _ROWS,
            msg("a row is too near the plate's end, or beyond it"),
        ),
        (
            min(b - a for a, b in pairwise(entered.rows)) < en1993_1_8.LEAST_PITCH * hole,
            _ROWS,
            msg("two rows are too close"),
        ),
        (
            any(-clear < row < flange + clear for half in halves for row in half),
            _ROWS,
            msg("a row lies on a flange of the beam"),
        ),
        (
            not all(0 < len(half) <= en1993_1_8.MOST_ROWS for half in halves),
            _ROWS,
            msg("each half of the beam needs one to six rows"),
        ),
        (any(sum(row < 0 for row in half) > 1 for half in halves), _ROWS, msg("two rows lie outside one flange")),
        (
            min(plate.width, column.b / MM) - bolts.gauge < 2 * edge,
            _BOLTS,
            msg("the bolts are too near the side of the plate or of the column"),
        ),
        (bolts.gauge < webs + hole, _BOLTS, msg("the bolts are too near the web")),
    )
    return next(((label, why) for holds, label, why in faults if holds), None)


def _fault(job: Project | Building, end: PlatedEnd) -> _Fault | None:
    named = end_named(job, (end.key, end.side))
    if not (end.beam.section and end.column and end.column.section):
        found = msg("An End plate is given for {end}, but that beam or its column is to be designed.", end=named)
        return _PLATE, found, msg("Enter both sections, or leave that joint out of this row.")
    beam, column = (job.catalogue.find(name) for name in (end.beam.section, end.column.section))
    cut = end.beam.joints[end.side].type is JointType.RBS
    if cut or end.weak or any(each.shape != "I" or each.unknown for each in (beam, column)):
        found = msg(
            "An End plate must join a plain I beam to the flange of an I column, and {end} does not.", end=named
        )
        return (
            _PLATE,
            found,
            msg("Enter that joint's Moment and Stiffness in a row of its own, or leave it out of this one."),
        )
    if not (misfit := _misfit(end.plate, beam, column)):
        return None
    told = {"end": named, "beam": beam.name, "column": column.name, "why": misfit[1]}
    return misfit[0], msg("The end plate does not fit {end} ({beam} on {column}): {why}.", **told), _ELSEWHERE


def fit_problems(job: Project | Building) -> Iterator[Problem]:
    """The first fault of each row."""
    rows, faults = rows_that_give(job, "end_plate"), dict[int, _Fault]()
    for end in plated_ends(job):
        if (number := rows[end.key, end.side]) not in faults and (fault := _fault(job, end)):
            faults[number] = fault
    for number, (column, found, mend) in sorted(faults.items()):
        yield Problem(found, mend, "Joints", row=number, column=column)
