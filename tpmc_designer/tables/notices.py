"""What a summary says beside its tables: unread input, conditions, assumptions and warnings."""

from __future__ import annotations

from enum import Enum, auto
from typing import TYPE_CHECKING, Literal, NamedTuple

from ..model.strengthening import is_to_be_strengthened
from ..results import AnyResults
from ..text import msg

if TYPE_CHECKING:
    from ..dynamic.results import DynamicResults

UNREAD = msg("Input that was not read, so these results may be for another structure")


class Topic(Enum):
    """Of a notice. A summary shows them in this order."""

    UNREAD = auto()
    OBSTACLE = auto()
    REMEDIES = auto()
    COINCIDING = auto()
    CONDITIONS = auto()
    NOT_MADE = auto()
    DESIGN_NOTES = auto()
    ASSUMED = auto()
    WARNINGS = auto()
    LOGO = auto()


class Notice(NamedTuple):
    topic: Topic
    title: str
    items: tuple[str, ...]
    tone: Literal["bad", "caution", "plain"]
    leads: bool = False  # on a page, it stands before the tables


def notices_with(results: AnyResults | DynamicResults, *own: Notice) -> tuple[Notice, ...]:
    """Those that every analysis has, and its `own`. None is empty."""
    conditions = msg("Conditions: the verdict holds only if these are detailed")
    every = (
        Notice(Topic.UNREAD, str(UNREAD), results.project.unread, "bad", True),
        Notice(Topic.CONDITIONS, conditions, results.conditions, "caution"),
        Notice(Topic.ASSUMED, msg("Assumed, because it was not entered"), results.assumed, "plain"),
        Notice(Topic.WARNINGS, msg("Warnings"), results.warnings, "caution"),
        *own,
    )
    return tuple(sorted((notice for notice in every if notice.items), key=lambda notice: notice.topic.value))


def notices(results: AnyResults) -> tuple[Notice, ...]:
    design = results.design
    own = [
        Notice(Topic.NOT_MADE, msg("Checks not made"), results.not_made, "caution"),
        Notice(Topic.DESIGN_NOTES, msg("Notes on the design"), design.notes, "plain"),
    ]
    if results.refusal and is_to_be_strengthened(results.project):
        own.append(Notice(Topic.OBSTACLE, msg("What stops the strengthening"), (results.refusal,), "bad", True))
    elif results.refusal:
        obstacle = design.obstacle or results.refusal
        title = msg("Remedies that were run, and pass") if design.remedies else msg("Remedies")
        remedies = tuple(map(str, design.remedies)) or (msg("None of the changes that were tried gives a design."),)
        own.append(Notice(Topic.OBSTACLE, msg("Why no design was found"), (obstacle,), "bad", True))
        own.append(Notice(Topic.REMEDIES, title, remedies, "plain", True))
    return notices_with(results, *own)
