"""The pages as charts/ defines them: a question each, and the sections that answer it."""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import yaml


@dataclass(frozen=True)
class Section:
    heading: str
    # Paragraphs, in which {horizon_months} stands for the run's payback_horizon_months.
    text: str = ""
    # A dbt-charts board, and below it a query to print as a table: paths within charts/.
    board: str | None = None
    table: str | None = None
    # SQL with a row for each repeat of those two: their variables, and a `caption`.
    each: str | None = None
    # The rows of the mart `analyses` that explain why the section, or a part of it, is missing.
    analyses: Sequence[str] = ()
    # Said when there are no rows although none of them was skipped.
    if_empty: str = "This run has no figures to show here."
    # A class of page.css.
    style: str = ""


@dataclass(frozen=True)
class Page:
    name: str
    question: str
    sections: Sequence[Section]

    @property
    def file_name(self) -> str:
        return f"{self.name}.html"


def read_pages(charts: Path) -> list[Page]:
    pages = []
    for listed in tomllib.loads(read_text(charts / "pages.toml"))["pages"]:
        sections = tomllib.loads(read_text(charts / listed["sections"]))["sections"]
        pages.append(Page(listed["name"], listed["question"], [Section(**s) for s in sections]))
    return pages


def board_queries(charts: Path, board: str) -> list[str]:
    """As plain SQL, in which dbt-charts' {{ variable }} is the parameter $variable."""
    queries = yaml.safe_load(read_text(charts / board))["queries"]
    return [re.sub(r"\{\{ (\w+) \}\}", r"$\1", sql) for sql in queries.values()]


def page_queries(charts: Path, page: Page) -> list[str]:
    """All the SQL behind a page, its heading's included."""
    queries = [read_text(charts / "run.sql")]
    for section in page.sections:
        if section.board:
            queries += board_queries(charts, section.board)
        if section.table:
            queries.append(read_text(charts / section.table))
        if section.each:
            queries.append(section.each)
    return queries


def tables_named(queries: Sequence[str]) -> set[str]:
    """Every name after `from` or `join`, so CTEs too."""
    return set(re.findall(r"\b(?:from|join)\s+(\w+)", "\n".join(queries)))


def read_text(path: Path) -> str:
    return path.read_text(encoding="utf-8")
