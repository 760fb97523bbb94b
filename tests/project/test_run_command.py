"""`payback run`, typed in the project's folder."""

import json
import sys
from pathlib import Path

import duckdb

from payback.cli import main
from payback.cli.run import worth_showing
from support.books import WORKED_EXAMPLE
from support.runs import PROJECT, call_cold, dbt_command

PAYBACK = str(Path(sys.executable).with_name("payback"))


def typed(folder, *flags):
    _, environment = dbt_command(folder / "warehouse")
    return call_cold([PAYBACK, "run", *flags], environment, PROJECT)


def test_it_shows_the_layers_and_the_answers_and_takes_its_flags(tmp_path):
    flags = ["--book", str(WORKED_EXAMPLE.relative_to(PROJECT)), "--hurdle-rate", "0.07"]
    flags += ["--selector", "core", "--vars", "{payback_horizon_months: 6}"]
    exit_code, said = typed(tmp_path, *flags)
    assert exit_code == 0, said
    lines = [line for line in said.splitlines() if line]
    assert len(lines) < 20
    assert {"inputs", "checks", "book"} <= {line.split("%  ")[-1] for line in lines}
    assert lines[-2].startswith("Is my data sound? The marts reconcile")
    with duckdb.connect(lines[-1].split(" are in ")[1], read_only=True) as marts:
        settings = dict(marts.sql("select setting, value from run_settings").fetchall())
    assert (settings["payback_hurdle_rate"], settings["payback_horizon_months"]) == ("0.07", "6")


def test_it_shows_dbts_own_error(tmp_path):
    exit_code, said = typed(tmp_path, "--hurdle-rate", "5%")
    assert exit_code == 1
    assert "payback_hurdle_rate is '5%'; it must be a fraction from 0 to 1" in said


def test_settings_that_are_no_mapping_are_refused(capsys):
    assert main(["run", "--vars", "{payback_as_of"]) == 1
    assert "--vars must be a mapping" in capsys.readouterr().err


def test_what_is_no_event_of_dbts_is_never_hidden():
    quiet = json.dumps({"info": {"name": "Note", "level": "info", "msg": "Found"}, "data": {}})
    assert list(worth_showing(["Traceback:\n", "7\n", quiet])) == ["Traceback:", "7"]
