/* workbench.engine._search. Only accelerator.py calls it, and never from two threads on one set of tables. */
#include "tables.h"

#include <stdlib.h>

static const char CAPSULE[] = "workbench.engine._search.Tables";

static void destroy(PyObject *capsule) {
    Tables *tables = PyCapsule_GetPointer(capsule, CAPSULE);
    drop_states(tables);
    arena_clear(&tables->lexicon);
    map_clear(&tables->answers);
    map_clear(&tables->trees);
    Py_XDECREF(tables->facts);
    Py_XDECREF(tables->forms);
    free(tables);
}

static PyObject *new_tables(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *facts, *forms;
    if (!PyArg_ParseTuple(arguments, "OO!", &facts, &PyList_Type, &forms)) return NULL;
    Tables *tables = calloc(1, sizeof *tables);
    PyObject *capsule = tables ? PyCapsule_New(tables, CAPSULE, destroy) : PyErr_NoMemory();
    if (!capsule) {
        free(tables);
        return NULL;
    }
    tables->facts = Py_NewRef(facts);
    tables->forms = Py_NewRef(forms);
    return capsule;
}

static PyObject *paths(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *capsule, *text;
    int derived;
    if (!PyArg_ParseTuple(arguments, "OUp", &capsule, &text, &derived)) return NULL;
    Tables *tables = PyCapsule_GetPointer(capsule, CAPSULE);
    Py_UCS4 *word = tables ? PyUnicode_AsUCS4Copy(text) : NULL;
    PyObject *found = word ? find_paths(tables, word, (int32_t)PyUnicode_GetLength(text), derived) : NULL;
    PyMem_Free(word);
    return found;
}

static PyObject *surfaces(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *capsule, *text;
    if (!PyArg_ParseTuple(arguments, "OU", &capsule, &text)) return NULL;
    Tables *tables = PyCapsule_GetPointer(capsule, CAPSULE);
    Py_UCS4 *form = tables ? PyUnicode_AsUCS4Copy(text) : NULL;
    PyObject *found = form ? find_surfaces(tables, form, (int32_t)PyUnicode_GetLength(text)) : NULL;
    PyMem_Free(form);
    return found;
}

static PyMethodDef methods[] = {
    {"tables", new_tables, METH_VARARGS, NULL},
    {"paths", paths, METH_VARARGS, NULL},
    {"surfaces", surfaces, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_search", .m_methods = methods};

PyMODINIT_FUNC PyInit__search(void) { return PyModuleDef_Init(&definition); }
