/* Opens a built file: maps it, and checks its header and the bounds of its sections. */
#if !defined(_WIN32) && !defined(_POSIX_C_SOURCE)
#define _POSIX_C_SOURCE 200809L
#endif

#include <errno.h>
#include <stdlib.h>

#ifdef _WIN32
#include <windows.h>
#else
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

#include "internal.h"

#define VERSION 1
#define HEADER 24
#define CHECKED_FROM 16
#define PADDING 4
#define MAX_FEATURES (1u << 16)

static const uint8_t MAGIC[8] = {0x89, 'T', 'L', 'X', '\r', '\n', 0x1A, '\n'};

/* Sections with no columns are not tables. */
static const uint8_t COLUMNS[SECTION_COUNT] = {
    [SETTINGS] = S_COLUMNS, [STRINGS] = 1,   [PAIRS] = 1,         [TYPED] = T_COLUMNS,     [SPELLINGS] = 2,
    [DECOMPOSITIONS] = 2,   [LANDMARKS] = 1, [EXITS] = X_COLUMNS, [JUNCTIONS] = J_COLUMNS, [FILTERS] = 1,
    [KINDS] = K_COLUMNS,    [FLAGS] = F_COLUMNS,
};

/* zlib's CRC-32, eight bytes at a time. The tables are made here, so that threads share no state. */
static uint32_t checksum(const uint8_t *at, size_t size) {
    uint32_t tables[8][256], crc = NONE;
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t value = byte;
        for (int bit = 0; bit < 8; bit++) value = value >> 1 ^ (value & 1 ? 0xEDB88320u : 0);
        tables[0][byte] = value;
    }
    for (int n = 1; n < 8; n++)
        for (int byte = 0; byte < 256; byte++)
            tables[n][byte] = tables[n - 1][byte] >> 8 ^ tables[0][tables[n - 1][byte] & 255];
    for (; size >= 8; at += 8, size -= 8) {
        uint32_t low = crc ^ load32(at);
        crc = tables[7][low & 255] ^ tables[6][low >> 8 & 255] ^ tables[5][low >> 16 & 255] ^ tables[4][low >> 24] ^
              tables[3][at[4]] ^ tables[2][at[5]] ^ tables[1][at[6]] ^ tables[0][at[7]];
    }
    while (size--) crc = crc >> 8 ^ tables[0][(crc ^ *at++) & 255];
    return ~crc;
}

static tlx_status check_header(const uint8_t *data, size_t size, unsigned options) {
    if (!size || memcmp(data, MAGIC, size < sizeof MAGIC ? size : sizeof MAGIC)) return TLX_FOREIGN;
    if (size < HEADER) return TLX_TRUNCATED;
    if (load32(data + 8) > VERSION) return TLX_NEWER;
    if (size < load32(data + 16)) return TLX_TRUNCATED;
    if (!load32(data + 8) || size != load32(data + 16) || load32(data + 20) != SECTION_COUNT) return TLX_DAMAGED;
    if (size < HEADER + 4 * (SECTION_COUNT + 1) + PADDING) return TLX_DAMAGED;
    if (options & TLX_SKIP_CHECKSUM) return TLX_OK;
    return checksum(data + CHECKED_FROM, size - CHECKED_FROM) == load32(data + 12) ? TLX_OK : TLX_DAMAGED;
}

static int read_table(table *into, const uint8_t *data, uint32_t size, uint32_t columns) {
    if (size < 5 + columns || data[4] != columns) return 0;
    into->rows = load32(data);
    into->data = data + 5 + columns;
    for (uint32_t column = 0; column < columns; column++) {
        if (data[5 + column] > 4) return 0;
        into->offset[column] = (uint8_t)into->stride;
        into->mask[column] = mask_of(data[5 + column]);
        into->stride += data[5 + column];
    }
    return (uint64_t)into->rows * into->stride == size - 5 - columns && (into->stride || into->rows <= 1 << 16);
}

static int read_sections(tlx_file *file, const uint8_t *data, size_t size) {
    for (int n = 0; n < SECTION_COUNT; n++) {
        uint32_t start = load32(data + HEADER + 4 * n), end = load32(data + HEADER + 4 * n + 4);
        if (start > end || end > size - PADDING) return 0;
        if (COLUMNS[n] && !read_table(&file->tables[n], data + start, end - start, COLUMNS[n])) return 0;
        if (n == TEXT && size - end < BLOCK) return 0;
        if (n == NODES) file->nodes = data + start, file->nodes_size = end - start;
        if (n == TEXT) file->texts = data + start, file->texts_size = end - start;
    }
    if (file->tables[SETTINGS].rows != 1 || !file->tables[JUNCTIONS].rows) return 0;
    for (int n = 0; n < S_COLUMNS; n++) file->settings[n] = cell(&file->tables[SETTINGS], 0, n);
    for (int n = S_LABEL_WIDTH; n <= S_FAR_WIDTH; n++)
        if (file->settings[n] < 1 || file->settings[n] > 4) return 0;
    file->join = string_of(file, file->settings[S_JOIN]);
    file->tag_mark = string_of(file, file->settings[S_TAG_MARK]);
    return file->join.bytes && file->tag_mark.bytes && file->settings[S_FEATURES] <= MAX_FEATURES &&
           file->settings[S_DICTIONARY_EXITS] <= file->tables[EXITS].rows &&
           file->settings[S_DELETIONS] <= file->tables[PAIRS].rows;
}

/* The few small tables that every step of a search uses are unpacked. */

static void work_out_shapes(tlx_file *file) {
    const uint32_t *settings = file->settings;
    for (uint32_t head = 0; head < 256; head++) {
        uint32_t arcs = head & 15, exits = head >> 4 & 3, link = head >> 6 < 3 ? head >> 6 : settings[S_FAR_WIDTH];
        uint32_t size = arcs * (settings[S_LABEL_WIDTH] + link) + exits * settings[S_EXIT_WIDTH];
        if (arcs == ARCS_ESCAPE || exits == EXITS_ESCAPE) size = 0;
        file->shapes[head] = (node_shape){(uint8_t)arcs, (uint8_t)exits, (uint8_t)link, (uint8_t)size, mask_of(link)};
    }
}

static tlx_status read_junctions(tlx_file *file) {
    const table *rows = &file->tables[JUNCTIONS];
    if (!(file->junctions = calloc(rows->rows, sizeof(junction)))) return TLX_NO_MEMORY;
    for (uint32_t n = 0; n < rows->rows; n++) {
        junction *each = &file->junctions[n];
        for (int how = 0; how < MODES; how++) {
            each->in[how].roots[0] = cell(rows, n, how == JOINED && cell(rows, n, J_ENDINGS) ? J_ENDINGS : J_DICTIONARY);
            each->in[how].roots[1] = how == WIDE ? cell(rows, n, J_DERIVATIONAL) : 0;
            each->in[how].next = cell(rows, n, how == WIDE ? J_WIDE_NEXT : J_NEXT);
            each->in[how].after_next = cell(rows, n, how == WIDE ? J_WIDE_AFTER_NEXT : J_AFTER_NEXT);
        }
        each->filter = cell(rows, n, J_FILTER), each->ends = cell(rows, n, J_ENDS);
    }
    return TLX_OK;
}

static tlx_status read_alphabet(tlx_file *file) {
    const table *pairs = &file->tables[PAIRS], *rows = &file->tables[TYPED], *longer = &file->tables[SPELLINGS];
    if (pairs->rows > MAX_LABELS || rows->rows > MAX_LABELS) return TLX_DAMAGED;
    file->lexical = calloc(pairs->rows + 1, sizeof(text));
    file->typed = calloc(rows->rows + 2, sizeof(typed));
    if (!file->lexical || !file->typed) return TLX_NO_MEMORY;
    for (uint32_t n = 0; n < pairs->rows; n++)
        if (!(file->lexical[n] = string_of(file, cell(pairs, n, 0))).bytes) return TLX_DAMAGED;
    for (uint32_t n = 0; n < QUICK_CHARACTERS; n++) file->quick[n] = rows->rows;
    file->typed[rows->rows].character = NONE;
    file->typed[rows->rows + 1].outlook = WORD_END;
    for (uint32_t n = rows->rows; n--;) {
        typed *row = &file->typed[n];
        *row = (typed){cell(rows, n, T_CHARACTER), cell(rows, n, T_OUTLOOK), cell(rows, n, T_FIRST),
                       cell(rows, n, T_COUNT), 0};
        if (row->character > 0x10FFFF || (uint64_t)row->first + row->count > pairs->rows) return TLX_DAMAGED;
        if (row[1].character == row->character) row->more = row[1].more + 1, row->outlook |= row[1].outlook;
        if (row->character < QUICK_CHARACTERS) file->quick[row->character] = n;
    }
    for (uint32_t n = 0; n < longer->rows; n++) {
        text from = string_of(file, cell(longer, n, 0));
        const uint8_t *first = (const uint8_t *)from.bytes;
        if (!from.length || !string_of(file, cell(longer, n, 1)).bytes) return TLX_DAMAGED;
        file->starts_spelling[decode(&first, first + from.length) & 255] = 1;
    }
    return TLX_OK;
}

const typed *tlx_typed_(const tlx_file *file, uint32_t character) {
    uint32_t rows = file->tables[TYPED].rows, low = 0, high = rows;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (file->typed[middle].character < character) low = middle + 1;
        else high = middle;
    }
    return &file->typed[file->typed[low].character == character ? low : rows];
}

tlx_status tlx_open_memory(const void *data, size_t size, unsigned options, tlx_file **file) {
    tlx_status status = check_header(data, size, options);
    *file = NULL;
    if (status) return status;
    if (!(*file = calloc(1, sizeof **file))) return TLX_NO_MEMORY;
    status = read_sections(*file, data, size) ? read_alphabet(*file) : TLX_DAMAGED;
    if (!status) status = read_junctions(*file);
    if (status) tlx_close(*file), *file = NULL;
    else work_out_shapes(*file);
    return status;
}

#ifdef _WIN32

static tlx_status map(const char *path, void **data, size_t *size) {
    LARGE_INTEGER length;
    tlx_status status = TLX_UNREADABLE;
    HANDLE section, handle =
        CreateFileA(path, GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_DELETE, NULL, OPEN_EXISTING, 0, NULL);
    if (handle == INVALID_HANDLE_VALUE) return status;
    if (GetFileSizeEx(handle, &length)) {
        *size = (size_t)length.QuadPart;
        if (!length.QuadPart || length.HighPart) {
            status = TLX_FOREIGN;
        } else if ((section = CreateFileMappingA(handle, NULL, PAGE_READONLY, 0, 0, NULL))) {
            if ((*data = MapViewOfFile(section, FILE_MAP_READ, 0, 0, 0))) status = TLX_OK;
            CloseHandle(section);
        }
    }
    CloseHandle(handle);
    return status;
}

static void unmap(void *data, size_t size) { (void)size, UnmapViewOfFile(data); }

#else

static tlx_status map(const char *path, void **data, size_t *size) {
    struct stat facts;
    tlx_status status = TLX_UNREADABLE;
    int saved, descriptor = open(path, O_RDONLY);
    if (descriptor < 0) return status;
    if (!fstat(descriptor, &facts)) {
        *size = (size_t)facts.st_size;
        if (!S_ISREG(facts.st_mode) || !facts.st_size || (uint64_t)facts.st_size > NONE) status = TLX_FOREIGN;
        else if ((*data = mmap(NULL, *size, PROT_READ, MAP_SHARED, descriptor, 0)) != MAP_FAILED) status = TLX_OK;
    }
    saved = errno;
    close(descriptor);
    errno = saved;
    return status;
}

static void unmap(void *data, size_t size) { munmap(data, size); }

#endif

tlx_status tlx_open(const char *path, unsigned options, tlx_file **file) {
    void *data = NULL;
    size_t size = 0;
    tlx_status status = map(path, &data, &size);
    *file = NULL;
    if (status) return status;
    if ((status = tlx_open_memory(data, size, options, file))) unmap(data, size);
    else (*file)->mapping = data, (*file)->mapped = size;
    return status;
}

void tlx_close(tlx_file *file) {
    if (!file) return;
    if (file->mapping) unmap(file->mapping, file->mapped);
    free(file->junctions);
    free(file->lexical);
    free(file->typed);
    free(file);
}

const char *tlx_message(tlx_status status) {
    switch (status) {
    case TLX_OK: return "no error";
    case TLX_UNREADABLE: return "the file cannot be read";
    case TLX_FOREIGN: return "this is not a built file; make one with workbench build";
    case TLX_NEWER: return "the file has a newer format than this library reads";
    case TLX_TRUNCATED: return "the file is cut short";
    case TLX_DAMAGED: return "the file is damaged";
    case TLX_NO_MEMORY: return "there is not enough memory";
    case TLX_NOT_UTF8: return "the word is not UTF-8";
    case TLX_TOO_LONG: return "the word has more than the limit of 1,000 characters";
    case TLX_ENDLESS: return "the results are endless, because a loop of entries can repeat freely";
    case TLX_TOO_MANY: return "the word has more readings, results or search steps than the limit";
    }
    return "unknown status";
}
