"""What the pages of more than one format show."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ...model.job import Job
from ...results import AnyResults, Results
from ...tables import capacity, checks, detailing, devices, inputs, loads, schedule, site
from ...tables.notices import Notice, Topic
from ...tables.summary import Summary
from ...tables.table import Column, Table
from ...tables.tpmc import (
    collapse_axial_forces,
    inequalities,
    pass_columns,
    required_sums,
    slopes,
    yielding_beams,
    yielding_braces,
)
from ...tables.verdict import why_no_verdict
from ...text import joined, msg
from ..blocks import Callout, Paragraph
from ..chart import Chart
from ..charts import frame as charts
from .page import DATA_SHEET, Contents, Finding, Gap, Shared, Sheet, Warnings, stamp


def notices(some: Iterable[Notice]) -> list[Callout | Warnings]:
    return [Warnings(n.items) if n.topic is Topic.WARNINGS else Callout(n.title, n.items, n.tone) for n in some]


def after_gaps(blocks: Iterable[Shared]) -> list[Shared]:
    return [each for block in blocks for each in (Gap(), block)]


def findings(summary: Summary) -> list[Finding]:
    return [Finding(part.title, part.outcome, part.lines, part.passed) for part in summary.deciding_parts]


def identity(project: Job) -> Iterator[Shared]:
    """Who, when, with what and from what."""
    settings, source, people = project.settings, project.source, []
    if settings.engineer:
        people.append(msg("Engineer: {name}", name=settings.engineer))
    if settings.job_number:
        people.append(msg("Job: {number}", number=settings.job_number))
    if people:
        yield Paragraph(joined("     ", people))
    if source:
        yield Paragraph(msg("{program_and_time}, from {file}", program_and_time=stamp(), file=source.path.name), "note")
        yield Paragraph(msg("SHA-256 of the input: {checksum}", checksum=source.sha256), "note")
    else:
        yield Paragraph(stamp(), "note")
    yield Gap()


def contents(sheets: Sequence[Sheet]) -> Iterator[Contents]:
    """The main sheets, and then any of detail."""
    main, behind = ([(s.name, s.title) for s in sheets if s.detail == detail] for detail in (False, True))
    (behind or main).append((DATA_SHEET, msg("The points of every chart")))
    columns = [Column(msg("Sheet")), Column(msg("What it holds"))]
    yield Contents(Table.of(msg("Result sheets"), columns, main))
    yield Contents(Table.of(msg("Sheets of detail, with pale blue tabs"), columns, behind))


def actions(results: Results) -> list[Table]:
    tables = (inputs.storeys, inputs.spectra, inputs.modes, checks.modal_shears)
    return [
        loads.area_loads(results.project),
        *(table(results) for table in tables),
        *site.every_table(results.project),
    ]


def steel(results: Results) -> list[Table]:
    return [schedule.bill_of_steel(results.frame), schedule.section_properties(results.frame)]


def details(results: AnyResults) -> list[Table]:
    """Without a verdict, only those that a condition names."""
    if why_no_verdict(results):
        return list(detailing.behind_conditions(results))
    restraints = (detailing.restraints, detailing.bottom_flanges, detailing.struts, detailing.column_restraints)
    each = detailing.flange_cuts, *restraints, detailing.connections, detailing.panels
    return [*devices.every_table(results), *(table(results) for table in each)]


def reactions(results: Results) -> list[Table]:
    return [detailing.reactions_by_case(results), detailing.reactions_by_combination(results)]


def foundations(results: Results) -> list[Table]:
    if why_no_verdict(results):
        return []
    return [detailing.foundations(results), detailing.mechanism_on_foundations(results)]


def tpmc(results: Results) -> list[Table]:
    """Of the final frame."""
    frame, dissipation = results.frame, results.dissipation
    return [
        inequalities(results),
        yielding_beams(frame, dissipation),
        yielding_braces(frame, dissipation),
        collapse_axial_forces(frame.layout, dissipation),
        slopes(results.requirement),
    ]


def passes(results: Results) -> Iterator[Table]:
    if closed := results.design.closed_form:
        for number, one in enumerate(closed.passes, 1):
            yield from (required_sums(one, number), pass_columns(one, number, closed.dissipation))


def closed_form_caveat(results: Results) -> str:
    is_final = results.project.settings.design_rule == "closed form"  # verbatim
    return "" if is_final else msg("Its sections are not the final ones.")


def approximate_curves(results: Results) -> list[Table]:
    trilinear = [capacity.trilinear_points(results)] if results.trilinear.calibrated else []
    return [*trilinear, capacity.bilinear(results)]


def adrs_charts(results: AnyResults, keys: Sequence[str]) -> list[Chart]:
    states = {state.key: state for state in results.limit_states}
    return [charts.adrs(results, states[key], alone=True) for key in keys]
