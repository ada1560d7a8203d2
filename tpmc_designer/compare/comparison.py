"""Running the options, and the few figures that are kept of each."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from ..batch.executor import Mapper
from ..errors import Cancelled, DesignError, InputError, TpmcError
from ..model.building import Building
from ..model.progress import Progress, silent
from ..model.project import Project
from ..model.status import REDUCED_PASS, Status
from ..model.strengthening import means_of
from ..outputs.failures import explained
from ..tables.table import Outcome, outcome
from ..text import msg
from ..validation import find_problems
from .options import Option

if TYPE_CHECKING:
    from ..results import AnyResults
    from .figures import Figures


@dataclass(frozen=True)
class OptionResult:
    """`status` is the exit status of `tpmc run` on the option. With no `figures`, `refusal` says why."""

    status: int
    figures: Figures | None = None
    refusal: str = ""

    @property
    def word(self) -> str | Outcome:
        if self.figures:
            status = self.figures.status
            if status is Status.PASS and self.figures.target < 1:
                return REDUCED_PASS
            return status.words if status is Status.NOT_VERIFIED else outcome(status is Status.PASS)
        return Status.NO_DESIGN.words if self.status == DesignError.exit_status else msg("REFUSED")


@dataclass(frozen=True)
class Comparison:
    project: Project | Building
    options: tuple[Option, ...]
    outcomes: tuple[OptionResult, ...]

    @property
    def exit_status(self) -> int:
        """That of the best option."""
        return min(each.status for each in self.outcomes)

    @property
    def numbered(self) -> list[tuple[int, Option, OptionResult]]:
        return [(n, *pair) for n, pair in enumerate(zip(self.options, self.outcomes, strict=True), 1)]


def _of_frame(project: Project, progress: Progress) -> AnyResults:
    from .. import study
    from ..design.problem import DesignProblem
    from ..design.rules import design

    return study.assess(project, design(DesignProblem.of(project), progress, remedies=False), progress)


def _of_building(building: Building, progress: Progress) -> AnyResults:
    from ..building.design.rules import design
    from ..building.study import assess

    chosen, evaluation = design(building, progress, advice=False)
    if chosen.obstacle:
        raise DesignError(chosen.obstacle)
    return assess(chosen, evaluation, progress)


def _of_strengthening(job: Project | Building, progress: Progress) -> OptionResult:
    """A target that is out of reach still has its figures: those of the best scheme found."""
    from ..study import run
    from .figures import figures_of

    try:
        results = run(job, progress)
    except DesignError as refusal:
        return OptionResult(refusal.exit_status, refusal.nearest and figures_of(refusal.nearest), str(refusal))
    return OptionResult(results.exit_status, figures_of(results))


def outcome_of(project: Project | Building, progress: Progress = silent) -> OptionResult:
    """What a worker runs. It seeks no remedies for a refused option: the other options are those."""
    from ..target import with_plain_target
    from .figures import figures_of

    try:
        if problems := find_problems(project):
            raise InputError(problems)
        if means_of(project):
            return _of_strengthening(project, progress)
        if isinstance(project, Project):
            results = _of_frame(with_plain_target(project), progress)
        else:
            results = _of_building(with_plain_target(project), progress)
        return OptionResult(results.exit_status, figures_of(results))
    except Cancelled:
        raise
    except Exception as error:
        return _refused(explained(error))


def _refused(error: TpmcError) -> OptionResult:
    return OptionResult(error.exit_status, refusal=str(error))


def compare(options: Sequence[Option], mapper: Mapper | None = None, progress: Progress = silent) -> Comparison:
    """Design and assess each option: on the executor's `mapper`, or else here, one after another."""
    projects, total = [replace(option.project, source=None) for option in options], len(options)
    outcomes: dict[int, OptionResult] = {}
    if mapper is None:
        for index, project in enumerate(projects):

            def within(message: str, _: float | None, index: int = index) -> None:
                said = msg("Option {number} of {total}: {doing}", number=index + 1, total=total, doing=message)
                progress(said, index / total)

            outcomes[index] = outcome_of(project, within)
    else:
        progress(msg("Starting on {total} options", total=total), 0.0)
        for index, answer in mapper(outcome_of, projects):
            outcomes[index] = _refused(answer) if isinstance(answer, TpmcError) else answer
            done, label = len(outcomes), options[index].label
            progress(msg("{done} of {total} done: {option}", done=done, total=total, option=label), done / total)
    return Comparison(options[0].project, tuple(options), tuple(outcomes[index] for index in range(total)))
