/* Looks the same words up in one open file: first in the main thread alone, then in four threads at once.
 *
 *     threads FILE WORD...
 *
 * It prints a hash of what each of the five found. They must all be the same.
 */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tlx.h"

enum {
    EXIT_TROUBLE = 2,
    THREADS = 4,
    /* Enough for the threads to overlap. */
    ROUNDS = 2000,
    HASH_MULTIPLIER = 31
};

/* One thread's work. Only `hash` is its own. */
typedef struct {
    const tlx_file *file;
    char **words; /* ends in NULL */
    unsigned hash;
} Job;

static void stop(const char *problem) {
    fprintf(stderr, "%s\n", problem);
    exit(EXIT_TROUBLE);
}

static void hash_glosses(Job *job, tlx_search *search, const char *word) {
    const tlx_analysis *analyses;
    size_t count;
    const tlx_status status =
        tlx_lookup(job->file, search, word, strlen(word), TLX_ALWAYS, &analyses, &count);
    if (status != TLX_OK) {
        stop(tlx_message(status));
    }
    for (size_t n = 0; n < count; n++) {
        for (const char *at = analyses[n].gloss; *at != '\0'; at++) {
            job->hash = job->hash * HASH_MULTIPLIER + (unsigned char)*at;
        }
    }
}

static void *run_job(void *argument) {
    Job *job = argument;
    tlx_search *search = tlx_search_new();
    if (!search) {
        stop(tlx_message(TLX_NO_MEMORY));
    }
    for (int round = 0; round < ROUNDS; round++) {
        for (char **word = job->words; *word; word++) {
            hash_glosses(job, search, *word);
        }
    }
    tlx_search_free(search);
    return NULL;
}

int main(int argc, char **argv) {
    if (argc < 3) {
        stop("usage: threads FILE WORD...");
    }
    tlx_file *file;
    const tlx_status status = tlx_open(argv[1], 0, &file);
    if (status != TLX_OK) {
        stop(tlx_message(status));
    }
    const Job fresh_job = {.file = file, .words = &argv[2]};

    Job alone = fresh_job;
    run_job(&alone);
    printf("%u\n", alone.hash);

    Job jobs[THREADS];
    pthread_t threads[THREADS];
    for (int n = 0; n < THREADS; n++) {
        jobs[n] = fresh_job;
        if (pthread_create(&threads[n], NULL, run_job, &jobs[n]) != 0) {
            stop("a thread cannot be started");
        }
    }
    for (int n = 0; n < THREADS; n++) {
        pthread_join(threads[n], NULL);
        printf("%u\n", jobs[n].hash);
    }
    tlx_close(file);
    return 0;
}
