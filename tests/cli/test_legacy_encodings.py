"""A description that was saved in a legacy encoding."""

import click
import pytest

from workbench.cli import workbench

RUSSIAN = """alphabet { к о т ы +:0 }
start Nouns
lexicon Nouns { кот Number "N(кот)" }
lexicon Number {
  0   End  "SG"
  +ы  End  "PL"
}
"""


@pytest.fixture
def russian(write):
    return write("russian.tlm", RUSSIAN.encode("koi8-r"))


def test_every_command_that_reads_a_description_has_the_option():
    context = click.Context(workbench)
    lacking = []
    for name in workbench.list_commands(context):
        options = [option.name for option in workbench.get_command(context, name).params]
        if "encoding" not in options:
            lacking.append(name)
    # `new` reads no description, and each format of `import` has the option for itself.
    assert sorted(lacking) == ["import", "new"]


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        (["recognize", "коты"], "N(кот) PL"),
        (["generate", "кот+ы"], "коты"),
        (["inflect", "кот", "PL"], "коты"),
        (["why", "коты"], "N(кот) PL"),
        (["check"], "No mistakes"),
        (["dump"], "коты"),
        (["export", "--to", "lexc"], "ы"),
        (["diff", "russian.tlm"], "No word"),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_commands_read_it(cli, russian, arguments, shown):
    command, *rest = arguments
    result = cli(command, russian, *rest, "--encoding", "koi8-r")
    assert (result.exit_code, shown in result.stdout, "Windows-1252" in result.output) == (0, True, False)


def test_without_the_option_the_message_names_it(cli, russian):
    cli("recognize", russian, "коты", "--encoding", "koi8-r")
    result = cli("recognize", russian, "коты")
    assert "N(кот)" not in result.stdout
    assert "--encoding" in result.stderr
