"""A selector spares the work of the fits that it leaves out, and that changes none of its marts."""

import duckdb
import pandas as pd
import pytest

from support import small_book

# These describe the run itself.
REPORTS = {"analyses", "input_problems", "run_settings"}


@pytest.mark.parametrize("selector", ["time_to_profit", "value"])
def test_a_selectors_marts_equal_a_full_runs(selector, build, small):
    command = f"run --selector {selector}"
    run = build(f"small_{selector}", small_book.make_book(), command=command, **small.settings)
    with duckdb.connect(run.warehouse / f"marts_{selector}.duckdb", read_only=True) as marts:
        names = {name for (name,) in marts.sql("show tables").fetchall()} - REPORTS
        assert {"scorecard_bins", "account_values"} & names
        for name in names:
            found = marts.sql(f"from {name} order by all").df()
            pd.testing.assert_frame_equal(found, small.mart(name), obj=name)

    members = run.model("int_payback__member_cells").merge(run.model("int_payback__populations"))
    assert "loans" not in set(members["population"])
    assert "loans" in set(small.model("int_payback__cells")["population"])
