"""The same models on Spark give DuckDB's marts."""

import json
import shutil
from importlib.util import find_spec

import duckdb
import pandas as pd
import pytest

from payback.cli import main
from payback.frozen.file import read_frozen
from support import small_book
from support.engines import differences
from support.runs import PROJECT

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
def tables(build, small):
    """The folder of Spark's marts. Its statements are a relation, and the other inputs files."""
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
    return run.warehouse / "spark" / "tables" / "main_payback.db"


def spark_mart(tables, name):
    with duckdb.connect() as connection:
        return connection.read_parquet(f"{tables}/payback__{name}/*.parquet").df()


def test_the_book_gives_every_analysis_something_to_compare(small):
    assert small.query("from analyses where status = 'skipped'").empty
    assert [name for name in MARTS if small.mart(name).empty] == ["alerts"]


@pytest.mark.parametrize("name", sorted(set(MARTS) - {"fitted_models"}))
def test_a_mart_is_the_same_on_both_engines(tables, small, name):
    found, expected = spark_mart(tables, name), small.mart(name)
    if name == "run_settings":
        found, expected = (
            each.query("setting != 'payback_statements'") for each in (found, expected)
        )
    if name == "provision_assumptions":
        # It is a hash of the fits' last digits.
        found, expected = (each.drop(columns="fingerprint") for each in (found, expected))
    assert differences(found, expected) == []


@pytest.mark.parametrize("name", MARTS)
def test_a_mart_has_its_declared_types_on_spark(tables, small, name):
    """DuckDB's are held by contracts. The engines count and rank in integers of other widths."""
    found, expected = (
        small.query(f"describe from {table}")
        .set_index("column_name")["column_type"]
        .replace("INTEGER", "BIGINT")
        for table in (f"'{tables}/payback__{name}/*.parquet'", name)
    )
    assert found.to_dict() == expected.to_dict()


def test_both_engines_freeze_the_same_models(tables, small, tmp_path):
    file = tmp_path / "spark.json"
    assert main(["freeze", str(file), "--marts", str(tables / "payback__fitted_models")]) == 0
    fits = read_frozen(file).fits
    expected = small.query("from fitted_models where fit != 'settings'").groupby(
        ["fit", "artifact"]
    )
    assert {(fit, artifact) for fit in fits for artifact in fits[fit]} == set(expected.groups)
    for (fit, artifact), rows in expected:
        theirs = pd.DataFrame(map(json.loads, rows["payload"]))
        ours = pd.DataFrame(fits[fit][artifact])[theirs.columns]
        assert differences(ours, theirs) == [], (fit, artifact)


def test_a_month_is_closed_from_sparks_marts(tables, small, tmp_path):
    closed = shutil.copytree(small.settings["closed"], tmp_path / "closed")
    assert main(["close", str(closed), "--marts", str(tables / "payback__provisions")]) == 0
    booked = pd.read_parquet(closed / "2023-02" / "accounts.parquet")["provision"].astype(float)
    assert booked.sum() == pytest.approx(small.mart("account_outlook")["provision"].sum())
