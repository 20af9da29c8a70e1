"""Where compiled kernels are kept between runs.

Numba's disk cache does not notice edits to a function that a kernel calls in another file. So each
solver's package gets a cache folder named after a hash of its kernel sources and of all that they
import from the solvers and from the road's physics. It lies in the user's cache, because installs
may be read-only.
"""

import hashlib
import os
import re
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, cast

import numba
import platformdirs
from numba.core.caching import CompileResultCacheImpl, FunctionCache, InTreeCacheLocator

SOLVERS = Path(__file__).parent
_FOLLOWED = r"solvers[\w.]*|checks\.on_the_road\.physics"
_IMPORT = re.compile(rf"^from engine\.({_FOLLOWED}) import (\([^)]*|.*)", re.MULTILINE)
_CONFIG = cast(Any, numba.config)


class _Locator(InTreeCacheLocator):
    """The folder depends on the sources alone, so a moved or second install compiles nothing."""

    def get_cache_path(self) -> str:
        source = Path(self._py_file).parent
        package = next((p for p in (source, *source.parents) if p.parent == SOLVERS), source)
        return str(_cache_folder(package) / source.relative_to(package))


class _Storage(CompileResultCacheImpl):
    _locator_classes = (_Locator,)  # type: ignore[assignment]


class _ForgivingCache(FunctionCache):
    """A cache only saves time. A damaged entry is compiled anew, and a full disk stops nothing."""

    _impl_class = _Storage

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # unpickling a damaged file can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):  # it reads the index again, which may be beyond mending
            super().save_overload(sig, data)


def cache_on_disk(compiled: Any) -> None:
    """Gives a Numba function its cache, unless no folder can be written."""
    with suppress(RuntimeError):
        compiled._cache = _ForgivingCache(compiled.py_func)


def kernel_sources(package: Path) -> set[Path]:
    """The package's files that declare kernels, and those that they import, at any remove."""
    own = package.glob("*.py") if package == SOLVERS else package.rglob("*.py")
    pending = [path for path in own if b"engine.solvers.jit" in path.read_bytes()]
    found = set(pending)
    while pending:
        for module, names in _IMPORT.findall(pending.pop().read_text("utf-8")):
            place = SOLVERS.parent.joinpath(*module.split("."))
            inside = (place / f"{name}.py" for name in re.findall(r"\w+", names))
            files = {path for path in (place.with_suffix(".py"), *inside) if path.exists()}
            new = (files or {place / "__init__.py"}) - found
            found |= new
            pending += new
    return found


@cache
def _cache_folder(package: Path) -> Path:
    digest = hashlib.sha256(f"{numba.__version__} {_CONFIG.BOUNDSCHECK}".encode())
    for path in sorted(kernel_sources(package)):
        digest.update(path.read_bytes())
    name = f"{package.name}-{digest.hexdigest()[:16]}"
    root = Path(os.environ.get("LOADBAY_CACHE") or platformdirs.user_cache_dir("loadbay"))
    return root / name
