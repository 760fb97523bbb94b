"""Reads an input into the typed columns of the input contract."""

from pathlib import Path
from typing import Any

from payback.settings import Settings

_MONEY = "decimal(18, 6)"
_FLOWS = "purchases cash_advances payments interest fees commission costs written_off recovered"
_COLUMNS = {
    "accounts": {
        "account_id": "varchar",
        "customer_id": "varchar",
        "opened_on": "date",
        "product": "varchar",
        "credit_limit": "double",
        "amount": "double",
        "term_months": "integer",
        "annual_rate": "double",
    },
    "statements": {
        "account_id": "varchar",
        "month": "date",
        **dict.fromkeys(["balance", *_FLOWS.split(), "minimum_due"], _MONEY),
        "days_past_due": "integer",
        "block_code": "varchar",
    },
    "economics": {
        "month": "date",
        **dict.fromkeys(["annual_inflation", "annual_cost_of_capital", "overheads"], "double"),
    },
}


def load_input(name: str, settings: Settings, source: Any, session: Any) -> Any:
    if source.columns == ["not_a_relation"]:
        for path in Path(settings.book or "").glob(f"{name}.*"):
            is_parquet = path.suffix == ".parquet"
            file = str(path)
            source = (
                session.read_parquet(file)
                if is_parquet
                else session.read_csv(file, all_varchar=True)
            )
    found = source.columns
    columns = [
        f"cast({column if column in found else 'null'} as {kind}) as {column}"
        for column, kind in _COLUMNS[name].items()
    ]
    if name == "accounts":
        columns.append(_attributes(source))
    return source.project(", ".join(columns))


def _attributes(source: Any) -> str:
    items = []
    for column in source.columns:
        if column in ("account_id", "customer_id", "opened_on"):
            continue
        numbers = f'count(try_cast("{column}"::varchar as double)) = count("{column}")'
        is_number = source.aggregate(numbers).fetchall()[0][0]
        quoted = f'"{column}"'
        number, text = (quoted, "null") if is_number else ("null", quoted)
        items.append(
            f"{{'attribute': '{column}', 'kind': '{'number' if is_number else 'category'}', "
            f"'number_value': {number}::double, 'text_value': {text}::varchar}}"
        )
    row = "struct(attribute varchar, kind varchar, number_value double, text_value varchar)"
    return f"cast([{', '.join(items)}] as {row}[]) as attributes"
