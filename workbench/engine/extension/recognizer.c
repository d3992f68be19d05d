/* The recognizer's walk, for the words that have no loop on their way and are far from every limit.
 *
 * It gives up on the others, so that what is endless or too much is decided in one place, in Python.
 *
 * The walk goes depth first through the letter trees and the rules together. It explores each place between
 * two entries once, and keeps the entries that lead from there to the end of the word. The paths are then
 * read off those.
 *
 * A function that returns false or NULL has stopped the walk: it has given up, unless a Python error is set.
 */
#include "tables.h"

enum {
    MAX_DEPTH = 400, /* of the recursion, and of the entries on a path */
    MAX_STEPS = 100000,
    MAX_PATHS = 10000,
    /* States cannot be dropped in the middle of a word, so one word may take them past what is kept. */
    MAX_STATE_BYTES = 2 * MAX_KEPT_STATE_BYTES
};

/* accelerator.py gives these two the first numbers. */
enum {
    START_CONTINUATION = 0,
    UNSET_FLAGS = 0
};

/* An entry that leads from a place to one that has paths. */
typedef struct Edge {
    int32_t entry;
    const struct Place *target;
    const struct Edge *next; /* from the same place */
} Edge;

/* A point between two entries: a continuation class, a state of the rules, a flag setting and a position in
 * the word. Only the edges that lead to the end of the word are kept. */
typedef struct Place {
    const Numbers *continuation;
    const Edge *edges;
    int32_t flag_setting;
    int32_t path_count; /* from here to the end of the word; at most MAX_PATHS */
    bool ends_word;
    bool is_explored; /* until then, to reach it again is to have gone round a loop */
} Place;

/* These two stand for all the places where no entry can follow. */
static const Place WORD_END = {.path_count = 1, .ends_word = true, .is_explored = true};
static const Place DEAD_END = {.is_explored = true};

typedef struct {
    Tables *tables;
    const Py_UCS4 *word;
    int32_t length;
    bool derive;
    int32_t steps;
    int32_t depth;
    Arena arena; /* of places and edges */
    Map places;
} Search;

typedef enum {
    MATCH_NO,
    MATCH_YES,
    MATCH_STOPPED
} Match;

static bool walk(Search *search, Place *from, Node *node, const State *state, int32_t position);

/* The place that these four make, with all its edges. */
static const Place *explore_place(Search *search, int32_t continuation_number, const State *state,
                                  int32_t flag_setting, int32_t position) {
    Tables *tables = search->tables;
    const Numbers *answer = ask(&tables->facts, ASK_CONTINUATION, continuation_number, search->derive);
    if (!answer) {
        return NULL;
    }
    const Continuation continuation = unpack_continuation(answer);
    const bool ends_word = continuation.may_end && state->is_final && position == search->length;
    if (continuation.tree == NONE) {
        return ends_word ? &WORD_END : &DEAD_END;
    }

    const Key key = {pack(continuation_number, state->number), pack(flag_setting, position)};
    const Place *known = map_get(&search->places, key);
    if (known) {
        return known->is_explored ? known : NULL;
    }

    Node *root = tree_root(&tables->lexicon, &tables->facts, continuation.tree);
    if (!root) {
        return NULL;
    }
    Place *place = arena_allocate(&search->arena, sizeof *place);
    if (!place) {
        return NULL;
    }
    *place = (Place){
        .continuation = answer,
        .flag_setting = flag_setting,
        .path_count = ends_word ? 1 : 0,
        .ends_word = ends_word,
    };
    if (!map_put(&search->places, key, place) || !walk(search, place, root, state, position)) {
        return NULL;
    }
    place->is_explored = true;
    return place;
}

static bool has_lexicon(Continuation continuation, int32_t lexicon) {
    int32_t low = 0;
    int32_t high = continuation.lexicon_count;
    while (low < high) {
        const int32_t middle = (low + high) / 2;
        if (continuation.lexicons[middle] < lexicon) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < continuation.lexicon_count && continuation.lexicons[low] == lexicon;
}

static bool add_edge(Search *search, Place *from, int32_t entry, const Place *target) {
    from->path_count += target->path_count;
    if (from->path_count > MAX_PATHS) {
        return false;
    }
    Edge *edge = arena_allocate(&search->arena, sizeof *edge);
    if (!edge) {
        return false;
    }
    *edge = (Edge){.entry = entry, .target = target, .next = from->edges};
    from->edges = edge;
    return true;
}

/* Goes on past an entry whose form has been read, if its lexicon and its flags let it stand here. */
static bool take_entry(Search *search, Place *from, int32_t number, const State *state, int32_t position) {
    Facts *facts = &search->tables->facts;
    const Numbers *answer = ask(facts, ASK_ENTRY, number, 0);
    search->steps++;
    if (!answer || search->steps > MAX_STEPS) {
        return false;
    }
    const Entry entry = unpack_entry(answer);
    if (!has_lexicon(unpack_continuation(from->continuation), entry.lexicon)) {
        return true;
    }

    int32_t flag_setting = from->flag_setting;
    if (entry.flags != NONE) {
        const Numbers *after = ask(facts, ASK_SETTINGS, flag_setting, entry.flags);
        if (!after) {
            return false;
        }
        flag_setting = after->items[0];
        if (flag_setting == NONE) {
            /* The flags bar this way, but the walk goes on. */
            return true;
        }
    }

    const Place *target = explore_place(search, entry.continuation, state, flag_setting, position);
    if (!target) {
        return false;
    }
    if (target->path_count == 0) {
        return true;
    }
    return add_edge(search, from, number, target);
}

static bool contains(const Numbers *numbers, int32_t wanted) {
    for (int32_t n = 0; n < numbers->count; n++) {
        if (numbers->items[n] == wanted) {
            return true;
        }
    }
    return false;
}

/* Whether the word has the rest of a pair's surface symbol, whose first character is at `position`. */
static Match match_rest_of_surface(Search *search, const Pair *pair, int32_t position) {
    if (pair->surface_length > search->length - position) {
        return MATCH_NO;
    }
    Facts *facts = &search->tables->facts;
    const Numbers *surface = ask(facts, ASK_SURFACE, pair->number, 0);
    if (!surface) {
        return MATCH_STOPPED;
    }
    for (int32_t offset = 1; offset < pair->surface_length; offset++) {
        /* A typed character may stand for several, as a capital does. */
        const Numbers *meanings = ask(facts, ASK_STANDS_FOR, (int32_t)search->word[position + offset], 0);
        if (!meanings) {
            return MATCH_STOPPED;
        }
        if (!contains(meanings, surface->items[offset])) {
            return MATCH_NO;
        }
    }
    return MATCH_YES;
}

/* Walks on by a move that the rules allow, if the letter tree and the word allow it too. */
static inline bool try_move(Search *search, Place *from, Node *node, const Move *move, int32_t position) {
    const Pair *pair = &move->pair;
    /* An insertion has no lexical symbol, so it stays at the same node. */
    Node *next = pair->lexical == NONE ? node : find_child(node, pair->lexical);
    if (!next) {
        return true;
    }
    if (pair->surface_length > 1) {
        const Match match = match_rest_of_surface(search, pair, position);
        if (match == MATCH_STOPPED) {
            return false;
        }
        if (match == MATCH_NO) {
            return true;
        }
    }
    return walk(search, from, next, move->target, position + pair->surface_length);
}

static inline bool is_past_a_limit(const Search *search) {
    return search->steps > MAX_STEPS || search->depth > MAX_DEPTH ||
           search->tables->machine.arena.total > MAX_STATE_BYTES;
}

/* Tries every way on from a node of a letter tree, within an entry that began at the place `from`. */
static bool walk(Search *search, Place *from, Node *node, const State *state, int32_t position) {
    Tables *tables = search->tables;
    search->steps++;
    search->depth++;
    if (is_past_a_limit(search)) {
        return false;
    }
    if (!node->is_expanded && !expand_node(&tables->lexicon, node)) {
        return false;
    }
    for (int32_t n = 0; n < node->ending_count; n++) {
        if (!take_entry(search, from, node->entries[n], state, position)) {
            return false;
        }
    }

    /* Even at the end of the word there may be deletions. */
    const int32_t character = position < search->length ? (int32_t)search->word[position] : NONE;
    const Moves *moves = moves_from(&tables->machine, &tables->facts, state, ASK_READERS, character);
    if (!moves) {
        return false;
    }
    for (const Move *move = moves->items; move < moves->items + moves->count; move++) {
        if (!try_move(search, from, node, move, position)) {
            return false;
        }
    }
    search->depth--;
    return true;
}

static PyObject *path_to_tuple(const int32_t *entries, int32_t count) {
    PyObject *path = PyTuple_New(count);
    if (!path) {
        return NULL;
    }
    for (int32_t n = 0; n < count; n++) {
        PyObject *entry = PyLong_FromLong(entries[n]);
        if (!entry || PyTuple_SetItem(path, n, entry) < 0) {
            Py_DECREF(path);
            return NULL;
        }
    }
    return path;
}

static bool add_path(PyObject *paths, const int32_t *entries, int32_t count) {
    PyObject *path = path_to_tuple(entries, count);
    if (!path) {
        return false;
    }
    const int status = PySet_Add(paths, path);
    Py_DECREF(path);
    return status == 0;
}

/* Adds to a set each path that starts with the `count` entries which have led to a place. */
static bool collect_paths(PyObject *paths, const Place *place, int32_t entries[MAX_DEPTH], int32_t count) {
    if (count == MAX_DEPTH) {
        return false;
    }
    if (place->ends_word && !add_path(paths, entries, count)) {
        return false;
    }
    for (const Edge *edge = place->edges; edge; edge = edge->next) {
        entries[count] = edge->entry;
        if (!collect_paths(paths, edge->target, entries, count + 1)) {
            return false;
        }
    }
    return true;
}

/* The set of the word's paths. */
static PyObject *run_search(Search *search) {
    const State *state = start_state(&search->tables->machine, &search->tables->facts);
    if (!state) {
        return NULL;
    }
    const Place *start = explore_place(search, START_CONTINUATION, state, UNSET_FLAGS, 0);
    if (!start) {
        return NULL;
    }
    PyObject *paths = PySet_New(NULL);
    if (!paths) {
        return NULL;
    }
    int32_t entries[MAX_DEPTH];
    if (!collect_paths(paths, start, entries, 0)) {
        Py_DECREF(paths);
        return NULL;
    }
    return paths;
}

PyObject *find_paths(Tables *tables, const Py_UCS4 *word, int32_t length, bool derive) {
    Search search = {.tables = tables, .word = word, .length = length, .derive = derive};
    PyObject *paths = run_search(&search);
    arena_clear(&search.arena);
    map_clear(&search.places);
    return paths ? paths : stopped_result();
}
