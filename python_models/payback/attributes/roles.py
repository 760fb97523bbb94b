"""What an attribute is to the lender, beside being something to score by."""

from collections.abc import Collection, Mapping
from typing import Any

from payback.attributes.protected import protected_as
from payback.attributes.words import is_called, words_of
from payback.inputs.names import attribute_name
from payback.warehouse import Row

# The amount, the rate, the term and the limit, under their usual names, and what follows from them.
_TERMS = """
    amount amnt rate interestrate intrate apr term tenor limit creditlimit instalment installment
    instalmentshare firstpurchaseshareoflimit scheduledcovermonth
    repayment balloon monthsbetweenpayments gracemonths interestonlymonths
"""
_QUALIFIERS = """
    loan requested applied offered approved granted funded annual monthly nominal in months pct
    percent amount
"""
_DERIVED_FROM = {
    "instalment_share": ("annual_rate", "term_months"),
    "first_purchase_share_of_limit": ("credit_limit",),
}


def assign_roles(
    categories: Mapping[str, Collection[str]], approved: Collection[str], settings: dict[str, Any]
) -> list[Row]:
    """A row for each key of `categories`. Only an attribute whose role is `own` can be a reason.

    The `approved` attributes are a frozen file's, whose models go on reading them.
    """
    score = settings["current_score"] and attribute_name(settings["current_score"])
    listed = settings["attributes"] if isinstance(settings["attributes"], list) else []
    entries = settings["protected_attributes"]
    rows: list[Row] = []
    for name in sorted(categories):
        is_listed = name in map(attribute_name, listed)
        ground = (
            None if name in approved else protected_as(name, categories[name], entries, is_listed)
        )
        role = "lender_term" if _is_term(name, settings["lender_terms"]) else "own"
        rows.append(
            {
                "attribute": name,
                "role": "protected" if ground else role,
                "protected_as": ground,
                "is_current_score": name == score,
            }
        )
    return rows


def _is_term(name: str, given: list[str] | None) -> bool:
    if given is None:
        return is_called(words_of(name), _TERMS.split(), _QUALIFIERS.split())
    return not {name, *_DERIVED_FROM.get(name, ())}.isdisjoint(map(attribute_name, given))
