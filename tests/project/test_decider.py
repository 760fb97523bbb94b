"""A `Decider` against the marts and the exported SQL, and what it does with bad input."""

import json
import lzma
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pytest

from payback import Decider, DeciderError
from payback.cli import main
from payback.frozen.file import read_frozen, write_frozen
from support import small_book
from support.applicants import as_records
from support.conditions import every
from support.engines import differences
from support.runs import PROJECT

PAYBACK = str(Path(sys.executable).with_name("payback"))
BOOKS = PROJECT / "tests" / "books"


def freeze(run, folder):
    assert (
        main(
            ["freeze", str(folder / "frozen.json"), "--marts", str(run.warehouse / "marts.duckdb")]
        )
        == 0
    )
    return folder / "frozen.json"


def assert_agree(decided, run):
    expected = run.mart("application_values")
    assert differences(pd.DataFrame(decided).drop(columns="offers"), expected, 1e-9) == []
    offers = pd.DataFrame([offer for each in decided for offer in each["offers"]])
    assert differences(offers, run.mart("application_offers"), 1e-9) == []


def sent_again(decider, applications, decided):
    """Each offer, beside the decision on an application for its terms."""
    offers, again = [], []
    for application, decision in zip(applications, decided, strict=True):
        for offer in decision["offers"]:
            amount = "amount" if offer["product"] == "instalment" else "credit_limit"
            terms = {name: offer[name] for name in ("term_months", "annual_rate")}
            offers.append(offer)
            again.append(application | terms | {amount: offer["amount"]})
    return pd.DataFrame(offers), pd.DataFrame(decider.decide_all(again))


def assert_accepted_again(offers, again):
    assert set(again["decision"]) == set(again["rule_decision"]) == {"accept"}
    assert every(again["expected_value"] >= offers["expected_value"] - 1e-6)


@pytest.fixture(scope="module")
def frozen(small, tmp_path_factory):
    return freeze(small, tmp_path_factory.mktemp("decider"))


@pytest.fixture(scope="module")
def decider(frozen):
    return Decider(frozen)


@pytest.fixture(scope="module")
def clean():
    rows = small_book.make_book()["applications"]
    return json.loads(rows.to_json(orient="records", date_format="iso"))


@pytest.fixture(scope="module")
def loan(clean):
    return next(each for each in clean if each["product"] == "instalment")


def test_the_example_is_decided_and_priced_as_in_its_marts(example, tmp_path):
    decider, applications = Decider(freeze(example, tmp_path)), as_records(example)
    decided = decider.decide_all(applications)
    assert_agree(decided, example)
    assert_accepted_again(*sent_again(decider, applications[::4], decided[::4]))


def test_a_thousand_messy_applications_agree_three_ways(build, frozen, clean, tmp_path):
    random = np.random.default_rng(7)
    rows = pd.DataFrame(clean).sample(1000, replace=True, random_state=3).reset_index(drop=True)
    rows["application_id"] = [f"m{at}" for at in rows.index]
    rows["annual_rate"] = (rows["annual_rate"] * random.uniform(0.45, 1.1, len(rows))).round(4)
    rows["amount"] = (rows["amount"] * random.uniform(0.7, 1.3, len(rows))).round(2)
    rows.loc[::97, ["amount", "credit_limit"]] *= 1000
    habits = {
        "annual_rate": ["{}".format, "{:.2%}".format, " {:.4f} ".format],
        "amount": ["{}".format, "{:,.2f}".format, "${:,.2f}".format],
        "term_months": ["{:.0f}".format, "{:.0f} months".format],
        "grade": [
            str,
            str.lower,
            " {}\u00a0".format,
            str,
            str,
            lambda _: "n/a",
            lambda _: "Z'; --",
        ],
        "product": [str, str.upper],
    }
    for name, ways in habits.items():
        rows[name] = [None if pd.isna(cell) else random.choice(ways)(cell) for cell in rows[name]]
    given = {"hurdle_rate": 0.15, "offer_limits": {"min_rate": 0.1, "max_rate": 0.4}}
    settings = small_book.SETTINGS | given | {"frozen": str(frozen)}
    select = "+payback__application_values +payback__application_offers"
    run = build("messy_applications", {"applications": rows}, select=select, **settings)

    decider = Decider(frozen, {f"payback_{name}": value for name, value in given.items()})
    applications = json.loads(rows.to_json(orient="records"))
    decided = decider.decide_all(applications)
    assert_agree(decided, run)
    assert {each["decision"] for each in decided} == {"accept", "decline", "refer"}
    offers, again = sent_again(decider, applications, decided)
    assert len(offers) > 20
    assert offers["annual_rate"].max() <= 0.4
    assert_accepted_again(offers, again)

    expected = pd.DataFrame(decided).set_index("application_id")
    for name, product in [("policy_cards", "revolving"), ("policy_loans", "instalment")]:
        query = run.export(name, tmp_path / name, book=run.warehouse.with_name("book"), **settings)
        with duckdb.connect() as engine:
            engine.register("applications", rows[rows["product"].str.lower() == product])
            found = engine.sql(query).df().set_index("application_id")
        shared = [column for column in found if column in expected and column not in rows]
        assert len(shared) == 12
        assert (
            differences(
                found[shared].reset_index(), expected.loc[found.index, shared].reset_index(), 1e-7
            )
            == []
        )


def test_counter_offers_on_real_loans_are_the_nearest_that_are_accepted(lent_in_2011):
    offers = lent_in_2011.mart("application_offers")
    values = lent_in_2011.mart("application_values").set_index("application_id")
    assert set(offers["offer"]) == {"higher_rate", "lower_amount", "other_term"}
    assert set(values.loc[offers["application_id"], "decision"]) == {"decline"}
    assert set(offers.groupby("application_id")["is_recommended"].sum()) == {1}

    tried = lent_in_2011.model("int_payback__offered_values", "is_acceptable")
    for change, offer, term, nearest in [
        ("rate", "higher_rate", "annual_rate", "min"),
        ("amount", "lower_amount", "amount", "max"),
    ]:
        own = offers[offers["offer"] == offer].set_index("application_id")[term]
        assert own.equals(
            tried[tried["change"] == change].groupby("input_id")[term].agg(nearest)[own.index]
        )
    # A level instalment, by the textbook.
    rate = offers["annual_rate"] / 12
    assert np.allclose(
        offers["instalment"],
        offers["amount"] * rate / (1 - (1 + rate) ** -offers["term_months"].astype(float)),
    )


def test_names_and_numbers_as_people_write_them_change_nothing(decider, loan):
    expected = decider.decide(loan)
    renamed = {
        "annual_rate": "Interest Rate (%)",
        "amount": "Loan Amount",
        "term_months": "Term",
        "grade": "GRADE",
    }
    written = {renamed.get(name, name): value for name, value in loan.items()}
    written["Interest Rate (%)"] = f"{100 * loan['annual_rate']:.2f}".replace(".", ",")
    written["Loan Amount"] = f"{loan['amount']:,.2f}".translate({44: ".", 46: ","})
    assert decider.decide(written | {"note": {"unread": [1]}}) == expected
    assert expected["expected_value"] is not None


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"amount": "a lot"}, "amount is 'a lot', and must be a number"),
        ({"amount": "12%"}, "amount is given in a unit"),
        ({"amount": [1]}, "amount must be one number or text"),
        ({"amount": True}, "amount is 'True'"),
        ({"amount": 10**400}, "amount is too large"),
        ({"amount": -5}, "amount is missing, contradicts"),
        ({"annual_rate": 14}, "annual_rate is missing, contradicts"),
        ({"annual_rate": 1e200}, "it has no value"),
        ({"term_months": 12.5}, "must be a whole number"),
        ({"product": "boat"}, "must be revolving or instalment"),
        ({"grade": "x" * 10_001}, "more than 10,000 characters"),
        ({"grade": "\ud800"}, "broken characters"),
        ({"Amount": 5}, "duplicate column"),
        ({"grade": ...}, "it has no grade"),
    ],
    ids=lambda each: ascii(each)[:30],
)
def test_a_bad_application_is_referred_with_its_cause_and_harms_no_other(
    decider, loan, change, cause
):
    bad = {name: value for name, value in (loan | change).items() if value is not ...}
    before, referred, after = decider.decide_all([loan, bad, loan])
    assert (referred["decision"], referred["expected_value"]) == ("refer", None)
    assert referred["application_id"] == loan["application_id"]
    assert cause in referred["warnings"]
    assert before == after
    assert before["decision"] != "refer"
    assert list(referred) == list(before)


def test_threads_get_their_own_answers(decider, clean):
    with ThreadPoolExecutor(6) as threads:
        assert list(threads.map(decider.decide, clean[:30])) == decider.decide_all(clean[:30])


def test_the_command_answers_each_line_as_it_comes(frozen, decider, loan):
    lines = [
        json.dumps(loan).encode(),
        b"{broken",
        b"[1]",
        b"\xff\xfe\x00",
        b'{"a": 1, "a": 2}',
        b"{}",
    ]
    with subprocess.Popen([PAYBACK, "decide", frozen], stdin=-1, stdout=-1, bufsize=0) as process:
        answers = []
        for line in [*lines, b"\xef\xbb\xbf" + lines[0] + b"\r\n"]:
            process.stdin.write(line + b"\n")
            answers.append(json.loads(process.stdout.readline()))
        assert process.communicate()[0] == b""
    assert process.returncode == 0
    assert answers[0] == answers[-1] == decider.decide(loan)
    assert [each["decision"] for each in answers[1:-1]] == ["refer"] * 5


def test_no_text_of_the_file_is_run(frozen, decider, loan, tmp_path):
    hostile = "x'); copy (select 1) to 'made'; -- {{ 1 / 0 }}"
    original = read_frozen(frozen)
    fits = json.loads(json.dumps(original.fits).replace('"grade"', json.dumps(hostile)))
    write_frozen(replace(original, fits=fits), tmp_path / "names.json")
    renamed = {hostile if name == "grade" else name: value for name, value in loan.items()}
    found = Decider(tmp_path / "names.json").decide(renamed)
    assert found["expected_value"] == decider.decide(loan)["expected_value"]

    for name in ("product", "horizon_months", "threshold"):
        write_frozen(
            replace(original, settings=original.settings | {name: hostile}), tmp_path / name
        )
        with pytest.raises(DeciderError, match=f"payback_{name} is"):
            Decider(tmp_path / name)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"payback_hurdle_rate": 8}, "a fraction from 0 to 1"),
        ({"payback_horizon_months": 3}, "is no setting of a decision"),
        ({"payback_policy": {"budget_share": 0.5}}, "contradicts the frozen file"),
        ({"payback_offer_limits": {"max_rate": 24}}, "such as 0.24 for 24%"),
        ({"payback_offer_limits": {"terms": ["long"]}}, "a list of months"),
        ({"payback_offer_limits": {"rate": 0.2}}, "is not a limit"),
    ],
)
def test_a_wrong_setting_is_refused(frozen, settings, message):
    with pytest.raises(DeciderError, match=message):
        Decider(frozen, settings)


def test_offers_keep_to_the_terms_that_are_allowed(example, tmp_path):
    limits = {"terms": [42], "min_amount_share": 1, "min_rate": 0.3, "max_rate": 0.3}
    policy = {"min_value_per_unit": 0}
    strict = {"offer_limits": limits, "policy": policy, "hurdle_rate": 0.17}
    decider, applications = Decider(freeze(example, tmp_path), strict), as_records(example)[::3]
    offers, again = sent_again(decider, applications, decider.decide_all(applications))
    assert "lower_amount" not in set(offers["offer"])
    assert set(offers.query("offer == 'other_term'")["term_months"]) == {42}
    assert set(offers.query("offer == 'higher_rate'")["annual_rate"]) == {0.3}
    assert_accepted_again(offers, again)


def test_the_releases_file_decides_and_the_first_is_refused(clean, tmp_path):
    def unpacked(path):
        (file := tmp_path / path.stem).write_bytes(lzma.decompress(path.read_bytes()))
        return file

    decider = Decider(unpacked(BOOKS / "release" / "frozen_4b2a143.json.xz"))
    expected = pd.read_csv(BOOKS / "release" / "values_4b2a143.csv")
    assert differences(pd.DataFrame(decider.decide_all(clean))[list(expected)], expected) == []
    with pytest.raises(DeciderError, match=r"has no value model.*`payback freeze`"):
        Decider(unpacked(BOOKS / "frozen_v1" / "scorecards.json.xz"))
