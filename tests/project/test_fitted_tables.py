"""SQL that misspells a fitted table or one of its columns fails, and never reads as empty."""

import shutil

import pytest

from support.runs import PROJECT, call_warm, dbt_command


@pytest.mark.parametrize(
    ("column", "table", "complaint"),
    [("hazard", "life_table", None), ("hazrd", "life_table", "hazrd"), ("hazard", "lif", "_lif")],
)
def test_a_misspelt_column_or_table_fails(small, tmp_path, column, table, complaint):
    shutil.copytree(small.warehouse.parent, tmp_path / "copy")
    query = f"select {column} from {{{{ payback.fitted('forecast', '{table}') }}}} as fitted"
    book = small.warehouse.with_name("book")
    arguments, environment = dbt_command(tmp_path / "copy" / "warehouse", book, "show")
    code, output = call_warm([*arguments, "--inline", query], environment, PROJECT)
    assert (code != 0) == bool(complaint), output
    assert (complaint or column) in output
