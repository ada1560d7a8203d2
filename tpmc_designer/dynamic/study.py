"""Time history and incremental dynamic analysis: design the frame, choose the records, shake it, judge it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from importlib.util import find_spec
from typing import Any, TypeVar

from ..analysis.history.convergence import converged
from ..analysis.history.solver import DynamicModel
from ..assessment.actions.behaviour import provided
from ..assessment.evaluation import Evaluation
from ..assessment.notes.assumed import assumed
from ..errors import InputError, Problem, SolverError, TpmcError
from ..model.formula import Array
from ..model.frame import Frame
from ..model.progress import Progress, silent
from ..model.project import Project, RecordFile
from ..records.artificial import artificial_records
from ..records.compatibility import compatibility, target_spectrum
from ..records.reader import read_records
from ..records.record import Record
from ..records.spectra import spectral_acceleration
from ..structure.names import SHEETS
from ..study import prepare
from ..text import msg
from ..validation import find_problems
from .cautions import conditions, history_cautions, ida_cautions
from .damage import assess_response
from .ida import Curve, record_curve
from .results import HistoryResults, IdaResults, RecordHistory
from .scope import single_frame

__all__ = ["HistoryResults", "IdaResults", "run_history", "run_ida"]

Answer = TypeVar("Answer")
Mapper = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[tuple[int, Any]]]
"""Given a function and its items, yields `(index, result or exception)` as each finishes."""

_SCALES = (0.001, 1000.0)


def serial(function: Callable[[Any], Any], items: Iterable[Any]) -> Iterator[tuple[int, Any]]:
    """The mapper that works in this process."""
    return enumerate(map(function, items))


@dataclass(frozen=True, eq=False)
class Job:
    """All that a worker needs: it reads no file."""

    frame: Frame
    restrained: Array | bool  # the columns that are held against twisting
    record: Record
    sa: float = 0.0  # the record's Sa(T1), for an IDA


def _history(job: Job) -> RecordHistory:
    response, change = converged(DynamicModel(job.frame), job.record.acceleration, job.record.dt)
    return RecordHistory(job.record, response, assess_response(job.frame, response, job.restrained), change)


def _curve(job: Job) -> Curve:
    return record_curve(
        DynamicModel(job.frame), job.record.acceleration / job.sa, job.record.dt, job.sa, job.restrained
    )


def _each(
    function: Callable[[Job], Answer], jobs: list[Job], mapper: Mapper, title: str, progress: Progress
) -> tuple[Answer, ...]:
    """In the order of the jobs. One record that fails stops the lot: statistics of the rest would mislead."""
    answers: dict[int, Answer] = {}
    total = len(jobs)
    progress(
        msg("{title}: 0 of {total} records (the very first run also compiles the solver)", title=title, total=total),
        0.0,
    )
    for index, answer in mapper(function, jobs):
        if isinstance(answer, SolverError):
            raise SolverError(
                msg("Record {record}: {reason}", record=jobs[index].record.name, reason=str(answer))
            ) from answer
        if isinstance(answer, BaseException):
            raise answer
        answers[index], done = answer, len(answers) + 1
        progress(msg("{title}: {done} of {total} records", title=title, done=done, total=total), done / total)
    return tuple(answers[index] for index in range(total))


def _refuse_unsupported(project: Project) -> None:
    single_frame(project)
    if find_spec("numba") is None:
        raise TpmcError(
            msg(
                "Time history and IDA need the Numba library, which is not installed. On an Intel Mac it exists only "
                "up to Python 3.13, and on Arm Windows only for Python 3.12 to 3.14: install this program with such "
                "a version."
            )
        )
    if problems := find_problems(project):
        raise InputError(problems)
    if project.braced:
        found = msg(
            "This frame has braces. Time history and IDA do not support them: their cyclic buckling is not modelled."
        )
        raise InputError(Problem(found, msg("Assess the frame by its pushover, with tpmc run."), SHEETS["brace"]))


def _restrained(evaluation: Evaluation) -> Array | bool:
    """The columns to which the calculation report gives restraints: those that hinge in its pushovers."""
    return provided(evaluation.layout, "column_restraints") and evaluation.at_target.stability.restrained


def _set_up(project: Project, files: Sequence[RecordFile], scale: float | None, progress: Progress) -> dict[str, Any]:
    """The fields of `DynamicResults`. With no `scale`, each record is brought to the code's Sa(T1) at LS."""
    _refuse_unsupported(project)
    progress(msg("Reading the records"), None)
    folder = project.source.path.parent if project.source else None
    records = read_records(files) if files else read_records(project.records, folder, "Records")  # verbatim
    evaluation = prepare(project, progress)[1]
    if evaluation.layout.graph.braces:
        found = msg("The strengthening adds braces. Time history and IDA do not support them.")
        mend = msg("Assess the frame by its pushover, with tpmc run; or take braces out of this cell.")
        raise InputError(Problem(found, mend, "Project", column="Strengthen with"))  # verbatim
    model = DynamicModel(evaluation.frame)
    period, torsion = model.first_period, project.settings.torsion_factor
    targets = {state: target_spectrum(site, torsion) for state, site in evaluation.action.spectra.items()}
    demands = {state: float(target.elastic(period)) for state, target in targets.items()}
    if not records:
        progress(msg("Making seven spectrum-matched motions"), None)
        records = artificial_records(targets["LS"], period)
    progress(msg("Response spectra"), None)
    records = tuple(
        record.scaled(scale or demands["LS"] / spectral_acceleration(record.acceleration, record.dt, period))
        for record in records
    )
    return {
        "project": project, "frame": evaluation.frame, "action": evaluation.action, "modes": model.modes,
        "damping_ratios": model.damping_ratios, "demands": demands, "records": records,
        "compatibility": compatibility(records, targets["LS"], period), "restrained": _restrained(evaluation),
        "assumed": assumed(project, evaluation.layout, shaking=True), "conditions": (), "warnings": (),
    }  # fmt: skip


def run_history(
    project: Project,
    *,
    records: Sequence[RecordFile] = (),
    scale: float = 1.0,
    mapper: Mapper = serial,
    progress: Progress = silent,
) -> HistoryResults:
    """Shake the frame with each record, times its own scale and `scale`.

    The records are those passed, or else those of the project (relative to its workbook), or else seven artificial
    ones. Raises `InputError` for a bad record or a frame with braces, and whatever `study.run` raises for the design.
    """
    low, high = _SCALES
    if not low <= scale <= high:
        raise InputError(
            msg("The scale is {scale:g}. It must be from {low:g} to {high:g}.", scale=scale, low=low, high=high)
        )
    shared = _set_up(project, records, scale, progress)
    jobs = [Job(shared["frame"], shared["restrained"], record) for record in shared["records"]]
    results = HistoryResults(**shared, runs=_each(_history, jobs, mapper, msg("Time history"), progress))
    return replace(results, conditions=tuple(conditions(results)), warnings=tuple(history_cautions(results)))


def run_ida(
    project: Project, *, records: Sequence[RecordFile] = (), mapper: Mapper = serial, progress: Progress = silent
) -> IdaResults:
    """Scale each record by Sa(T1) until the frame collapses. Records and failures are as for `run_history`."""
    shared = _set_up(project, records, None, progress)
    jobs = [Job(shared["frame"], shared["restrained"], r, shared["demands"]["LS"]) for r in shared["records"]]
    results = IdaResults(**shared, curves=_each(_curve, jobs, mapper, msg("Incremental dynamic analysis"), progress))
    return replace(results, conditions=tuple(conditions(results)), warnings=tuple(ida_cautions(results)))
