"""The order in which tests run, and `--deadline`, which keeps a slow machine within CI's time."""

import re
import time

import pytest

REAL_BOOKS = {"personal_loans", "credit_cards", "auto_loans", "taiwan_cards", "halves"}
# These two are built whatever the time, since most of the tests read them.
ALWAYS_BUILT = {"example", "worked_example"}
_SLOWEST_LAST = ("test_manual_commands", "test_installing")


def pytest_addoption(parser):
    text = "past this Unix time, skip the tests that need a build which has not been started"
    parser.addoption("--deadline", type=float, metavar="SECONDS", help=text)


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


def skip_if_late(config, build):
    deadline = config.getoption("deadline")
    if deadline and build not in ALWAYS_BUILT and time.time() > deadline:
        pytest.skip(f"NOT RUN: this machine was too slow to start {build} before the deadline")
