"""What a stage may spend. A budget is a value: a stage that shares it out changes nobody else's."""

import math
from dataclasses import dataclass, replace

from engine.solvers.threads import ThreadTeam

# However short the time, a greedy load gets this much longer, so that there is a plan.
GRACE_SECONDS = 0.15
# A run with an effort limit is timed as one of the usual length, in which each vehicle can be
# loaded so many times at that effort.
USUAL_SECONDS, PASSES_A_RUN = 3.0, 8


class Meter:
    """Counts the seconds that pass."""

    grace = GRACE_SECONDS

    def __init__(self, team: ThreadTeam) -> None:
        self.team, self.context = team, team.context

    @property
    def now(self) -> float:
        return self.context.elapsed

    @property
    def end(self) -> float:
        return self.context.time_limit - self.team.reserve

    def spend(self, effort: float) -> None:
        pass

    def deadline(self, end: float) -> float:
        return end


class EffortMeter(Meter):
    """Counts effort as if it were seconds, so that a run takes the same course on any machine."""

    grace = math.inf

    def __init__(self, team: ThreadTeam, most_effort: int, vehicles: int) -> None:
        super().__init__(team)
        self._spent, self._in_all = 0.0, PASSES_A_RUN * most_effort * vehicles

    @property
    def now(self) -> float:
        return USUAL_SECONDS * self._spent / self._in_all

    @property
    def end(self) -> float:
        return USUAL_SECONDS

    def spend(self, effort: float) -> None:
        self._spent += effort

    def deadline(self, end: float) -> float:
        return math.inf


@dataclass(frozen=True)
class Budget:
    """It runs out when the meter reads `until`, or at the end of the run, and `extra` after that."""

    meter: Meter
    until: float = math.inf
    extra: float = 0.0

    @property
    def now(self) -> float:
        return self.meter.now

    @property
    def left(self) -> float:
        """Seconds. Nothing is left once the user has stopped the run."""
        return 0.0 if self.meter.context.stop_requested() else max(0.0, self._end - self.now)

    @property
    def deadline(self) -> float:
        """When a search must break off, on the context's clock."""
        return self.meter.deadline(self._end)

    @property
    def _end(self) -> float:
        return min(self.until, self.meter.end) + self.extra

    def spend(self, effort: float) -> None:
        """Notes work that was done. The unit is one greedy load."""
        self.meter.spend(effort)

    def at_most(self, seconds: float) -> "Budget":
        return replace(self, until=min(self.until, self.now + seconds))

    def share(self, share: float) -> "Budget":
        """That part of what is left."""
        return self if share >= 1 else self.at_most(share * self.left)

    def keeping(self, share: float) -> "Budget":
        """Without that part at the end of the run."""
        return replace(self, until=min(self.until, (1 - share) * self.meter.end))

    def for_a_first_load(self) -> "Budget":
        return replace(self, extra=self.meter.grace)

    def with_overtime(self) -> "Budget":
        return replace(self, extra=GRACE_SECONDS)
