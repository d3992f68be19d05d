/* What the two files of the Python extension share. */
#define PY_SSIZE_T_CLEAN
#define Py_LIMITED_API 0x030B0000
#include <Python.h>

#include "../c/internal.h"

typedef struct {
    Py_buffer data;
    tlx_file *file;
    tlx_search *search;
} handle;

handle *handle_of(PyObject *capsule);
PyObject *transcribe(PyObject *module, PyObject *arguments);
