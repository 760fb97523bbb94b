"""Books for the tests: the reference books, and small ones written on the spot."""

import pandas as pd
import pytest

from support.runs import PROJECT
from support.skips import NO_REFERENCE_BOOKS, REFERENCE_BOOKS

WORKED_EXAMPLE = PROJECT / "tests" / "books" / "worked_example"


def reference_book(name):
    """The folder of a real book. These are other people's data, kept outside the repository."""
    if not REFERENCE_BOOKS.is_dir():
        pytest.skip(NO_REFERENCE_BOOKS)
    folder = REFERENCE_BOOKS / name
    assert folder.is_dir(), f"the reference book {name} is not in ../shared/books"
    return folder


def read_book(folder):
    """The inputs of a clean book, as data frames by name."""
    text = {"account_id": str, "customer_id": str}
    tables = {path.stem: pd.read_csv(path, dtype=text) for path in folder.glob("*.csv")}
    return tables | {path.stem: pd.read_parquet(path) for path in folder.glob("*.parquet")}


def loaded_attributes(run):
    """One row per account of a run and column that could be an attribute."""
    accounts = run.model("stg_payback__accounts")
    pairs = zip(accounts["account_id"], accounts["attributes"], strict=True)
    rows = [{"account_id": key, **field} for key, fields in pairs for field in fields]
    return pd.DataFrame(rows).sort_values(["account_id", "attribute"], ignore_index=True)


def write_book(folder, **inputs):
    """Save each data frame as the CSV file of its name."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in inputs.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    return folder


def save_as_spanish_excel(book, folder):
    """Semicolons, 1.234,56, 31/01/2024, Windows-1252 and CRLF, as Excel saves CSV in Spain."""
    folder.mkdir(parents=True, exist_ok=True)
    swapped = str.maketrans(",.", ".,")
    for name, table in read_book(book).items():
        for column in table.columns.intersection(["month", "opened_on"]):
            table[column] = pd.to_datetime(table[column]).dt.strftime("%d/%m/%Y")
        for column in table.select_dtypes("number"):
            texts = {
                each: f"{each:,.15g}".translate(swapped) for each in table[column].dropna().unique()
            }
            table[column] = table[column].map(texts)
        path = folder / f"{name}.csv"
        table.to_csv(path, sep=";", index=False, encoding="cp1252", lineterminator="\r\n")
    return folder


def present_values(statements, hurdle_rate):
    """Each account's cash, discounted to its first statement, with what it still owes at par."""
    rows = statements.sort_values("month").fillna(0)
    months = pd.to_datetime(rows["month"]).dt.to_period("M").astype(int)
    age = months - months.groupby(rows["account_id"]).transform("min")
    cash = rows.filter(["payments", "recovered", "commission"]).sum(axis=1)
    cash -= rows.filter(["purchases", "costs"]).sum(axis=1)
    cash += rows["balance"] * ~rows.duplicated("account_id", keep="last")
    return (cash / (1 + hurdle_rate) ** (age / 12)).groupby(rows["account_id"]).sum()
