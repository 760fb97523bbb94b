"""Which header is which column of the contract."""

import re
import unicodedata
from collections.abc import Sequence
from difflib import get_close_matches

from payback.inputs.contract import MOST_CELL_CHARACTERS, MOST_COLUMNS, Column, Input
from payback.inputs.names import attribute_name
from payback.inputs.options import Options
from payback.inputs.problems import Problems, UnreadableFileError, long_cell, shown
from payback.inputs.units import CURRENCY_COLUMNS, without_unit

# What pandas calls its row numbers when it saves them.
_UNNAMED = re.compile(r"|Unnamed: \d+|__index_level_\d+__")
_CURRENCY = re.compile(r"\((?:[$€£¥₹]|[A-Z]{3})\)\s*$")
_MOST_UNREAD = 40
_FILLER = re.compile(r"^(?:total|monthly|amount|amt|sumof)+|(?:amount|amt|total|value)+$")


def _letters(header: str) -> str:
    """What is left of a header without case, accents, spacing or a currency in brackets."""
    text = unicodedata.normalize("NFKD", _CURRENCY.sub("", header)).casefold()
    return "".join(filter(str.isalnum, text)) or header


def _core(header: str) -> str:
    """`interest` for `Total Interest Amount (USD 000s)`."""
    return _FILLER.sub("", _letters(without_unit(header)))


class Headers:
    def __init__(self, contract: Input, options: Options, problems: Problems) -> None:
        self.contract, self._given, self._problems = contract, options.headers, problems
        self._known = {
            _letters(name): column
            for column in contract.headed_columns
            for name in self._names(column)
        }
        self._loose = {
            _letters(name): column
            for column in contract.headed_columns
            if column.name not in self._given
            and column.kind in ("money", "amount", "rate", "whole")
            for name in [*self._names(column), *column.also.split()]
        }

    def meanings(self, cells: Sequence[str]) -> set[str]:
        """The columns that a header holds, however it spells and orders them."""
        named = [cell for cell in cells[:MOST_COLUMNS] if cell.strip()]
        return {each.name if (each := self._column(cell)) else _letters(cell) for cell in named}

    def suffices(self, cells: Sequence[str]) -> bool:
        return {each.name for each in self.contract.columns if each.required} <= self.meanings(
            cells
        )

    def is_money(self, header: str) -> bool:
        column = self._column(header)
        return column is not None and column.kind == "money"

    def _column(self, header: str) -> Column | None:
        return self._known.get(_letters(header)) or self._loosely(header)

    def _loosely(self, header: str) -> Column | None:
        # Beside attributes only a unit may differ: a `Total Amount` there could be anything.
        bare = _letters(without_unit(header)) if self.contract.has_attributes else _core(header)
        return self._loose.get(bare)

    def recognised(self, cells: Sequence[str]) -> int:
        """How many of the cells name a contract column: the header row has the most."""
        return len({_letters(cell) for cell in cells[:MOST_COLUMNS]} & set(self._known))

    def match(self, headers: Sequence[str], file: str) -> dict[str, int]:
        """The position of each contract column and attribute that the file has."""
        if len(headers) > MOST_COLUMNS:
            example = f"{file} has more than {MOST_COLUMNS:,} columns"
            advice = "Remove the columns that are not needed."
            raise UnreadableFileError("too_many_columns", example, advice)
        if max(map(len, headers)) > MOST_CELL_CHARACTERS:
            raise long_cell(f"the header of {file}")
        named = {
            at: text for at, text in enumerate(headers) if not _UNNAMED.fullmatch(text.strip())
        }
        free = dict(named)
        positions = {}
        # The analyst's own mapping takes its headers before names and synonyms can.
        for column in sorted(self.contract.headed_columns, key=lambda c: c.name not in self._given):
            position = self._find(column, named if column.name in self._given else free, file)
            if position is not None:
                positions[column.name] = position
                free.pop(position, None)
        for column in self.contract.headed_columns:
            loose = [at for at in free if self._loosely(free[at]) is column]
            if column.name not in positions and len(loose) == 1:
                positions[column.name] = loose[0]
                self._note_synonym(column, f"{file}: {shown(free.pop(loose[0]))}")
        for column in self.contract.headed_columns:
            if column.name not in positions:
                self._report_absent(column, list(named.values()), list(free.values()), file)
        if self.contract.has_attributes:
            return positions | self._attributes(free, file)
        for at, header in list(free.items()):
            if attribute_name(header) in CURRENCY_COLUMNS:
                positions[attribute_name(free.pop(at))] = at
        if free:
            example = f"{file}: {', '.join(map(shown, list(free.values())[:20]))}"
            advice = "These columns are not read. To use one, name it in payback_columns."
            self._problems.add("note", "unused_columns", example, advice)
        return positions

    def unread(self, headers: Sequence[str], positions: dict[str, int]) -> dict[str, int]:
        """The first named columns that are not read, less any that the analyst has mapped away."""
        refused = {
            _letters(name)
            for column in self.contract.headed_columns
            if self._given.get(column.name, "") is None
            for name in [column.name, *column.synonyms.split(), *column.also.split()]
        }
        left = [
            (header, at)
            for at, header in enumerate(headers)
            if at not in positions.values()
            and not _UNNAMED.fullmatch(header.strip())
            and _core(header) not in refused
        ]
        return {} if self.contract.has_attributes else dict(left[:_MOST_UNREAD])

    def _names(self, column: Column) -> list[str]:
        if column.name not in self._given:
            return [column.name, *column.synonyms.split()]
        given = self._given[column.name]
        return [] if given is None else [given]

    def _find(self, column: Column, headers: dict[int, str], file: str) -> int | None:
        names = self._names(column)
        own, synonyms = set(map(_letters, names[:1])), set(map(_letters, names[1:]))
        exact = [at for at in headers if headers[at].strip() == self._given.get(column.name)]
        by_name = exact or [at for at in headers if _letters(headers[at]) in own]
        matches = by_name or [at for at in headers if _letters(headers[at]) in synonyms]
        example = f"{file}: {' and '.join(shown(headers[at]) for at in matches)}"
        if len(matches) > 1:
            advice = f"Remove one, or choose with {self._setting(column.name, 'HEADER')}."
            self._problems.add("error", "duplicate_column", example, advice, column=column.name)
        elif matches and not by_name:
            self._note_synonym(column, example)
        return matches[0] if matches else None

    def _note_synonym(self, column: Column, example: str) -> None:
        advice = f"Read as {column.name}. If it is not, set {self._setting(column.name, 'null')}."
        self._problems.add("note", "read_from_synonym", example, advice, column=column.name)

    def _report_absent(self, column: Column, found: list[str], free: list[str], file: str) -> None:
        given = self._given.get(column.name)
        is_needed = column.required or given is not None
        nearest = _nearest(self._names(column), free, cutoff=0.5 if is_needed else 0.85)
        setting = self._setting(column.name, shown(nearest) if nearest else "YOUR_HEADER")
        if is_needed:
            listing = ", ".join(map(shown, found[:50])) + (", …" if len(found) > 50 else "")
            example = f"{file} has no {shown(given or column.name)}; its columns are {listing}"
            guess = f"The nearest is {shown(nearest)}. " if nearest else ""
            advice = f"{guess}Add the column, or set {setting}."
            self._problems.add("error", "missing_column", example, advice, column=column.name)
        elif nearest:
            example = f"{file}: {shown(nearest)} is not read as {column.name}"
            advice = f"If it should be, set {setting}."
            self._problems.add("warning", "misspelt_column", example, advice, column=column.name)

    def _attributes(self, headers: dict[int, str], file: str) -> dict[str, int]:
        reserved = {column.name for column in self.contract.columns}
        positions: dict[str, int] = {}
        for position, header in headers.items():
            name = attribute_name(header)
            name = f"{name}_unmapped" if name in reserved else name
            if positions.setdefault(name, position) != position:
                example = f"{file}: {shown(headers[positions[name]])} and {shown(header)}"
                advice = "Rename or remove one of them."
                self._problems.add("error", "duplicate_column", example, advice, column=name)
        return positions

    def _setting(self, column: str, header: str) -> str:
        return f"payback_columns: {{{self.contract.name}: {{{column}: {header}}}}}"


def _nearest(names: list[str], headers: list[str], cutoff: float) -> str | None:
    by_letters = {_letters(header): header for header in headers}
    for name in names:
        if close := get_close_matches(_letters(name), by_letters, n=1, cutoff=cutoff):
            return by_letters[close[0]]
    return None
