"""The marts as `<mart>.parquet` in a folder.

Each is a link through `.payback/current`, which is itself a link to one publication's files. So one
rename changes them all.
"""

import os
import shutil
from pathlib import Path
from uuid import uuid4

from filelock import FileLock

from payback.destinations import DestinationError, Mart

_OWN, _CURRENT, _PUBLICATION = ".payback", "current", "publication-"


def publish_to_folder(marts: list[Mart], folder: Path) -> None:
    own = folder / _OWN
    names = [f"{mart.name}.parquet" for mart in marts]
    if os.path.lexists(own) and not (own.is_dir() and not own.is_symlink()):
        raise DestinationError(f"{own} is not Payback's store of marts. Name another folder.")
    for path in (folder / name for name in names):
        if os.path.lexists(path) and not _is_ours(path):
            raise DestinationError(
                f"{path} was not published by Payback. Move it, or name another folder."
            )
    own.mkdir(parents=True, exist_ok=True)
    with FileLock(own / "lock"):
        last, draft = (own / _CURRENT).resolve().name, own / f"{_PUBLICATION}{uuid4().hex}"
        try:
            _write(marts, draft)
            for path in (folder / name for name in names):
                if not path.is_symlink():
                    path.symlink_to(Path(_OWN, _CURRENT, path.name))
            (draft / _CURRENT).symlink_to(draft.name, target_is_directory=True)
            (draft / _CURRENT).replace(own / _CURRENT)
        finally:
            _tidy(folder, last)


def _write(marts: list[Mart], draft: Path) -> None:
    draft.mkdir()
    for mart in marts:
        mart.rows.write_parquet(str(path := draft.absolute() / f"{mart.name}.parquet"))
        with path.open("rb+") as file:
            os.fsync(file.fileno())


def _is_ours(path: Path) -> bool:
    return path.is_symlink() and path.readlink() == Path(_OWN, _CURRENT, path.name)


def _tidy(folder: Path, last: str) -> None:
    """The publication before stays, for whoever is still reading it."""
    kept = {last, (folder / _OWN / _CURRENT).resolve().name}
    for old in (folder / _OWN).glob(f"{_PUBLICATION}*"):
        if old.name not in kept:
            shutil.rmtree(old)
    for path in folder.glob("*.parquet"):
        if _is_ours(path) and not path.exists():
            path.unlink()
