"""Frames whose verdict was once wrong, with the sections that release 0.1 chose for them."""

from dataclasses import replace
from functools import cache

from tests.frames import rows
from tpmc_designer import Hazard, Project, Settings, Storey, run

NTC_SITE = (
    Hazard("FO", None, 0.079, 2.40, 0.27),
    Hazard("O", None, 0.104, 2.33, 0.28),
    Hazard("LS", None, 0.261, 2.36, 0.35),
    Hazard("NC", None, 0.334, 2.40, 0.36),
)


def building(height, spans, gk, qk, beams, columns, mass=None, **settings):
    """`beams` has a name for each storey, and `columns` a name or a pair: outer and inner."""
    pairs = [(name, name) if isinstance(name, str) else name for name in columns]
    grid = tuple((outer, *(inner,) * (len(spans) - 1), outer) for outer, inner in pairs)
    return Project(
        (Storey(height, gk, qk, mass=mass),) * len(beams), spans, Settings(**settings), rows(beams, len(spans)), grid
    )


def under_ntc(project):
    return replace(project, hazard=NTC_SITE, settings=replace(project.settings, code="NTC2018", ground_type="C"))


def sized(family, *sizes):
    return [f"{family} {size}" if isinstance(size, int) else tuple(f"{family} {s}" for s in size) for size in sizes]


def heavy_mass(**settings):
    columns = sized("HEB", (260, 400), (260, 360), (240, 320), (240, 320), (200, 240))
    return building(3.5, (6,) * 3, 15, 6, sized("IPE", 270, 360, 330, 270, 270), columns, 120, ag=0.15, **settings)


def light_mass(mass=5, **settings):
    columns = sized("HEB", 300, 300, 300, (220, 300))
    return building(3.5, (6,) * 3, 25, 10, ["IPE 330"] * 4, columns, mass, ag=0.35, ground_type="C", **settings)


def slender_columns(**settings):
    columns = sized("IPE", (360, 500), (330, 500))
    chosen = {"ag": 0.3, "steel_grade": "S355", "doubler_plates": True} | settings
    return building(5, (6, 6), 25, 10, sized("IPE", 400, 300), columns, **chosen)


def five_storeys(**settings):
    columns = sized("HEB", 340, (340, 320), (340, 320), 320, (220, 300))
    return building(3.2, (6.5,) * 6, 15, 10, ["IPE 330"] * 5, columns, **{"ag": 0.25, "steel_grade": "S275"} | settings)


def class_3_beams(**settings):
    chosen = {"ag": 0.05, "steel_grade": "S355"} | settings
    return building(3.5, (6, 6), 21, 9, ["HEA 280"] * 2, ["HEB 300"] * 2, **chosen)


def eight_storeys(**settings):
    beams, columns = (
        sized("IPE", 360, 360, 400, *[360] * 5),
        sized("HEB", 500, *[450] * 4, (400, 450), (340, 400), (240, 320)),
    )
    return under_ntc(building(3.5, (6,) * 3, 25, 10, beams, columns, **settings))


def braced(**settings):
    columns = sized("HEB", (140, 320), (120, 280), (120, 240), (100, 220))
    project = building(3.5, (6,) * 3, 20, 8, ["IPE 330"] * 4, columns, **settings)
    tubes = ("CHS 168.3x8", "CHS 168.3x6.3", "CHS 168.3x5", "CHS 139.7x4")
    beams = tuple(("IPE 330", name, "IPE 330") for name in sized("IPE", 400, 400, 360, 330))
    return replace(project, beams=beams, braces=tuple((None, tube, None) for tube in tubes))


results_of = cache(run)


def table_of(results, name):
    return next(table for table in results.check_tables if table.name == name)


def failed(results):
    return {table.name for table in results.deciding_tables if not table.passed}
