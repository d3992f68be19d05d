/* workbench.engine._search: the engine's two walks as Python sees them. _search.pyi has the signatures.
 *
 * Only accelerator.py calls it, and never from two threads on one set of tables.
 */
#include "tables.h"

#include <stdlib.h>

static const char CAPSULE_NAME[] = "workbench.engine._search.Tables";

/* The tables in a capsule, or NULL with a Python error set. */
static Tables *tables_of(PyObject *capsule) {
    return PyCapsule_GetPointer(capsule, CAPSULE_NAME);
}

static void free_tables(PyObject *capsule) {
    Tables *tables = tables_of(capsule);
    clear_machine(&tables->machine);
    clear_lexicon(&tables->lexicon);
    clear_facts(&tables->facts);
    free(tables);
}

/* tables(facts, forms): a capsule of empty tables, which will be filled from these two. */
static PyObject *search_tables(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *facts;
    PyObject *forms;
    if (!PyArg_ParseTuple(arguments, "OO!", &facts, &PyList_Type, &forms)) {
        return NULL;
    }
    Tables *tables = calloc(1, sizeof *tables);
    if (!tables) {
        return PyErr_NoMemory();
    }
    PyObject *capsule = PyCapsule_New(tables, CAPSULE_NAME, free_tables);
    if (!capsule) {
        free(tables);
        return NULL;
    }
    tables->facts.source = Py_NewRef(facts);
    tables->lexicon.forms = Py_NewRef(forms);
    return capsule;
}

/* paths(tables, word, derive): the set of the word's paths, or None if it is left to Python. */
static PyObject *search_paths(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *capsule;
    PyObject *text;
    int derive;
    if (!PyArg_ParseTuple(arguments, "OUp", &capsule, &text, &derive)) {
        return NULL;
    }
    Tables *tables = tables_of(capsule);
    if (!tables) {
        return NULL;
    }
    Py_UCS4 *word = PyUnicode_AsUCS4Copy(text);
    if (!word) {
        return NULL;
    }
    PyObject *paths = find_paths(tables, word, (int32_t)PyUnicode_GetLength(text), derive);
    PyMem_Free(word);
    return paths;
}

/* surfaces(tables, coded): the set of a lexical form's surface forms, or None if it is left to Python. */
static PyObject *search_surfaces(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *capsule;
    PyObject *text;
    if (!PyArg_ParseTuple(arguments, "OU", &capsule, &text)) {
        return NULL;
    }
    Tables *tables = tables_of(capsule);
    if (!tables) {
        return NULL;
    }
    Py_UCS4 *form = PyUnicode_AsUCS4Copy(text);
    if (!form) {
        return NULL;
    }
    PyObject *surfaces = find_surfaces(tables, form, (int32_t)PyUnicode_GetLength(text));
    PyMem_Free(form);
    return surfaces;
}

static PyMethodDef methods[] = {
    {"tables", search_tables, METH_VARARGS, NULL},
    {"paths", search_paths, METH_VARARGS, NULL},
    {"surfaces", search_surfaces, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT,
    .m_name = "_search",
    .m_methods = methods,
};

PyMODINIT_FUNC PyInit__search(void) {
    return PyModuleDef_Init(&definition);
}
