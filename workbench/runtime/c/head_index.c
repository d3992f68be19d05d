/* Finds the line of a head in a table's index, as workbench/runtime/head_index.py does. The head's hash picks
 * three bits, whose exclusive or tells whether it is listed, and three numbers that give its line likewise.
 */
#include "weights.h"

#define FNV_OFFSET_BASIS UINT64_C(0xCBF29CE484222325)
#define FNV_PRIME UINT64_C(0x100000001B3)
#define MIXING_FACTOR UINT64_C(0x9E3779B97F4A7C15)

static inline uint64_t add_to_hash(uint64_t state, Text text) {
    for (uint32_t at = 0; at < text.length; at++) {
        state = (state ^ (uint8_t)text.bytes[at]) * FNV_PRIME;
    }
    return state;
}

static inline uint64_t head_hash(const tlx_search *search, const Entry *entry, uint32_t selector,
                                 uint32_t seed) {
    uint64_t state = (FNV_OFFSET_BASIS ^ ((uint64_t)seed << 32 | selector)) * MIXING_FACTOR;
    state = add_to_hash(state, (Text){entry_symbols(search, entry), entry->lemma.kept});
    state = add_to_hash(state, entry->lemma.end);
    state = (state ^ state >> 32) * MIXING_FACTOR;
    return state ^ state >> 32;
}

/* The slot that a fraction of 2^32 picks in one of the segments. */
static inline uint64_t slot_in(uint32_t segment_number, uint32_t fraction, uint32_t segment) {
    return (uint64_t)segment_number * segment + ((uint64_t)fraction * segment >> 32);
}

uint32_t tlx_find_head_line_(const tlx_search *search, const HeadIndex *index, const Entry *entry,
                             uint32_t selector) {
    const WeightSections *weights = &search->file->weights;
    const uint64_t hash = head_hash(search, entry, selector, index->seed);
    const uint32_t fractions[INDEX_SEGMENTS] = {
        (uint32_t)hash,
        (uint32_t)(hash >> 32),
        (uint32_t)(hash * MIXING_FACTOR >> 32),
    };
    uint32_t is_listed = 0;
    uint32_t line = 0;
    for (uint32_t n = 0; n < INDEX_SEGMENTS; n++) {
        const uint64_t bit = index->first_bit + slot_in(n, fractions[n], index->bit_segment);
        const uint32_t row = (uint32_t)(bit / BITS_IN_A_BYTE);
        is_listed ^= (table_cell(&weights->head_bits, row, WEIGHT_HEAD_SLOTS) >> (bit % BITS_IN_A_BYTE)) & 1;
        const uint64_t slot = index->first_slot + slot_in(n, fractions[n], index->slot_segment);
        line ^= table_cell(&weights->head_lines, (uint32_t)slot, WEIGHT_HEAD_SLOTS);
    }
    return is_listed && line < weights->lines.rows ? line : NONE;
}
