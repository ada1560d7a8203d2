"""The pages that stand in the place of results while there are none."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from textual.binding import BindingType

from ...text import msg, plural
from ..calculations import Calculation
from ..main_screen import MainScreen
from ..text import BAD, ENTER, line
from ..versions import Stopped
from ..widgets.document import Block, Bullet, TextPage
from ..widgets.page import Page, View
from ..widgets.table_layout import heading
from .inputs import NO_FRAME, page_with_problem


class Notice(TextPage):
    """Text, and one thing that Enter does."""

    BINDINGS: ClassVar[list[BindingType]] = [("enter", "act")]

    def __init__(self, meaning: str, act: Callable[[], object], *blocks: Block) -> None:
        super().__init__(*blocks, keys=[(ENTER, meaning), ("↑ ↓", msg("scroll"))])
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
        words = plural(
            "The input has {count} problem to correct.", "The input has {count} problems to correct.", len(problems)
        )
        blocks: list[Block] = [line(words, BAD), ""]
        blocks += [Bullet(line(problem)) for problem in problems]

        def go_to_problem() -> None:
            main_screen.go(*page_with_problem(version.project, problems[0]))

        return Page("problems", msg("Problems"), partial(Notice, msg("go to the first"), go_to_problem, *blocks))
    outcome, run = version.outcomes.get(calculation.name), start or partial(main_screen.calculate_again, calculation)
    if isinstance(outcome, Stopped):
        opening = line(msg("{title}: no results.", title=title), "bold" if outcome.cancelled else BAD)
        return Page(
            "no_results", msg("No results"), partial(Notice, msg("run it again"), run, opening, "", *outcome.reasons)
        )
    if outcome is not None:
        return None
    if main_screen.is_running_for(version, calculation):
        words = msg("You can go to the other steps meanwhile. An edit stops the work.")
        return Page(
            "working",
            msg("Working"),
            partial(TextPage, heading(msg("{title}: working", title=title)), "", words, keys=()),
        )
    words = msg("It starts when the other calculation ends.")
    return Page(
        "waiting",
        msg("Waiting"),
        ready or partial(Notice, msg("stop the other, and run it now"), run, heading(title), "", words),
    )
