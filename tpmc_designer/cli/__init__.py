"""The `tpmc` command. A command module imports the engineering inside its function, so that `--help` is quick."""

from __future__ import annotations

import atexit
import gc
import io
import sys
from collections.abc import Sequence

from ..batch.threads import limit_threads
from ..text import catalogue

_BAD_USAGE = 2


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status. Whatever a command raises is shown here as a plain message."""
    limit_threads()
    gc.set_threshold(50_000)  # imports and workbooks make many objects that all stay in use
    atexit.register(gc.freeze)  # and there is no need to search them for garbage on the way out
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a legacy code page lacks Greek, and much else that users type
            stream.reconfigure(errors="backslashreplace")
    try:
        catalogue.in_use()  # before any module makes a message
    except Exception as error:
        reason = " ".join(str(error).split())
        print(f"Error: {catalogue.VARIABLE} cannot be used. {reason}", file=sys.stderr)  # verbatim
        return _BAD_USAGE
    return _run(list(sys.argv[1:] if arguments is None else arguments))


def _run(arguments: list[str]) -> int:
    from ..errors import Cancelled
    from ..outputs.failures import explained

    try:
        from .app import dispatch

        return dispatch(arguments)
    except KeyboardInterrupt:
        return Cancelled.exit_status
    except Exception as error:
        from .terminal import show_error

        failure = explained(error)
        show_error(failure)
        return failure.exit_status
