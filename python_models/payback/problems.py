"""What loaders and fits have to say about the input. These become rows of `input_problems`."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import asdict, dataclass
from difflib import get_close_matches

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


def unknown_attributes(names: set[str], known: Collection[str], source: str) -> Iterator[Problem]:
    """An error for each name that a setting or an input gives and the book does not have."""
    for name in sorted(names - set(known)) if known else []:
        nearest = "".join(f"Did you mean {each}? " for each in get_close_matches(name, known, n=1))
        advice = f"{nearest}The attributes are: {', '.join(sorted(known))}."
        yield Problem("error", name, "unknown_attribute", advice, input=source)
