"""A check is made only where the sections have the data for it."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...model.checks import CheckTable, Joint, Subject
from ...model.frame import Frame, Member


@lru_cache(maxsize=2)
def lacking(frame: Frame) -> dict[Member, frozenset[str]]:
    return {member: section.unknown for member, section in frame.items() if section.unknown}


def _concerns(subject: Subject, member: Member) -> bool:
    if isinstance(subject, Member):
        return subject == member
    if isinstance(subject, Joint):
        beside = member.storey == subject.storey and subject.line - member.place in (0, 1)
        stacked = member.place == subject.line and member.storey - subject.storey in (0, 1)
        return {"beam": beside, "column": stacked, "brace": False}[member.kind]
    return True


def as_far_as_known(table: CheckTable, frame: Frame) -> CheckTable:
    """A row is not made if it needs what is unknown of its member, of a member at its joint, or else of any."""
    members = [member for member, unknown in lacking(frame).items() if unknown.intersection(table.needs)]
    made = (
        np.array([not any(_concerns(subject, m) for m in members) for subject in table.subjects]) if members else True
    )
    return table if np.all(made) else replace(table, made=made)
