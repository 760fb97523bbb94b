"""`payback_columns` and `payback_formats`: what the analyst says about the files."""

import io
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from payback.inputs.contract import INPUTS
from payback.inputs.names import attribute_name

_CHOICES = {"decimal_mark": (".", ","), "date_order": ("dmy", "mdy", "ymd")}
_OPTIONS = (*_CHOICES, "encoding", "sheet")


@dataclass(frozen=True)
class Options:
    """The two settings as they bear on one input. Wrong entries count as not given."""

    input: str
    columns: Mapping[str, Any]
    formats: Mapping[str, Any]

    @property
    def headers(self) -> dict[str, str | None]:
        """The lender's header for a contract column; None says that the input lacks it."""
        given = _section(self.columns, self.input)
        return {name: None if given[name] is None else str(given[name]) for name in given}

    @property
    def formatted_columns(self) -> list[str]:
        return [name for name in _section(self.formats, self.input) if self._is_column(name)]

    def format(self, option: str, column: str | None = None) -> str | None:
        """The option as set for the column, else for the input, else for the book."""
        of_input = _section(self.formats, self.input)
        of_column = [
            of_input[name] for name in self.formatted_columns if attribute_name(name) == column
        ]
        for scope in (*of_column, of_input, self.formats):
            if option in scope and _fault(option, scope[option]) is None:
                return str(scope[option])
        return None

    def remedy(self, option: str, column: str) -> str:
        """How to set an option for one column, for use in a message."""
        choices = [f"'{each}'" if len(each) == 1 else each for each in _CHOICES[option]]
        name = column if column.isidentifier() else "'" + column.replace("'", "''") + "'"
        setting = f"{{{self.input}: {{{name}: {{{option}: {choices[0]}}}}}}}"
        return (
            f"Set payback_formats: {{{option}: {choices[0]}}} (or {' or '.join(choices[1:])}) "
            f"for the whole book, or {setting} for this column."
        )

    def _is_column(self, name: str) -> bool:
        return isinstance(self.formats[self.input][name], Mapping)


def wrong_options(columns: Mapping[str, Any], formats: Mapping[str, Any]) -> dict[str, list[str]]:
    """A sentence for each wrong entry, by setting."""
    found = {
        "payback_columns": list(_wrong_columns(columns)),
        "payback_formats": list(_wrong_formats(formats)),
    }
    return {setting: faults for setting, faults in found.items() if faults}


def _wrong_columns(columns: Mapping[str, Any]) -> Iterator[str]:
    for name, headers in columns.items():
        if name not in INPUTS:
            yield f"'{name}' is not an input; use {', '.join(INPUTS)}"
        elif not isinstance(headers, Mapping):
            yield f"{name} must be a mapping of Payback's names to yours"
        else:
            known = [column.name for column in INPUTS[name].headed_columns]
            for column, header in headers.items():
                if column not in known:
                    yield f"'{column}' is not a column of {name}; use {', '.join(known)}"
                elif isinstance(header, bool | list | Mapping):
                    yield f"{name}.{column} must be one header, in quotes"


def _wrong_formats(formats: Mapping[str, Any], path: tuple[str, ...] = ()) -> Iterator[str]:
    options = _OPTIONS if len(path) < 2 else tuple(_CHOICES)
    for key, value in formats.items():
        where = ".".join((*path, key))
        if isinstance(value, Mapping) and (len(path) == 1 or (not path and key in INPUTS)):
            yield from _wrong_formats(value, (*path, key))
        elif key not in options:
            scopes = [f", or one of {', '.join(INPUTS)}", ", or a column", ""][len(path)]
            yield f"'{where}' is not known; use {', '.join(options)}{scopes}"
        elif allowed := _fault(key, value):
            yield f"{where} is '{value}'; it must be {allowed}"


def _fault(option: str, value: Any) -> str | None:
    """What the option allows, if the value is not that."""
    if option in _CHOICES:
        allowed = " or ".join(f"'{each}'" for each in _CHOICES[option])
        return None if value in _CHOICES[option] else allowed
    if option == "encoding":
        try:
            io.TextIOWrapper(io.BytesIO(), encoding=str(value))
        except LookupError:
            return "the name of an encoding, such as cp1250"
    return None if isinstance(value, str | int) else "a name"


def _section(setting: Mapping[str, Any], name: str) -> Mapping[str, Any]:
    section = setting.get(name)
    return section if isinstance(section, Mapping) else {}
