"""The job with its added steel entered, and what page one says of the search."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Generic, cast

from ..assessment.pushover.index import Mechanism
from ..design.record import Reason
from ..model.added import Addition, AnyJob
from ..model.entries import Entry
from ..model.progress import Progress
from ..model.strengthening import Key, Means
from ..results import AnyResults, Results
from ..structure.patterns import X
from ..target import with_plain_target
from ..text import msg, sentences
from .geometry import Geometry
from .search import Search
from .trials import CURES, Trial, key_in, linear_tables

_MEANS = {Addition.PLATES: Means.PLATES, Addition.DOUBLER: Means.DOUBLERS}
_OF_JOINTS = (Mechanism.JOINT, Mechanism.BASE, Mechanism.CONNECTION, Mechanism.NET_SECTION)


@dataclass(frozen=True)
class Strengthened(Generic[AnyJob]):
    job: AnyJob
    chosen: frozenset[Key]  # the members that it adds, or adds to
    note: str
    obstacle: str  # what stops it short of the target
    trials: int

    def described(self, results: AnyResults) -> AnyResults:
        """The results of its job. Their design found every section entered."""
        design: Any = results.design
        keys = {} if isinstance(results, Results) else results.layout.framing.parts
        governs = {m: Reason.TARGET if keys.get(m, m) in self.chosen else why for m, why in design.governs.items()}
        notes = tuple(filter(None, (self.note, *design.notes)))
        told: dict[str, Any] = {"governs": governs, "notes": notes, "obstacle": self.obstacle, "trials": self.trials}
        return replace(results, design=replace(design, **told))


def _replacing(entry: Entry) -> str:
    """An emptied cell loses the old section, and with it the index from before."""
    if entry.pattern:
        return msg("To replace that brace, give its new Section in a row of Members, with Status new.")
    return msg(
        "To replace that member, give its new Section in a row of Members, with Status new. Or empty its section: the "
        "program then chooses one, but gives no index from before."
    )


def _advice(search: Search, mechanism: Mechanism | None, key: Key | None) -> Iterator[str]:
    means, cure = search.stock.means, _MEANS.get(CURES.get(mechanism))  # type: ignore[arg-type]
    entry = search.geometry.entries.get(key) if key else None
    if mechanism is Mechanism.BRACE_COMPRESSION and entry and entry.pattern == X and not entry.is_new:
        yield msg("If that X was built to work in tension alone, give it the Type tension-only on the Joints sheet.")
    if mechanism is None and key and key.kind != "brace":
        cure = Means.PLATES
    if more := [each for each in (cure, Means.BRACES) if each and each not in means]:
        yield msg("Add {means} to Strengthen with.", means=", ".join(more))
    elif search.stock.job.settings.braces_allowed:
        yield msg("Allow braces in more bays.")
    if mechanism in _OF_JOINTS:
        yield msg("The program does not strengthen joints. If you do, enter their new resistance on the Joints sheet.")
    elif entry and not entry.is_new:
        yield _replacing(entry)


def _obstacle(search: Search, trial: Trial, target: float) -> str:
    evaluation = search.trials.evaluation(trial.scheme)
    key_of, failing = key_in(evaluation), [table.governing for table in linear_tables(evaluation) if not table.passed]
    if failing:
        worst = max(failing, key=lambda row: row.utilisation)
        found = msg(
            "No strengthening was found that passes. The nearest fails '{check}' ({subject}), with a utilisation of "
            "{used:.2f}.",
            check=worst.name, subject=worst.member, used=worst.utilisation,
        )  # fmt: skip
        return sentences(found, *_advice(search, None, max(trial.static, key=lambda fault: fault.need).key))
    if trial.index >= target:
        return msg(
            "No strengthening was found that passes. The nearest has braces that stop under a far softer storey, so "
            "its pushover understates the forces below."
        )
    row = evaluation.verdict.index.governing
    found = msg(
        "No strengthening was found that reaches the target of {target:.3g}. The best index found is {index:.3f}. "
        "What stops it: {mechanism} ({member}).",
        target=target, index=min(row.ratio, round(target, 3) - 0.001), mechanism=row.mechanism, member=row.member,
    )  # fmt: skip
    return sentences(found, *_advice(search, row.mechanism, row.owner and key_of(row.owner)))


def strengthen(job: AnyJob, progress: Progress) -> Strengthened[AnyJob]:
    """Of a sound job. If the target is out of reach, it is the scheme with the best index found."""
    plain = with_plain_target(job)
    target = float(plain.settings.target_ratio)
    search = Search(Geometry(plain), target, progress)
    trial, count = search.run(), len(search.trials.done)
    obstacle, changed = (
        "" if trial.passes(target) else _obstacle(search, trial, target),
        search.stock.entries(trial.scheme),
    )
    if not changed:
        note = "" if obstacle else msg("The structure reaches the target as it was entered, so nothing is added.")
        return Strengthened(job, frozenset(), note, obstacle, count)
    note = sentences(
        msg("The program chose the added steel. Of {count} schemes assessed, it comes nearest.", count=count)
        if obstacle
        else msg(
            "The program chose the added steel. Of {count} schemes assessed, it is the lightest that passes.",
            count=count,
        ),
        msg("It includes no strengthening of joints, bases or foundations."),
    )
    built = replace(search.geometry.job_with(changed), settings=job.settings)
    return Strengthened(cast(AnyJob, built), frozenset(changed), note, obstacle, count)
