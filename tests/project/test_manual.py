import re
import runpy

import pytest

from support.runs import PROJECT

PAGES = [PROJECT / "README.md", *sorted((PROJECT / "docs").glob("*.md"))]
QUERIES = [
    pytest.param(query, id=f"{page.stem}-{number}")
    for page in PAGES
    for number, query in enumerate(
        re.findall(r"(?:```sql\n|\.sql\(''')(.*?)(?:```|''')", page.read_text(), re.DOTALL)
    )
    if "{{" not in query
]


@pytest.mark.parametrize("query", QUERIES)
def test_a_query_in_the_manual_has_an_answer_on_the_example(example, query):
    assert not example.query(query).empty


def test_the_written_reference_is_up_to_date():
    for name, write in runpy.run_path(str(PROJECT / "docs" / "write_reference.py"))[
        "FILES"
    ].items():
        assert (PROJECT / name).read_text() == write(), "run docs/write_reference.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_to_files_that_exist(page):
    links = re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text())
    assert [link for link in links if not (page.parent / link).exists()] == []
