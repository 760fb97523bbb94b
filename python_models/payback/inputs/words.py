"""Columns that stay text: identifiers, categories and the words of a vocabulary."""

from collections.abc import Collection

from payback.inputs.categories import FALSE, TRUE, commonest_spellings, reader
from payback.inputs.contract import SQL_TYPES
from payback.inputs.names import attribute_name
from payback.inputs.problems import Severity
from payback.inputs.sql import BLANKS, is_among, is_blank, literal, matches, trimmed
from payback.inputs.table import Cells, Table, number_as_text
from payback.inputs.vocabularies import VOCABULARIES


def identifier(table: Table, cells: Cells) -> str:
    text = _text(cells)
    if cells.sql_type != "UUID" and (cells.whole_digits or 99) > 15:
        _check_rounding(table, cells, text)
    if cells.is_integer or cells.sql_type == "UUID":
        return text
    if not table.count(cells, f"{is_blank(text)} or {trimmed(text)} <> {text}"):
        return text
    return f"case when not {is_blank(text)} then {trimmed(text)} end"


def _check_rounding(table: Table, cells: Cells, text: str) -> None:
    advice = "A spreadsheet has rounded this identifier. Export the column again as text."
    if not cells.is_integer:
        is_rounded = matches(trimmed(text), r"[0-9](?:[.,][0-9]+)?[eE]\+[0-9]+")
        if exact_up_to := {"DOUBLE": 2**53, "FLOAT": 2**24}.get(cells.sql_type):
            is_rounded += f" or abs({cells.sql}) >= {exact_up_to}"
        if table.report_values(cells, is_rounded, "error", "rounded_identifier", advice):
            return
    # Excel keeps fifteen digits and writes zeros for the rest.
    is_long = f"length({text}) > 15 and {matches(text, '[1-9][0-9]{15,}')}"
    is_cut = f"{is_long} and {matches(text, '[0-9]{15}0+')}"
    if (cut := table.count(cells, is_cut)) > 1 and cut == table.count(cells, is_long):
        advice = f"Every long id ends in zeros after its fifteenth digit. {advice}"
        # Accounts whose ids have become one are duplicates, but customers would merge unseen.
        different = len(table.distinct(cells, f"case when {is_cut} then {text} end"))
        merges = cells.name == "customer_id" and 1 < different < cut
        severity: Severity = "error" if merges else "warning"
        table.report(cells, is_cut, severity, "identifier_looks_rounded", advice)


def learned_category(table: Table, cells: Cells) -> str:
    """An attribute that no model knows yet. Its spellings become the commonest of each."""
    value = category(table, cells)
    if cells.stored_as != "text":
        return value
    spellings = commonest_spellings(table.copies(cells, value))
    others = {text: usual for text, usual in spellings.items() if text != usual}
    if not others:
        return value
    respelt = table.look_up(value, others, "varchar")
    advice = "Categories that differ only in case or spacing are one, under its commonest spelling."
    table.report(cells, f"{respelt} is not null", "note", "merged_spellings", advice)
    return f"coalesce({respelt}, {value})"


def known_category(table: Table, cells: Cells, known: Collection[str]) -> str:
    """An attribute whose categories are known. No cell's meaning depends on another's."""
    read, text = reader(known), f"cast({cells.sql} as varchar)"
    bare = trimmed(_text(cells))
    pairs = table.distinct(
        cells, f"[{text}, case when not {is_among(bare, BLANKS)} then {bare} end]"
    )
    meanings = {written: each and read(each) for written, each in pairs}
    if all(written == meaning for written, meaning in meanings.items()):
        return text
    return table.look_up(text, meanings, "varchar")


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
    if not table.count(cells, f"{is_word} and not {is_among(text, TRUE + FALSE)}"):
        cases += (
            f" when {is_among(text, TRUE)} then 'true' when {is_among(text, FALSE)} then 'false'"
        )
    value = f"case {cases} else {text} end"
    # Most columns need no cleaning, which is far quicker to see in their values than to do by row.
    return value if table.count(cells, f"{value} is distinct from {cells.sql}") else cells.sql


def category_or_boolean(table: Table, cells: Cells) -> str:
    """For a column that holds values of several attributes, of which some may be booleans."""
    text = category(table, cells)
    return f"case when {is_among(text, ('true', 'false'))} then lower({text}) else {text} end"


def one_of(table: Table, cells: Cells, kind: str) -> str | None:
    """The meaning of each word of a vocabulary. None if a column of `repayment` has no such word,
    and so is something else."""
    vocabulary, text = VOCABULARIES[kind], _text(cells)
    known = {attribute_name(word): each for word, each in vocabulary.spellings().items()}
    written = table.distinct(cells, trimmed(text))
    meanings = {each: known.get(attribute_name(each.lower())) for each in written}
    if kind == "repayment" and not any(meanings.values()):
        advice = (
            f"It is an ordinary attribute. Give payback_codes if it means {vocabulary.allowed}."
        )
        if table.report(cells, f"not {is_blank(text)}", "note", "unknown_repayment", advice):
            return None
    value = table.look_up(trimmed(text), meanings, SQL_TYPES[kind])
    advice = (
        f"Write {vocabulary.allowed}, or give payback_codes. If the column means something else, "
        f"set payback_columns: {{{table.name}: {{{cells.name}: null}}}}"
    )
    advice += "." if kind == "flag" else " and it becomes an attribute."
    is_unknown = f"{value} is null and not {is_blank(text)}"
    table.report(cells, is_unknown, "error", f"unknown_{kind}", advice)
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
