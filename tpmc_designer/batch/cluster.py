"""Jobs on a Dask cluster that the user runs. Only bytes go out and come back."""

from __future__ import annotations

import logging
import pkgutil
import queue
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from ..errors import InputError, TpmcError
from ..text import msg, sentences
from ..version import __version__
from .calls import Answer, Item, WorkerLost, answer, pack, unpack

CONNECT_SECONDS = 10.0
NO_WORKER_SECONDS = 60.0
_POLL_SECONDS = 1.0
_VERSION = "tpmc_designer.version:__version__"


class ClusterError(TpmcError):
    """The cluster cannot be reached or cannot do the work."""


@contextmanager
def open_cluster(address: str, jobs: int | None) -> Iterator[Cluster]:
    if not address.strip():
        raise InputError(
            msg("--scheduler needs the address that `dask scheduler` prints, in the form tcp://HOST:PORT.")
        )
    try:
        from distributed import Client
    except ImportError:
        raise ClusterError(
            msg(
                "--scheduler needs Dask, which is not installed. Add it with `pipx inject tpmc-designer "
                '"dask[distributed]"` or `pip install "dask[distributed]"`; or leave out --scheduler to use this '
                "computer."
            )
        ) from None
    with _quiet_dask():
        try:
            client = Client(address.strip(), timeout=CONNECT_SECONDS, set_as_default=False, direct_to_workers=False)
        except Exception as error:
            raise ClusterError(
                msg(
                    "No Dask scheduler answers at {address}. Check that it is running, and the address "
                    "(tcp://HOST:PORT).",
                    address=address,
                )
            ) from error
        try:
            cluster = Cluster(client, address, jobs)
            cluster.check_versions()
            yield cluster
        finally:
            with suppress(Exception):
                client.close(timeout=5)


@contextmanager
def _quiet_dask() -> Iterator[None]:
    """Dask logs a traceback for each lost connection. What matters is reported as a `ClusterError`."""
    loggers = [logging.getLogger(name) for name in ("distributed", "distributed.client", "tornado", "asyncio")]
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)


class Cluster:
    def __init__(self, client: Any, address: str, jobs: int | None) -> None:
        self.client, self.address, self.jobs = client, address, jobs
        self._workers, self._counted, self._last_worker = 0, -_POLL_SECONDS, time.monotonic()

    def check_versions(self) -> None:
        """Another version would give other numbers under this one's name."""
        self._count_workers()
        try:
            found = self.client.run(pkgutil.resolve_name, _VERSION, on_error="return")
            found[self.address] = self.client.run_on_scheduler(pkgutil.resolve_name, _VERSION)
        except ImportError as error:
            found = {self.address: error}
        for machine, version in found.items():
            if isinstance(version, ImportError):
                fault = msg("{machine} does not have TPMC Designer.", machine=machine)
            elif isinstance(version, str) and version != __version__:
                fault = msg("{machine} has version {version} of TPMC Designer.", machine=machine, version=version)
            else:
                continue
            advice = msg("Install version {version} on the scheduler and every worker.", version=__version__)
            raise ClusterError(sentences(fault, advice))

    def map(
        self, function: Callable[[Item], Answer], items: Iterable[Item]
    ) -> Iterator[tuple[int, Answer | TpmcError]]:
        """Dask blames every job that was queued on a dying worker, so each suspect is tried once more, alone."""
        suspects: list[tuple[int, bytes]] = []
        for number, call, reply in self._run((number, pack(function, item)) for number, item in enumerate(items)):
            if reply is None:
                suspects.append((number, call))
            else:
                yield number, unpack(reply)
        for suspect in suspects:
            for number, _, reply in self._run(iter([suspect])):
                yield number, WorkerLost() if reply is None else unpack(reply)

    def _run(self, calls: Iterator[tuple[int, bytes]]) -> Iterator[tuple[int, bytes, bytes | None]]:
        done: queue.SimpleQueue[Any] = queue.SimpleQueue()
        flying: dict[str, tuple[int, bytes]] = {}
        while True:
            room = self._room()
            while len(flying) < room and (task := next(calls, None)):
                future = self._ask(self.client.submit, answer, task[1], pure=False)
                flying[future.key] = task
                future.add_done_callback(done.put)
            if not flying:
                return
            try:
                future = done.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            reply = self._reply(future)
            yield *flying.pop(future.key), reply

    def _reply(self, future: Any) -> bytes | None:
        """None if the job was lost with its worker."""
        try:
            while True:
                try:
                    return future.result(timeout=CONNECT_SECONDS)
                except TimeoutError:  # the worker died holding the answer, and another is working it out
                    self._count_workers()
        except ClusterError:
            raise
        except Exception:
            self._count_workers()
            return None
        finally:
            future.release()

    def _room(self) -> int:
        """Two jobs a worker keep it busy while an answer travels."""
        if time.monotonic() - self._counted >= _POLL_SECONDS:
            self._count_workers()
        return self.jobs or 2 * max(self._workers, 1)

    def _count_workers(self) -> None:
        self._workers, self._counted = len(self._ask(self.client.nthreads)), time.monotonic()
        if self._workers:
            self._last_worker = self._counted
        elif self._counted - self._last_worker > NO_WORKER_SECONDS:
            raise ClusterError(
                msg(
                    "The Dask scheduler at {address} has had no worker for {seconds:g} s. Start one with "
                    "`dask worker {address}`.",
                    address=self.address,
                    seconds=NO_WORKER_SECONDS,
                )
            )

    def _ask(self, request: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
        try:
            return request(*arguments, **options)
        except Exception as error:
            raise ClusterError(
                msg("The Dask scheduler at {address} stopped answering.", address=self.address)
            ) from error
