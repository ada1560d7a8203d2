"""Structures whose joints are designed, and what must hold of any of them."""

from collections import Counter
from functools import cache

from tests.buildings import grid, ordinary_building
from tests.design.buildings import building, ordinary
from tpmc_designer import Building, DesignError, FrameRow, Settings, Storey
from tpmc_designer.building import study as of_buildings
from tpmc_designer.building.design.rules import design as design_building
from tpmc_designer.connections.geometry.clashes import clashes
from tpmc_designer.connections.places import Kind, Reason, Spot
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.design.rules import design
from tpmc_designer.model.progress import silent
from tpmc_designer.study import assess
from tpmc_designer.validation import find_problems

SMALL_BUILDING = 2200  # m2 of floor


def chosen(job):
    """The design alone, with no remedies and no notes, as the arguments of `assessed`."""
    assert find_problems(job) == []
    if not isinstance(job, Building):
        return job, design(DesignProblem.of(job), remedies=False, costs=False)
    found = design_building(job, silent, advice=False)
    if found[0].obstacle:
        raise DesignError(found[0].obstacle)
    return found


def assessed(first, second):
    return of_buildings.assess(first, second) if hasattr(first, "steelwork") else assess(first, second)


def results_of(job):
    return assessed(*chosen(job))


def frame(storeys=2, spans=(6.0, 6.0), **more):
    given = {"steel_grade": "S275", "connections": "design", "purpose": "new"} | more
    return building([4.0, *[3.5] * (storeys - 1)], spans, 22.0, 9.0, **given)


def small_building(**settings):
    """Haunched frames along x, and on the gables an X and an inverted V."""
    rows = FrameRow("A, C", joints="rigid"), FrameRow("A1-B1", braces="X"), FrameRow("A3-B3", braces="inverted V")
    given = Settings(
        purpose="new", ag=0.12, steel_grade="S355", connections="design", ductility_class="DCL", **settings
    )
    return Building(grid([6, 6], [5, 5]), (Storey(3.5, gk_area=3.5, qk_area=2.0),) * 2, rows, given)


JOBS = {
    "moment": lambda: frame(5, joints=("rigid", "pinned")),
    "welded RBS": lambda: frame(joints=("RBS", "RBS"), moment_joint="welded"),
    "braced": lambda: frame(3, (5.0, 5.0), braced_bays=(1,), ag=0.12),
    "building": small_building,
}


@cache
def solved(name):
    return results_of(JOBS[name]())


def seeded(seed):
    """An ordinary office: every eighth is a small building, and the rest are frames of 2 to 7 storeys."""
    if seed % 8 == 7:
        each = (ordinary_building(100 * seed + k) for k in range(100))
        job = next(one for one in each if sum(map(one.plan.area, range(len(one.storeys)))) < SMALL_BUILDING)
    else:
        job = ordinary(seed, storeys=(2, 7), bays=(2, 4))
    job = job.with_setting("connections", "design")
    return job.with_setting("moment_joint", "welded") if seed % 5 == 4 else job


def expected_joints(results):
    """How many each member has, splices aside. It is counted from the input."""
    counts = Counter()
    for key, entry in results.project.schedule.items():
        if key.kind == "beam":
            counts["beam"] += 2
        elif key.kind == "column":
            counts["column"] += key.storey == 0
        else:
            counts["brace"] += {"X": 5, "V": 3, "inverted V": 3}.get(entry.pattern.name, 2)
    return counts


def faults(results):
    """Empty if every joint is designed or listed, every designed one passes and fits, and every piece can travel."""
    found, marks = [], results.connections.marks
    places = [place for mark in marks for place in mark.places]
    counted = Counter(place.member.kind for place in places if place.spot is not Spot.SPLICE)
    if counted != +expected_joints(results) or len(set(places)) < len(places):
        found.append(f"joints {dict(counted)}")
    conditions = " ".join(results.conditions)
    for mark in marks:
        if mark.joint and (not mark.resists or any(clashes(mark.assembly))):
            found.append(f"{mark.name} fails")
        if not mark.joint and not (mark.reason and any(mark.actions) and str(mark.reason) in conditions):
            found.append(f"{mark.name} is silent")
    listed = {place.member for mark in marks if mark.reason is Reason.LONG_PIECE for place in mark.places}
    longest = results.project.settings.transport_length
    found += (
        f"{p.member} is long" for p in results.connections.pieces if p.length > longest and p.member not in listed
    )
    return found


def of_kind(results, kind: Kind):
    return [mark for mark in results.connections.marks if mark.kind is kind]
