"""The frame in OpenSees: bowed fibre members with corotational geometry, on a leaning grid, with no rigid floor."""

import os
from collections import defaultdict
from dataclasses import replace
from itertools import count, pairwise
from math import pi, sin, sqrt
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops

from . import fibres
from .loads import floor_spans

LEAN = 1 / 200
HARDENING = 0.001
COLUMN_ELEMENTS, BEAM_ELEMENTS = 6, 12
LOBATTO = (0.0, 0.5, 1.0), (1 / 6, 2 / 3, 1 / 6)  # places and weights
CUT_START, CUT_LENGTH = 0.6, 0.75  # of an RBS: in flange widths from the column's face, and in beam depths
HAUNCH_LENGTH, BASE_ROTATION = 0.85, 0.005  # of designed joints: in beam depths, and rad under the column's Mpl
LEANING_STIFFNESS = 1e9  # kN, the EA of a leaning column
FLOOR_TIE_STIFFNESS = 1e6  # kN, the EA of the floor across a missing beam: about that of an IPE 300
STIFF_JOINT_ROTATION = 2e-4  # rad, at which a rigid joint of partial strength yields
JOINT_HARDENING = 0.1  # of a joint's resistance, for each radian
CONNECTION_SLIP, CONNECTION_HARDENING = 2e-5, 1e-5  # m at its resistance; a share of that stiffness
COROTATIONAL = 1


class Imperfection(NamedTuple):
    lean: int  # 1 is to the right
    bow: int  # of the first storey's columns: 1 is to the right
    alternating: bool = False  # the bow changes its sign from one storey to the next


class Steels(NamedTuple):
    strength: float  # of the shape
    plates: tuple[float, float] | None = None  # their width and thickness
    of_plates: float = 0.0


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
        self._link_ends = {}  # by (level, bay): where the left and the right diagonal end
        self.levels = np.cumsum([0.0, *(storey.height for storey in project.storeys)])
        self.lines = np.cumsum([0.0, *project.spans])
        spans = floor_spans(project)
        halves = spans / 2 / spans.sum(axis=1, keepdims=True)
        self._line_shares = np.pad(halves, ((0, 0), (0, 1))) + np.pad(halves, ((0, 0), (1, 0)))  # [storey, line]
        standing = [[True] * len(self.lines), *project.present("columns")]
        self.joints = [  # for each level, by line
            {line: self._grid_node(x, y) for line, x in enumerate(self.lines) if row[line]}
            for y, row in zip(self.levels, standing, strict=True)
        ]
        for line, node in self.joints[0].items():
            self._add_base(node, *self._entry("column", 0, line).joints)
        for storey in range(len(project.storeys)):
            self._add_columns(storey)
            for bay in np.flatnonzero(spans[storey]).tolist():
                self._add_beam(storey, bay)
                self._add_braces(storey, bay)
            self._add_floor_ties(storey)
        self._leaning = [self._add_leaning_column(line) for line in range(len(self.lines))]

    def roof_sway(self):
        return float(np.mean([ops.nodeDisp(node, 1) for node in self.joints[-1].values()]))

    def floor_sways(self):
        """For each floor, those of the joints and of the beams' middles, where the diagonals of a V meet."""
        sways = [[ops.nodeDisp(node, 1) for node in row.values()] for row in self.joints[1:]]
        for (level, _), node in self._middles.items():
            sways[level - 1].append(ops.nodeDisp(node, 1))
        return [np.array(floor) for floor in sways]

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
            reaction = total * (3 / 16 if (storey + 1, bay) in self._propped else 1 / 2)
            for line, turn, joint in zip((bay, bay + 1), (-1, 1), self._entry("beam", storey, bay).joints, strict=True):
                if joint.type == "pinned":
                    forces[self.joints[storey + 1][line]][2] += turn * reaction * self._eccentricity(storey, line)
        for storey, row in enumerate(self.joints[1:]):
            for line, node in row.items():
                share = self._line_shares[storey, line]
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

    # Joints

    def _add_spring(self, first, second, joint):
        """It turns with the joint's stiffness, and yields at its resistance."""
        tag = next(self._tags)
        if joint.moment:
            stiffness = joint.stiffness or joint.moment / STIFF_JOINT_ROTATION
            ops.uniaxialMaterial("Steel01", tag, joint.moment, stiffness, JOINT_HARDENING * joint.moment / stiffness)
        else:
            ops.uniaxialMaterial("Elastic", tag, joint.stiffness)
        ops.element("zeroLength", tag, first, second, "-mat", tag, "-dir", 3)

    def _designed(self, joint):
        return self.project.designs_connections and joint.type == "rigid" and joint.is_plain

    def _haunched(self, joint, line):
        bolted = self.project.settings.moment_joint == "end plate"
        return self._designed(joint) and bolted and self.project.line_axes[line] != "weak"

    def _add_base(self, node, joint):
        if self._designed(joint):
            line = next(line for line, foot in self.joints[0].items() if foot == node)
            (steel, section), weak = self._made_of("column", 0, line), self.project.line_axes[line] == "weak"
            joint = replace(
                joint, stiffness=(section.wpl_z if weak else section.wpl_y) * steel.strength / BASE_ROTATION
            )
        turns = bool(joint.moment or joint.stiffness)
        self._fix(node, rotation=joint.type != "pinned" and not turns)
        if turns:
            self._fix(ground := self._node(self.places[node]), rotation=True)
            self._add_spring(ground, node, joint)

    def _beam_end(self, node, joint):
        if joint.type == "pinned":
            return self._pin(node)
        if not (joint.moment or joint.stiffness):
            return node
        self._add_spring(node, end := self._pin(node), joint)
        return end

    # Sections

    def _entry(self, kind, storey, place):
        """What the input says of a member, or None if there is none."""
        return self.project.schedule.get((kind, storey, place))

    def _strength(self, steel, status, thickness):
        """What is added is of `New steel`, and takes no confidence factor."""
        project = self.project
        new = project.is_existing and status == "new"
        strength = (project.steel("new") if new else steel).yield_strength(thickness) / project.setting("gamma_m0")
        return strength if new else strength / project.settings.confidence_factor

    def _made_of(self, kind, storey, place):
        """A member's steels and section."""
        entry = self._entry(kind, storey, place)
        steel, section = self.project.steel(kind, entry.steel), self.project.catalogue.find(entry.section)
        strength = self._strength(steel, entry.status, max(section.tf, section.tw))
        if not (plates := entry.plates):
            return Steels(strength), section
        of_plates = self._strength(steel, plates.status or "new", plates.size.thickness / 1000)
        return Steels(strength, plates.size, of_plates), section

    def _material(self, strength):
        modulus = self.project.settings.elastic_modulus * 1e6
        ops.uniaxialMaterial("Steel01", tag := next(self._tags), strength, modulus, HARDENING)
        return tag

    def _link_rule(self, steel, section):
        """Its fibres bend, and its web yields in shear between the flanges' middles."""
        tag, web = next(self._tags), section.tw * (section.h - section.tf)
        stiffness = self.project.settings.elastic_modulus * 1e6 / 2.6 * web
        ops.uniaxialMaterial("Steel01", tag, steel.strength * web / sqrt(3), stiffness, HARDENING)
        ops.section("Aggregator", tag, tag, "Vy", "-section", self._section(steel, section, False, 0.0))
        ops.beamIntegration("Lobatto", tag, tag, 3)
        return tag

    def _section(self, steel, section, weak, cut):
        key = steel, section.name, weak, cut
        if key not in self._section_tags:
            parts = [(self._material(steel.strength), fibres.layers(section, weak, cut))]
            if steel.plates:
                parts.append((self._material(steel.of_plates), fibres.plate_layers(section, *steel.plates, weak)))
            self._section_tags[key] = next(self._tags)
            ops.section("Fiber", self._section_tags[key])
            for material, layers in parts:
                for y, area in layers:
                    ops.fiber(y, 0.0, area, material)
        return self._section_tags[key]

    def _rule(self, steel, section, weak, cut=0.0):
        """An element's three sections. The middle one is that of the `cut`."""
        sections = tuple(self._section(steel, section, weak, each) for each in (0.0, cut, 0.0))
        if sections not in self._rule_tags:
            tag = self._rule_tags[sections] = next(self._tags)
            ops.beamIntegration("UserDefined", tag, 3, *sections, *LOBATTO[0], *LOBATTO[1])
        return self._rule_tags[sections]

    def _column(self, storey, line):
        """Its section, and whether it bends about the weak axis."""
        return self._made_of("column", storey, line)[1], self.project.line_axes[line] == "weak"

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
        for line, head in self.joints[storey + 1].items():
            (steel, section), weak = self._made_of("column", storey, line), self.project.line_axes[line] == "weak"
            rules = [self._rule(steel, section, weak)] * COLUMN_ELEMENTS
            bow = fibres.bow(section, weak, bool(steel.plates))
            self._add_member(self.joints[storey][line], head, sign * bow, rules)

    def _half_shares(self, storey, bay, line, beam, joint):
        """The nodes of half a beam, from its end at this line. With an RBS, the second element is the cut."""
        if self._haunched(joint, line):
            toe = (self._column(storey, line)[0].h / 2 + HAUNCH_LENGTH * beam.h) / self.project.spans[bay]
            return np.array([0.0, *np.linspace(toe, 0.5, BEAM_ELEMENTS // 2)])
        if joint.type != "RBS":
            return np.linspace(0, 0.5, BEAM_ELEMENTS // 2 + 1)
        column, weak = self._column(storey, line)
        start = ((column.b if weak else column.h) / 2 + CUT_START * beam.b) / self.project.spans[bay]
        end = start + CUT_LENGTH * beam.h / self.project.spans[bay]
        return np.array([0.0, start, *np.linspace(end, 0.5, BEAM_ELEMENTS // 2 - 1)])

    def _add_beam(self, storey, bay):
        steel, section = self._made_of("beam", storey, bay)
        rules, ends, halves = [self._rule(steel, section, False)] * BEAM_ELEMENTS, [], []
        for line, cut, joint in zip((bay, bay + 1), (1, -2), self._entry("beam", storey, bay).joints, strict=True):
            ends.append(self._beam_end(self.joints[storey + 1][line], joint))
            halves.append(self._half_shares(storey, bay, line, section, joint))
            if joint.type == "RBS":
                rules[cut] = self._rule(steel, section, False, self.project.settings.flange_cut)
            elif self._haunched(joint, line):  # doubled flanges stand for the haunch
                doubled = Steels(steel.strength, (1000 * section.b, 1000 * section.tf), steel.strength)
                rules[0 if line == bay else -1] = self._rule(doubled, section, False)
        brace, middle = self._entry("brace", storey, bay), BEAM_ELEMENTS // 2
        if linked := brace and brace.pattern.link == "horizontal":  # the two middle elements
            for half in halves:
                half[2:-1] = np.linspace(half[2], 0.5 - brace.link_length / self.project.spans[bay] / 2, middle - 2)
            rules[middle - 1 : middle + 1] = [self._link_rule(steel, section)] * 2
        shares = np.concatenate([halves[0], 1 - halves[1][-2::-1]])
        nodes = self._add_member(*ends, fibres.bow(section, False, bool(steel.plates)), rules, shares)
        self.beams[storey, bay] = nodes, shares
        self._middles[storey + 1, bay] = nodes[middle]
        if linked:
            self._link_ends[storey + 1, bay] = nodes[middle - 1], nodes[middle + 1]
        elif brace and brace.pattern.link:
            self._link_ends[storey + 1, bay] = (self._add_vertical_link(nodes[middle], brace),) * 2

    def _add_vertical_link(self, head, brace):
        """Returns the node at which the diagonals meet. It is a condition of the PASS that it slides vertically."""
        section = self.project.catalogue.find(brace.link_section)
        strength = self._strength(self.project.steel("brace", brace.steel), brace.status, section.tf)
        self.moving.append(foot := self._node(self.places[head] - (0.0, brace.link_length)))
        self._add_member(foot, head, 0.0, [self._link_rule(Steels(strength), section)])
        self.moving.append(apex := self._node(self.places[foot]))
        ops.fix(apex, 0, 0, 1)
        ops.uniaxialMaterial("Elastic", tag := next(self._tags), LEANING_STIFFNESS / 100)
        ops.element("zeroLength", tag, foot, apex, "-mat", tag, "-dir", 1)
        return apex

    def _add_floor_ties(self, storey):
        """Where no beam joins two columns, it is a condition of the product's PASS that the floor does."""
        for (bay, left), (_, right) in pairwise(self.joints[storey + 1].items()):
            if not self._entry("beam", storey, bay):
                ops.uniaxialMaterial("Elastic", tag := next(self._tags), FLOOR_TIE_STIFFNESS)
                ops.element("corotTruss", tag, left, right, 1.0, tag)

    def _brace_end(self, level, bay, share, side=0):
        if share in (0, 1):
            return self._pin(self.joints[level][bay + int(share)])
        if level == 0:
            node = self._node((self.lines[bay : bay + 2].mean(), 0.0))
            self._fix(node, rotation=False)
            return node
        self._propped.add((level, bay))
        return self._pin(self._link_ends.get((level, bay), [self._middles[level, bay]] * 2)[side])

    def _connection(self, pin, towards, force):
        """The diagonal's end. It is held to the pin across the diagonal, and slips along it at the entered force."""
        end, axis = self._node(self.places[pin]), self.places[towards] - self.places[pin]
        self.moving.append(end)
        along, stiff = next(self._tags), next(self._tags)
        ops.uniaxialMaterial("Steel01", along, force, force / CONNECTION_SLIP, CONNECTION_HARDENING)
        ops.uniaxialMaterial("Elastic", stiff, force / CONNECTION_SLIP)
        axes = *axis.tolist(), 0.0, -float(axis[1]), float(axis[0]), 0.0
        ops.element("zeroLength", along, pin, end, "-mat", along, stiff, stiff, "-dir", 1, 2, 3, "-orient", *axes)
        return end

    def _add_braces(self, storey, bay):
        """A diagonal buckles about its weaker axis. Those of an X are not joined where they cross.

        A tension-only one is a bowed bar like any other: it buckles, and goes slack as the columns shorten.
        """
        entry = self._entry("brace", storey, bay)
        for foot, head in entry.pattern.diagonals if entry else ():
            steel, section = self._made_of("brace", storey, bay)
            ends = self._brace_end(storey, bay, foot), self._brace_end(storey + 1, bay, head, int(foot))
            if entry.pattern.restrained:
                self._add_core(*ends, steel, section)
                continue
            if entry.ends.force:
                ends = self._connection(*ends, entry.ends.force), ends[1]
            weak = section.b <= section.h
            self._add_member(*ends, fibres.bow(section, weak), [self._rule(steel, section, weak)] * COLUMN_ELEMENTS)

    def _add_core(self, foot, head, steel, section):
        """A buckling-restrained brace."""
        modulus = self.project.settings.elastic_modulus * 1e6 * self.project.settings.brb_stiffness_factor
        ops.uniaxialMaterial("Steel01", tag := next(self._tags), steel.strength, modulus, HARDENING)
        ops.element("corotTruss", tag, foot, head, section.area, tag)
        for pin in (foot, head):
            ops.fix(pin, 0, 0, 1)

    def _add_leaning_column(self, line):
        """Pinned bars that sway with one line of the frame. Returns their node at each floor."""
        material = next(self._tags)
        ops.uniaxialMaterial("Elastic", material, LEANING_STIFFNESS)
        joints = [row[line] for row in self.joints if line in row]
        nodes = [self._node(self.places[joint]) for joint in joints]
        self._fix(nodes[0], rotation=True)
        for (below, node), joint in zip(pairwise(nodes), joints[1:], strict=True):
            ops.fix(node, 0, 0, 1)
            self._tie(joint, node, 1)
            ops.element("corotTruss", next(self._tags), below, node, 1.0, material)
        return nodes[1:]
