"""A program that puts every question of the Python API to some descriptions or built files.

    python ask.py [--without-extensions] < questions.json

The input gives the words to ask about for each path. The output has the answers for each path, and the
number of the workbench's C extensions that were loaded.
"""

import json
import sys
from importlib.machinery import ExtensionFileLoader, PathFinder


class WithoutExtensions:
    """An import hook that hides the workbench's C extensions, as if pip had found no compiler."""

    @staticmethod
    def find_spec(name, path, target=None):
        if is_our_extension(PathFinder.find_spec(name, path)):
            raise ModuleNotFoundError(name, name=name)


def is_our_extension(spec):
    if spec is None:
        return False
    return spec.name.startswith("workbench.") and isinstance(spec.loader, ExtensionFileLoader)


def answers(analyser, words):
    """Recognizes the words, and then asks about each lexical form, gloss and lemma that came of them."""
    found = {"name": analyser.name, "recognize": {}, "generate": {}, "synthesize": {}, "paradigm": {}}
    for word in words:
        analyses = analyser.recognize(word, derive="always")
        found["recognize"][word] = [described(analysis) for analysis in analyses]
        for analysis in analyses:
            found["generate"][analysis.lexical] = analyser.generate(analysis.lexical)
            if analysis.gloss:
                found["synthesize"][analysis.gloss] = analyser.synthesize(analysis.gloss)
            if analysis.lemma:
                forms = analyser.paradigm(analysis.lemma)
                found["paradigm"][analysis.lemma] = [[form.surface, form.analysis.gloss] for form in forms]
    return found


def described(analysis):
    names = ("lexical", "gloss", "lemma", "root", "pos", "tags", "derived", "fields")
    description = {name: getattr(analysis, name) for name in names}
    # As text, because a feature that appears is a change, where a key that appears in JSON is not.
    description["parses"] = [
        f"{parse.tree} {json.dumps(parse.features, sort_keys=True)}" for parse in analysis.parses()
    ]
    return description


def main():
    if "--without-extensions" in sys.argv:
        sys.meta_path.insert(0, WithoutExtensions)
    # Only now, so that the hook sees all that the package imports.
    import workbench

    found = {path: answers(workbench.load(path), words) for path, words in json.load(sys.stdin).items()}
    specs = [getattr(module, "__spec__", None) for module in list(sys.modules.values())]
    json.dump({"answers": found, "extensions": sum(map(is_our_extension, specs))}, sys.stdout)


if __name__ == "__main__":
    main()
