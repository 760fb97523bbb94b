"""Numbers as people write them. A column's decimal mark is decided from all of its values."""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from unicodedata import normalize

from payback.inputs.contract import SQL_TYPES, WIDE_MONEY
from payback.inputs.options import Options
from payback.inputs.problems import Problems
from payback.inputs.sql import SPACE, TRUE_NUMBER, is_blank, literal, matches, replaced, trimmed
from payback.inputs.table import Cells, Table
from payback.inputs.units import CODES

# A code needs a space beside it, or the branch USD12 would be a number.
_CURRENCY = (
    r"(?:US|CA|AU|NZ|HK|NT|MX|[ACRS])?\p{Sc}"
    rf"|\b(?:{CODES}|kr\.?|Rs\.?|Rp) | (?:{CODES}|kr\.?|zł|Kč)"
    r"|\b(?:kr|Rs|Rp)\.?|(?:kr|zł|Kč)$"
)
_UNITS = r"(?i) ?(?:months?|mths?|mos?|days?)$"
_FULL_WIDTH = "".join(chr(ord(each) + 0xFEE0) for each in "0123456789.,-%")
# Amounts of up to this many digits can be added in their thousands within the usual type.
_NARROW_DIGITS = 8
_MOST_MONEY = "decimal(21, 6)"
_SIMPLE = "-?(?:0|[1-9][0-9]{0,14})(?:[.][0-9]+)?"
_TWO_WAYS = "-?[1-9][0-9]{0,2}[.][0-9]{3}"
_OTHER_MARK = {".": ",", ",": "."}
_INFINITY = r"(?i)[-+]?(?:inf|infinity|∞)"


def _plain_pattern(mark: str) -> str:
    other = _OTHER_MARK[mark]
    return rf"-?(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{other}][0-9]{{3}})+)(?:[{mark}][0-9]+)?"


def number_pattern(mark: str) -> str:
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


def read_number(text: str, mark: str, sql_type: str) -> str:
    """SQL for the number in a text, or null. Shifting the exponent keeps 12.5% exactly 0.125."""
    other = _OTHER_MARK[mark]
    plain = f"replace(replace({text}, '{other}', ''), '{mark}', '.')"
    digits = replaced("bare", rf"^[-+( ]+|[-+) %]+$|[{other} '\x{{2019}}]")
    sign = "case when regexp_matches(bare, '^[-(]|-$') then '-' else '' end"
    shift = "case when contains(bare, '%') then 'e-2' else '' end"
    dressed = (
        f"case when {matches('bare', number_pattern(mark))} "
        f"then {sign} || replace({digits}, '{mark}', '.') || {shift} end"
    )
    return (
        f"try_cast(case when {text} is null then null "
        f"when {matches(text, _plain_pattern(mark))} then {plain} "
        f"when starts_with({text}, {literal(TRUE_NUMBER)}) "
        f"then replace(substr({text}, 2), '%', 'e-2') "
        f"else {_let('bare', _bare(text), dressed)} end as {sql_type})"
    )


def _always_fits(cells: Cells, kind: str) -> bool:
    """Whether the stored type has no value that this kind refuses, so that none needs a look."""
    if cells.whole_digits is None:
        return False
    if kind == "whole":
        return cells.sql_type in ("TINYINT", "SMALLINT", "INTEGER")
    # Rounding to the sixth place can carry into one more digit.
    return kind != "money" or cells.whole_digits < 15


class Numbers:
    """Converts the number columns of one input."""

    def __init__(self, table: Table, options: Options, problems: Problems) -> None:
        self._table, self._options, self._problems = table, options, problems
        self._survey = cache(self._count_readings)
        self._simple = cache(self._count_simple)
        self._neighbours: list[Cells] = []
        self._known_marks: Mapping[str, str] = {}
        self.types = dict(SQL_TYPES)

    def make_room_for(self, amounts: Iterable[Cells], is_scaled: bool) -> None:
        """Widen the type of money if any amount is large. One serves all, as they are added."""
        for cells in amounts:
            if cells.stored_as == "text":
                # Either mark will do: it can only make a number seem larger.
                point, comma = (read_number(cells.sql, mark, "double") for mark in ".,")
                size = f"greatest(abs({point}), abs({comma}))"
                is_long = (
                    f"length({cells.sql}) > {_NARROW_DIGITS} or contains(lower({cells.sql}), 'e')"
                )
                is_large = f"case when {is_long} then {size} >= 1e{_NARROW_DIGITS} end"
            elif cells.stored_as == "number" and (cells.whole_digits or 99) > _NARROW_DIGITS:
                is_large = f"abs(cast({cells.sql} as double)) >= 1e{_NARROW_DIGITS}"
            else:
                is_large = "false"
            if is_scaled or (is_large != "false" and self._table.count(cells, is_large)):
                self.types["money"] = WIDE_MONEY
                return

    def is_simple(self, cells: Cells) -> bool:
        """Whether every cell is digits and at most a point, which spares the slower readings."""
        return cells.stored_as == "text" and self._simple(cells) is not None

    def learn_from(self, columns: Iterable[Cells], known_marks: Mapping[str, str]) -> None:
        """A column that could be read either way has the mark that it had in the training book,
        or else follows these columns, if they agree."""
        self._neighbours = [cells for cells in columns if cells.stored_as == "text"]
        self._known_marks = known_marks

    def marks(self) -> dict[str, str]:
        """Each column's decimal mark, for later files. Plain and typed numbers leave none."""
        shown = {cells.name: self._shown_marks(cells) for cells in self._neighbours}
        common = set().union(*shown.values())
        has_commas = "," in common or any(
            not self.is_simple(cells) and self._table.count(cells, f"contains({cells.sql}, ',')")
            for cells in self._neighbours
        )
        marks = {name: own or common for name, own in shown.items()} if has_commas else {}
        return {name: min(each) for name, each in sorted(marks.items()) if len(each) == 1}

    def _shown_marks(self, cells: Cells) -> set[str]:
        given = self._options.format("decimal_mark", cells.name)
        return {given} if given else self._proven_marks(cells)

    def share_of_numbers(self, cells: Cells) -> float:
        """The share of the filled cells that are numbers, with one mark or the other."""
        filled, numbers, *_ = self._survey(cells)
        return numbers / filled if filled else 1.0

    def is_word(self, cells: Cells) -> str:
        """SQL for a cell that is neither blank nor a number."""
        point, comma = (read_number(cells.sql, mark, "double") for mark in ".,")
        return f"coalesce({point}, {comma}) is null and not {is_blank(cells.sql)}"

    def convert(self, cells: Cells, kind: str) -> str:
        if _always_fits(cells, kind):
            return f"cast({cells.sql} as {self.types[kind]})"
        sql_type = "double" if kind == "whole" else self.types[kind]
        sql_type = _MOST_MONEY if sql_type == WIDE_MONEY else sql_type
        text = replaced(cells.sql, _UNITS) if kind == "whole" else cells.sql
        if cells.stored_as == "number":
            value = f"try_cast({cells.sql} as {sql_type})"
        elif cells.stored_as == "date":
            value = f"cast(null as {sql_type})"
        elif mark := self._mark(cells, kind):
            if mark == "." and kind != "whole" and self.is_simple(cells):
                return f"try_cast({cells.sql} as {sql_type})"
            value = read_number(text, mark, sql_type)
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
        wanted = {"whole": "a whole number", "money": "an amount of at most 15 digits"}
        advice = f"Write {wanted.get(kind, 'a number')} or leave the cell empty."
        if mark := self._options.format("decimal_mark", cells.name):
            advice += f" payback_formats has set the decimal mark to '{mark}'."
        if cells.name in ("months_past_due", "days_past_due"):
            advice += f" Say what a code means with payback_codes: {{{cells.name}: {{XX: null}}}}."
        self._table.report_values(cells, is_wrong, "error", "not_a_number", advice)
        if cells.stored_as != "text":
            return value
        has_dashes = kind == "money" and self._table.count(
            cells, f"case when not regexp_matches({text}, '[0-9]') then {is_zero} end"
        )
        return f"coalesce({value}, case when {is_zero} then 0 end)" if has_dashes else value

    def _mark(self, cells: Cells, kind: str) -> str | None:
        """The column's decimal mark, or None once the reason for having none is reported."""
        if given := self._options.format("decimal_mark", cells.name):
            return given
        marks = self._proven_marks(cells)
        point, comma = (read_number(cells.sql, mark, "double") for mark in ".,")
        if len(marks) == 2:
            only = [
                f"{point} is not null and {comma} is null",
                f"{comma} is not null and {point} is null",
            ]
            advice = "Write every number in the column with the same decimal mark."
            self._report_clash(cells, only, "mixed_decimal_marks", advice)
            return None
        if not self._survey(cells)[-1]:
            return max(marks, default=".")
        known = None if marks else self._known_marks.get(cells.name)
        if known and all(
            self._proven_marks(other) <= {known, self._known_marks.get(other.name)}
            for other in self._neighbours
        ):
            return known
        marks = marks or {mark for other in self._neighbours for mark in self._proven_marks(other)}
        # Where commas part the cells, 1.234 is the plain way to write a rate or a ratio.
        is_plain = self._table.suggests_decimal_point and kind not in ("money", "amount")
        advice = "The mark could be decimal or thousands. "
        if known:
            advice += f"The book's decimal mark was '{known}', but this file's numbers deny that. "
        elif len(marks) == 1:
            self._check_borrowing(cells, max(marks))
            return max(marks)
        elif is_plain and not self._table.count(cells, f"contains({cells.sql}, ',')"):
            return "."
        advice += self._options.remedy("decimal_mark", cells.name)
        self._table.report(cells, f"{point} <> {comma}", "error", "ambiguous_number", advice)
        return None

    def _check_borrowing(self, cells: Cells, mark: str) -> None:
        if len(self._table.parts) == 1:
            return
        proving: set[int] = set()
        for each in {cells, *self._neighbours}:
            if mark in self._proven_marks(each):
                own, other = (read_number(each.sql, m, "double") for m in (mark, _OTHER_MARK[mark]))
                proving |= self._table.parts_with(each, f"{own} is not null and {other} is null")
        point, comma = (read_number(cells.sql, each, "double") for each in ".,")
        remedy = self._options.remedy("decimal_mark", cells.name)
        self._table.check_borrowing(
            cells, f"{point} <> {comma}", proving, "ambiguous_number", remedy
        )

    def _count_simple(self, cells: Cells) -> tuple[int, ...] | None:
        """As `_count_readings`, or None unless every cell is simple."""
        conditions = (
            "true",
            matches(cells.sql, _SIMPLE),
            f"contains({cells.sql}, '.')",
            matches(cells.sql, _TWO_WAYS),
        )
        sums = ", ".join(f"coalesce(sum(copies) filter ({each}), 0)" for each in conditions)
        filled, simple, points, doubtful = self._table.ask(sums, self._table.values(cells))
        return (filled, filled, points - doubtful, 0, doubtful) if simple == filled else None

    def _proven_marks(self, cells: Cells) -> set[str]:
        _, _, only_point, only_comma, _ = self._survey(cells)
        return {mark for mark, proof in ((".", only_point), (",", only_comma)) if proof}

    def _count_readings(self, cells: Cells) -> tuple[int, ...]:
        """Rows that are filled; numbers; so only with a point; only with a comma; ambiguous."""
        if cells.stored_as == "text" and (counts := self._simple(cells)):
            return counts
        # Whether a text is a number depends on where its digits are, and on a leading zero.
        zeros_marked = replaced(cells.sql, "(^|[^0-9])0", "\\1\x01")
        shape = f"translate({zeros_marked}, '023456789' || chr(1), '1111111110')"
        values = self._table.values(cells)
        shapes = f"select {shape} as shape, sum(copies) as copies from {values} group by 1"
        is_infinite = matches(trimmed("shape"), _INFINITY)
        is_missing = f"{is_blank('shape')} or {is_infinite} or {_bare('shape')} = '-'"
        readings = (
            f"(select copies, {read_number('shape', '.', 'double')} as point, "
            f"{read_number('shape', ',', 'double')} as comma "
            f"from ({shapes}) where not ({is_missing}))"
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


def readings(text: str) -> str:
    """SQL for what one cell could be: `is_blank`, and its number with a `point` or a `comma`."""
    is_open = matches(trimmed(text), _INFINITY)
    return (
        f"{is_blank(text)} or {_bare(text)} = '-' or {is_open} as is_blank, "
        f"{read_number(text, '.', 'double')} as point, {read_number(text, ',', 'double')} as comma"
    )


def without_months(text: str) -> str:
    """`36` for `36 months`."""
    return re.sub(_UNITS, "", text)
