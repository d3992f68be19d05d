/* The generator's walk, for the lexical forms that have few spellings. It gives up on the others, as the
 * recognizer does. It looks for no loops: a loop of insertions soon runs into one of the limits.
 *
 * A function that returns false has stopped the walk: it has given up, unless a Python error is set.
 */
#include "tables.h"

enum {
    MAX_DEPTH = 400,
    MAX_STEPS = 5000,
    MAX_SURFACE_LENGTH = 400
};

/* How PyUnicode_DecodeUTF32 is told the order of bytes. Left to guess, it would drop a first U+FEFF. */
enum {
    LITTLE_ENDIAN_ORDER = -1,
    BIG_ENDIAN_ORDER = 1
};

typedef struct {
    Tables *tables;
    const Py_UCS4 *form;
    int32_t length;
    int32_t steps;
    PyObject *surfaces;                  /* the set of those found so far */
    int32_t surface[MAX_SURFACE_LENGTH]; /* the one that is being written */
} Search;

static bool add_surface(Search *search, int32_t written) {
    int byte_order = PY_LITTLE_ENDIAN ? LITTLE_ENDIAN_ORDER : BIG_ENDIAN_ORDER;
    const Py_ssize_t size = written * (Py_ssize_t)sizeof search->surface[0];
    PyObject *surface =
        PyUnicode_DecodeUTF32((const char *)search->surface, size, "surrogatepass", &byte_order);
    if (!surface) {
        return false;
    }
    const int status = PySet_Add(search->surfaces, surface);
    Py_DECREF(surface);
    return status == 0;
}

/* Tries every way on, with `position` lexical symbols read and `written` surface characters written. */
static bool walk(Search *search, const State *state, int32_t position, int32_t written, int32_t depth) {
    search->steps++;
    if (search->steps > MAX_STEPS || depth > MAX_DEPTH) {
        return false;
    }
    const bool at_end = position == search->length;
    if (at_end && state->is_final && !add_surface(search, written)) {
        return false;
    }

    /* Even at the end of the form there may be insertions. */
    Tables *tables = search->tables;
    const int32_t symbol = at_end ? NONE : (int32_t)search->form[position];
    const Moves *moves = moves_from(&tables->machine, &tables->facts, state, ASK_WRITERS, symbol);
    if (!moves) {
        return false;
    }
    for (const Move *move = moves->items; move < moves->items + moves->count; move++) {
        const Numbers *characters = ask(&tables->facts, ASK_SURFACE, move->pair.number, 0);
        if (!characters || characters->count > MAX_SURFACE_LENGTH - written) {
            return false;
        }
        for (int32_t n = 0; n < characters->count; n++) {
            search->surface[written + n] = characters->items[n];
        }
        const int32_t next_position = move->pair.lexical == NONE ? position : position + 1;
        if (!walk(search, move->target, next_position, written + characters->count, depth + 1)) {
            return false;
        }
    }
    return true;
}

PyObject *find_surfaces(Tables *tables, const Py_UCS4 *form, int32_t length) {
    const State *start = start_state(&tables->machine, &tables->facts);
    if (!start) {
        return NULL;
    }
    Search search = {.tables = tables, .form = form, .length = length, .surfaces = PySet_New(NULL)};
    if (!search.surfaces) {
        return NULL;
    }
    if (!walk(&search, start, 0, 0, 0)) {
        Py_DECREF(search.surfaces);
        return stopped_result();
    }
    return search.surfaces;
}
