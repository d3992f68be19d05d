/* Damages a built file at random and looks words up in it, for the sanitizers to watch.
 *
 *     fuzz FILE SEED ROUNDS < words
 *
 * It prints how many damaged files opened, and how many analyses they gave.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tlx.h"

#define MAX_WORDS 64
#define HEADER 24
#define SECTIONS 15

static uint64_t state;

static uint32_t below(size_t limit) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)((state >> 33) % limit);
}

static uint32_t number_at(const uint8_t *at) { return at[0] | at[1] << 8 | at[2] << 16 | (uint32_t)at[3] << 24; }

/* Every section is as likely as any other, however small. */
static size_t victim(const uint8_t *sound) {
    const uint8_t *bounds = sound + HEADER + 4 * below(SECTIONS - 1);
    uint32_t start = number_at(bounds), end = number_at(bounds + 4);
    if (!below(20) || start == end) return below(HEADER + 4 * SECTIONS + 4);
    return start + below(end - start);
}

int main(int argc, char **argv) {
    static uint8_t sound[1 << 22];
    static char words[MAX_WORDS][200];
    FILE *input = argc == 4 ? fopen(argv[1], "rb") : NULL;
    tlx_search *search = tlx_search_new();
    size_t whole, count = 0, opened = 0, analyses = 0;
    if (!input) return 2;
    whole = fread(sound, 1, sizeof sound, input);
    fclose(input);
    while (count < MAX_WORDS && fgets(words[count], sizeof words[0], stdin)) count++;
    state = strtoull(argv[2], NULL, 10);
    for (long round = atol(argv[3]); round--;) {
        size_t size = below(20) ? whole : below(whole) + 1;
        uint8_t *data = malloc(size);
        tlx_file *file;
        memcpy(data, sound, size);
        for (int n = 0; n < 4 && size > HEADER; n++) data[16 + n] = (uint8_t)(size >> 8 * n);
        for (uint32_t n = 1 + below(below(4) ? 3 : 40); n--;) {
            size_t at = victim(sound) % size;
            data[at] = (uint8_t)(below(2) ? below(256) : below(2) ? data[at] + below(3) - 1 : 255 * below(2));
        }
        opened += !tlx_open_memory(data, size, TLX_SKIP_CHECKSUM, &file);
        for (size_t n = 0; file && n < count; n++) {
            size_t length = strcspn(words[n], "\n"), found;
            char *word = memcpy(malloc(length + !length), words[n], length);
            const tlx_analysis *each;
            if (length && !below(10)) word[below(length)] = (char)below(256);
            tlx_lookup(file, search, word, length, (tlx_derive)below(3), &each, &found);
            for (; found--; each++)
                analyses += strlen(each->lexical) + strlen(each->gloss) + strlen(each->root) + strlen(each->pos) > 0;
            free(word);
        }
        tlx_close(file);
        free(data);
    }
    tlx_search_free(search);
    printf("%zu %zu\n", opened, analyses);
    return 0;
}
