"""The names on the tabs of the result sheets, in the language in use."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...text import msg

RESULT_MARK = "R "  # in every language, the reader passes over a sheet whose name starts with it
_NAMES = {
    name.key: name
    for name in (
        msg("Summary"), msg("R Schedule"), msg("R Added"), msg("R Actions"), msg("R Analysis"), msg("R Check summary"),
        msg("R Collapse"), msg("R Joints"), msg("R Detailing"), msg("R Supports"), msg("R Sections"), msg("R Members"),
        msg("R Checks"), msg("R Verdict"), msg("R Parts"), msg("R Weakest"), msg("R Capacity"), msg("R Drift"),
        msg("R Mechanisms"), msg("R Forces"), msg("R Reactions"), msg("R Foundations"), msg("R End plates"),
        msg("R Joint places"), msg("R Joint checks"), msg("R Bill"), msg("R Chart data"), msg("R Response"),
        msg("R Braces"), msg("R Hinges"), msg("R Roof"), msg("R History"), msg("R Thresholds"), msg("R Fragility"),
        msg("R Fractiles"), msg("R Points"), msg("R Records"), msg("R Spectra"), msg("R Building"), msg("R Frame"),
        msg("R All details"), msg("R Bolt rows"), msg("Options"), msg("Shapes and files"),
    )
}  # fmt: skip
_NUMBERED = re.compile(r" (\d+|x|y)$")
_ALLOWED = re.compile(r"(?!')[^][:*?/\\]{1,31}(?<!')")  # by Excel


def _translated(name: str, mark: str) -> str:
    stem = _NUMBERED.sub("", name)
    own = str(_NAMES.get(stem, stem))
    if own == stem:
        return name
    return (own if own.startswith(mark) else mark + own) + name.removeprefix(stem)


def tab_names(names: Sequence[str], mark: str = "") -> dict[str, str]:
    """By the English names, which all stay if Excel would refuse the translations. A translation starts with `mark`."""
    own = [_translated(name, mark) for name in names]
    usable = len({name.casefold() for name in own}) == len(own) and all(map(_ALLOWED.fullmatch, own))
    return dict(zip(names, own if usable else names, strict=True))
