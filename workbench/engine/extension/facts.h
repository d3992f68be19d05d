/* What C has learnt of a description, by asking the `Facts` object of accelerator.py. Each question is asked
 * once, when a word first raises it, so nothing is prepared after an edit.
 *
 * A function that returns NULL has set a Python error, and has left the facts usable.
 */
#ifndef SEARCH_FACTS_H
#define SEARCH_FACTS_H

#include "arena.h"
#include "map.h"

/* The methods of `Facts`, which says what each answers. */
typedef enum {
    ASK_STARTS,
    ASK_VERDICTS,
    ASK_COLUMN,
    ASK_READERS,
    ASK_WRITERS,
    ASK_STANDS_FOR,
    ASK_SURFACE,
    ASK_ENTRY,
    ASK_CONTINUATION,
    ASK_TREE,
    ASK_SETTINGS
} Question;

/* An answer. It lasts as long as the facts do. */
typedef struct {
    int32_t count;
    int32_t items[];
} Numbers;

typedef struct {
    PyObject *source; /* the Python object that answers; a strong reference */
    Arena arena;
    Map answers; /* by question and arguments */
} Facts;

/* Asks Python a question that has not been asked before, and keeps the answer. */
PRIVATE Numbers *ask_python(Facts *facts, Question question, int32_t first, int32_t second);

PRIVATE void clear_facts(Facts *facts);

static inline Key question_key(Question question, int32_t first, int32_t second) {
    return (Key){question, pack(first, second)};
}

/* The answer to a question. An argument that the question does not take must be 0. */
static inline Numbers *ask(Facts *facts, Question question, int32_t first, int32_t second) {
    Numbers *known = map_get(&facts->answers, question_key(question, first, second));
    return known ? known : ask_python(facts, question, first, second);
}

/* Some answers are records, which these types and functions unpack. */

/* A continuation class. */
typedef struct {
    bool may_end;
    int32_t tree;            /* the letter tree of its entries, or NONE if it has none */
    const int32_t *lexicons; /* ascending. Classes share trees, so a tree may hold other lexicons too. */
    int32_t lexicon_count;
} Continuation;

static inline Continuation unpack_continuation(const Numbers *answer) {
    return (Continuation){
        .may_end = answer->items[0] != 0,
        .tree = answer->items[1],
        .lexicons = &answer->items[2],
        .lexicon_count = answer->count - 2,
    };
}

typedef struct {
    int32_t lexicon;
    int32_t continuation;
    int32_t flags; /* NONE if it has none */
} Entry;

static inline Entry unpack_entry(const Numbers *answer) {
    return (Entry){.lexicon = answer->items[0], .continuation = answer->items[1], .flags = answer->items[2]};
}

/* A feasible pair. The answers to ASK_READERS and ASK_WRITERS are lists of them. */
typedef struct {
    int32_t lexical; /* the code of its lexical symbol, or NONE for an insertion */
    int32_t number;
    int32_t surface_length; /* in characters; 0 for a deletion */
} Pair;

enum {
    NUMBERS_PER_PAIR = 3
};

static inline int32_t count_pairs(const Numbers *answer) {
    return answer->count / NUMBERS_PER_PAIR;
}

static inline Pair unpack_pair(const Numbers *answer, int32_t index) {
    const int32_t *items = &answer->items[NUMBERS_PER_PAIR * index];
    return (Pair){.lexical = items[0], .number = items[1], .surface_length = items[2]};
}

#endif
