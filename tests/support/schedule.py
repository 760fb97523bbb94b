"""The order in which tests run, which keeps both workers busy and shows most faults early."""

import re

import pytest

REAL_BOOKS = {
    "personal_loans",
    "credit_cards",
    "auto_loans",
    "taiwan_cards",
    "halves",
    "lent_in_2011",
}
_SLOWEST_LAST = ("test_manual_commands", "test_installing")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Spark, then most checks for the least time. A file's tests of one stage share a worker."""

    def stage(item):
        if item.path.stem == "test_spark":
            return -2
        if item.path.stem in _SLOWEST_LAST:
            return 3 + _SLOWEST_LAST.index(item.path.stem)
        named = re.findall(r"\w+", item.name)
        if REAL_BOOKS & {*item.fixturenames, *named}:
            return 2
        # One worker builds the example while the other has Spark, which does not wait for it.
        return -1 if item.path.stem == "test_example_book" else int("example" in item.fixturenames)

    items.sort(key=stage)
    for item in items:
        item.add_marker(pytest.mark.xdist_group(f"{item.path.stem}_{stage(item) + 2}"))
