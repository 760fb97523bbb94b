"""What is wrong with an input. Problems are collected, so that one run reports them all."""

from dataclasses import replace
from typing import Any, Literal

from payback.inputs.contract import MOST_CELL_CHARACTERS
from payback.problems import Problem

Severity = Literal["error", "warning", "note"]


class UnreadableFileError(Exception):
    """A file that cannot be read any further."""

    def __init__(self, problem: str, example: str, advice: str) -> None:
        super().__init__(example)
        self.problem, self.example, self.advice = problem, example, advice


def long_cell(where: str) -> UnreadableFileError:
    example = f"{where} has a cell of more than {MOST_CELL_CHARACTERS:,} characters"
    return UnreadableFileError(
        "cell_too_long", example, "Close the quote if one is open there, or remove the long text."
    )


class Problems:
    """One entry per column and problem: a repeat adds its rows and keeps the first example."""

    def __init__(self) -> None:
        self._found: dict[tuple[str, str], Problem] = {}

    def add(
        self,
        severity: Severity,
        problem: str,
        example: str,
        advice: str,
        *,
        column: str = "all",
        rows: int | None = None,
    ) -> None:
        new = Problem(severity, column, problem, advice, example, affected_rows=rows)
        known = self._found.setdefault((column, problem), new)
        if known is not new and rows:
            total = (known.affected_rows or 0) + rows
            self._found[column, problem] = replace(known, affected_rows=total)

    def all(self) -> list[Problem]:
        return list(self._found.values())


def shown(value: Any, most: int = 60) -> str:
    """A user's text, quoted and cut to fit on one line of a message."""
    text = "".join(each if each.isprintable() else " " for each in str(value)[:1000]).strip()
    return f"'{text if len(text) <= most else text[:most] + '…'}'"
