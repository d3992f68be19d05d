/* The command line's batch path: many words to the text that `workbench recognize` prints for them.
 *
 * It writes only plain answers. Any word in doubt goes back to Python, which knows the syntax of transcripts.
 * The interpreter's lock is let go meanwhile, so that several threads can each take a part of the input.
 * For JSON it is kept, since json.c asks Python for templates.
 */
#include "json.h"
#include "quoting.h"

#include <stdlib.h>

enum {
    /* A word with more analyses goes back to Python. */
    MAX_ROWS = 64,
    /* Once the answers would pass this size, the words that remain go back to Python. */
    MAX_ANSWER_BYTES = MAX_POOL_BYTES / 2,
    /* Enough for the fixed texts below, and the line ends: those of a transcript, and those of each row. */
    TRANSCRIPT_OVERHEAD = 32,
    ROW_OVERHEAD = 16,
    /* How many bytes at the start of a word decide when it is looked up. */
    SORTED_BYTES = 4
};

static const char PROMPT[] = "recognizer>>";
static const char NO_ANALYSIS[] = "\n*** NONE ***";
static const char COLUMN_GAP[] = "  ";
static const char DERIVED_MARK[] = "  [derived]";

/* A line of the input, and the stretch of the batch's `answers` that is its transcript. That is empty if the
 * line goes back to Python. */
typedef struct {
    Text typed;
    Text normal; /* the same in the file's normal form */
    uint32_t answer_start;
    uint32_t answer_end;
} Line;

/* One call's work. The texts of its lines lie in the call's arguments. */
typedef struct {
    const tlx_file *file;
    tlx_derive derive;
    Quoting quoting;
    const JsonTemplates *json; /* NULL for text */
    tlx_search *search;
    bool out_of_memory;
    Pool lines;   /* Line: in the order of the input */
    Pool order;   /* uint32_t: indexes of `lines`, and as many again for sorting them */
    Pool answers; /* char: the transcripts, in the order in which they were looked up */
} Batch;

/* One analysis, as a transcript shows it. Both texts have COPY_BLOCK bytes to spare. */
typedef struct {
    Text lexical;
    Text gloss;
    long width; /* of the lexical form, in cells */
    bool derived;
} Row;

/* The answer for one word, all of whose texts are plain. */
typedef struct {
    Text word;
    Row rows[MAX_ROWS];
    size_t row_count;
    long column_width; /* that of the widest lexical form */
} Transcript;

/* Makes room in one of the batch's pools, or notes that there is none and returns false. */
static inline bool make_room(Batch *batch, Pool *pool, size_t item_size, size_t extra) {
    if (pool_has_room(pool, extra) || tlx_grow_pool_(pool, item_size, extra) == TLX_OK) {
        return true;
    }
    batch->out_of_memory = true;
    return false;
}

/* Writing one transcript */

/* Returns false if the analysis must be left to Python. */
static inline bool make_row(Row *row, const Quoting *quoting, const tlx_analysis *analysis) {
    if (analysis->unchecked) {
        return false;
    }
    row->lexical = lexical_of(analysis);
    row->gloss = gloss_of(analysis);
    row->derived = analysis->derived;
    if (!is_plain_gloss(quoting, row->gloss)) {
        return false;
    }
    row->width = plain_lexical_width(quoting, row->lexical);
    return row->width >= 0;
}

/* Returns false if the word must be left to Python. */
static bool make_transcript(Transcript *transcript, const Quoting *quoting, Text word,
                            const tlx_analysis *analyses, size_t count) {
    if (count > MAX_ROWS || !is_plain_word(quoting, word)) {
        return false;
    }
    transcript->word = word;
    transcript->row_count = count;
    transcript->column_width = 0;
    for (size_t n = 0; n < count; n++) {
        Row *row = &transcript->rows[n];
        if (!make_row(row, quoting, &analyses[n])) {
            return false;
        }
        if (row->width > transcript->column_width) {
            transcript->column_width = row->width;
        }
    }
    return true;
}

static size_t room_for_transcript(const Transcript *transcript) {
    size_t room = transcript->word.length + TRANSCRIPT_OVERHEAD;
    for (size_t n = 0; n < transcript->row_count; n++) {
        const Row *row = &transcript->rows[n];
        room += row->lexical.length + (size_t)transcript->column_width + row->gloss.length + ROW_OVERHEAD;
    }
    return room;
}

/* Each function that writes text returns the end of what it wrote. The caller has made room. */

static inline char *write_bytes(char *to, const char *bytes, size_t length) {
    memcpy(to, bytes, length);
    return to + length;
}

static inline char *write_string(char *to, const char *string) {
    return write_bytes(to, string, strlen(string));
}

static inline char *write_row(char *to, const Row *row, long column_width) {
    *to++ = '\n';
    to = copy_padded(to, row->lexical.bytes, row->lexical.length);
    for (long width = row->width; width < column_width; width++) {
        *to++ = ' ';
    }
    to = write_string(to, COLUMN_GAP);
    to = copy_padded(to, row->gloss.bytes, row->gloss.length);
    if (row->derived) {
        to = write_string(to, DERIVED_MARK);
    }
    return to;
}

static char *write_transcript(char *to, const Transcript *transcript) {
    to = write_string(to, PROMPT);
    to = write_bytes(to, transcript->word.bytes, transcript->word.length);
    if (transcript->row_count == 0) {
        to = write_string(to, NO_ANALYSIS);
    }
    for (size_t n = 0; n < transcript->row_count; n++) {
        to = write_row(to, &transcript->rows[n], transcript->column_width);
    }
    *to++ = '\n';
    return to;
}

/* Looks a line up and adds its transcript to the answers, unless it is in doubt. */
static void answer_line(Batch *batch, Line *line) {
    const tlx_analysis *analyses;
    size_t count;
    const tlx_status status = tlx_lookup(batch->file, batch->search, line->normal.bytes, line->normal.length,
                                         batch->derive, &analyses, &count);
    Transcript transcript;
    if (status != TLX_OK || !make_transcript(&transcript, &batch->quoting, line->typed, analyses, count)) {
        return;
    }
    Pool *answers = &batch->answers;
    const size_t room = room_for_transcript(&transcript);
    if (answers->count + room > MAX_ANSWER_BYTES || !make_room(batch, answers, sizeof(char), room)) {
        return;
    }
    char *bytes = answers->items;
    line->answer_start = answers->count;
    line->answer_end = (uint32_t)(write_transcript(bytes + line->answer_start, &transcript) - bytes);
    answers->count = line->answer_end;
}

static void answer_line_as_json(Batch *batch, Line *line) {
    const uint32_t start = batch->answers.count;
    if (start < MAX_ANSWER_BYTES && !PyErr_Occurred() &&
        write_json_line(batch->json, batch->file, batch->search, line->typed, batch->derive,
                        &batch->answers)) {
        line->answer_start = start;
        line->answer_end = batch->answers.count;
    }
}

/* Going through the input */

/* Takes the first line off a text, and returns it without its line feed. */
static inline Text take_line(Text *rest) {
    const char *start = rest->bytes;
    const char *end = rest->bytes + rest->length;
    const char *line_feed = memchr(start, '\n', rest->length);
    if (!line_feed) {
        *rest = text_between(end, end);
        return text_between(start, end);
    }
    *rest = text_between(line_feed + 1, end);
    return text_between(start, line_feed);
}

static void split_lines(Batch *batch, Text typed, Text normal) {
    /* Python passes one object twice if the input is in the normal form already. */
    const bool is_normal = typed.bytes == normal.bytes;
    while (typed.length > 0) {
        if (!make_room(batch, &batch->lines, sizeof(Line), 1)) {
            return;
        }
        const Text typed_line = take_line(&typed);
        const Text normal_line = is_normal ? typed_line : take_line(&normal);
        Line *lines = batch->lines.items;
        lines[batch->lines.count] = (Line){.typed = typed_line, .normal = normal_line};
        batch->lines.count++;
    }
}

static inline uint8_t sort_key(const Line *line, uint32_t position) {
    return position < line->normal.length ? (uint8_t)line->normal.bytes[position] : 0;
}

/* A stable counting sort of the lines' indexes by the byte at one position, from `unsorted` into `sorted`. */
static void sort_by_byte(const Line *lines, uint32_t count, uint32_t position, const uint32_t *unsorted,
                         uint32_t *sorted) {
    /* Each key is counted one slot up, so that the running sums are where the keys start. */
    uint32_t starts[BYTE_VALUES + 1] = {0};
    for (uint32_t n = 0; n < count; n++) {
        starts[sort_key(&lines[n], position) + 1]++;
    }
    for (uint32_t key = 1; key < BYTE_VALUES; key++) {
        starts[key] += starts[key - 1];
    }
    for (uint32_t n = 0; n < count; n++) {
        const uint8_t key = sort_key(&lines[unsorted[n]], position);
        sorted[starts[key]] = unsorted[n];
        starts[key]++;
    }
}

/* Words that begin alike take the same branches, which the processor then foresees. So they are looked up in
 * the order of their first bytes, which a radix sort finds. `order` has room for twice `count`, and the
 * result lies in it. */
static const uint32_t *sort_by_first_bytes(const Line *lines, uint32_t count, uint32_t *order) {
    uint32_t *spare = order + count;
    for (uint32_t n = 0; n < count; n++) {
        order[n] = n;
    }
    for (uint32_t left = SORTED_BYTES; left > 0; left--) {
        uint32_t *sorted = spare;
        sort_by_byte(lines, count, left - 1, order, sorted);
        spare = order;
        order = sorted;
    }
    return order;
}

/* For text, this runs without the interpreter's lock. */
static void answer_lines(Batch *batch, Text typed, Text normal) {
    split_lines(batch, typed, normal);
    const uint32_t count = batch->lines.count;
    if (!make_room(batch, &batch->order, sizeof(uint32_t), 2 * (size_t)count)) {
        return;
    }
    Line *lines = batch->lines.items;
    const uint32_t *order = sort_by_first_bytes(lines, count, batch->order.items);
    for (uint32_t n = 0; n < count && !batch->out_of_memory; n++) {
        if (batch->json) {
            answer_line_as_json(batch, &lines[order[n]]);
        } else {
            answer_line(batch, &lines[order[n]]);
        }
    }
}

/* Handing the answers to Python */

static inline uint32_t answer_length(const Line *line) {
    return line->answer_end - line->answer_start;
}

/* The first line from `first` on that has no answer, or else the count of lines. */
static uint32_t next_unanswered(const Batch *batch, uint32_t first) {
    const Line *lines = batch->lines.items;
    uint32_t n = first;
    while (n < batch->lines.count && answer_length(&lines[n]) > 0) {
        n++;
    }
    return n;
}

/* The answers of the lines from `first` up to `end`, as one bytes object. */
static PyObject *join_answers(const Batch *batch, uint32_t first, uint32_t end) {
    const Line *lines = batch->lines.items;
    const char *answers = batch->answers.items;
    uint32_t size = 0;
    for (uint32_t n = first; n < end; n++) {
        size += answer_length(&lines[n]);
    }
    PyObject *joined = PyBytes_FromStringAndSize(NULL, size);
    if (!joined) {
        return NULL;
    }
    char *to = PyBytes_AsString(joined);
    for (uint32_t n = first; n < end; n++) {
        to = write_bytes(to, answers + lines[n].answer_start, answer_length(&lines[n]));
    }
    return joined;
}

/* In the order of the input: bytes for each run of answers, and a str for each line that has none. */
static PyObject *list_pieces(const Batch *batch) {
    const Line *lines = batch->lines.items;
    PyObject *pieces = PyList_New(0);
    if (!pieces) {
        return NULL;
    }
    uint32_t next = 0;
    while (next < batch->lines.count) {
        const uint32_t run_end = next_unanswered(batch, next);
        PyObject *piece;
        if (run_end > next) {
            piece = join_answers(batch, next, run_end);
            next = run_end;
        } else {
            piece = PyUnicode_DecodeUTF8(lines[next].typed.bytes, lines[next].typed.length, "surrogatepass");
            next++;
        }
        const bool appended = piece && PyList_Append(pieces, piece) == 0;
        Py_XDECREF(piece);
        if (!appended) {
            Py_DECREF(pieces);
            return NULL;
        }
    }
    return pieces;
}

static PyObject *run_batch(Batch *batch, Text typed, Text normal) {
    batch->search = tlx_search_new();
    if (!batch->search) {
        return PyErr_NoMemory();
    }
    if (batch->json) {
        answer_lines(batch, typed, normal);
    } else {
        PyThreadState *thread = PyEval_SaveThread();
        answer_lines(batch, typed, normal);
        PyEval_RestoreThread(thread);
    }
    if (batch->out_of_memory) {
        PyErr_NoMemory();
    }
    PyObject *pieces = PyErr_Occurred() ? NULL : list_pieces(batch);
    tlx_search_free(batch->search);
    free(batch->lines.items);
    free(batch->order.items);
    free(batch->answers.items);
    return pieces;
}

/* transcribe(file, lines, normal, derive, reserved, width): takes lines as typed, and the same lines in the
 * file's normal form. Gives a list of bytes, which are transcripts, and of the lines that got none. */
PyObject *native_transcribe(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *capsule;
    const char *typed;
    Py_ssize_t typed_size;
    const char *normal;
    Py_ssize_t normal_size;
    int derive;
    PyObject *reserved;
    PyObject *width_function;
    if (!PyArg_ParseTuple(arguments, "Oy#y#iO!O", &capsule, &typed, &typed_size, &normal, &normal_size,
                          &derive, &PyTuple_Type, &reserved, &width_function)) {
        return NULL;
    }
    const Handle *handle = handle_of(capsule);
    if (!handle) {
        return NULL;
    }
    Batch batch = {.file = handle->file, .derive = (tlx_derive)derive};
    if (!init_quoting(&batch.quoting, reserved, width_function)) {
        return NULL;
    }
    if ((size_t)typed_size > MAX_POOL_BYTES || (size_t)normal_size > MAX_POOL_BYTES) {
        return PyErr_NoMemory();
    }
    return run_batch(&batch, (Text){typed, (uint32_t)typed_size}, (Text){normal, (uint32_t)normal_size});
}

/* transcribe_as_json(file, lines, derive, groups, by_shape, find_template, has_word_grammar): the same for
 * lines of JSON. */
PyObject *native_transcribe_as_json(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *capsule;
    const char *typed;
    Py_ssize_t size;
    int derive;
    Py_buffer groups;
    JsonTemplates json;
    if (!PyArg_ParseTuple(arguments, "Oy#iy*O!Op", &capsule, &typed, &size, &derive, &groups, &PyDict_Type,
                          &json.by_shape, &json.find_template, &json.has_word_grammar)) {
        return NULL;
    }
    const Handle *handle = handle_of(capsule);
    PyObject *pieces = NULL;
    if (handle &&
        ((size_t)size > MAX_POOL_BYTES || groups.len / sizeof(uint32_t) < handle->file->kinds.rows)) {
        PyErr_SetString(PyExc_ValueError, "there are too many lines, or too few groups");
    } else if (handle) {
        json.groups = groups.buf;
        Batch batch = {.file = handle->file, .derive = (tlx_derive)derive, .json = &json};
        const Text lines = {typed, (uint32_t)size};
        pieces = run_batch(&batch, lines, lines);
    }
    PyBuffer_Release(&groups);
    return pieces;
}
