/* The walk that ends on any word, however ambiguous.
 *
 * Going forward, each place is left once, and every entry found is kept as an edge to another place. The
 * paths are then read off backwards, from the places that end the word.
 */
#include "lattice.h"

#include "graph.h"

enum {
    /* Alignments of the same symbols can part and meet again, and so multiply. Looking out for that pays only
     * in a long walk, so it begins after this many visits from one place. */
    UNCHECKED_VISITS = 256,
    /* The size of a new hash table of visits: so many for each one checked so far, and a few more. */
    BUCKETS_PER_VISIT = 8,
    MIN_BUCKETS = 256
};

/* Multipliers that spread a hash. */
#define NODE_MULTIPLIER 31u
#define FNV_PRIME 16777619u
#define GOLDEN_RATIO 2654435761u

/* Repeated visits */

/* The last visit, going back from `visit`, that spelt a lexical symbol; or the root. */
static inline const Visit *skip_insertions(const tlx_search *search, const Visit *visit) {
    while (!is_root(visit) && visit_symbol(search, visit)->length == 0) {
        visit = visit_at(search, visit->previous);
    }
    return visit;
}

/* Whether two visits have spelt the same symbols. A file stores each string once, so addresses will do. */
static bool spell_alike(const tlx_search *search, const Visit *one, const Visit *other) {
    for (;;) {
        one = skip_insertions(search, one);
        other = skip_insertions(search, other);
        if (is_root(one) || is_root(other)) {
            return is_root(one) && is_root(other);
        }
        if (visit_symbol(search, one)->bytes != visit_symbol(search, other)->bytes) {
            return false;
        }
        one = visit_at(search, one->previous);
        other = visit_at(search, other->previous);
    }
}

/* A hash of a visit's node, position and symbols. */
static uint32_t hash_visit(tlx_search *search, const Visit *visit) {
    uint32_t hash = visit->node * NODE_MULTIPLIER + visit->position;
    for (; !is_root(visit); visit = visit_at(search, visit->previous)) {
        const Text *symbol = visit_symbol(search, visit);
        if (symbol->length > 0) {
            hash = (hash + (uint32_t)(symbol->bytes - search->file->text.bytes)) * FNV_PRIME;
        }
        search->work++;
    }
    return hash * GOLDEN_RATIO;
}

/* Notes a visit in the hash table, of which `checked` from the same place have gone before it. Returns false
 * if another alignment of the same symbols has made it already, or if the search fails. */
static bool note_new_visit(tlx_search *search, uint32_t number, uint32_t checked) {
    Pool *table = &search->visit_buckets;
    if (checked == 0 || 2 * checked >= table->count) {
        /* The table stays under half full. What it held is forgotten, which costs only a few repeats. */
        if (!tlx_fill_with_none_(search, table, BUCKETS_PER_VISIT * checked + MIN_BUCKETS)) {
            return false;
        }
    }
    uint32_t *buckets = table->items;
    const Visit *visit = visit_at(search, number);
    uint32_t bucket = hash_visit(search, visit) % table->count;
    while (buckets[bucket] != NONE) {
        if (!spend(search, 1)) {
            return false;
        }
        const Visit *known = visit_at(search, buckets[bucket]);
        if (known->node == visit->node && known->position == visit->position &&
            spell_alike(search, visit, known)) {
            return false;
        }
        bucket = (bucket + 1) % table->count;
    }
    buckets[bucket] = number;
    return spend(search, 1);
}

/* Places and edges */

/* The number of a place, which is added if it is new; NONE on failure. */
static inline uint32_t find_or_add_place(tlx_search *search, const Junction *junction, uint32_t position,
                                         uint32_t flag_setting) {
    uint32_t *last_places = search->last_places.items;
    uint32_t number = last_places[position];
    while (number != NONE) {
        const Place *known = place_at(search, number);
        if (known->junction == junction && known->flag_setting == flag_setting) {
            return number;
        }
        search->work++;
        number = known->previous_place;
    }

    if (!reserve(search, &search->places, sizeof(Place), 1)) {
        return NONE;
    }
    number = search->places.count;
    search->places.count++;
    *place_at(search, number) = (Place){
        .junction = junction,
        .position = position,
        .flag_setting = flag_setting,
        .last_edge = NONE,
        .previous_place = last_places[position],
        .frame = NONE,
    };
    last_places[position] = number;
    return number;
}

/* Returns false on failure. */
static inline bool add_edge(tlx_search *search, uint32_t from, uint32_t to, uint32_t kind,
                            uint32_t last_visit) {
    if (!reserve(search, &search->edges, sizeof(Edge), 1)) {
        return false;
    }
    const uint32_t number = search->edges.count;
    search->edges.count++;
    Place *target = place_at(search, to);
    *edge_at(search, number) = (Edge){
        .from = from,
        .kind = kind,
        .last_visit = last_visit,
        .previous_edge = target->last_edge,
        .entry = NONE,
    };
    target->last_edge = number;
    return true;
}

/* The walk */

/* A visit whose turn has come, and its node. It is a copy, since queueing more visits may move them all. */
typedef struct {
    uint32_t visit;
    uint32_t position;
    Node node;
} Cursor;

static inline const Character *characters_at(const tlx_search *search, uint32_t position) {
    return (const Character *)search->characters.items + position;
}

/* Adds an edge for each entry that began at the place `from` and may end at the cursor. */
static void take_exits(tlx_search *search, uint32_t from, const Cursor *cursor, Mode mode) {
    const tlx_file *file = search->file;
    for (uint32_t index = 0; index < cursor->node.exit_count; index++) {
        const uint32_t exit_row = node_exit(file, &cursor->node, index, mode);
        if (exit_row == NONE) {
            return;
        }
        const Junction *junction =
            junction_after(search, exit_row, characters_at(search, cursor->position), mode);
        if (!spend(search, 1)) {
            return;
        }
        if (!junction) {
            continue;
        }
        const Place *origin = place_at(search, from);
        const uint32_t kind = table_cell(&file->exits, exit_row, EXIT_KIND);
        const uint32_t flag_setting = admit_entry(search, origin->junction, origin->flag_setting, kind);
        if (flag_setting == NONE) {
            continue;
        }
        const uint32_t to = find_or_add_place(search, junction, cursor->position, flag_setting);
        if (to == NONE || !add_edge(search, from, to, kind, cursor->visit)) {
            return;
        }
    }
}

static inline void queue_visit(tlx_search *search, Visit visit) {
    if (reserve(search, &search->visits, sizeof(Visit), 1)) {
        *visit_at(search, search->visits.count) = visit;
        search->visits.count++;
    }
}

static inline void queue_root(tlx_search *search, uint32_t root, uint32_t position) {
    if (root != 0) {
        queue_visit(search, (Visit){.node = root, .position = position, .previous = NONE});
    }
}

/* `position` is that after the arc. */
static inline void queue_arc(tlx_search *search, const Cursor *cursor, uint32_t arc, uint32_t label,
                             uint32_t position) {
    const tlx_file *file = search->file;
    const uint32_t target = arc_target(file, &cursor->node, arc, file->settings.label_width);
    queue_visit(search,
                (Visit){.node = target, .position = position, .label = label, .previous = cursor->visit});
}

static inline void queue_deletions(tlx_search *search, const Cursor *cursor, uint32_t label_width) {
    for (uint32_t arc = 0; arc < cursor->node.arc_count; arc++) {
        const uint32_t label = arc_label(&cursor->node, arc, label_width);
        if (!is_deletion(search->file, label)) {
            return;
        }
        queue_arc(search, cursor, arc, label, cursor->position);
    }
}

static inline void queue_spare_deletions(tlx_search *search, const Cursor *cursor, uint32_t label_width) {
    for (uint32_t end = cursor->node.arc_count; end > 0; end--) {
        const uint32_t label = arc_label(&cursor->node, end - 1, label_width);
        if (!is_spare_deletion(search->file, label)) {
            return;
        }
        queue_arc(search, cursor, end - 1, label, cursor->position);
    }
}

/* Queues the arcs that read the next character, as any of the surface characters that it may stand for. */
static inline void queue_readers(tlx_search *search, const Cursor *cursor, uint32_t label_width) {
    const Node *node = &cursor->node;
    const Character next = *characters_at(search, cursor->position);
    for (const TypedRow *row = next; row <= next + next->later_rows; row++) {
        if (!spend(search, 1)) {
            return;
        }
        for (uint32_t arc = first_arc_from(node, row->first_label, label_width); arc < node->arc_count;
             arc++) {
            const uint32_t label = arc_label(node, arc, label_width);
            if (!label_reads(row, label)) {
                break;
            }
            queue_arc(search, cursor, arc, label, cursor->position + row->advance);
        }
    }
}

/* Takes the exits of a visit's node, and queues a visit for each of its arcs that fits the word. */
static inline void expand_visit(tlx_search *search, uint32_t from, uint32_t number, Mode mode) {
    const uint32_t label_width = search->file->settings.label_width;
    const Visit *visit = visit_at(search, number);
    Cursor cursor = {.visit = number, .position = visit->position};
    if (!read_node(search->file, visit->node, label_width, &cursor.node)) {
        fail(search, TLX_DAMAGED);
        return;
    }
    take_exits(search, from, &cursor, mode);
    if (cursor.node.arc_count == 0) {
        return;
    }
    queue_deletions(search, &cursor, label_width);
    if (mode == MODE_DERIVATION) {
        queue_spare_deletions(search, &cursor, label_width);
    }
    queue_readers(search, &cursor, label_width);
}

/* Finds every entry that can start at a place. The visits are a queue, and stay to record the labels. */
static void leave_place(tlx_search *search, uint32_t from, Mode mode) {
    const Place *origin = place_at(search, from);
    const Continuation *continuation = &origin->junction->in_mode[mode];
    const uint32_t first = search->visits.count;
    const uint32_t first_checked = first + UNCHECKED_VISITS;
    queue_root(search, continuation->dictionary_root, origin->position);
    queue_root(search, continuation->derivational_root, origin->position);

    for (uint32_t number = first; number < search->visits.count; number++) {
        if (!spend(search, 1)) {
            return;
        }
        if (number < first_checked || note_new_visit(search, number, number - first_checked)) {
            expand_visit(search, from, number, mode);
        }
    }
}

void tlx_walk_lattice_(tlx_search *search, Mode mode) {
    const uint32_t word_length = search->characters.count;
    search->places.count = 0;
    search->edges.count = 0;
    search->visits.count = 0;
    if (!tlx_fill_with_none_(search, &search->last_places, word_length + 1)) {
        return;
    }

    /* The places are a queue too, and the first to be added is START_PLACE. */
    find_or_add_place(search, &search->file->junctions[0], 0, UNSET_FLAGS);
    for (uint32_t place = START_PLACE; place < search->places.count; place++) {
        if (!spend(search, 1)) {
            return;
        }
        leave_place(search, place, mode);
    }

    const uint32_t *last_places = search->last_places.items;
    uint32_t place = last_places[word_length];
    while (place != NONE && !has_failed(search)) {
        if (place_at(search, place)->junction->may_end) {
            tlx_add_paths_to_(search, place);
        }
        place = place_at(search, place)->previous_place;
    }
}
