"""From a project's bays and column lines to nodes and members, and from its loads to the gravity on each member."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..structure.graph import Beam, Brace, Column, Doubler, Graph, Link, Node
from ..structure.joints import Fixity
from ..structure.loads import Gravity
from ..structure.names import Kind, Member
from .entries import Entry
from .floor_loads import loaded_storeys, parts_under_snow, psi2_in
from .formula import Array
from .job import Job
from .project import Project

Corners = tuple[int, int, int, int]
_USUAL_LINK, _USUAL_SHARE = "HEB 200", 0.15  # verbatim; of the span, or of the storey's height


def each_storey(project: Project, name: str) -> Array:
    """One attribute of every storey, with 0 for an empty one."""
    return np.array([getattr(storey, name) or 0.0 for storey in loaded_storeys(project)], dtype=float)


def psi2_of(project: Project) -> Array:
    return np.array([psi2_in(project, storey) for storey in loaded_storeys(project)], dtype=float)


def _joints(job: Job, kind: Kind, entry: Entry, weak: bool = False) -> list[Fixity]:
    """A joint with a rotation capacity and no moment is just as strong as its member was, before any new plates."""
    if not (entry.plates and entry.section and job.welded_steel(kind, entry, entry.plates).new) or entry.is_new:
        return list(entry.joints)
    bare = job.catalogue.find(entry.section)
    strength = job.steel_of(kind, entry).yield_strength(max(bare.tf, bare.tw))
    moment = (
        (bare.wpl_z if weak else bare.wpl_y) * strength / (job.setting("gamma_m0") * job.settings.confidence_factor)
    )
    return [replace(each, moment=each.moment or moment) if each.rotation_capacity else each for each in entry.joints]


def beam_of(job: Job, member: Member, entry: Entry, heads: tuple[int, int], span: float) -> Beam:
    left, right = _joints(job, "beam", entry)
    return Beam(member, job.steel_of("beam", entry), heads, span, (left, right))


def column_of(job: Job, member: Member, entry: Entry, ends: tuple[int, int], height: float, weak: bool) -> Column:
    base, plate = next(iter(_joints(job, "column", entry, weak)), None), entry.doubler
    doubler = Doubler(plate.size / 1e3, job.welded_steel("column", entry, plate)) if plate else None
    return Column(member, job.steel_of("column", entry), ends, height, weak, base, doubler)


def link_of(job: Job, entry: Entry, beam: Entry, room: float) -> Link:
    """Until it is designed, a link has a usual length and section."""
    vertical = entry.has_vertical_link
    section = job.catalogue.find((entry.link_section if vertical else beam.section) or _USUAL_LINK)
    steel = job.steel_of("brace", entry) if vertical else job.steel_of("beam", beam)
    return Link(entry.link_length or _USUAL_SHARE * room, vertical, section, steel)


def brace_of(job: Job, member: Member, entries: tuple[Entry, Entry], corners: Corners, span: float) -> Brace:
    """`entries` are its own and its beam's."""
    (entry, beam), height = entries, job.storeys[member.storey].height
    assert entry.pattern is not None
    run, rise, link = entry.pattern.reach * span, height, None
    if entry.pattern.link:
        link = link_of(job, entry, beam, height if entry.has_vertical_link else span)
        run, rise = (run, rise - link.length) if link.vertical else (run - link.length / 2, rise)
    length = float(np.hypot(rise, run))
    return Brace(member, job.steel_of("brace", entry), corners, length, entry.pattern, entry.ends, link)


def graph_of(project: Project) -> Graph:
    entries, heights, axes = project.schedule, each_storey(project, "height"), project.line_axes
    places = np.append(0.0, np.cumsum(project.spans)).tolist()
    standing = [member for member in entries if member.kind == "column"]
    joints = [(0, m.place) for m in standing if m.storey == 0] + [(m.storey + 1, m.place) for m in standing]
    node = {joint: number for number, joint in enumerate(joints)}
    beams, columns, braces = [], [], []
    for member, entry in entries.items():
        (kind, storey, place), height = member, heights[member.storey]
        if kind == "column":
            ends = node[storey, place], node[storey + 1, place]
            columns.append(column_of(project, member, entry, ends, height, axes[place] == "weak"))
            continue
        span, heads = project.spans[place], (node[storey + 1, place], node[storey + 1, place + 1])
        if entry.pattern:
            corners = (node[storey, place], node[storey, place + 1], *heads)
            braces.append(brace_of(project, member, (entry, entries[member._replace(kind="beam")]), corners, span))
        else:
            beams.append(beam_of(project, member, entry, heads, span))
    nodes = tuple(Node(level, places[line], line) for level, line in joints)
    return Graph(heights, nodes, tuple(beams), tuple(columns), tuple(braces))


def _load_case(project: Project, graph: Graph, name: str) -> Gravity:
    """`gk` or `qk`. Line loads add to area loads; a row of `Beam loads` replaces both on its beam."""
    width = project.settings.tributary_width or 0.0
    beams = (each_storey(project, name) + width * each_storey(project, f"{name}_area"))[graph.storey["beam"]]
    for load in project.beam_loads:
        beams[graph.index[Member("beam", int(load.storey) - 1, int(load.bay) - 1)]] = getattr(load, name)
    columns = np.zeros(len(graph.columns))
    for point in project.column_loads:
        columns[graph.index[Member("column", int(point.storey) - 1, int(point.line) - 1)]] += (
            getattr(point, name) or 0.0
        )
    return Gravity(beams, columns)


def load_cases(project: Project, graph: Graph) -> tuple[Gravity, Gravity, Gravity, Gravity]:
    """The permanent load, the imposed load, G2 and the snow. A row of `Beam loads` leaves the snow on its beam."""
    permanent, imposed = (_load_case(project, graph, name) for name in ("gk", "qk"))
    width, floor = project.settings.tributary_width or 0.0, graph.storey["beam"]
    structural = width * each_storey(project, "g1_area")[floor]
    for load in project.beam_loads:
        structural[graph.index[Member("beam", int(load.storey) - 1, int(load.bay) - 1)]] = 0.0
    non_structural = Gravity(permanent.beams - structural, permanent.columns).times(float(project.is_split))
    bays = parts_under_snow(project)
    exposed = np.array([beam.name.place in bays[beam.name.storey] for beam in graph.beams])
    snow = Gravity(width * each_storey(project, "snow")[floor] * exposed, np.zeros(len(graph.columns)))
    return permanent, imposed, non_structural, snow


def floor_lengths(project: Project) -> Array:
    """m of beam at each floor."""
    rows = project.present("beams")
    return np.array([math.fsum(span for span, has in zip(project.spans, row, strict=True) if has) for row in rows])


def leaning_areas(project: Project) -> Array:
    """m2 of each floor that this frame stabilises but does not carry: its share, less its tributary strip."""
    strip = (project.settings.tributary_width or 0.0) * floor_lengths(project)
    return np.maximum(each_storey(project, "floor_area") / project.settings.frames - strip, 0.0)


def leaning_cases(project: Project) -> Array:
    """`[case, floor]`: kN on the floor area that leans on the frame, for each of the `load_cases`."""
    permanent, imposed, structural, snow = (each_storey(project, x) for x in ("gk_area", "qk_area", "g1_area", "snow"))
    return np.array([permanent, imposed, (permanent - structural) * project.is_split, snow]) * leaning_areas(project)
