"""The files that a run opens, and what it says when it cannot."""

import shutil
import subprocess
import sys
from types import SimpleNamespace

import duckdb
import pytest
from dbt_common.exceptions import DbtRuntimeError

from payback import paths, publishing


@pytest.fixture
def start():
    def start_plugin(path):
        plugin = publishing.Plugin("payback.publishing", {})
        credentials = SimpleNamespace(path=str(path), attach=None, retries=None)
        plugin.update_connection_config(credentials, {})
        return plugin

    return start_plugin


def save(path, table):
    with duckdb.connect(path) as database:
        database.execute(f"create table {table} as select 1 as one")


def test_a_tilde_in_the_profile_is_the_home_folder(start, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.chdir(tmp_path)
    assert start("~/lake/build.duckdb").folder == tmp_path / "home" / "lake"
    assert not (tmp_path / "~").exists()


def test_the_working_folder_wins_over_the_projects(tmp_path, monkeypatch):
    for folder in ("here/both", "project/both", "project/only"):
        (tmp_path / folder).mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "here")
    monkeypatch.setattr(paths, "project_folder", lambda: tmp_path / "project")
    assert paths.located("both").resolve() == tmp_path / "here" / "both"
    assert paths.located("only") == tmp_path / "project" / "only"


@pytest.mark.parametrize("kept_bytes", [3, 5000])
def test_a_damaged_build_is_named_with_its_remedy(start, tmp_path, kept_bytes):
    save(build := tmp_path / "build.duckdb", "anything")
    build.write_bytes(build.read_bytes()[:kept_bytes] + b"junk" * 5000)
    with pytest.raises(DbtRuntimeError, match=r"is damaged\. Move it"):
        start(build)


def test_a_second_run_is_told_to_wait(start, tmp_path):
    hold = "import duckdb, sys; held = duckdb.connect(sys.argv[1]); print(flush=True); input()"
    command = [sys.executable, "-c", hold, tmp_path / "build.duckdb"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as first:
        first.stdout.readline()
        with pytest.raises(DbtRuntimeError, match=f"in use by another run .*PID {first.pid}"):
            start(tmp_path / "build.duckdb")
        first.communicate(b"\n")


def test_a_full_disk_is_named(start, tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: SimpleNamespace(free=0))
    with pytest.raises(DbtRuntimeError, match=r"is full\. Free some space"):
        start(tmp_path / "build.duckdb")
