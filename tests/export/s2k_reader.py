"""Reads a plane SAP2000 text model, and analyses it by the direct stiffness method. It uses nothing of the product.

Like SAP2000, it works out a shape's properties from its plates, and then applies the modifiers.
"""

import re
from math import pi

import numpy as np

_PAIR = r'\s*(\w+)=(?:"([^"]*)"|([^\s"]+))'


def _value(quoted, bare, decimal):
    try:
        return float(bare.replace(".", "x").replace(",", ".") if decimal == "," else bare)
    except ValueError:
        return {"Yes": True, "No": False}.get(bare, bare or quoted)


def read_tables(path, decimal="."):
    """Refuses any line that is not a title, a row of pairs or blank. A number with another decimal sign stays text."""
    _, *lines, end, _ = path.read_bytes().decode().replace(" _\r\n", "").split("\r\n")
    assert end == "END TABLE DATA"
    tables, rows = {}, None
    for line in filter(None, lines):
        if title := re.fullmatch(r'TABLE:  "([^"]+)"', line):
            assert title[1] not in tables
            rows = tables[title[1]] = []
        else:
            assert re.fullmatch(f"(?:{_PAIR})+", line), line
            rows.append({key: _value(quoted, bare, decimal) for key, quoted, bare in re.findall(_PAIR, line)})
    return tables


def from_plates(s):
    """Area, inertia about 3 and 2, and shear area along 2 and 3."""
    if s["Shape"] == "General":
        return s["Area"], s["I33"], s["I22"], s["AS2"], s["AS3"]
    h, tw = s["t3"], s["tw"]
    if s["Shape"] == "Pipe":
        area, inertia = pi * (h - tw) * tw, pi * (h**4 - (h - 2 * tw) ** 4) / 64
        return area, inertia, inertia, area / 2, area / 2
    b, tf, web = s["t2"], s["tf"], h - 2 * s["tf"]
    if s["Shape"] == "Box/Tube":
        bore = b - 2 * tw
        return (
            b * h - bore * web,
            (b * h**3 - bore * web**3) / 12,
            (h * b**3 - web * bore**3) / 12,
            2 * h * tw,
            2 * b * tf,
        )
    assert s["Shape"] == "I/Wide Flange"
    strong, weak = (b * h**3 - (b - tw) * web**3) / 12, (2 * tf * b**3 + web * tw**3) / 12
    return 2 * b * tf + web * tw, strong, weak, h * tw, 5 / 3 * b * tf


class Model:
    """Each joint moves along X and Z, and turns anticlockwise. Loads are vectors over those freedoms."""

    def __init__(self, path):
        self.tables = read_tables(path)
        self.at = {row["Joint"]: np.array([row["XorR"], row["Z"]]) for row in self.rows("JOINT COORDINATES")}
        self.first = {joint: 3 * number for number, joint in enumerate(self.at)}
        self.size = 3 * len(self.at)
        held = {
            self.first[row["Joint"]] + k
            for row in self.rows("JOINT RESTRAINT ASSIGNMENTS")
            for k, freedom in enumerate(("U1", "U3", "R2"))
            if row[freedom]
        }
        floors = self.by("CONSTRAINT DEFINITIONS - DIAPHRAGM", "Name")
        tied = {self.first[row["Joint"]]: row["Constraint"] for row in self.rows("JOINT CONSTRAINT ASSIGNMENTS")}
        names = [*floors, *(k for k in range(self.size) if k not in held and k not in tied)]
        self.floors = len(floors)
        self.spread = np.array([[tied.get(k, k) == name for name in names] for k in range(self.size)], dtype=float)
        self.bars = {row["Frame"]: self._bar(row) for row in self.rows("CONNECTIVITY - FRAME")}
        self.stiffness = sum(bar["deform"].T @ bar["stiffness"] @ bar["deform"] for bar in self.bars.values())
        for row in self.rows("JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED"):
            freedoms = self.first[row["Joint"]] + np.arange(3)
            self.stiffness[freedoms, freedoms] += row["U1"], row["U3"], row["R2"]

    def rows(self, title):
        return self.tables.get(title, [])

    def by(self, title, key):
        return {row[key]: row for row in self.rows(title)}

    def _bar(self, row):
        name, i, j = row["Frame"], self.first[row["JointI"]], self.first[row["JointJ"]]
        assigned = self.by("FRAME SECTION ASSIGNMENTS", "Frame")[name]["AnalSect"]
        s = self.by("FRAME SECTION PROPERTIES 01 - GENERAL", "SectionName")[assigned]
        steel = self.by("MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES", "Material")[s["Material"]]
        turned = self.by("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL", "Frame").get(name, {}).get("Angle") == 90
        release = self.by("FRAME RELEASE ASSIGNMENTS 1 - GENERAL", "Frame").get(name, {})
        area, i33, i22, as2, as3 = from_plates(s)
        inertia, shear = (i22 * s["I2Mod"], as3 * s["A3Mod"]) if turned else (i33 * s["I3Mod"], as2 * s["A2Mod"])
        chord = self.at[row["JointJ"]] - self.at[row["JointI"]]
        length = np.hypot(*chord)
        stretch, lean = np.zeros((2, self.size))
        stretch[j : j + 2], lean[j : j + 2] = chord / length, chord[::-1] * (-1, 1) / length**2
        stretch[i : i + 2], lean[i : i + 2] = -stretch[j : j + 2], -lean[j : j + 2]
        deform = np.array([stretch, -lean, -lean])
        deform[1, i + 2] = deform[2, j + 2] = 1
        rigidity, slip = steel["E1"] * inertia, 2 * (1 + steel["U12"]) / (steel["E1"] * shear * length) if shear else 0
        flexibility = np.array([[2, -1], [-1, 2]]) * length / (6 * rigidity) + slip
        moments = [f"M{2 if turned else 3}{end}" for end in "IJ"]
        fixity = self.by("FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY", "Frame")
        springs = {key: k for key, k in fixity[name].items() if release.get(key)} if release.get("PartialFix") else {}
        flexibility += np.diag([1 / springs.get(moment, np.inf) for moment in moments])
        kept = np.flatnonzero([not release.get(moment) or moment in springs for moment in moments])
        stiffness = np.diag([steel["E1"] * area * s["AMod"] / length, 0, 0])
        stiffness[np.ix_(kept + 1, kept + 1)] = np.linalg.inv(flexibility[np.ix_(kept, kept)])
        sag = np.array([0, -1, 1]) * length**2 * chord[0] / (24 * rigidity)  # under a unit weight
        weight = steel["UnitWeight"] * area * s["WMod"]
        return {
            "ends": (i, j), "length": length, "deform": deform, "stiffness": stiffness, "lean": lean, "sag": sag,
            "weight": weight, "mass": steel["UnitMass"] * area * s["MMod"] * length,
        }  # fmt: skip

    def loads(self, pattern):
        forces, own = np.zeros(self.size), self.by("LOAD PATTERN DEFINITIONS", "LoadPat")[pattern]["SelfWtMult"]
        for row in self.rows("JOINT LOADS - FORCE"):
            if row["LoadPat"] == pattern:
                forces[self.first[row["Joint"]] + np.arange(2)] += row["F1"], row["F3"]
        along = {
            row["Frame"]: row["FOverLA"] for row in self.rows("FRAME LOADS - DISTRIBUTED") if row["LoadPat"] == pattern
        }
        for name, bar in self.bars.items():
            load = along.get(name, 0) + own * bar["weight"]
            forces[np.add(bar["ends"], 1)] -= load * bar["length"] / 2
            forces += load * bar["deform"].T @ bar["stiffness"] @ bar["sag"]
        return forces

    def case_loads(self, case):
        rows = self.rows("CASE - STATIC 1 - LOAD ASSIGNMENTS")
        return sum(row["LoadSF"] * self.loads(row["LoadName"]) for row in rows if row["Case"] == case)

    def _unknowns(self, case):
        return np.linalg.solve(self.spread.T @ self.stiffness @ self.spread, self.spread.T @ self.case_loads(case))

    def sways(self, case):
        return self._unknowns(case)[: self.floors]

    def masses(self):
        """As in SAP2000's form, one switch turns on the members' own mass and the added mass."""
        masses, (source,) = np.zeros(self.size), self.rows("MASS SOURCE")
        assert source["Elements"] and source["Masses"] and not source["Loads"]
        for bar in self.bars.values():
            masses[list(bar["ends"])] += bar["mass"] / 2
        for row in self.rows("JOINT ADDED MASS ASSIGNMENTS"):
            masses[self.first[row["Joint"]]] += row["Mass1"]
        return (masses @ self.spread)[: self.floors]

    def periods(self, case):
        """With the P-Delta of the case that this one starts from, if any."""
        start, stiffness = self.by("LOAD CASE DEFINITIONS", "Case")[case]["InitialCond"], self.stiffness
        if start != "Zero":
            moved = self.spread @ self._unknowns(start)
            for bar in self.bars.values():
                tension = (bar["stiffness"] @ bar["deform"] @ moved)[0]
                stiffness = stiffness + tension * bar["length"] * np.outer(bar["lean"], bar["lean"])
        flexibility = np.linalg.inv(self.spread.T @ stiffness @ self.spread)[: self.floors, : self.floors]
        return np.sort(2 * pi * np.sqrt(np.linalg.eigvals(flexibility * self.masses()).real))[::-1]
