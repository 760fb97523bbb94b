"""CI cannot pass by skipping."""

import pytest

from support import books
from support.skips import NO_REFERENCE_BOOKS

pytest_plugins = ["pytester"]


def exit_code(pytester, body, *options):
    pytester.makepyfile(test_one=f"import pytest\n{body}", test_two="def test_it(): assert True")
    return pytester.runpytest("-p", "support.skips", *options).ret


@pytest.mark.parametrize(
    "body",
    [
        "def test_it(): pytest.skip('no Java')",
        "@pytest.mark.skipif(True, reason='no Java')\ndef test_it(): pass",
        "@pytest.mark.xfail\ndef test_it(): assert False",
        "@pytest.fixture\ndef java(): pytest.skip('no Java')\ndef test_it(java): pass",
        "pytest.importorskip('no_such_extra')",
    ],
)
def test_every_way_of_not_running_fails(pytester, body):
    assert exit_code(pytester, body) == 0
    assert exit_code(pytester, body, "--no-skips") in (1, 2)


def test_the_reference_books_may_be_absent(pytester):
    body = f"def test_it(): pytest.skip({NO_REFERENCE_BOOKS!r})"
    assert exit_code(pytester, body, "--no-skips") == 0


def test_one_reference_book_missing_among_the_others_is_no_skip(monkeypatch, tmp_path):
    monkeypatch.setattr(books, "REFERENCE_BOOKS", tmp_path)
    with pytest.raises(AssertionError, match="auto_loans"):
        books.reference_book("auto_loans")
