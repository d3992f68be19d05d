/* Writes the line of JSON that `workbench recognize` prints for a word, from templates that Python makes. */
#ifndef NATIVE_JSON_H
#define NATIVE_JSON_H

#include "module.h"

/* The Python objects are borrowed. present/json_templates.py says what they are. */
typedef struct {
    const uint32_t *groups; /* by kind, and as many as the file has kinds */
    PyObject *by_shape;     /* a dict */
    PyObject *find_template;
    int has_word_grammar;
} JsonTemplates;

/* Looks a word up and adds its line to a pool of char. It needs the interpreter's lock. Returns false if the
 * word must be left to Python, and a Python error may then be set. */
TLX_PRIVATE bool write_json_line(const JsonTemplates *templates, const tlx_file *file, tlx_search *search,
                                 Text word, tlx_derive derive, Pool *lines);

#endif
