"""Turns the records of the tools into output. Its functions return text; `cli` and `web` print or send it.

    Module                  Shows                                      As
    answers                 recognize, generate, synthesize, paradigm  text, JSON
    grids                   paradigm, and paradigms on pages           text, CSV
    lemmas                  lemmatize, inflect                         text, JSON
    explanations            why                                        text, JSON
    outcomes                test                                       text, JSON
    junit                   test --junit                               JUnit XML
    spec_gaps               test --coverage, test --mutate             text, JSON
    coverage                coverage                                   text, JSON
    interlinear             annotate                                   text, JSON
    conllu                  annotate --format conllu                   CoNLL-U
    diff                    diff                                       text, JSON
    diff_page               diff --html                                HTML
    site                    report                                     HTML
    graphs                  every diagram                              DOT, SVG
    induction               induce                                     a description's text, JSON
    imports                 the warnings of import                     text

They share `json_records`, `numbers`, `file_names`, and `templating`, which fills the pages in templates/.

To add an output format to a command:

1. Write a function from the tool's record to text: in the command's module above, or in a new one if the
   format is as large as `junit`.
2. Add the format's name to the choices of the command's `--format` option, in `cli/commands`. A command that
   takes the common `format_option` needs an option of its own for that, as `annotate` has.
3. Call the function where the command, or its module here, chooses among the formats.

No tool has to change. A file of the dictionary for another program to read, as `export` writes, is not made
here but in `formats`.
"""
