"""G1, G2, the category and the snow of each floor, in a frame or a building."""

from __future__ import annotations

from collections.abc import Iterator

from ..errors import Problem
from ..model.categories import ROOF, category_psi, imposed_loads
from ..model.floor_loads import loaded_storeys, psi2_in, single_loads, takes_area_loads, uncovered_parts
from ..model.job import Job
from ..model.project import Storey
from ..text import msg
from .loads import storeys_in_words

_HEAVIEST_MAINTENANCE = 1.0  # kN/m2
_ROUNDING = 0.005  # kN/m2


def _at(row: int, column: str, found: str, mend: str) -> Problem:
    return Problem(found, mend, "Storeys", row=row, column=column)


def storey_problems(job: Job) -> Iterator[Problem]:
    for row, storey in enumerate(job.storeys, 1):
        if storey.is_split and storey.gk_area:
            found = msg("Storey {row} has Gk as well as G1 or G2, so a load could be counted twice.", row=row)
            yield _at(row, "Area Gk", found, msg("Gk is the sum of G1 and G2. Empty Gk, or else both G1 and G2."))
        if storey.category is None or storey.qk_area is not None or storey.qk:
            continue
        if not imposed_loads(storey.category, job.code_input.imposed):
            found = msg("The code gives no imposed load for Category {category}.", category=storey.category)
            yield _at(row, "Area Qk", found, msg("Enter this floor's Qk."))
        elif not takes_area_loads(job) and not any(other.has_area_load for other in job.storeys):
            found = msg("Category gives the imposed load in kN/m2, but there is no Tributary width.")
            yield _at(row, "Category", found, msg("Enter Tributary width on the Project sheet, or Qk in kN/m."))


def factor_problems(job: Job) -> Iterator[Problem]:
    if job.settings.gamma_g2 is not None and not job.is_split:
        mend = msg("Enter G1 and G2 on the Storeys sheet in place of Gk, or empty this cell.")
        yield Problem(msg("Gamma G2 is given, but no storey has G1 or G2."), mend, "Project", column="Gamma G2")


def _permanent_doubts(job: Job) -> Iterator[str]:
    storeys = dict(enumerate(job.storeys, 1))
    for name, label in (("g1_area", "G1"), ("g2_area", "G2")):
        if rows := [row for row, storey in storeys.items() if storey.is_split and getattr(storey, name) is None]:
            yield msg(
                "{label} is empty at {storeys}, and is taken as 0 there.", label=label, storeys=storeys_in_words(rows)
            )
    whole = {row for row, storey in storeys.items() if storey.gk or storey.gk_area}
    if rows := sorted(whole | {load.storey for load in single_loads(job) if load.gk}):
        yield msg(
            "At {storeys}, a load is entered as Gk. It is taken as G2. Check that G1 and G2 do not include it.",
            storeys=storeys_in_words(rows),
        )
    used, usual = job.setting("gamma_g2"), job.code_input.gamma_g2
    if usual and used < usual:
        yield msg(
            "Gamma G2 is {used:g}, against NTC 2018's {usual:g}. G2 may take the factor of G1 only where it is fully "
            "defined.",
            used=used, usual=usual,
        )  # fmt: skip


def _entered_imposed(job: Job, storey: Storey) -> float | None:
    """kN/m2. None for a frame that has no width of floor."""
    width = job.settings.tributary_width
    if not takes_area_loads(job) or storey.qk_area is None:
        return None
    return storey.qk_area + (storey.qk / width if width else 0.0)


def _category_doubts(job: Job, category: str) -> Iterator[str]:
    storeys = {row: storey for row, storey in enumerate(job.storeys, 1) if storey.category == category}
    loads, psi2 = imposed_loads(category, job.code_input.imposed), category_psi(category).psi2
    entered = {row: _entered_imposed(job, storey) for row, storey in storeys.items()}
    if loads and (rows := [row for row, qk in entered.items() if qk is not None and qk < loads[0] - _ROUNDING]):
        yield msg(
            "At {storeys}, Qk is below the {load:g} kN/m2 of Category {category}, so the verdict may be unsafe.",
            storeys=storeys_in_words(rows), load=loads[0], category=category,
        )  # fmt: skip
    if rows := [row for row, storey in storeys.items() if psi2_in(job, storey) < psi2]:
        yield msg(
            "At {storeys}, Psi2 is below the {psi2:g} of Category {category}. That lowers the mass, so the verdict "
            "may be unsafe.",
            storeys=storeys_in_words(rows), psi2=psi2, category=category,
        )  # fmt: skip
    own = job.settings.psi2
    passed_over = [row for row, storey in storeys.items() if storey.psi2 is None and category != ROOF]
    if passed_over and not job.settings.is_default("psi2") and own > psi2:
        yield msg(
            "At {storeys}, Psi2 is the {psi2:g} of Category {category}, and not the Project sheet's {own:g}. To use "
            "that, enter it on the Storeys sheet.",
            storeys=storeys_in_words(passed_over), psi2=psi2, category=category, own=own,
        )  # fmt: skip
    by_category = [row for row, storey in storeys.items() if storey.qk_area is None and takes_area_loads(job)]
    if by_category and len(loads) > 1:
        yield msg(
            "At {storeys}, Category {category} has the greatest Qk of its subcategories, {load:g} kN/m2. For another, "
            "enter the subcategory, as {category}1.",
            storeys=storeys_in_words(by_category), load=loads[-1], category=category,
        )  # fmt: skip
    if loads and (rows := [row for row in by_category if storeys[row].qk]):
        yield msg(
            "At {storeys}, Qk in kN/m adds to the {load:g} kN/m2 of Category {category}. If it is the whole imposed "
            "load, enter 0 under Qk [kN/m2].",
            storeys=storeys_in_words(rows), load=loads[-1], category=category,
        )  # fmt: skip


def _roof_doubts(job: Job) -> Iterator[str]:
    storeys, uncovered = dict(enumerate(job.storeys, 1)), uncovered_parts(job)
    roofs = {row: storey for row, storey in storeys.items() if storey.category == ROOF}
    if rows := [row for row in roofs if row < len(storeys)]:
        yield msg(
            "At {storeys}, Category is H, for a roof that is not in use, but there is a storey above. If any of that "
            "floor is in use, enter its category, or the verdict may be unsafe.",
            storeys=storeys_in_words(rows),
        )
    heavy = (row for row, roof in roofs.items() if (roof.qk_area or 0.0) > _HEAVIEST_MAINTENANCE)
    if rows := [row for row in heavy if roofs[row].psi2 is None]:
        yield msg(
            "At {storeys}, Qk is more than maintenance needs, and Category H leaves it out of the mass. Enter plant as "
            "a permanent load and snow under Snow, and give a terrace the category of its rooms.",
            storeys=storeys_in_words(rows),
        )
    if rows := [row for row, storey in storeys.items() if storey.snow and not uncovered[row - 1]]:
        yield msg(
            "At {storeys}, Snow is entered on a floor that the storey above covers. It is applied to the whole floor.",
            storeys=storeys_in_words(rows),
        )
    in_force = dict(enumerate(loaded_storeys(job), 1))
    if rows := [row for row, used in in_force.items() if used.snow and not used.category and used.qk_area]:
        yield msg(
            "At {storeys}, there is no Category, so Qk is taken as the load of a terrace, and acts together with the "
            "snow. For a roof that is not in use, enter Category H.",
            storeys=storeys_in_words(rows),
        )
    bare = [row for row, used in in_force.items() if used.snow is None and uncovered[row - 1]]
    if bare and takes_area_loads(job):
        yield msg(
            "At {storeys}, a roof has no snow. Enter Snow, or 0 if there is none or Qk includes it.",
            storeys=storeys_in_words(bare),
        )


def doubts(job: Job) -> Iterator[str]:
    if job.is_split:
        yield from _permanent_doubts(job)
    for category in dict.fromkeys(storey.category for storey in job.storeys if storey.category):
        yield from _category_doubts(job, category)
    if job.separates_snow:
        yield from _roof_doubts(job)
