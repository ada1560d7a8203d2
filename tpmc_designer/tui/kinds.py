"""The two kinds of input that the walkthrough opens."""

from typing import TypeVar

from ..model.building import Building
from ..model.project import Project

Input = Project | Building
SameInput = TypeVar("SameInput", Project, Building)
