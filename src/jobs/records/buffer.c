#include "records.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 128 };

void *mb_buffer_extend(mb_buffer *buffer, size_t length)
{
    if (length >= buffer->capacity - buffer->length) {
        const size_t capacity = 2 * buffer->length + length + FIRST_CAPACITY;
        char *bytes = capacity > length ? realloc(buffer->bytes, capacity) : NULL;
        if (bytes == NULL) {
            buffer->is_out_of_memory = true;
            return NULL;
        }
        buffer->bytes = bytes;
        buffer->capacity = capacity;
    }
    buffer->length += length;
    buffer->bytes[buffer->length] = '\0';
    return buffer->bytes + buffer->length - length;
}

void mb_buffer_add(mb_buffer *buffer, const void *bytes, size_t length)
{
    void *place = mb_buffer_extend(buffer, length);
    if (place != NULL && length > 0) {
        memcpy(place, bytes, length);
    }
}

void mb_buffer_add_text(mb_buffer *buffer, const char *text)
{
    mb_buffer_add(buffer, text, strlen(text));
}

void mb_buffer_add_number(mb_buffer *buffer, double number)
{
    char digits[MINBOX_NUMBER_TEXT];
    mb_buffer_add(buffer, digits, minbox_number_text(number, digits));
}
