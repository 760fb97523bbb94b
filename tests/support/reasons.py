"""Reads the sentences of the column `reasons`."""

NAMED = r"(?:^|; )the (?:figure|answer) for (.+?) is "
"""Finds the attribute that a reason names, in words."""
