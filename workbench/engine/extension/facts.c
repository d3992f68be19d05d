/* Puts questions to Python, and keeps the answers. */
#include "facts.h"

typedef struct {
    const char *name;
    const char *arguments; /* as a format for Py_BuildValue, which ignores any that it does not name */
} Method;

static const Method METHODS[] = {
    [ASK_STARTS] = {"starts", "()"},
    [ASK_VERDICTS] = {"verdicts", "()"},
    [ASK_COLUMN] = {"column", "(i)"},
    [ASK_READERS] = {"readers", "(i)"},
    [ASK_WRITERS] = {"writers", "(i)"},
    [ASK_STANDS_FOR] = {"stands_for", "(i)"},
    [ASK_SURFACE] = {"surface", "(i)"},
    [ASK_ENTRY] = {"entry", "(i)"},
    [ASK_CONTINUATION] = {"continuation", "(ii)"},
    [ASK_TREE] = {"tree", "(i)"},
    [ASK_SETTINGS] = {"settings", "(ii)"},
};

/* A copy of a list of ints, or NULL with a Python error set. */
static Numbers *copy_list(Arena *arena, PyObject *list) {
    const Py_ssize_t count = PyList_Size(list);
    if (count < 0) {
        return NULL;
    }
    Numbers *numbers = arena_allocate(arena, sizeof(Numbers) + (size_t)count * sizeof(int32_t));
    if (!numbers) {
        return NULL;
    }
    numbers->count = (int32_t)count;
    for (Py_ssize_t n = 0; n < count; n++) {
        numbers->items[n] = (int32_t)PyLong_AsLong(PyList_GetItem(list, n));
    }
    /* A failed conversion gives -1, but so does NONE. */
    return PyErr_Occurred() ? NULL : numbers;
}

Numbers *ask_python(Facts *facts, Question question, int32_t first, int32_t second) {
    const Method *method = &METHODS[question];
    PyObject *list = PyObject_CallMethod(facts->source, method->name, method->arguments, first, second);
    if (!list) {
        return NULL;
    }
    Numbers *answer = copy_list(&facts->arena, list);
    Py_DECREF(list);
    if (!answer || !map_put(&facts->answers, question_key(question, first, second), answer)) {
        return NULL;
    }
    return answer;
}

void clear_facts(Facts *facts) {
    arena_clear(&facts->arena);
    map_clear(&facts->answers);
    Py_CLEAR(facts->source);
}
