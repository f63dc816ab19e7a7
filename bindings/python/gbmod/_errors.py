"""Exceptions and warnings."""

from typing import Any


class Error(Exception):
    """The base of gbmod's own exceptions."""


class InputError(Error, ValueError):
    """The request is malformed, makes no sense, or passes a documented limit."""


class ParseError(InputError):
    """An error in a text. Its `line` and `column` count from 1."""

    def __init__(self, message: str, line: int, column: int) -> None:
        super().__init__(message)
        self.line = line
        self.column = column

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.line, self.column)


class Note(UserWarning):
    """Something was doubtful or went wrong, and the work went on."""
