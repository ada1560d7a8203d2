"""Old frames to strengthen, from a seed, and every scheme that a small one could be given."""

from dataclasses import replace
from itertools import islice, pairwise, product

from tests.irregular import Dice
from tpmc_designer import DesignError, Line, Project, Settings, Storey, TpmcError, run
from tpmc_designer.model.added import Addition
from tpmc_designer.model.progress import silent
from tpmc_designer.model.strengthening import allowed_bays, free_places
from tpmc_designer.strengthening.geometry import Geometry
from tpmc_designer.strengthening.stock import Measure, Stock
from tpmc_designer.strengthening.trials import Trials
from tpmc_designer.structure.patterns import INVERTED_V, X

EVERY_MEANS = "braces, plates, doublers"


def drawn(seed, attempt, storeys, bays):
    """A moment frame of mild steel that was sized for gravity and wind."""
    dice = Dice(seed, attempt, 215)
    span, load = dice.between(4.5, 6.5), dice.between(12, 26, 0)
    floor = Storey(dice.between(3, 3.8), load, round(0.4 * load), leaning_load=dice.between(50, 250, -1) * bays)
    beam = dice.pick("IPE 300", "IPE 330", "IPE 360", "IPE 400")
    columns = ("HEA 200", "HEB 180", "HEB 200", "HEB 220", "HEB 240", "HEB 260", "HEB 300")[storeys // 2 :]
    settings = Settings(
        purpose="existing", steel_grade=dice.pick("Fe 360", "Fe 430"), confidence_factor=dice.pick(1.0, 1.2),
        ag=dice.between(0.15, 0.35, 2), ground_type=dice.pick("B", "C"), torsion_factor=1.0,
        deciding_limit_state=dice.pick("all", "SD"),
    )  # fmt: skip
    base = dice.pick("fixed", "fixed", "pinned")
    return Project(
        storeys=(floor,) * storeys,
        spans=[span] * bays if dice.chance(0.6) else [dice.between(4.5, 6.5) for _ in range(bays)],
        settings=settings,
        beams=((beam,) * bays,) * storeys,
        columns=((dice.pick(*columns[:4]),) * (bays + 1),) * storeys,
        joints=("rigid",) * bays,
        lines=[Line(line + 1, base=base) for line in range(bays + 1)],
    )


def old_frame(seed, sizes, below=0.7):
    """The first draw that stands under gravity, with an index under `below`. `sizes` are storeys and bays."""
    for attempt in range(100):
        frame = drawn(seed, attempt, *sizes[seed % len(sizes)])
        try:
            index = run(frame).index
        except TpmcError:
            continue
        if index and index.ratio < below:
            return frame
    raise AssertionError(f"seed {seed} gave no frame")


def small(seed):
    frame, dice = old_frame(seed, ((1, 1), (1, 2), (2, 1))), Dice(seed, 216)
    means = dice.pick(EVERY_MEANS, EVERY_MEANS, "braces, doublers", "plates, doublers")
    return asked(frame, dice.pick(0.8, 1.0), means)


def ordinary(seed):
    return old_frame(seed, ((2, 2), (3, 2), (3, 3), (4, 3), (5, 3)), below=0.55)


def asked(job, target, means=EVERY_MEANS, **more):
    return replace(job, settings=replace(job.settings, target_ratio=target, strengthen_with=means, **more))


def strengthened(job):
    """The results, of the nearest scheme if the target is out of reach."""
    try:
        return run(job)
    except DesignError as refusal:
        return refusal.nearest


def _stacks(stock, bay):
    """Braces of one pattern from the ground up, none heavier than the one below."""
    for pattern in (X, INVERTED_V):
        measures = [Measure(key, Addition.MEMBER, pattern) for key in free_places(stock.job, bay)]
        for top in range(1, len(measures) + 1):
            for numbers in product(*(range(1, len(stock.sizes(measure)) + 1) for measure in measures[:top])):
                areas = [stock.area(*pair) for pair in zip(measures, numbers, strict=False)]
                if all(upper <= lower for lower, upper in pairwise(areas)):
                    yield dict(zip(measures, numbers, strict=False))


def _within(stock, choices, most):
    if not choices:
        yield {}
        return
    for first in choices[0]:
        if (left := most - stock.mass(first)) >= 0:
            yield from (first | rest for rest in _within(stock, choices[1:], left))


def least_steel(job, most, most_schemes):
    """The added steel of the lightest scheme under `most` kg that reaches the target, and the count of schemes.

    Any size may stand at any member, with no symmetry. The steel is None if no such scheme passes, and the count is
    None if there are too many.
    """
    stock = Stock(Geometry(job))
    bays = allowed_bays(job) if "braces" in job.settings.strengthen_with else []
    welded = (Measure(key, what) for key in job.schedule for what in (Addition.PLATES, Addition.DOUBLER))
    choices = [[{}, *_stacks(stock, bay)] for bay in bays]
    choices += [[{}, *({measure: n + 1} for n in range(len(stock.sizes(measure))))] for measure in welded]
    schemes = list(islice(_within(stock, choices, most), most_schemes + 1))
    if len(schemes) > most_schemes:
        return None, None
    for scheme in sorted(schemes, key=stock.mass):
        if Trials(stock, job.settings.target_ratio, silent)(scheme).passes(job.settings.target_ratio):
            return stock.mass(scheme), len(schemes)
    return None, len(schemes)
