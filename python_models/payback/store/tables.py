"""Every fitted table, with its columns and their types: the one place where they are declared.

The names of the frozen fits, their tables and their columns are the frozen file's format. A new
column must be optional, or be given its value in `payback.frozen.migration`.
"""

OPTIONAL = "?"
"""After a type: a row may leave this column out, and then has a null."""

Table = dict[str, str]


def columns(**names_by_type: str) -> Table:
    """`columns(text="a b", double="c d?")`: the names of each type, with `?` if optional."""
    return {
        name.removesuffix(OPTIONAL): kind + OPTIONAL * name.endswith(OPTIONAL)
        for kind, names in names_by_type.items()
        for name in names.split()
    }


_ESTIMATE = "coefficient standard_error p_value"
_PROBLEMS = columns(
    text="input column_name problem severity example advice", bigint="affected_rows"
)
_REPORTS = {"analyses": columns(text="analysis reason_skipped"), "problems": _PROBLEMS}

_SCORECARDS = _REPORTS | {
    "scorecards": columns(
        text="scorecard_id scorecard population model segment link baseline",
        bigint="accounts",
        integer="constant",
        double="mean_target zero_score points_per_unit significance? shrinkage?",
    ),
    "routes": columns(text="scorecard_id model segment", boolean="is_in_use", integer="percentile"),
    "bins": columns(
        text="scorecard_id attribute bin",
        integer="bin_number points",
        bigint="accounts",
        double=f"mean_target vif {_ESTIMATE}",
    ),
    "cell_bins": columns(text="scorecard_id attribute", integer="cell_id bin_number"),
    "baseline_terms": columns(text="scorecard_id term", double=_ESTIMATE),
    "tried_bins": columns(
        text="scorecard model segment attribute bin reason",
        integer="bin_number",
        double="accounts mean_target weight_of_evidence information_value",
    ),
    "selection": columns(
        text="scorecard model segment attribute",
        double="information_value",
        integer="folds_significant",
        boolean="is_selected",
    ),
}

_ATTRIBUTE = {
    "problems": _PROBLEMS,
    "cells": columns(
        text="population attribute kind rule text_value given_bin segment overrides?",
        integer="cell_id",
        double="lower_bound upper_bound number_value lowest_seen highest_seen",
        boolean="is_candidate is_derived",
    ),
    "decimal_marks": columns(text="attribute mark"),
    "money": columns(text="currency", double="overhead?"),
    "reading": columns(text="setting value"),
}

_PROFIT = _SCORECARDS | {
    "month_odds": columns(text="scorecard_id", integer="month_on_book", double="odds slope?"),
    "scheduled_cells": columns(text="scorecard_id", integer="cell_id scheduled_month points"),
    "schedule_lags": columns(text="scorecard_id", integer="months_late", double="factor"),
    "baselines": columns(
        text="baseline",
        double="aic max_vif auc auc_deviation auc_at_exit? auc_customer_months?",
        integer="parameters",
        boolean="is_chosen",
    ),
    "segment_gains": columns(text="scorecard_id", double="log_likelihood_gain"),
    "percentiles": columns(
        text="model segment",
        integer="percentile",
        double="mean_absolute_error",
        boolean="is_chosen",
    ),
    "default_attributes": columns(
        text="attribute reason?",
        double="information_value chi_square? p_value? adjusted_p_value? least_expected?",
        integer="degrees_of_freedom?",
    ),
    "default_bins": columns(
        text="attribute bin",
        integer="bin_number",
        bigint="customers defaulters",
        double="default_rate weight_of_evidence",
    ),
}

_CARD = _SCORECARDS | {
    "card_coefficients": columns(
        text="scorecard attribute",
        double="coefficient? standard_error? p_value? fold_mean fold_deviation",
        integer="folds_selected",
    ),
    "card_folds": columns(
        text="scorecard fold",
        bigint="accounts",
        double="gini gini_deviation? gini_gain? delong_chi_square? delong_p_value?",
    ),
    "card_roc": columns(text="scorecard fold", double="false_positive_rate true_positive_rate"),
}

_LOAN = _REPORTS | {
    "models": columns(
        text="risk model",
        bigint="loans events",
        integer="variables",
        double="logistic_intercept cox_cutoff logistic_cutoff? table_cutoff shrinkage?",
    ),
    "terms": columns(text="risk model method variable term", double=_ESTIMATE),
    "bins": columns(
        text="risk model variable bin",
        integer="bin_number points",
        bigint="loans",
        boolean="is_neutral?",
        double="lower_bound? upper_bound? cox_effect cox_slope? logistic_effect? logistic_slope?",
    ),
    "cell_bins": columns(text="risk model variable bin", integer="cell_id"),
    "components": columns(
        text="component feature",
        double="loading weight component_offset eigenvalue variance_share",
    ),
    "baselines": columns(
        text="risk model",
        integer="month_on_book",
        double="hazard",
        bigint="loans_at_risk events",
        boolean="is_observed",
    ),
    "proportionality": columns(
        text="risk model variable", double="chi_square p_value", integer="degrees_of_freedom"
    ),
    "groups": columns(
        text="risk model",
        integer="score_group lowest_score highest_score first_band last_band",
        bigint="loans events",
        double="mean_linear_predictor longest_term",
    ),
    "tables": columns(
        text="risk model",
        integer="score_group month_on_book",
        double="survival lower_bound upper_bound incidence competing_incidence",
    ),
}

_FORECAST = _REPORTS | {
    "return_bands": columns(text="segment", integer="month_on_book band first_step last_step"),
    "life_table": columns(integer="month_on_book", double="hazard", boolean="is_observed"),
    "hazards": columns(text="segment", integer="band month_on_book", double="hazard"),
    "lead_factors": columns(text="segment", integer="band months_ahead", double="factor"),
    "drift": columns(double="deviation"),
}

_VALUE = {
    "analyses": _REPORTS["analyses"],
    "assumptions": columns(
        text="population",
        bigint="accounts defaults",
        integer="missed_instalments youngest_month oldest_month fitted_month",
        double="""
            use_share margin_intercept exposure_ratio overpayment_rate
            usual_limit usual_rate interest_ratio unpaid_interest_share
            fees_at_opening fees_per_month fees_per_balance fees_per_purchase
            commission_at_opening commission_per_month commission_per_balance
            commission_per_purchase
            costs_at_opening costs_per_month costs_per_balance costs_per_purchase
            accrued_share write_off_share recovery_share collection_cost_share
            months_to_write_off months_to_recovery
            lowest_amount highest_amount lowest_term_months highest_term_months
            lowest_annual_rate highest_annual_rate lowest_credit_limit highest_credit_limit
            least_amount most_amount least_term_months most_term_months
            least_annual_rate most_annual_rate least_credit_limit most_credit_limit default_swing
            fees_per_free_purchase commission_per_free_purchase costs_per_free_purchase
            maturity_hazard undrawn_share drawing_months downturn costs_intercept loss_intercept
            looseness fade_months recency_months memory_months closing_memory_months
            closing_trend cover_floor cover_slope cover_share cover_blur
        """,
    ),
    "months": columns(
        text="population",
        integer="month_on_book months_seen_of_term",
        double="default_hazard closing_hazard revolving transacting purchases attributes_say",
    ),
    "calendar": columns(
        text="population", integer="month_index", double="default_level closing_level"
    ),
    "drivers": columns(
        text="population driver",
        boolean="is_index is_price_index",
        double="point default_yearly default_since_opening closing_yearly closing_since_opening",
    ),
    "waits": columns(text="population", integer="months_in_default", double="loss_multiple"),
    "paths": columns(text="driver", integer="month_index", double="value"),
    "effects": columns(text="population rate", integer="cell_id", double="effect"),
    "contracts": columns(
        text="repayment",
        integer="from_term to_term months_between_payments grace_months interest_only_months",
        double="balloon_share share",
    ),
}

_REFERENCE = {
    "cell_counts": columns(integer="cell_id", bigint="accounts"),
    "score_bands": columns(
        text="scorecard", integer="band", double="lower_bound upper_bound", bigint="accounts"
    ),
    "holdout_aucs": columns(text="scorecard", double="auc lower_bound"),
    "training": columns(bigint="customers", text="first_cohort last_cohort fingerprint"),
    "populations": columns(text="population", boolean="is_sampled"),
}

_POLICY = {
    "rules": columns(
        text="policy finding product",
        double="""
            budget_share max_loss_rate min_value_per_unit monthly_hurdle
            loss_weight cutoff lowest_loss_rate
        """,
        boolean="is_advised is_adopted",
    ),
    "evidence": columns(
        text="policy tested_at tested_dates",
        integer="dates_gained dates_lost",
        double="""
            lent_share gain gain_lower gain_upper
            gain_in_money gain_in_money_lower gain_in_money_upper
        """,
        boolean="is_evidence",
    ),
}

_OUTLOOK = {
    "assumptions": columns(
        text="population",
        bigint="account_months defaults",
        double="""
            months_missed arrears_growth usual_rate usual_default_hazard usual_closing_hazard
            closing_level downturn default_drift closing_drift payment_drift
            balance_per_debt balance_per_size purchases_per_debt purchases_per_size
            fees_per_debt fees_per_size commission_per_debt commission_per_size
            costs_per_debt costs_per_size seen_write_off_share seen_recovery_share seen_wait
            seen_accrued_share reset_share
        """,
    ),
    "rolls": columns(text="population state outcome", double="chance"),
    "paths": columns(
        text="population state",
        integer="step",
        double="late_default late_closing new_default up_to_date paying",
    ),
    "effects": columns(text="population trait", integer="band", double="soon later"),
}

_OFFER = {
    "analyses": _REPORTS["analyses"],
    "limits": columns(
        text="product",
        integer="term_months",
        double="min_rate max_rate least_amount min_amount_share",
        boolean="has_offers",
    ),
    "models": columns(
        text="population reason",
        bigint="offers",
        double="""
            unexplained_rate intercept? slope? slope_per_risk? usual_rate?
            lowest_risk? highest_risk? slope_variance? covariance? slope_per_risk_variance?
        """,
    ),
    "effects": columns(integer="cell_id", double="level risk"),
    "bands": columns(
        text="population",
        integer="risk_band term_months",
        bigint="offers",
        double="from_risk to_risk lowest_rate highest_rate take_rate",
    ),
}

FROZEN_FITS: dict[str, dict[str, Table]] = {
    "attribute": _ATTRIBUTE,
    "profit": _PROFIT,
    "card": _CARD,
    "loan": _LOAN,
    "forecast": _FORECAST,
    "value": _VALUE,
    "reference": _REFERENCE,
    "policy": _POLICY,
    "outlook": _OUTLOOK,
    "offer": _OFFER,
}
"""What is learned in training, and so is frozen. The macro `fits` lists the same names."""

_INTERVAL = "value lower_bound upper_bound"
_GAINS = "gain_lower gain_upper lead_lower lead_upper"

FITS: dict[str, dict[str, Table]] = FROZEN_FITS | {
    "file": {"problems": _PROBLEMS},
    "resampling": {
        "rankings": columns(
            text="ranking",
            double=f"budget_share {_GAINS} against_value_lower against_value_upper",
        ),
    },
    "evaluation": {
        "metrics": columns(
            text="scorecard model sample segment metric", double=_INTERVAL, bigint="accounts"
        ),
        "performance": columns(
            text="risk model method sample metric", double=_INTERVAL, bigint="loans events"
        ),
    },
    "comparison": {
        "contrasts": columns(
            text="scorecard rival sample reason? attributes_added? attributes_dropped?",
            double="auc? rival_auc? auc_gain? auc_gain_lower? auc_gain_upper? p_value?",
            bigint="accounts",
        ),
    },
    "growth": {
        "months": columns(text="scenario", integer="step", double="new_lending shortfall"),
    },
    "significance": {
        "ranks": columns(
            integer="month_on_book",
            text="measure_a measure_b",
            bigint="degrees_of_freedom",
            double="chi_square p_value spearman_p_value",
        ),
        "cohorts": columns(integer="month_on_book", text="measure", double="p_value"),
    },
}
"""With what every run computes anew."""
