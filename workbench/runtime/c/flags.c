/* Whether an entry may stand where a walk found it: the junction's filter, and the entry's flags.
 *
 * A flag setting has an int32_t for each feature: 0 if it is unset, a value's number, or the negative of
 * that for "anything but". The distinct settings of a reading lie end to end in the search's
 * `flag_settings`, and each is known by the index at which it starts. So equal settings have equal numbers.
 */
#include "internal.h"

enum {
    /* Comparing this many features counts as one unit of work. */
    FEATURES_PER_WORK = 16
};

void tlx_reset_flags_(tlx_search *search) {
    const uint32_t features = search->file->settings.features;
    search->flag_settings.count = 0;
    if (!reserve(search, &search->flag_settings, sizeof(int32_t), features)) {
        return;
    }
    int32_t *unset = search->flag_settings.items;
    for (uint32_t feature = 0; feature < features; feature++) {
        unset[feature] = 0;
    }
    search->flag_settings.count = features;
}

/* What R requires and D disallows: that the feature has the flag's value, or any if the flag names none. */
static inline bool flag_holds(const Table *flags, uint32_t row, int32_t current, int32_t value) {
    if (table_cell(flags, row, FLAG_HAS_VALUE)) {
        return current == value;
    }
    return current != 0;
}

static inline bool can_unify(int32_t current, int32_t value) {
    if (current > 0) {
        return current == value;
    }
    return current != -value;
}

/* Applies a row of FLAGS to the current value of its feature. Returns false if the flag bars the way. */
static bool apply_flag(const Table *flags, uint32_t row, int32_t *current) {
    /* The mask makes it safe to negate whatever a damaged file holds. */
    const int32_t value = (int32_t)(table_cell(flags, row, FLAG_VALUE) & INT32_MAX);
    switch (table_cell(flags, row, FLAG_OPERATION)) {
    case OPERATION_POSITIVE_SET:
        *current = value;
        return true;
    case OPERATION_NEGATIVE_SET:
        *current = -value;
        return true;
    case OPERATION_CLEAR:
        *current = 0;
        return true;
    case OPERATION_REQUIRE:
        return flag_holds(flags, row, *current, value);
    case OPERATION_DISALLOW:
        return !flag_holds(flags, row, *current, value);
    case OPERATION_UNIFY:
    default:
        if (!can_unify(*current, value)) {
            return false;
        }
        *current = value;
        return true;
    }
}

static inline bool same_setting(const int32_t *one, const int32_t *other, uint32_t features) {
    for (uint32_t feature = 0; feature < features; feature++) {
        if (one[feature] != other[feature]) {
            return false;
        }
    }
    return true;
}

/* The number of the setting that has been drafted just past the known ones, or NONE on failure. The draft
 * is kept only if it is new. */
static uint32_t intern_draft(tlx_search *search, uint32_t features) {
    const int32_t *settings = search->flag_settings.items;
    const uint32_t draft = search->flag_settings.count;
    for (uint32_t known = 0; known < draft; known += features) {
        if (!spend(search, 1 + features / FEATURES_PER_WORK)) {
            return NONE;
        }
        if (same_setting(&settings[known], &settings[draft], features)) {
            return known;
        }
    }
    search->flag_settings.count += features;
    return draft;
}

/* The setting past the flags of a kind, or NONE if one of them bars the way or the search fails. */
static uint32_t apply_flags(tlx_search *search, uint32_t flag_setting, uint32_t kind) {
    const tlx_file *file = search->file;
    const uint32_t features = file->settings.features;
    const uint32_t first = table_cell(&file->kinds, kind, KIND_FIRST_FLAG);
    const uint32_t count = table_cell(&file->kinds, kind, KIND_FLAG_COUNT);
    if ((uint64_t)first + count > file->flags.rows || features == 0) {
        fail(search, TLX_DAMAGED);
        return NONE;
    }
    if (!reserve(search, &search->flag_settings, sizeof(int32_t), features) || !spend(search, count)) {
        return NONE;
    }

    int32_t *settings = search->flag_settings.items;
    int32_t *draft = &settings[search->flag_settings.count];
    for (uint32_t feature = 0; feature < features; feature++) {
        draft[feature] = settings[flag_setting + feature];
    }
    for (uint32_t row = first; row < first + count; row++) {
        const uint32_t feature = table_cell(&file->flags, row, FLAG_FEATURE);
        if (feature >= features) {
            fail(search, TLX_DAMAGED);
            return NONE;
        }
        if (!apply_flag(&file->flags, row, &draft[feature])) {
            return NONE;
        }
    }
    return intern_draft(search, features);
}

/* Filters are numbered from 1, and each has a row of FILTERS for every lexicon. */
static bool filter_admits(tlx_search *search, uint32_t filter, uint32_t kind) {
    const tlx_file *file = search->file;
    const uint32_t lexicon = table_cell(&file->kinds, kind, KIND_LEXICON);
    const uint64_t row = (uint64_t)(filter - 1) * file->settings.lexicons + lexicon;
    if (row >= file->filters.rows) {
        fail(search, TLX_DAMAGED);
        return false;
    }
    return table_cell(&file->filters, (uint32_t)row, FILTER_ADMITS) != 0;
}

uint32_t tlx_apply_filter_and_flags_(tlx_search *search, const Junction *from, uint32_t flag_setting,
                                     uint32_t kind) {
    if (from->filter != 0 && !filter_admits(search, from->filter, kind)) {
        return NONE;
    }
    if (table_cell(&search->file->kinds, kind, KIND_FLAG_COUNT) == 0) {
        return flag_setting;
    }
    return apply_flags(search, flag_setting, kind);
}
