"""The one exception that bad input raises."""


class InputError(ValueError):
    """A value that cannot be meant. The message names the argument, its range and the likely mistake."""

    def _render_traceback_(self) -> list[str]:
        """A notebook shows the message alone, since the cause is in the data and not in the code."""
        return [str(self)]
