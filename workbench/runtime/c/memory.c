/* The working memory of a search. */
#include <stdlib.h>

#include "internal.h"

tlx_search *tlx_search_new(void) { return calloc(1, sizeof(tlx_search)); }

void tlx_search_free(tlx_search *search) {
    if (!search) return;
#define FREE(name) free(search->name.items);
    POOLS(FREE)
    free(search);
}

int tlx_grow_(tlx_search *search, pool *items, size_t size, size_t count) {
    size_t most = MAX_POOL_BYTES / size, room;
    void *grown;
    if (count >= most || items->used + count >= most) return fail(search, TLX_TOO_MANY);
    room = 2 * (items->used + count) + 64;
    if (!(grown = realloc(items->items, room * size + BLOCK))) return fail(search, TLX_NO_MEMORY);
    items->items = grown;
    items->room = (uint32_t)room;
    return 1;
}
