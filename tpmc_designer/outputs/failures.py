"""Any exception as a plain message."""

from __future__ import annotations

import os

from ..errors import TpmcError
from ..version import __version__

TRACEBACK_VARIABLE = "TPMC_TRACEBACK"


def explained(error: BaseException) -> TpmcError:
    """The error itself if it is one of ours, or else one that words it for a user."""
    if isinstance(error, TpmcError):
        return error
    if isinstance(error, MemoryError):
        return TpmcError("The computer ran out of memory. Close other programs, or use fewer --jobs.")
    text = (
        f"TPMC Designer {__version__} met an unexpected error ({type(error).__name__}: {error}). "
        "This is a fault of the program: please report it, with the workbook."
    )
    if os.environ.get(TRACEBACK_VARIABLE, "0") in ("", "0"):
        return TpmcError(f"{text} Set {TRACEBACK_VARIABLE}=1 to see the details.")
    import traceback

    return TpmcError(f"{text}\n{''.join(traceback.format_exception(error))}")
