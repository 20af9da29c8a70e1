"""How kernels are compiled."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, TypeVar, cast

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler, Flags

from engine.solvers.kernel_cache import cache_on_disk

Function = TypeVar("Function", bound=Callable[..., Any])

# Without the runtime a kernel cannot allocate, and passing an array costs no reference count.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compiles a function that Python calls. It releases the GIL, so threads use every core."""
    compiled = numba.njit(nogil=True, pipeline_class=_QuickCompiler, **_OPTIONS)(function)
    if not numba.config.DISABLE_JIT:  # type: ignore[attr-defined]
        cache_on_disk(compiled)
    return cast(Function, compiled)


def inner(function: Function) -> Function:
    """Compiles a function into the kernels that call it. Calling it from Python crashes."""
    return _for_kernels(function, inline=True)


def routine(function: Function) -> Function:
    """Like `inner`, but called and not copied: for long functions, as it compiles sooner."""
    return _for_kernels(function, inline=False)


def _for_kernels(function: Function, inline: bool) -> Function:
    """Numba would compile anew for each constant or 32-bit argument. Widening them avoids that."""
    options: dict[str, Any] = {
        "no_cpython_wrapper": True,
        "forceinline": inline,
        "pipeline_class": _LinkOnlyCompiler,
    }
    compiled: Any = numba.njit(**_OPTIONS, **options)(function)
    if not numba.config.DISABLE_JIT:  # type: ignore[attr-defined]
        template = compiled.get_call_template
        compiled.get_call_template = lambda args, kws: template(tuple(map(_widened, args)), kws)
    return cast(Function, compiled)


class _LinkOnlyLibrary(JITCodeLibrary):
    """Code that is only ever linked into a kernel, where it is optimised and assembled once.

    Numba would do both again at each level of calls, which doubles the wait for a first solve.
    This leans on its internals, and is why pyproject.toml holds Numba to one minor version.
    """

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    @property
    def codegen(self) -> Any:
        """Once final, it is asked only to store the function's environment, which has no home."""
        return SimpleNamespace(set_env=lambda *_: None) if self._finalized else self._codegen


class _QuickFlags(Flags):
    """Numba looks up its flags many times for each `a[i]`, and lists all of them to compare two."""

    __slots__ = ()

    def __hash__(self) -> int:
        return len(self._values)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _QuickFlags) and self._values == other._values


class _QuickCompiler(Compiler):
    def compile_extra(self, func: Any) -> Any:
        self.state.flags = _QuickFlags(self.state.flags)
        return super().compile_extra(func)


class _LinkOnlyCompiler(_QuickCompiler):
    def compile_extra(self, func: Any) -> Any:
        self.state.library = _LinkOnlyLibrary(self.state.targetctx.codegen(), func.__qualname__)
        return super().compile_extra(func)


def _widened(kind: Any) -> Any:
    kind = numba.types.unliteral(kind)
    return numba.int64 if kind in numba.types.signed_domain else kind
