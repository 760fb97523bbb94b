"""A real PostgreSQL server of the tests' own, reached through a socket in its own folder."""

import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pandas as pd
import psycopg
import pytest
from psycopg import sql

_TYPES = {"i": "bigint", "f": "double precision", "b": "boolean", "M": "timestamp"}


@contextmanager
def postgres_server():
    found = shutil.which("initdb") or max(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None
    )
    if found is None:
        pytest.skip("needs PostgreSQL's initdb and pg_ctl")
    # PostgreSQL refuses to run as root.
    user = "postgres" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)

        def run(program, *arguments):
            command = [Path(found).resolve().with_name(program), "-D", f"{folder}/data", *arguments]
            subprocess.run(command, user=user, cwd=folder, check=True, stdout=subprocess.DEVNULL)

        run("initdb", "-A", "trust", "-U", "tests", "-E", "UTF8", "--no-locale", "--no-sync")
        run("pg_ctl", "-w", "-l", f"{folder}/log", "-o", f"-h '' -k {folder}", "start")
        try:
            with psycopg.connect(host=folder, user="tests", dbname="postgres") as connection:
                yield connection
        finally:
            run("pg_ctl", "-m", "immediate", "stop")


def query_postgres(connection, query, applications):
    """Run the query on a table `applications` that is gone again afterwards."""
    columns = sql.SQL(", ").join(
        sql.Identifier(name) + sql.SQL(" " + _TYPES.get(values.dtype.kind, "text"))
        for name, values in applications.items()
    )
    with connection.transaction(force_rollback=True), connection.cursor() as cursor:
        cursor.execute(sql.SQL("create table applications ({})").format(columns))
        with cursor.copy("copy applications from stdin") as copy:
            for row in applications.astype(object).where(applications.notna(), None).to_numpy():
                copy.write_row(row)
        cursor.execute(query.encode())
        return pd.DataFrame(cursor.fetchall(), columns=[each.name for each in cursor.description])
