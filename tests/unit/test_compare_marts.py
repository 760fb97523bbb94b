"""The tool that holds one build's marts against another's."""

import duckdb
import pytest

from compare_marts import main

MARTS = """
    create table customer_outcomes as from (values
        ('A', 3, 1.5::double), ('B', null, 0), ('C', 7, null)
    ) t(customer_id, months, profit);
    create table keyless as from (values ('x', 1::double), ('x', 2), ('x', 2)) t(name, value);
    create table fitted_models as from (values
        ('profit', 'bins', 'a', '{"bin": 1, "label": "low", "edges": [0.25, 2]}'),
        ('profit', 'bins', 'b', '{"bin": 2, "label": "low", "edges": [0.5, 4]}'),
        ('settings', 'product', 'c', '"revolving"')
    ) t(fit, artifact, row_hash, payload);
"""


@pytest.fixture
def compare(tmp_path, capsys):
    def after(change):
        files = [str(tmp_path / name) for name in ("old.duckdb", "lender's.duckdb")]
        for file, sql in zip(files, [MARTS, MARTS + change], strict=True):
            with duckdb.connect(file) as marts:
                marts.execute(sql)
        return main(files), capsys.readouterr().out

    return after


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ("update customer_outcomes set months = 4 where months = 3", "=A) it was 3 and is 4"),
        ("update customer_outcomes set profit = profit * (1 + 1e-8)", "profit differs in 1 rows"),
        ("update customer_outcomes set profit = null", "profit differs in 2 rows"),
        ("update customer_outcomes set profit = 'nan'", "profit differs in 3 rows"),
        ("delete from customer_outcomes where customer_id = 'B'", "1 rows only in old"),
        ("insert into customer_outcomes values ('A', 3, 1.5)", "1 rows only in new"),
        ("alter table customer_outcomes alter months type bigint", "was INTEGER and is BIGINT"),
        ("alter table customer_outcomes drop months", "lost column months"),
        ("create or replace table keyless as select value, name from keyless", "another order"),
        ("update keyless set value = 1", "value differs in 2 rows"),
        ("drop table keyless", "lost mart"),
        ("update fitted_models set payload = replace(payload, '0.5', '0.6')", "0.5 and is 0.6"),
        ("update fitted_models set payload = replace(payload, 'revolving', 'x')", "only in old"),
        ("delete from fitted_models", "only in old"),
    ],
)
def test_a_change_is_named_and_fails(compare, change, said):
    exit_code, output = compare(change)
    assert exit_code == 1
    assert said in output


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ("create or replace table keyless as from keyless order by value desc", ""),
        ("update customer_outcomes set profit = profit * (1 + 1e-11) + 1e-15", ""),
        ("alter table keyless add rank int", "keyless\n    new column rank\n"),
        ("create table policies (policy text)", "policies\n    new mart\n"),
        (
            """update fitted_models set row_hash = 'z',
            payload = '{"edges":[0.2500000000001,2.0],"label":"low","bin":1}'
            where row_hash = 'a'""",
            "",
        ),
    ],
)
def test_order_rounding_and_additions_pass(compare, change, said):
    assert compare(change) == (0, said + "No mart changed.\n")
