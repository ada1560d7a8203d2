"""Another language changes the words for the reader, and nothing that a program reads."""

import re
from dataclasses import replace

import ezdxf
import pytest

from tests.export.cases import setback_project
from tests.text import nonsense
from tpmc_designer import run, write_dxf, write_opensees, write_s2k
from tpmc_designer.text import language


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    """With the files in English, and in nonsense."""
    project, found = setback_project().with_setting("name", "A"), []
    project = replace(project, storeys=[replace(storey, wind=20.0) for storey in project.storeys])
    for name in ("en", nonsense.write(tmp_path_factory.mktemp("language") / "nonsense.po")):
        found.append(tmp_path_factory.mktemp("files"))
        with language(name):
            results = run(project)
            for write, file in ((write_opensees, "a.py"), (write_s2k, "a.s2k"), (write_dxf, "a.dxf")):
                write(results, found[-1] / file)
    return found


def test_the_script_is_the_same(folders):
    english, other = ((folder / "a.py").read_bytes() for folder in folders)
    assert english == other


def test_the_sap2000_model_differs_only_in_its_remark_and_description(folders):
    def tables(folder):
        _, *blocks = (folder / "a.s2k").read_text(encoding="utf-8").split("TABLE:")
        return [block for block in blocks if "PROJECT INFORMATION" not in block]

    english, other = map(tables, folders)
    assert len(english) > 20 and english == other


def test_the_drawing_has_the_same_steel_and_no_english(folders):
    english, other = (ezdxf.readfile(folder / "a.dxf").modelspace() for folder in folders)
    outlines = [[(e.dxf.layer, e.get_points()) for e in space.query("LWPOLYLINE")] for space in (english, other)]
    assert outlines[0] and outlines[0] == outlines[1]
    text = " ".join(entity.dxf.text for entity in other.query("TEXT"))
    assert set(re.findall(r"\b[A-Za-z][a-z]{2,}\b", text)) <= {"semi", "rigid"}  # the workbook's names of the joints
