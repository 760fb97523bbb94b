"""The pages in Chromium: of the example, edited to be awkward, and of a book too small to score."""

import os
import re
import shutil

import duckdb
import pytest
from filelock import FileLock

from payback.cli import main

pytest.importorskip("dbt_charts", reason="the extra `charts` is not installed")

# Each page's title, and the charts that it has on the edited example.
PAGES = {
    "index.html": ("Is the data sound?", 2),
    "payback.html": ("When do customers pay back?", 6),
    "accept.html": ("Whom should we accept?", 4),
    "price.html": ("What rate should we charge?", 4),
    "loans.html": ("When do loans default or prepay?", 2),
    "validation.html": ("Can we trust the model?", 2),
}
# Sections of the worked example, and the skipped analysis whose reason each must give.
SKIPPED = {
    "payback.html": {"by score band": "time_to_profit", "funding forecast": "funding_forecast"},
    "accept.html": {"by acceptance rate": "acceptance_curves"},
    "price.html": {"pricing curve": "pricing_without_transactor_score"},
    "loans.html": {"survival table": "loan_default_application"},
    "validation.html": {"Alerts": "monitoring"},
}
MARKUP = "<img src=x onerror=alert(1)></td><b>&amp;</b> **bold** {{ 7 * 7 }} {a} it's"
EDITS = [
    "update scorecard_points set bin = $markup where bin = 'permanent'",
    "update scorecard_points set segment = $markup where scorecard = 'default'",
    "update loan_points set bin = $markup where bin like 'permanent%'",
    "update protected_acceptance set group_name = $markup",
    "update input_problems set example = $markup",
    "update scorecard_points set bin = '0012.3450' where bin = 'temporary'",
    # As on a book whose loans are all repaid by the control month.
    "update acceptance_curves set portfolio_return = null",
    # The longest that a survival table can be.
    """
    insert into survival_tables
    select survival_tables.* replace (n as score_group)
    from survival_tables, range(1, 23) as groups (n)
    where score_group = 1 and (risk, model, n) not in (
        select (risk, model, score_group) from survival_tables
    )
    """,
]


@pytest.fixture(scope="module")
def report(browser, tmp_path_factory):
    """`report(name, run, edits)` draws a copy of the run's marts, once for all workers."""
    root = tmp_path_factory.getbasetemp()
    root = root.parent if "PYTEST_XDIST_WORKER" in os.environ else root

    def draw_once(name, run, edits=()):
        folder = root / f"report_{name}"
        with FileLock(folder.with_suffix(".lock")), pytest.MonkeyPatch.context() as patch:
            if not folder.exists():
                folder.mkdir()
                shutil.copy(run.warehouse / "marts.duckdb", folder)
                with duckdb.connect(folder / "marts.duckdb") as marts:
                    for edit in edits:
                        marts.execute(edit, {"markup": MARKUP} if "$markup" in edit else None)
                patch.setenv("PAYBACK_WAREHOUSE", str(folder))
                assert main(["report", str(folder)]) == 0
        return folder

    return draw_once


@pytest.fixture(scope="module")
def full(report, example):
    return report("full", example, EDITS)


@pytest.fixture(scope="module")
def thin(report, worked_example):
    return report("thin", worked_example)


def section(tab, heading):
    return tab.locator("section").filter(has=tab.locator("h2", has_text=heading))


def rows(locator):
    return [text.split("\t") for text in locator.locator("tbody tr").all_inner_texts()]


def cells(tab):
    return tab.evaluate("[...document.querySelectorAll('td')].map(cell => cell.textContent)")


def assert_charts_are_drawn(tab):
    faulty = tab.evaluate("""
        [...document.querySelectorAll(".dbt-chart")].filter(chart =>
            chart.querySelectorAll(".role-axis-title text").length != 2
            || ![...chart.querySelectorAll(".role-mark > path")].some(m => m.getBBox().width > 20)
        ).map(chart => chart.id)
    """)
    assert faulty == []


def test_the_links_lead_to_six_simulated_pages_of_drawn_charts(visit, full):
    tab = visit(full / "index.html")
    for file_name, (question, charts) in PAGES.items():
        tab.locator("nav a", has_text=question).click()
        tab.wait_for_url(f"**/{file_name}")
        assert (tab.title(), tab.inner_text("h1")) == (question, question)
        assert tab.inner_text(".warning").startswith("Simulated data.")
        assert tab.locator(".dbt-chart").count() == charts
        assert_charts_are_drawn(tab)


def test_a_thin_book_shows_reasons_and_no_empty_chart(visit, thin, worked_example):
    reasons = worked_example.mart("analyses").set_index("analysis")["reason"]
    for file_name in PAGES:
        tab = visit(thin / file_name)
        assert "Horizon 6 months" in tab.inner_text(".run")
        assert not re.search(r"Simulated|\b30 months|[Mm]onth 30|\bnan\b", tab.inner_text("main"))
        assert_charts_are_drawn(tab)
        for heading, analysis in SKIPPED.get(file_name, {}).items():
            assert reasons[analysis] in section(tab, heading).inner_text()
            assert section(tab, heading).locator("figure").count() == 0


def test_a_lenders_text_stays_text(visit, full):
    for file_name in ("index.html", "loans.html", "validation.html"):
        tab = visit(full / file_name)
        assert MARKUP in cells(tab)
        assert tab.locator("img, td b").count() == 0
    assert MARKUP in section(tab, "Bins and points").locator("figcaption").nth(4).inner_text()
    assert "0012.3450" in cells(tab)


def test_the_acceptance_page_shows_the_marts_figures(visit, full, example):
    [mart] = example.query("""
        from acceptance_curves
        where scorecard = 'default' and control_month = 30 and acceptance_rate = 0.7
    """).itertuples()
    tab = visit(full / "accept.html")
    [row] = [row for row in rows(section(tab, "Cut-offs")) if row[:2] == ["70%", "Default"]]
    assert row[2] == f"{mart.cutoff_score:.0f}"
    assert row[4] == f"{mart.profit:,.0f} ({mart.profit_lower:,.0f} to {mart.profit_upper:,.0f})"
    assert row[6].startswith(f"{mart.average_balance_return:.1%}")
    assert "there is no portfolio return" in tab.inner_text("figcaption")
    points = tab.locator(".dbt-chart").first.locator("[aria-label]")
    labels = points.evaluate_all("all => all.map(each => each.getAttribute('aria-label'))")
    assert any("Default" in label and f"{int(mart.profit):,}" in label for label in labels)


def test_the_survival_table_shows_the_marts_figures(visit, full, example):
    mart = example.query("""
        from survival_tables
        where risk = 'default' and model = 'application' and score_group = 2
            and survival is not null
        order by month_on_book desc
    """).iloc[0]
    table = section(visit(full / "loans.html"), "survival table").locator("table").first
    row = rows(table)[1]
    assert table.locator("th").last.inner_text() == str(mart.month_on_book)
    assert row[-1] == f"{100 * mart.survival:.1f}"
    assert row[len(row) // 2] == f"{100 * mart.incidence:.1f}"


def test_the_longest_survival_table_prints_on_one_sheet(visit, full):
    tab = visit(full / "loans.html")
    assert len(rows(section(tab, "survival table"))) == 2 * 22
    section(tab, "survival table").evaluate("only => only.parentNode.replaceChildren(only)")
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", tab.pdf(format=paper))) == 1
