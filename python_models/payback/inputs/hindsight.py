"""Which columns of a tape or of loan totals are no attributes, as they may be recorded later."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence

from payback.inputs.contract import INPUTS
from payback.inputs.files import Part
from payback.inputs.names import MONTH_MARK, attribute_name
from payback.inputs.options import Options
from payback.inputs.problems import Problems, Severity
from payback.inputs.unread import is_named_like_money

_LIST_THEM = "List those that were known at application in payback_attributes."
_OF_SERVICING = re.compile(
    r"report(ing)?_?period|remaining|actual|(^|_)next|(^|_)last_?pay|paid|collect|recover|repossess"
    r"|charged?_?off|writ(e|ten)_?off|foreclos|(delinquency|loan|account)_?status|arrears|extended"
)


def changing(
    changes: Mapping[str, tuple[int, str]], chosen: Collection[str], problems: Problems
) -> set[str]:
    """The columns that change within accounts, unless they are terms or the analyst chose them."""
    terms = {column.name for column in INPUTS["accounts"].columns}
    left_out = {name for name in changes if name not in terms and name not in chosen}
    for name, (accounts, account) in changes.items():
        advice = "Each account has the value of its first row."
        if name in left_out:
            advice = (
                "It is no attribute. If it is one of Payback's columns, name it in "
                "payback_columns. To use each account's first value, list it in payback_attributes."
            )
        # An id that serves two loans shows as a second opening date or customer.
        is_grave = name in ("opened_on", "customer_id") or (
            name in left_out and is_named_like_money(name)
        )
        problems.add(
            "warning" if is_grave else "note",
            "changes_within_accounts",
            f"it changes within account {account}",
            advice,
            column=name,
            rows=accounts,
        )
    return left_out


def unlisted(parts: Sequence[Part], chosen: Collection[str], problems: Problems) -> set[str]:
    """Of loan totals, every column outside the contract that the analyst has not chosen."""
    left_out = [name for name in _attributes(parts, "loan_totals") if name not in chosen]
    if left_out:
        advice = f"A file of totals holds much that was recorded later. {_LIST_THEM}"
        severity: Severity = "note" if chosen else "warning"
        problems.add(severity, "attributes_not_listed", _listing("not used", left_out), advice)
    return set(left_out)


def beside_months(
    parts: Sequence[Part],
    options: Options,
    listed: Collection[str] | None,
    chosen: Collection[str],
    problems: Problems,
) -> set[str]:
    """In a tape with a column for each month, no change can show what was recorded later. Other
    monthly columns are left out, with what follows them or is named like servicing.
    The rest is announced."""
    months = {name for part in parts for name in part.columns if MONTH_MARK in name}
    numbers = {name.split(MONTH_MARK)[1] for name in months}
    trusted = {*chosen, *map(attribute_name, options.headers)}
    doubted = [name for name in _attributes(parts, "tape") if name not in trusted]
    families = defaultdict(list)
    for name in doubted:
        families[re.sub(r"[0-9]+(?=\D*$)", "{n}", name)].append(name)
    monthly = set()
    for family, names in families.items():
        if len(names) > max(len(numbers) / 2, 1):
            monthly.update(names)
            advice = "It is no attribute. If it is one of Payback's, name it in payback_columns."
            example = f"{names[0]} to {names[-1]} are a column for each month"
            problems.add("warning", "changes_within_accounts", example, advice, column=family)
    following = {
        name
        for part in parts
        for name, at in part.positions.items()
        if at > min((part.positions[each] for each in months & set(part.positions)), default=at)
    }
    servicing = set(filter(_OF_SERVICING.search, doubted))
    later = [name for name in doubted if name in (following | servicing) - monthly]
    if later and listed is None:
        advice = f"Their names, or their place after the months, suggest outcomes. {_LIST_THEM}"
        problems.add("warning", "attributes_not_listed", _listing("not used", later), advice)
    used = [name for name in doubted if name not in monthly and name not in later]
    if used and listed is None:
        advice = (
            f"A tape cannot show when these were recorded, and models may use them. {_LIST_THEM}"
        )
        problems.add("warning", "attributes_may_be_hindsight", _listing("used", used), advice)
    return monthly | set(later)


def _attributes(parts: Sequence[Part], shape: str) -> list[str]:
    own = {column.name for column in INPUTS[shape].columns}
    names = dict.fromkeys(name for part in parts for name in part.columns)
    return [name for name in names if name not in own and MONTH_MARK not in name]


def _listing(lead: str, names: Iterable[str]) -> str:
    return f"{lead}: {', '.join(names)}"
