"""Finds out whether a window or a picture can be made here, before Qt or VTK would crash on it."""

import ctypes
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
    "Install or update the graphics driver. On Linux, software rendering will do (on Debian and "
    "Ubuntu: sudo apt-get install libgl1-mesa-dri libegl1). Over a remote desktop, try the "
    "computer's own screen.\n"
    "loadbay-cli works without it."
)
_SYSTEM_OPENGL = {"win32": "opengl32.dll", "linux": "libGL.so.1"}
_GL_VERSION = 0x1F02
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
    from PySide6.QtGui import QOffscreenSurface, QOpenGLContext, QSurfaceFormat

    wanted = QSurfaceFormat()
    wanted.setRenderableType(QSurfaceFormat.RenderableType.OpenGL)
    wanted.setVersion(3, 2)
    wanted.setProfile(QSurfaceFormat.OpenGLContextProfile.CoreProfile)
    context, surface = QOpenGLContext(), QOffscreenSurface()
    context.setFormat(wanted)
    if not context.create():
        return False
    given = context.format()
    surface.setFormat(given)
    surface.create()
    if (given.majorVersion(), given.minorVersion()) < (3, 2) or not context.makeCurrent(surface):
        return False
    shared = _system_has_the_context()
    context.doneCurrent()
    return shared


def _system_has_the_context() -> bool:
    """Whether VTK can draw in Qt's current context.

    On Windows with no graphics driver, Qt falls back on a software OpenGL of its own. VTK calls the
    system's library all the same, which knows nothing of that context, and crashes.
    """
    if sys.platform not in _SYSTEM_OPENGL:
        return True
    try:
        get_string = ctypes.CDLL(_SYSTEM_OPENGL[sys.platform]).glGetString
    except OSError:
        return False
    get_string.restype = ctypes.c_char_p
    return bool(get_string(_GL_VERSION))


def require_offscreen_gl() -> None:
    """Asked in another process, because VTK crashes where it finds no OpenGL."""
    if subprocess.run(
        [sys.executable, "-P", "-c", _OFFSCREEN_PROBE], capture_output=True, check=False
    ).returncode:
        raise LoadbayError(NO_OPENGL)
