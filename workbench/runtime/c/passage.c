/* Whether an entry may stand where it was found: its lexicon, and its flags.
 *
 * A setting of the flags has for each feature 0, a value's number, or its negative for "anything but".
 */
#include "internal.h"

static int obey(const table *flags, uint32_t row, int32_t *current) {
    int32_t value = (int32_t)(cell(flags, row, F_VALUE) & 0x7FFFFFFF);
    int holds = cell(flags, row, F_HAS_VALUE) ? *current == value : *current != 0;
    switch (cell(flags, row, F_OPERATION)) {
    case 0: *current = value; return 1;
    case 1: *current = -value; return 1;
    case 2: *current = 0; return 1;
    case 3: return holds;
    case 4: return !holds;
    default:
        if (*current > 0 ? *current != value : *current == -value) return 0;
        *current = value;
        return 1;
    }
}

static uint32_t setting_after(tlx_search *search, uint32_t setting, uint32_t kind) {
    const tlx_file *file = search->file;
    const table *flags = &file->tables[FLAGS];
    uint32_t first = cell(&file->tables[KINDS], kind, K_FIRST_FLAG), count = cell(&file->tables[KINDS], kind, K_FLAGS);
    uint32_t features = file->settings[S_FEATURES], known, n;
    int32_t *all, *fresh;
    if ((uint64_t)first + count > flags->rows || !features) return fail(search, TLX_DAMAGED), NONE;
    if (!RESERVE(search, search->settings, int32_t, features) || !spend(search, count)) return NONE;
    all = search->settings.items, fresh = all + search->settings.used;
    for (n = 0; n < features; n++) fresh[n] = all[setting + n];
    for (n = first; n < first + count; n++) {
        uint32_t feature = cell(flags, n, F_FEATURE);
        if (feature >= features) return fail(search, TLX_DAMAGED), NONE;
        if (!obey(flags, n, &fresh[feature])) return NONE;
    }
    for (known = 0; known < search->settings.used && spend(search, 1 + features / 16); known += features) {
        for (n = 0; n < features && all[known + n] == fresh[n]; n++) {}
        if (n == features) return known;
    }
    search->settings.used += features;
    return search->status ? NONE : known;
}

uint32_t tlx_pass_(tlx_search *search, const junction *from, uint32_t setting, uint32_t kind) {
    const tlx_file *file = search->file;
    const table *kinds = &file->tables[KINDS], *filters = &file->tables[FILTERS];
    if (from->filter) {
        uint64_t row = (uint64_t)(from->filter - 1) * file->settings[S_LEXICONS] + cell(kinds, kind, K_LEXICON);
        if (row >= filters->rows) return fail(search, TLX_DAMAGED), NONE;
        if (!cell(filters, (uint32_t)row, 0)) return NONE;
    }
    return cell(kinds, kind, K_FLAGS) ? setting_after(search, setting, kind) : setting;
}
