"""Writes what follows from a declaration: docs/marts.md from the marts' YAML, and the other models'
YAML from their comments."""

import re
from pathlib import Path

import yaml

PROJECT = Path(__file__).resolve().parents[1]
_HEADER = """# Marts

The tables of `marts.duckdb`, by subject; in a host project each has the prefix `payback__`. The
columns in bold are the key. A key is never null, and `all` stands for the whole. On DuckDB, where
`string` is `varchar`, a run stops unless each column has the type shown. Spark may give `integer`
for `bigint`, or the reverse.

<!-- Written by docs/write_reference.py. Edit the YAML beside each mart instead. -->
"""


def marts_page() -> str:
    marts = PROJECT / "models"
    markdown = "".join(path.read_text(encoding="utf-8") for path in marts.rglob("*.md"))
    blocks = dict(re.findall(r"{% docs (\w+) %}(.*?){% enddocs %}", markdown, re.DOTALL))

    def plain(description: str) -> str:
        text = re.sub(r"{{ *doc\(.(\w+).\) *}}", lambda found: blocks[found[1]], description)
        return " ".join(text.split()).replace("|", r"\|")

    index, sections = ["| subject | marts |", "|---|---|"], []
    for folder in sorted({path.parent for path in marts.rglob("payback__*.yml")}):
        files = [
            yaml.safe_load(path.read_bytes()) for path in sorted(folder.glob("payback__*.yml"))
        ]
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
        opening = re.match(
            r'(?:-- (?!depends_on).*\n)+|"""[^"]*"""', path.read_text(encoding="utf-8")
        )
        if not opening:
            raise ValueError(f"{path.name} must open with a comment that says what it holds")
        description = " ".join(re.sub(r'^-- |"""', "", opening[0], flags=re.MULTILINE).split())
        models.append({"name": path.stem, "description": description})
    listing = yaml.safe_dump({"models": models}, sort_keys=False, allow_unicode=True, width=90)
    return f"# Written by docs/write_reference.py. Edit the opening comments instead.\n{listing}"


FILES = {
    "docs/marts.md": marts_page,
    "models/work_models.yml": work_models,
}

if __name__ == "__main__":
    for name, write in FILES.items():
        (PROJECT / name).write_text(write(), encoding="utf-8")
