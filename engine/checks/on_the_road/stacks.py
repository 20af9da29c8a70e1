"""Bodies as stacks: what each carries, and the chains along which a stack stands or falls as one."""

import numpy as np

from engine.checks.on_the_road.neighbours import Aboard
from engine.checks.report import Floats, Ints


def greatest(owners: Ints, others: Ints, values: Floats, count: int) -> Ints:
    """For each of so many owners, its other with the greatest value, or itself if it has none."""
    chosen, order = np.arange(count), np.lexsort((-values, owners))
    first = order[np.diff(owners[order], prepend=-1) > 0]
    chosen[owners[first]] = others[first]
    return chosen


class Chain:
    """Each body names the next, and the last names itself. Any length takes only a few jumps."""

    def __init__(self, following: Ints) -> None:
        self.jumps = [following]
        while ((farther := self.jumps[-1][self.jumps[-1]]) != self.jumps[-1]).any():
            self.jumps.append(farther)

    @property
    def end(self) -> Ints:
        return self.jumps[-1]

    def along(self, combine: np.ufunc, values: np.ndarray) -> np.ndarray:
        """Each body's value, combined with those of all that follow it."""
        for jump in (*self.jumps, self.end):
            values = combine(values, values[jump])
        return values


class Stacks:
    """The `mass` and the `centre` of gravity of each body with its share of all that is on it.

    `under` is the body on which it mostly rests, and `over` the one that weighs most on it.
    """

    def __init__(self, bodies: Aboard) -> None:
        upper, lower = bodies.resting
        (x0, x1), (y0, y1) = (bodies.shared(bodies.resting, axis) for axis in (0, 1))
        area = (x1 - x0) * (y1 - y0)
        share = area / np.bincount(upper, area, bodies.count)[upper]

        def with_those_above(own: Floats) -> Floats:
            total, passed = own, own
            while passed.any():
                passed = np.bincount(lower, share * passed[upper], bodies.count).astype(float)
                total = total + passed
            return total

        self.mass = with_those_above(bodies.mass)
        borne, moments = share * self.mass[upper], bodies.mass[:, None] * bodies.centre
        for axis, middle in enumerate(((x0 + x1) / 2, (y0 + y1) / 2)):
            shift = borne * (middle - np.bincount(upper, share * middle, bodies.count)[upper])
            moments[:, axis] += np.bincount(lower, shift, bodies.count)
        moments = np.column_stack([with_those_above(own) for own in moments.T])
        self.centre = moments / self.mass[:, None].clip(1e-12)
        self.under = greatest(upper, lower, area, bodies.count)
        self.over = greatest(lower, upper, borne, bodies.count)
