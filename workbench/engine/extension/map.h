/* A hash table from a key of two numbers to a pointer. Finding a key is inline, since every step of a walk
 * does it.
 */
#ifndef SEARCH_MAP_H
#define SEARCH_MAP_H

#include "common.h"

/* Odd numbers with well mixed bits, which spread a hash when it is multiplied by them. */
#define FIRST_MULTIPLIER 0x9E3779B97F4A7C15u
#define SECOND_MULTIPLIER 0xD6E8FEB86659FD93u

typedef struct {
    uint64_t first;
    uint64_t second;
} Key;

typedef struct {
    Key key;
    void *value; /* NULL if the slot is free */
} Slot;

/* A map of zeros is empty. Otherwise `capacity` is a power of two and at most half of the slots are in use,
 * so probing always ends. The map does not own its values. */
typedef struct {
    Slot *slots;
    size_t capacity;
    size_t count;
} Map;

/* Two numbers as one half of a key. */
static inline uint64_t pack(int32_t high, int32_t low) {
    return (uint64_t)(uint32_t)high << 32 | (uint32_t)low;
}

/* A hash of two numbers. Its high bits are the best mixed. */
static inline uint64_t mix(uint64_t first, uint64_t second) {
    const uint64_t hash = (first ^ (first >> 29)) * FIRST_MULTIPLIER + second;
    return (hash ^ (hash >> 32)) * SECOND_MULTIPLIER;
}

/* The slot that has a key, or the free one where it belongs. The map must have slots. */
static inline Slot *map_slot(const Map *map, Key key) {
    for (size_t probe = (size_t)(mix(key.first, key.second) >> 32);; probe++) {
        Slot *slot = &map->slots[probe & (map->capacity - 1)];
        if (!slot->value || (slot->key.first == key.first && slot->key.second == key.second)) {
            return slot;
        }
    }
}

/* The value of a key, or NULL if it has none. */
static inline void *map_get(const Map *map, Key key) {
    return map->capacity > 0 ? map_slot(map, key)->value : NULL;
}

/* The key must be new, and the value not NULL. Returns false with MemoryError set. */
PRIVATE bool map_put(Map *map, Key key, void *value);

PRIVATE void map_clear(Map *map);

#endif
