"""What follows the release's manual keeps working, and what was stored with it still opens.

tests/books/release holds the manual's queries, and projects that the releases made and ran.
"""

import re
import shlex
import shutil
import tarfile

import duckdb
import jinja2
import pytest
import yaml

from payback.cli import main
from payback.frozen.file import read_frozen
from payback.published import why_not_ours
from support import small_book
from support.books import WORKED_EXAMPLE, write_book
from support.runs import DBT, PROJECT, Run, call_warm, plain_environment

RELEASE = PROJECT / "tests" / "books" / "release"
QUERIES = re.findall(r"^-- \S+\.md\n(.*?);", (RELEASE / "queries.txt").read_text(), re.M | re.S)
# In the order in which its reader meets them.
COMMANDS = [
    "dbt build --vars '{payback_book: book, payback_hurdle_rate: 0.08, "
    "payback_policy: {budget_share: 0.7}}'",
    "dbt run-operation payback.publish_marts",
    "payback freeze scorecards.json",
    "payback report",
    "dbt --quiet run-operation export_scorecard --args '{scorecard: policy}'",
    "dbt run --selector refit",
    "dbt run --selector month_end",
    "dbt build --selector monthly --vars '{payback_book: book, payback_frozen: scorecards.json}'",
]
MACROS = {
    "corrected_monthly_good": ["good_probability"],
    "corrected_transactor": ["good_probability", "transactor_probability"],
    "cutoff": ["transactor_probability"],
    "expected_profit": ["monthly_good", "transactor_probability"],
    "export_scorecard": ["scorecard", "table"],
    "monthly_good": ["good_probability"],
    "months_to_repay": ["balance", "repayments", "book_rate"],
    "take_probability": ["monthly_good"],
}
# What CHANGELOG.md tells users to change.
RENAMED = {
    ("card_decisions", "decision"): "pricing_decision",
    ("card_decisions", "decision_at_best_rate"): "pricing_decision_at_best_rate",
    ("card_profits", "decision"): "pricing_decision",
}
CHANGED_DEFAULTS = {"payback_scenarios", "payback_policy", "payback_protected_attributes"}


def unpack(commit, folder):
    with tarfile.open(RELEASE / f"project_{commit}.tar.xz") as archive:
        archive.extractall(
            folder, **({"filter": "data"} if hasattr(tarfile, "data_filter") else {})
        )
    return folder


def type_in(folder, command):
    program, *arguments = shlex.split(command)
    if program == "dbt":
        return call_warm([DBT, *arguments], plain_environment(), folder)
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        patch.delenv("PAYBACK_WAREHOUSE", raising=False)
        return main(arguments), command


def column_types(run):
    columns = "select table_name, column_name, data_type from duckdb_columns() where not internal"
    return set(run.query(columns).itertuples(index=False, name=None))


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    """The release's run on the small book."""
    return Run(unpack("4b2a143", tmp_path_factory.mktemp("stored")) / "warehouse", 0, "")


@pytest.mark.parametrize("query", QUERIES)
def test_a_query_of_the_releases_manual_has_an_answer(example, query):
    for (mart, column), name in RENAMED.items():
        if f"from {mart} " in query:
            query = re.sub(rf"\b{column}\b", name, query)
    assert not example.query(query).empty


def test_every_mart_keeps_its_columns_and_their_types(stored, small):
    promised = {
        (mart, RENAMED.get((mart, column), column), kind)
        for mart, column, kind in column_types(stored)
    }
    assert len({mart for mart, _, _ in promised}) == 94
    assert promised - column_types(small) == set()


def test_every_var_is_still_read_and_keeps_its_default(stored, small):
    then, now = (
        run.mart("run_settings").set_index("setting").fillna("") for run in (stored, small)
    )
    assert set(then.index) <= set(now.index)
    names = set(then.query("is_default").index) & set(now.query("is_default").index)
    assert len(names) > 30
    changed = {name for name in names if then.value[name] != now.value[name]}
    assert changed <= CHANGED_DEFAULTS


@pytest.mark.parametrize("name", MACROS)
def test_a_documented_macro_takes_the_same_arguments(name):
    macros = "".join(path.read_text() for path in PROJECT.glob("macros/**/*.sql"))
    (opening,) = re.findall(rf"{{%-? macro {name}\(.*?%}}", macros, re.DOTALL)
    macro = jinja2.Environment().parse(opening + "{% endmacro %}").body[0]
    assert [argument.name for argument in macro.args][: len(MACROS[name])] == MACROS[name]
    assert len(macro.args) - len(macro.defaults) <= len(MACROS[name])


def test_the_releases_marts_are_frozen_and_drawn(stored, tmp_path):
    marts = ["--marts", str(stored.warehouse / "marts.duckdb")]
    assert main(["freeze", str(tmp_path / "frozen.json"), *marts]) == 0
    assert {"profit", "card", "loan", "value"} <= set(read_frozen(tmp_path / "frozen.json").fits)
    assert main(["report", str(tmp_path), *marts]) == 0
    for page in ("index", "data", "portfolio", "payback", "scorecards", "loans", "provisions"):
        assert 'class="finding"' in (tmp_path / f"{page}.html").read_text(), page


def test_the_releases_commands_run_in_its_project_and_warehouse(small, tmp_path):
    project = unpack("4b2a143", tmp_path)
    write_book(project / "book", **small_book.make_book())
    settings = yaml.safe_load((project / "dbt_project.yml").read_bytes())
    given = small_book.SETTINGS | {"book": "book", "hurdle_rate": 0.08}
    given |= {"policy": {"budget_share": 0.7}}
    settings["vars"] = {f"payback_{name}": value for name, value in given.items()}
    (project / "dbt_project.yml").write_text(yaml.safe_dump(settings))
    with duckdb.connect(project / "warehouse" / "build.duckdb") as database:
        database.execute("create table main.own_notes as select 'kept' as note")

    for command in ["payback init .", *COMMANDS]:
        exit_code, output = type_in(project, command)
        assert exit_code == 0, output
    files = ["build", "marts", "marts_month_end", "marts_monthly", "marts_refit"]
    assert sorted(path.stem for path in (project / "warehouse").iterdir()) == files
    assert column_types(Run(project / "warehouse", 0, "")) == column_types(small)
    with duckdb.connect(project / "warehouse" / "build.duckdb", read_only=True) as database:
        assert database.table("own_notes").fetchall() == [("kept",)]


def test_the_first_releases_project_is_told_of_its_older_selectors(tmp_path):
    project = unpack("320f205", tmp_path)
    assert why_not_ours(project / "warehouse" / "marts.duckdb") is None
    shutil.copytree(WORKED_EXAMPLE, project / "book")
    older = (project / "selectors.yml").read_bytes()
    assert type_in(project, "payback init .")[0] == 0
    # As after an upgrade, which the project's link follows by itself.
    (project / "selectors.yml").write_bytes(older)
    options = "--vars '{payback_book: book, payback_horizon_months: 6}'"

    exit_code, output = type_in(project, f"dbt run --selector core {options}")
    assert exit_code != 0
    assert "from an older Payback. Run `payback init .`" in output
    exit_code, output = type_in(project, f"dbt run {options}")
    assert exit_code == 0, output
    assert "from an older Payback. Run `payback init .`" in output
    assert f"The marts are in {project / 'warehouse' / 'marts.duckdb'}" in output
