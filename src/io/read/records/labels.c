#include "mesh.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 64 };

/* Fowler, Noll and Vo's FNV-1a, folded. */
static size_t hash(mb_slice text)
{
    uint64_t value = UINT64_C(0xCBF29CE484222325);
    for (const char *c = text.begin; c < text.end; c++) {
        value = (value ^ (unsigned char)*c) * UINT64_C(0x100000001B3);
    }
    return (size_t)(value ^ value >> 32);
}

static uint32_t *find_slot(const mb_label_index *index, char *const *labels, mb_slice text)
{
    for (size_t i = hash(text);; i++) {
        uint32_t *const slot = &index->slots[i & (index->capacity - 1)];
        if (*slot == 0 || (strncmp(labels[*slot - 1], text.begin, mb_slice_length(text)) == 0 &&
                           labels[*slot - 1][mb_slice_length(text)] == '\0')) {
            return slot;
        }
    }
}

/* The table stays at most half full. */
static bool grow(mb_label_index *index)
{
    const size_t capacity = index->capacity ? 2 * index->capacity : FIRST_CAPACITY;
    char **const labels = realloc(index->names, capacity / 2 * sizeof *labels);
    if (!labels) {
        return false;
    }
    index->names = labels;
    uint32_t *const slots = calloc(capacity, sizeof *slots);
    if (!slots) {
        return false;
    }
    free(index->slots);
    index->slots = slots;
    index->capacity = capacity;
    for (size_t i = 0; i < index->count; i++) {
        *find_slot(index, labels, mb_slice_of(labels[i])) = (uint32_t)i + 1;
    }
    return true;
}

bool mb_number_label(mb_label_index *index, mb_input *input, mb_slice text, uint32_t *number)
{
    if (mb_slice_length(text) > MB_READ_MAX_LABEL) {
        return mb_fail_here(input, "the label is longer than the limit of %d bytes",
                            MB_READ_MAX_LABEL);
    }
    if (2 * index->count == index->capacity && !grow(index)) {
        return mb_fail_memory(input);
    }
    uint32_t *const slot = find_slot(index, index->names, text);
    if (*slot == 0) {
        if (index->count == MB_READ_MAX_LABELS) {
            return mb_fail_here(input, "more labels than the limit of %d", MB_READ_MAX_LABELS);
        }
        char *const label = calloc(mb_slice_length(text) + 1, 1);
        if (!label) {
            return mb_fail_memory(input);
        }
        index->names[index->count++] = memcpy(label, text.begin, mb_slice_length(text));
        *slot = (uint32_t)index->count;
    }
    *number = *slot - 1;
    return true;
}

void mb_label_index_free(mb_label_index *index)
{
    for (size_t i = 0; i < index->count; i++) {
        free(index->names[i]);
    }
    free(index->names);
    free(index->slots);
    *index = (mb_label_index){0};
}
