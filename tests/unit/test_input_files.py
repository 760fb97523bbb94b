"""Files as people save them give the rows of a clean one, or an error that names the cause."""

import gzip
import zipfile
from datetime import datetime

import openpyxl
import pandas as pd
import pytest

from payback.inputs import workbook_checks
from support.reading import load, load_text

CLEAN = "account_id,month,balance,fees\nÁ1,2024-01-31,1234.5,\nB2,2024-02-29,-7,1.234\n"
HEADER, FIRST, SECOND = CLEAN.splitlines()
ROWS = [["Á1", "2024-01-31", 1234.5, 0], ["B2", "2024-02-29", -7, 1.234]]
CELLS = [
    HEADER.split(","),
    ["Á1", datetime(2024, 1, 31), 1234.5],
    ["B2", datetime(2024, 2, 29), -7, 1.234],
]


def rows(loaded):
    assert not loaded.errors
    table = loaded.rows.astype({"month": str}).fillna({"fees": 0}).sort_values("month")
    return table[HEADER.split(",")].to_numpy().tolist()


def save_workbook(path, **sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, cells in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in cells:
            sheet.append(row)
    workbook.save(path)


SAVED = {
    "tabs": CLEAN.replace(",", "\t"),
    "pipes": CLEAN.replace(",", "|"),
    "semicolons": "sep=;\n" + CLEAN.replace(",", ";").replace(".", ","),
    "bom": CLEAN.encode("utf-8-sig"),
    "utf16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf16_unmarked": CLEAN.encode("utf-16-be"),
    "windows": ("Statements of the personal loans, by account and month\n" + CLEAN)
    .replace("\n", "\r\n")
    .encode("cp1252")
    + b"\x1a",
    "old_mac": CLEAN.replace("\n", "\r"),
    "gzip": gzip.compress(CLEAN.encode()),
    "titles": "Monthly balance, by account,,\nRun 2024-03-01,,,\n,,,\n" + CLEAN,
    "blank_rows": CLEAN.replace("\n", "\n\n,,,\n"),
    "totals": f"{HEADER}\n{FIRST}\nSubtotal,,1234.5,\n{SECOND}\nGrand Total,,1227.5,1.234\n",
    "bare_totals": CLEAN + ",,1227.5,1.234\n",
    "remarks": CLEAN + "\n(2 rows affected)\nPrinted by: finance,,,\n",
    "joined": f"{HEADER}\n{FIRST}\n\ufeff{HEADER}\n{SECOND}",
    "units": f"{HEADER}\n,,EUR,EUR\n{FIRST}\n{SECOND}",
    "headers": CLEAN.replace(HEADER, " Account No. ,STATEMENT DATE,Balance (€),Fee"),
    "spaces": CLEAN.replace(",", " , "),
    "trailing_delimiter": CLEAN.replace("\n", ",\n"),
    "row_numbers": f",{HEADER}\n0,{FIRST}\n1,{SECOND}",
}


@pytest.mark.parametrize("way", SAVED)
def test_text_files(tmp_path, way):
    suffix = {"gzip": "csv.gz", "tabs": "TSV"}.get(way, "csv")
    assert rows(load_text(tmp_path, "statements", SAVED[way], suffix)) == ROWS


def test_skipped_rows_are_counted(tmp_path):
    loaded = load_text(tmp_path, "accounts", "Loans\naccount_id,amount\nA1,1\nB2,2\nTotal 2,3")
    assert list(loaded.rows["account_id"]) == ["A1", "B2"]
    assert loaded.problems["all", "skipped_rows"]["affected_rows"] == 2


def test_data_that_resembles_a_footer_stays(tmp_path):
    text = "name,account_id,a,b\nAcme,X 1,1,1\nTotal Energies,X 2,1,1\n,X 3,,"
    assert len(load_text(tmp_path, "accounts", text).rows) == 3


def test_a_workbook_is_read_from_the_sheet_with_the_table(tmp_path):
    table = [["Report"], [], *CELLS, ["Total", None, 1227.5]]
    save_workbook(tmp_path / "Statements.xlsx", Cover=[["Notes", "here"]], Empty=[], Data=table)
    assert rows(load("statements", tmp_path)) == ROWS


def test_a_table_carries_on_over_sheets(tmp_path):
    save_workbook(tmp_path / "statements.xlsx", Jan=CELLS[:2], Feb=CELLS[::2])
    assert rows(load("statements", tmp_path)) == ROWS
    assert rows(load("statements", tmp_path, formats={"sheet": "Feb"})) == ROWS[1:]


def test_stored_numbers_keep_their_point_among_decimal_commas(tmp_path):
    save_workbook(tmp_path / "statements.xlsx", Data=CELLS)
    assert rows(load("statements", tmp_path, formats={"decimal_mark": ","})) == ROWS


def test_a_folder_of_extracts_in_any_format_and_column_order(tmp_path):
    book = tmp_path / "it's [a] {{ book }}; *é"
    folder = book / "statements"
    (folder / "2024").mkdir(parents=True)
    (folder / "jan.csv").write_text("Balance;Month;Account ID\n1234,5;31/01/2024;Á1")
    pd.DataFrame(CELLS[2:], columns=CELLS[0]).to_parquet(folder / "2024" / "feb.parquet")
    (folder / "~$jan.xlsx").write_text("lock")
    (folder / "march.pdf").write_text("not a table")
    loaded = load("statements", book)
    assert rows(loaded) == ROWS
    assert set(loaded.problems) == {("fees", "column_in_some_files"), ("all", "unused_files")}


def test_booleans_and_codes_agree_across_formats(tmp_path):
    table = pd.DataFrame({"account_id": [1, 2], "owns": [True, None], "zip": ["01", "22"]})
    for suffix, save in {
        "csv": table.to_csv,
        "xlsx": table.to_excel,
        "parquet": table.to_parquet,
    }.items():
        (tmp_path / suffix).mkdir()
        save(tmp_path / suffix / f"accounts.{suffix}")
        loaded = load("accounts", tmp_path / suffix)
        assert list(loaded.rows["account_id"]) == ["1", "2"]
        assert loaded.attribute("owns") == ("category", ["true", None])
        assert loaded.attribute("zip") == ("category", ["01", "22"])


@pytest.mark.parametrize("content", ["", HEADER])
def test_a_file_without_rows_is_no_error(tmp_path, content):
    assert rows(load_text(tmp_path, "statements", content)) == []


def test_a_missing_column_lists_those_found_and_the_nearest(tmp_path):
    text = CLEAN.replace("balance,fees", "balanse_eur,intrest")
    loaded = load_text(tmp_path, "statements", text)
    missing = loaded.problems["balance", "missing_column"]
    assert "'account_id', 'month', 'balanse_eur', 'intrest'" in missing["example"]
    assert "payback_columns: {statements: {balance: 'balanse_eur'}}" in missing["advice"]
    assert ("interest", "misspelt_column") in loaded.errors


def test_a_mapping_overrides_names_and_can_free_them(tmp_path):
    columns = {"accounts": {"account_id": "Nº Cuenta", "amount": "limit", "product": None}}
    text = "Nº Cuenta,limit,amount,product\nA,1,2,gold"
    loaded = load_text(tmp_path, "accounts", text, columns=columns)
    assert loaded.columns == ["account_id", "amount"]
    assert loaded.attribute("amount") == ("number", [1])
    assert loaded.attribute("product_unmapped") == ("category", ["gold"])


REFUSED = {
    "long_rows": CLEAN + "C3,2024-01-31,1,234.5,9\n",
    "broken_quotes": f'{HEADER}\nA,2024-01,1,"2\n{SECOND}',
    "duplicate_column": CLEAN.replace("fees", "Balance"),
    "too_many_columns": HEADER + "".join(f",c{n}" for n in range(1000)),
    "cell_too_long": CLEAN + "C3,2024-01-31,1," + "9" * 10_001,
    "unknown_encoding": CLEAN.encode() + b"\x81\x8d",
    "unreadable_file": gzip.compress(CLEAN.encode())[:-12],
}


@pytest.mark.parametrize("problem", REFUSED)
def test_broken_files_are_named(tmp_path, problem):
    loaded = load_text(tmp_path, "statements", REFUSED[problem])
    ((column, found),) = loaded.errors
    assert found == problem
    assert "statements.csv" in loaded.problems[column, found]["example"]


@pytest.mark.parametrize(("suffix", "start"), [("parquet", b"PAR1"), ("xlsx", b"PK\x03\x04")])
def test_a_cut_off_download_is_named(tmp_path, suffix, start):
    loaded = load_text(tmp_path, "statements", start + b"0" * 50, suffix)
    assert loaded.errors == {("all", "unreadable_file")}


def test_rows_of_uneven_length_are_pointed_out(tmp_path):
    loaded = load_text(tmp_path, "statements", CLEAN + "C3,2024-01,1,234,\nD4,2024-01,5")
    assert set(loaded.problems) == {("all", "uneven_rows"), ("all", "short_rows")}


@pytest.mark.parametrize("cell", ["#DIV/0!", "=1+1"])
def test_a_formula_without_a_value_is_not_zero(tmp_path, cell):
    save_workbook(tmp_path / "statements.xlsx", Data=[*CELLS, ["C3", "2024-01", 1, cell]])
    assert "cell D4" in load("statements", tmp_path).problems["all", "failed_formula"]["example"]


def test_a_workbook_is_measured_before_it_is_loaded(tmp_path, monkeypatch):
    path = tmp_path / "statements.xlsx"
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = workbook.active["XFD1000000"] = "stray"
    workbook.save(path)
    assert load("statements", tmp_path).errors == {("all", "workbook_too_large")}

    save_workbook(path, Data=CELLS)
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", b" " * 2_000_000)
    monkeypatch.setattr(workbook_checks, "MOST_UNPACKED_WORKBOOK_BYTES", 1_000_000)
    assert load("statements", tmp_path).errors == {("all", "workbook_too_large")}


def test_absent_doubled_and_misnamed_files(tmp_path):
    assert load("accounts", tmp_path / "nowhere").errors == {("all", "missing_book")}
    for name in ("statements.csv", "statements.parquet", "economic.csv"):
        (tmp_path / name).write_text(CLEAN)
    assert load("accounts", tmp_path).errors == {("all", "missing_file")}
    assert load("statements", tmp_path).errors == {("all", "several_files")}
    assert set(load("economics", tmp_path).problems) == {("all", "unused_files")}
    assert not load("bin_overrides", tmp_path).problems
