"""What a run learns of files before it reads them: their digests, and a setting kept in one."""

import hashlib
from pathlib import Path
from typing import Any

import yaml

from payback.inputs.files import files_beside_overrides
from payback.paths import dbt_package, located


def book_digests(book: str) -> dict[str, str]:
    """The digest of each file that a run reads or reports on, bar `bin_overrides`, by its name."""
    folder = located(book)
    return {
        path.relative_to(folder).as_posix(): _digest(path)
        for path in files_beside_overrides(folder)
    }


def override_digests(book: str) -> dict[str, str]:
    paths = located(book).glob("*") if located(book).is_dir() else []
    return {p.name: file_digest(str(p)) for p in paths if p.name.lower().startswith("bin")}


def file_digest(given: str) -> str:
    """Of a file, or of the files in a folder."""
    path = located(given)
    files = sorted(path.rglob("[!.]*")) if path.is_dir() else [path]
    return " ".join(_digest(each) for each in files if not each.is_dir())


def code_digest() -> str:
    """Of Payback itself, whose other versions may have built other tables from the same book."""
    folders = [dbt_package() / name for name in ("macros", "models", "python_models/models")]
    paths = [
        path
        for folder in [*folders, Path(__file__).parents[1]]
        for path in sorted(folder.rglob("*"))
        if path.suffix in (".sql", ".py")
    ]
    return hashlib.sha256("".join(map(_digest, paths)).encode()).hexdigest()


def read_mapping(setting: str, given: str) -> tuple[dict[str, Any] | None, str | None]:
    """The value of a setting that names a YAML file, or else what is wrong with the file."""
    try:
        value = yaml.safe_load(located(given).read_bytes())
    except OSError as error:
        cause = f"cannot be opened ({error.strerror})"
    except yaml.YAMLError as error:
        cause = f"is not YAML in UTF-8 ({' '.join(str(error).split())})"
    else:
        if value is None or isinstance(value, dict):
            return value or {}, None
        cause = "holds no mapping"
    allowed = "a mapping of names to values, written {name: value}, or a YAML file that holds one"
    return None, f"{setting} is '{given}'; it must be {allowed}. That file {cause}."


def _digest(path: Path) -> str:
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError:
        # Whichever model reads the file says why.
        return "unreadable"
