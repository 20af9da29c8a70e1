"""The errors that are meant for the user's eyes."""


class LoadbayError(Exception):
    """Something went wrong, and the message says what in the user's words.

    >>> issubclass(InputError, LoadbayError)
    True
    """


class ProgramError(LoadbayError):
    """A fault of Loadbay's own, such as a search that broke down."""


class SchedulerLost(LoadbayError):
    def __str__(self) -> str:
        return "The scheduler stopped answering."


class InputError(LoadbayError, ValueError):
    """A file, a job or a setting cannot be used. The message names the cause and the place.

    >>> to_ticks("wide")
    Traceback (most recent call last):
    engine.model.errors.InputError: 'wide' is not a number
    """
