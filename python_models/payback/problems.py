"""What loaders and fits have to say about the input. These become rows of `input_problems`."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass

from payback.warehouse import Artifacts


@dataclass(frozen=True)
class Problem:
    severity: str
    """`error` stops the run; `warning` and `note` do not."""
    column_name: str
    problem: str
    advice: str
    example: str | None = None
    input: str = "accounts"
    affected_rows: int | None = None


def add_problems(artifacts: Artifacts, problems: Iterable[Problem]) -> None:
    artifacts.add("problems", map(asdict, problems))
