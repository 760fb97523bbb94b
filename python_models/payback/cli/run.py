"""`payback run`: `dbt run` for people, with its progress by layer and then only the answers."""

import argparse
import json
import re
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import yaml

from payback.cli.errors import CommandError

_DBT = "from dbt.cli.main import cli; cli(prog_name='dbt')"
_OURS = "Payback: "
# The mart `analyses` has these, and an answer that was skipped says so itself.
_NEEDS_NO_ACTION = "Skipped "


def add_to(subcommands: Any) -> None:
    parser = subcommands.add_parser("run", help="run the project here, and show only its answers")
    parser.add_argument("--book", metavar="FOLDER", help="sets payback_book")
    parser.add_argument("--hurdle-rate", metavar="RATE", help="sets payback_hurdle_rate, as 0.05")
    parser.add_argument("--selector", metavar="NAME", help="builds only some marts, as month_end")
    parser.add_argument("--vars", metavar="YAML", default="{}", help="other settings, as for dbt")
    parser.set_defaults(run=_run)


def _run(given: argparse.Namespace) -> None:
    command = [sys.executable, "-c", _DBT, "run", "--no-use-colors", "--log-format", "json"]
    command += ["--vars", json.dumps(_settings(given), default=str)]
    command += ["--selector", given.selector] if given.selector else []
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as dbt:
        for line in worth_showing(dbt.stdout or []):
            print(line, flush=True)
    if dbt.returncode:
        raise CommandError("The run failed. dbt's whole log is in the project's folder logs.")


def _settings(given: argparse.Namespace) -> dict[str, Any]:
    try:
        settings = yaml.safe_load(given.vars)
    except yaml.YAMLError:
        settings = None
    if not isinstance(settings, dict):
        raise CommandError("--vars must be a mapping, such as '{payback_as_of: 2024-06}'.")
    if given.book is not None:
        is_example = given.book == "example"
        settings["payback_book"] = given.book if is_example else str(Path(given.book).absolute())
    if given.hurdle_rate is not None:
        settings["payback_hurdle_rate"] = given.hurdle_rate
    return settings


def worth_showing(log: Iterable[str]) -> Iterator[str]:
    """From dbt's JSON log: each layer as it begins, every warning and error, and our last lines."""
    layers = set[str]()
    for line in log:
        try:
            event = json.loads(line)
            info, data = event["info"], event["data"]
        except (ValueError, TypeError, KeyError):
            # Such as a traceback, which is no event of dbt's.
            yield line.rstrip("\n")
            continue
        said = info["msg"]
        if info["name"] == "LogStartLine":
            layer = re.split(r"[/\\]", data["node_info"]["node_path"])[0]
            if layer not in layers:
                layers.add(layer)
                yield f"{(data['index'] - 1) / data['total']:4.0%}  {layer}"
        elif said.startswith(_OURS):
            if not said.startswith(_OURS + _NEEDS_NO_ACTION):
                yield f"\n{said.removeprefix(_OURS)}"
        elif info["level"] in ("warn", "error") and said.strip():
            yield said
