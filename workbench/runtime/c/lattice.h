/* The lattice of a reading: every way to cut it into entries, with what those ways have in common shared.
 *
 * lattice.c builds it going forward, and lattice_paths.c lists its paths going back. Its parts lie in the
 * search's pools, and refer to each other by index.
 */
#ifndef TLX_LATTICE_H
#define TLX_LATTICE_H

#include "internal.h"

enum {
    START_PLACE = 0
};

/* A point between two entries. No two places have the same junction, position and flag setting. */
typedef struct {
    const Junction *junction;
    uint32_t position; /* in the search's `characters` */
    uint32_t flag_setting;
    uint32_t last_edge;      /* the newest edge that leads here, or NONE */
    uint32_t previous_place; /* the one before it that has the same position, or NONE */
    uint32_t frame;          /* its index on the stack while the way back runs through it, or else NONE */
} Place;

/* A node that was reached within an entry. The chain of `previous` spells the entry backwards. */
typedef struct {
    uint32_t node; /* an offset in NODES, not yet checked */
    uint32_t position;
    uint32_t label;    /* of the arc that led here, unless this is a root */
    uint32_t previous; /* NONE at the root of a letter tree */
} Visit;

/* One entry, which leads from one place to another. */
typedef struct {
    uint32_t from;
    uint32_t kind;
    uint32_t last_visit;
    uint32_t previous_edge; /* the one before it that leads to the same place, or NONE */
    uint32_t entry;         /* in the search's `entries`; NONE until a path has needed it */
} Edge;

static inline Place *place_at(const tlx_search *search, uint32_t number) {
    return (Place *)search->places.items + number;
}

static inline Edge *edge_at(const tlx_search *search, uint32_t number) {
    return (Edge *)search->edges.items + number;
}

static inline Visit *visit_at(const tlx_search *search, uint32_t number) {
    return (Visit *)search->visits.items + number;
}

static inline bool is_root(const Visit *visit) {
    return visit->previous == NONE;
}

/* The lexical symbol that was spelt on the way to a visit other than a root. An insertion's is empty. */
static inline const Text *visit_symbol(const tlx_search *search, const Visit *visit) {
    return &search->file->lexical_symbols[visit->label];
}

/* lattice_paths.c: adds every path from START_PLACE to `last_place`, or fails the search. */
TLX_PRIVATE void tlx_add_paths_to_(tlx_search *search, uint32_t last_place);

#endif
