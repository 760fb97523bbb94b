"""A `payback_columns` block to start from. A column is suggested only if its values could fit."""

import json
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from payback.inputs.contract import MONTHLY, Column, Input
from payback.inputs.date_text import read_date
from payback.inputs.sql import BLANKS, TRUE_NUMBER, WORDY_BLANKS

Sample = Sequence[Sequence[str]]
"""A file's first rows, as text."""
Choice = str | int
"""A header, or a position from 1."""

# What a header for each column tends to hold, the surest first.
_HINTS = {
    "account_id": "^id$ (loan|account|acct|asset|contract)(id|n[uor]|key|seq|ref)",
    "opened_on": "(orig|open|issue|start|disburs|loan).*(date|d$|dt|on$) ^date$",
    "month": "(report|statement).*(period|date|month) period|asof|^month",
    "booked_on": "(book|post|trans|value).*(date|dt|on$) date",
    "last_payment_on": "last(pay|pymnt|pmt|paid) closeddate",
    "amount": "^fundedam[a-z]*t$ orig.*(am[a-z]*t|upb|bal|principal) loanam|^am[a-z]*t$",
    "term_months": "^(orig[a-z]*|loan)?(term|duration|tenor)",
    "annual_rate": "(int[a-z]*|borrower|note)rate|apr$ ^rate$|^interest$",
    "instalment": "install?ment|monthly[a-z]*payment",
    "status": "^(loan|account)?status zerobal[a-z]*code",
    "type": "type|symbol|code|kind",
    "balance": "^bal|(end|clos|curr)[a-z]*(bal|upb) balance|upb",
    "payments": "^(pmt|pay[a-z]*)$|amountpaid",
    "principal_paid": "^prc$|(rec|paid)[a-z]*(prn|princ)|princ[a-z]*(pai|pay|coll)",
    "interest_paid": "(rec|paid)int|interest(and[a-z]*)?(pai|pay|coll|fees)",
    "fees_paid": "(rec|paid)[a-z]*fee|fees?paid",
    "recovered": "^rec$|^recover(ies|ed)",
    "days_past_due": "dpd|days(past|late|delinq)",
}
_NUMBER = re.compile(
    r"(?i)\W*([a-z]{3} |kr|rs|rp)?[0-9][\W0-9]*(e[-+]?[0-9]+| ?[a-zčł]{1,3}| ?months?| ?days?)?"
)
_TIME = re.compile(r"[T ][0-9]{1,2}:.*")
_RANGES = {"term_months": (0, 1200), "annual_rate": (0, 1000), "months_past_due": (-9, 1200)}
_MOST_CODES = 60
_MOST_CHOICES = 8


def fits(column: Column, sample: Sample, at: int) -> bool:
    """Whether the values at a position could be the column's. With no rows, any could."""
    cells = [row[at].strip().removeprefix(TRUE_NUMBER) for row in sample]
    filled = [cell for cell in cells if cell.lower() not in BLANKS + WORDY_BLANKS]
    if column.required and not column.may_be_empty and len(filled) < len(cells):
        return False
    values = set(filled)
    if column.kind in ("date", "month"):
        # Five digits can be one of Excel's days, but far more often they are an amount.
        are_amounts = any(re.fullmatch(r"[0-9]{5}([.,][0-9]+)?", each) for each in values)
        return not are_amounts and all(read_date(_TIME.sub("", each)) for each in values)
    if column.kind in ("status", "type"):
        return len(values) <= _MOST_CODES and not any(map(_is_measure, values))
    if column.kind == "id":
        return not any(map(_is_measure, values))
    if column.kind in ("money", "amount", "rate", "whole"):
        return all(_could_be_number(column, each) for each in values)
    return True


def _is_measure(text: str) -> bool:
    return bool(re.fullmatch(r"-?[0-9]+[.,][0-9]*[1-9]0*", text) or read_date(text, in_full=True))


def _could_be_number(column: Column, text: str) -> bool:
    is_decimal = re.fullmatch(r"-?[0-9]+[.,][0-9]+", text)
    if not _NUMBER.fullmatch(text) or (not is_decimal and read_date(text, in_full=True)):
        return False
    if "%" in text:
        return column.kind == "rate"
    if not re.fullmatch(r"-?[0-9]+([.][0-9]+)?", text):
        return True
    least, most = _RANGES.get(column.name, (-1e15, 1e15))
    is_whole = float(text).is_integer() or column.kind != "whole"
    is_code = re.fullmatch(r"0[0-9]{4,}" if column.kind == "whole" else r"0[0-9]+", text)
    return least <= float(text) <= most and is_whole and not is_code


@dataclass(frozen=True)
class Proposal:
    input: str
    chosen: dict[str, Choice]
    """What is already read, and the likeliest header for each other column that has one."""
    undecided: dict[str, list[Choice]]
    """For each required column that is left, those whose values fit."""
    is_by_month: bool

    def as_yaml(self) -> str:
        lines = [f"{name}: {_yaml(choice)}" for name, choice in self.chosen.items()]
        for name, fitting in self.undecided.items():
            listing = ", ".join(map(_yaml, fitting[:_MOST_CHOICES]))
            listing += ", …" if len(fitting) > _MOST_CHOICES else ""
            lines.append(f"# {name}: " + (f"one of {listing}" if fitting else "none fits"))
        block = ["payback_columns:", f"  {self.input}:", *(f"    {line}" for line in lines)]
        if self.is_by_month:
            block.append("# payback_formats: {tape: {first_month: YEAR-MONTH}}")
        return "\n".join(block)


def propose(
    contract: Input,
    headers: Sequence[str | None],
    read: Mapping[str, int | str],
    alike: Mapping[str, Sequence[int]],
    sample: Sample,
) -> Proposal:
    """`read` has the position or the monthly header of each column that is found already, and
    `alike` the positions of the headers that are spelt nearly as a column's."""
    names: dict[int, Choice] = {at: header or at + 1 for at, header in enumerate(headers)}
    families = _families(headers) if contract.name == "tape" and "month" not in read else {}
    taken = {*read.values(), *(at for family in families.values() for at in family)}
    is_one_each = len(contract.key) == 1 or bool(families)
    chosen = {name: names[at] if isinstance(at, int) else at for name, at in read.items()}
    undecided = {}
    for column in contract.headed_columns:
        if column.name in read or (column.name == "month" and families):
            continue
        choices = {names[at]: [at] for at in names if at not in taken}
        if families and column.name in MONTHLY and column.name != "status":
            choices = {name: places for name, places in families.items() if name not in taken}
        hints = _HINTS.get(column.name, "").split()
        likely = [each for hint in hints for each in choices if re.search(hint, _letters(each))]
        likely += [names[at] for at in alike.get(column.name, ()) if names[at] in choices]
        fitting = [
            each
            for each in dict.fromkeys([*likely, *(choices if column.required else [])])
            if all(fits(column, sample, at) for at in choices[each])
            and _tells(column, sample, choices[each], is_one_each)
        ]
        if fitting and (fitting[0] in likely or len(fitting) == 1):
            chosen[column.name] = fitting[0]
            taken.update(choices[fitting[0]], [str(fitting[0])])
        elif column.required:
            undecided[column.name] = fitting
    return Proposal(contract.name, chosen, undecided, bool(families))


def _tells(column: Column, sample: Sample, places: Sequence[int], is_one_each: bool) -> bool:
    """Whether the cells say anything, and an id tells the rows apart where it has to."""
    cells = [row[at].strip() for at in places for row in sample]
    if column.name == "account_id" and is_one_each:
        return len(set(cells)) == len(cells)
    if column.name in ("account_id", "balance") and len(cells) > _MOST_CHOICES:
        return len(set(cells)) > 1
    return not cells or any(cell.lower() not in BLANKS + WORDY_BLANKS for cell in cells)


def _families(headers: Sequence[str | None]) -> dict[str, list[int]]:
    """The positions of headers that differ only in a number, by a pattern such as `BAL{n}`."""
    found = defaultdict(list)
    for at, header in enumerate(headers):
        found[re.sub(r"[0-9]+(?=\D*$)", "{n}", header or "")].append(at)
    return {name: places for name, places in found.items() if "{n}" in name and len(places) > 2}


def _letters(header: Choice) -> str:
    return re.sub(r"\{n\}|[^a-z]", "", str(header).lower())


def _yaml(header: Choice) -> str:
    return json.dumps(header, ensure_ascii=False)
