#include "tables.h"

#include <stdlib.h>
#include <string.h>

enum { DEAD, LIVE, FINAL };

Numbers *ask(Tables *tables, Question question, int32_t a, int32_t b) {
    static const struct {
        const char *name, *arguments;
    } methods[] = {
        {"starts", "()"},         {"verdicts", "()"},    {"column", "(i)"},    {"readers", "(i)"},
        {"writers", "(i)"},       {"stands_for", "(i)"}, {"surface", "(i)"},   {"entry", "(i)"},
        {"continuation", "(ii)"}, {"tree", "(i)"},       {"settings", "(ii)"},
    };
    PyObject *list = PyObject_CallMethod(tables->facts, methods[question].name, methods[question].arguments, a, b);
    Py_ssize_t count = list ? PyList_Size(list) : -1;
    Numbers *numbers = count < 0 ? NULL : arena_take(&tables->lexicon, sizeof(Numbers) + count * sizeof(int32_t));
    for (; numbers && numbers->count < count; numbers->count++)
        numbers->at[numbers->count] = (int32_t)PyLong_AsLong(PyList_GetItem(list, numbers->count));
    Py_XDECREF(list);
    return PyErr_Occurred() ? NULL : map_put(&tables->answers, question, both(a, b), numbers);
}

Node *tree_root(Tables *tables, int32_t tree) {
    Node *root = map_get(&tables->trees, tree, 0);
    if (root) return root;
    Numbers *entries = fact(tables, TREE, tree, 0);
    if (!entries || !(root = arena_take(&tables->lexicon, sizeof *root))) return NULL;
    root->entries = entries->at;
    root->count = entries->count;
    return map_put(&tables->trees, tree, 0, root);
}

static int ascending(const void *one, const void *other) {
    uint64_t a = *(const uint64_t *)one, b = *(const uint64_t *)other;
    return (a > b) - (a < b);
}

Node *build_node(Tables *tables, Node *node) {
    /* A key is an entry's next symbol plus one, or 0 if it has none, and then the entry. */
    uint64_t *keys = malloc((node->count + 1) * sizeof *keys);
    if (!keys) return (Node *)PyErr_NoMemory();
    int32_t ends = 0, branches = 0;
    for (int32_t at = 0; at < node->count; at++) {
        PyObject *form = PyList_GetItem(tables->forms, node->entries[at]);
        int goes_on = form && PyUnicode_GetLength(form) > node->depth;
        keys[at] = both(goes_on ? (int32_t)PyUnicode_ReadChar(form, node->depth) + 1 : 0, node->entries[at]);
        ends += !goes_on;
    }
    qsort(keys, node->count, sizeof *keys, ascending);
    for (int32_t at = ends; at < node->count; at++) branches += at == ends || keys[at] >> 32 != keys[at - 1] >> 32;
    node->children = PyErr_Occurred() ? NULL : arena_take(&tables->lexicon, branches * sizeof(Node));
    for (int32_t at = 0; node->children && at < node->count; at++) {
        int32_t code = (int32_t)(keys[at] >> 32) - 1;
        node->entries[at] = (int32_t)(uint32_t)keys[at];
        if (at < ends) continue;
        if (at == ends || node->children[node->branches - 1].code != code)
            node->children[node->branches++] = (Node){.entries = node->entries + at, .depth = node->depth + 1, .code = code};
        node->children[node->branches - 1].count++;
        node->codes |= code_bit(code);
    }
    free(keys);
    node->ends = ends;
    node->built = node->children != NULL;
    return node->built ? node : NULL;
}

/* The one State that has these parts. */
static const State *state_of(Tables *tables, const int32_t *parts, int32_t count, const Numbers *verdicts) {
    size_t size = count * sizeof *parts;
    uint64_t hash = 0, collisions = 0;
    for (int32_t at = 0; at < count; at++) hash = mixed(hash, parts[at]);
    State *state;
    for (; (state = map_get(&tables->states, hash, collisions)); collisions++)
        if (!memcmp(state->parts, parts, size)) return state;
    if (!(state = arena_take(&tables->machine, sizeof *state + size))) return NULL;
    memcpy(state->parts, parts, size);
    state->number = (int32_t)tables->states.used;
    state->final = 1;
    for (int32_t at = 0; at < count; at++) state->final &= verdicts->at[parts[at]] == FINAL;
    return map_put(&tables->states, hash, collisions, state);
}

const State *start_state(Tables *tables) {
    if (tables->machine.total > KEPT_STATE_BYTES) drop_states(tables);
    const Numbers *starts = fact(tables, STARTS, 0, 0), *verdicts = starts ? fact(tables, VERDICTS, 0, 0) : NULL;
    return verdicts ? state_of(tables, starts->at, starts->count, verdicts) : NULL;
}

const Moves *moves_in(Tables *tables, const State *state, Question side, int32_t character) {
    Moves *moves = map_get(&tables->moves, (uintptr_t)state, both(side, character));
    if (moves) return moves;
    const Numbers *pairs = fact(tables, side, character, 0);
    if (!pairs) return NULL;
    /* Both are known, since there is a state. */
    const Numbers *verdicts = fact(tables, VERDICTS, 0, 0);
    int32_t rules = fact(tables, STARTS, 0, 0)->count, count = 0;
    Move *found = malloc(pairs->count / 3 * sizeof(Move) + rules * sizeof(int32_t));
    if (!found) return (Moves *)PyErr_NoMemory();
    int32_t *parts = (int32_t *)(found + pairs->count / 3);
    for (const int32_t *pair = pairs->at; pair < pairs->at + pairs->count; pair += 3) {
        const Numbers *column = fact(tables, COLUMN, pair[1], 0);
        if (!column) goto done;
        int32_t rule = 0;
        while (rule < rules && verdicts->at[parts[rule] = column->at[state->parts[rule]]] != DEAD) rule++;
        if (rule < rules) continue;
        found[count] = (Move){pair[0], pair[1], pair[2], state_of(tables, parts, rules, verdicts)};
        if (!found[count++].target) goto done;
    }
    if ((moves = arena_take(&tables->machine, sizeof *moves + count * sizeof(Move)))) {
        moves->count = count;
        memcpy(moves->at, found, count * sizeof(Move));
        moves = map_put(&tables->moves, (uintptr_t)state, both(side, character), moves);
    }
done:
    free(found);
    return moves;
}

void drop_states(Tables *tables) {
    arena_clear(&tables->machine);
    map_clear(&tables->states);
    map_clear(&tables->moves);
}
