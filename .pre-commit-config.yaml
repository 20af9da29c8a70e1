# The hooks use the tools in .venv, which `python run.py test` installs.
repos:
  - repo: local
    hooks:
      - id: lint
        name: ruff, mypy and import-linter
        entry: python run.py lint
        language: python
        files: \.(py|toml)$
        pass_filenames: false
