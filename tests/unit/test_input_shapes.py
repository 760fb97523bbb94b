"""How the loaders find and read a tape, postings or loan totals, before SQL reshapes them."""

from datetime import date

import numpy as np
import pytest
import yaml

from support import shaped_books as books
from support.reading import load, load_text

LONG = """\
Loan ID,Period,Balance,Opened,Amount,Term,APR,grade,score,score_today,closed_why,Fees Waived
A,2024-02,900,2024-01-05,1000,10,0.12,,700.0,640,moved,5
A,2024-01,1000,2024-01-05,1000,10,0.10,B,700,700,,0
B,2024-01,500,2024-01-09,500,5,0.08,C,650,650,,0
"""
TOTALS = "loan_id,opened_on,amount,term,annual_rate,status,grade,last_score\n"
POSTINGS = "account_id,date,type,amount\nA,2024-01-05,REP,10\nA,2024-02-05,,7.5\nA,2024-03-05,Fee,1"


def tape(folder, loader, text=LONG, **given):
    (folder / "tape.csv").write_text(text)
    return load(loader, folder, **given)


def attributes(loaded):
    return {field["attribute"] for field in loaded.rows["attributes"][0]}


def proposed(loaded):
    (advice,) = (p["advice"] for p in loaded.problems.values() if "\n" in p["advice"])
    block = advice.split("\n", 1)[1]
    return yaml.safe_load(block)["payback_columns"], block


def test_attributes_are_the_first_rows_and_one_that_changes_is_named(tmp_path):
    loaded = tape(tmp_path, "accounts")
    assert loaded.rows["annual_rate"].tolist() == [0.10, 0.08]
    assert attributes(loaded) == {"amount", "term_months", "annual_rate", "grade", "score"}
    named = {
        column: each["severity"]
        for (column, problem), each in loaded.problems.items()
        if problem == "changes_within_accounts"
    }
    assert named == dict.fromkeys(["annual_rate", "score_today", "closed_why"], "note") | {
        "fees_waived": "warning"
    }


def test_a_changing_column_is_kept_if_it_is_listed_or_changes_only_after_as_of(tmp_path):
    for given in ({"attributes": ["score_today"]}, {"as_of": "2024-01"}):
        assert tape(tmp_path, "accounts", **given).attribute("score_today")[1] == [700, 650]


@pytest.mark.parametrize("above", ["", "Loan performance\n\n", "|id|month" + "|x" * 12 + "\n"])
def test_positions_read_a_file_with_or_without_a_header(tmp_path, above):
    books.save(tmp_path, {"tape.txt": above + books.mortgage_tape()["tape.txt"]})
    accounts, months = (
        load(name, tmp_path, **books.MORTGAGE_SETTINGS) for name in ("accounts", "statements")
    )
    assert not accounts.errors | months.errors
    assert len(months.rows) == sum(len(each[2]) for each in books.MORTGAGES.values())
    assert set(accounts.rows["annual_rate"]) == {0.06}
    assert attributes(accounts) == {"amount", "term_months", "annual_rate", "seller", "fico"}
    scores = dict(zip(accounts.rows["account_id"], accounts.attribute("fico")[1], strict=True))
    assert (scores["HIDDEN"], scores["PREPAYS"]) == (None, 701)


def test_a_header_that_is_a_number_is_still_a_header(tmp_path):
    columns = {"statements": {"account_id": 0, "month": 1, "balance": 2}}
    loaded = load_text(tmp_path, "statements", "0,1,2\nA,2024-01,5", columns=columns)
    assert loaded.rows[["account_id", "balance"]].to_numpy().tolist() == [["A", 5]]
    columns = {"statements": {"account_id": 1, "month": 2, "balance": 3}}
    loaded = load_text(tmp_path, "statements", "3,2,1\n5,2024-01,A", columns=columns)
    assert loaded.rows[["account_id", "balance"]].to_numpy().tolist() == [["A", 5]]


@pytest.mark.parametrize("months", ["022017 122017", "22017 122017", "201702 201712"])
def test_an_agencys_months_are_read_with_or_without_their_zero(tmp_path, months):
    text = "".join(f"7|{month}|5\n" for month in months.split())
    columns = {"tape": {"account_id": 1, "month": 2, "balance": 3}}
    found = tape(tmp_path, "statements", text, columns=columns).rows["month"].dt.date
    assert found.tolist() == [date(2017, 2, 1), date(2017, 12, 1)]


def test_a_letter_among_arrears_stops_the_run_and_names_the_setting(tmp_path):
    settings = books.MORTGAGE_SETTINGS | {"codes": {"status": {"other": "paid"}}}
    loaded = load("statements", books.save(tmp_path, books.mortgage_tape()), **settings)
    assert loaded.errors == {("months_past_due", "not_a_number")}
    assert "payback_codes" in loaded.problems["months_past_due", "not_a_number"]["advice"]


@pytest.mark.parametrize(
    ("written", "unit", "rate", "is_doubted"),
    [
        ("4.5", None, 0.045, True),
        ("4.5", "percent", 0.045, False),
        ("0.5", "percent", 0.005, False),
        ("4.5", "fraction", 4.5, False),
        ("450%", None, 4.5, False),
        ("450", "bps", 0.045, False),
    ],
)
def test_a_rate_has_its_given_unit_or_is_doubted_above_one(
    tmp_path, written, unit, rate, is_doubted
):
    formats = {"tape": {"annual_rate": {"unit": unit}}} if unit else {}
    text = f"account_id,month,balance,annual_rate\nA,2024-01,5,{written}"
    loaded = tape(tmp_path, "accounts", text, formats=formats)
    assert loaded.rows["annual_rate"].tolist() == [rate]
    assert (("annual_rate", "doubtful_unit") in loaded.problems) == is_doubted
    assert ("annual_rate_unit" in loaded.columns) != is_doubted


def test_the_rate_that_an_instalment_implies_gives_that_instalment(tmp_path):
    lot = np.random.default_rng(3)
    amount, term = lot.integers(5_000, 500_000, 200), lot.integers(2, 480, 200)
    rate = lot.uniform(0.001, 3, 200)
    level = (amount * rate / 12 / (1 - (1 + rate / 12) ** -term)).round(2)
    rows = [f"A{at:03},2024-01,1,{amount[at]},{term[at]},{level[at]}" for at in range(200)]
    text = "\n".join(["account_id,month,balance,amount,term,instalment", *rows])
    found = tape(tmp_path, "accounts", text).rows["annual_rate"]
    assert found.tolist() == pytest.approx(rate, abs=1e-4)


@pytest.mark.parametrize(
    ("header", "first"), [("B 1,B 2", "2023-12"), ("b0,b1", "2023-12"), ("B202312,B202401", None)]
)
def test_monthly_columns_become_months_and_a_lone_total_falls_in_the_last(tmp_path, header, first):
    loaded = tape(
        tmp_path,
        "statements",
        f"account_id,{header},loss,payment\nA,9,0,9,3\nB,4,NA,,3",
        columns={"tape": {"balance": "B{n}", "written_off": "loss"}},
        formats={"tape": {"first_month": first}} if first else {},
    )
    assert loaded.rows.fillna(-1).astype(str).to_numpy().tolist() == [
        ["A", "2023-12-01", "9.0", "-1.0"],
        ["A", "2024-01-01", "0.0", "9.0"],
        ["B", "2023-12-01", "4.0", "-1.0"],
    ]


def test_monthly_columns_of_several_types_in_a_relation_are_one_column():
    query = "select 7 as account_id, 9.5 as b1, '1,200.25' as b2, null as b3"
    settings = {"columns": {"tape": {"balance": "b{n}"}}, "tape": "loans"}
    formats = {"tape": {"first_month": "2024-01"}}
    loaded = load("statements", query=query, source="tape", formats=formats, **settings)
    assert loaded.rows["balance"].tolist() == [9.5, 1200.25]


def test_monthly_columns_need_their_first_month(tmp_path):
    books.save(tmp_path, books.SERVICER_TAPE)
    loaded = load("statements", tmp_path, columns=books.SERVICER_SETTINGS["columns"])
    assert "first_month" in loaded.problems["payback_formats", "wrong_setting"]["advice"]


def test_beside_monthly_columns_only_listed_attributes_are_used(tmp_path):
    loaded = load("accounts", books.save(tmp_path, books.SERVICER_TAPE), **books.SERVICER_SETTINGS)
    terms = {"amount", "term_months", "annual_rate", "instalment"}
    assert attributes(loaded) == terms
    said = {key: each["example"] for key, each in loaded.problems.items()}
    assert said["all", "attributes_not_listed"] == "not used: grade, outcome"
    assert said["x{n}", "changes_within_accounts"].startswith("x1 to x5")
    for given in ({"attributes": ["grade"]}, {"attribute_kinds": {"grade": "category"}}):
        loaded = load("accounts", tmp_path, **books.SERVICER_SETTINGS, **given)
        assert attributes(loaded) == terms | {"grade"}


def test_loan_totals_have_only_the_terms_and_the_listed_attributes(tmp_path):
    books.save(tmp_path, {"loan_totals.csv": TOTALS + "A,2024-01-05,9,3,0.1,Paid,B,1"})
    terms = {"amount", "term_months", "annual_rate"}
    assert attributes(load("accounts", tmp_path)) == terms
    assert attributes(load("accounts", tmp_path, attributes=["Grade"])) == terms | {"grade"}


def test_a_status_is_plain_english_or_has_a_code_or_stops_the_run(tmp_path):
    statuses = ["Late (31-120 days)", "PAID IN FULL", "Charged-Off", "Completed", "Unpaid"]
    rows = [f"A{at},2024-01-05,9,3,0.1,{each},B,1" for at, each in enumerate(statuses)]
    books.save(tmp_path, {"loan_totals.csv": TOTALS + "\n".join(rows)})
    unknown = load("statements", tmp_path).problems["status", "unknown_status"]
    assert unknown["severity"] == "error"
    assert unknown["example"].endswith("'Completed' (1), 'Unpaid' (1)")
    loaded = load("statements", tmp_path, codes={"status": {"completed": "paid", "other": "open"}})
    assert loaded.rows["status"].tolist() == ["open", "paid", "written_off", "paid", "open"]


def test_a_status_of_statements_that_nobody_asked_for_stops_nothing(tmp_path):
    loaded = load_text(tmp_path, "statements", "account_id,month,balance,status\nA,2024-01,5,K2")
    assert loaded.problems["status", "unknown_status"]["severity"] == "warning"
    assert "status" not in loaded.rows


def test_a_type_without_a_meaning_stops_the_run_with_its_count_and_sum(tmp_path):
    books.save(tmp_path, {"transactions.csv": POSTINGS})
    unknown = load("statements", tmp_path).problems["type", "unknown_type"]
    assert unknown["example"].endswith("an empty type (1 for 7.50), 'REP' (1 for 10.00)")
    assert (unknown["affected_rows"], unknown["amount_at_stake"]) == (2, 17.5)
    loaded = load("statements", tmp_path, codes={"type": {"rep": "payment", "other": "ignore"}})
    assert loaded.rows["type"].tolist() == ["payment", "ignore", "ignore"]


def test_wrong_codes_and_monthly_headers_are_all_named(tmp_path):
    loaded = tape(
        tmp_path,
        "accounts",
        codes={"type": {"REP": "repayment"}, "status": "paid"},
        columns={"tape": {"payments": "P{n}", "amount": "A{n}"}},
    )
    said = " ".join(each["example"] for each in loaded.problems.values())
    for wrong in ("type.REP is", "status must be", "tape.payments has", "tape.amount cannot"):
        assert wrong in said


def test_statements_come_before_another_shape_and_two_other_shapes_stop_the_run(tmp_path):
    books.save(tmp_path, {"tape.csv": LONG, "transactions.csv": POSTINGS})
    assert ("all", "several_files") in load("statements", tmp_path).errors
    loaded = load_text(tmp_path, "statements", "account_id,month,balance\nZ,2024-01,5")
    assert loaded.rows["account_id"].tolist() == ["Z"]
    assert loaded.problems["all", "unused_files"]["example"] == "not read: tape, transactions"


def test_accounts_beside_a_tape_give_its_terms(tmp_path):
    books.save(tmp_path, {"tape.csv": LONG, "accounts.txt": "720|A|201701|4.5\n"})
    columns = {"accounts": {"fico": 1, "account_id": 2, "opened_on": 3, "annual_rate": 4}}
    loaded = load("accounts", tmp_path, columns=columns)
    assert (loaded.attribute("fico")[1], loaded.rows["annual_rate"][0]) == ([720], 0.045)


def test_an_instalment_beside_plain_statements_keeps_its_own_name_and_kind(tmp_path):
    loaded = load_text(tmp_path, "accounts", "account_id,installment,instalment\nA,5,yes")
    assert not loaded.problems
    assert loaded.attribute("installment") == ("number", [5])
    assert loaded.attribute("instalment") == ("category", ["yes"])


def test_the_proposed_block_loads_the_file_and_passes_over_names_that_cannot_fit(tmp_path):
    text = (
        "loan_ref_group,loan_ref,issue_desk,issue_d,orig_amt_band,orig_amt,term_type,tenor,int_rate,state_of_loan\n"
        "G,A,North,Jan-24,low,900,fixed,36,0.1,Current\nG,B,South,Feb-24,high,950.5,fixed,24,0.2,Paid\n"
    )
    books.save(tmp_path, {"loan_totals.csv": text})
    columns, block = proposed(load("statements", tmp_path))
    assert columns["loan_totals"].items() >= {
        ("account_id", "loan_ref"),
        ("opened_on", "issue_d"),
        ("amount", "orig_amt"),
        ("term_months", "tenor"),
        ("annual_rate", "int_rate"),
    }
    assert "state_of_loan" in block
    columns["loan_totals"]["status"] = "state_of_loan"
    assert not load("statements", tmp_path, columns=columns).errors


def test_a_header_that_is_spelt_alike_is_not_suggested_for_values_that_cannot_fit(tmp_path):
    text = "account_id,month,balance_type,owed\nA,2024-01,card,5"
    loaded = load_text(tmp_path, "statements", text)
    assert "balance_type" not in loaded.problems["balance", "missing_column"]["advice"]
    assert proposed(loaded)[0]["statements"]["balance"] == "owed"


def test_a_file_without_a_header_is_offered_the_positions_that_fit(tmp_path):
    _, block = proposed(load("statements", books.save(tmp_path, books.mortgage_tape())))
    assert "# month: one of 3, 9\n" in block
    assert block.endswith("# balance: one of 7, 10, 11, 14")


@pytest.mark.parametrize(
    ("headers", "cells", "contract"),
    [("repayment", "25", None), ("repayment,payments", "flat,25", "flat")],
)
def test_a_tapes_repayment_is_its_contract_only_beside_other_payments(
    tmp_path, headers, cells, contract
):
    text = f"account_id,month,balance,{headers}\nA,2024-01,75,{cells}"
    assert list(tape(tmp_path, "statements", text).rows["payments"]) == [25]
    assert list(tape(tmp_path, "accounts", text).rows["repayment"]) == [contract]
