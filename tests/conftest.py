"""A dbt run is slow, so each named build happens once and every test and worker shares it."""

import json
import os
from pathlib import Path

import pandas as pd
import pytest
from filelock import FileLock

from support import small_book
from support.applicants import applications_of_2011
from support.books import WORKED_EXAMPLE, read_book, reference_book, write_book
from support.contract_books import SETTINGS as LEVEL
from support.contract_books import level_book
from support.runs import Run, run_dbt

HURDLE = {"hurdle_rate": 0.05}


def pytest_addoption(parser):
    text = "keep the shared builds here and reuse them, while working on tests and not on models"
    parser.addoption("--builds", type=Path, metavar="FOLDER", help=text)


@pytest.fixture(scope="session")
def build(tmp_path_factory, pytestconfig):
    """`build(name, book, command=…, select=…, **settings)`; the book is a folder or data frames."""
    root = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        root = root.parent

    def build_once(name, book=None, *, fails=False, **options):
        folder = (pytestconfig.getoption("builds") or root / "builds") / name
        folder.mkdir(parents=True, exist_ok=True)
        result = folder / "result.json"
        with FileLock(folder / "lock"):
            if not result.exists():
                if isinstance(book, dict):
                    book = write_book(folder / "book", **book)
                run = run_dbt(folder / "warehouse", book, **options)
                result.write_text(json.dumps([run.exit_code, run.output]))
        run = Run(folder / "warehouse", *json.loads(result.read_text()), options)
        assert (run.exit_code != 0) == fails, run.output
        return run

    return build_once


@pytest.fixture(scope="session")
def example(build):
    return build("example", command="build", cold=True)


@pytest.fixture(scope="session")
def worked_example(build):
    return build("worked_example", WORKED_EXAMPLE, horizon_months=6, outcome_months=4)


@pytest.fixture(scope="session")
def personal_loans(build):
    return build("personal_loans", reference_book("personal_loans"), command="build", **HURDLE)


@pytest.fixture(scope="session")
def credit_cards(build):
    return build("credit_cards", reference_book("credit_cards"), **HURDLE)


@pytest.fixture(scope="session")
def auto_loans(build):
    return build("auto_loans", reference_book("auto_loans"), **HURDLE)


@pytest.fixture(scope="session")
def taiwan_cards(build):
    book = reference_book("taiwan_cards")
    return build("taiwan_cards", book, outcome_months=6, default_days=60)


@pytest.fixture(scope="session")
def single_customer(build):
    book = read_book(WORKED_EXAMPLE)
    book |= {name: book[name].query("account_id == 'A01'") for name in ("accounts", "statements")}
    return build("single_customer", book, horizon_months=6)


@pytest.fixture(scope="session")
def no_statements(build):
    accounts = pd.DataFrame({"account_id": ["A", "B"]})
    statements = pd.DataFrame(columns=["account_id", "month", "balance"])
    return build("no_statements", {"accounts": accounts, "statements": statements})


@pytest.fixture(scope="session")
def small(build):
    return build("small", small_book.make_book(), current_score="grade", **small_book.SETTINGS)


@pytest.fixture(scope="session")
def lent_in_2011(build):
    """`personal_loans` at the end of 2010, deciding on the next year's applicants."""
    book = read_book(reference_book("personal_loans"))
    return build(
        "lent_in_2011",
        book | {"applications": applications_of_2011(book["accounts"])},
        select="+payback.answers.policy +payback__application_values +payback__application_scores "
        "+payback__application_offers",
        as_of="2010-12",
        hurdle_rate=0.05,
        current_score="grade",
        policy={"budget_share": 0.7, "min_value_per_unit": None},
    )


@pytest.fixture(scope="session")
def level(build):
    book = level_book()
    book["accounts"]["currency"] = "eur"
    return build("level_in_euros", book, **LEVEL)
