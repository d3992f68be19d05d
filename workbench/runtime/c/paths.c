/* Keeps what the walks find: entries, and paths of them. */
#include "internal.h"

/* One of a kind's strings. If it is damaged, the search fails. */
static inline Text kind_string(tlx_search *search, uint32_t kind, int column) {
    const Text string = file_string(search->file, table_cell(&search->file->kinds, kind, column));
    if (!string.bytes) {
        fail(search, TLX_DAMAGED);
    }
    return string;
}

/* A cut of 0 keeps none of an entry's symbols, and a cut of n drops their last n - 1 bytes. */
static inline uint32_t bytes_kept(uint32_t cut, uint32_t symbols_length) {
    if (cut == 0 || cut > symbols_length) {
        return 0;
    }
    return symbols_length - (cut - 1);
}

char *tlx_add_entry_(tlx_search *search, uint32_t kind, uint32_t symbols_length, uint32_t *number) {
    if (!reserve(search, &search->entries, sizeof(Entry), 1) ||
        !reserve(search, &search->symbols, sizeof(char), symbols_length)) {
        return NULL;
    }
    const Table *kinds = &search->file->kinds;
    Entry *entry = (Entry *)search->entries.items + search->entries.count;
    entry->kind = kind;
    entry->symbols_start = search->symbols.count;
    entry->symbols_length = symbols_length;
    entry->derivational = table_cell(kinds, kind, KIND_DERIVATIONAL) != 0;
    entry->form.kept = bytes_kept(table_cell(kinds, kind, KIND_FORM_CUT), symbols_length);
    entry->form.end = kind_string(search, kind, KIND_FORM_END);
    entry->lemma.kept = bytes_kept(table_cell(kinds, kind, KIND_LEMMA_CUT), symbols_length);
    entry->lemma.end = kind_string(search, kind, KIND_LEMMA_END);
    entry->pos = kind_string(search, kind, KIND_POS);
    entry->before = kind_string(search, kind, KIND_BEFORE);
    entry->after = kind_string(search, kind, KIND_AFTER);

    *number = search->entries.count;
    search->entries.count++;
    search->symbols.count += symbols_length;
    return entry_symbols(search, entry);
}

uint32_t *tlx_add_path_(tlx_search *search, uint32_t length) {
    if (search->paths.count >= MAX_RESULTS) {
        fail(search, TLX_TOO_MANY);
    }
    if (!spend(search, length)) {
        return NULL;
    }
    if (!reserve(search, &search->path_entries, sizeof(uint32_t), length) ||
        !reserve(search, &search->paths, sizeof(Path), 1)) {
        return NULL;
    }
    const uint32_t start = search->path_entries.count;
    search->path_entries.count += length;

    Path *paths = search->paths.items;
    paths[search->paths.count] = (Path){.start = start, .length = length};
    search->paths.count++;
    return (uint32_t *)search->path_entries.items + start;
}
