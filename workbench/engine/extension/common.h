/* What every file of the extension needs. It comes before any standard header, as Python.h demands. */
#ifndef SEARCH_COMMON_H
#define SEARCH_COMMON_H

#define Py_LIMITED_API 0x030B0000
#include <Python.h>

#include <stdbool.h>
#include <stdint.h>

/* Marks a function that the extension's files share. It is not exported, so that a function of the same name
 * elsewhere in the process cannot take its place. */
#if defined(__GNUC__) && !defined(_WIN32)
#define PRIVATE __attribute__((visibility("hidden")))
#else
#define PRIVATE
#endif

enum {
    /* No symbol, character, letter tree, flags or flag setting. accelerator.py uses the same number. */
    NONE = -1
};

#endif
