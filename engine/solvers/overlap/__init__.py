"""Fits a few given boxes into one vehicle, by letting them push each other out of the way.

All the boxes are aboard from the start, overlapping and unsupported as they may be. Each in turn
moves to where its faults weigh least, and a fault that lasts gains weight until something else
gives way. This is guided local search. It
builds nothing from corners, so it finds overhangs, bridges and boxes that stand free.
"""

from engine.solvers.overlap.hold import Hold
from engine.solvers.overlap.search import OverlapSearch

__all__ = ["Hold", "OverlapSearch"]
