"""What the walkthrough can work out. The numerical modules are imported by the work itself, off the screen's thread."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from ..model.progress import Progress
from ..model.project import Project
from ..outputs.plan import Kind
from ..outputs.writing import RESULT_WRITERS, Writers


@dataclass(frozen=True)
class Calculation:
    name: Kind
    title: str
    run: Callable[[Project, Progress], Any]
    writers: Callable[[], Writers]


def _study(project: Project, progress: Progress) -> Any:
    from .. import study

    return study.run(project, progress)


def _history(scale: float, project: Project, progress: Progress) -> Any:
    from ..dynamic.study import run_history

    return run_history(project, scale=scale, progress=progress)


def _ida(project: Project, progress: Progress) -> Any:
    from ..dynamic.study import run_ida

    return run_ida(project, progress=progress)


def _dynamic_writers() -> Writers:
    from ..outputs.dynamic import DYNAMIC_WRITERS

    return DYNAMIC_WRITERS


def history(scale: float = 1.0) -> Calculation:
    return Calculation("history", "Time history", partial(_history, scale), _dynamic_writers)


STUDY = Calculation("results", "Design and assessment", _study, lambda: RESULT_WRITERS)
IDA = Calculation("ida", "Incremental dynamic analysis", _ida, _dynamic_writers)
