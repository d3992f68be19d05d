/* Memory for many small things that all last equally long. */
#ifndef SEARCH_ARENA_H
#define SEARCH_ARENA_H

#include "common.h"

/* Zeroed memory that never moves and is freed all at once. An arena of zeros is empty. */
typedef struct {
    struct Block *last_block;
    char *next;   /* the unused part of the last block */
    size_t left;  /* its size */
    size_t total; /* the size of all blocks */
} Arena;

/* Returns NULL only with MemoryError set, even if `size` is 0. */
PRIVATE void *arena_allocate(Arena *arena, size_t size);

PRIVATE void arena_clear(Arena *arena);

#endif
