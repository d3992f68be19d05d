/* The command line's batch path: many words to the text that `workbench recognize` prints for them.
 *
 * It writes only plain answers. Any word in doubt goes back to Python, which knows the syntax of transcripts.
 */
#include "module.h"

#include <stdlib.h>

#define MAX_ROWS 64
#define MAX_RESERVED 32
#define FLUSH_AT (1 << 20)
#define LITERAL(string) string, sizeof string - 1

typedef struct {
    tlx_search *search, *writer; /* The second only lends its pool of texts. */
    PyObject *width;
    text reserved[MAX_RESERVED];
    Py_ssize_t reserved_count;
    uint8_t starts_reserved[256];
} batch;

/* Bytes that may make a line read as something other than its text: controls, and the lead bytes of most
 * Unicode spaces and quotes. */
static inline int is_doubtful(uint8_t byte) {
    return byte < ' ' || byte == 0xC2 || byte == 0xE2 || byte == '/' || byte == '>' || byte == 0xE1 || byte == 0xE3;
}

static int is_plain_inside(const uint8_t *at, const uint8_t *end, int spaces) {
    for (; at < end; at++) {
        uint32_t character;
        const uint8_t *next = at;
        if (*at == ' ' && !spaces) return 0;
        if (!is_doubtful(*at)) continue;
        character = decode(&next, end);
        if (character == '/' || character == '>' ? next < end && *next == *at
                                                 : character <= 0xA0 || character == 0x1680 || character == 0x3000 ||
                                                       (character >= 0x2000 && character <= 0x205F && character != 0x2019))
            return 0;
    }
    return 1;
}

static inline int is_letter(uint8_t byte) { return (unsigned)(byte | 32) - 'a' < 26; }

static int starts_plainly(const batch *own, const uint8_t *at, size_t length) {
    if (!length || !(is_letter(*at) || *at >= 0x80 || (*at >= '0' && *at <= '9'))) return 0;
    for (Py_ssize_t n = 0; own->starts_reserved[*at | 32] && n < own->reserved_count; n++) {
        size_t same = 0, size = own->reserved[n].length;
        while (same < size && same < length && (at[same] | 32) == own->reserved[n].bytes[same]) same++;
        if (same == size && (size == length || !is_letter(at[size]))) return 0;
    }
    return 1;
}

static inline int ends_plainly(const uint8_t *at, size_t length) {
    return length && at[length - 1] != ' ' && at[length - 1] != '*' && at[length - 1] != '{' && at[length - 1] != '}';
}

/* Terminal cells; negative if the word must go back. Latin, Greek and Cyrillic letters take one each. */
static long width_of(const batch *own, const uint8_t *at, size_t length) {
    long width = 0;
    for (size_t n = 0; n < length; n++) {
        if (at[n] >= 0xCC && !(at[n] >= 0xCF && at[n] <= 0xD4 && !(at[n] == 0xD2 && at[n + 1] < 0x8A))) {
            PyObject *answer = PyObject_CallFunction(own->width, "s#", at, (Py_ssize_t)length);
            width = answer ? PyLong_AsLong(answer) : -1;
            Py_XDECREF(answer);
            return width;
        }
        width += (at[n] & 0xC0) != 0x80;
    }
    return width;
}

static inline void put(const batch *own, const char *bytes, size_t length) {
    append(own->writer, &own->writer->texts, bytes, length);
}

static int write_answer(const batch *own, const char *word, size_t length, const tlx_analysis *found, size_t count) {
    size_t lexical[MAX_ROWS], gloss[MAX_ROWS];
    long widths[MAX_ROWS], widest = 0;
    const uint8_t *bytes = (const uint8_t *)word;
    if (count > MAX_ROWS || !starts_plainly(own, bytes, length) || !is_plain_inside(bytes, bytes + length, 0) ||
        !ends_plainly(bytes, length) || memchr(word, '=', length))
        return 0;
    for (size_t n = 0; n < count; n++) {
        const uint8_t *one = (const uint8_t *)found[n].lexical, *other = (const uint8_t *)found[n].gloss;
        lexical[n] = (size_t)(other - one) - 1, gloss[n] = (size_t)(found[n].root - found[n].gloss) - 1;
        if (found[n].unchecked || !starts_plainly(own, one, lexical[n]) || !ends_plainly(other, gloss[n]) ||
            *other == '>' || !is_plain_inside(one, one + lexical[n], 1) || !is_plain_inside(other, other + gloss[n], 1) ||
            (widths[n] = width_of(own, one, lexical[n])) < 0)
            return 0;
        if (widths[n] > widest) widest = widths[n];
    }
    put(own, LITERAL("recognizer>>"));
    put(own, word, length);
    if (!count) put(own, LITERAL("\n*** NONE ***"));
    for (size_t n = 0; n < count; n++) {
        put(own, LITERAL("\n"));
        put(own, found[n].lexical, lexical[n]);
        for (; widths[n] < widest; widths[n]++) put(own, LITERAL(" "));
        put(own, LITERAL("  "));
        put(own, found[n].gloss, gloss[n]);
        if (found[n].derived) put(own, LITERAL("  [derived]"));
    }
    put(own, LITERAL("\n"));
    return 1;
}

static int flush(const batch *own, PyObject *pieces) {
    PyObject *piece;
    int failed;
    if (own->writer->status) return PyErr_NoMemory(), 0;
    if (!own->writer->texts.used) return 1;
    piece = PyBytes_FromStringAndSize(own->writer->texts.items, own->writer->texts.used);
    failed = !piece || PyList_Append(pieces, piece);
    Py_XDECREF(piece);
    own->writer->texts.used = 0;
    return !failed;
}

static int read_reserved(batch *own, PyObject *reserved) {
    own->reserved_count = PyTuple_Size(reserved);
    if (own->reserved_count > MAX_RESERVED) return PyErr_SetString(PyExc_ValueError, "too many reserved words"), 0;
    for (Py_ssize_t n = 0; n < own->reserved_count; n++) {
        const char *bytes = PyBytes_AsString(PyTuple_GetItem(reserved, n));
        if (!bytes) return 0;
        own->reserved[n] = (text){bytes, (uint32_t)strlen(bytes)};
        own->starts_reserved[(uint8_t)*bytes] = 1;
    }
    return 1;
}

/* A list of bytes, which are transcripts, and of the words that got none. */
PyObject *transcribe(PyObject *module, PyObject *arguments) {
    PyObject *capsule, *words, *normal, *reserved, *pieces;
    batch own = {0};
    handle *file;
    int derive, going;
    (void)module;
    if (!PyArg_ParseTuple(arguments, "OO!O!iO!O", &capsule, &PyList_Type, &words, &PyList_Type, &normal, &derive,
                          &PyTuple_Type, &reserved, &own.width) ||
        !(file = handle_of(capsule)) || !read_reserved(&own, reserved))
        return NULL;
    own.search = tlx_search_new(), own.writer = tlx_search_new();
    pieces = own.search && own.writer ? PyList_New(0) : PyErr_NoMemory();
    going = pieces != NULL;
    for (Py_ssize_t n = 0, size = PyList_Size(words); going && n < size; n++) {
        PyObject *word = PyList_GetItem(words, n), *sought = PyList_GetItem(normal, n);
        const tlx_analysis *found;
        Py_ssize_t length, sought_length;
        size_t count;
        const char *bytes = word && sought ? PyUnicode_AsUTF8AndSize(word, &length) : NULL;
        const char *sought_bytes = bytes ? PyUnicode_AsUTF8AndSize(sought, &sought_length) : NULL;
        if (sought_bytes &&
            !tlx_lookup(file->file, own.search, sought_bytes, (size_t)sought_length, (tlx_derive)derive, &found, &count) &&
            write_answer(&own, bytes, (size_t)length, found, count)) {
            going = own.writer->texts.used < FLUSH_AT || flush(&own, pieces);
            continue;
        }
        if (PyErr_Occurred() && PyErr_ExceptionMatches(PyExc_UnicodeError)) PyErr_Clear();
        going = !PyErr_Occurred() && flush(&own, pieces) && !PyList_Append(pieces, word);
    }
    if (!going || !flush(&own, pieces)) Py_CLEAR(pieces);
    tlx_search_free(own.search);
    tlx_search_free(own.writer);
    return pieces;
}
