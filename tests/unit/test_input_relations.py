"""Typed columns are cast, and give what the same values give as text."""

import subprocess
import sys

import pandas as pd
import pytest

from payback.inputs.table import Table
from support.reading import load

TYPES = ["tinyint", "integer", "ubigint", "hugeint", "decimal(9, 2)", "decimal(38, 9)", "double"]


def statements(sql_type):
    number = f"cast(range * 7 as {sql_type})"
    return (
        f"select {number} account_id, date '2024-01-31' as month, {number} balance, "
        f"{number} days_past_due, {number} block_code from range(1, 4)"
    )


@pytest.mark.parametrize("sql_type", TYPES)
def test_any_number_type_gives_the_rows_that_text_does(sql_type):
    typed, text = (load("statements", query=statements(each)) for each in (sql_type, "varchar"))
    assert not typed.problems
    assert list(typed.rows["account_id"]) == ["14", "21", "7"]
    pd.testing.assert_frame_equal(typed.rows, text.rows)


@pytest.mark.parametrize(
    ("column", "number"),
    [
        ("fees", "1000000000000000::bigint"),
        ("fees", "999999999999999.9999999::decimal(22, 7)"),
        ("days_past_due", "4000000000::uinteger"),
        ("days_past_due", "1.5::decimal(2, 1)"),
    ],
)
def test_a_type_that_can_hold_too_much_is_still_checked(column, number):
    query = f"select 'A' account_id, date '2024-01-31' as month, 1 balance, {number} as {column}"
    assert load("statements", query=query).errors == {(column, "not_a_number")}


def test_columns_of_the_right_type_are_not_searched_for_text(monkeypatch):
    searched = []
    count = Table.count

    def spy(table, cells, condition):
        searched.append(cells.name)
        return count(table, cells, condition)

    monkeypatch.setattr(Table, "count", spy)
    query = "select 7 account_id, 9.5 amount, 12 term_months, true owns, 40 age, 'x' region"
    loaded = load("accounts", query=query)
    assert set(searched) - {"owns"} == {"region"}
    assert loaded.attribute("owns") == ("category", ["true"])
    assert loaded.attribute("amount") == ("number", [9.5])


def test_odd_column_names_come_through_the_view_of_the_relations():
    query = """select 'A' account_id, 1 as "input", 2 as "it's.a ""b"" \\0", 3 as "x\ny (z)" """
    (row,) = load("accounts", query=query).rows["attributes"]
    found = {each["attribute"]: each["number_value"] for each in row}
    assert found == {"input": 1, 'it\'s.a "b" \\0': 2, "x\ny (z)": 3}


def test_the_loader_does_not_import_dbt():
    program = "import sys, payback.inputs.load; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "duckdb" in modules
    assert not [name for name in modules if name.startswith("dbt")]
