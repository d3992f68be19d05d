/* Makes the states and moves of the rules' intersection, from the rules' own tables.
 *
 * Python numbers the states of all the rules in one sequence. So one list gives the verdict on each of them,
 * and one column says where a feasible pair leads from each.
 */
#include "machine.h"

#include <stdlib.h>
#include <string.h>

/* What the answer to ASK_VERDICTS says of a rule's state. */
enum {
    VERDICT_DEAD,
    VERDICT_OPEN,
    VERDICT_FINAL
};

/* The facts that every step needs. */
typedef struct {
    int32_t count;
    const int32_t *starts;   /* by rule */
    const int32_t *verdicts; /* by a rule's state */
} Rules;

/* Returns false on failure. */
static bool get_rules(Facts *facts, Rules *rules) {
    const Numbers *starts = ask(facts, ASK_STARTS, 0, 0);
    if (!starts) {
        return false;
    }
    const Numbers *verdicts = ask(facts, ASK_VERDICTS, 0, 0);
    if (!verdicts) {
        return false;
    }
    *rules = (Rules){.count = starts->count, .starts = starts->items, .verdicts = verdicts->items};
    return true;
}

static inline size_t size_of_parts(const Rules *rules) {
    return (size_t)rules->count * sizeof(int32_t);
}

static bool all_final(const Rules *rules, const int32_t *parts) {
    for (int32_t rule = 0; rule < rules->count; rule++) {
        if (rules->verdicts[parts[rule]] != VERDICT_FINAL) {
            return false;
        }
    }
    return true;
}

static uint64_t hash_parts(const Rules *rules, const int32_t *parts) {
    uint64_t hash = 0;
    for (int32_t rule = 0; rule < rules->count; rule++) {
        hash = mix(hash, (uint64_t)parts[rule]);
    }
    return hash;
}

static const State *add_state(Machine *machine, const Rules *rules, const int32_t *parts, Key key) {
    State *state = arena_allocate(&machine->arena, sizeof(State) + size_of_parts(rules));
    if (!state) {
        return NULL;
    }
    state->number = (int32_t)machine->states.count;
    state->is_final = all_final(rules, parts);
    memcpy(state->parts, parts, size_of_parts(rules));
    return map_put(&machine->states, key, state) ? state : NULL;
}

/* The one State that has these parts. */
static const State *intern_state(Machine *machine, const Rules *rules, const int32_t *parts) {
    const uint64_t hash = hash_parts(rules, parts);
    for (uint64_t collisions = 0;; collisions++) {
        const Key key = {hash, collisions};
        const State *known = map_get(&machine->states, key);
        if (!known) {
            return add_state(machine, rules, parts, key);
        }
        if (memcmp(known->parts, parts, size_of_parts(rules)) == 0) {
            return known;
        }
    }
}

const State *start_state(Machine *machine, Facts *facts) {
    if (machine->arena.total > MAX_KEPT_STATE_BYTES) {
        clear_machine(machine);
    }
    Rules rules;
    if (!get_rules(facts, &rules)) {
        return NULL;
    }
    return intern_state(machine, &rules, rules.starts);
}

/* Writes into `parts` where a pair's column leads each rule. Returns false once one refuses the pair. */
static inline bool step_rules(const Rules *rules, const State *state, const Numbers *column, int32_t *parts) {
    for (int32_t rule = 0; rule < rules->count; rule++) {
        const int32_t target = column->items[state->parts[rule]];
        if (rules->verdicts[target] == VERDICT_DEAD) {
            return false;
        }
        parts[rule] = target;
    }
    return true;
}

/* Fills `draft` with a move for each of `pairs` that the rules allow. `parts` is room for those of one state.
 * Returns false on failure. */
static bool draft_moves(Machine *machine, Facts *facts, const Rules *rules, const State *state,
                        const Numbers *pairs, Moves *draft, int32_t *parts) {
    draft->count = 0;
    for (int32_t index = 0; index < count_pairs(pairs); index++) {
        const Pair pair = unpack_pair(pairs, index);
        const Numbers *column = ask(facts, ASK_COLUMN, pair.number, 0);
        if (!column) {
            return false;
        }
        if (!step_rules(rules, state, column, parts)) {
            continue;
        }
        const State *target = intern_state(machine, rules, parts);
        if (!target) {
            return false;
        }
        draft->items[draft->count] = (Move){pair, target};
        draft->count++;
    }
    return true;
}

static inline size_t size_of_moves(int32_t count) {
    return sizeof(Moves) + (size_t)count * sizeof(Move);
}

static const Moves *keep_moves(Machine *machine, const Moves *draft, Key key) {
    Moves *moves = arena_allocate(&machine->arena, size_of_moves(draft->count));
    if (!moves) {
        return NULL;
    }
    memcpy(moves, draft, size_of_moves(draft->count));
    return map_put(&machine->moves, key, moves) ? moves : NULL;
}

const Moves *compute_moves(Machine *machine, Facts *facts, const State *state, Question side,
                           int32_t character) {
    const Numbers *pairs = ask(facts, side, character, 0);
    Rules rules;
    if (!pairs || !get_rules(facts, &rules)) {
        return NULL;
    }
    /* The rules refuse most pairs, so the moves are drafted outside the arena, which gives nothing back. The
     * room for a state's parts follows them. */
    Moves *draft = malloc(size_of_moves(count_pairs(pairs)) + size_of_parts(&rules));
    if (!draft) {
        PyErr_NoMemory();
        return NULL;
    }
    int32_t *parts = (int32_t *)&draft->items[count_pairs(pairs)];
    const Moves *moves = NULL;
    if (draft_moves(machine, facts, &rules, state, pairs, draft, parts)) {
        moves = keep_moves(machine, draft, moves_key(state, side, character));
    }
    free(draft);
    return moves;
}

void clear_machine(Machine *machine) {
    arena_clear(&machine->arena);
    map_clear(&machine->states);
    map_clear(&machine->moves);
}
