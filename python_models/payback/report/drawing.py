"""A section's sentences, figures, charts and tables, or the reason that it has none.

A section is drawn for every choice of the controls, and the browser shows the one that is chosen.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from payback.report.boards import board_charts
from payback.report.formats import FILTERS, MISSING
from payback.report.pages import Section, read_sql, section_queries, tables_named
from payback.report.snapshot import Snapshot
from payback.report.tables import Table, to_table

_NOT_BUILT = (
    "These marts come from a run that does not build this, such as a monthly run or one by an "
    "earlier Payback. A full run does."
)


@dataclass(frozen=True)
class Figure:
    """One repeat of a section's body."""

    variables: Mapping[str, Any]
    finding: Sequence[Markup]
    # Each with its label, value and note.
    tiles: Sequence[Sequence[Markup]]
    charts: Sequence[Mapping[str, Any]]
    table: Table | None

    @property
    def caption(self) -> str | None:
        return self.variables.get("caption")


@dataclass(frozen=True)
class DrawnSection:
    section: Section
    paragraphs: Sequence[Markup]
    figures: Sequence[Figure]
    absence: str | None


class Wording:
    """Renders Jinja, with the formats and the queries' macros as filters."""

    def __init__(self, snapshot: Snapshot) -> None:
        self.jinja = Environment(
            loader=FileSystemLoader(snapshot.folder), autoescape=True, undefined=StrictUndefined
        )
        self.jinja.globals.update(settings=snapshot.run["settings"])
        self._compiled = cache(self.jinja.from_string)
        macros = "select function_name from duckdb_functions() where not internal"
        for row in snapshot.query(macros):
            self.jinja.filters[row["function_name"]] = _as_filter(row["function_name"], snapshot)
        self.jinja.filters.update(FILTERS)

    def say(self, template: str, variables: Mapping[str, Any]) -> Markup:
        return Markup(self._compiled(template).render(variables).strip())

    def paragraphs(self, template: str, variables: Mapping[str, Any]) -> list[Markup]:
        """Split before rendering, so that a blank line in a lender's text starts no paragraph."""
        said = [self.say(paragraph, variables) for paragraph in template.split("\n\n")]
        return [paragraph for paragraph in said if paragraph]


def _as_filter(macro: str, snapshot: Snapshot) -> Callable[..., Any]:
    @cache
    def call(*arguments: Any) -> Any:
        named = {f"a{place}": value for place, value in enumerate(arguments)}
        sql = f"select {macro}({', '.join(f'${name}' for name in named)}) as said"
        return snapshot.query(sql, named)[0]["said"]

    return call


def draw_section(section: Section, snapshot: Snapshot, session: object = None) -> DrawnSection:
    """`session` is a `Wording` to share between sections, which saves time."""
    wording = session if isinstance(session, Wording) else Wording(snapshot)
    repeats = snapshot.query(read_sql(snapshot.folder, section.each)) if section.each else [{}]
    drawn = [_draw_figure(section, variables, snapshot, wording) for variables in repeats]
    figures = [each for each in drawn if each.finding or each.tiles or each.charts or each.table]
    if not figures and (section.each or section.board or section.table):
        return DrawnSection(section, [], [], _absence(section, snapshot))
    return DrawnSection(section, wording.paragraphs(section.text, {}), figures, None)


def _draw_figure(
    section: Section, variables: Mapping[str, Any], snapshot: Snapshot, wording: Wording
) -> Figure:
    tiles = [[wording.say(part, variables) for part in tile] for tile in section.figures]
    charts = board_charts(section.board, variables, snapshot) if section.board else []
    rows = []
    if section.table:
        # A column's heading may name a setting. The repeat's variables stay parameters.
        sql = wording.say(read_sql(snapshot.folder, section.table), {})
        rows = snapshot.query(str(sql), variables)
    return Figure(
        variables,
        wording.paragraphs(section.finding, variables),
        [tile for tile in tiles if tile[1] not in ("", MISSING)],
        [chart | {"title": wording.say(chart["title"], variables).unescape()} for chart in charts],
        to_table(rows),
    )


def _absence(section: Section, snapshot: Snapshot) -> str:
    for analysis in section.analyses:
        if reason := snapshot.run["skipped"].get(analysis):
            return f"This cannot be shown, because {reason}."
    named = tables_named(section_queries(snapshot.folder, section))
    return section.if_empty if named.isdisjoint(snapshot.absent) else _NOT_BUILT
