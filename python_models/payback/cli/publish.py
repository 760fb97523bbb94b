"""`payback publish DESTINATION`: the published marts, copied to where others can read them."""

import argparse
from pathlib import Path
from typing import Any

import duckdb

from payback.cli.errors import CommandError
from payback.cli.marts import published_marts
from payback.destinations import DestinationError, read_marts
from payback.destinations.folder import publish_to_folder
from payback.destinations.schema import publish_to_schema
from payback.postgres import DESTINATION, PREFIX


def add_to(subcommands: Any) -> None:
    parser = subcommands.add_parser("publish", help="copy the marts to Parquet or PostgreSQL")
    parser.add_argument(
        "destination",
        metavar="DESTINATION",
        help=f"a folder, or {PREFIX}SCHEMA on the server in {DESTINATION}",
    )
    parser.add_argument(
        "--marts",
        metavar="DATABASE",
        type=Path,
        default=published_marts(),
        help="the published marts (default: %(default)s)",
    )
    parser.set_defaults(run=_run)


def _run(given: argparse.Namespace) -> None:
    if "://" in given.destination:
        raise CommandError(
            f"The destination is a folder on this machine, or {PREFIX}SCHEMA. A server's address "
            f"belongs in the environment variable {DESTINATION}."
        )
    if not given.marts.is_file():
        raise CommandError(f"No marts are published at {given.marts}. Run `dbt build` first.")
    try:
        with duckdb.connect(given.marts, read_only=True) as published:
            if not (marts := read_marts(published)):
                raise CommandError(f"{given.marts} holds no marts that Payback published.")
            if given.destination.startswith(PREFIX):
                publish_to_schema(marts, given.destination.removeprefix(PREFIX).strip())
            else:
                publish_to_folder(marts, Path(given.destination).expanduser())
    except DestinationError as error:
        raise CommandError(str(error)) from None
    except (duckdb.Error, OSError) as error:
        cause = str(error).splitlines()[0]
        raise CommandError(
            f"Nothing was published, and the last marts are whole: {cause}"
        ) from None
    except KeyboardInterrupt:
        raise CommandError(
            "Stopped. The destination holds one whole publication, or none as yet."
        ) from None
    print(f"Published {len(marts)} marts from {given.marts} to {given.destination}.")
