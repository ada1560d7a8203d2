"""An enum whose members have a name for the user."""

from __future__ import annotations

from enum import StrEnum

from .message import Message


class Term(StrEnum):
    """Define each member by a message. It equals that message's key in every language, and `str()` translates it."""

    message: Message

    def __new__(cls, message: str) -> Term:
        if not isinstance(message, Message):
            raise TypeError(f"{message!r} is not a message")
        member = str.__new__(cls, message.key)
        member._value_, member.message = message.key, message
        return member

    def __str__(self) -> str:
        return str(self.message)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)
