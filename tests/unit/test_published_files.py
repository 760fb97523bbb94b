"""Payback replaces only a file that shows that Payback published it."""

import os
import subprocess
import sys

import duckdb
import pytest

from payback.published import MARK, latest, place_for

# As both releases published it.
PUBLISHED = """
    create table run_settings as select 'payback_book' as setting, 'example' as value;
    comment on table run_settings is 'One row per setting.';
    create table customer_months as select 1 as customer_id;
    comment on table customer_months is 'One row per customer and month.';
"""
LENDERS = {
    "tables": "create table orders as select 1 as one",
    "only views": "create view orders as select 1 as one",
    "only macros": "create macro twice(x) as 2 * x",
    "nothing yet": "select 1",
    "a mart's name": "create table customer_months as select 1 as one",
    "its own settings": """
        create table run_settings as select 'region' as setting;
        comment on table run_settings is 'Ours.'
    """,
    "other settings": "create table run_settings (a int); comment on table run_settings is 'Ours.'",
    "copies of marts": "create table run_settings as select 'payback_book' as setting",
    "a table added": PUBLISHED + "create table notes (a int); comment on table notes is 'Ours.'",
    "a view added": PUBLISHED + "create view mine as from customer_months",
    "a schema added": PUBLISHED + "create schema own; create table own.portfolio (a int)",
}


def save(path, sql):
    with duckdb.connect(path) as database:
        database.execute(sql)
    return path


def assert_passed_over(path, cause=""):
    place, said = place_for(path)
    assert place == path.with_name(f"payback_{path.name}")
    assert len(said) == 1
    assert said[0].startswith(f"{path.name} {cause}")


@pytest.mark.parametrize("name", ["marts.duckdb", "marts_monthly.duckdb"])
@pytest.mark.parametrize("content", LENDERS)
def test_a_lenders_database_is_left_alone(tmp_path, name, content):
    before = save(tmp_path / name, LENDERS[content]).read_bytes()
    assert_passed_over(tmp_path / name)
    assert (tmp_path / name).read_bytes() == before


@pytest.mark.parametrize("content", [b"", b"a,b\n1,2\n", b"SQLite format 3\0" + bytes(5000)])
def test_a_file_that_is_no_duckdb_database_is_left_alone(tmp_path, content):
    (path := tmp_path / "marts.duckdb").write_bytes(content)
    assert_passed_over(path)
    assert path.read_bytes() == content


def test_a_folder_a_dead_link_and_a_lone_log_are_left_alone(tmp_path):
    (tmp_path / "folder.duckdb").mkdir()
    (tmp_path / "link.duckdb").symlink_to(tmp_path / "unmounted")
    (tmp_path / "log.duckdb.wal").write_text("changes")
    for name in ("folder", "link", "log"):
        assert_passed_over(tmp_path / f"{name}.duckdb")


@pytest.mark.parametrize("content", [LENDERS["tables"], PUBLISHED])
def test_a_database_that_is_open_for_writing_is_left_alone(tmp_path, content):
    path = save(tmp_path / "marts.duckdb", content)
    hold = "import duckdb, sys; held = duckdb.connect(sys.argv[1]); print(flush=True); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", hold, path], **pipes) as writer:
        writer.stdout.readline()
        assert_passed_over(path, "is open for writing")
        writer.communicate(b"\n")


def test_the_database_that_the_run_builds_in_is_left_alone(tmp_path):
    with duckdb.connect(path := save(tmp_path / "marts.duckdb", PUBLISHED)):
        assert_passed_over(path, "is open for writing")


@pytest.mark.parametrize(
    "content", [PUBLISHED, f"{PUBLISHED} drop table run_settings; create schema {MARK}"]
)
def test_a_published_file_is_replaced(tmp_path, content):
    path = save(tmp_path / "lender's marts.duckdb", content)
    assert place_for(path) == (path, [])


def test_the_second_name_may_be_a_lenders_too(tmp_path):
    for name in ("marts", "payback_marts"):
        save(tmp_path / f"{name}.duckdb", LENDERS["tables"])
    assert place_for(tmp_path / "marts.duckdb")[0].name == "payback_payback_marts.duckdb"


@pytest.mark.parametrize("first", [LENDERS["tables"], PUBLISHED])
def test_the_commands_read_the_file_that_was_published_last(tmp_path, first):
    os.utime(wanted := save(tmp_path / "marts.duckdb", first), (0, 0))
    assert latest(wanted) == wanted
    second = save(tmp_path / "payback_marts.duckdb", PUBLISHED)
    assert latest(wanted) == second
