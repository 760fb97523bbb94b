"""Pieces of DuckDB SQL. Users' text enters SQL only as a `literal` or an `identifier`."""

TRUE_NUMBER = "\x1f"
"""Begins a number that was stored as a number, so that its point is known to be a decimal point."""

SPACE = r"[\s\pZ\x00\x{200b}\x{feff}]"

_DASHES = ("-", "--", "\N{EN DASH}", "\N{EM DASH}")
# These never name a category. `NA` and `None` may, so they count only where words cannot occur.
BLANKS = (
    "",
    "n/a",
    "#n/a",
    "#n/d",
    "#n/v",
    "#nv",
    "null",
    "(null)",
    "nan",
    "nat",
    "<na>",
    "\\n",
    *_DASHES,
)
WORDY_BLANKS = ("na", "n.a.", "n/d", "none", "nil", "missing", "(blank)", "?", ".")


def literal(text: str) -> str:
    return "'" + text.replace("'", "''").replace("\0", "") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""').replace("\0", "") + '"'


def matches(text: str, pattern: str) -> str:
    return f"regexp_full_match({text}, {literal(pattern)})"


def replaced(text: str, pattern: str, by: str = "") -> str:
    return f"regexp_replace({text}, {literal(pattern)}, {literal(by)}, 'g')"


def is_among(text: str, words: tuple[str, ...]) -> str:
    return f"lower({text}) in ({', '.join(map(literal, words))})"


def trimmed(text: str) -> str:
    """Without outer spaces, or the `="007"` and `'007` that keep Excel from dropping zeros."""
    bare = replaced(text, rf"^(?:{SPACE}|{TRUE_NUMBER})+|{SPACE}+$")
    return replaced(bare, r"""^="(.*)"$|^'([-+]?[0-9][-0-9.,/]*)$""", r"\1\2")


def is_blank(text: str) -> str:
    """For a cell that should hold a number, a date or an identifier."""
    return f"coalesce({is_among(trimmed(text), BLANKS + WORDY_BLANKS)}, true)"
