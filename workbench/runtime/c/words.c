/* A word to its paths of entries: decodes it, applies the input spellings, and runs a search on each reading. */
#include "internal.h"

/* Finds the row of TYPED for each character. It returns how many there are, and notes in `respelt` whether a
 * longer spelling may start at one. */
static uint32_t read_characters(tlx_search *search, const char *word, size_t length, uint32_t *respelt) {
    const tlx_file *file = search->file;
    const uint8_t *at = (const uint8_t *)word, *end = at + length;
    const typed **characters;
    uint32_t count = 0, starts = 0;
    if (!RESERVE(search, search->characters, const typed *, length + 2)) return 0;
    for (characters = search->characters.items; at < end; count++) {
        uint32_t character = decode(&at, end);
        if (character == NONE) return (uint32_t)fail(search, TLX_NOT_UTF8);
        characters[count] = character < QUICK_CHARACTERS ? &file->typed[file->quick[character]] : tlx_typed_(file, character);
        starts |= file->starts_spelling[character & 255];
    }
    characters[count] = characters[count + 1] = &file->typed[file->tables[TYPED].rows + 1];
    *respelt = starts;
    return count;
}

static void search_characters(tlx_search *search, uint32_t count, mode how) {
    const uint32_t features = search->file->settings[S_FEATURES], paths = search->paths.used;
    search->settings.used = 0;
    if (search->status || !RESERVE(search, search->settings, int32_t, features)) return;
    for (; search->settings.used < features; search->settings.used++) ITEMS(search->settings, int32_t)[search->settings.used] = 0;
    if (tlx_search_directly_(search, count, how) || search->status) return;
    search->paths.used = paths;
    tlx_search_lattice_(search, count, how);
}

/* Writes the word with one choice of its longer spellings, and tells how many such readings there are. */
static uint32_t respell(tlx_search *search, const char *word, size_t length, uint32_t choice) {
    const tlx_file *file = search->file;
    const table *longer = &file->tables[SPELLINGS];
    uint32_t readings = 1;
    search->reading.used = 0;
    for (size_t at = 0; at < length && readings <= MAX_READINGS;) {
        const uint8_t *next = (const uint8_t *)word + at;
        uint32_t starts = file->starts_spelling[decode(&next, (const uint8_t *)word + length) & 255];
        text from = {word + at, (uint32_t)((const char *)next - word - (ptrdiff_t)at)}, to = from;
        for (uint32_t row = 0; starts && row < longer->rows && spend(search, 1); row++) {
            text typed_as = string_of(file, cell(longer, row, 0));
            uint32_t ways = 2;
            if (typed_as.length > length - at || memcmp(typed_as.bytes, word + at, typed_as.length)) continue;
            while (ways <= MAX_READINGS && row + ways - 1 < longer->rows && cell(longer, row + ways - 1, 0) == cell(longer, row, 0))
                ways++;
            from = typed_as;
            to = choice % ways ? string_of(file, cell(longer, row + choice % ways - 1, 1)) : from;
            choice /= ways, readings *= ways;
            break;
        }
        append(search, &search->reading, to.bytes, to.length);
        at += from.length;
    }
    return readings;
}

static void decompose(tlx_search *search, const uint8_t *at, const uint8_t *end) {
    const table *known = &search->file->tables[DECOMPOSITIONS];
    while (at < end) {
        text parts = {(const char *)at, 0};
        uint32_t character = decode(&at, end), low = 0, high = known->rows;
        parts.length = (uint32_t)((const char *)at - parts.bytes);
        while (low < high) {
            uint32_t middle = low + (high - low) / 2;
            if (cell(known, middle, 0) < character) low = middle + 1;
            else high = middle;
        }
        if (low < known->rows && cell(known, low, 0) == character) parts = string_of(search->file, cell(known, low, 1));
        append(search, &search->decomposed, parts.bytes, parts.length);
    }
}

tlx_status tlx_paths_(const tlx_file *file, tlx_search *search, const char *word, size_t length, mode how) {
    uint32_t count, respelt = 0, readings = 1;
    search->file = file, search->status = TLX_OK, search->work = 0;
    search->decomposed.used = search->entries.used = search->symbols.used = search->steps.used = search->paths.used = 0;
    if (length > 4 * MAX_CHARACTERS) return TLX_TOO_LONG;
    if (!length) word = "";
    if ((count = read_characters(search, word, length, &respelt)) > MAX_CHARACTERS) return TLX_TOO_LONG;
    if (count && file->settings[S_TRAITS] & DECOMPOSED) {
        decompose(search, (const uint8_t *)word, (const uint8_t *)word + length);
        if (search->decomposed.used) word = search->decomposed.items, length = search->decomposed.used;
        count = read_characters(search, word, length, &respelt);
    }
    if (respelt && (readings = respell(search, word, length, 0)) > MAX_READINGS) return TLX_TOO_MANY;
    search_characters(search, count, how);
    for (uint32_t choice = 1; choice < readings && spend(search, (uint32_t)length); choice++) {
        respell(search, word, length, choice);
        count = read_characters(search, search->reading.used ? search->reading.items : "", search->reading.used, &respelt);
        search_characters(search, count, how);
    }
    if (!search->status && search->paths.used > 1) tlx_sort_paths_(search);
    return search->status;
}
