/* What the compiled search knows of a description. All of it is made when a word first needs it.
 *
 * A function that returns NULL has set a Python error, and has left the tables usable.
 */
#ifndef TABLES_H
#define TABLES_H

#include "containers.h"

enum { NONE = -1, KEPT_STATE_BYTES = 32 << 20 };

/* The methods of `Facts` in accelerator.py, which says what each answers. */
typedef enum {
    STARTS, VERDICTS, COLUMN, READERS, WRITERS, STANDS_FOR, SURFACE, ENTRY, CLASS, TREE, SETTINGS
} Question;

typedef struct {
    int32_t count;
    int32_t at[];
} Numbers;

/* A node of a letter tree. The first `ends` of its entries end here, and the rest belong to its children.
 * `codes` has the `code_bit` of each child, which settles most questions with no search. */
typedef struct Node {
    uint64_t codes;
    int32_t *entries;
    struct Node *children;
    int32_t count, ends, branches, depth, code, built;
} Node;

static inline uint64_t code_bit(int32_t code) { return (uint64_t)1 << (code & 63); }

/* One state of every rule at once. */
typedef struct {
    int32_t number, final;
    int32_t parts[];
} State;

/* `code` is the lexical symbol, or NONE for an insertion. `length` characters are read. */
typedef struct {
    int32_t code, pair, length;
    const State *target;
} Move;

typedef struct {
    int32_t count;
    Move at[];
} Moves;

typedef struct {
    PyObject *facts, *forms;
    Arena lexicon;
    Map answers, trees;
    /* The states are dropped when they grow too many. */
    Arena machine;
    Map states, moves;
} Tables;

Numbers *ask(Tables *tables, Question question, int32_t a, int32_t b);

static inline Numbers *fact(Tables *tables, Question question, int32_t a, int32_t b) {
    Numbers *known = map_get(&tables->answers, question, both(a, b));
    return known ? known : ask(tables, question, a, b);
}

Node *tree_root(Tables *tables, int32_t tree);
/* Makes the node's `ends` and `children`, which are in order of `code`. */
Node *build_node(Tables *tables, Node *node);

/* Begins a search: states from earlier ones may be dropped. */
const State *start_state(Tables *tables);
/* The moves that the rules allow before `character`, which is NONE at the end of the word. It is a surface
 * character if `side` is READERS, and a lexical one if it is WRITERS. */
const Moves *moves_in(Tables *tables, const State *state, Question side, int32_t character);
void drop_states(Tables *tables);

/* The set of a word's paths, or None where the search is left to Python. */
PyObject *find_paths(Tables *tables, const Py_UCS4 *word, int32_t size, int32_t derived);
/* The set of a coded lexical form's surface forms, or None likewise. */
PyObject *find_surfaces(Tables *tables, const Py_UCS4 *form, int32_t size);

#endif
