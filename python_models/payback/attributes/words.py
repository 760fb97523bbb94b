"""The words of an attribute's name, however they were joined and accented."""

import re
import unicodedata
from collections.abc import Collection, Sequence

# A shorter qualifier would be found inside ordinary words, as `us` is in `usage`.
_SHORTEST_JOINED = 4


def words_of(text: str) -> list[str]:
    """`CODE_GENDER`, `codeGender` and `Code Génder` have the same two."""
    letters = "".join(
        each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each)
    )
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", letters).casefold())


def runs_of(words: Sequence[str]) -> set[str]:
    """Every stretch of neighbouring words, joined."""
    return {"".join(words[start:end]) for end in range(len(words) + 1) for start in range(end)}


def holds_name(name: str, other: str) -> bool:
    """Whether a stretch of the name's words spells the other, as in `home_postcode`."""
    return name == other or "".join(words_of(other)) in runs_of(words_of(name))


def is_called(words: Sequence[str], names: Collection[str], qualifiers: Collection[str]) -> bool:
    """Whether the words are one of `names`, with nothing but qualifiers and numbers around it."""
    if not names:
        return False
    joinable = "|".join(each for each in qualifiers if len(each) >= _SHORTEST_JOINED)
    core = re.compile(f"(?:{joinable})*(?:{'|'.join(names)})(?:{joinable})*")
    needed = [at for at, word in enumerate(words) if word not in qualifiers and not word.isdigit()]
    return any(
        core.fullmatch("".join(words[start:end]))
        for end in range(len(words) + 1)
        for start in range(end)
        if all(start <= at < end for at in needed)
    )
