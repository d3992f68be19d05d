/* A word to its paths of entries.
 *
 * Going forward, each place is left once, and every entry found is kept as an edge to another place. Going
 * back from the places that end the word then meets no dead end, so any loop on the way lies on a path.
 */
#include <stdlib.h>

#include "internal.h"

#define PLAIN_WALK 256

#ifdef __GNUC__
#define ALWAYS_INLINE inline __attribute__((always_inline))
#else
#define ALWAYS_INLINE inline
#endif

/* On the way back: a place, and the edge by which it was last left. */
typedef struct {
    uint32_t place, edge;
} frame;

#define POOLS(do_)                                                                                            \
    do_(decomposed) do_(reading) do_(characters) do_(firsts) do_(places) do_(edges) do_(visits)    \
    do_(settings) do_(frames) do_(steps) do_(paths) do_(spare_paths) do_(texts) do_(offsets) do_(buckets)     \
    do_(analyses)

tlx_search *tlx_search_new(void) { return calloc(1, sizeof(tlx_search)); }

void tlx_search_free(tlx_search *search) {
    if (!search) return;
#define FREE(name) free(search->name.items);
    POOLS(FREE)
    free(search);
}

int tlx_grow_(tlx_search *search, pool *items, size_t size, size_t count) {
    size_t most = MAX_POOL_BYTES / size, room;
    void *grown;
    if (count >= most || items->used + count >= most) return fail(search, TLX_TOO_MANY);
    room = 2 * (items->used + count) + 64;
    if (!(grown = realloc(items->items, room * size + BLOCK))) return fail(search, TLX_NO_MEMORY);
    items->items = grown;
    items->room = (uint32_t)room;
    return 1;
}

static inline int spend(tlx_search *search, uint32_t work) {
    return (search->work += work) <= MAX_STEPS ? !search->status : fail(search, TLX_TOO_MANY);
}

/* Flags. A setting has for each feature 0, a value's number, or its negative for "anything but". */

static int obey(const table *flags, uint32_t row, int32_t *current) {
    int32_t value = (int32_t)(cell(flags, row, F_VALUE) & 0x7FFFFFFF);
    int holds = cell(flags, row, F_HAS_VALUE) ? *current == value : *current != 0;
    switch (cell(flags, row, F_OPERATION)) {
    case 0: *current = value; return 1;
    case 1: *current = -value; return 1;
    case 2: *current = 0; return 1;
    case 3: return holds;
    case 4: return !holds;
    default:
        if (*current > 0 ? *current != value : *current == -value) return 0;
        *current = value;
        return 1;
    }
}

/* The setting past an entry of this kind, or NONE if its flags bar the way. */
static uint32_t setting_after(tlx_search *search, uint32_t setting, uint32_t kind) {
    const tlx_file *file = search->file;
    const table *flags = &file->tables[FLAGS];
    uint32_t first = cell(&file->tables[KINDS], kind, K_FIRST_FLAG), count = cell(&file->tables[KINDS], kind, K_FLAGS);
    uint32_t features = file->settings[S_FEATURES], known, n;
    int32_t *all, *fresh;
    if ((uint64_t)first + count > flags->rows || !features) return fail(search, TLX_DAMAGED), NONE;
    if (!RESERVE(search, search->settings, int32_t, features) || !spend(search, count)) return NONE;
    all = search->settings.items, fresh = all + search->settings.used;
    for (n = 0; n < features; n++) fresh[n] = all[setting + n];
    for (n = first; n < first + count; n++) {
        uint32_t feature = cell(flags, n, F_FEATURE);
        if (feature >= features) return fail(search, TLX_DAMAGED), NONE;
        if (!obey(flags, n, &fresh[feature])) return NONE;
    }
    for (known = 0; known < search->settings.used && spend(search, 1 + features / 16); known += features) {
        for (n = 0; n < features && all[known + n] == fresh[n]; n++) {}
        if (n == features) return known;
    }
    search->settings.used += features;
    return search->status ? NONE : known;
}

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

/* Notes an entry that ends at a visit, if its lexicon and its flags allow it. */
static void take_exit(tlx_search *search, uint32_t from, uint32_t number, uint32_t kind, const junction *next) {
    const tlx_file *file = search->file;
    const table *kinds = &file->tables[KINDS];
    const place *start = &ITEMS(search->places, place)[from];
    uint32_t setting = start->setting, to;
    if (kind >= kinds->rows) {
        fail(search, TLX_DAMAGED);
        return;
    }
    if (start->is->filter) {
        uint64_t row = (uint64_t)(start->is->filter - 1) * file->settings[S_LEXICONS] + cell(kinds, kind, K_LEXICON);
        if (row >= file->tables[FILTERS].rows) fail(search, TLX_DAMAGED);
        if (search->status || !cell(&file->tables[FILTERS], (uint32_t)row, 0)) return;
    }
    if (cell(kinds, kind, K_FLAGS) && (setting = setting_after(search, setting, kind)) == NONE) return;
    to = place_for(search, next, ITEMS(search->visits, visit)[number].at, setting);
    if (to != NONE && RESERVE(search, search->edges, edge, 1)) {
        uint32_t *last = &ITEMS(search->places, place)[to].last_edge;
        ITEMS(search->edges, edge)[search->edges.used] = (edge){from, kind, number, *last, NONE, 0, 0, 0};
        *last = search->edges.used++;
    }
}

static inline int take_exits(tlx_search *search, uint32_t from, uint32_t number, const uint8_t *at, uint32_t count,
                             const typed *const *ahead, mode how) {
    const tlx_file *file = search->file;
    const table *exits = &file->tables[EXITS];
    const uint32_t width = file->settings[S_EXIT_WIDTH];
    const uint32_t wanted = how == WIDE ? exits->rows : file->settings[S_DICTIONARY_EXITS];
    search->work += count;
    for (uint32_t exit, next; count-- && (exit = load32(at) & mask_of(width)) < wanted; at += width) {
        if ((next = cell(exits, exit, X_JUNCTION)) >= file->tables[JUNCTIONS].rows) return fail(search, TLX_DAMAGED);
        if ((file->junctions[next].in[how].next & ahead[0]->outlook) &&
            (file->junctions[next].in[how].after_next & ahead[1]->outlook))
            take_exit(search, from, number, cell(exits, exit, X_KIND), &file->junctions[next]);
    }
    return spend(search, 0);
}

static inline uint32_t landmark(const tlx_file *file, uint32_t row) {
    return row < file->tables[LANDMARKS].rows ? cell(&file->tables[LANDMARKS], row, 0) : NONE;
}

static inline uint32_t label_at(const uint8_t *labels, uint32_t n, uint32_t width) {
    return width == 1 ? labels[n] : load32(labels + n * width) & mask_of(width);
}

/* How many of a node's labels are below `wanted`. There is at least one label. */
static inline uint32_t rank(const uint8_t *labels, uint32_t count, uint32_t width, uint32_t wanted) {
    uint32_t n = 0;
    for (; count > 1; count -= count / 2) n += label_at(labels, n + count / 2, width) < wanted ? count / 2 : 0;
    return n + (label_at(labels, n, width) < wanted);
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

/* Finds every entry that can start at a place. The visits are a queue, and stay as the record of the labels.
 * `width` is that of a label: as a constant, it lets the compiler make a quicker copy for small alphabets. */
static ALWAYS_INLINE int leave(tlx_search *search, uint32_t from, mode how, const uint32_t width) {
    const tlx_file *file = search->file;
    const place *origin = &ITEMS(search->places, place)[from];
    const uint32_t passed_over = how == WIDE ? 0 : file->settings[S_DERIVATIONAL_DELETIONS];
    const uint8_t *const nodes = file->nodes;
    const uint32_t careful_from = search->visits.used + PLAIN_WALK;
    uint32_t number = search->visits.used;
    visit *visits, *fresh;
    if (!RESERVE(search, search->visits, visit, 2)) return 0;
    visits = search->visits.items, fresh = visits + number;
    for (int n = 0; n < 2; n++)
        if (origin->is->in[how].roots[n]) *fresh++ = (visit){origin->is->in[how].roots[n], origin->at, 0, NONE};
    for (; visits + number < fresh; number++) {
        const uint32_t at = visits[number].at;
        const typed *next = ITEMS(search->characters, const typed *)[at];
        uint32_t start = visits[number].node, arcs, exits, n, label;
        const node_shape *shape;
        uint64_t end;
        if (number >= careful_from && is_repeated(search, number, number - careful_from)) {
            if (search->status) return 0;
            continue;
        }
        if (start >= file->nodes_size) return fail(search, TLX_DAMAGED);
        shape = &file->shapes[nodes[start++]];
        arcs = shape->arcs, exits = shape->exits, end = (uint64_t)start + shape->size;
        if (!shape->size) {
            if (arcs == ARCS_ESCAPE) arcs = load32(nodes + start) & 0xFFFFFF, start += 3;
            if (exits == EXITS_ESCAPE && start <= file->nodes_size) exits = load32(nodes + start) & 0xFFFFFF, start += 3;
            end = (uint64_t)start + arcs * (width + shape->link_width) + exits * file->settings[S_EXIT_WIDTH];
            if (!spend(search, arcs / 16)) return 0;
        }
        if (end > file->nodes_size) return fail(search, TLX_DAMAGED);
        if (exits && !take_exits(search, from, number, nodes + start + arcs * (width + shape->link_width), exits,
                                 ITEMS(search->characters, const typed *) + at, how))
            return 0;
        if (!arcs) continue;
        if (visits + search->visits.room - fresh <= (ptrdiff_t)arcs) {
            search->visits.used = (uint32_t)(fresh - visits);
            if (!tlx_grow_(search, &search->visits, sizeof(visit), arcs)) return 0;
            visits = search->visits.items, fresh = visits + search->visits.used;
        }
#define FOLLOW(read)                                                                                          \
    do {                                                                                                      \
        uint32_t link = load32(nodes + start + arcs * width + n * shape->link_width) & shape->link_mask;      \
        *fresh++ = (visit){link & 1 ? landmark(file, link / 2) : (uint32_t)end + link / 2, read, label, number}; \
    } while (0)
        /* `n` never goes back, so there is room for every arc that is followed. */
        for (n = 0; n < arcs && (label = label_at(nodes + start, n, width)) < file->settings[S_DELETIONS]; n++)
            if (label >= passed_over) FOLLOW(at);
        for (; n < arcs; next++) {
            n += rank(nodes + start + n * width, arcs - n, width, next->first);
            for (; n < arcs && (label = label_at(nodes + start, n, width)) - next->first < next->count; n++) FOLLOW(at + 1);
            if (!next->more) break;
        }
    }
    search->visits.used = number;
    return 1;
}

/* Back */

static int is_silent(tlx_search *search, uint32_t number) {
    edge *entry = &ITEMS(search->edges, edge)[number];
    const table *kinds = &search->file->tables[KINDS];
    if (entry->symbols == NONE) tlx_spell_(search, entry);
    return !entry->symbols_length && !entry->lemma_length && !cell(kinds, entry->kind, K_BEFORE) &&
           !cell(kinds, entry->kind, K_AFTER);
}

static void keep_path(tlx_search *search) {
    const frame *frames = search->frames.items;
    path found = {search->steps.used, search->frames.used - 1, 0};
    if (search->paths.used >= MAX_RESULTS) fail(search, TLX_TOO_MANY);
    if (!spend(search, found.length) || !RESERVE(search, search->steps, uint32_t, found.length) ||
        !RESERVE(search, search->paths, path, 1))
        return;
    for (uint32_t n = found.length; n--;) {
        edge *entry = &ITEMS(search->edges, edge)[frames[n].edge];
        if (entry->symbols == NONE) tlx_spell_(search, entry);
        found.affixes += cell(&search->file->tables[KINDS], entry->kind, K_DERIVATIONAL) != 0;
        ITEMS(search->steps, uint32_t)[search->steps.used++] = frames[n].edge;
    }
    ITEMS(search->paths, path)[search->paths.used++] = found;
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

/* Reading the word */

static void search_reading(tlx_search *search, const uint8_t *at, size_t length, mode how) {
    const tlx_file *file = search->file;
    const typed **characters;
    uint32_t count = 0, features = file->settings[S_FEATURES];
    search->characters.used = search->firsts.used = search->places.used = search->settings.used = 0;
    if (!RESERVE(search, search->characters, const typed *, length + 2) ||
        !RESERVE(search, search->firsts, uint32_t, length + 1) || !RESERVE(search, search->settings, int32_t, features))
        return;
    characters = search->characters.items;
    for (const uint8_t *end = at + length; at < end;) {
        uint32_t character = decode(&at, end);
        characters[count] = character < QUICK_CHARACTERS ? &file->typed[file->quick[character]] : tlx_typed_(file, character);
        if (!characters[count++]->count) return;
    }
    characters[count] = characters[count + 1] = &file->typed[file->tables[TYPED].rows + 1];
    memset(search->firsts.items, 0xFF, (count + 1) * sizeof(uint32_t));
    memset(search->settings.items, 0, features * sizeof(int32_t));
    search->settings.used = features;
    place_for(search, file->junctions, 0, 0);
    for (uint32_t n = 0; n < search->places.used && spend(search, 1); n++) {
        const junction *is = ITEMS(search->places, place)[n].is;
        if (!(is->in[how].roots[0] | is->in[how].roots[1])) continue;
        if (file->settings[S_LABEL_WIDTH] == 1) leave(search, n, how, 1);
        else leave(search, n, how, file->settings[S_LABEL_WIDTH]);
    }
    for (uint32_t n = ITEMS(search->firsts, uint32_t)[count]; n != NONE && !search->status;) {
        if (ITEMS(search->places, place)[n].is->ends) go_back(search, n);
        n = ITEMS(search->places, place)[n].next_here;
    }
}

/* Writes the word with one choice of its longer spellings, and tells how many such readings there are. */
static uint32_t respell(tlx_search *search, const char *word, size_t length, uint32_t choice) {
    const tlx_file *file = search->file;
    const table *longer = &file->tables[SPELLINGS];
    uint32_t readings = 1;
    search->reading.used = 0;
    for (size_t at = 0; at < length && readings <= MAX_READINGS;) {
        const uint8_t *next = (const uint8_t *)word + at;
        uint32_t starts = file->starts_spelling[decode(&next, (const uint8_t *)word + length) & 255];
        text from = {word + at, (uint32_t)((const char *)next - word - (ptrdiff_t)at)}, to = from;
        for (uint32_t row = 0; starts && row < longer->rows && spend(search, 1); row++) {
            text typed_as = string_of(file, cell(longer, row, 0));
            uint32_t ways = 2;
            if (typed_as.length > length - at || memcmp(typed_as.bytes, word + at, typed_as.length)) continue;
            while (ways <= MAX_READINGS && row + ways - 1 < longer->rows && cell(longer, row + ways - 1, 0) == cell(longer, row, 0))
                ways++;
            from = typed_as;
            to = choice % ways ? string_of(file, cell(longer, row + choice % ways - 1, 1)) : from;
            choice /= ways, readings *= ways;
            break;
        }
        append(search, &search->reading, to.bytes, to.length);
        at += from.length;
    }
    return readings;
}

static void decompose(tlx_search *search, const uint8_t *at, const uint8_t *end) {
    const table *known = &search->file->tables[DECOMPOSITIONS];
    while (at < end) {
        text parts = {(const char *)at, 0};
        uint32_t character = decode(&at, end), low = 0, high = known->rows;
        parts.length = (uint32_t)((const char *)at - parts.bytes);
        while (low < high) {
            uint32_t middle = low + (high - low) / 2;
            if (cell(known, middle, 0) < character) low = middle + 1;
            else high = middle;
        }
        if (low < known->rows && cell(known, low, 0) == character) parts = string_of(search->file, cell(known, low, 1));
        append(search, &search->decomposed, parts.bytes, parts.length);
    }
}

tlx_status tlx_paths_(const tlx_file *file, tlx_search *search, const char *word, size_t length, mode how) {
    const uint8_t *at, *end;
    size_t count = 0;
    uint32_t readings = 1, respelt = 0;
#define EMPTY(name) search->name.used = 0;
    POOLS(EMPTY)
    search->file = file, search->status = TLX_OK, search->work = 0;
    if (!length) word = "";
    for (at = (const uint8_t *)word, end = at + length; at < end; count++) {
        uint32_t character = decode(&at, end);
        if (character == NONE) return TLX_NOT_UTF8;
        respelt |= file->starts_spelling[character & 255];
    }
    if (count > MAX_CHARACTERS) return TLX_TOO_LONG;
    if (file->settings[S_TRAITS] & DECOMPOSED) {
        decompose(search, (const uint8_t *)word, end);
        if (search->decomposed.used) word = search->decomposed.items, length = search->decomposed.used;
        respelt = file->tables[SPELLINGS].rows;
    }
    if (respelt && (readings = respell(search, word, length, 0)) > MAX_READINGS) return TLX_TOO_MANY;
    search_reading(search, (const uint8_t *)word, length, how);
    for (uint32_t choice = 1; choice < readings && spend(search, (uint32_t)length); choice++) {
        respell(search, word, length, choice);
        search_reading(search, search->reading.items, search->reading.used, how);
    }
    if (!search->status && search->paths.used > 1) tlx_sort_paths_(search);
    return search->status;
}
