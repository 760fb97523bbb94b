"""`payback freeze FILE`: every fitted model of the last successful build, in one file."""

import argparse
from pathlib import Path
from typing import Any

from payback.cli.errors import CommandError
from payback.cli.marts import published_marts
from payback.frozen.file import FrozenFileError, write_frozen
from payback.frozen.freeze import describe_build, read_fitted_models


def add_to(subcommands: Any) -> None:
    parser = subcommands.add_parser("freeze", help="write the fitted models to a file")
    parser.add_argument("file", metavar="FILE", type=Path, help="a new JSON file")
    parser.add_argument(
        "--marts",
        metavar="DATABASE",
        type=Path,
        default=published_marts(),
        help="a DuckDB file, or the Parquet folder of fitted_models (default: %(default)s)",
    )
    parser.set_defaults(run=_run)


def _run(given: argparse.Namespace) -> None:
    try:
        is_new = write_frozen(read_fitted_models(given.marts), given.file)
    except FrozenFileError as error:
        raise CommandError(str(error)) from error
    done = f"Wrote {given.file}." if is_new else f"{given.file} already holds these models."
    if build := describe_build(given.marts):
        done += f" They are the models of {build}."
    print(f"{done} Set payback_frozen to it to score with them.")
