"""Other ways to find a light frame, to hold the search against: trying every frame, and simulated annealing.

They share the checks and the list of rules with the search, and nothing of its method.
"""

import math
import random
from itertools import islice

from tpmc_designer.assessment.checks.braces import brace_checks, unloaded
from tpmc_designer.assessment.checks.deciding import STAGES, deciding_tables
from tpmc_designer.assessment.evaluation import Evaluation
from tpmc_designer.design.buildable import Rule, bounds, pieces
from tpmc_designer.design.pools import MOST_SLENDER
from tpmc_designer.elements.members import Members
from tpmc_designer.errors import GravityError, SolverError
from tpmc_designer.model.frame import Frame

_FALLEN = 30.0


def excess(problem, sections, stages=STAGES, enough=math.inf):
    """By how much a frame fails its checks, summed; 0 if it passes. It stops counting at `enough`."""
    total = 0.0
    try:
        for table in deciding_tables(Evaluation(Frame.of(problem.layout, sections), problem.action), stages):
            over = table.utilisation[table.utilisation > 1]
            total += float((over.clip(max=3) - 1).sum()) + 0.003 * bool(len(over))
            if total > enough:
                break
    except (GravityError, SolverError):
        return _FALLEN
    return total


def serves(problem, sections):
    """Whether a frame is buildable and passes."""
    return not Frames(problem).breaches(sections) and not excess(problem, sections, enough=0.0)


class Frames:
    """The buildable frames of a problem, as a shape for each group of like members."""

    def __init__(self, problem, rules=tuple(Rule), piece=1):
        """With a `piece` above 1, columns are spliced every so many storeys."""
        self.problem, layout, tiers = problem, problem.layout, {}
        for group in dict.fromkeys(problem.groups.values()):
            kind, storey, place = group[0]
            tiers.setdefault((kind, place, storey // piece if kind == "column" else storey), []).extend(group)
        self.groups = list(tiers.values())
        self.pools = [self._pool(group[0]) for group in self.groups]
        self.lengths = [sum(layout.steel_lengths(m.kind)[layout.index(m)] for m in group) for group in self.groups]
        self.bounds = bounds(problem, rules)
        self.pieces = list(pieces(problem)) if Rule.SPLICES in rules else []

    def _pool(self, member):
        """Without the shapes that fail whatever the rest of the frame is."""
        layout, shapes = self.problem.layout, self.problem.shapes[member.kind]
        placed = Members(layout, shapes, [member] * len(shapes))
        if member.kind == "brace":
            forces = {name: values[placed.index] for name, values in unloaded(layout).items()}
            tables = list(brace_checks(placed, forces, placed.places))
            slender = placed.length / (placed.iz.clip(max=placed.iy) / placed.area) ** 0.5 > MOST_SLENDER
            return [
                shape for k, shape in enumerate(shapes) if not slender[k] and all(t.utilisation[k] <= 1 for t in tables)
            ]
        simple = not layout.moment_bays[member.place] if member.kind == "beam" else False
        if member.kind == "beam" and (simple or self.problem.demands_global_mechanism):
            divisor = 8 if simple else layout.settings.beam_moment_divisor
            moment = layout.ultimate_load[member.storey, member.place] * layout.spans[member.place] ** 2 / divisor
            return [shape for shape, strength in zip(shapes, placed.plastic_moment, strict=True) if strength >= moment]
        return list(shapes)

    def sections(self, shapes):
        return self.problem.kept | {m: shape for group, shape in zip(self.groups, shapes, strict=False) for m in group}

    def mass(self, shapes):
        return sum(length * shape.mass for length, shape in zip(self.lengths, shapes, strict=False))

    def breaches(self, sections):
        """Of the rules, among the members that have a section."""
        return sum(
            not bound.holds(sections)
            for bound in self.bounds
            if all(m in sections for m in (bound.member, *bound.others))
        ) + sum(
            sections[column] not in (sections[above], sections.get(below))
            for below, column, above in self.pieces
            if above in sections and column in sections
        )

    def lighter_than(self, most, shapes=()):
        """Every one of them, up to a mass."""
        if len(shapes) == len(self.groups):
            yield shapes
            return
        rest = [pool[0] for pool in self.pools[len(shapes) + 1 :]]
        for shape in self.pools[len(shapes)]:
            if self.mass((*shapes, shape, *rest)) > most:
                break
            if not self.breaches(self.sections((*shapes, shape))):
                yield from self.lighter_than(most, (*shapes, shape))


def passing_frames(problem, most_mass, most_frames):
    """How many buildable frames weigh no more, and the mass and shapes of those that pass. None if too many."""
    frames = Frames(problem)
    every = list(islice(frames.lighter_than(most_mass), most_frames + 1))
    if len(every) > most_frames:
        return None
    passing = (shapes for shapes in every if not excess(problem, frames.sections(shapes), enough=0.0))
    return len(every), sorted((frames.mass(shapes), len(set(shapes))) for shapes in passing)


def anneal(problem, start, trials, seed, rules=tuple(Rule)):
    """The lightest passing frame met in so many analyses, or None. Column pieces are of two storeys.

    A move takes a group, or it and the rest of its line or storey, a size or two up or down.
    """
    frames, rng = Frames(problem, rules, piece=2), random.Random(seed)
    if not all(frames.pools):
        return None
    places = [
        min(range(len(pool)), key=lambda k, pool=pool, group=group: abs(pool[k].area - start[group[0]].area))
        for pool, group in zip(frames.pools, frames.groups, strict=True)
    ]
    energy, best, lightest, made = math.inf, None, math.inf, 0
    for _ in range(30 * trials):
        first, step, extent = frames.groups[rng.randrange(len(places))][0], rng.choice((-1, 1)), rng.random()
        moved = list(places)
        for k, (kind, storey, place) in enumerate(group[0] for group in frames.groups):
            in_line = place == first.place and (storey - first.storey) * step <= 0 and extent < 0.25
            in_storey = storey == first.storey and (place == first.place or extent > 0.8)
            if energy < math.inf and kind == first.kind and (in_line or in_storey):
                size = rng.randint(1, 1 if len(frames.pools[k]) <= 24 and kind != "brace" else 4)
                moved[k] = min(max(moved[k] + step * size, 0), len(frames.pools[k]) - 1)
        shapes = [pool[k] for pool, k in zip(frames.pools, moved, strict=True)]
        sections, mass = frames.sections(shapes), frames.mass(shapes)
        allowed = energy - 0.02 * 0.02 ** (made / trials) * math.log(1 - rng.random())
        found = math.log(mass) + 0.1 * (breaches := frames.breaches(sections))
        if found > allowed or (moved == places and energy < math.inf):
            continue
        over = excess(problem, sections, STAGES[:5], allowed - found)
        if not over and not breaches and mass < lightest and not (over := excess(problem, sections, STAGES[5:])):
            best, lightest = Frame.of(problem.layout, sections), mass
        if found + over <= allowed:
            places, energy = moved, found + over
        if (made := made + 1) == trials:
            break
    return best
