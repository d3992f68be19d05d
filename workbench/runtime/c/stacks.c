/* Lets the lattice walk read the marks on one letter in any order that spells the same word.
 *
 * Marks of different combining classes may change places, and a description writes them in the order of its
 * morphemes. So a stack of such marks gets a position for each choice of how many of each class have been
 * read. The positions are numbered in a mixed radix, with a digit for each class, and reading a mark advances
 * by the weight of its class's digit. When all are read, that has led to the position after the stack.
 *
 * A word thus costs the sum of its stacks, where trying each order of each would cost their product.
 */
#include "internal.h"

enum {
    /* No script puts half as many classes on one letter. */
    MAX_STACK_CLASSES = 12,
    MAX_STACK_POSITIONS = 1 << MAX_STACK_CLASSES
};

/* The marks of one class in a stack: a stretch of the search's `characters`. */
typedef struct {
    uint32_t start;
    uint32_t count;
    uint32_t weight; /* of its digit */
} Group;

/* A letter, or all the marks that follow one. */
typedef struct {
    Group groups[MAX_STACK_CLASSES];
    uint32_t group_count;
    uint32_t end; /* in `characters` */
    uint32_t position_count;
} Stack;

/* An input spelling can leave marks unsorted. This sorts `characters` and their `classes` together. */
static void sort_marks(tlx_search *search, uint32_t *classes) {
    Character *characters = search->characters.items;
    for (uint32_t next = 1; next < search->characters.count && spend(search, 1); next++) {
        const Character character = characters[next];
        const uint32_t mark_class = classes[next];
        uint32_t index = next;
        while (mark_class != 0 && index > 0 && classes[index - 1] > mark_class) {
            characters[index] = characters[index - 1];
            classes[index] = classes[index - 1];
            index--;
            search->work++;
        }
        characters[index] = character;
        classes[index] = mark_class;
    }
}

/* Fills the search's `code_points` with the class of each character. Returns whether they have a stack. */
static bool find_classes(tlx_search *search, Text reading) {
    search->code_points.count = 0;
    if (!reserve(search, &search->code_points, sizeof(uint32_t), search->characters.count)) {
        return false;
    }
    uint32_t *classes = search->code_points.items;
    bool has_stack = false;
    const char *at = reading.bytes;
    for (uint32_t index = 0; index < search->characters.count; index++) {
        classes[index] = tlx_mark_class_(search->file, decode_utf8(&at, reading.bytes + reading.length));
        if (index > 0 && classes[index] != 0 && classes[index - 1] != 0 && classes[index] != classes[index - 1]) {
            has_stack = true;
        }
    }
    return has_stack;
}

/* The stack that starts at an index of `characters`. It means nothing if the search fails. */
static Stack stack_at(tlx_search *search, uint32_t start) {
    const uint32_t *classes = search->code_points.items;
    Stack stack = {.end = start, .position_count = 1};
    do {
        Group group = {.start = stack.end, .count = 1, .weight = stack.position_count};
        stack.end++;
        while (classes[start] != 0 && stack.end < search->characters.count &&
               classes[stack.end] == classes[group.start]) {
            group.count++;
            stack.end++;
        }
        /* Each group at least doubles the count, so this also keeps within `groups`. */
        if ((uint64_t)stack.position_count * (group.count + 1) > MAX_STACK_POSITIONS) {
            fail(search, TLX_TOO_MANY);
            break;
        }
        stack.position_count *= group.count + 1;
        stack.groups[stack.group_count] = group;
        stack.group_count++;
    } while (classes[start] != 0 && stack.end < search->characters.count && classes[stack.end] != 0);
    return stack;
}

/* Adds the rows of one position in a stack: those of the next mark of each class that has any left. */
static void add_position(tlx_search *search, const Stack *stack, uint32_t position) {
    const Character *characters = search->characters.items;
    const uint32_t first = search->stack_rows.count;
    for (const Group *group = stack->groups; group < stack->groups + stack->group_count; group++) {
        const uint32_t read = position / group->weight % (group->count + 1);
        if (read == group->count) {
            continue;
        }
        const Character next = characters[group->start + read];
        const uint32_t row_count = next->later_rows + 1;
        if (!spend(search, row_count) || !reserve(search, &search->stack_rows, sizeof(TypedRow), row_count)) {
            return;
        }
        TypedRow *rows = search->stack_rows.items;
        for (const TypedRow *row = next; row < next + row_count; row++) {
            rows[search->stack_rows.count] = *row;
            rows[search->stack_rows.count].advance = group->weight;
            search->stack_rows.count++;
        }
    }
    TypedRow *first_row = (TypedRow *)search->stack_rows.items + first;
    first_row->later_rows = search->stack_rows.count - first - 1;
    /* Outlooks go by the order of the characters, so they must rule nothing out in a stack. */
    if (stack->group_count > 1) {
        first_row->outlook = UINT32_MAX;
    }
}

/* Makes the search's `characters` the positions whose rows have been added, and then the word's end. */
static void list_positions(tlx_search *search, uint32_t position_count) {
    search->characters.count = 0;
    if (!reserve(search, &search->characters, sizeof(Character), (size_t)position_count + LOOKAHEAD)) {
        return;
    }
    Character *characters = search->characters.items;
    Character rows = search->stack_rows.items;
    for (uint32_t position = 0; position < position_count; position++) {
        characters[position] = rows;
        rows += rows->later_rows + 1;
    }
    for (uint32_t n = 0; n < LOOKAHEAD; n++) {
        characters[position_count + n] = word_end(search->file);
    }
    search->characters.count = position_count;
}

bool tlx_lay_out_stacks_(tlx_search *search, Text reading) {
    if (!find_classes(search, reading)) {
        return false;
    }
    sort_marks(search, search->code_points.items);
    search->stack_rows.count = 0;
    uint32_t position_count = 0;
    uint32_t start = 0;
    while (start < search->characters.count && !has_failed(search)) {
        const Stack stack = stack_at(search, start);
        /* Its last position, where every mark has been read, is the first of what follows. */
        for (uint32_t position = 0; position + 1 < stack.position_count && !has_failed(search); position++) {
            add_position(search, &stack, position);
            position_count++;
        }
        start = stack.end;
    }
    if (!has_failed(search)) {
        list_positions(search, position_count);
    }
    return true;
}
