"""All text that a user reads. It is written in English where it is used, and looked up in the catalogue."""

from .catalogue import language
from .lists import joined, listed, sentences
from .message import Expression, Message, english, msg, plural
from .names import chosen, named, worded
from .numbers import decimal_mark, figure
from .term import Term

__all__ = [
    "Expression",
    "Message",
    "Term",
    "chosen",
    "decimal_mark",
    "english",
    "figure",
    "joined",
    "language",
    "listed",
    "msg",
    "named",
    "plural",
    "sentences",
    "worded",
]
