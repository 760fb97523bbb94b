"""No test of a whole run may pass on an empty table or a column of nulls."""

import ast

import pandas as pd

from support.conditions import every
from support.runs import PROJECT


def test_every_needs_rows_and_takes_no_null_for_true():
    scores = pd.Series([1, 2, None], dtype="Int32")
    assert every(scores[:2] > 0)
    assert not every(scores[:2] > 1)
    assert not every(scores > 0)
    assert not every(scores[:0] > 0)
    assert not every(scores.to_frame() > 0)


def test_no_project_test_asserts_pandas_all():
    asserted = [
        (f"{path.name}:{node.lineno}", node.test)
        for path in PROJECT.glob("tests/project/*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Assert)
    ]
    assert len(asserted) > 100
    uses = [
        place
        for place, test in asserted
        if isinstance(test, ast.Call) and getattr(test.func, "attr", None) == "all"
    ]
    assert uses == [], "use support.conditions.every"
