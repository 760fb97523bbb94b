"""Prints, as JSON, the marts that each selector of the project in the working folder builds."""

import json
from pathlib import Path

import yaml
from dbt.cli.main import dbtRunner

SILENT = ["--log-level", "none"]

if __name__ == "__main__":
    parsed = dbtRunner(dbtRunner().invoke(["parse", *SILENT]).result)
    marts = {}
    for selector in yaml.safe_load(Path("selectors.yml").read_bytes())["selectors"]:
        listing = parsed.invoke(["ls", "--selector", selector["name"], "--output", "name", *SILENT])
        marts[selector["name"]] = [name for name in listing.result if name.startswith("payback__")]
    print(json.dumps(marts))
