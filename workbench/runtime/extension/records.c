/* The quick path from Python: one word to its lemma, or to the records of its analyses.
 *
 * Both leave some words to the engine: a derived one, whose citation form only the engine can spell; one
 * that the word grammar might refuse; and whatever meets a limit or is not a word at all.
 */
#include "module.h"

#include "../c/weights.h"

enum {
    /* The word grammar has a limit on a word's paths, far above this, which only the engine reports. */
    MAX_QUICK_PATHS = 256,
    /* In UTF-8 the first combining mark starts with this byte. A text with only lower ones is in NFC. */
    FIRST_MARK_BYTE = 0xCC
};

static const char *const SLOT_NAMES[SLOT_COUNT] = {
    [SLOT_LEXICAL] = "lexical", [SLOT_GLOSS] = "gloss",     [SLOT_LEMMA] = "lemma",
    [SLOT_ROOT] = "root",       [SLOT_DERIVED] = "derived", [SLOT_GUESSED] = "guessed",
    [SLOT_REST] = "_rest",
};

bool intern_slot_names(Handle *handle) {
    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        handle->slot_names[slot] = PyUnicode_InternFromString(SLOT_NAMES[slot]);
        if (!handle->slot_names[slot]) {
            return false;
        }
    }
    return true;
}

static bool is_surely_nfc(Text text) {
    for (uint32_t at = 0; at < text.length; at++) {
        if ((uint8_t)text.bytes[at] >= FIRST_MARK_BYTE) {
            return false;
        }
    }
    return true;
}

/* What a search has found of a word. */
typedef enum {
    SETTLED,      /* paths of the dictionary, or none at all */
    ONLY_DERIVED, /* paths by derivation, which was tried because the dictionary has none */
    UNSETTLED
} Finding;

static bool has_derived_path(const tlx_search *search) {
    /* The paths with the most derivational entries are last. */
    const Path *last = (const Path *)search->paths.items + search->paths.count - 1;
    for (uint32_t index = 0; index < last->length; index++) {
        if (path_entry(search, last, index)->derivational) {
            return true;
        }
    }
    return false;
}

static Finding find_paths(const tlx_file *file, tlx_search *search, Text word, tlx_derive derive, Mode mode) {
    const uint32_t traits = file->settings.traits;
    if (derive == TLX_ALWAYS) {
        mode = MODE_DERIVATION;
    }
    tlx_status status = tlx_find_paths_(file, search, word.bytes, word.length, mode);
    const bool is_unknown = status == TLX_OK && search->paths.count == 0;
    const bool falls_back = is_unknown && derive == TLX_FALLBACK && (traits & TRAIT_DERIVES);
    if (falls_back) {
        status = tlx_find_paths_(file, search, word.bytes, word.length, MODE_DERIVATION);
    }
    if (status != TLX_OK || search->paths.count > MAX_QUICK_PATHS) {
        return UNSETTLED;
    }
    if (search->paths.count == 0) {
        return SETTLED;
    }
    if (falls_back) {
        return ONLY_DERIVED;
    }
    return (traits & TRAIT_DICTIONARY_UNCHECKED) || has_derived_path(search) ? UNSETTLED : SETTLED;
}

bool find_settled_paths(const tlx_file *file, tlx_search *search, Text word, tlx_derive derive, Mode mode) {
    return find_paths(file, search, word, derive, mode) == SETTLED;
}

/* Returns false, with no Python error set, for anything but a str of modest size that UTF-8 can hold. */
static bool read_word(PyObject *object, Text *word) {
    Py_ssize_t length;
    const char *bytes = PyUnicode_AsUTF8AndSize(object, &length);
    if (!bytes) {
        PyErr_Clear();
        return false;
    }
    *word = (Text){bytes, (uint32_t)length};
    return length <= UTF8_MAX_BYTES * MAX_CHARACTERS;
}

static PyObject *to_str(Text text) {
    return PyUnicode_DecodeUTF8(text.bytes, text.length, NULL);
}

/* Only a damaged file has texts that are not UTF-8, and the engine will say so. */
static PyObject *none_if_undecodable(PyObject *result) {
    if (!result && PyErr_ExceptionMatches(PyExc_UnicodeError)) {
        PyErr_Clear();
        return Py_NewRef(Py_None);
    }
    return result;
}

/* The lemma */

/* Whether the paths have more than one root among them. It uses the search's `texts`. */
static bool roots_differ(tlx_search *search) {
    const Path *paths = search->paths.items;
    Pool *roots = &search->texts;
    roots->count = 0;
    tlx_append_root_(search, &paths[0], roots);
    const uint32_t length = roots->count;
    for (uint32_t n = 1; n < search->paths.count; n++) {
        tlx_append_root_(search, &paths[n], roots);
        const Text both = pool_text(roots);
        if (!same_text((Text){both.bytes, length}, (Text){both.bytes + length, both.length - length})) {
            return true;
        }
        roots->count = length;
    }
    return false;
}

/* The root of the likeliest path that has one, or else an empty text. */
static Text likeliest_root(tlx_search *search) {
    /* Most words with several analyses have one lemma, and then nothing need be weighed. */
    if (search->paths.count > 1 && has_weights(search->file) && roots_differ(search)) {
        tlx_rank_paths_(search);
    }
    const Path *paths = search->paths.items;
    search->texts.count = 0;
    for (uint32_t n = 0; n < search->paths.count && search->texts.count == 0; n++) {
        tlx_append_root_(search, &paths[n], &search->texts);
    }
    return pool_text(&search->texts);
}

/* The paths of a derived word that have a root, the likeliest first. Only a word grammar could make the
 * engine look past the first. */
static PyObject *list_paths_to_cite(tlx_search *search) {
    if (search->paths.count > 1 && has_weights(search->file)) {
        tlx_rank_paths_(search);
    }
    const bool may_be_refused = (search->file->settings.traits & TRAIT_DERIVED_UNCHECKED) != 0;
    const Path *paths = search->paths.items;
    PyObject *list = PyList_New(0);
    for (uint32_t n = 0; list && n < search->paths.count; n++) {
        search->texts.count = 0;
        tlx_append_root_(search, &paths[n], &search->texts);
        if (search->texts.count == 0) {
            continue;
        }
        PyObject *path = path_to_tuple(search, &paths[n]);
        if (!path || PyList_Append(list, path) < 0) {
            Py_CLEAR(list);
        }
        Py_XDECREF(path);
        if (!may_be_refused) {
            break;
        }
    }
    if (list && has_failed(search)) {
        Py_DECREF(list);
        return Py_NewRef(Py_None);
    }
    return none_if_undecodable(list);
}

static PyObject *find_lemma(const Handle *handle, tlx_search *search, PyObject *typed, PyObject *unknown) {
    Text word;
    if (!read_word(typed, &word)) {
        return Py_NewRef(Py_None);
    }
    const Finding finding = find_paths(handle->file, search, word, TLX_FALLBACK, MODE_JOINED_ENDINGS);
    if (finding == ONLY_DERIVED) {
        return list_paths_to_cite(search);
    }
    if (finding == UNSETTLED) {
        return Py_NewRef(Py_None);
    }
    const Text root = likeliest_root(search);
    if (has_failed(search)) {
        return Py_NewRef(Py_None);
    }
    if (root.length == 0) {
        return Py_NewRef(unknown);
    }
    return none_if_undecodable(to_str(root));
}

/* lemma(file, word, unknown): the likeliest lemma, or `unknown` if the word has none. For a derived word it
 * gives a list of the paths to cite, and for any other that it cannot answer, None. */
PyObject *native_lemma(PyObject *Py_UNUSED(module), PyObject *const *arguments, Py_ssize_t count) {
    if (count != 3) {
        PyErr_SetString(PyExc_TypeError, "lemma takes 3 arguments");
        return NULL;
    }
    Handle *handle = handle_of(arguments[0]);
    if (!handle) {
        return NULL;
    }
    tlx_search *search = borrow_search(handle);
    if (!search) {
        return PyErr_NoMemory();
    }
    PyObject *lemma = find_lemma(handle, search, arguments[1], arguments[2]);
    return_search(handle, search);
    return lemma;
}

/* The analyses */

static PyObject *to_nfc_str(Text text) {
    PyObject *string = to_str(text);
    if (!string || is_surely_nfc(text)) {
        return string;
    }
    PyObject *unicodedata = PyImport_ImportModule("unicodedata");
    PyObject *normal =
        unicodedata ? PyObject_CallMethod(unicodedata, "normalize", "sO", "NFC", string) : NULL;
    Py_XDECREF(unicodedata);
    Py_DECREF(string);
    return normal;
}

bool is_nfc(Text text) {
    if (is_surely_nfc(text)) {
        return true;
    }
    PyObject *normal = to_nfc_str(text);
    Text normal_text;
    const bool is_same = normal && read_word(normal, &normal_text) && same_text(text, normal_text);
    Py_XDECREF(normal);
    return is_same;
}

/* Takes over the reference to `value`, which is NULL if making it failed. The record's class is frozen, so
 * this goes past its __setattr__. */
static bool fill_slot(const Handle *handle, PyObject *record, int slot, PyObject *value) {
    const bool filled = value && PyObject_GenericSetAttr(record, handle->slot_names[slot], value) == 0;
    Py_XDECREF(value);
    return filled;
}

static PyObject *make_record(const Handle *handle, PyTypeObject *type, const tlx_analysis *analysis,
                             PyObject *rest) {
    const Text root_text = root_of(analysis);
    PyObject *root = root_text.length > 0 ? to_str(root_text) : Py_NewRef(Py_None);
    if (!root) {
        return NULL;
    }
    PyObject *record = PyType_GenericAlloc(type, 0);
    const bool filled = record && fill_slot(handle, record, SLOT_LEXICAL, to_nfc_str(lexical_of(analysis))) &&
                        fill_slot(handle, record, SLOT_GLOSS, to_str(gloss_of(analysis))) &&
                        fill_slot(handle, record, SLOT_LEMMA, Py_NewRef(root)) &&
                        fill_slot(handle, record, SLOT_ROOT, Py_NewRef(root)) &&
                        fill_slot(handle, record, SLOT_DERIVED, Py_NewRef(Py_False)) &&
                        fill_slot(handle, record, SLOT_GUESSED, Py_NewRef(Py_False)) &&
                        fill_slot(handle, record, SLOT_REST, Py_NewRef(rest));
    Py_DECREF(root);
    if (!filled) {
        Py_XDECREF(record);
        return NULL;
    }
    return record;
}

static PyObject *list_records(const Handle *handle, const tlx_search *search, PyTypeObject *type,
                              PyObject *rest) {
    const tlx_analysis *analyses = search->analyses.items;
    PyObject *list = PyList_New(search->analysis_count);
    if (!list) {
        return NULL;
    }
    for (uint32_t n = 0; n < search->analysis_count; n++) {
        PyObject *record = make_record(handle, type, &analyses[n], rest);
        if (!record || PyList_SetItem(list, n, record) < 0) {
            Py_DECREF(list);
            return NULL;
        }
    }
    return list;
}

/* records(file, type, word, derive, rest): an instance of `type` for each analysis, or None. Each has the
 * fields that the file gives at once, and `rest`, by which Python finds the others. */
PyObject *native_records(PyObject *Py_UNUSED(module), PyObject *const *arguments, Py_ssize_t count) {
    if (count != 5 || !PyType_Check(arguments[1])) {
        PyErr_SetString(PyExc_TypeError, "records takes 5 arguments, of which the second is a class");
        return NULL;
    }
    Handle *handle = handle_of(arguments[0]);
    if (!handle) {
        return NULL;
    }
    const long derive = PyLong_AsLong(arguments[3]);
    if (derive == -1 && PyErr_Occurred()) {
        return NULL;
    }
    tlx_search *search = borrow_search(handle);
    if (!search) {
        return PyErr_NoMemory();
    }
    Text word;
    PyObject *result;
    if (read_word(arguments[2], &word) &&
        find_settled_paths(handle->file, search, word, (tlx_derive)derive, MODE_JOINED_ENDINGS) &&
        tlx_analyse_paths_(search) == TLX_OK) {
        PyTypeObject *type = (PyTypeObject *)arguments[1];
        result = none_if_undecodable(list_records(handle, search, type, arguments[4]));
    } else {
        result = Py_NewRef(Py_None);
    }
    return_search(handle, search);
    return result;
}

/* The path and the weight of the analysis that has these texts; None if there is none. */
static PyObject *find_details(tlx_search *search, PyObject *lexical, Text gloss) {
    const tlx_analysis *analyses = search->analyses.items;
    for (uint32_t n = 0; n < search->analysis_count; n++) {
        if (!same_text(gloss_of(&analyses[n]), gloss)) {
            continue;
        }
        PyObject *own_lexical = to_nfc_str(lexical_of(&analyses[n]));
        if (!own_lexical) {
            return NULL;
        }
        const bool is_same = PyUnicode_Compare(own_lexical, lexical) == 0;
        Py_DECREF(own_lexical);
        if (is_same) {
            PyObject *path = path_to_tuple(search, tlx_path_of_analysis_(search, n));
            return Py_BuildValue("Nd", path, tlx_weight(search, n));
        }
    }
    return Py_NewRef(Py_None);
}

/* details(file, word, derive, lexical, gloss): the entries and the weight of one of the analyses that
 * `records` gave, or None. The weight is NaN if the file has none. */
PyObject *native_details(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *capsule;
    PyObject *typed;
    int derive;
    PyObject *lexical;
    const char *gloss;
    Py_ssize_t gloss_length;
    if (!PyArg_ParseTuple(arguments, "OUiUs#", &capsule, &typed, &derive, &lexical, &gloss, &gloss_length)) {
        return NULL;
    }
    Handle *handle = handle_of(capsule);
    if (!handle) {
        return NULL;
    }
    tlx_search *search = borrow_search(handle);
    if (!search) {
        return PyErr_NoMemory();
    }
    Text word;
    PyObject *result;
    if (read_word(typed, &word) &&
        find_settled_paths(handle->file, search, word, (tlx_derive)derive, MODE_DICTIONARY) &&
        tlx_analyse_paths_(search) == TLX_OK) {
        result = none_if_undecodable(find_details(search, lexical, (Text){gloss, (uint32_t)gloss_length}));
    } else {
        result = Py_NewRef(Py_None);
    }
    return_search(handle, search);
    return result;
}
