"""Any exception as a plain message."""

from __future__ import annotations

import os

from ..errors import TpmcError
from ..text import msg, sentences
from ..version import __version__

TRACEBACK_VARIABLE = "TPMC_TRACEBACK"


def explained(error: BaseException) -> TpmcError:
    """The error itself if it is one of ours, or else one that words it for a user."""
    if isinstance(error, TpmcError):
        return error
    if isinstance(error, MemoryError):
        return TpmcError(msg("The computer ran out of memory. Close other programs, or use fewer --jobs."))
    text = msg(
        "TPMC Designer {version} met an unexpected error ({error}). "
        "This is a fault of the program: please report it, with the workbook.",
        version=__version__,
        error=f"{type(error).__name__}: {error}",
    )
    if os.environ.get(TRACEBACK_VARIABLE, "0") in ("", "0"):
        return TpmcError(sentences(text, msg("Set {variable}=1 to see the details.", variable=TRACEBACK_VARIABLE)))
    import traceback

    return TpmcError(f"{text}\n{''.join(traceback.format_exception(error))}")
