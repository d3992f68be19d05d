/* The generator's walk, for the forms that have few spellings. It gives up on the others, as the recognizer does. */
#include "tables.h"

enum { MAX_DEPTH = 400, MAX_STEPS = 5000 };

typedef struct {
    Tables *tables;
    const Py_UCS4 *form;
    int32_t size, steps;
    PyObject *found;
    int32_t text[MAX_DEPTH];
} Search;

static int add_surface(Search *search, int32_t written) {
    int order = PY_LITTLE_ENDIAN ? -1 : 1;
    PyObject *surface = PyUnicode_DecodeUTF32((const char *)search->text, 4 * written, "surrogatepass", &order);
    int status = surface ? PySet_Add(search->found, surface) : -1;
    Py_XDECREF(surface);
    return status;
}

static int walk(Search *search, const State *state, int32_t at, int32_t written, int32_t depth) {
    if (++search->steps > MAX_STEPS || depth > MAX_DEPTH) return -1;
    if (at == search->size && state->final && add_surface(search, written) < 0) return -1;
    const Moves *moves = moves_in(search->tables, state, WRITERS, at < search->size ? (int32_t)search->form[at] : NONE);
    if (!moves) return -1;
    for (const Move *move = moves->at; move < moves->at + moves->count; move++) {
        const Numbers *surface = fact(search->tables, SURFACE, move->pair, 0);
        if (!surface || surface->count > MAX_DEPTH - written) return -1;
        for (int32_t each = 0; each < surface->count; each++) search->text[written + each] = surface->at[each];
        if (walk(search, move->target, at + (move->code != NONE), written + surface->count, depth + 1) < 0) return -1;
    }
    return 0;
}

PyObject *find_surfaces(Tables *tables, const Py_UCS4 *form, int32_t size) {
    const State *state = start_state(tables);
    Search search = {.tables = tables, .form = form, .size = size, .found = state ? PySet_New(NULL) : NULL};
    if (search.found && walk(&search, state, 0, 0, 0) < 0) Py_CLEAR(search.found);
    return search.found || PyErr_Occurred() ? search.found : Py_NewRef(Py_None);
}
