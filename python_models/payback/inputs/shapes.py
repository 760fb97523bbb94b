"""Which input holds a book's accounts, and which its statements. `models/inputs` reshapes them."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from payback.inputs import hindsight, tapes
from payback.inputs.contract import INPUTS, MONTHLY, SHAPES, Input
from payback.inputs.files import inputs_in
from payback.inputs.names import MONTH_MARK
from payback.inputs.options import Options
from payback.inputs.parts import Part
from payback.inputs.problems import Problems
from payback.paths import located

_TERMS = {column.name for column in INPUTS["accounts"].columns}


@dataclass(frozen=True)
class Reading:
    """How one loader reads the book. A tape is read twice: as accounts, and as statements."""

    name: str
    """The loader's."""
    shape: str
    source: Input
    """The input whose files or relation it opens."""
    result: Input
    """The columns that it takes from them."""
    problems: Problems

    def is_wanted(self, column: str) -> bool:
        name = column.split(MONTH_MARK)[0]
        if name in {each.name for each in self.source.columns}:
            return name in {"month", *(each.name for each in self.result.columns)}
        return self.name != "statements"

    def parts(
        self,
        opened: Sequence[Part],
        options: Options,
        last_month: int | None,
        chosen: Collection[str],
        session: Any,
    ) -> list[Part]:
        """The parts with the result's rows and columns. `chosen` attributes are trusted."""
        parts = [part.keeping(self.is_wanted) for part in opened]
        if not parts or not (self.source.name in SHAPES and self.source.has_attributes):
            return parts
        if self.name == "statements":
            return tapes.by_month(parts, options, self.problems) if options.monthly else parts
        if self.source.name == "loan_totals" or options.monthly:
            left_out = hindsight.unlisted(parts, options, chosen, self.problems)
        else:
            parts, changes = tapes.first_rows(parts, options, last_month, session)
            left_out = hindsight.changing(changes, chosen, self.problems) | {"month"}
        return [part.keeping(lambda name: name not in left_out) for part in parts]

    def kept(self, filled: Collection[str]) -> Input:
        """The loaded table's columns. SQL derives those that another shape's statements lack."""
        if self.name in ("accounts", "applications", "offers"):
            return INPUTS[self.name]
        is_shape = self.source.name in SHAPES
        columns = tuple(
            column
            for column in self.result.columns
            if column.required or column.name in filled or not (is_shape or column.is_sparse)
        )
        return replace(self.result, columns=columns)


def choose_reading(name: str, settings: Mapping[str, Any]) -> Reading:
    problems = Problems()
    if name not in ("accounts", "statements"):
        return Reading(name, "statements", INPUTS[name], INPUTS[name], problems)
    book = settings["book"]
    files = set() if book in (None, "example") else inputs_in(located(str(book)))
    named = [each for each in ("statements", *SHAPES) if settings.get(each)]
    found = named or [each for each in ("statements", *SHAPES) if each in files]
    shape = found[0] if found else "statements"
    if name == "statements":
        _report_rivals(found, problems)
        return Reading(name, shape, INPUTS[shape], _statements_of(shape), problems)

    has_accounts = settings.get("accounts") or ("accounts" in files and shape not in named)
    if shape == "loan_totals" or (shape == "tape" and not has_accounts):
        if has_accounts:
            advice = "loan_totals takes its place. Put its columns there."
            problems.add("warning", "unused_files", "accounts is not read", advice)
        return Reading(name, shape, INPUTS[shape], _accounts_of(shape), problems)
    if shape == "tape":
        advice = "The tape gives only the statements. Remove accounts to take both from the tape."
        example = "the accounts' terms and attributes are read from accounts"
        is_meant = "accounts" in settings["columns"] or settings.get("accounts")
        problems.add("note" if is_meant else "warning", "accounts_beside_tape", example, advice)
    accounts = INPUTS["accounts"]
    if shape == "statements":
        # No rate is derived from it here, so it is an attribute like any other, under its own name.
        columns = tuple(each for each in accounts.columns if each.name != "instalment")
        accounts = replace(accounts, columns=columns)
    return Reading(name, shape, accounts, accounts, problems)


def _report_rivals(found: Sequence[str], problems: Problems) -> None:
    if len(found) > 1 and found[0] == "statements":
        example = f"not read: {', '.join(found[1:])}"
        advice = "The book has statements. Remove them to read another shape in their place."
        problems.add("warning", "unused_files", example, advice)
    elif len(found) > 1:
        example = f"the book has {' and '.join(found)}"
        problems.add("error", "several_files", example, "A book has one shape. Keep one of them.")


def _accounts_of(shape: str) -> Input:
    columns = tuple(each for each in INPUTS[shape].columns if each.name in _TERMS)
    return replace(INPUTS["accounts"], name=shape, columns=columns)


def _statements_of(shape: str) -> Input:
    whole = INPUTS[shape]
    if shape == "tape":
        # Interest follows each month's rate.
        names = {*whole.key, *MONTHLY, "annual_rate", "currency"}
        columns = [each for each in whole.columns if each.name in names]
    elif shape == "loan_totals":
        own = [each for each in whole.columns if each.name not in _TERMS]
        amount = replace(whole.column("amount"), kind="money")
        columns = [whole.column("account_id"), whole.column("opened_on"), amount, *own]
    else:
        return whole
    return replace(whole, columns=tuple(columns), has_attributes=False)
