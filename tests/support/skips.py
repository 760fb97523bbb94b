"""`--no-skips`, under which a test that did not run fails."""

import pytest

from support.runs import PROJECT

REFERENCE_BOOKS = PROJECT.parent / "shared" / "books"
NO_REFERENCE_BOOKS = "the reference books are not in ../shared/books"


def pytest_addoption(parser):
    text = "fail every skipped test, but those of the reference books where these are absent"
    parser.addoption("--no-skips", action="store_true", help=text)


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport(item):
    return _judged((yield), item.config)


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report(collector):
    return _judged((yield), collector.config)


def _judged(report, config):
    if report.skipped and config.getoption("no_skips"):
        # pytest reports an expected failure as a skip, and would not count it as failed.
        reason = vars(report).pop("wasxfail", None)
        reason = report.longrepr[2] if reason is None else f"Expected to fail: {reason}"
        if reason != f"Skipped: {NO_REFERENCE_BOOKS}":
            report.outcome, report.longrepr = "failed", f"{reason} (--no-skips forbids this)"
    return report
