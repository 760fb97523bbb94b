"""The SQL that turns an input's raw cells into its contract columns and attributes."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from payback.inputs import codes, currencies, words
from payback.inputs.contract import INPUTS, MOST_CELL_CHARACTERS, SHAPES, Column, Input
from payback.inputs.dates import Dates
from payback.inputs.numbers import Numbers
from payback.inputs.options import Options
from payback.inputs.problems import Problems
from payback.inputs.scaling import as_fraction, lacks_unit, scaled
from payback.inputs.sql import is_blank, literal
from payback.inputs.table import Cells, Table
from payback.inputs.terms import derive_rate
from payback.inputs.unknown_flows import check_unknown_flows
from payback.inputs.vocabularies import VOCABULARIES

_NUMBER_KINDS = ("money", "amount", "rate", "whole", "number", "number_if_any")
_WORD_KINDS = {
    "id": words.identifier,
    "text": words.category_or_boolean,
    "currency": currencies.code,
    "attribute": words.attribute,
}
_NEARLY_ALL = 0.9
# Empty throughout, these do not say that no one paid or defaulted: they say nothing.
_EVIDENCE = ("payments", "written_off", "days_past_due")


@dataclass(frozen=True)
class Precedent:
    """How the training book's columns were read, which a later file does not decide anew."""

    kinds: Mapping[str, str]
    categories: Mapping[str, Collection[str]]
    decimal_marks: Mapping[str, str]


class Conversion:
    def __init__(
        self,
        contract: Input,
        table: Table,
        options: Options,
        precedent: Precedent,
        problems: Problems,
    ) -> None:
        self._contract, self._table, self._precedent = contract, table, precedent
        self._options, self._problems = options, problems
        self._numbers = Numbers(table, options, problems)
        # A quarter's overheads would pass for a month's.
        takes_quarters = contract.has_drivers and "overheads" not in table.columns
        self._dates = Dates(table, options, problems, takes_quarters)
        self._kinds: dict[str, str] = {}
        self.types = self._numbers.types
        """The SQL type of each kind of column."""
        self.columns: dict[str, str] = {}
        """SQL for each contract column that the input has."""

    def run(self, last_month: int | None, derives: bool) -> bool:
        """Decide every column's format. False if the table cannot be used at all. `derives` is
        for a book of another shape, whose interest may come from its rates."""
        if self._has_long_cells():
            return False
        found = [
            c for c in self._contract.columns if (c.read_from or c.name) in self._table.columns
        ]
        # Dates come first, so that later rows can take no part in what follows.
        for column in found:
            if column.kind in ("date", "month"):
                self._convert(column)
        self._leave_out_after(last_month)

        in_contract = {column.name for column in self._contract.columns}
        for name, cells in self._table.columns.items():
            if name not in in_contract and self._contract.has_attributes:
                self._kinds[name] = self._precedent.kinds.get(name) or self._attribute_kind(cells)
        numbers = [column.name for column in found if column.kind in _NUMBER_KINDS]
        numbers += [name for name, kind in self._kinds.items() if kind == "number"]
        self._numbers.learn_from(
            (cells for name, cells in self._table.columns.items() if name in numbers),
            self._precedent.decimal_marks,
        )
        money = [self._table.columns[column.name] for column in found if column.kind == "money"]
        units = [unit for part in self._table.parts for unit in part.units.values()]
        self._numbers.make_room_for(money, is_scaled=any(unit.scale > 1 for unit in units))
        # A posting's type comes after its amount, which an unknown type is reported with.
        for column in sorted(found, key=lambda each: each.kind == "type"):
            if column.kind not in ("date", "month"):
                self._convert(column)
        if self._contract.name == "accounts" and "instalment" not in in_contract:
            self._share_instalment()
        if derives and "annual_rate" in self.columns:
            cells, rate = self._table.columns["annual_rate"], self.columns["annual_rate"]
            self.columns["annual_rate"] = as_fraction(self._table, cells, rate)
        if derives and self._contract.has_attributes:
            derive_rate(self._table, self.columns)
        amounts = [self._table.columns[column.name] for column in found if column.kind == "amount"]
        if "currency" not in self.columns:
            currencies.check_signs(self._table, money + amounts, self._problems)
            if "currency" not in self._options.headers and not self._contract.has_drivers:
                unknown = [name for name in self._kinds if name not in self._precedent.kinds]
                currencies.check_attributes(self._table, unknown, self._problems)
        elif len(self._contract.key) > 1:
            currencies.check_accounts(self._table, self.columns, self._problems)
        check_unknown_flows(self._contract, self._table, self.columns)
        self._check_required_cells()
        return all(name in self.columns for name in self._contract.key)

    def filled_columns(self) -> list[str]:
        """The contract columns that the input has, less any evidence that is empty in every row."""
        names = [each.name for each in self._contract.headed_columns if each.name in self.columns]
        is_shape = self._contract.name in SHAPES and not self._contract.has_attributes
        evidence = [
            name
            for name in names
            if name in _EVIDENCE
            or self._contract.column(name).is_sparse
            or (is_shape and not self._contract.column(name).required)
        ]
        empty = [
            name for name in evidence if not self._has_row(f"{self.columns[name]} is not null")
        ]
        return [name for name in names if name not in empty or not self._has_row("true")]

    def _has_row(self, condition: str) -> bool:
        first = f"(select 1 from {self._table.rows} and {condition} limit 1)"
        return bool(self._table.ask("count(*)", first)[0])

    def decimal_marks(self) -> dict[str, str]:
        return self._numbers.marks() if self._contract.has_attributes else {}

    def stated_units(self) -> list[str]:
        """`<column>_unit` for each rate whose unit the file or a setting states in every row."""
        names = {each.name for each in self._contract.columns if each.kind == "rate"}
        rates = [cells for name, cells in self._table.columns.items() if name in names]
        return [
            f"{each.name}_unit"
            for each in rates
            if not self._has_row(
                f"{self.columns[each.name]} <> 0 and {lacks_unit(self._table, each)}"
            )
        ]

    def attributes(self) -> list[str]:
        """SQL for each attribute of a row, as (attribute, kind, number_value, text_value)."""
        categories = self._precedent.categories
        values = {
            column.name: (
                "number" if column.kind in (*_NUMBER_KINDS, "frequency") else "category",
                self.columns[column.name],
            )
            for column in self._contract.columns
            if column.name in self.columns
            # A frozen file keeps its attributes, whatever they are.
            and (column.kind not in ("id", "date", "currency") or column.name in categories)
        }
        for name, kind in self._kinds.items():
            cells = self._table.columns[name]
            if kind == "number":
                values[name] = kind, self._numbers.convert(cells, "number")
            elif kind == "date":
                values[name] = kind, self._dates.as_text(cells)
            elif name in categories:
                values[name] = kind, words.known_category(self._table, cells, categories[name])
            else:
                values[name] = kind, words.learned_category(self._table, cells)
        return [
            f"row({literal(name)}, '{kind}', "
            f"cast({value if kind == 'number' else 'null'} as double), "
            f"cast({'null' if kind == 'number' else value} as varchar))"
            for name, (kind, value) in sorted(values.items())
        ]

    def _convert(self, column: Column) -> None:
        cells = self._table.columns[column.read_from or column.name]
        if column.kind in _NUMBER_KINDS:
            value = self._numbers.convert(cells, column.kind)
            self.columns[column.name] = scaled(
                self._table, cells, column.kind, value, self._problems
            )
        elif column.kind == "type":
            amount = self.columns.get("amount", "0")
            self.columns["type"] = codes.posting_type(
                self._table, cells, amount, self._options, self._problems
            )
        elif column.kind == "status":
            if status := codes.status(self._table, cells, self._options, self._problems):
                self.columns["status"] = status
        elif column.kind in VOCABULARIES:
            if meaning := words.one_of(self._table, cells, column.kind):
                self.columns[column.name] = meaning
            else:
                kind = self._precedent.kinds.get(column.name)
                self._kinds[column.name] = kind or self._attribute_kind(cells)
        elif column.kind in _WORD_KINDS:
            self.columns[column.name] = _WORD_KINDS[column.kind](self._table, cells)
        elif days := self._dates.convert(cells, column.kind):
            self.columns[column.name] = days

    def _share_instalment(self) -> None:
        """Beside plain statements it stays an attribute under its own name, and is a term too."""
        names = ["instalment", *INPUTS["accounts"].column("instalment").synonyms.split()]
        if found := [name for name in names if self._kinds.get(name) == "number"]:
            cells = self._table.columns[found[0]]
            self.columns["instalment"] = self._numbers.convert(cells, "number")

    def _attribute_kind(self, cells: Cells) -> str:
        if self._dates.holds_dates(cells):
            return "date"
        if cells.stored_as == "number" or self._numbers.is_simple(cells):
            return "number"
        share = self._numbers.share_of_numbers(cells)
        if share > 0 and words.has_leading_zeros(self._table, cells):
            return "category"
        if share == 1:
            return "number"
        if share >= _NEARLY_ALL:
            advice = "These cells make a column of numbers a category. Mend or empty them."
            is_word = self._numbers.is_word(cells)
            self._table.report(cells, is_word, "warning", "text_among_numbers", advice)
        return "category"

    def _leave_out_after(self, last_month: int | None) -> None:
        day = self.columns.get(self._contract.dated_by or "")
        if day is None or last_month is None or self._contract.dated_by is None:
            return
        month = f"year({day}) * 12 + month({day})"
        if self._contract.keeps_first_month:
            last_month = max(last_month, self._table.ask(f"min({month})")[0] or 0)
        cells = self._table.columns[self._contract.dated_by]
        advice = "These rows lie after payback_as_of or the last statement, and touch no result."
        self._table.report(cells, f"{month} > {last_month}", "note", "after_end_of_book", advice)
        self._table.keep(f"coalesce({month} <= {last_month}, true)")

    def _has_long_cells(self) -> bool:
        texts = [cells for cells in self._table.columns.values() if cells.stored_as == "text"]
        longest = self._table.ask(
            ", ".join([*(f"max(length({c.sql}))" for c in texts), "count(*)"])
        )
        too_long = [
            c for c, most in zip(texts, longest, strict=False) if (most or 0) > MOST_CELL_CHARACTERS
        ]
        advice = f"A cell may hold {MOST_CELL_CHARACTERS:,} characters. Shorten or remove the text."
        for cells in too_long:
            condition = f"length({cells.sql}) > {MOST_CELL_CHARACTERS}"
            self._table.report(cells, condition, "error", "cell_too_long", advice)
        return bool(too_long)

    def _check_required_cells(self) -> None:
        for column in self._contract.columns:
            if column.required and not column.may_be_empty and column.name in self.columns:
                cells = self._table.columns[column.name]
                text = f"cast({cells.sql} as varchar)"
                is_empty = (
                    f"case when {self.columns[column.name]} is null then {is_blank(text)} end"
                )
                advice = f"Every row needs its {column.name}. Fill it in or remove the row."
                self._table.report(cells, is_empty, "error", "missing_value", advice)
