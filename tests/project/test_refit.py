"""`--selector refit`, on copies of the small book's build."""

import re
import shutil
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd
import pytest

from payback.cli import main
from support.runs import DBT, PROJECT, call_warm, dbt_command, run_dbt

BINS = "attribute,lower_bound,upper_bound,value\nage,,41,\nage,41,,\nage,,,33\n"
STEERING = "all: {base_score: 600}\ntransactor: {exclude: [grade]}\n"
MARTS = ["bins", "points", "rules", "performance", "calibration", "comparison", "swaps"]


@dataclass
class Copy:
    folder: Path
    settings: dict

    @classmethod
    def of(cls, warehouse, settings, folder):
        shutil.copytree(warehouse, folder / "warehouse")
        shutil.copytree(warehouse.with_name("book"), folder / "book")
        return cls(folder, settings)

    def copy(self, folder):
        return Copy.of(self.folder / "warehouse", self.settings, folder)

    def run(self, command="run --selector refit", **changes):
        options = self.settings | {"command": command} | changes
        return run_dbt(self.folder / "warehouse", self.folder / "book", **options)

    def query(self, file, sql):
        with duckdb.connect(self.folder / "warehouse" / f"{file}.duckdb", read_only=True) as marts:
            return marts.sql(sql).order("all").df()

    def freeze(self, file):
        marts = self.folder / "warehouse" / f"{file}.duckdb"
        return main(["freeze", str(self.folder / "frozen.json"), "--marts", str(marts)])


@pytest.fixture(scope="module")
def refitted(small, tmp_path_factory):
    copy = Copy.of(small.warehouse, dict(small.settings), tmp_path_factory.mktemp("refitted"))
    (copy.folder / "book" / "bin_overrides.csv").write_text(BINS)
    (copy.folder / "book" / "~$accounts.xlsx").write_text("Excel's lock")
    (copy.folder / "steering.yml").write_text(STEERING)
    copy.settings |= {"scorecards": str(copy.folder / "steering.yml"), "baseline": "quadratic"}
    run = copy.run("build --selector refit")
    assert run.exit_code == 0, run.output
    assert "Only the scorecards were refitted" in run.output
    return copy


def test_a_refit_gives_what_a_full_run_gives_which_can_then_be_frozen(refitted, small, tmp_path):
    full = refitted.copy(tmp_path)
    assert full.run("run").exit_code == 0
    for name in MARTS:
        query = f"from scorecard_{name}"
        found = refitted.query("marts_refit", query)
        assert not found.equals(small.mart(f"scorecard_{name}")), name
        pd.testing.assert_frame_equal(found, full.query("marts", query), obj=name)
    settings = "from run_settings where setting != 'payback_book'"
    for query in (settings, "from analyses", "from input_problems"):
        found = refitted.query("marts_refit", query)
        assert len(found.merge(full.query("marts", query))) == len(found) > 0, query
    assert full.freeze("marts") == 0


def test_the_published_marts_stay_whole_and_nothing_mixed_is_frozen(refitted, small, capsys):
    published = (each / "marts.duckdb" for each in (refitted.folder / "warehouse", small.warehouse))
    assert len(set(map(Path.read_bytes, published))) == 1
    for file in ("marts", "marts_refit", "build"):
        assert refitted.freeze(file) == 1
        assert "a refit" in capsys.readouterr().err
    assert not (refitted.folder / "frozen.json").exists()


def test_the_new_scorecards_are_exported_but_not_the_old_policy_or_marts(refitted, tmp_path):
    copy = refitted.copy(tmp_path)
    export = "--quiet run-operation export_scorecard --args {{'scorecard':'{}'}}"
    sql = copy.run(export.format("default")).output
    with duckdb.connect() as engine:
        engine.read_csv(str(tmp_path / "book" / "applications.csv")).create("applications")
        exported = dict(engine.sql(sql).select("application_id, default_score").fetchall())
    scored = copy.query(
        "build",
        "select application_id, score from main_payback_work.int_payback__scores "
        "where scorecard = 'default' and application_id is not null",
    )
    assert len(scored) > 10
    assert all(exported[name] == score for name, score in scored.to_numpy())
    assert "There is no scorecard 'policy'" in copy.run(export.format("policy")).output
    assert "Nothing was published" in copy.run("run-operation payback.publish_marts").output


def test_every_change_to_the_book_is_named_and_nothing_is_overwritten(refitted, tmp_path):
    copy, book = refitted.copy(tmp_path), tmp_path / "book"
    (book / "accounts.csv").write_text((book / "accounts.csv").read_text().replace("900", "901"))
    (book / "economics.csv").rename(book / "statements_2.csv")
    (tmp_path / "champion.json").write_text("{}")
    tables = """
        select table_name, estimated_size from duckdb_tables()
        where 'origin' not in table_name and 'failed_run' not in table_name
    """
    settings = "from main_payback_work.stg_payback__settings"

    run = copy.run(horizon_months=9, champion=str(tmp_path / "champion.json"))
    assert run.exit_code != 0
    assert list(dict.fromkeys(re.findall(r"^ *- (.*)", run.output, re.MULTILINE))) == [
        "payback_horizon_months was 8 and is now 9",
        "accounts.csv has changed",
        "economics.csv was removed",
        "payback_champion was added",
        "statements_2.csv was added",
    ]
    assert "Run `dbt run` without the selector" in run.output
    for query in (tables, settings):
        assert copy.query("build", query).equals(refitted.query("build", query))
    assert "payback_frozen is set" in copy.run(frozen="frozen.json").output


def test_a_mistake_in_the_bins_costs_only_another_refit(refitted, tmp_path):
    copy, bins = refitted.copy(tmp_path), tmp_path / "book" / "bin_overrides.csv"
    bins.write_text(BINS.replace("age,,41", "age,,forty"))
    assert "forty" in copy.run().output
    bins.unlink()
    _, environment = dbt_command(tmp_path / "warehouse")
    assert "Run the first command again" in call_warm([DBT, "retry"], environment, PROJECT)[1]
    assert copy.run().exit_code == 0
    query = "from scorecard_bins where attribute = 'age'"
    assert not copy.query("marts_refit", query).equals(refitted.query("marts_refit", query))


def test_there_is_no_book_to_reuse_after_a_partial_or_a_failed_run(refitted, tmp_path):
    partial, failed = refitted.copy(tmp_path / "partial"), refitted.copy(tmp_path / "failed")
    assert partial.run("run", select="stg_payback__settings").exit_code == 0
    assert "there is no book to reuse" in partial.run().output

    accounts = failed.folder / "book" / "accounts.csv"
    lines = accounts.read_text().splitlines(keepends=True)
    accounts.write_text("".join([*lines, lines[1]]))
    assert "duplicate account" in failed.run("run").output
    assert "there is no book to reuse" in failed.run().output
