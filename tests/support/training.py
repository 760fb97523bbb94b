"""A scorecard's training data from plain columns, as the warehouse would hand it over."""

from dataclasses import asdict

import numpy as np
import pandas as pd

from payback.attributes.cells import Cell
from payback.scorecards.training import Training


def training_of(scorecard, columns, target, is_binary=True, control=None, **histories):
    """Each distinct number of a column is a cell, and so is its NaN."""
    rules, ids = [], []
    for name, values in columns.items():
        edges = np.unique(values[~np.isnan(values)])[1:].tolist()
        bounds = zip([None, *edges], [*edges, None], strict=True)
        cells = [Cell("missing"), *(Cell("range", *each) for each in bounds), Cell("unseen")]
        place = np.where(np.isnan(values), 0, 1 + np.searchsorted(edges, values, "right"))
        ids.append(len(rules) + place)
        rules += [asdict(cell) | {"attribute": name, "text_value": None} for cell in cells]
    cells = pd.DataFrame(rules).assign(population="customers", is_candidate=True)
    order = np.arange(len(target))
    rows = pd.DataFrame(
        {"account_id": order, "fit_order": order, "fold": order % 10 + 1, "target": target}
        | {"cell_ids": list(np.column_stack(ids)), **histories}
    ).assign(scorecard=scorecard, population="customers", segment="all")
    counts = rows.dropna(subset="target").explode("cell_ids").astype({"cell_ids": int})
    counts = counts.rename(columns={"cell_ids": "cell_id"})
    counts = counts.groupby(["scorecard", "cell_id", "fold", "segment"], as_index=False).agg(
        accounts=("target", "size"), target_sum=("target", "sum")
    )
    cells = cells.reset_index(names="cell_id")
    return Training.read(scorecard, rows, counts, cells, is_binary, control)
