"""The main sheets of a results workbook, which follow the summary in a checker's order."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...results import AnyResults, Results
from ...tables import abridged, checks, detailing, devices, index, inputs, mechanisms, members, schedule, verdict
from ...tables.folding import merged
from ...tables.summary import grouped_tables, headline, seismic_code
from ...tables.table import Column, Table
from ...tables.tpmc import inequalities
from ...text import msg
from ..blocks import Callout, Paragraph, Verdict
from ..charts import frame as charts
from . import parts
from .page import Quantities, Sheet, SheetBlock

MAIN = (  # verbatim
    "R Schedule", "R Added", "R Actions", "R Analysis", "R Check summary", "R Collapse", "R Joints", "R Detailing",
    "R Supports",
)  # fmt: skip
_OF_UNLIKE_TABLES = ("R Schedule", "R Added", "R Analysis", "R Collapse", "R Joints", "R Supports")
SCHEDULE_TITLE = msg("Schedules and bill of steel")
ANALYSIS_TITLE = msg("Modes, base shears and drifts")
COLLAPSE_TITLE = msg("Collapse mechanism and pushover")
SUPPORTS_TITLE = msg("Reactions and foundations")


def arranged(sheets: Sequence[Sheet]) -> list[Sheet]:
    """The main sheets, and behind them the rest, as sheets of detail."""
    main = sorted((sheet for sheet in sheets if sheet.name in MAIN), key=lambda sheet: MAIN.index(sheet.name))
    main = [replace(sheet, spans=sheet.name in _OF_UNLIKE_TABLES) for sheet in main]
    return [*main, *(replace(sheet, detail=True) for sheet in sheets if sheet.name not in MAIN)]


def check_summary(results: AnyResults) -> Sheet:
    blocks: list[SheetBlock] = [
        Verdict(headline(results), results.passed),
        Paragraph(msg("A utilisation passes up to 1. A result of 'met' or 'not met' does not decide."), "note"),
        *(checks.governing(tables, title) for title, tables in grouped_tables(results)),
        Callout(msg("Checks not made"), tuple(results.not_made), "caution"),
    ]
    return Sheet("R Check summary", msg("Each check, where it is highest"), blocks)  # verbatim


def collapse(results: AnyResults, pushover: Sequence[SheetBlock], mechanism: Sequence[SheetBlock]) -> list[SheetBlock]:
    """The limit states stand before the `pushover`, and they lead unless the structure is new."""
    states = [index.mechanisms(results), verdict.verdict(results), *pushover]
    return [*mechanism, *states] if results.purpose == "new" else [*states, *mechanism]


def of_frame(results: Results) -> Iterator[Sheet]:
    """Those that only gather what its sheets of detail hold."""
    yield Sheet("R Schedule", SCHEDULE_TITLE, list(_schedule(results)))
    yield Sheet("R Analysis", ANALYSIS_TITLE, list(_analysis(results)))
    if not verdict.why_no_verdict(results):
        weakest = [verdict.weakest_members(results)] if results.strengthening else []
        mechanism = [mechanisms.limit_analysis(results), mechanisms.certificate(results), inequalities(results)]
        yield Sheet("R Collapse", COLLAPSE_TITLE, collapse(results, [*weakest, charts.capacity(results)], mechanism))
    yield Sheet("R Supports", SUPPORTS_TITLE, [*parts.foundations(results), detailing.reactions_by_case(results)])


def _schedule(results: Results) -> Iterator[Table]:
    frame = results.frame
    yield from (abridged.schedule(results), devices.links(results))
    joints = members.bays(frame.layout), members.lines(frame.layout), members.joints(frame), members.bases(frame)
    yield from (merged(table) for table in joints if table.rows)
    yield schedule.bill_of_steel(frame)


def _analysis(results: Results) -> Iterator[SheetBlock]:
    quake = results.earthquake
    rows = [
        (msg("Code"), seismic_code(results)),
        (msg("Method"), quake.method),
        (msg("Behaviour factor"), quake.behaviour_factor),
        (Column(msg("Base shear"), "kN").header, quake.base_shear),
        (msg("Second-order amplifier"), quake.amplifier),
    ]
    yield Quantities(Table.of(msg("Seismic analysis for the checks"), [msg("Quantity"), msg("Value")], rows))
    yield from (inputs.modes(results), checks.modal_shears(results), checks.drifts(results))
    yield from (checks.wind_sways(results), charts.drifts(results))
