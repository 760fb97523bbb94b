"""`payback publish`, on small files of marts and a real PostgreSQL."""

import os
import subprocess
import sys
import time
from decimal import Decimal
from pathlib import Path

import duckdb
import pytest

from payback.cli import main
from payback.destinations import schema
from payback.inputs.sql import identifier, literal
from support.postgres import PASSWORD, address, connect, postgres_server

PAYBACK = str(Path(sys.executable).with_name("payback"))
HOSTILE = """x"'); drop table t; -- $1 %s \\ é"""
LONG = "é" * 40


def marts(folder, version, rows=3, more="", names=("account_summary", "portfolio")):
    """Two marts, whose every row has the version."""
    with duckdb.connect(path := folder / f"{version}.duckdb") as file:
        for name in names:
            file.execute(f"""
                create table {name} as
                select {version} as version, range as place, 0.1::double as share,
                    date '2024-01-31' as day,
                    0.25::decimal(3, 2) as rate, {literal(HOSTILE)} as {identifier(HOSTILE)},
                    'a' as "{LONG}a", null::text as "{LONG}b" {more}
                from range({rows});
                comment on table {name} is 'A mart.';
                comment on column {name}.{identifier(HOSTILE)} is {literal(HOSTILE)}
            """)
        file.execute("create table own_notes as select 1")
    return ["--marts", str(path)]


@pytest.fixture(scope="module")
def running():
    with postgres_server() as server:
        yield server


@pytest.fixture
def server(running, monkeypatch):
    monkeypatch.setenv("PAYBACK_PUBLISH_URL", address(running))
    running.execute("drop schema if exists bi cascade")
    return running


def versions(session):
    both = "select version from bi.portfolio union select version from bi.account_summary"
    return [version for (version,) in session.execute(both)]


def test_hostile_names_and_values_stay_text_with_their_types(server, tmp_path):
    assert main(["publish", f"postgres:{HOSTILE}", *marts(tmp_path, 1)]) == 0
    table = f"{identifier(HOSTILE)}.portfolio"
    found = server.execute(f"select * from {table} order by place".encode(), None)
    first = found.fetchone()
    assert (*first[:3], str(first[3]), *first[4:]) == (
        1,
        0,
        0.1,
        "2024-01-31",
        Decimal("0.25"),
        HOSTILE,
        "a",
        None,
    )
    assert found.description[5].name == HOSTILE
    described = "select col_description(%s::regclass, %s)"
    assert server.execute(described, [table, 6]).fetchone() == (HOSTILE,)
    assert server.execute(described, [table, 8]).fetchone()[0].endswith(f"{LONG}b.")
    assert server.execute(
        "select count(*) from pg_class where relname = 'own_notes'"
    ).fetchone() == (0,)


def test_views_grants_and_other_tables_survive_new_rows_and_columns(server, tmp_path):
    assert main(["publish", "postgres:bi", *marts(tmp_path, 1, more=", 1 as gone")]) == 0
    server.execute("""
        create view bi.mine as select version, gone from bi.portfolio;
        create table bi.copy (like bi.portfolio including all);
        insert into bi.copy select * from bi.portfolio;
        grant select on bi.portfolio to public
    """)
    later = marts(tmp_path, 2, rows=1, more=", true as added", names=["portfolio"])
    assert main(["publish", "postgres:bi", *later]) == 0
    assert server.execute("select * from bi.mine").fetchall() == [(2, None)]
    assert versions(server) == [2]
    assert server.execute("select count(*) from bi.copy").fetchone() == (3,)
    granted = "select has_table_privilege('public', 'bi.portfolio', 'select')"
    assert server.execute(granted).fetchone() == (True,)


def test_a_users_table_of_a_marts_name_stops_it(server, tmp_path, capsys):
    server.execute("create schema bi; create table bi.portfolio as select 7 as own")
    assert main(["publish", "postgres:bi", *marts(tmp_path, 1)]) == 1
    assert "bi.portfolio was not published by Payback" in capsys.readouterr().err
    assert server.execute("select * from bi.portfolio").fetchall() == [(7,)]
    assert server.execute("select to_regclass('bi.account_summary')").fetchone() == (None,)


def test_a_long_reader_keeps_the_old_marts_and_holds_up_only_new_columns(
    server, tmp_path, capsys, monkeypatch
):
    monkeypatch.setattr(schema, "_WAIT_SECONDS", 1)
    assert main(["publish", "postgres:bi", *marts(tmp_path, 1)]) == 0
    with connect(server.info.host, server.info.port) as reader:
        reader.execute("begin isolation level repeatable read; select * from bi.portfolio")
        assert main(["publish", "postgres:bi", *marts(tmp_path, 2)]) == 0
        assert main(["publish", "postgres:bi", *marts(tmp_path, 3, more=", 1 as added")]) == 1
        assert "The last marts are whole. Publish again" in capsys.readouterr().err
        assert reader.execute(
            "select count(*), max(version) from bi.account_summary"
        ).fetchone() == (3, 1)
    assert versions(server) == [2]


@pytest.mark.parametrize("mishap", ["killed", "cut off"])
def test_a_publication_that_breaks_off_leaves_the_last_marts(server, tmp_path, mishap):
    assert main(["publish", "postgres:bi", *marts(tmp_path, 1)]) == 0
    waiting = "select pid from pg_stat_activity where wait_event_type = 'Lock'"
    with connect(server.info.host, server.info.port) as blocker:
        # The first mart has its new rows by the time that it waits to describe the second.
        blocker.execute("begin; lock bi.portfolio in share update exclusive mode")
        command = [PAYBACK, "publish", "postgres:bi", *marts(tmp_path, 2)]
        process = subprocess.Popen(command, stderr=subprocess.PIPE, text=True)
        while not (found := server.execute(waiting).fetchall()):
            assert process.poll() is None
            time.sleep(0.05)
        assert versions(server) == [1]
        if mishap == "killed":
            process.kill()
        else:
            server.execute("select pg_terminate_backend(%s)", found[0])
        said = process.communicate()[1]
    assert process.returncode != 0
    assert versions(server) == [1]
    if mishap == "cut off":
        assert "holds one whole publication" in said
        assert len(said.splitlines()) == 1
    assert main(["publish", "postgres:bi", *marts(tmp_path, 3)]) == 0
    assert versions(server) == [3]


@pytest.mark.parametrize("password", ["wrong-9d2e", "wrong%zz9d2e", "wrong 9d2e%"])
def test_no_error_repeats_a_password(server, tmp_path, capsys, monkeypatch, password):
    monkeypatch.setenv("PAYBACK_PUBLISH_URL", address(server, password))
    given = marts(tmp_path, 1)
    assert main(["publish", "postgres:bi", *given]) == 1
    assert main(["publish", address(server), *given]) == 1
    said = capsys.readouterr().err
    assert said.count("PAYBACK_PUBLISH_URL") == 2
    assert "9d2e" not in said
    assert PASSWORD not in said


def in_folder(folder):
    files = sorted(path.name for path in folder.glob("*.parquet"))
    return files, duckdb.sql(f"select distinct version from '{folder}/*.parquet'").fetchall()


def test_a_folder_changes_whole_and_keeps_what_is_not_paybacks(tmp_path, capsys):
    (folder := tmp_path / "out").mkdir()
    (folder / "notes.txt").write_text("mine")
    assert main(["publish", str(folder), *marts(tmp_path, 1)]) == 0
    assert in_folder(folder) == (["account_summary.parquet", "portfolio.parquet"], [(1,)])
    for version in (2, 3):
        assert main(["publish", str(folder), *marts(tmp_path, version, names=["portfolio"])]) == 0
    assert in_folder(folder) == (["portfolio.parquet"], [(3,)])
    assert len(list(folder.glob(".payback/publication-*"))) == 2

    (folder / "account_summary.parquet").write_text("mine")
    assert main(["publish", str(folder), *marts(tmp_path, 4)]) == 1
    assert "account_summary.parquet was not published by Payback" in capsys.readouterr().err
    assert {(folder / name).read_text() for name in ("notes.txt", "account_summary.parquet")} == {
        "mine"
    }


def test_a_folder_is_whole_after_a_kill_or_a_full_disk(tmp_path, capsys, monkeypatch):
    folder = tmp_path / "out"
    assert main(["publish", str(folder), *marts(tmp_path, 1)]) == 0
    dying = "import os, sys; from payback.cli import main; "
    dying += "os.fsync = lambda _: os._exit(9); main(sys.argv[1:])"
    command = [sys.executable, "-c", dying, "publish", str(folder), *marts(tmp_path, 2)]
    assert subprocess.run(command).returncode == 9
    assert in_folder(folder)[1] == [(1,)]

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    assert main(["publish", str(folder), *marts(tmp_path, 3)]) == 1
    assert "the last marts are whole: [Errno 28] No space left" in capsys.readouterr().err
    assert in_folder(folder)[1] == [(1,)]
    assert len(list(folder.glob(".payback/publication-*"))) == 1
