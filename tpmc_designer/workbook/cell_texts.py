"""A job's cells of text, such as its places, in the English that the program holds."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import Any, TypeVar

from ..model.building import Building
from ..model.project import Project
from ..text.cell_words import cell_in_english
from ..text.italian import CELL_WORDS

AnyJob = TypeVar("AnyJob", bound=Project | Building)


def own_names(job: Project | Building) -> list[str]:
    """Of the user's sections and grid lines, which no language changes."""
    lines = job.grid if isinstance(job, Building) else ()
    return [str(name) for name in (*(shape.name for shape in job.sections), *(line.line for line in lines))]


def _in_english(record: Any, own: Collection[str]) -> Any:
    texts = {name: text for name, text in vars(record).items() if name in CELL_WORDS and isinstance(text, str)}
    changes = {name: new for name, text in texts.items() if (new := cell_in_english(name, text, own)) != text}
    return replace(record, **changes) if changes else record


def with_english_words(job: AnyJob) -> AnyJob:
    own = own_names(job)
    tables = ("storeys", "member_rows", "joint_rows", *(("frames",) if isinstance(job, Building) else ()))
    changes: dict[str, Any] = {name: tuple(_in_english(row, own) for row in getattr(job, name)) for name in tables}
    return replace(job, settings=_in_english(job.settings, own), **changes)
