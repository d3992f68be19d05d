"""The Apertium and GiellaLT languages of the reference data, and the answers that HFST gave for them."""

CONVENTIONS = dict.fromkeys(("nhi", "grn", "crh", "uum", "unm"), "apertium") | dict.fromkeys(
    ("rmf", "hdn", "sje"), "giella"
)


def grammar_files(folder):
    """Those that SOURCE.txt lists, in its order."""
    listed = (folder / "SOURCE.txt").read_text("utf-8").split("Import in this order:")[1].split("\n\n")[0]
    return [folder / name for name in listed.split()]


def import_arguments(folder, target):
    return ["import", "hfst", *grammar_files(folder), "--conventions", CONVENTIONS[folder.name], "-o", target]


def answers(path):
    """The set of results for each input of analyses.tsv or forms.tsv."""
    results = {}
    for line in path.read_text("utf-8").splitlines():
        given, result = line.split("\t")
        results.setdefault(given, set())
        if result != "+?":
            results[given].add(result)
    return results
