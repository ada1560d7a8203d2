"""Editing in place."""

from dataclasses import replace

from tpmc_designer.model.project import BeamLoad, Hazard, Project, Storey

from .driver import walkthrough
from .projects import SMALL


async def test_a_bad_value_is_refused_as_it_is_typed_and_then_corrected(workbook):
    async with walkthrough(workbook()) as user:
        await user.type("3200")
        await user.sees("Height is 3200 m. If that is in mm, it is 3.2 m.")
        await user.press("enter", "f4")
        await user.sees("That key waits for this cell: correct it, or press Esc")
        assert "Height is 3200 m." in user.screen
        assert (user.main_screen.step.id.name, user.session.unsaved) == ("FRAME", False)
        await user.type(" mm")
        await user.sees("Reads as 3.2 m.")
        await user.press("enter")
        await user.type("[/b]")
        await user.sees("Height is '[/b]', which is not a number.")
        await user.press("escape")
        assert [storey.height for storey in user.session.project.storeys] == [3.2, 3.5]


async def test_a_problem_across_cells_blocks_the_run_and_leads_to_its_cell(workbook):
    async with walkthrough(workbook()) as user:
        await user.press("end", "5", "0", "f4")
        await user.sees("Storeys, entry 2, Force: Storey 2 has no force")
        await user.press("enter")
        await user.type("90", "enter", "f4")
        assert user.session.current.found("results").action.forces.tolist() == [50, 90]


async def test_an_edit_takes_the_results_away_and_undo_brings_them_back(workbook):
    async with walkthrough(workbook()) as user:
        await user.press("f4")
        before = user.session.current.found("results")
        await user.sees(f"Steel mass: {before.frame.steel_mass:.0f} kg")
        await user.press("f2", *["right"] * 10, "4", "0", "enter")
        await user.sees("There are no results for this input yet")
        await user.press("f4")
        after = user.session.current.found("results")
        assert after.project.storeys[0].gk == 40 and after.project.source.sha256 == ""
        assert after.frame.steel_mass > before.frame.steel_mass
        await user.sees(f"Steel mass: {after.frame.steel_mass:.0f} kg")
        await user.press("ctrl+z")
        await user.sees(f"Steel mass: {before.frame.steel_mass:.0f} kg")
        assert not user.session.unsaved


async def test_a_default_is_stated_only_when_it_is_entered(workbook):
    async with walkthrough(workbook()) as user:
        await user.press("f3", "down", "down")
        await user.sees("Ground type B (default)")
        await user.press("b", "enter", "up")
        assert not user.session.project.settings.is_default("ground_type") and user.session.unsaved
        await user.press("space")
        assert user.session.project.settings.ground_type == "C"
        await user.press("delete")
        await user.sees("Ground type B (default)")
        assert not user.session.unsaved


async def test_hazard_beam_loads_members_and_braces_are_edited(workbook):
    async with walkthrough(workbook()) as user:
        await user.visit("f3", "Hazard")
        await user.press("down", "down", "right", *".3", "enter")
        await user.visit("f2", "Beam loads")
        await user.press("plus")
        await user.sees("New beam load")
        await user.press("3", "enter", "1", "enter", "9", "enter", "2", "enter")
        await user.sees("The frame has no storey 3.")
        await user.press("2", "enter", "pagedown", "enter")
        await user.visit("f2", "Columns")
        await user.type("he300b", "ctrl+a")
        await user.visit("f2", "Braces")
        await user.press("x", "enter")
        await user.sees("Joints and bases left empty are now pinned.")
        await user.press("up", "ctrl+d")
        assert user.session.project == replace(
            SMALL,
            hazard=(Hazard("LS", ag=0.3),),
            beam_loads=(BeamLoad(2, 1, 9, 2),),
            columns=(("HEB 300", "HEB 300"), (None, None)),
            braces=(("X",), ("X",)),
        )
        await user.press("f7")
        assert user.pages == ["Records", "History", "IDA"]


async def test_bracing_an_existing_frame_leaves_its_joints_and_bases(workbook):
    async with walkthrough(workbook(SMALL.with_setting("purpose", "existing"))) as user:
        await user.visit("f2", "Braces")
        await user.type("chevron chs139,7x5", "enter")
        await user.sees("The joints and bases stay as they were")
        await user.press("up", "ctrl+e")
        project = user.session.project
        assert (project.braces, project.system, project.line_bases) == (
            (("inverted V",), (None,)),
            "dual",
            ("fixed",) * 2,
        )


async def test_a_block_is_pasted_and_undone_in_one_step(workbook):
    async with walkthrough(workbook()) as user:
        await user.paste("Storey\tHeight [m]\tGk [kN/m]\r\n3\t3,1\t12\r\n2\t3200 mm\t18\r\n")
        await user.sees("The block is pasted, and 1 storey added.")
        assert user.session.project.storeys == (Storey(3.5, 20, 8), Storey(3.2, 18, 8), Storey(3.1, 12, 8))
        await user.press("ctrl+z")
        await user.paste("4\r40\r")
        await user.sees("Nothing was pasted. In row 2 of the block: Height is 40 m.")
        assert user.session.project == SMALL


async def test_heights_typed_as_levels_are_refused_as_in_a_workbook(workbook):
    async with walkthrough(workbook()) as user:
        await user.press("down", "7", "enter", "plus", "1", "1", "f4")
        await user.sees("The heights 3.5, 7, 11 m look like levels above the base.")


async def test_the_far_corner_of_a_large_frame_scrolls_into_sight(workbook):
    async with walkthrough(workbook(Project((Storey(3.5, 20, 8),) * 30, (6.0,) * 12))) as user:
        await user.visit("f2", "Columns")
        await user.press("end", "pagedown", "pagedown", "pagedown")
        await user.type("hem900", "enter")
        await user.sees("HEM 900")
        assert user.session.project.columns[29][12] == "HEM 900"
