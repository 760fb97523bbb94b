"""Applies the units that headers and settings give."""

from payback.inputs.parts import Part
from payback.inputs.problems import Problems, shown
from payback.inputs.table import Cells, Table
from payback.inputs.units import PERCENT, Unit

_HIGHEST_USUAL_RATE = 5
_HIGHEST_ECONOMIC_RATE = 0.25
_GIVE_UNIT = "Give the column's unit in payback_formats, as percent or fraction."


def scaled(table: Table, cells: Cells, kind: str, value: str, problems: Problems) -> str:
    """SQL for `value` in Payback's unit, by what each part's header says."""
    cases = []
    for number, part in enumerate(table.parts):
        unit = part.units.get(cells.name)
        if unit is None or unit.scale == 1:
            continue
        example = f"{part.label}: {shown(unit.text)}"
        if not unit.fits and unit.is_given:
            advice = f"This is no unit of {cells.name}. Correct payback_formats."
            problems.add("error", "wrong_unit", example, advice, column=cells.name)
            continue
        if not unit.fits:
            advice = (
                f"{cells.name} is no rate. If this is another column, rename it, or set "
                f"payback_columns: {{{table.name}: {{{cells.name}: null}}}}."
            )
            problems.add("error", "wrong_unit", example, advice, column=cells.name)
            continue
        # A cell with a percent sign of its own has been divided already.
        is_bare = f"part = {number} and not contains(cast({cells.sql} as varchar), '%')"
        rows = f"{table.rows} and {is_bare} and {value} <> 0"
        largest, middle = table.ask(f"max(abs({value})), median(abs({value}))", rows)
        if not largest:
            continue
        if unit.scale == PERCENT and kind == "rate":
            # One mistyped application must not decide how the others are read.
            largest = middle if table.name in ("applications", "offers") else largest
            if cells.name == "annual_rate" and largest < 1 and not unit.is_given:
                advice = f"They are below 1, so 0.12 is read as 12%. If it is 0.12%: {_GIVE_UNIT}"
                problems.add("warning", "doubtful_unit", example, advice, column=cells.name)
                continue
            if doubt := _doubt(part, unit, largest, middle):
                problems.add("error", "doubtful_unit", example, doubt, column=cells.name)
                continue
        advice = f"Each number is multiplied by {float(unit.scale):,.10g}."
        problems.add("note", "unit_from_header", example, advice, column=cells.name)
        exact = f"cast({value} as decimal(28, 10))"
        cases.append(f"when {is_bare} then {exact} * {float(unit.scale):.4f}")
    return f"case {' '.join(cases)} else {value} end" if cases else value


def _doubt(part: Part, unit: Unit, largest: float, middle: float) -> str | None:
    """Why numbers that are said to be percentages may be fractions, if they may."""
    if part.hides_percentages and middle <= (1 if unit.is_given else _HIGHEST_USUAL_RATE):
        return (
            "Payback cannot see whether this workbook shows 0.5 as 0.5 or as 50%. Save it as xlsx."
        )
    if largest < _HIGHEST_ECONOMIC_RATE and not unit.is_given:
        return f"0.05 could be 5% or 0.05%. {_GIVE_UNIT}"
    return None


def lacks_unit(table: Table, cells: Cells) -> str:
    """SQL for a cell that has no unit of its own, of its header or of a setting."""
    bare = [f"part = {at}" for at, part in enumerate(table.parts) if cells.name not in part.units]
    return f"({' or '.join(bare) or 'false'}) and not contains(cast({cells.sql} as varchar), '%')"


def as_fraction(table: Table, cells: Cells, rate: str) -> str:
    """SQL for a rate from which interest may be derived. Bare numbers above 1 are percentages."""
    is_bare = lacks_unit(table, cells)
    rows = f"{table.rows} and {is_bare} and {rate} > 0"
    middles = f"(select part, median({rate}) as middle from {rows} group by 1)"
    parts = table.ask("list(part) filter (middle > 1)", middles)[0]
    if not parts:
        return rate
    is_percent = f"{is_bare} and part in ({', '.join(map(str, parts))})"
    setting = f"payback_formats: {{{table.name}: {{{cells.name}: {{unit: percent}}}}}}"
    advice = f"Most rates are above 1, so 4.5 is read as 4.5%. Set {setting}, or fraction for 450%."
    table.report(cells, f"{is_percent} and {rate} > 1", "warning", "doubtful_unit", advice)
    return f"case when {is_percent} then round({rate} / 100, 12) else {rate} end"
