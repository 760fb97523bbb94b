"""What `payback report` and `payback serve` both need."""

import argparse
from collections.abc import Collection
from importlib.util import find_spec
from pathlib import Path

from payback.cli.errors import CommandError
from payback.cli.marts import published_marts
from payback.paths import dbt_package
from payback.report.pages import read_pages


def add_marts_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--marts",
        metavar="DATABASE",
        type=Path,
        help=f"the published marts (default: {published_marts()}, or else the monthly run's)",
    )


class Dashboards:
    def __init__(self, marts: Path | None = None) -> None:
        if find_spec("vl_convert") is None:
            raise CommandError(
                "The dashboards need the extra `charts`. In a checkout, run `uv sync --extra "
                "charts`; elsewhere, install Payback again as `dbt-payback[charts]`."
            )
        self.marts = (marts or _usual_marts()).absolute()
        if not self.marts.is_file():
            raise CommandError(
                f"No marts are published at {self.marts}. Run `dbt build` first, or set "
                "PAYBACK_WAREHOUSE to the folder that holds marts.duckdb."
            )
        self.charts: Path = dbt_package() / "charts"
        self.file_names = [page.file_name for page in read_pages(self.charts)]

    def render(self, only: Collection[str] | None = None) -> dict[str, str]:
        # Imported late, since the other commands start sooner without it.
        from payback.report.site import render_pages

        return render_pages(self.charts, self.marts, only)


def _usual_marts() -> Path:
    full = published_marts()
    monthly = published_marts("marts_monthly")
    if not monthly.is_file():
        return full
    if not full.is_file():
        return monthly
    if monthly.stat().st_mtime > full.stat().st_mtime:
        print(f"The monthly run is newer than {full}. To draw it, add --marts {monthly}")
    return full
