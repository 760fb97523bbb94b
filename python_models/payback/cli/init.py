"""`payback init DIR`: a small dbt project that has Payback as its package."""

import argparse
import shlex
import shutil
from pathlib import Path
from typing import Any

from payback.cli import selectors
from payback.cli.errors import CommandError
from payback.paths import dbt_package

_TEMPLATE = Path(__file__).with_name("template")
# packages.yml names the first link, and the second is what `dbt deps` would make of it.
_LINKS = (".payback", "dbt_packages/payback")
_PACKAGE = (
    "dbt_project.yml",
    "profiles.yml",
    "selectors.yml",
    "charts",
    "macros",
    "models",
    "python_models/models",
    "seeds",
    "tests/data",
)


def add_to(subcommands: Any) -> None:
    parser = subcommands.add_parser("init", help="start a project, with a template book")
    parser.add_argument(
        "folder",
        metavar="DIR",
        type=Path,
        help="a new or empty folder, or a project to bring up to date",
    )
    parser.set_defaults(run=_run)


def _run(given: argparse.Namespace) -> None:
    folder: Path = given.folder
    copy = folder / "selectors.yml"
    if _is_payback_project(folder):
        _link_package(folder)
        print(f"{folder} now uses this installation of Payback.")
        print(
            selectors.migrate(copy) if selectors.is_older(copy) else "Your files are as they were."
        )
        return
    if selectors.is_older(copy):
        # A host project, which installs the package with `dbt deps`.
        print(selectors.migrate(copy))
        return
    if folder.exists() and any(not path.name.startswith(".") for path in folder.iterdir()):
        raise CommandError(f"{folder} is not empty. Name a new or empty folder.")
    shutil.copytree(
        _TEMPLATE, folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns("gitignore")
    )
    for name in ("profiles.yml", "selectors.yml"):
        shutil.copyfile(dbt_package() / name, folder / name)
    with (folder / ".gitignore").open("a") as ignored:
        ignored.write((_TEMPLATE / "gitignore").read_text())
    _link_package(folder)
    print(
        f"Wrote a Payback project. To run the simulated example:\n\n"
        f"    cd {shlex.quote(str(folder))}\n    dbt build\n\n"
        "Then put your files in book/, and set `payback_book: book` in dbt_project.yml."
    )


def _is_payback_project(folder: Path) -> bool:
    packages = folder / "packages.yml"
    return packages.is_file() and f"local: {_LINKS[0]}" in packages.read_text()


def _link_package(folder: Path) -> None:
    """Link and do not copy, so that an upgrade moves the SQL and the library together."""
    for name in _LINKS:
        link = folder / name
        link.parent.mkdir(exist_ok=True)
        if link.is_symlink():
            link.unlink()
        elif link.is_dir():
            shutil.rmtree(link)
        try:
            link.symlink_to(dbt_package(), target_is_directory=True)
        except OSError:
            # Windows lets few users make links.
            _copy_package(link)


def _copy_package(copy: Path) -> None:
    """Only what dbt and the dashboards read: in a checkout, the new project may lie beside it."""
    copy.mkdir()
    for source in (dbt_package() / name for name in _PACKAGE):
        if source.is_dir():
            caches = shutil.ignore_patterns("__pycache__")
            shutil.copytree(source, copy / source.relative_to(dbt_package()), ignore=caches)
        else:
            shutil.copyfile(source, copy / source.name)
