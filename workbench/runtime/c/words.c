/* From a word to its paths of entries: decodes it, applies the input spellings, and walks each reading.
 *
 * A reading is the word with one choice at each stretch that SPELLINGS lists: the stretch as it was typed, or
 * one of the strings that it may mean. A character that stands for one other, as a capital does, makes no
 * readings, since TYPED gives it a row for each.
 */
#include "internal.h"

/* What was noticed of a word's characters. Neither can be false of a word for which it holds. */
typedef struct {
    bool may_have_spelling; /* an input spelling may start at one of them */
    bool may_be_unstable;   /* normalising may change them, or they may have a stack of marks */
} Notes;

/* A stretch of the word, and the rows of SPELLINGS that say what it may mean. */
typedef struct {
    Text typed;
    uint32_t first_row;
    uint32_t row_count;
} Stretch;

/* Decodes a text into the search's `characters`, or fails the search and leaves none. */
static Notes read_characters(tlx_search *search, Text word) {
    const tlx_file *file = search->file;
    Notes notes = {false, false};
    search->characters.count = 0;
    if (!reserve(search, &search->characters, sizeof(Character), (size_t)word.length + LOOKAHEAD)) {
        return notes;
    }
    Character *characters = search->characters.items;
    uint32_t count = 0;
    const char *at = word.bytes;
    const char *end = word.bytes + word.length;
    while (at < end) {
        const uint32_t code_point = decode_utf8(&at, end);
        if (code_point == NONE) {
            fail(search, TLX_NOT_UTF8);
            return notes;
        }
        characters[count] = find_character(file, code_point);
        notes.may_be_unstable |= characters[count]->is_unstable;
        notes.may_have_spelling |= file->may_start_spelling[code_point % BYTE_VALUES];
        count++;
    }
    for (uint32_t n = 0; n < LOOKAHEAD; n++) {
        characters[count + n] = word_end(file);
    }
    search->characters.count = count;
    return notes;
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

/* Adds the paths of a reading, whose characters have been read, to those of earlier readings. */
static void walk_reading(tlx_search *search, Text reading, Notes notes, Mode mode) {
    tlx_reset_flags_(search);
    const bool may_have_stack = notes.may_be_unstable && (search->file->settings.traits & TRAIT_DECOMPOSED);
    const bool has_stack = may_have_stack && !has_failed(search) && tlx_lay_out_stacks_(search, reading);
    if (has_failed(search)) {
        return;
    }
    if (has_stack) {
        tlx_walk_lattice_(search, mode);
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
static void walk_all_readings(tlx_search *search, Text word, Notes notes, Mode mode) {
    const uint32_t reading_count = write_reading(search, word, 0);
    if (reading_count > MAX_READINGS) {
        fail(search, TLX_TOO_MANY);
        return;
    }
    walk_reading(search, word, notes, mode);
    for (uint32_t number = 1; number < reading_count; number++) {
        if (!spend(search, word.length)) {
            return;
        }
        write_reading(search, word, number);
        const Text reading = pool_text(&search->reading);
        walk_reading(search, reading, read_characters(search, reading), mode);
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
    search->analysis_count = 0;
}

tlx_status tlx_find_paths_(const tlx_file *file, tlx_search *search, const char *bytes, size_t length,
                           Mode mode) {
    begin_search(search, file);
    if (length > UTF8_MAX_BYTES * MAX_CHARACTERS) {
        return TLX_TOO_LONG;
    }
    /* The caller may pass NULL for the empty word. */
    Text word = {length > 0 ? bytes : "", (uint32_t)length};

    /* The limit is on the characters as they were typed, so they are read before any normalising. */
    Notes notes = read_characters(search, word);
    if (search->characters.count > MAX_CHARACTERS) {
        return TLX_TOO_LONG;
    }
    if (notes.may_be_unstable && !has_failed(search)) {
        word = tlx_normalise_(search, word);
        notes = read_characters(search, word);
    }

    if (notes.may_have_spelling) {
        walk_all_readings(search, word, notes, mode);
    } else {
        walk_reading(search, word, notes, mode);
    }
    if (has_weights(file) && search->paths.count > 0) {
        search->word.count = 0;
        append_text(search, &search->word, word);
    }
    if (!has_failed(search) && search->paths.count > 1) {
        tlx_sort_paths_(search);
    }
    return search->status;
}
