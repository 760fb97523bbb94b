"""A real PostgreSQL server of the tests' own, on a socket in its folder and on a loopback port."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pandas as pd
import psycopg
import pytest
from psycopg import sql

PASSWORD = "pw-7f3a9c"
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

        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        logins = "--auth-local=trust", "--auth-host=scram-sha-256"
        run("initdb", *logins, "-U", "tests", "-E", "UTF8", "--no-locale", "--no-sync")
        options = f"-h 127.0.0.1 -p {port} -k {folder} -F"
        run("pg_ctl", "-w", "-l", f"{folder}/log", "-o", options, "start")
        try:
            with connect(folder, port) as connection:
                connection.execute(f"alter user tests password '{PASSWORD}'")
                yield connection
        finally:
            run("pg_ctl", "-m", "immediate", "stop")


def connect(host, port):
    return psycopg.connect(host=host, port=port, user="tests", dbname="postgres", autocommit=True)


def address(server, password=PASSWORD):
    return f"postgresql://tests:{password}@127.0.0.1:{server.info.port}/postgres"


def load_csv(server, table, path, types):
    """`types` has the columns that are not `numeric`."""
    names = pd.read_csv(path, nrows=0).columns
    columns = ", ".join(f'"{name}" {types.get(name, "numeric")}' for name in names)
    server.execute(f"create table {table} ({columns})")
    with server.cursor().copy(f"copy {table} from stdin (format csv, header)") as copy:
        copy.write(Path(path).read_bytes())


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
