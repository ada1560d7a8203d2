"""Designed joints, measured: `python -m benchmarks.connections JOB [--seeds 5000:5100]`.

ordinary  seeded offices: every joint designed or listed, no clash, and the joints' share of the time
offices   the twenty offices, by mass and by cost, and without their joints
ifc       the IFC models of seeded offices: validation, and the mass of their solids against the bill
metku     seeded end plates against metku 0.1.35, which must be importable
"""

from __future__ import annotations

import argparse
import time
from collections import Counter
from statistics import median

from tests.connections.jobs import assessed, chosen, faults, results_of, seeded
from tests.design.buildings import OFFICES, office
from tpmc_designer import DesignError
from tpmc_designer.connections.joints.welded import WeldedJoint


def _spread(name: str, values: list[float]) -> None:
    print(f"{name}: least {min(values):.1%}, median {median(values):.1%}, greatest {max(values):.1%}")


def ordinary(seeds: range) -> None:
    outcomes, joints = Counter[str](), Counter[str]()
    for seed in seeds:
        job = seeded(seed)
        try:
            results = results_of(job)
        except DesignError as refusal:
            try:
                chosen(job.with_setting("connections", "actions"))
                outcome = "refused only with joints"
            except DesignError:
                outcome = "refused without joints too"
            outcomes[outcome] += 1
            print(seed, outcome, str(refusal)[:200], flush=True)
            continue
        found, bolted = faults(results), job.settings.moment_joint != "welded"
        outcomes["pass" if results.passed else "FAIL"] += 1
        outcomes["with a fault"] += bool(found)
        for mark in results.connections.marks:
            instead = bolted and isinstance(mark.joint, WeldedJoint)
            joints[mark.reason.name if mark.reason else "welded instead" if instead else "designed"] += len(mark.places)
        if found or not results.passed:
            print(seed, found, [check.name for check in results.governing_checks if not check.passed], flush=True)
    print(dict(outcomes), dict(joints), sep="\n")


def offices(seeds: range) -> None:
    """Times are of the design and the assessment, with no notes on cost and no outputs."""
    savings, steel, heavier, seconds, longer = [], [], [], Counter[str](), []
    for number in range(1, len(OFFICES) + 1):
        found, took = {}, {}
        for name, settings in (
            ("bare", {}),
            ("mass", {"connections": "design"}),
            ("cost", {"connections": "design", "objective": "cost"}),
        ):
            start = time.process_time()
            try:
                found[name] = assessed(*chosen(office(number, **settings)))
            except DesignError:
                continue
            took[name] = time.process_time() - start
        if len(found) < 3:
            print(number, "designed only as", list(found), flush=True)
            continue
        masses = {name: results.frame.steel_mass for name, results in found.items()}
        light, cheap = (found[name].connections.bill.cost for name in ("mass", "cost"))
        savings.append(1 - cheap / light)
        steel.append(masses["cost"] / masses["mass"] - 1)
        heavier.append(masses["mass"] / masses["bare"] - 1)
        longer.append(took["mass"] / took["bare"] - 1)
        seconds.update(took)
        passed = all(results.passed for results in found.values())
        print(
            number,
            passed,
            f"{light:.0f} {cheap:.0f} {savings[-1]:.1%} {heavier[-1]:+.1%} {longer[-1]:+.0%}",
            flush=True,
        )
    _spread("saving of cost over mass", savings)
    _spread("its steel", steel)
    _spread("steel of the members, with joints over without", heavier)
    _spread("time, with joints over without", longer)
    print({name: round(total, 1) for name, total in seconds.items()})


def ifc(seeds: range) -> None:
    from tests.connections.solids import complaints, meshes, opened

    gaps, invalid = [], 0
    for seed in seeds:
        model = opened(results := results_of(seeded(seed)))
        invalid += bool(complaints(model))
        gaps.append(sum(mass for *_, mass in meshes(model)) / results.connections.bill.total_mass - 1)
    print(f"{len(gaps)} models, {invalid} invalid")
    _spread("solids over the bill", gaps)


def metku(seeds: range) -> None:
    from .against_metku import report

    report(seeds)


JOBS = {"ordinary": (ordinary, 100), "offices": (offices, 0), "ifc": (ifc, 8), "metku": (metku, 50)}
FIRST_SEED = 5000  # the joints were tuned on other seeds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("job", choices=JOBS)
    parser.add_argument("--seeds", help="first:end")
    options = parser.parse_args()
    work, count = JOBS[options.job]
    work(range(*map(int, options.seeds.split(":"))) if options.seeds else range(FIRST_SEED, FIRST_SEED + count))


if __name__ == "__main__":
    main()
