"""The parts that need no screen."""

import random
import subprocess
import sys
from contextlib import suppress
from dataclasses import replace

import pytest

from tpmc_designer import study
from tpmc_designer.errors import InputError
from tpmc_designer.model.project import BeamLoad, ColumnLoad, Line, Project, Storey
from tpmc_designer.model.settings import SETTING_FIELDS
from tpmc_designer.structure.names import Member
from tpmc_designer.tables import verdict
from tpmc_designer.tui import edits
from tpmc_designer.tui.drawing import draw
from tpmc_designer.tui.picture import Picture
from tpmc_designer.tui.sheets import parsed_text
from tpmc_designer.tui.steps.inputs import EDITORS
from tpmc_designer.tui.trial import FrameTrial
from tpmc_designer.tui.widgets.plot import axis
from tpmc_designer.tui.widgets.table_layout import table_lines
from tpmc_designer.validation import find_problems
from tpmc_designer.workbook import schema
from tpmc_designer.workbook.samples import SAMPLES

from .projects import EVERYTHING, MIXED, SMALL


def test_the_first_screen_needs_no_numerical_library():
    code = "import sys, tpmc_designer.tui.app; print(*{'scipy', 'numpy', 'numba', 'openpyxl'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "\n"


def test_every_cell_reads_back_what_it_shows():
    sheets = [build(EVERYTHING) for editors in EDITORS.values() for build in editors.values()]
    entries = [entry for sheet in sheets for _, row in sheet.rows for entry in row]
    editable = {(sheet.name, entry.place[1]) for sheet in sheets for _, row in sheet.rows for entry in row}
    assert {("Project", field.label) for field in SETTING_FIELDS} <= editable
    assert {(t.name, f.label) for t in schema.TABLES if t is not schema.PROJECT for f in t.columns[1:]} <= editable
    assert {("Columns", "Line 3"), ("Braces", "Bay 2"), ("Bays", "Joints"), ("Storeys", "Wind")} <= editable
    for entry in entries:
        assert parsed_text(entry.parse(entry.text)) == parsed_text(entry.value)
        assert entry.put(EVERYTHING, entry.value) == EVERYTHING


@pytest.mark.parametrize("seed", range(4))
def test_every_page_can_be_built_and_typed_in_whatever_state_the_input_is_in(seed):
    pick, project = random.Random(seed), EVERYTHING
    builds = [build for editors in EDITORS.values() for build in editors.values()]
    for _ in range(40):
        sheet = pick.choice([sheet for build in builds if (sheet := build(project)).rows])
        row = pick.randrange(len(sheet.rows))
        entry = pick.choice(sheet.rows[row][1])
        with suppress(InputError):
            if pick.random() < 0.2 and (reshape := pick.choice([sheet.add, sheet.remove])):
                project = reshape(project, row)
            else:
                project = entry.put(
                    project, entry.parse(pick.choice(["", "", "1", "9", "40", "Girder", *entry.choices]))
                )
        assert not [problem for problem in find_problems(project) if "does not match" in problem.found]
        assert len(draw(Picture(project), 80, 20).labels) >= len(project.storeys) * (2 * len(project.spans) + 1)


def test_members_and_beam_loads_follow_when_storeys_and_bays_are_added_or_removed():
    taller, wider = edits.add_storey(EVERYTHING, 0), edits.add_bay(EVERYTHING, 0)
    assert (taller.beam_loads, taller.beams[2]) == ((BeamLoad(3, 2, 30, 5),), (None, "Girder"))
    assert (wider.beam_loads, wider.beams[1]) == ((BeamLoad(2, 3, 30, 5),), (None, None, "Girder"))
    assert find_problems(taller) == find_problems(wider) == []
    assert edits.remove_storey(taller, 1) == edits.remove_bay(wider, 1) == EVERYTHING
    narrower = edits.remove_bay(EVERYTHING, 1)
    assert (narrower.beam_loads, narrower.columns) == ((), (("HEB 260", None), (None, "HEB 200")))
    with pytest.raises(InputError, match="one bay at least"):
        edits.remove_bay(SMALL, 0)


def test_joints_lines_and_column_loads_follow_too():
    assert edits.add_storey(EVERYTHING, 0).column_loads == (ColumnLoad(1, 2, 40, 10), ColumnLoad(3, 3, 25, 0))
    assert edits.remove_storey(EVERYTHING, 0).column_loads == (ColumnLoad(1, 3, 25, 0),)
    longer = edits.add_bay(EVERYTHING, 1)  # the edge line stays the edge line, with its load
    assert longer.joints == ("pinned", None, None)
    assert longer.lines == (Line(1, "weak"), Line(3, base="fixed"), Line(4, base="fixed"))
    assert [load.line for load in longer.column_loads] == [2, 4]
    assert edits.remove_bay(longer, 2) == EVERYTHING
    shorter = edits.remove_bay(EVERYTHING, 0)
    assert (shorter.joints, shorter.lines) == ((), (Line(1, "weak"), Line(2, base="fixed")))
    assert shorter.column_loads == (ColumnLoad(2, 2, 25, 0),)


def test_a_trial_keeps_a_braces_pattern():
    trial = FrameTrial(MIXED, member=Member("brace", 0, 1))
    trial.give([(trial.member, "SHS 100x100x5")])
    assert (trial.project.braces[0][1], trial.changed) == ("inverted V SHS 100x100x5", [trial.member])


def test_the_drawing_shows_joints_bases_axes_and_each_pattern():
    plain = [text.plain for text in draw(Picture(MIXED), 80, 30).lines]
    left, right = plain[-1].index("╧2"), plain[-1].index("△3")
    diagonals = [[row[left + 8 : right].strip() for row in plain[top + 1 : top + 4 : 2]] for top in range(0, 20, 4)]
    assert diagonals == [["╲", "╲"], ["╱", "╱"], ["╲   ╱", "╱   ╲"], ["╲   ╱", "╲ ╱"], ["╱ ╲", "╱   ╲"]]
    assert "".join(filter("×o┼├┤".__contains__, plain[4])) == "├××┼┼oo┤"
    assert plain[-1].endswith("△4w") and plain[2].endswith("┊")


@pytest.mark.parametrize(("storeys", "bays"), [(5, 3), (6, 4), (8, 4), (12, 6), (13, 10)])
def test_the_whole_frame_fits_the_what_ifs_room(storeys, bays):
    beams, columns = (("IPE 400",) * bays,) * storeys, (("HEB 300",) * (bays + 1),) * storeys
    project = Project((Storey(3.5, 20, 8),) * storeys, (6.0,) * bays, beams=beams, columns=columns)
    drawing = draw(Picture(project, failing=[("column", 0, bays)], changed=[("beam", 1, 0)]), 78, 14, whole=True)
    plain = [text.plain for text in drawing.lines]
    assert len(plain) <= 14 and max(map(len, plain)) <= 78
    assert [("".join(plain)).count(mark) for mark in "!*╧"] == [1, 1, bays + 1]
    assert len(drawing.labels) == storeys * (2 * bays + 1)


def test_a_trial_stops_at_the_end_of_a_family():
    trial = FrameTrial(
        replace(SMALL, beams=(("IPE 600",),) * 2, columns=(("HEB 100", "HEB 120"),) * 2), whole_storey=True
    )
    with pytest.raises(InputError, match="HEB 100 is the lightest HEB"):
        trial.step(-1)
    trial.step(1)
    assert trial.project.columns == (("HEB 120", "HEB 140"), ("HEB 100", "HEB 120"))
    trial.step(-1)
    assert trial.version is None


@pytest.mark.parametrize("sample", ["two_storey_assessment", "seven_storey_existing", "braced_existing", "mixed"])
def test_the_drawing_has_every_name_and_hinge_and_tables_lose_no_number(sample):
    results = study.run(SAMPLES.get(sample, MIXED))
    shown = Picture(results.built_project, results.limit[1].hinges)
    for size in ((40, 10), (200, 60)):
        drawing = draw(shown, *size)
        lines = [text.plain for text in drawing.lines]
        for member, section in results.frame.items():
            x, y, _ = drawing.labels[member]
            assert lines[y][x:].startswith(section.name)
        assert sum(map("".join(lines).count, "●◆≈")) == len(shown.hinges)
    table = verdict.verdict(results)
    lines = [text.plain for text in table_lines(table, 60)]
    assert max(map(len, lines)) <= 60
    assert {word for row in table.texts for cell in row for word in cell.split()} <= set(" ".join(lines).split())


@pytest.mark.parametrize(("low", "high"), [(0, 0.0104), (-0.023, 0.021), (14.9, 15.47), (0, 7), (3, 3)])
def test_ticks_fall_on_rows_and_cover_the_curve(low, high):
    ticks, end = axis(low, high, 12, 2)
    rows = [11 * (tick - ticks[0]) / (end - ticks[0]) for tick in ticks]
    assert ticks[0] <= low and end >= high
    assert rows == pytest.approx([round(row) for row in rows])
