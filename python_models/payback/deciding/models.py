"""The project's own SQL models, rendered as dbt would render them for DuckDB, without dbt."""

import re
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

from jinja2 import Environment, Template

from payback.paths import dbt_package

_JINJA = Environment(extensions=["jinja2.ext.do"])
_MACRO = re.compile(r"\{%-? *macro +(\w+)\(.*?endmacro *-?%\}", re.DOTALL)
_NAME = re.compile(r"\b(?:stg_|int_)?payback__\w+")


class Model(NamedTuple):
    sql: str
    parents: tuple[str, ...]
    """The models that it reads, each under its own name."""

    @classmethod
    def of(cls, text: str) -> "Model":
        sql = re.sub(r"(?m)^\s*--.*$", "", text)
        return cls(sql, tuple(dict.fromkeys(_NAME.findall(sql))))


class _Returned(Exception):
    """How dbt's `return` leaves a macro."""


class Project:
    """`settings` are vars without their prefix. They reach SQL only through `read_setting`, which
    lets none but the allowed numbers and choices pass, and they are never rendered."""

    def __init__(self, settings: Mapping[str, Any]) -> None:
        self._macros: dict[str, Callable[..., Any]] = {"given_setting": settings.get}
        self._context = {
            "payback": self,
            "return": _return,
            "ref": str,
            "config": lambda **_: "",
            "execute": False,
            "adapter": SimpleNamespace(dispatch=self._dispatch),
            "dbt": SimpleNamespace(type_string=lambda: "text"),
            "modules": SimpleNamespace(re=re),
            "target": SimpleNamespace(type="duckdb"),
            "model": SimpleNamespace(name=""),
            "project_name": None,
            "invocation_args_dict": {},
        }

    def model(self, name: str) -> Model:
        return Model.of(
            _template(_models()[name].read_text(encoding="utf-8")).render(self._context)
        )

    def _dispatch(self, name: str, _package: str) -> Callable[..., Any]:
        return getattr(self, f"prepared__{name}", None) or self.__getattr__(f"default__{name}")

    def __getattr__(self, name: str) -> Callable[..., Any]:
        """A macro, as `payback.<name>` gives it to a model."""
        if name not in self._macros:
            if name not in _macro_texts():
                raise AttributeError(name)
            macro = getattr(_template(_macro_texts()[name]).make_module(self._context), name)

            def call(*arguments: Any, **named: Any) -> Any:
                try:
                    return macro(*arguments, **named)
                except _Returned as returned:
                    return returned.args[0]

            self._macros[name] = call
        return self._macros[name]


def _return(value: Any) -> None:
    raise _Returned(value)


@cache
def _template(text: str) -> Template:
    return _JINJA.from_string(text)


@cache
def _models() -> dict[str, Path]:
    return {path.stem: path for path in (dbt_package() / "models").rglob("*.sql")}


@cache
def _macro_texts() -> dict[str, str]:
    files = (path.read_text(encoding="utf-8") for path in (dbt_package() / "macros").rglob("*.sql"))
    return {found[1]: found[0] for text in files for found in _MACRO.finditer(text)}
