"""Prints, as JSON, the models that each selector of the project in the working folder builds."""

import json
from pathlib import Path

import yaml
from dbt.cli.main import dbtRunner

NAMES = ["--resource-type", "model", "--output", "name"]
SILENT = ["--log-level", "none"]

if __name__ == "__main__":
    parsed = dbtRunner(dbtRunner().invoke(["parse", *SILENT]).result)
    models = {}
    for selector in yaml.safe_load(Path("selectors.yml").read_bytes())["selectors"]:
        listing = parsed.invoke(["ls", "--selector", selector["name"], *NAMES, *SILENT])
        models[selector["name"]] = listing.result
    print(json.dumps(models))
