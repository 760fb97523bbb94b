"""Six months closed in a row, among them a restated statement, a refit and a changed weight."""

import numpy as np
import pandas as pd
import pytest

from payback.cli import main
from support.conditions import every
from support.contract_books import level_book

MOVEMENTS = "restatement model_change new_accounts closures write_offs stage_changes remeasurement"
MONTHS = [f"2022-{month:02}" for month in range(7, 13)]
OPTIONS = {"command": "run --selector month_end", "hurdle_rate": 0.05, "backtest_dates": []}
FITTING = {"command": "run --selector monthly"}
OVERLAY = {"floods": {"amount": 1000.01, "stage": 1, "reason": "The river's banks burst"}}
WEIGHTS = {"downturn": {"weight": 0.6}}


def marts(run):
    return ["--marts", str(*run.warehouse.glob("marts_*.duckdb"))]


def restated():
    """A loan turns out to have missed August's payment, and to have made it up in September."""
    book = level_book(1200)
    rows = book["statements"]
    sound = rows[rows["days_past_due"] == 0].query("'2022-06' <= month < '2022-11' and balance > 0")
    account = sound.groupby("account_id").size().eq(5).idxmax()
    august = rows.query("account_id == @account and '2022-08' <= month < '2022-09'").index[0]
    missed = rows.loc[august, "payments"]
    rows.loc[august, ["balance", "payments", "days_past_due"]] += [missed, -missed, 30]
    rows.loc[august + 1, "payments"] += missed
    return book, account


@pytest.fixture(scope="module")
def runs(build):
    """July and October fit their models, and the other months use those."""
    found, closed, frozen = {}, None, None
    for month in MONTHS:
        book = level_book(1200) if month < "2022-09" else restated()[0]
        settings = {"closed": str(closed)} if closed else {}
        settings |= FITTING if month in ("2022-07", "2022-10") else {"frozen": str(frozen)}
        settings |= {"scenarios": WEIGHTS} if month >= "2022-11" else {}
        settings |= {"overlays": OVERLAY} if month == "2022-11" else {}
        run = found[month] = build(f"close_{month}", book, as_of=month, **OPTIONS | settings)
        closed = found[MONTHS[0]].warehouse.with_name("closed")
        assert main(["close", str(closed), *marts(run)]) == 0
        if "frozen" not in settings:
            frozen = run.warehouse.with_name("frozen.json")
            assert main(["freeze", str(frozen), *marts(run)]) == 0
    return found


@pytest.fixture(scope="module")
def booked(runs):
    months = pd.concat({month: run.mart("provisions") for month, run in runs.items()})
    return months.query("scenario == 'weighted'").droplevel(1).set_index("stage", append=True)


def test_each_month_opens_at_the_last_ones_booked_figure_and_adds_up(booked):
    provision, opening = (booked[name].unstack() for name in ("provision", "opening_provision"))
    assert opening.to_numpy()[1:].tolist() == provision.to_numpy()[:-1].tolist()
    moved = booked[["opening_provision", "overlay_change", *MOVEMENTS.split()]].sum(axis=1)
    np.testing.assert_allclose(moved, booked["provision"], rtol=0, atol=1e-6)
    assert list(booked["is_opening_booked"].unstack()[1]) == [False] + [True] * 5


def test_each_cause_is_on_its_own_line(booked, runs):
    lines = booked[["restatement", "model_change", "overlay_change"]].groupby(level=0).sum()
    causes = {name: list(lines.index[lines[name].abs() > 0.005]) for name in lines}
    assert causes == {
        "restatement": ["2022-09"],
        "model_change": ["2022-10", "2022-11"],
        "overlay_change": ["2022-11", "2022-12"],
    }
    assert list(lines["overlay_change"][-2:]) == pytest.approx([1000.01, -1000.01])
    assert lines["model_change"]["2022-11"] > 0

    where = f"account_id = '{restated()[1]}' and scenario = 'weighted' and months_ago = "
    was = runs["2022-08"].model("int_payback__account_provisions", where + "0")["provision"]
    again = runs["2022-09"].model("int_payback__account_provisions", where + "1")["provision"]
    assert lines["restatement"]["2022-09"] == pytest.approx(again[0] - was[0])
    assert again[0] > 5 * was[0]


def test_the_charge_is_the_rise_in_the_provision_and_the_months_net_write_offs(booked):
    statements = level_book(1200)["statements"].query("'2022-08' <= month < '2023'")
    lost = statements.eval("written_off - recovered").sum()
    totals = booked[["provision", "impairment"]].groupby(level=0).sum()
    rise = totals["provision"]["2022-12"] - totals["provision"]["2022-07"]
    assert lost > 0
    assert totals["impairment"][1:].sum() == pytest.approx(rise + lost)


def test_the_history_and_the_transfers_agree_with_what_was_booked(runs, booked):
    history = runs["2022-12"].mart("provision_history")
    assert list(history["provision"]) == list(booked["provision"][:15])
    assert list(history["fingerprint"].factorize()[0][::3]) == [0, 0, 0, 1, 1]
    july = runs["2022-07"].mart("account_outlook")["account_id"]
    later = level_book(1200)["statements"].query("'2022-08' <= month < '2023'")
    lost = later[later["account_id"].isin(july)].eval("written_off - recovered").sum()
    assert history["lost_since"].sum() == pytest.approx(lost)
    assert set(history["months_followed"].dropna()) == {5}

    transfers = runs["2022-12"].mart("stage_transfers")
    for side, amount, month in [("from", "opening_provision", -2), ("to", "provision", -1)]:
        sums = transfers.groupby(f"{side}_stage")[[amount, "accounts"]].sum().loc[1:]
        expected = booked.loc[MONTHS[month], ["provision", "accounts"]].query("accounts > 0")
        np.testing.assert_allclose(sums, expected)


def test_the_risk_that_was_first_recorded_outlives_a_refit(runs):
    july, december = (
        runs[each].mart("account_outlook").set_index("account_id") for each in MONTHS[::5]
    )
    new = july[july["first_monthly_risk"].notna()]
    assert set(new["cohort"].astype(str)) == {"2022-07-01"}
    np.testing.assert_allclose(new["opening_default_probability"], new["default_probability"])
    kept = december["first_monthly_risk"].reindex(new.index).dropna()
    assert every(kept == new["first_monthly_risk"][kept.index])
    assert december.query("cohort < '2022-07'")["first_monthly_risk"].count() == 0


def test_a_book_with_no_closed_month_says_that_its_opening_is_recomputed(runs):
    said = [set(runs[month].mart("input_problems")["problem"]) for month in MONTHS[:2]]
    assert ["opening_recomputed" in each for each in said] == [True, False]
    assert "worked out again" in runs["2022-07"].output
    assert "worked out again" not in runs["2022-08"].output


def test_closing_again_changes_nothing(runs, capsys):
    closed = runs["2022-07"].warehouse.with_name("closed")
    assert main(["close", str(closed), *marts(runs["2022-09"])]) == 0
    assert "2022-09 is closed already" in capsys.readouterr().out


def test_another_book_with_the_same_ids_is_refused_by_name(build, runs):
    book = level_book(300)
    ids = book["accounts"]["account_id"]
    swapped = dict(zip(ids, ids[::-1], strict=True))
    book = {
        name: book[name].replace({"account_id": swapped}) for name in ("accounts", "statements")
    }
    closed = str(runs["2022-07"].warehouse.with_name("closed"))
    overlays = {"typo": {"factor": 2, "segment": {"regoin": "north"}, "reason": "none"}}
    settings = {"as_of": "2022-12", "closed": closed, "overlays": overlays}
    run = build("close_another", book, fails=True, **OPTIONS, **settings)
    assert "closed month of another book" in run.output
    assert "2022-11 has" in run.output
    assert "overlay reaches nobody" in run.output


def test_every_wrong_overlay_is_named_at_once(build):
    overlays = {"a": {"amount": 1}, "b": {"amount": 1, "factor": 2, "reason": "x", "stage": 5}}
    run = build("wrong_overlays", fails=True, overlays=overlays | {"c": 3})
    for message in ("a needs a reason", "b needs either", "b.stage must be", "c must be a mapping"):
        assert message in run.output
