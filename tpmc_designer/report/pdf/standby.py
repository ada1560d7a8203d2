"""To be removed once no command imports it."""

from contextlib import AbstractContextManager, nullcontext


def standing_by(wanted: bool) -> AbstractContextManager[None]:
    return nullcontext()
