"""Compares a table built by two engines."""

import pandas as pd
from pandas.api.types import is_float_dtype


def differences(found, expected, tolerance=1e-6):
    """Each way in which two frames differ, rows in any order. Only doubles may be close."""
    if list(found.columns) != list(expected.columns):
        return [f"columns {list(found.columns)} against {list(expected.columns)}"]
    if len(found) != len(expected):
        return [f"{len(found)} rows against {len(expected)}"]
    doubles = [name for name in expected if is_float_dtype(expected[name])]
    order = [name for name in expected if name not in doubles] + doubles
    found, expected = (
        each.sort_values(order, key=_sortable, ignore_index=True) for each in (found, expected)
    )
    faults = []
    for name in expected:
        ours, theirs = found[name], expected[name]
        if name in doubles:
            gap = (ours.astype(float) - theirs).abs()
            is_same = gap <= tolerance * theirs.abs().clip(lower=1)
        else:
            is_same = (
                ours.astype(object)
                .where(ours.notna(), None)
                .eq(theirs.astype(object).where(theirs.notna(), None))
            )
        is_wrong = ~(is_same.fillna(False) | (ours.isna() & theirs.isna()))
        if is_wrong.any():
            first = is_wrong.idxmax()
            faults.append(
                f"{name}, {is_wrong.sum()} rows: {ours[first]!r} against {theirs[first]!r}"
            )
    return faults


def _sortable(column):
    if pd.api.types.is_numeric_dtype(column):
        # Rounded beside, not at, a decimal place, where printed figures would sit on the edge.
        return (column.astype(float) * 12_345.678).round()
    return column.astype(str).where(column.notna(), "")
