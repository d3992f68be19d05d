/* Damages a built file at random and looks words up in it, for the sanitizers to watch.
 *
 *     fuzz FILE SEED ROUNDS < words
 *
 * It prints how many damaged files opened, and how many analyses they gave. Each file and each word is copied
 * into memory of exactly its size, so that reading one byte too far is caught.
 */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tlx.h"

enum {
    EXIT_TROUBLE = 2,
    MAX_FILE_SIZE = 1 << 22,
    MAX_WORDS = 64,
    MAX_WORD_SIZE = 200,
    BYTE_VALUES = 256,
    DERIVE_VALUES = TLX_ALWAYS + 1
};

/* The header, as docs/tlx-format.md gives it. */
enum {
    NUMBER_WIDTH = 4,
    FILE_SIZE_OFFSET = 16,
    SECTION_BOUNDS_OFFSET = 24,
    SECTIONS = 15,
    HEADER_SIZE = SECTION_BOUNDS_OFFSET + NUMBER_WIDTH * (SECTIONS + 1),
    /* The last section is GRAMMAR, which C does not read. */
    SECTIONS_READ = SECTIONS - 1
};

/* How much damage is done. Each of the odds means one time in so many. */
enum {
    TRUNCATION_ODDS = 20,
    HEADER_DAMAGE_ODDS = 20,
    WORD_DAMAGE_ODDS = 10,
    HEAVY_DAMAGE_ODDS = 4,
    LIGHT_DAMAGE_BYTES = 3,
    HEAVY_DAMAGE_BYTES = 40
};

typedef struct {
    uint8_t sound_file[MAX_FILE_SIZE];
    size_t sound_size;
    char words[MAX_WORDS][MAX_WORD_SIZE];
    size_t word_count;
    tlx_search *search; /* serves every file, as tlx.h allows */
    size_t files_opened;
    size_t analyses_found;
} Fuzzer;

static uint64_t random_state;

/* Knuth's linear congruential generator. Unlike rand, it gives the same run for a seed on every system. */
static uint32_t random_below(size_t limit) {
    random_state = random_state * 6364136223846793005u + 1442695040888963407u;
    /* The low bits are far from random. */
    return (uint32_t)((random_state >> 33) % limit);
}

static bool one_time_in(uint32_t odds) {
    return random_below(odds) == 0;
}

static void stop(const char *problem) {
    fprintf(stderr, "%s\n", problem);
    exit(EXIT_TROUBLE);
}

static void *exact_copy(const void *bytes, size_t size) {
    /* malloc may answer a request for nothing with NULL. */
    void *copy = malloc(size > 0 ? size : 1);
    if (!copy) {
        stop(tlx_message(TLX_NO_MEMORY));
    }
    return memcpy(copy, bytes, size);
}

static uint32_t read_number(const uint8_t *at) {
    return (uint32_t)at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static void write_number(uint8_t *at, size_t number) {
    for (int n = 0; n < NUMBER_WIDTH; n++) {
        at[n] = (uint8_t)(number >> (8 * n));
    }
}

/* The offset of a byte to damage. Every section is as likely as any other, however small. */
static size_t choose_offset(const uint8_t *sound_file) {
    const uint8_t *bounds = sound_file + SECTION_BOUNDS_OFFSET + NUMBER_WIDTH * random_below(SECTIONS_READ);
    const uint32_t start = read_number(bounds);
    const uint32_t end = read_number(bounds + NUMBER_WIDTH);
    if (one_time_in(HEADER_DAMAGE_ODDS) || start == end) {
        return random_below(HEADER_SIZE);
    }
    return start + random_below(end - start);
}

/* Bounds checks tend to fail by one and at the extremes, so those values are favoured. */
static uint8_t damage_byte(uint8_t byte) {
    if (one_time_in(2)) {
        return (uint8_t)random_below(BYTE_VALUES);
    }
    if (one_time_in(2)) {
        return (uint8_t)(byte - 1 + random_below(3));
    }
    return one_time_in(2) ? 0 : UINT8_MAX;
}

static void damage_file(uint8_t *data, size_t size, const uint8_t *sound_file) {
    /* A file that was cut short must own up to its size, or it would never get past the header. */
    if (size > SECTION_BOUNDS_OFFSET) {
        write_number(data + FILE_SIZE_OFFSET, size);
    }
    const uint32_t most = one_time_in(HEAVY_DAMAGE_ODDS) ? HEAVY_DAMAGE_BYTES : LIGHT_DAMAGE_BYTES;
    const uint32_t count = 1 + random_below(most);
    for (uint32_t n = 0; n < count; n++) {
        const size_t offset = choose_offset(sound_file) % size;
        data[offset] = damage_byte(data[offset]);
    }
}

/* Reads each text to its end, which shows the sanitizer whether it has one. */
static size_t total_length(const tlx_analysis *analysis) {
    return strlen(analysis->lexical) + strlen(analysis->gloss) + strlen(analysis->root) +
           strlen(analysis->pos);
}

static void look_up(Fuzzer *fuzzer, const tlx_file *file, const char *line) {
    const size_t length = strcspn(line, "\n");
    char *word = exact_copy(line, length);
    if (length > 0 && one_time_in(WORD_DAMAGE_ODDS)) {
        const size_t offset = random_below(length);
        word[offset] = (char)random_below(BYTE_VALUES);
    }
    const tlx_derive derive = (tlx_derive)random_below(DERIVE_VALUES);
    const tlx_analysis *analyses;
    size_t count;
    /* Any status will do. After a failure the count is 0. */
    tlx_lookup(file, fuzzer->search, word, length, derive, &analyses, &count);
    for (size_t n = 0; n < count; n++) {
        if (total_length(&analyses[n]) > 0) {
            fuzzer->analyses_found++;
        }
        tlx_weight(fuzzer->search, n);
    }
    free(word);
}

static void run_round(Fuzzer *fuzzer) {
    size_t size = fuzzer->sound_size;
    if (one_time_in(TRUNCATION_ODDS)) {
        size = 1 + random_below(size);
    }
    uint8_t *data = exact_copy(fuzzer->sound_file, size);
    damage_file(data, size, fuzzer->sound_file);

    tlx_file *file;
    if (tlx_open_memory(data, size, TLX_SKIP_CHECKSUM, &file) == TLX_OK) {
        fuzzer->files_opened++;
        for (size_t n = 0; n < fuzzer->word_count; n++) {
            look_up(fuzzer, file, fuzzer->words[n]);
        }
    }
    /* After a failure this closes NULL, which must be harmless. */
    tlx_close(file);
    free(data);
}

static void read_sound_file(Fuzzer *fuzzer, const char *path) {
    FILE *input = fopen(path, "rb");
    if (!input) {
        stop(tlx_message(TLX_UNREADABLE));
    }
    fuzzer->sound_size = fread(fuzzer->sound_file, 1, MAX_FILE_SIZE, input);
    fclose(input);
}

static void read_words(Fuzzer *fuzzer) {
    while (fuzzer->word_count < MAX_WORDS) {
        if (!fgets(fuzzer->words[fuzzer->word_count], MAX_WORD_SIZE, stdin)) {
            return;
        }
        fuzzer->word_count++;
    }
}

int main(int argc, char **argv) {
    /* It is too large for the stack. */
    static Fuzzer fuzzer;
    if (argc != 4) {
        stop("usage: fuzz FILE SEED ROUNDS < words");
    }
    read_sound_file(&fuzzer, argv[1]);
    random_state = strtoull(argv[2], NULL, 10);
    const long rounds = atol(argv[3]);
    read_words(&fuzzer);

    fuzzer.search = tlx_search_new();
    if (!fuzzer.search) {
        stop(tlx_message(TLX_NO_MEMORY));
    }
    for (long round = 0; round < rounds; round++) {
        run_round(&fuzzer);
    }
    tlx_search_free(fuzzer.search);
    printf("%zu %zu\n", fuzzer.files_opened, fuzzer.analyses_found);
    return 0;
}
