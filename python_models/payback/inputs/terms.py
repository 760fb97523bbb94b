"""The rate that a loan's amount, term and instalment imply, for a book that gives none."""

from payback.inputs.table import Table

_HALVINGS = 50
_MOST_MONTHLY_RATE = 2


def derive_rate(table: Table, columns: dict[str, str]) -> None:
    """Fill in `annual_rate` among the columns' SQL, and report where that was done."""
    given = columns.get("annual_rate", "cast(null as double)")
    if {"amount", "term_months", "instalment"} <= set(columns):
        amount, term, instalment = (
            f"cast({columns[name]} as double)" for name in ("amount", "term_months", "instalment")
        )
        # Instalments that fall short of the amount by more than their rounding imply no rate.
        is_implied = f"{amount} > 0 and {term} > 0 and {instalment} * {term} >= 0.99 * {amount}"
        implied = f"case when {is_implied} then {_rate(amount, term, instalment)} end"
        advice = "annual_rate is derived from amount, term_months and instalment where it is empty."
        is_derived = f"{given} is null and {is_implied}"
        if table.report(table.columns["instalment"], is_derived, "warning", "rate_derived", advice):
            columns["annual_rate"] = given = f"coalesce({given}, {implied})"
    if table.name == "loan_totals" and "account_id" in columns:
        advice = "Every loan needs its annual_rate, or an instalment. Fill it in or remove the row."
        cells = table.columns.get("annual_rate") or table.columns.get("instalment")
        if cells:
            table.report(cells, f"{given} is null", "error", "missing_value", advice)


def _rate(amount: str, term: str, instalment: str) -> str:
    """Found by halving. A rate in whole basis points that gives the same cents is preferred."""

    def level(monthly: str) -> str:
        return f"loan.amount * {monthly} / (1 - pow(1 + {monthly}, -loan.term))"

    trial = f"(low + {_MOST_MONTHLY_RATE} / pow(2, step))"
    is_too_low = f"{trial} > 1e-9 and {level(trial)} < loan.instalment"
    steps = f"cast(range(1, {_HALVINGS}) as double[])"
    monthly = f"list_reduce({steps}, lambda low, step: if({is_too_low}, {trial}, low), 0e0)"
    is_round = f"rate < 5e-5 or abs({level('round(rate, 4) / 12')} - loan.instalment) < 0.01"
    yearly = f"list_transform([12 * {monthly}], lambda rate: round(rate, if({is_round}, 4, 6)))[1]"
    loan = f"{{'amount': {amount}, 'term': {term}, 'instalment': {instalment}}}"
    return f"list_transform([{loan}], lambda loan: {yearly})[1]"
