"""Shares a pass's effort out among the levels of its beam."""

import math

# A level gets FIRST_SHARE of the effort, over the share of the load still to come to the power TILT.
FIRST_SHARE, TILT, LEAST_TO_COME = 0.5, 0.7, 0.03
# The states of a level, for each move that one of them tries.
STATES_A_MOVE = 1.5
# Completions grow shorter, so a level may take this many times an even share of the time left.
LEAD = 1.5
FEWEST_LEVELS, MEMORY = 3, 0.6


class Pacing:
    """Late levels get more completions, which are short there and tell more.

    With `even`, all get the same, and the clock has no say.
    """

    def __init__(self, effort: float, even: bool, now: float, deadline: float) -> None:
        self._effort, self._even, self._now, self._deadline = effort, even, now, deadline
        self._seconds = self._completions = 0.0
        self._affordable = math.inf

    def record(self, completions: int, levels_left: float, now: float) -> None:
        """Notes what a level took, so that the rest can be narrowed to end by the deadline."""
        self._seconds = MEMORY * self._seconds + now - self._now
        self._completions = MEMORY * self._completions + completions
        self._now = now
        if self._seconds > 0 and self._completions:
            allowed = LEAD * (self._deadline - now) / max(FEWEST_LEVELS, levels_left)
            self._affordable = allowed * self._completions / self._seconds

    def shape(self, to_come: float) -> tuple[int, int]:
        """The states to keep and the moves to try in each, with this share of the load to come."""
        if self._even or self._effort <= 1:
            branch = max(1, round(math.sqrt(self._effort)))
            return max(1, round(self._effort / branch)), branch
        effort = self._effort * FIRST_SHARE / min(1.0, max(LEAST_TO_COME, to_come)) ** TILT
        effort = max(1.0, min(effort, self._affordable))
        branch = max(2, round(math.sqrt(effort / STATES_A_MOVE)))
        return max(1, round(effort / (branch - 1))), branch
