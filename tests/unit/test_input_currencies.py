"""Every account's currency is known to SQL, or the run stops."""

import duckdb
import pytest

from support.reading import load, load_text
from support.runs import PROJECT

HEAD = "account_id,month,balance"


def test_two_dollars_are_two_currencies():
    loaded = load("statements", PROJECT / "tests" / "books" / "cases" / "two_currencies")
    assert loaded.errors == {("balance", "mixed_currencies")}


@pytest.mark.parametrize(
    ("text", "is_mixed"),
    [
        (f"{HEAD}\nA,2024-01,$1\nB,2024-01,EUR 1", True),
        (f"{HEAD}\nA,2024-01,1 kr\nB,2024-01,€1", True),
        (f"{HEAD},fees\nA,2024-01,$1,£1", True),
        (f"{HEAD} (USD),fees (EUR)\nA,2024-01,1,1", True),
        (f"{HEAD},Currency\nA,2024-01,1,USD\nA,2024-02,1,EUR", True),
        (f"{HEAD},Currency\nA,2024-01,$1,USD\nB,2024-01,€1,EUR", False),
        (f"{HEAD} (USD),Currency\nA,2024-01,$1,$\nA,2024-02,US$1,usd", False),
    ],
)
def test_amounts_that_no_accounts_currency_tells_apart_stop_the_run(tmp_path, text, is_mixed):
    errors = {problem for _, problem in load_text(tmp_path, "statements", text).errors}
    assert errors == ({"mixed_currencies"} if is_mixed else set())


@pytest.mark.parametrize(
    ("name", "file", "head", "row"),
    [
        ("accounts", "accounts", "account_id,Währung", ""),
        ("applications", "applications", "application_id,CCY", ""),
        ("accounts", "tape", "account_id,currency,month,balance", ",2024-01,5"),
        (
            "accounts",
            "loan_totals",
            "account_id,currency,opened_on,amount,term,apr,status",
            ",2024-01-05,9,3,0.1,paid",
        ),
    ],
)
def test_a_currency_is_a_code_and_no_attribute(tmp_path, name, file, head, row):
    rows = [f"A{at},{each}{row}" for at, each in enumerate(["eur ", "€", "HUF", "N/A"])]
    (tmp_path / f"{file}.csv").write_text("\n".join([head, *rows]), encoding="utf-8")
    loaded = load(name, tmp_path)
    assert (loaded.errors, loaded.rows["currency"].tolist()) == (set(), ["EUR", "EUR", "HUF", None])
    attributes = {each["attribute"] for each in loaded.rows["attributes"][0]}
    assert attributes <= {"amount", "term_months", "annual_rate"}


def test_an_account_has_the_currency_of_its_statements(tmp_path):
    query = "from (values ('A', 'EUR'), ('B', 'HUF')) as stated (account_id, currency)"
    stated = duckdb.connect().sql(query)
    loaded = load_text(tmp_path, "accounts", "account_id\nA\nB\nC", after=stated)
    assert loaded.rows["currency"].tolist() == ["EUR", "HUF", None]
    denied = load_text(tmp_path, "accounts", "account_id,currency\nA,€\nB,EUR", after=stated)
    assert denied.problems["currency", "mixed_currencies"]["example"].endswith("row 3: 'EUR'")


def test_currencies_under_another_header_stop_the_run_until_the_analyst_says(tmp_path):
    text = "account_id,valuta\nA,EUR\nB,HUF"
    assert load_text(tmp_path, "accounts", text).errors == {("valuta", "mixed_currencies")}
    named = load("accounts", tmp_path, columns={"accounts": {"currency": "valuta"}})
    assert (named.errors, named.rows["currency"].tolist()) == (set(), ["EUR", "HUF"])
    converted = load("accounts", tmp_path, columns={"accounts": {"currency": None}})
    assert (converted.errors, converted.attribute("valuta")[1]) == (set(), ["EUR", "HUF"])
