/* Brings a word into the file's normal form, by Unicode's three steps: decompose, sort the marks, compose.
 *
 * The file has just the part of Unicode's tables that its alphabet needs. One that is matched in NFD has no
 * compositions, and an invisible character that is to be dropped decomposes into nothing.
 */
#include "internal.h"

/* The first row whose first column is `wanted` or higher, in a table that is sorted by that column. */
static uint32_t first_row_from(const Table *table, uint32_t wanted) {
    uint32_t low = 0;
    uint32_t high = table->rows;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (table_cell(table, middle, 0) < wanted) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static bool row_starts_with(const Table *table, uint32_t row, uint32_t wanted) {
    return row < table->rows && table_cell(table, row, 0) == wanted;
}

uint32_t tlx_mark_class_(const tlx_file *file, uint32_t code_point) {
    const uint32_t row = first_row_from(&file->marks, code_point);
    return row_starts_with(&file->marks, row, code_point) ? table_cell(&file->marks, row, MARK_CLASS) : 0;
}

/* The character that NFC makes of two, or NONE. */
static uint32_t find_composition(tlx_search *search, uint32_t first, uint32_t second) {
    const Table *table = &search->file->compositions;
    for (uint32_t row = first_row_from(table, first); row_starts_with(table, row, first); row++) {
        if (!spend(search, 1)) {
            break;
        }
        if (table_cell(table, row, COMPOSITION_SECOND) == second) {
            return table_cell(table, row, COMPOSITION_RESULT);
        }
    }
    return NONE;
}

/* Adds a character to the search's `code_points`. A mark goes before those of a higher class. */
static void append_in_order(tlx_search *search, uint32_t code_point) {
    if (!reserve(search, &search->code_points, sizeof(uint32_t), 1)) {
        return;
    }
    uint32_t *code_points = search->code_points.items;
    const uint32_t mark_class = tlx_mark_class_(search->file, code_point);
    uint32_t index = search->code_points.count;
    while (mark_class != 0 && index > 0 && tlx_mark_class_(search->file, code_points[index - 1]) > mark_class) {
        code_points[index] = code_points[index - 1];
        index--;
        search->work++;
    }
    code_points[index] = code_point;
    search->code_points.count++;
}

static void append_parts(tlx_search *search, Text parts) {
    if (!parts.bytes) {
        fail(search, TLX_DAMAGED);
        return;
    }
    const char *at = parts.bytes;
    const char *end = parts.bytes + parts.length;
    while (at < end && spend(search, 1)) {
        append_in_order(search, decode_utf8(&at, end));
    }
}

/* Fills the search's `code_points` with the word in NFD. */
static void decompose(tlx_search *search, Text word) {
    const tlx_file *file = search->file;
    const Table *table = &file->decompositions;
    search->code_points.count = 0;
    const char *at = word.bytes;
    const char *end = word.bytes + word.length;
    while (at < end) {
        const uint32_t code_point = decode_utf8(&at, end);
        const uint32_t row = first_row_from(table, code_point);
        if (row_starts_with(table, row, code_point)) {
            append_parts(search, file_string(file, table_cell(table, row, DECOMPOSITION_PARTS)));
        } else {
            append_in_order(search, code_point);
        }
    }
}

/* Joins each character to the last letter before it, unless a mark of its own class stands between. */
static void compose(tlx_search *search) {
    uint32_t *code_points = search->code_points.items;
    uint32_t kept = 0;
    uint32_t letter = NONE; /* an index among those that are kept */
    uint32_t last_class = 0;
    for (uint32_t index = 0; index < search->code_points.count; index++) {
        const uint32_t code_point = code_points[index];
        const uint32_t mark_class = tlx_mark_class_(search->file, code_point);
        if (letter != NONE && (letter + 1 == kept || last_class < mark_class)) {
            const uint32_t composed = find_composition(search, code_points[letter], code_point);
            if (composed != NONE) {
                code_points[letter] = composed;
                continue;
            }
        }
        if (mark_class == 0) {
            letter = kept;
        }
        last_class = mark_class;
        code_points[kept] = code_point;
        kept++;
    }
    search->code_points.count = kept;
}

Text tlx_normalise_(tlx_search *search, Text word) {
    decompose(search, word);
    compose(search);
    search->normal.count = 0;
    const uint32_t *code_points = search->code_points.items;
    for (uint32_t index = 0; index < search->code_points.count && spend(search, 1); index++) {
        if (code_points[index] > MAX_CODE_POINT) {
            fail(search, TLX_DAMAGED);
            break;
        }
        char bytes[UTF8_MAX_BYTES];
        const uint32_t length = encode_utf8(code_points[index], bytes);
        append_text(search, &search->normal, (Text){bytes, length});
    }
    return pool_text(&search->normal);
}
