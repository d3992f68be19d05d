/* All that the extension knows of one description, and the two walks that use it.
 *
 * A walk gives up on a word that meets a loop or comes near a limit. Python then answers, and so remains the
 * one definition of results and of limits.
 */
#ifndef SEARCH_TABLES_H
#define SEARCH_TABLES_H

#include "facts.h"
#include "lexicon.h"
#include "machine.h"

/* Each part grows when a word first needs more of it, so two threads must never use one set at once. */
typedef struct {
    Facts facts;
    Lexicon lexicon;
    Machine machine;
} Tables;

/* recognizer.c: the set of a word's paths, each a tuple of entries. It returns None if it gives up, and NULL
 * with a Python error set. */
PRIVATE PyObject *find_paths(Tables *tables, const Py_UCS4 *word, int32_t length, bool derive);

/* generator.c: the set of a coded lexical form's surface forms. It returns None if it gives up, and NULL with
 * a Python error set. */
PRIVATE PyObject *find_surfaces(Tables *tables, const Py_UCS4 *form, int32_t length);

/* What a walk returns when it has stopped early. It has given up, unless a Python error is set. */
static inline PyObject *stopped_result(void) {
    return PyErr_Occurred() ? NULL : Py_NewRef(Py_None);
}

#endif
