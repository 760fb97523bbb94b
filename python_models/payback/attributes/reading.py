"""SQL that reads one cell of an application as `payback.inputs` does, for exported queries.

It runs on DuckDB and on PostgreSQL, and depends on no locale: PostgreSQL's `lower` may know only
ASCII, and the two engines' patterns share no escape for other characters.
"""

import re
import unicodedata
from collections.abc import Collection, Mapping
from functools import cache

from payback.inputs.categories import ANSWERS, FALSE, TRUE, folded, reader
from payback.inputs.numbers import number_pattern
from payback.inputs.options import Options
from payback.inputs.sql import BLANKS, WORDY_BLANKS
from payback.inputs.vocabularies import VOCABULARIES

_INVISIBLE = "[\u00ad\u200b-\u200f\ufeff]"
_SPACES = "[\t-\r\x1c- \x85\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+"
_KEPT_AS_TEXT = """^="(.*)"$|^'([-+]?[0-9][-0-9.,/]*)$"""
_CURRENCY = (
    "(?:US|CA|AU|NZ|HK|NT|MX|[ACRS])?[$¢-¥৳฿₠-₿\uff04￥]|[A-Z]{3} | [A-Z]{3}|kr[.]?|Rs[.]?|Rp|zł|Kč"
)
_MONTHS = "(?i) ?(?:months?|mths?|mos?|days?)$"
_NO_NUMBER = (*BLANKS, *WORDY_BLANKS, "inf", "-inf", "+inf", "infinity", "-infinity", "∞", "-∞")
_DIGITS = "0123456789.,-%"
_ODD_DIGITS = "".join(chr(ord(each) + 0xFEE0) for each in _DIGITS) + "\u2212\u2013\u2014"


def read_number(name: str, options: Options, usual_mark: str) -> str:
    """A text that reads both ways, such as 1.234, takes the usual decimal mark. One that is no
    number makes the query fail, as it stops a run."""
    if name == "months_between_payments":
        words = VOCABULARIES["frequency"].spellings()
        months = _translated(name, _recoded(name, options), words, (*BLANKS, "na"))
        return f"cast({months} as double precision)"
    given = options.format("decimal_mark", name)
    mark = given or usual_mark
    text = _recoded(name, options)
    if name in ("term_months", "grace_months", "interest_only_months"):
        text = _replaced(text, _MONTHS, "")
    text = f"translate({text}, {_text(_ODD_DIGITS)}, '{_DIGITS}---')"
    cases = [f"when coalesce(lower(cell), '') in ({_texts(_NO_NUMBER)}) then null"]
    if mark == ",":
        is_typed = f"cast(pg_typeof({_column(name)}) as text) !~ '^(.*char.*|text)$'"
        cases.append(f"when {is_typed} then cell")
    sign = "case when cell ~ '^([-(].*|.*-)$' then '-' else '' end"
    shift = "case when cell ~ '^.*%.*$' then 'e-2' else '' end"
    for each in mark if given else sorted(".,", key=mark.__ne__):
        pattern = number_pattern(each).replace(r"\x{2019}", "\u2019")
        marks = _text(each + ".,".replace(each, "") + " '\u2019")
        digits = f"translate({_replaced('cell', '^[-+( ]+|[-+) %]+$', '')}, {marks}, '.')"
        cases.append(
            f"when cell ~ {_text(f'^(?:{pattern})$')}\n  then {sign} || {digits} || {shift}"
        )
    cases.append(f"else {_text(f'{name} is not a number: ')} || cell")
    value = f"cast({_case(cases)} as double precision)"
    return _let(value, cell=f"trim({_replaced(text, _CURRENCY, ' ')})")


def read_rate(number: str, scale: float, usual_rate: float) -> str:
    """In a book that writes 14 for 14%, a rate is in whichever unit brings it nearer the usual."""
    is_scaled = f"written {'>' if scale < 1 else '<'} {usual_rate / scale**0.5:.6g}"
    rate = f"case when {is_scaled} then round(written * {scale:g} * 1e12) / 1e12 else written end"
    return _let(rate, written=number)


def read_category(name: str, options: Options, known: Collection[str]) -> str:
    """The known category that the cell means, or null for an empty one."""
    meanings: dict[str, str | None] = {each: each for each in known}
    if name in ("product", "repayment") and set(known) <= set(VOCABULARIES[name].words):
        meanings = dict(VOCABULARIES[name].spellings())
    if reader(meanings)("na") is None:
        meanings["na"] = None
    return _translated(name, _recoded(name, options), meanings, BLANKS)


def _recoded(name: str, options: Options) -> str:
    """The cell without stray spaces, and with what `payback_codes` says that it stands for."""
    text = _replaced(f"cast({_column(name)} as text)", _INVISIBLE, "")
    text = _replaced(f"trim({_replaced(text, _SPACES, ' ')})", _KEPT_AS_TEXT, r"\1\2")
    codes = options.meanings(name)
    return _translated(name, text, codes) if codes else text


def _translated(
    name: str, text: str, meanings: Mapping[str, str | None], blanks: Collection[str] = ()
) -> str:
    """The meaning of the key that `reader` takes the text for, or else the text."""
    read = reader([each for each in meanings if each != "na" or meanings[each]])

    def meaning(spelling: str) -> str | None:
        """With a space after it a spelling is no key, and so is read by the rules."""
        found = read(f"{spelling} ")
        key = "na" if found is None else found
        return _text(meanings[key]) if key in meanings else None

    plain = {" ".join(_plain(each).split()) for each in meanings}
    spellings = {each: meaning(each) for each in sorted({*plain, *TRUE, *FALSE, *ANSWERS})}
    spellings = {each: found for each, found in spellings.items() if found}
    # A spreadsheet leaves 007 as 7 or 7.0, and no key has so many zeros.
    numbers = {_without_zeros(each) for each in spellings} | {"0", "1"}
    codes = {each: meaning("0" * 99 + each) for each in sorted(numbers) if each.isdigit()}

    cases = [f"when lower(cell) in ({_texts(blanks)}) then null"] if blanks else []
    # Only these are told from another key by their case or spacing.
    edge = f"(?:{_SPACES}|[\u200b\ufeff])+"
    written = _replaced(f"cast({_column(name)} as text)", f"^{edge}|{edge}$", "")
    cases += [
        f"when {written} = {_text(each)} then {_text(meanings[each])}"
        for each in sorted(meanings)
        if meaning(each) != _text(meanings[each])
    ]
    cases += [f"when plain = {_text(each)} then {found}" for each, found in spellings.items()]
    cases += [
        f"when plain ~ '^0*{each}([.,]0)?$' then {found}" for each, found in codes.items() if found
    ]
    folding = _folded("cell", [*spellings, "0123456789.,"])
    return _let(_case([*cases, "else cell"]), cell=text, plain=folding)


def _without_zeros(code: str) -> str:
    return re.sub(r"^0*([0-9]+?)(?:[.,]0)?$", r"\1", code)


def _folded(text: str, spellings: Collection[str]) -> str:
    """Lower case and plain letters, as far as those can lead to one of the spellings."""
    whole = "\n".join(spellings)
    letters = {*whole, *unicodedata.normalize("NFD", whole)}
    single = {old: new for old, new in _foldings().items() if new in letters}
    text = f"translate({text},\n  {_text(''.join(single))},\n  {_text(''.join(single.values()))})"
    longer = {old: new for old, new in _foldings().items() if len(new) > 1 and new in whole}
    # An accent may be stored after its letter.
    accented = {
        parts: letter
        for letter in sorted(letters)
        if unicodedata.combining((parts := unicodedata.normalize("NFD", letter))[-1])
        and parts != letter
    }
    for old, new in sorted((longer | accented).items(), key=lambda pair: -len(pair[0])):
        text = f"replace({text}, {_text(old)}, {_text(new)})"
    return text


@cache
def _foldings() -> dict[str, str]:
    """What becomes of each letter that folding changes, in Unicode's basic plane."""
    found = ((chr(point), _plain(chr(point))) for point in range(0x10000))
    return {old: new for old, new in found if old != new and old.isprintable() and folded(old)}


def _plain(text: str) -> str:
    return re.sub(_INVISIBLE, "", unicodedata.normalize("NFKC", text)).casefold()


def _let(body: str, **values: str) -> str:
    """Each value may name the earlier ones. `offset 0` keeps PostgreSQL from working it out again
    wherever it is named."""
    source = ""
    for name, value in values.items():
        columns = f"*, {value}" if source else value
        source = f"\nfrom (select {columns} as {name}{source} offset 0) as {name}s"
    return f"(select {body}{source})"


def _case(cases: list[str]) -> str:
    return "\n  ".join(["case", *cases]) + "\nend"


def _replaced(text: str, pattern: str, by: str) -> str:
    return f"regexp_replace({text}, {_text(pattern)}, {_text(by)}, 'g')"


def _column(name: str) -> str:
    return 'applicants."' + name.replace('"', '""') + '"'


def _texts(values: Collection[str]) -> str:
    return ", ".join(map(_text, values))


def _text(value: str | None) -> str:
    """What cannot be seen is spelt out, so that no editor or pipe can change it."""
    if value is None:
        return "null"
    inner = "".join(
        each if each.isprintable() else f"' || chr({ord(each)}) || '"
        for each in value.replace("'", "''")
    )
    return f"'{inner}'" if value.isprintable() else f"('{inner}')"
