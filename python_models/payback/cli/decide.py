"""`payback decide FROZEN_FILE`: applications as JSON lines in, and decisions as JSON lines out."""

import argparse
import json
import sys
import threading
from collections.abc import Iterable, Iterator
from pathlib import Path
from queue import Queue
from typing import TYPE_CHECKING, Any

import yaml

from payback.cli.errors import CommandError

if TYPE_CHECKING:
    from payback.deciding import Decider, Decision

_MOST_AT_ONCE = 2000


def add_to(subcommands: Any) -> None:
    parser = subcommands.add_parser(
        "decide", help="decide applications, as JSON lines, from standard input"
    )
    parser.add_argument("file", metavar="FROZEN_FILE", type=Path, help="from `payback freeze`")
    parser.add_argument(
        "--vars", default="{}", help="settings as for dbt, such as '{payback_hurdle_rate: 0.1}'"
    )
    parser.set_defaults(run=_run)


def _run(given: argparse.Namespace) -> None:
    # Imported late, so that the other commands start sooner.
    from payback.deciding import Decider, DeciderError

    try:
        settings = yaml.safe_load(given.vars)
    except yaml.YAMLError as error:
        raise CommandError(f"--vars is not YAML: {error}") from error
    if not isinstance(settings, dict):
        raise CommandError("--vars must be a mapping, such as '{payback_hurdle_rate: 0.1}'")
    try:
        decider = Decider(given.file, settings)
    except DeciderError as error:
        raise CommandError(str(error)) from error
    # A reader of its own, since Python cannot close one that a waiting thread holds.
    lines = open(sys.stdin.fileno(), "rb", closefd=False)  # noqa: SIM115
    for batch in _as_they_come(lines):
        print(*map(json.dumps, _decided(decider, batch)), sep="\n", flush=True)


def _decided(decider: "Decider", lines: list[bytes]) -> list["Decision"]:
    applications, refused = {}, {}
    for at, line in enumerate(lines):
        try:
            applications[at] = json.loads(line, object_pairs_hook=_without_repeats)
        except (ValueError, RecursionError) as error:
            refused[at] = decider.referred(f"its line cannot be read as JSON: {error}")
    answers = refused | dict(
        zip(applications, decider.decide_all(applications.values()), strict=True)
    )
    return [answers[at] for at in range(len(lines))]


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        raise ValueError("a name is given twice")
    return found


def _as_they_come(lines: Iterable[bytes]) -> Iterator[list[bytes]]:
    """All the lines that are waiting, so that a file goes in batches and a lone line at once."""
    waiting: Queue[bytes | None] = Queue(2 * _MOST_AT_ONCE)

    def read() -> None:
        try:
            for line in lines:
                if line.strip():
                    waiting.put(line)
        finally:
            waiting.put(None)

    threading.Thread(target=read, daemon=True).start()
    while True:
        batch = [waiting.get() for _ in range(min(max(waiting.qsize(), 1), _MOST_AT_ONCE))]
        if found := [line for line in batch if line is not None]:
            yield found
        if batch[-1] is None:
            return
