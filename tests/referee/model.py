"""The frame in OpenSees: bowed fibre members with corotational geometry, on a leaning grid, with no rigid floor."""

import os
from collections import defaultdict
from itertools import count, pairwise
from math import pi, sin
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops

from . import fibres

LEAN = 1 / 200
HARDENING = 0.001
COLUMN_ELEMENTS, BEAM_ELEMENTS = 6, 12
LOBATTO = (0.0, 0.5, 1.0), (1 / 6, 2 / 3, 1 / 6)  # places and weights
CUT_START, CUT_LENGTH = 0.6, 0.75  # of an RBS: in flange widths from the column's face, and in beam depths
LEANING_STIFFNESS = 1e9  # kN, the EA of a leaning column
COROTATIONAL = 1


class Imperfection(NamedTuple):
    lean: int  # 1 is to the right
    bow: int  # of the first storey's columns: 1 is to the right
    alternating: bool = False  # the bow changes its sign from one storey to the next


def imperfections(project, lean):
    """Every arrangement of the columns' bows that is tried with one lean."""
    kinds = (True, False) if len(project.storeys) > 1 else (False,)
    return [Imperfection(lean, sign * lean, alternating) for alternating in kinds for sign in (1, -1)]


class Model:
    """OpenSees holds one model at a time, so building one discards the last."""

    def __init__(self, project, imperfection):
        if project.settings.base_dog_bones or (project.braced and project.settings.brace_buckling_factor != 1):
            raise ValueError("The referee has no base dog-bones, and its diagonals buckle over their whole length.")
        ops.wipe()
        ops.logFile(os.devnull, "-noEcho")  # a step that fails is retried, and is no news
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Corotational", COROTATIONAL)
        self.project, self.imperfection = project, imperfection
        self._tags, self._section_tags, self._rule_tags = count(1), {}, {}
        self._no_stiffness = next(self._tags)
        ops.uniaxialMaterial("Elastic", self._no_stiffness, 0.0)
        self._grounded = set()
        self.places = {}  # of every node
        self.moving = []  # the nodes whose translations are freedoms of their own
        self.beams = {}  # by (storey, bay): the nodes, and their shares of the span
        self._middles = {}  # by (level, bay): where the diagonals of a V meet
        self._propped = set()
        self.levels = np.cumsum([0.0, *(storey.height for storey in project.storeys)])
        self.lines = np.cumsum([0.0, *project.spans])
        half = np.array(project.spans) / 2 / self.lines[-1]
        self._line_shares = np.append(half, 0.0) + np.append(0.0, half)
        self.joints = [[self._grid_node(x, y) for x in self.lines] for y in self.levels]
        for node, base in zip(self.joints[0], project.line_bases, strict=True):
            self._fix(node, rotation=base == "fixed")
        for storey in range(len(project.storeys)):
            self._add_columns(storey)
            for bay in range(len(project.spans)):
                self._add_beam(storey, bay)
                self._add_braces(storey, bay)
        self._leaning = [self._add_leaning_column(line) for line in range(len(self.lines))]

    def roof_sway(self):
        return float(np.mean([ops.nodeDisp(node, 1) for node in self.joints[-1]]))

    def floor_sways(self):
        """`[floor, node]`, of the joints and of the beams' middles, where the diagonals of a V meet."""
        levels, bays = range(1, len(self.levels)), range(len(self.project.spans))
        rows = [[*self.joints[level], *(self._middles[level, bay] for bay in bays)] for level in levels]
        return np.array([[ops.nodeDisp(node, 1) for node in row] for row in rows])

    def translations(self):
        """`[moving node, x or y]`."""
        return np.array([ops.nodeDisp(node) for node in self.moving])[:, :2]

    def greatest_sag(self):
        """Of a beam's midspan from the line between its ends, as a share of the span."""
        sags = []
        for (_storey, bay), (nodes, _) in self.beams.items():
            left, middle, right = (ops.nodeDisp(node, 2) for node in nodes[:: BEAM_ELEMENTS // 2])
            sags.append(abs(middle - (left + right) / 2) / self.project.spans[bay])
        return max(sags)

    def apply(self, loads):
        """As a pattern that grows with the load factor. Each line takes its tributary share of a floor's force."""
        forces = defaultdict(lambda: np.zeros(3))
        for (storey, bay), (nodes, shares) in self.beams.items():
            total = loads.beams[storey, bay] * self.project.spans[bay]
            for ends, length in zip(pairwise(nodes), np.diff(shares), strict=True):
                for node in ends:
                    forces[node][1] -= total * length / 2
            if self.project.bay_joints[bay] == "pinned":
                reaction = total * (3 / 16 if (storey + 1, bay) in self._propped else 1 / 2)
                for line, turn in ((bay, -1), (bay + 1, 1)):
                    forces[self.joints[storey + 1][line]][2] += turn * reaction * self._eccentricity(storey, line)
        for storey, row in enumerate(self.joints[1:]):
            for line, (node, share) in enumerate(zip(row, self._line_shares, strict=True)):
                forces[node] += share * loads.lateral[storey], -loads.heads[storey, line], 0.0
                forces[self._leaning[line][storey]][1] -= share * loads.leaning[storey]
        tag = next(self._tags)
        ops.timeSeries("Linear", tag)
        ops.pattern("Plain", tag, tag)
        for node, force in forces.items():
            ops.load(node, *force.tolist())

    # Nodes

    def _node(self, place):
        tag = next(self._tags)
        ops.node(tag, *map(float, place))
        self.places[tag] = np.array(place, dtype=float)
        return tag

    def _grid_node(self, x, y):
        node = self._node((x + self.imperfection.lean * LEAN * y, y))
        if y > 0:
            self.moving.append(node)
        return node

    def _fix(self, node, rotation):
        ops.fix(node, 1, 1, int(rotation))
        self._grounded.add(node)

    def _pin(self, joint):
        """A node that follows the joint, and turns freely."""
        node = self._node(self.places[joint])
        if joint in self._grounded:
            self._fix(node, rotation=False)
        else:
            self._tie(joint, node, 1, 2)
        return node

    def _tie(self, joint, node, *freedoms):
        """The spring has no stiffness. It shows the tie to the numberer, which keeps the matrix's band narrow."""
        ops.equalDOF(joint, node, *freedoms)
        ops.element("zeroLength", next(self._tags), joint, node, "-mat", self._no_stiffness, "-dir", 1)

    # Sections

    def _section(self, kind, section, weak, cut):
        key = kind, section.name, weak, cut
        if key not in self._section_tags:
            tag = self._section_tags[key] = next(self._tags)
            project, settings = self.project, self.project.settings
            strength = project.steel(kind).yield_strength(max(section.tf, section.tw))
            strength /= project.setting("gamma_m0") * settings.confidence_factor
            ops.uniaxialMaterial("Steel01", tag, strength, settings.elastic_modulus * 1e6, HARDENING)
            ops.section("Fiber", tag)
            for y, area in fibres.layers(section, weak, cut):
                ops.fiber(y, 0.0, area, tag)
        return self._section_tags[key]

    def _rule(self, kind, section, weak, cut=0.0):
        """An element's three sections. The middle one is that of the `cut`."""
        sections = tuple(self._section(kind, section, weak, each) for each in (0.0, cut, 0.0))
        if sections not in self._rule_tags:
            tag = self._rule_tags[sections] = next(self._tags)
            ops.beamIntegration("UserDefined", tag, 3, *sections, *LOBATTO[0], *LOBATTO[1])
        return self._rule_tags[sections]

    def _column(self, storey, line):
        """Its section, and whether it bends about the weak axis."""
        return self.project.catalogue.find(self.project.columns[storey][line]), self.project.line_axes[line] == "weak"

    def _eccentricity(self, storey, line):
        """Of a pinned beam's reaction, from the column's axis."""
        section, weak = self._column(storey, line)
        depth = section.h
        if weak:
            depth = section.tw if section.shape == "I" else section.b
        return depth / 2 + self.project.settings.reaction_eccentricity / 1000

    # Members

    def _add_member(self, start, end, bow, rules, shares=None):
        """One element for each rule, on a sine curve that bows to the right of the way from start to end."""
        shares = np.linspace(0, 1, len(rules) + 1) if shares is None else shares
        origin, chord = self.places[start], self.places[end] - self.places[start]
        across = bow * np.array([chord[1], -chord[0]])
        inner = [self._node(origin + share * chord + sin(pi * share) * across) for share in shares[1:-1]]
        self.moving += inner
        nodes = [start, *inner, end]
        for ends, rule in zip(pairwise(nodes), rules, strict=True):
            ops.element("forceBeamColumn", next(self._tags), *ends, COROTATIONAL, rule)
        return nodes

    def _add_columns(self, storey):
        sign = self.imperfection.bow * (-1 if self.imperfection.alternating and storey % 2 else 1)
        for line, (foot, head) in enumerate(zip(self.joints[storey], self.joints[storey + 1], strict=True)):
            section, weak = self._column(storey, line)
            rules = [self._rule("column", section, weak)] * COLUMN_ELEMENTS
            self._add_member(foot, head, sign * fibres.bow(section, weak), rules)

    def _cut_shares(self, storey, bay, beam):
        """The nodes of a beam with an RBS: the second element from each end is the cut."""
        halves = []
        for line in (bay, bay + 1):
            column, weak = self._column(storey, line)
            start = ((column.b if weak else column.h) / 2 + CUT_START * beam.b) / self.project.spans[bay]
            end = start + CUT_LENGTH * beam.h / self.project.spans[bay]
            halves.append(np.array([0.0, start, *np.linspace(end, 0.5, BEAM_ELEMENTS // 2 - 1)]))
        return np.concatenate([halves[0], 1 - halves[1][-2::-1]])

    def _add_beam(self, storey, bay):
        section, joint = self.project.catalogue.find(self.project.beams[storey][bay]), self.project.bay_joints[bay]
        ends, shares = self.joints[storey + 1][bay : bay + 2], np.linspace(0, 1, BEAM_ELEMENTS + 1)
        rules = [self._rule("beam", section, False)] * BEAM_ELEMENTS
        if joint == "pinned":
            ends = [self._pin(end) for end in ends]
        elif joint == "RBS":
            shares = self._cut_shares(storey, bay, section)
            rules[1] = rules[-2] = self._rule("beam", section, False, self.project.settings.flange_cut)
        nodes = self._add_member(*ends, fibres.bow(section, False), rules, shares)
        self.beams[storey, bay] = nodes, shares
        self._middles[storey + 1, bay] = nodes[BEAM_ELEMENTS // 2]

    def _brace_end(self, level, bay, share):
        if share in (0, 1):
            return self._pin(self.joints[level][bay + int(share)])
        if level == 0:
            node = self._node((self.lines[bay : bay + 2].mean(), 0.0))
            self._fix(node, rotation=False)
            return node
        self._propped.add((level, bay))
        return self._pin(self._middles[level, bay])

    def _add_braces(self, storey, bay):
        """A diagonal buckles about its weaker axis. Those of an X are not joined where they cross."""
        cell = self.project.brace_cells[storey][bay]
        for foot, head in cell.pattern.diagonals if cell else ():
            section = self.project.catalogue.find(cell.section)
            ends = self._brace_end(storey, bay, foot), self._brace_end(storey + 1, bay, head)
            weak = section.b <= section.h
            self._add_member(*ends, fibres.bow(section, weak), [self._rule("brace", section, weak)] * COLUMN_ELEMENTS)

    def _add_leaning_column(self, line):
        """Pinned bars that sway with one line of the frame. Returns their node at each floor."""
        material = next(self._tags)
        ops.uniaxialMaterial("Elastic", material, LEANING_STIFFNESS)
        nodes = [self._node(self.places[row[line]]) for row in self.joints]
        self._fix(nodes[0], rotation=True)
        for (below, node), row in zip(pairwise(nodes), self.joints[1:], strict=True):
            ops.fix(node, 0, 0, 1)
            self._tie(row[line], node, 1)
            ops.element("corotTruss", next(self._tags), below, node, 1.0, material)
        return nodes[1:]
