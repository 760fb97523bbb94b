"""A run ends with the answers to the README's questions, and their figures are the marts'."""

import math
import re

import pytest

from support.runs import PROJECT

QUESTIONS = dict(re.findall(r"^\| (.*\?) \| (`.*`) \|$", (PROJECT / "README.md").read_text(), re.M))
DATA, MONEY, APPLICANTS, POLICY, BACKTEST, OPEN_BOOK, PROVISIONS = QUESTIONS


def answers(run):
    said = re.findall(r"Payback: ([^?\n]*\?) (.*)", run.output)
    return {question: answer for question, answer in said if question in QUESTIONS}


def figures(text):
    """The numbers of a sentence, a month as its year and its number. 95% is part of a name."""
    found = re.findall(r"(?<!\w)-?\d+(?:,\d{3})*(?:\.\d+)?", text.replace("95% interval", ""))
    return [float(each.replace(",", "")) for each in found]


def whole(*amounts):
    return pytest.approx(amounts, abs=0.5, rel=0)


def test_the_last_lines_answer_the_seven_questions_and_name_their_marts(small):
    said = re.findall(r"Payback: (.*)", small.output)
    assert said[-1].startswith("The marts are in")
    for line, (question, marts) in zip(said[-8:-1], QUESTIONS.items(), strict=True):
        assert line.startswith(question)
        assert line.endswith(f"See {marts.replace('`', '').replace(',', ' and')}.")
    count = len(small.mart("analyses"))
    assert f"Ran {count - 1} of {count} analyses." in said
    assert "Skipped rate_card: the book has no offers." in said


def test_the_warnings_are_counted_and_each_is_printed_with_its_amount(auto_loans):
    warnings = auto_loans.mart("input_problems").query("severity == 'warning'")
    amounts = warnings.amount_at_stake[warnings.amount_at_stake > 0]
    assert figures(answers(auto_loans)[DATA]) == [len(warnings), round(amounts.max(), 2)]
    for amount in amounts:
        assert f"with {amount:,.2f} at stake" in auto_loans.output


def test_the_money_is_the_portfolios(small):
    book = small.query("from portfolio where attribute = 'all'").iloc[0]
    grades = small.query("from portfolio where attribute = 'grade'").set_index("band")
    rates = [book["yield"], book.annual_loss_rate, book.irr, grades.irr.min(), grades.irr.max()]
    answer = answers(small)[MONEY]
    assert book.profit < 0
    assert (
        f"{book.accounts:,} accounts shows a loss of {-book.profit:,.0f} before overheads."
        in answer
    )
    assert re.findall(r"\S+%", answer) == [f"{each:.1%}" for each in rates]
    assert f"{grades.profit.max():,.0f} ({grades.profit.idxmax()})," in answer
    assert f"({grades.irr.idxmin()}) to {grades.irr.max():.1%} ({grades.irr.idxmax()})" in answer


def test_the_applicants_are_those_that_the_rule_accepts(example):
    values = example.mart("application_values").dropna(subset="expected_value")
    accepted = values.query("decision == 'accept'")
    months = accepted.payback_month.dropna()
    assert figures(answers(example)[APPLICANTS]) == whole(
        len(values),
        len(accepted),
        accepted.expected_value.mean(),
        len(months),
        math.ceil(months.median()),
    )
    assert "Payback: This is the simulated example book." in example.output


def test_the_policy_gives_its_advice_and_what_the_rule_changes(small):
    today, rule = (
        small.query(f"from policies where policy = '{each}'").iloc[0]
        for each in ("today", "recommended")
    )
    advice, change = answers(small)[POLICY].split(" The rule accepts ")
    assert advice == rule.advice
    assert figures(change) == whole(
        100 * rule.accounts / today.accounts, rule.expected_value - today.expected_value
    )
    assert " more from them" in change


def test_the_backtest_sets_value_beside_the_best_free_ranking(small):
    rows = small.query("from backtests where budget_share = 0.7")
    rows = rows[rows.as_of == rows.as_of.max()].set_index("ranking")
    ours, free = rows.loc["value"], rows.query("is_free").gain_in_money
    answer = answers(small)[BACKTEST]
    assert figures(answer) == whole(
        ours.as_of.year,
        ours.as_of.month,
        70,
        ours.gain_in_money,
        ours.gain_in_money_lower,
        ours.gain_in_money_upper,
        free.max(),
    )
    assert f"ranking, {free.idxmax()}, would have earned {free.max():,.0f} more" in answer


def test_the_open_book_is_the_base_scenarios_first_year(small):
    cash, plan = (
        small.query(f"from {mart} where scenario = 'base' order by month limit 12")
        for mart in ("book_projection", "growth_plan")
    )
    year = small.query("from budget where scenario = 'base' and months_ahead <= 12")
    assert figures(answers(small)[OPEN_BOOK]) == whole(
        year.new_lending.sum(),
        year.month.nunique(),
        abs(year.profit.sum()),
        year.funding_need.sum(),
        cash.opening_balance[0],
        cash.payments.sum(),
        len(cash),
        cash.written_off.sum(),
        plan.new_lending.sum(),
        len(plan),
        plan.balance.iloc[-1],
    )


def test_the_provision_is_the_sum_of_the_accounts(small):
    accounts = small.mart("account_outlook")
    watched = accounts.query("is_watched")
    assert figures(answers(small)[PROVISIONS]) == whole(
        accounts.provision.sum(),
        accounts.balance.sum(),
        len(accounts),
        len(watched),
        watched.loss_change.sum(),
    )


def test_a_question_that_was_skipped_says_why_and_gives_no_figure(personal_loans, taiwan_cards):
    said = answers(personal_loans)
    assert said[APPLICANTS] == "Skipped: the book has no applications."
    assert said[OPEN_BOOK] == said[PROVISIONS] == "Skipped: no account is open when the book ends."
    said = answers(taiwan_cards)
    assert said[MONEY].startswith("Skipped: the statements show no interest")
    assert "There is no growth plan: there is no value model" in said[OPEN_BOOK]


def test_a_book_with_defaults_and_no_write_offs_gets_no_profit(credit_cards):
    answer = answers(credit_cards)[MONEY]
    assert answer.startswith("Skipped: the statements record no write-offs")
    assert "net losses" not in answer


def test_the_clean_level_book_gets_no_warning_and_its_currency_is_named(level):
    said = re.findall(r"Payback: (.*)", level.output)
    assert [line for line in said if line.startswith(("Warning", "Alert", "To get"))] == []
    assert "Warnings about the inputs" not in level.output
    assert "Amounts are in EUR." in said
    assert not level.mart("projection_backtests").empty
