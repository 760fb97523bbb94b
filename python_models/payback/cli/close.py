"""`payback close FOLDER`: records the published month end for good."""

import argparse
from pathlib import Path
from typing import Any

from payback.cli.errors import CommandError
from payback.cli.marts import published_marts
from payback.closing.close import close_month, read_month_end
from payback.closing.folder import ClosedMonthError

_MARTS = "marts", "marts_monthly", "marts_month_end"


def add_to(subcommands: Any) -> None:
    parser = subcommands.add_parser("close", help="record the published month end for good")
    parser.add_argument("folder", metavar="FOLDER", type=Path, help="the folder of closed months")
    parser.add_argument(
        "--marts",
        metavar="DATABASE",
        type=Path,
        default=max(map(published_marts, _MARTS), key=_published_at),
        help="a DuckDB file, or the Parquet folder of provisions (default: %(default)s)",
    )
    parser.set_defaults(run=_run)


def _published_at(marts: Path) -> float:
    return marts.stat().st_mtime if marts.exists() else 0


def _run(given: argparse.Namespace) -> None:
    try:
        month_end = read_month_end(given.marts)
        is_new = close_month(given.folder, month_end)
    except ClosedMonthError as error:
        raise CommandError(str(error)) from error
    except OSError as error:
        raise CommandError(f"nothing was closed in {given.folder}: {error}") from error
    figure = f"a provision of {month_end.provision:,.2f} on {len(month_end.accounts):,} accounts"
    if is_new:
        print(f"Closed {month_end.month} with {figure}, from {given.marts}.")
        print(f"Set payback_closed to {given.folder}, so that next month opens at it.")
    else:
        print(f"{month_end.month} is closed already, with {figure}. Nothing has changed.")
