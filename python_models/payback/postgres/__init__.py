"""A connection to PostgreSQL, whose address comes from the environment and goes nowhere else."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import pyarrow as pa

PREFIX = "postgres:"
"""Begins an input or a destination that is in PostgreSQL."""
SOURCE, DESTINATION = "PAYBACK_SOURCE_URL", "PAYBACK_PUBLISH_URL"

# A password that was not escaped ends up in a host's or a port's name, which libpq then quotes.
_SAFE_TO_REPEAT = re.compile(
    r"FATAL: +[^\n]*|Connection refused|timeout expired|no password supplied"
    r"|could not translate host name|No such file or directory|server does not support SSL"
)


class PostgresError(Exception):
    """What went wrong, in words that hold no password."""


@contextmanager
def transaction(variable: str) -> Iterator[Any]:
    """A cursor in one transaction, which is committed only if the block ends well. Without the
    variable, libpq's own, such as PGHOST, say where the server is."""
    try:
        from adbc_driver_postgresql import dbapi
    except ImportError:
        raise PostgresError(
            "PostgreSQL needs the extra `postgres`. In a checkout, run `uv sync --extra postgres`; "
            "elsewhere, install Payback again as `dbt-payback[postgres]`."
        ) from None
    address = os.environ.get(variable, "").strip()
    if not address and not any(
        name in os.environ for name in ("PGHOST", "PGDATABASE", "PGSERVICE")
    ):
        raise PostgresError(f"Set {variable}, as postgresql://user:password@host/database.")
    try:
        connection = dbapi.connect(address or "postgresql://")
    except dbapi.Error as error:
        found = _SAFE_TO_REPEAT.search(str(error))
        cause = found[0] if found else "its address is not understood"
        where = variable if address else "the variables PGHOST, PGUSER and so on"
        advice = f"Check {where}. In an address, write a sign such as @ in a password as %40."
        raise PostgresError(f"PostgreSQL cannot be reached: {cause}. {advice}") from None
    try:
        cursor = connection.cursor()
        yield cursor
        connection.commit()
    except (dbapi.Error, pa.ArrowException) as error:
        raise PostgresError(cause_of(error)) from None
    finally:
        with suppress(dbapi.Error, RuntimeError):
            connection.close()


def cause_of(error: BaseException) -> str:
    """The server's own sentence, without the query that the driver adds."""
    text = str(error)
    found = re.search(r"(?:ERROR|FATAL): +([^\n]*)(?:\nDETAIL: +([^\n]*))?", text)
    return ": ".join(filter(None, found.groups())) if found else text.splitlines()[0]
