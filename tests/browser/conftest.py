import os
import shutil

import duckdb
import pytest
from filelock import FileLock

from payback.cli import main
from support.pages import MARKUP, Reader

# The example's words, made awkward. No figure that a headline shows is changed.
EDITS = [
    "update scorecard_points set bin = $markup where bin = 'permanent'",
    "update scorecard_points set bin = '0012.3450' where bin = 'temporary'",
    "update scorecard_points set segment = $markup where scorecard = 'default'",
    "update loan_points set bin = $markup where bin like 'permanent%'",
    "update protected_acceptance set group_name = $markup",
    "update input_problems set example = $markup",
    "update portfolio set band = $markup where band = 'permanent'",
    "update portfolio_vintages set band = $markup where band = 'permanent'",
    "update portfolio set attribute = $markup where attribute = 'channel'",
    "update account_outlook set account_id = $markup where is_watched",
    """
    update application_values set application_id = $markup, reasons = $markup
    where application_id = (select min(application_id) from application_values)
    """,
    # A kind of warning that the pages have never heard of.
    """
    insert into input_problems by name
    select 'statements' as input, 'all' as column_name, 'made_up' as problem, 'warning' as severity,
        'The months are made up.' as advice, 1500000 as amount_at_stake
    """,
    """
    insert into input_problems by name
    select 'loan_totals' as input, 'all' as column_name, 'timing_is_rebuilt' as problem,
        'warning' as severity, 'Every result by month is an estimate.' as advice
    """,
    # A second pricing scenario, so that its control has a choice.
    """
    insert into pricing_curve
    select * replace ('dear_funds' as scenario, monthly_rate + 0.01 as monthly_rate)
    from pricing_curve
    where scenario = 'book'
    """,
    # As on a book whose loans are all repaid by the control month.
    "update acceptance_curves set portfolio_return = null",
    # The longest that a survival table can be, under nine attributes' points.
    """
    insert into survival_tables
    select survival_tables.* replace (n as score_group)
    from survival_tables, range(1, 23) as groups (n)
    where score_group = 1 and (risk, model, n) not in (
        select (risk, model, score_group) from survival_tables
    )
    """,
    """
    insert into loan_points
    select loan_points.* replace (variable || ' ' || n as variable)
    from loan_points, range(2) as copies (n)
    """,
]


@pytest.fixture(scope="package")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        pytest.skip("chromium is not on PATH")
    pytest.importorskip("vl_convert", reason="the extra `charts` is not installed")
    playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(
            executable_path=path,
            chromium_sandbox=not is_root,
            args=["--disable-gpu", "--disable-quic"],
        )


@pytest.fixture
def visit(browser):
    """Opens a file, and fails the test on any error or any request that leaves its folder."""
    tab = browser.new_page(viewport={"width": 1280, "height": 800}, offline=True)
    faults, requests, folders = [], [], []
    tab.on("console", lambda said: said.type in ("error", "warning") and faults.append(said.text))
    tab.on("pageerror", lambda error: faults.append(str(error)))
    tab.on("request", lambda request: requests.append(request.url))

    def open_file(path, width=1280):
        folders.append(path.parent.as_uri())
        tab.set_viewport_size({"width": width, "height": 800})
        tab.goto(path.as_uri())
        return Reader(tab).wait()

    yield open_file
    tab.close()
    assert faults == []
    assert [url for url in requests if not url.startswith(("data:", *folders))] == []


@pytest.fixture(scope="package")
def report(browser, tmp_path_factory):
    """`report(run, edits)` draws a copy of the run's marts, once for all workers."""
    root = tmp_path_factory.getbasetemp()
    root = root.parent if "PYTEST_XDIST_WORKER" in os.environ else root

    def draw_once(run, edits=()):
        folder = root / f"report_{run.warehouse.parent.name}"
        with FileLock(folder.with_suffix(".lock")):
            if not (folder / "index.html").exists():
                folder.mkdir(exist_ok=True)
                copy = shutil.copy(run.warehouse / "marts.duckdb", folder)
                with duckdb.connect(copy) as marts:
                    for edit in edits:
                        marts.execute(edit, {"markup": MARKUP} if "$markup" in edit else None)
                assert main(["report", str(folder), "--marts", str(copy)]) == 0
        return folder

    return draw_once


@pytest.fixture(scope="package")
def full(report, example):
    return report(example, EDITS)
