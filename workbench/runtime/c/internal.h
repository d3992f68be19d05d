/* What the library's files share. docs/tlx-format.md explains the sections and their columns. */
#ifndef TLX_INTERNAL_H
#define TLX_INTERNAL_H

#include <stdint.h>
#include <string.h>

#include "tlx.h"

enum {
    SETTINGS, STRINGS, TEXT, PAIRS, TYPED, SPELLINGS, DECOMPOSITIONS, NODES, LANDMARKS, EXITS, JUNCTIONS,
    FILTERS, KINDS, FLAGS, GRAMMAR, SECTION_COUNT
};
enum {
    S_TRAITS, S_LABEL_WIDTH, S_EXIT_WIDTH, S_FAR_WIDTH, S_DELETIONS, S_FIRST_SPARE,
    S_DICTIONARY_EXITS, S_LEXICONS, S_FEATURES, S_JOIN, S_TAG_MARK, S_COLUMNS
};
enum { T_CHARACTER, T_OUTLOOK, T_FIRST, T_COUNT, T_COLUMNS };
enum { X_KIND, X_JUNCTION, X_COLUMNS };
enum {
    J_DICTIONARY, J_DERIVATIONAL, J_ENDINGS, J_ENDS, J_FILTER, J_NEXT, J_AFTER_NEXT, J_WIDE_NEXT, J_WIDE_AFTER_NEXT,
    J_COLUMNS
};

/* What a search takes: dictionary entries, derivational ones too, or the dictionary with its endings joined. */
typedef enum { NARROW, WIDE, JOINED, MODES } mode;

enum {
    K_LEXICON, K_DERIVATIONAL, K_FIRST_FLAG, K_FLAGS, K_RUN, K_PLACE, K_FORM_CUT, K_FORM_END, K_LEMMA_CUT,
    K_LEMMA_END, K_POS, K_BEFORE, K_AFTER, K_DETAILS, K_COLUMNS
};
enum { F_OPERATION, F_FEATURE, F_VALUE, F_HAS_VALUE, F_COLUMNS };
enum { DECOMPOSED = 1, DERIVES = 2, DERIVED_UNCHECKED = 4, DICTIONARY_UNCHECKED = 8 };

#define WORD_END 0x80000000u
#define NONE 0xFFFFFFFFu

/* The same limits as the engine's, but for the last two, which only bound time and memory. */
#define MAX_CHARACTERS 1000
#define MAX_READINGS 1024
#define MAX_RESULTS 100000
#define MAX_STEPS 10000000
#define MAX_POOL_BYTES (1u << 27)

#define MAX_LABELS (1u << 22)
#define ARCS_ESCAPE 15
#define EXITS_ESCAPE 3
#define QUICK_CHARACTERS 0x800

/* Short texts are copied as one block of this size. TEXT and every pool have that much to spare. */
#define BLOCK 16

typedef struct {
    const uint8_t *data;
    uint32_t rows, stride;
    uint32_t mask[K_COLUMNS];
    uint8_t offset[K_COLUMNS];
} table;

typedef struct {
    const char *bytes;
    uint32_t length;
} text;

/* A row of TYPED. `more` rows after it are for the same character, and `outlook` covers them too. */
typedef struct {
    uint32_t character, outlook, first, count, more;
} typed;

/* A row of JUNCTIONS, with its nodes and its outlooks sorted by mode. */
typedef struct {
    struct {
        uint32_t roots[2], next, after_next;
    } in[MODES];
    uint32_t filter, ends;
} junction;

/* What a node's first byte says. `size` is that of the rest of it, or 0 if a count follows. */
typedef struct {
    uint8_t arcs, exits, link_width, size;
    uint32_t link_mask;
} node_shape;

struct tlx_file {
    node_shape shapes[256];
    junction *junctions;
    void *mapping;
    size_t mapped;
    table tables[SECTION_COUNT];
    uint32_t settings[S_COLUMNS];
    const uint8_t *nodes, *texts;
    uint32_t nodes_size, texts_size;
    text join, tag_mark;
    text *lexical; /* of each label */
    typed *typed;  /* ends in two more rows: one for a strange character, one for the end of the word */
    uint32_t quick[QUICK_CHARACTERS];
    uint8_t starts_spelling[256]; /* by the low byte of a character */
};

/* An array that grows. Whoever keeps a place in one keeps an index, since it may move. */
typedef struct {
    void *items;
    uint32_t used, room;
} pool;

/* A text that is the first `kept` bytes of an entry's symbols, and then `end`. */
typedef struct {
    text end;
    uint32_t kept;
} edit;

/* An entry on some path. `symbols` is an offset into the pool of that name. */
typedef struct {
    edit form, lemma;
    text pos, before, after;
    uint32_t kind, symbols, symbols_length, derivational;
} entry;

/* A stretch of `steps`, which are numbers of entries. `affixes` is counted only for sorting. */
typedef struct {
    uint32_t first, length, affixes;
} path;

#define POOLS(each) \
    each(decomposed) each(reading) each(characters) each(settings) each(firsts) each(places) each(edges) \
    each(visits) each(frames) each(buckets) each(entries) each(symbols) each(steps) each(paths) \
    each(spare_paths) each(texts) each(offsets) each(analyses)

struct tlx_search {
    const tlx_file *file;
    tlx_status status; /* The first failure stays, and every loop looks at it, so that helpers need not. */
    uint32_t work;
#define DECLARE(name) pool name;
    POOLS(DECLARE)
};

#if defined(__GNUC__) && !defined(_WIN32)
#pragma GCC visibility push(hidden)
#endif

/* Finds the distinct paths of a word, in the order of their analyses. */
tlx_status tlx_paths_(const tlx_file *file, tlx_search *search, const char *word, size_t length, mode how);

/* Each adds the paths of the `count` characters. The first may give up, and then returns 0. */
int tlx_search_directly_(tlx_search *search, uint32_t count, mode how);
void tlx_search_lattice_(tlx_search *search, uint32_t count, mode how);

/* Each returns where the caller is to write the entry's symbols, or the path's steps; NULL on failure. */
char *tlx_new_entry_(tlx_search *search, uint32_t kind, uint32_t length, uint32_t *number);
uint32_t *tlx_new_path_(tlx_search *search, uint32_t length);

void tlx_sort_paths_(tlx_search *search);
uint32_t tlx_pass_(tlx_search *search, const junction *from, uint32_t setting, uint32_t kind);
int tlx_grow_(tlx_search *search, pool *items, size_t size, size_t count);
const typed *tlx_typed_(const tlx_file *file, uint32_t character);

#if defined(__GNUC__) && !defined(_WIN32)
#pragma GCC visibility pop
#endif

static inline uint32_t load32(const uint8_t *at) {
    return (uint32_t)at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static inline uint32_t mask_of(uint32_t width) { return width < 4 ? (1u << 8 * width) - 1 : NONE; }

/* The caller has checked the row. The file's padding makes it safe to fetch four bytes. */
static inline uint32_t cell(const table *from, uint32_t row, int column) {
    return load32(from->data + (size_t)row * from->stride + from->offset[column]) & from->mask[column];
}

static inline int fail(tlx_search *search, tlx_status status) {
    if (!search->status) search->status = status;
    return 0;
}

static inline int spend(tlx_search *search, uint32_t work) {
    return (search->work += work) <= MAX_STEPS ? !search->status : fail(search, TLX_TOO_MANY);
}

static inline int reserve(tlx_search *search, pool *items, size_t size, size_t count) {
    return count < (size_t)(items->room - items->used) || tlx_grow_(search, items, size, count);
}

#define ITEMS(items_, type) ((type *)(items_).items)
#define RESERVE(search, items_, type, count) reserve(search, &(items_), sizeof(type), count)

/* The character at *at, which moves past it; NONE if that is not UTF-8. */
static inline uint32_t decode(const uint8_t **at, const uint8_t *end) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    uint32_t character = *(*at)++, more;
    if (character < 0x80) return character;
    more = character >= 0xF0 ? 3 : character >= 0xE0 ? 2 : 1;
    if (character < 0xC2 || character > 0xF4 || (size_t)(end - *at) < more) return NONE;
    character &= 0x3Fu >> more;
    for (uint32_t n = 0; n < more; n++) {
        if ((**at & 0xC0) != 0x80) return NONE;
        character = character << 6 | (*(*at)++ & 0x3F);
    }
    return character < least[more] || character > 0x10FFFF || character >> 11 == 0x1B ? NONE : character;
}

/* A string that lies out of bounds has no bytes. */
static inline text string_of(const tlx_file *file, uint32_t number) {
    const table *strings = &file->tables[STRINGS];
    if ((uint64_t)number + 1 < strings->rows) {
        uint32_t start = cell(strings, number, 0), end = cell(strings, number + 1, 0);
        if (start <= end && end <= file->texts_size) return (text){(const char *)file->texts + start, end - start};
    }
    return (text){NULL, 0};
}

/* Returns the end of the copy. Both sides have a block to spare. */
static inline char *copy(char *to, const char *from, uint32_t length) {
    char block[BLOCK];
    if (length > BLOCK) memcpy(to, from, length);
    else memcpy(block, from, BLOCK), memcpy(to, block, BLOCK);
    return to + length;
}

static inline void append(tlx_search *search, pool *bytes, const void *more, size_t length) {
    if (length && reserve(search, bytes, 1, length)) {
        memcpy((char *)bytes->items + bytes->used, more, length);
        bytes->used += (uint32_t)length;
    }
}

#endif
