"""What `payback report` and `payback serve` both need."""

from collections.abc import Collection
from importlib.util import find_spec
from pathlib import Path

from payback.cli.errors import CommandError
from payback.cli.marts import published_marts
from payback.paths import dbt_package
from payback.report.pages import read_pages


class Dashboards:
    def __init__(self) -> None:
        if find_spec("dbt_charts") is None:
            raise CommandError(
                "The dashboards need the extra `charts`. In a checkout, run `uv sync --extra "
                "charts`; elsewhere, install Payback again as `dbt-payback[charts]`."
            )
        self.marts = published_marts().absolute()
        if not self.marts.is_file():
            raise CommandError(
                f"No marts are published at {self.marts}. Run `dbt build` first, or set "
                "PAYBACK_WAREHOUSE to the folder that holds marts.duckdb."
            )
        self.charts: Path = dbt_package() / "charts"
        self.file_names = [page.file_name for page in read_pages(self.charts)]

    def render(self, only: Collection[str] | None = None) -> dict[str, str]:
        # Imported late, since the other commands work without the extra.
        from payback.report.site import render_pages

        return render_pages(self.charts, self.marts, only)
