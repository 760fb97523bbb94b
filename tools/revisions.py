"""Runs the project as it stood at a git revision, with the dependencies that are installed now."""

import json
import os
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]


def check_out(revision: str, folder: Path) -> Path:
    """Write the revision's files into the folder, leaving the repository as it is."""
    folder.mkdir(parents=True)
    archive = subprocess.check_output(["git", "archive", revision], cwd=PROJECT)
    subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
    return folder


def call(tree: Path, warehouse: Path, program: str, *arguments: str | Path) -> str:
    """Run `dbt`, `payback` or `python` in the tree, on its own library, and return the output."""
    environment = os.environ | {
        "PYTHONPATH": str(tree / "python_models"),
        "PAYBACK_WAREHOUSE": str(warehouse),
        "DBT_TARGET_PATH": str(warehouse / "target"),
        "DBT_LOG_PATH": str(warehouse / "logs"),
    }
    done = subprocess.run(
        [Path(sys.executable).with_name(program), *arguments],
        cwd=tree,
        env=environment,
        capture_output=True,
        text=True,
    )
    if done.returncode:
        raise RuntimeError(f"{program} in {tree} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def build(tree: Path, warehouse: Path, variables: Mapping[str, object]) -> Path:
    """`dbt run` in the tree. Returns the marts that it published."""
    call(tree, warehouse, "dbt", "run", "--quiet", "--vars", json.dumps(variables, default=str))
    return warehouse / "marts.duckdb"
