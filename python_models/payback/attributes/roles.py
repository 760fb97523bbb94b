"""What an attribute is to the lender, beside being something to score by."""

from collections.abc import Collection
from typing import Any

import pyarrow as pa

from payback.attributes.screening import is_named
from payback.inputs.names import attribute_name

# The rate, the term, the limit and the grade, under their usual names, and what follows from them.
USUAL_TERMS = (
    "annual_rate",
    "interest_rate",
    "int_rate",
    "apr",
    "term",
    "credit_limit",
    "share_of_limit",
    "grade",
    "subgrade",
    "instalment",
    "installment",
    "payment_to_income",
)
_DERIVED_FROM = {
    "instalment_share": ("annual_rate", "term_months"),
    "first_purchase_share_of_limit": ("credit_limit",),
}
_SCHEMA = pa.schema({"attribute": pa.string(), "role": pa.string(), "is_current_score": pa.bool_()})


def assign_roles(attributes: Collection[str], settings: dict[str, Any]) -> pa.Table:
    """Only an attribute whose role is `own` can be a reason."""
    given = settings["lender_terms"]
    terms = None if given is None else {attribute_name(name) for name in given}
    score = settings["current_score"] and attribute_name(settings["current_score"])
    listed = settings["attributes"] if isinstance(settings["attributes"], list) else []

    def role(name: str) -> str:
        if is_named(name, settings["protected_attributes"]):
            return "protected"
        if terms is None:
            is_term = name == "rate" or is_named(name, USUAL_TERMS)
        else:
            is_term = not terms.isdisjoint({name, *_DERIVED_FROM.get(name, ())})
        if is_term or name == score:
            return "lender_term"
        if is_named(name, ["age"]) and name not in map(attribute_name, listed):
            return "age"
        return "own"

    rows = [
        {"attribute": name, "role": role(name), "is_current_score": name == score}
        for name in sorted(attributes)
    ]
    return pa.Table.from_pylist(rows, _SCHEMA)
