/* Finds the few entries that one gloss or one lemma needs, so that Python need not read back every stem.
 *
 * The graph goes by an entry's symbols, and its lemma is an edit of those: a start that is kept, and an end
 * that is added. So the search follows symbols while they occur in the text that was asked about. Past that
 * point it goes on only towards entries whose edit drops all the rest, as that of `went` does. A first pass
 * over the graph notes for each node how much could be dropped there.
 */
#include "module.h"

#include <stdlib.h>

#include "../c/graph.h"

enum {
    /* A longer entry or row of arcs, and so a loop, makes the search give up. */
    MAX_DEPTH = 400,
    MAX_SYMBOL_BYTES = 1000,
    MAX_STEPS = 20000000
};

/* What is noted of a node. A node's *slack* is the most bytes that an entry below it drops from the symbols
 * that lead to it, among the kinds whose added end occurs in the text. It is stored as SLACK_ZERO + slack. */
enum {
    UNSEEN = 0,
    HOPELESS = 1,
    SLACK_ZERO = 2,
    ENDLESS_SLACK = UINT8_MAX
};

typedef struct {
    const tlx_file *file;
    Text text;
    uint8_t *node_slacks; /* by offset in NODES */
    uint8_t *kind_slacks; /* by kind: that of a node where such an entry ends, or UNSEEN */
    char symbols[MAX_SYMBOL_BYTES];
    uint32_t steps;
    bool gave_up;
    PyObject *found;   /* a set of (kind, symbols) */
    PyObject *samples; /* another, with one entry of each kind */
} Finder;

static bool occurs_in(Text text, Text part) {
    for (uint32_t at = 0; (uint64_t)at + part.length <= text.length; at++) {
        if (part.length == 0 || memcmp(text.bytes + at, part.bytes, part.length) == 0) {
            return true;
        }
    }
    return false;
}

static void add_entry(Finder *finder, PyObject *set, uint32_t kind, uint32_t length) {
    PyObject *entry = Py_BuildValue("Is#", (unsigned)kind, finder->symbols, (Py_ssize_t)length);
    if (!entry || PySet_Add(set, entry) < 0) {
        finder->gave_up = true;
    }
    Py_XDECREF(entry);
}

static bool enter_node(Finder *finder, uint32_t offset, uint32_t depth, Node *node) {
    finder->steps++;
    if (finder->steps > MAX_STEPS || depth > MAX_DEPTH ||
        !read_node(finder->file, offset, finder->file->settings.label_width, node)) {
        finder->gave_up = true;
    }
    return !finder->gave_up;
}

/* The kind of one of a node's exits, or NONE if the search gives up. */
static uint32_t exit_kind(Finder *finder, const Node *node, uint32_t index) {
    const tlx_file *file = finder->file;
    const uint32_t row = node_exit(file, node, index, MODE_DERIVATION);
    const uint32_t kind = row == NONE ? NONE : table_cell(&file->exits, row, EXIT_KIND);
    finder->steps++;
    if (kind >= file->kinds.rows) {
        finder->gave_up = true;
    }
    return finder->gave_up ? NONE : kind;
}

/* Writes an arc's symbol after the first `*length` bytes, and adds its length. Returns the arc's target, or
 * NONE if the search gives up. */
static uint32_t follow_arc(Finder *finder, const Node *node, uint32_t arc, uint32_t *length) {
    const tlx_file *file = finder->file;
    const uint32_t label = arc_label(node, arc, file->settings.label_width);
    const uint32_t target = arc_target(file, node, arc, file->settings.label_width);
    finder->steps++;
    if (finder->gave_up || label >= file->pairs.rows || target >= file->nodes_size ||
        file->lexical_symbols[label].length > MAX_SYMBOL_BYTES - *length) {
        finder->gave_up = true;
        return NONE;
    }
    const Text symbol = file->lexical_symbols[label];
    for (uint32_t at = 0; at < symbol.length; at++) {
        finder->symbols[*length + at] = symbol.bytes[at];
    }
    *length += symbol.length;
    return target;
}

static Text lemma_end(const tlx_file *file, uint32_t kind) {
    return file_string(file, table_cell(&file->kinds, kind, KIND_LEMMA_END));
}

static uint8_t slack_of_kind(const Finder *finder, uint32_t kind) {
    if (!occurs_in(finder->text, lemma_end(finder->file, kind))) {
        return HOPELESS;
    }
    /* A cut of 0 drops all the symbols, and a cut of n drops n - 1 bytes. */
    const uint32_t cut = table_cell(&finder->file->kinds, kind, KIND_LEMMA_CUT);
    if (cut == 0 || cut > ENDLESS_SLACK - SLACK_ZERO) {
        return ENDLESS_SLACK;
    }
    return (uint8_t)(SLACK_ZERO + cut - 1);
}

static uint8_t slack_before(uint8_t slack, uint32_t symbol_length) {
    if (slack == ENDLESS_SLACK) {
        return slack;
    }
    return slack >= SLACK_ZERO + symbol_length ? (uint8_t)(slack - symbol_length) : HOPELESS;
}

/* The first pass, which visits each node once. It takes the samples as it goes. */
static uint8_t note_slack(Finder *finder, uint32_t offset, uint32_t length, uint32_t depth) {
    if (finder->node_slacks[offset] != UNSEEN) {
        return finder->node_slacks[offset];
    }
    Node node;
    if (!enter_node(finder, offset, depth, &node)) {
        return HOPELESS;
    }
    uint8_t most = HOPELESS;
    for (uint32_t index = 0; index < node.exit_count; index++) {
        const uint32_t kind = exit_kind(finder, &node, index);
        if (kind == NONE) {
            return HOPELESS;
        }
        if (finder->kind_slacks[kind] == UNSEEN) {
            finder->kind_slacks[kind] = slack_of_kind(finder, kind);
            add_entry(finder, finder->samples, kind, length);
        }
        if (finder->kind_slacks[kind] > most) {
            most = finder->kind_slacks[kind];
        }
    }
    for (uint32_t arc = 0; arc < node.arc_count; arc++) {
        uint32_t longer = length;
        const uint32_t target = follow_arc(finder, &node, arc, &longer);
        if (target == NONE) {
            return HOPELESS;
        }
        const uint8_t slack = slack_before(note_slack(finder, target, longer, depth + 1), longer - length);
        if (slack > most) {
            most = slack;
        }
    }
    finder->node_slacks[offset] = most;
    return most;
}

static bool has_lemma_in_text(const Finder *finder, uint32_t kind, uint32_t length) {
    const uint32_t cut = table_cell(&finder->file->kinds, kind, KIND_LEMMA_CUT);
    const uint32_t kept = cut == 0 || cut > length ? 0 : length - (cut - 1);
    const Text end = lemma_end(finder->file, kind);
    const Text text = finder->text;
    for (uint32_t at = 0; (uint64_t)at + kept + end.length <= text.length; at++) {
        if (memcmp(text.bytes + at, finder->symbols, kept) == 0 &&
            (end.length == 0 || memcmp(text.bytes + at + kept, end.bytes, end.length) == 0)) {
            return true;
        }
    }
    return false;
}

/* The second pass. The first `matched` of the `length` bytes that lead to the node occur in the text. */
static void collect(Finder *finder, uint32_t offset, uint32_t length, uint32_t matched, uint32_t depth) {
    while (matched < length && occurs_in(finder->text, (Text){finder->symbols, matched + 1})) {
        matched++;
    }
    Node node;
    const bool is_astray = matched < length;
    if (is_astray && slack_before(finder->node_slacks[offset], length - matched) == HOPELESS) {
        return;
    }
    if (!enter_node(finder, offset, depth, &node)) {
        return;
    }
    for (uint32_t index = 0; index < node.exit_count; index++) {
        const uint32_t kind = exit_kind(finder, &node, index);
        if (kind == NONE) {
            return;
        }
        if (finder->kind_slacks[kind] != HOPELESS && has_lemma_in_text(finder, kind, length)) {
            add_entry(finder, finder->found, kind, length);
        }
    }
    for (uint32_t arc = 0; arc < node.arc_count; arc++) {
        uint32_t longer = length;
        const uint32_t target = follow_arc(finder, &node, arc, &longer);
        if (target == NONE) {
            return;
        }
        collect(finder, target, longer, matched, depth + 1);
    }
}

static void search_from(Finder *finder, uint32_t root) {
    if (root >= finder->file->nodes_size) {
        finder->gave_up = true;
    } else if (root != 0) {
        note_slack(finder, root, 0, 0);
        collect(finder, root, 0, 0, 0);
    }
}

static PyObject *find_entries(Finder *finder) {
    const tlx_file *file = finder->file;
    for (uint32_t n = 0; n < file->junction_count && !finder->gave_up; n++) {
        const Continuation *continuation = &file->junctions[n].in_mode[MODE_DERIVATION];
        search_from(finder, continuation->dictionary_root);
        search_from(finder, continuation->derivational_root);
    }
    if (PyErr_Occurred()) {
        return NULL;
    }
    if (finder->gave_up) {
        return Py_NewRef(Py_None);
    }
    return PyTuple_Pack(2, finder->found, finder->samples);
}

/* entries(file, text): the set of the entries that have no lemma or one that occurs in the text, and a set
 * with one entry of each kind. None if the search gives up. */
PyObject *native_entries(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *capsule;
    const char *text;
    Py_ssize_t length;
    if (!PyArg_ParseTuple(arguments, "Oy#", &capsule, &text, &length)) {
        return NULL;
    }
    const Handle *handle = handle_of(capsule);
    if (!handle) {
        return NULL;
    }
    if (length > MAX_SYMBOL_BYTES) {
        return Py_NewRef(Py_None);
    }
    Finder finder = {
        .file = handle->file,
        .text = {text, (uint32_t)length},
        .node_slacks = calloc((size_t)handle->file->nodes_size + 1, 1),
        .kind_slacks = calloc((size_t)handle->file->kinds.rows + 1, 1),
        .found = PySet_New(NULL),
        .samples = PySet_New(NULL),
    };
    const bool has_memory = finder.node_slacks && finder.kind_slacks && finder.found && finder.samples;
    PyObject *result = has_memory ? find_entries(&finder) : PyErr_NoMemory();
    free(finder.node_slacks);
    free(finder.kind_slacks);
    Py_XDECREF(finder.found);
    Py_XDECREF(finder.samples);
    return result;
}
