/* The search that ends on any word, however ambiguous.
 *
 * Going forward, each place is left once, and every entry found is kept as an edge to another place. Going
 * back from the places that end the word then meets no dead end, so any loop on the way lies on a path.
 */
#include "graph.h"

#define PLAIN_WALK 256

/* A junction, reached with `at` characters read and with one setting of the flags. */
typedef struct {
    const junction *is;
    uint32_t at, setting, last_edge, next_here, depth;
} place;

/* A node that was reached with `at` characters read, by `label` from the visit `before`, or NONE. */
typedef struct {
    uint32_t node, at, label, before;
} visit;

/* One entry, which ends at a visit and leads to a place. Its `number` is NONE until a path has needed it. */
typedef struct {
    uint32_t from, kind, visit, next_in, number;
} edge;

/* On the way back: a place, and the edge by which it was last left. */
typedef struct {
    uint32_t place, edge;
} frame;

/* Forward */

static inline uint32_t place_for(tlx_search *search, const junction *is, uint32_t at, uint32_t setting) {
    uint32_t *first = &ITEMS(search->firsts, uint32_t)[at], found;
    for (found = *first; found != NONE; found = ITEMS(search->places, place)[found].next_here) {
        const place *known = &ITEMS(search->places, place)[found];
        if (known->is == is && known->setting == setting) return found;
        search->work++;
    }
    if (!RESERVE(search, search->places, place, 1)) return NONE;
    ITEMS(search->places, place)[search->places.used] = (place){is, at, setting, NONE, *first, NONE};
    return *first = search->places.used++;
}

static void take_exits(tlx_search *search, uint32_t from, uint32_t number, const node *here, mode how) {
    const uint32_t at = ITEMS(search->visits, visit)[number].at;
    for (uint32_t n = 0, exit; n < here->exits && (exit = exit_at(search->file, here, n, how)) != NONE; n++) {
        const junction *next = hopeful(search, exit, ITEMS(search->characters, const typed *) + at, how);
        const place *start = &ITEMS(search->places, place)[from];
        uint32_t kind = cell(&search->file->tables[EXITS], exit, X_KIND), setting, to, *last;
        if (!spend(search, 1)) return;
        if (!next || (setting = pass(search, start->is, start->setting, kind)) == NONE) continue;
        if ((to = place_for(search, next, at, setting)) == NONE || !RESERVE(search, search->edges, edge, 1)) return;
        last = &ITEMS(search->places, place)[to].last_edge;
        ITEMS(search->edges, edge)[search->edges.used] = (edge){from, kind, number, *last, NONE};
        *last = search->edges.used++;
    }
}

/* The last visit, going back from `each`, that read a lexical symbol; or the root. */
static inline const visit *last_symbol(const tlx_search *search, const visit *each) {
    while (each->before != NONE && !search->file->lexical[each->label].length) each = ITEMS(search->visits, visit) + each->before;
    return each;
}

/* Whether another alignment of the same symbols has reached this node. Alignments can part and meet again,
 * but noting each visit pays only in a long walk. `count` says how many have been noted in this one. */
static int is_repeated(tlx_search *search, uint32_t number, uint32_t count) {
    const visit *visits = search->visits.items, *own = &visits[number], *a, *b;
    const text *lexical = search->file->lexical;
    uint32_t hash = own->node * 31 + own->at, *buckets;
    if (!count || 2 * count >= search->buckets.used) {
        /* What was noted is forgotten, which costs only a few repeats. */
        search->buckets.used = 0;
        if (!RESERVE(search, search->buckets, uint32_t, 8 * (size_t)count + PLAIN_WALK)) return 1;
        search->buckets.used = 8 * count + PLAIN_WALK;
        memset(search->buckets.items, 0xFF, search->buckets.used * sizeof(uint32_t));
    }
    for (a = own; a->before != NONE; a = &visits[a->before], search->work++)
        if (lexical[a->label].length) hash = (hash + (uint32_t)(lexical[a->label].bytes - (const char *)search->file->texts)) * 16777619u;
    buckets = search->buckets.items;
    for (hash = hash * 2654435761u % search->buckets.used; buckets[hash] != NONE; hash = (hash + 1) % search->buckets.used) {
        b = &visits[buckets[hash]];
        if (!spend(search, 1)) return 1;
        if (b->node != own->node || b->at != own->at) continue;
        for (a = last_symbol(search, own), b = last_symbol(search, b); a->before != NONE && b->before != NONE;
             a = last_symbol(search, &visits[a->before]), b = last_symbol(search, &visits[b->before]))
            if (lexical[a->label].bytes != lexical[b->label].bytes) break;
        if (a->before == NONE && b->before == NONE) return 1;
    }
    buckets[hash] = number;
    return !spend(search, 1);
}

static void queue(tlx_search *search, visit next) {
    if (RESERVE(search, search->visits, visit, 1)) ITEMS(search->visits, visit)[search->visits.used++] = next;
}

/* Finds every entry that can start at a place. The visits are a queue, and stay as the record of the labels. */
static void leave(tlx_search *search, uint32_t from, mode how) {
    const tlx_file *file = search->file;
    const place origin = ITEMS(search->places, place)[from];
    const uint32_t width = file->settings[S_LABEL_WIDTH], first = search->visits.used;
    for (int n = 0; n < 2; n++)
        if (origin.is->in[how].roots[n]) queue(search, (visit){origin.is->in[how].roots[n], origin.at, 0, NONE});
    for (uint32_t number = first; number < search->visits.used && spend(search, 1); number++) {
        const visit own = ITEMS(search->visits, visit)[number];
        uint32_t arc, label;
        node here;
        if (number - first >= PLAIN_WALK && is_repeated(search, number, number - first - PLAIN_WALK)) continue;
        if (!read_node(file, own.node, width, &here)) {
            fail(search, TLX_DAMAGED);
            return;
        }
        take_exits(search, from, number, &here, how);
#define FOLLOW(read) queue(search, (visit){target_at(file, &here, arc, width), own.at + read, label, number})
        for (arc = 0; arc < here.arcs && (label = label_at(&here, arc, width)) < file->settings[S_DELETIONS]; arc++) FOLLOW(0);
        for (arc = here.arcs; how == WIDE && arc-- && is_spare(file, label = label_at(&here, arc, width));) FOLLOW(0);
        for (const typed *row = ITEMS(search->characters, const typed *)[own.at]; here.arcs && spend(search, 1); row++) {
            for (arc = rank(&here, row->first, width); arc < here.arcs; arc++) {
                if ((label = label_at(&here, arc, width)) - row->first >= row->count) break;
                FOLLOW(1);
            }
            if (!row->more) break;
        }
    }
}

/* Back */

/* The number of an edge's entry, or NONE on failure. */
static uint32_t entry_of(tlx_search *search, uint32_t number) {
    edge *own = &ITEMS(search->edges, edge)[number];
    const visit *visits = search->visits.items, *each;
    const text *lexical = search->file->lexical;
    uint64_t length = 0;
    char *symbols;
    if (own->number != NONE) return own->number;
    for (each = &visits[own->visit]; each->before != NONE && spend(search, 1); each = &visits[each->before])
        length += lexical[each->label].length;
    if (length > MAX_POOL_BYTES) fail(search, TLX_TOO_MANY);
    if (search->status || !(symbols = tlx_new_entry_(search, own->kind, (uint32_t)length, &own->number))) return NONE;
    for (each = &visits[own->visit]; each->before != NONE; each = &visits[each->before])
        memcpy(symbols + (length -= lexical[each->label].length), lexical[each->label].bytes, lexical[each->label].length);
    return own->number;
}

static int is_silent(tlx_search *search, uint32_t edge_number) {
    uint32_t number = entry_of(search, edge_number);
    const entry *own = number == NONE ? NULL : &ITEMS(search->entries, entry)[number];
    return !own || !(own->symbols_length | own->lemma.end.length | own->before.length | own->after.length);
}

static void keep_path(tlx_search *search) {
    const uint32_t length = search->frames.used - 1;
    uint32_t *steps = tlx_new_path_(search, length);
    for (uint32_t n = 0; steps && n < length; n++) steps[n] = entry_of(search, ITEMS(search->frames, frame)[length - 1 - n].edge);
}

static void enter(tlx_search *search, uint32_t number) {
    if (!RESERVE(search, search->frames, frame, 1)) return;
    ITEMS(search->places, place)[number].depth = search->frames.used;
    ITEMS(search->frames, frame)[search->frames.used++] = (frame){number, NONE};
    if (!number) keep_path(search);
}

static void go_back(tlx_search *search, uint32_t end) {
    place *places = search->places.items;
    const edge *edges = search->edges.items;
    search->frames.used = 0;
    enter(search, end);
    while (search->frames.used && spend(search, 1)) {
        frame *frames = search->frames.items, *top = &frames[search->frames.used - 1];
        top->edge = top->edge == NONE ? places[top->place].last_edge : edges[top->edge].next_in;
        if (top->edge == NONE) {
            places[top->place].depth = NONE;
            search->frames.used--;
        } else if (places[edges[top->edge].from].depth == NONE) {
            enter(search, edges[top->edge].from);
        } else {
            for (uint32_t n = places[edges[top->edge].from].depth; n < search->frames.used && spend(search, 1); n++)
                if (!is_silent(search, frames[n].edge)) fail(search, TLX_ENDLESS);
        }
    }
}

void tlx_search_lattice_(tlx_search *search, uint32_t count, mode how) {
    search->firsts.used = search->places.used = search->edges.used = search->visits.used = 0;
    if (!RESERVE(search, search->firsts, uint32_t, count + 1)) return;
    memset(search->firsts.items, 0xFF, (count + 1) * sizeof(uint32_t));
    place_for(search, search->file->junctions, 0, 0);
    for (uint32_t n = 0; n < search->places.used && spend(search, 1); n++) leave(search, n, how);
    for (uint32_t n = ITEMS(search->firsts, uint32_t)[count]; n != NONE && !search->status;) {
        if (ITEMS(search->places, place)[n].is->ends) go_back(search, n);
        n = ITEMS(search->places, place)[n].next_here;
    }
}
