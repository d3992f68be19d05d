/* All the rules as one automaton. They are intersected lazily: a state or a move is made when a word first
 * needs it.
 *
 * A function that returns NULL has set a Python error, and has left the machine usable.
 */
#ifndef SEARCH_MACHINE_H
#define SEARCH_MACHINE_H

#include "facts.h"

enum {
    /* When states and moves take more than this, they are dropped before the next word. */
    MAX_KEPT_STATE_BYTES = 32 << 20
};

/* One state of every rule at once, none of them dead. No two have the same parts, or the same number. */
typedef struct {
    int32_t number;
    bool is_final;
    int32_t parts[]; /* for each rule, its own state */
} State;

/* A feasible pair that every rule allows in some state, and where it leads. */
typedef struct {
    Pair pair;
    const State *target;
} Move;

typedef struct {
    int32_t count;
    Move items[];
} Moves;

/* A machine of zeros is empty. */
typedef struct {
    Arena arena;
    Map states; /* by a hash of the parts, and how many other states had that hash first */
    Map moves;  /* by state, side and character */
} Machine;

/* Begins a search. The states and moves of earlier ones may be dropped. */
PRIVATE const State *start_state(Machine *machine, Facts *facts);

/* Works out the moves that `moves_from` has not found, and keeps them. */
PRIVATE const Moves *compute_moves(Machine *machine, Facts *facts, const State *state, Question side,
                                   int32_t character);

PRIVATE void clear_machine(Machine *machine);

static inline Key moves_key(const State *state, Question side, int32_t character) {
    return (Key){(uintptr_t)state, pack((int32_t)side, character)};
}

/* The moves that the rules allow before `character`, which is NONE at the end of the word. It is a surface
 * character if `side` is ASK_READERS, and a lexical symbol if it is ASK_WRITERS. */
static inline const Moves *moves_from(Machine *machine, Facts *facts, const State *state, Question side,
                                      int32_t character) {
    const Moves *known = map_get(&machine->moves, moves_key(state, side, character));
    return known ? known : compute_moves(machine, facts, state, side, character);
}

#endif
