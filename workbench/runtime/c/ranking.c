/* Puts the paths of a word in the order of workbench/engine/ranking.py, and tells the weight of an analysis.
 *
 * A word with one analysis needs no ranking, so its weight is worked out only if someone asks for it.
 */
#include <math.h>
#include <stdlib.h>

#include "weights.h"

enum {
    COST_OF_ONE = 1000,
    /* The bits of a tier. */
    TIER_OTHER_CASE = 1,
    TIER_DERIVED = 2,
    /* Up to this many paths, sorting by insertion is quicker than calling qsort. */
    FEW_TO_SORT = 16
};

static uint32_t count_typed_capitals(const tlx_search *search) {
    const Table *characters = &search->file->weights.characters;
    const Text word = pool_text(&search->word);
    const char *at = word.bytes;
    const char *end = word.bytes + word.length;
    uint32_t count = 0;
    while (at < end) {
        const uint32_t row = tlx_find_weight_character_(search->file, decode_utf8(&at, end));
        if (row != NONE && table_cell(characters, row, WEIGHT_CHARACTER_IS_CAPITAL)) {
            count++;
        }
    }
    return count;
}

static uint64_t count_lexical_capitals(const tlx_search *search, const Path *path) {
    uint64_t count = 0;
    for (uint32_t index = 0; index < path->length; index++) {
        count += weight_kind_cell(search->file, path_entry(search, path, index), WEIGHT_KIND_CAPITALS);
    }
    return count;
}

/* Adds to *price what a match in another letter case costs. Returns false if the file gives it no price. */
static bool find_case_price(const tlx_file *file, Cost *price) {
    static const char KEY[] = "other";
    for (uint32_t table = 0; table < file->weights.tables.rows; table++) {
        if (table_cell(&file->weights.tables, table, WEIGHT_TABLE_GOES_BY) == BY_CASE) {
            const Records records = tlx_find_records_(file, table, (Text){KEY, sizeof KEY - 1});
            return tlx_add_matching_(file, records, 0, (Tags){NULL, 0}, price);
        }
    }
    return false;
}

/* Sets back the paths that have fewer capitals than the word. */
static void prefer_own_case(const tlx_search *search, Weighed *paths, uint32_t count) {
    const uint32_t typed_capitals = count_typed_capitals(search);
    if (typed_capitals == 0) {
        return;
    }
    Cost price = 0;
    const bool has_price = find_case_price(search->file, &price);
    for (uint32_t n = 0; n < count; n++) {
        if (count_lexical_capitals(search, &paths[n].path) >= typed_capitals) {
            continue;
        }
        if (has_price) {
            paths[n].case_price = price;
        } else {
            paths[n].tier |= TIER_OTHER_CASE;
        }
    }
}

static inline bool comes_before(const Weighed *one, const Weighed *other) {
    if (one->tier != other->tier) {
        return one->tier < other->tier;
    }
    if (one->cost + one->case_price != other->cost + other->case_price) {
        return one->cost + one->case_price < other->cost + other->case_price;
    }
    return one->number < other->number;
}

static int compare_weighed(const void *one, const void *other) {
    if (comes_before(one, other)) {
        return -1;
    }
    return comes_before(other, one) ? 1 : 0;
}

static void sort_weighed(Weighed *paths, uint32_t count) {
    if (count > FEW_TO_SORT) {
        qsort(paths, count, sizeof(Weighed), compare_weighed);
        return;
    }
    for (uint32_t sorted = 1; sorted < count; sorted++) {
        const Weighed next = paths[sorted];
        uint32_t place = sorted;
        while (place > 0 && comes_before(&next, &paths[place - 1])) {
            paths[place] = paths[place - 1];
            place--;
        }
        paths[place] = next;
    }
}

void tlx_rank_paths_(tlx_search *search) {
    const uint32_t count = search->paths.count;
    if (!reserve(search, &search->weighed, sizeof(Weighed), count)) {
        return;
    }
    Path *paths = search->paths.items;
    Weighed *weighed = search->weighed.items;
    for (uint32_t n = 0; n < count; n++) {
        const uint32_t tier = paths[n].derivational_count > 0 ? TIER_DERIVED : 0;
        weighed[n] = (Weighed){.path = paths[n], .tier = tier, .number = n};
    }
    tlx_weigh_(search, weighed, count);
    prefer_own_case(search, weighed, count);
    sort_weighed(weighed, count);
    for (uint32_t n = 0; n < count; n++) {
        paths[n] = weighed[n].path;
    }
}

double tlx_weight(tlx_search *search, size_t index) {
    if (index >= search->analysis_count || !has_weights(search->file)) {
        return NAN;
    }
    const Path *path = tlx_path_of_analysis_(search, (uint32_t)index);
    if (search->paths.count > 1) {
        /* Ranking has weighed the paths, and has left them in the same order. */
        const Weighed *ranked = search->weighed.items;
        return (double)ranked[path - (const Path *)search->paths.items].cost / COST_OF_ONE;
    }
    Weighed weighed = {.path = *path};
    tlx_weigh_(search, &weighed, 1);
    return has_failed(search) ? NAN : (double)weighed.cost / COST_OF_ONE;
}
