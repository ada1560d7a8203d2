"""The words around the page: the title, the state of the work, and the keys."""

from __future__ import annotations

from collections.abc import Sequence

from rich.text import Text

from ..tables.table import Table
from ..text import msg, plural, sentences
from .calculations import STUDY
from .session import Session
from .text import BAD, ENTER, ESC, GOOD, QUIET, SPACE, TAB, WARN, line
from .versions import Stopped

OUTDATED = msg("The workbook has changed on disk. This is the earlier input. Ctrl+L reloads.")
MAIN_KEYS = (
    (TAB, msg("next page")),
    ("Ctrl+N", msg("next step")),
    ("Ctrl+S", msg("save")),
    ("Ctrl+Q", msg("quit")),
    ("?", msg("all keys")),
)
_ON_THE_PLAN = (
    (msg("Arrows"), msg("Go to the next span, column or panel. A click does it too")),
    (msg("Shift+Arrows"), msg("Choose several. Dragging does it too")),
    ("L", msg("Choose the whole line. A click on its name does it too")),
    ("PgUp, PgDn", msg("Work on one storey at a time, or on all")),
    ("S", msg("Work on a range of storeys")),
    ("R, D", msg("Give the spans rigid joints, or RBS (dog-bone) joints")),
    ("X, V, A, /, \\", msg("Brace them: X, V, inverted V or single. The same key again takes the braces out")),
    ("P", msg("Leave them pinned and without braces")),
    ("F", msg("Take the panels out of the floor, or put them back")),
    ("W", msg("Turn the columns' webs")),
)
_OF_MEMBERS = (("Ctrl+E", msg("On the Members page: have every member designed again")),)
_ON_THE_RESULTS = (
    ("C, B, X", msg("Show the columns, the beams or the braces")),
    ("N", msg("Show their sections' names, or their highest utilisations")),
    ("M", msg("Show the centres of mass and of stiffness")),
)


def key_tables(of_a_building: bool) -> list[Table]:
    anywhere = (
        (msg("F1 to F9"), msg("Go to that step")),
        ("Ctrl+N, Ctrl+P", msg("Next step, previous step")),
        (msg("Tab, Shift+Tab"), msg("Next page of the step, previous page")),
        ("Ctrl+S", msg("Save the input. The first time, it asks for a new name")),
        ("F12", msg("Save the input under another name")),
        ("Ctrl+L", msg("Load the workbook again")),
        ("Ctrl+Z", msg("Undo the last edit")),
        (ESC, msg("Cancel the typing, the dialog or the calculation")),
        ("Ctrl+Q, Ctrl+C", msg("Quit")),
    )
    in_a_table = (
        (msg("Typing"), msg("Replace the value. Units and decimal commas are read: 3200 mm, 3,2")),
        (ENTER, msg("Edit the value; then accept it")),
        (msg("Paste"), msg("Fill cells from here on with a block copied in Excel")),
        (SPACE, msg("Take the next choice")),
        (msg("Delete"), msg("Empty the cell, so that its default holds or the member is designed")),
        ("+, -", msg("Add a row, remove the row")),
        ("Ctrl+D", msg("Copy the value to the whole column")),
    )
    in_a_grid = (
        ("Ctrl+A", msg("Copy the section to the whole storey")),
        ("Ctrl+E", msg("Have every member of this table designed again")),
    )
    in_the_trial = (
        (msg("Arrows"), msg("Choose a member")),
        ("+, -", msg("Next heavier, next lighter section of its family")),
        (ENTER, msg("Type a section's name")),
        ("S", msg("Change one member, or its whole storey")),
        ("Z", msg("Zoom: the whole frame, or every name")),
        ("U", msg("Undo the last step")),
        ("K", msg("Keep the trial: its sections become the input")),
    )
    tables: list[tuple[str, Sequence[tuple[str, str]]]] = [(msg("Anywhere"), anywhere)]
    if of_a_building:
        tables += [(msg("On the plan"), _ON_THE_PLAN), (msg("In a table of input"), in_a_table + _OF_MEMBERS)]
        tables += [
            (
                msg("On the plan of the results, and in the what-if"),
                _ON_THE_RESULTS + in_the_trial[1:3] + in_the_trial[-2:],
            )
        ]
    else:
        tables += [(msg("In a table of input"), in_a_table + in_a_grid), (msg("In the what-if"), in_the_trial)]
    return [Table.of(title, [msg("Key"), msg("Does")], rows) for title, rows in tables]


def title(session: Session, width: int) -> Text:
    """The project's name, and at the right its file. The name is the last thing to be cut short."""
    name = line(session.project.name if session.version else "TPMC Designer", "bold")
    file = line(session.workbook.name if session.workbook else "")
    mark = line(f"  ● {msg('unsaved')}" if session.unsaved else "", WARN)
    name.truncate(max(width - mark.cell_len - min(file.cell_len + 2, 14), 1), overflow="ellipsis")
    file.truncate(max(width - name.cell_len - mark.cell_len - 2, 1), overflow="ellipsis")
    return Text.assemble(name, " " * (width - name.cell_len - file.cell_len - mark.cell_len), file, mark)


def state(session: Session, verdict: bool) -> Text:
    version = session.version
    if version is None:
        return line(msg("Nothing is open."), QUIET)
    if problems := version.problems:
        words = plural(
            "{count} problem to correct; F4 lists all.", "{count} problems to correct; F4 lists all.", len(problems)
        )
        return line(sentences(words, problems[0].found), BAD)
    if not verdict:
        return Text()
    if results := version.found(STUDY.name):
        from ..tables.summary import headline

        count = len(results.warnings)
        warnings = f" {plural('{count} warning', '{count} warnings', count)}" if count else ""
        return Text.assemble(line(headline(results), GOOD if results.passed else BAD), line(warnings, WARN))
    outcome = version.outcomes.get(STUDY.name)
    if isinstance(outcome, Stopped) and not outcome.cancelled:
        return line(msg("This input gives no results; F4 says why."), BAD)
    if session.has_building:
        return line(msg("There are no results for this input yet. F4 designs and assesses the building."), QUIET)
    return line(msg("There are no results for this input yet. F4 designs and assesses the frame."), QUIET)
