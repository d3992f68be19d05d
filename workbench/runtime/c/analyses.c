/* Paths of entries to analyses: their texts, their order, and the removal of duplicates. */
#include "internal.h"

enum { LEXICAL, GLOSS, ROOT, POS, PARTS };

#define FEW_ANALYSES 8

static inline text string(tlx_search *search, uint32_t kind, int column) {
    uint32_t number = cell(&search->file->tables[KINDS], kind, column);
    text found = {"", 0};
    if (number && !(found = string_of(search->file, number)).bytes) fail(search, TLX_DAMAGED);
    return found;
}

/* There is room for it, and the source has a block to spare. */
static inline void copy(tlx_search *search, const char *from, uint32_t length) {
    char *to = ITEMS(search->texts, char) + search->texts.used, block[BLOCK];
    search->texts.used += length;
    if (length > BLOCK) memcpy(to, from, length);
    else memcpy(block, from, BLOCK), memcpy(to, block, BLOCK);
}

/* Adds one of the file's strings to the texts. */
static inline void put(tlx_search *search, text more) {
    if (more.length && RESERVE(search, search->texts, char, more.length)) copy(search, more.bytes, more.length);
}

/* Repeats a stretch of the texts at their end. */
static inline void repeat(tlx_search *search, uint32_t start, uint32_t length) {
    if (length && RESERVE(search, search->texts, char, length)) copy(search, ITEMS(search->texts, char) + start, length);
}

static inline void put_edited(tlx_search *search, const edge *entry, int cut_column, int end_column) {
    uint32_t cut = cell(&search->file->tables[KINDS], entry->kind, cut_column);
    if (cut && cut <= entry->symbols_length) repeat(search, entry->symbols, entry->symbols_length + 1 - cut);
    put(search, string(search, entry->kind, end_column));
}

/* Writes out an entry's lexical symbols and its lemma. */
void tlx_spell_(tlx_search *search, edge *entry) {
    const visit *visits = search->visits.items, *each;
    const text *lexical = search->file->lexical;
    uint64_t length = 0, count = 0;
    char *end;
    for (each = &visits[entry->visit]; each->before != NONE; each = &visits[each->before], count++)
        length += lexical[each->label].length;
    search->work += (uint32_t)count;
    if (!RESERVE(search, search->texts, char, (size_t)(length < MAX_POOL_BYTES ? length : MAX_POOL_BYTES))) return;
    entry->symbols = search->texts.used, entry->symbols_length = (uint32_t)length;
    end = ITEMS(search->texts, char) + (search->texts.used += (uint32_t)length);
    for (each = &visits[entry->visit]; each->before != NONE; each = &visits[each->before]) {
        text symbol = lexical[each->label];
        while (symbol.length) *--end = symbol.bytes[--symbol.length];
    }
    entry->lemma = search->texts.used;
    put_edited(search, entry, K_LEMMA_CUT, K_LEMMA_END);
    entry->lemma_length = search->texts.used - entry->lemma;
}

/* Order */

#define COMPARE(one, other)                                                                                   \
    if ((one) != (other)) return (one) < (other) ? -1 : 1

static inline int folded(char byte) { return byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : (uint8_t)byte; }

static int compare_entries(const tlx_search *search, const edge *one, const edge *other) {
    const table *kinds = &search->file->tables[KINDS];
    const char *texts = search->texts.items;
    COMPARE(cell(kinds, one->kind, K_RUN), cell(kinds, other->kind, K_RUN));
    for (uint32_t n = 0; n < one->lemma_length && n < other->lemma_length; n++)
        COMPARE(folded(texts[one->lemma + n]), folded(texts[other->lemma + n]));
    COMPARE(one->lemma_length, other->lemma_length);
    COMPARE(cell(kinds, one->kind, K_PLACE), cell(kinds, other->kind, K_PLACE));
    return 0;
}

static int compare_paths(const tlx_search *search, const path *one, const path *other) {
    const uint32_t *steps = search->steps.items;
    const edge *edges = search->edges.items;
    COMPARE(one->affixes, other->affixes);
    for (uint32_t n = 0; n < one->length && n < other->length; n++) {
        uint32_t a = steps[one->first + n], b = steps[other->first + n];
        int order = a == b ? 0 : compare_entries(search, &edges[a], &edges[b]);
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
    if (RESERVE(search, search->spare_paths, path, search->paths.used))
        search->paths.used = merge_sort(search, search->paths.items, search->spare_paths.items, search->paths.used);
}

/* Texts */

static inline uint32_t finish(tlx_search *search) {
    append(search, &search->texts, "", 1);
    return search->texts.used;
}

static uint32_t length_before(const char *bytes, uint32_t length, text mark) {
    for (uint32_t at = 0; (uint64_t)at + mark.length <= length; at++)
        if (bytes[at] == mark.bytes[0] && !memcmp(bytes + at, mark.bytes, mark.length)) return at;
    return length;
}

/* Writes the four texts of an analysis in a row, and notes where each starts. */
static void write_analysis(tlx_search *search, const path *found, uint32_t *starts) {
    const tlx_file *file = search->file;
    const table *kinds = &file->tables[KINDS];
    const uint32_t *steps = ITEMS(search->steps, uint32_t) + found->first;
    const edge *edges = search->edges.items, *root = NULL, *head = NULL;
    int rooted = 0;
    starts[LEXICAL] = search->texts.used;
    for (uint32_t n = 0; n < found->length; n++) put_edited(search, &edges[steps[n]], K_FORM_CUT, K_FORM_END);
    starts[GLOSS] = finish(search);
    for (uint32_t n = 0; n < found->length; n++) {
        const edge *entry = &edges[steps[n]];
        text before = string(search, entry->kind, K_BEFORE), after = string(search, entry->kind, K_AFTER);
        if (!before.length && !after.length && !entry->lemma_length) continue;
        if (search->texts.used > starts[GLOSS]) put(search, file->join);
        put(search, before);
        repeat(search, entry->lemma, entry->lemma_length);
        put(search, after);
        if (cell(kinds, entry->kind, K_POS) && !(head && file->tag_mark.length)) {
            int affix = cell(kinds, entry->kind, K_DERIVATIONAL) != 0;
            head = entry;
            if (!(affix && rooted)) root = entry, rooted = !affix;
        }
    }
    starts[ROOT] = finish(search);
    if (search->status) return;
    if (file->tag_mark.length) {
        const char *gloss = ITEMS(search->texts, char) + starts[GLOSS];
        repeat(search, starts[GLOSS], length_before(gloss, starts[ROOT] - starts[GLOSS] - 1, file->tag_mark));
    } else if (root) {
        repeat(search, root->lemma, root->lemma_length);
    }
    starts[POS] = finish(search);
    if (head) put(search, string(search, head->kind, K_POS));
    finish(search);
}

static int same_texts(const tlx_search *search, const uint32_t *one, const uint32_t *other) {
    const char *texts = search->texts.items;
    return one[ROOT] - one[LEXICAL] == other[ROOT] - other[LEXICAL] &&
           !memcmp(texts + one[LEXICAL], texts + other[LEXICAL], one[ROOT] - one[LEXICAL]);
}

/* Whether an earlier analysis has this one's lexical form and gloss. Many are told apart by hashing. */
static int is_repeated(tlx_search *search, uint32_t number) {
    const uint32_t *all = search->offsets.items, *own = all + number * PARTS;
    uint32_t *buckets = search->buckets.items, size = search->buckets.used, hash = 2166136261u;
    if (!size) {
        for (; all < own; all += PARTS)
            if (same_texts(search, all, own)) return 1;
        return 0;
    }
    for (uint32_t at = own[LEXICAL]; at < own[ROOT]; at++) hash = (hash ^ ITEMS(search->texts, uint8_t)[at]) * 16777619u;
    for (hash %= size; buckets[hash] != NONE; hash = (hash + 1) % size)
        if (same_texts(search, all + buckets[hash] * PARTS, own)) return 1;
    buckets[hash] = number;
    return 0;
}

static uint32_t write_analyses(tlx_search *search) {
    uint32_t paths = search->paths.used, traits = search->file->settings[S_TRAITS], count = 0;
    tlx_analysis *analyses;
    if (!RESERVE(search, search->offsets, uint32_t, paths * PARTS) || !RESERVE(search, search->analyses, tlx_analysis, paths))
        return 0;
    search->buckets.used = 0;
    if (paths > FEW_ANALYSES) {
        if (!RESERVE(search, search->buckets, uint32_t, 2 * paths)) return 0;
        memset(search->buckets.items, 0xFF, (search->buckets.used = 2 * paths) * sizeof(uint32_t));
    }
    analyses = search->analyses.items;
    for (const path *each = search->paths.items; paths--; each++) {
        write_analysis(search, each, ITEMS(search->offsets, uint32_t) + count * PARTS);
        if (search->status) return 0;
        if (is_repeated(search, count)) continue;
        analyses[count].derived = each->affixes > 0;
        analyses[count++].unchecked = (traits & (each->affixes ? DERIVED_UNCHECKED : DICTIONARY_UNCHECKED)) != 0;
    }
    /* Only now do the texts stay where they are. */
    for (uint32_t n = 0; n < count; n++) {
        const uint32_t *starts = ITEMS(search->offsets, uint32_t) + n * PARTS;
        const char *texts = search->texts.items;
        analyses[n].lexical = texts + starts[LEXICAL], analyses[n].gloss = texts + starts[GLOSS];
        analyses[n].root = texts + starts[ROOT], analyses[n].pos = texts + starts[POS];
    }
    return count;
}

tlx_status tlx_lookup(const tlx_file *file, tlx_search *search, const char *word, size_t length,
                      tlx_derive derive, const tlx_analysis **analyses, size_t *count) {
    tlx_status status = tlx_paths_(file, search, word, length, derive == TLX_ALWAYS ? WIDE : JOINED);
    *analyses = NULL, *count = 0;
    if (!status && !search->paths.used && derive == TLX_FALLBACK && file->settings[S_TRAITS] & DERIVES)
        status = tlx_paths_(file, search, word, length, WIDE);
    if (status || !search->paths.used) return status;
    *count = write_analyses(search);
    *analyses = search->analyses.items;
    return search->status;
}
