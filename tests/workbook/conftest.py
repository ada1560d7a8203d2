from functools import partial

import pytest

from .books import build


@pytest.fixture
def book(tmp_path):
    return partial(build, tmp_path / "telaio città 1.xlsx")
