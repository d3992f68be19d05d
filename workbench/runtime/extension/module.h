/* What the files of the Python extension share. Each includes it first, as Python.h demands. */
#ifndef NATIVE_MODULE_H
#define NATIVE_MODULE_H

#define PY_SSIZE_T_CLEAN
#define Py_LIMITED_API 0x030B0000
#include <Python.h>

#include "../c/internal.h"

/* The slots of an Analysis that records.c fills. */
enum {
    SLOT_LEXICAL,
    SLOT_GLOSS,
    SLOT_LEMMA,
    SLOT_ROOT,
    SLOT_DERIVED,
    SLOT_GUESSED,
    SLOT_REST,
    SLOT_COUNT
};

/* An open file, which Python holds in a capsule. */
typedef struct {
    Py_buffer data; /* keeps the file's bytes alive for as long as it is open */
    tlx_file *file;
    tlx_search *spare_search; /* saves making one for each word; NULL while it is in use */
    PyObject *slot_names[SLOT_COUNT];
} Handle;

/* The library writes an analysis's texts end to end, each with its zero byte, which spares a strlen. */

static inline Text lexical_of(const tlx_analysis *analysis) {
    return text_between(analysis->lexical, analysis->gloss - 1);
}

static inline Text gloss_of(const tlx_analysis *analysis) {
    return text_between(analysis->gloss, analysis->root - 1);
}

static inline Text root_of(const tlx_analysis *analysis) {
    return text_between(analysis->root, analysis->pos - 1);
}

/* module.c: the handle in a capsule, or NULL with a Python error set. */
TLX_PRIVATE Handle *handle_of(PyObject *capsule);

/* module.c: a search for one call to use and give back. NULL if there is no memory for one. */
TLX_PRIVATE tlx_search *borrow_search(Handle *handle);
TLX_PRIVATE void return_search(Handle *handle, tlx_search *search);

/* module.c: a tuple with the kind and the symbols of each entry, or NULL with a Python error set. */
TLX_PRIVATE PyObject *path_to_tuple(const tlx_search *search, const Path *path);

/* records.c: fills the handle's `slot_names`. Returns false with a Python error set. */
TLX_PRIVATE bool intern_slot_names(Handle *handle);

/* records.c: whether a text is in NFC. After false, a Python error may be set. */
TLX_PRIVATE bool is_nfc(Text text);

/* records.c: leaves a word's paths in the search, and returns true if the file alone settles its analyses.
 * They are then all the dictionary's, and `mode` says whether their endings are joined. */
TLX_PRIVATE bool find_settled_paths(const tlx_file *file, tlx_search *search, Text word, tlx_derive derive,
                                    Mode mode);

/* records.c: the module's functions `lemma`, `records` and `details`. */
TLX_PRIVATE PyObject *native_details(PyObject *module, PyObject *arguments);
TLX_PRIVATE PyObject *native_lemma(PyObject *module, PyObject *const *arguments, Py_ssize_t count);
TLX_PRIVATE PyObject *native_records(PyObject *module, PyObject *const *arguments, Py_ssize_t count);

/* entries.c: the module's function `entries`. */
TLX_PRIVATE PyObject *native_entries(PyObject *module, PyObject *arguments);

/* transcribe.c: the module's functions `transcribe` and `transcribe_as_json`. */
TLX_PRIVATE PyObject *native_transcribe_as_json(PyObject *module, PyObject *arguments);
TLX_PRIVATE PyObject *native_transcribe(PyObject *module, PyObject *arguments);

#endif
