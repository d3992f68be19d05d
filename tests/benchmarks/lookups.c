/* Times the C library on a list of words, each of which ends in a line feed.
 *
 *     lookups FILE < words
 *
 * It prints the milliseconds that opening takes, then the words a second and the analyses of one pass over
 * the list. To see what the direct walk gains, compile it again with -DTLX_DIRECT_WALK=0.
 */
#define _POSIX_C_SOURCE 200809L

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "tlx.h"

enum {
    EXIT_TROUBLE = 2,
    MAX_LIST_SIZE = 1 << 28
};

typedef struct {
    size_t words;
    size_t analyses;
} Totals;

static void require_ok(tlx_status status) {
    if (status != TLX_OK) {
        fprintf(stderr, "%s\n", tlx_message(status));
        exit(EXIT_TROUBLE);
    }
}

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static Totals look_up_all(const tlx_file *file, tlx_search *search, const char *list, size_t size) {
    Totals totals = {0, 0};
    const char *word = list;
    const char *list_end = list + size;
    for (;;) {
        const char *word_end = memchr(word, '\n', (size_t)(list_end - word));
        if (!word_end) {
            return totals;
        }
        const tlx_analysis *analyses;
        size_t count;
        require_ok(
            tlx_lookup(file, search, word, (size_t)(word_end - word), TLX_FALLBACK, &analyses, &count));
        totals.words++;
        totals.analyses += count;
        word = word_end + 1;
    }
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: %s FILE < words\n", argv[0]);
        return EXIT_TROUBLE;
    }
    char *list = malloc(MAX_LIST_SIZE);
    tlx_search *search = tlx_search_new();
    if (!list || !search) {
        require_ok(TLX_NO_MEMORY);
    }
    /* The whole list is read first, so that input is no part of what is timed. */
    const size_t size = fread(list, 1, MAX_LIST_SIZE, stdin);

    const double started = seconds_now();
    tlx_file *file;
    require_ok(tlx_open(argv[1], 0, &file));
    const double opened = seconds_now();
    const Totals totals = look_up_all(file, search, list, size);
    const double finished = seconds_now();

    const double opening_milliseconds = 1000 * (opened - started);
    const double words_a_second = (double)totals.words / (finished - opened);
    printf("%.2f %.0f %zu\n", opening_milliseconds, words_a_second, totals.analyses);

    tlx_close(file);
    tlx_search_free(search);
    free(list);
    return 0;
}
