"""Lists the commands' arguments and options, as click reports them. Run it to print them as JSON."""

import json
import sys
from contextlib import suppress
from importlib.metadata import distribution
from unittest.mock import patch

import click


def root_command(start):
    """The click group to which `start` hands the command line."""
    with patch.object(click.Command, "main", autospec=True) as main, suppress(SystemExit):
        start()
    return main.call_args.args[0]


def commands(command, name="workbench", parent=None):
    """The parameters of a command and of all those under it, by each command's full name."""
    context = click.Context(command, parent, name, **command.context_settings)
    arguments = []
    options = {}
    for parameter in command.get_params(context):
        if isinstance(parameter, click.Argument):
            arguments.append(_described(parameter))
        else:
            for spelling in [*parameter.opts, *parameter.secondary_opts]:
                options[spelling] = _described(parameter)

    table = {context.command_path: {"arguments": arguments, "options": options}}
    if isinstance(command, click.Group):
        for child in command.list_commands(context):
            table.update(commands(command.get_command(context, child), child, context))
    return table


def _described(parameter):
    info = parameter.to_info_dict()
    return {
        "required": info["required"],
        "takes_value": not info.get("is_flag"),
        "repeats": info["multiple"] or info["nargs"] == -1,
        "choices": list(info["type"].get("choices", [])),
        "min": info["type"].get("min"),
        "max": info["type"].get("max"),
    }


if __name__ == "__main__":
    entry_point = distribution("twolevel-workbench").entry_points.select(group="console_scripts")["workbench"]
    json.dump(commands(root_command(entry_point.load())), sys.stdout)
