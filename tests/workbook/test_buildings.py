"""A building's workbook: reading it, writing it, and what is refused at which cell."""

import pytest

from tpmc_designer.resources import data_folder
from tpmc_designer.workbook.reader import read_workbook
from tpmc_designer.workbook.samples import BUILDING_SAMPLES, BUILDINGS_FOLDER


@pytest.mark.parametrize("name", BUILDING_SAMPLES)
def test_samples_read_back(name):
    building = read_workbook(data_folder("samples") / BUILDINGS_FOLDER / f"{name}.xlsx")
    assert building == BUILDING_SAMPLES[name]
    assert (building.settings.stated, building.source.notes) == (BUILDING_SAMPLES[name].settings.stated, ())
