/* Lists the paths of a lattice, depth first, going back from a place that ends the word.
 *
 * Every place was reached from the start, so the way back meets no dead end, and any loop on the way lies on
 * a path. A path may be very long, so the stack is a pool and not the C stack.
 */
#include "lattice.h"

/* A place on the way back. The bottom frame has the end of the word. */
typedef struct {
    uint32_t place;
    uint32_t edge; /* the one into the place that is being tried, or NONE before the first */
} Frame;

static inline Frame *frame_at(const tlx_search *search, uint32_t index) {
    return (Frame *)search->frames.items + index;
}

/* How many bytes of symbols were spelt on the way to a visit. It means nothing if the search fails. */
static uint32_t measure_symbols(tlx_search *search, const Visit *visit) {
    uint64_t length = 0;
    for (; !is_root(visit); visit = visit_at(search, visit->previous)) {
        if (!spend(search, 1)) {
            return 0;
        }
        length += visit_symbol(search, visit)->length;
    }
    if (length > MAX_POOL_BYTES) {
        fail(search, TLX_TOO_MANY);
    }
    return (uint32_t)length;
}

/* Writes the symbols that were spelt on the way to a visit, from the last to the first, so as to end at
 * `end`. */
static void write_symbols(const tlx_search *search, const Visit *visit, char *end) {
    for (; !is_root(visit); visit = visit_at(search, visit->previous)) {
        const Text *symbol = visit_symbol(search, visit);
        end -= symbol->length;
        memcpy(end, symbol->bytes, symbol->length);
    }
}

/* The index of an edge's entry, which is added to the search when it is first needed; NONE on failure. */
static uint32_t entry_of_edge(tlx_search *search, uint32_t number) {
    Edge *edge = edge_at(search, number);
    if (edge->entry != NONE) {
        return edge->entry;
    }
    const Visit *last_visit = visit_at(search, edge->last_visit);
    const uint32_t length = measure_symbols(search, last_visit);
    if (has_failed(search)) {
        return NONE;
    }
    char *symbols = tlx_add_entry_(search, edge->kind, length, &edge->entry);
    if (!symbols) {
        return NONE;
    }
    write_symbols(search, last_visit, symbols + length);
    return edge->entry;
}

/* Whether an entry has no symbols and no gloss. */
static bool is_silent(const Entry *entry) {
    return entry->symbols_length == 0 && entry->lemma.end.length == 0 && entry->before.length == 0 &&
           entry->after.length == 0;
}

/* The edges from `first_frame` to the top of the stack make a loop, which reads nothing. If they are all
 * silent it is harmless. Otherwise each turn gives a new analysis, and the search fails. */
static void check_loop(tlx_search *search, uint32_t first_frame) {
    for (uint32_t index = first_frame; index < search->frames.count; index++) {
        if (!spend(search, 1)) {
            return;
        }
        const uint32_t number = entry_of_edge(search, frame_at(search, index)->edge);
        const Entry *entries = search->entries.items;
        if (number != NONE && !is_silent(&entries[number])) {
            fail(search, TLX_ENDLESS);
        }
    }
}

/* The top frame has the start of the word, and the edges of those below it are a path. */
static void keep_path(tlx_search *search) {
    const uint32_t length = search->frames.count - 1;
    uint32_t *numbers = tlx_add_path_(search, length);
    if (!numbers) {
        return;
    }
    for (uint32_t index = 0; index < length; index++) {
        numbers[index] = entry_of_edge(search, frame_at(search, length - 1 - index)->edge);
    }
}

static void push_place(tlx_search *search, uint32_t place) {
    if (!reserve(search, &search->frames, sizeof(Frame), 1)) {
        return;
    }
    const uint32_t top = search->frames.count;
    search->frames.count++;
    *frame_at(search, top) = (Frame){.place = place, .edge = NONE};
    place_at(search, place)->frame = top;
    if (place == START_PLACE) {
        keep_path(search);
    }
}

/* The edge for a frame to try next, or NONE when it has tried them all. */
static inline uint32_t next_edge(const tlx_search *search, const Frame *frame) {
    if (frame->edge == NONE) {
        return place_at(search, frame->place)->last_edge;
    }
    return edge_at(search, frame->edge)->previous_edge;
}

void tlx_add_paths_to_(tlx_search *search, uint32_t last_place) {
    search->frames.count = 0;
    push_place(search, last_place);
    while (search->frames.count > 0) {
        if (!spend(search, 1)) {
            return;
        }
        Frame *top = frame_at(search, search->frames.count - 1);
        top->edge = next_edge(search, top);
        if (top->edge == NONE) {
            place_at(search, top->place)->frame = NONE;
            search->frames.count--;
            continue;
        }
        const uint32_t from = edge_at(search, top->edge)->from;
        const uint32_t earlier_frame = place_at(search, from)->frame;
        if (earlier_frame == NONE) {
            push_place(search, from);
        } else {
            check_loop(search, earlier_frame);
        }
    }
}
