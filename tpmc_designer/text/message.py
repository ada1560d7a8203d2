"""A text for the user, which remembers its key and its arguments."""

from __future__ import annotations

from collections.abc import Mapping
from gettext import NullTranslations
from string import Formatter
from typing import Any, cast

from .arguments import in_the_workbooks_words
from .catalogue import in_use, language
from .names import in_italian
from .numbers import decimal_mark, figure


class Message(str):
    """It is a `str` in the language that was in use when it was made, so the released attributes stay strings.

    `str()` and f-strings give it in the language that is in use now. That serves a message which is a module's
    constant. The program never compares or searches a message: it uses an id or an enum beside it.
    """

    __slots__ = ("_language", "args", "key", "plural_key")

    key: str
    plural_key: str | None
    args: Mapping[str, Any]
    _language: NullTranslations

    def __new__(cls, key: str, plural_key: str | None, args: Mapping[str, Any]) -> Message:
        used = in_use()
        self = str.__new__(cls, _text(used, key, plural_key, args))
        self.key, self.plural_key, self.args, self._language = key, plural_key, args, used
        return self

    def __str__(self) -> str:
        used = in_use()
        if used is self._language:
            return str.__str__(self)
        return _text(used, self.key, self.plural_key, self.args)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, (self.key, self.plural_key, self.args)

    def __deepcopy__(self, _: object) -> Message:
        return self


class Expression(Message):
    """Symbols and numbers, such as `1.35 G + 1.5 Q`. It is a key as it stands. `str()` sets its decimal mark."""

    __slots__ = ()

    @classmethod
    def of(cls, text: str) -> Expression:
        return cast(Expression, cls(text, None, {}))

    def __str__(self) -> str:
        return self.key.replace(".", decimal_mark())

    def __reduce__(self) -> tuple[Any, ...]:
        return Expression.of, (self.key,)


class _WithDecimalMark(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        return figure(value, format_spec)


def _text(used: NullTranslations, key: str, plural_key: str | None, args: Mapping[str, Any]) -> str:
    template = used.gettext(key) if plural_key is None else used.ngettext(key, plural_key, args["count"])
    if not args:
        return template
    if in_italian():
        args = in_the_workbooks_words(args)
    return template.format_map(args) if decimal_mark() == "." else _WithDecimalMark().vformat(template, (), args)


def msg(key: str, /, **args: Any) -> Message:
    """`msg("The {beam} carries {load:.1f} kN.", beam=beam, load=load)`. The key is a literal, and a whole sentence."""
    return Message(key, None, args)


def english(text: str) -> str:
    """For a key of a file that programs read."""
    with language("en"):
        return str(text)


def plural(one: str, many: str, count: int, /, **args: Any) -> Message:
    """`plural("{count} storey", "{count} storeys", n)`."""
    return Message(one, many, args | {"count": int(count)})
