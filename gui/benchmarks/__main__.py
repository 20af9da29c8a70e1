"""Runs the named measurements, or all of them. It needs a display."""

import argparse
import os
import tempfile

from engine.cli.bench import show_table
from gui.benchmarks import drawing, growth, phone, stalls, startup

MEASUREMENTS = {
    "frames": drawing.frames,
    "judging": drawing.judging,
    "stalls": stalls.stalls,
    "first-picture": startup.first_picture,
    "first-solve": startup.first_solve,
    "growth": growth.growth,
    "phone-page": phone.phone_page,
}


def main() -> None:
    parser = argparse.ArgumentParser("python -m gui.benchmarks")
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(MEASUREMENTS))
    names = parser.parse_args().names or list(MEASUREMENTS)
    if unknown := set(names) - MEASUREMENTS.keys():
        parser.error(f"there is no measurement {unknown.pop()!r}")
    with tempfile.TemporaryDirectory() as home:
        os.environ["LOADBAY_HOME"] = home
        for name in names:
            show_table(MEASUREMENTS[name]())


if __name__ == "__main__":
    main()
