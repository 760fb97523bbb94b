"""Which spellings are one category. Training decides that, and later files follow it."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping

# Excel writes booleans in its own language.
TRUE = ("true", "verdadero", "verdadeiro", "vrai", "wahr", "vero", "waar")
FALSE = ("false", "falso", "faux", "falsch", "onwaar")
_BOOLEANS = dict.fromkeys(TRUE, "true") | dict.fromkeys(FALSE, "false")
ANSWERS = {
    word: answer
    for answer, words in {"true": "true t yes y 1", "false": "false f no n 0"}.items()
    for word in words.split()
}


def folded(text: str) -> str:
    """What is left of a category without its case, its spacing and invisible characters."""
    letters = re.sub("[\u00ad\u200b-\u200f\ufeff]", "", unicodedata.normalize("NFKC", text))
    plain = " ".join(letters.casefold().split())
    return _BOOLEANS.get(plain, plain)


def commonest_spellings(copies: Mapping[str, int]) -> dict[str, str]:
    """For each spelling, the one that its category is most often given."""
    chosen: dict[str, str] = {}
    for text in sorted(copies, key=lambda each: (-copies[each], each)):
        chosen.setdefault(folded(text), text)
    return {text: chosen[folded(text)] for text in copies}


def reader(known: Iterable[str]) -> Callable[[str], str | None]:
    """Gives the known category that a text means, from that text alone. An unknown one stays as it
    is, except that `NA` is then missing."""
    exact = set(known)
    keys: list[Callable[[str], str | None]] = [folded, _code]
    if all(_answer(each) for each in exact):
        keys.append(_answer)
    meanings: list[dict[str | None, set[str]]] = [defaultdict(set) for _ in keys]
    for key, meaning in zip(keys, meanings, strict=True):
        for each in exact:
            meaning[key(each)].add(each)

    def read(text: str) -> str | None:
        if text in exact:
            return text
        for key, meaning in zip(keys, meanings, strict=True):
            found = meaning.get(key(text), set()) if key(text) else set()
            if len(set(map(folded, found))) == 1:
                return min(found)
        return None if folded(text) == "na" else text

    return read


def _code(text: str) -> str | None:
    """A code as a spreadsheet leaves it: 007 and 7.0 are both 7."""
    digits = re.fullmatch(r"0*([0-9]+?)(?:[.,]0)?", folded(text))
    return digits[1] if digits else None


def _answer(text: str) -> str | None:
    return ANSWERS.get(_code(text) or folded(text))
