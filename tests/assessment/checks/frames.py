"""The elastic checks of a frame whose members are all named, with no pushover."""

from dataclasses import replace

from tests.frames import evaluation_of
from tpmc_designer.assessment.checks import remarks
from tpmc_designer.assessment.checks.strut_restraints import strut_restraints
from tpmc_designer.assessment.notes.conditions import apex_condition, strut_condition
from tpmc_designer.sections import Catalogue

FY = 275e3
LEAN = 20 * 9.81 / 200  # kN: the sway imperfection of the 20 t on `portal`
section = Catalogue().find


class Checked:
    def __init__(self, project):
        self.evaluation = evaluation = evaluation_of(project)
        self.quake, self.demands, self.forces = evaluation.earthquake, evaluation.demands, evaluation.demands.forces
        tables = evaluation.storey_tables + evaluation.member_tables + evaluation.hierarchy_tables
        self.tables = {table.name: table for table in tables}
        assert len(self.tables) == len(tables)

    def __getitem__(self, name):
        """The governing row."""
        return self.tables[name].governing

    def step(self, name, symbol, index=0):
        return next(float(step) for step in self.tables[name].steps(index) if step.formula.symbol == symbol)

    @property
    def failed(self):
        return {name for name, table in self.tables.items() if not table.passed}

    @property
    def conditions(self):
        frame = self.evaluation.frame
        struts = [(frame, strut) for strut in strut_restraints(frame, self.demands.forces["beam"])]
        return (*strut_condition(struts), *apex_condition([frame.layout.graph]))

    @property
    def warnings(self):
        site = self.evaluation.action.spectra["LS"]
        return remarks.warnings(self.evaluation.frame, self.quake, self.evaluation.member_tables, site)


def with_storeys(project, **values):
    return replace(project, storeys=tuple(replace(storey, **values) for storey in project.storeys))
