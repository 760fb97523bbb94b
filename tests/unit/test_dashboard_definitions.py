import json
import random
import re

import duckdb
import pytest
import yaml

from payback.report.formats import FILTERS, as_change, as_money
from payback.report.pages import page_queries, read_pages
from payback.report.tables import to_table
from support.runs import PROJECT

CHARTS = PROJECT / "charts"
PAGES = read_pages(CHARTS)
MARTS = {path.stem.removeprefix("payback__") for path in PROJECT.glob("models/**/payback__*.sql")}
EXPOSURES = yaml.safe_load((PROJECT / "models" / "exposures.yml").read_bytes())["exposures"]


def marts_read_by(sql):
    """By DuckDB's own parser."""
    sql = re.sub(r"\{\{.*?\}\}", "0", sql)
    [(tree,)] = duckdb.execute("select json_serialize_sql(?)", [sql]).fetchall()
    assert not json.loads(tree)["error"], tree
    return MARTS & set(re.findall(r'"table_name":"(\w+)"', tree))


def test_each_page_is_an_exposure_of_the_marts_that_it_queries():
    queried = {
        page.question: {
            f'ref("payback__{mart}")'
            for sql in page_queries(CHARTS, page)
            for mart in marts_read_by(sql)
        }
        for page in PAGES
    }
    assert len(queried) == 13
    assert {each["label"]: set(each["depends_on"]) for each in EXPOSURES} == queried


@pytest.mark.parametrize(
    ("figure", "printed"),
    [
        ("as_number(1234567.891, 2)", "1,234,567.89"),
        ("as_number(-0.001, 2)", "0.00"),
        ("as_percent(0.07654)", "7.7%"),
        ("as_percent(null)", "–"),
        ("as_rate(0.019252)", "1.93%"),
        ("percent_within(0.5, -0.25, 0.75)", "50.0% (−25.0 to 75.0)"),
        ("number_within(0.7, null, null, 3)", "0.700"),
    ],
)
def test_figures_are_printed_with_their_scale(figure, printed):
    with duckdb.connect() as connection:
        connection.execute((CHARTS / "macros.sql").read_text(encoding="utf-8"))
        assert connection.sql(f"select {figure}").fetchall() == [(printed,)]


@pytest.mark.parametrize(
    ("amount", "said", "as_a_change"),
    [
        (None, "–", "–"),
        (-0.001, "0", "0"),
        (2.5, "2.50", "+2.50"),
        (99.996, "100", "+100"),
        (-676_743.6, "−676,744", "−676,744"),
        (999_999.6, "1.00 million", "+1.00 million"),
        (-22_240_000, "−22.2 million", "−22.2 million"),
        (248_390_000, "248 million", "+248 million"),
        (999_600_000, "1.00 billion", "+1.00 billion"),
    ],
)
def test_money_reads_well_in_a_sentence(amount, said, as_a_change):
    assert (as_money(amount), as_change(amount)) == (said, as_a_change)


@pytest.mark.parametrize("name", ["as_count", "as_percent", "as_rate", "as_share"])
def test_sentences_and_tables_print_a_figure_alike(name):
    generator = random.Random(22)
    figures = [generator.uniform(-1, 1) * 10 ** generator.randint(-5, 7) for _ in range(200)]
    with duckdb.connect() as connection:
        connection.execute((CHARTS / "macros.sql").read_text(encoding="utf-8"))
        rows = connection.execute(
            f"select {name}(x) from unnest(?) as t (x)", [[*figures, None]]
        ).fetchall()
    assert [text for (text,) in rows] == [FILTERS[name](each) for each in [*figures, None]]


def test_a_table_keeps_each_cell_under_its_own_column():
    table = to_table(
        [
            {"Bin": "007", "Month": {3: "1.0", 6: "2.0"}, "is_flagged": True},
            {"Bin": None, "Month": {6: "4.0"}, "is_flagged": False},
        ]
    )
    labels = [(column.group, column.label) for column in table.columns]
    assert labels == [("", "Bin"), ("Month", "3"), ("Month", "6")]
    assert [row.cells for row in table.rows] == [["007", "1.0", "2.0"], ["–", "–", "4.0"]]
    assert [row.is_flagged for row in table.rows] == [True, False]
