"""The frozen file's format: JSON with a version, a checksum, and one line for each table row."""

import hashlib
import json
import os
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from payback.frozen.migration import migrated

FORMAT = "payback-scorecards"
FORMAT_VERSION = 2


class FrozenFileError(Exception):
    """A file that cannot be read or written, with what to do about it."""

    def __init__(self, problem: str, advice: str) -> None:
        super().__init__(f"{problem}. {advice}")
        self.problem, self.advice = problem, advice


@dataclass(frozen=True)
class Frozen:
    settings: dict[str, Any]
    """The settings that gave the models their meaning, without their prefix."""
    fits: dict[str, dict[str, list[dict[str, Any]]]]
    """The rows of each artifact of each fit."""

    @classmethod
    def from_rows(cls, settings: dict[str, Any], rows: Iterable[tuple[str, str, str]]) -> Self:
        """From (fit, artifact, payload) rows in any order: the same models give the same file."""
        fits: dict[str, dict[str, list[dict[str, Any]]]] = {}
        parsed = [(fit, artifact, json.loads(payload)) for fit, artifact, payload in rows]
        for fit, artifact, row in sorted(parsed, key=_reading_order):
            fits.setdefault(fit, {}).setdefault(artifact, []).append(row)
        return cls(settings, fits)

    def migrated(self) -> Self:
        return type(self)(*migrated(self.settings, self.fits))

    def to_rows(self) -> list[tuple[str, str, str]]:
        return [
            (fit, artifact, json.dumps(row))
            for fit, artifacts in self.fits.items()
            for artifact, rows in artifacts.items()
            for row in rows
        ]

    @property
    def checksum(self) -> str:
        """Of the content and not its layout, so that line endings and indentation may change."""
        content = json.dumps([self.settings, self.fits], sort_keys=True)
        return hashlib.sha256(content.encode()).hexdigest()

    def to_text(self) -> str:
        document = {
            "format": FORMAT,
            "format_version": FORMAT_VERSION,
            "checksum": self.checksum,
            "settings": self.settings,
            "fits": self.fits,
        }
        return _laid_out(document, "") + "\n"


def read_frozen(path: Path) -> Frozen:
    restore = "Restore it from your copy, or write a new one with `payback freeze`."
    try:
        document = json.loads(path.read_bytes())
    except OSError as error:
        advice = "Name a file that `payback freeze` wrote."
        raise FrozenFileError(f"{path} cannot be read: {error.strerror}", advice) from error
    except (ValueError, RecursionError) as error:
        raise FrozenFileError(f"{path} is damaged or is not JSON: {error}", restore) from error

    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise FrozenFileError(f"{path} is not a frozen scorecard file", restore)
    version = document.get("format_version")
    if isinstance(version, int) and version > FORMAT_VERSION:
        problem = (
            f"{path} has format version {version}, and this Payback reads up to {FORMAT_VERSION}"
        )
        raise FrozenFileError(problem, "Upgrade Payback.")
    frozen = Frozen(document.get("settings", {}), document.get("fits", {}))
    if not isinstance(version, int) or frozen.checksum != document.get("checksum"):
        raise FrozenFileError(f"{path} is damaged or was edited: its checksum is wrong", restore)
    return frozen if version == FORMAT_VERSION else frozen.migrated()


def write_frozen(frozen: Frozen, path: Path) -> bool:
    """Write the whole file or nothing, and never over another. False if it was already there."""
    try:
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".payback-") as folder:
            draft = Path(folder) / "draft"
            with draft.open("wb") as file:
                file.write(frozen.to_text().encode())
                file.flush()
                os.fsync(file.fileno())
            _publish(draft, path)
    except FileExistsError:
        if _holds(path, frozen):
            return False
        problem = f"{path} already exists with other content"
        raise FrozenFileError(problem, "Choose another name, or move that file away.") from None
    except OSError as error:
        problem = f"{path} cannot be written: {error.strerror}"
        raise FrozenFileError(problem, "Name a file in a folder that you can write to.") from error
    return True


def _publish(draft: Path, path: Path) -> None:
    """A link, where the disk has them, fails even if the name was taken this instant."""
    try:
        os.link(draft, path)
    except OSError:
        if os.path.lexists(path):
            raise FileExistsError(path) from None
        draft.rename(path)


def _holds(path: Path, frozen: Frozen) -> bool:
    try:
        return read_frozen(path).checksum == frozen.checksum
    except FrozenFileError:
        return False


def _reading_order(entry: tuple[str, str, dict[str, Any]]) -> list[tuple[float, str]]:
    """Column by column, with numbers by their size."""
    fit, artifact, row = entry
    return [
        (value, "") if isinstance(value, int | float) else (0, str(value))
        for value in (fit, artifact, *row.values())
    ]


def _laid_out(value: Any, indent: str) -> str:
    inner = indent + "  "
    if isinstance(value, dict) and value:
        lines = (
            f"{inner}{json.dumps(key)}: {_laid_out(each, inner)}" for key, each in value.items()
        )
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        rows = (inner + json.dumps(row, ensure_ascii=False) for row in value)
        return "[\n" + ",\n".join(rows) + f"\n{indent}]"
    return json.dumps(value, ensure_ascii=False)
