"""A building, from the form and the plan to its results and its files."""

import json
from dataclasses import replace

import pytest
from textual import events

from tpmc_designer.model.building import Building, FrameRow, GridLine
from tpmc_designer.model.plan_schedule import Part
from tpmc_designer.model.project import Hazard, JointRow, MemberRow, OwnSection, SpectrumPoint, Storey
from tpmc_designer.model.settings import SETTINGS_OF
from tpmc_designer.tui.building.plan_picture import PlanDrawing, PlanPicture, Spot
from tpmc_designer.tui.main_screen import StepId
from tpmc_designer.tui.steps.inputs import BUILDING_EDITORS
from tpmc_designer.workbook import schema
from tpmc_designer.workbook.reader import read_workbook
from tpmc_designer.workbook.samples import BUILDING_SAMPLES

from .driver import walkthrough
from .projects import AWKWARD_NAME, stated


def grid(xs, ys):
    return (
        *(GridLine(str(n + 1), x=x) for n, x in enumerate(xs)),
        *(GridLine(chr(65 + n), y=y) for n, y in enumerate(ys)),
    )


SMALL = Building(
    grid((0, 6, 12), (0, 5)),
    (Storey(3.5, gk_area=4, qk_area=2, facade=2),) * 2,
    (FrameRow("A, B", "all", "rigid"), FrameRow("1, 3", "all", braces="X")),
    stated(name=AWKWARD_NAME, purpose="existing", ag=0.1),
    (
        MemberRow("column", section="HEB 260"),
        MemberRow("beam", section="IPE 360"),
        MemberRow("brace", section="CHS 114.3x5"),
    ),
)


def begin(user, building):
    user.main_screen.file_actions.begin(building, unsaved=False)
    return user.settle()


def test_the_plan_tells_its_spans_apart_without_colour():
    building = replace(
        SMALL,
        grid=grid((0, 6, 12, 18), (0, 6, 12)),
        storeys=(SMALL.storeys[0], replace(SMALL.storeys[0], extent="A1:B4, B1:C3")),
        frames=(
            FrameRow("A1-A2, B4-C4", None, "rigid"),
            FrameRow("A2-A3", None, "RBS"),
            FrameRow("A1-B1", None, None, "X"),
            FrameRow("C1-C2", "1", None, "inverted V"),
        ),
    )
    assert [text.plain for text in PlanDrawing(PlanPicture(building, [0, 1]), 24, 6).lines] == [
        "    1    2    3    4",
        "  C H━Λ*━H┈┈┈┈H┈┈┈┈I",
        "6 m ┊░░░░┊░░░░┊··1·║",
        "  B I┈┈┈┈H┈┈┈┈H┈┈┈┈I",
        "6 m X░░░░┊░░░░┊░░░░┊",
        "  A H════H══r═H┈┈┈┈H",
    ]


def test_every_input_has_a_cell():
    building = replace(
        SMALL,
        joint_rows=(JointRow("base", type="pinned"),),
        hazard=(Hazard("LS", 475),),
        spectrum=(SpectrumPoint(0, 0.2),),
        sections=(OwnSection("Girder", 400, 200, 10, 16),),
    )
    sheets = [build(building) for editors in BUILDING_EDITORS.values() for build in editors.values()]
    headers = {sheet.name: set(sheet.headers) for sheet in sheets}
    for table in schema.BUILDING_TABLES[1:]:
        assert {column.header for column in table.columns} <= headers[table.name]
    settings = [label for sheet in sheets if sheet.name == schema.PROJECT.name for label, _ in sheet.rows]
    assert sorted(settings) == sorted(field.header for field in SETTINGS_OF["building"])


async def test_a_new_building_is_framed_on_its_plan_saved_and_opened_again(tmp_path):
    async with walkthrough() as user:
        await user.press("enter")
        await user.sees("New building")
        for text in ("Hall", "new", "3", "3,5", "3", "6", "2", "5", "4", "2", "3", "", "0.2", "", "25", ""):
            await user.type(text, "enter")
        await user.sees("Terrain is missing")
        await user.type("III", "enter")
        await user.sees("Plan of all storeys")
        await user.press("f4")
        await user.sees("There is no frame along x")
        await user.press("enter")
        await user.sees("Plan of all storeys")
        await user.press("l", "r", "up", "up", "up", "up", "shift+right", "shift+right", "d")
        await user.press("left", "left", "left", "down", "x", "s")
        await user.sees("The storeys to show")
        await user.type("2 to 3", "enter")
        await user.sees("Plan of storeys 2 to 3")
        await user.press("a", *["right"] * 5, "f")
        await user.sees("Floor B3:C4: floor in storey 1; no floor in storeys 2 to 3")
        await user.press("left", "down", "w", "ctrl+s")
        await user.sees("Save as a new workbook")
        await user.type("hall", "enter")
        await user.sees("Saved as")
        building = user.session.project
    assert building.frames == (
        FrameRow("A", "all", "rigid"),
        FrameRow("C1-C3", "all", "RBS"),
        FrameRow("B1-C1", "1", braces="X"),
        FrameRow("B1-C1", "2 to 3", braces="inverted V"),
    )
    assert [storey.extent for storey in building.storeys] == [None, *["A1:B4, B1:C3"] * 2]
    assert building.member_rows == (MemberRow("column", "B3", web_along="y"),)
    assert building.plan.positions == ((0, 6, 12, 18), (0, 5, 10))
    async with walkthrough(tmp_path / "hall.xlsx") as user:
        assert user.session.project == building == read_workbook(tmp_path / "hall.xlsx")


async def test_the_mouse_places_frames_on_the_largest_grid():
    spacing = range(0, 96, 6)
    async with walkthrough() as user:
        await begin(
            user, replace(SMALL, grid=grid(spacing, spacing), storeys=SMALL.storeys[:1], frames=(), member_rows=())
        )
        view = user.main_screen.view
        await user.press("l", "r")
        view.selection.go(user.session.project.plan, (30, 29))
        await user.press("left", "right")
        await user.until(lambda: " P " in "".join(line[:4] for line in user.lines) and " 16 " in user.lines[4])

        def at(spot):
            columns, rows = view.canvas.drawing.region(spot)
            return columns[0] - view.canvas.scroll_offset.x, rows[0] - view.canvas.scroll_offset.y

        await user.pilot.mouse_down(view.canvas, at(Spot(28, 25)))
        x, y = view.canvas.region.offset + at(Spot(28, 27))
        user.app.post_message(events.MouseMove(None, x, y, 0, 0, 1, False, False, False))
        await user.settle()
        await user.pilot.mouse_up(view.canvas, at(Spot(28, 27)))
        await user.pilot.click(view.palette, (3, [tool.key for tool in view.palette.tools].index("V")))
        await user.pilot.click(view.canvas, (0, at(Spot(28, 28))[1]))
        await user.press("r")
        assert user.session.project.frames == (FrameRow("A, O", "all", "rigid"), FrameRow("M15-O15", "all", None, "V"))
        await user.press("ctrl+z", "ctrl+z", "ctrl+z")
        assert not user.session.unsaved


async def test_the_tables_follow_the_grid_and_show_a_problem_at_its_cell():
    async with walkthrough() as user:
        await begin(user, BUILDING_SAMPLES["office_building"])
        await user.visit("f2", "Grid")
        await user.type("2", "enter")
        await user.sees("Nothing is changed. Line 2 is listed twice.")
        assert not user.session.unsaved
        await user.press("up")
        await user.type("1a", "enter", "down", "down", "down", "plus")
        assert user.session.project.grid[5] == GridLine("6", x=30)
        assert user.session.project.frames[1].where == "B1a-C1a, B5-C5"
        await user.press("right", "delete")
        await user.visit("f2", "Plan")
        await user.sees("The plan cannot be drawn")
        await user.press("ctrl+z")
        await user.sees("Plan of all storeys")
        await user.visit("f2", "Frames")
        await user.paste("Where\tJoints\nA, D\tRBS\nB5-C5\t\nZ\trigid\n")
        await user.sees("1 problem to correct")
        await user.press("f4", "enter")
        await user.sees("! Z")
        assert user.main_screen.view.grid.at.row == 2


async def test_the_results_a_trial_and_the_export(workbook, tmp_path):
    async with walkthrough(workbook(SMALL, "small.xlsx")) as user:
        screen = user.main_screen
        await user.press("f4")
        results = user.session.current.found("results")
        for key in ("f4", "f5", "f7"):
            await user.press(key)
            for _ in user.pages:
                await user.press("tab")
                assert "a fault of the program" not in user.screen
        await user.visit("f7", "History")
        await user.sees("it uses artificial ones")

        await user.visit("f4", "Plan")
        await user.sees("H HEB260")
        await user.press("right", "b", "n")
        beam = results.layout.framing.member_at[Part("beam", 0, (0, 0), 0)]
        await user.sees(f"Beam A1-A2: IPE 360, {results.member_checks[beam].utilisation:.2f}")
        await user.press("m")
        await user.sees("Centre of stiffness: x = 6.00 m, y = 2.50 m.")

        await user.press("f6", "l", "b", "plus")
        await user.sees("Trial: 2 members changed")
        added = 12 * (SMALL.catalogue.find("IPE 400").mass - SMALL.catalogue.find("IPE 360").mass)
        assert screen.view.findings.results.steel_mass == pytest.approx(results.steel_mass + added)
        await user.press("k")
        await user.sees("Keep the trial?")
        await user.press("k")
        await user.until(lambda: user.session.unsaved)
        await user.press("f8", "down", "down", "enter", "down", "down", "enter", "home", "enter")
        await user.sees("Save as a new workbook")
        await user.type("kept", "enter")
        await user.sees("Written kept.results.xlsx")

        await user.visit("f2", "Members")
        await user.press("ctrl+e")
        assert screen.step.id is StepId.FRAME and user.session.project.member_rows == ()
    figures = json.loads((tmp_path / "kept.results.json").read_bytes())
    assert figures["building"]["steel_mass_kg"] == pytest.approx(results.steel_mass + added)


async def test_an_option_of_a_building_becomes_the_input(workbook):
    async with walkthrough(workbook(SMALL, "small.xlsx")) as user:
        await user.press("f9", "end", "enter")
        await user.sees("What to vary")
        await user.type("Joints=RBS", "enter")
        await user.until(lambda: "Capacity curves" in user.pages)
        await user.press("tab")
        assert len(user.main_screen.view.charts) == 2
        await user.press("shift+tab", "t")
        await user.sees("Take an option")
        await user.type("2", "enter")
        await user.until(lambda: user.session.unsaved)
        assert user.session.project.frames == (replace(SMALL.frames[0], joints="RBS"), SMALL.frames[1])
