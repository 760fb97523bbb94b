"""Each page's headline figures, against the marts by queries that are not the page's own."""

import re

import numpy as np
import pytest
from lifelines import KaplanMeierFitter

from support.pages import printed


@pytest.fixture
def book(request, report, full):
    """A run, and the folder of its pages."""
    run = request.getfixturevalue(request.param)
    return run, full if request.param == "example" else report(run)


def on(*books):
    return pytest.mark.parametrize("book", books, indirect=True)


def one(run, sql):
    return next(run.query(sql).itertuples())


@on("example", "personal_loans", "auto_loans")
def test_home(visit, book):
    run, folder = book
    totals = run.mart("reconciliation").set_index("measure")["input_total"]
    months = run.mart("book_history").groupby("month")["profit"].sum()
    page = visit(folder / "index.html")
    assert totals["closing_balance"] == page.figure("Owed now")
    assert totals["profit"] + totals["overheads"] == page.figure("Profit so far")
    assert totals["written_off"] == page.figure("Written off")
    assert months.iloc[-1] == page.figure("Profit last month")
    quoted = page.tab.locator("article p").all_inner_texts()
    links = [each.get_attribute("href") for each in page.tab.locator("article a").all()]
    assert len(links) == 7
    assert quoted == [visit(folder / link).answer for link in links]


@on("example", "level")
def test_the_last_lines_the_pages_and_the_marts_agree(visit, book):
    run, folder = book
    whole = one(run, "from portfolio where is_total")
    year = run.mart("budget").query("scenario == 'base' and months_ahead <= 12")
    for name, label, amount in [
        ("index", "Owed now", whole.balance),
        ("index", "Profit so far", whole.profit),
        ("portfolio", "Lifetime value", whole.lifetime_value),
        ("outlook", "Profit", year["profit"].sum()),
        ("outlook", "New lending", year["new_lending"].sum()),
        ("outlook", "Need for funds", year["funding_need"].sum()),
        ("provisions", "Provision", whole.provision),
    ]:
        assert amount == visit(folder / f"{name}.html").figure(label), label
        assert re.search(rf"Payback: [^?]*\?.* -?{abs(amount):,.0f}[ .,]", run.output), label
    lines = {row[0]: row[1] for row in visit(folder / "outlook.html").rows("The profit and loss")}
    assert year["profit"].sum() == printed(lines["Profit"])
    assert year["interest"].sum() == printed(lines["Interest"])


@on("auto_loans")
def test_data(visit, book):
    run, folder = book
    warnings = run.mart("input_problems").query("severity == 'warning' and input != 'backtests'")
    page = visit(folder / "data.html")
    assert warnings["problem"].nunique() == page.figure("Warnings")
    assert warnings["amount_at_stake"].max() == page.figure("Most at stake")
    assert len(page.rows("Warnings")) == len(warnings) > 5


@on("personal_loans")
@pytest.mark.parametrize("attribute", ["grade", "purpose"])
def test_portfolio(visit, book, attribute):
    run, folder = book
    accounts = run.query("from account_summary")
    profits = accounts.groupby(attribute)["profit"].sum()
    page = visit(folder / "portfolio.html").choose(attribute=attribute)
    assert profits.max() == page.figure(f"Profit in {profits.idxmax()}")
    assert accounts["realised_value"].sum() == page.figure("The book’s value")
    worst = one(run, "from portfolio order by lifetime_value limit 1")
    assert -worst.lifetime_value == printed(page.answer.split("loses most")[1].split(": ")[-1])
    *rows, whole = page.rows("Group by group")
    assert profits.to_dict() == {row[0]: printed(row[4]) for row in rows}
    assert profits.sum() == printed(whole[4])


@on("example")
def test_applicants(visit, book):
    run, folder = book
    values = run.mart("application_values")
    accepted = values.query("decision == 'accept'")
    page = visit(folder / "applicants.html")
    assert f"accepts {len(accepted):,} of {len(values):,} applications" in page.answer
    assert accepted["expected_value"].sum() == page.figure("Expected value")

    offers = run.mart("application_offers").query("is_recommended and offer == 'higher_rate'")
    declined = values.query("decision == 'decline'")
    countered = declined.merge(offers, on="application_id", suffixes=("", "_offered")).iloc[0]
    assert len(page.rows("The declined")) == len(declined)
    for own in (values.iloc[-1], countered):
        page.tab.fill(".finder input", own.application_id)
        found = dict(
            zip(
                *(page.tab.locator(f".found {tag}").all_inner_texts() for tag in ("dt", "dd")),
                strict=True,
            )
        )
        assert found["Decision"].startswith(own.decision.capitalize())
        assert found["Applied for"].endswith(f" at {own.annual_rate:.2%}")
        assert found["Break-even rate"] == f"{own.break_even_rate:.1%}"
    assert values.iloc[-1]["product"] == "instalment"
    assert found["Counter-offer"].endswith(f" at {countered.annual_rate_offered:.2%}")
    assert found["What counts against it"].startswith("The ")


@on("example", "personal_loans")
def test_the_policy_against_today(visit, book):
    run, folder = book
    page = visit(folder / "accept.html")
    policy = one(run, "from policies where policy = 'recommended'")
    assert page.answer.startswith(re.split("[.:]", policy.advice)[0])
    assert policy.value_change == page.figure("Change in expected value")
    assert policy.backtest_gain_in_money == page.figure("In the backtest")
    assert ("is expected to earn" in page.answer) == policy.advice.startswith("Adopt")
    terms = run.mart("policy_swaps").query("rival == 'today' and attribute == 'term_months'")
    assert len(terms) > 1
    for term in terms.itertuples():
        page.choose(term=term.group_name)
        assert -term.value_out == page.figure("Change in expected value")
        assert -term.lent_out == page.figure("Change in lending")
    tight = one(run, "from policy_frontier where budget_share = 0.6")
    page.choose(term="all", budget="budget 0.6")
    assert tight.value_change == page.figure("Change in expected value")
    assert tight.loss_change == page.figure("Change in expected loss")
    swaps = run.query("from frontier_swaps where budget_share = 0.6 and attribute = 'term_months'")
    shown = [row for row in page.rows("Whom the rule turns away") if row[0].startswith("Term")]
    swaps = swaps.sort_values("group_order")
    assert swaps["impact_ratio"].tolist() == [printed(row[-1]) for row in shown]
    assert swaps["lent_out"].sum() == pytest.approx(-tight.lent_change)


@on("example")
def test_the_policy_at_a_month_and_for_a_term(visit, book):
    run, folder = book
    rule = one(run, "from policy_frontier where budget_share = 0.7")
    hurdle = (1 + run.mart("value_assumptions")["hurdle_rate"][0]) ** (1 / 12) - 1
    months = run.query(f"""
        select customer_months.*
        from customer_months
        inner join customer_outcomes using (customer_id)
        inner join account_values on account_id = first_account_id
        inner join account_summary using (account_id)
        where month_on_book <= 18 and cohort_months >= 18 and cumulative_profit is not null
            and term_months = 24 and value_per_unit < {rule.cutoff}
        qualify count(*) over (partition by customer_months.customer_id) = 18
        order by customer_months.customer_id, month_on_book
    """)
    opening = months.groupby("customer_id")["balance"].shift(fill_value=0)
    earned = months.eval("variable_contribution - written_off + recovered") - hurdle * opening
    given_up = (earned / (1 + hurdle) ** (months["month_on_book"] - 1)).sum()
    page = visit(folder / "accept.html").choose(budget="budget 0.7", term=24, month=18)
    assert -given_up == page.figure("Looking back, by month 18")


@on("example", "personal_loans")
def test_backtest(visit, book):
    run, folder = book
    tests = run.mart("backtests").query("ranking == 'value' and as_of == as_of.max()")
    tests = tests.set_index("budget_share")
    page = visit(folder / "backtest.html").choose(budget="0.5")
    gain = tests["realised_value"].iloc[0] - 0.5 * tests["realised_value"].iloc[-1]
    assert gain == page.figure("Gain over no model")
    assert tests["gain"].iloc[0] == page.figure("As a multiple")
    assert page.answer.startswith("Yes.") == (tests["gain_in_money_lower"].iloc[0] > 0)


@on("example", "auto_loans")
def test_outlook_and_provisions(visit, book):
    run, folder = book
    within = "scenario == 'downturn' and months_ahead <= 6"
    months, budget = (run.mart(name).query(within) for name in ("book_projection", "budget"))
    page = visit(folder / "outlook.html").choose(scenario="downturn", months=6)
    assert months["payments"].sum() == page.figure("Payments")
    assert months["written_off"].sum() == page.figure("Write-offs")
    assert budget["new_lending"].sum() == page.figure("New lending")

    accounts = run.mart("account_outlook")
    page = visit(folder / "provisions.html")
    assert accounts["provision"].sum() == page.figure("Provision")
    assert accounts["cecl_allowance"].sum() == page.figure("Allowance")
    assert accounts.query("stage == 2")["balance"].sum() == page.figure("Owed at raised risk")
    assert accounts["loss_change"].max() == printed(page.rows("watch list")[0][-1])
    downturn = run.mart("provisions").query("scenario == 'downturn'")
    assert downturn["provision"].sum() == page.choose(scenario="downturn").figure("Provision")


@on("example", "personal_loans")
def test_payback(visit, book):
    run, folder = book
    customers = run.query("""
        select months_at_risk, time_to_profit is not null as has_paid_back, term_months
        from customer_outcomes inner join account_summary on account_id = first_account_id
        where months_at_risk is not null
    """)
    page = visit(folder / "payback.html")
    for term, month, some in [
        ("all", 30, customers),
        (36, 24, customers.query("term_months == 36")),
    ]:
        curve = KaplanMeierFitter().fit(some["months_at_risk"], some["has_paid_back"])
        page.choose(term=term, month=month)
        assert 1 - curve.predict(month) == page.figure(f"Covered by month {month}")


@on("example")
def test_scorecards(visit, book):
    run, folder = book
    curves = run.query("from acceptance_curves where control_month = 24 and acceptance_rate = 0.8")
    page = visit(folder / "scorecards.html").choose(month=24, rate="0.80")
    assert curves["profit"].max() == page.figure("Profit by month 24")
    assert "The amounts are for the holdout alone" in page.text
    [mart] = curves.query("scorecard == 'default'").itertuples()
    [row] = [row for row in page.rows("Cut-offs") if row[0] == "Default"]
    assert (mart.cutoff_score, mart.profit) == (printed(row[1]), printed(row[3]))
    assert "Defaulted in the first 12 months" in page.section("Cut-offs").inner_text()


@on("example")
def test_price(visit, book):
    run, folder = book
    curve = run.mart("pricing_curve").query(
        "scenario == 'book' and model == 'with_transactor_score'"
    )
    best = curve.loc[curve["expected_profit"].idxmax()]
    page = visit(folder / "price.html")
    card = run.mart("rate_card").dropna(subset="recommended_rate")
    assert np.average(card["gain"], weights=card["offers"]) == page.figure("Gain for each offer")
    assert len(page.rows("The rate card")) == len(run.mart("rate_card"))
    cards = page.section("Cards at one rate").inner_text()
    assert float(best.monthly_rate) == printed(cards.split("Best monthly rate")[1])
    assert best.expected_profit == printed(cards.split("Profit for each applicant")[1])
    assert f"Best: {best.monthly_rate:.2%}" in page.tab.locator("svg text").all_text_contents()


@on("personal_loans")
def test_loans(visit, book):
    run, folder = book
    loans = run.mart("loan_outcomes")
    # Every loan of this book is seen from its start to its end, so plain shares are the incidence.
    assert np.all((loans["entry_month"] == 0) & (loans["outcome"] != "open"))
    page = visit(folder / "loans.html")
    for risk, outcome, month in [("default", "defaulted", 36), ("prepayment", "prepaid", 12)]:
        ended = (loans["outcome"] == outcome) & (loans["exit_month"] <= month)
        page.choose(risk=risk, month=month)
        assert ended.mean() == page.figure(f"All loans, by month {month}")
        assert ended[loans["sample"] == "train"].mean() == page.figure("Earlier loans")
        assert ended[loans["sample"] == "holdout"].mean() == page.figure("Later loans")


@on("example")
def test_validation(visit, book):
    run, folder = book
    page = visit(folder / "validation.html")
    tests = run.mart("backtests").query("ranking == 'value'")
    gains = tests[tests["budget_share"].astype(float) == 0.7]["gain_in_money"]
    assert gains.mean() == page.figure("Gain over no model")
    assert f"at {(gains > 0).sum()} of 3 dates" in page.answer
    errors = run.mart("projection_backtests").set_index("measure")["error"].abs()
    assert errors["written_off"] == page.figure("Error in write-offs")
    aucs = run.mart("scorecard_performance").query("scorecard == 'default' and metric == 'auc'")
    holdout = aucs.set_index("sample")["value"]["holdout"]
    assert f"{holdout:.3f}" in page.section("Discrimination").inner_text()
