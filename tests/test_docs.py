"""Runs the examples in the docs and the docstrings. Run as a module, it rewrites the JSON Schema."""

import doctest
import inspect
import json
import re
import shlex
import shutil
import subprocess
import sys
from dataclasses import replace
from decimal import Decimal
from importlib import import_module
from pathlib import Path

import jsonschema
import pytest

import engine
from engine import cli
from engine.formats.schema import LoadbayFile
from gui import app

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
SCHEMA = DOCS / "loadbay.schema.json"
PUBLIC = {name: getattr(engine, name) for name in engine.__all__}
WITH_EXAMPLES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts)
    for path in sorted((ROOT / "engine").rglob("*.py"))
    if b">>> " in path.read_bytes()
]


def examples(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def exit_status(program, *words):
    """A picture gets a process of its own, as it would from the window."""
    if program == "loadbay":
        if not any(word.endswith((".png", ".gif", ".mp4")) for word in words):
            return app.main(list(words))
        return subprocess.call([sys.executable, "-P", "-m", "gui.app", *words])
    assert program == "loadbay-cli"
    with pytest.raises(SystemExit) as ended:
        cli.main(list(words))
    return ended.value.code


def schema():
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return dialect | LoadbayFile.model_json_schema()


@pytest.mark.slow
@pytest.mark.parametrize("page", [*filter(examples, PAGES)], ids=lambda page: page.name)
def test_examples_run(page, qapp, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "sample_instances", tmp_path / "sample_instances")
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, text in examples(page):
        if language == "python":
            exec(compile(text, page.name, "exec"), names)
        elif language == "csv":
            Path("list.csv").write_text(text, "utf-8")
        elif language == "json":
            jsonschema.validate(json.loads(text), schema())
            document = engine.loads(text)
            assert engine.check(document.job, document.plans[0]).ok
        else:
            assert language == "sh"
            for line in text.splitlines():
                assert exit_status(*shlex.split(line)) == 0, line


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_the_examples_in_docstrings_hold(module, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "sample_instances", tmp_path / "sample_instances")
    monkeypatch.chdir(tmp_path)
    module = import_module(module)
    names = PUBLIC | {"Decimal": Decimal, "replace": replace} | vars(module)
    failed, tried = doctest.testmod(module, globs=names, verbose=False)
    assert (failed, tried > 0) == (0, True)


@pytest.mark.parametrize("name", [name for name in PUBLIC if callable(PUBLIC[name])])
def test_a_public_docstring_names_every_parameter_and_has_an_example(name):
    public = PUBLIC[name]
    words, _, example = public.__doc__.partition(">>> ")
    assert example
    if not (inspect.isclass(public) and issubclass(public, Exception | str)):
        assert [key for key in inspect.signature(public).parameters if f"`{key}" not in words] == []


def test_the_published_schema_is_the_readers_and_accepts_what_is_saved():
    assert json.loads(SCHEMA.read_text("utf-8")) == schema()
    validator = jsonschema.Draft202012Validator(schema())
    validator.check_schema(validator.schema)
    for path in [
        *(ROOT / "sample_instances").rglob("*.json"),
        *(ROOT / "tests/fixtures").glob("format-*.json"),
    ]:
        validator.validate(json.loads(engine.dumps(engine.load(path))))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_public_name_and_parameter_is_documented():
    api = (DOCS / "python-api.md").read_text("utf-8")
    assert [name for name in engine.__all__ if f"`{name}`" not in api] == ["__version__"]
    pages = "".join(page.read_text("utf-8") for page in DOCS.glob("solver-*.md"))
    keys = {setting.key for solver in engine.SOLVERS for setting in solver.settings}
    assert {key for key in keys if f"`{key}`" not in pages} == set()


if __name__ == "__main__":
    SCHEMA.write_text(json.dumps(schema(), indent=1) + "\n", "utf-8")
