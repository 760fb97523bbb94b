import numpy as np
import pandas as pd
import pytest

from payback.attributes.cells import cut, round_edges
from payback.attributes.overrides import apply_overrides
from payback.attributes.profile import Profile
from payback.attributes.screening import screen
from payback.attributes.segments import band_cells


def profile(name, counts, written_off=0):
    """An attribute with one group for each value in `counts`."""
    is_number = not isinstance(next(iter(counts)), str)
    values = list(counts)
    groups = pd.DataFrame(
        {
            "text_value": None if is_number else values,
            "lowest": values if is_number else np.nan,
            "highest": values if is_number else np.nan,
            "distinct_values": 1,
            "is_whole": [is_number and value % 1 == 0 for value in values],
            "accounts": list(counts.values()),
            "written_off": written_off,
            "split_fingerprint": sum(name.encode()),
            "order_fingerprint": sum(name.encode()),
        }
    )
    return Profile(name, "number" if is_number else "category", False, groups)


def overrides(*rows):
    columns = ["lower_bound", "upper_bound", "value", "special_number", "bin"]
    return pd.DataFrame([dict.fromkeys(columns) | row for row in rows], columns=columns)


def span(lower, upper):
    return {"lower_bound": lower, "upper_bound": upper}


INCOME = profile("income", {10.0: 50, 20.0: 50, 999.0: 20})
REGION = profile("region", {"north": 50, "south": 50, "isles": 20})


def test_edges_are_round_and_steps_keep_their_own_value():
    assert round_edges([18213.7, 29871.2], [29870.9, 41007.3]) == [30000]
    assert round_edges([0.1011, 0.1432], [0.1429, 0.1507]) == [0.14]
    assert round_edges([-932.5, -12.25], [-12.75, 400]) == [0]
    assert round_edges([36, 60], [36, 60]) == [60]
    assert round_edges([2013, 2014], [2013, 2014]) == [2014]


@pytest.mark.parametrize("seed", range(20))
def test_edges_rise_and_print_exactly_at_any_scale(seed):
    random = np.random.default_rng(seed)
    values = np.sort(random.normal(size=400) * 10.0 ** random.integers(-6, 10)).reshape(20, 20)
    edges = round_edges(values[:, 0].tolist(), values[:, -1].tolist())
    assert len(edges) == 19
    assert all(float(f"{edge:.4g}") == edge for edge in edges)
    assert ((values[:-1, 0] < edges) & (edges <= values[1:, -1])).all()


def test_rare_categories_share_a_cell():
    cells = cut(profile("job", {"clerk": 990, "diver": 5, "pilot": 5}))
    assert [cell.categories for cell in cells] == [("clerk",), ("diver", "pilot")]


@pytest.mark.parametrize(
    ("attribute", "rows", "problem", "example"),
    [
        (INCOME, [span(None, 10), span(15, None)], "gap_between_bins", "10 to < 15"),
        (INCOME, [span(0, 10), span(10, None)], "gap_between_bins", "< 0"),
        (INCOME, [span(None, 10), span(10, 50)], "gap_between_bins", ">= 50"),
        (INCOME, [span(None, 15), span(10, None)], "overlapping_bins", "10 to < 15"),
        (INCOME, [span(None, None), span(20, 10)], "unreadable_bin", "20 to < 10"),
        (INCOME, [{"value": "none"}], "unreadable_bin", "none"),
        (REGION, [span(None, 10)], "unreadable_bin", "< 10"),
        (REGION, [{"value": "north"}, {"value": "south"}], "gap_between_bins", "isles"),
        (REGION, [{"value": "north"}] * 2 + [{"value": "(other)"}], "overlapping_bins", "north"),
    ],
)
def test_a_faulty_override_is_named(attribute, rows, problem, example):
    _, problems = apply_overrides(attribute, overrides(*rows))
    assert [(each.problem, each.example) for each in problems] == [(problem, example)]


def test_a_special_value_alone_leaves_the_rest_to_be_binned():
    rows = overrides({"value": "999", "special_number": 999.0, "bin": "unknown"})
    cells, problems = apply_overrides(INCOME, rows)
    assert problems == []
    assert [(cell.describe(), cell.given_bin) for cell in cells] == [
        ("= 999", "unknown"),
        ("< 20", None),
        (">= 20", None),
    ]


@pytest.mark.parametrize(
    ("counts", "segments"),
    [
        ({36.0: 73, 60.0: 27}, ["36", "60"]),
        ({12.0: 20, 36.0: 80}, ["12", "36"]),
        ({6.0: 5, 9.0: 10, 12.0: 85}, ["< 12", "< 12", "12"]),
        ({"a": 60, "all": 35, "c": 5}, ["a", "'all'", "(other)"]),
        ({36.0: 100}, [None]),
    ],
)
def test_segments_are_a_few_bands_of_the_values(counts, segments):
    attribute = profile("term", counts)
    assert [cell.segment for cell in band_cells(cut(attribute), attribute)] == segments


def verdict(attribute, listed=None):
    _, problems = screen([attribute], listed, ["gender"])
    return [each.problem for each in problems]


def test_a_protected_attribute_is_left_out_even_when_listed():
    assert verdict(profile("gender", {"a": 50, "b": 50}), ["gender"]) == ["left_out_protected"]


def test_a_status_left_in_the_file_is_a_leak_but_a_strong_grade_is_not():
    status = profile("status", {"paid": 900, "charged off": 100}, written_off=[0, 100])
    recoveries = profile("collected", {0.0: 940, 1.0: 60}, written_off=[40, 60])
    grade = profile("grade", {"A": 600, "B": 300, "C": 100}, written_off=[10, 30, 60])
    assert verdict(status) == verdict(recoveries) == ["left_out_leak"]
    assert verdict(status, ["status"]) == verdict(grade) == []


def test_serial_numbers_and_names_identify_rows_but_distinct_amounts_do_not():
    assert verdict(profile("member", {1000.0 + n: 1 for n in range(50)})) == ["left_out_identifier"]
    assert verdict(profile("name", {f"n{n}": 1 for n in range(50)})) == ["left_out_identifier"]
    assert verdict(profile("income", {9000.0 + 731 * n: 1 for n in range(50)})) == []
