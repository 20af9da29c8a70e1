"""Loadbay's engine: jobs, plans, the checker and the solvers. What `public.py` lists is public.

It is loaded on first use, so that a command is ready for Ctrl-C before the slow imports begin.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from engine.public import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        # PySide asks every module for `__wrapped__`, even in the middle of an import.
        if name in ("__all__", "__version__") or not name.startswith("_"):
            public = import_module("engine.public")
            globals().update({key: getattr(public, key) for key in ("__all__", *public.__all__)})
        if name not in globals():
            raise AttributeError(f"module 'engine' has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*__getattr__("__all__"), *globals()})
