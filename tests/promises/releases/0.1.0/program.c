/* A program written against the tlx.h beside it. It must go on working, unchanged, with every later library.
 *
 *     program FILE.tlx never|fallback|always path|memory < words
 *
 * It prints a line for each analysis. If the file cannot be used, it exits with the status.
 */
#include <stddef.h>
#include <stdio.h>
#include <string.h>

#include <tlx.h>

/* C99 has no static assertion, but it refuses an array of negative size. */
#define REQUIRE(name, condition) typedef char name[(condition) ? 1 : -1]

REQUIRE(statuses, TLX_OK == 0 && TLX_UNREADABLE == 1 && TLX_FOREIGN == 2 && TLX_NEWER == 3 &&
                      TLX_TRUNCATED == 4 && TLX_DAMAGED == 5 && TLX_NO_MEMORY == 6 && TLX_NOT_UTF8 == 7 &&
                      TLX_TOO_LONG == 8 && TLX_ENDLESS == 9 && TLX_TOO_MANY == 10);
REQUIRE(ways_to_derive, TLX_NEVER == 0 && TLX_FALLBACK == 1 && TLX_ALWAYS == 2);
REQUIRE(options, TLX_SKIP_CHECKSUM == 1u);

/* Analyses come in an array, so even a field added at the end would break a program that is already compiled. */
typedef struct {
    const char *lexical, *gloss, *root, *pos;
    int derived, unchecked;
} released_analysis;

#define SAME_PLACE(field) (offsetof(tlx_analysis, field) == offsetof(released_analysis, field))

REQUIRE(size_of_an_analysis, sizeof(tlx_analysis) == sizeof(released_analysis));
REQUIRE(places_of_the_fields, SAME_PLACE(lexical) && SAME_PLACE(gloss) && SAME_PLACE(root) && SAME_PLACE(pos) &&
                                  SAME_PLACE(derived) && SAME_PLACE(unchecked));

/* A function whose type has changed cannot be assigned to these. */
static tlx_status (*const open_path)(const char *, unsigned, tlx_file **) = tlx_open;
static tlx_status (*const open_memory)(const void *, size_t, unsigned, tlx_file **) = tlx_open_memory;
static void (*const close_file)(tlx_file *) = tlx_close;
static tlx_search *(*const new_search)(void) = tlx_search_new;
static void (*const free_search)(tlx_search *) = tlx_search_free;
static tlx_status (*const look_up)(const tlx_file *, tlx_search *, const char *, size_t, tlx_derive,
                                   const tlx_analysis **, size_t *) = tlx_lookup;
static const char *(*const message)(tlx_status) = tlx_message;

static tlx_status open_through_memory(const char *path, tlx_file **file) {
    static char bytes[1 << 16];
    size_t size;
    FILE *stream = fopen(path, "rb");
    if (!stream) return TLX_UNREADABLE;
    size = fread(bytes, 1, sizeof bytes, stream);
    fclose(stream);
    return open_memory(bytes, size, TLX_SKIP_CHECKSUM, file);
}

static void answer(const tlx_file *file, tlx_search *search, const char *word, tlx_derive derive) {
    const tlx_analysis *analyses;
    size_t count, at;
    tlx_status status = look_up(file, search, word, strlen(word), derive, &analyses, &count);
    if (status != TLX_OK) printf("status %d\n", (int)status);
    for (at = 0; at < count; at++) {
        const tlx_analysis *each = &analyses[at];
        printf("%s|%s|%s|%s|%s|%d|%d\n", word, each->lexical, each->gloss, each->root, each->pos, each->derived,
               each->unchecked);
    }
}

int main(int count, char **arguments) {
    char word[4096];
    tlx_derive derive = TLX_FALLBACK;
    tlx_file *file;
    tlx_search *search;
    tlx_status status;

    if (count != 4) return 100;
    if (strcmp(arguments[2], "never") == 0) derive = TLX_NEVER;
    if (strcmp(arguments[2], "always") == 0) derive = TLX_ALWAYS;
    if (strcmp(arguments[3], "memory") == 0) {
        status = open_through_memory(arguments[1], &file);
    } else {
        status = open_path(arguments[1], 0, &file);
    }
    if (status != TLX_OK) {
        fputs(message(status), stderr);
        return (int)status;
    }

    search = new_search();
    if (!search) return TLX_NO_MEMORY;
    while (fgets(word, sizeof word, stdin)) {
        word[strcspn(word, "\n")] = '\0';
        answer(file, search, word, derive);
    }
    free_search(search);
    close_file(file);
    return 0;
}
