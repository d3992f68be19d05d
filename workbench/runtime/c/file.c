/* Opens and closes a built file: checks its header, its settings and the bounds of its sections.
 *
 * What the larger sections hold is not checked here, which would mean reading them all. A look-up checks
 * each offset and row as it uses it.
 */
#include "file.h"

#include <stdlib.h>

#include "mapping.h"

enum {
    BOUND_WIDTH = 4,
    SECTIONS_OF_VERSION_1 = SECTION_GRAMMAR + 1,
    CHECKSUM_START = HEADER_FILE_SIZE,
    PADDING = MAX_WIDTH,
    MAX_FEATURES = 1 << 16,
    /* Rows of no bytes are not bounded by the size of the file, but unpacking them takes memory. */
    MAX_EMPTY_ROWS = 1 << 16
};

static const uint8_t MAGIC[] = {0x89, 'T', 'L', 'X', '\r', '\n', 0x1A, '\n'};

/* The bytes of a section. At least PADDING more bytes of the file follow them. `data` is NULL if the file's
 * version does not have the section yet. */
typedef struct {
    const uint8_t *data;
    uint32_t size;
} Extent;

static uint32_t count_sections(uint32_t version) {
    return version == 1 ? SECTIONS_OF_VERSION_1 : SECTION_COUNT;
}

/* The order of the checks decides what the user is told: a few bytes of a built file are "cut short", and
 * nothing is assumed of a newer format past its version. */
static tlx_status check_header(const uint8_t *data, size_t size) {
    const size_t magic_size = size < sizeof MAGIC ? size : sizeof MAGIC;
    if (size == 0 || memcmp(data, MAGIC, magic_size) != 0) {
        return TLX_FOREIGN;
    }
    if (size < HEADER_SECTION_BOUNDS) {
        return TLX_TRUNCATED;
    }
    const uint32_t version = load32(data + HEADER_VERSION);
    if (version > FORMAT_VERSION) {
        return TLX_NEWER;
    }
    const uint32_t stated_size = load32(data + HEADER_FILE_SIZE);
    if (size < stated_size) {
        return TLX_TRUNCATED;
    }
    const uint32_t section_count = count_sections(version);
    const uint32_t header_size = HEADER_SECTION_BOUNDS + BOUND_WIDTH * (section_count + 1);
    if (version == 0 || size != stated_size || size < header_size + PADDING) {
        return TLX_DAMAGED;
    }
    return load32(data + HEADER_SECTION_COUNT) == section_count ? TLX_OK : TLX_DAMAGED;
}

static bool has_right_checksum(const uint8_t *data, size_t size) {
    return tlx_checksum_(data + CHECKSUM_START, size - CHECKSUM_START) == load32(data + HEADER_CHECKSUM);
}

static bool find_sections(const uint8_t *data, size_t size, Extent sections[SECTION_COUNT]) {
    const uint32_t section_count = count_sections(load32(data + HEADER_VERSION));
    for (uint32_t section = 0; section < SECTION_COUNT; section++) {
        if (section >= section_count) {
            sections[section] = (Extent){NULL, 0};
            continue;
        }
        const uint8_t *bounds = data + HEADER_SECTION_BOUNDS + BOUND_WIDTH * section;
        const uint32_t start = load32(bounds);
        const uint32_t end = load32(bounds + BOUND_WIDTH);
        /* Strings are copied by the block, which may reach past the last of them. */
        const size_t spare = section == SECTION_TEXT ? COPY_BLOCK : PADDING;
        if (start > end || end > size - spare) {
            return false;
        }
        sections[section] = (Extent){data + start, end - start};
    }
    return true;
}

/* Returns false unless the section is a table of so many columns, whose rows fill it exactly. A section
 * that the file's version lacks is a table of no rows. */
static bool read_table(Table *table, Extent section, uint32_t columns) {
    if (!section.data) {
        *table = (Table){0};
        return true;
    }
    const uint32_t head_size = TABLE_WIDTHS + columns;
    if (section.size < head_size || section.data[TABLE_COLUMN_COUNT] != columns) {
        return false;
    }
    table->data = section.data + head_size;
    table->rows = load32(section.data + TABLE_ROW_COUNT);
    table->row_size = 0;
    for (uint32_t column = 0; column < columns; column++) {
        const uint32_t width = section.data[TABLE_WIDTHS + column];
        if (width > MAX_WIDTH) {
            return false;
        }
        table->offset[column] = (uint8_t)table->row_size;
        table->mask[column] = width_mask(width);
        table->row_size += width;
    }
    if (table->row_size == 0 && table->rows > MAX_EMPTY_ROWS) {
        return false;
    }
    return (uint64_t)table->rows * table->row_size == section.size - head_size;
}

/* Reads the sections that look-ups use where they lie. */
static bool read_lasting_sections(tlx_file *file, const Extent sections[SECTION_COUNT]) {
    file->nodes = sections[SECTION_NODES].data;
    file->nodes_size = sections[SECTION_NODES].size;
    file->text = (Text){(const char *)sections[SECTION_TEXT].data, sections[SECTION_TEXT].size};
    return read_table(&file->strings, sections[SECTION_STRINGS], STRING_COLUMNS) &&
           read_table(&file->pairs, sections[SECTION_PAIRS], PAIR_COLUMNS) &&
           read_table(&file->spellings, sections[SECTION_SPELLINGS], SPELLING_COLUMNS) &&
           read_table(&file->decompositions, sections[SECTION_DECOMPOSITIONS], DECOMPOSITION_COLUMNS) &&
           read_table(&file->marks, sections[SECTION_MARKS], MARK_COLUMNS) &&
           read_table(&file->compositions, sections[SECTION_COMPOSITIONS], COMPOSITION_COLUMNS) &&
           read_table(&file->landmarks, sections[SECTION_LANDMARKS], LANDMARK_COLUMNS) &&
           read_table(&file->exits, sections[SECTION_EXITS], EXIT_COLUMNS) &&
           read_table(&file->filters, sections[SECTION_FILTERS], FILTER_COLUMNS) &&
           read_table(&file->kinds, sections[SECTION_KINDS], KIND_COLUMNS) &&
           read_table(&file->flags, sections[SECTION_FLAGS], FLAG_COLUMNS);
}

static bool read_head_index(WeightSections *weights, uint32_t table) {
    const HeadIndex index = {
        .seed = table_cell(&weights->tables, table, WEIGHT_TABLE_SEED),
        .first_bit = table_cell(&weights->tables, table, WEIGHT_TABLE_FIRST_BIT),
        .bit_segment = table_cell(&weights->tables, table, WEIGHT_TABLE_BIT_SEGMENT),
        .first_slot = table_cell(&weights->tables, table, WEIGHT_TABLE_FIRST_SLOT),
        .slot_segment = table_cell(&weights->tables, table, WEIGHT_TABLE_SLOT_SEGMENT),
    };
    weights->indexes[table] = index;
    if (index.bit_segment == 0) {
        return true;
    }
    const uint64_t bits_end = index.first_bit + (uint64_t)INDEX_SEGMENTS * index.bit_segment;
    const uint64_t slots_end = index.first_slot + (uint64_t)INDEX_SEGMENTS * index.slot_segment;
    return bits_end <= (uint64_t)BITS_IN_A_BYTE * weights->head_bits.rows && index.slot_segment > 0 &&
           slots_end <= weights->head_lines.rows;
}

/* The kinds must have been read. */
static bool read_weight_sections(tlx_file *file, const Extent sections[SECTION_COUNT]) {
    WeightSections *weights = &file->weights;
    weights->keys = sections[SECTION_WEIGHT_KEYS].data;
    weights->keys_size = sections[SECTION_WEIGHT_KEYS].size;
    const bool are_tables =
        read_table(&weights->tables, sections[SECTION_WEIGHT_TABLES], WEIGHT_TABLES_COLUMNS) &&
        read_table(&weights->blocks, sections[SECTION_WEIGHT_BLOCKS], WEIGHT_BLOCKS_COLUMNS) &&
        read_table(&weights->lines, sections[SECTION_WEIGHT_LINES], WEIGHT_LINES_COLUMNS) &&
        read_table(&weights->tags, sections[SECTION_WEIGHT_TAGS], WEIGHT_TAGS_COLUMNS) &&
        read_table(&weights->kinds, sections[SECTION_WEIGHT_KINDS], WEIGHT_KINDS_COLUMNS) &&
        read_table(&weights->characters, sections[SECTION_WEIGHT_CHARACTERS], WEIGHT_CHARACTERS_COLUMNS) &&
        read_table(&weights->head_bits, sections[SECTION_WEIGHT_HEAD_BITS], WEIGHT_HEAD_COLUMNS) &&
        read_table(&weights->head_lines, sections[SECTION_WEIGHT_HEAD_LINES], WEIGHT_HEAD_COLUMNS);
    if (!are_tables || weights->tables.rows > MAX_WEIGHT_TABLES) {
        return false;
    }
    for (uint32_t table = 0; table < weights->tables.rows; table++) {
        if (!read_head_index(weights, table)) {
            return false;
        }
    }
    for (uint32_t row = 0; row < weights->characters.rows; row++) {
        const uint32_t code_point = table_cell(&weights->characters, row, WEIGHT_CHARACTER_CODE_POINT);
        weights->may_list_character[code_point % BYTE_VALUES] = true;
    }
    return !has_weights(file) || weights->kinds.rows == file->kinds.rows;
}

static bool is_width(uint32_t width) {
    return width >= 1 && width <= MAX_WIDTH;
}

static bool has_sound_settings(const tlx_file *file) {
    const Settings *settings = &file->settings;
    if (!is_width(settings->label_width) || !is_width(settings->exit_width) ||
        !is_width(settings->far_width)) {
        return false;
    }
    if (!settings->join.bytes || !settings->tag_mark.bytes) {
        return false;
    }
    return settings->features <= MAX_FEATURES && settings->dictionary_exits <= file->exits.rows &&
           settings->deletions <= file->pairs.rows;
}

/* The settings refer to the lasting sections, which must have been read. */
static bool read_settings(tlx_file *file, Extent section) {
    Table table;
    if (!read_table(&table, section, SETTINGS_COLUMNS) || table.rows != 1) {
        return false;
    }
    file->settings = (Settings){
        .traits = table_cell(&table, 0, SETTINGS_TRAITS),
        .label_width = table_cell(&table, 0, SETTINGS_LABEL_WIDTH),
        .exit_width = table_cell(&table, 0, SETTINGS_EXIT_WIDTH),
        .far_width = table_cell(&table, 0, SETTINGS_FAR_WIDTH),
        .deletions = table_cell(&table, 0, SETTINGS_DELETIONS),
        .first_spare = table_cell(&table, 0, SETTINGS_FIRST_SPARE),
        .dictionary_exits = table_cell(&table, 0, SETTINGS_DICTIONARY_EXITS),
        .lexicons = table_cell(&table, 0, SETTINGS_LEXICONS),
        .features = table_cell(&table, 0, SETTINGS_FEATURES),
        .join = file_string(file, table_cell(&table, 0, SETTINGS_JOIN)),
        .tag_mark = file_string(file, table_cell(&table, 0, SETTINGS_TAG_MARK)),
    };
    return has_sound_settings(file);
}

/* Reads a file whose header has been checked. */
static tlx_status read_sections(tlx_file *file, const uint8_t *data, size_t size) {
    Extent sections[SECTION_COUNT];
    if (!find_sections(data, size, sections)) {
        return TLX_DAMAGED;
    }
    if (!read_lasting_sections(file, sections) || !read_settings(file, sections[SECTION_SETTINGS])) {
        return TLX_DAMAGED;
    }
    if (!read_weight_sections(file, sections)) {
        return TLX_DAMAGED;
    }
    file->checksum = load32(data + HEADER_CHECKSUM);
    Table typed;
    if (!read_table(&typed, sections[SECTION_TYPED], TYPED_COLUMNS)) {
        return TLX_DAMAGED;
    }
    Table junctions;
    if (!read_table(&junctions, sections[SECTION_JUNCTIONS], JUNCTION_COLUMNS)) {
        return TLX_DAMAGED;
    }
    return tlx_unpack_tables_(file, &typed, &junctions);
}

tlx_status tlx_open_memory(const void *data, size_t size, unsigned options, tlx_file **file) {
    *file = NULL;
    tlx_status status = check_header(data, size);
    if (status != TLX_OK) {
        return status;
    }
    if (!(options & TLX_SKIP_CHECKSUM) && !has_right_checksum(data, size)) {
        return TLX_DAMAGED;
    }
    tlx_file *opened = calloc(1, sizeof *opened);
    if (!opened) {
        return TLX_NO_MEMORY;
    }
    status = read_sections(opened, data, size);
    if (status != TLX_OK) {
        tlx_close(opened);
        return status;
    }
    *file = opened;
    return TLX_OK;
}

tlx_status tlx_open(const char *path, unsigned options, tlx_file **file) {
    *file = NULL;
    void *data = NULL;
    size_t size = 0;
    tlx_status status = tlx_map_file_(path, &data, &size);
    if (status != TLX_OK) {
        return status;
    }
    status = tlx_open_memory(data, size, options, file);
    if (status != TLX_OK) {
        tlx_unmap_file_(data, size);
        return status;
    }
    (*file)->mapping = data;
    (*file)->mapping_size = size;
    return TLX_OK;
}

void tlx_close(tlx_file *file) {
    if (!file) {
        return;
    }
    if (file->mapping) {
        tlx_unmap_file_(file->mapping, file->mapping_size);
    }
    free(file->junctions);
    free(file->lexical_symbols);
    free(file->typed);
    free(file);
}
