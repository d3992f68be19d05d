"""Reads each kind of output down to the part that is promised, as data that JSON can hold."""

import json
import re
from collections import defaultdict
from xml.etree import ElementTree


def text(output):
    """Every character counts."""
    return output.split("\n")


def json_lines(output):
    return [json.loads(line) for line in output.splitlines()]


def junit(output):
    """The elements and their attributes. Text and messages are prose."""
    return _element(ElementTree.fromstring(output))


def _element(element):
    attributes = {name: value for name, value in element.attrib.items() if name != "message"}
    return {"tag": element.tag, "attributes": attributes, "children": [_element(child) for child in element]}


def markup(output):
    """The name of the outermost element: the look of a page or a picture is not promised."""
    return re.search(r"<(\w+)", output)[1]


def dot(output):
    """The kind of graph."""
    return re.search(r"^(?:di)?graph\b", output, re.MULTILINE)[0]


def att(output):
    """The pairs of strings that a transducer with no loops relates, however its states are numbered."""
    arcs = defaultdict(list)
    finals = set()
    for line in output.splitlines():
        state, *cells = line.replace("@0@", "").split("\t")
        # Either kind of line may end in a weight.
        if len(cells) >= 3:
            arcs[state].append(cells[:3])
        else:
            finals.add(state)
    return sorted(_paths(arcs, finals, "0"))


def lexc(output):
    """The pairs of strings that a lexc file with no loops relates, whatever its lexicons are called."""
    arcs = defaultdict(list)
    for line in output.splitlines():
        # A percent sign protects the next character, which may be a space.
        words = re.findall(r"(?:%.|\S)+", line)
        if words[:1] == ["LEXICON"]:
            lexicon = words[1]
        elif words[-1:] == [";"]:
            *entry, continuation, _ = words
            upper, colon, lower = "".join(entry).partition(":")
            if not colon:
                lower = upper
            arcs[lexicon].append([continuation, _lexc_string(upper), _lexc_string(lower)])
    return sorted(_paths(arcs, {"#"}, "Root"))


def _lexc_string(written):
    return re.sub(r"%(.)|0", r"\1", written)


def _paths(arcs, finals, state):
    if state in finals:
        yield ["", ""]
    for target, left, right in arcs[state]:
        for later_left, later_right in _paths(arcs, finals, target):
            yield [left + later_left, right + later_right]


READERS = {
    "text": text,
    "json": json_lines,
    "junit": junit,
    "markup": markup,
    "dot": dot,
    "att": att,
    "lexc": lexc,
}
