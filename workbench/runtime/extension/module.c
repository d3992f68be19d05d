/* workbench.runtime._native: the C library as Python sees it. built.py is its only caller, and _native.pyi
 * has the signatures.
 */
#include "module.h"

#include <stdlib.h>

static const char CAPSULE_NAME[] = "tlx_file";

Handle *handle_of(PyObject *capsule) {
    return PyCapsule_GetPointer(capsule, CAPSULE_NAME);
}

/* It also serves for a handle that was only partly opened, whose other fields are zero. */
static void close_handle(PyObject *capsule) {
    Handle *handle = handle_of(capsule);
    tlx_search_free(handle->spare_search);
    tlx_close(handle->file);
    PyBuffer_Release(&handle->data);
    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        Py_XDECREF(handle->slot_names[slot]);
    }
    free(handle);
}

/* Sets the Python error for a status, and returns NULL. */
static PyObject *raise_status(tlx_status status) {
    if (status == TLX_NO_MEMORY) {
        return PyErr_NoMemory();
    }
    PyErr_SetString(PyExc_ValueError, tlx_message(status));
    return NULL;
}

/* Returns false with a Python error set. */
static bool open_handle(Handle *handle, PyObject *data) {
    if (PyObject_GetBuffer(data, &handle->data, PyBUF_SIMPLE) < 0) {
        return false;
    }
    /* Python has checked the checksum. */
    const tlx_status status =
        tlx_open_memory(handle->data.buf, (size_t)handle->data.len, TLX_SKIP_CHECKSUM, &handle->file);
    if (status != TLX_OK) {
        raise_status(status);
        return false;
    }
    return intern_slot_names(handle);
}

/* open(data): a capsule for the file that has these bytes. */
static PyObject *native_open(PyObject *Py_UNUSED(module), PyObject *data) {
    Handle *handle = calloc(1, sizeof *handle);
    if (!handle) {
        return PyErr_NoMemory();
    }
    PyObject *capsule = PyCapsule_New(handle, CAPSULE_NAME, close_handle);
    if (!capsule) {
        free(handle);
        return NULL;
    }
    if (!open_handle(handle, data)) {
        Py_DECREF(capsule);
        return NULL;
    }
    return capsule;
}

/* Making Python objects can let another thread in, so the spare search is taken away while it is in use.
 * Returns NULL if there is none, and no memory for another. */
tlx_search *borrow_search(Handle *handle) {
    tlx_search *search = handle->spare_search;
    handle->spare_search = NULL;
    return search ? search : tlx_search_new();
}

void return_search(Handle *handle, tlx_search *search) {
    /* Another thread may have returned one meanwhile. */
    tlx_search_free(handle->spare_search);
    handle->spare_search = search;
}

PyObject *path_to_tuple(const tlx_search *search, const Path *path) {
    PyObject *entries = PyTuple_New(path->length);
    if (!entries) {
        return NULL;
    }
    for (uint32_t index = 0; index < path->length; index++) {
        const Entry *entry = path_entry(search, path, index);
        PyObject *item = Py_BuildValue("Is#", (unsigned)entry->kind, entry_symbols(search, entry),
                                       (Py_ssize_t)entry->symbols_length);
        if (!item || PyTuple_SetItem(entries, index, item) < 0) {
            Py_DECREF(entries);
            return NULL;
        }
    }
    return entries;
}

static PyObject *paths_to_list(const tlx_search *search) {
    const Path *paths = search->paths.items;
    PyObject *list = PyList_New(search->paths.count);
    if (!list) {
        return NULL;
    }
    for (uint32_t n = 0; n < search->paths.count; n++) {
        PyObject *item = path_to_tuple(search, &paths[n]);
        if (!item || PyList_SetItem(list, n, item) < 0) {
            Py_DECREF(list);
            return NULL;
        }
    }
    return list;
}

static bool is_limit(tlx_status status) {
    return status == TLX_TOO_LONG || status == TLX_ENDLESS || status == TLX_TOO_MANY;
}

/* paths(file, word, derive): a list of the word's paths, or None if it met a limit. */
static PyObject *native_paths(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *capsule;
    PyObject *word;
    int derive;
    if (!PyArg_ParseTuple(arguments, "OUp", &capsule, &word, &derive)) {
        return NULL;
    }
    Handle *handle = handle_of(capsule);
    if (!handle) {
        return NULL;
    }
    Py_ssize_t length;
    const char *bytes = PyUnicode_AsUTF8AndSize(word, &length);
    if (!bytes) {
        if (!PyErr_ExceptionMatches(PyExc_UnicodeError)) {
            return NULL;
        }
        /* A lone surrogate is in no alphabet. */
        PyErr_Clear();
        return PyList_New(0);
    }

    tlx_search *search = borrow_search(handle);
    if (!search) {
        return PyErr_NoMemory();
    }
    /* Python wants the entries as they were written, so the endings are not joined. */
    const Mode mode = derive ? MODE_DERIVATION : MODE_DICTIONARY;
    const tlx_status status = tlx_find_paths_(handle->file, search, bytes, (size_t)length, mode);
    PyObject *result;
    if (status == TLX_OK) {
        result = paths_to_list(search);
    } else if (is_limit(status)) {
        result = Py_NewRef(Py_None);
    } else {
        result = raise_status(status);
    }
    return_search(handle, search);
    return result;
}

static bool any_unchecked(const tlx_analysis *analyses, size_t count) {
    for (size_t n = 0; n < count; n++) {
        if (analyses[n].unchecked) {
            return true;
        }
    }
    return false;
}

static PyObject *analyses_to_list(const tlx_analysis *analyses, size_t count) {
    PyObject *list = PyList_New((Py_ssize_t)count);
    if (!list) {
        return NULL;
    }
    for (size_t n = 0; n < count; n++) {
        PyObject *derived = analyses[n].derived ? Py_True : Py_False;
        PyObject *item = Py_BuildValue("ssO", analyses[n].lexical, analyses[n].gloss, derived);
        if (!item || PyList_SetItem(list, (Py_ssize_t)n, item) < 0) {
            Py_DECREF(list);
            return NULL;
        }
    }
    return list;
}

/* lookup(file, word, derive): for each analysis its lexical form, its gloss and whether it is derived. None
 * if one of them is unchecked, or if the look-up fails. */
static PyObject *native_lookup(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *capsule;
    const char *word;
    Py_ssize_t length;
    int derive;
    if (!PyArg_ParseTuple(arguments, "Oy#i", &capsule, &word, &length, &derive)) {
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
    const tlx_analysis *analyses;
    size_t count;
    const tlx_status status =
        tlx_lookup(handle->file, search, word, (size_t)length, (tlx_derive)derive, &analyses, &count);
    PyObject *result;
    if (status != TLX_OK || any_unchecked(analyses, count)) {
        result = Py_NewRef(Py_None);
    } else {
        result = analyses_to_list(analyses, count);
    }
    return_search(handle, search);
    return result;
}

static PyMethodDef methods[] = {
    {"open", native_open, METH_O, NULL},
    {"paths", native_paths, METH_VARARGS, NULL},
    {"lookup", native_lookup, METH_VARARGS, NULL},
    {"lemma", (PyCFunction)(void (*)(void))native_lemma, METH_FASTCALL, NULL},
    {"records", (PyCFunction)(void (*)(void))native_records, METH_FASTCALL, NULL},
    {"details", native_details, METH_VARARGS, NULL},
    {"transcribe_as_json", native_transcribe_as_json, METH_VARARGS, NULL},
    {"entries", native_entries, METH_VARARGS, NULL},
    {"transcribe", native_transcribe, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT,
    .m_name = "_native",
    .m_methods = methods,
};

PyMODINIT_FUNC PyInit__native(void) {
    return PyModuleDef_Init(&definition);
}
