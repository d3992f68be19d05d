/* Prints the analyses of the words on standard input, one analysis to a line.
 *
 *     cc -O2 -I../c lookup.c ../c/[a-z]*.c -o lookup
 *     echo funkier | ./lookup english.tlx
 */
#include <stdio.h>
#include <string.h>

#include "tlx.h"

int main(int argc, char **argv) {
    tlx_file *file;
    tlx_search *search;
    tlx_status status;
    char word[8192];
    if (argc != 2) return fprintf(stderr, "usage: %s FILE.tlx < words\n", argv[0]), 2;
    if ((status = tlx_open(argv[1], 0, &file))) return fprintf(stderr, "%s: %s\n", argv[1], tlx_message(status)), 2;
    if (!(search = tlx_search_new())) return fprintf(stderr, "%s\n", tlx_message(TLX_NO_MEMORY)), 2;

    while (fgets(word, sizeof word, stdin)) {
        const tlx_analysis *found;
        size_t count, length = strcspn(word, "\r\n");
        word[length] = '\0';
        status = tlx_lookup(file, search, word, length, TLX_FALLBACK, &found, &count);
        if (status) fprintf(stderr, "%s: %s\n", word, tlx_message(status));
        else if (!count) printf("%s\t?\n", word);
        for (; count--; found++)
            printf("%s\t%s\t%s\t%s\t%s%s%s\n", word, found->lexical, found->gloss, found->root, found->pos,
                   found->derived ? "\tderived" : "", found->unchecked ? "\tunchecked" : "");
    }
    tlx_search_free(search);
    tlx_close(file);
    return 0;
}
