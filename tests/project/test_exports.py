"""Exported SQL gives the marts' answers on DuckDB and PostgreSQL, whatever the lender's names."""

import duckdb
import numpy as np
import pytest

from support import small_book
from support.postgres import postgres_server, query_postgres

CLASS = 'clase "de"\nriesgo é'
CLASSES = ["it's A", 'B "${env:HOME}"\n  as double {{ 1 }}', "C \\n é\r\n%s"]
MARTS = "application_values application_scores scorecard_rules"
SETTINGS = small_book.SETTINGS | {"segment_by": CLASS, "backtest_dates": []}


@pytest.fixture(scope="module")
def book():
    book = small_book.make_book()
    for name in ("accounts", "applications"):
        table = book[name].replace({"grade": dict(zip(small_book.GRADES, CLASSES, strict=True))})
        book[name] = table.rename(columns={"grade": CLASS})
    return book


@pytest.fixture(scope="module")
def run(build, book):
    select = " ".join(f"+payback__{name}" for name in MARTS.split())
    return build("awkward_names", book, select=select, policy={"max_loss_rate": 0.1}, **SETTINGS)


@pytest.fixture(scope="module")
def on_both_engines(run, book, tmp_path_factory):
    def answers(name):
        query = run.export(
            name, tmp_path_factory.mktemp(name), book=run.warehouse.with_name("book")
        )
        with duckdb.connect() as engine:
            engine.register("applications", book["applications"])
            found = [engine.sql(query).df(), query_postgres(server, query, book["applications"])]
        return [each.set_index("application_id").sort_index() for each in found]

    with postgres_server() as server:
        yield answers


def assert_close(found, expected):
    assert np.allclose(found.astype(float), expected.astype(float), atol=1e-7, rtol=1e-9)


@pytest.mark.parametrize(
    ("name", "product"), [("policy", "revolving"), ("policy_loans", "instalment")]
)
def test_the_policy_gives_the_marts_values_decisions_and_reasons(
    run, on_both_engines, name, product
):
    expected = (
        run.mart("application_values").query("product == @product").set_index("application_id")
    )
    assert set(run.mart("application_values")["decision"]) == {"accept", "decline"}
    assert f"the answer for {CLASS} is {CLASSES[2]}".replace("\r", "") in set(expected["reasons"])
    for found in on_both_engines(name):
        own = found.loc[expected.index]
        for column in ("decision", "reasons"):
            assert own[column].fillna("").tolist() == expected[column].fillna("").tolist()
        for column in (
            "lent",
            "expected_value",
            "value_per_unit",
            "expected_loss",
            "lender_terms_effect",
        ):
            assert_close(own[column], expected[column])


@pytest.mark.parametrize(
    ("name", "prediction"),
    [
        ("time_to_profit", "probability"),
        ("profit", "predicted_value"),
        ("card_combined", "probability"),
    ],
)
def test_a_scorecard_gives_the_marts_scores(run, on_both_engines, name, prediction):
    expected = run.mart("application_scores").query("scorecard == @name")
    assert expected["score"].nunique() > 2
    for found in on_both_engines(name):
        assert found[f"{name}_score"].tolist() == expected["score"].tolist()
        assert_close(found[f"{name}_{prediction}"], expected[prediction])


def test_a_loan_model_gives_the_marts_groups(run, on_both_engines):
    name = "loan_default_application"
    expected = run.model("int_payback__scores", "risk = 'default' and model = 'application'")
    expected = expected.dropna(subset="application_id").set_index("application_id")
    assert expected["score"].nunique() > 1
    for found in on_both_engines(name):
        own = found.loc[expected.index]
        assert own[f"{name}_group"].tolist() == expected["score_group"].tolist()
        assert_close(own[f"{name}_linear_predictor"], expected["linear_predictor"])
