/* The recognizer's walk, for the words that have no loop on their way and are far from every limit.
 *
 * It gives up on the others, so that what is endless or too much is decided in one place, in Python.
 */
#include "tables.h"

enum { MAX_DEPTH = 400, MAX_STEPS = 500000, MAX_PATHS = 10000 };

/* The answer to CLASS: whether the word may end, the letter tree, then the lexicons in ascending order. */
enum { CLASS_ENDS, CLASS_TREE, CLASS_LEXICONS };
enum { START_CLASS };
enum { ENTRY_LEXICON, ENTRY_CLASS, ENTRY_FLAGS };

typedef struct Edge {
    int32_t entry;
    const struct Place *target;
    struct Edge *next;
} Edge;

/* A place between two entries. Only the edges that lead to the end of the word are kept. */
typedef struct Place {
    const Numbers *class;
    Edge *edges;
    int32_t settings, ends, paths, finished;
} Place;

typedef struct {
    Tables *tables;
    const Py_UCS4 *word;
    int32_t size, derived, steps, depth;
    Arena arena;
    Map places;
} Search;

static const Place THE_END = {.ends = 1, .paths = 1, .finished = 1}, NOWHERE = {.finished = 1};

/* From here on, NULL or a result below 0 stops the search: it has given up, unless a Python error is set. */
static int walk(Search *search, Place *from, Node *node, const State *state, int32_t at);

static const Place *enter(Search *search, int32_t name, const State *state, int32_t settings, int32_t at) {
    const Numbers *class = fact(search->tables, CLASS, name, search->derived);
    if (!class) return NULL;
    int32_t ends = class->at[CLASS_ENDS] && state->final && at == search->size;
    if (class->at[CLASS_TREE] == NONE) return ends ? &THE_END : &NOWHERE;
    Place *place = map_get(&search->places, both(name, state->number), both(settings, at));
    if (place) return place->finished ? place : NULL;
    Node *root = tree_root(search->tables, class->at[CLASS_TREE]);
    if (!root || !(place = arena_take(&search->arena, sizeof *place))) return NULL;
    *place = (Place){.class = class, .settings = settings, .ends = ends, .paths = ends};
    if (!map_put(&search->places, both(name, state->number), both(settings, at), place)) return NULL;
    if (walk(search, place, root, state, at) < 0) return NULL;
    place->finished = 1;
    return place;
}

static int has_lexicon(const Numbers *class, int32_t lexicon) {
    int32_t low = CLASS_LEXICONS, high = class->count;
    while (low < high) {
        int32_t middle = (low + high) / 2;
        if (class->at[middle] < lexicon) low = middle + 1;
        else high = middle;
    }
    return low < class->count && class->at[low] == lexicon;
}

static int take_entry(Search *search, Place *from, int32_t entry, const State *state, int32_t at) {
    const Numbers *about = fact(search->tables, ENTRY, entry, 0);
    if (!about || ++search->steps > MAX_STEPS) return -1;
    if (!has_lexicon(from->class, about->at[ENTRY_LEXICON])) return 0;
    int32_t settings = from->settings;
    if (about->at[ENTRY_FLAGS] != NONE) {
        const Numbers *after = fact(search->tables, SETTINGS, settings, about->at[ENTRY_FLAGS]);
        if (!after) return -1;
        if ((settings = after->at[0]) == NONE) return 0;
    }
    const Place *target = enter(search, about->at[ENTRY_CLASS], state, settings, at);
    if (!target) return -1;
    if (!target->paths) return 0;
    Edge *edge = arena_take(&search->arena, sizeof *edge);
    if (!edge || (from->paths += target->paths) > MAX_PATHS) return -1;
    *edge = (Edge){entry, target, from->edges};
    from->edges = edge;
    return 0;
}

/* Whether the word has the rest of a surface symbol whose first character is at `at`. */
static int continues(Search *search, const Move *move, int32_t at) {
    if (move->length > search->size - at) return 0;
    const Numbers *surface = fact(search->tables, SURFACE, move->pair, 0);
    for (int32_t offset = 1; surface && offset < move->length; offset++) {
        const Numbers *meant = fact(search->tables, STANDS_FOR, search->word[at + offset], 0);
        if (!meant) return -1;
        int32_t choice = 0;
        while (choice < meant->count && meant->at[choice] != surface->at[offset]) choice++;
        if (choice == meant->count) return 0;
    }
    return surface ? 1 : -1;
}

static Node *child_of(const Node *node, int32_t code) {
    int32_t low = 0, high = node->branches;
    if (!(node->codes & code_bit(code))) return NULL;
    while (low < high) {
        int32_t middle = (low + high) / 2;
        if (node->children[middle].code < code) low = middle + 1;
        else high = middle;
    }
    return low < node->branches && node->children[low].code == code ? &node->children[low] : NULL;
}

static int walk(Search *search, Place *from, Node *node, const State *state, int32_t at) {
    Tables *tables = search->tables;
    if (++search->steps > MAX_STEPS || ++search->depth > MAX_DEPTH) return -1;
    if (tables->machine.total > 2 * KEPT_STATE_BYTES || !(node->built || build_node(tables, node))) return -1;
    for (int32_t each = 0; each < node->ends; each++)
        if (take_entry(search, from, node->entries[each], state, at) < 0) return -1;
    const Moves *moves = moves_in(tables, state, READERS, at < search->size ? (int32_t)search->word[at] : NONE);
    if (!moves) return -1;
    for (const Move *move = moves->at; move < moves->at + moves->count; move++) {
        Node *child = move->code == NONE ? node : child_of(node, move->code);
        int fits = child && move->length > 1 ? continues(search, move, at) : child != NULL;
        if (fits < 0 || (fits && walk(search, from, child, move->target, at + move->length) < 0)) return -1;
    }
    search->depth--;
    return 0;
}

static int add_path(PyObject *paths, const int32_t *entries, int32_t count) {
    PyObject *path = PyTuple_New(count);
    int status = path ? 0 : -1;
    for (int32_t at = 0; !status && at < count; at++) {
        PyObject *entry = PyLong_FromLong(entries[at]);
        status = entry ? PyTuple_SetItem(path, at, entry) : -1;
    }
    if (!status) status = PySet_Add(paths, path);
    Py_XDECREF(path);
    return status;
}

static int collect(PyObject *paths, const Place *place, int32_t *entries, int32_t count) {
    if (count == MAX_DEPTH || (place->ends && add_path(paths, entries, count) < 0)) return -1;
    for (const Edge *edge = place->edges; edge; edge = edge->next) {
        entries[count] = edge->entry;
        if (collect(paths, edge->target, entries, count + 1) < 0) return -1;
    }
    return 0;
}

PyObject *find_paths(Tables *tables, const Py_UCS4 *word, int32_t size, int32_t derived) {
    Search search = {.tables = tables, .word = word, .size = size, .derived = derived};
    const State *state = start_state(tables);
    const Place *first = state ? enter(&search, START_CLASS, state, 0, 0) : NULL;
    PyObject *paths = first ? PySet_New(NULL) : NULL;
    int32_t entries[MAX_DEPTH];
    if (paths && collect(paths, first, entries, 0) < 0) Py_CLEAR(paths);
    arena_clear(&search.arena);
    map_clear(&search.places);
    return paths || PyErr_Occurred() ? paths : Py_NewRef(Py_None);
}
