#include "containers.h"

#include <stdlib.h>

enum { ALIGNMENT = 8, FIRST_BLOCK = 960, LARGEST_BLOCK = 1 << 20, FIRST_SLOTS = 32 };

void *arena_take(Arena *arena, size_t size) {
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size > arena->left || !arena->next) {
        size_t room = size + FIRST_BLOCK + (arena->total < LARGEST_BLOCK ? arena->total : LARGEST_BLOCK);
        char *block = calloc(1, ALIGNMENT + room);
        if (!block) return PyErr_NoMemory();
        *(void **)block = arena->last_block;
        *arena = (Arena){block, block + ALIGNMENT, room, arena->total + room};
    }
    arena->next += size;
    arena->left -= size;
    return arena->next - size;
}

void arena_clear(Arena *arena) {
    for (void *block = arena->last_block, *previous; block; block = previous) {
        previous = *(void **)block;
        free(block);
    }
    *arena = (Arena){0};
}

void *map_put(Map *map, uint64_t a, uint64_t b, void *value) {
    if (2 * map->used >= map->size) {
        Map larger = {NULL, map->size ? 2 * map->size : FIRST_SLOTS, map->used};
        if (!(larger.slots = calloc(larger.size, sizeof(Slot)))) return PyErr_NoMemory();
        for (size_t at = 0; at < map->size; at++) {
            Slot slot = map->slots[at];
            if (slot.value) *map_slot(&larger, slot.a, slot.b) = slot;
        }
        free(map->slots);
        *map = larger;
    }
    *map_slot(map, a, b) = (Slot){a, b, value};
    map->used++;
    return value;
}

void map_clear(Map *map) {
    free(map->slots);
    *map = (Map){0};
}
