"""Writes what follows from a declaration: docs/marts.md from the marts' YAML, the other models'
YAML from their comments, and selectors.yml from the macro `subjects`."""

import re
from pathlib import Path
from typing import Any

import yaml

PROJECT = Path(__file__).resolve().parents[1]
_HEADER = """# Marts

The tables of `marts.duckdb`, by subject; in a host project each has the prefix `payback__`. The
columns in bold are the key. A key is never null, and `all` stands for the whole. On DuckDB, where
`string` is `varchar`, a run stops unless each column has the type shown. Spark may give `integer`
for `bigint`, or the reverse.

<!-- Written by docs/write_reference.py. Edit the YAML beside each mart instead. -->
"""
# Without their parents: these two report on whatever else a selector builds.
_REPORTS = ["payback__analyses", "payback__input_problems"]
# What only one fit reads, and is therefore left out with it.
_READ_ONLY_BY = {
    "loan": ["loan_training_rows"],
    "value": ["value_training_rows", "value_month_totals", "value_months"],
}


def marts_page() -> str:
    marts = PROJECT / "models"
    markdown = "".join(path.read_text(encoding="utf-8") for path in marts.rglob("*.md"))
    blocks = dict(re.findall(r"{% docs (\w+) %}(.*?){% enddocs %}", markdown, re.DOTALL))

    def plain(description: str) -> str:
        text = re.sub(r"{{ *doc\(.(\w+).\) *}}", lambda found: blocks[found[1]], description)
        return " ".join(text.split()).replace("|", r"\|")

    index, sections = ["| subject | marts |", "|---|---|"], []
    for folder in sorted({path.parent for path in marts.rglob("payback__*.yml")}):
        files = [yaml.safe_load(path.read_bytes()) for path in sorted(folder.glob("payback__*.yml"))]
        models = {
            model["name"].removeprefix("payback__"): model
            for file in files
            for model in file["models"]
        }
        index.append(f"| {folder.name} | {', '.join(f'[{name}](#{name})' for name in models)} |")
        for name, model in models.items():
            key = model["data_tests"][0]["payback.grain"]["arguments"]["key"]
            sections += ["", f"## {name}", "", plain(model["description"]), ""]
            sections += ["| column | type | meaning |", "|---|---|---|"]
            for column in model["columns"]:
                bold = "**" if column["name"] in key else ""
                cells = [f"{bold}`{column['name']}`{bold}", column["data_type"]]
                sections.append(f"| {' | '.join(cells)} | {plain(column['description'])} |")
    return "\n".join([_HEADER, *index, *sections, ""])


def work_models() -> str:
    """For `dbt docs`: each model that is no mart, described by the comment that it opens with."""
    paths = [
        *PROJECT.glob("models/**/*t*_payback__*.sql"),
        *PROJECT.glob("python_models/models/**/*.py"),
    ]
    models = []
    for path in sorted(paths, key=lambda path: path.stem):
        opening = re.match(r'(?:-- (?!depends_on).*\n)+|""".*"""', path.read_text(encoding="utf-8"))
        if not opening:
            raise ValueError(f"{path.name} must open with a comment that says what it holds")
        description = " ".join(re.sub(r'^-- |"""', "", opening[0], flags=re.MULTILINE).split())
        models.append({"name": path.stem, "description": description})
    listing = yaml.safe_dump({"models": models}, sort_keys=False, allow_unicode=True, width=90)
    return f"# Written by docs/write_reference.py. Edit the opening comments instead.\n{listing}"


def subjects() -> dict[str, Any]:
    """The YAML inside the macro `subjects`, less the settings that its reasons quote."""
    macro = (PROJECT / "macros" / "analyses" / "subjects.sql").read_text(encoding="utf-8")
    declared = re.split(r"{#- fmt: o(?:ff|n) -#}", macro)[1]
    return dict(yaml.safe_load(re.sub(r"{{.*?}}", "N", declared)))


def _without(fits: list[str]) -> dict[str, list[str]]:
    names = [name for fit in fits for name in [f"{fit}_fit", *_READ_ONLY_BY.get(fit, [])]]
    return {"exclude": [f"int_payback__{name}" for name in names]}


def refit_selector() -> dict[str, Any]:
    """The way from the steering to the scorecards' marts, and none of the book before it."""
    marts = ["bins", "points", "rules", "performance", "calibration", "comparison", "swaps"]
    steering = [
        "stg_payback__settings",
        "stg_payback__sources",
        "stg_payback__bin_overrides_loaded",
        "stg_payback__inputs",
        "int_payback__input_problems",
        "int_payback__input_gate",
    ]
    to_marts = {"union": [f"+payback__scorecard_{mart}" for mart in marts]}
    return {
        "name": "refit",
        "description": "The scorecards again, on the last run's book, after a change of steering.",
        "definition": {
            "union": [
                *_REPORTS,
                "payback__run_settings",
                *steering,
                {"intersection": ["int_payback__attribute_summary+", to_marts]},
                _without(["loan", "value"]),
            ]
        },
    }


def selectors() -> str:
    written = []
    for name, subject in subjects().items():
        parts: list[Any] = (
            [*_REPORTS] if name == "core" else [{"method": "selector", "value": "core"}]
        )
        parts += [f"+fqn:payback.{folder}" for folder in subject.get("folders", [])]
        parts += [f"+payback__{mart}" for mart in subject.get("marts", [])]
        parts += [f"+{each['model']}" for each in subject.get("problems", []) if "model" in each]
        if name == "core":
            # The tests that read these seeds come with their marts, and not with the seeds.
            seeds = "payback.seed_payback__*"
            parts.append({"method": "fqn", "value": seeds, "indirect_selection": "empty"})
        if fits := subject.get("leaves_out"):
            parts.append(_without(fits))
        definition = {"union": parts}
        written.append(
            {"name": name, "description": subject["description"], "definition": definition}
        )
    written.append(refit_selector())
    return (
        "# Each publishes marts_<name>.duckdb. All but refit build from the inputs up.\n"
        "# Written by docs/write_reference.py. Edit macros/analyses/subjects.sql instead.\n"
    ) + yaml.safe_dump({"selectors": written}, sort_keys=False, width=100)


FILES = {
    "docs/marts.md": marts_page,
    "models/work_models.yml": work_models,
    "selectors.yml": selectors,
}

if __name__ == "__main__":
    for name, write in FILES.items():
        (PROJECT / name).write_text(write(), encoding="utf-8")
