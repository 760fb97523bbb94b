"""Runs the dbt project as a user would, and reads what it built."""

import json
import multiprocessing
import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import duckdb
import yaml

PROJECT = Path(__file__).resolve().parents[2]
DBT = str(Path(sys.executable).with_name("dbt"))
OWN_VARIABLES = ("DBT_", "PAYBACK_", "PYTHONPATH", "VIRTUAL_ENV", "GIT_")
KEPT_VARIABLES = ("DBT_", "PAYBACK_", "PATH", "HOME", "TMPDIR", "LANG", "LC_")


@dataclass
class Run:
    warehouse: Path
    exit_code: int
    output: str
    settings: dict = field(default_factory=dict)

    def query(self, sql):
        """Query the published marts."""
        with duckdb.connect(self.warehouse / "marts.duckdb", read_only=True) as connection:
            return connection.sql(sql).df()

    def mart(self, name):
        """A mart, sorted by its columns: published, or as built if the run was partial."""
        if (self.warehouse / "marts.duckdb").exists():
            return self.query(f"select * from {name} order by all")
        return self.model(f"payback__{name}")

    def export(self, scorecard, scratch, **settings):
        """A scorecard as SQL. Made from a copy, since other tests may be reading the build."""
        shutil.copytree(self.warehouse.parent, scratch / "copy")
        command = f"--quiet run-operation export_scorecard --args {{'scorecard':'{scorecard}'}}"
        run = run_dbt(scratch / "copy" / "warehouse", command=command, **settings)
        assert run.exit_code == 0, run.output
        return run.output

    def model(self, name, where="true"):
        """Any model, from the build database."""
        schema = "main_payback" if name.startswith("payback__") else "main_payback_work"
        with duckdb.connect(self.warehouse / "build.duckdb", read_only=True) as connection:
            return connection.sql(f"select * from {schema}.{name} where {where} order by all").df()


def dbt_command(warehouse, book=None, command="run", select=None, **settings):
    """The arguments and environment of a run. Settings are named without their prefix."""
    if book is not None:
        settings["book"] = str(book)
    variables = {f"payback_{name}": value for name, value in settings.items()}
    arguments = [DBT, *command.split(), "--no-use-colors", "--vars", json.dumps(variables)]
    if select:
        arguments += ["--select", *select.split()]
    environment = os.environ | {
        "PAYBACK_WAREHOUSE": str(warehouse),
        "DBT_TARGET_PATH": str(warehouse.parent / "target"),
        "DBT_LOG_PATH": str(warehouse.parent / "logs"),
    }
    return arguments, environment


def run_dbt(warehouse, book=None, *, cold=False, **options):
    """Run dbt in a process of its own: a warm one, or if `cold` the command that users type."""
    arguments, environment = dbt_command(warehouse, book, **options)
    return Run(warehouse, *(call_cold if cold else call_warm)(arguments, environment, PROJECT))


def call_cold(arguments, environment, folder):
    done = subprocess.run(arguments, env=environment, cwd=folder, capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


def call_warm(arguments, environment, folder):
    # The server that runs are forked from finds `support` through the environment.
    os.environ["PYTHONPATH"] = os.pathsep.join([f"{PROJECT}/tests", f"{PROJECT}/python_models"])
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["support.warm_dbt"])
    with tempfile.NamedTemporaryFile("r") as output:
        process = context.Process(target=_main, args=(arguments, environment, folder, output.name))
        process.start()
        process.join()
        return process.exitcode, output.read()


def _main(arguments, environment, folder, output):
    from dbt.cli.main import cli

    os.chdir(folder)
    # dbt reads the whole environment for every message that it logs.
    os.environ.clear()
    os.environ.update({k: v for k, v in environment.items() if k.startswith(KEPT_VARIABLES)})
    os.environ["DBT_LOG_LEVEL_FILE"] = "none"
    with Path(output).open("w") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
    sys.argv = arguments
    cli()


def declared_subjects():
    """The YAML inside the macro `subjects`, less the settings that its reasons quote."""
    macro = (PROJECT / "macros" / "analyses" / "subjects.sql").read_text(encoding="utf-8")
    declared = re.split(r"{#- fmt: o(?:ff|n) -#}", macro)[1]
    return yaml.safe_load(re.sub(r"{{.*?}}", "N", declared))


def plain_environment():
    return {key: value for key, value in os.environ.items() if not key.startswith(OWN_VARIABLES)}
