/* Grows the arrays that pool.h describes. */
#include "pool.h"

#include <stdlib.h>

#include "text.h"

enum {
    MIN_CAPACITY = 64
};

tlx_status tlx_grow_pool_(Pool *pool, size_t item_size, size_t extra) {
    const size_t limit = MAX_POOL_BYTES / item_size;
    /* The first test keeps the sum in the second from overflowing. */
    if (extra >= limit || pool->count + extra >= limit) {
        return TLX_TOO_MANY;
    }
    const size_t capacity = 2 * (pool->count + extra) + MIN_CAPACITY;
    void *items = realloc(pool->items, capacity * item_size + COPY_BLOCK);
    if (!items) {
        return TLX_NO_MEMORY;
    }
    pool->items = items;
    pool->capacity = (uint32_t)capacity;
    return TLX_OK;
}
