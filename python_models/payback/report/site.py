"""Whole pages, as HTML that needs no other file and no network."""

from collections.abc import Collection
from pathlib import Path
from tempfile import TemporaryDirectory

from dbt_charts.agent_api import ProjectSession
from dbt_charts.core.render.chart_interactivity import hover_runtime_source
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from payback.report.drawing import draw_section
from payback.report.pages import read_pages
from payback.report.snapshot import take_snapshot


def render_pages(charts: Path, marts: Path, only: Collection[str] | None = None) -> dict[str, str]:
    """The HTML of every page, or of those in `only`, by file name."""
    pages = read_pages(charts)
    template = Environment(
        loader=FileSystemLoader(charts), autoescape=True, undefined=StrictUndefined
    ).get_template("page.html")
    rendered = {}
    with TemporaryDirectory(prefix="payback-") as scratch:
        snapshot = take_snapshot(charts, marts, Path(scratch).resolve())
        with ProjectSession.open(snapshot.folder) as session:
            for page in pages:
                if only is not None and page.file_name not in only:
                    continue
                sections = [draw_section(each, snapshot, session) for each in page.sections]
                fonts = {font for s in sections for figure in s.figures for font in figure.fonts}
                rendered[page.file_name] = template.render(
                    page=page,
                    pages=pages,
                    sections=sections,
                    run=snapshot.run,
                    published=snapshot.published,
                    fonts=sorted(fonts),
                    tooltips=hover_runtime_source(),
                )
    return rendered
