/* Unpacks the few small tables that every step of a walk uses. They are checked here, once, so that the
 * walks can trust them.
 */
#include <stdlib.h>

#include "file.h"

static NodeShape node_shape(const Settings *settings, uint32_t first_byte) {
    const uint32_t arc_count = first_byte & NODE_ARCS_MASK;
    const uint32_t exit_count = (first_byte >> NODE_EXITS_SHIFT) & NODE_EXITS_MASK;
    uint32_t link_width = first_byte >> NODE_LINK_WIDTH_SHIFT;
    if (link_width == NODE_FAR_LINKS) {
        link_width = settings->far_width;
    }
    /* Without an escape there are at most 14 arcs of 8 bytes and 2 exits of 4, so the size fits a byte. */
    uint32_t body_size = 0;
    if (arc_count != NODE_ARCS_ESCAPE && exit_count != NODE_EXITS_ESCAPE) {
        body_size = arc_count * (settings->label_width + link_width) + exit_count * settings->exit_width;
    }
    return (NodeShape){
        .arc_count = (uint8_t)arc_count,
        .exit_count = (uint8_t)exit_count,
        .link_width = (uint8_t)link_width,
        .body_size = (uint8_t)body_size,
        .link_mask = width_mask(link_width),
    };
}

/* Settles here what each mode takes, so that a walk need not ask at each junction. */
static void unpack_junction(Junction *junction, const Table *table, uint32_t row) {
    const Continuation dictionary = {
        .dictionary_root = table_cell(table, row, JUNCTION_DICTIONARY),
        .next_outlook = table_cell(table, row, JUNCTION_NEXT),
        .after_next_outlook = table_cell(table, row, JUNCTION_AFTER_NEXT),
    };
    junction->in_mode[MODE_DICTIONARY] = dictionary;

    junction->in_mode[MODE_DERIVATION] = (Continuation){
        .dictionary_root = dictionary.dictionary_root,
        .derivational_root = table_cell(table, row, JUNCTION_DERIVATIONAL),
        .next_outlook = table_cell(table, row, JUNCTION_WIDE_NEXT),
        .after_next_outlook = table_cell(table, row, JUNCTION_WIDE_AFTER_NEXT),
    };

    junction->in_mode[MODE_JOINED_ENDINGS] = dictionary;
    const uint32_t joined_endings = table_cell(table, row, JUNCTION_ENDINGS);
    if (joined_endings != 0) {
        junction->in_mode[MODE_JOINED_ENDINGS].dictionary_root = joined_endings;
    }

    junction->filter = table_cell(table, row, JUNCTION_FILTER);
    junction->may_end = table_cell(table, row, JUNCTION_ENDS) != 0;
}

static tlx_status unpack_junctions(tlx_file *file, const Table *table) {
    if (table->rows == 0) {
        return TLX_DAMAGED;
    }
    file->junctions = calloc(table->rows, sizeof(Junction));
    if (!file->junctions) {
        return TLX_NO_MEMORY;
    }
    file->junction_count = table->rows;
    for (uint32_t row = 0; row < table->rows; row++) {
        unpack_junction(&file->junctions[row], table, row);
    }
    return TLX_OK;
}

static tlx_status unpack_lexical_symbols(tlx_file *file) {
    const Table *pairs = &file->pairs;
    if (pairs->rows > MAX_LABELS) {
        return TLX_DAMAGED;
    }
    /* One more, because calloc may answer a request for nothing with NULL. */
    file->lexical_symbols = calloc(pairs->rows + 1, sizeof(Text));
    if (!file->lexical_symbols) {
        return TLX_NO_MEMORY;
    }
    for (uint32_t label = 0; label < pairs->rows; label++) {
        file->lexical_symbols[label] = file_string(file, table_cell(pairs, label, PAIR_LEXICAL));
        if (!file->lexical_symbols[label].bytes) {
            return TLX_DAMAGED;
        }
    }
    return TLX_OK;
}

/* The row after this one must have been unpacked already. Returns false if this one is damaged. */
static bool unpack_typed_row(tlx_file *file, const Table *table, uint32_t number) {
    TypedRow *row = &file->typed[number];
    *row = (TypedRow){
        .code_point = table_cell(table, number, TYPED_CODE_POINT),
        .outlook = table_cell(table, number, TYPED_OUTLOOK),
        .first_label = table_cell(table, number, TYPED_FIRST_LABEL),
        .label_count = table_cell(table, number, TYPED_LABEL_COUNT),
        .advance = 1,
    };
    row->is_unstable = tlx_mark_class_(file, row->code_point) != 0;
    if (row->code_point > MAX_CODE_POINT ||
        (uint64_t)row->first_label + row->label_count > file->pairs.rows) {
        return false;
    }
    const TypedRow *following = row + 1;
    if (following->code_point == row->code_point) {
        row->later_rows = following->later_rows + 1;
        row->outlook |= following->outlook;
    }
    if (row->code_point < INDEXED_CODE_POINTS) {
        file->typed_index[row->code_point] = number;
    }
    return true;
}

static tlx_status unpack_typed(tlx_file *file, const Table *table) {
    if (table->rows > MAX_LABELS) {
        return TLX_DAMAGED;
    }
    const uint32_t unknown_row = table->rows;
    const uint32_t word_end_row = table->rows + 1;
    file->typed = calloc(word_end_row + 1, sizeof(TypedRow));
    if (!file->typed) {
        return TLX_NO_MEMORY;
    }
    file->typed_count = table->rows;
    file->typed[unknown_row].code_point = NONE;
    file->typed[unknown_row].is_unstable = true;
    file->typed[word_end_row].outlook = OUTLOOK_WORD_END;
    for (uint32_t code_point = 0; code_point < INDEXED_CODE_POINTS; code_point++) {
        file->typed_index[code_point] = unknown_row;
    }
    /* Backwards, so that the first row of a code point sums up its others, and is the one in the index. */
    for (uint32_t left = table->rows; left > 0; left--) {
        if (!unpack_typed_row(file, table, left - 1)) {
            return TLX_DAMAGED;
        }
    }
    return TLX_OK;
}

/* A character of class 0 may join the one before it too, as the second half of a Tamil vowel does. */
static void mark_joining_characters(tlx_file *file) {
    for (uint32_t row = 0; row < file->compositions.rows; row++) {
        const Character second = find_character(file, table_cell(&file->compositions, row, COMPOSITION_SECOND));
        file->typed[second - file->typed].is_unstable = true;
    }
}

/* No typed string may be empty, or respelling a word would never get past it. */
static tlx_status index_spellings(tlx_file *file) {
    for (uint32_t row = 0; row < file->spellings.rows; row++) {
        const Text typed = file_string(file, table_cell(&file->spellings, row, SPELLING_TYPED));
        const Text meant = file_string(file, table_cell(&file->spellings, row, SPELLING_MEANT));
        if (typed.length == 0 || !meant.bytes) {
            return TLX_DAMAGED;
        }
        const char *at = typed.bytes;
        const uint32_t initial = decode_utf8(&at, typed.bytes + typed.length);
        file->may_start_spelling[initial % BYTE_VALUES] = true;
    }
    return TLX_OK;
}

tlx_status tlx_unpack_tables_(tlx_file *file, const Table *typed, const Table *junctions) {
    for (uint32_t first_byte = 0; first_byte < BYTE_VALUES; first_byte++) {
        file->shapes[first_byte] = node_shape(&file->settings, first_byte);
    }
    tlx_status status = unpack_lexical_symbols(file);
    if (status == TLX_OK) {
        status = unpack_typed(file, typed);
    }
    if (status == TLX_OK) {
        mark_joining_characters(file);
        status = index_spellings(file);
    }
    if (status == TLX_OK) {
        status = unpack_junctions(file, junctions);
    }
    return status;
}
