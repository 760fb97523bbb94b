"""Date columns. The order of day, month and year is decided from all of a column's values."""

import re
from collections.abc import Collection
from datetime import date, timedelta

from payback.inputs.date_text import ORDERS, Readings, read_date, read_quarter
from payback.inputs.options import Options
from payback.inputs.problems import Problems
from payback.inputs.sql import is_blank, literal, matches, replaced, trimmed
from payback.inputs.table import Cells, Table, number_as_text

_TIME = (
    r"(?i)(?:[T:]|,?\s+)[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:[.,][0-9]+)?)?"
    r"\s*(?:[ap]\.?\s?m\.?)?\s*(?:Z|UTC|GMT|[-+][0-9:]{2,5})?$"
)
_DATE_NAME = re.compile(r"(^|_)(date|dt|dob|born|fecha)(_|$)|_(on|at)$")
_ISO_DAY = "[0-9]{4}-[0-9]{2}-[0-9]{2}"
_TYPED_DAY = "[0-9]{1,2}[-./][0-9]{1,2}[-./]"
_UTC = r" ?(?:Z|UTC|GMT|\+00(?::?00)?)"
_ORDER_NAMES = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


class Dates:
    """Converts the date columns of one input."""

    def __init__(
        self, table: Table, options: Options, problems: Problems, takes_quarters: bool = False
    ) -> None:
        self._table, self._options, self._problems = table, options, problems
        self._takes_quarters = takes_quarters

    def holds_dates(self, cells: Cells) -> bool:
        """Whether an attribute's values are all dates, in whichever order."""
        if cells.stored_as == "date":
            return True
        # 20240131 and Excel's 45322 are numbers too, so there the column's name decides.
        is_named = bool(_DATE_NAME.search(cells.name))
        if cells.stored_as == "number" and not is_named:
            return False
        text = f"cast({cells.sql} as varchar)"
        could_be = (
            "[0-9]" if is_named else "[0-9].*[^0-9.,].*[0-9]|[A-Za-z]{3}.*[0-9]|[0-9][.].*[.]"
        )
        is_other = f"not regexp_matches({text}, '{could_be}') and not {is_blank(text)}"
        if self._table.count(cells, is_other):
            return False
        texts = self._table.distinct(cells, self._day_text(cells))
        return bool(texts) and all(read_date(each, in_full=not is_named) for each in texts)

    def as_text(self, cells: Cells) -> str:
        """A date attribute: ISO where its order is known, else as written. No result uses it."""
        if cells.stored_as == "date":
            return f"cast(cast({cells.sql} as date) as varchar)"
        readings = self._readings(cells)
        orders = self._possible_orders(cells, readings)
        if len(orders) != 1:
            return self._day_text(cells)
        days = {text: each.get(orders[0]) for text, each in readings.items()}
        return self._table.look_up(f"cast({cells.sql} as varchar)", days, "varchar")

    def convert(self, cells: Cells, kind: str) -> str | None:
        """SQL for the dates, or None once the reason why there is none is reported."""
        advice = "Write a date between 1901 and 2199, such as 2024-01-31."
        if cells.stored_as == "date":
            value = f"if(year({cells.sql}) between 1901 and 2199, cast({cells.sql} as date), null)"
            self._table.report_values(cells, f"{value} is null", "error", "not_a_date", advice)
            return value
        readings = self._readings(cells)
        order = self._order(cells, kind, readings)
        if order is None:
            return None
        days = {text: each.get(order) for text, each in readings.items()}
        value = self._table.look_up(f"cast({cells.sql} as varchar)", days, "date")
        if None in days.values():
            if any(each and order not in each for each in readings.values()):
                advice += f" The column is read {_ORDER_NAMES[order]}; payback_formats sets that."
            is_wrong = f"{value} is null and {self._day_text(cells)} is not null"
            self._table.report(cells, is_wrong, "error", "not_a_date", advice)
        self._check_borrowing(cells, readings, order)
        self._check_time_zone(cells, value)
        self._check_swaps(cells, days)
        return value

    def _readings(self, cells: Cells) -> dict[str, Readings]:
        """The readings of each distinct cell that is not blank."""
        pair = f"[cast({cells.sql} as varchar), {self._day_text(cells)}]"
        pairs = [each for each in self._table.distinct(cells, pair) if each[1] is not None]
        days = {each[1] for each in pairs}
        width = 6 if _have_lost_a_zero(days) else 0
        by_day = {day: read_date(day.zfill(width)) for day in days}
        if self._takes_quarters:
            by_day = {day: read_quarter(day) or own for day, own in by_day.items()}
        return {each[0]: by_day[each[1]] for each in pairs}

    def _possible_orders(self, cells: Cells, readings: dict[str, Readings]) -> list[str]:
        """The orders that read the most values, less any that reads them just as another does."""
        if given := self._options.format("date_order", cells.name):
            return [given]
        days = {order: [each.get(order) for each in readings.values()] for order in ORDERS}
        fewest_failures = min(each.count(None) for each in days.values())
        orders = [order for order in ORDERS if days[order].count(None) == fewest_failures]
        orders = [o for at, o in enumerate(orders) if all(days[o] != days[p] for p in orders[:at])]
        # 31/01/24 could be 24 January 2031, but a book holds no dates from the future.
        soon = date.today() + timedelta(days=366)
        return [o for o in orders if all(day <= soon for day in days[o] if day)] or orders

    def _order(self, cells: Cells, kind: str, readings: dict[str, Readings]) -> str | None:
        orders = self._possible_orders(cells, readings)
        # A column that mixes orders is not in doubt but wrong, and its odd cells are reported.
        is_mixed = any(each and orders[0] not in each for each in readings.values())
        if len(orders) == 1 or is_mixed:
            return orders[0]
        text = next(t for t, each in readings.items() if len({each.get(o) for o in orders}) > 1)
        is_example = f"cast({cells.sql} as varchar) = {literal(text)}"
        remedy = self._options.remedy("date_order", cells.name)
        monthly = [
            order
            for order in orders
            if _is_monthly({each[order] for each in readings.values() if order in each}, kind)
        ]
        chosen = monthly[0] if len(monthly) == 1 else None
        found = self._table.find(cells, is_example)
        example = found.example if found else text
        if chosen:
            advice = f"Read {_ORDER_NAMES[chosen]}, the only order that gives whole months. "
            # Statements cannot all fall in one January, but accounts can all open then.
            self._problems.add(
                "note" if kind == "month" else "warning",
                "assumed_date_order",
                example,
                advice + remedy,
                column=cells.name,
            )
        else:
            ways = " or ".join(_ORDER_NAMES[order] for order in orders)
            advice = f"The dates could be {ways}. {remedy}"
            self._problems.add("error", "ambiguous_date", example, advice, column=cells.name)
        return chosen

    def _check_borrowing(self, cells: Cells, readings: dict[str, Readings], order: str) -> None:
        if len(self._table.parts) == 1 or self._options.format("date_order", cells.name):
            return
        rival = {"dmy": "mdy", "mdy": "dmy"}.get(order, order)
        own = {text: each for text, each in readings.items() if order in each}
        proof = [text for text, each in own.items() if rival not in each]
        doubts = [text for text, each in own.items() if each.get(rival, each[order]) != each[order]]
        if proof and doubts:
            is_proof, is_doubtful = (
                f"cast({cells.sql} as varchar) in ({', '.join(map(literal, texts))})"
                for texts in (proof, doubts)
            )
            proving = self._table.parts_with(cells, is_proof)
            remedy = self._options.remedy("date_order", cells.name)
            self._table.check_borrowing(cells, is_doubtful, proving, "ambiguous_date", remedy)

    def _check_swaps(self, cells: Cells, days: dict[str, date | None]) -> None:
        """An American Excel makes 2 January of 01/02/2024, and leaves 13/02/2024 as text."""
        stored, typed = (
            {day.day for text, day in days.items() if day and re.match(form, text)}
            for form in (_ISO_DAY, _TYPED_DAY)
        )
        if stored and typed and max(stored) <= 12 < min(typed):
            is_stored, is_typed = (
                f"regexp_matches({cells.sql}, '^{form}')" for form in (_ISO_DAY, _TYPED_DAY)
            )
            advice = "A spreadsheet may have swapped day and month here. Export the dates again."
            for part in self._table.parts_with(cells, is_typed):
                condition = f"part = {part} and {is_stored}"
                self._table.report(cells, condition, "error", "dates_look_swapped", advice)

    def _check_time_zone(self, cells: Cells, value: str) -> None:
        """In UTC, midnight on the 1st east of Greenwich is in the month before, and the evening of
        the last day west of it is in the month after. Midnight in the west keeps its date."""
        text = f"cast({cells.sql} as varchar)"

        def is_at(clock: str) -> str:
            return matches(text, rf".*[T ](?:{clock})(?:\.[0-9]+)?{_UTC}")

        is_open = f"{is_at('[0-9:]+')} and {self._local_day(cells)} is null"
        if not self._table.count(cells, is_open):
            return
        is_round, ends_day = (
            is_at("..:(?:00|15|30|45)(?::00)?"),
            is_at("..:(?:14|29|44|59)(?::..)?"),
        )
        if cells.name != "month" and self._table.count(
            cells, f"{is_open} and not ({is_round} or {ends_day})"
        ):
            # These are true moments, for which UTC is as good a calendar as any.
            return
        is_late = f"{is_at('[12].:.*')} and {is_round} and {value} = last_day({value})"
        is_early = f"{is_at('(?:0.|1[01]):.*')} and not {is_round} and day({value}) = 1"
        advice = (
            "The time is in UTC, and may be in another month where you are. Export dates, or set "
            "your zone, as in payback_formats: {time_zone: Europe/Madrid}, or UTC."
        )
        condition = f"{is_open} and ({is_late} or {is_early})"
        self._table.report(cells, condition, "error", "month_depends_on_time_zone", advice)

    def _local_day(self, cells: Cells) -> str:
        """SQL for the day on which a time in UTC falls in the zone that is given, or null."""
        zone = self._options.format("time_zone", cells.name)
        if not zone or cells.stored_as != "text":
            return "null"
        clock = (
            f"try_cast(regexp_extract({trimmed(cells.sql)}, '^(.*[0-9]){_UTC}$', 1) as timestamp)"
        )
        return f"strftime(timezone({literal(zone)}, timezone('UTC', {clock})), '%Y-%m-%d')"

    def _day_text(self, cells: Cells) -> str:
        """The cell without its time of day; null if it is blank."""
        text = number_as_text(cells.sql) if cells.stored_as == "number" else cells.sql
        day = f"coalesce({self._local_day(cells)}, {replaced(trimmed(text), _TIME)})"
        return f"case when not {is_blank(text)} then {day} end"


def _have_lost_a_zero(texts: Collection[str]) -> bool:
    """Whether these are months such as 022017 that were stored as numbers. Excel's day numbers
    look the same, but those of one book begin with one digit."""
    are_months = all(re.fullmatch(r"(0?[1-9]|1[0-2])(19[89]|20[0-4])[0-9]", each) for each in texts)
    return are_months and len({each[0] for each in texts} | {"4"}) > 1


def _is_monthly(days: Collection[date], kind: str) -> bool:
    """Whether the dates are the first or last days of enough months to rule out chance.

    01/02/2024, 01/03/2024 and so on, read month first, would all fall in early January. Monthly
    statements cannot do that. Opening dates can, but not year after year.
    """
    months = {(day.year, day.month) for day in days}
    is_enough = len(months) >= 3 and (
        kind == "month" or (len(months) >= 6 and len({year for year, _ in months}) > 1)
    )
    return is_enough and all(1 in (day.day, (day + timedelta(days=1)).day) for day in days)
