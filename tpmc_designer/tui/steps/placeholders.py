"""The pages that stand in the place of results while there are none."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from textual.binding import BindingType

from ..calculations import Calculation
from ..main_screen import MainScreen
from ..text import BAD, count, line
from ..versions import Stopped
from ..widgets.document import Block, Bullet, TextPage
from ..widgets.page import Page, View
from ..widgets.table_layout import heading
from .inputs import NO_FRAME, page_with_problem


class Notice(TextPage):
    """Text, and one thing that Enter does."""

    BINDINGS: ClassVar[list[BindingType]] = [("enter", "act")]

    def __init__(self, meaning: str, act: Callable[[], object], *blocks: Block) -> None:
        super().__init__(*blocks, keys=[("Enter", meaning), ("↑ ↓", "scroll")])
        self._act = act

    def action_act(self) -> None:
        self._act()


def placeholder_page(
    main_screen: MainScreen,
    calculation: Calculation,
    start: Callable[[], None] | None = None,
    ready: Callable[[], View] | None = None,
) -> Page | None:
    """The page that says why the calculation has no results; None if it has. `ready` shows it before its `start`."""
    version, title = main_screen.session.version, calculation.title
    if version is None:
        return NO_FRAME
    if problems := version.problems:
        blocks: list[Block] = [line(f"The input has {count(len(problems), 'problem')} to correct.", BAD), ""]
        blocks += [Bullet(line(problem)) for problem in problems]

        def go_to_problem() -> None:
            main_screen.go(*page_with_problem(version.project, problems[0]))

        return Page("problems", "Problems", partial(Notice, "go to the first", go_to_problem, *blocks))
    outcome, run = version.outcomes.get(calculation.name), start or partial(main_screen.calculate_again, calculation)
    if isinstance(outcome, Stopped):
        opening = line(f"{title}: no results.", "bold" if outcome.cancelled else BAD)
        return Page("no_results", "No results", partial(Notice, "run it again", run, opening, "", *outcome.reasons))
    if outcome is not None:
        return None
    if main_screen.is_running_for(version, calculation):
        words = "You can go to the other steps meanwhile. An edit stops the work."
        return Page("working", "Working", partial(TextPage, heading(f"{title}: working"), "", words, keys=()))
    words = "It starts when the other calculation ends."
    return Page(
        "waiting", "Waiting", ready or partial(Notice, "stop the other, and run it now", run, heading(title), "", words)
    )
