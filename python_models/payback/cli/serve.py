"""`payback serve`: the dashboards on loopback, always from the marts last published."""

import argparse
from contextlib import suppress
from typing import Any

from payback.cli.dashboards import Dashboards, add_marts_option
from payback.cli.errors import CommandError
from payback.report.server import HOST, PageServer


def add_to(subcommands: Any) -> None:
    parser = subcommands.add_parser("serve", help="serve the dashboards to this machine only")
    parser.add_argument(
        "--port", type=int, default=8765, help="0 takes any free one (default: %(default)s)"
    )
    add_marts_option(parser)
    parser.set_defaults(run=_run)


def _run(given: argparse.Namespace) -> None:
    dashboards = Dashboards(given.marts)
    try:
        server = PageServer(
            given.port,
            dashboards.marts,
            dashboards.file_names,
            lambda file_name: dashboards.render([file_name])[file_name],
        )
    except (OSError, OverflowError) as error:
        raise CommandError(f"Cannot use port {given.port}: {error}. Try --port 0.") from error
    with server, suppress(KeyboardInterrupt):
        print(f"Serving http://{HOST}:{server.server_port}/ until you press Ctrl-C.", flush=True)
        server.serve_forever()
