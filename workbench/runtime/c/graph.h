/* Steps through the graph, for the two walks. Nothing here trusts the file.
 *
 * An arc's label stands for a feasible pair. A node's labels ascend: first come the deletions, which read
 * nothing, then the pairs that read a character, and last the spare deletions, which only derived words take.
 *
 * The width of a label is passed as an argument. Where it is a constant, the compiler makes a quicker walk.
 */
#ifndef TLX_GRAPH_H
#define TLX_GRAPH_H

#include "internal.h"

/* A letter node: its labels, then as many links, then its exits. All of them lie inside NODES. */
typedef struct {
    const uint8_t *labels;
    const NodeShape *shape;
    uint32_t arc_count;
    uint32_t exit_count;
    uint32_t end; /* the offset just past the last exit */
} Node;

/* Reads the node at an offset in NODES. Returns false if it does not lie inside. */
static inline bool read_node(const tlx_file *file, uint32_t offset, uint32_t label_width, Node *node) {
    if (offset >= file->nodes_size) {
        return false;
    }
    const NodeShape *shape = &file->shapes[file->nodes[offset]];
    offset++;
    node->shape = shape;
    node->arc_count = shape->arc_count;
    node->exit_count = shape->exit_count;

    uint64_t end = (uint64_t)offset + shape->body_size;
    if (shape->body_size == 0) {
        if (node->arc_count == NODE_ARCS_ESCAPE) {
            node->arc_count = load_number(file->nodes + offset, NODE_COUNT_WIDTH);
            offset += NODE_COUNT_WIDTH;
        }
        /* The padding covers a fetch that starts at the end of the section, but none that starts past it. */
        if (offset > file->nodes_size || node->arc_count > MAX_LABELS) {
            return false;
        }
        if (node->exit_count == NODE_EXITS_ESCAPE) {
            node->exit_count = load_number(file->nodes + offset, NODE_COUNT_WIDTH);
            offset += NODE_COUNT_WIDTH;
        }
        const uint32_t arcs_size = node->arc_count * (label_width + shape->link_width);
        const uint32_t exits_size = node->exit_count * file->settings.exit_width;
        end = (uint64_t)offset + arcs_size + exits_size;
    }
    if (end > file->nodes_size) {
        return false;
    }
    node->labels = file->nodes + offset;
    node->end = (uint32_t)end;
    return true;
}

static inline uint32_t arc_label(const Node *node, uint32_t arc, uint32_t label_width) {
    if (label_width == 1) {
        return node->labels[arc];
    }
    return load_number(node->labels + arc * label_width, label_width);
}

/* The offset of the node that an arc leads to. A link that leads nowhere gives NONE, which is no node. */
static inline uint32_t arc_target(const tlx_file *file, const Node *node, uint32_t arc,
                                  uint32_t label_width) {
    const uint8_t *links = node->labels + node->arc_count * label_width;
    const uint32_t link = load32(links + arc * node->shape->link_width) & node->shape->link_mask;
    const bool is_distance = link % 2 == 0;
    if (is_distance) {
        return node->end + link / 2;
    }
    const uint32_t landmark = link / 2;
    return landmark < file->landmarks.rows ? table_cell(&file->landmarks, landmark, LANDMARK_OFFSET) : NONE;
}

/* A label that passes one of these three tests is a row of PAIRS, whatever the node held. */

static inline bool is_deletion(const tlx_file *file, uint32_t label) {
    return label < file->settings.deletions;
}

static inline bool is_spare_deletion(const tlx_file *file, uint32_t label) {
    return label >= file->settings.first_spare && label < file->pairs.rows;
}

static inline bool label_reads(const TypedRow *row, uint32_t label) {
    /* A label below the first wraps round to a large number, so one comparison tests both bounds. */
    return label - row->first_label < row->label_count;
}

/* The first arc whose label is `label` or higher, or else the count of arcs, which must not be 0.
 *
 * No processor can foresee which way a binary search turns. In this form the number of turns depends only on
 * the count, and the choice in each can compile to a conditional move, not a branch. */
static inline uint32_t first_arc_from(const Node *node, uint32_t label, uint32_t label_width) {
    uint32_t arc = 0;
    uint32_t candidates = node->arc_count;
    while (candidates > 1) {
        const uint32_t half = candidates / 2;
        if (arc_label(node, arc + half, label_width) < label) {
            arc += half;
        }
        candidates -= half;
    }
    return arc_label(node, arc, label_width) < label ? arc + 1 : arc;
}

/* The row of EXITS for one of a node's exits, or NONE if this mode takes neither it nor any later one. */
static inline uint32_t node_exit(const tlx_file *file, const Node *node, uint32_t index, Mode mode) {
    const uint32_t width = file->settings.exit_width;
    const uint32_t row = load_number(file->nodes + node->end - (node->exit_count - index) * width, width);
    const uint32_t limit = mode == MODE_DERIVATION ? file->exits.rows : file->settings.dictionary_exits;
    return row < limit ? row : NONE;
}

/* The junction that an exit leads to, or NULL if its outlooks rule out the two characters at `next`. */
static inline const Junction *junction_after(tlx_search *search, uint32_t exit_row, const Character *next,
                                             Mode mode) {
    const tlx_file *file = search->file;
    const uint32_t number = table_cell(&file->exits, exit_row, EXIT_JUNCTION);
    if (number >= file->junction_count) {
        fail(search, TLX_DAMAGED);
        return NULL;
    }
    const Junction *junction = &file->junctions[number];
    const Continuation *continuation = &junction->in_mode[mode];
    if ((continuation->next_outlook & next[0]->outlook) &&
        (continuation->after_next_outlook & next[1]->outlook)) {
        return junction;
    }
    return NULL;
}

/* The flag setting past an entry of some kind that starts at `from`, or NONE if it may not stand there.
 * Any other answer vouches that `kind` is a row of KINDS. */
static inline uint32_t admit_entry(tlx_search *search, const Junction *from, uint32_t flag_setting,
                                   uint32_t kind) {
    const Table *kinds = &search->file->kinds;
    if (kind >= kinds->rows) {
        fail(search, TLX_DAMAGED);
        return NONE;
    }
    if (from->filter == 0 && table_cell(kinds, kind, KIND_FLAG_COUNT) == 0) {
        return flag_setting;
    }
    return tlx_apply_filter_and_flags_(search, from, flag_setting, kind);
}

#endif
