"""What a run learns of files: their digests, and a setting that is kept in one."""

import hashlib

import pytest

from payback.runs.files import book_digests, read_mapping


def test_a_book_is_its_tables_and_extracts_less_the_bins(tmp_path):
    read = ["Accounts.XLSX", "statements/2024/a.csv.gz", "statements_old.csv"]
    passed_over = [
        "Bin Overrides.csv",
        "bin_overrides/mine.csv",
        "~$Accounts.XLSX",
        "statements/.DS_Store",
        "dbt_project.yml",
        "warehouse/export.csv",
    ]
    for name in read + passed_over:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(name)
    expected = {name: hashlib.sha256(name.encode()).hexdigest() for name in read}
    assert book_digests(str(tmp_path)) == expected
    assert book_digests(str(tmp_path / "absent")) == {}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_mapping_is_read_as_editors_save_it(tmp_path, encoding):
    path = tmp_path / "steering.yml"
    path.write_bytes("# Año\r\nall:\r\n  exclude: [región]\r\n".encode(encoding))
    assert read_mapping("payback_scorecards", str(path)) == ({"all": {"exclude": ["región"]}}, None)
    path.write_bytes("# Nothing yet\r\n".encode(encoding))
    assert read_mapping("payback_scorecards", str(path)) == ({}, None)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "cannot be opened"),
        (b"all:\n\texclude: [a]", "line 2"),
        ("all: {exclude: [región]}".encode("cp1252"), "not YAML in UTF-8"),
        (b"- all", "holds no mapping"),
    ],
)
def test_a_file_without_a_mapping_is_named_with_the_cause(tmp_path, content, cause):
    path = tmp_path / "steering.yml"
    if content:
        path.write_bytes(content)
    value, problem = read_mapping("payback_scorecards", str(path))
    assert value is None
    assert f"payback_scorecards is '{path}'" in problem
    assert cause in problem
