"""A site in Italy, in the walkthrough."""

from tests.site.test_jobs import BUILDING, changed
from tpmc_designer.tui.steps.inputs import page_with_problem
from tpmc_designer.validation import find_problems

from .driver import walkthrough


async def test_an_ambiguous_town_is_corrected_on_the_site_page(workbook):
    building = changed(BUILDING, latitude=None, longitude=None, town="Roma")
    async with walkthrough(workbook(building)) as user:
        await user.visit("f3", "Site")
        await user.press(*["down"] * 7)
        await user.type("Castro", "enter")
        project = user.session.project
        assert project.settings.town == "Castro"
        assert page_with_problem(project, find_problems(project)[0])[1] == "SITE"
        await user.press("f2", "f4")
        await user.sees("More than one municipality is named Castro")
