/* Four threads look the same words up in one file. Each prints a hash of what it found. */
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "tlx.h"

static tlx_file *file;
static char **words;

static void *work(void *result) {
    unsigned *hash = result;
    tlx_search *search = tlx_search_new();
    for (int round = 0; round < 2000; round++)
        for (char **word = words; *word; word++) {
            const tlx_analysis *each;
            size_t count;
            tlx_lookup(file, search, *word, strlen(*word), TLX_ALWAYS, &each, &count);
            for (; count--; each++)
                for (const char *at = each->gloss; *at; at++) *hash = *hash * 31 + (unsigned char)*at;
        }
    tlx_search_free(search);
    return NULL;
}

int main(int argc, char **argv) {
    pthread_t threads[4];
    unsigned hashes[5] = {0};
    if (argc < 3 || tlx_open(argv[1], 0, &file)) return 2;
    words = argv + 2;
    work(&hashes[4]);
    for (int n = 0; n < 4; n++) pthread_create(&threads[n], NULL, work, &hashes[n]);
    for (int n = 0; n < 4; n++) pthread_join(threads[n], NULL);
    for (int n = 0; n < 5; n++) printf("%u\n", hashes[n]);
    tlx_close(file);
    return 0;
}
