/* The lexicon as letter trees, whose branches are built when a word first reaches them.
 *
 * A function that fails has set a Python error, and has left the trees usable.
 */
#ifndef SEARCH_LEXICON_H
#define SEARCH_LEXICON_H

#include "facts.h"

/* A node of a letter tree. It stands for the entries whose forms start with the same `depth` symbols. */
typedef struct Node {
    int32_t *entries; /* a stretch of its parent's, which expanding the node puts in order */
    int32_t entry_count;
    int32_t depth;
    int32_t symbol; /* the code of the last of those symbols */

    /* The rest is known only once the node is expanded. */
    bool is_expanded;
    int32_t ending_count; /* the first so many entries end here, and the others belong to the children */
    int32_t child_count;
    struct Node *children; /* in order of `symbol` */
    uint64_t child_bits; /* has the `symbol_bit` of each child, which settles most questions with no search */
} Node;

typedef struct {
    PyObject *forms; /* a list of each entry's coded form, with one character a symbol; a strong reference */
    Arena arena;
    Map roots; /* by the number of a tree */
} Lexicon;

/* The root of a letter tree, or NULL on failure. */
PRIVATE Node *tree_root(Lexicon *lexicon, Facts *facts, int32_t tree);

/* Returns false on failure. */
PRIVATE bool expand_node(Lexicon *lexicon, Node *node);

PRIVATE void clear_lexicon(Lexicon *lexicon);

/* One of 64 bits, which many symbols share. */
static inline uint64_t symbol_bit(int32_t symbol) {
    return (uint64_t)1 << ((uint32_t)symbol % 64);
}

/* The child of an expanded node for a symbol, or NULL if it has none. */
static inline Node *find_child(const Node *node, int32_t symbol) {
    if (!(node->child_bits & symbol_bit(symbol))) {
        return NULL;
    }
    int32_t low = 0;
    int32_t high = node->child_count;
    while (low < high) {
        const int32_t middle = (low + high) / 2;
        if (node->children[middle].symbol < symbol) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < node->child_count && node->children[low].symbol == symbol ? &node->children[low] : NULL;
}

#endif
