/* The one container of the library: an array that grows, and keeps its memory from word to word. */
#ifndef TLX_POOL_H
#define TLX_POOL_H

#include <stdbool.h>
#include <stdint.h>

#include "linkage.h"
#include "tlx.h"

/* No pool is asked to hold more. This bounds memory, and keeps every index and offset within 32 bits. */
#define MAX_POOL_BYTES (1u << 27)

/* Items of one type, which the pool's owner knows. A pool of zeros is empty.
 *
 * `count` is at most `capacity`, and COPY_BLOCK spare bytes follow the last item that there is room for.
 * Growing moves the items, so whoever keeps a place in a pool keeps an index. */
typedef struct {
    void *items;
    uint32_t count;
    uint32_t capacity;
} Pool;

/* Whether `extra` more items fit. An empty pool has no room even for none, so that after making room
 * `items` is never NULL. */
static inline bool pool_has_room(const Pool *pool, size_t extra) {
    return extra < (size_t)(pool->capacity - pool->count);
}

/* Makes room for `extra` more items. On TLX_TOO_MANY or TLX_NO_MEMORY the pool is as it was. */
TLX_PRIVATE tlx_status tlx_grow_pool_(Pool *pool, size_t item_size, size_t extra);

#endif
