"""The lengths that rows of boxes can have."""

import numpy as np


def sums_of(sides: set[int], limit: int) -> np.ndarray:
    """For each length up to `limit`, the longest row of these sides, repeated at will, within it."""
    reachable, everything = 1, (1 << limit + 1) - 1
    for side in sorted(sides):
        if side and not reachable >> side & 1:
            while side <= limit:
                reachable |= reachable << side & everything
                side *= 2
    flags = np.unpackbits(
        np.frombuffer(reachable.to_bytes(limit // 8 + 1, "little"), np.uint8), bitorder="little"
    )
    return np.maximum.accumulate(np.arange(limit + 1) * flags[: limit + 1])
