"""What stands in for the models that read a book, in a run that has applications alone."""

from payback.store.tables import columns

ATTRIBUTES = "struct(attribute text, kind text, number_value double, text_value text)[]"

TERMS = columns(
    text="product repayment currency",
    double="first_purchase credit_limit amount annual_rate balloon collateral_value",
    integer="term_months months_between_payments grace_months interest_only_months",
)
"""An application's columns of the input contract, beside its id and attributes."""

_ATTRIBUTES = {"attributes": ATTRIBUTES}
_EMPTY = {
    "stg_payback__accounts_loaded": columns(text="account_id found_origin") | _ATTRIBUTES,
    "stg_payback__offers_loaded": columns(text="offer_id found_origin", date="offered_on")
    | columns(boolean="was_taken")
    | TERMS
    | _ATTRIBUTES,
    "stg_payback__economics_loaded": columns(double="annual_cost_of_capital"),
    "stg_payback__forecasts": columns(
        text="scenario driver", integer="month_index", double="value"
    ),
    "stg_payback__rate_units": columns(text="input id", double="written annual_rate"),
    "int_payback__accounts": TERMS
    | columns(
        text="account_id customer_id contract_source",
        integer="opened_month first_month",
        double="balloon_share",
        boolean="is_profit_product is_history_incomplete",
    ),
    "int_payback__calendar": columns(
        integer="month_index",
        double="monthly_cost_of_capital monthly_inflation",
    ),
    "int_payback__scores": columns(text="account_id model risk", double="linear_predictor"),
    "int_payback__outlook_accounts": columns(text="account_id", boolean="is_like_new_lending"),
    "int_payback__realised_values": columns(
        text="account_id", integer="age_months", double="monthly_hurdle"
    ),
    "int_payback__outlook_dates": columns(text="known_at", integer="date_month"),
    "int_payback__scenarios": columns(
        text="scenario population forecast",
        integer="scenario_number",
        double="default_factor prepayment_factor loss_factor",
    ),
}

STAND_INS = {
    name: "select "
    + ", ".join(f"cast(null as {kind}) as {column}" for column, kind in table.items())
    + " where false"
    for name, table in _EMPTY.items()
} | {
    "int_payback__overheads": "select cast(null as double) as per_account_month",
    "int_payback__dates": "select 'now' as known_at, cast(null as integer) as last_month",
    # No scorecard is scored, so a request is a member of its value model alone.
    "int_payback__populations": """
        select subject_id as member_id, applies_at as known_at, value_population as population,
            subject_id, account_id, application_id, input, input_id, offer_kind,
            true as is_applicant, 0 as cohort_month
        from int_payback__subjects
    """,
    # An open account's start has some columns that a new one's lacks, and their types are moot.
    "int_payback__open_starts": """
        select *, 0 as position_id, 0 as effective_rate, 1 as waited_multiple, 0 as age,
            0 as months_paid, 0 as starting_balance, 0 as old_default, 0 as usual_default_hazard,
            0 as usual_closing_hazard, 0 as soon_effect, 0 as later_effect, 0 as settled_balance,
            0 as above_usual, 1 as balance_per_debt, 0 as settled_purchases,
            0 as purchases_per_debt, 0 as extra_interest, 0 as arrears_growth,
            0 as unpaid_interest_per_miss, 0 as drawn_at_default
        from int_payback__new_starts
        where false
    """,
}
