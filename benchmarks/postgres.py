"""The memory that reading statements from PostgreSQL adds to that of reading a thousand.

uv run --group test --group benchmarks python benchmarks/postgres.py [--statements 10000000]
"""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from measuring import measure

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from support.postgres import address, postgres_server
from support.runs import PROJECT

_TABLE = """
    create unlogged table statements as
    select 'A' || n / 40 as account_id, date '2020-01-15' + 30 * (n % 40) as month,
        round((n % 99991) / 7.0, 2) as balance, round((n % 997) / 3.0, 2) as payments,
        round((n % 101) / 9.0, 2) as interest, 0.00 as written_off, n % 3 * 30 as days_past_due
    from generate_series(1, {}) as n
"""
_READ = """
import pathlib, sys
from payback.postgres.snapshot import take_snapshot
take_snapshot({"statements": "postgres:" + sys.argv[1]}, pathlib.Path(sys.argv[2]) / "copy")
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--statements", type=int, default=10_000_000)
    statements = parser.parse_args().statements
    with postgres_server() as server, tempfile.TemporaryDirectory() as scratch:
        server.execute(_TABLE.format(statements))
        environment = {**os.environ, "PAYBACK_SOURCE_URL": address(server)}
        few, every = (
            measure(
                [sys.executable, "-c", _READ, query, scratch], environment, PROJECT, Path(scratch)
            )
            for query in ("select * from statements limit 1000", "statements")
        )
    print(f"{statements:,} statements: {every.seconds:.0f} s, {every.peak:.2f} GB")
    print(
        f"added: {every.peak - few.peak:.2f} GB, or {every.peak / few.peak:.1f} times a thousand's"
    )


if __name__ == "__main__":
    main()
