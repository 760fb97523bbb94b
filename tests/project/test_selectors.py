"""What each selector builds. Sparing the fits that it leaves out changes none of its marts."""

import json
import sys

import duckdb
import pandas as pd
import pytest
import yaml

from support import small_book
from support.runs import PROJECT, call_cold, dbt_command, declared_subjects

RELEASED = yaml.safe_load((PROJECT / "tests/books/release/selected_marts.yml").read_bytes())
# Card pricing and loan values read the one measure of the loss on a default.
MAY_GAIN = {"cards": {"value_assumptions"}, "loans": {"value_assumptions"}}
# A lifetime value needs each open account's present value.
MAY_GAIN["portfolio"] = {"account_outlook", "provisions"}
NEW_MARTS = {"value_factors", "scenario_paths", "stage_transfers"}
NEW_MARTS |= {"provision_history", "provision_overlays", "budget", "book_history", "frontier_swaps"}
NEW_MARTS |= {"application_offers", "rate_card", "rate_curves"}
# These describe the run itself.
REPORTS = {"analyses", "input_problems", "run_settings"}


@pytest.fixture(scope="module")
def selected(tmp_path_factory):
    _, environment = dbt_command(tmp_path_factory.mktemp("listing") / "warehouse")
    command = [sys.executable, PROJECT / "tests" / "support" / "selections.py"]
    exit_code, output = call_cold(command, environment, PROJECT)
    assert exit_code == 0, output
    return {name: set(models) for name, models in json.loads(output.splitlines()[-1]).items()}


def test_each_selector_builds_the_marts_that_it_built_in_the_release(selected):
    assert selected.keys() == RELEASED.keys()
    for name, models in selected.items():
        marts = {each.removeprefix("payback__") for each in models if each.startswith("payback__")}
        assert marts - NEW_MARTS - MAY_GAIN.get(name, set()) == set(RELEASED[name]), name


def test_every_mart_is_built_by_some_selector(selected):
    marts = {path.stem for path in PROJECT.glob("models/**/payback__*.sql")}
    assert marts - set.union(*selected.values()) == set()


def test_no_selector_builds_a_mart_without_its_warnings(selected):
    declared = [each for own in declared_subjects().values() for each in own.get("problems", [])]
    for name, models in selected.items():
        for each in declared:
            if "model" in each and f"payback__{each['mart']}" in models:
                assert each["model"] in models, name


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
