"""Boosted trees for a squared error, each of which asks the same question across a level."""

import numpy as np
import pandas as pd

from payback.arrays import Floats, Integers

_BINS, _DEPTH, _FOLDS = 128, 6, 3
_PACE = 0.25
# A leaf is shrunk as if it had this many more rows of no error.
_SHRINKAGE = 10
# A split must gain this many times what one parameter gains by chance.
_LEAST_GAIN = 4
_MOST_ROWS = 20_000


def out_of_fold(columns: pd.DataFrame, target: Floats, rounds: int) -> Floats:
    """Each row's prediction by trees that did not learn from it."""
    order = np.random.default_rng(0).permutation(len(target))
    predicted = np.zeros(len(target))
    for fold in range(_FOLDS):
        is_held = order % _FOLDS == fold
        learning = np.flatnonzero(~is_held)[np.argsort(order[~is_held])[:_MOST_ROWS]]
        bins = np.array([_binned(columns[name], target, learning) for name in columns])
        predicted[is_held] = _boost(bins[:, learning], target[learning], bins[:, is_held], rounds)
    return predicted


def _binned(values: pd.Series, target: Floats, learning: Integers) -> Integers:
    """Categories are put in the order of their means, and what is missing comes first."""
    if values.dtype == "category":
        codes = values.cat.codes.to_numpy() + 1
        size = codes.max() + 1
        sums = np.bincount(codes[learning], target[learning], size)
        values = pd.Series((sums / (np.bincount(codes[learning], None, size) + _SHRINKAGE))[codes])
    ranks = values.rank(method="min", na_option="top").to_numpy() - 1
    bins: Integers = (ranks * _BINS / len(ranks)).astype(np.int64)
    return bins


def _boost(bins: Integers, target: Floats, held: Integers, rounds: int) -> Floats:
    errors, predicted = target - target.mean(), np.full(held.shape[1], target.mean())
    for _ in range(rounds):
        leaves, held_leaves = np.zeros(len(errors), int), np.zeros(len(predicted), int)
        for level in range(_DEPTH):
            gains = np.array([_gains(column, leaves, errors, 2**level) for column in bins])
            if gains.max() <= _LEAST_GAIN * errors.var():
                break
            column, edge = np.unravel_index(gains.argmax(), gains.shape)
            leaves = 2 * leaves + (bins[column] > edge)
            held_leaves = 2 * held_leaves + (held[column] > edge)
        if not leaves.any():
            break
        sums, rows = np.bincount(leaves, errors, 2**_DEPTH), np.bincount(leaves, None, 2**_DEPTH)
        steps = _PACE * sums / (rows + _SHRINKAGE)
        errors, predicted = errors - steps[leaves], predicted + steps[held_leaves]
    return predicted


def _gains(column: Integers, leaves: Integers, errors: Floats, count: int) -> Floats:
    """The fall in the squared error from cutting every leaf after each bin."""
    places = leaves * _BINS + column
    sums, rows = (
        np.bincount(places, weights, count * _BINS).reshape(count, _BINS).cumsum(axis=1)
        for weights in (errors, None)
    )
    below = sums**2 / (rows + _SHRINKAGE)
    above = (sums[:, -1:] - sums) ** 2 / (rows[:, -1:] - rows + _SHRINKAGE)
    gains: Floats = (below + above - below[:, -1:]).sum(axis=0)
    return gains
