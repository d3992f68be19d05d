/* Paths of entries to analyses: their texts, and the removal of duplicates. */
#include "internal.h"

enum { LEXICAL, GLOSS, ROOT, POS, PARTS };

#define FEW_ANALYSES 8

static inline char *put(char *to, text more) { return copy(to, more.bytes, more.length); }

static inline char *put_edited(char *to, const char *symbols, const edit *how) {
    return put(copy(to, symbols, how->kept), how->end);
}

static uint32_t length_before(const char *bytes, uint32_t length, text mark) {
    for (uint32_t at = 0; (uint64_t)at + mark.length <= length; at++)
        if (bytes[at] == mark.bytes[0] && !memcmp(bytes + at, mark.bytes, mark.length)) return at;
    return length;
}

/* Writes the four texts of an analysis in a row, and notes where each starts. Tells whether it is derived. */
static int write_analysis(tlx_search *search, const path *found, uint32_t *starts) {
    const text join = search->file->join, mark = search->file->tag_mark;
    const uint32_t *first = ITEMS(search->steps, uint32_t) + found->first, *last = first + found->length, *step;
    const entry *entries = search->entries.items, *root = NULL, *head = NULL, *own;
    const char *symbols = search->symbols.items;
    char *texts, *to, *gloss;
    uint64_t size = PARTS;
    int derived = 0, rooted = 0;
    for (step = first; step < last; step++) {
        own = &entries[*step];
        size += 2 * ((uint64_t)own->symbols_length * 2 + own->form.end.length + own->lemma.end.length + own->before.length +
                     own->after.length + own->pos.length + join.length);
    }
    if (!RESERVE(search, search->texts, char, (size_t)(size < MAX_POOL_BYTES ? size : MAX_POOL_BYTES))) return 0;
    texts = search->texts.items, to = texts + (starts[LEXICAL] = search->texts.used);
    for (step = first; step < last; step++) to = put_edited(to, symbols + entries[*step].symbols, &entries[*step].form);
    *to++ = 0, gloss = to;
    for (step = first; step < last; step++) {
        own = &entries[*step];
        derived |= (int)own->derivational;
        if (!(own->before.length | own->after.length | own->lemma.kept | own->lemma.end.length)) continue;
        if (to > gloss) to = put(to, join);
        to = put(put_edited(put(to, own->before), symbols + own->symbols, &own->lemma), own->after);
        if (own->pos.length && !(head && mark.length)) {
            head = own;
            if (!(own->derivational && rooted)) root = own, rooted = !own->derivational;
        }
    }
    *to++ = 0, starts[GLOSS] = (uint32_t)(gloss - texts), starts[ROOT] = (uint32_t)(to - texts);
    if (mark.length) to = copy(to, gloss, length_before(gloss, (uint32_t)(to - gloss) - 1, mark));
    else if (root) to = put_edited(to, symbols + root->symbols, &root->lemma);
    *to++ = 0, starts[POS] = (uint32_t)(to - texts);
    if (head) to = put(to, head->pos);
    *to++ = 0, search->texts.used = (uint32_t)(to - texts);
    return derived;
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
    search->texts.used = search->buckets.used = 0;
    if (paths > FEW_ANALYSES) {
        if (!RESERVE(search, search->buckets, uint32_t, 2 * paths)) return 0;
        memset(search->buckets.items, 0xFF, (search->buckets.used = 2 * paths) * sizeof(uint32_t));
    }
    analyses = search->analyses.items;
    for (const path *each = search->paths.items; paths--; each++) {
        int derived = write_analysis(search, each, ITEMS(search->offsets, uint32_t) + count * PARTS);
        if (search->status) return 0;
        if (is_repeated(search, count)) continue;
        analyses[count].derived = derived;
        analyses[count++].unchecked = (traits & (derived ? DERIVED_UNCHECKED : DICTIONARY_UNCHECKED)) != 0;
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
