"""What a refit takes for the same book, where the inputs are relations."""

import json
from dataclasses import replace

import duckdb
import pytest

from payback.runs.origin import check_origin
from payback.runs.run import Run

NODES = {
    "loader": {"parents": [], "tags": [], "is_ephemeral": False},
    "summary": {"parents": ["loader"], "tags": ["payback_steered"], "is_ephemeral": False},
}
SETTINGS = dict.fromkeys(["book", "champion", "frozen"]) | {"scorecards": {}, "accounts": "a.b"}
FULL = Run("main", SETTINGS, None, False, True, True, list(NODES), NODES)
REFIT = replace(FULL, selector="refit", selection=["summary"])
DATABASE = duckdb.connect()


def origin(run, rows):
    named = 't("accounts.a", "accounts.b")'
    sources = f"select 'accounts' as input, * from (values {rows}) as {named}"
    return check_origin(run, DATABASE.sql(sources), DATABASE).to_pylist()[0]


@pytest.mark.parametrize(
    ("rows", "is_same"),
    [
        ("(2, null), (1, 5)", True),
        ("(1, 6), (2, null)", False),
        ("(1, 5), (null, 2)", False),
        ("(1, 5), (2, null), (2, null)", False),
    ],
)
def test_a_relation_may_change_only_the_order_of_its_rows(rows, is_same):
    book = origin(FULL, "(1, 5), (2, null)")["book"]
    assert json.loads(book)["models"] == ["loader", "summary"]
    DATABASE.execute("create or replace table int_payback__book_record as select ? as book", [book])
    fault = origin(REFIT, rows)["fault"]
    assert fault is None if is_same else "a.b, which is payback_accounts, has changed" in fault


def test_a_record_of_the_release_is_not_reused():
    DATABASE.execute(
        "create or replace table int_payback__book_record as select 1 as part, 2 as content"
    )
    assert "Payback itself has changed" in origin(REFIT, "(1, 5)")["fault"]


def test_a_run_that_reads_what_an_earlier_one_left_is_not_whole():
    found = origin(replace(FULL, selection=["summary"]), "(1, 5)")
    assert (found["is_whole"], found["leaves_a_book"]) == (False, False)
