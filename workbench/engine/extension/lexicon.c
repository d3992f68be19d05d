/* Builds the letter trees, a node at a time. Expanding a node sorts its entries by their next symbol, so that
 * each child gets a stretch of them and nothing is copied.
 */
#include "lexicon.h"

#include <stdlib.h>

/* An entry and its next symbol as one number, so that one comparison sorts by symbol and then by entry. The
 * symbol is stored plus one, which puts NONE first. */
typedef uint64_t SortKey;

static inline SortKey make_sort_key(int32_t symbol, int32_t entry) {
    return pack(symbol + 1, entry);
}

static inline int32_t key_symbol(SortKey key) {
    return (int32_t)(key >> 32) - 1;
}

static inline int32_t key_entry(SortKey key) {
    return (int32_t)(key & UINT32_MAX);
}

static int compare_keys(const void *one, const void *other) {
    const SortKey one_key = *(const SortKey *)one;
    const SortKey other_key = *(const SortKey *)other;
    if (one_key < other_key) {
        return -1;
    }
    if (one_key > other_key) {
        return 1;
    }
    return 0;
}

/* The symbol that follows the first `depth` of an entry's form, or NONE. It may set a Python error. */
static int32_t next_symbol(const Lexicon *lexicon, int32_t entry, int32_t depth) {
    PyObject *form = PyList_GetItem(lexicon->forms, entry);
    if (!form || PyUnicode_GetLength(form) <= depth) {
        return NONE;
    }
    return (int32_t)PyUnicode_ReadChar(form, depth);
}

/* Fills `keys` with those of a node's entries, in order. Returns false on failure. */
static bool sort_entries(const Lexicon *lexicon, const Node *node, SortKey *keys) {
    for (int32_t n = 0; n < node->entry_count; n++) {
        const int32_t entry = node->entries[n];
        keys[n] = make_sort_key(next_symbol(lexicon, entry, node->depth), entry);
    }
    if (PyErr_Occurred()) {
        return false;
    }
    qsort(keys, (size_t)node->entry_count, sizeof *keys, compare_keys);
    return true;
}

/* How many different symbols sorted keys have, other than NONE. */
static size_t count_symbols(const SortKey *keys, int32_t key_count) {
    size_t count = 0;
    int32_t previous = NONE;
    for (int32_t n = 0; n < key_count; n++) {
        if (key_symbol(keys[n]) != previous) {
            previous = key_symbol(keys[n]);
            count++;
        }
    }
    return count;
}

/* Puts a node's entries in the order of their sorted keys, and shares them out among its children. Returns
 * false on failure, with the node as it was. */
static bool add_children(Lexicon *lexicon, Node *node, const SortKey *keys) {
    Node *children = arena_allocate(&lexicon->arena, count_symbols(keys, node->entry_count) * sizeof(Node));
    if (!children) {
        return false;
    }
    node->children = children;
    Node *child = NULL;
    for (int32_t n = 0; n < node->entry_count; n++) {
        const int32_t symbol = key_symbol(keys[n]);
        node->entries[n] = key_entry(keys[n]);
        if (symbol == NONE) {
            node->ending_count++;
            continue;
        }
        if (!child || child->symbol != symbol) {
            child = &children[node->child_count];
            *child = (Node){.entries = &node->entries[n], .depth = node->depth + 1, .symbol = symbol};
            node->child_count++;
            node->child_bits |= symbol_bit(symbol);
        }
        child->entry_count++;
    }
    return true;
}

bool expand_node(Lexicon *lexicon, Node *node) {
    /* One more, because malloc may answer a request for nothing with NULL. */
    SortKey *keys = malloc(((size_t)node->entry_count + 1) * sizeof *keys);
    if (!keys) {
        PyErr_NoMemory();
        return false;
    }
    node->is_expanded = sort_entries(lexicon, node, keys) && add_children(lexicon, node, keys);
    free(keys);
    return node->is_expanded;
}

Node *tree_root(Lexicon *lexicon, Facts *facts, int32_t tree) {
    const Key key = {(uint64_t)tree, 0};
    Node *root = map_get(&lexicon->roots, key);
    if (root) {
        return root;
    }
    /* Nothing else reads this answer, so the tree may put it in its own order. */
    Numbers *entries = ask(facts, ASK_TREE, tree, 0);
    if (!entries) {
        return NULL;
    }
    root = arena_allocate(&lexicon->arena, sizeof *root);
    if (!root) {
        return NULL;
    }
    root->entries = entries->items;
    root->entry_count = entries->count;
    return map_put(&lexicon->roots, key, root) ? root : NULL;
}

void clear_lexicon(Lexicon *lexicon) {
    arena_clear(&lexicon->arena);
    map_clear(&lexicon->roots);
    Py_CLEAR(lexicon->forms);
}
