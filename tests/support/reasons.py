"""Reads the sentences of the column `reasons`."""

NAMED = r"(?:^|; )(?:the figure|the answer|nothing is given) for (.+?)(?: is |(?= \(|;|$))"
"""Finds the attribute that a reason names, in words."""
