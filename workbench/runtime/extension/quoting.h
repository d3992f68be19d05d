/* Tells which texts are plain: those that a transcript is sure to show as they are, with no quotes.
 *
 * Python knows the syntax of transcripts, and these tests only approximate it from the safe side. A text that
 * fails one is not wrong: its word goes back to Python.
 */
#ifndef NATIVE_QUOTING_H
#define NATIVE_QUOTING_H

#include "module.h"

enum {
    MAX_RESERVED_WORDS = 32
};

/* What the tests need to know. It does not change during a batch. */
typedef struct {
    uint8_t byte_traits[BYTE_VALUES];
    /* Words in lower case that make a text need quotes by standing first in it. Python owns their bytes. */
    Text reserved[MAX_RESERVED_WORDS];
    size_t reserved_count;
    /* By a hash of the first bytes of a text, so it can only rule out that a reserved word stands there. */
    bool may_be_reserved[BYTE_VALUES];
    /* The Python function that gives a lexical form's width, or a negative number if it is not plain. */
    PyObject *width_function;
} Quoting;

/* `reserved` is a tuple of bytes. It and the function must outlive `quoting`. Returns false with a Python
 * error set. */
TLX_PRIVATE bool init_quoting(Quoting *quoting, PyObject *reserved, PyObject *width_function);

/* The rest may be called without the interpreter's lock. */

TLX_PRIVATE bool is_plain_word(const Quoting *quoting, Text word);

TLX_PRIVATE bool is_plain_gloss(const Quoting *quoting, Text gloss);

/* How many cells of a terminal a lexical form takes; negative if it is not plain. */
TLX_PRIVATE long plain_lexical_width(const Quoting *quoting, Text lexical);

#endif
