"""The results of release 0.2 that were wrong, and how each stands to today's.

The frozen programs stay as they are. Each is given the results with the correction taken back, so that every other
figure is still held to the release's own.
"""

from contextlib import contextmanager
from dataclasses import replace
from unittest import mock

from tpmc_designer.assessment.pushover.limits import Limits, Why, held_to_en1998_3
from tpmc_designer.model.layout import Layout

NEW_CAUSES = ("fails in shear", "fails under axial force and bending", "loses its stability")

# The eccentric reactions of pinned beams bend the outer columns, which then push on their bases.
ECCENTRIC = ("kept/x_new", "samples/braced_existing")
THRUSTS = {f"/{case}/{line}/horizontal" for case in "GQ" for line in (0, 3)}


def unloaded_x_braces():
    """Release 0.2 gave an existing X none of the compression that the columns' shortening under gravity gives it."""
    return mock.patch.object(Layout, "stands_braced", False)


@contextmanager
def released_limits():
    """Release 0.2 ran past web panels, shear and struts, and past a new frame's unstable elastic column."""
    every_bound = Limits.elastic_bounds.func

    def released(limits):
        layout = limits.frame.layout

        def counted(column):
            return held_to_en1998_3(layout) or limits.stability.hinging[layout.index(column)]

        bounds = every_bound(limits)
        return [b for b in bounds if b.why is Why.BUCKLED or (b.why is Why.UNSTABLE and counted(b.site.member))]

    with mock.patch.object(Limits, "elastic_bounds", property(released)):
        yield


def at_the_governing_period(results):
    """An X frame's base shear is that of the period with every diagonal, where that gives more."""
    quake = results.earthquake
    return replace(results, earthquake=replace(quake, period=quake.stiff_period or quake.period))


def with_the_imperfection(results):
    """The earthquake's diagram also holds the sway imperfection: 1/200 of the weight above each storey."""
    quake, weights = results.earthquake, results.frame.layout.floor_weights
    shears = quake.effects.storey_shear + weights[::-1].cumsum()[::-1] / 200
    return replace(results, earthquake=replace(quake, effects=replace(quake.effects, storey_shear=shears)))


RESTATED = {"earthquake": at_the_governing_period, "diagrams": with_the_imperfection}
