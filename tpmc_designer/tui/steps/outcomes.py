"""The steps that show results, and what stands in their place while there are none."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from textual.binding import BindingType

from ..calculations import STUDY, Calculation
from ..main_screen import MainScreen
from ..session import Stopped
from ..text import BAD, count, line
from ..widgets.columns import heading
from ..widgets.document import Block, Reading
from ..widgets.page import Page, View
from .inputs import NO_FRAME, where_to_mend


class Notice(Reading):
    """Words, and one thing that Enter does."""

    BINDINGS: ClassVar[list[BindingType]] = [("enter", "act")]

    def __init__(self, meaning: str, act: Callable[[], object], *blocks: Block) -> None:
        super().__init__(*blocks, keys=[("Enter", meaning), ("↑ ↓", "scroll")])
        self._act = act

    def action_act(self) -> None:
        self._act()


def instead_of(
    desk: MainScreen,
    calculation: Calculation,
    start: Callable[[], None] | None = None,
    ready: Callable[[], View] | None = None,
) -> Page | None:
    """The page that says why the calculation has no results; None if it has. `ready` shows it before its `start`."""
    version, title = desk.session.version, calculation.title
    if version is None:
        return NO_FRAME
    if problems := version.problems:
        blocks: list[Block] = [line(f"The input has {count(len(problems), 'problem')} to mend.", BAD), ""]
        blocks += [f"• {problem}" for problem in problems]

        def mend() -> None:
            desk.go(*where_to_mend(version.project, problems[0]))

        return Page("Problems", partial(Notice, "go to the first", mend, *blocks))
    outcome, run = version.outcomes.get(calculation.name), start or partial(desk.calculate_again, calculation)
    if isinstance(outcome, Stopped):
        opening = line(f"{title}: no results.", "bold" if outcome.cancelled else BAD)
        return Page("No results", partial(Notice, "run it again", run, opening, "", *outcome.reasons))
    if outcome is not None:
        return None
    if desk.is_running_for(version, calculation):
        words = "You can go to the other steps meanwhile. An edit stops the work."
        return Page("Working", partial(Reading, heading(f"{title}: working"), "", words, keys=()))
    words = "It starts when the other calculation ends."
    return Page("Waiting", ready or partial(Notice, "stop the other, and run it now", run, heading(title), "", words))


def design_pages(desk: MainScreen) -> list[Page]:
    if page := instead_of(desk, STUDY):
        return [page]
    from .design import pages

    return pages(desk.session.current.found(STUDY.name))


def assessment_pages(desk: MainScreen) -> list[Page]:
    if page := instead_of(desk, STUDY):
        return [page]
    from .assessment import pages

    return pages(desk, desk.session.current.found(STUDY.name))
