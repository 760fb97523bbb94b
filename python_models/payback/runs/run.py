"""A run as the macro `describe_run` gives it, and what follows from its selection."""

import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from payback.warehouse import to_frame

ORIGIN = "stg_payback__origin"


@dataclass(frozen=True)
class Run:
    work_schema: str
    settings: dict[str, Any]
    selector: str | None
    is_trial: bool
    """With `--sample` or `--empty`."""
    has_backtests: bool
    can_publish: bool
    selection: list[str]
    nodes: dict[str, dict[str, Any]]
    """By name, each model of Payback's: its `parents`, its `tags` and whether it `is_ephemeral`."""

    @classmethod
    def from_json(cls, text: str) -> Self:
        return cls(**json.loads(text))

    @classmethod
    def beside(cls, this: Any, session: Any) -> Self:
        """For a Python model: the run as its first hook left it in the model's own schema."""
        name = str(this).replace(this.identifier, "int_payback__run")
        return cls.from_json(to_frame(session.sql(f"select * from {name}")).iloc[:, 0].item())

    @cached_property
    def models(self) -> list[str]:
        """What a full run builds."""
        return sorted(name for name, node in self.nodes.items() if not node["is_ephemeral"])

    @cached_property
    def selected(self) -> set[str]:
        return set(self.selection) & set(self.models)

    @property
    def is_refit(self) -> bool:
        return self.selector == "refit"

    def parents(self, name: str) -> set[str]:
        """An ephemeral model's own parents stand in for it."""
        found: set[str] = set()
        for parent in self.nodes[name]["parents"]:
            if parent in self.nodes:
                found |= self.parents(parent) if self.nodes[parent]["is_ephemeral"] else {parent}
        return found

    def tagged(self, tag: str) -> set[str]:
        return {name for name, node in self.nodes.items() if tag in node["tags"]}

    def left_behind(self) -> set[str]:
        """The models that this run reads without building them.

        Under a selector the reports read only what was built, and a fit that is left out is empty.
        """
        readers = self.selected - (self.tagged("payback_report") if self.selector else set())
        read = {parent for name in readers for parent in self.parents(name)} - self.selected
        return {name for name in read if not (self.selector and name.endswith("_fit"))}

    def is_whole(self) -> bool:
        """Whether its marts are all of one book. What a refit reuses is checked at its start."""
        return not self.is_trial and (self.is_refit or not self.left_behind())
