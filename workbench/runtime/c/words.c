/* From a word to its paths of entries: decodes it, applies the input spellings, and walks each reading.
 *
 * A reading is the word with one choice at each stretch that SPELLINGS lists: the stretch as it was typed, or
 * one of the strings that it may mean. A character that stands for one other, as a capital does, makes no
 * readings, since TYPED gives it a row for each.
 */
#include "internal.h"

enum {
    /* A junction's outlooks are tested against two characters, so the end of the word is stored twice. */
    LOOKAHEAD = 2
};

/* A stretch of the word, and the rows of SPELLINGS that say what it may mean. */
typedef struct {
    Text typed;
    uint32_t first_row;
    uint32_t row_count;
} Stretch;

static void append_text(tlx_search *search, Pool *pool, Text text) {
    if (text.length > 0 && reserve(search, pool, sizeof(char), text.length)) {
        memcpy((char *)pool->items + pool->count, text.bytes, text.length);
        pool->count += text.length;
    }
}

/* What a pool of char holds. Its bytes are never NULL, so that pointer arithmetic on them is defined. */
static Text pool_text(const Pool *pool) {
    return (Text){pool->count > 0 ? pool->items : "", pool->count};
}

static Character search_typed_rows(const tlx_file *file, uint32_t code_point) {
    uint32_t low = 0;
    uint32_t high = file->typed_count;
    while (low < high) {
        const uint32_t middle = (low + high) / 2;
        if (file->typed[middle].code_point < code_point) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return file->typed[low].code_point == code_point ? &file->typed[low] : unknown_character(file);
}

static inline Character find_character(const tlx_file *file, uint32_t code_point) {
    if (code_point < INDEXED_CODE_POINTS) {
        return &file->typed[file->typed_index[code_point]];
    }
    return search_typed_rows(file, code_point);
}

/* Decodes a text into the search's `characters`, or fails the search and leaves none. Returns whether an
 * input spelling may start at one of them. */
static bool read_characters(tlx_search *search, Text word) {
    const tlx_file *file = search->file;
    search->characters.count = 0;
    if (!reserve(search, &search->characters, sizeof(Character), (size_t)word.length + LOOKAHEAD)) {
        return false;
    }
    Character *characters = search->characters.items;
    uint32_t count = 0;
    bool may_have_spelling = false;
    const char *at = word.bytes;
    const char *end = word.bytes + word.length;
    while (at < end) {
        const uint32_t code_point = decode_utf8(&at, end);
        if (code_point == NONE) {
            fail(search, TLX_NOT_UTF8);
            return false;
        }
        characters[count] = find_character(file, code_point);
        count++;
        if (file->may_start_spelling[code_point % BYTE_VALUES]) {
            may_have_spelling = true;
        }
    }
    for (uint32_t n = 0; n < LOOKAHEAD; n++) {
        characters[count + n] = word_end(file);
    }
    search->characters.count = count;
    return may_have_spelling;
}

/* The row of DECOMPOSITIONS for a code point, or NONE. */
static uint32_t find_decomposition(const Table *decompositions, uint32_t code_point) {
    uint32_t low = 0;
    uint32_t high = decompositions->rows;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (table_cell(decompositions, middle, DECOMPOSITION_CODE_POINT) < code_point) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    if (low < decompositions->rows &&
        table_cell(decompositions, low, DECOMPOSITION_CODE_POINT) == code_point) {
        return low;
    }
    return NONE;
}

/* The word with each character that DECOMPOSITIONS lists replaced by its parts. */
static Text decompose(tlx_search *search, Text word) {
    const tlx_file *file = search->file;
    search->decomposed.count = 0;
    const char *at = word.bytes;
    const char *end = word.bytes + word.length;
    while (at < end) {
        const char *start = at;
        const uint32_t row = find_decomposition(&file->decompositions, decode_utf8(&at, end));
        Text parts = text_between(start, at);
        if (row != NONE) {
            parts = file_string(file, table_cell(&file->decompositions, row, DECOMPOSITION_PARTS));
        }
        append_text(search, &search->decomposed, parts);
    }
    /* Nothing comes of a word only if the file is damaged or the search has failed. */
    return search->decomposed.count > 0 ? pool_text(&search->decomposed) : word;
}

/* How many rows of SPELLINGS, from `first` on, have the same typed string. It stops at MAX_READINGS, which
 * with the string as typed is already one too many. */
static uint32_t count_meanings(const Table *spellings, uint32_t first) {
    const uint32_t typed = table_cell(spellings, first, SPELLING_TYPED);
    uint32_t count = 1;
    while (count < MAX_READINGS && first + count < spellings->rows &&
           table_cell(spellings, first + count, SPELLING_TYPED) == typed) {
        count++;
    }
    return count;
}

/* The stretch with which `rest` starts: the longest that has a spelling, or one character with no rows. */
static Stretch next_stretch(tlx_search *search, Text rest) {
    const tlx_file *file = search->file;
    const char *after_first = rest.bytes;
    const uint32_t code_point = decode_utf8(&after_first, rest.bytes + rest.length);
    if (file->may_start_spelling[code_point % BYTE_VALUES]) {
        /* The table has the longest first. */
        for (uint32_t row = 0; row < file->spellings.rows; row++) {
            if (!spend(search, 1)) {
                break;
            }
            const Text typed = file_string(file, table_cell(&file->spellings, row, SPELLING_TYPED));
            if (typed.length <= rest.length && memcmp(typed.bytes, rest.bytes, typed.length) == 0) {
                return (Stretch){typed, row, count_meanings(&file->spellings, row)};
            }
        }
    }
    return (Stretch){text_between(rest.bytes, after_first), 0, 0};
}

/* Choice 0 is the stretch as it was typed, and the others are its rows in turn. */
static Text spell_stretch(const tlx_file *file, const Stretch *stretch, uint32_t choice) {
    if (choice == 0) {
        return stretch->typed;
    }
    return file_string(file, table_cell(&file->spellings, stretch->first_row + choice - 1, SPELLING_MEANT));
}

/* Writes one reading of the word into the search's `reading`. Returns how many readings there are, or some
 * count above MAX_READINGS.
 *
 * A reading's number is written in a mixed radix, with a digit for the choice at each stretch. So reading 0
 * is the word as it was typed. */
static uint32_t write_reading(tlx_search *search, Text word, uint32_t number) {
    uint32_t reading_count = 1;
    search->reading.count = 0;
    Text rest = word;
    while (rest.length > 0 && reading_count <= MAX_READINGS) {
        const Stretch stretch = next_stretch(search, rest);
        const uint32_t choices = stretch.row_count + 1;
        append_text(search, &search->reading, spell_stretch(search->file, &stretch, number % choices));
        number /= choices;
        reading_count *= choices;
        rest.bytes += stretch.typed.length;
        rest.length -= stretch.typed.length;
    }
    return reading_count;
}

/* Adds the paths of the search's `characters` to those of earlier readings. */
static void walk_reading(tlx_search *search, Mode mode) {
    tlx_reset_flags_(search);
    if (has_failed(search)) {
        return;
    }
    const uint32_t earlier_paths = search->paths.count;
    const bool finished = tlx_walk_directly_(search, mode);
    if (finished || has_failed(search)) {
        return;
    }
    /* The lattice walk finds again whatever the direct walk found before it gave up. */
    search->paths.count = earlier_paths;
    tlx_walk_lattice_(search, mode);
}

/* Walks every reading of a word whose own characters have been read. */
static void walk_all_readings(tlx_search *search, Text word, Mode mode) {
    const uint32_t reading_count = write_reading(search, word, 0);
    if (reading_count > MAX_READINGS) {
        fail(search, TLX_TOO_MANY);
        return;
    }
    walk_reading(search, mode);
    for (uint32_t number = 1; number < reading_count; number++) {
        if (!spend(search, word.length)) {
            return;
        }
        write_reading(search, word, number);
        read_characters(search, pool_text(&search->reading));
        walk_reading(search, mode);
    }
}

static void begin_search(tlx_search *search, const tlx_file *file) {
    search->file = file;
    search->status = TLX_OK;
    search->work = 0;
    search->entries.count = 0;
    search->symbols.count = 0;
    search->path_entries.count = 0;
    search->paths.count = 0;
}

tlx_status tlx_find_paths_(const tlx_file *file, tlx_search *search, const char *bytes, size_t length,
                           Mode mode) {
    begin_search(search, file);
    if (length > UTF8_MAX_BYTES * MAX_CHARACTERS) {
        return TLX_TOO_LONG;
    }
    /* The caller may pass NULL for the empty word. */
    Text word = {length > 0 ? bytes : "", (uint32_t)length};

    /* The limit is on the characters as they were typed, so they are read before any decomposing. */
    bool may_have_spelling = read_characters(search, word);
    if (search->characters.count > MAX_CHARACTERS) {
        return TLX_TOO_LONG;
    }
    if ((file->settings.traits & TRAIT_DECOMPOSED) && !has_failed(search)) {
        word = decompose(search, word);
        may_have_spelling = read_characters(search, word);
    }

    if (may_have_spelling) {
        walk_all_readings(search, word, mode);
    } else {
        walk_reading(search, mode);
    }
    if (!has_failed(search) && search->paths.count > 1) {
        tlx_sort_paths_(search);
    }
    return search->status;
}
