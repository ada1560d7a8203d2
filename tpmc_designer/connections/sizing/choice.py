"""Choosing among joints that come plainest first."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeVar

from ..joint import AnyJoint, fits
from ..verification import Limit

J = TypeVar("J", bound=AnyJoint)


def resists(joint: AnyJoint, forces: Any) -> bool:
    return all(each.passed for each in joint.verifications(forces))


def failures(joint: AnyJoint, forces: Any) -> set[Limit]:
    return {each.limit for each in joint.verifications(forces) if not each.passed}


def passes(joint: AnyJoint, forces: Any) -> bool:
    return resists(joint, forces) and fits(joint)


def first_passing(joints: Iterable[J], forces: Any) -> J | None:
    return next((joint for joint in joints if passes(joint, forces)), None)
