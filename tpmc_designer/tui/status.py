"""The words around the page: the title, the state of the work, and the keys."""

from __future__ import annotations

from rich.text import Text

from ..tables.table import Table
from .calculations import STUDY
from .session import Session
from .text import BAD, GOOD, QUIET, WARN, count, line
from .versions import Stopped

OUTDATED = "The workbook has changed on disk. This is the earlier input. Ctrl+L reloads."
MAIN_KEYS = (("Tab", "next page"), ("Ctrl+N", "next step"), ("Ctrl+S", "save"), ("Ctrl+Q", "quit"), ("?", "all keys"))
HELP = (
    Table.of("Anywhere", ["Key", "Does"], [
        ("F1 to F9", "Go to that step"),
        ("Ctrl+N, Ctrl+P", "Next step, previous step"),
        ("Tab, Shift+Tab", "Next page of the step, previous page"),
        ("Ctrl+S", "Save the input. The first time, it asks for a new name"),
        ("F12", "Save the input under another name"),
        ("Ctrl+L", "Load the workbook again"),
        ("Ctrl+Z", "Undo the last edit"),
        ("Esc", "Cancel the typing, the dialog or the calculation"),
        ("Ctrl+Q, Ctrl+C", "Quit"),
    ]),
    Table.of("In a table of input", ["Key", "Does"], [
        ("Type", "Replace the value. Units and decimal commas are read: 3200 mm, 3,2"),
        ("Enter", "Edit the value; then accept it"),
        ("Paste", "Fill cells from here on with a block copied in Excel"),
        ("Space", "Take the next choice"),
        ("Delete", "Empty the cell, so that its default holds or the member is designed"),
        ("+, -", "Add a row, remove the row"),
        ("Ctrl+D", "Copy the value to the whole column"),
        ("Ctrl+A", "Copy the section to the whole storey"),
        ("Ctrl+E", "Have every member of this table designed again"),
    ]),
    Table.of("In the what-if", ["Key", "Does"], [
        ("Arrows", "Choose a member"),
        ("+, -", "Next heavier, next lighter section of its family"),
        ("Enter", "Type a section's name"),
        ("S", "Change one member, or its whole storey"),
        ("Z", "Zoom: the whole frame, or every name"),
        ("U", "Undo the last step"),
        ("K", "Keep the trial: its sections become the input"),
    ]),
)  # fmt: skip


def title(session: Session, width: int) -> Text:
    """The project's name, and at the right its file. The name is the last thing to be cut short."""
    name = line(session.project.name if session.version else "TPMC Designer", "bold")
    file = line(session.workbook.name if session.workbook else "")
    mark = line("  ● unsaved" * session.unsaved, WARN)
    name.truncate(max(width - mark.cell_len - min(file.cell_len + 2, 14), 1), overflow="ellipsis")
    file.truncate(max(width - name.cell_len - mark.cell_len - 2, 1), overflow="ellipsis")
    return Text.assemble(name, " " * (width - name.cell_len - file.cell_len - mark.cell_len), file, mark)


def state(session: Session, verdict: bool) -> Text:
    version = session.version
    if version is None:
        return line("No frame is open.", QUIET)
    if problems := version.problems:
        return line(f"{count(len(problems), 'problem')} to correct; F4 lists all. {problems[0].found}", BAD)
    if not verdict:
        return Text()
    if results := version.found(STUDY.name):
        from ..tables.summary import headline

        warnings = f" {count(len(results.warnings), 'warning')}" if results.warnings else ""
        return Text.assemble(line(headline(results), GOOD if results.passed else BAD), line(warnings, WARN))
    outcome = version.outcomes.get(STUDY.name)
    if isinstance(outcome, Stopped) and not outcome.cancelled:
        return line("This input gives no results; F4 says why.", BAD)
    return line("There are no results for this input yet. F4 designs and assesses the frame.", QUIET)
