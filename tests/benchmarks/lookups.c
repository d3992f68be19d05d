/* Prints the milliseconds that opening takes, then the words a second and the analyses of one pass over a list. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "tlx.h"

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    size_t room = 1 << 28, size, words = 0, analyses = 0;
    char *list = malloc(room), *end;
    tlx_search *search = tlx_search_new();
    tlx_file *file;
    double start, opened;
    if (argc != 2 || !list || !search) return 2;
    size = fread(list, 1, room, stdin);
    start = now();
    if (tlx_open(argv[1], 0, &file)) return 2;
    opened = now();
    for (char *word = list; (end = memchr(word, '\n', size - (size_t)(word - list))); word = end + 1, words++) {
        const tlx_analysis *found;
        size_t count;
        if (tlx_lookup(file, search, word, (size_t)(end - word), TLX_FALLBACK, &found, &count)) return 1;
        analyses += count;
    }
    printf("%.2f %.0f %zu\n", 1000 * (opened - start), (double)words / (now() - opened), analyses);
    return 0;
}
