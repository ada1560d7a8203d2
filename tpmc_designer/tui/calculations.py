"""What the walkthrough can work out. The numerical modules are imported by the work itself, off the screen's thread."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ..compare.options import Option
from ..model.progress import Progress
from ..outputs.nearest import run_or_nearest
from ..outputs.plan import Kind
from ..outputs.writing import RESULT_WRITERS, Writers
from ..text import msg
from .kinds import Input


@dataclass(frozen=True)
class Calculation:
    name: Kind
    title: str
    run: Callable[[Any, Progress], Any]
    writers: Callable[[], Writers]


def _study(project: Input, progress: Progress) -> Any:
    return run_or_nearest(project, progress)[0]


def _compare(options: Sequence[Option], project: Input, progress: Progress) -> Any:
    from ..compare.comparison import compare

    return replace(compare(options, progress=progress), project=project)


def _history(scale: float, project: Input, progress: Progress) -> Any:
    from ..dynamic.study import run_history

    return run_history(project, scale=scale, progress=progress)


def _ida(project: Input, progress: Progress) -> Any:
    from ..dynamic.study import run_ida

    return run_ida(project, progress=progress)


def _dynamic_writers() -> Writers:
    from ..outputs.dynamic import DYNAMIC_WRITERS

    return DYNAMIC_WRITERS


def history(scale: float = 1.0) -> Calculation:
    return Calculation("history", msg("Time history"), partial(_history, scale), _dynamic_writers)


def comparison(options: Sequence[Option]) -> Calculation:
    """It has files of its own, and no writer by format."""
    return Calculation("options", msg("Comparison of options"), partial(_compare, options), dict)


STUDY = Calculation("results", msg("Design and assessment"), _study, lambda: RESULT_WRITERS)
IDA = Calculation("ida", msg("Incremental dynamic analysis"), _ida, _dynamic_writers)
