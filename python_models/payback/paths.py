"""Where a path that a setting or a profile gives really is, and whether its disk is full."""

import re
import sys
from pathlib import Path


def located(given: str) -> Path:
    """A relative path is in the working folder if it exists there, else in the dbt project's."""
    path = Path(given).expanduser()
    return path if path.exists() else project_folder() / path


def project_folder() -> Path:
    """What `--project-dir` names. The library also runs without dbt, and never imports it here."""
    flags = sys.modules.get("dbt.flags")
    folder = Path(getattr(flags.get_flags(), "PROJECT_DIR", None) or ".") if flags else Path()
    return Path() if folder.resolve() == Path.cwd() else folder


def dbt_package() -> Path:
    """The dbt project: inside an installed wheel, or around the library in a checkout."""
    library = Path(__file__).resolve().parent
    bundled = library / "dbt_package"
    return bundled if bundled.is_dir() else library.parents[1]


def mart_names() -> set[str]:
    """Of every mart that Payback has, whether or not a run built it."""
    paths = dbt_package().glob("models/**/payback__*.sql")
    return {path.stem.removeprefix("payback__") for path in paths}


def is_out_of_space(error: BaseException) -> bool:
    return bool(
        re.search("(?i)no space left|quota exceeded|file too large|not enough space", str(error))
    )
