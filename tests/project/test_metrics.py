"""The semantic layer: MetricFlow gives the marts' figures, and no host is the worse for it."""

import json
import re
from types import SimpleNamespace

import duckdb
import pytest
import yaml

from support.runs import DBT, PROJECT, call_warm, plain_environment

pytest.importorskip("metricflow", reason="needs the group test")

from metricflow.engine.metricflow_engine import MetricFlowEngine, MetricFlowQueryRequest
from metricflow.protocols.sql_client import SqlEngine
from metricflow.sql.render.duckdb_renderer import DuckDbSqlPlanRenderer
from metricflow_semantics.model.dbt_manifest_parser import (
    parse_manifest_from_dbt_generated_manifest,
)
from metricflow_semantics.model.semantic_manifest_lookup import SemanticManifestLookup

METRICS = {
    "payback_lent": "lent",
    "payback_balance": "balance",
    "payback_yield": "yield",
    "payback_loss_rate": "loss_rate",
    "payback_default_rate": "default_rate",
    "payback_value": "realised_value",
}
MANUAL = (PROJECT / "docs" / "portfolio.md").read_text()
SWITCHES, OWN_DIMENSION = re.findall(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)


def assert_metrics_equal_the_portfolio(target, run, attribute, group_by, label=str):
    manifest = (target / "semantic_manifest.json").read_text()
    lookup = SemanticManifestLookup(parse_manifest_from_dbt_generated_manifest(manifest))
    client = SimpleNamespace(
        sql_engine_type=SqlEngine.DUCKDB, sql_plan_renderer=DuckDbSqlPlanRenderer()
    )
    request = MetricFlowQueryRequest.create(metric_names=list(METRICS), group_by_names=group_by)
    sql = MetricFlowEngine(lookup, client).explain(request).sql_statement.sql
    with duckdb.connect(run.warehouse / "build.duckdb", read_only=True) as warehouse:
        found = warehouse.sql(sql).df()
    found.index = found.pop(group_by[0]).map(label).fillna("(missing)") if group_by else ["all"]
    portfolio = run.mart("portfolio")
    expected = portfolio[portfolio.attribute == attribute].set_index("band")
    for metric, column in METRICS.items():
        assert found[metric].to_dict() == pytest.approx(expected[column].to_dict(), nan_ok=True), (
            metric
        )


@pytest.mark.parametrize("name", ["small", "worked_example", "auto_loans", "taiwan_cards"])
def test_metricflow_gives_the_portfolio_in_all_by_product_and_by_cohort(request, name):
    run = request.getfixturevalue(name)
    target = run.warehouse.with_name("target")
    assert_metrics_equal_the_portfolio(target, run, "all", [])
    assert_metrics_equal_the_portfolio(target, run, "product", ["payback_account__payback_product"])
    for attribute, grain, width in [("cohort", "month", 7), ("cohort_year", "year", 4)]:
        assert_metrics_equal_the_portfolio(
            target,
            run,
            attribute,
            [f"metric_time__{grain}"],
            lambda day, width=width: None if str(day) == "NaT" else str(day)[:width],
        )


def test_the_time_spine_has_every_day_of_the_book(small):
    days = small.model("payback_time_spine").date_day
    assert [str(days.min().date()), str(days.max().date())] == ["2021-01-01", "2023-02-28"]
    assert days.nunique() == len(days) == 365 + 365 + 31 + 28


# A host's own layer, under the names and labels that Payback's would have without their prefixes.
OWN_LAYER = {
    "models/days.sql": "select current_date as date_day",
    "models/sales.sql": "select 1 id, 1 product, 'a' cohort, current_date status, 1 lent",
    "models/layer.yml": """
models:
  - name: days
    time_spine: {standard_granularity_column: date_day}
    columns: [{name: date_day, granularity: day}]
semantic_models:
  - name: accounts
    model: ref('sales')
    defaults: {agg_time_dimension: status}
    entities: [{name: account, type: primary, expr: id}, {name: product, type: foreign}]
    dimensions:
      - {name: cohort, type: categorical}
      - {name: status, type: time, type_params: {time_granularity: day}}
    measures: [{name: lent, agg: sum}]
metrics:
  - {name: lent, label: Amount lent, type: simple, type_params: {measure: lent}}
""",
}


def parse_host(folder, files, switches):
    """The names of a host's metrics and time spines. Its marts are where a test build has them."""
    project = {"name": "bank", "profile": "bank", "flags": {"send_anonymous_usage_stats": False}}
    output = {"type": "duckdb", "path": "build.duckdb"}
    files = files | {
        "dbt_project.yml": yaml.safe_dump(project | {"vars": {"payback_book": "book"}} | switches),
        "profiles.yml": yaml.safe_dump({"bank": {"target": "dev", "outputs": {"dev": output}}}),
    }
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    (folder / "dbt_packages").mkdir()
    (folder / "dbt_packages" / "payback").symlink_to(PROJECT)
    exit_code, said = call_warm([DBT, "--warn-error", "parse"], plain_environment(), folder)
    assert exit_code == 0, said
    layer = json.loads((folder / "target" / "semantic_manifest.json").read_text())
    spines = layer["project_configuration"]["time_spines"]
    return {each["name"] for each in layer["metrics"]}, [
        each["node_relation"]["alias"] for each in spines
    ]


@pytest.mark.parametrize(
    ("files", "layer"), [({}, (set(), [])), (OWN_LAYER, ({"lent"}, ["days"]))], ids=["bare", "own"]
)
def test_a_host_that_does_not_ask_keeps_the_layer_that_it_has(tmp_path, files, layer):
    assert parse_host(tmp_path, files, {}) == layer


def test_a_host_with_its_own_layer_gets_the_metrics_beside_it(tmp_path):
    switches = yaml.safe_load(SWITCHES)
    del switches["models"]
    metrics, spines = parse_host(tmp_path, OWN_LAYER, switches)
    assert metrics > {"lent", *METRICS}
    assert spines == ["days"]


def test_a_host_without_a_time_spine_can_take_paybacks_and_group_by_its_own_grade(tmp_path, small):
    files = {"models/attributes.yml": OWN_DIMENSION}
    _, spines = parse_host(tmp_path, files, yaml.safe_load(SWITCHES))
    assert spines == ["payback_time_spine"]
    assert_metrics_equal_the_portfolio(
        tmp_path / "target", small, "grade", ["payback_account__grade"]
    )
