"""Analyses a three-dimensional SAP2000 text model by the direct stiffness method. It uses nothing of the product."""

import numpy as np

from tests.export.s2k_reader import from_plates, read_tables

_FREEDOMS = ("U1", "U2", "U3", "R1", "R2", "R3")


class SpaceModel:
    """The first unknowns are each diaphragm's sway along X, its sway along Y and its twist, at the origin."""

    def __init__(self, path):
        self.tables = read_tables(path)
        self.at = {r["Joint"]: np.array([r["XorR"], r["Y"], r["Z"]]) for r in self.rows("JOINT COORDINATES")}
        self.freedoms = {joint: 6 * number + np.arange(6) for number, joint in enumerate(self.at)}
        self.size, self.floors = 6 * len(self.at), list(self.by("CONSTRAINT DEFINITIONS - DIAPHRAGM", "Name"))
        self.bars = {row["Frame"]: self._bar(row) for row in self.rows("CONNECTIVITY - FRAME")}
        self.stiffness = np.zeros((self.size, self.size))
        for bar in self.bars.values():
            self.stiffness[np.ix_(bar["own"], bar["own"])] += bar["deform"].T @ bar["stiffness"] @ bar["deform"]
        for row in self.rows("JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED"):
            self.stiffness[self.freedoms[row["Joint"]], self.freedoms[row["Joint"]]] += [row[k] for k in _FREEDOMS]
        self.spread = self._spread()
        self.flexibility = np.linalg.inv(self.spread.T @ self.stiffness @ self.spread)

    def rows(self, title):
        return self.tables.get(title, [])

    def by(self, title, key):
        return {row[key]: row for row in self.rows(title)}

    def _spread(self):
        """`[freedom, unknown]`. As in SAP2000, a freedom with no stiffness is left out."""
        assert all(value is True for value in self.rows("ACTIVE DEGREES OF FREEDOM")[0].values())
        tied, free = np.zeros((self.size, len(self.floors), 3)), self.stiffness.diagonal() > 0
        for row in self.rows("JOINT CONSTRAINT ASSIGNMENTS"):
            (x, y, _), own = self.at[row["Joint"]], self.freedoms[row["Joint"]][[0, 1, 5]]
            tied[own, self.floors.index(row["Constraint"])], free[own] = [[1, 0, -y], [0, 1, x], [0, 0, 1]], False
        for row in self.rows("JOINT RESTRAINT ASSIGNMENTS"):
            free[self.freedoms[row["Joint"]]] &= [not row[k] for k in _FREEDOMS]
        return np.hstack([tied.reshape(self.size, -1), np.eye(self.size)[:, free]])

    def _bar(self, row):
        """Its deformations are its stretch, its twist, and its end rotations about local 3 and about local 2."""
        name, chord = row["Frame"], self.at[row["JointJ"]] - self.at[row["JointI"]]
        assigned = self.by("FRAME SECTION ASSIGNMENTS", "Frame")[name]["AnalSect"]
        s = self.by("FRAME SECTION PROPERTIES 01 - GENERAL", "SectionName")[assigned]
        steel = self.by("MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES", "Material")[s["Material"]]
        angle = np.radians(self.by("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL", "Frame").get(name, {}).get("Angle", 0))
        release = self.by("FRAME RELEASE ASSIGNMENTS 1 - GENERAL", "Frame").get(name, {})
        springs = self.by("FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY", "Frame").get(name, {})
        length, (area, i33, i22, as2, as3) = np.linalg.norm(chord), from_plates(s)
        one, none = chord / length, np.zeros(3)
        two = np.cross(np.cross(one, [0, 0, 1]), one) if one[:2].any() else np.array([1.0, 0, 0])
        two = (two * np.cos(angle) + np.cross(one, two) * np.sin(angle)) / np.linalg.norm(two)
        deform, stiffness = [[-one, none, one, none], [none, -one, none, one]], np.zeros((6, 6))
        stiffness[0, 0] = steel["E1"] * area * s["AMod"] / length
        stiffness[1, 1] = steel["G12"] * s["TorsConst"] * s["JMod"] / length
        planes = (np.cross(one, two), i33 * s["I3Mod"], as2 * s["A2Mod"]), (two, i22 * s["I2Mod"], as3 * s["A3Mod"])
        for number, (about, inertia, shear) in enumerate(planes):
            across = np.cross(about, one) / length
            deform += [[across, about, -across, none], [across, none, -across, about]]
            moments = [f"M{3 - number}{end}" for end in "IJ"]
            flexibility = np.array([[2, -1], [-1, 2]]) * length / (6 * steel["E1"] * inertia)
            flexibility += np.diag([1 / springs.get(moment, np.inf) for moment in moments])
            flexibility += 1 / (steel["G12"] * shear * length) if shear else 0
            kept = np.flatnonzero([not release.get(moment) or moment in springs for moment in moments])
            stiffness[np.ix_(*[kept + 2 + 2 * number] * 2)] = np.linalg.inv(flexibility[np.ix_(kept, kept)])
        return {
            "own": np.append(self.freedoms[row["JointI"]], self.freedoms[row["JointJ"]]), "length": length,
            "deform": np.reshape(deform, (6, 12)), "stiffness": stiffness,
            "weight": steel["UnitWeight"] * area * s["WMod"],
        }  # fmt: skip

    def loads(self, pattern):
        """At the joints, with every bar simply supported."""
        forces, own = np.zeros(self.size), self.by("LOAD PATTERN DEFINITIONS", "LoadPat")[pattern]["SelfWtMult"]
        for row in (row for row in self.rows("JOINT LOADS - FORCE") if row["LoadPat"] == pattern):
            forces[self.freedoms[row["Joint"]]] += [row[k] for k in ("F1", "F2", "F3", "M1", "M2", "M3")]
        along = {r["Frame"]: r["FOverLA"] for r in self.rows("FRAME LOADS - DISTRIBUTED") if r["LoadPat"] == pattern}
        for name, bar in self.bars.items():
            forces[bar["own"][[2, 8]]] -= (along.get(name, 0) + own * bar["weight"]) * bar["length"] / 2
        return forces

    def moved(self, pattern, points):
        """`[x, y or twist, floor]`, at a point on each floor."""
        x, y, twist = (self.flexibility @ self.spread.T @ self.loads(pattern))[: 3 * len(self.floors)].reshape(-1, 3).T
        return np.array([x - twist * points[:, 1], y + twist * points[:, 0], twist])

    def periods(self):
        masses, count = np.zeros(self.size), 3 * len(self.floors)
        for row in self.rows("JOINT ADDED MASS ASSIGNMENTS"):
            masses[self.freedoms[row["Joint"]]] += [row[k] for k in ("Mass1", "Mass2", "Mass3", "MMI1", "MMI2", "MMI3")]
        on_floors = (self.spread[:, :count].T * masses) @ self.spread[:, :count]
        return np.sort(2 * np.pi * np.sqrt(np.linalg.eigvals(self.flexibility[:count, :count] @ on_floors).real))[::-1]
