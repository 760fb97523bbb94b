"""Runs that are retried, sampled, split up or started from another folder."""

import shutil

import duckdb

from support.books import WORKED_EXAMPLE, read_book, write_book
from support.runs import DBT, PROJECT, call_warm, dbt_command, run_dbt


def retry(warehouse):
    return call_warm([DBT, "retry"], dbt_command(warehouse)[1], PROJECT)


def test_a_retry_refuses_inputs_that_have_changed(tmp_path):
    book, warehouse = read_book(WORKED_EXAMPLE), tmp_path / "warehouse"
    write_book(tmp_path / "book", **book | {"accounts": book["accounts"].iloc[[0, 0]]})
    failed = run_dbt(warehouse, tmp_path / "book", command="run --selector core")
    assert "duplicate account" in failed.output
    exit_code, output = retry(warehouse)
    assert exit_code != 0
    assert "duplicate account" in output

    write_book(tmp_path / "book", **book)
    exit_code, output = retry(warehouse)
    assert exit_code != 0
    assert "- accounts.csv has changed" in output
    assert "Run the first command again" in output
    assert "duplicate account" not in output


def test_a_retry_finishes_a_run_that_failed_by_accident(tmp_path, worked_example):
    (warehouse := tmp_path / "warehouse").mkdir()
    # A table that another depends on cannot be replaced.
    blocked = "main_payback.payback__customer_outcomes"
    with duckdb.connect(warehouse / "build.duckdb") as build:
        build.execute(f"""
            create schema main_payback;
            create table {blocked} (id integer primary key);
            create table main_payback.holder (id integer references {blocked} (id))
        """)
    failed = run_dbt(
        warehouse, WORKED_EXAMPLE, command="run --selector portfolio", **worked_example.settings
    )
    assert failed.exit_code != 0
    assert list(warehouse.glob("marts*")) == []
    with duckdb.connect(warehouse / "build.duckdb") as build:
        build.execute("drop table main_payback.holder")

    exit_code, output = retry(warehouse)
    assert exit_code == 0, output
    assert "stg_payback__accounts_loaded" not in output
    with duckdb.connect(warehouse / "marts_portfolio.duckdb", read_only=True) as marts:
        for name in ("customer_months", "customer_outcomes", "portfolio"):
            assert marts.sql(f"from {name} order by all").df().equals(worked_example.mart(name))


def test_a_single_threaded_run_publishes_beside_a_lenders_own_file(tmp_path):
    (warehouse := tmp_path / "warehouse").mkdir()
    with duckdb.connect(warehouse / "marts_core.duckdb") as own:
        own.execute("create view orders as select 1 as one")
    before = (warehouse / "marts_core.duckdb").read_bytes()
    run = run_dbt(warehouse, WORKED_EXAMPLE, command="run --single-threaded --selector core")
    assert run.exit_code == 0, run.output
    assert "marts_core.duckdb was not published by Payback, so it was left as it is" in run.output
    assert (warehouse / "marts_core.duckdb").read_bytes() == before
    with duckdb.connect(warehouse / "payback_marts_core.duckdb", read_only=True) as marts:
        assert marts.sql("select count(*) from customer_outcomes").fetchall() == [(11,)]


def test_a_sample_is_not_published_and_a_relative_book_is_found_in_the_project(tmp_path):
    book = WORKED_EXAMPLE.relative_to(PROJECT)
    arguments, environment = dbt_command(tmp_path / "warehouse", book, "run --selector core")
    arguments += [
        "--sample",
        "3 days",
        "--project-dir",
        str(PROJECT),
        "--profiles-dir",
        str(PROJECT),
    ]
    exit_code, output = call_warm(arguments, environment, tmp_path)
    assert exit_code == 0, output
    assert "With --sample or --empty" in output
    assert list((tmp_path / "warehouse").glob("marts*")) == []


def test_a_build_made_in_pieces_is_published_only_when_it_is_consistent(worked_example, tmp_path):
    warehouse = tmp_path / "warehouse"
    warehouse.mkdir()
    shutil.copy(worked_example.warehouse / "build.duckdb", warehouse)

    def run(**options):
        return run_dbt(warehouse, WORKED_EXAMPLE, **worked_example.settings, **options)

    assert run(select="payback__reconciliation").exit_code == 0
    early = run(command="run-operation payback.publish_marts")
    assert (
        "int_payback__last_lines is older than payback__reconciliation (and 1 more)" in early.output
    )
    assert not (warehouse / "marts.duckdb").exists()

    assert run(select="payback__input_problems+").exit_code == 0
    published = run(command="run-operation payback.publish_marts")
    assert published.exit_code == 0, published.output
    assert published.query("show tables").equals(worked_example.query("show tables"))
    exportable = published.model("int_payback__whole_build").to_dict("records")
    assert exportable == [{"has_scorecards": True, "has_policy": True}]
