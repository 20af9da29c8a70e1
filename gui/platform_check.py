"""Finds out whether a window or a picture can be made here, before Qt or VTK would crash on it."""

import os
import subprocess
import sys

from engine.model import LoadbayError

NO_DISPLAY = (
    "There is no display, so the window cannot open.\n"
    "Use loadbay-cli to solve and check plans, and loadbay FILE --export OUT for pictures and sheets."
)
NO_OPENGL = (
    "Loadbay needs OpenGL 3.2 for its 3D view, and this computer does not offer it.\n"
    "Update the graphics driver, or install software rendering (on Debian and Ubuntu: sudo apt-get "
    "install libgl1-mesa-dri libegl1). Over a remote desktop, try the computer's own screen.\n"
    "loadbay-cli works without it."
)
_OFFSCREEN_PROBE = """
import sys, vtkmodules.vtkRenderingOpenGL2
from vtkmodules.vtkRenderingCore import vtkRenderWindow
window = vtkRenderWindow()
window.SetOffScreenRendering(True)
sys.exit(not window.SupportsOpenGL())
"""


def has_display() -> bool:
    return sys.platform != "linux" or bool(
        os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
    )


def has_opengl() -> bool:
    """For the window. It needs a running QApplication."""
    from PySide6.QtGui import QOpenGLContext, QSurfaceFormat

    wanted = QSurfaceFormat()
    wanted.setVersion(3, 2)
    wanted.setProfile(QSurfaceFormat.OpenGLContextProfile.CoreProfile)
    context = QOpenGLContext()
    context.setFormat(wanted)
    return context.create() and (
        context.format().majorVersion(),
        context.format().minorVersion(),
    ) >= (3, 2)


def require_offscreen_gl() -> None:
    """Asked in another process, because VTK crashes where it finds no OpenGL."""
    if subprocess.run(
        [sys.executable, "-c", _OFFSCREEN_PROBE], capture_output=True, check=False
    ).returncode:
        raise LoadbayError(NO_OPENGL)
