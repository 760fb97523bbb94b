"""Ordinary files that could be misread in silence: the books in `cases`, and their other forms."""

import gzip
import json
import random
import zipfile
from datetime import date

import duckdb
import openpyxl
import pandas as pd
import pytest

from payback.attributes.overrides import apply_overrides
from payback.attributes.profile import Profile
from payback.frozen.thaw import frozen_categories
from payback.inputs.categories import reader
from payback.inputs.relations import vocabulary
from support.reading import load, load_text
from support.runs import PROJECT

CASES = PROJECT / "tests" / "books" / "cases"
HEAD = "account_id,month,balance"


def warnings(loaded):
    return {key[1]: each for key, each in loaded.problems.items() if each["severity"] == "warning"}


def extracts(folder, *texts, name="statements", **given):
    (folder / name).mkdir()
    for number, text in enumerate(texts):
        (folder / name / f"{number}.csv").write_text(text)
    return load(name, folder, **given)


def workbook(path, merged=(), hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    book.save(path)
    return load(path.stem, path.parent)


def test_plainly_named_money_is_read():
    loaded = load("statements", CASES / "unread_columns")
    columns = ["interest", "fees", "payments", "written_off", "days_past_due"]
    assert loaded.rows[columns].to_numpy().tolist() == [[2, 5, 10, 0, 0], [0, 0, 0, 50, 120]]
    assert not warnings(loaded)


@pytest.mark.parametrize(
    "header", ["Total Interest", "interest_amt", "Finance Charges", "Interest Amount (EUR)"]
)
def test_other_names_for_interest(tmp_path, header):
    loaded = load_text(tmp_path, "statements", f"{HEAD},{header}\nA,2024-01,100,2")
    assert loaded.rows["interest"].tolist() == [2]


@pytest.mark.parametrize(
    ("headers", "unread"),
    [
        ("payments,written_off,dpd,branch,Zinsen", {"Zinsen", "branch"}),
        ("payments,written_off,dpd,fees,Late Fees", {"Late Fees"}),
        ("payments,written_off,dpd,Annual Fee,Late Fees", {"Annual Fee", "Late Fees"}),
        ("payments,written_off,dpd,interest,Interest Rate", set()),
    ],
)
def test_money_that_is_not_read_is_a_warning_with_its_total(tmp_path, headers, unread):
    text = f"{HEAD},{headers}\nA,2024-01,9,1,0,0,2.5,2.5\nA,2024-02,9,1,0,0,4,4"
    problems = load_text(tmp_path, "statements", text).problems
    found = {
        c: each["amount_at_stake"] for (c, p), each in problems.items() if p == "unread_column"
    }
    assert found == dict.fromkeys(unread, 6.5)


def test_an_empty_column_of_write_offs_shows_none(tmp_path):
    loaded = load_text(tmp_path, "statements", f"{HEAD},written_off,dpd\nA,2024-01,9,,0")
    assert {"written_off", "days_past_due"} & set(loaded.columns) == {"days_past_due"}


def test_an_unknown_flow_is_not_zero_in_silence(tmp_path):
    loaded = load_text(tmp_path, "statements", f"{HEAD},fees\nA,2024-01,9,#N/A\nB,2024-01,9,")
    assert warnings(loaded)["unknown_amount"]["affected_rows"] == 1


def test_one_export_does_not_decide_the_numbers_of_another():
    loaded = load("statements", CASES / "mixed_extracts")
    assert loaded.errors == {("balance", "ambiguous_number")}
    assert "a.csv row 2" in loaded.problems["balance", "ambiguous_number"]["example"]


def test_one_export_does_not_decide_the_dates_of_another(tmp_path):
    other = "account_id;month;balance\nA;31/03/2024;1"
    assert extracts(tmp_path, f"{HEAD}\nA,02/01/2024,1", other).errors == {
        ("month", "ambiguous_date")
    }


def test_an_extract_that_follows_its_like_says_so(tmp_path):
    loaded = extracts(tmp_path, f'{HEAD}\nA,2024-01,"1,250"', f"{HEAD}\nA,2024-02,1100.5")
    assert loaded.rows["balance"].tolist() == [1250, 1100.5]
    assert set(warnings(loaded)) == {"format_from_another_file"}


def test_sheets_whose_headers_are_spelt_differently_are_all_read():
    loaded = load("statements", CASES / "sheets_differ")
    assert loaded.rows["balance"].tolist() == [5, 4]


def test_a_sheet_with_a_new_column_is_read_and_a_hidden_one_is_named(tmp_path):
    header = HEAD.split(",")
    loaded = workbook(
        tmp_path / "statements.xlsx",
        hidden=["old"],
        first=[header, ["A", "2024-01", 5]],
        second=[[*header, "fees"], ["A", "2024-02", 4, 1]],
        old=[header, ["A", "2023-12", 6]],
    )
    assert loaded.rows["balance"].tolist() == [5, 4]
    assert warnings(loaded)["unread_sheet"]["affected_rows"] == 1


def test_a_sibling_file_is_named():
    loaded = load("statements", CASES / "sibling_file")
    assert "statements_2025.csv" in loaded.problems["all", "unused_files"]["example"]


@pytest.mark.parametrize("name", ["Statements (2).xlsx", "2025.csv", "old statements.zip"])
def test_other_siblings_are_named(tmp_path, name):
    (tmp_path / name).touch()
    loaded = load_text(tmp_path, "statements", f"{HEAD}\nA,2024-01,1")
    assert name in warnings(loaded)["unused_files"]["example"]


def test_rows_between_stray_quotes_are_counted(tmp_path):
    loaded = load("accounts", CASES / "stray_quotes")
    assert loaded.errors == {("all", "rows_inside_quotes")}
    assert loaded.problems["all", "rows_inside_quotes"]["affected_rows"] == 2
    assert not load_text(tmp_path, "accounts", 'account_id,note\nA,"two\nlines"').problems


def test_an_account_that_reads_like_a_total_is_a_warning(tmp_path):
    loaded = load_text(tmp_path, "accounts", "account_id,amount\nA1,5\nTotal Energies,6\nTotal,11")
    assert warnings(loaded)["skipped_data"]["affected_rows"] == 1


def test_merged_cells_hold_for_each_of_their_rows():
    assert load("accounts", CASES / "merged_cells").rows["customer_id"].tolist() == ["C1", "C1"]


@pytest.mark.parametrize(
    ("merged", "errors"), [("B3:B4", set()), ("D3:D4", {("all", "merged_amount")})]
)
def test_an_id_may_be_merged_and_an_amount_may_not(tmp_path, merged, errors):
    rows = [[], [None, *HEAD.split(",")], [None, "A", "2024-01", 5], [None, "A", "2024-02", 4]]
    loaded = workbook(tmp_path / "statements.xlsx", merged=[merged], only=rows)
    assert (loaded.errors, loaded.rows["account_id"].tolist()) == (errors, ["A", "A"])


def test_a_formula_that_was_never_calculated_stops_the_run():
    loaded = load("statements", CASES / "uncalculated_formulas")
    assert "cell D2" in loaded.problems["all", "failed_formula"]["example"]


def test_a_percent_sign_in_the_header_is_applied():
    rows = load("economics", CASES / "units_in_header").rows
    assert rows.iloc[0, 1:3].tolist() == pytest.approx([0.005, 0.009], rel=1e-15)


@pytest.mark.parametrize(
    ("name", "text", "column", "right"),
    [
        ("economics", "month,inflation_pct\n2024-01,3", "annual_inflation", 0.03),
        ("economics", "month,Inflation (bps)\n2024-01,250", "annual_inflation", 0.025),
        ("economics", "month,Inflation %\n2024-01,3%", "annual_inflation", 0.03),
        ("economics", "month,inflation\n,%\n2024-01,3", "annual_inflation", 0.03),
        ("economics", "month,Overheads (£m)\n2024-01,1.5", "overheads", 1_500_000),
        ("accounts", "account_id,APR (%)\nA,12.5", "annual_rate", 0.125),
        ("accounts", "account_id,APR (%)\nA,0.125", "annual_rate", 0.125),
        ("accounts", "account_id,Term (years)\nA,3", "term_months", 36),
        ("statements", "account_id,month,Balance (USD 000s)\nA,2024-01,1.5", "balance", 1500),
        ("statements", f"{HEAD},fees_cents\nA,2024-01,1,250", "fees", 2.5),
    ],
)
def test_other_units(tmp_path, name, text, column, right):
    loaded = load_text(tmp_path, name, text)
    assert (loaded.errors, loaded.rows[column].tolist()) == (set(), [pytest.approx(right)])


def test_a_percent_sign_over_money_stops_the_run(tmp_path):
    loaded = load_text(tmp_path, "statements", f"{HEAD},Interest %\nA,2024-01,100,12")
    assert loaded.errors == {("interest", "wrong_unit")}


def test_a_zoned_month_end_stays_in_its_month():
    months = load("statements", CASES / "zoned_month_end").rows["month"].dt.date
    assert months.tolist() == [date(2024, 1, 31), date(2024, 2, 29)]


@pytest.mark.parametrize("zone", ["Asia/Tokyo", "+05:30", "-08:00"])
def test_other_zones(tmp_path, zone):
    months = pd.to_datetime(["2024-01-31 23:59", "2024-02-01 00:00"]).tz_localize(zone)
    table = pd.DataFrame({"account_id": "A", "month": months, "balance": 1})
    table.to_parquet(tmp_path / "statements.parquet")
    assert load("statements", tmp_path).rows["month"].dt.month.tolist() == [1, 2]


def test_an_evening_west_of_greenwich_with_no_zone_left_stops_the_run():
    query = "select 'A' as account_id, timestamptz '2024-01-31 23:59:59-05' as month, 1 as balance"
    assert load("statements", query=query).errors == {("month", "month_depends_on_time_zone")}


def test_large_amounts_are_read(tmp_path):
    assert load("statements", CASES / "large_amounts").rows["balance"].tolist() == [6e11, 6e11]
    loaded = load_text(tmp_path, "statements", f"{HEAD}\nA,2024-01,45000000000000")
    assert loaded.rows["balance"].tolist() == [45e12]


@pytest.mark.parametrize("number", ["9007199254740992::double", "16777216::float", "'1E+15'"])
def test_an_id_that_its_type_has_rounded_stops_the_run(number):
    loaded = load("accounts", query=f"select 'A' as account_id, {number} as customer_id")
    assert loaded.errors == {("customer_id", "rounded_identifier")}


def test_ids_cut_to_fifteen_digits_are_pointed_out(tmp_path):
    text = "account_id,customer_id\nA,4111222233334440\nB,4111222233334440"
    assert "identifier_looks_rounded" in warnings(load_text(tmp_path, "accounts", text))


def test_spellings_of_a_category_are_one(tmp_path):
    homes = ["RENT", "Rent", "Rent", "rent", "own home", "own home", "own\u00a0home"]
    text = "account_id,home\n" + "\n".join(f"{at},{home}" for at, home in enumerate(homes))
    _, found = load_text(tmp_path, "accounts", text).attribute("home")
    assert found == ["Rent"] * 4 + ["own home"] * 3


@pytest.mark.parametrize("seed", range(4))
def test_an_applicants_values_do_not_depend_on_the_other_rows(tmp_path, seed):
    chance = random.Random(seed)
    known = {"region": {"NA", "EU"}, "owner": {"true", "false"}, "branch": {"007", "012"}}
    own = [chance.choice(each) for each in (["NA", "na"], ["False", "FALSO", "0"], ["7", "007"])]
    others = [
        f"{n},{chance.choice(['Other,unknown,x', 'EU,True,012'])}" for n in range(1, seed * 2)
    ]
    text = "\n".join(["application_id,region,owner,branch", f"0,{','.join(own)}", *others])
    kinds = dict.fromkeys(known, "category")
    loaded = load_text(tmp_path, "applications", text, attribute_kinds=kinds, categories=known)
    assert [loaded.attribute(name)[1][0] for name in known] == ["NA", "false", "007"]


def test_the_known_categories_come_from_the_accounts_or_the_frozen_cells():
    fields = [("region", "category", "NA"), ("region", "category", None), ("age", "number", None)]
    keys = ("attribute", "kind", "text_value")
    rows = [dict(zip(keys, each, strict=True)) for each in fields]
    accounts = duckdb.connect().sql("select ? as attributes", params=[rows])
    assert vocabulary(accounts) == ({"region": "category", "age": "number"}, {"region": {"NA"}})
    thawed = pd.DataFrame(
        {"fit": "attribute", "artifact": "cells", "payload": map(json.dumps, rows)}
    )
    assert frozen_categories(thawed) == {"region": {"NA"}}


def test_a_bin_override_finds_its_category_under_any_spelling():
    groups = pd.DataFrame({"text_value": ["Rent"], "lowest": None, "accounts": 9})
    rows = pd.DataFrame([{"value": "RENT", "bin": None, "lower_bound": None, "upper_bound": None}])
    cells, problems = apply_overrides(Profile("home", "category", False, groups), rows)
    assert ([cell.categories for cell in cells], problems) == ([("Rent",)], [])


def test_a_model_that_told_spellings_apart_still_does():
    read = reader({"RENT", "Rent", "OWN"})
    assert list(map(read, ["RENT", "Rent", "own", "NA", "boat"])) == [
        "RENT",
        "Rent",
        "OWN",
        None,
        "boat",
    ]


def test_a_wide_input_keeps_each_value_with_its_row(tmp_path):
    forms = ["{}", '"${:,}"', "k{}"]
    rows = [
        [f"A{r}", *(forms[c % 3].format(1000 * c + r + 0.5) for c in range(90))] for r in range(3)
    ]
    text = "\n".join(map(",".join, [["account_id", *(f"x{c}" for c in range(90))], *rows]))
    loaded = load_text(tmp_path, "accounts", text)
    for c in range(90):
        numbers = [1000 * c + r + 0.5 for r in range(3)]
        assert loaded.attribute(f"x{c}")[1] == (
            numbers if c % 3 < 2 else [f"k{n}" for n in numbers]
        )


def test_a_far_cell_is_refused_before_its_sheet_is_loaded(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["AV1000000"] = "account_id", 1
    book.save(tmp_path / "accounts.xlsx")
    assert load("accounts", tmp_path).errors == {("all", "workbook_too_large")}


def test_a_repeated_ods_row_is_refused_before_it_is_unfolded(tmp_path):
    with zipfile.ZipFile(tmp_path / "accounts.ods", "w") as archive:
        archive.writestr(
            "content.xml",
            '<t:table xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0">'
            '<t:table-row t:number-rows-repeated="1000000">'
            '<t:table-cell t:number-columns-repeated="40"><p>1</p></t:table-cell>'
            "</t:table-row></t:table>",
        )
    assert load("accounts", tmp_path).errors == {("all", "workbook_too_large")}


def test_a_flood_of_blank_lines_is_refused(tmp_path):
    packed = gzip.compress(b"account_id\nA\n" + b"\n" * 5_000_000)
    loaded = load_text(tmp_path, "accounts", packed, suffix="csv.gz")
    assert loaded.errors == {("all", "too_many_blank_rows")}
