"""The lines that end a run: what was skipped, what to look into, and the answers."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import pyarrow as pa

from payback.runs.answers import answer_lines
from payback.runs.marts import Marts, counted, money
from payback.runs.run import ORIGIN, Run
from payback.warehouse import Row

_MOST_NAMED = 3
_MEASURES = {
    "payments": "payments",
    "written_off": "write-offs",
    "written_off_to_date": "write-offs",
}
_SET_A_HURDLE = (
    "To get values and decisions, set payback_hurdle_rate to what the money that you lend costs "
    "you in a year, as 0.05 for 5%, and run again."
)


def last_lines(run: Run, openers: Mapping[str, Callable[[], Any]]) -> pa.Table:
    """The rows of `int_payback__last_lines`. `openers` gives each mart by its short name."""
    # Under an orchestrator, earlier runs have built the marts.
    built = run.selected if ORIGIN in run.selected else run.models
    marts = Marts({name: openers[name] for name in openers if f"payback__{name}" in built})
    lines = [] if run.is_trial or "analyses" not in marts else list(_lines(run, marts))
    return pa.table(
        {"place": pa.array(range(len(lines)), pa.int32()), "line": pa.array(lines, pa.string())}
    )


def _lines(run: Run, marts: Marts) -> Iterator[str]:
    warnings = marts.rows("input_problems", "severity = 'warning'")
    warnings.sort(
        key=lambda row: (
            -(row["amount_at_stake"] or 0),
            *(row["input"], row["problem"], row["column_name"]),
        )
    )
    yield from (f"{_title(row)} {row['advice']}" for row in warnings if _is_unseen(row))
    yield from _analyses(marts)
    yield from _warnings(warnings)
    yield from alert_lines(marts)
    yield from projection_lines(marts)
    if run.settings["book"] == "example":
        yield "This is the simulated example book."
    for row in marts.rows("run_settings", "setting = 'payback_currency' and value is not null"):
        yield f"Amounts are in {row['value']}."
    yield from answer_lines(marts, "" if run.can_publish else "payback__")
    if any("hurdle" in reason for reason in marts.skipped.values()):
        yield _SET_A_HURDLE
    if run.is_refit:
        names = sorted(name for name in run.selected if name.startswith("payback__"))
        others = f"Only these marts are new: {', '.join(names).replace('payback__', '')}"
        yield (
            "Only the scorecards were refitted, and not the loan models, values or policy. "
            f"{'marts.duckdb and the dashboards are as they were' if run.can_publish else others}. "
            "Run `dbt run` to bring everything into line, and before `payback freeze`."
        )


def _analyses(marts: Marts) -> Iterator[str]:
    count = len(marts.rows("analyses"))
    yield f"Ran {count - len(marts.skipped)} of {count} analyses."
    for reason in dict.fromkeys(marts.skipped.values()):
        names = [name for name, own in marts.skipped.items() if own == reason]
        yield f"Skipped {', '.join(names)}: {reason}."


def _warnings(warnings: list[Row]) -> Iterator[str]:
    """The largest first. Of a kind that has no amount, only the first few."""
    seen = Counter[str]()
    for row in warnings:
        seen[row["problem"]] += 1
        is_named = row["amount_at_stake"] or seen[row["problem"]] <= _MOST_NAMED
        if is_named and row["input"] != "backtests" and not _is_unseen(row):
            yield _title(row)
    if seen:
        yield f"See input_problems for: {'; '.join(sorted(seen))}."
    tested = [row for row in warnings if row["input"] == "backtests"]
    tested.sort(key=lambda row: (row["column_name"] != "value", row["column_name"], row["problem"]))
    yield from (f"Warning: in the backtest, {row['example']}." for row in tested)


def alert_lines(marts: Marts) -> Iterator[str]:
    """One for each kind of alert."""
    alerts = marts.rows("alerts")
    for kind in sorted({row["alert"] for row in alerts}):
        rows = [row for row in alerts if row["alert"] == kind]
        attributes = {row["attribute"] for row in rows} - {"all"}
        yield (
            f"Alert: {kind.replace('_', ' ')}{' in ' if attributes else ''}{_some(attributes)}, "
            f"for {_some(row['scorecard'] for row in rows)} "
            f"({_some(row['period'] for row in rows)}). See alerts."
        )


def projection_lines(marts: Marts) -> Iterator[str]:
    """One for each projection whose interval missed what then happened."""
    missed = {
        (row["as_of"], _MEASURES.get(row["measure"], row["measure"]), row["months"]): row
        for row in marts.rows("projection_backtests", "not is_inside")
    }
    for (date, measure, months), row in sorted(missed.items()):
        yield (
            f"Warning: the projection was off in its own backtest. As of {date} it gave {measure} "
            f"of {money(row['projected'])} in {counted(months, 'month')}, and they came to "
            f"{money(row['actual'])}. See projection_backtests."
        )


def _is_unseen(warning: Row) -> bool:
    """What the book cannot show comes before everything else."""
    problem: str = warning["problem"]
    return problem.endswith("_visible") or problem == "timing_is_rebuilt"


def _title(warning: Row) -> str:
    column, rows, amount = (warning[k] for k in ("column_name", "affected_rows", "amount_at_stake"))
    return (
        f"Warning: {warning['input']}{'' if column == 'all' else f', {column}'}: "
        + str(warning["problem"]).replace("_", " ")
        + (f" ({int(rows)} row{'' if rows == 1 else 's'})" if rows else "")
        + (f", with {amount:,.2f} at stake." if amount else ".")
    )


def _some(names: Iterable[str]) -> str:
    listed = sorted(set(names))
    more = len(listed) - _MOST_NAMED
    return ", ".join(listed[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")
