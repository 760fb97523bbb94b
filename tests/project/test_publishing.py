import shutil
import subprocess

import duckdb
import pytest

from support.books import WORKED_EXAMPLE, read_book, write_book
from support.runs import PROJECT, dbt_command, run_dbt


@pytest.fixture
def warehouse(tmp_path, single_customer):
    """A warehouse that holds the marts of an earlier run."""
    (tmp_path / "warehouse").mkdir()
    shutil.copy(single_customer.warehouse / "marts.duckdb", tmp_path / "warehouse")
    return tmp_path / "warehouse"


def test_a_killed_run_leaves_the_marts_whole_and_the_next_replaces_them_under_a_reader(warehouse):
    marts = warehouse / "marts.duckdb"
    earlier = marts.read_bytes()
    arguments, environment = dbt_command(warehouse, WORKED_EXAMPLE)
    with subprocess.Popen(
        arguments, env=environment, cwd=PROJECT, stdout=subprocess.PIPE
    ) as process:
        next(line for line in process.stdout if b"OK" in line and b"customer_outcomes" in line)
        process.kill()
    assert marts.read_bytes() == earlier
    (warehouse / ".payback.draft").write_text("left by a run that died while publishing")
    with duckdb.connect(warehouse / "build.duckdb") as built:
        # Earlier releases left a table under this view's name.
        built.sql("drop view main_payback_work.int_payback__ledger")
        built.sql("create table main_payback_work.int_payback__ledger as select 1 as stale")

    with duckdb.connect(marts, read_only=True) as reader:
        run = run_dbt(warehouse, WORKED_EXAMPLE)
        assert run.exit_code == 0, run.output
        assert reader.sql("select count(*) from customer_outcomes").fetchall() == [(1,)]
    assert len(run.mart("customer_outcomes")) == 11
    assert f"The marts are in {marts}" in run.output
    assert {path.name for path in warehouse.iterdir()} == {"build.duckdb", "marts.duckdb"}
    with duckdb.connect(warehouse / "build.duckdb", read_only=True) as built:
        assert built.sql("from duckdb_tables() where contains(table_name, '__dbt')").df().empty


def test_a_failed_run_leaves_the_marts_whole(warehouse, tmp_path):
    earlier = (warehouse / "marts.duckdb").read_bytes()
    book = read_book(WORKED_EXAMPLE)
    book["statements"].loc[1, "month"] = book["statements"].loc[0, "month"]
    run = run_dbt(warehouse, write_book(tmp_path / "book", **book))
    assert run.exit_code != 0
    assert "nothing was published" in run.output
    assert (warehouse / "marts.duckdb").read_bytes() == earlier


def test_the_marts_are_tables_that_duckdb_1_0_can_open(worked_example):
    header = (worked_example.warehouse / "marts.duckdb").read_bytes()[:20]
    # DuckDB's documentation gives storage version 64 for releases 0.9 to 1.1.
    assert (header[8:12], int.from_bytes(header[12:20], "little")) == (b"DUCK", 64)
    marts = {
        path.stem.removeprefix("payback__") for path in PROJECT.glob("models/**/payback__*.sql")
    }
    assert set(worked_example.query("from duckdb_tables()")["table_name"]) == marts


def test_every_mart_and_column_has_its_description(worked_example):
    undescribed = worked_example.query("""
        select table_name, null as column_name from duckdb_tables() where coalesce(comment, '') = ''
        union all
        select table_name, column_name from duckdb_columns()
        where not internal and coalesce(comment, '') = ''
    """)
    assert undescribed.to_numpy().tolist() == []


def test_every_mart_has_a_grain_test(example):
    marts = example.query("show tables")["name"]
    assert len(marts) > 70
    for mart in marts:
        assert f"PASS payback_grain_payback__{mart}_" in example.output


def test_no_mart_holds_an_infinity_or_a_nan(example, worked_example, single_customer):
    for run in (example, worked_example, single_customer):
        doubles = run.query("from duckdb_columns() where not internal and data_type = 'DOUBLE'")
        checks = [
            f"select '{table}.{column}' from {table} where not isfinite(\"{column}\")"
            for table, column in zip(doubles["table_name"], doubles["column_name"], strict=True)
        ]
        assert run.query(" union ".join(checks)).to_numpy().tolist() == []


@pytest.mark.parametrize(
    ("mart", "amount", "keys", "parts"),
    [
        ("backtest_calibration", "accounts", "as_of", "true"),
        ("card_profits", "cards", "scenario, model", "true"),
        ("portfolio", "lent", "1", "attribute in ('all', 'channel')"),
        ("portfolio_roll_rates", "accounts", "period", "attribute in ('all', 'channel')"),
        ("roll_rates", "accounts", "product, from_bucket", "true"),
        ("vintages", "customers", "month_on_book", "true"),
    ],
)
def test_the_rows_that_are_no_total_add_up_to_those_that_are(example, mart, amount, keys, parts):
    sums = example.query(f"""
        select {keys}, sum({amount}) filter (is_total) as total,
            sum({amount}) filter (not is_total) as parts
        from {mart} where {parts} group by all
    """)
    assert len(sums) > 0
    assert sums["parts"].tolist() == pytest.approx(sums["total"].tolist())
