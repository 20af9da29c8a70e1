"""What to do about a library that will not load. It imports none itself, so it always loads."""

VISUAL_CPP = (
    "A library could not be loaded, most likely because the Microsoft Visual C++ runtime is "
    "missing or out of date. Install it from https://aka.ms/vc14/vc_redist.x64.exe and start "
    "Loadbay again."
)
# In lower case. Windows translates its own part of a message, so these are the parts that Python,
# ctypes and llvmlite add.
_SIGNS_OF_A_DLL = (
    "dll load failed",
    "or one of its dependencies",
    "llvmlite.dll",
    "msvcp140",
    "vcruntime140",
    "vcomp140",
)
# Windows' codes for a DLL that is not found, lacks a function, and fails to start.
_DLL_ERRORS = (126, 127, 1114)


def explain_import_error(error: BaseException) -> str | None:
    """The remedy, if the error or one that led to it is that of a Windows DLL that did not load."""
    chain: list[BaseException] = []
    link: BaseException | None = error
    while link is not None and link not in chain:
        chain.append(link)
        link = link.__cause__ or link.__context__
    return VISUAL_CPP if any(map(_is_about_a_dll, chain)) else None


def _is_about_a_dll(error: BaseException) -> bool:
    return isinstance(error, ImportError | OSError) and (
        getattr(error, "winerror", None) in _DLL_ERRORS
        or any(sign in str(error).lower() for sign in _SIGNS_OF_A_DLL)
    )
