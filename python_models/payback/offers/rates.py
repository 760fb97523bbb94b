"""How much of the offers' rates their attributes and their date leave unexplained.

A lender's rate card has steps and special cases, and whatever of them a model misses would pass
for a price test. So the card is learned with boosted trees, each offer's rate from other offers.
"""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from payback.arrays import Floats
from payback.attributes.words import is_called, words_of
from payback.offers.boosting import out_of_fold

_MOST_CATEGORIES = 200
# These are worked out from the rate, and would explain any rate.
_FROM_THE_RATE = "rate interestrate apr instalment installment payment interest"
_QUALIFIERS = "annual monthly offered nominal total amount share pct percent"


def split_rates(offers: pd.DataFrame) -> tuple[Floats, Floats, float]:
    """Each offer's expected rate, by a straight line and by the whole card. Then the deviation of
    the rest among the half of the offers whose rates are easiest to foresee: near a step of the
    card they are hard to foresee, test or none."""
    columns = _columns(offers)
    rate = offers["annual_rate"].to_numpy(float)
    # Trees are poor at a sum of many attributes, which most cards begin with.
    columns["score"] = score = _straight_line(columns, rate)
    expected = score + out_of_fold(columns, rate - score, rounds=150)
    squares = (rate - expected) ** 2
    doubt = out_of_fold(columns.assign(expected=expected), np.sqrt(squares), rounds=40)
    return score, expected, float(np.sqrt(squares[doubt <= np.median(doubt)].mean()))


def _columns(offers: pd.DataFrame) -> pd.DataFrame:
    """Every attribute that the offers have, whether a model may read it or not, and the day."""
    columns: dict[str, pd.Series] = {
        "date": pd.to_datetime(offers["offered_on"]).rank(method="dense")
    }
    attributes = pa.array(offers["attributes"])
    for at, first in enumerate(offers["attributes"][0]):
        name, kind = first["attribute"], first["kind"]
        is_derived = is_called(words_of(name), _FROM_THE_RATE.split(), _QUALIFIERS.split())
        if is_derived or name == "was_taken" or kind == "date":
            continue
        field = "number_value" if kind == "number" else "text_value"
        values = pc.struct_field(pc.list_element(attributes, at), field).to_pandas()
        if values.nunique() > 1 and kind == "number":
            columns[f"number {at}"] = values.astype(float)
        elif values.nunique() > 1:
            commonest = values.value_counts().index[:_MOST_CATEGORIES]
            columns[f"category {at}"] = values.where(values.isin(commonest)).astype("category")
    return pd.DataFrame(columns)


def _straight_line(columns: pd.DataFrame, rate: Floats) -> Floats:
    """Rare categories are left out, since their effects would be their offers' own noise."""
    wide = pd.get_dummies(columns, dtype=float)
    wide = wide.loc[:, (wide != 0).sum() >= 100]
    scaled = ((wide - wide.mean()) / wide.std()).fillna(0).to_numpy()
    ridge = scaled.T @ scaled + np.eye(scaled.shape[1])
    line: Floats = rate.mean() + scaled @ np.linalg.solve(ridge, scaled.T @ rate)
    return line
