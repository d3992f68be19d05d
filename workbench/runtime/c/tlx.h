/* Reads the .tlx files that `workbench build` writes. C99, with no dependencies.
 *
 * Compile the .c files beside this one into your program or into a library. An open file is never
 * changed, so any number of threads may share it. Each thread needs a tlx_search of its own.
 */
#ifndef TLX_H
#define TLX_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* tlx_message puts each of these in words. */
typedef enum {
    TLX_OK = 0,
    TLX_UNREADABLE = 1, /* errno says why, except on Windows, where GetLastError does */
    TLX_FOREIGN = 2,    /* not a built file */
    TLX_NEWER = 3,      /* built in a later format than this library reads */
    TLX_TRUNCATED = 4,
    TLX_DAMAGED = 5,
    TLX_NO_MEMORY = 6,
    TLX_NOT_UTF8 = 7,
    TLX_TOO_LONG = 8, /* the word has more than 1,000 characters */
    TLX_ENDLESS = 9,  /* a loop of entries gives the word endless analyses */
    TLX_TOO_MANY = 10 /* the word has more readings, results or search steps than the limit */
} tlx_status;

/* When to try word formation. With TLX_FALLBACK, only where the dictionary has no answer. */
typedef enum {
    TLX_NEVER = 0,
    TLX_FALLBACK = 1,
    TLX_ALWAYS = 2
} tlx_derive;

/* An option of tlx_open: read only the header and the alphabet. Damage may then give wrong analyses or
 * TLX_DAMAGED from a look-up, but never a read outside the file. */
#define TLX_SKIP_CHECKSUM 1u

/* The texts are UTF-8 and end in a zero byte. `root` and `pos` are empty where the gloss names none. */
typedef struct {
    const char *lexical; /* the lexical form: the entries' forms in a row */
    const char *gloss;
    const char *root; /* the lemma of a dictionary word, or of the word that a derived one is built on */
    const char *pos;  /* the part of speech */
    int derived;      /* it has a derivational entry */
    int unchecked;    /* the description's word grammar, which only Python applies, might refuse it */
} tlx_analysis;

typedef struct tlx_file tlx_file;
typedef struct tlx_search tlx_search;

/* Maps a file. `options` is 0 or TLX_SKIP_CHECKSUM. On failure *file is NULL. */
tlx_status tlx_open(const char *path, unsigned options, tlx_file **file);

/* The same for bytes that are in memory, and that stay there until tlx_close. */
tlx_status tlx_open_memory(const void *data, size_t size, unsigned options, tlx_file **file);

/* No look-up may be using the file. NULL is allowed. */
void tlx_close(tlx_file *file);

/* The working memory of look-ups, in any file. NULL if there is none to be had. */
tlx_search *tlx_search_new(void);

/* This frees the analyses of its last look-up too. NULL is allowed. */
void tlx_search_free(tlx_search *search);

/* The analyses of `length` bytes of UTF-8: the dictionary's first, then derived ones. Within each, the
 * likeliest comes first if the description has weights, and otherwise the simplest. The word may be in any
 * normal form, or in none; for a file of format version 1 it must be in NFC. The analyses last until the
 * next look-up with `search`. An unknown word is TLX_OK with a count of 0. On failure the count
 * is 0 too, and both handles stay usable. */
tlx_status tlx_lookup(const tlx_file *file, tlx_search *search, const char *word, size_t length,
                      tlx_derive derive, const tlx_analysis **analyses, size_t *count);

/* The weight of the analysis at `index` in the search's last look-up, whose file must still be open. The
 * analyses stay as they are. It is NaN if the description has no weights, if there is no such analysis, or if
 * memory runs out. */
double tlx_weight(tlx_search *search, size_t index);

/* A status in words. The text is constant, and is not to be freed. */
const char *tlx_message(tlx_status status);

#ifdef __cplusplus
}
#endif

#endif
