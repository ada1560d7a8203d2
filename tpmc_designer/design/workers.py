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
from collections.abc import Iterable
from contextlib import suppress
from typing import IO, cast

from ..model.frame import Frame, Layout
from ..model.progress import Progress, silent
from ..model.project import Project
from ..resources import core_count
from .code_rule import Sections, passing_sections
from .problem import DesignProblem

_MOST_WORKERS = 4
_FEWEST_GROUPS = 16  # a smaller frame is designed in about the time that a worker takes to start
_POLL = 0.1  # s


def worker_count(problem: DesignProblem) -> int:
    """One for each other core. None in a worker of a batch, whose cores are all in use."""
    small = len(set(problem.groups.values())) < _FEWEST_GROUPS
    if small or multiprocessing.parent_process() or getattr(sys, "frozen", False):
        return 0
    return min(core_count() - 1, _MOST_WORKERS)


class Designs:
    """Workers design the projects that are `expect`ed, in order. They start when needed, and end with the block."""

    def __init__(self, most_workers: int) -> None:
        self._most_workers, self._closed, self._changed = most_workers, False, threading.Condition()
        self._workers: list[tuple[subprocess.Popen[bytes], threading.Thread]] = []
        self._waiting: list[Project] = []
        self._done: dict[Project, Sections | None] = {}
        self.running: set[Project] = set()  # in a worker

    def __enter__(self) -> Designs:
        return self

    def __exit__(self, *_: object) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify_all()
        for process, thread in self._workers:
            process.kill()
            thread.join()

    def expect(self, projects: Iterable[Project]) -> None:
        """In place of those that were expected before."""
        with self._changed:
            self._waiting = [each for each in projects if each not in self._done and each not in self.running]
            wanted = min(len(self._waiting), self._most_workers)
            self._changed.notify_all()
        command, pipe = [sys.executable, "-P", "-m", __name__], subprocess.PIPE
        imports = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
        with suppress(OSError):
            while len(self._workers) < wanted:
                process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=imports)
                self._workers.append((process, threading.Thread(target=self._feed, args=(process,), daemon=True)))
                self._workers[-1][1].start()

    def _next(self) -> Project | None:
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._closed)
            if self._closed:
                return None
            self.running.add(project := self._waiting.pop(0))
            return project

    def _feed(self, process: subprocess.Popen[bytes]) -> None:
        """Until the block or the worker ends. A worker's first answer only says that it is ready."""
        asking, answers = cast(IO[bytes], process.stdin), cast(IO[bytes], process.stdout)
        with suppress(OSError, EOFError, pickle.PickleError), process:
            pickle.load(answers)
            while project := self._next():
                try:
                    pickle.dump(project, asking)
                    asking.flush()
                    self._done[project] = pickle.load(answers)
                finally:
                    with self._changed:
                        self.running.remove(project)
                        self._changed.notify_all()

    def frame(self, project: Project, why: str, progress: Progress) -> Frame | None:
        """Its design, if it has one that needs no rule relaxed. While a worker has it, the next is designed here."""
        while project not in self._done:
            progress(why, None)
            with self._changed:
                if project in self._done or (project in self.running and not self._waiting):
                    self._changed.wait(_POLL)
                    continue
                mine = self._waiting[0] if project in self.running else project
                self._waiting = [other for other in self._waiting if other != mine]
            self._done[mine] = passing_sections(DesignProblem.of(mine), lambda *_: progress(why, None))
        sections = self._done[project]
        return Frame.of(Layout.of(project), sections) if sections else None


def _serve() -> None:
    answer: Sections | None = None
    with suppress(EOFError, OSError):
        while True:
            pickle.dump(answer, sys.stdout.buffer)
            sys.stdout.buffer.flush()
            answer = passing_sections(DesignProblem.of(pickle.load(sys.stdin.buffer)), silent)


if __name__ == "__main__":
    _serve()
