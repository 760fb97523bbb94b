"""The same models on Spark give DuckDB's marts."""

import json
import shutil
import sys
from importlib.util import find_spec

import duckdb
import pandas as pd
import pytest

from payback.cli import main
from payback.frozen.file import read_frozen
from support import small_book
from support.books import WORKED_EXAMPLE
from support.engines import differences
from support.runs import PROJECT, Run, call_cold, dbt_command

pytestmark = [
    pytest.mark.spark,
    pytest.mark.skipif(
        not (find_spec("pyspark") and shutil.which("java")),
        reason="needs the extra spark, and Java",
    ),
]
MARTS = sorted(
    path.stem.removeprefix("payback__") for path in PROJECT.glob("models/**/payback__*.sql")
)


@pytest.fixture(scope="module")
def small(build):
    """The small book with an economy, a forecast, collateral, offers, an overlay and a close."""
    book = small_book.make_book()
    months = pd.date_range("2020-01", "2023-02", freq="MS")
    drivers = pd.DataFrame({"month": months, "unemployment_rate": 5 + months.month % 7 / 2})
    rates = book["economics"].drop(columns="month")
    book["economics"] = drivers.assign(house_price_index=range(100, 138)).join(rates)
    worse = {"scenario": "downturn", "month": "2023-12", "unemployment_rate": 9}
    book["forecasts"] = pd.DataFrame([worse])
    book["accounts"]["collateral_value"] = book["accounts"]["amount"] * 0.8
    book["offers"] = small_book.make_offers(book)
    settings = small_book.SETTINGS | {"current_score": "grade"}
    earlier = {"command": "run --selector month_end", "as_of": "2023-01"}
    first = build("small_last_month", book, **earlier, **settings)
    closed, marts = first.warehouse.with_name("closed"), first.warehouse / "marts_month_end.duckdb"
    assert main(["close", str(closed), "--marts", str(marts)]) == 0
    overlays = {"it's": {"amount": 100, "segment": {"product": "revolving"}, "reason": "A & B"}}
    return build("small_closed", book, closed=str(closed), overlays=overlays, **settings)


@pytest.fixture(scope="module")
def spark(build, small):
    """The run on Spark. Its statements are a relation, and the other inputs files."""
    book = small.warehouse.with_name("book")
    statements = book.with_name("statements.parquet")
    with duckdb.connect() as connection:
        connection.read_csv(str(book / "statements.csv")).write_parquet(str(statements))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_CONF_DIR", str(PROJECT / "tests" / "support" / "spark"))
        patch.setenv("PAYBACK_SPARK_MASTER", "local[2]")
        patch.setenv("PAYBACK_SPARK_PARTITIONS", "1")
        run = build(
            "spark",
            book,
            command="run --target spark",
            cold=True,
            statements=f"parquet.`{statements}`",
            **small.settings,
        )
    return run


def test_the_book_gives_every_analysis_something_to_compare(small):
    assert small.query("from analyses where status = 'skipped'").empty
    assert [name for name in MARTS if small.mart(name).empty] == ["alerts"]


@pytest.mark.parametrize("name", sorted(set(MARTS) - {"fitted_models"}))
def test_a_mart_is_the_same_on_both_engines(spark, small, name):
    found, expected = spark.mart(name), small.mart(name)
    if name == "run_settings":
        found, expected = (
            each.query("setting != 'payback_statements'") for each in (found, expected)
        )
    if name == "provision_assumptions":
        # It is a hash of the fits' last digits.
        found, expected = (each.drop(columns="fingerprint") for each in (found, expected))
    assert differences(found, expected) == []


@pytest.mark.parametrize("name", MARTS)
def test_a_mart_has_its_declared_types_on_spark(spark, small, name):
    """DuckDB's are held by contracts. The engines count and rank in integers of other widths."""
    found, expected = (
        run.query(f"describe from {name}")
        .set_index("column_name")["column_type"]
        .replace("INTEGER", "BIGINT")
        for run in (spark, small)
    )
    assert found.to_dict() == expected.to_dict()


def test_both_engines_freeze_the_same_models(spark, small, tmp_path):
    file = tmp_path / "spark.json"
    table = spark.warehouse / "spark/tables/main_payback.db/payback__fitted_models"
    # The second finds the file written, and fails unless it holds the same models.
    for marts in (spark.warehouse / "marts.duckdb", table):
        assert main(["freeze", str(file), "--marts", str(marts)]) == 0
    fits = read_frozen(file).fits
    expected = small.query("from fitted_models where fit != 'settings'").groupby(
        ["fit", "artifact"]
    )
    assert {(fit, artifact) for fit in fits for artifact in fits[fit]} == set(expected.groups)
    for (fit, artifact), rows in expected:
        theirs = pd.DataFrame(map(json.loads, rows["payload"]))
        ours = pd.DataFrame(fits[fit][artifact])[theirs.columns]
        assert differences(ours, theirs) == [], (fit, artifact)


def test_a_month_is_closed_from_sparks_marts(spark, small, tmp_path):
    closed = shutil.copytree(small.settings["closed"], tmp_path / "closed")
    assert main(["close", str(closed), "--marts", str(spark.warehouse / "marts.duckdb")]) == 0
    booked = pd.read_parquet(closed / "2023-02" / "accounts.parquet")["provision"].astype(float)
    assert booked.sum() == pytest.approx(small.mart("account_outlook")["provision"].sum())


def test_the_pages_are_drawn_from_sparks_marts(spark, tmp_path):
    assert main(["report", str(tmp_path), "--marts", str(spark.warehouse / "marts.duckdb")]) == 0
    provision = spark.mart("account_outlook")["provision"].sum()
    assert f"{provision:,.2f}" in (tmp_path / "provisions.html").read_text()


def test_executors_publish_whole_and_a_failed_run_changes_nothing(worked_example, tmp_path):
    plan, warehouse = {}, tmp_path / "warehouse"
    for name, changed in {"sound": {}, "failing": {"horizon_months": 3, "frozen": "gone"}}.items():
        settings = worked_example.settings | changed
        command, environment = dbt_command(
            warehouse, WORKED_EXAMPLE, "run --selector core", **settings
        )
        plan[name] = command[1:], []
    (tmp_path / "plan.json").write_text(json.dumps(plan))
    environment |= {"SPARK_CONF_DIR": str(PROJECT / "tests/support/spark")}
    script = [sys.executable, "tests/support/spark_runs.py", str(tmp_path / "plan.json")]
    exit_code, output = call_cold(script, environment, PROJECT)
    assert exit_code == 1
    assert output.index("marts_core.duckdb") < output.index("nothing was published"), output[-3000:]
    (warehouse / "marts_core.duckdb").rename(warehouse / "marts.duckdb")
    for name in ("customer_months", "customer_outcomes"):
        assert differences(Run(warehouse, 0, "").mart(name), worked_example.mart(name)) == []
