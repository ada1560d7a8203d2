"""Why one way of printing gave no PDF."""

from __future__ import annotations

from ...text import msg


class PrintFailed(Exception):
    """The message is a whole sentence that names the printing program. The next way is then tried."""


def too_slow(program: object, seconds: float) -> PrintFailed:
    return PrintFailed(msg("{program} did not finish in {seconds} s.", program=program, seconds=seconds))


def not_started(program: object, error: OSError) -> PrintFailed:
    return PrintFailed(msg("{program} could not be run ({error}).", program=program, error=error.strerror or error))
