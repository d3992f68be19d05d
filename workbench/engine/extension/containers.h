/* The two containers of the compiled search. A failure to allocate sets MemoryError. */
#ifndef CONTAINERS_H
#define CONTAINERS_H

#define Py_LIMITED_API 0x030B0000
#include <Python.h>
#include <stdint.h>

/* Zeroed memory that never moves and is freed all at once. An arena of zeros is empty. */
typedef struct {
    void *last_block;
    char *next;
    size_t left, total;
} Arena;

void *arena_take(Arena *arena, size_t size);
void arena_clear(Arena *arena);

typedef struct {
    uint64_t a, b;
    void *value;
} Slot;

/* From two numbers to a pointer that is not NULL. A map of zeros is empty. */
typedef struct {
    Slot *slots;
    size_t size, used;
} Map;

static inline uint64_t both(int32_t high, int32_t low) {
    return (uint64_t)(uint32_t)high << 32 | (uint32_t)low;
}

static inline uint64_t mixed(uint64_t a, uint64_t b) {
    uint64_t hash = (a ^ a >> 29) * 0x9E3779B97F4A7C15u + b;
    return (hash ^ hash >> 32) * 0xD6E8FEB86659FD93u;
}

static inline Slot *map_slot(const Map *map, uint64_t a, uint64_t b) {
    for (size_t at = (size_t)(mixed(a, b) >> 32);; at++) {
        Slot *slot = &map->slots[at & (map->size - 1)];
        if (!slot->value || (slot->a == a && slot->b == b)) return slot;
    }
}

static inline void *map_get(const Map *map, uint64_t a, uint64_t b) {
    return map->size ? map_slot(map, a, b)->value : NULL;
}

/* The key must be new. Returns `value`, or NULL on failure. */
void *map_put(Map *map, uint64_t a, uint64_t b, void *value);
void map_clear(Map *map);

#endif
