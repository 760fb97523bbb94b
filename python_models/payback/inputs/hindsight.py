"""Which columns of a tape or of loan totals are no attributes, as they may be recorded later."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

from payback.inputs.contract import INPUTS
from payback.inputs.names import attribute_name
from payback.inputs.options import Options
from payback.inputs.parts import Part
from payback.inputs.problems import Problems, Severity
from payback.inputs.unread import is_named_like_money

_MOST_NAMESAKES = 2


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


def unlisted(
    parts: Sequence[Part], options: Options, chosen: Collection[str], problems: Problems
) -> set[str]:
    """Where an account has one row, no change can show what was recorded later. So every column
    outside the contract is left out, unless the analyst has listed or mapped it."""
    trusted = {*chosen, *map(attribute_name, options.headers)}
    own = {column.name for column in INPUTS[options.input].columns}
    names = dict.fromkeys(name for part in parts for name in part.columns if name not in own)
    left_out = [name for name in names if name not in trusted]
    families = defaultdict(list)
    for name in left_out:
        families[re.sub(r"[0-9]+(?=\D*$)", "{n}", name)].append(name)
    once = []
    for family, members in families.items():
        if options.monthly and len(members) > _MOST_NAMESAKES:
            advice = "It is no attribute. If it is one of Payback's, name it in payback_columns."
            example = f"{members[0]} to {members[-1]} are a column for each month"
            problems.add("warning", "changes_within_accounts", example, advice, column=family)
        else:
            once += members
    if once:
        advice = (
            "The file cannot show when these were recorded. List those that were known at "
            "application in payback_attributes."
        )
        severity: Severity = "note" if chosen else "warning"
        problems.add(severity, "attributes_not_listed", f"not used: {', '.join(once)}", advice)
    return set(left_out)
