"""What spreadsheets, Spark and their like write is read as it was meant, or stops the run."""

from datetime import date

import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from support.reading import load, load_text
from support.runs import PROJECT
from support.workbooks import Percent, ods, ods_cell, save

WORKBOOKS = ["xlsx", "xlsm", "xlsb", "xls", "ods"]
HEAD = ["account_id", "month", "balance", "payments"]
PERCENT = {"accounts": {"annual_rate": {"unit": "percent"}}}


def saved(folder, file, rows, from_1904=False, **given):
    save(folder / file, rows, from_1904)
    return load(file.split(".")[0], folder, **given)


def days(loaded, column="month"):
    assert not loaded.errors
    return loaded.rows[column].astype(str).tolist()


@pytest.mark.parametrize("suffix", WORKBOOKS)
@pytest.mark.parametrize(("from_1904", "leap_day"), [(False, 45351), (True, 43889)])
def test_each_workbook_is_read_from_its_own_day_zero(tmp_path, suffix, from_1904, leap_day):
    rows = [HEAD, ["Á1", date(2024, 1, 31), 1234.5, ""], ["Á1", leap_day, 45000, 1.234]]
    loaded = saved(tmp_path, f"statements.{suffix}", rows, from_1904)
    assert (days(loaded), loaded.problems) == (["2024-01-31", "2024-02-29"], {})
    found = loaded.rows[["account_id", "balance", "payments"]].fillna(0).to_numpy().tolist()
    assert found == [["Á1", 1234.5, 0], ["Á1", 45000, 1.234]]


def test_the_case_of_a_workbook_from_1904():
    loaded = load("statements", PROJECT / "tests" / "books" / "cases" / "workbook_1904")
    assert days(loaded)[0][:7] == "2024-01"


@pytest.mark.parametrize("suffix", ["xlsx", "xlsb", "xls", "ods"])
@pytest.mark.parametrize(
    ("cell", "problem"), [("#N/A", "unknown_amount"), ("#DIV/0!", "failed_formula")]
)
def test_an_error_cell_is_not_zero(tmp_path, suffix, cell, problem):
    rows = [HEAD, ["A", "2024-01", 100, 0], ["A", "2024-02", 90, cell]]
    assert problem in {each for _, each in saved(tmp_path, f"statements.{suffix}", rows).errors}


@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
@pytest.mark.parametrize(("header", "formats"), [("APR (%)", {}), ("APR", PERCENT)])
def test_a_rate_is_what_its_cell_shows(tmp_path, suffix, header, formats):
    rates = [Percent(0.249), Percent(1.199), Percent(2), 12.5]
    rows = [[], ["", "account_id", header], *(["", f"A{at}", x] for at, x in enumerate(rates))]
    loaded = saved(tmp_path, f"accounts.{suffix}", rows, formats=formats)
    assert (loaded.errors, loaded.rows["annual_rate"].tolist()) == (set(), [0.249, 1.199, 2, 0.125])


def test_a_percent_sign_that_is_only_shown_scales_nothing(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["account_id", "APR (%)"])
    book.active.append(["A", 24.9])
    book.active["B2"].number_format = '0.0"%"'
    book.save(tmp_path / "accounts.xlsx")
    assert load("accounts", tmp_path).rows["annual_rate"].tolist() == [0.249]


@pytest.mark.parametrize("suffix", ["xls", "xlsb"])
@pytest.mark.parametrize(
    ("cells", "rates"),
    [
        ([Percent(0.249), Percent(0.1)], [0.249, 0.1]),
        ([24.9, 119.9], [0.249, 1.199]),
        ([Percent(0.249), Percent(1.199)], None),
    ],
)
def test_rates_whose_format_cannot_be_seen_are_plain_or_stop(tmp_path, suffix, cells, rates):
    rows = [["account_id", "APR (%)"], ["A", cells[0]], ["B", cells[1]]]
    loaded = saved(tmp_path, f"accounts.{suffix}", rows)
    assert loaded.errors == (set() if rates else {("annual_rate", "doubtful_unit")})
    assert rates in (None, loaded.rows["annual_rate"].tolist())


def test_an_ods_with_merged_and_repeated_cells(tmp_path):
    rows = [
        "".join(map(ods_cell, ["account_id", "customer_id", "low", "APR %"])),
        ods_cell("A")
        + ods_cell("C", 'table:number-rows-spanned="2"')
        + ods_cell(Percent(1.5), 'table:number-columns-repeated="2"'),
        ods_cell("B") + "<table:covered-table-cell/>" + ods_cell(0) + ods_cell(Percent(0.2)),
    ]
    rest = ods_cell("", 'table:number-columns-repeated="1020"')
    xml = "".join(f"<table:table-row>{row}{rest}</table:table-row>" for row in rows)
    xml += f'<table:table-row table:number-rows-repeated="1048573">{rest}</table:table-row>'
    ods(tmp_path / "accounts.ods", xml)
    found = load("accounts", tmp_path).rows[["account_id", "customer_id", "annual_rate"]]
    assert found.to_numpy().tolist() == [["A", "C", 1.5], ["B", "C", 0.2]]


def midnights(folder, zone, stored_in="UTC", noted=None, int96=True):
    months = pd.to_datetime(["2024-02-01", "2024-07-01"]).tz_localize(zone).tz_convert(stored_in)
    table = pa.table({"account_id": ["A", "A"], "month": pa.array(months), "balance": [1, 1]})
    with pq.ParquetWriter(
        folder / "statements.parquet",
        table.schema,
        use_deprecated_int96_timestamps=int96,
        store_schema=stored_in != "UTC",
    ) as writer:
        writer.write_table(table)
        writer.add_key_value_metadata({"org.apache.spark.timeZone": noted} if noted else {})


@pytest.mark.parametrize("int96", [True, False])
@pytest.mark.parametrize("zone", ["Europe/Madrid", "Asia/Kathmandu"])
def test_an_eastern_midnight_in_utc_stops_until_its_zone_is_known(tmp_path, zone, int96):
    midnights(tmp_path, zone, int96=int96)
    stopped = load("statements", tmp_path)
    assert stopped.errors == {("month", "month_depends_on_time_zone")}
    given = load("statements", tmp_path, formats={"time_zone": zone})
    assert days(given) == ["2024-02-01", "2024-07-01"]


@pytest.mark.parametrize(
    "written",
    [
        {"zone": "Europe/Madrid", "noted": "Europe/Madrid"},
        {"zone": "Asia/Tokyo", "noted": "GMT+09:00"},
        {"zone": "America/New_York"},
        {"zone": "UTC"},
    ],
)
def test_int96_midnights_whose_day_is_known(tmp_path, written):
    midnights(tmp_path, **written)
    assert days(load("statements", tmp_path)) == ["2024-02-01", "2024-07-01"]


def test_the_lenders_zone_overrules_the_writers(tmp_path):
    midnights(tmp_path, "Europe/Madrid", noted="America/Chicago")
    given = load("statements", tmp_path, formats={"time_zone": "Europe/Madrid"})
    assert days(given) == ["2024-02-01", "2024-07-01"]


def test_int96_with_arrows_own_schema_is_never_january(tmp_path):
    midnights(tmp_path, "Europe/Madrid", stored_in="Europe/Madrid")
    loaded = load("statements", tmp_path)
    assert loaded.errors or days(loaded) == ["2024-02-01", "2024-07-01"]


def test_true_moments_are_dated_in_utc_unless_a_zone_is_given(tmp_path):
    text = "account_id,opened_on\nA,2024-01-31T23:30:00Z\nB,2024-01-09T10:41:07Z"
    assert days(load_text(tmp_path, "accounts", text), "opened_on") == ["2024-01-31", "2024-01-09"]
    given = load("accounts", tmp_path, formats={"time_zone": "Europe/Madrid"})
    assert days(given, "opened_on") == ["2024-02-01", "2024-01-09"]
    wrong = load("accounts", tmp_path, formats={"time_zone": "Madrid"})
    assert wrong.errors == {("payback_formats", "wrong_setting")}


def test_a_partition_folders_value_is_a_column(tmp_path):
    table = pd.DataFrame({"account_id": ["A", "B"], "product": ["revolving", "instalment"]})
    table["region"] = ["it's a/b", None]
    table.to_parquet(tmp_path / "accounts", partition_cols=["product", "region"])
    loaded = load("accounts", tmp_path)
    assert loaded.rows["product"].tolist() == ["revolving", "instalment"]
    assert (loaded.attribute("region")[1], loaded.problems) == (["it's a/b", None], {})


@pytest.mark.parametrize(
    ("text", "day"),
    [
        ("account_id,balance\nA,5", "2024-02-01"),
        ("account_id,balance,statement_date\nA,5,2024-02-29", "2024-02-29"),
    ],
)
def test_folders_give_the_month_to_a_file_that_has_none(tmp_path, text, day):
    folder = tmp_path / "statements" / "year=2024" / "month=2"
    folder.mkdir(parents=True)
    (folder / "part-0.csv").write_text(text)
    assert days(load("statements", tmp_path)) == [day]
