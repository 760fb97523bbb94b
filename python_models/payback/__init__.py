"""The statistical library behind the Payback dbt project."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from payback.deciding import Decider, DeciderError

__all__ = ["Decider", "DeciderError"]


def __getattr__(name: str) -> Any:
    """Every Python model imports this package, and none of them needs a `Decider`."""
    if name not in __all__:
        raise AttributeError(f"module 'payback' has no attribute {name!r}")
    from payback import deciding

    return getattr(deciding, name)
