"""Codes among numbers, rare and strong values, leaks, and the analyst's say over attributes."""

import json

import numpy as np
import pandas as pd
import pytest

from payback.attributes.codes import find_codes
from payback.attributes.profile import Profile
from payback.attributes.screening import screen
from payback.attributes.variants import cells_for_all, read_overrides
from payback.scorecards.binning import learn_bins
from payback.scorecards.control import Control, check_control
from payback.scorecards.explaining import add_selection
from payback.warehouse import Artifacts
from support.training import training_of

SCORES = dict.fromkeys(range(500, 800, 5), 40)


def profile(counts, **losses):
    values = sorted(counts)
    kind = "category" if isinstance(values[0], str) else "number"
    numbers = np.nan if kind == "category" else np.array(values, dtype=float)
    groups = pd.DataFrame({"accounts": [counts[each] for each in values], **losses}).assign(
        text_value=values if kind == "category" else None,
        lowest=numbers,
        highest=numbers,
        distinct_values=1,
        is_whole=True,
        split_fingerprint=1,
        order_fingerprint=1,
    )
    return Profile("x", kind, False, groups)


@pytest.mark.parametrize(
    ("counts", "codes"),
    [
        (SCORES | {9999: 90}, [9999]),
        (SCORES | {999: 20}, [999]),
        (SCORES | {0: 50}, [0]),
        (SCORES | {-2: 15, -1: 15, 9998: 12, 9999: 12}, [-2, -1, 9998, 9999]),
        (dict.fromkeys(range(-1, 60), 30), [-1]),
        ({0: 500, 1: 300, 2: 100, 3: 20, 99: 15}, [99]),
        (SCORES, []),
        (SCORES | {820: 300}, []),
        (SCORES | {9999: 2}, []),
        ({12: 100, 24: 100, 36: 100, 120: 100}, []),
        (dict.fromkeys(range(-30, 30), 30), []),
    ],
)
def test_a_code_is_found_on_either_side_of_the_real_values(counts, codes):
    assert find_codes(profile(counts)) == codes


def counted(groups):
    """Values with so many accounts and bads each."""
    values = np.repeat(list(groups), [size for size, _ in groups.values()]).astype(float)
    target = np.concatenate([np.arange(size) >= bads for size, bads in groups.values()])
    return training_of("card_good", {"x": values}, target * 1.0)


@pytest.mark.parametrize(
    ("groups", "information"),
    [
        ({0: (2880, 196), 1: (120, 58)}, 0.5248),
        ({np.nan: (2730, 189), 500: (70, 31), 550: (70, 31), 600: (65, 2), 650: (65, 1)}, 0.5505),
    ],
)
def test_a_rare_and_strong_value_has_a_bin_of_its_own(groups, information):
    (binning,) = learn_bins(counted(groups))
    assert len(binning.labels) == 2 + len(["(missing)", "(unseen)"])
    assert binning.information_value == pytest.approx(information, abs=1e-4)


def test_a_rare_and_ordinary_value_has_not():
    (binning,) = learn_bins(counted({0: (2880, 196), 1: (120, 14)}))
    assert binning.labels[0] == "any value"


@pytest.mark.parametrize("loss", ["written_off", "defaulted", "defaulted_early"])
def test_a_column_that_reveals_any_kind_of_loss_is_left_out(loss):
    losses = dict.fromkeys(["written_off", "defaulted", "defaulted_early"], 0) | {loss: [50, 0]}
    usable, (problem, *_) = screen([profile({"bad": 50, "fine": 950}, **losses)], None, [])
    assert (usable, problem.problem, problem.severity) == ([], "left_out_leak", "warning")


@pytest.mark.parametrize(("bads", "problems"), [(990, ["suspected_leak"]), (700, [])])
def test_an_attribute_that_decides_any_target_gets_a_warning(bads, problems):
    artifacts, training = Artifacts(), counted({0: (1000, bads), 1: (1000, 10)})
    add_selection(artifacts, training, [], "generic", "all", "significant")
    assert list(artifacts.table("problems").get("problem", [])) == problems


def test_a_scorecards_own_entry_overrules_the_one_for_all():
    given = {
        "all": {"exclude": ["State", "age"], "base_score": 600, "base_odds": 50},
        "default": {"include": ["state"], "base_score": "700"},
    }
    assert check_control(given) == []
    assert Control.of(given, "default") == Control(
        frozenset({"state"}), frozenset({"age"}), {"base_score": 700, "base_odds": 50}
    )


@pytest.mark.parametrize(
    ("given", "where"),
    [
        ({"defualt": {}}, "defualt"),
        ({"default": ["age"]}, "default"),
        ({"default": {"exclude": "age"}}, "default.exclude"),
        ({"default": {"base_odds": 0}}, "default.base_odds"),
        ({"default": {"base_odds": "50:1"}}, "default.base_odds"),
        ({"all": {"base_score": True}}, "all.base_score"),
        ({"profit": {"points_to_double_odds": 20}}, "profit.points_to_double_odds"),
        ({"all": {"include": ["Age"], "exclude": ["age"]}}, "all.age"),
    ],
)
def test_a_wrong_control_is_an_error_that_says_where(given, where):
    assert [(each.severity, each.column_name) for each in check_control(given)] == [
        ("error", where)
    ]


def overrides(*rows):
    columns = ["lower_bound", "upper_bound", "value", "special_number", "bin", "scorecard", "keep"]
    rows = [dict.fromkeys(columns) | row for row in rows]
    return read_overrides(pd.DataFrame(rows).assign(attribute="x"))


def test_one_scorecards_categories_leave_the_others_free():
    rows, _ = overrides(
        {"value": "a", "bin": "first", "scorecard": " Default", "keep": "If significant"},
        {"value": "(other)", "bin": "rest", "scorecard": "default"},
    )
    cells, problems = cells_for_all(profile({"a": 50, "b": 50, "c": 50}), rows)
    own = {cell.categories: json.loads(cell.overrides) for cell in cells}
    assert problems == []
    assert [own[(each,)]["default"]["bin"] for each in "abc"] == ["first", "rest", "rest"]
    assert [own[(each,)]["all"]["bin"] for each in "abc"] == [None] * 3
    assert own[("a",)]["default"]["is_tested"]


@pytest.mark.parametrize(
    ("rows", "problem"),
    [
        ([{"scorecard": "defualt"}], "unknown_scorecard"),
        ([{"keep": "maybe"}], "unknown_keep"),
        ([{"keep": "always"}, {"keep": "if_significant"}], "conflicting_keep"),
    ],
)
def test_a_wrong_scorecard_or_keep_in_the_overrides_is_an_error(rows, problem):
    assert [each.problem for each in overrides(*rows)[1]] == [problem]
