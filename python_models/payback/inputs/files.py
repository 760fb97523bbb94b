"""Finds an input's files in the book's folder, and what lies beside them."""

import re
from collections.abc import Callable
from difflib import get_close_matches
from pathlib import Path
from urllib.parse import unquote

from payback.inputs.contract import INPUTS, SHAPES, Input
from payback.inputs.names import attribute_name
from payback.inputs.problems import Problems, shown

_EXTENSIONS = ("csv", "tsv", "tab", "txt", "psv", "xlsx", "xlsm", "xlsb", "xls", "ods", "parquet")
_OTHER_DATA = re.compile(r"(?i).*\.(zip|7z|bz2|xz|zst|jsonl?|xml|dat|orc|avro)|[^.]*[0-9][^.]*")


def inputs_in(book: Path) -> set[str]:
    """The inputs that have a file or a folder in the book."""
    entries = (
        [path for path in book.iterdir() if not _is_hidden(path.name)] if book.is_dir() else []
    )
    return {_stem(path) for path in entries if path.is_dir() or _is_table(path)} & set(INPUTS)


def find_files(
    book: Path, contract: Input, problems: Problems, could_be: Callable[[Path], bool]
) -> list[Path]:
    """The one file named after the input, or every file in the folder named after it.
    `could_be` says whether a file of another name has the input's columns."""
    name = contract.name
    if not book.is_dir():
        if contract.required:
            advice = "Set payback_book to the folder that holds accounts and statements."
            problems.add("error", "missing_book", f"{book.absolute()} is not a folder", advice)
        return []
    entries = sorted(path for path in book.iterdir() if not _is_hidden(path.name))
    tables = {path: _stem(path) for path in entries if path.is_dir() or _is_table(path)}
    found = [path for path, stem in tables.items() if stem == name]
    if len(found) > 1:
        example = " and ".join(path.name for path in found)
        problems.add("error", "several_files", example, f"Keep one {name} in {book}.")
        return []
    strays = [path for path in entries if tables.get(path) not in INPUTS]
    if found or not contract.required:
        _report_strays(name, strays, bool(found), could_be, problems)
    if found and not found[0].is_dir():
        return found
    if found and (files := _extracts(found[0], problems)):
        return files
    advice = f"Name the file {name}.csv, .xlsx or .parquet, or put its extracts in {name}/."
    if name == "statements" and not found:
        advice += f" A book of another shape has {' or '.join(SHAPES)} instead: see docs/shapes.md."
    if contract.required or found:
        listing = ", ".join(shown(path.name) for path in entries[:20]) or "nothing"
        problems.add(
            "error", "missing_file", f"{book} has no {name} file; it holds {listing}", advice
        )
    return []


def _resembles(stem: str, name: str) -> bool:
    return name.removesuffix("s") in stem.lower() or bool(
        get_close_matches(name, [stem], cutoff=0.75)
    )


def _report_strays(
    name: str,
    strays: list[Path],
    is_found: bool,
    could_be: Callable[[Path], bool],
    problems: Problems,
) -> None:
    """What lies beside an input and may be more of it. Statements report any other table."""
    advice = (
        f"To read one file as {name}, give it that name, and to read several, put them all in a "
        f"folder {name}/. To pass over a file, begin its name with _."
    )
    holds_money = name in ("statements", *SHAPES)
    for path in strays:
        stem, is_table = _stem(path), _is_table(path) and path.is_file()
        is_alike = _resembles(stem, name)
        is_other = is_table and path.suffix.lower() != ".txt" and is_found and holds_money
        if is_alike or (is_other and not any(_resembles(stem, other) for other in INPUTS)):
            # Money in a file that is not read is money missing from every answer.
            is_more = (is_alike or not re.search("[a-z]", stem)) and is_table
            is_more = is_more and (holds_money or name == "economics") and could_be(path)
            example = f"{shown(path.name)} is not read"
            problems.add("error" if is_more else "warning", "unused_files", example, advice)


def _extracts(folder: Path, problems: Problems) -> list[Path]:
    if (folder / "_delta_log").is_dir():
        example = f"{shown(folder.name)} is a Delta table, whose files include deleted rows"
        problems.add("error", "unreadable_file", example, "Export it as Parquet.")
    files = [
        path
        for path in sorted(folder.rglob("*"))
        if not path.is_dir() and not any(map(_is_hidden, path.relative_to(folder).parts))
    ]
    marked = [path for path in sorted(folder.rglob("_*")) if path.is_file() and _is_table(path)]
    advice = f"Only files ending in {', '.join(_EXTENSIONS)} or gz are read. None may begin with _."
    for path in [path for path in files if not _is_table(path)] + marked:
        is_data = path not in marked and _OTHER_DATA.fullmatch(path.name)
        example = f"{shown(path.relative_to(folder.parent))} is not read"
        problems.add("error" if is_data else "warning", "unused_files", example, advice)
    return [path for path in files if _is_table(path)]


def partition_values(extract: Path) -> dict[str, str]:
    """The columns that folders such as `product=revolving` give the files within them."""
    pairs = (each.split("=", 1) for each in extract.parent.parts if "=" in each[1:])
    values = {
        unquote(key): unquote(value).replace("__HIVE_DEFAULT_PARTITION__", "")
        for key, value in pairs
    }
    if "year" in values and len(values.get("month", "")) in (1, 2):
        values["month"] = f"{values.pop('year')}-{values['month']}"
    return values


def files_beside_overrides(book: Path) -> list[Path]:
    """The book's tables and every input's extracts, less `bin_overrides` and its copies."""
    files: list[Path] = []
    for path in sorted(book.iterdir()) if book.is_dir() else []:
        if _is_hidden(path.name) or _stem(path).startswith("bin_overrides"):
            continue
        if not path.is_dir():
            files += [path] if _is_table(path) else []
        elif _stem(path) in INPUTS:
            files += _extracts(path, Problems())
    return files


def _is_hidden(name: str) -> bool:
    """Excel's lock files and Spark's markers too."""
    return name.startswith((".", "~$", "_"))


def _is_table(path: Path) -> bool:
    return path.suffix.lower()[1:] in (*_EXTENSIONS, "gz")


def _stem(path: Path) -> str:
    while _is_table(path):
        path = path.with_suffix("")
    return attribute_name(path.name)
