/* The walk that nearly every word needs: depth first, remembering nothing, within a small budget.
 *
 * It gives up on a loop, on much ambiguity and on an alphabet of over 256 pairs. lattice.c then starts
 * afresh. So it is here only for speed, and compiling with -DTLX_DIRECT_WALK=0 switches it off to show what
 * it gains.
 */
#include "graph.h"

#ifndef TLX_DIRECT_WALK
#define TLX_DIRECT_WALK 1
#endif

enum {
    LABEL_WIDTH = 1,
    /* The walk gives up rather than pass any of these. */
    BUDGET = 3000, /* calls of `descend`, and entries taken */
    MAX_DEPTH = 96,
    MAX_ENTRIES = 24,
    MAX_SYMBOL_BYTES = 512
};

/* An entry of the path so far. Its symbols end where those of the next one start. */
typedef struct {
    const Junction *from;
    uint32_t flag_setting; /* before the entry */
    uint32_t symbols_start;
    uint32_t kind;   /* known once the entry has ended */
    uint32_t number; /* in the search's `entries`; NONE from when it has ended until a path needs it */
} PendingEntry;

/* The path so far: `ended` whole entries, and then the one that is being read.
 *
 * Three things are passed from call to call instead, so that returning undoes them: `next`, the characters
 * still to read; `spelt`, how many bytes of `symbols` are in use; and `depth`, that of the recursion. */
typedef struct {
    tlx_search *search;
    const Character *word_end;
    Mode mode;
    int budget; /* negative once the walk has given up */
    uint32_t ended;
    PendingEntry entries[MAX_ENTRIES + 1];
    char symbols[MAX_SYMBOL_BYTES + COPY_BLOCK];
} Walk;

static void descend(Walk *walk, uint32_t offset, const Character *next, uint32_t spelt, int depth);

static inline void give_up(Walk *walk) {
    walk->budget = -1;
}

static inline bool has_given_up(const Walk *walk) {
    return walk->budget < 0;
}

/* Adds an ended entry to the search. Most lead nowhere, so this waits until one is on a whole path. */
static void keep_entry(Walk *walk, uint32_t index) {
    PendingEntry *entry = &walk->entries[index];
    const uint32_t length = walk->entries[index + 1].symbols_start - entry->symbols_start;
    char *symbols = tlx_add_entry_(walk->search, entry->kind, length, &entry->number);
    if (symbols) {
        copy_padded(symbols, walk->symbols + entry->symbols_start, length);
    }
}

static void keep_path(Walk *walk) {
    uint32_t *numbers = tlx_add_path_(walk->search, walk->ended);
    if (!numbers) {
        return;
    }
    for (uint32_t index = 0; index < walk->ended; index++) {
        if (walk->entries[index].number == NONE) {
            keep_entry(walk, index);
        }
        numbers[index] = walk->entries[index].number;
    }
}

/* Ends the word at a junction if it can, and tries every entry that may start there. */
static inline void enter_junction(Walk *walk, const Junction *junction, uint32_t flag_setting,
                                  const Character *next, uint32_t spelt, int depth) {
    PendingEntry *entry = &walk->entries[walk->ended];
    entry->from = junction;
    entry->flag_setting = flag_setting;
    entry->symbols_start = spelt;
    if (next == walk->word_end && junction->may_end) {
        keep_path(walk);
    }
    const Continuation *continuation = &junction->in_mode[walk->mode];
    if (continuation->dictionary_root != 0) {
        descend(walk, continuation->dictionary_root, next, spelt, depth);
    }
    if (continuation->derivational_root != 0) {
        descend(walk, continuation->derivational_root, next, spelt, depth);
    }
}

/* Ends the entry that is being read, if it may stand here, and goes on from the junction `to`. */
static void take_exit(Walk *walk, uint32_t exit_row, const Junction *to, const Character *next,
                      uint32_t spelt, int depth) {
    PendingEntry *entry = &walk->entries[walk->ended];
    const uint32_t kind = table_cell(&walk->search->file->exits, exit_row, EXIT_KIND);
    const uint32_t flag_setting = admit_entry(walk->search, entry->from, entry->flag_setting, kind);
    if (flag_setting == NONE) {
        return;
    }
    walk->budget--;
    if (has_given_up(walk) || walk->ended == MAX_ENTRIES) {
        give_up(walk);
        return;
    }
    entry->kind = kind;
    entry->number = NONE;
    walk->ended++;
    enter_junction(walk, to, flag_setting, next, spelt, depth);
    walk->ended--;
}

static inline void take_exits(Walk *walk, const tlx_file *file, const Node *node, const Character *next,
                              uint32_t spelt, int depth) {
    for (uint32_t index = 0; index < node->exit_count; index++) {
        const uint32_t exit_row = node_exit(file, node, index, walk->mode);
        if (exit_row == NONE) {
            return;
        }
        const Junction *to = junction_after(walk->search, exit_row, next, walk->mode);
        if (to) {
            take_exit(walk, exit_row, to, next, spelt, depth);
        }
    }
}

/* Writes a label's lexical symbol after the first `spelt` bytes, and returns how many there are then. */
static inline uint32_t spell_label(Walk *walk, const tlx_file *file, uint32_t label, uint32_t spelt) {
    const Text *symbol = &file->lexical_symbols[label];
    if (symbol->length > COPY_BLOCK || spelt + COPY_BLOCK > MAX_SYMBOL_BYTES) {
        give_up(walk);
        return spelt;
    }
    memcpy(walk->symbols + spelt, symbol->bytes, COPY_BLOCK);
    return spelt + symbol->length;
}

/* `next` is what remains to be read after the arc. */
static inline void follow_arc(Walk *walk, const tlx_file *file, const Node *node, uint32_t arc,
                              const Character *next, uint32_t spelt, int depth) {
    const uint32_t spelt_after = spell_label(walk, file, node->labels[arc], spelt);
    descend(walk, arc_target(file, node, arc, LABEL_WIDTH), next, spelt_after, depth);
}

static inline void follow_deletions(Walk *walk, const tlx_file *file, const Node *node, const Character *next,
                                    uint32_t spelt, int depth) {
    for (uint32_t arc = 0; arc < node->arc_count && is_deletion(file, node->labels[arc]); arc++) {
        follow_arc(walk, file, node, arc, next, spelt, depth);
    }
    if (walk->mode == MODE_DERIVATION) {
        for (uint32_t end = node->arc_count; end > 0 && is_spare_deletion(file, node->labels[end - 1]);
             end--) {
            follow_arc(walk, file, node, end - 1, next, spelt, depth);
        }
    }
}

static inline bool arc_reads(const Node *node, uint32_t arc, const TypedRow *row) {
    return arc < node->arc_count && label_reads(row, node->labels[arc]);
}

/* Follows the arcs that read the next character, but for the last one of its last row. Returns that arc, or
 * NONE if there is none. */
static inline uint32_t follow_readers_but_last(Walk *walk, const tlx_file *file, const Node *node,
                                               const Character *next, uint32_t spelt, int depth) {
    for (const TypedRow *row = *next;; row++) {
        const bool is_last_row = row->later_rows == 0;
        for (uint32_t arc = first_arc_from(node, row->first_label, LABEL_WIDTH); arc_reads(node, arc, row);
             arc++) {
            if (is_last_row && !arc_reads(node, arc + 1, row)) {
                return arc;
            }
            follow_arc(walk, file, node, arc, next + 1, spelt, depth);
        }
        if (is_last_row) {
            return NONE;
        }
    }
}

/* Tries every way on from the node at `offset`.
 *
 * Mostly just one arc fits, so the last that does is followed by the loop and only the others by recursion.
 * The loop needs no budget: each turn reads a character, and no label reads the end of the word. */
static void descend(Walk *walk, uint32_t offset, const Character *next, uint32_t spelt, int depth) {
    const tlx_file *file = walk->search->file;
    depth++;
    walk->budget--;
    if (depth > MAX_DEPTH || has_given_up(walk)) {
        give_up(walk);
        return;
    }
    for (;;) {
        Node node;
        if (!read_node(file, offset, LABEL_WIDTH, &node)) {
            fail(walk->search, TLX_DAMAGED);
            return;
        }
        take_exits(walk, file, &node, next, spelt, depth);
        if (node.arc_count == 0 || has_given_up(walk)) {
            return;
        }
        follow_deletions(walk, file, &node, next, spelt, depth);
        const uint32_t last_arc = follow_readers_but_last(walk, file, &node, next, spelt, depth);
        if (last_arc == NONE) {
            return;
        }
        offset = arc_target(file, &node, last_arc, LABEL_WIDTH);
        spelt = spell_label(walk, file, node.labels[last_arc], spelt);
        next++;
    }
}

bool tlx_walk_directly_(tlx_search *search, Mode mode) {
    if (!TLX_DIRECT_WALK || search->file->settings.label_width != LABEL_WIDTH) {
        return false;
    }
    const Character *characters = search->characters.items;

    /* An initialiser would also clear the two arrays, for every word. */
    Walk walk;
    walk.search = search;
    walk.word_end = characters + search->characters.count;
    walk.mode = mode;
    walk.budget = BUDGET;
    walk.ended = 0;

    enter_junction(&walk, &search->file->junctions[0], UNSET_FLAGS, characters, 0, 0);
    search->work += (uint32_t)(BUDGET - walk.budget);
    return !has_given_up(&walk);
}
