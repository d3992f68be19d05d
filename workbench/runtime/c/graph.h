/* Steps through the graph, for the two searches. Nothing here trusts the file. */
#ifndef TLX_GRAPH_H
#define TLX_GRAPH_H

#include "internal.h"

/* A letter node: its labels, then as many links, then its exits. */
typedef struct {
    const uint8_t *labels;
    const node_shape *shape;
    uint32_t arcs, exits, end;
} node;

/* `width` is that of a label. Where it is a constant, the compiler makes a quicker search. */
static inline int read_node(const tlx_file *file, uint32_t at, uint32_t width, node *into) {
    uint64_t end;
    if (at >= file->nodes_size) return 0;
    into->shape = &file->shapes[file->nodes[at++]];
    into->arcs = into->shape->arcs, into->exits = into->shape->exits, end = (uint64_t)at + into->shape->size;
    if (!into->shape->size) {
        if (into->arcs == ARCS_ESCAPE) into->arcs = load32(file->nodes + at) & 0xFFFFFF, at += 3;
        if (at > file->nodes_size || into->arcs > MAX_LABELS) return 0;
        if (into->exits == EXITS_ESCAPE) into->exits = load32(file->nodes + at) & 0xFFFFFF, at += 3;
        end = (uint64_t)at + into->arcs * (width + into->shape->link_width) + into->exits * file->settings[S_EXIT_WIDTH];
    }
    if (end > file->nodes_size) return 0;
    into->labels = file->nodes + at, into->end = (uint32_t)end;
    return 1;
}

static inline uint32_t label_at(const node *from, uint32_t arc, uint32_t width) {
    return width == 1 ? from->labels[arc] : load32(from->labels + arc * width) & mask_of(width);
}

/* Whether a label is that of a deletion which only derived words take. */
static inline int is_spare(const tlx_file *file, uint32_t label) {
    return label >= file->settings[S_FIRST_SPARE] && label < file->tables[PAIRS].rows;
}

/* A link that leads nowhere gives NONE, which is no node. */
static inline uint32_t target_at(const tlx_file *file, const node *from, uint32_t arc, uint32_t width) {
    const table *landmarks = &file->tables[LANDMARKS];
    uint32_t link = load32(from->labels + from->arcs * width + arc * from->shape->link_width) & from->shape->link_mask;
    if (!(link & 1)) return from->end + link / 2;
    return link / 2 < landmarks->rows ? cell(landmarks, link / 2, 0) : NONE;
}

/* How many of a node's labels are below `wanted`. It has at least one. */
static inline uint32_t rank(const node *from, uint32_t wanted, uint32_t width) {
    uint32_t arc = 0;
    for (uint32_t count = from->arcs; count > 1; count -= count / 2)
        arc += label_at(from, arc + count / 2, width) < wanted ? count / 2 : 0;
    return arc + (label_at(from, arc, width) < wanted);
}

/* The row of a node's exit, or NONE if this mode takes neither it nor any later one. */
static inline uint32_t exit_at(const tlx_file *file, const node *from, uint32_t number, mode how) {
    uint32_t width = file->settings[S_EXIT_WIDTH];
    uint32_t row = load32(file->nodes + from->end - (from->exits - number) * width) & mask_of(width);
    return row < (how == WIDE ? file->tables[EXITS].rows : file->settings[S_DICTIONARY_EXITS]) ? row : NONE;
}

/* The junction that an exit leads to, if the two characters `ahead` can follow there. */
static inline const junction *hopeful(tlx_search *search, uint32_t exit, const typed *const *ahead, mode how) {
    const tlx_file *file = search->file;
    uint32_t number = cell(&file->tables[EXITS], exit, X_JUNCTION);
    const junction *next;
    if (number >= file->tables[JUNCTIONS].rows) return fail(search, TLX_DAMAGED), NULL;
    next = &file->junctions[number];
    return (next->in[how].next & ahead[0]->outlook) && (next->in[how].after_next & ahead[1]->outlook) ? next : NULL;
}

/* The setting of the flags past an entry that follows `from`, or NONE if it may not stand there. */
static inline uint32_t pass(tlx_search *search, const junction *from, uint32_t setting, uint32_t kind) {
    const table *kinds = &search->file->tables[KINDS];
    if (kind >= kinds->rows) return fail(search, TLX_DAMAGED), NONE;
    return from->filter || cell(kinds, kind, K_FLAGS) ? tlx_pass_(search, from, setting, kind) : setting;
}

#endif
