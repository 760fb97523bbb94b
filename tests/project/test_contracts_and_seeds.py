"""The marts' declared types, and the dbt tests that read the paper's figures from seeds."""

import json
import shutil

import duckdb
import pytest

from support.runs import run_dbt

PAPER_TESTS = [
    "pricing_curve_matches_the_paper",
    "pricing_cutoffs_match_the_paper",
    "pricing_macros_match_the_paper",
]


@pytest.fixture(scope="module")
def models(small):
    manifest = json.loads((small.warehouse.with_name("target") / "manifest.json").read_bytes())
    return [node for node in manifest["nodes"].values() if node["resource_type"] == "model"]


def test_every_mart_is_held_to_its_declared_types(models, small):
    held = {node["name"] for node in models if node["config"]["contract"]["enforced"]}
    marts = {f"payback__{name}" for name in small.query("show tables")["name"]}
    assert len(marts) > 70
    # Its attributes differ from book to book, so its own columns are held to their types here.
    assert marts - held == {"payback__account_summary"}
    (summary,) = (node for node in models if node["name"] == "payback__account_summary")
    declared = ", ".join(
        f"cast(null as {each['data_type']}) as {name}" for name, each in summary["columns"].items()
    )
    expected = small.query(f"describe select {declared}")[["column_name", "column_type"]]
    found = small.query("describe account_summary")[expected.columns]
    assert found[: len(expected)].equals(expected)


def test_no_model_reads_a_seed(models):
    read = {parent.split(".")[0] for node in models for parent in node["depends_on"]["nodes"]}
    assert read == {"model"}


def test_the_papers_tests_warn_without_their_seeds_and_fail_on_a_wrong_figure(small, tmp_path):
    warehouse = shutil.copytree(small.warehouse, tmp_path / "warehouse")
    settings = small.settings | {"book": small.warehouse.with_name("book")}

    def statuses(command, *also):
        run_dbt(warehouse, command=command, select=" ".join([*PAPER_TESTS, *also]), **settings)
        results = json.loads((tmp_path / "target" / "run_results.json").read_bytes())["results"]
        found = {each["unique_id"]: each["status"] for each in results}
        return [found[f"test.payback.{name}"] for name in PAPER_TESTS]

    assert statuses("test") == ["warn"] * 3
    with duckdb.connect(warehouse / "build.duckdb") as database:
        database.execute("""
            update main_payback.payback__pricing_curve set expected_profit = expected_profit + 1e-4;
            delete from main_payback.payback__pricing_cutoffs where transactor_probability = 0.5
        """)
    assert statuses("build", "resource_type:seed") == ["fail", "fail", "pass"]
