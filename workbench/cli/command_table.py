"""The list of commands. A command's module is imported only when it is called, so that each starts fast."""

from __future__ import annotations

from importlib import import_module
from typing import Any, NamedTuple

import click
from click.shell_completion import CompletionItem

from workbench.cli.completion import complete_paths


class _Command(NamedTuple):
    """Its module in `cli.commands`, its function there, and the first sentence of its help."""

    module: str
    function: str
    summary: str


# In the order of `workbench --help`.
_COMMANDS = {
    "recognize": _Command("recognize", "recognize", "Analyse words: funkier is funky+er, A(funky) COMP."),
    "generate": _Command("words", "generate", "Spell lexical forms by the rules alone: spy+s is spies."),
    "synthesize": _Command(
        "words", "synthesize", 'Find the words for glosses: "V(teach) PAST STR" is taught.'
    ),
    "paradigm": _Command("words", "paradigm", "List every form of a dictionary word."),
    "lemmatize": _Command("lemmas", "lemmatize", "Give the likeliest lemma of each word: mice is mouse."),
    "inflect": _Command(
        "lemmas",
        "inflect",
        "Give a lemma's forms for some tags, the usual one first: teach V PAST is taught.",
    ),
    "test": _Command("test", "test", "Run the transcripts and rule examples in files or folders."),
    "why": _Command("why", "why", "Explain a word's analyses, or why it has none."),
    "suggest": _Command("suggest", "suggest", "Propose edits that would make failing specs pass."),
    "check": _Command("check", "check", "Find clashing rules, parts that never apply and other mistakes."),
    "draw": _Command("draw", "draw", "Draw a rule's automaton, or the continuation classes."),
    "report": _Command("report", "report", "Write a site that opens from disk."),
    "coverage": _Command(
        "coverage", "coverage", "Measure how much of a corpus is known, and list what is not."
    ),
    "annotate": _Command("annotate", "annotate", "Print a text with the analyses of each token."),
    "diff": _Command(
        "diff", "diff", "Show the words gained, lost and changed between two versions, and what caused it."
    ),
    "induce": _Command("induce", "induce", "Make lexicon entries from a list of inflected forms."),
    "weigh": _Command(
        "weigh",
        "weigh",
        "Learn weights from a tagged corpus or from counts, so that the likeliest result comes first.",
    ),
    "import": _Command("importing", "import_", "Turn another tool's grammar into a description."),
    "export": _Command("export", "export", "Write the dictionary as a transducer, or as full forms."),
    "new": _Command("new", "new", "Start a project: a small description and its specs, ready to run."),
    "build": _Command(
        "build",
        "build",
        "Compile a description, or a flat file, into one small file for other programs to use.",
    ),
    "dump": _Command(
        "dump", "dump", "Write every dictionary word with its analyses, as a flat file that build can read."
    ),
    "serve": _Command(
        "serve", "serve", "Look words up, maintain the lexicon and watch the specs, in the browser."
    ),
    "lsp": _Command(
        "serve", "lsp", "Run the language server, for an editor, over standard input and output."
    ),
}


class LazyGroup(click.Group):
    """Its own `commands` are stand-ins with a name and a summary, which is all that a listing needs."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        for name, listed in _COMMANDS.items():
            self.add_command(click.Command(name, help=listed.summary))

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        listed = _COMMANDS[cmd_name]
        module = import_module(f"workbench.cli.commands.{listed.module}")
        command: click.Command = getattr(module, listed.function)
        complete_paths(command)
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        _StandIns(commands=self.commands).format_commands(ctx, formatter)

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[CompletionItem]:
        stand_ins = _StandIns(commands=self.commands, params=self.params)
        return stand_ins.shell_complete(click.Context(stand_ins, **self.context_settings), incomplete)


class _StandIns(click.Group):
    """Lists its commands in their own order, where click would sort them."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)
