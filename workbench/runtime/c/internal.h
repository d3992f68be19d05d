/* What the stages of a look-up share: its working memory, its limits, and the way that it fails.
 *
 * A word goes through these files in turn:
 *
 *     words.c      decodes it, and makes a reading of it for each choice of input spellings
 *     normalise.c  brings it into the file's normal form first, if it may not be in it
 *     stacks.c     lets the marks on one letter be read in any order
 *     direct.c     walks the graph along a reading, which is enough for nearly every word
 *     lattice.c    walks it again where direct.c gives up, and lattice_paths.c lists what it found
 *     flags.c      says, for both walks, whether an entry may stand where it was found
 *     paths.c      keeps the paths of entries that the walks find, and order.c sorts them
 *     ranking.c    sorts them again if the file has weights, with the help of the files that weights.h lists
 *     analyses.c   writes the texts of each path
 *
 * file.h describes the open file, graph.h steps through it, and format.h names its sections and columns.
 */
#ifndef TLX_INTERNAL_H
#define TLX_INTERNAL_H

#include "file.h"
#include "pool.h"

enum {
    /* The same limits as the engine's. */
    MAX_CHARACTERS = 1000,
    MAX_READINGS = 1024,
    MAX_RESULTS = 100000,
    /* This one only bounds time, as MAX_POOL_BYTES bounds memory. A unit is about one turn of a loop. */
    MAX_WORK = 10000000,
    /* A junction's outlooks are tested against two characters, so the end of the word is stored twice. */
    LOOKAHEAD = 2
};

enum {
    /* The flag setting with which a word starts: no feature has a value. flags.c explains the numbering. */
    UNSET_FLAGS = 0
};

/* A text that is the first `kept` bytes of an entry's symbols, and then `end`. */
typedef struct {
    Text end;
    uint32_t kept; /* at most the length of the symbols */
} Edit;

/* An entry on some path. Its gloss is `before`, its lemma and `after`, in a row. */
typedef struct {
    Edit form;
    Edit lemma;
    Text pos;
    Text before;
    Text after;
    uint32_t kind;          /* a row of KINDS, which has been checked */
    uint32_t symbols_start; /* its lexical symbols, in the search's `symbols` */
    uint32_t symbols_length;
    bool derivational;
} Entry;

/* The entries of one analysis, as a stretch of the search's `path_entries`. */
typedef struct {
    uint32_t start;
    uint32_t length;
    uint32_t derivational_count; /* 0 until the paths are sorted */
} Path;

/* The rest of a block of WEIGHT_KEYS, from some record on. Both are NULL for no records. */
typedef struct {
    const uint8_t *at;
    const uint8_t *end;
} Records;

/* Each pool is emptied by the stage that fills it. Its comment gives the type of its items. */
struct tlx_search {
    const tlx_file *file;
    /* The first failure stays, and `spend` reports it to every loop, so that helpers need not pass it on. */
    tlx_status status;
    uint32_t work;

    Pool code_points;   /* uint32_t: those of a word that is being normalised; then their classes */
    Pool normal;        /* char: the word in the file's normal form */
    Pool reading;       /* char: the word with one choice of input spellings */
    Pool characters;    /* Character: those of a reading. The word's end follows twice, and is not counted. */
    Pool stack_rows;    /* TypedRow: what may be read at each position within a stack of marks */
    Pool flag_settings; /* int32_t: see flags.c */

    Pool last_places;   /* uint32_t: for each position in the reading, its newest place or NONE */
    Pool places;        /* Place */
    Pool edges;         /* Edge */
    Pool visits;        /* Visit */
    Pool visit_buckets; /* uint32_t: a hash table of visits */
    Pool frames;        /* Frame */

    Pool entries;      /* Entry */
    Pool symbols;      /* char */
    Pool path_entries; /* uint32_t: indexes of `entries` */
    Pool paths;        /* Path */
    Pool spare_paths;  /* Path: room for merging */

    Pool texts;            /* char: those of the analyses */
    Pool text_offsets;     /* TextOffsets */
    Pool analysis_buckets; /* uint32_t: a hash table of analyses */
    Pool analyses;         /* tlx_analysis */
    uint32_t analysis_count;

    /* The rest is used only for a file with weights. */
    Pool word;        /* char: the word in the file's normal form, which tlx_weight may still need */
    Pool plain_word;  /* char: the same in small letters */
    Pool weighed;     /* Weighed */
    Pool tags;        /* uint32_t: those of one path, as rows of STRINGS */
    Pool lemma;       /* char: one that is sought in a table */
    Pool key;         /* char: a form and a lemma, joined */
    Pool label_costs; /* RememberedCost: they last from word to word, for the file with this checksum */
    uint32_t label_costs_checksum;
    Pool last_key; /* char: the last key that was sought, in `last_table`, where it has `last_records` */
    uint32_t last_table;
    Records last_records;
};

static inline bool has_failed(const tlx_search *search) {
    return search->status != TLX_OK;
}

static inline void fail(tlx_search *search, tlx_status status) {
    if (!has_failed(search)) {
        search->status = status;
    }
}

/* Counts work against the limit. Returns whether the search may go on, which it may not after any failure. */
static inline bool spend(tlx_search *search, uint32_t work) {
    search->work += work;
    if (search->work > MAX_WORK) {
        fail(search, TLX_TOO_MANY);
        return false;
    }
    return !has_failed(search);
}

/* search.c: grows a pool, or fails the search and returns false. */
TLX_PRIVATE bool tlx_grow_or_fail_(tlx_search *search, Pool *pool, size_t item_size, size_t extra);

/* Makes room in a pool for `extra` more items, or fails the search and returns false. */
static inline bool reserve(tlx_search *search, Pool *pool, size_t item_size, size_t extra) {
    return pool_has_room(pool, extra) || tlx_grow_or_fail_(search, pool, item_size, extra);
}

static inline void append_text(tlx_search *search, Pool *pool, Text text) {
    if (text.length > 0 && reserve(search, pool, sizeof(char), text.length)) {
        memcpy((char *)pool->items + pool->count, text.bytes, text.length);
        pool->count += text.length;
    }
}

/* What a pool of char holds. Its bytes are never NULL, so that pointer arithmetic on them is defined. */
static inline Text pool_text(const Pool *pool) {
    return (Text){pool->count > 0 ? pool->items : "", pool->count};
}

/* search.c: makes a pool of uint32_t hold `count` times NONE, or fails the search and returns false. */
TLX_PRIVATE bool tlx_fill_with_none_(tlx_search *search, Pool *pool, uint32_t count);

/* The entry at one index of a path. */
static inline const Entry *path_entry(const tlx_search *search, const Path *path, uint32_t index) {
    const uint32_t *numbers = search->path_entries.items;
    const Entry *entries = search->entries.items;
    return &entries[numbers[path->start + index]];
}

/* An entry's lexical symbols, which stay where they are until the next entry is added. */
static inline char *entry_symbols(const tlx_search *search, const Entry *entry) {
    return (char *)search->symbols.items + entry->symbols_start;
}

static inline bool has_lemma(const Entry *entry) {
    return entry->lemma.kept > 0 || entry->lemma.end.length > 0;
}

static inline void append_lemma(tlx_search *search, Pool *pool, const Entry *entry) {
    append_text(search, pool, (Text){entry_symbols(search, entry), entry->lemma.kept});
    append_text(search, pool, entry->lemma.end);
}

/* words.c: begins a search, and leaves the word's distinct paths in it, in their order without weights. */
TLX_PRIVATE tlx_status tlx_find_paths_(const tlx_file *file, tlx_search *search, const char *bytes,
                                       size_t length, Mode mode);

/* analyses.c: ranks the search's paths, and leaves their `analyses` in it. */
TLX_PRIVATE tlx_status tlx_analyse_paths_(tlx_search *search);

/* normalise.c: a word of valid UTF-8 in the file's normal form, less the characters that are to be dropped.
 * It lasts until the next call, and means nothing if the search fails. */
TLX_PRIVATE Text tlx_normalise_(tlx_search *search, Text word);

/* stacks.c: if the search's `characters` have a stack of marks, lays them out for the lattice walk and
 * returns true. `reading` is their text. */
TLX_PRIVATE bool tlx_lay_out_stacks_(tlx_search *search, Text reading);

/* direct.c: adds the paths of the search's `characters`. Returns false if it gives up, and may then have
 * added only some. */
TLX_PRIVATE bool tlx_walk_directly_(tlx_search *search, Mode mode);

/* lattice.c: adds the paths of the search's `characters`, or fails the search. */
TLX_PRIVATE void tlx_walk_lattice_(tlx_search *search, Mode mode);

/* flags.c: forgets every flag setting but UNSET_FLAGS. */
TLX_PRIVATE void tlx_reset_flags_(tlx_search *search);

/* flags.c: the slow half of `admit_entry` in graph.h, for an entry that meets a filter or has flags. */
TLX_PRIVATE uint32_t tlx_apply_filter_and_flags_(tlx_search *search, const Junction *from,
                                                 uint32_t flag_setting, uint32_t kind);

/* paths.c: adds an entry and stores its index in *number. Returns where the caller is to write its symbols,
 * or NULL on failure. */
TLX_PRIVATE char *tlx_add_entry_(tlx_search *search, uint32_t kind, uint32_t symbols_length,
                                 uint32_t *number);

/* paths.c: adds a path. Returns where to write the indexes of its entries, or NULL on failure. */
TLX_PRIVATE uint32_t *tlx_add_path_(tlx_search *search, uint32_t length);

/* order.c: sorts the paths, and drops those that were found more than once. */
TLX_PRIVATE void tlx_sort_paths_(tlx_search *search);

#endif
