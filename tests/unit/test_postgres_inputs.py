"""Copying inputs out of a real PostgreSQL."""

from decimal import Decimal

import duckdb
import pytest

from payback.postgres import PostgresError, snapshot
from support.postgres import address, postgres_server


@pytest.fixture(scope="module")
def server():
    with postgres_server() as server, pytest.MonkeyPatch.context() as patch:
        patch.setenv("PAYBACK_SOURCE_URL", address(server))
        server.execute('create table "It\'s a Table" as select 1 as one')
        yield server


def copied(folder, **queries):
    paths = snapshot.take_snapshot(
        {n: f"postgres:{q}" for n, q in queries.items()}, folder / "copy"
    )
    return [duckdb.read_parquet(str(paths[name])).fetchall() for name in queries]


def test_every_type_keeps_its_value(server, tmp_path):
    server.execute("create type kind as enum ('card'); create domain cents as numeric(9, 2)")
    query = """
        select 1.234::numeric as "a ""b", 12345678901234567891::numeric as id,
            1234567890123456.78 as large, 1 / 3.0 as third, 'NaN'::numeric as nan,
            12.5::money as money, 2.5::cents as cents, 'card'::kind as kind, '007'::char(5) as code,
            '00000000-0000-0000-0000-00000000000a'::uuid as key, true as flag, 0.14::real as rate;
    """
    [[row]] = copied(tmp_path, accounts=query)
    assert row[:7] == (
        1.234,
        12345678901234567891,
        Decimal("1234567890123456.78"),
        1 / 3,
        None,
        12.5,
        2.5,
    )
    assert row[7:] == ("card", "007", "00000000-0000-0000-0000-00000000000a", True, 0.14)


def test_a_time_with_a_zone_falls_on_the_day_that_the_database_shows(server, tmp_path, monkeypatch):
    monkeypatch.setenv("PGTZ", "Asia/Tokyo")
    [[(found,)]] = copied(tmp_path, accounts="select timestamptz '2024-02-01 00:00+09' as opened")
    assert str(found) == "2024-02-01 00:00:00"


def test_all_inputs_are_read_at_one_instant(server, tmp_path, monkeypatch):
    server.execute("create table moving as select 1 as one")
    stream = snapshot._stream

    def then_post(*arguments):
        columns = stream(*arguments)
        server.execute("insert into moving values (2)")
        return columns

    monkeypatch.setattr(snapshot, "_stream", then_post)
    assert copied(tmp_path, accounts="moving", statements=" public.moving") == [[(1,)], [(1,)]]


def test_a_quoted_table_and_a_query_without_rows(server, tmp_path):
    found = copied(
        tmp_path, accounts='"It\'s a Table"', statements="select 1.5 as one where false -- none"
    )
    assert found == [[(1,)], []]


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("nowhere", 'relation "nowhere" does not exist'),
        ("select nextval('counter')", "read-only transaction"),
        ("select 1 as a, 2 as a", "two columns of one name"),
        ("select 1 / (n - 200000) from generate_series(1, 200000) as n", "division by zero"),
    ],
)
def test_a_query_that_fails_is_named_with_its_cause(server, tmp_path, query, cause):
    server.execute("create sequence if not exists counter")
    with pytest.raises(PostgresError, match=f"payback_accounts .*{cause}"):
        copied(tmp_path, accounts=query)
    assert list((tmp_path / "copy").iterdir()) == []
