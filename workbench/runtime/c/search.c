/* The working memory of a search: making it, growing it and freeing it. */
#include <stdlib.h>

#include "internal.h"

tlx_search *tlx_search_new(void) {
    return calloc(1, sizeof(tlx_search));
}

void tlx_search_free(tlx_search *search) {
    if (!search) {
        return;
    }
    free(search->code_points.items);
    free(search->normal.items);
    free(search->stack_rows.items);
    free(search->reading.items);
    free(search->characters.items);
    free(search->flag_settings.items);
    free(search->last_places.items);
    free(search->places.items);
    free(search->edges.items);
    free(search->visits.items);
    free(search->visit_buckets.items);
    free(search->frames.items);
    free(search->entries.items);
    free(search->symbols.items);
    free(search->path_entries.items);
    free(search->paths.items);
    free(search->spare_paths.items);
    free(search->texts.items);
    free(search->text_offsets.items);
    free(search->analysis_buckets.items);
    free(search->analyses.items);
    free(search->word.items);
    free(search->plain_word.items);
    free(search->weighed.items);
    free(search->tags.items);
    free(search->lemma.items);
    free(search->key.items);
    free(search->label_costs.items);
    free(search->last_key.items);
    free(search);
}

bool tlx_grow_or_fail_(tlx_search *search, Pool *pool, size_t item_size, size_t extra) {
    const tlx_status status = tlx_grow_pool_(pool, item_size, extra);
    if (status != TLX_OK) {
        fail(search, status);
        return false;
    }
    return true;
}

bool tlx_fill_with_none_(tlx_search *search, Pool *pool, uint32_t count) {
    pool->count = 0;
    if (!reserve(search, pool, sizeof(uint32_t), count)) {
        return false;
    }
    /* Every byte of NONE is 0xFF. */
    memset(pool->items, 0xFF, count * sizeof(uint32_t));
    pool->count = count;
    return true;
}
