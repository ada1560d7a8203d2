"""The options step: the frame or the building designed in several ways, side by side."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from rich.text import Text
from textual.binding import BindingType

from ...compare.options import Option, chosen_options, default_options
from ...errors import InputError
from ...text import joined, msg, plural
from ..calculations import comparison
from ..main_screen import MainScreen, StepId
from ..text import BAD, GOOD, QUIET, line
from ..widgets.dialogs import Prompt
from ..widgets.document import Block, TextPage
from ..widgets.menu import Item, Menu, listed_line
from ..widgets.page import Page, View
from ..widgets.plot import Plots
from .export import export_options
from .placeholders import placeholder_page

if TYPE_CHECKING:
    from ...compare.comparison import Comparison

_ANY = comparison(())  # every comparison has the same name and title
_HOW = msg(
    "Name a setting, or Joints, Base or Braces, and its values. Put | before another, as in:  Steel grade=S235;S355 "
    "| Deepest beam=400"
)


def _start(main_screen: MainScreen, options: Sequence[Option]) -> None:
    main_screen.calculate_again(comparison(options))
    main_screen.go(StepId.OPTIONS, "figures")


async def _ask_variations(main_screen: MainScreen) -> None:
    def read(text: str) -> tuple[tuple[str, list[Option]], str]:
        if not text.strip():
            raise InputError(msg("Enter a setting and its values."))
        options = chosen_options(main_screen.session.project, [part for part in text.split("|") if part.strip()])
        labels = joined(", ", (one.label for one in options))
        meaning = plural("{count} option: {labels}.", "{count} options: {labels}.", len(options), labels=labels)
        return (text, options), meaning

    prompt = Prompt(msg("What to vary"), _HOW, main_screen.remembered.get("vary", ""), read)
    if answer := await main_screen.file_actions.ask(prompt):
        main_screen.remembered["vary"], options = answer
        _start(main_screen, options)


class Choose(Menu):
    live = False

    def __init__(self, main_screen: MainScreen) -> None:
        super().__init__(line(msg("Design it in several ways, and see what each costs and gives.")))
        self.main_screen = main_screen

    def items(self) -> Iterator[Item]:
        usual = default_options(self.main_screen.session.project)
        yield Text(), None
        yield listed_line(msg("Compare the usual options"), "bold"), partial(_start, self.main_screen, usual)
        yield from ((line(f"      {n}. {option.label}", QUIET), None) for n, option in enumerate(usual, 1))
        yield Text(), None
        ask = partial(_ask_variations, self.main_screen)
        yield listed_line(msg("Choose what to vary"), "bold"), partial(self.main_screen.run_dialog, ask)


class Figures(TextPage):
    BINDINGS: ClassVar[list[BindingType]] = [("t,T", "take"), ("w,W", "write")]

    def __init__(self, main_screen: MainScreen, compared: Comparison) -> None:
        from ...compare import tables

        blocks: list[Block] = [line(tables.headline(compared), BAD if compared.exit_status else GOOD)]
        blocks += [*tables.side_by_side(compared), tables.remarks(compared), tables.shapes(compared)]
        keys = (
            ("↑ ↓ PgUp PgDn", msg("scroll")),
            ("T", msg("take an option as the input")),
            ("W", msg("write the files")),
        )
        super().__init__(*blocks, keys=keys)
        self.main_screen, self._options = main_screen, compared.options

    def action_write(self) -> None:
        self.main_screen.run_dialog(partial(export_options, self.main_screen))

    def action_take(self) -> None:
        self.main_screen.run_dialog(self._take)

    async def _take(self) -> None:
        numbered = {str(number): option for number, option in enumerate(self._options, 1)}

        def read(text: str) -> tuple[Option, str]:
            if text.strip() not in numbered:
                raise InputError(msg("Enter a number from 1 to {last}.", last=len(numbered)))
            return numbered[text.strip()], numbered[text.strip()].label

        main_screen, words = (
            self.main_screen,
            msg("The number of the option that becomes the input. Ctrl+Z undoes this."),
        )
        option = await main_screen.file_actions.ask(Prompt(msg("Take an option"), words, "", read))
        if option and await main_screen.file_actions.may_drop_trial(msg("drop it and take the option")):
            main_screen.edit(option.project)
            main_screen.go(StepId.DESIGN)


def _curves(compared: Comparison) -> View:
    from ...compare.tables import capacity_charts

    if not (plots := capacity_charts(compared)):
        return TextPage(msg("No option has a seismic verdict, so there is no curve."), keys=())
    return Plots(*plots)


def _steel_page(compared: Comparison) -> list[Page]:
    from ...compare.tables import steel_for_index

    chart = steel_for_index(compared)
    return [Page("added_steel", msg("Added steel"), partial(Plots, chart))] if chart else []


def pages(main_screen: MainScreen) -> list[Page]:
    choose, version = Page("choose", msg("Choose"), partial(Choose, main_screen)), main_screen.session.version
    if version is None or version.problems:
        return [placeholder_page(main_screen, _ANY) or choose]
    if compared := version.found(_ANY.name):
        figures = Page("figures", msg("Figures"), partial(Figures, main_screen, compared))
        curves = Page("capacity_curves", msg("Capacity curves"), partial(_curves, compared))
        return [choose, figures, *_steel_page(compared), curves]
    if _ANY.name in version.outcomes or main_screen.is_running_for(version, _ANY):
        page = placeholder_page(main_screen, version.started[_ANY.name])
        return [choose, Page("figures", msg("Figures"), page.build)] if page else [choose]
    return [choose]
