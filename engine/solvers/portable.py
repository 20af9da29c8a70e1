"""Arithmetic that gives the same bits on every processor, so that a seed gives one plan.

NumPy picks the code for `@`, for powers and for sorting by what the processor can do. The results
differ in the last bit or in the order of ties, and a search soon makes another plan of that. So
solvers multiply arrays and take their powers here, and sort with `kind="stable"`.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

_BITS_KEPT = 26


def dot(left: ArrayLike, right: ArrayLike) -> Any:
    """`left @ right`, where at least one of them is a vector."""
    if np.ndim(right) == 1:
        return np.multiply(left, right).sum(-1)
    return (np.asarray(left)[:, None] * right).sum(0)


def power(base: ArrayLike, exponent: ArrayLike) -> Any:
    """`base ** exponent`, rounded far above the bits in which processors differ."""
    fraction, scale = np.frexp(np.float_power(base, exponent))
    return np.ldexp(np.round(np.ldexp(fraction, _BITS_KEPT)), scale - _BITS_KEPT)
