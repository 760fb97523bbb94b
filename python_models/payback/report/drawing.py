"""A section's charts and tables, or the reason that it has none."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from dbt_charts.agent_api import ProjectSession

from payback.report.errors import ReportError
from payback.report.pages import Section, board_queries, read_text
from payback.report.snapshot import Snapshot
from payback.report.tables import Table, to_table

_FONT = re.compile(r"@font-face \{[^}]*\}")


@dataclass(frozen=True)
class Figure:
    caption: str | None
    svg: str
    # Taken out of the drawing, so that a page holds each font once.
    fonts: Sequence[str]
    table: Table | None


@dataclass(frozen=True)
class DrawnSection:
    section: Section
    paragraphs: Sequence[str]
    figures: Sequence[Figure]
    # Each reason, with the analyses that were skipped for it.
    skipped: Mapping[str, Sequence[str]]
    absence: str | None


def draw_section(section: Section, snapshot: Snapshot, session: ProjectSession) -> DrawnSection:
    skipped: dict[str, list[str]] = {}
    for analysis in section.analyses:
        if reason := snapshot.run["skipped"].get(analysis):
            skipped.setdefault(reason, []).append(analysis)
    figures = []
    for variables in snapshot.query(section.each) if section.each else [{}]:
        caption = variables.pop("caption", None)
        svg, table = "", None
        if section.board and _has_rows(section.board, variables, snapshot):
            svg = _draw(section.board, variables, session)
        if section.table:
            table = to_table(snapshot.query(read_text(snapshot.folder / section.table), variables))
        if svg or table:
            figures.append(Figure(caption, _FONT.sub("", svg), _FONT.findall(svg), table))
    is_missing = bool(section.board or section.table) and not figures
    text = "" if is_missing else section.text.format_map(snapshot.run["settings"])
    paragraphs = [paragraph for paragraph in text.split("\n\n") if paragraph.strip()]
    absence = section.if_empty if is_missing and not skipped else None
    return DrawnSection(section, paragraphs, figures, skipped, absence)


def _has_rows(board: str, variables: dict[str, Any], snapshot: Snapshot) -> bool:
    """A board's first query decides whether it is drawn."""
    return bool(snapshot.query(board_queries(snapshot.folder, board)[0], variables))


def _draw(board: str, variables: dict[str, Any], session: ProjectSession) -> str:
    result = session.render_board(
        session.project.path(board).read_board(), variables=variables, format="svg", standalone=True
    )
    errors = [*result.validation_errors, *result.chart_errors, result.board_error]
    messages = [error.message for error in errors if error]
    if messages or not isinstance(result.data, str):
        raise ReportError(f"charts/{board} cannot be drawn: {' '.join(messages)}")
    return result.data
