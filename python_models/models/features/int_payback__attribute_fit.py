"""Which attributes may be used, and the fine cells and segments of each, as known at each date."""

from itertools import count
from typing import Any

from payback.attributes import prepare_attributes
from payback.attributes.catalogue import kept_reading
from payback.inputs.relations import decimal_marks
from payback.settings import Settings
from payback.store import NOW, dates_of, store
from payback.warehouse import rows_where, to_frame


def model(dbt: Any, session: Any) -> Any:
    dates = dbt.ref("int_payback__dates")
    attributes = dbt.ref("int_payback__attributes")
    summary = dbt.ref("int_payback__attribute_summary")
    roles = dbt.ref("int_payback__roles")
    accounts = dbt.ref("stg_payback__accounts_loaded")
    book = dbt.ref("stg_payback__book")
    rates = dbt.ref("stg_payback__rate_units")
    overheads = dbt.ref("int_payback__overheads")
    loaded = dbt.ref("stg_payback__bin_overrides_loaded")
    columns = [name for name in loaded.columns if not name.startswith("found_")]
    overrides = loaded.filter("found_origin is null").select(*columns)
    settings = dbt.ref("stg_payback__settings")
    listed = to_frame(
        attributes.select("input", "attribute", "kind", "is_derived", "is_listed").distinct()
    )
    protected = set(rows_where(roles.select("attribute", "role"), role="protected")["attribute"])
    given = Settings.from_frame(to_frame(settings))
    shared = protected, to_frame(overrides), given, count()
    fitted = {
        date: prepare_attributes(listed, rows_where(summary, known_at=date), *shared)
        for date in dates_of(dates)
    }
    marks = decimal_marks(accounts).items()
    fitted[NOW].add("decimal_marks", ({"attribute": name, "mark": mark} for name, mark in marks))
    overhead = to_frame(overheads)["per_account_month"].astype(float).round(9).iloc[0]
    fitted[NOW].add("money", to_frame(book.select("currency")), overhead=overhead)
    rescaled = to_frame(rates.filter("not is_doubtful").select("written", "annual_rate"))
    fitted[NOW].add("reading", kept_reading(given, rescaled))
    return store("attribute", fitted, session)
