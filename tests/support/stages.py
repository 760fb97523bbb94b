"""Runs models of the projection on DuckDB, without dbt."""

import re
from types import SimpleNamespace

import duckdb
import numpy as np
import pandas as pd
from dbt_common.exceptions.macros import MacroReturn
from jinja2 import Environment
from jinja2.runtime import Macro

from support.runs import PROJECT

MACROS = SimpleNamespace()
PLAIN = {"repayment": "level", "balloon_share": 0.0, "months_between_payments": 1}
PLAIN |= {"grace_months": 0, "interest_only_months": 0}
MOMENTS = ("brought_in", "carried_on")


def _return(value):
    raise MacroReturn(value)


def _returning(macro):
    def call(*arguments, **options):
        try:
            return macro(*arguments, **options)
        except MacroReturn as returned:
            return returned.value

    return call


_JINJA = Environment(extensions=["jinja2.ext.do"])
_JINJA.globals |= {"payback": MACROS, "return": _return, "config": lambda **_: ""}
_JINJA.globals["ref"] = lambda name: '"' + name.split("__")[1] + '"'
_FILES = (
    "projection/sums",
    "projection/purposes",
    "contracts/schedule",
    "contracts/terms",
    "engine/values",
)
for _file in _FILES:
    _module = _JINJA.from_string((PROJECT / "macros" / f"{_file}.sql").read_text()).module
    for _name, _macro in vars(_module).items():
        if isinstance(_macro, Macro):
            setattr(MACROS, _name, _returning(_macro))

OPEN_BOOK = MACROS.has_purpose("outlook")


def run_stages(names, **tables):
    """The rows of the last of these models, over frames whose rows are shuffled first."""
    with duckdb.connect() as connection:
        for name, frame in tables.items():
            connection.register(name, frame.sample(frac=1, random_state=0))
        for name in names:
            (path,) = PROJECT.glob(f"models/**/int_payback__{name}.sql")
            connection.sql(_JINJA.from_string(path.read_text()).render()).create(name)
        return connection.sql(f'from "{names[-1]}" order by start_id, step').df()


def open_loan(amount, annual_rate, term_months, **changes):
    """The one row of `starts` for a loan that is owed whole today, and has no charge or loss."""
    text = (PROJECT / "models" / "projection" / "int_payback__starts.sql").read_text()
    start = dict.fromkeys(re.findall(r'"(\w+)"', text), 0.0)
    start |= dict.fromkeys(["default_multiple", "closing_multiple", "open_share"], 1)
    start |= dict.fromkeys(["default_scale", "costs_multiple"], 1)
    start |= dict.fromkeys(["default_factor", "closing_factor", "exposure_ratio"], 1)
    start |= dict.fromkeys(["term_months", "last_step", "closing_step", "steps"], term_months)
    start |= dict.fromkeys(["annual_rate", "interest_rate"], annual_rate)
    start |= dict.fromkeys(["amount", "starting_balance"], amount)
    start |= {"known_at": "now", "curve": "own", "product": "instalment"}
    start |= PLAIN | {"months_paid": 0.0, "maturity_hazard": 0.0}
    unsecured = ["collateral", "loss_factor", "loss_rate", "loss_rate_today", "recovered_part"]
    start |= dict(zip(unsecured, [np.nan, 1, 0, 0, 0], strict=True))
    return pd.DataFrame([start | changes])


def curves(**hazards):
    unused = ["purchases_per_limit"]
    unused += [f"{debt}_{when}" for debt in ("revolving", "transacting") for when in MOMENTS]
    rows = pd.DataFrame(hazards).assign(known_at="now", curve="own", **dict.fromkeys(unused, 0.0))
    return rows.assign(month_on_book=rows.index + 1, attributes_say=1.0)


def paying_path(months):
    """An account that is up to date, and pays in each of the coming months."""
    path = dict.fromkeys(["path_id", "late_default", "late_closing"], 0)
    path |= {"new_default": 1, "up_to_date": 1, "paying": 1.0, "soon_weight": 0, "later_weight": 0}
    path |= {"default_climate": 1.0, "closing_climate": 1.0, "price_climate": 1.0}
    return pd.DataFrame(path | {"step": range(1, months + 1), "paid_before": range(months)})
