"""The options of the library's table of commands, as keywords."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

from . import _core
from ._options import listed, names, whole

# For each kind of option, the words that a keyword and its value amount to.
_WORDS: dict[str, Callable[[str, Any], Iterable[Any]]] = {
    "flag": lambda _, value: ["yes"] * bool(value),
    "number": lambda key, value: [whole(key, value)],
    "numbers": lambda key, value: [whole(f"each of {key}", item) for item in listed(value)],
    "limit": lambda _, v: [v.replace(" ", "") if isinstance(v, str) else float(min(v, 1e17))],
    "choice": lambda _, value: [str(value).replace("_", "-")],
    "word": lambda _, value: [value],
    "words": lambda _, value: value,
    "path": lambda _, value: [os.fsdecode(value)],
    "names": lambda _, value: names(value),
}


def _keyword(option: _core.Option) -> str:
    if option.name in ("FILE", "POLY"):
        return option.kind
    return option.name.lstrip("-").lower().replace("-", "_")


@cache
def table() -> dict[str, tuple[_core.Command, dict[str, _core.Option]]]:
    """Each command by its name, with its options by their keywords."""
    return {c.name: (c, {_keyword(o): o for o in c.options}) for c in _core.entries()}


def arguments_for(
    name: str, keywords: dict[str, Any]
) -> tuple[_core.Arguments, list[tuple[str, Any]]]:
    """Also the systems and polynomials, each with its kind. They are left to be read as objects."""
    command, options = table()[name]
    arguments, operands = _core.Arguments(command), []
    for key, value in keywords.items():
        if (option := options.get(key)) is None or (value is None and option.name[0] == "-"):
            continue
        if (kind := option.kind) in _WORDS:
            for word in map(str, _WORDS[kind](key, value)):
                # A default cannot be told from a value that was given, and should bring no note.
                if word != option.preset:
                    arguments.give(option, os.fsencode(word))
            continue
        for item in listed(value) if kind == "polynomials" else [value]:
            operands.append((kind, item))
            arguments.give(option, b"")
    arguments.check()
    return arguments, operands


def as_keywords(text: str) -> str:
    """The table names an option as the program does: --method eigen becomes method="eigen"."""
    known = {o.name: (key, o) for _, options in table().values() for key, o in options.items()}
    choices = {word for _, own in table().values() for o in own.values() for word in o.choices}

    def spell(found: re.Match[str]) -> str:
        if found[1] not in known:
            return found[0]
        (key, option), rest = known[found[1]], found[2] or ""
        if option.kind == "choice" and rest[1:] in choices:
            return f'{key}="{rest[1:]}"'
        return f"{key}={'True' * (option.kind == 'flag')}{rest.removeprefix('=')}"

    return re.sub(r"(?<![^\s`])(--[a-z-]+)(=| [a-z]+)?", spell, text)
