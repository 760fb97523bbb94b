"""How the pages behave in Chromium. test_headlines.py holds their figures against the marts."""

import re

import pytest

from support.pages import MARKUP, printed

# Each page's controls on the example, and the charts that it shows at first.
PAGES = {
    "index.html": ([], 2),
    "data.html": ([], 0),
    "portfolio.html": (["attribute"], 4),
    "applicants.html": ([], 2),
    "accept.html": (["budget", "month", "term"], 2),
    "backtest.html": (["date", "budget"], 3),
    "outlook.html": (["scenario", "months"], 5),
    "provisions.html": (["scenario"], 2),
    "payback.html": (["term", "month"], 6),
    "scorecards.html": (["month", "rate"], 4),
    "price.html": (["scenario", "band"], 7),
    "loans.html": (["risk", "month"], 2),
    "validation.html": ([], 4),
}
BROKEN = re.compile(r"\b(None|nan|NaN|undefined|null)\b|\{[{%] (?!7)")
CHARTS = """
    [...document.querySelectorAll(".chart")].filter(chart => chart.checkVisibility()).map(chart => {
        const all = selector => [...chart.querySelectorAll(selector)];
        const texts = all("svg text[opacity='1']").map(text => text.getBoundingClientRect());
        return {
            widest: Math.max(...all(".main_marks").map(marks => marks.getBBox().width)),
            smallest: Math.min(...texts.map(text => text.height)),
        };
    })
"""


def assert_reads_well(page, charts=None):
    drawn = page.tab.evaluate(CHARTS)
    assert charts in (None, len(drawn))
    assert [each for each in drawn if each["widest"] < 5 or not 11 <= each["smallest"] < 30] == []
    assert page.tab.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert not BROKEN.search(page.answer + page.tab.inner_text(".answer"))


@pytest.mark.parametrize(("file_name", "expected"), PAGES.items())
def test_each_control_changes_the_answer_by_keyboard(visit, full, file_name, expected):
    page = visit(full / file_name)
    assert page.tab.locator("nav a[aria-current]").get_attribute("href") == file_name
    assert page.tab.locator("nav a").count() == len(PAGES)
    assert page.tab.inner_text(".simulated").startswith("Simulated data")
    assert "Every result by month is an estimate." in page.text
    assert_reads_well(page, expected[1])
    assert page.tab.locator(".absent:visible", has_text="cannot be shown").count() == 0
    assert page.tab.locator(".unmatched:visible").count() == 0
    page.tab.locator("nav a").last.focus()
    for name in expected[0]:
        # The pricing page answers for all offers, and its controls steer the sections below.
        part = "text" if file_name == "price.html" else "answer"
        before = getattr(page, part)
        page.tab.keyboard.press("Tab")
        assert page.tab.evaluate("document.activeElement.name") == name
        is_first = page.tab.evaluate("document.activeElement.selectedIndex == 0")
        page.tab.keyboard.press("End" if is_first else "Home")
        assert getattr(page.wait(), part) != before
        assert_reads_well(page)
    assert page.tab.locator("select").count() == len(expected[0])


def test_every_page_is_legible_on_a_phone(visit, full):
    for file_name, (_, charts) in PAGES.items():
        assert_reads_well(visit(full / file_name, width=360), charts)


def test_a_table_keeps_its_rows_name_and_its_main_figure_in_view_on_a_phone(visit, full):
    hidden = """
        [...document.querySelectorAll(".table:has(.main)")]
            .filter(table => table.checkVisibility())
            .map(table => {
                const [name, main] = ["td", "td.main"].map(
                    cell => table.querySelector(`tbody ${cell}`).getBoundingClientRect());
                return name.left < 0 || main.right > innerWidth || main.left < name.right - 1;
            })
    """
    for name in ("portfolio", "accept", "backtest", "outlook", "provisions"):
        page = visit(full / f"{name}.html", width=360)
        assert set(page.tab.evaluate(hidden)) == {False}, name


def test_a_choice_is_kept_in_the_address(visit, full):
    page = visit(full / "provisions.html")
    chosen = page.choose(scenario="downturn").answer
    page.tab.goto(page.tab.url)
    assert "downturn" in page.wait().answer
    assert page.answer == chosen


def test_a_tooltip_gives_formatted_figures(visit, full, example):
    owed = example.mart("book_history").groupby("month")["balance"].sum()
    page = visit(full / "index.html")
    page.tab.locator(".chart").first.locator(".hover_marks path").last.hover()
    said = f"{owed.index[-1]:%b %Y}\nOwed at the month’s end: {owed.iloc[-1]:,.0f}"
    assert page.tab.inner_text("#tooltip") == said


def test_a_lenders_text_stays_text(visit, full):
    for file_name in ("data.html", "loans.html", "provisions.html", "validation.html"):
        tab = visit(full / file_name).tab
        assert MARKUP in tab.locator("td").all_text_contents()
        assert tab.locator("img, td b").count() == 0
    assert any(MARKUP in each for each in tab.locator("summary").all_text_contents())
    assert "0012.3450" in tab.locator("td").all_text_contents()

    page = visit(full / "applicants.html")
    page.tab.fill(".finder input", MARKUP)
    assert page.tab.locator(".found dd").first.inner_text() == MARKUP
    assert page.tab.locator("img").count() == 0
    page = visit(full / "portfolio.html").choose(attribute=MARKUP)
    assert page.answer.startswith(f"By {MARKUP},")
    page.choose(attribute="contract")
    assert MARKUP in page.tab.locator(".legend li:visible").all_text_contents()
    page.tab.locator(".chart:visible").last.locator(".hover_marks path").nth(5).hover()
    assert MARKUP in page.tab.inner_text("#tooltip")
    assert page.tab.locator("img").count() == 0


def test_a_warning_of_a_new_kind_shows_on_every_page(full):
    for file_name in PAGES:
        assert "The months are made up." in (full / file_name).read_text()


def test_a_thin_book_gives_each_reason_once_and_no_empty_chart(visit, report, worked_example):
    thin = report(worked_example)
    for file_name in PAGES:
        page = visit(thin / file_name)
        assert_reads_well(page)
        assert not re.search(r"Simulated|\b30 months|[Mm]onth 30", page.text)
        reasons = page.tab.locator(".absent:visible").all_inner_texts()
        assert len(reasons) == len(set(reasons))
        assert not re.search(r"(?<![a-z_])(?!payback_)[a-z]+_[a-z]", " ".join(reasons))


def test_a_book_with_open_loans_shows_every_part_of_every_page(visit, report, auto_loans):
    for file_name in PAGES:
        page = visit(report(auto_loans) / file_name, width=360)
        assert_reads_well(page)
        assert page.tab.locator(".unmatched:visible").count() == 0


def test_a_book_without_cards_says_so_once(visit, report, personal_loans):
    page = visit(report(personal_loans) / "price.html")
    assert "the book has no credit cards" in page.answer
    assert page.tab.locator("section").count() == 1


def test_profit_is_called_discounted_only_where_it_is(visit, full, report, personal_loans):
    # The example has economics, and the real book has none.
    for file_name in ("payback.html", "validation.html"):
        assert "and discounted at the cost of capital" in visit(full / file_name).text
        # A warning on the data, which stands between the sections, may use the word too.
        sections = visit(report(personal_loans) / file_name).tab.locator("section")
        text = " ".join(sections.all_inner_texts())
        assert text.count("discounted") == text.count("It is not discounted") == 1


def test_a_note_says_which_models_left_an_attribute_out(visit, full):
    page = visit(full / "data.html")
    page.tab.get_by_text("Attributes left out of a model").click()
    models = {name: row[2] for row in page.rows("Notes") for name in row[1].split(", ")}
    # The example's cards have no amount, and its loans no limit.
    assert models["amount"].startswith("The scorecards (Time to profit")
    assert models["credit_limit"] == "The loan survival models"
    assert models["sex"] == "Every model"


def test_the_validation_report_leads_with_weak_points_and_contents(visit, report, personal_loans):
    [auc] = personal_loans.query("""
        from segment_comparison
        where (model, segment, sample, metric) = ('in_use', '60', 'holdout', 'auc')
    """)["value"]
    page = visit(report(personal_loans) / "validation.html")
    headings = page.tab.locator("h2").all_inner_texts()
    assert headings[:2] == ["Weak points", "Contents"]
    assert {"Loan models", "Loan points"} < set(headings)
    assert page.tab.locator(".contents a").all_inner_texts() == headings[:1] + headings[2:]
    assert auc < 0.6
    weak = dict(reversed(page.rows("Weak points")))
    assert f"{auc:.2f} on the holdout" in weak["Time to profit, term of 60 months"]
    assert "Scores shifted" in page.section("Weak points").inner_text()
    assert page.section("Loan points").locator("summary:visible").count() == 2
    page.tab.locator(".contents a", has_text="Sign-off").click()
    assert page.tab.inner_text(":target h2") == "Sign-off"


def test_the_survival_table_shows_the_marts_figures(visit, full, example):
    mart = example.query("""
        from survival_tables
        where risk = 'prepayment' and model = 'application' and score_group = 2
            and survival is not null
        order by month_on_book desc
    """).iloc[0]
    row = visit(full / "loans.html").choose(risk="prepayment").rows("survival table")[1]
    assert 100 * mart.survival == printed(row[-1])
    assert 100 * mart.incidence == printed(row[len(row) // 2])


@pytest.mark.parametrize("book", ["example", "personal_loans"])
def test_the_points_and_then_the_table_print_on_one_sheet(visit, full, report, request, book):
    folder = full if book == "example" else report(request.getfixturevalue(book))
    page = visit(folder / "loans.html")
    assert page.tab.locator("h2").all_inner_texts()[-2:] == [
        "An applicant’s points",
        "The survival table",
    ]
    assert len(page.rows("survival table")) >= 20
    assert len(page.rows("applicant’s points")) >= 40
    # The answer and its charts take the first sheet.
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", page.tab.pdf(format=paper))) == 2
