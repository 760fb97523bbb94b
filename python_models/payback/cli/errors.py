"""How a subcommand refuses."""


class CommandError(Exception):
    """Shown to the user as one line, without a traceback."""
