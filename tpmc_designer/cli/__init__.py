"""The `tpmc` command. A command module imports the engineering inside its function, so that `--help` is quick."""

from __future__ import annotations

import atexit
import gc
import io
import sys
from collections.abc import Sequence

from ..batch.threads import limit_threads
from ..errors import Cancelled
from ..outputs.failures import explained


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status. Whatever a command raises is shown here as a plain message."""
    limit_threads()
    gc.set_threshold(50_000)  # imports and workbooks make many objects that all stay in use
    atexit.register(gc.freeze)  # and there is no need to search them for garbage on the way out
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a legacy code page lacks Greek, and much else that users type
            stream.reconfigure(errors="backslashreplace")
    try:
        from .app import dispatch

        return dispatch(list(sys.argv[1:] if arguments is None else arguments))
    except KeyboardInterrupt:
        return Cancelled.exit_status
    except Exception as error:
        from .terminal import show_error

        failure = explained(error)
        show_error(failure)
        return failure.exit_status
