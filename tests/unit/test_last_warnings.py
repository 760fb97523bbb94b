"""What the last lines say of alerts, of projections that missed, and of a missing hurdle rate."""

import duckdb

from payback.runs.last_lines import last_lines
from payback.runs.run import Run

RAN = "values ('portfolio', null::text)"
COLUMNS = {
    "analyses": "analysis, reason",
    "alerts": "scorecard, attribute, period, alert",
    "projection_backtests": "as_of, measure, months, projected, actual, is_inside",
}


def lines(analyses=RAN, **marts):
    marts["analyses"] = analyses
    nodes = {f"payback__{name}": {"is_ephemeral": False} for name in marts}
    run = Run("main", {"book": "book"}, None, False, True, True, [], nodes)
    openers = {
        name: lambda name=name: duckdb.sql(f"from ({marts[name]}) as t({COLUMNS[name]})")
        for name in marts
    }
    return last_lines(run, openers)["line"].to_pylist()[1:]


def test_each_kind_of_alert_is_named_with_what_raised_it():
    shifts = ", ".join(f"('default', '{name}', 'applications', 'shift')" for name in "edcba")
    assert lines(alerts=f"values {shifts}, ('profit', 'all', '2024-01', 'calibration')") == [
        "Alert: calibration, for profit (2024-01). See alerts.",
        "Alert: shift in a, b, c and 2 more, for default (applications). See alerts.",
    ]


def test_only_a_projection_that_missed_is_named_and_once():
    rows = """values
        ('2023-12', 'payments', 12, 900, 905, true),
        ('2023-12', 'written_off', 12, 1000, 2500, false),
        ('2023-12', 'written_off_to_date', 12, 1000, 2500, false)
    """
    assert lines(projection_backtests=rows) == [
        "Warning: the projection was off in its own backtest. As of 2023-12 it gave write-offs of "
        "1,000 in 12 months, and they came to 2,500. See projection_backtests."
    ]


def test_a_run_without_a_hurdle_rate_ends_with_what_to_set():
    assert lines() == []
    said = lines("values ('value_loans', 'there is no hurdle rate')")
    assert said[-1].startswith("To get values and decisions, set payback_hurdle_rate")
