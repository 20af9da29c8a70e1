"""The release number, and those of the libraries in use."""

import platform
from contextlib import suppress
from importlib import metadata

__version__ = "0.1.0"

LIBRARIES = ("numpy", "numba", "ortools", "PySide6-Essentials", "pyvista", "vtk", "distributed")


def versions() -> str:
    lines = [f"Loadbay {__version__}", f"Python {platform.python_version()} on {platform.system()}"]
    for library in LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            lines.append(f"{library} {metadata.version(library)}")
    return "\n".join(lines)
