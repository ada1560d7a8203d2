"""A pool of local processes in which each holds one job, so that a crashed worker is matched to its job."""

from __future__ import annotations

import atexit
import gc
import multiprocessing
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import wait
from typing import Any, NamedTuple

from ..errors import TpmcError
from .calls import Answer, Item, WorkerLost, answer, pack, unpack

_MOST_WORKERS = 60  # Windows can wait on no more handles
_ATTEMPTS = 2


class _Task(NamedTuple):
    number: int
    call: bytes
    attempt: int = 1


def _serve(pipe: Any) -> None:
    """A worker's life. Ctrl-C is for the parent, and the pipe closes when the parent ends."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, _exit_worker)
    gc.set_threshold(50_000)  # as in the command itself: most objects made by a job stay in use until it ends
    atexit.register(gc.freeze)
    with suppress(EOFError, OSError):
        while True:
            pipe.send_bytes(answer(pipe.recv_bytes()))


def _exit_worker(*_: object) -> None:
    raise SystemExit(1)  # unwinds the job, which removes its scratch files


@contextmanager
def _ignoring_interrupt() -> Iterator[None]:
    """A process started in this block ignores Ctrl-C from its first instruction."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")  # as on Windows; and forking beside threads can deadlock
        self.pipe, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(far_end,), daemon=True)
        with _ignoring_interrupt():
            self.process.start()
        far_end.close()

    def stop(self) -> None:
        self.process.terminate()
        self.pipe.close()
        self.process.join(2)
        self.process.kill()
        self.process.join()


class Pool:
    """Workers start as they are needed."""

    def __init__(self, size: int) -> None:
        self.size = min(size, _MOST_WORKERS)
        self._idle: list[_Worker] = []
        self._busy: dict[_Worker, _Task] = {}

    def map(
        self, function: Callable[[Item], Answer], items: Iterable[Item]
    ) -> Iterator[tuple[int, Answer | TpmcError]]:
        self._abandon()
        tasks = (_Task(number, pack(function, item)) for number, item in enumerate(items))
        again: deque[_Task] = deque()
        self._fill(again, tasks)
        while self._busy:
            ready = wait([worker.pipe for worker in self._busy])
            finished = []
            for worker in [worker for worker in self._busy if worker.pipe in ready]:
                task, reply = self._collect(worker)
                if reply is not None:
                    finished.append((task.number, unpack(reply)))
                elif task.attempt < _ATTEMPTS:
                    again.append(task._replace(attempt=task.attempt + 1))
                else:
                    finished.append((task.number, WorkerLost()))
            self._fill(again, tasks)  # first, so that the workers are not idle while the caller takes the answers
            yield from finished

    def _fill(self, again: deque[_Task], tasks: Iterator[_Task]) -> None:
        while len(self._busy) < self.size and (task := again.popleft() if again else next(tasks, None)):
            worker = self._idle.pop() if self._idle and task.attempt == 1 else _Worker()
            self._busy[worker] = task
            with suppress(OSError):  # a dead worker is found when its pipe is read
                worker.pipe.send_bytes(task.call)

    def _collect(self, worker: _Worker) -> tuple[_Task, bytes | None]:
        try:
            reply = worker.pipe.recv_bytes()
            self._idle.append(worker)
        except (EOFError, OSError):
            reply = None
            worker.stop()
        return self._busy.pop(worker), reply

    def _abandon(self) -> None:
        while self._busy:
            self._busy.popitem()[0].stop()

    def close(self) -> None:
        self._abandon()
        while self._idle:
            self._idle.pop().stop()
