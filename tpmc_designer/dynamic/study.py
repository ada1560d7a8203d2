"""Time history and incremental dynamic analysis: design the structure, choose the records, shake it, judge it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from importlib.util import find_spec
from statistics import geometric_mean
from typing import Any, TypeVar

import numpy as np

from ..analysis.history.convergence import converged
from ..analysis.history.damping import modal_ratios
from ..assessment.actions.action import SeismicAction
from ..assessment.actions.behaviour import provided
from ..assessment.notes.assumed import assumed
from ..building.framing import BOTH
from ..building.layout import Steelwork
from ..errors import InputError, SolverError, TpmcError
from ..model.building import Building
from ..model.formula import Array
from ..model.frame import Frame
from ..model.progress import Progress, silent
from ..model.project import Project, RecordFile
from ..records.artificial import artificial_records
from ..records.compatibility import compatibility, target_spectrum
from ..records.pairs import Ground, paired
from ..records.reader import read_records
from ..records.spectra import spectral_acceleration
from ..study import prepare, run
from ..text import msg
from ..validation import find_problems
from .cautions import history_cautions, ida_cautions
from .conditions import conditions
from .damage import shaken_and_assessed
from .ida import Curve, record_curve
from .models import models_of
from .results import HistoryResults, IdaResults, RecordHistory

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

    steel: Frame | Steelwork
    restrained: Array | bool  # the columns that are held against twisting
    record: Ground
    sa: float = 0.0  # the record's intensity, for an IDA


def _harm(run: RecordHistory) -> tuple[bool, float, float]:
    return bool(run.damage.collapse), float(run.damage.utilisations["LS"].max()), run.response.peak_drift


def _history(job: Job) -> RecordHistory:
    """In a building, the position of the mass that does most harm is the one that is run again at half the step."""
    models, ground, dt = models_of(job.steel), job.record.acceleration, job.record.dt
    runs, position = {}, next(iter(models))
    if len(models) > 1:
        for place, model in models.items():
            runs[place] = RecordHistory(job.record, *shaken_and_assessed(model, ground, dt, job.restrained), 0.0, place)
        position = max(runs.values(), key=_harm).position
    first = runs[position].response if runs else None
    response, change = converged(models[position], ground, dt, first)
    if response is not first:
        found = shaken_and_assessed(models[position], ground, dt, job.restrained, response)
        runs[position] = RecordHistory(job.record, *found, change, position)
    worst, *others = sorted(runs.values(), key=_harm, reverse=True)
    return replace(worst, step_change=change, others=tuple(others))


def _curve(job: Job) -> Curve:
    models = list(models_of(job.steel).values())
    return record_curve(models, job.record.acceleration / job.sa, job.record.dt, job.sa, job.restrained)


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


def _refuse_unsupported(project: Project | Building) -> None:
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


def _of_frame(project: Project, progress: Progress) -> tuple[Frame, dict[str, Any]]:
    """The columns that are restrained are those that hinge in the calculation report's pushovers."""
    evaluation = prepare(project, progress)[1]
    frame, modes, settings = evaluation.frame, evaluation.modes, project.settings
    return frame, {
        "frame": frame, "action": evaluation.action, "modes": modes, "calculation": None,
        "periods": (float(modes.periods[0]),),
        "damping_ratios": modal_ratios(settings.damping_model, settings.damping / 100, modes.periods),
        "restrained": provided(frame.layout, "column_restraints") and evaluation.at_target.stability.restrained,
        "assumed": assumed(project, frame.layout, shaking=True),
    }  # fmt: skip


def _of_building(building: Building, progress: Progress) -> tuple[Steelwork, dict[str, Any]]:
    found, settings = run(building, progress), building.settings
    modes, view = found.modes, found.views[0]
    hinging = np.any([case.limits("LS").biaxial.hinging for case in found.pushovers], axis=0)
    return found.steelwork, {
        "frame": view, "action": SeismicAction(found.spectra, found.earthquake.design_forces(0), False, ()),
        "modes": modes.along(0), "calculation": found,
        "periods": tuple(float(modes.periods[modes.dominant(axis)]) for axis in BOTH),
        "damping_ratios": modal_ratios(settings.damping_model, settings.damping / 100, modes.periods, per_floor=3),
        "restrained": hinging & provided(view.layout, "column_restraints"), "assumed": found.assumed,
    }  # fmt: skip


def _intensity(ground: Ground, periods: Sequence[float]) -> float:
    """Sa(T1); of a pair, the geometric mean of each component's at the period along its own axis."""
    each = zip(ground.components, periods, strict=True)
    return geometric_mean(spectral_acceleration(record.acceleration, record.dt, period) for record, period in each)


def _set_up(
    project: Project | Building, files: Sequence[RecordFile], scale: float | None, progress: Progress
) -> tuple[Frame | Steelwork, dict[str, Any]]:
    """What is shaken, and the fields of `DynamicResults`. With no `scale`, each record gets the code's intensity."""
    _refuse_unsupported(project)
    progress(msg("Reading the records"), None)
    folder, sheet = (project.source.path.parent if project.source else None), "Records"  # verbatim
    records = read_records(files) if files else read_records(project.records, folder, sheet)
    grounds: Sequence[Ground] = paired(records, "" if files else sheet) if isinstance(project, Building) else records
    steel, own = _of_building(project, progress) if isinstance(project, Building) else _of_frame(project, progress)
    periods, torsion = own["periods"], own["frame"].layout.settings.torsion_factor
    targets = {state: target_spectrum(site, torsion) for state, site in own["action"].spectra.items()}
    demands = {state: geometric_mean(float(site.elastic(t)) for t in periods) for state, site in targets.items()}
    if not grounds:
        progress(msg("Making spectrum-matched motions"), None)
        sets = [artificial_records(targets["LS"], period, axis) for axis, period in enumerate(periods)]
        grounds = paired([record for pair in zip(*sets, strict=True) for record in pair]) if sets[1:] else sets[0]
    progress(msg("Response spectra"), None)
    grounds = tuple(ground.scaled(scale or demands["LS"] / _intensity(ground, periods)) for ground in grounds)
    by_axis = zip(*(ground.components for ground in grounds), strict=True)
    fits = tuple(compatibility(each, targets["LS"], period) for each, period in zip(by_axis, periods, strict=True))
    shared = {"project": project, "demands": demands, "grounds": grounds, "fits": fits}
    return steel, own | shared | {"conditions": (), "warnings": ()}


def run_history(
    project: Project | Building,
    *,
    records: Sequence[RecordFile] = (),
    scale: float = 1.0,
    mapper: Mapper = serial,
    progress: Progress = silent,
) -> HistoryResults:
    """Shake the frame or the building with each record, times its own scale and `scale`.

    The records are those passed, or else those of the project (relative to its workbook), or else seven artificial
    ones. A building takes them two at a time, along x and along y. Raises `InputError` for a bad record, and whatever
    `study.run` raises for the design.
    """
    low, high = _SCALES
    if not low <= scale <= high:
        raise InputError(
            msg("The scale is {scale:g}. It must be from {low:g} to {high:g}.", scale=scale, low=low, high=high)
        )
    steel, shared = _set_up(project, records, scale, progress)
    jobs = [Job(steel, shared["restrained"], ground) for ground in shared["grounds"]]
    results = HistoryResults(**shared, runs=_each(_history, jobs, mapper, msg("Time history"), progress))
    return replace(results, conditions=tuple(conditions(results)), warnings=tuple(history_cautions(results)))


def run_ida(
    project: Project | Building,
    *,
    records: Sequence[RecordFile] = (),
    mapper: Mapper = serial,
    progress: Progress = silent,
) -> IdaResults:
    """Scale each record by Sa(T1) until the structure collapses. Records and failures are as for `run_history`."""
    steel, shared = _set_up(project, records, None, progress)
    jobs = [Job(steel, shared["restrained"], ground, shared["demands"]["LS"]) for ground in shared["grounds"]]
    results = IdaResults(**shared, curves=_each(_curve, jobs, mapper, msg("Incremental dynamic analysis"), progress))
    return replace(results, conditions=tuple(conditions(results)), warnings=tuple(ida_cautions(results)))
