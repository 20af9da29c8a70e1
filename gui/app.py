"""The `loadbay` command: the window, or an export without one."""

import argparse
import sys
from pathlib import Path

from engine.running.exit_status import exit_status, explain


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "loadbay",
        description="Plans how boxes go into a van, truck or container, and shows the plan in 3D.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "file",
        nargs="?",
        type=Path,
        metavar="FILE",
        help="a Loadbay file, a cargo list or an OR-Library file",
    )
    parser.add_argument("--version", action="store_true", help="name the versions in use")
    group = parser.add_argument_group("exporting the file's last plan, with no window")
    group.add_argument(
        "--export",
        type=Path,
        metavar="OUT",
        help=".pdf, .html (for phones), .png, .gif, .mp4, .xlsx or .csv",
    )
    group.add_argument("--unit", choices=("mm", "cm", "m", "in"), help="default: the job's own")
    group.add_argument("--weight-unit", choices=("kg", "lb"), default="kg")
    group.add_argument(
        "--paper", choices=("a4", "letter"), help="of a PDF; default: the custom of your region"
    )
    group.add_argument("--boxes", action="store_true", help="add a list of every box to a PDF")
    group.add_argument("--prices", action="store_true", help="add the vehicles' prices to a PDF")
    group.add_argument("--view", choices=("iso", "rear", "side", "top"), default="iso")
    group.add_argument("--colour", choices=("stop", "type", "weight"), default="stop")
    group.add_argument(
        "--playback", choices=("load", "deliver", "road"), default="load", help="what a film shows"
    )
    group.add_argument("--by", choices=("box", "group"), default="box", help="how a film goes on")
    group.add_argument(
        "--vehicle-number",
        type=int,
        default=1,
        metavar="N",
        help="which vehicle a picture or film shows",
    )
    group.add_argument(
        "--pallet-id", metavar="ID", help="a built pallet that a picture or film shows by itself"
    )
    group.add_argument(
        "--progress", action="store_true", help="print the share that is done, a line at a time"
    )
    group.add_argument("--cause-to", type=Path, help=argparse.SUPPRESS)  # for the window
    road = parser.add_argument_group("a film of the road test, with --playback road")
    road.add_argument(
        "--manoeuvre",
        choices=("braking", "pulling-away", "cornering-left", "cornering-right"),
        help="default: braking",
    )
    road.add_argument("--leg", type=int, metavar="STOP", help="the stop ahead; default: the first")
    road.add_argument(
        "--g", type=float, help="default: 0.8 in braking and sideways at sea, otherwise 0.5"
    )
    road.add_argument("--friction", type=float, help="default: 0.6")
    fitted = road.add_mutually_exclusive_group()
    fitted.add_argument(
        "--secured",
        action="store_true",
        default=None,
        help="also secure a load that has no securing",
    )
    fitted.add_argument(
        "--bare", action="store_false", default=None, dest="secured", help="with no securing fitted"
    )
    return parser


def main(words: list[str] | None = None) -> int:
    return exit_status(lambda: _run(words))


def _run(words: list[str] | None) -> int:
    from engine.model import LoadbayError
    from engine.version import versions
    from gui.scene.graphics_check import NO_DISPLAY, has_display

    parser = _parser()
    arguments = parser.parse_args(words)
    if arguments.version:
        print(versions())
        return 0
    if arguments.export and not arguments.file:
        parser.error("--export needs a FILE")
    road = ("manoeuvre", "leg", "g", "friction", "secured")
    if arguments.playback != "road" and any(getattr(arguments, flag) is not None for flag in road):
        parser.error(
            "--manoeuvre, --leg, --g, --friction, --secured and --bare need --playback road"
        )
    if arguments.export:
        try:
            from gui.export.command import export

            return export(arguments)
        except Exception as error:
            if arguments.cause_to:
                arguments.cause_to.write_text(explain(error)[0], "utf-8", "replace")
            raise
    if not has_display():
        raise LoadbayError(NO_DISPLAY)
    from gui.window.launch import launch

    return launch(arguments.file)


if __name__ == "__main__":
    sys.exit(main())
