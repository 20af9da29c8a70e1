"""Sets Loadbay up in .venv, and runs it.

    python run.py [FILE]      open the window
    python run.py cli ...     run loadbay-cli
    python run.py lint        run ruff, mypy and import-linter
    python run.py test ...    run those, then pytest; --quick leaves out the slow tests

It needs only the standard library, and works on Linux, macOS and Windows. It keeps to the syntax of
Python 3.7, so that an old Python can start it and hand over to a newer one.
"""

from __future__ import annotations

import ctypes
import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

# Where all the libraries have wheels. OR-Tools sets the newest Python and rules out Windows on ARM,
# Numba rules out Intel Macs, and PySide6 sets the oldest macOS and glibc.
VERSIONS = ("3.11", "3.12", "3.13", "3.14")
OLDEST_GLIBC = {"x86_64": (2, 34), "aarch64": (2, 39)}
SUPPORTED = f"""It needs Python {VERSIONS[0]} to {VERSIONS[-1]}, from python.org for example, on one of:
    Windows, with a 64-bit Python for Intel or AMD
    macOS 14 or later on Apple silicon
    Linux with glibc 2.34 or later (2.39 on ARM)"""
# Prints the fields of `Python`.
PROBE = """
import json, platform, sys, sysconfig
machine = platform.machine() if sys.maxsize > 2**32 else "32 bits"
library, release = platform.libc_ver()
print(json.dumps([
    getattr(sys, "_base_executable", sys.executable),
    "%d.%d" % sys.version_info[:2],
    "free-threaded" if sysconfig.get_config_var("Py_GIL_DISABLED") else sys.implementation.name,
    sys.platform,
    sysconfig.get_platform() if sys.platform == "win32" else machine,
    release if library == "glibc" else platform.mac_ver()[0],
]))
"""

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
APT = 0
CHROMIUMS = ("chromium", "chromium-browser")
CHROMES = (
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:/Program Files/Google/Chrome/Application/chrome.exe",
)
BROWSER_TESTS = "tests/gui/export/phone/test_in_a_browser.py"


class Python(NamedTuple):
    """`path` is outside any virtual environment. `release` is that of macOS or of glibc."""

    path: str
    version: str
    kind: str
    system: str
    machine: str
    release: str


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
        wanted = {XVFB: shutil.which("Xvfb"), CHINESE_FONT: has_chinese_font()}
        missing += [packages for packages, found in wanted.items() if not found]
    return missing


def package_system() -> int | None:
    """Which of `INSTALLERS` this computer has."""
    return next(
        (k for k, command in enumerate(INSTALLERS) if shutil.which(command.split()[0])), None
    )


def install_commands(system: int, packages: list[str]) -> list[list[str]]:
    install = [*INSTALLERS[system].split(), *packages]
    return [["apt-get", "update"], install] if system == APT else [install]


def with_sudo(commands: list[list[str]]) -> str:
    return " && ".join("sudo " + " ".join(command) for command in commands)


def install_system_packages(testing: bool) -> None:
    """As root it installs them. Otherwise it prints the command, and stops."""
    missing = missing_packages(testing) if sys.platform == "linux" else []
    if not missing:
        return
    system = package_system()
    packages = list(dict.fromkeys(name for row in missing for name in row[system or APT].split()))
    if system is None:
        print(f"If the window does not open, install what Debian calls: {' '.join(packages)}")
        return
    commands = install_commands(system, packages)
    if os.geteuid() != 0:
        wanted = with_sudo(commands)
        sys.exit(f"Some system packages are missing. Run this, then try again:\n\n    {wanted}\n")
    for command in commands:
        run(*command, DEBIAN_FRONTEND="noninteractive")


def is_ubuntu() -> bool:
    release = Path("/etc/os-release")
    return release.exists() and "ID=ubuntu" in release.read_text("utf-8").split()


def find_browser() -> str | None:
    """Ubuntu's Chromium is a snap, which cannot read the tests' files."""
    names = CHROMES if is_ubuntu() else (*CHROMIUMS, *CHROMES)
    return next(filter(None, map(shutil.which, names)), None)


def install_browser() -> None:
    """Only the tests of the page for phones need it. So if it cannot be had, the rest go on."""
    if find_browser():
        return
    system = package_system() if sys.platform == "linux" and not is_ubuntu() else None
    remedy = "Install Google Chrome to run them."
    if system is not None:
        options = ["--no-install-recommends"] if system == APT else []
        commands = install_commands(system, [*options, "chromium"])
        remedy = f"To run them: {with_sudo(commands)}"
        if os.geteuid() == 0:
            environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
            for command in commands:
                subprocess.call(command, env=environment)
    if not find_browser():
        say(f"No Chromium was found, so the tests in {BROWSER_TESTS} are skipped. {remedy}")


def ask_python(command: list[str]) -> Python | None:
    """None if there is no such Python, or it does not run."""
    try:
        done = subprocess.run(
            [*command, "-I", "-c", PROBE], capture_output=True, timeout=60, check=True
        )
        return Python(*json.loads(done.stdout))
    except (OSError, subprocess.SubprocessError, ValueError):
        return None


def numbers(version: str) -> tuple[int, ...]:
    return tuple(int(part) for part in re.findall(r"\d+", version)[:2])


def unsuitable(python: Python) -> str | None:
    """What it is that the libraries have no wheels for, if anything."""
    if python.system == "darwin":
        if python.machine != "arm64":
            return "an Intel Mac, or a Python made for one"
        if numbers(python.release) < (14,):
            return f"macOS {python.release}"
    elif python.system == "win32":
        if python.machine != "win-amd64":
            return "Windows on ARM" if "arm" in python.machine else "a 32-bit Python"
    elif python.system != "linux" or python.machine not in OLDEST_GLIBC:
        return f"{python.system} on {python.machine}"
    elif numbers(python.release) < OLDEST_GLIBC[python.machine]:
        return f"Linux with glibc {python.release}" if python.release else "Linux without glibc"
    if python.kind != "cpython":
        return f"{python.kind} Python"
    return None if python.version in VERSIONS else f"Python {python.version}"


def suitable_python() -> str:
    """This one, or else the newest other that will do. If there is none, it says why and stops."""
    others = [[f"python{version}"] for version in reversed(VERSIONS)]
    others += [["py", f"-{version}"] for version in reversed(VERSIONS) if os.name == "nt"]
    fault = None
    for command in ([sys.executable], *others, ["python3"], ["python"]):
        python = ask_python(command)
        if python and not unsuitable(python):
            if fault:
                say(f"Loadbay does not run on {fault}, so it will use {python.path}.")
            return python.path
        fault = fault or (unsuitable(python) if python else "this Python")
    sys.exit(
        f"Loadbay cannot be installed: its libraries are not made for {fault}, and no Python that "
        f"will do was found.\n\n{SUPPORTED}"
    )


def stamp(name: str, kind: str) -> Path:
    """Marks a step as done, until pyproject.toml changes or the folder moves."""
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    return VENV / f"{name}-{digest[:16]}-{kind}"


def is_installed(testing: bool) -> bool:
    kinds = ("test",) if testing else ("test", "plain")
    return PYTHON.exists() and any(stamp("installed", kind).exists() for kind in kinds)


def venv_is_sound() -> bool:
    """Whether an install into it has ever succeeded, and its Python still does."""
    signs = ("installed-*", "[Ll]ib/**/site-packages/loadbay-*.dist-info")
    python = any(any(VENV.glob(sign)) for sign in signs) and ask_python([str(PYTHON)])
    return bool(python and not unsuitable(python))


def make_venv(python: str) -> None:
    if VENV.exists():
        say("Replacing .venv, whose install failed or whose Python will not do.")
    if subprocess.call([python, "-m", "venv", "--clear", str(VENV)]):
        sys.exit(
            "Python could not make .venv. Close any program that uses it, and try again.\n"
            "On Debian and Ubuntu, this may be missing: sudo apt-get install python3-venv"
        )


def install_loadbay(testing: bool) -> None:
    say("Installing Loadbay into .venv. This takes a few minutes, once.")
    command = [str(PYTHON), "-m", "pip", "install", "--quiet", "--editable"]
    if subprocess.call([*command, ".[test]" if testing else "."], cwd=ROOT):
        sys.exit("The install failed, for the reason above. Run this again to try afresh.")
    # pip leaves an editable project's bytecode to its first start, which would wait for it.
    subprocess.call([str(PYTHON), "-m", "compileall", "-q", "engine", "gui"], cwd=ROOT)
    stamp("installed", "test" if testing else "plain").touch()


def warm_up() -> int:
    command = [str(PYTHON), "-P", "-m", "engine.running.warm_up"]
    return subprocess.call(command, stdout=subprocess.DEVNULL)


def compile_solver() -> None:
    """It is tried once. Without it, the first solve does the compiling."""
    if stamp("compiled", "auto").exists():
        return
    say("Compiling the solver, so that the first Solve need not wait. This is done once.")
    try:
        status = warm_up()
    except KeyboardInterrupt:
        sys.exit("Stopped. Run this again to go on.")
    if status:
        say("The solver was not compiled. Loadbay will try again when it first solves.")
    stamp("compiled", "auto").touch()


def set_up(command: str) -> None:
    """Nothing is installed before a Python is found that will do."""
    testing = command in ("test", "lint")
    installed = is_installed(testing)
    python = None if installed or venv_is_sound() else suitable_python()
    if command not in ("cli", "lint"):
        install_system_packages(testing)
    if python:
        make_venv(python)
    if not installed:
        install_loadbay(testing)
    if not testing:
        compile_solver()


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def run(*command: object, **environment: str) -> None:
    status = subprocess.call(
        [str(word) for word in command], cwd=ROOT, env={**os.environ, **environment}
    )
    if status:
        sys.exit(status)


def lint() -> None:
    run(PYTHON, "-m", "ruff", "check")
    run(PYTHON, "-m", "ruff", "format", "--check", "--quiet")
    run(PYTHON, "-m", "mypy")
    run(PYTHON.with_name("lint-imports"))


def test(arguments: list[str]) -> None:
    with ThreadPoolExecutor(2) as beside:
        # mypy leaves a core free. Later, each of pytest's processes would compile the same kernels.
        browser, kernels = beside.submit(install_browser), beside.submit(warm_up)
        lint()
        browser.result()
        kernels.result()
    words = ["-m=not slow" if word == "--quick" else word for word in arguments]
    run(PYTHON, "-m", "pytest", "--numprocesses=2", "--dist=worksteal", *words)


def main(arguments: list[str]) -> int:
    command = arguments[0] if arguments else ""
    set_up(command)
    if command == "lint":
        lint()
        return 0
    if command == "test":
        test(arguments[1:])
        return 0
    module, words = ("engine.cli", arguments[1:]) if command == "cli" else ("gui.app", arguments)
    child = subprocess.Popen([str(PYTHON), "-P", "-m", module, *words])
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:
            pass  # the child hears it too, and decides how to end


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
