"""The open book: its projection, stages, provisions, growth plan and backtests."""

import numpy as np
import pandas as pd
import pytest

from payback.frozen.file import Frozen
from payback.store.tables import FITS
from support import small_book
from support.conditions import every

MOVEMENTS = ["new_accounts", "closures", "write_offs", "stage_changes", "remeasurement"]


def three_loans():
    """A is new and up to date, B is 30 days late with two instalments left, and C is in default."""
    accounts = pd.DataFrame(
        [
            ("A", "2024-06-01", 2010, 2, 0.12),
            ("B", "2024-03-01", 400, 4, 0),
            ("C", "2024-04-01", 800, 8, 0),
        ],
        columns=["account_id", "opened_on", "amount", "term_months", "annual_rate"],
    )
    rows = [
        ("A", 6, 2010, 2010, 0, 0),
        ("B", 3, 400, 400, 0, 0),
        ("B", 4, 300, 0, 100, 0),
        ("B", 5, 200, 0, 100, 0),
        ("B", 6, 200, 0, 0, 30),
        ("C", 4, 800, 800, 0, 0),
        ("C", 5, 800, 0, 0, 30),
        ("C", 6, 800, 0, 0, 60),
    ]
    columns = ["account_id", "month", "balance", "purchases", "payments", "days_past_due"]
    statements = pd.DataFrame(rows, columns=columns)
    statements["month"] = statements["month"].map("2024-{:02}-01".format)
    return {"accounts": accounts, "statements": statements}


def model_by_hand():
    """2% of up-to-date loans default each month. Of late ones 60% do, and the rest cure."""
    own = {"population": "value_loans"}
    assumptions = dict.fromkeys(FITS["outlook"]["assumptions"], 0) | own
    assumptions |= dict.fromkeys([name for name in assumptions if name.startswith("seen")])
    assumptions |= {"usual_default_hazard": 0.02, "downturn": 1.5}
    sound = {"late_default": 0, "late_closing": 0, "new_default": 1, "up_to_date": 1, "paying": 1}
    late = sound | {"late_default": 0.6, "new_default": 0, "up_to_date": 0}
    paths = [("current", 1, sound), ("current", 2, sound), ("30-59", 1, late), ("30-59", 2, sound)]
    tables = {
        "assumptions": [assumptions],
        "paths": [own | {"state": state, "step": step} | path for state, step, path in paths],
        "effects": [own | {"trait": "level", "band": 0, "soon": 0, "later": 0}],
    }
    return Frozen({}, {"outlook": tables})


@pytest.fixture(scope="module")
def by_hand(build, tmp_path_factory):
    file = tmp_path_factory.mktemp("by_hand") / "frozen.json"
    file.write_text(model_by_hand().to_text())
    return build(
        "three_loans",
        three_loans(),
        command="run --selector month_end",
        frozen=str(file),
        default_days=60,
        assumed_loss_rate=0.5,
        watched_accounts=1,
        hurdle_rate=0,
        scenarios={"it's deep": {"default": 2, "loss": 1.2}, "Downturn": {"weight": 0.2}},
    )


def test_three_loans_are_provided_for_as_by_hand(by_hand):
    """Half of a default is lost. The downturn has 1.5 times the defaults and a weight of 0.2.

    A owes 2,010 and then 1,010, at 1% a month:
        base      0.02 * 1005 / 1.01 + 0.98 * 0.02 * 505 / 1.0201 = 29.60
        downturn  0.03 * 1005 / 1.01 + 0.97 * 0.03 * 505 / 1.0201 = 44.26
        upturn    as base, with 0.02 / 1.5 for 0.02 = 19.78
        deep      0.04 * 1206 / 1.01 + 0.96 * 0.04 * 606 / 1.0201 = 70.57
    B owes 200, and 100 once it has cured:
        base      0.6 * 100 + 0.4 * 0.02 * 50 = 60.40
        downturn  0.9 * 100 + 0.1 * 0.03 * 50 = 90.15
        upturn    0.4 * 100 + 0.6 * 0.02 / 1.5 * 50 = 40.40
        deep      it surely defaults, and loses 0.6 * 200
    C loses half of 800, or 0.6 of it.
    """
    provisions = by_hand.mart("provisions").groupby("scenario")["provision"].agg(list).to_dict()
    assert provisions == {
        "base": [29.60, 60.40, 400],
        "downturn": [44.26, 90.15, 400],
        "upturn": [19.78, 40.40, 400],
        "it's deep": [70.57, 120, 480],
        "weighted": [32.53, 66.35, 400],
    }
    outlook = by_hand.mart("account_outlook")
    assert outlook["stage_reason"].tolist() == ["performing", "past_due", "in_default"]
    assert outlook["default_probability"].tolist() == pytest.approx([0.0396, 0.608, 1])
    # At a hurdle rate of 0, a loan without interest is worth its balance less its loss.
    assert outlook["present_value"][1:].tolist() == pytest.approx([139.6, 400], abs=1e-3)


def test_three_loans_move_as_by_hand(by_hand):
    """A month ago A did not exist. B was up to date, at 0.02 * 100 + 0.98 * 0.02 * 50 = 2.98. C was
    late, at 0.6 * 400 and then 2% a month of half of 700, 600 and so on, for the 40% that cure."""
    c_was = 240 + sum(0.4 * 0.98**month * 0.02 * (350 - 50 * month) for month in range(7))
    base = by_hand.mart("provisions").query("scenario == 'base'")
    assert base["opening_provision"].tolist() == pytest.approx([2.98, c_was, 0], abs=0.005)
    assert base["new_accounts"].tolist() == [29.60, 0, 0]
    assert base["stage_changes"].tolist() == pytest.approx([-2.98, 60.4 - c_was, 400], abs=0.005)
    assert by_hand.mart("account_outlook")["is_watched"].tolist() == [False, False, True]


def test_an_assumed_loss_and_a_missing_value_model_are_reported(by_hand):
    assert "loss_assumed_for_loans" in set(by_hand.mart("input_problems")["problem"])
    assert "no value model" in by_hand.mart("analyses").set_index("analysis").reason["growth_plan"]


def test_every_wrong_scenario_is_named_at_once(build):
    scenarios = {"base": {}, "deep": {"defaults": 2, "loss": -1, "weight": 0.9}, "flat": 2}
    scenarios["downturn"] = {"weight": 0.2}
    run = build("wrong_scenarios", fails=True, scenarios=scenarios)
    for message in (
        "base cannot be set",
        "defaults is not a figure",
        "loss is '-1'",
        "flat is '2'",
        "add up to more than 1",
    ):
        assert message in run.output


@pytest.fixture(params=["small", "example", "auto_loans", "credit_cards", "taiwan_cards"])
def book(request):
    return request.getfixturevalue(request.param)


def test_every_month_rolls_forward_from_the_real_balance(book):
    last = book.model("stg_payback__book")["last_whole_month"][0]
    balances = book.model("int_payback__ledger", f"month_index = {last}")["balance"]
    for _, months in book.mart("book_projection").groupby("scenario"):
        brought_in = [balances.clip(lower=0).sum(), *months["closing_balance"][:-1]]
        np.testing.assert_allclose(months["opening_balance"], brought_in, rtol=1e-9, atol=0.05)
        flows = months.eval("purchases + interest + fees - payments - written_off")
        np.testing.assert_allclose(
            months["opening_balance"] + flows, months["closing_balance"], atol=0.05
        )


def test_accounts_and_movements_add_up_to_the_provisions(book):
    provisions, amounts = book.mart("provisions"), ["balance", "provision", "lifetime_loss"]
    weighted = provisions.query("scenario == 'weighted'").set_index("stage")
    accounts = book.mart("account_outlook").groupby("stage")[amounts].sum()
    np.testing.assert_allclose(accounts.reindex(weighted.index, fill_value=0), weighted[amounts])
    moved = provisions["opening_provision"] + provisions[MOVEMENTS].sum(axis=1)
    np.testing.assert_allclose(moved, provisions["provision"], rtol=0, atol=1e-4)


def test_a_book_that_ends_in_a_part_month_is_not_backtested_on_it(credit_cards):
    assert set(credit_cards.mart("projection_backtests")["as_of"]) == {"2015-05"}


def test_a_worse_scenario_never_lowers_a_provision(book):
    accounts = book.model("int_payback__account_provisions", "months_ago = 0")
    wide = accounts.pivot(index="account_id", columns="scenario", values="provision")
    for middle in ("base", "weighted"):
        assert every(wide[middle].between(wide["upturn"], wide["downturn"]))
    assert wide["downturn"].sum() > wide["base"].sum()


def test_a_cured_account_leaves_stage_2_after_three_good_statements(example):
    last = example.model("int_payback__calendar")["month_index"].max()
    behind = example.model(
        "stg_payback__statements", f"days_past_due >= 30 and month_index > {last - 9}"
    )
    outlook = example.mart("account_outlook").set_index("account_id").query("state == 'current'")
    good_months = (last - behind.groupby("account_id")["month_index"].max()).reindex(outlook.index)
    assert every((outlook["stage_reason"] == "recently_cured") == (good_months < 3))
    assert set(outlook["stage"][good_months < 3]) == {2}
    assert set(outlook["stage"][good_months >= 3]) >= {1}


def test_a_cards_first_projected_month_is_charged_on_what_it_really_owes(example):
    where = "product = 'revolving' and purpose = 'outlook' and scenario = 'base'"
    cards = example.model("int_payback__starts", where)
    curves = example.model("int_payback__curves").assign(age=lambda each: each.month_on_book - 1)
    cards = cards.merge(curves, on=["known_at", "curve", "age"])
    usual = sum(
        cards[f"{debt}_multiple"] * cards[f"{debt}_brought_in"]
        for debt in ("revolving", "transacting")
    )
    assert (usual.notna() & (cards["age"] == 0)).any()
    assert every(((usual + cards["above_usual"] - cards["amount"]).dropna()).abs() < 1e-6)


def test_cecl_leaves_out_what_a_card_has_yet_to_draw(example):
    accounts = example.mart("account_outlook")
    is_card = accounts.eval("product == 'revolving' and stage < 3")
    cards, others = accounts[is_card], accounts[~is_card]
    assert list(others["cecl_allowance"]) == pytest.approx(list(others["lifetime_loss"]), abs=0.011)
    assert every(cards["cecl_allowance"] <= cards[["lifetime_loss", "balance"]].min(axis=1) * 1.5)
    assert set(cards.query("balance == 0")["cecl_allowance"]) == {0}
    assert cards.query("balance == 0")["lifetime_loss"].sum() > 0


def test_arrears_raise_the_chance_of_default(example):
    chances = example.mart("account_outlook").groupby("state")["default_probability_12m"].mean()
    assert every(chances[["current", "1-29", "30-59", "60-89"]].diff()[1:] > 0.05)
    # Over 95% of those at 60 days go on to default, so this last step cannot be five points.
    assert 0.95 < chances["60-89"] < chances["default"] == 1
    assert chances["30-59"] > 10 * chances["current"]


def test_a_backtest_counts_what_the_open_accounts_went_on_to_pay(small):
    row = small.mart("projection_backtests").query("measure == 'payments'").iloc[0]
    statements = small_book.make_book()["statements"]
    since = pd.to_datetime(statements["month"]).dt.to_period("M") - pd.Period(row["as_of"], "M")
    since = since.map(lambda months: months.n)
    is_open = statements["account_id"].isin(statements["account_id"][since == 0])
    assert row["balance"] == pytest.approx(statements["balance"][since == 0].sum())
    paid = statements["payments"][is_open & since.between(1, row["months"])].sum()
    assert row["actual"] == pytest.approx(paid)


def test_the_example_is_foreseen_and_grows_less_in_a_downturn(example):
    backtest = example.mart("projection_backtests").set_index("measure")
    assert abs(backtest["error"]["payments"]) < 0.1
    assert every(backtest["is_inside"])
    plan = example.mart("growth_plan").groupby("scenario")[["new_lending", "profit"]].sum()
    assert every(plan.loc["downturn"] < plan.loc["base"])


def test_real_loans_pay_what_was_projected(personal_loans):
    rows = (
        personal_loans.mart("projection_backtests").set_index(["as_of", "measure"]).loc["2010-12"]
    )
    assert rows["balance"].round().tolist() == [67_910_581] * 4
    assert abs(rows["error"]["interest"]) < 0.02
    assert rows["actual"].drop("interest").round().tolist() == [34_975_211, 2_927_605, 6_385_182]
    assert abs(rows["error"]["payments"]) < 0.04
    # Without the economy the model still fears the recession. With it, test_backtests.py asks more.
    assert abs(rows["error"]["written_off"]) < 0.2


def test_a_book_whose_histories_start_late_is_projected_and_backtested(auto_loans):
    backtest = auto_loans.mart("projection_backtests").set_index("measure")
    assert abs(backtest["error"]["payments"]) < abs(backtest["naive_error"]["payments"])
    assert auto_loans.mart("book_projection")["closing_balance"].iloc[-1] < 0.05


def test_the_funding_plan_shows_what_saying_never_would_score(example):
    plan = example.mart("funding_plan").query(
        "model == 'in_use' and segment == 'all' and control_month == 30"
    )
    profitable, row = plan.query("category <= 2"), plan.iloc[0]
    never = 1 - profitable["customers"].sum() / plan["customers"].sum()
    assert [row["accuracy_of_never"], row["accuracy_so_far_of_never"]] == pytest.approx([never] * 2)
    assert row["actual_amount"] == pytest.approx(profitable["first_loan_value"].sum())
    assert row["expected_amount"] == pytest.approx(row["actual_amount"], rel=0.15)
