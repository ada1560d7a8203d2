"""A call and its answer as bytes, so that whatever a job returns or raises can cross to another process."""

from __future__ import annotations

import pickle
import threading
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Protocol, TypeVar

from ..errors import TpmcError
from ..outputs.failures import explained
from ..text import language, msg
from ..text.catalogue import source_in_use
from .threads import limit_threads

Item = TypeVar("Item")
Answer = TypeVar("Answer")

_ONE_AT_A_TIME = threading.Lock()  # a Dask worker may have several threads, and the report's libraries allow one


class Mapper(Protocol):
    def __call__(
        self, function: Callable[[Item], Answer], items: Iterable[Item]
    ) -> Iterator[tuple[int, Answer | TpmcError]]: ...


class WorkerLost(TpmcError):
    """The job was alone on a worker that died, more than once."""

    def __str__(self) -> str:
        return str(
            msg(
                "The process working on this stopped without an answer, and again on a retry. It may have lacked "
                "memory."
            )
        )


def attempt(function: Callable[[Item], Answer], item: Item) -> Answer | TpmcError:
    try:
        return function(item)
    except Exception as error:
        return explained(error)


def pack(function: Callable[[Item], Any], item: Item) -> bytes:
    """The caller's language goes with the call, because a worker on a cluster has neither its setting nor its file."""
    return pickle.dumps((source_in_use(), pickle.dumps((function, item))))


def answer(call: bytes) -> bytes:
    """What a worker runs."""
    limit_threads()
    try:
        source, work = pickle.loads(call)
        with _ONE_AT_A_TIME, language(source):
            return pickle.dumps(attempt(*pickle.loads(work)))
    except Exception as error:
        return pickle.dumps(explained(error))


def unpack(reply: bytes) -> Any:
    return attempt(pickle.loads, reply)
