"""Sets Loadbay up in .venv, and runs it.

    python run.py [FILE]      open the window
    python run.py cli ...     run loadbay-cli
    python run.py test ...    run ruff, mypy, import-linter and pytest

It needs only the standard library, and works on Linux, macOS and Windows.
"""

from __future__ import annotations

import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

# What Qt and VTK load on Linux, and the package that has it with apt-get, dnf and pacman.
LIBRARIES = {
    "libGL.so.1": ("libgl1", "mesa-libGL", "libglvnd"),
    "libEGL.so.1": ("libegl1", "mesa-libEGL", "libglvnd"),
    "libEGL_mesa.so.0": ("libegl-mesa0 libgl1-mesa-dri", "mesa-libEGL mesa-dri-drivers", "mesa"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs", "dbus"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2", "glib2"),
    "libfontconfig.so.1": (
        "fontconfig fonts-dejavu-core",
        "fontconfig dejavu-sans-fonts",
        "fontconfig ttf-dejavu",
    ),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11", "libxkbcommon-x11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm", "xcb-util-wm"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms", "xcb-util-keysyms"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb", "libxcb"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb", "libxcb"),
}
XVFB = ("xvfb libgl1-mesa-dri", "xorg-x11-server-Xvfb mesa-dri-drivers", "xorg-server-xvfb mesa")
CHINESE_FONT = ("fonts-wqy-microhei", "wqy-microhei-fonts", "wqy-microhei")
INSTALLERS = ("apt-get install -y", "dnf install -y", "pacman -S --needed --noconfirm")


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def has_chinese_font() -> bool:
    lister = shutil.which("fc-list")
    return bool(
        lister and subprocess.run([lister, ":lang=zh"], capture_output=True, check=False).stdout
    )


def missing_packages(testing: bool) -> list[tuple[str, str, str]]:
    missing = [packages for library, packages in LIBRARIES.items() if not loads(library)]
    if testing:
        missing += [XVFB] * (not shutil.which("Xvfb")) + [CHINESE_FONT] * (not has_chinese_font())
    return missing


def install_system_packages(testing: bool) -> None:
    """As root it installs them. Otherwise it prints the command, and stops."""
    missing = missing_packages(testing) if sys.platform == "linux" else []
    if not missing:
        return
    system = next(
        (k for k, command in enumerate(INSTALLERS) if shutil.which(command.split()[0])), None
    )
    packages = list(dict.fromkeys(name for row in missing for name in row[system or 0].split()))
    if system is None:
        print(f"If the window does not open, install what Debian calls: {' '.join(packages)}")
        return
    commands = [["apt-get", "update"]] * (system == 0) + [[*INSTALLERS[system].split(), *packages]]
    if os.geteuid() != 0:
        wanted = " && ".join("sudo " + " ".join(command) for command in commands)
        sys.exit(f"Some system packages are missing. Run this, then try again:\n\n    {wanted}\n")
    for command in commands:
        run(*command, DEBIAN_FRONTEND="noninteractive")


def install_loadbay(testing: bool) -> None:
    """Only when pyproject.toml has changed, or the folder has moved, since the last time."""
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamps = [VENV / f"installed-{digest[:16]}-{kind}" for kind in ("test", "plain")]
    if PYTHON.exists() and any(stamp.exists() for stamp in stamps[: 2 - testing]):
        return
    print("Installing Loadbay into .venv. This takes a few minutes, once.", flush=True)
    if not PYTHON.exists() and subprocess.call([sys.executable, "-m", "venv", VENV]):
        shutil.rmtree(VENV, ignore_errors=True)
        sys.exit(
            "Python could not make .venv. On Debian and Ubuntu: sudo apt-get install python3-venv"
        )
    run(PYTHON, "-m", "pip", "install", "--quiet", "--editable", ".[test]" if testing else ".")
    stamps[not testing].touch()


def run(*command: object, **environment: str) -> None:
    status = subprocess.call(
        [str(word) for word in command], cwd=ROOT, env={**os.environ, **environment}
    )
    if status:
        sys.exit(status)


def test(arguments: list[str]) -> None:
    run(PYTHON, "-m", "ruff", "check")
    run(PYTHON, "-m", "ruff", "format", "--check", "--quiet")
    run(PYTHON, "-m", "mypy")
    run(PYTHON.with_name("lint-imports"))
    run(PYTHON, "-m", "pytest", "--numprocesses=2", "--dist=worksteal", *arguments)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file must say so on older ones)
        sys.exit("Loadbay needs Python 3.11 or later.")
    command = arguments[0] if arguments else ""
    if command != "cli":
        install_system_packages(command == "test")
    install_loadbay(command == "test")
    if command == "test":
        test(arguments[1:])
        return 0
    module, words = ("engine.cli", arguments[1:]) if command == "cli" else ("gui.app", arguments)
    child = subprocess.Popen([PYTHON, "-P", "-m", module, *words])
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:
            pass  # the child hears it too, and decides how to end


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
