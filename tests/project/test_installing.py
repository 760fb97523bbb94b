"""The three ways to install: as a host's dbt package, from a wheel, and with pip from git."""

import json
import shutil
import sys
from importlib.metadata import distributions
from pathlib import Path
from textwrap import dedent

import duckdb
import pandas as pd
import pytest

from support.books import WORKED_EXAMPLE
from support.runs import DBT, PROJECT, call_cold, call_warm, plain_environment

UV = str(Path(sys.executable).with_name("uv"))


def call(*arguments, cwd):
    exit_code, output = call_cold(list(map(str, arguments)), plain_environment(), cwd)
    assert exit_code == 0, output
    return output


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as a git repository of its own, uncommitted changes included."""
    folder = tmp_path_factory.mktemp("repository") / "payback"
    clutter = shutil.ignore_patterns(".venv", ".git", ".*_cache", "warehouse", "target", "logs")
    shutil.copytree(PROJECT, folder, ignore=clutter)
    call("git", "init", "--initial-branch", "main", cwd=folder)
    call("git", "add", "--all", cwd=folder)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    call(
        "git",
        *author,
        "commit",
        "--no-gpg-sign",
        "--no-verify",
        "--message",
        "Snapshot",
        cwd=folder,
    )
    return folder


def fresh_environment(folder, *requirements):
    """Pinned to the versions in use, so that uv's cache serves them."""
    pins = [
        f"{each.name}=={each.version}" for each in distributions() if each.name != "dbt-payback"
    ]
    (folder / "pins.txt").write_text("\n".join(pins))
    call(UV, "venv", "--python", sys.executable, "env", cwd=folder)
    call(UV, "pip", "install", "--python", "env", "-c", "pins.txt", *requirements, cwd=folder)
    return folder / "env" / "bin"


def assert_init_runs_the_example(programs, folder, selector=None):
    call(programs / "payback", "init", "lender", cwd=folder)
    project = folder / "lender"
    assert (project / "dbt_packages" / "payback").resolve().is_relative_to(programs.parent)
    options = ["--vars", "{payback_example_customers: 300}"] + ["--selector", selector] * bool(
        selector
    )
    output = call(programs / "dbt", "build", *options, cwd=project)
    file = f"marts_{selector}.duckdb" if selector else "marts.duckdb"
    with duckdb.connect(project / "warehouse" / file, read_only=True) as marts:
        assert marts.sql("select count(*) from customer_outcomes").fetchall() == [(300,)]
    return output


def test_the_wheel_starts_a_project_outside_the_checkout_on_dbt_1_12(repository, tmp_path):
    call(UV, "build", "--out-dir", tmp_path, repository, cwd=tmp_path)
    (tmp_path / "excludes.txt").write_text("dbt-core-experimental-parser")
    call(UV, "venv", "--python", sys.executable, "env", cwd=tmp_path)
    requirements = ["--excludes", "excludes.txt", "dbt-core==1.12.*", *tmp_path.glob("*.whl")]
    call(UV, "pip", "install", "--python", "env", *requirements, cwd=tmp_path)
    output = assert_init_runs_the_example(tmp_path / "env" / "bin", tmp_path)
    assert "Running with dbt=1.12" in output
    assert "PASS pricing_cutoffs_match_the_paper" in output


def test_a_checkout_builds_the_example_on_dbt_1_11_wherever_that_can_be_imported(example):
    assert f"Running with dbt=1.{11 if sys.version_info < (3, 14) else 12}" in example.output


def test_pip_installs_from_a_git_url(repository, tmp_path):
    # uv brings the dependencies from its cache, and pip then needs no index.
    programs = fresh_environment(tmp_path, "pip", "hatchling", "-r", repository / "pyproject.toml")
    url = f"git+{repository.as_uri()}"
    call(programs / "pip", "install", "--no-index", "--no-build-isolation", url, cwd=tmp_path)
    # pip builds the wheel that the test above runs in full.
    assert_init_runs_the_example(programs, tmp_path, selector="core")


HOST = {
    "dbt_project.yml": """
        name: bank
        profile: bank
        flags: {send_anonymous_usage_stats: false}
        models: {+materialized: view, payback: {+materialized: table}}
        vars:
          payback_accounts: accounts
          payback_statements: "{{ source('core', 'statements') }}"
          payback:
            payback_economics: core.economics
            payback_columns: {statements: {balance: Saldo €}}
          bank:
            payback_horizon_months: 6
    """,
    "profiles.yml": """
        bank:
          target: dev
          outputs:
            dev: {type: duckdb, path: bank.duckdb, schema: analytics, threads: 2}
    """,
    "models/sources.yml": "sources: [{name: core, tables: [{name: statements}]}]",
    # Names that Payback has too, less its prefix, and macros that must not displace its own.
    "models/accounts.sql": "select * from core.accounts",
    "models/customer_outcomes.sql": """
        select {{ setting() }}, * from {{ ref('payback__customer_outcomes') }}
    """,
    "macros/own.sql": """
        {% macro setting() %} 'bank' as owner {% endmacro %}
        {% macro divide() %}{% endmacro %}
    """,
}


def test_a_host_project_builds_with_payback_on_its_own_relations(repository, tmp_path):
    packages = {
        "packages": [{"git": repository.as_uri(), "revision": "main", "warn-unpinned": False}]
    }
    for name, text in (HOST | {"packages.yml": json.dumps(packages)}).items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(dedent(text))
    with duckdb.connect(tmp_path / "bank.duckdb") as bank:
        bank.execute("create schema core")
        for name in ("accounts", "statements", "economics"):
            bank.read_csv(str(WORKED_EXAMPLE / f"{name}.csv")).create(f"core.{name}")
        bank.execute('alter table core.statements rename balance to "Saldo €"')

    call(DBT, "deps", cwd=tmp_path)
    exit_code, output = call_warm([DBT, "build"], plain_environment(), tmp_path)
    assert exit_code == 0, output
    assert "See payback__account_summary and payback__portfolio." in output

    with duckdb.connect(tmp_path / "bank.duckdb", read_only=True) as bank:
        outcomes = bank.sql("from analytics.customer_outcomes").df().set_index("customer_id")
        tables = bank.sql("select table_schema, table_name from information_schema.tables").df()
    expected = pd.read_csv(WORKED_EXAMPLE / "expected" / "customer_outcomes.csv", index_col=0)
    assert outcomes["outcome"].to_dict() == expected["outcome"].to_dict()
    schemas = tables.groupby("table_schema")["table_name"].agg(set)
    assert set(schemas.index) == {
        "core",
        "analytics",
        "analytics_payback",
        "analytics_payback_work",
    }
    assert schemas["analytics"] == {"accounts", "customer_outcomes"}
    assert all(name.startswith("payback__") for name in schemas["analytics_payback"])
    assert not list(tmp_path.rglob("marts.duckdb"))

    parents = json.loads((tmp_path / "target" / "manifest.json").read_text())["parent_map"]
    sources = set(parents["model.payback.stg_payback__sources"])
    assert sources == {"model.bank.accounts", "source.bank.core.statements"}

    shutil.copy(tmp_path / "dbt_packages" / "payback" / "selectors.yml", tmp_path)
    refit = [DBT, "run", "--selector", "refit"]
    exit_code, output = call_warm(refit, plain_environment(), tmp_path)
    assert exit_code == 0, output
    assert "Only these marts are new" in output
    with duckdb.connect(tmp_path / "bank.duckdb") as bank:
        bank.execute("""
            update core.statements set "Saldo €" = "Saldo €" + 1 where rowid = 3;
            alter table core.accounts add column branch varchar;
            delete from core.economics where rowid = 0;
        """)
    exit_code, output = call_warm(refit, plain_environment(), tmp_path)
    assert exit_code != 0
    for name in ("accounts", "statements", "economics"):
        assert f"which is payback_{name}, has changed" in output
