"""The walkthrough follows the language of what is open."""

from dataclasses import replace

import openpyxl
from rich.text import Text

from tpmc_designer import read_workbook
from tpmc_designer.text import language
from tpmc_designer.text.names import in_italian
from tpmc_designer.tui.trial_table import Figures, short_table
from tpmc_designer.workbook.samples import BUILDING_SAMPLES

from .driver import walkthrough
from .projects import SETBACK

ITALIAN = SETBACK.with_setting("language", "it")


async def test_a_link_and_settings_are_entered_in_italian_and_saved(workbook):
    path = workbook(replace(ITALIAN, member_rows=()))
    async with walkthrough(path) as user:
        assert "F7Accel. F8Esporta F9Alter." in user.screen
        await user.visit("f2", "Controventi")
        await user.type("eccentrico", "enter")
        await user.visit("f2", "Elementi")
        await user.paste("Elemento\tDove\tPiani\tLunghezza link [m]\ncontrovento\tCampata 1\ttutti\t0,8")
        assert "controvento Campata 1 tutti" in user.screen
        await user.visit("f3", "Lavoro")
        await user.paste("Impostazione\tValore\nAllegati\tmetodo, elementi")
        await user.visit("f3", "Connessioni")
        await user.press("down", "space", "f12", "enter")
        await user.until(lambda: user.session.workbook != path)
        project, saved = user.session.project, user.session.workbook
    row = project.member_rows[-1]
    assert (project.braces[0][0], row.where, row.storeys, row.link_length) == ("eccentric", "Bay 1", "all", 0.8)
    assert (project.settings.annexes, project.settings.moment_joint) == ("method, members", "welded")
    assert openpyxl.load_workbook(saved)["Controventi"]["B5"].value == "eccentrico"
    assert not in_italian()


async def test_the_start_page_chooses_the_language_of_new_input(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with walkthrough() as user:
        await user.press(*["down"] * 4, "enter")
        assert "Inizia un nuovo edificio" in user.screen
        await user.press("home", *["down"] * 5, "enter")
        assert "intero filo" in user.screen
        await user.press("ctrl+s", "enter")
        await user.until(lambda: user.session.workbook)
        saved = user.session.workbook
    assert read_workbook(saved) == next(iter(BUILDING_SAMPLES.values())).with_setting("language", "it")
    assert "Griglia" in openpyxl.load_workbook(saved).sheetnames


async def test_a_refused_workbook_is_explained_in_its_language(workbook):
    async with walkthrough(workbook(ITALIAN.with_setting("ag", 7.0))) as user:
        assert "Problemi" in user.pages
        assert "ag è 7 g" in user.screen


async def test_a_new_building_in_italian_is_to_ntc():
    async with walkthrough() as user:
        await user.press(*["down"] * 4, "enter", "home", "enter")
        await user.sees("Nuovo edificio, secondo NTC 2018")
        grid = ("Scuola", "nuovo", "2", "3,6", "3", "6", "2", "7,2")
        for text in (*grid, "2,8", "2,4", "cat. C1", "", "S355", "Benevento", "135", "C", "Classe III", "III"):
            await user.type(text, "enter")
        await user.sees("intero filo")
        building = user.session.project
    s, storey = building.settings, building.storeys[0]
    assert (s.code, s.town, s.altitude, s.importance_class, s.language) == ("NTC2018", "Benevento", 135, "III", "it")
    assert (storey.g1_area, storey.g2_area, storey.category, storey.gk_area) == (2.8, 2.4, "C1", None)


def test_the_short_table_of_a_trial_holds_the_whole_verdict():
    cells = ("CHS 177.8x6.3", "0,888", "1,000", "non globale", "51008 (+240)", "NON VERIFICATO, SLV 0,943")
    with language("it"):
        lines = short_table(Figures(), Figures(*map(Text, cells))).plain.splitlines()
    assert max(map(len, lines)) < 80 and all(cell in lines[2] for cell in cells if cell != "0,888")
