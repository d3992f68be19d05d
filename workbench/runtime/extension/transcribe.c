/* The command line's batch path: many words to the text that `workbench recognize` prints for them.
 *
 * It writes only plain answers. Any word in doubt goes back to Python, which knows the syntax of transcripts.
 * The interpreter's lock is let go meanwhile, so that several threads can each take a part of the input.
 */
#include "module.h"

#define MAX_ROWS 64
#define MAX_RESERVED 32
#define SORTED_BYTES 4
#define LITERAL(string) (text){string, sizeof string - 1}

/* What a byte adds to the survey of a text: a character, and reasons to look closer. */
#define CHARACTER 1u
#define DOUBTFUL (1ull << 20)
#define SPACE (1ull << 34)
#define ODD_WIDTH (1ull << 48)
#define MAX_SURVEYED 8000
#define COUNT(survey, what) ((survey) / (what) & 0x3FFF)

/* A line of the input, and the stretch of the drafts that answers it. That is empty if there is no answer. */
typedef struct {
    text typed, sought;
    uint32_t start, end;
} line;

/* `writer` only lends its pools: `entries` has the lines, `steps` their order, and `texts` the drafts of
 * the answers in that order. */
typedef struct {
    const tlx_file *file;
    tlx_search *search, *writer;
    PyObject *width;
    text reserved[MAX_RESERVED];
    Py_ssize_t reserved_count;
    uint8_t starts_reserved[256];
    uint64_t classes[256];
} batch;

/* Doubtful bytes are controls, halves of // and >>, and those that lead Unicode's spaces and quotes and
 * the Cyrillic marks. Latin, Greek and Cyrillic letters take one cell each. */
static void classify(batch *own) {
    for (unsigned byte = 0; byte < 256; byte++) {
        int doubtful = byte < ' ' || byte == '/' || byte == '>' || byte == 0xC2 || byte == 0xD2 || (byte >= 0xE1 && byte <= 0xE3);
        int odd = byte >= 0xCC && !(byte >= 0xCF && byte <= 0xD4);
        own->classes[byte] = ((byte & 0xC0) != 0x80) * CHARACTER + doubtful * DOUBTFUL + odd * ODD_WIDTH +
                             (byte == ' ' || byte == '=') * SPACE;
    }
}

static inline uint64_t survey(const batch *own, text all) {
    uint64_t sum = 0;
    for (uint32_t n = 0; n < all.length; n++) sum += own->classes[(uint8_t)all.bytes[n]];
    return sum;
}

static int is_harmless(text all) {
    for (const uint8_t *at = (const uint8_t *)all.bytes, *end = at + all.length; at < end;) {
        uint32_t each = decode(&at, end);
        if ((each == '/' || each == '>') && at < end && *at == each) return 0;
        if (each < ' ' || (each >= 0x80 && each <= 0xA0) || (each >= 0x483 && each <= 0x489)) return 0;
        if (each == 0x1680 || each == 0x3000 || (each >= 0x2000 && each <= 0x205F && each != 0x2019)) return 0;
    }
    return 1;
}

static inline int is_plain(text all, uint64_t surveyed) {
    return all.length && all.length <= MAX_SURVEYED && (!COUNT(surveyed, DOUBTFUL) || is_harmless(all));
}

static inline int is_letter(uint8_t byte) { return (unsigned)(byte | 32) - 'a' < 26; }

static inline int starts_plainly(const batch *own, text all) {
    const uint8_t *at = (const uint8_t *)all.bytes;
    if (!(is_letter(*at) || *at >= 0x80 || (*at >= '0' && *at <= '9'))) return 0;
    if (all.length < 3 || !own->starts_reserved[((at[0] | 32) * 49 + (at[1] | 32) * 7 + (at[2] | 32)) & 255]) return 1;
    for (Py_ssize_t n = 0; n < own->reserved_count; n++) {
        uint32_t same = 0, size = own->reserved[n].length;
        while (same < size && same < all.length && (at[same] | 32) == own->reserved[n].bytes[same]) same++;
        if (same == size && (size == all.length || !is_letter(at[size]))) return 0;
    }
    return 1;
}

static inline int ends_plainly(text all) {
    char last = all.bytes[all.length - 1];
    return last != ' ' && last != '*' && last != '{' && last != '}';
}

/* Terminal cells, as Python counts them; negative if the word must go back. */
static long ask_width(const batch *own, text all) {
    PyGILState_STATE state = PyGILState_Ensure();
    PyObject *answer = PyObject_CallFunction(own->width, "s#", all.bytes, (Py_ssize_t)all.length);
    long width = answer ? PyLong_AsLong(answer) : -1;
    Py_XDECREF(answer);
    PyErr_Clear();
    PyGILState_Release(state);
    return width;
}

static inline char *put(char *to, text more) { return (char *)memcpy(to, more.bytes, more.length) + more.length; }

/* It writes nothing for a word in doubt. */
static void draft_answer(const batch *own, text word, const tlx_analysis *found, size_t count) {
    pool *drafts = &own->writer->texts;
    text lexical[MAX_ROWS], gloss[MAX_ROWS];
    long widths[MAX_ROWS], widest = 0;
    uint64_t surveyed = survey(own, word);
    size_t size = word.length + 32;
    char *to;
    if (count > MAX_ROWS || !is_plain(word, surveyed) || COUNT(surveyed, SPACE) || !starts_plainly(own, word) || !ends_plainly(word))
        return;
    for (size_t n = 0; n < count; n++) {
        lexical[n] = (text){found[n].lexical, (uint32_t)(found[n].gloss - found[n].lexical) - 1};
        gloss[n] = (text){found[n].gloss, (uint32_t)(found[n].root - found[n].gloss) - 1};
        surveyed = survey(own, lexical[n]);
        if (found[n].unchecked || !is_plain(lexical[n], surveyed) || !starts_plainly(own, lexical[n]) ||
            !is_plain(gloss[n], survey(own, gloss[n])) || !ends_plainly(gloss[n]) || *gloss[n].bytes == '>')
            return;
        widths[n] = COUNT(surveyed, ODD_WIDTH) ? ask_width(own, lexical[n]) : (long)COUNT(surveyed, CHARACTER);
        if (widths[n] < 0) return;
        if (widths[n] > widest) widest = widths[n];
        size += lexical[n].length + gloss[n].length + 16;
    }
    size += count * (size_t)widest;
    if (drafts->used + size > MAX_POOL_BYTES / 2 || !RESERVE(own->writer, *drafts, char, size)) return;
    to = put(put(ITEMS(*drafts, char) + drafts->used, LITERAL("recognizer>>")), word);
    if (!count) to = put(to, LITERAL("\n*** NONE ***"));
    for (size_t n = 0; n < count; n++) {
        *to++ = '\n';
        to = copy(to, lexical[n].bytes, lexical[n].length);
        for (; widths[n] < widest; widths[n]++) *to++ = ' ';
        to = copy(put(to, LITERAL("  ")), gloss[n].bytes, gloss[n].length);
        if (found[n].derived) to = put(to, LITERAL("  [derived]"));
    }
    *to++ = '\n';
    drafts->used = (uint32_t)(to - ITEMS(*drafts, char));
}

static text take_line(const char **at, const char *end) {
    const char *start = *at, *stop = memchr(start, '\n', (size_t)(end - start));
    *at = stop ? stop + 1 : end;
    return (text){start, (uint32_t)((stop ? stop : end) - start)};
}

static uint32_t split_lines(tlx_search *writer, text typed_lines, text normal_lines) {
    const char *typed_at = typed_lines.bytes, *normal_at = normal_lines.bytes;
    while (typed_at < typed_lines.bytes + typed_lines.length && RESERVE(writer, writer->entries, line, 1)) {
        text word = take_line(&typed_at, typed_lines.bytes + typed_lines.length);
        text sought = typed_lines.bytes == normal_lines.bytes ? word : take_line(&normal_at, normal_lines.bytes + normal_lines.length);
        ITEMS(writer->entries, line)[writer->entries.used++] = (line){word, sought, 0, 0};
    }
    return writer->entries.used;
}

static inline uint8_t byte_at(text all, uint32_t at) { return at < all.length ? (uint8_t)all.bytes[at] : 0; }

/* Words that begin alike take the same branches, which the processor then foresees. So they are looked up in
 * the order of their first bytes, which a radix sort finds. `order` has room for twice `count`. */
static const uint32_t *by_beginning(const line *lines, uint32_t count, uint32_t *order) {
    uint32_t *spare = order + count, *sorted;
    for (uint32_t n = 0; n < count; n++) order[n] = n;
    for (uint32_t at = SORTED_BYTES; at--; sorted = spare, spare = order, order = sorted) {
        uint32_t starts[257] = {0};
        for (uint32_t n = 0; n < count; n++) starts[byte_at(lines[n].sought, at) + 1]++;
        for (uint32_t byte = 1; byte < 256; byte++) starts[byte] += starts[byte - 1];
        for (uint32_t n = 0; n < count; n++) spare[starts[byte_at(lines[order[n]].sought, at)]++] = order[n];
    }
    return order;
}

static void answer_all(const batch *own, text typed_lines, text normal_lines, tlx_derive derive) {
    tlx_search *writer = own->writer;
    const uint32_t total = split_lines(writer, typed_lines, normal_lines), *order;
    line *lines = writer->entries.items;
    if (!total || !RESERVE(writer, writer->steps, uint32_t, 2 * total)) return;
    order = by_beginning(lines, total, writer->steps.items);
    for (uint32_t n = 0; n < total && !writer->status; n++) {
        line *each = &lines[order[n]];
        const tlx_analysis *found;
        size_t count;
        each->start = writer->texts.used;
        if (!tlx_lookup(own->file, own->search, each->sought.bytes, each->sought.length, derive, &found, &count))
            draft_answer(own, each->typed, found, count);
        each->end = writer->texts.used;
    }
}

static int add(PyObject *pieces, PyObject *piece) {
    int added = piece && !PyList_Append(pieces, piece);
    Py_XDECREF(piece);
    return added;
}

/* The answers to the lines from *next up to one that has none, where *next is left. */
static PyObject *answers_from(const tlx_search *writer, uint32_t *next) {
    const line *lines = writer->entries.items;
    uint32_t first = *next, size = 0;
    PyObject *answers;
    for (; *next < writer->entries.used && lines[*next].end > lines[*next].start; ++*next) size += lines[*next].end - lines[*next].start;
    if (!(answers = PyBytes_FromStringAndSize(NULL, size))) return NULL;
    for (char *to = PyBytes_AsString(answers); first < *next; first++)
        to = put(to, (text){ITEMS(writer->texts, char) + lines[first].start, lines[first].end - lines[first].start});
    return answers;
}

static PyObject *pieces_of(const tlx_search *writer) {
    PyObject *pieces = writer->status ? PyErr_NoMemory() : PyList_New(0), *piece;
    for (uint32_t next = 0; pieces && next < writer->entries.used;) {
        const line *own = &ITEMS(writer->entries, line)[next];
        if (own->end > own->start) piece = answers_from(writer, &next);
        else piece = PyUnicode_DecodeUTF8(own->typed.bytes, own->typed.length, "surrogatepass"), next++;
        if (!add(pieces, piece)) Py_CLEAR(pieces);
    }
    return pieces;
}

static int read_reserved(batch *own, PyObject *reserved) {
    own->reserved_count = PyTuple_Size(reserved);
    for (Py_ssize_t n = 0; n < own->reserved_count; n++) {
        const char *bytes = PyBytes_AsString(PyTuple_GetItem(reserved, n));
        if (!bytes) return 0;
        if (n == MAX_RESERVED || strlen(bytes) < 3) return PyErr_SetString(PyExc_ValueError, "unfit reserved words"), 0;
        own->reserved[n] = (text){bytes, (uint32_t)strlen(bytes)};
        own->starts_reserved[(bytes[0] * 49 + bytes[1] * 7 + bytes[2]) & 255] = 1;
    }
    return 1;
}

/* Takes lines as typed, and the same lines in the file's normal form. Gives a list of bytes, which are
 * transcripts, and of the lines that got none. */
PyObject *transcribe(PyObject *module, PyObject *arguments) {
    PyObject *capsule, *reserved, *pieces;
    const char *lines, *normal;
    Py_ssize_t size, normal_size;
    batch own = {0};
    handle *file;
    int derive;
    (void)module;
    if (!PyArg_ParseTuple(arguments, "Oy#y#iO!O", &capsule, &lines, &size, &normal, &normal_size, &derive, &PyTuple_Type,
                          &reserved, &own.width) ||
        !(file = handle_of(capsule)) || !read_reserved(&own, reserved))
        return NULL;
    classify(&own);
    own.file = file->file, own.search = tlx_search_new(), own.writer = tlx_search_new();
    if (own.search && own.writer && size <= (Py_ssize_t)MAX_POOL_BYTES && normal_size <= (Py_ssize_t)MAX_POOL_BYTES) {
        PyThreadState *saved = PyEval_SaveThread();
        answer_all(&own, (text){lines, (uint32_t)size}, (text){normal, (uint32_t)normal_size}, (tlx_derive)derive);
        PyEval_RestoreThread(saved);
        pieces = pieces_of(own.writer);
    } else {
        pieces = PyErr_NoMemory();
    }
    tlx_search_free(own.search);
    tlx_search_free(own.writer);
    return pieces;
}
