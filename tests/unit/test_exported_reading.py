"""Exported SQL reads a cell as a run reads it from a file, on DuckDB and on PostgreSQL, whose
locale here is C."""

import random
import unicodedata

import duckdb
import pandas as pd
import psycopg
import pytest

from payback.attributes.reading import read_category, read_number, read_rate
from payback.inputs.options import Options
from support.postgres import postgres_server, query_postgres
from support.reading import load

PLAIN = Options("applications", {}, {}, {})
EMPTY = [None, "", "  ", "NULL", "n/a", "#N/A", "-", "NA", "na", "None"]


@pytest.fixture(scope="module")
def server():
    with postgres_server() as connection:
        yield connection


def table_of(name, cells):
    return pd.DataFrame({"application_id": [f"A{at:04}" for at in range(len(cells))], name: cells})


def exported(server, reading, table):
    query = f"select {reading} as value from applications as applicants order by application_id"
    with duckdb.connect() as engine:
        engine.register("applications", table)
        yield [value for (value,) in engine.sql(query).fetchall()]
    found = query_postgres(server, query, table)["value"]
    yield found.astype(object).where(found.notna(), None).tolist()


def loaded(folder, table, field, **given):
    table.to_parquet(folder / "applications.parquet")
    rows = load("applications", folder, **given).rows
    return [fields[0][field] for fields in rows["attributes"]]


def respelt(text, chance):
    ways = [
        str.upper,
        str.title,
        str.swapcase,
        lambda each: unicodedata.normalize("NFD", each),
        lambda each: each.replace(" ", chance.choice(["  ", "\u00a0", "\t", " \n", "\u2003"])),
        lambda each: f" {each}\u00a0",
        lambda each: f"\ufeff{each}\u200b",
        lambda each: "".join(
            chr(ord(c) + 0xFEE0) if c.isascii() and c.isalnum() else c for c in each
        ),
    ]
    for way in chance.sample(ways, chance.randint(1, 3)):
        text = way(text)
    return text


@pytest.mark.parametrize(
    ("known", "others"),
    [
        (["étudiant", "Straße", "self employed", "it's", "ΟΔΟΣ", "İzmir"], ["etudiant", "STRASSE"]),
        (["007", "12", "A1"], ["7", "7.0", "0012", "12,0", '="007"', "'007", "70", "a1"]),
        (["true", "false"], ["WAHR", "Falso", "Y", "no", "1", "0.0", "maybe"]),
        (["Y", "N"], ["yes", "TRUE", "faux", "0", "2"]),
        (["EU", "NA"], ["eu"]),
        (["Web", "web", "shop"], ["WEB"]),
    ],
)
def test_a_category_is_read_as_in_a_run(server, tmp_path, known, others):
    chance = random.Random(0)
    cells = [*known, *others, *EMPTY, *(respelt(each, chance) for each in known * 12)]
    table = table_of("job", cells)
    precedent = {"attribute_kinds": {"job": "category"}, "categories": {"job": set(known)}}

    def placed(values):
        return [each if each is None or each in known else "(unseen)" for each in values]

    expected = placed(loaded(tmp_path, table, "text_value", **precedent))
    assert {*known, None} <= set(expected)
    for found in exported(server, read_category("job", PLAIN, known), table):
        assert placed(found) == expected


@pytest.mark.parametrize(
    ("mark", "cells"),
    [
        (".", ["1.234", "1,234", "1,234.50", " 7 ", "$1,200", "(45.5)", "3.5-", "12.5%", "1e-3"]),
        (
            ".",
            ["\u22125", "1 234.5", "1'234.5", "USD 40", "12,34,567", ".5", "\uff11\uff12", "inf"],
        ),
        (",", ["1.234", "1,234", "1.234,50 €", "0,14", "12,5 %", "1\u00a0234", "(3,5)", "R$ 9,90"]),
    ],
)
def test_the_text_of_a_number_is_read_as_in_a_run(server, tmp_path, mark, cells):
    table = table_of("income", cells + EMPTY)
    expected = loaded(tmp_path, table, "number_value", attribute_kinds={"income": "number"})
    assert expected.count(None) <= len(EMPTY) + 1
    for found in exported(server, read_number("income", PLAIN, mark), table):
        assert found == expected


def test_a_typed_number_is_not_taken_for_text_with_another_mark(server):
    table = table_of("income", [1.234, -1e-7, 1e20, None])
    for found in exported(server, read_number("income", PLAIN, ","), table):
        assert found == [1.234, -1e-7, 1e20, None]


def test_in_a_book_of_percentages_a_rate_may_be_one_or_a_fraction(server):
    reading = read_rate(read_number("annual_rate", PLAIN, "."), scale=0.01, usual_rate=0.14)
    table = table_of("annual_rate", ["14.3", "14.3%", "0.143", "3", None])
    for found in exported(server, reading, table):
        assert found == [0.143, 0.143, 0.143, 0.03, None]


def test_the_lenders_codes_stand_for_their_meanings(server):
    options = Options("applications", {}, {}, {"income": {"XX": None, "high": 900}})
    table = table_of("income", ["xx", " HIGH", "USD 5"])
    for found in exported(server, read_number("income", options, "."), table):
        assert found == [None, 900, 5]


def test_a_text_that_is_no_number_fails_and_names_its_column(server):
    query = f"select {read_number('income', PLAIN, '.')} from applications as applicants"
    table = table_of("income", ["12 or so"])
    with pytest.raises(psycopg.DataError, match="income is not a number: 12 or so"):
        query_postgres(server, query, table)
    with duckdb.connect() as engine, pytest.raises(duckdb.ConversionException, match="income is"):
        engine.register("applications", table).sql(query).fetchall()
