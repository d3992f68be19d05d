# These use the tools of your own environment, so that their versions are those of .ci/constraints.txt.
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: ruff check
        entry: ruff check --force-exclude
        language: system
        types: [python]
      - id: ruff-format
        name: ruff format
        entry: ruff format --force-exclude
        language: system
        types: [python]
      - id: layers
        name: import-linter
        entry: lint-imports
        language: system
        files: ^workbench/.*\.py$
        pass_filenames: false
