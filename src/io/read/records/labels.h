/* Numbers the different labels of a file in order of first appearance. */
#ifndef MB_READ_LABELS_H
#define MB_READ_LABELS_H

#include "io/read/input/input.h"

/* The labels, and a hash table over them. Starts as all zeros. */
typedef struct mb_label_index {
    char **names;
    size_t count;
    uint32_t *slots; /* a label's number plus one, or 0 */
    size_t capacity;
} mb_label_index;

bool mb_number_label(mb_label_index *index, mb_input *input, mb_slice text, uint32_t *number);
void mb_label_index_free(mb_label_index *index);

#endif
