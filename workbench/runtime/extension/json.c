/* A template is the JSON of one shape of analysis: a row of fixed texts, with a numbered blank between each
 * two. Only texts that need no escapes are put into blanks. A word with any other goes back to Python.
 */
#include "json.h"

#include <math.h>

#include "../c/weights.h"

/* The blanks, as present/json_templates.py numbers them. */
enum {
    BLANK_LEXICAL,
    BLANK_GLOSS,
    BLANK_LEMMA,
    BLANK_WEIGHT,
    FIRST_BLANK_OF_ENTRIES
};

enum {
    ENTRY_FORM,
    ENTRY_FORM_IN_TREE,
    ENTRY_GLOSS,
    BLANKS_PER_ENTRY
};

/* The items of a JsonTemplate. */
enum {
    TEMPLATE_PIECES,
    TEMPLATE_IS_NAMED
};

enum {
    MAX_ENTRIES = 32,
    WEIGHT_DECIMALS = 3,
    COST_OF_ONE = 1000,
    MAX_WEIGHT_BYTES = 24
};

/* Python may write a larger weight with fewer digits, or with an exponent. */
#define MAX_WEIGHT 1e11

#define FIXED(string) ((Text){string, sizeof string - 1})

/* One word's line, as it is written. */
typedef struct {
    const JsonTemplates *templates;
    tlx_search *search;
    Pool *out;
    bool in_doubt;
    /* The analyses of a word mostly share their lemma, so the last that a test did not name is kept. */
    const PyObject *last_test;
    Text last_lemma;
} Writer;

static inline void put(Writer *writer, Text text) {
    append_text(writer->search, writer->out, text);
}

static inline void put_plain(Writer *writer, Text text) {
    bool needs_escape = false;
    for (uint32_t at = 0; at < text.length; at++) {
        const uint8_t byte = (uint8_t)text.bytes[at];
        needs_escape |= byte < ' ' || byte == '"' || byte == '\\';
    }
    writer->in_doubt |= needs_escape;
    put(writer, text);
}

/* Whether a text has a character beyond ASCII that Python takes for white space. */
static bool has_wide_space(Text text) {
    const char *at = text.bytes;
    const char *end = text.bytes + text.length;
    while (at < end) {
        const uint32_t code = decode_utf8(&at, end);
        if (code == NONE || code == 0x85 || code == 0xA0 || code == 0x1680 ||
            (code >= 0x2000 && code <= 0x200A) || code == 0x2028 || code == 0x2029 || code == 0x202F ||
            code == 0x205F || code == 0x3000) {
            return true;
        }
    }
    return false;
}

/* As Python writes a float: with no zeros at the end, but with at least one decimal. */
static void put_weight(Writer *writer, double weight) {
    if (!(fabs(weight) < MAX_WEIGHT)) {
        writer->in_doubt = true;
        return;
    }
    uint64_t digits = (uint64_t)(fabs(weight) * COST_OF_ONE + 0.5);
    int decimals = WEIGHT_DECIMALS;
    while (decimals > 1 && digits % 10 == 0) {
        digits /= 10;
        decimals--;
    }
    char buffer[MAX_WEIGHT_BYTES];
    char *end = buffer + sizeof buffer;
    char *start = end;
    for (int place = 0; place <= decimals || digits > 0; place++) {
        if (place == decimals) {
            *--start = '.';
        }
        *--start = (char)('0' + digits % 10);
        digits /= 10;
    }
    if (weight < 0) {
        *--start = '-';
    }
    put(writer, text_between(start, end));
}

static void put_edit(Writer *writer, const Entry *entry, const Edit *edit) {
    put_plain(writer, (Text){entry_symbols(writer->search, entry), edit->kept});
    put_plain(writer, edit->end);
}

/* A tree puts a form in quotes if it would be misread without, as model/results.py says. */
static void put_form_in_tree(Writer *writer, const Entry *entry) {
    const uint32_t start = writer->out->count;
    put_edit(writer, entry, &entry->form);
    const Text all = pool_text(writer->out);
    const Text form = {all.bytes + start, all.length - start};
    if (memchr(form.bytes, ' ', form.length) || memchr(form.bytes, '(', form.length) ||
        memchr(form.bytes, ')', form.length) || same_text(form, FIXED("0")) || has_wide_space(form)) {
        writer->out->count = start;
        put(writer, FIXED("\\\""));
        put_edit(writer, entry, &entry->form);
        put(writer, FIXED("\\\""));
    }
}

static void fill_entry_blank(Writer *writer, const Path *path, size_t blank) {
    if (blank / BLANKS_PER_ENTRY >= path->length) {
        writer->in_doubt = true;
        return;
    }
    const Entry *entry = path_entry(writer->search, path, (uint32_t)(blank / BLANKS_PER_ENTRY));
    switch (blank % BLANKS_PER_ENTRY) {
    case ENTRY_FORM:
        put_edit(writer, entry, &entry->form);
        break;
    case ENTRY_FORM_IN_TREE:
        put_form_in_tree(writer, entry);
        break;
    default:
        put_plain(writer, entry->before);
        put_edit(writer, entry, &entry->lemma);
        put_plain(writer, entry->after);
    }
}

static void fill_blank(Writer *writer, uint32_t number, size_t blank) {
    const tlx_analysis *analysis = (const tlx_analysis *)writer->search->analyses.items + number;
    switch (blank) {
    case BLANK_LEXICAL:
        put_plain(writer, lexical_of(analysis));
        break;
    case BLANK_GLOSS:
        put_plain(writer, gloss_of(analysis));
        break;
    case BLANK_LEMMA:
        put_plain(writer, root_of(analysis));
        break;
    case BLANK_WEIGHT:
        put_weight(writer, tlx_weight(writer->search, number));
        break;
    default:
        fill_entry_blank(writer, tlx_path_of_analysis_(writer->search, number),
                         blank - FIRST_BLANK_OF_ENTRIES);
    }
}

/* A borrowed reference to what Python has noted for a path's shape, or NULL if it has noted nothing. */
static PyObject *template_of_shape(const Writer *writer, const Path *path) {
    uint32_t groups[MAX_ENTRIES];
    if (path->length > MAX_ENTRIES) {
        return Py_None;
    }
    for (uint32_t index = 0; index < path->length; index++) {
        groups[index] = writer->templates->groups[path_entry(writer->search, path, index)->kind];
    }
    PyObject *key = PyBytes_FromStringAndSize((const char *)groups, path->length * sizeof(uint32_t));
    PyObject *template = key ? PyDict_GetItemWithError(writer->templates->by_shape, key) : NULL;
    Py_XDECREF(key);
    return template;
}

/* The next two give a new reference to a template or to None, or else NULL with a Python error set. */

static PyObject *ask_for_template(const Writer *writer, const Path *path, Text lemma) {
    return PyObject_CallFunction(writer->templates->find_template, "Ns#", path_to_tuple(writer->search, path),
                                 lemma.bytes, (Py_ssize_t)lemma.length);
}

static PyObject *find_template(Writer *writer, const Path *path, Text lemma) {
    PyObject *template = template_of_shape(writer, path);
    if (!template) {
        return PyErr_Occurred() ? NULL : ask_for_template(writer, path, lemma);
    }
    PyObject *is_named = template == Py_None ? Py_None : PyTuple_GetItem(template, TEMPLATE_IS_NAMED);
    if (!is_named) {
        return NULL;
    }
    if (is_named == Py_None || (is_named == writer->last_test && same_text(lemma, writer->last_lemma))) {
        return Py_NewRef(template);
    }
    PyObject *text = PyUnicode_DecodeUTF8(lemma.bytes, lemma.length, NULL);
    PyObject *match = text ? PyObject_CallFunctionObjArgs(is_named, text, NULL) : NULL;
    Py_XDECREF(text);
    if (!match) {
        return NULL;
    }
    const bool has_own_template = match != Py_None;
    Py_DECREF(match);
    if (has_own_template) {
        return ask_for_template(writer, path, lemma);
    }
    writer->last_test = is_named;
    writer->last_lemma = lemma;
    return Py_NewRef(template);
}

/* Returns false with a Python error set. */
static bool fill_template(Writer *writer, uint32_t number, PyObject *template) {
    PyObject *pieces = PyTuple_GetItem(template, TEMPLATE_PIECES);
    const Py_ssize_t count = pieces ? PyTuple_Size(pieces) : -1;
    for (Py_ssize_t n = 0; n < count; n++) {
        PyObject *piece = PyTuple_GetItem(pieces, n);
        if (n % 2 == 1) {
            fill_blank(writer, number, PyLong_AsSize_t(piece));
            continue;
        }
        char *bytes;
        Py_ssize_t length;
        if (PyBytes_AsStringAndSize(piece, &bytes, &length) < 0) {
            return false;
        }
        put(writer, (Text){bytes, (uint32_t)length});
    }
    return !PyErr_Occurred();
}

static void put_analysis(Writer *writer, uint32_t number) {
    const tlx_analysis *analysis = (const tlx_analysis *)writer->search->analyses.items + number;
    const Path *path = tlx_path_of_analysis_(writer->search, number);
    PyObject *template = find_template(writer, path, root_of(analysis));
    if (!template || template == Py_None || !is_nfc(lexical_of(analysis)) ||
        !fill_template(writer, number, template)) {
        writer->in_doubt = true;
    }
    Py_XDECREF(template);
}

/* Python strips a line of its white space, and passes over an empty one. */
static bool is_stripped(Text word) {
    return word.length > 0 && word.bytes[0] != ' ' && word.bytes[word.length - 1] != ' ' &&
           !has_wide_space(word);
}

bool write_json_line(const JsonTemplates *templates, const tlx_file *file, tlx_search *search, Text word,
                     tlx_derive derive, Pool *lines) {
    /* Fields and trees go by the entries as they were written, so the endings are not joined. */
    if (!is_stripped(word) || !find_settled_paths(file, search, word, derive, MODE_DICTIONARY) ||
        tlx_analyse_paths_(search) != TLX_OK) {
        return false;
    }
    /* Paths that read the same are one analysis, with the parses of them all. */
    if (templates->has_word_grammar && search->analysis_count != search->paths.count) {
        return false;
    }
    const uint32_t start = lines->count;
    Writer writer = {.templates = templates, .search = search, .out = lines};
    put(&writer, FIXED("{\"input\": \""));
    put_plain(&writer, word);
    put(&writer, FIXED("\", \"analyses\": ["));
    for (uint32_t n = 0; n < search->analysis_count && !writer.in_doubt; n++) {
        if (n > 0) {
            put(&writer, FIXED(", "));
        }
        put_analysis(&writer, n);
    }
    put(&writer, FIXED("]}\n"));
    if (!writer.in_doubt && !has_failed(search)) {
        return true;
    }
    /* Only a damaged file has texts that are not UTF-8, and the engine will say so. */
    if (PyErr_Occurred() && PyErr_ExceptionMatches(PyExc_UnicodeError)) {
        PyErr_Clear();
    }
    lines->count = start;
    return false;
}
