/* Prints the gloss and the weight of each analysis of the words on standard input, derived ones included.
 * The words are looked up in each of the files in turn, with one search for them all. */
#include <stdio.h>
#include <string.h>

#include "tlx.h"

enum {
    MAX_FILES = 64,
    LINE_SIZE = 8192
};

int main(int argc, char **argv) {
    const int file_count = argc - 1;
    tlx_file *files[MAX_FILES];
    for (int n = 0; n < file_count; n++) {
        if (n == MAX_FILES || tlx_open(argv[n + 1], 0, &files[n]) != TLX_OK) {
            return 2;
        }
    }
    tlx_search *search = tlx_search_new();
    char word[LINE_SIZE];
    while (fgets(word, sizeof word, stdin)) {
        word[strcspn(word, "\n")] = '\0';
        for (int n = 0; n < file_count; n++) {
            for (tlx_derive derive = TLX_FALLBACK; derive <= TLX_ALWAYS; derive++) {
                const tlx_analysis *analyses;
                size_t count;
                tlx_lookup(files[n], search, word, strlen(word), derive, &analyses, &count);
                for (size_t index = 0; index < count; index++) {
                    const double weight = tlx_weight(search, index);
                    printf("%d %s: %s %.3f\n", n, word, analyses[index].gloss, weight);
                }
            }
        }
    }
    tlx_search_free(search);
    for (int n = 0; n < file_count; n++) {
        tlx_close(files[n]);
    }
    return 0;
}
