"""Layer patterns for one kind of rectangle on a rectangular floor: the pallet loading problem.

The method is the recursive partitioning of Birgin, Lobato and Morabito (2010): five-block cuts,
then L-shaped cuts. Lengths are whole numbers on any scale. Numba is imported only when a floor
needs a search.
"""

from engine.solvers.layers.best import best_layer
from engine.solvers.layers.bonding import interlocking
from engine.solvers.layers.layer import Layer, Patch
from engine.solvers.layers.useful import useful_layers

__all__ = ["Layer", "Patch", "best_layer", "interlocking", "useful_layers"]
