"""Numbers, dates and attributes, however they were written."""

import random
from datetime import date

import pandas as pd
import pytest

from payback.inputs.date_text import read_date
from support.reading import load, load_column, load_text


@pytest.mark.parametrize(
    "written",
    [
        {"1.234,56": 1234.56, "1.234": 1234, "-0,5": -0.5, "1 234,5 €": 1234.5, "12,50-": -12.5},
        {"$1,234.50": 1234.5, "($12.00)": -12, "$ (3)": -3, "-$7": -7, "1,234": 1234, "+.5": 0.5},
        {"1'234.5": 1234.5, "CHF 9": 9, "1,23,456.00": 123456, "1.5E+3": 1500, "\u22124": -4},
        {"0.125": 0.125, "1.234": 1.234},
        {"1.234.567": 1234567, "1.234": 1234},
        {" $ -   ": 0, "-": 0, "N/A": None, "NULL": None, "": None, "'12": 12, '="7"': 7},
    ],
)
def test_amounts(tmp_path, written):
    loaded = load_column(tmp_path, "fees", written)
    assert not loaded.errors
    assert [None if pd.isna(each) else each for each in loaded.rows["fees"]] == [*written.values()]


@pytest.mark.parametrize("seed", range(4))
def test_any_amount_survives_its_formatting(tmp_path, seed):
    draw = random.Random(seed)
    marks = str.maketrans(",.", [",.", ".,", " ,", "'."][seed])
    amounts = [round(draw.uniform(-1, 1) * 10 ** draw.randint(0, 9), 2) for _ in range(300)]
    cells = []
    for amount in amounts:
        size = draw.choice(["{}", "€{}", "{} €", "EUR {}"]).format(
            f"{abs(amount):,.2f}".translate(marks)
        )
        cells.append(draw.choice(["-{}", "({})", "{}-"]).format(size) if amount < 0 else size)
    assert list(load_column(tmp_path, "balance", cells).rows["balance"]) == amounts


@pytest.mark.parametrize(
    ("column", "cells", "problem"),
    [
        ("fees", ["1.234", "12"], "ambiguous_number"),
        ("fees", ["1,234"], "ambiguous_number"),
        ("fees", ["1.5", "2,5"], "mixed_decimal_marks"),
        ("fees", ["$5", "€5"], "mixed_currencies"),
        ("fees", ["1.2.3"], "not_a_number"),
        ("fees", ["5%"], "not_a_number"),
        ("fees", ["(-5)"], "not_a_number"),
        ("fees", ["inf"], "not_a_number"),
        ("fees", ["1e15"], "not_a_number"),
        ("days_past_due", ["1.5"], "not_a_number"),
        ("balance", ["N/A"], "missing_value"),
        ("month", ["01/02/2024", "03/02/2024"], "ambiguous_date"),
        ("month", ["13/02/24"], "ambiguous_date"),
        ("month", ["02/29/2024", "31/01/2024"], "not_a_date"),
        ("month", ["2024-02-30"], "not_a_date"),
    ],
)
def test_doubtful_cells_are_errors_that_show_the_cell(tmp_path, column, cells, problem):
    loaded = load_column(tmp_path, column, cells)
    assert loaded.errors == {(column, problem)}
    found = loaded.problems[column, problem]
    assert f"statements.csv row 2: '{cells[0]}'" in found["example"]
    assert "Set payback_formats" in found["advice"] or not problem.startswith("ambiguous")


@pytest.mark.parametrize(
    ("column", "number", "is_wrong"),
    [
        ("fees", "1e15", True),
        ("fees", "'inf'::double", True),
        ("fees", "'nan'::double", False),
        ("fees", "999999999999", False),
        ("days_past_due", "1.5", True),
        ("days_past_due", "30.0", False),
    ],
)
def test_a_stored_number_must_fit_its_column(column, number, is_wrong):
    query = f"select 'A' account_id, date '2024-01-31' as month, 1 balance, {number} as {column}"
    assert load("statements", query=query).errors == (
        {(column, "not_a_number")} if is_wrong else set()
    )


def test_a_stored_infinity_is_a_missing_attribute():
    query = "from (values ('A', 'inf'::double), ('B', 2)) as accounts (account_id, debt_ratio)"
    loaded = load("accounts", query=query)
    assert (loaded.errors, loaded.attribute("debt_ratio")) == (set(), ("number", [None, 2]))


def test_the_last_row_can_decide_a_column(tmp_path):
    fees = load_column(tmp_path, "fees", ["1.234"] * 5000 + ["0,5"]).rows["fees"]
    assert fees.sum() == 1234 * 5000 + 0.5


def test_a_column_in_doubt_follows_its_neighbours(tmp_path):
    text = "account_id;month;balance;fees\nA;2024-01;1.234;0,50"
    assert load_text(tmp_path, "statements", text).rows["balance"].item() == 1234


@pytest.mark.parametrize(
    ("book", "application", "income"),
    [
        ("31.500;0,25", "31.000,0", 31000),
        ("31500;0,25", '31.000,"0,3"', 31000),
        ("31,500;0.25", '"31,000",0', 31000),
        ("31.5;0.25", "31.000,0", 31),
        ("31.500;0,25", "31000.5,0.3", 31000.5),
        ("31.500;0,25", "31.000,0.3", None),
    ],
)
def test_one_applicant_is_read_as_the_book_was_or_stops(tmp_path, book, application, income):
    marks = load_text(tmp_path, "accounts", f"account_id;income;ratio\nA;{book}").decimal_marks
    text = f"application_id,income,ratio\nB,{application}"
    loaded = load_text(tmp_path, "applications", text, decimal_marks=marks)
    assert loaded.attribute("income") == ("number", [income])
    assert loaded.errors == (set() if income else {("income", "ambiguous_number")})


def test_a_mark_that_was_a_setting_is_kept_and_plain_numbers_leave_none(tmp_path):
    assert load_text(tmp_path, "accounts", "account_id,income\nA,1.250").decimal_marks == {}
    given = load("accounts", tmp_path, formats={"decimal_mark": ","})
    assert given.decimal_marks == {"income": ","}


def test_the_narrowest_format_setting_wins(tmp_path):
    text = "account_id;month;balance;fees\nA;01/02/2024;1.234;1.234"
    formats = {"decimal_mark": ",", "date_order": "dmy"}
    formats["statements"] = {"date_order": "mdy", "fees": {"decimal_mark": "."}}
    row = load_text(tmp_path, "statements", text, formats=formats).rows.iloc[0]
    assert (row["month"].date(), row["balance"], row["fees"]) == (date(2024, 1, 2), 1234, 1.234)


def test_wrong_nested_settings_are_all_named(tmp_path):
    columns = {"statement": {}, "accounts": {"acount_id": "x"}}
    formats = {"decimal": ",", "accounts": {"date_order": "uk", "incme": {"decimal_mark": ","}}}
    loaded = load_text(tmp_path, "accounts", "account_id\nA", columns=columns, formats=formats)
    said = " ".join(each["example"] for each in loaded.problems.values())
    for wrong in ("'statement'", "'acount_id'", "'decimal'", "'uk'", "'incme'"):
        assert wrong in said


@pytest.mark.parametrize(
    "text",
    [
        "202401",
        "2024-01",
        "Jan-24",
        "ene-24",
        "January 2024",
        "01/2024",
        "2024M01",
        "20240101",
        "45292",
        "1 de enero de 2024",
        "01JAN2024",
        "Jan 1st, 2024",
        "2024年1月",
    ],
)
def test_dates_that_read_one_way(text):
    assert set(read_date(text).values()) == {date(2024, 1, 1)}


@pytest.mark.parametrize("text", ["24-Jan", "2024.1", "2024", "240131", "Q1 2024", "jui-24"])
def test_texts_that_do_not_give_a_month(text):
    assert read_date(text) == {}


@pytest.mark.parametrize(
    "cells",
    [
        ["31/01/2024", "01/02/2024", "02/03/2024"],
        ["1/31/2024 11:59 PM", "2/1/2024 0:00", "3/2/2024 0:00"],
        ["01/01/2024", "01/02/2024", "01/03/2024"],
        ["01/01/24", "02/01/24", "03/01/24"],
        ["31.01.24", "29.02.24", "31.03.24"],
        ["24/01/31", "24/02/29", "24/03/31"],
        ["2024-01-31T23:10:00+01:00", "Feb-24", "202403"],
    ],
)
def test_a_column_of_months(tmp_path, cells):
    months = load_column(tmp_path, "month", cells).rows["month"].dt.strftime("%Y-%m")
    assert list(months) == ["2024-01", "2024-02", "2024-03"]


def test_opening_dates_of_one_january_are_not_taken_for_months(tmp_path):
    text = "account_id,opened_on\nA,01/02/2024\nB,01/05/2024\nC,01/09/2024"
    assert load_text(tmp_path, "accounts", text).errors == {("opened_on", "ambiguous_date")}


def test_dates_half_converted_by_a_spreadsheet_stop_the_run(tmp_path):
    loaded = load_column(tmp_path, "month", ["2024-01-02", "13/02/2024"])
    assert set(loaded.problems) == {("month", "dates_look_swapped")}


def test_attributes_get_their_kinds(tmp_path):
    loaded = load_text(
        tmp_path,
        "accounts",
        "Account ID,Product,Term,APR,Zip,Owns Car,Income,Region,Housing,Born,Closed Date,Band\n"
        "007,Installment,36 months,12.5%,01234,TRUE,inf,NA,None,14/03/1980,20240131,1-12\n"
        "7,credit card,,8.99%,90210,False,$50.5,EU,Rent,02/11/1975,,3-10\n",
    )
    assert list(loaded.rows["account_id"]) == ["007", "7"]
    assert {
        each["attribute"]: loaded.attribute(each["attribute"])
        for each in loaded.rows["attributes"][0]
    } == {
        "product": ("category", ["instalment", "revolving"]),
        "term_months": ("number", [36, None]),
        "annual_rate": ("number", [0.125, 0.0899]),
        "zip": ("category", ["01234", "90210"]),
        "owns_car": ("category", ["true", "false"]),
        "income": ("number", [None, 50.5]),
        "region": ("category", ["NA", "EU"]),
        "housing": ("category", ["None", "Rent"]),
        "born": ("date", ["1980-03-14", "1975-11-02"]),
        "closed_date": ("date", ["2024-01-31", None]),
        "band": ("category", ["1-12", "3-10"]),
    }


def test_a_word_among_numbers_is_pointed_out(tmp_path):
    text = "account_id,income\n" + "".join(f"A{n},{n}\n" for n in range(1, 20)) + "B,12O"
    loaded = load_text(tmp_path, "accounts", text)
    assert loaded.problems["income", "text_among_numbers"]["example"].endswith("row 21: '12O'")


def test_kinds_can_follow_another_input(tmp_path):
    kinds = {"zip": "category", "income": "number"}
    text = "account_id,zip,income\nA,90210,lots"
    loaded = load_text(tmp_path, "accounts", text, attribute_kinds=kinds)
    assert loaded.attribute("zip") == ("category", ["90210"])
    assert loaded.errors == {("income", "not_a_number")}


def test_identifiers(tmp_path):
    text = 'account_id,customer_id\n="007",N/A\n 8 ,NULL\n1.23457E+11,c'
    loaded = load_text(tmp_path, "accounts", text)
    assert list(loaded.rows["account_id"]) == ["007", "1.23457E+11", "8"]
    assert list(loaded.rows["customer_id"].dropna()) == ["c"]
    assert loaded.errors == {("account_id", "rounded_identifier")}


def test_a_relation_is_mapped_and_converted_like_a_file():
    query = """select 7.0::double as "No", 202401 as period, '1.234,5' as "SALDO",
        'nan'::double as fees, 0.1::float as interest, 30.0 as dpd"""
    columns = {"statements": {"account_id": "no", "balance": "Saldo"}}
    loaded = load("statements", query=query, columns=columns)
    row = loaded.rows.iloc[0].dropna().to_dict()
    assert row == {
        "account_id": "7",
        "month": pd.Timestamp("2024-01-01"),
        "balance": 1234.5,
        "interest": 0.1,
        "days_past_due": 30,
    }
    assert sorted(loaded.columns) == sorted([*row, "fees"])


def test_midnight_east_of_greenwich_stops_the_run():
    query = "select 'A' as account_id, timestamptz '2024-02-01 00:00+01' as month, 1 as balance"
    assert ("month", "month_depends_on_time_zone") in load("statements", query=query).problems


def test_rows_after_as_of_decide_nothing(tmp_path):
    text = "account_id,opened_on,income,product\nA,2024-01-31,5,card\nB,2024-02-01,lots,boat"
    loaded = load_text(tmp_path, "accounts", text, as_of="2024-01")
    assert loaded.attribute("income") == ("number", [5])
    assert {key: each["affected_rows"] for key, each in loaded.problems.items()} == {
        ("opened_on", "after_end_of_book"): 1
    }


def test_the_first_economics_row_stays_whatever_its_date(tmp_path):
    text = "month,overheads\n2024-05,1\n2024-06,2"
    assert list(load_text(tmp_path, "economics", text, as_of="2024-01").rows["overheads"]) == [1]


def test_bin_overrides(tmp_path):
    loaded = load_text(
        tmp_path,
        "bin_overrides",
        "Attribute;Lower Bound;Upper Bound;Value\n"
        "Age;-inf;25,5;\nDays Employed;;;36500\nOwns Car;;;TRUE\nTotal Debt;;;-0,5\n",
    )
    rows = [row.dropna().to_dict() for _, row in loaded.rows.iterrows()]
    assert rows == [
        {"attribute": "age", "upper_bound": 25.5},
        {"attribute": "days_employed", "value": "36500", "special_number": 36500},
        {"attribute": "owns_car", "value": "true"},
        {"attribute": "total_debt", "value": "-0,5", "special_number": -0.5},
    ]
