"""`payback report` and `payback serve`. What the pages show is tested in tests/browser."""

import os
import shutil
import sys
from http.client import HTTPConnection
from importlib.util import find_spec
from queue import Queue
from threading import Thread

import duckdb
import pytest

from payback.cli import main
from payback.cli.dashboards import Dashboards
from payback.report.errors import ReportError
from payback.report.pages import read_pages
from payback.report.server import PageServer
from support.runs import PROJECT

needs_charts = pytest.mark.skipif(
    find_spec("vl_convert") is None, reason="the extra `charts` is not installed"
)


@pytest.fixture
def warehouse(tmp_path, monkeypatch):
    monkeypatch.setenv("PAYBACK_WAREHOUSE", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("command", ["report", "serve"])
def test_without_the_extra_the_error_says_how_to_install_it(command, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "vl_convert", None)
    assert main([command]) == 1
    assert "dbt-payback[charts]" in capsys.readouterr().err


@needs_charts
@pytest.mark.parametrize("command", ["report", "serve"])
def test_without_marts_the_error_says_to_build_them(command, warehouse, capsys):
    assert main([command]) == 1
    assert f"No marts are published at {warehouse}" in capsys.readouterr().err


@needs_charts
def test_a_missing_mart_fails_and_leaves_the_last_report(warehouse, worked_example, capsys):
    shutil.copy(worked_example.warehouse / "marts.duckdb", warehouse)
    with duckdb.connect(warehouse / "marts.duckdb") as marts:
        marts.execute("drop table reconciliation")
    (warehouse / "report").mkdir()
    (warehouse / "report" / "index.html").write_text("the last report")
    assert main(["report"]) == 1
    assert "reconciliation" in capsys.readouterr().err
    assert [path.read_text() for path in (warehouse / "report").iterdir()] == ["the last report"]


@needs_charts
def test_the_monthly_runs_marts_are_drawn_if_named_or_alone(warehouse, capsys):
    full, monthly = warehouse / "marts.duckdb", warehouse / "marts_monthly.duckdb"
    monthly.touch()
    assert Dashboards().marts == monthly
    full.touch()
    os.utime(monthly, (0, 0))
    assert (Dashboards().marts, capsys.readouterr().out) == (full, "")
    os.utime(monthly, (2**32, 2**32))
    assert Dashboards().marts == full
    assert f"--marts {monthly}" in capsys.readouterr().out
    assert Dashboards(monthly).marts == monthly


def test_sections_name_only_analyses_that_exist(example):
    pages = read_pages(PROJECT / "charts")
    named = {name for page in pages for each in page.sections for name in each.analyses}
    assert named - set(example.mart("analyses")["analysis"]) == set()


@needs_charts
def test_a_chart_that_cannot_be_drawn_fails_the_page(tmp_path, worked_example):
    from payback.report.site import render_pages

    charts = shutil.copytree(PROJECT / "charts", tmp_path / "charts")
    board = charts / "home" / "calendar.yml"
    board.write_text(board.read_text().replace("select month, sum", "select nothing, sum"))
    with pytest.raises(ReportError, match=r"home/calendar\.yml cannot be drawn"):
        render_pages(charts, worked_example.warehouse / "marts.duckdb", ["index.html"])


def get(server, path, **headers):
    connection = HTTPConnection("127.0.0.1", server.server_port, timeout=120)
    connection.request("GET", path, headers=headers)
    response = connection.getresponse()
    return response.status, response.read().decode()


@pytest.fixture
def served(warehouse, worked_example, monkeypatch):
    """The server that `payback serve` starts, in a thread."""
    shutil.copy(worked_example.warehouse / "marts.duckdb", warehouse)
    servers = Queue()
    monkeypatch.setattr(PageServer, "service_actions", lambda server: servers.put(server))
    command = Thread(target=main, args=[["serve", "--port", "0"]], daemon=True)
    command.start()
    server = servers.get(timeout=60)
    yield server
    server.shutdown()
    command.join()


@needs_charts
def test_the_server_holds_no_lock_and_shows_the_latest_marts(served, warehouse):
    assert "<h1>What rate should I charge?</h1>" in get(served, "/price.html")[1]
    # Opening it to write would fail if the server still had it open.
    with duckdb.connect(warehouse / "marts.duckdb") as marts:
        marts.execute("update analyses set reason = 'a <new> reason'")
    assert "a &lt;new&gt; reason" in get(served, "/price.html")[1]


@needs_charts
def test_the_server_gives_only_the_pages_and_only_to_this_machine(served, capsys):
    assert served.server_address[0] == "127.0.0.1"
    assert get(served, "/marts.duckdb")[0] == 404
    assert get(served, "/price.html", Host="elsewhere.invalid")[0] == 403
    assert main(["serve", "--port", str(served.server_port)]) == 1
    assert "Try --port 0" in capsys.readouterr().err
