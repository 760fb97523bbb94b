"""What is wrong with an input. Problems are collected, so that one run reports them all."""

from dataclasses import dataclass, replace
from typing import Any, Literal, get_args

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


@dataclass(frozen=True)
class InputProblem(Problem):
    amount_at_stake: float | None = None


class Problems:
    """One entry per column and problem: a repeat adds its rows and keeps the first example."""

    def __init__(self) -> None:
        self._found: dict[tuple[str, str], InputProblem] = {}

    def add(
        self,
        severity: Severity,
        problem: str,
        example: str,
        advice: str,
        *,
        column: str = "all",
        rows: int | None = None,
        amount: float | None = None,
    ) -> None:
        new = InputProblem(
            severity, column, problem, advice, example, affected_rows=rows, amount_at_stake=amount
        )
        known = self._found.setdefault((column, problem), new)
        if known is not new:
            # The graver of the two speaks for both.
            self._found[column, problem] = replace(
                min(known, new, key=lambda each: get_args(Severity).index(each.severity)),
                affected_rows=(known.affected_rows or 0) + (rows or 0) or None,
                amount_at_stake=(known.amount_at_stake or 0) + (amount or 0) or None,
            )

    def all(self) -> list[InputProblem]:
        return list(self._found.values())


def shown(value: Any, most: int = 60) -> str:
    """A user's text, quoted and cut to fit on one line of a message."""
    text = "".join(each if each.isprintable() else " " for each in str(value)[:1000]).strip()
    return f"'{text if len(text) <= most else text[:most] + '…'}'"
