/* What the files of the Python extension share. Each includes it first, as Python.h demands. */
#ifndef NATIVE_MODULE_H
#define NATIVE_MODULE_H

#define PY_SSIZE_T_CLEAN
#define Py_LIMITED_API 0x030B0000
#include <Python.h>

#include "../c/internal.h"

/* An open file, which Python holds in a capsule. */
typedef struct {
    Py_buffer data; /* keeps the file's bytes alive for as long as it is open */
    tlx_file *file;
    tlx_search *spare_search; /* saves making one for each word; NULL while it is in use */
} Handle;

/* module.c: the handle in a capsule, or NULL with a Python error set. */
TLX_PRIVATE Handle *handle_of(PyObject *capsule);

/* transcribe.c: the module's function `transcribe`. */
TLX_PRIVATE PyObject *native_transcribe(PyObject *module, PyObject *arguments);

#endif
