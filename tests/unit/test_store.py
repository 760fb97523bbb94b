"""A fitted table is declared once, and whatever departs from the declaration is refused."""

import re

import pandas as pd
import pytest

from payback.store import StoreError, store, store_frozen
from payback.store.tables import FROZEN_FITS
from payback.warehouse import Artifacts
from support.runs import PROJECT


def stored(table, row, fit="forecast"):
    artifacts = Artifacts()
    artifacts.add(table, [row] if row else [])
    return store(fit, artifacts, session=None)


def test_a_row_comes_out_in_its_declared_types():
    table = stored("life_table", {"month_on_book": 3.0, "hazard": 1, "is_observed": True})
    (row,) = table["forecast_life_table"].to_pylist()
    assert row == {"month_on_book": 3, "hazard": 1.0, "is_observed": True}
    assert [type(value) for value in row.values()] == [int, float, bool]
    assert table["forecast_drift"].to_pylist() == [None]


@pytest.mark.parametrize(
    ("table", "row", "message"),
    [
        ("drift", {"deviation": 1, "deviaton": 1}, "unknown keys: .'deviaton'"),
        ("life_table", {"month_on_book": 3, "hazard": 0.1}, "missing keys: .'is_observed'"),
        ("drfit", {"deviation": 1}, "has no table drfit"),
        ("drfit", None, "has no table drfit"),
        ("life_table", {"month_on_book": 2.5, "hazard": 0, "is_observed": True}, "whole number"),
    ],
)
def test_a_misspelt_or_missing_key_or_table_is_refused(table, row, message):
    with pytest.raises(StoreError, match=message):
        stored(table, row)


@pytest.mark.parametrize("row", [("forecast", "drfit", "{}"), ("forcast", "drift", "{}")])
def test_a_frozen_file_is_held_to_the_same_declaration(row):
    with pytest.raises(StoreError, match="has no table"):
        store_frozen(pd.DataFrame([row]), session=None)


def test_a_scorecard_of_an_earlier_date_has_an_id_of_its_own():
    artifacts = Artifacts()
    artifacts.add("segment_gains", [{"scorecard_id": "a", "log_likelihood_gain": 1}])
    table = store("profit", {"now": artifacts, "2020-01": artifacts}, session=None)
    assert len({row["scorecard_id"] for row in table["profit_segment_gains"].to_pylist()}) == 2


def test_sql_and_python_agree_on_what_is_frozen():
    macro = (PROJECT / "macros" / "fitted.sql").read_text().split("{% endmacro %}")[0]
    assert re.findall(r'"(\w+)"', macro) == list(FROZEN_FITS)
    fits = {path.stem for path in PROJECT.glob("python_models/models/**/*_fit.py")}
    assert fits == {f"int_payback__{fit}_fit" for fit in FROZEN_FITS}
