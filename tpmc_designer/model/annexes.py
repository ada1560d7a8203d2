"""The setting `Annexes`: what the report prints after its chapters."""

from __future__ import annotations

from enum import StrEnum

from .word_lists import choices_named


class Annex(StrEnum):
    METHOD = "method"
    MEMBERS = "members"
    CONNECTIONS = "connections"


_ALL = "|all|tutt[ie]"
_SPELLINGS = {
    Annex.METHOD: "methods?|tpmc|metod[oi]" + _ALL,
    Annex.MEMBERS: "members?|elementi|membrature|aste" + _ALL,
    Annex.CONNECTIONS: "connections?|joints?|collegamenti|nodi|giunti" + _ALL,
}


def annexes_named(text: str) -> frozenset[Annex]:
    """Raises `ValueError` with the first word that names none."""
    return choices_named(text, _SPELLINGS)
