"""The verdict of a run."""

from __future__ import annotations

from enum import StrEnum

from ..text import msg


class Status(StrEnum):
    """The value is the same in every language, for programs. A user reads `words`."""

    PASS = "PASS"
    FAIL = "FAIL"
    NOT_VERIFIED = "NOT VERIFIED"  # nothing fails, but input was not read or a strength is not known
    NO_DESIGN = "NO DESIGN"  # in the JSON and in summaries; `Results.status` of the nearest frame is FAIL

    @property
    def words(self) -> str:
        return str(_WORDS[self])


REDUCED_PASS = msg("pass at a reduced target")
_WORDS = {
    Status.PASS: msg("PASS"),
    Status.FAIL: msg("FAIL"),
    Status.NOT_VERIFIED: msg("NOT VERIFIED"),
    Status.NO_DESIGN: msg("NO DESIGN"),
}
