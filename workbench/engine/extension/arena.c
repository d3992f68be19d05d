/* An arena is a chain of blocks, and hands out the last one from front to back. */
#include "arena.h"

#include <stdlib.h>

enum {
    ALIGNMENT = sizeof(uint64_t),
    /* Every word gets an arena, so the first block is small. Later ones double the total, up to a point. */
    MIN_BLOCK_SIZE = 960,
    MAX_GROWTH = 1 << 20
};

typedef struct Block {
    struct Block *previous;
    uint64_t memory[]; /* of this type for its alignment */
} Block;

/* Starts a block with room for at least `size` bytes. Returns false with MemoryError set. */
static bool add_block(Arena *arena, size_t size) {
    const size_t growth = arena->total < MAX_GROWTH ? arena->total : MAX_GROWTH;
    const size_t room = size + MIN_BLOCK_SIZE + growth;
    Block *block = calloc(1, sizeof(Block) + room);
    if (!block) {
        PyErr_NoMemory();
        return false;
    }
    block->previous = arena->last_block;
    arena->last_block = block;
    arena->next = (char *)block->memory;
    arena->left = room;
    arena->total += room;
    return true;
}

void *arena_allocate(Arena *arena, size_t size) {
    const size_t rounded = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    const bool fits = arena->last_block && rounded <= arena->left;
    if (!fits && !add_block(arena, rounded)) {
        return NULL;
    }
    void *memory = arena->next;
    arena->next += rounded;
    arena->left -= rounded;
    return memory;
}

void arena_clear(Arena *arena) {
    Block *block = arena->last_block;
    while (block) {
        Block *previous = block->previous;
        free(block);
        block = previous;
    }
    *arena = (Arena){0};
}
