"""Takes each rule out of the tutorial and each context out of English and French, for `suggest` to mend.

    python tests/benchmarks/suggest.py [LANGUAGE...] [--only TEXT] [--patches] [--cpu-time] [--drop-examples]

A removal is restored if all the specs pass after one `suggest --apply`. It prints a line for each one that
breaks a spec, with the seconds taken and the forms of the dictionary that then differ from the original.
"""

import argparse
import statistics
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from support import ablation

from workbench.loading.loader import Loader
from workbench.present.suggestions import patch_lines
from workbench.tools.diff.comparison import compare
from workbench.tools.specs.runner import run_specs
from workbench.tools.suggest import deadline, suggester


def passes(paths, loader):
    run = run_specs(paths, loader, explain=False)
    return not run.errors and not run.statuses["failed"]


def measure(language, folder, options):
    grammar = ablation.copy_of(language, folder)
    paths = [str(grammar), str(folder / "specs")]
    loader = Loader()
    original = loader.compiled(grammar)
    assert passes(paths, loader), f"the specs of {language} fail as it is"
    keep = not options.drop_examples
    rules = ablation.rules_of(grammar)
    if language == "tutorial":
        removals = [ablation.without_rule(rule, keep) for rule in rules]
    else:
        removals = [removal for rule in rules for removal in ablation.without_each_context(rule, keep)]
    removals = [removal for removal in removals if options.only in removal.what]

    removals = removals[options.first :: options.every]

    seconds = []
    differing = []
    for removal in removals:
        file = Path(removal.file)
        before = file.read_bytes()
        file.write_text(removal.text, encoding="utf-8")
        start = deadline.clock()
        found = suggester.suggest_for_paths(paths, Loader())
        taken = deadline.clock() - start
        if found.advice or found.errors:
            seconds.append(taken)
            best = [advice.proposals[0] for advice in found.advice if advice.proposals]
            suggester.apply(best, None)
            loader = loader.renewed()
            outcome = "NOT RESTORED"
            if best and passes(paths, loader):
                diff = compare(original, loader.compiled(grammar))
                differing.append(max(diff.lost.number, diff.gained.number))
                outcome = f"{'' if diff.is_listed else 'about '}{differing[-1]:,} differ"
            print(f"{outcome:>20}  {taken:4.1f} s  {removal.what}", flush=True)
            if options.patches:
                lines = [line for each in best for patch in each.patches for line in patch_lines(patch)[2:]]
                print("".join(f"{'':30}{line}\n" for line in lines if line[0] in "+-"), end="")
        file.write_bytes(before)
    print(f"{language}: {len(removals)} removals, {len(seconds)} break a spec, {len(differing)} restored.")
    if differing:
        print(
            f"  Forms that differ: none for {differing.count(0)}, median {statistics.median(differing):,.0f},"
            f" most {max(differing):,}.\n"
            f"  Seconds: median {statistics.median(seconds):.1f}, most {max(seconds):.1f}."
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("languages", nargs="*", default=["tutorial", "english", "french"])
    parser.add_argument("--only", default="", help="only the removals that have this text")
    parser.add_argument("--patches", action="store_true", help="show each edit")
    parser.add_argument(
        "--cpu-time", action="store_true", help="count the limit in CPU time, on a busy machine"
    )
    parser.add_argument(
        "--drop-examples", action="store_true", help="a removed rule takes its examples with it"
    )
    parser.add_argument("--every", type=int, default=1, help="take one removal in so many")
    parser.add_argument("--first", type=int, default=0, help="skip so many removals")
    options = parser.parse_args()
    if options.cpu_time:
        deadline.clock = time.process_time
    for language in options.languages:
        with tempfile.TemporaryDirectory() as folder:
            measure(language, Path(folder).resolve(), options)


if __name__ == "__main__":
    main()
