/* What the files that rank analyses share. docs/weights.md says what a weight is, and what the order is.
 *
 *     weight_tables.c  finds the lines that a table has for a key
 *     head_index.c     finds the line of a head, in a table that has an index of them
 *     weights.c        adds up the cost of a path
 *     ranking.c        sorts the paths of a word, and gives the weight of an analysis
 */
#ifndef TLX_WEIGHTS_H
#define TLX_WEIGHTS_H

#include "internal.h"

/* A weight in thousandths. */
typedef int64_t Cost;

/* A path that is being weighed. */
typedef struct {
    Path path;
    Cost cost;
    Cost case_price; /* what it sorts by on top of its cost, for a match in another letter case */
    uint32_t tier;   /* what it sorts by before its cost */
    uint32_t number; /* its place in the order without weights */
} Weighed;

/* The tags of a word, as rows of STRINGS. */
typedef struct {
    const uint32_t *strings;
    uint32_t count;
} Tags;

/* A cell of WEIGHT_KINDS, which has a row for each kind. */
static inline uint32_t weight_kind_cell(const tlx_file *file, const Entry *entry, int column) {
    return table_cell(&file->weights.kinds, entry->kind, column);
}

/* The caller has checked the row. The lowest bit of the cell is the sign. */
static inline Cost line_cost(const WeightSections *weights, uint32_t line) {
    const uint32_t cell = table_cell(&weights->lines, line, WEIGHT_LINE_COST);
    const Cost size = cell >> 1;
    return (cell & 1) ? -size : size;
}

/* head_index.c: the row of WEIGHT_LINES that an index has for an entry's head, or NONE. `selector` is the
 * string of its part of speech, or 0 if the table goes by lemma alone. */
TLX_PRIVATE uint32_t tlx_find_head_line_(const tlx_search *search, const HeadIndex *index, const Entry *entry,
                                         uint32_t selector);

/* weight_tables.c: the records of a key in a row of WEIGHT_TABLES. There may be none. */
TLX_PRIVATE Records tlx_find_records_(const tlx_file *file, uint32_t table, Text key);

/* weight_tables.c: adds to *cost those of the records' lines that have this selector and match the tags.
 * Returns whether any does. */
TLX_PRIVATE bool tlx_add_matching_(const tlx_file *file, Records records, uint32_t selector, Tags tags,
                                   Cost *cost);

/* weight_tables.c: the row of WEIGHT_CHARACTERS for a code point, or NONE. */
TLX_PRIVATE uint32_t tlx_find_weight_character_(const tlx_file *file, uint32_t code_point);

/* weights.c: sets the cost of each of some paths of the search's `word`, or fails the search. */
TLX_PRIVATE void tlx_weigh_(tlx_search *search, Weighed *paths, uint32_t count);

/* ranking.c: sorts the search's paths, the likeliest first. Those that tie stay in their order. */
TLX_PRIVATE void tlx_rank_paths_(tlx_search *search);

/* analyses.c: adds the root of a path to a pool of char. The analyses stay as they are. */
TLX_PRIVATE void tlx_append_root_(tlx_search *search, const Path *path, Pool *pool);

/* analyses.c: the path of one of the last look-up's analyses. */
TLX_PRIVATE const Path *tlx_path_of_analysis_(const tlx_search *search, uint32_t number);

#endif
