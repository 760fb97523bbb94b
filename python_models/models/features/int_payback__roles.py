"""Which attributes are protected, which are the lender's own terms, and which is today's score."""

from typing import Any

from payback.attributes.roles import assign_roles
from payback.frozen.thaw import frozen_kinds, settings_in_force
from payback.store import to_engine
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    attributes = dbt.ref("int_payback__attributes")
    settings = dbt.ref("stg_payback__settings")
    frozen = dbt.ref("stg_payback__frozen")
    thawed = to_frame(frozen.select("fit", "artifact", "payload"))
    names = {
        *to_frame(attributes.select("attribute").distinct())["attribute"],
        *frozen_kinds(thawed),
    }
    roles = assign_roles(names, settings_in_force(to_frame(settings), thawed))
    return to_engine(roles, session)
