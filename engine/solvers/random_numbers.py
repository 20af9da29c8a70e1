"""Random numbers for kernels: the same on every machine, with the state in the caller's array."""

import numpy as np
from numpy.typing import NDArray

from engine.solvers.jit import inner

RandomState = NDArray[np.int64]

MODULUS = 2**31 - 1
MULTIPLIER = 48_271


def new_random_state(*seeds: int) -> RandomState:
    """An independent stream for each combination of seeds, such as (seed, slice number)."""
    entropy = np.random.SeedSequence([seed % 2**64 for seed in seeds]).generate_state(1)
    return np.array([int(entropy[0]) % (MODULUS - 1) + 1], np.int64)


@inner
def uniform(rng: RandomState) -> float:
    """A number between 0 and 1, from Park and Miller's generator."""
    rng[0] = rng[0] * MULTIPLIER % MODULUS
    return rng[0] / MODULUS


@inner
def below(rng: RandomState, count: int) -> int:
    """A whole number from 0 to count - 1."""
    rng[0] = rng[0] * MULTIPLIER % MODULUS
    return rng[0] * count >> 31
