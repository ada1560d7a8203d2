"""The pages of a time history or an IDA: its workbook, its terminal summary and its pages in the walkthrough."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import assert_never

from ...dynamic.results import DynamicResults, HistoryResults, IdaResults
from ...model.frame import KINDS
from ...model.project import Project
from ...tables import dynamic, dynamic_members, inputs, members, schedule, settings
from ...tables import dynamic_history as history
from ...tables import dynamic_ida as ida
from ...tables import dynamic_inputs as given
from ...tables.building import actions
from ...tables.building import members as of_building
from ...text import joined, msg
from ..blocks import Heading, Paragraph, Verdict
from ..chart import Chart
from ..charts import dynamic as charts
from . import parts
from .page import SUMMARY_SHEET, Gallery, Gap, Listing, Quantities, ScreenBlock, Sheet, SheetBlock, TerminalBlock

Either = HistoryResults | IdaResults
_MOST_SAMPLES = 2000  # rows of one history in the workbook
_MOST_ROWS = 80  # of a table in the walkthrough


def sheets(results: Either) -> list[Sheet]:
    """The summary first. A chart leaves out the lines of single records that another sheet holds."""
    name = results.project.name
    match results:
        case HistoryResults():
            title = msg("{project}: time-history analysis", project=name)
            others = [*_history_sheets(results), *_shared_sheets(results), *_record_sheets(results)]
        case IdaResults():
            title = msg("{project}: incremental dynamic analysis", project=name)
            others = [*_ida_sheets(results), *_shared_sheets(results)]
        case _:
            assert_never(results)
    return [Sheet(SUMMARY_SHEET, title, list(_summary_sheet(results, others))), *others]


def _summary_sheet(results: Either, others: Sequence[Sheet]) -> Iterator[SheetBlock]:
    notices = dynamic.notices(results)
    yield from parts.identity(results.project)
    yield from _opening(results)
    yield from parts.notices(notice for notice in notices if notice.leads)
    yield dynamic.limit_states(results)
    yield from parts.notices(notice for notice in notices if not notice.leads)
    yield Quantities(dynamic.key_figures(results))
    if isinstance(results, HistoryResults):
        yield history.peaks(results).pick("record", "outcome", *["along"] * bool(results.calculation), "roof", "drift")
    yield from parts.contents(others)


def _opening(results: Either) -> tuple[Verdict, Paragraph]:
    return Verdict(dynamic.headline(results), results.passed), Paragraph(dynamic.purpose(results))


def _history_sheets(results: HistoryResults) -> Iterator[Sheet]:
    worst = dynamic_members.worst_diagonals(results), dynamic_members.brittle_parts(results)
    response = [history.peaks(results), history.yielding(results), *(table for table in worst if table.rows)]
    response.append(history.solution_checks(results))
    yield Sheet("R Response", msg("Peaks, yielding and energy"), response)
    if (storeys := history.storey_peaks(results)).rows:
        profiles = [charts.drift_profiles(results, axis) for axis in range(len(results.fits))]
        yield Sheet("R Drift", msg("Peak and residual storey drifts"), [*profiles, storeys])
    if (diagonals := dynamic_members.diagonals(results)).rows:
        yield Sheet("R Braces", msg("Every diagonal that yields or buckles, under each record"), [Listing(diagonals)])
    if (hinges := dynamic_members.hinges(results)).rows:
        yield Sheet("R Hinges", msg("Every plastic hinge, under each record"), [Listing(hinges)])
    yield Sheet("R Roof", msg("Roof sway against time"), _roofs(results))


def _roofs(results: HistoryResults) -> list[Chart]:
    return [chart for run in results.runs for chart in charts.roofs(run)]


def _record_sheets(results: HistoryResults) -> Iterator[Sheet]:
    for number, run in enumerate(results.runs, 1):
        series = history.time_series(run, _MOST_SAMPLES)
        yield Sheet(f"R History {number}", series.title, [Listing(series)])  # verbatim


def _ida_sheets(results: IdaResults) -> Iterator[Sheet]:
    yield Sheet("R IDA", msg("IDA curves and collapse"), [charts.ida_curves(results), ida.collapses(results)])
    title = msg("The intensity at each limit state, and at the first column hinge")
    yield Sheet("R Thresholds", title, [Listing(ida.thresholds(results))])
    title = msg("Fragility at each limit state")
    yield Sheet("R Fragility", title, [charts.fragility(results), ida.fragilities(results)])
    yield Sheet(
        "R Fractiles",
        msg("16, 50 and 84% fractiles"),
        [charts.fractiles(results, each_record=False), ida.fractile_curves(results)],
    )
    yield Sheet("R Points", msg("Every point of the IDA curves"), [Listing(ida.ida_points(results))])


def _shared_sheets(results: DynamicResults) -> Iterator[Sheet]:
    title = msg("The records, against the code spectrum")
    spectra = charts.every_spectrum(results, each_record=False)
    yield Sheet("R Records", title, [*spectra, *given.compatibilities(results), given.records(results)])
    title = msg("The response spectrum of each record")
    for axis, name in enumerate(("R Spectra x", "R Spectra y") if results.calculation else ("R Spectra",)):  # verbatim
        yield Sheet(name, given.of_axis(results, axis, title), [Listing(given.spectra(results, axis))])
    if found := results.calculation:
        tables = [
            of_building.column_schedule(found),
            given.sections_of(found, "beam"),
            given.sections_of(found, "brace"),
        ]
        tables += [
            of_building.own_joints(found),
            actions.steels(found),
            actions.floor_loads(found),
            actions.masses(found),
        ]
        tables += [given.modes(results), given.site(results), settings.of_shaking(results)]
        yield Sheet("R Building", msg("The building, its loads and its settings"), tables)
        return
    project, frame = results.project, results.frame
    assert isinstance(project, Project)
    tables = [schedule.section_grid(frame, kind) for kind in KINDS if frame.layout.members(kind)]
    tables += [
        members.bays(frame.layout),
        members.lines(frame.layout),
        members.steels(frame),
        *members.exceptions(frame),
    ]
    tables += [given.storeys(results), inputs.beam_loads(project), inputs.column_loads(project), given.modes(results)]
    tables += [given.site(results), inputs.own_spectrum(project), settings.of_shaking(results)]
    yield Sheet("R Frame", msg("The frame, its loads and its settings"), tables)


def terminal_summary(results: Either) -> Iterator[TerminalBlock]:
    (verdict, purpose), states = _opening(results), dynamic.limit_states(results)
    brief = replace(states.with_columns([0, *range(2, len(states.columns))]), note="")
    yield from (Heading(results.project.name), purpose, Quantities(dynamic.key_figures(results)))
    yield from (*_by_record(results), Gap(), brief)
    yield Gap()
    yield from parts.notices(dynamic.notices(results))
    yield from (Gap(), verdict)


def _by_record(results: Either) -> Iterator[TerminalBlock]:
    """The cause of a collapse is a sentence, which a column of the terminal cannot hold."""
    table = dynamic.by_record(results)
    if not (isinstance(results, HistoryResults) and results.collapses):
        yield from (Gap(), table)
        return
    yield from (Gap(), table.without("outcome"))
    yield from (Paragraph(f"{run.record.name}: {history.outcome_of(run)}") for run in results.runs)


def screen_summary(results: Either) -> Iterator[ScreenBlock]:
    """The same story as page one of their report, with their tables before the plain notes."""
    tables, notices = dynamic.tables(results), dynamic.notices(results)
    yield from _opening(results)
    yield from parts.after_gaps(parts.notices(notice for notice in notices if notice.tone != "plain"))
    yield from (table for table in tables if len(table.rows) <= _MOST_ROWS)
    yield from parts.after_gaps(parts.notices(notice for notice in notices if notice.tone == "plain"))
    if long := [table.title for table in tables if len(table.rows) > _MOST_ROWS]:
        yield Gap()
        yield Paragraph(msg("The exported workbook also has: {tables}.", tables=joined("; ", long)), "note")


def gallery(results: Either) -> Gallery:
    match results:
        case HistoryResults():
            return Gallery([*_roofs(results), *charts.every_spectrum(results)])
        case IdaResults():
            return Gallery([charts.fractiles(results), *charts.every_spectrum(results)])
        case _:
            assert_never(results)
