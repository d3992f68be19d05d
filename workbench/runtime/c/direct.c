/* The search that nearly every word needs: depth first, remembering nothing, within a small budget.
 *
 * It gives up on a loop, on much ambiguity and on an alphabet of over 256 pairs. lattice.c then starts afresh.
 */
#include "graph.h"

#define BUDGET 3000
#define MAX_DEPTH 96
#define MAX_ENTRIES 24
#define MAX_SYMBOLS 512

/* The path so far. An entry's symbols end where the next one's start, and its `number` is NONE until a path
 * has needed it. */
typedef struct {
    tlx_search *search;
    const typed *const *end;
    mode how;
    int budget;
    uint32_t count;
    struct {
        const junction *from;
        uint32_t setting, start, kind, number;
    } entries[MAX_ENTRIES + 1];
    char symbols[MAX_SYMBOLS + BLOCK];
} walk;

static void descend(walk *own, uint32_t at, const typed *const *next, uint32_t length, int depth);

static void keep_path(walk *own) {
    tlx_search *search = own->search;
    uint32_t *steps = tlx_new_path_(search, own->count);
    for (uint32_t n = 0; steps && n < own->count; n++) {
        if (own->entries[n].number == NONE) {
            uint32_t start = own->entries[n].start, length = own->entries[n + 1].start - start;
            char *symbols = tlx_new_entry_(search, own->entries[n].kind, length, &own->entries[n].number);
            if (symbols) copy(symbols, own->symbols + start, length);
        }
        steps[n] = own->entries[n].number;
    }
}

static inline void enter(walk *own, const junction *here, uint32_t setting, const typed *const *next, uint32_t length,
                         int depth) {
    own->entries[own->count].from = here;
    own->entries[own->count].setting = setting;
    own->entries[own->count].start = length;
    if (next == own->end && here->ends) keep_path(own);
    if (here->in[own->how].roots[0]) descend(own, here->in[own->how].roots[0], next, length, depth);
    if (here->in[own->how].roots[1]) descend(own, here->in[own->how].roots[1], next, length, depth);
}

static void take_exit(walk *own, uint32_t exit, const junction *to, const typed *const *next, uint32_t length, int depth) {
    uint32_t kind = cell(&own->search->file->tables[EXITS], exit, X_KIND), count = own->count;
    uint32_t setting = pass(own->search, own->entries[count].from, own->entries[count].setting, kind);
    if (setting == NONE) return;
    if (count == MAX_ENTRIES || --own->budget < 0) {
        own->budget = -1;
        return;
    }
    own->entries[count].kind = kind, own->entries[count].number = NONE;
    own->count++;
    enter(own, to, setting, next, length, depth);
    own->count = count;
}

/* Adds a label's symbol after the first `length` bytes, and returns the new length. */
static inline uint32_t note(walk *own, const tlx_file *file, uint32_t label, uint32_t length) {
    const text *symbol = &file->lexical[label];
    if (symbol->length > BLOCK || length + BLOCK > MAX_SYMBOLS) return own->budget = -1, length;
    memcpy(own->symbols + length, symbol->bytes, BLOCK);
    return length + symbol->length;
}

#define BRANCH(next) descend(own, target_at(file, &here, arc, 1), next, note(own, file, here.labels[arc], length), depth)

/* Of the arcs that fit at a node, the last is followed here and the others by recursion. */
static void descend(walk *own, uint32_t at, const typed *const *next, uint32_t length, int depth) {
    const tlx_file *file = own->search->file;
    const mode how = own->how;
    if (++depth > MAX_DEPTH || --own->budget < 0) {
        own->budget = -1;
        return;
    }
    for (;; next++) {
        const typed *row = *next;
        uint32_t arc, exit, label;
        node here;
        if (!read_node(file, at, 1, &here)) {
            fail(own->search, TLX_DAMAGED);
            return;
        }
        for (uint32_t n = 0; n < here.exits && (exit = exit_at(file, &here, n, how)) != NONE; n++) {
            const junction *to = hopeful(own->search, exit, next, how);
            if (to) take_exit(own, exit, to, next, length, depth);
        }
        if (!here.arcs || own->budget < 0) return;
        for (arc = 0; arc < here.arcs && here.labels[arc] < file->settings[S_DELETIONS]; arc++) BRANCH(next);
        for (arc = here.arcs; how == WIDE && arc-- && is_spare(file, here.labels[arc]);) BRANCH(next);
        for (;; row++) {
            for (arc = rank(&here, row->first, 1); arc < here.arcs && (label = here.labels[arc]) - row->first < row->count; arc++) {
                if (!row->more && (arc + 1 == here.arcs || here.labels[arc + 1] - row->first >= row->count)) goto follow;
                BRANCH(next + 1);
            }
            if (!row->more) return;
        }
    follow:
        at = target_at(file, &here, arc, 1);
        length = note(own, file, label, length);
    }
}

int tlx_search_directly_(tlx_search *search, uint32_t count, mode how) {
    walk own;
    if (search->file->settings[S_LABEL_WIDTH] != 1) return 0;
    own.search = search, own.end = ITEMS(search->characters, const typed *) + count;
    own.how = how, own.budget = BUDGET, own.count = 0;
    enter(&own, search->file->junctions, 0, search->characters.items, 0, 0);
    search->work += (uint32_t)(BUDGET - own.budget);
    return own.budget >= 0;
}
