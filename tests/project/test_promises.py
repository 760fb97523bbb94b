"""What was written against the release keeps working, and what was stored with it still opens.

The release is taken from git and run on the small book, so it states its own interface.
"""

import ast
import importlib
import json
import re
import shutil
from types import SimpleNamespace

import duckdb
import jinja2
import pytest

import revisions
from compare_marts import mart_keys
from mart_differences import compare
from payback.cli import main
from payback.frozen.file import read_frozen
from support import small_book
from support.runs import DBT, PROJECT, Run, call_warm, plain_environment, run_dbt

RELEASE = "320f205"
DOCUMENTED_MACROS = [
    "corrected_monthly_good",
    "corrected_transactor",
    "cutoff",
    "expected_profit",
    "export_scorecard",
    "monthly_good",
    "months_to_repay",
    "take_probability",
]
SCORES = [
    "application_decisions",
    "application_scores",
    "customer_scores",
    "loan_scores",
    "scorecard_points",
    "scorecard_rules",
]


@pytest.fixture(scope="module")
def tree(tmp_path_factory):
    return revisions.check_out(RELEASE, tmp_path_factory.mktemp("release") / "tree")


@pytest.fixture(scope="module")
def stored(tree, small):
    """What a user of the release has: a warehouse folder, a frozen file and a project."""
    warehouse, frozen, project = map(tree.with_name, ["warehouse", "frozen.json", "lender"])
    settings = small_book.SETTINGS | {"book": str(small.warehouse.with_name("book"))}
    variables = {f"payback_{name}": value for name, value in settings.items()}
    marts = revisions.build(tree, warehouse, variables)
    revisions.call(tree, warehouse, "payback", "freeze", frozen)
    revisions.call(tree, warehouse, "payback", "init", project)
    assert (project / ".payback").resolve() == tree.resolve(), "the release's own code must run"
    return SimpleNamespace(
        run=Run(warehouse, 0, "", settings),
        marts=marts,
        frozen=frozen,
        project=project,
        variables=variables,
    )


@pytest.fixture(scope="module")
def selected_then(tree):
    return selections(tree, tree.with_name("listing"))


def selections(tree, scratch):
    script = PROJECT / "tests" / "support" / "selections.py"
    return json.loads(revisions.call(tree, scratch, "python", script).splitlines()[-1])


def column_types(run):
    columns = "select table_name, column_name, data_type from duckdb_columns() where not internal"
    return set(run.query(columns).itertuples(index=False, name=None))


def test_every_mart_keeps_its_columns_and_their_types(stored, small):
    promised = column_types(stored.run)
    assert len({mart for mart, _, _ in promised}) == 71
    assert promised - column_types(small) == set()


def test_every_var_is_still_read_and_keeps_its_default(stored, small):
    then, now = (
        set(run.query("from run_settings").itertuples(index=False, name=None))
        for run in (stored.run, small)
    )
    assert len(then) == 28
    assert then - now == set()


def test_every_selector_still_builds_its_marts(selected_then, tmp_path):
    now = selections(PROJECT, tmp_path)
    assert len(selected_then) == 7
    for selector, marts in selected_then.items():
        assert "payback__customer_outcomes" in marts
        assert set(marts) - set(now[selector]) == set(), selector


def macro_arguments(tree, name):
    """Each argument's name, and whether it must be given."""
    opening = re.compile(rf"{{%-? macro {name}\(.*?%}}", re.DOTALL)
    (found,) = opening.findall("".join(path.read_text() for path in tree.glob("macros/**/*.sql")))
    macro = jinja2.Environment().parse(found + "{% endmacro %}").body[0]
    required = len(macro.args) - len(macro.defaults)
    return [(argument.name, at < required) for at, argument in enumerate(macro.args)]


@pytest.mark.parametrize("name", DOCUMENTED_MACROS)
def test_a_documented_macro_takes_the_same_arguments(tree, name):
    then, now = macro_arguments(tree, name), macro_arguments(PROJECT, name)
    assert [each for each, _ in now[: len(then)]] == [each for each, _ in then]
    assert {each for each in now if each[1]} <= set(then), "a new argument needs a default"


@pytest.mark.parametrize("command", ["", "init", "freeze", "report", "serve"])
def test_a_command_takes_the_same_arguments(tree, command, capsys, tmp_path):
    def arguments(manual):
        return set(re.findall(r"^ {2,4}(--[\w-]+|\w+)\b", manual, re.MULTILINE))

    asked = [*command.split(), "--help"]
    then = arguments(revisions.call(tree, tmp_path, "payback", *asked))
    with pytest.raises(SystemExit, match="0"):
        main(asked)
    assert then
    assert then - arguments(capsys.readouterr().out) == set()


def test_every_public_module_function_and_class_can_be_imported(tree):
    library, promised, lost = tree / "python_models", 0, []
    for path in [library / "dbt_payback.py", *library.glob("payback/**/*.py")]:
        name = ".".join(path.relative_to(library).with_suffix("").parts).removesuffix(".__init__")
        try:
            module = importlib.import_module(name)
        except ModuleNotFoundError as error:
            lost.append(f"{name}: {error}")
            continue
        for node in ast.parse(path.read_bytes()).body:
            if isinstance(node, ast.FunctionDef | ast.ClassDef) and not node.name.startswith("_"):
                promised += 1
                if not callable(getattr(module, node.name, None)):
                    lost.append(f"{name}.{node.name}")
    assert lost == []
    assert promised > 150


def test_the_releases_marts_freeze_to_the_same_models(stored, tmp_path):
    assert main(["freeze", str(tmp_path / "again.json"), "--marts", str(stored.marts)]) == 0
    assert read_frozen(tmp_path / "again.json") == read_frozen(stored.frozen)


def test_the_releases_marts_are_drawn_under_the_releases_file_names(stored, tree, tmp_path):
    assert main(["report", str(tmp_path), "--marts", str(stored.marts)]) == 0
    then = re.findall(r'name = "(\w+)"', (tree / "charts" / "pages.toml").read_text())
    pages = {name: (tmp_path / f"{name}.html").read_text() for name in then}
    unanswered = {name for name, html in pages.items() if 'class="finding"' not in html}
    # The release chose no policy.
    assert (len(pages), unanswered) == (6, {"accept"})
    assert "an earlier Payback" in pages["accept"]


@pytest.fixture(scope="module")
def upgraded(stored, tmp_path_factory):
    """Today's run, in the release's warehouse folder and with its frozen file."""
    warehouse = tmp_path_factory.mktemp("upgraded") / "warehouse"
    shutil.copytree(stored.run.warehouse, warehouse)
    with duckdb.connect(warehouse / "build.duckdb") as database:
        database.execute("create table main.own_notes as select 'kept' as note")
    run = run_dbt(warehouse, frozen=str(stored.frozen), **stored.run.settings)
    assert run.exit_code == 0, run.output
    return run


def test_a_run_on_the_releases_warehouse_publishes_and_keeps_the_users_tables(upgraded, small):
    assert len(upgraded.query("from run_settings where value like '%frozen.json'")) == 1
    assert column_types(upgraded) == column_types(small)
    with duckdb.connect(upgraded.warehouse / "build.duckdb", read_only=True) as database:
        assert database.table("own_notes").fetchall() == [("kept",)]


def test_the_releases_frozen_file_gives_the_same_scores(stored, upgraded):
    assert [mart for mart in SCORES if stored.run.mart(mart).empty] == []
    findings = compare(stored.marts, upgraded.warehouse / "marts.duckdb", mart_keys())
    faults = [each for each in findings if each.is_fault and each.mart in SCORES]
    # The release gave the lender's own terms as reasons, and priced a card's opening purchase as
    # an ordinary month's. Neither is frozen, and both are corrected.
    corrected = ("reasons ", "expected_profit ", "card_decision ", "monthly_rate ")
    assert [each for each in faults if not each.text.startswith(corrected)] == []


def test_the_releases_frozen_file_values_nothing_and_says_why(upgraded):
    reasons = upgraded.mart("analyses").set_index("analysis")["reason"]
    assert "the frozen file has no value model" in reasons["value_loans"]
    assert "the frozen file has no outlook model" in reasons["provisions"]
    assert upgraded.mart("application_values").empty


def test_a_project_that_the_release_started_makes_its_monthly_run(stored, selected_then):
    """Such a project holds its own copies of the release's selectors and profile."""
    assert main(["init", str(stored.project)]) == 0
    variables = json.dumps(stored.variables | {"payback_frozen": str(stored.frozen)})
    command = [DBT, "build", "--selector", "monthly", "--vars", variables]
    exit_code, output = call_warm(command, plain_environment(), stored.project)
    assert exit_code == 0, output
    published = stored.project / "warehouse" / "marts_monthly.duckdb"
    assert published.exists(), output
    with duckdb.connect(published, read_only=True) as marts:
        names = {f"payback__{name}" for (name,) in marts.sql("show tables").fetchall()}
        ran = set(marts.sql("from analyses where status = 'ran'").df()["analysis"])
    # The selector reached this mart only on the way to a reference that was not frozen.
    assert set(selected_then["monthly"]) - names <= {"payback__scorecard_performance"}
    assert {"applications", "funding_forecast", "monitoring", "time_to_profit"} <= ran
