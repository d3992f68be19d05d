/* Tells which texts a transcript shows without quotes, and how wide they are.
 *
 * One quick pass gathers the traits of a text's bytes. Most texts have none that calls for a closer look.
 */
#include "quoting.h"

enum {
    MAX_PLAIN_BYTES = 8000,
    /* How many bytes at the start of a text are hashed. No reserved word may be shorter. */
    HASHED_BYTES = 3,
    HASH_MULTIPLIER = 7,
    ASCII_CASE_BIT = 0x20
};

/* The traits of a byte. */
enum {
    BYTE_NOT_ASCII = 1,
    BYTE_DOUBTFUL = 2,  /* may be part of something that `has_doubtful_characters` looks for */
    BYTE_SEPARATOR = 4, /* a space or an equals sign, which a plain word does not have */
    BYTE_ODD_WIDTH = 8  /* leads a character that may not take exactly one cell */
};

enum {
    RIGHT_SINGLE_QUOTE = 0x2019
};

static inline bool is_within(uint32_t number, uint32_t first, uint32_t last) {
    return number >= first && number <= last;
}

static bool is_doubtful_character(uint32_t code_point) {
    if (code_point == RIGHT_SINGLE_QUOTE) {
        /* It is the apostrophe of many ordinary words. */
        return false;
    }
    return code_point < ' ' ||                      /* controls */
           is_within(code_point, 0x80, 0xA0) ||     /* more controls, and the no-break space */
           is_within(code_point, 0x483, 0x489) ||   /* the combining marks of Cyrillic */
           code_point == 0x1680 ||                  /* the Ogham space */
           is_within(code_point, 0x2000, 0x205F) || /* spaces, quotes and other punctuation */
           code_point == 0x3000;                    /* the ideographic space */
}

/* Whether a byte is half of // or >>, or is the first of some doubtful character in UTF-8. */
static bool is_doubtful_byte(uint32_t byte) {
    return byte < ' ' || byte == '/' || byte == '>' || /* ASCII */
           byte == 0xC2 ||                             /* U+0080 to U+00BF */
           byte == 0xD2 ||                             /* U+0480 to U+04BF */
           is_within(byte, 0xE1, 0xE3);                /* U+1000 to U+3FFF */
}

/* Latin, Greek and Cyrillic letters take one cell each. Python is asked about the rest. */
static bool leads_odd_width(uint32_t byte) {
    return is_within(byte, 0xCC, 0xCE) || /* U+0300 to U+03BF, which has the combining accents */
           byte >= 0xD5;                  /* from U+0540 on */
}

static uint8_t traits_of_byte(uint32_t byte) {
    uint8_t traits = 0;
    if (byte >= FIRST_NON_ASCII) {
        traits |= BYTE_NOT_ASCII;
    }
    if (is_doubtful_byte(byte)) {
        traits |= BYTE_DOUBTFUL;
    }
    if (byte == ' ' || byte == '=') {
        traits |= BYTE_SEPARATOR;
    }
    if (leads_odd_width(byte)) {
        traits |= BYTE_ODD_WIDTH;
    }
    return traits;
}

/* The traits that any byte of a text has. */
static inline unsigned traits_of_text(const Quoting *quoting, Text text) {
    unsigned traits = 0;
    for (uint32_t at = 0; at < text.length; at++) {
        traits |= quoting->byte_traits[(uint8_t)text.bytes[at]];
    }
    return traits;
}

/* Whether a text has a doubtful character, the // of a comment or the >> of a prompt. */
static bool has_doubtful_characters(Text text) {
    const char *at = text.bytes;
    const char *end = text.bytes + text.length;
    while (at < end) {
        const uint32_t code_point = decode_utf8(&at, end);
        const bool is_doubled = at < end && (uint8_t)*at == code_point;
        if (is_doubled && (code_point == '/' || code_point == '>')) {
            return true;
        }
        if (is_doubtful_character(code_point)) {
            return true;
        }
    }
    return false;
}

/* This refuses the empty text, which the tests of a start and of an end then need not allow for. */
static inline bool has_plain_characters(Text text, unsigned traits) {
    if (text.length == 0 || text.length > MAX_PLAIN_BYTES) {
        return false;
    }
    return !(traits & BYTE_DOUBTFUL) || !has_doubtful_characters(text);
}

/* An ASCII letter in lower case. Other bytes may change too, but none becomes a letter. */
static inline uint8_t fold_case(char byte) {
    return (uint8_t)(byte | ASCII_CASE_BIT);
}

static inline bool is_ascii_letter(char byte) {
    return is_within(fold_case(byte), 'a', 'z');
}

static inline uint32_t hash_start(const char *bytes) {
    uint32_t hash = 0;
    for (int at = 0; at < HASHED_BYTES; at++) {
        hash = hash * HASH_MULTIPLIER + fold_case(bytes[at]);
    }
    return hash % BYTE_VALUES;
}

/* Whether a text starts with a word, in either case, and no letter follows that. */
static bool starts_with_word(Text text, Text word) {
    if (text.length < word.length) {
        return false;
    }
    for (uint32_t at = 0; at < word.length; at++) {
        if (fold_case(text.bytes[at]) != (uint8_t)word.bytes[at]) {
            return false;
        }
    }
    return text.length == word.length || !is_ascii_letter(text.bytes[word.length]);
}

static bool starts_with_reserved_word(const Quoting *quoting, Text text) {
    for (size_t n = 0; n < quoting->reserved_count; n++) {
        if (starts_with_word(text, quoting->reserved[n])) {
            return true;
        }
    }
    return false;
}

static inline bool starts_plainly(const Quoting *quoting, Text text) {
    const uint8_t first = (uint8_t)text.bytes[0];
    if (!is_ascii_letter(text.bytes[0]) && first < FIRST_NON_ASCII && !is_within(first, '0', '9')) {
        return false;
    }
    if (text.length < HASHED_BYTES || !quoting->may_be_reserved[hash_start(text.bytes)]) {
        return true;
    }
    return !starts_with_reserved_word(quoting, text);
}

/* A last space would be lost. The others may be read as the end of *** NONE ***, or a block's edge. */
static inline bool ends_plainly(Text text) {
    const char last = text.bytes[text.length - 1];
    return last != ' ' && last != '*' && last != '{' && last != '}';
}

bool is_plain_word(const Quoting *quoting, Text word) {
    const unsigned traits = traits_of_text(quoting, word);
    return !(traits & BYTE_SEPARATOR) && has_plain_characters(word, traits) &&
           starts_plainly(quoting, word) && ends_plainly(word);
}

bool is_plain_gloss(const Quoting *quoting, Text gloss) {
    const unsigned traits = traits_of_text(quoting, gloss);
    return has_plain_characters(gloss, traits) && gloss.bytes[0] != '>' && ends_plainly(gloss);
}

static long count_characters(Text text) {
    long count = 0;
    for (uint32_t at = 0; at < text.length; at++) {
        if (!is_continuation_byte((uint8_t)text.bytes[at])) {
            count++;
        }
    }
    return count;
}

/* Terminal cells, as Python counts them. An error counts as a negative answer. */
static long ask_python_for_width(const Quoting *quoting, Text text) {
    const PyGILState_STATE lock = PyGILState_Ensure();
    long width = -1;
    PyObject *answer =
        PyObject_CallFunction(quoting->width_function, "s#", text.bytes, (Py_ssize_t)text.length);
    if (answer) {
        width = PyLong_AsLong(answer);
        Py_DECREF(answer);
    }
    PyErr_Clear();
    PyGILState_Release(lock);
    return width;
}

long plain_lexical_width(const Quoting *quoting, Text lexical) {
    const unsigned traits = traits_of_text(quoting, lexical);
    if (!has_plain_characters(lexical, traits) || !starts_plainly(quoting, lexical)) {
        return -1;
    }
    if (traits & BYTE_ODD_WIDTH) {
        return ask_python_for_width(quoting, lexical);
    }
    return (traits & BYTE_NOT_ASCII) ? count_characters(lexical) : (long)lexical.length;
}

/* Returns false with a Python error set. */
static bool add_reserved_word(Quoting *quoting, PyObject *word) {
    const char *bytes = PyBytes_AsString(word);
    if (!bytes) {
        return false;
    }
    const size_t length = strlen(bytes);
    if (quoting->reserved_count == MAX_RESERVED_WORDS || length < HASHED_BYTES) {
        PyErr_SetString(PyExc_ValueError, "unfit reserved words");
        return false;
    }
    quoting->reserved[quoting->reserved_count] = (Text){bytes, (uint32_t)length};
    quoting->reserved_count++;
    quoting->may_be_reserved[hash_start(bytes)] = true;
    return true;
}

bool init_quoting(Quoting *quoting, PyObject *reserved, PyObject *width_function) {
    *quoting = (Quoting){.width_function = width_function};
    for (uint32_t byte = 0; byte < BYTE_VALUES; byte++) {
        quoting->byte_traits[byte] = traits_of_byte(byte);
    }
    const Py_ssize_t count = PyTuple_Size(reserved);
    for (Py_ssize_t n = 0; n < count; n++) {
        if (!add_reserved_word(quoting, PyTuple_GetItem(reserved, n))) {
            return false;
        }
    }
    return true;
}
