/* Prints the analyses of the words on standard input, one analysis to a line.
 *
 *     cc -O2 -I../c lookup.c ../c/[a-z]*.c -o lookup
 *     echo funkier | ./lookup english.tlx
 */
#include <stdio.h>
#include <string.h>

#include "tlx.h"

enum {
    EXIT_TROUBLE = 2,
    /* The longest word that the library takes has 4,000 bytes. */
    LINE_SIZE = 8192
};

static void print_analysis(const char *word, const tlx_analysis *analysis) {
    printf("%s\t%s\t%s\t%s\t%s", word, analysis->lexical, analysis->gloss, analysis->root, analysis->pos);
    if (analysis->derived) {
        printf("\tderived");
    }
    if (analysis->unchecked) {
        printf("\tunchecked");
    }
    printf("\n");
}

static void look_up(const tlx_file *file, tlx_search *search, const char *word) {
    const tlx_analysis *analyses;
    size_t count;
    const tlx_status status = tlx_lookup(file, search, word, strlen(word), TLX_FALLBACK, &analyses, &count);
    if (status != TLX_OK) {
        /* The failure is this word's alone: the file and the search stay usable. */
        fprintf(stderr, "%s: %s\n", word, tlx_message(status));
        return;
    }
    if (count == 0) {
        printf("%s\t?\n", word);
    }
    /* The analyses belong to the search, and last until its next look-up. */
    for (size_t n = 0; n < count; n++) {
        print_analysis(word, &analyses[n]);
    }
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: %s FILE.tlx < words\n", argv[0]);
        return EXIT_TROUBLE;
    }
    const char *path = argv[1];

    tlx_file *file;
    const tlx_status status = tlx_open(path, 0, &file);
    if (status != TLX_OK) {
        fprintf(stderr, "%s: %s\n", path, tlx_message(status));
        return EXIT_TROUBLE;
    }
    tlx_search *search = tlx_search_new();
    if (!search) {
        fprintf(stderr, "%s\n", tlx_message(TLX_NO_MEMORY));
        tlx_close(file);
        return EXIT_TROUBLE;
    }

    char line[LINE_SIZE];
    while (fgets(line, sizeof line, stdin)) {
        line[strcspn(line, "\r\n")] = '\0';
        look_up(file, search, line);
    }

    tlx_search_free(search);
    tlx_close(file);
    return 0;
}
