/* An open file: its sections where they lie, and the few small tables that are unpacked for speed.
 *
 * Nothing in it changes after opening, which is why threads may share it.
 */
#ifndef TLX_FILE_H
#define TLX_FILE_H

#include "format.h"
#include "linkage.h"
#include "text.h"
#include "tlx.h"

enum {
    /* With no more labels than this, the size of a node cannot overflow 32 bits. */
    MAX_LABELS = 1 << 22,
    /* Code points below this one, which cover Latin, Greek, Cyrillic, Hebrew and Arabic, need no search. */
    INDEXED_CODE_POINTS = 0x800,
    BYTE_VALUES = 256
};

/* Which entries a look-up takes. */
typedef enum {
    MODE_DICTIONARY,     /* those of the dictionary, one by one */
    MODE_DERIVATION,     /* derivational ones too */
    MODE_JOINED_ENDINGS, /* those of the dictionary, with each run of endings as one entry */
    MODE_COUNT
} Mode;

/* The row of SETTINGS. Each width is from 1 to MAX_WIDTH. */
typedef struct {
    uint32_t traits;
    uint32_t label_width;
    uint32_t exit_width;
    uint32_t far_width;
    uint32_t deletions; /* the labels below this read nothing; at most the rows of PAIRS */
    uint32_t first_spare;
    uint32_t dictionary_exits; /* at most the rows of EXITS */
    uint32_t lexicons;
    uint32_t features;
    Text join;     /* stands between the glosses of two entries */
    Text tag_mark; /* starts each tag, in glosses such as fox<n><pl>; empty for those such as N(fox) PL */
} Settings;

/* A row of TYPED: the labels that read one surface character, which a typed one may stand for. All of
 * them are rows of PAIRS. */
typedef struct {
    uint32_t code_point;
    uint32_t outlook; /* covers the later rows too */
    uint32_t first_label;
    uint32_t label_count;
    uint32_t later_rows; /* how many rows after this one are for the same code point */
    uint32_t advance;    /* the positions that reading it moves on by: 1, except in a stack of marks */
    /* Normalising may change the character or move it. So it may any that the file does not list. */
    bool is_unstable;
} TypedRow;

/* A character of a word, as the walks see it: the first of its rows. */
typedef const TypedRow *Character;

/* What can follow at a junction in one mode. A root is an offset in NODES, or 0 if there is none. */
typedef struct {
    uint32_t dictionary_root;
    uint32_t derivational_root;
    uint32_t next_outlook;
    uint32_t after_next_outlook;
} Continuation;

/* A row of JUNCTIONS: a continuation class in one state of the rules. */
typedef struct {
    Continuation in_mode[MODE_COUNT];
    uint32_t filter; /* 0 if entries of every lexicon may follow */
    bool may_end;
} Junction;

/* What a node's first byte says. */
typedef struct {
    uint8_t arc_count;
    uint8_t exit_count;
    uint8_t link_width;
    uint8_t body_size; /* of the rest of the node, or 0 if that depends on a count which follows */
    uint32_t link_mask;
} NodeShape;

/* A table's index of heads. All its slots lie within their sections. */
typedef struct {
    uint32_t seed;
    uint32_t first_bit;
    uint32_t bit_segment; /* 0 if the table has no index */
    uint32_t first_slot;
    uint32_t slot_segment;
} HeadIndex;

/* The sections whose names start with WEIGHT. In a file with no weights they are empty. */
typedef struct {
    Table tables;
    Table blocks;
    const uint8_t *keys;
    uint32_t keys_size;
    Table lines;
    Table tags;
    Table kinds; /* it has as many rows as KINDS */
    Table characters;
    Table head_bits;
    Table head_lines;
    HeadIndex indexes[MAX_WEIGHT_TABLES];
    /* By the low byte of a code point, so it can only rule out that `characters` has a row for it. */
    bool may_list_character[BYTE_VALUES];
} WeightSections;

struct tlx_file {
    NodeShape shapes[BYTE_VALUES]; /* by a node's first byte */
    Junction *junctions;           /* a look-up starts at the first, which is always there */
    uint32_t junction_count;
    Settings settings;

    const uint8_t *nodes;
    uint32_t nodes_size;
    Text text;
    Table strings;
    Table pairs;
    Table spellings;
    Table decompositions;
    Table marks;
    Table compositions;
    Table landmarks;
    Table exits;
    Table filters;
    Table kinds;
    Table flags;

    Text *lexical_symbols; /* by label */

    /* After the `typed_count` rows come two that have no labels: one for a character outside the alphabet,
     * and one for the end of the word. */
    TypedRow *typed;
    uint32_t typed_count;
    uint32_t typed_index[INDEXED_CODE_POINTS];

    /* By the low byte of a code point, so it can only rule out that a row of SPELLINGS starts with it. */
    bool may_start_spelling[BYTE_VALUES];

    WeightSections weights;
    uint32_t checksum; /* as the header states it */

    void *mapping; /* NULL if the bytes are the caller's */
    size_t mapping_size;
};

static inline bool has_weights(const tlx_file *file) {
    return file->weights.tables.rows > 0;
}

/* A row of STRINGS. One that lies out of bounds is empty, and its `bytes` are NULL. */
static inline Text file_string(const tlx_file *file, uint32_t number) {
    if ((uint64_t)number + 1 < file->strings.rows) {
        const uint32_t start = table_cell(&file->strings, number, STRING_START);
        const uint32_t end = table_cell(&file->strings, number + 1, STRING_START);
        if (start <= end && end <= file->text.length) {
            return (Text){file->text.bytes + start, end - start};
        }
    }
    return (Text){NULL, 0};
}

static inline Character unknown_character(const tlx_file *file) {
    return &file->typed[file->typed_count];
}

static inline Character word_end(const tlx_file *file) {
    return &file->typed[file->typed_count + 1];
}

static inline Character search_typed_rows(const tlx_file *file, uint32_t code_point) {
    uint32_t low = 0;
    uint32_t high = file->typed_count;
    while (low < high) {
        const uint32_t middle = (low + high) / 2;
        if (file->typed[middle].code_point < code_point) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return file->typed[low].code_point == code_point ? &file->typed[low] : unknown_character(file);
}

static inline Character find_character(const tlx_file *file, uint32_t code_point) {
    if (code_point < INDEXED_CODE_POINTS) {
        return &file->typed[file->typed_index[code_point]];
    }
    return search_typed_rows(file, code_point);
}

/* normalise.c: the combining class of a character, which is 0 for all but some marks. */
TLX_PRIVATE uint32_t tlx_mark_class_(const tlx_file *file, uint32_t code_point);

/* unpack.c: fills in the unpacked tables of a file whose settings and sections have been read. Whatever
 * it returns, tlx_close frees what it has allocated. */
TLX_PRIVATE tlx_status tlx_unpack_tables_(tlx_file *file, const Table *typed, const Table *junctions);

/* checksum.c: zlib's CRC-32. */
TLX_PRIVATE uint32_t tlx_checksum_(const uint8_t *data, size_t size);

#endif
