"""Each rule of a provision against a figure worked by hand, and collateral against its truth."""

import numpy as np
import pandas as pd
import pytest

from payback.frozen.file import Frozen
from payback.store.tables import FITS
from support.contract_books import level_book
from support.economy_books import MONTHS, SALE_SHARE, book_of, draw_loans, secured
from support.stages import OPEN_BOOK

# Each account's months from its first: what was drawn, paid and charged in fees, and its arrears.
LOANS = {
    "fee": ("f", 1000, 1, 0, [(1000, 100, 100, 0)]),
    "flat": ("l", 1200, 2, 0.6, [(1200, 0, 0, 0)]),
    "bad": ("both", 800, 8, 0, [(800, 0, 0, 0), (0, 0, 0, 30), (0, 0, 0, 60)]),
    "good": ("both", 300, 3, 0, [(300, 0, 0, 0), (0, 100, 0, 0)]),
    "gone": ("g", 700, 7, 0, [(700, 0, 0, 0), (0, 100, 0, 0)]),
    "card": ("c", None, None, 0, [(500, 0, 0, 0), (0, 0, 0, 0)]),
    "served": ("s", 2400, 24, 0, [(2400, 0, 0, 0)] + [(0, 100, 0, 0)] * 13),
    "slipped": ("t", 2400, 24, 0, [(2400, 0, 0, 0), (0, 100, 0, 0), (0, 0, 0, 30), (0, 200, 0, 0)]),
}
LOANS["slipped"][4].extend([(0, 100, 0, 0)] * 10)


def book():
    accounts, statements = [], []
    for name, (customer, amount, term, rate, rows) in LOANS.items():
        months = pd.date_range(
            end="2024-04" if name == "gone" else "2024-06", periods=len(rows), freq="MS"
        )
        own = pd.DataFrame(rows, columns=["purchases", "payments", "fees", "days_past_due"])
        own = own.assign(balance=own.eval("purchases + fees - payments").cumsum(), month=months)
        statements.append(own.assign(account_id=name, is_forborne=(own.index == 1) & (term == 24)))
        accounts.append((name, customer, months[0], amount, term, rate, "flat" if rate else None))
    columns = [
        "account_id",
        "customer_id",
        "opened_on",
        "amount",
        "term_months",
        "annual_rate",
        "repayment",
    ]
    accounts = pd.DataFrame(accounts, columns=columns).assign(region=["North", "south"] * 4)
    return {"accounts": accounts, "statements": pd.concat(statements)}


def model():
    """2% of accounts default in any month. A card draws as much each month as it owed."""
    tables = {"assumptions": [], "paths": [], "effects": []}
    sound = {"late_default": 0, "late_closing": 0, "new_default": 1, "up_to_date": 1, "paying": 1}
    for population in ("value_loans", "value_cards"):
        own = {"population": population}
        figures = {
            name: None if name.startswith("seen") else 0 for name in FITS["outlook"]["assumptions"]
        }
        figures |= {"usual_default_hazard": 0.02, "downturn": 1, "purchases_per_debt": 1}
        tables["assumptions"].append(figures | own | {"balance_per_debt": 1 - 1e-9})
        tables["paths"] += [
            own | sound | {"state": each, "step": 1} for each in ("current", "30-59")
        ]
        tables["effects"].append(own | {"trait": "level", "band": 0, "soon": 0, "later": 0})
    return Frozen({}, {"outlook": tables})


@pytest.fixture(scope="module")
def by_hand(build, tmp_path_factory):
    file = tmp_path_factory.mktemp("by_hand") / "frozen.json"
    file.write_text(model().to_text())
    overlays = {
        "north": {
            "factor": 1.5,
            "stage": 3,
            "segment": {"Region": "north"},
            "reason": "It's <dry>",
        },
        "found": {"amount": -100, "stage": 4, "reason": "Part was paid"},
    }
    settings = {"default_days": 60, "assumed_loss_rate": 0.5, "overlays": overlays}
    return build(
        "provision_rules", book(), command="run --selector month_end", frozen=str(file), **settings
    )


@pytest.fixture(scope="module")
def accounts(by_hand):
    return by_hand.mart("account_outlook").set_index("account_id")


def test_a_loss_is_discounted_at_the_effective_rate(accounts):
    # 900 was given, and 1,000 is due in a month: a ninth. So 0.02 × 500 is worth 9.
    assert accounts["effective_rate"]["fee"] == pytest.approx(12 / 9)
    assert accounts["provision"]["fee"] == 9
    # 1,200 = 660 v + 660 v², so v = 0.93813, and a month earns 6.596% where 5% is quoted.
    assert accounts["effective_rate"]["flat"] / 12 == pytest.approx(0.06596, abs=1e-5)


def test_a_default_puts_the_customers_other_accounts_in_stage_2(accounts):
    assert list(accounts.loc["good", ["stage", "stage_reason"]]) == [2, "customer_in_default"]
    assert accounts["provision"]["good"] == round(0.02 * 100 + 0.98 * 0.02 * 50, 2)


def test_a_forborne_account_leaves_stage_2_once_it_has_paid_for_twelve_months(accounts):
    # Both were given new terms twelve months ago, and one has missed a month since.
    assert list(accounts["stage_reason"][["served", "slipped"]]) == ["performing", "forborne"]


def test_an_account_lost_from_sight_is_provided_for_in_a_row_of_its_own(by_hand, accounts):
    row = by_hand.mart("provisions").set_index(["scenario", "stage"]).loc["base", 4]
    assert list(row[["accounts", "balance", "opening_provision", "provision"]]) == [
        1,
        600,
        600,
        600,
    ]
    assert accounts["stage_reason"]["gone"] == "lost_from_sight"


def test_a_cards_drawings_have_their_own_part_of_the_provision(accounts):
    # It would owe 1,000 at a default, and each month halves the share of that which is today's.
    loss = [0.02 * 0.98**month * 500 for month in range(12)]
    undrawn = sum(each * (1 - 0.5 ** (month + 1)) for month, each in enumerate(loss))
    found = accounts.loc["card", ["provision", "undrawn_provision"]]
    assert list(found) == pytest.approx([sum(loss), undrawn], abs=0.01)
    assert accounts.drop("card")["undrawn_provision"].max() == 0


def test_an_overlay_is_on_a_line_of_its_own(by_hand, accounts):
    assert accounts.query("overlay != 0")["provision"].to_dict() == {"bad": 600, "gone": 500}
    rows = by_hand.mart("provisions").query("overlay != 0")
    assert rows[["scenario", "stage", "overlay_change"]].to_numpy().tolist() == [
        ["weighted", 3, 200],
        ["weighted", 4, -100],
    ]
    assert list(by_hand.mart("provision_overlays")["reason"]) == ["Part was paid", "It's <dry>"]


def test_a_new_accounts_first_risk_is_its_mean_monthly_chance(accounts):
    assert accounts["first_monthly_risk"].dropna().to_dict() == pytest.approx(
        {"fee": 0.02, "flat": 0.02}
    )


def test_debts_already_written_off_go_on_being_recovered(level):
    # A fifth comes back after six months on average, and so a seventh of the rest in each month.
    statements = level_book()["statements"].query("month < '2023' and written_off > 0")
    since = 2022 * 12 + 12 - statements["month"].dt.year * 12 - statements["month"].dt.month
    expected = (statements["written_off"] / 5 * (6 / 7) ** (since + 1)).sum() / 7
    where = "known_at = 'now' and scenario = 'base' and step = 1"
    of_open = level.model("int_payback__outlook_sums", where)["recovered"].sum()
    first = level.mart("book_projection").query("scenario == 'base' and months_ahead == 1")
    assert first["recovered"].item() - of_open == pytest.approx(expected, rel=0.01)


def test_a_recovery_is_discounted_from_its_own_date(level):
    # It waits three months for the write-off and six more, each a fixed share a month.
    bad = level.mart("account_outlook").query("stage == 3")
    rate, lost = bad["effective_rate"] / 12, bad["loss_rate"]
    waits = np.arange(400)
    worth = [sum((w / (1 + w)) ** k / (1 + w) / (1 + rate) ** k for k in waits) for w in (3, 6)]
    expected = bad["balance"] * (1 - (1 - lost) * worth[0] * worth[1])
    assert len(bad) > 3
    np.testing.assert_allclose(lost, 0.8, atol=0.005)
    np.testing.assert_allclose(bad["provision"], expected, rtol=1e-3)


@pytest.fixture(scope="module")
def with_collateral(build):
    """Prices rise, fall by a quarter and rise again. In the downturn they fall by 35% in a year."""
    prices = 100 * np.exp(
        0.004 * np.arange(len(MONTHS)) - 0.3 / (1 + np.exp((70 - np.arange(len(MONTHS))) / 4))
    )
    history = pd.DataFrame({"month": MONTHS, "house_price_index": prices}).query("month < '2020'")
    fall = {"scenario": "downturn", "month": "2020-12", "house_price_index": prices[119] * 0.65}
    inputs = book_of(secured(draw_loans(8000, 3), prices)) | {"economics": history}
    options = {"as_of": "2019-12", "hurdle_rate": 0.05, "backtest_dates": []}
    inputs["forecasts"] = pd.DataFrame([fall])
    return build("secured", inputs, command="run --selector month_end", **options), prices


def test_the_loss_rate_follows_the_cover_at_todays_prices(with_collateral):
    run, prices = with_collateral
    loans = secured(draw_loans(8000, 3), prices).set_index("account_id")
    found = run.mart("account_outlook").set_index("account_id").query("stage < 3")
    opened = MONTHS.searchsorted(loans["opened_on"].to_numpy("datetime64[M]"))
    cover = (loans["collateral_value"] * prices[119] / prices[opened])[found.index] / found[
        "balance"
    ]
    errors = (found["loss_rate"] - np.maximum(1 - SALE_SHARE * cover, 0)).groupby(
        pd.cut(cover, [0, 0.6, 0.9, 1.2, 1.6, 2.5, np.inf]), observed=False
    )
    assert errors.size().min() > 20
    assert errors.mean().abs().max() < 0.05


def test_a_fall_in_prices_raises_the_loss_rate(with_collateral):
    starts = with_collateral[0].model("int_payback__starts", "purpose = 'outlook'")
    flows = with_collateral[0].model("int_payback__flows", f"{OPEN_BOOK} and step = 12")
    sums = (
        flows.merge(starts[["start_id", "scenario"]])
        .groupby("scenario")[["lost", "defaulted"]]
        .sum()
    )
    rates = sums["lost"] / sums["defaulted"]
    assert rates["downturn"] > rates["base"] + 0.05
