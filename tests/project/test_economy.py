"""Values and provisions in a simulated economy whose effects, and whose future, are known."""

import duckdb
import numpy as np
import pandas as pd
import pytest

from payback.cli import main
from support.conditions import every
from support.economy_books import (
    DIFFERENCES,
    MONTHS,
    YEARLY_EFFECT,
    book_of,
    draw_loans,
    economy,
    recessions,
)

AS_OF = "2019-12"
OPTIONS = {"as_of": AS_OF, "hurdle_rate": 0.05, "backtest_dates": ["2017-12"]}
NOISE = np.random.default_rng(0).normal(size=len(MONTHS)).cumsum().round(2)


def loans():
    return draw_loans(16_000, 1, recessions())


def inputs(**drivers):
    """A recession lies ahead, and is given as `base`. A scenario by quarter has a worse one."""
    book = book_of(loans()) | economy(AS_OF, **drivers)
    base = book["forecasts"].assign(month=lambda rows: rows["month"].dt.strftime("%Y-%m"))
    worse = {"month": ["2020-Q2", "Q4 2020"], "unemployment_rate": [9.5, 12.5]}
    book["economics"] = book["economics"].assign(annual_cost_of_capital=pd.Series(["5%"]))
    book["forecasts"] = pd.concat([base, pd.DataFrame(worse).assign(scenario="Severe")])
    applicant = book["accounts"].drop(columns="opened_on").iloc[[0, 0]]
    book["applications"] = applicant.assign(account_id=["seen", "long"], term_months=[24, 48])
    book["applications"] = book["applications"].rename(columns={"account_id": "application_id"})
    return book


@pytest.fixture(scope="module")
def foreseen(build):
    return build("recession", inputs(), command="run --selector monthly", **OPTIONS)


@pytest.fixture(scope="module")
def unforeseen(build):
    """With a driver of noise, another economy after the backtest's date, and no forecast."""
    book = inputs(confidence=NOISE)
    del book["forecasts"]
    book["economics"] = book["economics"].copy()
    book["economics"].loc[book["economics"]["month"] >= "2018-01", "unemployment_rate"] += 0.5
    return build("recession_unforeseen", book, command="run --selector monthly", **OPTIONS)


def next_years_defaults(run):
    performing = run.mart("account_outlook").query("stage < 3")
    statements = book_of(loans())["statements"].query("'2020' <= month < '2021'")
    defaulted = statements.query("days_past_due == 90")["account_id"]
    return performing["default_probability_12m"].sum(), performing["account_id"].isin(
        defaulted
    ).sum()


def test_given_the_true_path_the_next_years_defaults_are_foreseen(foreseen, unforeseen):
    expected, actual = next_years_defaults(foreseen)
    assert expected == pytest.approx(actual, rel=0.15)
    assert next_years_defaults(unforeseen)[0] < 0.85 * expected


def test_the_factors_show_the_true_effects_and_none_of_noise(foreseen, unforeseen):
    factors = foreseen.mart("value_factors").query("event == 'default'")
    # Over a loan of two years the two changes are much alike, and share the effect.
    by_driver = factors.query("kind == 'driver'")["factor"]
    assert np.log(by_driver.prod()) == pytest.approx(YEARLY_EFFECT, abs=0.06)
    assert factors.query("kind == 'age'")["factor"].iloc[5:20].mean() < 0.0075
    scores = factors.query("attribute == 'bureau_score' and accounts > 0")["factor"]
    assert scores.is_monotonic_decreasing
    assert scores.iloc[0] > 2 * scores.iloc[-1]
    assert every(unforeseen.mart("value_factors").query("attribute == 'confidence'")["factor"] == 1)


def test_an_applicants_first_chances_are_the_product_of_the_factors_in_the_mart(foreseen):
    factors = foreseen.mart("value_factors").query("event == 'default'").set_index("kind")
    start = foreseen.model("int_payback__starts", "purpose = 'application' and term_months = 24")
    chances = foreseen.model("int_payback__chances", f"start_id = {start['start_id'][0]}")
    chances = chances.set_index("step")["default_chance"]
    path = foreseen.mart("scenario_paths").query("scenario == 'base'").set_index("months_ahead")
    yearly, since = factors.loc["driver", "factor"]
    memory = foreseen.mart("value_assumptions")["memory_months"][0]
    for step in (6, 18):
        age, rate = factors.loc["age"].iloc[step - 1], path["value"]
        expected = age["factor"] * start["default_multiple"][0] ** age["attributes_say"]
        expected *= yearly ** (rate[step] - rate[step - 12]) * since ** (rate[step] - rate[1])
        expected *= factors.loc["calendar", "factor"].iloc[-1] ** 0.5 ** (step / memory)
        assert chances[step] == pytest.approx(expected, rel=1e-6)


def test_a_row_of_drivers_alone_leaves_the_rates_as_they_were(foreseen):
    assert list(foreseen.model("stg_payback__economics")["annual_cost_of_capital"]) == [0.05]


def test_a_scenario_runs_straight_between_its_quarters_and_then_stays(foreseen):
    paths = foreseen.mart("scenario_paths").pivot(
        index="months_ahead", columns="scenario", values="value"
    )
    assert list(paths["severe"][[6, 7, 9, 12, 30]]) == pytest.approx([9.5, 10, 11, 12.5, 12.5])
    assert every(paths["severe"].loc[:0] == paths["base"].loc[:0])
    assert every(paths["downturn"] == paths["base"])


def test_the_scenarios_are_in_order_and_the_usual_ones_lean_neither_way(foreseen):
    provided = foreseen.mart("provisions").groupby("scenario")["provision"].sum()
    assert provided["upturn"] < provided["base"] < min(provided["downturn"], provided["severe"])
    assumed = foreseen.mart("provision_assumptions").set_index("scenario")
    assert assumed["weight"].to_dict() == {"base": 0.4, "downturn": 0.3, "severe": 0, "upturn": 0.3}
    assert assumed["default_factor"].prod() == pytest.approx(1)
    assert provided["weighted"] == pytest.approx(provided["base"], rel=0.05)
    problems = foreseen.mart("input_problems").set_index("problem")
    assert problems["example"]["scenario_without_weight"] == "severe"


def test_no_backtest_knows_a_later_economy_or_a_forecast(foreseen, unforeseen):
    for name, where in [("values", "purpose = 'backtest'"), ("book_months", "known_at != 'now'")]:
        one, other = (run.model(f"int_payback__{name}", where) for run in (foreseen, unforeseen))
        assert len(one) > 0
        pd.testing.assert_frame_equal(one, other)
    pd.testing.assert_frame_equal(
        *(run.mart("projection_backtests") for run in (foreseen, unforeseen))
    )


def test_a_term_that_the_book_has_not_seen_has_a_wider_interval_and_says_so(foreseen):
    found = foreseen.mart("application_values").set_index("application_id")
    assert "of such a term to month 0" in found["warnings"]["long"]
    assert "such a term" not in str(found["warnings"]["seen"])
    highest = foreseen.model("int_payback__starts", "variation = 'many_defaults'")
    seen, unseen = np.log(highest.sort_values("term_months")["default_scale"])
    assert seen == pytest.approx(np.log(foreseen.mart("value_assumptions")["default_swing"][0]))
    assert unseen == pytest.approx(np.hypot(seen, 1.96 * 0.5))


def test_the_exported_policy_and_a_frozen_run_without_a_book_follow_the_forecast(
    build, foreseen, tmp_path
):
    expected, given = foreseen.mart("application_values"), inputs()["applications"]
    with duckdb.connect() as engine:
        engine.register("applications", given)
        query = foreseen.export("policy", tmp_path, book=foreseen.warehouse.with_name("book"))
        exported = engine.sql(query).order("application_id").df()
    file, marts = tmp_path / "frozen.json", foreseen.warehouse / "marts_monthly.duckdb"
    assert main(["freeze", str(file), "--marts", str(marts)]) == 0
    frozen = build(
        "recession_frozen",
        {"applications": given},
        select="+payback__application_values",
        frozen=str(file),
        hurdle_rate=0.05,
    )
    for found in (exported, frozen.mart("application_values")):
        for name in ("expected_value", "expected_value_lower"):
            np.testing.assert_allclose(found[name], expected[name], atol=1e-4)


def test_a_forecast_that_does_not_go_with_its_history_stops_the_run(build):
    book = book_of(loans().head(50)) | economy(AS_OF, house_prices=250.0, growth=2.0)
    wrong = book["forecasts"].assign(gdp=1.0, house_prices=100.0, growth=-4.0)
    book["forecasts"] = wrong.assign(unemployment_rate=wrong["unemployment_rate"] / 100)
    run = build("wrong_forecasts", book, select="+int_payback__input_gate", fails=True, as_of=AS_OF)
    errors = run.model("int_payback__input_problems", "severity = 'error'")
    assert set(zip(errors["column_name"], errors["problem"], strict=True)) == {
        ("gdp", "unknown_driver"),
        ("house_prices", "driver_in_other_units"),
        ("unemployment_rate", "driver_in_other_units"),
    }
    assert "begins at 100, and its history ends at 250" in run.output


@pytest.fixture(scope="module")
def differing(build):
    return build(
        "differing_loans",
        book_of(draw_loans(40_000, 2, differs=DIFFERENCES).query("'2015' <= opened_on < '2020'")),
        command="run --selector policy",
        hurdle_rate=0.05,
        scorecards={"value": {"exclude": ["amount"]}},
    )


def test_where_loans_differ_in_more_than_risk_value_beats_the_margin(differing):
    margin = differing.mart("backtests").query("ranking == 'margin'")
    assert every(margin[margin["budget_share"].astype(float) == 0.7]["lead_over_value_upper"] < 0)


def test_the_loss_and_the_costs_follow_the_attributes_that_set_them(differing):
    factors = differing.mart("value_factors").set_index(["event", "band"])["factor"].sort_index()
    assert factors["loss", "none"].item() / factors["loss", "car"].item() == pytest.approx(
        9, rel=0.2
    )
    costs = factors["costs", "broker"].item() / factors["costs", "branch"].item()
    assert costs == pytest.approx(12, rel=0.1)
    assert "amount" not in set(differing.mart("value_factors")["attribute"])


def test_the_advice_rests_on_three_years_and_the_scorecards_on_the_last(differing):
    tested = (
        differing.mart("backtests").groupby("ranking")["as_of"].agg(lambda days: sorted({*days}))
    )
    assert [str(day)[:7] for day in tested["value"]] == ["2016-12", "2017-12", "2018-12"]
    assert tested["default"] == tested["value"][-1:]
    policy = differing.mart("policies").set_index("policy").loc["recommended"]
    assert policy["backtest_dates"] == "2016-12, 2017-12, 2018-12"
    assert "In the backtests as of 2016-12, 2017-12, 2018-12" in policy["advice"]
