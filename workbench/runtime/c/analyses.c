/* The look-up that tlx.h offers. It turns paths of entries into analyses: writes their texts, and drops
 * those that read the same as an earlier one.
 */
#include "weights.h"

enum {
    TEXTS_PER_ANALYSIS = 4,
    /* Up to this many paths, comparing each analysis with all before it is quicker than hashing. */
    FEW_PATHS = 8
};

/* The constants of the FNV-1a hash. */
#define FNV_OFFSET_BASIS 2166136261u
#define FNV_PRIME 16777619u

/* Where the texts of an analysis start in the search's `texts`. They lie end to end in this order, each with
 * its zero byte. The extension's batch path relies on that to know their lengths. */
typedef struct {
    uint32_t lexical;
    uint32_t gloss;
    uint32_t root;
    uint32_t pos;
    uint32_t path; /* not a text: the index of the path that they were written from */
} TextOffsets;

/* What the entries of a path say of the whole word. It is gathered while the gloss is written. */
typedef struct {
    Text pos;
    const Entry *root;       /* where glosses have no tag mark: the entry whose lemma is the root, or NULL */
    const char *lemma_start; /* where they have one: the first lemma in the written gloss, or NULL */
} Summary;

/* Each function that writes text returns the end of what it wrote. The caller has made room. */

static inline char *write_text(char *to, Text text) {
    return copy_padded(to, text.bytes, text.length);
}

static inline char *write_edit(char *to, const char *symbols, const Edit *edit) {
    to = copy_padded(to, symbols, edit->kept);
    return write_text(to, edit->end);
}

static inline char *end_text(char *to) {
    *to = '\0';
    return to + 1;
}

/* The entries of a path, with the pools that they lie in. Writing text could change any pointer in the search
 * for all that the compiler knows, so without this copy it would fetch them anew after each write. */
typedef struct {
    const uint32_t *numbers;
    uint32_t length;
    const Entry *entries;
    const char *symbols;
} PathView;

static inline PathView view_path(const tlx_search *search, const Path *path) {
    return (PathView){
        .numbers = (const uint32_t *)search->path_entries.items + path->start,
        .length = path->length,
        .entries = search->entries.items,
        .symbols = search->symbols.items,
    };
}

static inline const Entry *view_entry(const PathView *path, uint32_t index) {
    return &path->entries[path->numbers[index]];
}

/* Enough bytes for the texts of a path; or MAX_POOL_BYTES, for which no pool will make room. */
static inline size_t room_for_texts(const PathView *path, Text join) {
    uint64_t once = 0;
    for (uint32_t index = 0; index < path->length; index++) {
        const Entry *entry = view_entry(path, index);
        /* The form and the lemma may each keep all the symbols. */
        once += 2 * (uint64_t)entry->symbols_length + entry->form.end.length + entry->lemma.end.length +
                entry->before.length + entry->after.length + entry->pos.length + join.length;
    }
    /* The root and the part of speech may each repeat part of the gloss, and each text has a zero byte. */
    const uint64_t room = 3 * once + TEXTS_PER_ANALYSIS;
    return room < MAX_POOL_BYTES ? (size_t)room : MAX_POOL_BYTES;
}

static inline char *write_lexical_form(char *to, const PathView *path) {
    for (uint32_t index = 0; index < path->length; index++) {
        const Entry *entry = view_entry(path, index);
        to = write_edit(to, path->symbols + entry->symbols_start, &entry->form);
    }
    return to;
}

static inline bool has_gloss(const Entry *entry) {
    return entry->before.length > 0 || entry->after.length > 0 || has_lemma(entry);
}

/* A text up to the first `mark`, which is not empty; or all of it. */
static Text text_before(Text text, Text mark) {
    for (uint32_t at = 0; (uint64_t)at + mark.length <= text.length; at++) {
        if (text.bytes[at] == mark.bytes[0] && memcmp(text.bytes + at, mark.bytes, mark.length) == 0) {
            return (Text){text.bytes, at};
        }
    }
    return text;
}

/* The first tag of an entry's gloss, empty if it has none. The file stores it as the entry's part of speech,
 * unless the entry has tags before a lemma of its own. */
static Text first_tag(const Entry *entry, Text tag_mark) {
    const Text before = entry->before;
    if (!has_lemma(entry) || before.length <= tag_mark.length) {
        return entry->pos;
    }
    /* Such tags are in brackets, as in <pl>mtu<n>, so the byte before the lemma is the closing bracket. */
    const char *end = before.bytes + before.length;
    const Text closer = text_between(end - 1, end);
    const Text tags = text_between(before.bytes + tag_mark.length, end);
    return text_before(text_before(tags, tag_mark), closer);
}

/* In glosses such as <pl>mtu<n> or Neg+happy+A, the root starts at the first lemma, and the first tag after
 * that is the part of speech. In a word with no lemma, the first tag of all is.
 *
 * `lemma_start` is where this entry's lemma is being written, if it has one. */
static inline void note_marked_entry(Summary *summary, const Entry *entry, const char *lemma_start,
                                     Text tag_mark) {
    if (!summary->lemma_start && has_lemma(entry)) {
        summary->lemma_start = lemma_start;
        summary->pos = entry->pos;
    } else if (summary->pos.length == 0) {
        summary->pos = first_tag(entry, tag_mark);
    }
}

/* In glosses such as A(funky) N(ness), the last head has the part of speech. The root is that of the last
 * dictionary entry with a head, or of the last derivational one if there is none. */
static inline void note_head(Summary *summary, const Entry *entry) {
    summary->pos = entry->pos;
    if (!entry->derivational || !summary->root || summary->root->derivational) {
        summary->root = entry;
    }
}

/* Joins the glosses of the entries that have one, and sums them up. */
static inline char *write_gloss(char *start, const PathView *path, const Settings *settings,
                                Summary *summary) {
    char *to = start;
    for (uint32_t index = 0; index < path->length; index++) {
        const Entry *entry = view_entry(path, index);
        if (!has_gloss(entry)) {
            continue;
        }
        if (to > start) {
            to = write_text(to, settings->join);
        }
        to = write_text(to, entry->before);
        if (settings->tag_mark.length > 0) {
            note_marked_entry(summary, entry, to, settings->tag_mark);
        } else if (entry->pos.length > 0) {
            note_head(summary, entry);
        }
        to = write_edit(to, path->symbols + entry->symbols_start, &entry->lemma);
        to = write_text(to, entry->after);
    }
    return to;
}

static inline char *write_root(char *to, const PathView *path, const Summary *summary, const char *gloss_end,
                               Text tag_mark) {
    if (summary->lemma_start) {
        /* A lemma may be spread over several entries. It goes on as far as the next tag. */
        return write_text(to, text_before(text_between(summary->lemma_start, gloss_end), tag_mark));
    }
    if (summary->root) {
        return write_edit(to, path->symbols + summary->root->symbols_start, &summary->root->lemma);
    }
    return to;
}

void tlx_append_root_(tlx_search *search, const Path *path, Pool *pool) {
    const Settings *settings = &search->file->settings;
    const PathView view = view_path(search, path);
    Summary summary = {.root = NULL};
    if (settings->tag_mark.length == 0) {
        for (uint32_t index = 0; index < view.length; index++) {
            if (view_entry(&view, index)->pos.length > 0) {
                note_head(&summary, view_entry(&view, index));
            }
        }
        if (summary.root) {
            append_lemma(search, pool, summary.root);
        }
    } else if (reserve(search, pool, sizeof(char), room_for_texts(&view, settings->join))) {
        /* Such a root is a part of the gloss, which is written first and then makes way for it. */
        char *gloss = (char *)pool->items + pool->count;
        char *root = write_gloss(gloss, &view, settings, &summary);
        const Text text = text_between(root, write_root(root, &view, &summary, root, settings->tag_mark));
        memmove(gloss, text.bytes, text.length);
        pool->count += text.length;
    }
}

static inline char *write_pos(char *to, const Summary *summary) {
    if (summary->pos.length == 0) {
        return to;
    }
    return write_text(to, summary->pos);
}

/* Adds the four texts of a path to the search's `texts`. Returns false on failure. */
static bool write_texts(tlx_search *search, const PathView *path, TextOffsets *offsets) {
    const Settings *settings = &search->file->settings;
    if (!reserve(search, &search->texts, sizeof(char), room_for_texts(path, settings->join))) {
        return false;
    }
    char *texts = search->texts.items;
    Summary summary = {.root = NULL};

    char *lexical = texts + search->texts.count;
    char *gloss = end_text(write_lexical_form(lexical, path));
    char *gloss_end = write_gloss(gloss, path, settings, &summary);
    char *root = end_text(gloss_end);
    char *pos = end_text(write_root(root, path, &summary, gloss_end, settings->tag_mark));
    char *end = end_text(write_pos(pos, &summary));

    search->texts.count = (uint32_t)(end - texts);
    *offsets = (TextOffsets){
        .lexical = (uint32_t)(lexical - texts),
        .gloss = (uint32_t)(gloss - texts),
        .root = (uint32_t)(root - texts),
        .pos = (uint32_t)(pos - texts),
    };
    return true;
}

static inline bool is_derived(const PathView *path) {
    for (uint32_t index = 0; index < path->length; index++) {
        if (view_entry(path, index)->derivational) {
            return true;
        }
    }
    return false;
}

/* What tells an analysis from others: its lexical form and its gloss, taken as one text. */
static inline Text identity_of(const tlx_search *search, uint32_t number) {
    const TextOffsets *offsets = (const TextOffsets *)search->text_offsets.items + number;
    const char *texts = search->texts.items;
    return (Text){texts + offsets->lexical, offsets->root - offsets->lexical};
}

static uint32_t hash_text(Text text) {
    uint32_t hash = FNV_OFFSET_BASIS;
    for (uint32_t at = 0; at < text.length; at++) {
        hash = (hash ^ (uint8_t)text.bytes[at]) * FNV_PRIME;
    }
    return hash;
}

static bool differs_from_earlier(const tlx_search *search, uint32_t number) {
    for (uint32_t earlier = 0; earlier < number; earlier++) {
        if (same_text(identity_of(search, earlier), identity_of(search, number))) {
            return false;
        }
    }
    return true;
}

/* Notes an analysis in the hash table, which is never over half full. Returns false if its like is there. */
static bool note_new_analysis(tlx_search *search, uint32_t number) {
    uint32_t *buckets = search->analysis_buckets.items;
    const uint32_t size = search->analysis_buckets.count;
    const Text identity = identity_of(search, number);
    uint32_t bucket = hash_text(identity) % size;
    while (buckets[bucket] != NONE) {
        if (same_text(identity_of(search, buckets[bucket]), identity)) {
            return false;
        }
        bucket = (bucket + 1) % size;
    }
    buckets[bucket] = number;
    return true;
}

/* This must wait until all the texts are written, since only then do they stay where they are. */
static void point_at_texts(tlx_search *search, uint32_t count) {
    tlx_analysis *analyses = search->analyses.items;
    const TextOffsets *offsets = search->text_offsets.items;
    const char *texts = search->texts.items;
    for (uint32_t n = 0; n < count; n++) {
        analyses[n].lexical = texts + offsets[n].lexical;
        analyses[n].gloss = texts + offsets[n].gloss;
        analyses[n].root = texts + offsets[n].root;
        analyses[n].pos = texts + offsets[n].pos;
    }
}

/* Fills the search's `analyses` from its paths, and returns how many there are; 0 on failure. */
static uint32_t write_analyses(tlx_search *search) {
    const uint32_t path_count = search->paths.count;
    if (!reserve(search, &search->text_offsets, sizeof(TextOffsets), path_count) ||
        !reserve(search, &search->analyses, sizeof(tlx_analysis), path_count)) {
        return 0;
    }
    const bool hashing = path_count > FEW_PATHS;
    if (hashing && !tlx_fill_with_none_(search, &search->analysis_buckets, 2 * path_count)) {
        return 0;
    }
    search->texts.count = 0;

    const Path *paths = search->paths.items;
    TextOffsets *offsets = search->text_offsets.items;
    tlx_analysis *analyses = search->analyses.items;
    uint32_t count = 0;
    for (uint32_t n = 0; n < path_count; n++) {
        const PathView path = view_path(search, &paths[n]);
        if (!write_texts(search, &path, &offsets[count])) {
            return 0;
        }
        const bool is_new = hashing ? note_new_analysis(search, count) : differs_from_earlier(search, count);
        if (is_new) {
            const bool derived = is_derived(&path);
            const uint32_t unchecked_trait = derived ? TRAIT_DERIVED_UNCHECKED : TRAIT_DICTIONARY_UNCHECKED;
            offsets[count].path = n;
            analyses[count].derived = derived;
            analyses[count].unchecked = (search->file->settings.traits & unchecked_trait) != 0;
            count++;
        }
    }
    point_at_texts(search, count);
    return count;
}

const Path *tlx_path_of_analysis_(const tlx_search *search, uint32_t number) {
    const TextOffsets *offsets = search->text_offsets.items;
    return (const Path *)search->paths.items + offsets[number].path;
}

tlx_status tlx_analyse_paths_(tlx_search *search) {
    if (search->paths.count > 1 && has_weights(search->file)) {
        tlx_rank_paths_(search);
    }
    if (search->paths.count > 0 && !has_failed(search)) {
        search->analysis_count = write_analyses(search);
    }
    return search->status;
}

tlx_status tlx_lookup(const tlx_file *file, tlx_search *search, const char *word, size_t length,
                      tlx_derive derive, const tlx_analysis **analyses, size_t *count) {
    *analyses = NULL;
    *count = 0;

    /* An analysis does not show where one ending stops and the next starts, so the joined ones will do. */
    const Mode mode = derive == TLX_ALWAYS ? MODE_DERIVATION : MODE_JOINED_ENDINGS;
    tlx_status status = tlx_find_paths_(file, search, word, length, mode);
    const bool is_unknown = status == TLX_OK && search->paths.count == 0;
    if (is_unknown && derive == TLX_FALLBACK && (file->settings.traits & TRAIT_DERIVES)) {
        status = tlx_find_paths_(file, search, word, length, MODE_DERIVATION);
    }
    if (status != TLX_OK || search->paths.count == 0) {
        return status;
    }
    status = tlx_analyse_paths_(search);
    *count = search->analysis_count;
    *analyses = search->analyses.items;
    return status;
}
