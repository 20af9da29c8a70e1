import pytest

import engine.cli
from engine.running.remedies import VISUAL_CPP, explain_import_error

NUMBA = ImportError("DLL load failed while importing _typeconv: Le module est introuvable.")
OR_TOOLS = FileNotFoundError(
    r"Could not find module 'ortools\.libs\abseil_dll.dll' (or one of its dependencies)."
)
LLVMLITE = OSError("Could not find/load shared object file 'llvmlite.dll' from resource location")


@pytest.mark.parametrize("error", [NUMBA, OR_TOOLS, LLVMLITE])
def test_a_dll_that_does_not_load_gets_the_remedy(error):
    wrapped = RuntimeError("the solver did not load")
    wrapped.__cause__ = error
    assert explain_import_error(error) == explain_import_error(wrapped) == VISUAL_CPP


@pytest.mark.parametrize(
    "error",
    [
        ModuleNotFoundError("No module named 'numba'"),
        ImportError("libGL.so.1: cannot open shared object file"),
        OSError(28, "No space left on device"),
        ValueError("a box named DLL load failed"),
    ],
)
def test_other_errors_get_none(error):
    assert explain_import_error(error) is None


def test_the_command_line_names_the_remedy(monkeypatch, capsys):
    def fail(*_, **__):
        raise OR_TOOLS

    monkeypatch.setattr("engine.cli.commands.app", fail)
    with pytest.raises(SystemExit, match="2"):
        engine.cli.main([])
    assert VISUAL_CPP in capsys.readouterr().err
