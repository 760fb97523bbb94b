"""Whole pages, as HTML that needs no other file and no network."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from payback.report.drawing import DrawnSection, Figure, Wording, draw_section
from payback.report.pages import Page, read_pages, read_sql, read_text
from payback.report.snapshot import Snapshot, take_snapshot


@dataclass(frozen=True)
class DrawnPage:
    page: Page
    # By control: its choices, each with a `value` and a `label`, and the value chosen at first.
    choices: Mapping[str, Sequence[Mapping[str, Any]]]
    chosen: Mapping[str, str]
    sections: Sequence[DrawnSection]

    def shown_when(self, figure: Figure) -> dict[str, str]:
        names = [name for name in self.choices if name in figure.variables]
        return {name: str(figure.variables[name]) for name in names}

    def can_be_chosen(self, figure: Figure) -> bool:
        return all(
            any(str(choice["value"]) == value for choice in self.choices[name])
            for name, value in self.shown_when(figure).items()
        )

    def is_shown(self, figure: Figure) -> bool:
        return self.shown_when(figure).items() <= self.chosen.items()


def render_pages(charts: Path, marts: Path, only: Collection[str] | None = None) -> dict[str, str]:
    """The HTML of every page, or of those in `only`, by file name."""
    pages = read_pages(charts)
    wanted = [page for page in pages if only is None or page.file_name in only]
    with TemporaryDirectory(prefix="payback-") as scratch:
        snapshot = take_snapshot(charts, marts, Path(scratch), wanted)
        with closing(snapshot.connection):
            wording = Wording(snapshot)
            template = wording.jinja.get_template("page.html")
            warnings = read_text(charts / "warnings.sql")
            drawn = {page.name: _draw_page(page, snapshot, wording) for page in wanted}
            return {
                page.file_name: template.render(
                    drawn=drawn[page.name],
                    quoted=[
                        drawn.get(each.name) or _draw_page(each, snapshot, wording, sections=1)
                        for each in page.quotes
                    ],
                    pages=pages,
                    run=snapshot.run,
                    published=snapshot.published,
                    warnings=snapshot.query(warnings, {"page": page.name}),
                    chart_library=_chart_library,
                )
                for page in wanted
            }


def _draw_page(
    page: Page, snapshot: Snapshot, wording: Wording, sections: int | None = None
) -> DrawnPage:
    choices = {
        name: rows
        for name, control in page.controls.items()
        if (rows := snapshot.query(read_sql(snapshot.folder, control.choices)))
    }
    chosen = {
        name: str(next((row for row in rows if row.get("is_default")), rows[0])["value"])
        for name, rows in choices.items()
    }
    drawn: list[DrawnSection] = []
    for section in page.sections[:sections]:
        new = draw_section(section, snapshot, wording)
        # A page gives each reason once. Where it has no answer, that one reason stands for all.
        said = [each.absence for each in drawn]
        if new.absence is None or (new.absence and new.absence not in said and not any(said[:1])):
            drawn.append(new)
    return DrawnPage(page, choices, chosen, drawn)


@cache
def _chart_library() -> str:
    """Vega and Vega-Lite as one script."""
    # Imported late, since it comes with the extra `charts`.
    from vl_convert import javascript_bundle

    # Its stubs ask for a snippet of JavaScript, but without one it gives the page `vegaEmbed`.
    return javascript_bundle()  # type: ignore[call-arg]
