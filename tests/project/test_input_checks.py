"""What a run says about its inputs, and that a book's spelling changes no mart."""

import duckdb
import pandas as pd
import pytest

from support.books import loaded_attributes, reference_book, save_as_spanish_excel, write_book

ODD_NAME = "O'Neil's \"score\"; {{ 1 / 0 }} --"
ODD_VALUES = ["'); drop table x; --", "{{ 1 / 0 }} {% raw %}", 'Ñandú "é" \\ $$', "select"]


def table(header, *rows):
    return pd.DataFrame([row.split(",") for row in rows], columns=header.split(","))


def test_all_errors_of_all_inputs_come_in_one_message_before_the_ledger(build):
    book = {
        "accounts": table("account_id,amount,annual_rate", "A,{{ ten }},12", "A,5,0.1"),
        "statements": table("account_id,month,balance,fees", "A,2024-01,1,1.234", "A,2024-01,,2"),
        "economics": table("month,annual_inflation", "2024-01,-2", "2024-01,0"),
        "bin_overrides": table("atribute,value", "age,1"),
    }
    run = build("input_errors", book, fails=True, formats={"date_order": "uk"})
    for line in [
        "accounts, amount: not a number (1 row)",
        "accounts.csv row 2: '{{ ten }}'",
        "accounts, account_id: duplicate account (2 rows)",
        "accounts, payback_formats: wrong setting",
        "accounts, annual_rate: rate looks like percentage (1 row)",
        "statements, balance: missing value (1 row)",
        "statements, fees: ambiguous number (1 row)",
        "statements.csv: account A in 2024-01 has more than one statement",
        "economics, annual_inflation: impossible rate (1 row)",
        "economics, month: duplicate month (2 rows)",
        "bin_overrides, attribute: missing column",
        "The nearest is 'atribute'",
    ]:
        assert line in run.output
    assert "Traceback" not in run.output
    assert not (run.warehouse / "marts.duckdb").exists()
    with pytest.raises(duckdb.CatalogException):
        run.model("int_payback__ledger")


@pytest.fixture(scope="module")
def doubtful(build, tmp_path_factory):
    """One case of each warning by April, and after payback_as_of rows that would be errors."""
    accounts = table(
        "account_id,opened_on,product,amount,annual_rate",
        "early,2024-03-01,card,1,0.1",
        "gap,2024-01-01,card,-1,0.1",
        "lost,2024-01-01,loan,1,0.12",
        "unused,2024-01-01,card,1,0.1",
        "unused,2024-05-01,boat,lots,0.1",
    ).assign(**{ODD_NAME: [*ODD_VALUES, "later"], "Order": "by"})
    statements = table(
        "account_id,month,balance,purchases,cash_advances,payments,interest,costs",
        "early,2024-02,100,100,0,0,0,-1",
        "early,2024-03,91,0,0,10,1,-1",
        "early,2024-04,50,0,0,10,1,0",
        "gap,2024-01,100,100,150,0,0,0",
        "gap,2024-04,0,0,0,100,0,0",
        "lost,2024-02,100,100,0,0,0,0",
        "lost,2024-03,100,0,0,0,0,0",
        "stranger,2024-01,0,0,0,0,0,0",
        "gap,2024-06,lots,0,0,0,0,0",
        "gap,2024-06,0,0,0,0,0,0",
    )
    economics = table(
        "month,annual_cost_of_capital,overheads",
        "2024-01,0.08,-5",
        "2024-02,0.08,5",
        "2024-07,-9,0",
    )
    # Enough sound cards, all repaid in February, for a scorecard to learn the odd attribute.
    sound = [(f"card {n}", n % 4, 10 * (n // 4 % 5 <= n % 4)) for n in range(2000)]
    cards = [{"account_id": card, ODD_NAME: ODD_VALUES[value]} for card, value, _ in sound]
    accounts = pd.concat([accounts, pd.DataFrame(cards)])
    months = [f"{card},2024-01,100,100,0,0,0,0" for card, _, _ in sound]
    months += [f"{card},2024-02,0,0,0,{100 + earned},{earned},0" for card, _, earned in sound]
    statements = pd.concat([statements, table(",".join(statements.columns), *months)])
    folder = tmp_path_factory.mktemp("books") / 'it\'s "a" {{ book }}; é'
    write_book(folder, accounts=accounts, statements=statements, economics=economics)
    return build("input_warnings", folder, as_of="2024-05", horizon_months=3, outcome_months=3)


def test_each_milder_problem_is_counted(doubtful):
    problems = doubtful.mart("input_problems").fillna({"affected_rows": 0})
    found = {
        (row.input, row.column_name, row.problem): (row.severity, row.affected_rows)
        for row in problems.itertuples()
        if row.column_name not in (ODD_NAME, "order")
    }
    expected = {
        ("accounts", "account_id", "account_without_statements"): ("warning", 1),
        ("accounts", "amount", "negative_amount"): ("warning", 1),
        ("accounts", "opened_on", "after_end_of_book"): ("note", 1),
        ("accounts", "product", "mixed_products"): ("warning", 1),
        ("economics", "month", "after_end_of_book"): ("note", 1),
        ("economics", "overheads", "sign_looks_flipped"): ("warning", 1),
        ("statements", "account_id", "unknown_account"): ("warning", 1),
        ("statements", "balance", "balance_does_not_roll_forward"): ("warning", 1),
        ("statements", "balance", "statements_stop"): ("warning", 1),
        ("statements", "cash_advances", "cash_above_purchases"): ("warning", 1),
        ("statements", "costs", "sign_looks_flipped"): ("warning", 2),
        ("statements", "month", "after_end_of_book"): ("note", 2),
        ("statements", "month", "as_of_after_last_statement"): ("warning", 0),
        ("statements", "month", "missing_months"): ("warning", 1),
        ("statements", "month", "statement_before_opening"): ("warning", 1),
    }
    assert {key: found.get(key) for key in expected} == expected
    # 91 owed + 1 interest - 10 paid
    assert "account early in 2024-04 is 50.00, and its flows give 82.00" in doubtful.output


def test_an_absent_flow_is_told_from_a_zero_one(doubtful):
    columns = doubtful.model("stg_payback__input_columns").query("input == 'statements'")
    assert "interest" in set(columns["column_name"])
    assert "fees" not in set(columns["column_name"])


def test_odd_names_values_and_paths_stay_text_into_the_marts(doubtful):
    points = doubtful.mart("scorecard_points").query("scorecard == 'profit'")
    assert set(ODD_VALUES) <= set(points[points["attribute"] == ODD_NAME]["bin"])
    attributes = loaded_attributes(doubtful)
    assert set(attributes[attributes["attribute"] == "order"]["text_value"].dropna()) == {"by"}
    assert doubtful.mart("run_settings")["value"].str.contains("{{ book }}; é", regex=False).any()


def test_a_clean_book_has_no_warnings_from_the_checks(personal_loans):
    assert personal_loans.model("int_payback__input_problems").empty


def test_the_traps_of_a_real_book_are_found(auto_loans):
    problems = auto_loans.mart("input_problems").set_index("problem")
    assert problems.loc["account_without_statements", "affected_rows"] == 34


def test_a_spanish_excel_gives_the_marts_what_the_original_does(build, personal_loans, tmp_path):
    book = save_as_spanish_excel(reference_book("personal_loans"), tmp_path)
    names = ("accounts", "statements")
    spanish = build("spanish", book, select=" ".join(f"+stg_payback__{name}" for name in names))
    # Every mart is made from these, and test_invariance shows that their order does not matter.
    for name in names:
        found, expected = (run.model(f"stg_payback__{name}") for run in (spanish, personal_loans))
        found, expected = (
            each.drop(columns="attributes", errors="ignore") for each in (found, expected)
        )
        pd.testing.assert_frame_equal(found, expected, obj=name, rtol=1e-14)
    pd.testing.assert_frame_equal(*map(loaded_attributes, (spanish, personal_loans)), rtol=1e-14)
