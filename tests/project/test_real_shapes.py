"""Real books as their publishers shape them, read with the settings that the manual shows."""

import re

import pandas as pd
import pytest
import yaml

from support.books import loaded_attributes, read_book, reference_book
from support.conditions import every
from support.runs import PROJECT

RECONCILED = "+payback__reconciliation"


def shown_settings(word):
    """The manual's block of settings that holds this word."""
    blocks = re.findall(r"```yaml\n(.*?)```", (PROJECT / "docs/shapes.md").read_text(), re.DOTALL)
    (block,) = (each for each in blocks if word in each)
    return {name.removeprefix("payback_"): value for name, value in yaml.safe_load(block).items()}


def totals(run):
    return run.mart("reconciliation").set_index("measure")["mart_total"]


def test_the_auto_tape_shows_its_write_offs_and_defaults_and_hides_no_hindsight(build):
    book = reference_book("auto_tape")
    run = build("auto_tape", book, select=RECONCILED, **shown_settings("assetNumber"))
    assert totals(run)["written_off"] == pytest.approx(828_969, abs=1)
    tape = pd.read_csv(book / "tape.csv.gz", usecols=["assetNumber", "D"], dtype=str)
    defaulted = run.model("int_payback__accounts", "default_month is not null")["account_id"]
    marks = tape.set_index("assetNumber").loc[defaulted, "D"].value_counts()
    assert marks["1"] >= 260
    assert marks["0"] <= 240

    used = {field["attribute"] for field in run.model("stg_payback__accounts")["attributes"][0]}
    assert used == {"amount", "term_months", "annual_rate"}


def test_loan_totals_keep_their_totals_their_defaults_and_their_value(build):
    run = build(
        "personal_totals",
        reference_book("personal_totals"),
        select=f"{RECONCILED} +int_payback__realised_values",
        hurdle_rate=0.05,
        backtest_dates=[],
        **shown_settings("issue_d"),
    )
    expected = {"interest": 47_504_853.34, "recovered": 2_148_088.64, "purchases": 230_231_625}
    assert totals(run)[list(expected)].to_dict() == expected
    assert run.model("int_payback__accounts")["default_month"].count() == 3_165
    value = run.model("int_payback__realised_values")["realised_value"].sum()
    assert value == pytest.approx(6_942_494.76, rel=0.05)


@pytest.fixture(scope="module")
def bank(build):
    book = reference_book("bank_ledger")
    return build("bank_ledger", book, command="run --selector policy", **shown_settings("k_symbol"))


def test_the_banks_postings_reconcile_and_its_debtors_fall_into_arrears(bank):
    assert totals(bank)["payments"] == 55_253_001
    accounts = pd.read_csv(reference_book("bank_ledger") / "accounts.csv", dtype=str)
    late = bank.model("stg_payback__statements", "days_past_due > 0")["account_id"]
    is_late, is_in_debt = accounts["account_id"].isin(late), accounts["status"].isin(["B", "D"])
    assert is_in_debt.sum() == 76
    assert every(is_late[is_in_debt])
    assert is_late[~is_in_debt].sum() <= 5


def test_personal_loans_joined_into_a_tape_are_the_same_book(build, personal_loans, tmp_path):
    book = read_book(reference_book("personal_loans"))
    book["accounts"].merge(book["statements"]).to_parquet(tmp_path / "tape.parquet")
    model = "stg_payback__statements"
    run = build("personal_tape", tmp_path, select=f"+{model} +stg_payback__accounts")
    pd.testing.assert_frame_equal(run.model(model), personal_loans.model(model))
    pd.testing.assert_frame_equal(loaded_attributes(run), loaded_attributes(personal_loans))


@pytest.mark.parametrize("question", ["Whom should I accept?", "Would that have worked?"])
def test_a_bank_that_shows_no_income_gets_no_verdict_on_its_lending(bank, question):
    assert f"{question} Skipped: the statements show no interest" in bank.output
