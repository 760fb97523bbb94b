"""Brings a project's copy of selectors.yml up to date, and keeps the selectors of its own."""

import json
from itertools import count
from pathlib import Path
from typing import Any

import yaml

from payback.cli.errors import CommandError
from payback.paths import dbt_package

# Copies from before 0.2.0 select by these folders and names, where today's select by tag.
_OLD_FOLDERS = "payback.marts."
_OLD_NAMES = "payback__"


def is_older(copy: Path) -> bool:
    return copy.is_file() and _OLD_FOLDERS in json.dumps(_read(copy), default=str)


def migrate(copy: Path) -> str:
    """Replace Payback's selectors in an older copy, keep the file as it was, and say so."""
    packaged = dbt_package() / "selectors.yml"
    current = {each["name"]: each for each in _read(packaged)}
    merged = dict(current)
    for each in _read(copy):
        name, definition = each["name"], json.dumps(each.get("definition"))
        is_paybacks = name in current and (_OLD_FOLDERS in definition or _OLD_NAMES in definition)
        merged[name] = each | current[name] if is_paybacks else each
    if stale := [name for name in merged if _OLD_FOLDERS in json.dumps(merged[name], default=str)]:
        raise CommandError(
            f"Your selector {stale[0]} in {copy} names a folder of Payback's that has moved. "
            "Have it select marts by name, or one of Payback's selectors, and run this again."
        )

    names = (copy.with_name(f"{copy.name}.old{number or ''}") for number in count())
    kept = next(path for path in names if not path.exists())
    kept.write_bytes(copy.read_bytes())
    if merged == current:
        copy.write_bytes(packaged.read_bytes())
    else:
        text = yaml.safe_dump(
            {"selectors": [*merged.values()]}, sort_keys=False, allow_unicode=True
        )
        copy.write_text(text, encoding="utf-8")
    return f"Payback's selectors in {copy} now select by tag. The older file is {kept.name}."


def _read(path: Path) -> list[dict[str, Any]]:
    try:
        selectors = (yaml.safe_load(path.read_bytes()) or {}).get("selectors") or []
        return [{"name": each["name"], **each} for each in selectors]
    except (yaml.YAMLError, AttributeError, KeyError, TypeError) as error:
        cause = " ".join(str(error).split())
        raise CommandError(f"{path} is not a list of named selectors in YAML ({cause}).") from None
