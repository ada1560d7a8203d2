"""Designing several other projects at once, for the remedies of a refusal and the notes on cost.

A worker is this module, run by a fresh interpreter. It never imports the caller's script, which therefore needs no
`__main__` guard. Whatever no worker has taken, or a worker fails at, is designed here, so the results never depend
on the workers.
"""

from __future__ import annotations

import multiprocessing
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress

from ..model.frame import Frame
from ..model.progress import Progress, silent
from ..model.project import Project
from ..resources import core_count
from .code_rule import Sections, passing_sections
from .problem import DesignProblem

_MOST_WORKERS = 4
_FEWEST_GROUPS = 16  # a smaller frame is designed in about the time that a worker takes to start
_POLL = 0.1  # s


def worker_count(projects: Sequence[Project]) -> int:
    """None in a worker of a batch, whose cores are all in use."""
    if len(projects) < 2 or core_count() < 2 or multiprocessing.parent_process() or getattr(sys, "frozen", False):
        return 0
    if len(set(DesignProblem.of(projects[0]).groups.values())) < _FEWEST_GROUPS:
        return 0
    return min(core_count(), len(projects) - 1, _MOST_WORKERS)


class Designs:
    """Inside its `with` block, the workers design the projects in order, ahead of those that are asked for."""

    def __init__(self, projects: Sequence[Project], workers: int | None = None) -> None:
        self._projects, self._count = projects, worker_count(projects) if workers is None else workers
        self.waiting, self._changed = list(range(len(projects))), threading.Condition()
        self._done: dict[int, Sections | None] = {}
        self._workers: list[tuple[subprocess.Popen[bytes], threading.Thread]] = []

    def __enter__(self) -> Designs:
        command, pipe = [sys.executable, "-P", "-m", __name__], subprocess.PIPE
        same_imports = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
        with suppress(OSError):
            for _ in range(self._count):
                process = subprocess.Popen(
                    command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=same_imports
                )
                self._workers.append((process, threading.Thread(target=self._feed, args=(process,), daemon=True)))
                self._workers[-1][1].start()
        return self

    def __exit__(self, *_: object) -> None:
        for process, thread in self._workers:
            process.kill()
            thread.join()

    def _feed(self, process: subprocess.Popen[bytes]) -> None:
        """Until there is no more to do, or the worker ends. Its last project then goes back among the waiting."""
        number = None
        with suppress(OSError, EOFError, pickle.PickleError), process:
            assert process.stdin and process.stdout
            try:
                while True:
                    answer = pickle.load(process.stdout)  # the first only says that it is ready
                    with self._changed:
                        if number is not None:
                            self._done[number] = answer
                            self._changed.notify_all()
                        if (number := self.waiting.pop(0) if self.waiting else None) is None:
                            return
                    pickle.dump(self._projects[number], process.stdin)
                    process.stdin.flush()
            finally:
                with self._changed:
                    if number is not None:
                        self.waiting.insert(0, number)

    def skip(self, number: int) -> None:
        with self._changed, suppress(ValueError):
            self.waiting.remove(number)

    def frame(self, number: int, why: str, progress: Progress) -> Frame | None:
        """The design of a project, if it has one that needs no rule relaxed. Each is asked for once at the most."""
        problem = DesignProblem.of(self._projects[number])
        while True:
            with self._changed:
                if number in self._done or number in self.waiting:
                    self.skip(number)
                    break
                self._changed.wait(_POLL)
            progress(why, None)
        if number not in self._done:
            self._done[number] = passing_sections(problem, lambda doing, _: progress(f"{why}. {doing}", None))
        sections = self._done[number]
        return Frame.of(problem.layout, sections) if sections else None


def _serve() -> None:
    answer: Sections | None = None
    with suppress(EOFError, OSError):
        while True:
            pickle.dump(answer, sys.stdout.buffer)
            sys.stdout.buffer.flush()
            answer = passing_sections(DesignProblem.of(pickle.load(sys.stdin.buffer)), silent)


if __name__ == "__main__":
    _serve()
