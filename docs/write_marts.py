"""Writes docs/marts.md from the descriptions in the marts' YAML files."""

import re
from pathlib import Path

import yaml

PROJECT = Path(__file__).resolve().parents[1]
PAGE = PROJECT / "docs" / "marts.md"
_HEADER = """# Marts

The tables of `marts.duckdb`, by subject; in a host project each has the prefix `payback__`. The
columns in bold are the key. A key is never null, and `all` stands for the whole.

<!-- Written by docs/write_marts.py. Edit the YAML beside each mart instead. -->
"""


def page() -> str:
    marts = PROJECT / "models" / "marts"
    markdown = "".join(path.read_text(encoding="utf-8") for path in marts.rglob("*.md"))
    blocks = dict(re.findall(r"{% docs (\w+) %}(.*?){% enddocs %}", markdown, re.DOTALL))

    def plain(description: str) -> str:
        text = re.sub(r"{{ *doc\(.(\w+).\) *}}", lambda found: blocks[found[1]], description)
        return " ".join(text.split()).replace("|", r"\|")

    index, sections = ["| subject | marts |", "|---|---|"], []
    for folder in sorted(path for path in marts.iterdir() if path.is_dir()):
        files = [yaml.safe_load(path.read_bytes()) for path in sorted(folder.glob("*.yml"))]
        models = {
            model["name"].removeprefix("payback__"): model
            for file in files
            for model in file["models"]
        }
        index.append(f"| {folder.name} | {', '.join(f'[{name}](#{name})' for name in models)} |")
        for name, model in models.items():
            key = model["data_tests"][0]["payback.grain"]["arguments"]["key"]
            sections += ["", f"## {name}", "", plain(model["description"]), ""]
            sections += ["| column | meaning |", "|---|---|"]
            for column in model["columns"]:
                bold = "**" if column["name"] in key else ""
                sections.append(
                    f"| {bold}`{column['name']}`{bold} | {plain(column['description'])} |"
                )
    return "\n".join([_HEADER, *index, *sections, ""])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
