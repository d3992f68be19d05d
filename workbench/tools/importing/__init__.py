"""Turns another tool's grammar into a description. There is a module for each tool: `hfst` and `kimmo`.

To add a tool:

1. In a new package under `workbench.formats`, translate its files into a `Translation`.
2. Add a module here that reads the files through `ForeignFiles` and hands the translation to a `Draft`.
3. Add a command for it in `workbench.cli.commands.importing`.
"""
