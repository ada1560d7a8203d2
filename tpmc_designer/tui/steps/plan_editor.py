"""The page on which frames are placed on the plan, and panels taken out of its floors."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from rich.text import Text

from ...errors import InputError
from ...model import bracing, place_words
from ...model.building import Building
from ...model.places import PlaceError, storeys_named
from ...model.plan_schedule import Part
from ...model.schedule import JOINT_TYPES
from ...text import msg, sentences, worded
from ...text.cell_words import cell_in_english
from ...workbook import schema
from ..building import placing, plan_words
from ..building import plan_picture as symbols
from ..building.plan_picture import PlanPicture
from ..building.reshaping import is_drawn
from ..building.selection import Selection
from ..main_screen import MainScreen
from ..picture import SPRING
from ..text import BAD, QUIET, WARN, Keys, explain, line
from ..versions import Version
from ..widgets.dialogs import Prompt
from ..widgets.document import Bullet, TextPage
from ..widgets.page import Page, View
from ..widgets.plan import PlanPage, Tool
from ..widgets.table_layout import heading
from .editor import rows_gone

_JOINTS = {"r": "rigid", "d": "RBS", "p": placing.PINNED, "delete": placing.PINNED, "backspace": placing.PINNED}
_BRACES = {"x": bracing.X, "v": bracing.V, "a": bracing.INVERTED_V, "/": bracing.RISING, "\\": bracing.FALLING}
_BRACES["^"] = bracing.INVERTED_V
STOREY_STEPS = {"pageup": 1, "pagedown": -1}


def span_symbol(drawn: str, mark: str = "") -> Text:
    return Text(drawn[0] + (mark or drawn[0]) + drawn[0], symbols.FRAME_STYLES.get(drawn, QUIET))


def _brace(key: str, meaning: str) -> Tool:
    return Tool(key, span_symbol(symbols.BRACED, symbols.PATTERNS[_BRACES[key.lower()]]), meaning)


_TOOLS = (
    Tool("R", span_symbol(symbols.MOMENT), msg("rigid")),
    Tool("D", span_symbol(symbols.MOMENT, symbols.RBS), "RBS"),
    _brace("X", msg("X brace")),
    _brace("V", msg("V brace")),
    _brace("A", msg("inverted V")),
    _brace("/", msg("single")),
    _brace("\\", msg("single")),
    Tool("P", span_symbol(symbols.GRAVITY), msg("pinned")),
    Tool("F", Text(symbols.FLOOR * 3, symbols.FLOOR_STYLE), msg("floor")),
    Tool("W", Text(" ".join(symbols.WEBS), "bold"), msg("web x, y")),
    Tool("L", Text(), msg("whole line")),
    Tool("S", Text(), msg("which storeys")),
)
_RARE = (
    (symbols.SOME_FLOORS, msg("some storeys")),
    (symbols.VARIES, msg("storeys differ")),
    (symbols.ONE_PIN, msg("one end pinned")),
    (SPRING, msg("semi-rigid")),
)


def rare_marks(picture: PlanPicture) -> list[Tool]:
    """The key to the marks that only some plans have."""
    floors = {picture.building.plan.floors[storey] for storey in picture.storeys}
    found = symbols.SOME_FLOORS if len(floors) > 1 else ""
    for span in picture.building.plan.place(None).spans:
        looks = set(filter(None, (picture.look(span, storey) for storey in picture.storeys)))
        found += "".join(marks for _, marks in looks) + (symbols.VARIES if len(looks) > 1 else "")
    return [Tool("", Text(mark), meaning) for mark, meaning in _RARE if mark in found]


class PlanEditor(PlanPage):
    live = True

    def __init__(self, main_screen: MainScreen) -> None:
        super().__init__(main_screen.about_input.setdefault("plan", Selection()))
        self.main_screen = main_screen
        self._drawn: tuple[Version, frozenset[int]] | None = None

    @property
    def building(self) -> Building:
        return self.main_screen.session.building

    @property
    def storeys(self) -> frozenset[int]:
        return self.selection.storeys(self.building)

    @property
    def keys(self) -> Keys:
        return (
            (msg("Arrows"), msg("move")),
            (msg("Shift+Arrows"), msg("choose several")),
            ("PgUp PgDn", msg("storey")),
            ("Ctrl+Z", msg("undo")),
        )

    def follow(self) -> None:
        state = self.main_screen.session.current, self.storeys
        if state != self._drawn:
            self._drawn, picture = state, PlanPicture(self.building, self.storeys)
            self.selection.keep_within(self.building.plan)
            self.canvas.set(picture)
            self.palette.set([*_TOOLS, *rare_marks(picture)])
            title = msg("Plan of {storeys}", storeys=plan_words.storeys_title(self.building, self.storeys))
            self.caption.set(Text.assemble(heading(title), "  ", line(msg("x → y ↑"), QUIET)))
            self.describe()

    def moved(self) -> None:
        super().moved()
        self.main_screen.show_message("")

    def describe(self) -> None:
        name, state = plan_words.name(self.building, self.selection), plan_words.state(self.building, self.selection)
        self.about.set(Text.assemble(heading(f"{name}: "), line(state)))

    def press(self, key: str) -> bool:
        if key in _JOINTS:
            self._change(partial(self._with_joints, _JOINTS[key]))
        elif key in _BRACES:
            self._change(lambda: (placing.with_braces(self.building, self._beams(), _BRACES[key]), ""))
        elif key == "f":
            self._change(self._with_panels)
        elif key == "w":
            self._change(self._with_webs)
        elif key == "s":
            self.main_screen.run_dialog(self._ask_storeys)
        elif key in STOREY_STEPS:
            self.selection.next_storey(self.building, STOREY_STEPS[key])
            self.follow()
        else:
            return super().press(key)
        return True

    def _change(self, change: Callable[[], tuple[Building, str]]) -> None:
        """`change` gives the new building, and anything that the plan does not show of it."""
        before = self.building
        try:
            after, words = change()
        except InputError as error:
            self.main_screen.show_message(sentences(*explain(error)), WARN)
            return
        words = sentences(words, rows_gone(before, after, ("member_rows", "joint_rows")))
        if self.main_screen.edit(after) and words:
            self.main_screen.show_message(words, WARN)

    def _beams(self) -> list[Part]:
        if not (spans := self.selection.spans(self.building.plan)):
            raise InputError(msg("Choose a span between two columns first, or press L for a whole line."))
        if not (beams := placing.beams_at(self.building, spans, self.storeys)):
            raise InputError(msg("There is no floor here, so there is no beam."))
        return beams

    def _with_joints(self, joint: str) -> tuple[Building, str]:
        beams = self._beams()
        after = placing.with_joints(self.building, beams, joint)
        overridden = any(end.type is not JOINT_TYPES[joint] for beam in beams for end in after.schedule[beam].joints)
        return after, msg("A row of the Joints page overrides this for some beam ends.") if overridden else ""

    def _with_panels(self) -> tuple[Building, str]:
        before = self.building
        if not (panels := self.selection.panels(before.plan)):
            raise InputError(msg("Choose a panel between four columns first."))
        after = placing.with_panels_toggled(before, panels, self.storeys)
        floors = enumerate(zip(before.plan.floors, after.plan.floors, strict=True))
        if others := [storey for storey, (old, new) in floors if old != new and storey not in self.storeys]:
            words = msg(
                "The same is done in {storeys}, so that no column is left in the air.",
                storeys=plan_words.storeys_title(before, others),
            )
            return after, words
        return after, ""

    def _with_webs(self) -> tuple[Building, str]:
        standing = set().union(*map(self.building.plan.columns, self.storeys))
        if not (columns := standing.intersection(self.selection.crossings(self.building.plan))):
            raise InputError(msg("Choose a column first, or press L for a whole line."))
        return placing.with_webs_turned(self.building, columns), ""

    async def _ask_storeys(self) -> None:
        def read(text: str) -> tuple[frozenset[int], str]:
            try:
                storeys = storeys_named(cell_in_english("storeys", text), len(self.building.storeys))
            except PlaceError as error:
                raise InputError(error.args[0]) from None
            return storeys, msg("Reads as {value}.", value=plan_words.storeys_title(self.building, storeys))

        words = msg("The storeys to show and to change: 2, or 1 to 3, or 1 and 4, or all.")
        now = worded("storeys", place_words.storeys_text(self.storeys, len(self.building.storeys)))
        if storeys := await self.main_screen.file_actions.ask(Prompt(msg("Storeys"), words, now, read)):
            self.selection.some_storeys = storeys if len(storeys) < len(self.building.storeys) else frozenset()
            self.follow()


def needing_a_plan(main_screen: MainScreen, id: str, title: str, build: Callable[[], View]) -> Page:
    """The page; or, while the grid or a floor cannot be drawn, the problems that prevent it."""
    version, building = main_screen.session.current, main_screen.session.building
    faults = [problem for problem in version.problems if problem.sheet == schema.GRID.name]
    if is_drawn(building) and all(building.plan.floors) and not faults:
        return Page(id, title, build)
    opening = line(msg("The plan cannot be drawn until this is corrected."), BAD)
    return Page(f"no_{id}", title, partial(TextPage, opening, "", *(Bullet(line(one)) for one in version.problems)))
