"""`payback report [FOLDER]`: the dashboards, as HTML files that open offline."""

import argparse
import re
from pathlib import Path
from typing import Any

from payback.cli.dashboards import Dashboards, add_marts_option
from payback.cli.errors import CommandError


def add_to(subcommands: Any) -> None:
    parser = subcommands.add_parser("report", help="write the dashboards as HTML files")
    parser.add_argument(
        "folder",
        metavar="FOLDER",
        type=Path,
        nargs="?",
        default=Path("report"),
        help="where to write them (default: %(default)s)",
    )
    add_marts_option(parser)
    parser.set_defaults(run=_run)


def _run(given: argparse.Namespace) -> None:
    dashboards = Dashboards(given.marts)
    given.folder.mkdir(parents=True, exist_ok=True)
    # Every page is drawn before any is written, so a failure leaves the last report whole.
    pages = dashboards.render()
    for path in (given.folder / file_name for file_name in pages):
        if path.exists() and not re.search(rb"<footer>[^<]* by Payback", path.read_bytes()):
            raise CommandError(
                f"{path} is not a page of Payback's. Move it, or name another folder."
            )
    for file_name, html in pages.items():
        (given.folder / file_name).write_text(html, encoding="utf-8")
    print(f"Wrote {len(pages)} pages. Open {given.folder / dashboards.file_names[0]}")
