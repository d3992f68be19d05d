/* Searches the tables of weights. A table is sorted by its keys and cut into blocks. Within a block, each key
 * is given by the count of bytes that it shares with the one before, and the bytes that it adds.
 *
 * Damage in these sections can only give wrong weights: whatever points out of bounds counts as absent.
 */
#include "weights.h"

enum {
    PREFIX_BYTES = 4,
    HALF_BITS = 4,
    HALF_MASK = 15,
    LONG_HEAD = 0xFF,
    VARINT_BITS = 7,
    VARINT_MORE = 1 << VARINT_BITS
};

typedef struct {
    uint32_t shared;
    Text added;
    uint32_t line; /* a row of WEIGHT_LINES, not yet checked */
} Record;

static inline bool read_varint(Records *records, uint32_t *number) {
    *number = 0;
    for (uint32_t shift = 0; shift < 32 && records->at < records->end; shift += VARINT_BITS) {
        const uint32_t byte = *records->at++;
        *number |= (byte % VARINT_MORE) << shift;
        if (byte < VARINT_MORE) {
            return true;
        }
    }
    return false;
}

/* Takes the first of the records. Returns false if there is no whole one. */
static inline bool read_record(Records *records, Record *record) {
    if (records->at == records->end) {
        return false;
    }
    const uint32_t head = *records->at++;
    uint32_t length = head & HALF_MASK;
    record->shared = head >> HALF_BITS;
    if (head == LONG_HEAD && !(read_varint(records, &record->shared) && read_varint(records, &length))) {
        return false;
    }
    if (length > (size_t)(records->end - records->at)) {
        return false;
    }
    record->added = (Text){(const char *)records->at, length};
    records->at += length;
    return read_varint(records, &record->line);
}

/* The caller has checked that a row of WEIGHT_BLOCKS follows this one. */
static inline Records block_records(const WeightSections *weights, uint32_t block) {
    const uint32_t start = table_cell(&weights->blocks, block, WEIGHT_BLOCK_START);
    const uint32_t end = table_cell(&weights->blocks, block + 1, WEIGHT_BLOCK_START);
    if (start > end || end > weights->keys_size) {
        return (Records){NULL, NULL};
    }
    return (Records){weights->keys + start, weights->keys + end};
}

static inline uint32_t key_prefix(Text key) {
    uint32_t prefix = 0;
    for (uint32_t at = 0; at < PREFIX_BYTES; at++) {
        prefix = prefix << 8 | (at < key.length ? (uint8_t)key.bytes[at] : 0u);
    }
    return prefix;
}

static inline uint32_t common_length(Text one, Text other) {
    uint32_t length = 0;
    while (length < one.length && length < other.length && one.bytes[length] == other.bytes[length]) {
        length++;
    }
    return length;
}

/* Whether one text sorts after another, with which it has just `common` bytes in common. */
static inline bool sorts_after(Text one, Text other, uint32_t common) {
    if (common == one.length) {
        return false;
    }
    return common == other.length || (uint8_t)one.bytes[common] > (uint8_t)other.bytes[common];
}

static inline bool starts_after(const WeightSections *weights, uint32_t block, Text key, uint32_t prefix) {
    const uint32_t block_prefix = table_cell(&weights->blocks, block, WEIGHT_BLOCK_PREFIX);
    if (block_prefix != prefix) {
        return block_prefix > prefix;
    }
    Records records = block_records(weights, block);
    Record first;
    return read_record(&records, &first) && sorts_after(first.added, key, common_length(first.added, key));
}

/* The last block of a table that does not start after the key, or its first if all do. */
static uint32_t find_block(const WeightSections *weights, uint32_t first, uint32_t count, Text key) {
    const uint32_t prefix = key_prefix(key);
    while (count > 1) {
        const uint32_t half = count / 2;
        if (!starts_after(weights, first + half, key, prefix)) {
            first += half;
        }
        count -= half;
    }
    return first;
}

/* No key is put together. `matched` is how much the last key, which sorts before the one sought, has in
 * common with it. A record that shares more than that with the last is no nearer, and one that shares less is
 * past it. */
static Records find_in_block(Records rest, Text key) {
    uint32_t matched = 0;
    const uint8_t *start = rest.at;
    Record record;
    while (read_record(&rest, &record) && record.shared >= matched) {
        if (record.shared == matched) {
            const Text wanted = {key.bytes + matched, key.length - matched};
            const uint32_t common = common_length(record.added, wanted);
            if (common == wanted.length && common == record.added.length) {
                return (Records){start, rest.end};
            }
            if (sorts_after(record.added, wanted, common)) {
                break;
            }
            matched += common;
        }
        start = rest.at;
    }
    return (Records){NULL, NULL};
}

Records tlx_find_records_(const tlx_file *file, uint32_t table, Text key) {
    const WeightSections *weights = &file->weights;
    const uint32_t first = table_cell(&weights->tables, table, WEIGHT_TABLE_FIRST_BLOCK);
    const uint32_t count = table_cell(&weights->tables, table, WEIGHT_TABLE_BLOCK_COUNT);
    if (count == 0 || (uint64_t)first + count >= weights->blocks.rows) {
        return (Records){NULL, NULL};
    }
    const uint32_t block = key.length == 0 ? first : find_block(weights, first, count, key);
    return find_in_block(block_records(weights, block), key);
}

static inline bool has_tag(Tags tags, uint32_t string) {
    for (uint32_t n = 0; n < tags.count; n++) {
        if (tags.strings[n] == string) {
            return true;
        }
    }
    return false;
}

static bool has_tags_of_line(const WeightSections *weights, uint32_t line, Tags tags) {
    const uint32_t first = table_cell(&weights->lines, line, WEIGHT_LINE_FIRST_TAG);
    const uint32_t count = table_cell(&weights->lines, line, WEIGHT_LINE_TAG_COUNT);
    if ((uint64_t)first + count > weights->tags.rows) {
        return false;
    }
    for (uint32_t n = 0; n < count; n++) {
        if (!has_tag(tags, table_cell(&weights->tags, first + n, WEIGHT_TAG_STRING))) {
            return false;
        }
    }
    return true;
}

typedef struct {
    Cost cost;
    bool has_lines;
} Sum;

static inline void add_line(Sum *sum, const WeightSections *weights, uint32_t line) {
    sum->cost += line_cost(weights, line);
    sum->has_lines = true;
}

bool tlx_add_matching_(const tlx_file *file, Records records, uint32_t selector, Tags tags, Cost *cost) {
    const WeightSections *weights = &file->weights;
    Record record;
    if (!read_record(&records, &record)) {
        return false;
    }
    const uint64_t key_length = (uint64_t)record.shared + record.added.length;
    Sum tagged = {0, false};
    Sum untagged = {0, false};
    do {
        const uint32_t line = record.line;
        if (line >= weights->lines.rows ||
            table_cell(&weights->lines, line, WEIGHT_LINE_SELECTOR) != selector) {
            continue;
        }
        if (table_cell(&weights->lines, line, WEIGHT_LINE_TAG_COUNT) == 0) {
            add_line(&untagged, weights, line);
        } else if (has_tags_of_line(weights, line, tags)) {
            add_line(&tagged, weights, line);
        }
    } while (read_record(&records, &record) && record.shared == key_length && record.added.length == 0);

    /* A line with no tags is a star in a table that has them, and counts only if no other does. */
    *cost += tagged.has_lines ? tagged.cost : untagged.cost;
    return tagged.has_lines || untagged.has_lines;
}

uint32_t tlx_find_weight_character_(const tlx_file *file, uint32_t code_point) {
    const Table *characters = &file->weights.characters;
    if (!file->weights.may_list_character[code_point % BYTE_VALUES]) {
        return NONE;
    }
    uint32_t low = 0;
    uint32_t high = characters->rows;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        const uint32_t found = table_cell(characters, middle, WEIGHT_CHARACTER_CODE_POINT);
        if (found == code_point) {
            return middle;
        }
        if (found < code_point) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return NONE;
}
