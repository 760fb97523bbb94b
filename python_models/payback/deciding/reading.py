"""Reads an application's names and cells by the rules of `payback.inputs`, each on its own."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple

from payback.deciding.no_book import TERMS
from payback.inputs.categories import reader
from payback.inputs.contract import INPUTS, MOST_CELL_CHARACTERS
from payback.inputs.currencies import could_mean, sign_in
from payback.inputs.headers import Headers
from payback.inputs.names import attribute_name
from payback.inputs.numbers import readings, without_months
from payback.inputs.options import Options
from payback.inputs.problems import Problems, UnreadableFileError, shown
from payback.inputs.sql import BLANKS, WORDY_BLANKS, trimmed
from payback.inputs.units import PERCENT, Unit, given_unit, unit_of
from payback.inputs.vocabularies import VOCABULARIES

_CONTRACT = INPUTS["applications"]
_KINDS = {column.name: column.kind for column in _CONTRACT.columns}
_WORDS = {
    kind: {attribute_name(word): meaning for word, meaning in each.spellings().items()}
    for kind, each in VOCABULARIES.items()
}
_FIELDS = {"number": "number_value", "category": "text_value"}
_NUMBERS = ("amount", "rate", "whole", "number")

TEXTS_SQL = (
    f"select text, {trimmed('text')}, {sign_in('text')}, {readings('text')} "
    """from (select unnest(from_json(given(0), '["text"]')) as text)"""
)
"""Makes a `Text` of each text in the JSON list that `given` returns."""


class BadApplicationError(Exception):
    """Why an application cannot be read."""


class Text(NamedTuple):
    written: str
    trimmed: str
    sign: str
    is_blank: bool
    point: float | None
    comma: float | None


@dataclass(frozen=True)
class Habits:
    """What the frozen file knows of how its lender writes an application."""

    options: Options
    kinds: Mapping[str, str]
    """Of each attribute that the models read: `number` or `category`."""
    categories: Mapping[str, Iterable[str]]
    marks: Mapping[str, str]
    currency: str | None
    rate_unit: tuple[float, float] | None
    """What a rate had to be multiplied by, and its usual size after that."""


class Reader:
    def __init__(self, habits: Habits) -> None:
        self._habits = habits
        self._kinds = dict(habits.kinds) | _KINDS
        self._categories = {name: reader(known) for name, known in habits.categories.items()}
        self._codes = {
            name: (meanings, reader(meanings))
            for name in self._kinds
            if (meanings := habits.options.meanings(name))
        }
        headers = Headers(_CONTRACT, habits.options, Problems())
        self._is_id = lru_cache(maxsize=4096)(lambda key: headers.suffices([key]))
        self._columns = lru_cache(maxsize=256)(self._match)

    def _match(self, keys: tuple[str, ...]) -> dict[str, tuple[str, Unit | None]]:
        """The key and the unit of each column that is read."""
        options, problems = self._habits.options, Problems()
        try:
            found = Headers(_CONTRACT, options, problems).match(keys, "it", list) if keys else {}
        except UnreadableFileError as error:
            raise BadApplicationError(error.example) from error
        for each in problems.all():
            if each.severity == "error" and each.column_name != "application_id":
                raise BadApplicationError(f"{each.problem.replace('_', ' ')} in {each.example}")

        def unit(name: str) -> Unit | None:
            if given := name in _KINDS and options.format("unit", name):
                return given_unit(given, name, _KINDS[name])
            return unit_of(keys[found[name]], name, _KINDS[name]) if name in _KINDS else None

        unread = ("application_id", "applied_on", "customer_id")
        return {
            name: (keys[at], unit(name))
            for name, at in found.items()
            if name in self._kinds and name not in unread
        }

    def identifier(self, application: Any) -> str | None:
        """Its id, which is found even if the rest cannot be read."""
        if not isinstance(application, Mapping) or not all(type(k) is str for k in application):
            raise BadApplicationError("an application must be an object of names and values")
        key = next(filter(self._is_id, application), None)
        value = application[key] if key else None
        return (
            None
            if value is None
            else str(self._cell("application_id", value) or "").strip() or None
        )

    def cells(self, application: Mapping[str, Any]) -> dict[str, str | float | None]:
        """By column, each cell as a number, or as text that is yet to be read."""
        return {
            name: self._cell(name, application[key])
            for name, (key, _) in self._columns(tuple(application)).items()
        }

    def _cell(self, name: str, value: Any) -> str | float | None:
        if isinstance(value, Mapping | list | tuple | set | bytes):
            raise BadApplicationError(f"{name} must be one number or text")
        if value is None or (isinstance(value, float) and math.isnan(value)):
            return None
        is_number = isinstance(value, Real) and not isinstance(value, bool)
        if is_number and abs(value) > 1e300 and self._kinds[name] != "number":
            raise BadApplicationError(f"{name} is too large")
        if is_number and self._kinds[name] in _NUMBERS and name not in self._codes:
            return float(value) if abs(value) <= 1e300 else None
        text = str(value).removesuffix(".0") if is_number else str(value)
        if len(text) > MOST_CELL_CHARACTERS:
            raise BadApplicationError(f"{name} has more than {MOST_CELL_CHARACTERS:,} characters")
        if not text.isascii() and text != text.encode(errors="replace").decode():
            raise BadApplicationError(f"{name} holds broken characters")
        if name in self._codes:
            meanings, code_of = self._codes[name]
            meant = meanings.get(code_of(text.strip()) or text, text)
            return meant and (without_months(meant) if self._kinds[name] == "whole" else meant)
        return without_months(text) if self._kinds[name] == "whole" else text

    def row(
        self,
        keys: tuple[str, ...],
        cells: Mapping[str, str | float | None],
        texts: Mapping[str, Text],
    ) -> dict[str, Any]:
        """The row of `stg_payback__applications_loaded`. `texts` has each text of the cells."""
        read = {
            name: texts[cell] if isinstance(cell, str) else cell for name, cell in cells.items()
        }
        proven = {
            "." if each.comma is None else ","
            for name, each in read.items()
            if isinstance(each, Text)
            and self._kinds[name] in _NUMBERS
            and (each.point is None) != (each.comma is None)
        }
        values: dict[str, Any] = dict.fromkeys(read)
        for name, (_, unit) in self._columns(keys).items():
            cell = read[name]
            if self._kinds[name] in _NUMBERS and cell is not None:
                values[name] = self._number(name, cell, unit, proven)
            elif isinstance(cell, Text):
                values[name] = self._word(name, cell)
        self._check_currency(values.get("currency"))

        return {name: values.get(name) for name in TERMS} | {
            "attributes": [
                {"attribute": name, "kind": kind, _FIELDS[kind]: values[name]}
                for name, kind in self._habits.kinds.items()
                if name in values
            ]
        }

    def _word(self, name: str, cell: Text) -> str | int | None:
        kind, text = self._kinds[name], cell.trimmed
        if text.lower() in (BLANKS + WORDY_BLANKS if name in _KINDS else BLANKS):
            return None
        if kind not in VOCABULARIES:
            return self._categories[name](text) if name in self._categories else text
        if meaning := _WORDS[kind].get(attribute_name(text.lower())):
            return int(meaning) if kind == "frequency" else meaning
        allowed = VOCABULARIES[kind].allowed
        raise BadApplicationError(f"{name} is {shown(text)}, and must be {allowed}")

    def _number(
        self, name: str, cell: Text | float, unit: Unit | None, proven: set[str]
    ) -> float | None:
        kind = self._kinds[name]
        is_percent = isinstance(cell, Text) and "%" in cell.written
        if isinstance(cell, Text) and cell.is_blank:
            return None
        number = self._written(name, cell, proven) if isinstance(cell, Text) else cell
        if kind == "amount":
            self._check_currency(cell.sign if isinstance(cell, Text) else None)
            self._check_currency(unit.currency if unit else None)
        if (is_percent and kind in ("amount", "whole")) or (unit and not unit.fits):
            raise BadApplicationError(f"{name} is given in a unit that it cannot have")

        if unit and not is_percent:
            # Below 1, a header's percent sign is taken for the format of the cells.
            is_fraction = unit.scale == PERCENT and not unit.is_given and abs(number) < 1
            number = number if is_fraction else round(number * float(unit.scale), 12)
        elif kind == "rate" and self._habits.rate_unit and not is_percent:
            scale, usual = self._habits.rate_unit
            is_scaled = (number > usual / math.sqrt(scale)) == (scale < 1)
            number = round(number * scale, 12) if is_scaled else number
        if kind == "whole" and (not number.is_integer() or abs(number) > 1e9):
            raise BadApplicationError(f"{name} is {number:g}, and must be a whole number")
        return number

    def _written(self, name: str, cell: Text, proven: set[str]) -> float:
        """A text that reads both ways has the book's mark, or that of the other cells."""
        by_mark = {".": cell.point, ",": cell.comma}
        found = {each for each in by_mark.values() if each is not None and math.isfinite(each)}
        if mark := self._habits.options.format("decimal_mark", name):
            found &= {by_mark[mark]}
        elif len(found) > 1:
            marks = proven | ({self._habits.marks[name]} if name in self._habits.marks else set())
            if len(marks) > 1:
                raise BadApplicationError(
                    f"{name} is {shown(cell.written)}, whose mark could be decimal or thousands"
                )
            found &= {by_mark[min(marks, default=".")]}
        if not found:
            raise BadApplicationError(f"{name} is {shown(cell.written)}, and must be a number")
        return found.pop()

    def _check_currency(self, written: str | None) -> None:
        if written and (own := self._habits.currency) and not could_mean(written, own):
            raise BadApplicationError(f"it is in {shown(written)}, and the models are in {own}")
