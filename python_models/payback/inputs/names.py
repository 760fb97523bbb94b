"""The names that columns go by, however their headers were typed."""

import re
import unicodedata

MONTH_MARK = "\x1e"
"""Parts a tape's column from the number of its month. No header is likely to hold it."""


def attribute_name(header: str) -> str:
    """`Annual Income` and `AnnualIncome` become `annual_income`; `Income (€)` stays as it is."""
    name = unicodedata.normalize("NFC", header).strip()
    if not re.fullmatch(r"[\w\s-]+", name):
        return header.strip()
    spaced = "".join(
        f" {letter}" if before.islower() and letter.isupper() else letter
        for before, letter in zip(f" {name}", name, strict=False)
    )
    return "_".join(re.findall(r"[^\s_-]+", spaced.lower())) or name
