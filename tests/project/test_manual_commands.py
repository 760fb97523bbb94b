"""Types the manual's commands, in a project made as the manual says."""

import json
import re
import shlex
from pathlib import Path

import duckdb
import pytest

from payback.cli import main
from support.books import write_book
from support.runs import DBT, PROJECT, call_warm, plain_environment

# In the order in which a reader meets them, since each builds on the ones before.
TYPED = [
    "dbt build --vars '{payback_book: book, payback_hurdle_rate: 0.08, "
    "payback_policy: {budget_share: 0.7}}'",
    "payback freeze scorecards.json",
    "dbt build --selector monthly --vars '{payback_book: book, payback_frozen: scorecards.json}'",
    "dbt --quiet run-operation export_scorecard --args '{scorecard: policy}'",
    "dbt docs generate",
]
RUN_ELSEWHERE = {
    r"pip install .*|payback init lender|cd lender": "test_installing.py",
    r"dbt build": "the fixture `example`",
    r"dbt build --vars '{payback_book: book}'": "the fixture `personal_loans`",
    r"dbt run --selector month_end": "test_month_end.py",
    r"dbt run --selector month_end --vars .*payback_closed.*|payback close closed": "test_close.py",
    r"payback run .*": "test_run_command.py",
    r"payback decide .*": "test_decider.py",
    r"dbt run --selector refit": "test_refit.py",
    r"dbt run --target spark.*": "test_spark.py",
    r"export PAYBACK_\w+_URL=.*|dbt run|payback publish .*": "test_postgres.py",
    r"payback (report|serve)": "test_dashboard_commands.py and tests/browser",
    r"dbt run-operation payback.publish_marts": "test_runs_gone_wrong.py",
    r"pytest.*": "these tests",
}


def shown_commands():
    pages = [PROJECT / "README.md", *(PROJECT / "docs").glob("*.md")]
    for block in re.findall(r"```sh\n(.*?)```", "".join(map(Path.read_text, pages)), re.DOTALL):
        for line in re.split(r"\n| && ", re.sub(r"uv run python -c \".*\"", "", block, flags=re.S)):
            if line:
                yield re.sub(r"^uv run (--(extra|group) \w+ )?| > \S+$", "", line)


def test_every_command_in_the_manual_is_run_by_a_test_or_is_a_benchmark():
    commands = set(shown_commands())
    assert set(TYPED) <= commands
    for command in commands - set(TYPED):
        if script := re.match(r"python ((benchmarks|docs|tools)/\w+\.py)", command):
            assert (PROJECT / script[1]).exists()
        else:
            assert any(re.fullmatch(pattern, command) for pattern in RUN_ELSEWHERE), command


@pytest.fixture(scope="module")
def lender(example, tmp_path_factory):
    """The project's folder, and what each command printed."""
    folder = tmp_path_factory.mktemp("manual") / "lender"
    assert main(["init", str(folder)]) == 0
    walk = (PROJECT / "docs" / "first-book.md").read_text()
    headers = [line.split(",") for line in re.findall(r"```csv\n(.*)", walk)]
    accounts, statements = (
        example.model(f"int_payback__example_{name}", "account_id similar to 'card-[1-4]?.{1,3}'")
        for name in ("accounts", "statements")
    )
    accounts, statements = accounts[headers[0]], statements[headers[1]]
    applications = accounts[:50].rename(
        columns={"account_id": "application_id", "opened_on": "applied_on"}
    )
    write_book(
        folder / "book",
        accounts=accounts,
        statements=statements,
        applications=applications.assign(first_purchase=700),
    )
    printed = {}
    for command in TYPED:
        program, *arguments = shlex.split(command)
        if program == "payback":
            with pytest.MonkeyPatch.context() as patch:
                patch.chdir(folder)
                patch.delenv("PAYBACK_WAREHOUSE", raising=False)
                assert main(arguments) == 0
        else:
            exit_code, printed[command] = call_warm([DBT, *arguments], plain_environment(), folder)
            assert exit_code == 0, printed[command]
    return folder, printed


def test_the_walk_reaches_a_policy_that_is_frozen_and_exported(lender):
    folder, printed = lender
    walk = (PROJECT / "docs" / "first-book.md").read_text()
    with duckdb.connect(folder / "warehouse" / "marts.duckdb", read_only=True) as marts:
        answers = [marts.sql(each).df() for each in re.findall(r"```sql\n(.*?)```", walk, re.S)]
        (policies,) = (each for each in answers if "policy" in each)
        trained = marts.sql("from application_values order by all").df()
    lent = policies.set_index("policy")["lent"]
    assert 0 < lent["recommended"] <= 0.7 * lent["today"]
    assert set(trained["decision"]) == {"accept", "decline"}

    # The monthly command gives neither the hurdle rate nor the budget again.
    with duckdb.connect(folder / "warehouse" / "marts_monthly.duckdb", read_only=True) as marts:
        marts.register("applications", marts.read_csv(str(folder / "book" / "applications.csv")))
        exported = marts.sql(printed[TYPED[3]]).order("application_id").df()
        monthly = marts.sql("from application_values order by all").df()
    for found in (monthly, exported):
        assert found["decision"].tolist() == trained["decision"].tolist()
        assert found["expected_value"].tolist() == pytest.approx(trained["expected_value"].tolist())


def test_the_docs_site_describes_every_model_and_lists_the_dashboards(lender):
    target = lender[0] / "target"
    manifest, catalog = (
        json.loads((target / f"{n}.json").read_text()) for n in ("manifest", "catalog")
    )
    models = {key: node for key, node in manifest["nodes"].items() if key.startswith("model.")}
    assert [node["name"] for node in models.values() if not node["description"]] == []
    for key, node in models.items():
        if node["name"] == "payback__account_summary":
            assert set(catalog["nodes"][key]["columns"]) > {*node["columns"], "annual_rate"}
        elif node["name"].startswith("payback__"):
            assert set(catalog["nodes"][key]["columns"]) == set(node["columns"])
    assert len(manifest["exposures"]) == 13
    assert (target / "index.html").exists()
