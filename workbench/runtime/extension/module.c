/* workbench.runtime._native: the C library as Python sees it. built.py is its only caller. */
#include "module.h"

#include <stdlib.h>

#define CAPSULE "tlx_file"

static void close_handle(PyObject *capsule) {
    handle *own = PyCapsule_GetPointer(capsule, CAPSULE);
    tlx_search_free(own->search);
    tlx_close(own->file);
    PyBuffer_Release(&own->data);
    free(own);
}

handle *handle_of(PyObject *capsule) { return PyCapsule_GetPointer(capsule, CAPSULE); }

static PyObject *raise_for(tlx_status status) {
    if (status == TLX_NO_MEMORY) return PyErr_NoMemory();
    PyErr_SetString(PyExc_ValueError, tlx_message(status));
    return NULL;
}

/* Python has checked the checksum. */
static PyObject *open_file(PyObject *module, PyObject *data) {
    handle *own = calloc(1, sizeof *own);
    PyObject *capsule = own ? PyCapsule_New(own, CAPSULE, close_handle) : PyErr_NoMemory();
    tlx_status status = TLX_NO_MEMORY;
    (void)module;
    if (!capsule) return free(own), NULL;
    if (PyObject_GetBuffer(data, &own->data, PyBUF_SIMPLE) == 0) {
        if ((own->search = tlx_search_new()))
            status = tlx_open_memory(own->data.buf, (size_t)own->data.len, TLX_SKIP_CHECKSUM, &own->file);
        if (!status) return capsule;
        raise_for(status);
    }
    Py_DECREF(capsule);
    return NULL;
}

static PyObject *path_of(const tlx_search *search, const path *found) {
    PyObject *entries = PyTuple_New(found->length);
    for (uint32_t n = 0; entries && n < found->length; n++) {
        const entry *own = &ITEMS(search->entries, entry)[ITEMS(search->steps, uint32_t)[found->first + n]];
        const char *symbols = ITEMS(search->symbols, char) + own->symbols;
        PyObject *pair = Py_BuildValue("Is#", (unsigned)own->kind, symbols, (Py_ssize_t)own->symbols_length);
        if (!pair || PyTuple_SetItem(entries, n, pair)) Py_CLEAR(entries);
    }
    return entries;
}

/* A list of paths, or None if the word met a limit. */
static PyObject *paths(PyObject *module, PyObject *arguments) {
    PyObject *capsule, *word, *found;
    Py_ssize_t length;
    const char *bytes;
    tlx_search *search;
    tlx_status status;
    handle *own;
    int derive;
    (void)module;
    if (!PyArg_ParseTuple(arguments, "OUp", &capsule, &word, &derive) || !(own = handle_of(capsule))) return NULL;
    if (!(bytes = PyUnicode_AsUTF8AndSize(word, &length))) {
        /* A lone surrogate is in no alphabet. */
        return PyErr_ExceptionMatches(PyExc_UnicodeError) ? PyErr_Clear(), PyList_New(0) : NULL;
    }
    /* Making objects can let another thread in, so the spare search is taken while it is in use. */
    if (!(search = own->search ? own->search : tlx_search_new())) return PyErr_NoMemory();
    own->search = NULL;
    status = tlx_paths_(own->file, search, bytes, (size_t)length, derive ? WIDE : NARROW);
    if (status) found = status >= TLX_TOO_LONG ? Py_NewRef(Py_None) : raise_for(status);
    else found = PyList_New(search->paths.used);
    for (uint32_t n = 0; !status && found && n < search->paths.used; n++) {
        PyObject *entries = path_of(search, &ITEMS(search->paths, path)[n]);
        if (!entries || PyList_SetItem(found, n, entries)) Py_CLEAR(found);
    }
    tlx_search_free(own->search);
    own->search = search;
    return found;
}

/* Lexical form, gloss and whether it is derived, for each analysis. None if one is unchecked, or on failure. */
static PyObject *lookup(PyObject *module, PyObject *arguments) {
    PyObject *capsule, *rows;
    const tlx_analysis *found;
    const char *word;
    Py_ssize_t length;
    tlx_search *search;
    size_t count;
    handle *own;
    int derive, doubtful;
    (void)module;
    if (!PyArg_ParseTuple(arguments, "Oy#i", &capsule, &word, &length, &derive) || !(own = handle_of(capsule))) return NULL;
    if (!(search = tlx_search_new())) return PyErr_NoMemory();
    doubtful = tlx_lookup(own->file, search, word, (size_t)length, (tlx_derive)derive, &found, &count) != TLX_OK;
    for (size_t n = 0; n < count; n++) doubtful |= found[n].unchecked;
    rows = doubtful ? Py_NewRef(Py_None) : PyList_New((Py_ssize_t)count);
    for (size_t n = 0; !doubtful && rows && n < count; n++) {
        PyObject *row = Py_BuildValue("ssO", found[n].lexical, found[n].gloss, found[n].derived ? Py_True : Py_False);
        if (!row || PyList_SetItem(rows, (Py_ssize_t)n, row)) Py_CLEAR(rows);
    }
    tlx_search_free(search);
    return rows;
}

static PyMethodDef METHODS[] = {
    {"open", open_file, METH_O, NULL},
    {"paths", paths, METH_VARARGS, NULL},
    {"lookup", lookup, METH_VARARGS, NULL},
    {"transcribe", transcribe, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyModuleDef MODULE = {PyModuleDef_HEAD_INIT, "_native", NULL, 0, METHODS, NULL, NULL, NULL, NULL};

PyMODINIT_FUNC PyInit__native(void) { return PyModuleDef_Init(&MODULE); }
