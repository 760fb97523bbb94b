"""The cash-flow engine's macros, rendered without dbt, and a way to run their SQL."""

from types import SimpleNamespace

import duckdb
from dbt_common.exceptions.macros import MacroReturn
from jinja2 import Environment
from jinja2.runtime import Macro

from support.runs import PROJECT

MACROS = SimpleNamespace()


def _return(value):
    raise MacroReturn(value)


def _returning(macro):
    def call(*arguments, **options):
        try:
            return macro(*arguments, **options)
        except MacroReturn as returned:
            return returned.value

    return call


for _pattern in ("cash_flows/*.sql", "loans/terms.sql", "engine/values.sql"):
    for _path in (PROJECT / "macros").glob(_pattern):
        _template = Environment(extensions=["jinja2.ext.do"]).from_string(_path.read_text())
        for _name, _macro in vars(
            _template.make_module({"payback": MACROS, "return": _return})
        ).items():
            if isinstance(_macro, Macro):
                setattr(MACROS, _name, _returning(_macro))


def query(sql, **tables):
    """The result of `sql` over frames, whose rows are shuffled first."""
    with duckdb.connect() as connection:
        for name, frame in tables.items():
            connection.register(name, frame.sample(frac=1, random_state=0))
        return connection.sql(sql).df()
