"""Numbers as people write them. A column's decimal mark is decided from all of its values."""

from collections.abc import Iterable
from functools import cache
from unicodedata import normalize

from payback.inputs.contract import SQL_TYPES
from payback.inputs.options import Options
from payback.inputs.problems import Problems
from payback.inputs.sql import SPACE, TRUE_NUMBER, is_blank, literal, matches, replaced, trimmed
from payback.inputs.table import Cells, Table

_CODES = (
    "USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|MXN|BRL|COP|CLP|ARS|PEN|ZAR|SEK|NOK|DKK|PLN|CZK|HUF|"
    "RON|TRY|RUB|AED|SAR|SGD|HKD|TWD|KRW|IDR|MYR|PHP|THB|VND|NGN|KES|EGP"
)
# A code needs a space beside it, or the branch USD12 would be a number.
_CURRENCY = (
    r"(?:US|CA|AU|NZ|HK|NT|MX|[ACRS])?\p{Sc}"
    rf"|\b(?:{_CODES}|kr\.?|Rs\.?|Rp) | (?:{_CODES}|kr\.?|zł|Kč)"
)
_UNITS = r"(?i) ?(?:months?|mths?|mos?|days?)$"
_FULL_WIDTH = "".join(chr(ord(each) + 0xFEE0) for each in "0123456789.,-%")
_MONEY_DIGITS = 12
_OTHER_MARK = {".": ",", ",": "."}
_INFINITY = r"(?i)[-+]?(?:inf|infinity|∞)"


def _plain_pattern(mark: str) -> str:
    other = _OTHER_MARK[mark]
    return rf"-?(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{other}][0-9]{{3}})+)(?:[{mark}][0-9]+)?"


def _pattern(mark: str) -> str:
    """A number with this decimal mark, once its currency is gone."""
    other = _OTHER_MARK[mark]
    grouped = rf"[1-9][0-9]{{0,2}}(?:[{other} '\x{{2019}}][0-9]{{3}})+"
    in_lakhs = r"|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}" if mark == "." else ""
    digits = rf"(?:(?:[0-9]+|{grouped}{in_lakhs})(?:[{mark}][0-9]*)?|[{mark}][0-9]+)"
    size = rf"{digits}(?:[eE][-+]?[0-9]+| *%)?"
    return rf"[-+]? *{size}|\( *{size} *\)|\( *{digits} *\) *%|{size} *[-+]"


def _bare(text: str) -> str:
    spaced = replaced(replaced(trimmed(text), SPACE, " "), r"[\x{2212}\x{2013}\x{2014}]", "-")
    spaced = (
        f"translate({spaced}, {literal(_FULL_WIDTH)}, {literal(normalize('NFKC', _FULL_WIDTH))})"
    )
    return f"trim({replaced(spaced, _CURRENCY, ' ')})"


def _let(name: str, value: str, body: str) -> str:
    """SQL that works out `value` once, however often `body` names it."""
    return f"list_transform([{value}], lambda {name}: {body})[1]"


def _apply(cells: Cells, value: str, template: str) -> str:
    """`template` filled with the cells' value, which is costly to repeat only if read from text."""
    if cells.stored_as == "text":
        return _let("n", value, template.format("n"))
    return template.format(value)


def _read(text: str, mark: str, sql_type: str) -> str:
    """SQL for the number in a text, or null. Shifting the exponent keeps 12.5% exactly 0.125."""
    other = _OTHER_MARK[mark]
    plain = f"replace(replace({text}, '{other}', ''), '{mark}', '.')"
    digits = replaced("bare", rf"^[-+( ]+|[-+) %]+$|[{other} '\x{{2019}}]")
    sign = "case when regexp_matches(bare, '^[-(]|-$') then '-' else '' end"
    shift = "case when contains(bare, '%') then 'e-2' else '' end"
    dressed = (
        f"case when {matches('bare', _pattern(mark))} "
        f"then {sign} || replace({digits}, '{mark}', '.') || {shift} end"
    )
    return (
        f"try_cast(case when {text} is null then null "
        f"when {matches(text, _plain_pattern(mark))} then {plain} "
        f"when starts_with({text}, {literal(TRUE_NUMBER)}) then substr({text}, 2) "
        f"else {_let('bare', _bare(text), dressed)} end as {sql_type})"
    )


def _always_fits(cells: Cells, kind: str) -> bool:
    """Whether the stored type has no value that this kind refuses, so that none needs a look."""
    if cells.whole_digits is None:
        return False
    if kind == "whole":
        return cells.sql_type in ("TINYINT", "SMALLINT", "INTEGER")
    # Rounding to the sixth place can carry into one more digit.
    return kind != "money" or cells.whole_digits < _MONEY_DIGITS


class Numbers:
    """Converts the number columns of one input."""

    def __init__(self, table: Table, options: Options, problems: Problems) -> None:
        self._table, self._options, self._problems = table, options, problems
        self._survey = cache(self._count_readings)
        self._neighbours: list[Cells] = []

    def learn_from(self, columns: Iterable[Cells]) -> None:
        """A column that could be read either way follows these, if they agree."""
        self._neighbours = [cells for cells in columns if cells.stored_as == "text"]

    def share_of_numbers(self, cells: Cells) -> float:
        """The share of the filled cells that are numbers, with one mark or the other."""
        filled, numbers, *_ = self._survey(cells)
        return numbers / filled if filled else 1.0

    def is_word(self, cells: Cells) -> str:
        """SQL for a cell that is neither blank nor a number."""
        point, comma = (_read(cells.sql, mark, "double") for mark in ".,")
        return f"coalesce({point}, {comma}) is null and not {is_blank(cells.sql)}"

    def convert(self, cells: Cells, kind: str) -> str:
        if _always_fits(cells, kind):
            return f"cast({cells.sql} as {SQL_TYPES[kind]})"
        sql_type = "double" if kind == "whole" else SQL_TYPES[kind]
        text = replaced(cells.sql, _UNITS) if kind == "whole" else cells.sql
        if cells.stored_as == "number":
            value = f"try_cast({cells.sql} as {sql_type})"
        elif cells.stored_as == "date":
            value = f"cast(null as {sql_type})"
        elif mark := self._mark(cells, kind):
            value = _read(text, mark, sql_type)
        else:
            return f"cast(null as {SQL_TYPES[kind]})"
        if kind == "whole":
            value = _apply(cells, value, "if({0} = trunc({0}), try_cast({0} as integer), null)")
        elif sql_type == "double":
            value = _apply(cells, value, "if(isfinite({0}), {0}, null)")
        return value if kind == "number_if_any" else self._checked(cells, kind, value)

    def _checked(self, cells: Cells, kind: str, value: str) -> str:
        """Report the cells that `value` cannot read, and return it."""
        text = f"cast({cells.sql} as varchar)"
        # Excel's accounting format writes zero as a dash.
        is_zero = f"{_bare(text)} = '-'" if kind != "whole" else "false"
        is_open = matches(trimmed(text), _INFINITY) if kind == "number" else "false"
        is_wrong = (
            f"case when {value} is null then not ({is_blank(text)} or {is_zero} or {is_open}) end"
        )
        if cells.stored_as == "number":
            is_open = f"isinf({cells.sql})" if kind == "number" else "false"
            is_wrong = f"{value} is null and not {is_open}"
        elif cells.stored_as == "text" and kind in ("money", "amount", "whole"):
            is_wrong = f"contains({text}, '%') or {is_wrong}"
        wanted = {"whole": "a whole number", "money": "an amount below a million million"}
        advice = f"Write {wanted.get(kind, 'a number')} or leave the cell empty."
        if mark := self._options.format("decimal_mark", cells.name):
            advice += f" payback_formats has set the decimal mark to '{mark}'."
        self._table.report_values(cells, is_wrong, "error", "not_a_number", advice)
        if cells.stored_as != "text":
            return value
        self._check_currency(cells)
        has_dashes = kind == "money" and self._table.count(
            cells, f"case when not regexp_matches({text}, '[0-9]') then {is_zero} end"
        )
        return f"coalesce({value}, case when {is_zero} then 0 end)" if has_dashes else value

    def _check_currency(self, cells: Cells) -> None:
        sign = rf"nullif(regexp_extract({cells.sql}, '\p{{Sc}}|{_CODES}'), '')"
        signs = self._table.distinct(cells, sign)
        codes = [sign for sign in signs if len(sign) > 1]
        if len(codes) > 1 or len(signs) - len(codes) > 1:
            self._report_clash(
                cells,
                [f"{sign} = {literal(each)}" for each in (codes if len(codes) > 1 else signs[-2:])],
                "mixed_currencies",
                "Convert the amounts to one currency.",
            )

    def _mark(self, cells: Cells, kind: str) -> str | None:
        """The column's decimal mark, or None once the reason for having none is reported."""
        if given := self._options.format("decimal_mark", cells.name):
            return given
        marks = self._proven_marks(cells)
        point, comma = (_read(cells.sql, mark, "double") for mark in ".,")
        if len(marks) == 2:
            only = [
                f"{point} is not null and {comma} is null",
                f"{comma} is not null and {point} is null",
            ]
            advice = "Write every number in the column with the same decimal mark."
            self._report_clash(cells, only, "mixed_decimal_marks", advice)
            return None
        if marks or not self._survey(cells)[-1]:
            return max(marks, default=".")
        marks = {mark for other in self._neighbours for mark in self._proven_marks(other)}
        if len(marks) == 1:
            return marks.pop()
        # Where commas part the cells, 1.234 is the plain way to write a rate or a ratio.
        is_plain = self._table.suggests_decimal_point and kind not in ("money", "amount")
        if is_plain and not self._table.count(cells, f"contains({cells.sql}, ',')"):
            return "."
        advice = "The mark could be decimal or thousands. " + self._options.remedy(
            "decimal_mark", cells.name
        )
        self._table.report(cells, f"{point} <> {comma}", "error", "ambiguous_number", advice)
        return None

    def _proven_marks(self, cells: Cells) -> set[str]:
        _, _, only_point, only_comma, _ = self._survey(cells)
        return {mark for mark, proof in ((".", only_point), (",", only_comma)) if proof}

    def _count_readings(self, cells: Cells) -> tuple[int, ...]:
        """Rows that are filled; numbers; so only with a point; only with a comma; ambiguous."""
        # Whether a text is a number depends on where its digits are, and on a leading zero.
        zeros_marked = replaced(cells.sql, "(^|[^0-9])0", "\\1\x01")
        shape = f"translate({zeros_marked}, '023456789' || chr(1), '1111111110')"
        values = self._table.values(cells)
        shapes = f"select {shape} as shape, sum(copies) as copies from {values} group by 1"
        is_infinite = matches(trimmed("shape"), _INFINITY)
        is_missing = f"{is_blank('shape')} or {is_infinite} or {_bare('shape')} = '-'"
        readings = (
            f"(select copies, {_read('shape', '.', 'double')} as point, "
            f"{_read('shape', ',', 'double')} as comma from ({shapes}) where not ({is_missing}))"
        )
        conditions = (
            "true",
            "coalesce(point, comma) is not null",
            "point is not null and comma is null",
            "comma is not null and point is null",
            "point <> comma",
        )
        sums = ", ".join(f"coalesce(sum(copies) filter ({each}), 0)" for each in conditions)
        return self._table.ask(sums, readings)

    def _report_clash(self, cells: Cells, sides: list[str], problem: str, advice: str) -> None:
        found = [each for side in sides[:2] if (each := self._table.find(cells, side))]
        example = " but ".join(each.example for each in found)
        rows = min(each.rows for each in found)
        self._problems.add("error", problem, example, advice, column=cells.name, rows=rows)
