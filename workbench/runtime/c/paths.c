/* What a search has found: entries, paths of them, and the order of those. */
#include "internal.h"

static inline text string(tlx_search *search, uint32_t kind, int column) {
    text found = string_of(search->file, cell(&search->file->tables[KINDS], kind, column));
    if (!found.bytes) fail(search, TLX_DAMAGED);
    return found;
}

static inline edit edit_of(tlx_search *search, uint32_t kind, uint32_t length, int cut_column, int end_column) {
    uint32_t cut = cell(&search->file->tables[KINDS], kind, cut_column);
    return (edit){string(search, kind, end_column), cut && cut <= length ? length + 1 - cut : 0};
}

char *tlx_new_entry_(tlx_search *search, uint32_t kind, uint32_t length, uint32_t *number) {
    entry *own;
    if (!RESERVE(search, search->entries, entry, 1) || !RESERVE(search, search->symbols, char, length)) return NULL;
    own = &ITEMS(search->entries, entry)[*number = search->entries.used++];
    own->kind = kind, own->symbols = search->symbols.used, own->symbols_length = length;
    own->derivational = cell(&search->file->tables[KINDS], kind, K_DERIVATIONAL) != 0;
    own->form = edit_of(search, kind, length, K_FORM_CUT, K_FORM_END);
    own->lemma = edit_of(search, kind, length, K_LEMMA_CUT, K_LEMMA_END);
    own->pos = string(search, kind, K_POS);
    own->before = string(search, kind, K_BEFORE);
    own->after = string(search, kind, K_AFTER);
    search->symbols.used += length;
    return ITEMS(search->symbols, char) + own->symbols;
}

uint32_t *tlx_new_path_(tlx_search *search, uint32_t length) {
    if (search->paths.used >= MAX_RESULTS) fail(search, TLX_TOO_MANY);
    if (!spend(search, length) || !RESERVE(search, search->steps, uint32_t, length) || !RESERVE(search, search->paths, path, 1))
        return NULL;
    ITEMS(search->paths, path)[search->paths.used++] = (path){search->steps.used, length, 0};
    return ITEMS(search->steps, uint32_t) + (search->steps.used += length) - length;
}

#define COMPARE(one, other)                                                                                   \
    if ((one) != (other)) return (one) < (other) ? -1 : 1

static inline int folded(const tlx_search *search, const entry *own, uint32_t at) {
    char byte = at < own->lemma.kept ? ITEMS(search->symbols, char)[own->symbols + at] : own->lemma.end.bytes[at - own->lemma.kept];
    return byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : (uint8_t)byte;
}

static int compare_entries(const tlx_search *search, const entry *one, const entry *other) {
    const table *kinds = &search->file->tables[KINDS];
    const uint32_t a = one->lemma.kept + one->lemma.end.length, b = other->lemma.kept + other->lemma.end.length;
    COMPARE(cell(kinds, one->kind, K_RUN), cell(kinds, other->kind, K_RUN));
    for (uint32_t n = 0; n < a && n < b; n++) COMPARE(folded(search, one, n), folded(search, other, n));
    COMPARE(a, b);
    COMPARE(cell(kinds, one->kind, K_PLACE), cell(kinds, other->kind, K_PLACE));
    return 0;
}

static int compare_paths(const tlx_search *search, const path *one, const path *other) {
    const uint32_t *steps = search->steps.items;
    const entry *entries = search->entries.items;
    COMPARE(one->affixes, other->affixes);
    for (uint32_t n = 0; n < one->length && n < other->length; n++) {
        uint32_t a = steps[one->first + n], b = steps[other->first + n];
        int order = a == b ? 0 : compare_entries(search, &entries[a], &entries[b]);
        if (order) return order;
    }
    COMPARE(one->length, other->length);
    return 0;
}

/* Sorts, and drops what two alignments of the same entries have found twice. Returns how many are left. */
static uint32_t merge_sort(const tlx_search *search, path *paths, path *spare, uint32_t count) {
    uint32_t half = count / 2, left, right, a = 0, b = 0, done = 0;
    if (count < 2) return count;
    left = merge_sort(search, paths, spare, half);
    right = merge_sort(search, paths + half, spare, count - half);
    while (a < left || b < right) {
        int order = a == left ? 1 : b == right ? -1 : compare_paths(search, &paths[a], &paths[half + b]);
        spare[done++] = order <= 0 ? paths[a++] : paths[half + b];
        b += order >= 0;
    }
    memcpy(paths, spare, done * sizeof(path));
    return done;
}

void tlx_sort_paths_(tlx_search *search) {
    path *paths = search->paths.items;
    for (path *each = paths; each < paths + search->paths.used; each++)
        for (uint32_t n = 0; n < each->length; n++)
            each->affixes += ITEMS(search->entries, entry)[ITEMS(search->steps, uint32_t)[each->first + n]].derivational;
    if (RESERVE(search, search->spare_paths, path, search->paths.used))
        search->paths.used = merge_sort(search, paths, search->spare_paths.items, search->paths.used);
}
