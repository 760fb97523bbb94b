"""How drawing the pages fails."""


class ReportError(Exception):
    """A page cannot be drawn whole, so it is not drawn at all."""
