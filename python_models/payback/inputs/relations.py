"""Takes one input's relation out of `stg_payback__sources`, which the macro `stacked` fills,
and what the loaded accounts say about the attributes."""

import json
from typing import Any

from payback.warehouse import is_spark, to_frame


def relation_of(name: str, sources: Any, session: Any) -> Any:
    """The input's rows under their own column names, or None if no relation is named for it."""
    is_own = f"input = '{name}'"
    if is_spark(session):
        return sources.where(is_own).select(f"{name}.*") if name in sources.columns else None
    if not any(column.startswith(f"{name}.") for column in sources.columns):
        return None
    columns = rf"columns('(?s)^{name}\.(.*)') as '\1'"
    return session.sql(f"select {columns} from ({sources.sql_query()}) where {is_own}")


def vocabulary(accounts: Any) -> tuple[dict[str, str], dict[str, set[str]]]:
    """From the loaded accounts: each attribute's kind, and its categories if it has any."""
    if is_spark(accounts):
        fields = accounts.selectExpr("inline(attributes)")
    else:
        fields = accounts.select("unnest(attributes, recursive := true)")
    words = to_frame(fields.select("attribute", "kind", "text_value").distinct())
    named = words[words["kind"] == "category"].dropna().groupby("attribute")["text_value"]
    kinds = dict(zip(words["attribute"], words["kind"], strict=True))
    return kinds, {str(name): set(texts) for name, texts in named}


def decimal_marks(accounts: Any) -> dict[str, str]:
    """From the loaded accounts: the decimal mark with which each column of numbers was written."""
    found = accounts.filter("found_origin is not null").select("found_decimal_marks")
    return dict(json.loads(to_frame(found)["found_decimal_marks"].item()))
