/* The numbers that define the built file, and how to read its tables. docs/tlx-format.md is the
 * specification, and explains each section and column that is named here.
 */
#ifndef TLX_FORMAT_H
#define TLX_FORMAT_H

#include <stddef.h>
#include <stdint.h>

/* No row, node, number or character. It is out of range for each, so a bounds check refuses it too. */
#define NONE UINT32_MAX

/* The bit of an outlook that stands for the end of the word. */
#define OUTLOOK_WORD_END 0x80000000u

enum {
    FORMAT_VERSION = 2,
    /* The bytes of the widest number. That many zeros end the file, so a reader may fetch four bytes
     * wherever a narrower number stands, and mask off the rest. */
    MAX_WIDTH = 4
};

/* Where the fields of the header start. */
enum {
    HEADER_VERSION = 8,
    HEADER_CHECKSUM = 12,
    HEADER_FILE_SIZE = 16,
    HEADER_SECTION_COUNT = 20,
    HEADER_SECTION_BOUNDS = 24
};

/* Where the fields at the head of a table start. The rows follow the widths. */
enum {
    TABLE_ROW_COUNT = 0,
    TABLE_COLUMN_COUNT = 4,
    TABLE_WIDTHS = 5
};

typedef enum {
    SECTION_SETTINGS,
    SECTION_STRINGS,
    SECTION_TEXT,
    SECTION_PAIRS,
    SECTION_TYPED,
    SECTION_SPELLINGS,
    SECTION_DECOMPOSITIONS,
    SECTION_NODES,
    SECTION_LANDMARKS,
    SECTION_EXITS,
    SECTION_JUNCTIONS,
    SECTION_FILTERS,
    SECTION_KINDS,
    SECTION_FLAGS,
    SECTION_GRAMMAR,
    /* Version 2 adds the rest. */
    SECTION_MARKS,
    SECTION_COMPOSITIONS,
    SECTION_WEIGHT_TABLES,
    SECTION_WEIGHT_BLOCKS,
    SECTION_WEIGHT_KEYS,
    SECTION_WEIGHT_LINES,
    SECTION_WEIGHT_TAGS,
    SECTION_WEIGHT_KINDS,
    SECTION_WEIGHT_CHARACTERS,
    SECTION_WEIGHT_HEAD_BITS,
    SECTION_WEIGHT_HEAD_LINES,
    SECTION_COUNT
} Section;

/* The columns of each table. The last name in each list is their count. */

enum {
    SETTINGS_TRAITS,
    SETTINGS_LABEL_WIDTH,
    SETTINGS_EXIT_WIDTH,
    SETTINGS_FAR_WIDTH,
    SETTINGS_DELETIONS,
    SETTINGS_FIRST_SPARE,
    SETTINGS_DICTIONARY_EXITS,
    SETTINGS_LEXICONS,
    SETTINGS_FEATURES,
    SETTINGS_JOIN,
    SETTINGS_TAG_MARK,
    SETTINGS_COLUMNS
};

enum {
    STRING_START,
    STRING_COLUMNS
};

enum {
    PAIR_LEXICAL,
    PAIR_COLUMNS
};

enum {
    TYPED_CODE_POINT,
    TYPED_OUTLOOK,
    TYPED_FIRST_LABEL,
    TYPED_LABEL_COUNT,
    TYPED_COLUMNS
};

enum {
    SPELLING_TYPED,
    SPELLING_MEANT,
    SPELLING_COLUMNS
};

enum {
    DECOMPOSITION_CODE_POINT,
    DECOMPOSITION_PARTS,
    DECOMPOSITION_COLUMNS
};

enum {
    MARK_CODE_POINT,
    MARK_CLASS,
    MARK_COLUMNS
};

enum {
    COMPOSITION_FIRST,
    COMPOSITION_SECOND,
    COMPOSITION_RESULT,
    COMPOSITION_COLUMNS
};

enum {
    LANDMARK_OFFSET,
    LANDMARK_COLUMNS
};

enum {
    EXIT_KIND,
    EXIT_JUNCTION,
    EXIT_COLUMNS
};

enum {
    JUNCTION_DICTIONARY,
    JUNCTION_DERIVATIONAL,
    JUNCTION_ENDINGS,
    JUNCTION_ENDS,
    JUNCTION_FILTER,
    JUNCTION_NEXT,
    JUNCTION_AFTER_NEXT,
    JUNCTION_WIDE_NEXT, /* the wide outlooks are those with derivation */
    JUNCTION_WIDE_AFTER_NEXT,
    JUNCTION_COLUMNS
};

enum {
    FILTER_ADMITS,
    FILTER_COLUMNS
};

enum {
    KIND_LEXICON,
    KIND_DERIVATIONAL,
    KIND_FIRST_FLAG,
    KIND_FLAG_COUNT,
    KIND_RUN,
    KIND_PLACE,
    KIND_FORM_CUT,
    KIND_FORM_END,
    KIND_LEMMA_CUT,
    KIND_LEMMA_END,
    KIND_POS,
    KIND_BEFORE,
    KIND_AFTER,
    KIND_DETAILS,
    KIND_COLUMNS
};

enum {
    FLAG_OPERATION,
    FLAG_FEATURE,
    FLAG_VALUE,
    FLAG_HAS_VALUE,
    FLAG_COLUMNS
};

enum {
    WEIGHT_TABLE_GOES_BY,
    WEIGHT_TABLE_STAR_COUNTS,
    WEIGHT_TABLE_FIRST_BLOCK,
    WEIGHT_TABLE_BLOCK_COUNT,
    WEIGHT_TABLE_SEED,
    WEIGHT_TABLE_FIRST_BIT,
    WEIGHT_TABLE_BIT_SEGMENT,
    WEIGHT_TABLE_FIRST_SLOT,
    WEIGHT_TABLE_SLOT_SEGMENT,
    WEIGHT_TABLES_COLUMNS
};

enum {
    WEIGHT_BLOCK_PREFIX,
    WEIGHT_BLOCK_START,
    WEIGHT_BLOCKS_COLUMNS
};

enum {
    WEIGHT_LINE_SELECTOR,
    WEIGHT_LINE_FIRST_TAG,
    WEIGHT_LINE_TAG_COUNT,
    WEIGHT_LINE_COST,
    WEIGHT_LINES_COLUMNS
};

enum {
    WEIGHT_TAG_STRING,
    WEIGHT_TAGS_COLUMNS
};

enum {
    WEIGHT_KIND_FIRST_TAG,
    WEIGHT_KIND_TAG_COUNT,
    WEIGHT_KIND_TAGS_BEFORE,
    WEIGHT_KIND_CAPITALS,
    WEIGHT_KIND_HAS_WEIGHTS,
    WEIGHT_KINDS_COLUMNS
};

enum {
    WEIGHT_CHARACTER_CODE_POINT,
    WEIGHT_CHARACTER_PLAIN,
    WEIGHT_CHARACTER_IS_CAPITAL,
    WEIGHT_CHARACTERS_COLUMNS
};

/* For both WEIGHT_HEAD_BITS and WEIGHT_HEAD_LINES. */
enum {
    WEIGHT_HEAD_SLOTS,
    WEIGHT_HEAD_COLUMNS
};

/* The bits of WEIGHT_TABLE_GOES_BY. */
enum {
    BY_FORM = 1,
    BY_LEMMA = 2,
    BY_POS = 4,
    BY_TAGS = 8,
    BY_CASE = 16
};

enum {
    /* The row of WEIGHT_TABLES that has the entries' own weights. */
    TABLE_OF_ENTRIES = 0,
    /* That one, the table for case, and one for each choice among the four other columns. */
    MAX_WEIGHT_TABLES = 17,
    /* An index of heads has its slots in this many segments, and a head has one slot in each. */
    INDEX_SEGMENTS = 3,
    BITS_IN_A_BYTE = 8
};

/* The values of FLAG_OPERATION, which a description writes as P, N, C, R, D and U. */
enum {
    OPERATION_POSITIVE_SET,
    OPERATION_NEGATIVE_SET,
    OPERATION_CLEAR,
    OPERATION_REQUIRE,
    OPERATION_DISALLOW,
    OPERATION_UNIFY
};

/* The bits of SETTINGS_TRAITS. */
enum {
    TRAIT_DECOMPOSED = 1,
    TRAIT_DERIVES = 2,
    TRAIT_DERIVED_UNCHECKED = 4,
    TRAIT_DICTIONARY_UNCHECKED = 8
};

/* The three fields of a node's first byte. The largest value of each has a meaning of its own. */
enum {
    NODE_ARCS_MASK = 15,
    NODE_EXITS_SHIFT = 4,
    NODE_EXITS_MASK = 3,
    NODE_LINK_WIDTH_SHIFT = 6,

    NODE_ARCS_ESCAPE = 15, /* the true count follows, in NODE_COUNT_WIDTH bytes */
    NODE_EXITS_ESCAPE = 3, /* the true count follows, after that of the arcs if both do */
    NODE_FAR_LINKS = 3,    /* the links have the width that SETTINGS_FAR_WIDTH gives */
    NODE_COUNT_WIDTH = 3
};

enum {
    MAX_COLUMNS = KIND_COLUMNS
};

/* A table in an open file. All its rows lie inside the file, but its cells may hold any number. */
typedef struct {
    const uint8_t *data;
    uint32_t rows;
    uint32_t row_size;
    uint32_t mask[MAX_COLUMNS];
    uint8_t offset[MAX_COLUMNS];
} Table;

/* A little-endian number at any alignment. Compilers make one load of this. */
static inline uint32_t load32(const uint8_t *at) {
    return (uint32_t)at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

/* The mask that keeps the low `width` bytes of a number. */
static inline uint32_t width_mask(uint32_t width) {
    return width < MAX_WIDTH ? (1u << (8 * width)) - 1 : UINT32_MAX;
}

/* A number of `width` bytes, somewhere before the file's padding. */
static inline uint32_t load_number(const uint8_t *at, uint32_t width) {
    return load32(at) & width_mask(width);
}

/* The caller has checked the row. The file's padding makes it safe to fetch four bytes. */
static inline uint32_t table_cell(const Table *table, uint32_t row, int column) {
    const uint8_t *cells = table->data + (size_t)row * table->row_size;
    return load32(cells + table->offset[column]) & table->mask[column];
}

#endif
