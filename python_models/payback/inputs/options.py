"""`payback_columns`, `payback_formats` and `payback_codes`: what the analyst says of the files."""

import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any
from zoneinfo import available_timezones

from payback.inputs.contract import INPUTS, MEANINGS, MONTHLY
from payback.inputs.names import attribute_name

_CHOICES = {"decimal_mark": (".", ","), "date_order": ("dmy", "mdy", "ymd")}
_UNITS = ("percent", "fraction", "bps", "thousands", "millions", "cents", "years", "negative")
_OPTIONS = (*_CHOICES, "encoding", "sheet", "first_month", "time_zone")


@dataclass(frozen=True)
class Options:
    """The settings as they bear on one input. Wrong entries count as not given."""

    input: str
    columns: Mapping[str, Any]
    formats: Mapping[str, Any]
    codes: Mapping[str, Any]

    @property
    def headers(self) -> dict[str, str | None]:
        """The lender's header for a column or attribute; None says that the input lacks it."""
        given = _section(self.columns, self.input)
        return {name: None if given[name] is None else str(given[name]) for name in given}

    @property
    def positions(self) -> dict[str, int]:
        """The columns that are given as whole numbers, which count from 1."""
        given = _section(self.columns, self.input)
        return {name: at for name, at in given.items() if type(at) is int and at > 0}

    @property
    def monthly(self) -> dict[str, str]:
        """The headers, such as `BAL{n}`, of a tape that has a column for each month."""
        given = self.headers if self.input == "tape" else {}
        return {name: text for name in MONTHLY if "{n}" in (text := given.get(name) or "")}

    def meanings(self, column: str) -> dict[str, str | None]:
        """What each of a column's codes stands for. None is an empty cell."""
        return {
            str(code): None if meaning is None else str(meaning)
            for name in self.codes
            if attribute_name(name) == column
            for code, meaning in _section(self.codes, name).items()
        }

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


def wrong_options(
    columns: Mapping[str, Any], formats: Mapping[str, Any], codes: Mapping[str, Any]
) -> dict[str, list[str]]:
    """A sentence for each wrong entry, by setting."""
    found = {
        "payback_columns": list(_wrong_columns(columns)),
        "payback_formats": list(_wrong_formats(formats)),
        "payback_codes": list(_wrong_codes(codes)),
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
                if column not in known and not INPUTS[name].has_attributes:
                    yield f"'{column}' is not a column of {name}; use {', '.join(known)}"
                elif isinstance(header, bool | list | Mapping):
                    yield f"{name}.{column} must be one header, in quotes"
                elif "{n}" in str(header) and (name != "tape" or column not in MONTHLY):
                    yield f"{name}.{column} cannot have {{n}}; a tape's {', '.join(MONTHLY)} can"
                elif "{n}" in str(header) and "{n}" not in str(headers.get("balance")):
                    yield f"tape.{column} has {{n}}, so tape.balance must have it too"


def _wrong_codes(codes: Mapping[str, Any]) -> Iterator[str]:
    for column, meanings in codes.items():
        if not isinstance(meanings, Mapping):
            yield f"{column} must be a mapping of your codes to what they mean"
            continue
        for code, meaning in meanings.items():
            if isinstance(meaning, list | Mapping):
                yield f"{column}.{code} must be one value"
            elif (column, meaning) == ("status", None):
                continue
            elif column in MEANINGS and meaning not in MEANINGS[column]:
                yield f"{column}.{code} is '{meaning}'; use {', '.join(MEANINGS[column])}"


def _wrong_formats(formats: Mapping[str, Any], path: tuple[str, ...] = ()) -> Iterator[str]:
    options = _OPTIONS if len(path) < 2 else (*_CHOICES, "unit", "time_zone")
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
    if option == "unit":
        return None if value in _UNITS else f"one of {', '.join(_UNITS)}"
    if option == "first_month":
        is_month = re.fullmatch(r"(19|2[01])\d\d-(0[1-9]|1[0-2])(-\d\d)?", str(value))
        return None if is_month else "a month, such as 2019-08"
    if option == "time_zone":
        return None if str(value) in available_timezones() else "a zone, such as Europe/Madrid"
    if option == "encoding":
        try:
            io.TextIOWrapper(io.BytesIO(), encoding=str(value))
        except LookupError:
            return "the name of an encoding, such as cp1250"
    return None if isinstance(value, str | int) else "a name"


def _section(setting: Mapping[str, Any], name: str) -> Mapping[str, Any]:
    section = setting.get(name)
    return section if isinstance(section, Mapping) else {}
