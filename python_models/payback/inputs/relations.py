"""Takes one input's relation out of `stg_payback__sources`, which the macro `stacked` fills."""

from typing import Any

from payback.warehouse import is_spark


def relation_of(name: str, sources: Any, session: Any) -> Any:
    """The input's rows under their own column names, or None if no relation is named for it."""
    is_own = f"input = '{name}'"
    if is_spark(session):
        return sources.where(is_own).select(f"{name}.*") if name in sources.columns else None
    if not any(column.startswith(f"{name}.") for column in sources.columns):
        return None
    columns = rf"columns('(?s)^{name}\.(.*)') as '\1'"
    return session.sql(f"select {columns} from ({sources.sql_query()}) where {is_own}")
