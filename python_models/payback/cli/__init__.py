"""The `payback` command. Each subcommand is a module with `add_to(subcommands)`."""

import argparse
import sys
from collections.abc import Sequence
from importlib.metadata import version

from payback.cli import close, decide, freeze, init, publish, report, run, serve
from payback.cli.errors import CommandError
from payback.report.errors import ReportError


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="payback", description="What goes with Payback's dbt project."
    )
    parser.add_argument("--version", action="version", version=version("dbt-payback"))
    subcommands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in (init, run, freeze, decide, close, publish, report, serve):
        command.add_to(subcommands)
    given = parser.parse_args(arguments)
    try:
        given.run(given)
    except (CommandError, ReportError, OSError) as error:
        print(f"payback: {error}", file=sys.stderr)
        return 1
    return 0
