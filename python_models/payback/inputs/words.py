"""Columns that stay text: identifiers, categories and the product."""

from payback.inputs.names import attribute_name
from payback.inputs.sql import BLANKS, is_among, is_blank, literal, matches, trimmed
from payback.inputs.table import Cells, Table, number_as_text

# Excel writes booleans in its own language.
_TRUE = ("true", "verdadero", "verdadeiro", "vrai", "wahr", "vero", "waar")
_FALSE = ("false", "falso", "faux", "falsch", "onwaar")
_PRODUCTS = {
    "revolving": "revolving revolver revolving_credit card cards credit_card credit_cards "
    "store_card credit_line line_of_credit overdraft",
    "instalment": "instalment installment instalments installments instalment_loan "
    "installment_loan loan loans term_loan personal_loan auto_loan car_loan mortgage",
}


def identifier(table: Table, cells: Cells) -> str:
    text = _text(cells)
    if cells.is_integer or cells.sql_type == "UUID":
        return text
    is_rounded = matches(trimmed(text), r"[0-9][.,][0-9]+[eE]\+[0-9]+")
    advice = "A spreadsheet has rounded this identifier. Export the column again as text."
    table.report_values(cells, is_rounded, "error", "rounded_identifier", advice)
    if not table.count(cells, f"{is_blank(text)} or {trimmed(text)} <> {text}"):
        return text
    return f"case when not {is_blank(text)} then {trimmed(text)} end"


def category(table: Table, cells: Cells) -> str:
    if cells.stored_as != "text" or cells.sql_type == "BOOLEAN":
        return _text(cells)
    text = trimmed(cells.sql)
    is_word = f"not {is_blank(cells.sql)}"
    # Among codes such as EU and APAC, NA is one more code. Elsewhere it is R's missing value.
    has_codes_only = table.count(cells, is_word) and not table.count(
        cells, f"{is_word} and not {matches(text, '[A-Z]{2,5}')}"
    )
    blanks = BLANKS if has_codes_only else (*BLANKS, "na")
    cases = f"when {cells.sql} is null or {is_among(text, blanks)} then null"
    if not table.count(cells, f"{is_word} and not {is_among(text, _TRUE + _FALSE)}"):
        cases += (
            f" when {is_among(text, _TRUE)} then 'true' when {is_among(text, _FALSE)} then 'false'"
        )
    value = f"case {cases} else {text} end"
    # Most columns need no cleaning, which is far quicker to see in their values than to do by row.
    return value if table.count(cells, f"{value} is distinct from {cells.sql}") else cells.sql


def category_or_boolean(table: Table, cells: Cells) -> str:
    """For a column that holds values of several attributes, of which some may be booleans."""
    text = category(table, cells)
    return f"case when {is_among(text, ('true', 'false'))} then lower({text}) else {text} end"


def product(table: Table, cells: Cells) -> str:
    products = {word: name for name, words in _PRODUCTS.items() for word in words.split()}
    text = _text(cells)
    written = table.distinct(cells, trimmed(text))
    meanings = {each: products.get(attribute_name(each.lower())) for each in written}
    value = table.look_up(trimmed(text), meanings, "varchar")
    advice = (
        "Write revolving or instalment. If the column means something else, set "
        f"payback_columns: {{{table.name}: {{product: null}}}} and it becomes an attribute."
    )
    is_unknown = f"{value} is null and not {is_blank(text)}"
    table.report(cells, is_unknown, "error", "unknown_product", advice)
    return value


def attribute(table: Table, cells: Cells) -> str:
    """Cells that name attributes, which go by the same names as their headers."""
    text = _text(cells)
    names = {each: attribute_name(each) or None for each in table.distinct(cells, text)}
    return table.look_up(text, names, "varchar")


def has_leading_zeros(table: Table, cells: Cells) -> bool:
    return bool(
        table.count(cells, f"regexp_full_match({trimmed(cells.sql)}, {literal('0[0-9]+')})")
    )


def _text(cells: Cells) -> str:
    if cells.stored_as == "number" and not cells.is_integer:
        return number_as_text(cells.sql)
    return f"cast({cells.sql} as varchar)"
