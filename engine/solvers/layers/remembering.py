"""A bounded cache for searches that can be stopped. What was cut short is never kept."""

from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import Any, TypeVar

Result = TypeVar("Result")
Stop = Callable[[], bool]


def never() -> bool:
    return False


def remembered(search: Callable[..., Result], should_stop: Stop, *arguments: Hashable) -> Result:
    """`search(*arguments, should_stop)`. Once told to stop, the search is told so ever after."""
    slot = _slot(search, arguments)
    if slot:
        return slot[0]
    stopped = False

    def watched() -> bool:
        nonlocal stopped
        stopped = stopped or should_stop()
        return stopped

    result = search(*arguments, watched)
    if not stopped:
        slot[:] = [result]
    return result


def forget() -> None:
    _slot.cache_clear()


@lru_cache(maxsize=1024)
def _slot(search: Hashable, arguments: Hashable) -> list[Any]:
    """Threads that ask at once may each search, and then store the same answer."""
    return []
