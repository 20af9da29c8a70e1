"""Tasks for the pools. Workers import them, so they cannot be in a test's module."""

import psutil


def die():
    psutil.Process().kill()


def die_once(mark):
    if not mark.exists():
        mark.touch()
        die()
    return "survived"
