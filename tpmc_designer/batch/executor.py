"""Where jobs run: in this process, in local processes, or on a Dask cluster."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager

from ..errors import InputError, TpmcError
from ..resources import core_count
from ..text import msg
from .calls import Answer, Item, Mapper, WorkerLost, attempt
from .threads import limit_threads

__all__ = ["Mapper", "WorkerLost", "open_executor"]


@contextmanager
def open_executor(jobs: int | None = None, scheduler: str | None = None) -> Iterator[Mapper]:
    """Give `mapper(function, items)`, which yields `(index, result or exception)` as each item finishes.

    `function` is a module-level function. It, the items and the results are pickled, and on a cluster there is no
    shared disk. Items are drawn only as workers come free. An exception is always a `TpmcError`, ready to show; a
    job whose worker dies is run again before it is given up as `WorkerLost`.

    `jobs` is the most that run at once: by default every core, or every worker of the cluster. With one job and no
    scheduler, the function runs in this process. The mapper can be called again, and its workers stay warm.
    """
    if jobs is not None and jobs < 1:
        raise InputError(msg("--jobs must be 1 or more, not {jobs}.", jobs=jobs))
    limit_threads()
    if scheduler is not None:
        from .cluster import open_cluster

        with open_cluster(scheduler, jobs) as cluster:
            yield cluster.map
    elif (count := jobs or core_count()) == 1:
        yield _in_process
    else:
        from .processes import Pool

        with closing(Pool(count)) as pool:
            yield pool.map


def _in_process(function: Callable[[Item], Answer], items: Iterable[Item]) -> Iterator[tuple[int, Answer | TpmcError]]:
    for index, item in enumerate(items):
        yield index, attempt(function, item)
