"""Loads an input whose attributes must be read as the accounts' were, or a frozen file's."""

from typing import Any

from payback.frozen.thaw import frozen_categories, frozen_decimal_marks, frozen_kinds
from payback.inputs.load import read_input
from payback.inputs.relations import decimal_marks, vocabulary
from payback.warehouse import to_frame


def read_after_accounts(
    name: str, settings: Any, sources: Any, accounts: Any, frozen: Any, session: Any
) -> Any:
    kinds, categories = vocabulary(accounts)
    thawed = to_frame(frozen.select("fit", "artifact", "payload"))
    return read_input(
        name,
        to_frame(settings),
        sources,
        session,
        attribute_kinds=kinds | frozen_kinds(thawed),
        categories=categories | frozen_categories(thawed),
        decimal_marks=decimal_marks(accounts) | frozen_decimal_marks(thawed),
    )
