/* Sorts paths into the order in which the engine gives its analyses: those with the fewest derivational
 * entries first, and then by where their entries are written in the description.
 *
 * Each comparison gives a negative number, zero or a positive number, as strcmp does.
 */
#include "internal.h"

/* For two numbers that differ. */
static inline int order_of(uint32_t one, uint32_t other) {
    return one < other ? -1 : 1;
}

static inline uint32_t lemma_length(const Entry *entry) {
    return entry->lemma.kept + entry->lemma.end.length;
}

/* A byte of an entry's lemma, with ASCII capitals folded. Unlike tolower, it ignores the locale. */
static inline uint32_t folded_lemma_byte(const tlx_search *search, const Entry *entry, uint32_t index) {
    const Edit *lemma = &entry->lemma;
    const char byte =
        index < lemma->kept ? entry_symbols(search, entry)[index] : lemma->end.bytes[index - lemma->kept];
    if (byte >= 'A' && byte <= 'Z') {
        return (uint32_t)(byte - 'A' + 'a');
    }
    return (uint8_t)byte;
}

static inline int compare_lemmas(const tlx_search *search, const Entry *one, const Entry *other) {
    const uint32_t one_length = lemma_length(one);
    const uint32_t other_length = lemma_length(other);
    for (uint32_t index = 0; index < one_length && index < other_length; index++) {
        const uint32_t one_byte = folded_lemma_byte(search, one, index);
        const uint32_t other_byte = folded_lemma_byte(search, other, index);
        if (one_byte != other_byte) {
            return order_of(one_byte, other_byte);
        }
    }
    return one_length == other_length ? 0 : order_of(one_length, other_length);
}

static inline int compare_kinds(const Table *kinds, const Entry *one, const Entry *other, int column) {
    const uint32_t one_cell = table_cell(kinds, one->kind, column);
    const uint32_t other_cell = table_cell(kinds, other->kind, column);
    return one_cell == other_cell ? 0 : order_of(one_cell, other_cell);
}

/* The file has no number for an entry, which would keep stems from sharing a kind. The writer sees to it
 * that run, lemma and place give the written order. */
static int compare_entries(const tlx_search *search, const Entry *one, const Entry *other) {
    const Table *kinds = &search->file->kinds;
    int order = compare_kinds(kinds, one, other, KIND_RUN);
    if (order == 0) {
        order = compare_lemmas(search, one, other);
    }
    if (order == 0) {
        order = compare_kinds(kinds, one, other, KIND_PLACE);
    }
    return order;
}

static int compare_paths(const tlx_search *search, const Path *one, const Path *other) {
    if (one->derivational_count != other->derivational_count) {
        return order_of(one->derivational_count, other->derivational_count);
    }
    for (uint32_t index = 0; index < one->length && index < other->length; index++) {
        const Entry *one_entry = path_entry(search, one, index);
        const Entry *other_entry = path_entry(search, other, index);
        if (one_entry == other_entry) {
            continue;
        }
        const int order = compare_entries(search, one_entry, other_entry);
        if (order != 0) {
            return order;
        }
    }
    return one->length == other->length ? 0 : order_of(one->length, other->length);
}

/* Sorts, and drops what two alignments of the same entries have found twice. Returns how many are left.
 * `spare` has room for `count` paths. qsort would not do: it cannot pass the search to the comparison. */
static uint32_t merge_sort(const tlx_search *search, Path *paths, Path *spare, uint32_t count) {
    if (count < 2) {
        return count;
    }
    const uint32_t half = count / 2;
    const uint32_t left_end = merge_sort(search, paths, spare, half);
    const uint32_t right_end = half + merge_sort(search, paths + half, spare, count - half);

    uint32_t left = 0;
    uint32_t right = half;
    uint32_t merged = 0;
    while (left < left_end && right < right_end) {
        const int order = compare_paths(search, &paths[left], &paths[right]);
        if (order < 0) {
            spare[merged++] = paths[left++];
        } else if (order > 0) {
            spare[merged++] = paths[right++];
        } else {
            /* Of two equal paths, the one that was found first stays. */
            spare[merged++] = paths[left++];
            right++;
        }
    }
    while (left < left_end) {
        spare[merged++] = paths[left++];
    }
    while (right < right_end) {
        spare[merged++] = paths[right++];
    }
    memcpy(paths, spare, merged * sizeof(Path));
    return merged;
}

static uint32_t count_derivational_entries(const tlx_search *search, const Path *path) {
    uint32_t count = 0;
    for (uint32_t index = 0; index < path->length; index++) {
        if (path_entry(search, path, index)->derivational) {
            count++;
        }
    }
    return count;
}

void tlx_sort_paths_(tlx_search *search) {
    Path *paths = search->paths.items;
    const uint32_t count = search->paths.count;
    for (uint32_t n = 0; n < count; n++) {
        paths[n].derivational_count = count_derivational_entries(search, &paths[n]);
    }
    if (reserve(search, &search->spare_paths, sizeof(Path), count)) {
        search->paths.count = merge_sort(search, paths, search->spare_paths.items, count);
    }
}
