/* Adds to the hash table that map.h describes, and grows it. */
#include "map.h"

#include <stdlib.h>

enum {
    FIRST_CAPACITY = 32
};

/* Returns false with MemoryError set, and the map as it was. */
static bool grow(Map *map) {
    const size_t capacity = map->capacity > 0 ? 2 * map->capacity : FIRST_CAPACITY;
    const Map larger = {.slots = calloc(capacity, sizeof(Slot)), .capacity = capacity, .count = map->count};
    if (!larger.slots) {
        PyErr_NoMemory();
        return false;
    }
    for (size_t n = 0; n < map->capacity; n++) {
        const Slot *slot = &map->slots[n];
        if (slot->value) {
            *map_slot(&larger, slot->key) = *slot;
        }
    }
    free(map->slots);
    *map = larger;
    return true;
}

bool map_put(Map *map, Key key, void *value) {
    if (2 * map->count >= map->capacity && !grow(map)) {
        return false;
    }
    *map_slot(map, key) = (Slot){key, value};
    map->count++;
    return true;
}

void map_clear(Map *map) {
    free(map->slots);
    *map = (Map){0};
}
