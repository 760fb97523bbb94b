"""Several dbt runs on one Spark session, which takes longer to start than a tiny book to build.

Run as a script, with a JSON file of each result folder's dbt arguments and the models to save.
"""

import json
import sys
from pathlib import Path

from dbt.cli.main import dbtRunner


def main(plan):
    for folder, (arguments, models) in json.loads(Path(plan).read_text()).items():
        if not dbtRunner().invoke([*arguments, "--target", "spark"]).success:
            return 1
        from pyspark.sql import SparkSession

        for model in models:
            table = SparkSession.builder.getOrCreate().table(model)
            table.write.parquet(f"file:{folder}/{model.split('.')[1]}")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
