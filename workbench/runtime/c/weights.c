/* Adds up what a path costs: its entries' own weights, and the lines that it matches in each table. The sum
 * is the same as that of workbench/lexicon/weights.py.
 */
#include "weights.h"

enum {
    /* The string that is empty. As a part of speech, it is that of a line with none, or with a star. */
    EMPTY_STRING = 0,
    /* The analyses of a language have few distinct sets of labels, so their costs are remembered. */
    REMEMBERED_COSTS = 512,
    MAX_REMEMBERED_TAGS = 6,
    HASH_FACTOR = 31
};

static const Text CELL_SEPARATOR = {"\n", 1};
static const Text STAR = {"", 0};
static const Tags NO_TAGS = {NULL, 0};

/* The part of speech and the tags of a word, as rows of STRINGS. */
typedef struct {
    uint32_t pos;
    Tags tags;
} Labels;

/* What the tables with neither form nor lemma make of some labels. */
typedef struct {
    Cost cost;
    uint32_t pos; /* NONE in a slot that is empty */
    uint32_t tag_count;
    uint32_t tags[MAX_REMEMBERED_TAGS];
} RememberedCost;

/* What is sought in a table. Each text is in a pool of its own, or is STAR. */
typedef struct {
    Text form;
    Text lemma;
    Labels labels;
} Query;

static inline uint32_t columns_of(const tlx_file *file, uint32_t table) {
    return table_cell(&file->weights.tables, table, WEIGHT_TABLE_GOES_BY);
}

static inline uint32_t pos_of(const tlx_file *file, const Entry *entry) {
    return table_cell(&file->kinds, entry->kind, KIND_POS);
}

static inline void append_kind_tags(tlx_search *search, const Entry *entry) {
    const Table *table = &search->file->weights.tags;
    const uint32_t first = weight_kind_cell(search->file, entry, WEIGHT_KIND_FIRST_TAG);
    const uint32_t count = weight_kind_cell(search->file, entry, WEIGHT_KIND_TAG_COUNT);
    if ((uint64_t)first + count > table->rows || !reserve(search, &search->tags, sizeof(uint32_t), count)) {
        return;
    }
    uint32_t *tags = search->tags.items;
    for (uint32_t n = 0; n < count; n++) {
        tags[search->tags.count++] = table_cell(table, first + n, WEIGHT_TAG_STRING);
    }
}

/* In glosses such as V(teach) N(er) PL, the last head counts, with the tags after the one before it. */
static uint32_t gather_head_labels(tlx_search *search, const Path *path) {
    uint32_t pos = EMPTY_STRING;
    for (uint32_t index = 0; index < path->length; index++) {
        const Entry *entry = path_entry(search, path, index);
        if (entry->pos.length > 0) {
            if (pos != EMPTY_STRING) {
                search->tags.count = 0;
            }
            pos = pos_of(search->file, entry);
        }
        append_kind_tags(search, entry);
    }
    return pos;
}

/* In glosses such as <pl>mtu<n>, the part of speech is the tag that follows the first lemma, or the first of
 * all if there is no lemma. It is taken out of the tags. */
static uint32_t gather_marked_labels(tlx_search *search, const Path *path) {
    uint64_t pos_index = 0;
    bool after_lemma = false;
    for (uint32_t index = 0; index < path->length; index++) {
        const Entry *entry = path_entry(search, path, index);
        if (!after_lemma && has_lemma(entry)) {
            after_lemma = true;
            pos_index = search->tags.count;
            pos_index += weight_kind_cell(search->file, entry, WEIGHT_KIND_TAGS_BEFORE);
        } else if (has_lemma(entry) && entry->before.length == 0 && pos_index == search->tags.count) {
            /* The lemma is spread over several entries, and optional tags may follow the last. */
            pos_index += weight_kind_cell(search->file, entry, WEIGHT_KIND_TAGS_BEFORE);
        }
        append_kind_tags(search, entry);
    }
    if (pos_index >= search->tags.count) {
        return EMPTY_STRING;
    }
    uint32_t *tags = search->tags.items;
    const uint32_t pos = tags[pos_index];
    search->tags.count--;
    tags[pos_index] = tags[search->tags.count];
    return pos;
}

/* The tags last until the next call. */
static inline Labels labels_of(tlx_search *search, const Path *path) {
    search->tags.count = 0;
    const bool has_marks = search->file->settings.tag_mark.length > 0;
    const uint32_t pos = has_marks ? gather_marked_labels(search, path) : gather_head_labels(search, path);
    return (Labels){pos, {search->tags.items, search->tags.count}};
}

/* The analyses of a word mostly ask a table for one key, one after another, so the last answer is kept. */
static Records records_of(tlx_search *search, uint32_t table, Text key) {
    if (key.length == 0) {
        return tlx_find_records_(search->file, table, key);
    }
    if (search->last_table != table || !same_text(pool_text(&search->last_key), key)) {
        search->last_table = table;
        search->last_records = tlx_find_records_(search->file, table, key);
        search->last_key.count = 0;
        append_text(search, &search->last_key, key);
    }
    return search->last_records;
}

static Text key_of(tlx_search *search, uint32_t columns, const Query *query) {
    if (!(columns & BY_FORM)) {
        return (columns & BY_LEMMA) ? query->lemma : STAR;
    }
    if (!(columns & BY_LEMMA)) {
        return query->form;
    }
    search->key.count = 0;
    append_text(search, &search->key, query->form);
    append_text(search, &search->key, CELL_SEPARATOR);
    append_text(search, &search->key, query->lemma);
    return pool_text(&search->key);
}

/* Adds to *cost the lines of a table that match the query as it stands. Returns whether there are any. */
static bool add_lines(tlx_search *search, uint32_t table, const Query *query, Cost *cost) {
    const uint32_t columns = columns_of(search->file, table);
    const Records records = records_of(search, table, key_of(search, columns, query));
    const uint32_t selector = (columns & BY_POS) ? query->labels.pos : EMPTY_STRING;
    return tlx_add_matching_(search->file, records, selector, query->labels.tags, cost);
}

static void put_star(Query *query, uint32_t column) {
    if (column == BY_FORM) {
        query->form = STAR;
    } else if (column == BY_LEMMA) {
        query->lemma = STAR;
    } else {
        query->labels.pos = EMPTY_STRING;
    }
}

/* Tries the query with ever more stars from the left, where the table has lines with so many. */
static Cost cost_of_unlisted(tlx_search *search, uint32_t table, Query query) {
    const uint32_t columns = columns_of(search->file, table);
    const uint32_t star_counts = table_cell(&search->file->weights.tables, table, WEIGHT_TABLE_STAR_COUNTS);
    Cost cost = 0;
    uint32_t stars = 0;
    for (uint32_t column = BY_FORM; column <= BY_POS; column <<= 1) {
        if (!(columns & column)) {
            continue;
        }
        put_star(&query, column);
        stars++;
        if ((star_counts & 1u << stars) && add_lines(search, table, &query, &cost)) {
            break;
        }
    }
    return cost;
}

/* Tries the query as it is, then with the word's plain spelling, then with stars. */
static Cost cost_in_table(tlx_search *search, uint32_t table, Query query) {
    Cost cost = 0;
    if (add_lines(search, table, &query, &cost)) {
        return cost;
    }
    const bool has_forms = (columns_of(search->file, table) & BY_FORM) != 0;
    if (has_forms && !same_text(query.form, pool_text(&search->plain_word))) {
        query.form = pool_text(&search->plain_word);
        if (add_lines(search, table, &query, &cost)) {
            return cost;
        }
    }
    return cost_of_unlisted(search, table, query);
}

/* Whether a table goes by part of speech and tags alone. */
static inline bool is_for_labels(uint32_t columns) {
    return columns != 0 && (columns & ~(uint32_t)(BY_POS | BY_TAGS)) == 0;
}

static inline bool is_for_heads(const tlx_file *file, uint32_t columns) {
    return (columns & ~(uint32_t)BY_POS) == BY_LEMMA && file->settings.tag_mark.length == 0;
}

static Cost work_out_label_cost(tlx_search *search, Labels labels) {
    Cost cost = 0;
    for (uint32_t table = 0; table < search->file->weights.tables.rows; table++) {
        if (is_for_labels(columns_of(search->file, table))) {
            cost += cost_in_table(search, table, (Query){STAR, STAR, labels});
        }
    }
    return cost;
}

/* A search may serve any file, and a file may be opened where another was, so it is known by its checksum.
 * Returns false on failure. */
static bool prepare_remembered_costs(tlx_search *search) {
    Pool *pool = &search->label_costs;
    if (pool->count > 0 && search->label_costs_checksum == search->file->checksum) {
        return true;
    }
    pool->count = 0;
    if (!reserve(search, pool, sizeof(RememberedCost), REMEMBERED_COSTS)) {
        return false;
    }
    RememberedCost *slots = pool->items;
    for (uint32_t n = 0; n < REMEMBERED_COSTS; n++) {
        slots[n].pos = NONE;
        slots[n].tag_count = NONE;
    }
    pool->count = REMEMBERED_COSTS;
    search->label_costs_checksum = search->file->checksum;
    return true;
}

static inline bool is_slot_of(const RememberedCost *slot, Labels labels) {
    if (slot->pos != labels.pos || slot->tag_count != labels.tags.count) {
        return false;
    }
    for (uint32_t n = 0; n < labels.tags.count; n++) {
        if (slot->tags[n] != labels.tags.strings[n]) {
            return false;
        }
    }
    return true;
}

static inline Cost label_cost(tlx_search *search, Labels labels) {
    if (labels.tags.count > MAX_REMEMBERED_TAGS) {
        return work_out_label_cost(search, labels);
    }
    uint32_t hash = labels.pos;
    for (uint32_t n = 0; n < labels.tags.count; n++) {
        hash = hash * HASH_FACTOR + labels.tags.strings[n];
    }
    RememberedCost *slot = (RememberedCost *)search->label_costs.items + hash % REMEMBERED_COSTS;
    if (!is_slot_of(slot, labels)) {
        slot->cost = work_out_label_cost(search, labels);
        slot->pos = labels.pos;
        slot->tag_count = labels.tags.count;
        for (uint32_t n = 0; n < labels.tags.count; n++) {
            slot->tags[n] = labels.tags.strings[n];
        }
    }
    return slot->cost;
}

static inline Cost cost_of_entries(tlx_search *search, const Path *path) {
    Cost cost = 0;
    for (uint32_t index = 0; index < path->length; index++) {
        const Entry *entry = path_entry(search, path, index);
        if (weight_kind_cell(search->file, entry, WEIGHT_KIND_HAS_WEIGHTS)) {
            const Text symbols = {entry_symbols(search, entry), entry->symbols_length};
            const Records records = tlx_find_records_(search->file, TABLE_OF_ENTRIES, symbols);
            tlx_add_matching_(search->file, records, entry->kind, NO_TAGS, &cost);
        }
    }
    return cost;
}

static inline Cost cost_of_head(tlx_search *search, uint32_t table, const Entry *entry) {
    const tlx_file *file = search->file;
    const Labels labels = {pos_of(file, entry), NO_TAGS};
    const HeadIndex *index = &file->weights.indexes[table];
    if (index->bit_segment == 0) {
        search->lemma.count = 0;
        append_lemma(search, &search->lemma, entry);
        return cost_in_table(search, table, (Query){STAR, pool_text(&search->lemma), labels});
    }
    const uint32_t selector = (columns_of(file, table) & BY_POS) ? labels.pos : EMPTY_STRING;
    const uint32_t line = tlx_find_head_line_(search, index, entry, selector);
    if (line == NONE) {
        return cost_of_unlisted(search, table, (Query){STAR, STAR, labels});
    }
    return line_cost(&file->weights, line);
}

static inline bool is_same_entry(const tlx_search *search, const Entry *one, const Entry *other) {
    if (one->kind != other->kind) {
        return false;
    }
    const Text symbols = {entry_symbols(search, one), one->symbols_length};
    return same_text(symbols, (Text){entry_symbols(search, other), other->symbols_length});
}

/* Paths that follow one another often have one stem, which is then sought once. */
static void add_costs_of_heads(tlx_search *search, uint32_t table, Weighed *paths, uint32_t count) {
    const Entry *last = NULL;
    Cost cost = 0;
    for (uint32_t n = 0; n < count; n++) {
        for (uint32_t index = 0; index < paths[n].path.length; index++) {
            const Entry *entry = path_entry(search, &paths[n].path, index);
            if (!has_lemma(entry)) {
                continue;
            }
            if (!last || !is_same_entry(search, entry, last)) {
                cost = cost_of_head(search, table, entry);
                last = entry;
            }
            paths[n].cost += cost;
        }
    }
}

static Cost cost_of_word(tlx_search *search, uint32_t table, const Path *path) {
    search->lemma.count = 0;
    if (columns_of(search->file, table) & BY_LEMMA) {
        tlx_append_root_(search, path, &search->lemma);
    }
    const Query query = {pool_text(&search->word), pool_text(&search->lemma), labels_of(search, path)};
    return cost_in_table(search, table, query);
}

/* Writes the search's `word` in small letters, and with the signs that its input spellings name. */
static void write_plain_word(tlx_search *search) {
    const tlx_file *file = search->file;
    const Text word = pool_text(&search->word);
    const char *end = word.bytes + word.length;
    const char *unwritten = word.bytes;
    const char *at = word.bytes;
    search->plain_word.count = 0;
    while (at < end) {
        const char *start = at;
        const uint32_t row = tlx_find_weight_character_(file, decode_utf8(&at, end));
        if (row != NONE) {
            const uint32_t plain = table_cell(&file->weights.characters, row, WEIGHT_CHARACTER_PLAIN);
            append_text(search, &search->plain_word, text_between(unwritten, start));
            append_text(search, &search->plain_word, file_string(file, plain));
            unwritten = at;
        }
    }
    append_text(search, &search->plain_word, text_between(unwritten, end));
}

void tlx_weigh_(tlx_search *search, Weighed *paths, uint32_t count) {
    const tlx_file *file = search->file;
    if (!prepare_remembered_costs(search)) {
        return;
    }
    search->last_table = NONE;
    for (uint32_t n = 0; n < count; n++) {
        const Path *path = &paths[n].path;
        paths[n].cost = cost_of_entries(search, path) + label_cost(search, labels_of(search, path));
    }
    /* Each table has its turn with all the paths, so that one search for a key serves several of them. */
    for (uint32_t table = 0; table < file->weights.tables.rows; table++) {
        const uint32_t columns = columns_of(file, table);
        if (!(columns & (BY_FORM | BY_LEMMA))) {
            continue;
        }
        if (is_for_heads(file, columns)) {
            add_costs_of_heads(search, table, paths, count);
            continue;
        }
        if (columns & BY_FORM) {
            write_plain_word(search);
        }
        for (uint32_t n = 0; n < count; n++) {
            paths[n].cost += cost_of_word(search, table, &paths[n].path);
        }
    }
}
