"""How kernels are compiled and cached.

Numba's disk cache does not notice edits to a function that a kernel calls in another file. So each
solver folder gets a cache folder named after a hash of its kernel sources and of the shared ones
beside this file. It lies in the user's cache, because installs may be read-only.
"""

import hashlib
import inspect
import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs

Function = TypeVar("Function", bound=Callable[..., Any])

# Without the runtime a kernel cannot allocate, and passing an array costs no reference count.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compiles a function that Python calls. It releases the GIL, so threads use every core."""
    folder = _cache_folder(Path(inspect.getfile(function)).parent)
    config = cast(Any, numba.config)
    before, config.CACHE_DIR = config.CACHE_DIR, str(folder or "")
    try:
        return cast(Function, numba.njit(cache=bool(folder), nogil=True, **_OPTIONS)(function))
    finally:
        config.CACHE_DIR = before


def inner(function: Function) -> Function:
    """Compiles a function for kernels alone, which is quicker. Calling it from Python crashes."""
    return cast(
        Function, numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function)
    )


@cache
def _cache_folder(package: Path) -> Path | None:
    digest = hashlib.sha256(numba.__version__.encode())
    for path in sorted({*package.glob("*.py"), *Path(__file__).parent.glob("*.py")}):
        source = path.read_bytes()
        if b"@kernel" in source or b"@inner" in source or path.name == "columns.py":
            digest.update(source)
    name = f"{package.name}-{digest.hexdigest()[:16]}"
    root = Path(os.environ.get("LOADBAY_CACHE") or platformdirs.user_cache_dir("loadbay"))
    try:
        (root / name).mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root / name).close()
    except OSError:
        return None
    return root / name
