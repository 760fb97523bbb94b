"""The manual's way from a loan system's tables to a BI tool, on real loans and a real server."""

import os
import re
import shlex
import sys
from pathlib import Path

import duckdb
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from payback.cli import main
from payback.postgres import transaction
from support.books import read_book, reference_book
from support.engines import differences
from support.postgres import PASSWORD, address, load_csv, postgres_server
from support.runs import PROJECT, Run, call_cold, plain_environment

PAGE = (
    (PROJECT / "docs" / "platforms.md")
    .read_text()
    .split("## From a loan system")[1]
    .split("\n## ")[0]
)
DATES = ("month", "opened_on")


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)


@pytest.fixture(scope="module")
def platform(personal_loans, tmp_path_factory):
    """The server, and the project in which the page's commands were typed."""
    scratch = tmp_path_factory.mktemp("platform")
    project = scratch / "lender"
    assert main(["init", str(project)]) == 0
    with postgres_server() as server, pytest.MonkeyPatch.context() as patch:
        server.execute("create schema core; create role bi")
        for name, table in {"accounts": "core.loans", "statements": "core.statements"}.items():
            rows = read_book(reference_book("personal_loans"))[name]
            rows.to_csv(scratch / "rows.csv", index=False)
            texts = pd.read_csv(scratch / "rows.csv").select_dtypes("object")
            load_csv(
                server,
                table,
                scratch / "rows.csv",
                {n: "date" if n in DATES else "text" for n in texts},
            )
        settings = (project / "dbt_project.yml").read_text().split("vars:")[0]
        (project / "dbt_project.yml").write_text(settings + blocks("yaml")[0])

        environment, said = plain_environment(), ""
        environment["PYTHONPATH"] = os.environ.get("PYTHONPATH", "")
        for line in "".join(blocks("sh")).splitlines():
            program, *arguments = shlex.split(line)
            if program == "export":
                environment[name := arguments[0].split("=")[0]] = address(server)
                patch.setenv(name, address(server))
                continue
            exit_code, output = call_cold(
                [Path(sys.executable).with_name(program), *arguments], environment, project
            )
            assert exit_code == 0, output
            said += output
        yield server, Run(project / "warehouse", 0, said)


def test_the_marts_are_those_of_the_files(platform, personal_loans):
    _, run = platform
    for name in personal_loans.query("show tables")["name"]:
        found, expected = run.mart(name), personal_loans.mart(name)
        if name == "run_settings":
            own = "setting not in ('payback_book', 'payback_accounts', 'payback_statements')"
            found, expected = found.query(own), expected.query(own)
        assert differences(found, expected, 1e-9) == [], name


def test_the_marts_come_back_unchanged(platform, personal_loans):
    _, run = platform
    with (
        duckdb.connect(run.warehouse / "marts.duckdb", read_only=True) as marts,
        transaction("PAYBACK_PUBLISH_URL") as cursor,
    ):
        for (name,) in marts.sql("show tables").fetchall():
            own, file = (
                marts.table(name),
                marts.read_parquet(f"{run.warehouse.parent}/parquet/{name}.parquet"),
            )
            assert (file.columns, file.types) == (own.columns, own.types)
            cursor.execute(f"select * from payback.{name}")
            served = marts.from_arrow(cursor.fetch_arrow_table())
            # The driver gives a `numeric` as text.
            casts = [
                f'"{c}"::{t} as "{c}"' if "DECIMAL" in str(t) else f'"{c}"'
                for c, t in zip(own.columns, own.types, strict=True)
            ]
            for copy in (file, served.project(", ".join(casts))):
                assert_frame_equal(copy.order("all").df(), own.order("all").df(), check_exact=True)


def test_a_bi_user_reads_descriptions_and_sums_to_the_total(platform, personal_loans):
    server, run = platform
    grants, query = blocks("postgresql")
    server.execute(grants)
    with server.transaction():
        server.execute("set local role bi")
        lent = sum(row[-1] for row in server.execute(query))
    assert lent == pytest.approx(run.query("select lent from portfolio where is_total").iloc[0, 0])
    described = server.execute("select col_description('payback.application_values'::regclass, 4)")
    own = "from duckdb_columns() where table_name = 'application_values' and column_index = 4"
    assert described.fetchone()[0] == run.query(own)["comment"].item()


def test_the_password_is_nowhere(platform, personal_loans):
    _, run = platform
    project = run.warehouse.parent
    assert (
        main(
            ["freeze", str(project / "frozen.json"), "--marts", str(run.warehouse / "marts.duckdb")]
        )
        == 0
    )
    files = [Path(top) / name for top, _, names in os.walk(project) for name in names]
    assert {"dbt.log", "manifest.json", "build.duckdb"} <= {file.name for file in files}
    assert [file for file in files if PASSWORD.encode() in file.read_bytes()] == []
    assert PASSWORD not in run.output
