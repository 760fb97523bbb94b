"""What may be scored, what may be a reason, and what a frozen file asks of later applicants."""

import duckdb
import pandas as pd
import pytest

from payback.cli import main
from support.contract_books import SETTINGS
from support.people import people_book
from support.postgres import postgres_server, query_postgres
from support.reasons import NAMED

PROTECTED = {"sexo", "applicant_type", "geburtsjahr", "age"}
PROTECTED |= {"national_origin", "color", "public_assistance"}
MARTS = "application_scores application_values protected_scores input_problems fitted_models"
SCORES = "+payback__application_scores"
OWN = SETTINGS | {"backtest_dates": [], "currency": "EUR"}


@pytest.fixture(scope="module")
def people(build):
    """Saved with decimal commas. Its `default` scorecard must use the look-alikes."""
    book = people_book()
    for name in ("accounts", "applications"):
        for column in ("amount", "annual_rate"):
            book[name][column] = book[name][column].astype(str).str.replace(".", ",")
    included = ["vehicle_age", "num_installment_accounts", "occupation"]
    select = " ".join(f"+payback__{name}" for name in [*MARTS.split(), "scorecard_rules"])
    return build(
        "people", book, select=select, scorecards={"default": {"include": included}}, **OWN
    )


@pytest.fixture(scope="module")
def frozen(people, tmp_path_factory):
    file = tmp_path_factory.mktemp("people") / "frozen.json"
    assert main(["freeze", str(file), "--marts", str(people.warehouse / "build.duckdb")]) == 0
    return str(file)


def test_no_protected_attribute_is_offered_to_any_model(people):
    offered = set(people.model("int_payback__cells")["attribute"])
    assert {"bureau_score", "vehicle_age", "num_installment_accounts"} <= offered
    assert offered.isdisjoint(PROTECTED)
    problems = people.mart("input_problems").query("problem == 'left_out_protected'")
    assert set(problems["column_name"]) == PROTECTED


def test_whatever_is_scored_can_be_a_reason_but_for_the_terms(people):
    for mart in ("application_scores", "application_values"):
        reasons = people.mart(mart)["reasons"].dropna().str.split("; ").explode()
        named = set(reasons.str.extract(NAMED)[0])
        assert {"vehicle age", "num installment accounts"} <= named
        assert named.isdisjoint({"annual rate", "amount", "term months"})


def test_ages_and_years_of_birth_are_monitored_by_decade(people):
    groups = people.mart("protected_scores").query("scorecard == 'default' and period == 'all'")
    sizes = groups.set_index(["attribute", "group_name"])["people"]
    accounts = people_book()["accounts"].query("opened_on <= '2022-12-31'")
    assert sizes["age", "40 to < 50"] == accounts["age"].between(40, 49).sum()
    assert (
        sizes["geburtsjahr", "1970 to < 1980"] == accounts["Geburtsjahr"].between(1970, 1979).sum()
    )


def test_exported_sql_gives_untidy_applicants_the_marts_scores(people, tmp_path):
    applicants = people_book()["applications"]
    untidy = applicants.assign(
        occupation=" " + applicants["occupation"].str.upper().str.replace(" ", "\u00a0 "),
        annual_rate=applicants["annual_rate"].astype(str).str.replace(".", ","),
        bureau_score=applicants["bureau_score"].astype(str) + " ",
    )
    query = people.export("default", tmp_path, book=people.warehouse.with_name("book"))
    expected = people.mart("application_scores").query("scorecard == 'default'")["score"].tolist()
    with duckdb.connect() as engine, postgres_server() as server:
        engine.register("applications", untidy)
        for found in (engine.sql(query).df(), query_postgres(server, query, untidy)):
            assert found.sort_values("application_id")["default_score"].tolist() == expected


def test_a_frozen_file_stops_on_an_attribute_empty_for_everyone_and_another_currency(build, frozen):
    book = {"applications": people_book()["applications"].assign(bureau_score=None, currency="HUF")}
    run = build("people_emptied", book, select=SCORES, frozen=frozen, fails=True)
    assert "bureau_score is empty in every row of applications" in run.output
    assert "fitted in EUR, and this run is in HUF" in run.output


def test_a_frozen_file_keeps_the_decimal_mark_and_scores_one_applicant_with_a_gap(build, frozen):
    applicant = people_book()["applications"].head(1)
    book = {"applications": applicant.assign(amount="4.500", annual_rate=None, bureau_score=None)}
    run = build("people_one", book, select=SCORES, frozen=frozen)
    assert run.model("stg_payback__applications")["amount"].item() == 4500
    assert pd.notna(run.mart("application_scores")["score"]).sum() > 0
