"""Applies the units that headers give, and stops an input that holds more than one currency."""

from itertools import combinations

from payback.inputs.contract import SHAPES
from payback.inputs.problems import Problems, Severity, shown
from payback.inputs.sql import is_blank, literal, trimmed
from payback.inputs.table import Cells, Table
from payback.inputs.units import CODES, CURRENCY_COLUMNS, PERCENT, can_be_one_currency

_SIGN = rf"(?:US|CA|AU|NZ|HK|NT|MX|[ACRS])?\p{{Sc}}|{CODES}|kr|Rs|Rp|zł|Kč"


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
        (largest,) = table.ask(f"max(abs({value}))", f"{table.rows} and {is_bare}")
        if not largest:
            continue
        severity: Severity = "note"
        advice = f"Each number is multiplied by {float(unit.scale):,.10g}."
        if unit.scale == PERCENT and kind == "rate" and largest < 1 and not unit.is_given:
            remedy = (
                "Write each with its percent sign, as text, or take the unit out of the header."
            )
            if cells.name == "annual_rate":
                advice = f"All are below 1, so 0.12 is read as 12%. If it is 0.12%: {remedy}"
                problems.add("warning", "doubtful_unit", example, advice, column=cells.name)
                continue
            if part.layout == "workbook":
                advice = f"A workbook shows 0.5 as 0.5 or as 50%, by its format. {remedy}"
                problems.add("error", "doubtful_unit", example, advice, column=cells.name)
                continue
            severity, advice = "warning", f"0.5 is read as 0.5%. If it is 50%: {remedy}"
        problem = "unit_from_header" if severity == "note" else "doubtful_unit"
        problems.add(severity, problem, example, advice, column=cells.name)
        exact = f"cast({value} as decimal(28, 10))"
        cases.append(f"when {is_bare} then {exact} * {float(unit.scale):.4f}")
    return f"case {' '.join(cases)} else {value} end" if cases else value


def as_fraction(table: Table, cells: Cells, rate: str) -> str:
    """SQL for a rate from which interest may be derived. Bare numbers above 1 are percentages."""
    bare = [str(at) for at, part in enumerate(table.parts) if cells.name not in part.units]
    is_bare = f"part in ({', '.join(bare)}) and not contains(cast({cells.sql} as varchar), '%')"
    rows = f"{table.rows} and {is_bare} and {rate} > 0"
    middles = f"(select part, median({rate}) as middle from {rows} group by 1)"
    parts = table.ask("list(part) filter (middle > 1)", middles)[0] if bare else None
    if not parts:
        return rate
    is_percent = f"{is_bare} and part in ({', '.join(map(str, parts))})"
    setting = f"payback_formats: {{{table.name}: {{{cells.name}: {{unit: percent}}}}}}"
    advice = f"Most rates are above 1, so 4.5 is read as 4.5%. Set {setting}, or fraction for 450%."
    table.report(cells, f"{is_percent} and {rate} > 1", "warning", "doubtful_unit", advice)
    return f"case when {is_percent} then round({rate} / 100, 12) else {rate} end"


def check_currencies(table: Table, amounts: list[Cells], problems: Problems) -> None:
    """Compare the signs in the amounts, in their headers and in a column of currencies."""
    seen: dict[str, tuple[str, str, int | None]] = {}

    def look(cells: Cells, sign: str) -> None:
        for each in table.distinct(cells, sign)[:20]:
            if each not in seen and (found := table.find(cells, f"{sign} = {literal(each)}")):
                seen[each] = cells.name, found.example, found.rows

    for cells in amounts:
        if cells.stored_as == "text":
            look(cells, f"nullif(regexp_extract({cells.sql}, {literal(_SIGN)}), '')")
        for part in table.parts:
            if (unit := part.units.get(cells.name)) and unit.currency:
                seen.setdefault(
                    unit.currency, (cells.name, f"{part.label}: {shown(unit.text)}", None)
                )
    clashes = [(a, b) for a, b in combinations(seen, 2) if not can_be_one_currency(a, b)]
    advice = "Convert the amounts to one currency."
    for first, second in clashes[:1]:
        (_, before, rows), (column, after, others) = seen[first], seen[second]
        fewer = min(rows, others) if rows and others else None
        example = f"{before} but {after}"
        problems.add("error", "mixed_currencies", example, advice, column=column, rows=fewer)
    for cells in (table.columns[name] for name in CURRENCY_COLUMNS if name in table.columns):
        text = f"cast({cells.sql} as varchar)"
        names = table.distinct(
            cells, f"case when not {is_blank(text)} then upper({trimmed(text)}) end"
        )
        if any(not can_be_one_currency(a, b) for a, b in combinations(names[:20], 2)):
            # An account's currency may be an attribute in a book that was converted.
            problems.add(
                "error" if table.name in ("statements", *SHAPES) else "warning",
                "mixed_currencies",
                f"the column holds {', '.join(map(shown, names[:5]))}",
                f"{advice} If they are in one, rename this column.",
                column=cells.name,
            )
