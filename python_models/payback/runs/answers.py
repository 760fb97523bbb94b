"""A lender's seven questions, each answered in a few sentences that say only what is not null."""

import math
from collections.abc import Iterator
from operator import itemgetter

from payback.runs.marts import Marts, counted, gain, money, share

_FIRST_YEAR = "scenario = 'base' and months_ahead <= 12"


def answer_lines(marts: Marts, prefix: str) -> Iterator[str]:
    """A line for each question of which the run built a mart. `prefix` goes before their names."""
    for question, names, answer_on in _QUESTIONS:
        built = [name for name in names if name in marts]
        if built and (answer := " ".join(answer_on(marts))):
            shown = [name for name in built if name not in marts.skipped] or built
            see = f" See {' and '.join(prefix + name for name in shown)}."
            yield f"{question} {answer}{'' if answer.startswith('Skipped') else see}"


def _data(marts: Marts) -> Iterator[str]:
    if "reconciliation" in marts:
        yield "The marts reconcile with the inputs."
    if "input_problems" in marts:
        warnings = marts.rows("input_problems", "severity = 'warning'")
        own = [row for row in warnings if row["input"] != "backtests"]
        besides = " besides those of the backtest" if own != warnings else ""
        yield f"The run has {counted(len(own), 'warning')}{besides}."
        if most := max((row["amount_at_stake"] or 0 for row in own), default=0):
            yield f"The most at stake in one is {most:,.2f}."


def _money(marts: Marts) -> Iterator[str]:
    if reason := marts.skipped.get("portfolio"):
        yield f"Skipped: {reason}."
        return
    rows = marts.rows("portfolio", "attribute in ('all', 'grade', 'product', 'cohort_year')")
    rows.sort(key=lambda row: (row["band_order"] is None, row["band_order"] or 0))
    if not (book := next((row for row in rows if row["attribute"] == "all"), None)):
        return
    if book["profit"] is None:
        yield f"Skipped: {marts.skipped.get('portfolio_profit', 'profit cannot be seen')}."
        return
    yield (
        f"The book of {counted(book['accounts'], 'account')} shows a "
        f"{'loss' if book['profit'] < 0 else 'profit'} of {money(abs(book['profit']))} "
        "before overheads."
    )
    rates = {"yield": book["yield"], "net losses": book["annual_loss_rate"], "IRR": book["irr"]}
    if known := [f"{name} {share(rate)}" for name, rate in rates.items() if rate is not None]:
        yield f"Yearly rates: {', '.join(known)}."
    if book["lifetime_value"] is not None and book["balance"]:
        yield f"Its lifetime value, after the cost of funds, is {money(book['lifetime_value'])}."
    for attribute in ("grade", "product", "cohort_year"):
        bands = [row for row in rows if row["attribute"] == attribute]
        rated = sorted((row for row in bands if row["irr"] is not None), key=itemgetter("irr"))
        if len(rated) > 1:
            best = max(
                (row for row in bands if row["profit"] is not None), key=itemgetter("profit")
            )
            low, high = (f"{share(row['irr'])} ({row['band']})" for row in (rated[0], rated[-1]))
            yield (
                f"By {attribute}, the highest profit is {money(best['profit'])} ({best['band']}), "
                f"and IRRs run from {low} to {high}."
            )
            return


def _applicants(marts: Marts) -> Iterator[str]:
    if "application_values" not in marts:
        yield _without_values(marts, 0)
        return
    rows = marts.frame("application_values", "expected_value", "decision", "payback_month")
    valued = rows.dropna(subset="expected_value")
    if valued.empty:
        yield _without_values(marts, len(rows))
        return
    accepted = valued[valued["decision"] == "accept"]
    opening = f"Of {counted(len(valued), 'valued application')} the policy in force accepts"
    if accepted.empty:
        yield f"{opening} none."
    else:
        mean, months = accepted["expected_value"].mean(), accepted["payback_month"].dropna()
        yield f"{opening} {len(accepted):,}, with a mean expected value of {money(mean)}."
        if months.empty:
            yield "None of them pays back within the projection."
        else:
            yield (
                f"The projection sees {len(months):,} of them pay back, "
                f"at least half of those by month {math.ceil(months.median())}."
            )
    if unvalued := len(rows) - len(valued):
        yield f"It refers {counted(unvalued, 'more application')} that it cannot value."


def _without_values(marts: Marts, unvalued: int) -> str:
    reasons = [marts.skipped.get(name, "") for name in ("value_loans", "value_cards")]
    why = "; ".join(dict.fromkeys(reasons)) if all(reasons) else ""
    if "application_scores" in marts:
        scored = marts.frame("application_scores", "application_id")["application_id"].nunique()
        if scored:
            scores = f"There are scores for {counted(scored, 'application')}"
            return f"{scores}, and no values{': ' if why else ''}{why}."
    if unvalued and not why:
        return "No application could be valued, and their warnings say why."
    otherwise = "there is no application that a model of this run can judge"
    return f"Skipped: {marts.skipped.get('applications') or why or otherwise}."


def _policy(marts: Marts) -> Iterator[str]:
    if reason := marts.skipped.get("policy"):
        yield f"Skipped: {reason}."
        return
    for rule in marts.rows("policies", "policy = 'recommended'"):
        yield rule["advice"]
        # What a rule expects of itself is no evidence, so it is said only of one that is applied.
        declines_some = 0 < (rule["acceptance_rate"] or 0) < 1
        if rule["is_in_force"] and declines_some and rule["value_change"] is not None:
            yield (
                f"The rule accepts {share(rule['acceptance_rate'])} of the latest year's accounts, "
                f"and expects {gain(rule['value_change'])} from them than from all."
            )


def _backtest(marts: Marts) -> Iterator[str]:
    if reason := marts.skipped.get("backtests"):
        yield f"Skipped: {reason}."
        return
    rows = marts.rows("backtests", "budget_share = 0.7 and gain_in_money is not null")
    evidence = [row for row in rows if row["is_evidence"]]
    if not evidence:
        if rows:
            yield "It is too early to say: most of the money lent after its date is still owed."
        return
    date = max(row["as_of"] for row in evidence)
    rows = [row for row in evidence if row["as_of"] == date]
    rows.sort(key=lambda row: (-row["gain_in_money"], row["ranking"]))
    ours = next((row for row in rows if row["ranking"] == "value"), rows[0])
    lower, upper = ours["gain_in_money_lower"], ours["gain_in_money_upper"]
    interval = "" if lower is None else f" (95% interval: {money(lower)} to {money(upper)})"
    yield (
        f"As of {str(date)[:7]}, lending 70% of the next year's money by {ours['ranking']} would "
        f"so far have earned {gain(ours['gain_in_money'])} than no model{interval}."
    )
    if ours["ranking"] != "value":
        yield "That is the best ranking in hindsight, since value has no backtest at that date."
    if (free := next((row for row in rows if row["is_free"]), ours)) is not ours:
        yield (
            f"The best free ranking, {free['ranking']}, would have earned "
            f"{gain(free['gain_in_money'])} than no model."
        )


def _open_book(marts: Marts) -> Iterator[str]:
    if reason := marts.skipped.get("book_projection"):
        yield f"Skipped: {reason}."
        return
    if reason := marts.skipped.get("budget"):
        yield f"There is no budget: {reason}."
    elif "budget" in marts:
        year = marts.frame("budget", where=_FIRST_YEAR)
        profit, months = year["profit"].sum(), year["months_ahead"].max()
        yield (
            f"With {money(year['new_lending'].sum())} of new lending, the budget for "
            f"{counted(months, 'month')} shows a {'loss' if profit < 0 else 'profit'} of "
            f"{money(abs(profit))}, and needs {money(year['funding_need'].sum())} of new funds."
        )
    if "book_projection" in marts:
        cash = marts.frame("book_projection", where=_FIRST_YEAR).sort_values("months_ahead")
        yield (
            f"In the base scenario, the accounts that owe {money(cash['opening_balance'].iloc[0])} "
            f"pay {money(cash['payments'].sum())} in the next {counted(len(cash), 'month')}, "
            f"and {money(cash['written_off'].sum())} is written off."
        )
    if reason := marts.skipped.get("growth_plan"):
        yield f"There is no growth plan: {reason}."
    elif "growth_plan" in marts:
        plan = marts.frame("growth_plan", where=_FIRST_YEAR).sort_values("months_ahead")
        yield (
            f"Its spare cash funds {money(plan['new_lending'].sum())} of new lending in "
            f"{counted(len(plan), 'month')}, for a balance of {money(plan['balance'].iloc[-1])}."
        )


def _provisions(marts: Marts) -> Iterator[str]:
    if reason := marts.skipped.get("provisions"):
        yield f"Skipped: {reason}."
        return
    if "provisions" in marts:
        rows = marts.frame("provisions", where="scenario = 'weighted'")
        yield (
            f"Provide {money(rows['provision'].sum())} against the {money(rows['balance'].sum())} "
            f"owed on {counted(rows['accounts'].sum(), 'open account')}."
        )
        if lost := rows["provision"][rows["stage"] == 4].sum():
            yield f"Of that, {money(lost)} is for accounts whose statements have stopped."
        if rows["is_opening_booked"].any():
            yield f"The month's charge is {money(rows['impairment'].sum())}."
        else:
            yield "Last month is not closed, so its figure is worked out again."
    if "account_outlook" in marts:
        rises = marts.frame("account_outlook", "loss_change", where="is_watched")["loss_change"]
        if rises.empty:
            yield "No account is on the watch list."
        else:
            yield (
                f"Watch {counted(len(rises), 'account')}, whose expected loss rose by "
                f"{money(rises.sum())} in the last month."
            )


_QUESTIONS = (
    ("Is my data sound?", ("input_problems", "reconciliation"), _data),
    ("Where did I make money?", ("account_summary", "portfolio"), _money),
    (
        "What is this applicant worth, and when will they pay back?",
        ("application_values", "application_offers", "application_scores"),
        _applicants,
    ),
    ("Whom should I accept?", ("policies",), _policy),
    ("Would that have worked?", ("backtests",), _backtest),
    (
        "What will my open book bring in, and how fast can I grow on it?",
        ("budget", "book_projection", "growth_plan"),
        _open_book,
    ),
    (
        "What should I provide for, and whom should I watch?",
        ("provisions", "account_outlook"),
        _provisions,
    ),
)
