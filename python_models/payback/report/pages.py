"""The pages as charts/ defines them: a question each, and the sections that answer it."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any

import yaml


@dataclass(frozen=True)
class Section:
    heading: str
    # Paragraphs of Jinja, which know the run's `settings`.
    text: str = ""
    # A board of charts, and below it a query to print as a table: paths within charts/.
    board: str | None = None
    table: str | None = None
    # The label of the table's column that stays in view on a phone, if that is not its second.
    main: str = ""
    # SQL, or its path, with a row for each repeat of the section's body. Its columns are the
    # variables of that body. One named after a control says for which choice the repeat is shown,
    # and `caption` is printed above it.
    each: str | None = None
    # The rows of the mart `analyses` that explain why the section is missing, the likeliest first.
    analyses: Sequence[str] = ()
    # Said when there are no rows although none of them was skipped.
    if_empty: str = "This run has no figures to show here."
    # Classes of page.css.
    style: str = ""
    # Jinja, for each repeat: paragraphs, and figures to stand out as (label, value, note).
    finding: str = ""
    figures: Sequence[Sequence[str]] = ()


@dataclass(frozen=True)
class Control:
    label: str
    # SQL that gives each choice's `value` and `label`, and marks one `is_default` if not the first.
    choices: str


@dataclass(frozen=True)
class Page:
    name: str
    question: str
    # The first is the answer.
    sections: Sequence[Section]
    # Its name and group in the menu.
    title: str = ""
    group: str = ""
    controls: Mapping[str, Control] = field(default_factory=dict)
    # The pages whose answers it repeats.
    quotes: Sequence["Page"] = ()

    @property
    def file_name(self) -> str:
        return f"{self.name}.html"


def read_pages(charts: Path) -> list[Page]:
    listed = tomllib.loads(read_text(charts / "pages.toml"))["pages"]

    def read_page(sections: str, quotes: str | None = None, **names: Any) -> Page:
        defined = tomllib.loads(read_text(charts / sections))
        return Page(
            sections=[Section(**each) for each in defined["sections"]],
            controls={name: Control(**each) for name, each in defined.get("controls", {}).items()},
            quotes=[read_page(**each) for each in listed if quotes and each["group"] == quotes],
            **names,
        )

    return [read_page(**each) for each in listed]


def read_board(charts: Path, board: str) -> dict[str, Any]:
    return _parse_yaml(read_text(charts / board))


@lru_cache(maxsize=64)
def _parse_yaml(text: str) -> dict[str, Any]:
    return dict(yaml.safe_load(text))


def board_queries(charts: Path, board: str) -> list[str]:
    return list(read_board(charts, board)["queries"].values())


def read_sql(charts: Path, sql_or_path: str) -> str:
    return read_text(charts / sql_or_path) if sql_or_path.endswith(".sql") else sql_or_path


def section_queries(charts: Path, section: Section) -> list[str]:
    queries = [read_sql(charts, each) for each in (section.each, section.table) if each]
    return queries + (board_queries(charts, section.board) if section.board else [])


def page_queries(charts: Path, page: Page) -> list[str]:
    """All the SQL behind a page, that of its heading and of the answers it quotes included."""
    queries = [read_text(charts / "run.sql"), read_text(charts / "warnings.sql")]
    for section in [*page.sections, *(quoted.sections[0] for quoted in page.quotes)]:
        queries += section_queries(charts, section)
    controls = [control for each in (page, *page.quotes) for control in each.controls.values()]
    return queries + [read_sql(charts, control.choices) for control in controls]


def tables_named(queries: Sequence[str]) -> set[str]:
    """Every name after `from` or `join`, so CTEs too."""
    return set(re.findall(r"\b(?:from|join)\s+(\w+)", "\n".join(queries)))


def read_text(path: Path) -> str:
    return path.read_text(encoding="utf-8")
