"""The whole time-to-profit study of the example book, beside one plain statsmodels fit.

uv run dbt run && uv run python benchmarks/hazard_study.py warehouse
"""

import sys
import time
from pathlib import Path

import duckdb
from hazard_fit import simulate, statsmodels

from payback.arrays import use_one_blas_thread
from payback.profit.time_to_profit import study_time_to_profit
from payback.scorecards.training import Training
from payback.settings import Settings
from payback.warehouse import Artifacts, rows_where


def main(warehouse: Path) -> None:
    with duckdb.connect(warehouse / "build.duckdb", read_only=True) as connection:
        connection.sql("use main_payback_work")
        settings = Settings.from_frame(connection.table("stg_payback__settings").df())
        rows, counts, cells = (
            rows_where(connection.sql(f"from {source}"), known_at="now")
            for source in (
                "int_payback__targets natural join int_payback__members where is_training",
                "int_payback__bin_counts",
                "int_payback__cells",
            )
        )

    plain_fit = statsmodels(simulate())
    start = time.perf_counter()
    plain_fit()
    plain = time.perf_counter() - start

    use_one_blas_thread()
    start = time.perf_counter()
    training = Training.read("time_to_profit", rows, counts, cells)
    study_time_to_profit(Artifacts(), training, settings)
    study = time.perf_counter() - start
    print(f"one statsmodels.Logit fit at the paper's size: {plain:.2f} s")
    print(f"every fold, baseline and segment: {study:.2f} s, or {study / plain:.2f} such fits")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
