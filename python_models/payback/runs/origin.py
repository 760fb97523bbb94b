"""What the book in a build was made from, and whether a refit or a retry may reuse it."""

import hashlib
import json
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from payback.inputs.contract import INPUTS
from payback.inputs.parquet import parquet_query
from payback.inputs.relations import relation_of
from payback.postgres import PostgresError
from payback.postgres.snapshot import queries_of, snapshot_folder, take_snapshot
from payback.runs.files import (
    book_digests,
    code_digest,
    file_digest,
    override_digests,
    read_mapping,
)
from payback.runs.run import Run
from payback.warehouse import is_spark, to_frame

# Read by no model that a refit reuses, or paths, of which only the content counts.
_FREE_SETTINGS = ("scorecards", "bin_overrides", "baseline", "segment_by", "book", "champion")
_MOST_FAULTS = 20


def check_origin(run: Run, sources: Any, session: Any) -> pa.Table:
    """The one row of `stg_payback__origin`. It also copies the inputs that are in PostgreSQL."""
    steering, fault, read = run.settings["scorecards"], None, None
    if isinstance(steering, str):
        steering, fault = read_mapping("payback_scorecards", steering)
    try:
        read = describe_inputs(run, sources, session)
    except PostgresError as error:
        fault = str(error)
    if run.is_refit and read and not fault:
        record = to_frame(session.sql(f"select * from {run.work_schema}.int_payback__book_record"))
        then = json.loads(record["book"].item()) if "book" in record else {}
        fault = _refusal(list(refit_faults(run, then, read)))
    return pa.table(
        {
            "fault": pa.array([fault], pa.string()),
            "scorecards": [json.dumps(steering, default=str)],
            "book": [json.dumps(read)],
            "leaves_a_book": [_leaves_a_book(run)],
            "is_whole": [run.is_whole()],
            "models": [len(run.selected)],
        }
    )


def retry_faults(run: Run, session: Any) -> list[str]:
    """What has changed since the failed run read its inputs."""
    origin = to_frame(session.sql(f"select * from {run.work_schema}.stg_payback__origin"))
    sources = session.sql(f"select * from {run.work_schema}.stg_payback__sources")
    try:
        now = describe_inputs(run, sources, session, keeps_copy=False)
    except PostgresError as error:
        return [str(error)]
    then = json.loads(origin["book"].item())
    if then["code"] != now["code"]:
        return ["Payback itself has changed"]
    return list(_changes(then["inputs"] | then["steering"], now["inputs"] | now["steering"]))


def _changes(then: dict[str, str], now: dict[str, str]) -> Iterator[str]:
    for name in sorted(then | now):
        if name not in then:
            yield f"{name} was added"
        elif name not in now:
            yield f"{name} was removed"
        elif then[name] != now[name]:
            yield f"{name} has changed"


def refit_faults(run: Run, then: dict[str, Any], now: dict[str, Any]) -> Iterator[str]:
    """In words, whatever keeps the recorded book from being what a full run would build now."""
    if run.settings["frozen"]:
        yield "payback_frozen is set, and frozen scorecards are never fitted"
        return
    if then.get("code") != now["code"]:
        yield "Payback itself has changed since the last run"
        return
    for name, value in now["settings"].items():
        if value != (was := then["settings"][name]):
            yield f"payback_{name} was {was} and is now {value}"
    yield from _changes(then["inputs"], now["inputs"])

    reused, waiting = set[str](), run.left_behind()
    while waiting:
        reused |= waiting
        waiting = {parent for name in waiting for parent in run.parents(name)} - reused
    if reused & run.tagged("payback_steered") or run.tagged("payback_steering") - run.selected:
        yield "this project's selector `refit` is not the one in Payback's selectors.yml"
    elif missing := {name for name in reused if not name.endswith("_fit")} - set(then["models"]):
        yield f"the last run built too little: it left out {min(missing)}"


def _refusal(faults: list[str]) -> str | None:
    if not faults:
        return None
    if (more := len(faults) - _MOST_FAULTS) > 0:
        faults = [*faults[:_MOST_FAULTS], f"and {more} more"]
    return (
        "Payback cannot refit, and has changed nothing:\n"
        + "".join(f"- {fault}\n" for fault in faults)
        + "Run `dbt run` without the selector and without payback_frozen; a refit can follow that."
    )


def _leaves_a_book(run: Run) -> bool:
    """Whether this run builds a book that a refit could reuse, with the backtests' dates."""
    is_trained = run.tagged("payback_steered") <= run.selected and not run.settings["frozen"]
    return is_trained and run.has_backtests and run.is_whole() and not run.is_refit


def describe_inputs(
    run: Run, sources: Any, session: Any, keeps_copy: bool = True
) -> dict[str, Any]:
    """The code, settings, files and relations that shape the book, and the models of this run.
    What a refit may change, or does not read, is apart as `steering`."""
    given, inputs, steering = run.settings, dict[str, str](), dict[str, str]()
    if given["book"] == "example":
        inputs["the example book"] = "simulated"
    elif given["book"]:
        inputs |= book_digests(given["book"])
        steering |= override_digests(given["book"])
    if given["champion"]:
        inputs["payback_champion"] = file_digest(given["champion"])
    for name in ("frozen", "closed", "scorecards"):
        if isinstance(given.get(name), str):
            steering[f"payback_{name}"] = file_digest(given[name])

    # The view has columns for each input that is a relation. The example's follow from settings.
    named = {column.partition(".")[0] for column in sources.columns} & INPUTS.keys()
    digests = {n: _relation_digest(relation_of(n, sources, session)) for n in named if given.get(n)}
    if queries_of(given):
        folder = snapshot_folder(session)
        folder.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder.parent) as trial, duckdb.connect() as reader:
            copies = take_snapshot(given, folder if keeps_copy else Path(trial) / "copy")
            digests |= {n: _relation_digest(reader.sql(parquet_query(copies[n]))) for n in copies}
    for name, digest in digests.items():
        kept = steering if name in _FREE_SETTINGS else inputs
        kept[f"{given[name]}, which is payback_{name},"] = digest
    return {
        "code": code_digest(),
        "settings": {name: json.dumps(given[name]) for name in given if name not in _FREE_SETTINGS},
        "inputs": inputs,
        "steering": steering,
        "models": sorted(run.selected),
    }


def _relation_digest(relation: Any) -> str:
    """Of a relation's columns and rows, in any order of the rows."""
    if is_spark(relation):
        # Spark's hashes pass over nulls, so the columns' names are hashed with their values.
        hashes = relation.selectExpr("cast(xxhash64(to_json(struct(*))) as decimal(38, 0)) as hash")
        totals = tuple(hashes.selectExpr("count(*)", "sum(hash)").first())
    else:
        totals = relation.aggregate("count(*), sum(hash(*columns(*)))").fetchall()[0]
    return hashlib.sha256(str([relation.columns, relation.dtypes, totals]).encode()).hexdigest()
