"""The seeds from 4000 on: frames with links, and with buckling-restrained braces."""

from dataclasses import replace

from tpmc_designer import DesignError, InputError, run

from .seeded import drawn, kind_of

FIRST_SEED = 4000
SMALL_SEEDS = range(FIRST_SEED, FIRST_SEED + 5)  # these have two storeys and one bay
PATTERNS = ("eccentric", "inverted Y", "BRB /", "BRB inverted V")


def pattern_of(seed):
    """Seeds 0 and 4 in 5 have moment joints too."""
    return PATTERNS[(seed + seed // 20) % len(PATTERNS)]


def designed(seed, attempt):
    """The results of a PASS, or None. An existing frame is designed as a new one first."""
    project, pattern = drawn(seed, attempt, (2, 1) if seed in SMALL_SEEDS else None), pattern_of(seed)
    factor = 4.0 if pattern.startswith("BRB") else None
    settings = replace(project.settings, purpose="new", ductility_class="DCH", column_family="HEB", confidence_factor=1)
    row = [pattern, *[None] * (len(project.spans) - 1)]
    new = replace(project, settings=replace(settings, behaviour_factor=factor), braces=[row] * len(project.storeys))
    try:
        results = run(run(new).built_project.with_setting("purpose", kind_of(seed).purpose))
    except (DesignError, InputError):
        return None
    return results if results.passed else None
