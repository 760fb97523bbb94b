"""Compares every mart, column, type and row, and fails if one changed or was lost.

Give two published marts files, or a git revision to build beside the working tree:

    compare_marts.py OLD.duckdb NEW.duckdb
    compare_marts.py --against main --book example --book path/to/book
"""

import argparse
import sys
import tempfile
from itertools import groupby
from pathlib import Path

import yaml

from mart_differences import compare
from revisions import PROJECT, build, check_out


def mart_keys() -> dict[str, list[str]]:
    """Each mart's key, from its grain test in the working tree."""
    return {
        model["name"].removeprefix("payback__"): test["payback.grain"]["arguments"]["key"]
        for path in PROJECT.glob("models/**/payback__*.yml")
        for model in yaml.safe_load(path.read_bytes())["models"]
        for test in model["data_tests"]
        if "payback.grain" in test
    }


def report(old: Path, new: Path) -> bool:
    """Print what differs, and return whether the new marts keep all of the old."""
    findings = compare(old, new, mart_keys())
    for mart, own in groupby(findings, key=lambda finding: finding.mart):
        print(mart, *(finding.text for finding in own), sep="\n    ")
    changed = {finding.mart for finding in findings if finding.is_fault}
    print(f"Marts that changed: {len(changed)}." if changed else "No mart changed.", flush=True)
    return not changed


def report_builds(revision: str, books: list[str], variables: dict[str, object], at: Path) -> bool:
    trees = {"old": check_out(revision, at / "revision"), "new": PROJECT}
    verdicts = []
    for number, book in enumerate(books, start=1):
        print(f"== {book}", flush=True)
        named = {"payback_book": book if book == "example" else str(Path(book).resolve())}
        folder = at / f"{number}_{Path(book).name}"
        old, new = (build(tree, folder / side, variables | named) for side, tree in trees.items())
        verdicts.append(report(old, new))
    return all(verdicts)


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE", help="the old, then the new")
    parser.add_argument("--against", metavar="REVISION", help="build this and the working tree")
    parser.add_argument("--book", action="append", help="a folder, or example (the default)")
    parser.add_argument("--vars", type=yaml.safe_load, default={}, help="for every build, as YAML")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="a new folder for the builds")
    given = parser.parse_args(arguments)
    if len(given.files) != (0 if given.against else 2):
        parser.error("give either two marts files or --against")
    if not given.against:
        return 0 if report(*given.files) else 1
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(given.keep or scratch).resolve()
        return (
            0 if report_builds(given.against, given.book or ["example"], given.vars, folder) else 1
        )


if __name__ == "__main__":
    sys.exit(main())
