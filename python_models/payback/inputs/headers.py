"""Which header is which column of the contract."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from difflib import get_close_matches

from payback.inputs.contract import MONTHLY, MOST_CELL_CHARACTERS, MOST_COLUMNS, Column, Input
from payback.inputs.names import MONTH_MARK, attribute_name
from payback.inputs.options import Options
from payback.inputs.problems import Problems, Severity, UnreadableFileError, long_cell, shown
from payback.inputs.suggestions import Choice, Sample, fits, propose
from payback.inputs.units import without_unit

# What pandas calls its row numbers when it saves them.
_UNNAMED = re.compile(r"|Unnamed: \d+|__index_level_\d+__")
_CURRENCY = re.compile(r"\((?:[$€£¥₹]|[A-Z]{3})\)\s*$")
_MOST_UNREAD = 40
# No headline number is wrong for want of these, and many other headers are spelt much like them.
_DISPENSABLE = ("minimum_due", "block_code", "instalment", "applied_on", "currency", "bin")
# Such a column of `economics` is no driver, but may be one that was missed.
_LENDERS_OWN = re.compile(r"(?i)overhead|expens|cost|inflat")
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
        self._positions, self._monthly = options.positions, options.monthly
        if self._monthly:
            # Beside columns for each month, a lone `payment` or `date` is something else.
            unread = [name for name in ("month", *MONTHLY) if name != "status"]
            self._given = dict.fromkeys(unread) | self._given | {"month": None}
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
        bare = _letters(without_unit(header)) if self.contract.has_free_names else _core(header)
        return self._loose.get(bare)

    def recognised(self, cells: Sequence[str]) -> int:
        """How many of the cells name a contract column: the header row has the most."""
        return len({_letters(cell) for cell in cells[:MOST_COLUMNS]} & set(self._known))

    def counts_columns(self, first_row: Sequence[str]) -> bool:
        """Whether the key is given by its position, and not by a header that is a number."""
        is_numbered = all(re.fullmatch(r"\d{0,4}", cell.strip()) for cell in first_row)
        return self.contract.key[0] in self._positions and not is_numbered

    def match(
        self, headers: Sequence[str], file: str, sample: Callable[[], Sample]
    ) -> dict[str, int]:
        """The position of each contract column and attribute that the file has. A column of one
        month has its number after `MONTH_MARK`. `sample` gives rows to judge a suggestion by."""
        if len(headers) > MOST_COLUMNS:
            example = f"{file} has more than {MOST_COLUMNS:,} columns"
            advice = "Remove the columns that are not needed."
            raise UnreadableFileError("too_many_columns", example, advice)
        if max(map(len, headers)) > MOST_CELL_CHARACTERS:
            raise long_cell(f"the header of {file}")
        named = {
            at: text for at, text in enumerate(headers) if not _UNNAMED.fullmatch(text.strip())
        }
        positions = self._mapped(headers, named, file)
        free = {at: text for at, text in named.items() if at not in positions.values()}
        # The analyst's own mapping takes its headers before names and synonyms can. In a tape
        # that has no other payments, `repayment` is what was paid.
        for column in sorted(
            self.contract.headed_columns,
            key=lambda each: (each.name not in self._given, each.kind == "repayment"),
        ):
            if column.name in positions or column.name in self._monthly:
                continue
            position = self._find(column, named if column.name in self._given else free, file)
            if position is not None:
                positions[column.name] = position
                free.pop(position, None)
        for column in self.contract.headed_columns:
            loose = [at for at in free if self._loosely(free[at]) is column]
            if column.name not in positions and len(loose) == 1:
                positions[column.name] = loose[0]
                self._note_synonym(column, f"{file}: {shown(free.pop(loose[0]))}")
            elif column.name not in positions and loose and not self.contract.has_free_names:
                example = f"{file}: {' and '.join(shown(free[at]) for at in loose)}"
                advice = f"Add them up, or choose with {self._setting(column.name, 'HEADER')}."
                self._problems.add("error", "duplicate_column", example, advice, column=column.name)
        self._report_absent(headers, positions, free, file, sample)
        if self.contract.has_attributes:
            if self.contract.name == "economics":
                free = {at: text for at, text in free.items() if not _LENDERS_OWN.search(text)}
            return self._with_attributes(positions, headers, free, file)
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
        return {} if self.contract.has_free_names else dict(left[:_MOST_UNREAD])

    def _mapped(self, headers: Sequence[str], named: dict[int, str], file: str) -> dict[str, int]:
        """What the analyst has given by position or by month, and the attributes so named."""
        written = {text.strip() for text in named.values()}
        positions = {
            name: at - 1
            for name, at in self._positions.items()
            if at <= len(headers) and str(at) not in written
        }
        for name, header in self._monthly.items():
            before, _, after = (re.escape(_letters(f"x{p}")[1:]) for p in header.partition("{n}"))
            for at, text in named.items():
                if month := re.fullmatch(f"{before}([0-9]+){after}", _letters(text)):
                    self._claim(positions, f"{name}{MONTH_MARK}{int(month[1])}", at, headers, file)
        for column in self._named_attributes():
            found = None if column.name in positions else self._find(column, named, file)
            if found is not None:
                positions[column.name] = found
        return positions

    def _named_attributes(self) -> list[Column]:
        own = {column.name for column in self.contract.columns}
        names = [name for name in self._given if name not in own]
        return [Column(name, "text") for name in names] if self.contract.has_attributes else []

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

    def _report_absent(
        self,
        headers: Sequence[str],
        positions: dict[str, int],
        free: dict[int, str],
        file: str,
        sample: Callable[[], Sample],
    ) -> None:
        read: dict[str, int | str] = {
            column: self._monthly.get(column, at)
            for name, at in positions.items()
            if (column := name.partition(MONTH_MARK)[0])
        }
        needless = {"month"} if self._monthly else set()
        if "instalment" in read and not self._given.get("annual_rate"):
            needless.add("annual_rate")
        absent = [
            column
            for column in (*self.contract.headed_columns, *self._named_attributes())
            if column.name not in read and column.name not in needless
        ]
        needed = {each.name for each in absent if each.required or self._given.get(each.name)}
        alike = {
            each.name: _nearest(self._names(each), free, 0.5 if each.name in needed else 0.85)
            for each in absent
        }
        nearest: dict[str, Choice | None] = {
            each.name: next((free[at] for at in alike[each.name] if fits(each, sample(), at)), None)
            for each in absent
        }
        names = [None if _UNNAMED.fullmatch(text.strip()) else text for text in headers]
        block = ""
        if any(each.required for each in absent):
            proposal = propose(self.contract, names, read, alike, sample())
            block = f" Start from this, and check each line:\n{proposal.as_yaml()}"
            nearest |= {name: proposal.chosen.get(name) for name in needed}
            absent = [each for each in absent if each.name != "month" or not proposal.is_by_month]
        for name in (each.name for each in absent):
            guess = nearest.get(name)
            setting = self._setting(name, _as_given(guess) if guess else "YOUR_HEADER")
            if name in needed:
                given = self._given.get(name)
                wanted = f"{shown(given)} for {shown(name)}" if given else shown(name)
                example = f"{file} has no {wanted}; {_listed(names)}"
                advice = f"The nearest is {_as_given(guess)}. " if guess else ""
                advice += f"Add the column, or set {setting}.{block}"
                self._problems.add("error", "missing_column", example, advice, column=name)
                block = ""
            elif guess:
                example = f"{file}: {shown(guess)} is not read as {name}"
                advice = (
                    f"If it should be, set {setting}, and if not, {self._setting(name, 'null')}."
                )
                severity: Severity = "warning" if name in _DISPENSABLE else "error"
                self._problems.add(severity, "misspelt_column", example, advice, column=name)

    def _with_attributes(
        self, mapped: dict[str, int], headers: Sequence[str], free: dict[int, str], file: str
    ) -> dict[str, int]:
        reserved = {column.name for column in self.contract.columns}
        named = {column.name for column in self._named_attributes()}
        positions = {name: at for name, at in mapped.items() if name not in named}
        own = [(at, name) for name, at in mapped.items() if name in named]
        for position, header in (*own, *free.items()):
            name = attribute_name(header)
            is_taken = name in reserved or (name in named and position in free)
            self._claim(
                positions, f"{name}_unmapped" if is_taken else name, position, headers, file
            )
        return positions

    def _claim(
        self, positions: dict[str, int], name: str, at: int, headers: Sequence[str], file: str
    ) -> None:
        if positions.setdefault(name, at) != at:
            example = f"{file}: {shown(headers[positions[name]])} and {shown(headers[at])}"
            advice = "Rename or remove one of them."
            self._problems.add("error", "duplicate_column", example, advice, column=name)

    def _setting(self, column: str, header: str) -> str:
        return f"payback_columns: {{{self.contract.name}: {{{column}: {header}}}}}"


def _as_given(choice: Choice) -> str:
    return str(choice) if isinstance(choice, int) else shown(choice)


def _listed(headers: Sequence[str | None]) -> str:
    names = [each for each in headers if each]
    if not names:
        return f"it has {len(headers)} columns and no header, so give their positions, from 1"
    return f"its columns are {', '.join(map(shown, names[:50]))}{', …' if len(names) > 50 else ''}"


def _nearest(names: list[str], headers: dict[int, str], cutoff: float) -> list[int]:
    """The positions of the headers that are like any of the names, the likest first."""
    by_letters = {_letters(header): at for at, header in headers.items()}
    return [
        by_letters[close]
        for name in names
        for close in get_close_matches(_letters(name), by_letters, cutoff=cutoff)
    ]
