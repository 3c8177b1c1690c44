/* Keeps the buffer filled from a file, a pipe or memory, and passes what was read on to the copy.
 */
#include "input.h"

#include <errno.h>
#include <stdlib.h>

#include "io/system/system.h"

/* The buffer holds the longest line and a decoded block, and after them the raw UTF-16 block. */
enum { TEXT_CAPACITY = MB_READ_MAX_LINE + 2 * MB_READ_BLOCK };
enum { BUFFER_SIZE = TEXT_CAPACITY + MB_READ_BLOCK };

static bool measure(mb_input *input)
{
    input->size = input->file ? MB_UNKNOWN_SIZE : mb_slice_length(input->memory);
    input->origin = input->file ? mb_tell(input->file) : -1;
    if (input->origin < 0 || !mb_seek(input->file, 0, SEEK_END)) {
        return true;
    }
    const int64_t end = mb_tell(input->file);
    if (end > input->origin) {
        input->size = (uint64_t)(end - input->origin);
    }
    return mb_seek(input->file, input->origin, SEEK_SET) || mb_fail_system(input);
}

static void empty_buffer(mb_input *input, uint64_t offset)
{
    input->buffer[0] = '\0';
    input->buffer_offset = offset;
    input->unread = (mb_slice){input->buffer, input->buffer};
    input->copied = input->buffer;
    input->exhausted = false;
    memset(input->stops, 0, sizeof input->stops);
}

bool mb_input_open(mb_input *input, const minbox_source *source, mb_outcome *outcome)
{
    *input = (mb_input){.file = source->stream, .usual_decimals = 1, .outcome = outcome};
    if (source->data) {
        input->memory = (mb_slice){source->data, (const char *)source->data + source->length};
    } else if (!source->stream) {
        input->file = mb_open_for_reading(source->path);
        if (!input->file) {
            return mb_fail_system(input);
        }
        input->owns_file = true;
    }
    input->buffer = malloc(BUFFER_SIZE);
    if (!input->buffer) {
        return mb_fail_memory(input);
    }
    empty_buffer(input, 0);
    return measure(input);
}

void mb_input_close(mb_input *input)
{
    if (input->owns_file) {
        fclose(input->file);
    }
    free(input->buffer);
}

void mb_replace(mb_input *input, mb_slice original, mb_slice replacement)
{
    if (!mb_write_encoded((mb_slice){input->copied, original.begin}, input->encoding,
                          input->copy) ||
        !mb_write_encoded(replacement, input->encoding, input->copy)) {
        mb_fail_system(input);
    }
    input->copied = original.end;
}

bool mb_update_copy(mb_input *input)
{
    if (!input->copy) {
        return true;
    }
    const mb_slice nothing = {input->unread.begin, input->unread.begin};
    mb_replace(input, nothing, nothing);
    return !mb_failed(input);
}

static size_t copy_memory(mb_input *input, char *bytes, size_t count)
{
    const size_t left = mb_slice_length(input->memory) - input->memory_read;
    const size_t got = count < left ? count : left;
    memcpy(bytes, input->memory.begin + input->memory_read, got);
    input->memory_read += got;
    return got;
}

/* A signal that the host handles may interrupt the wait for a pipe. */
static size_t read_stream(FILE *stream, char *bytes, size_t count)
{
    size_t got = fread(bytes, 1, count, stream);
    while (got < count && !feof(stream) && ferror(stream) && errno == EINTR) {
        clearerr(stream);
        got += fread(bytes + got, 1, count - got, stream);
    }
    return got;
}

static size_t read_bytes(mb_input *input, char *bytes, size_t count)
{
    const size_t got =
        input->file ? read_stream(input->file, bytes, count) : copy_memory(input, bytes, count);
    if (got < count) {
        input->exhausted = true;
        if (input->file && ferror(input->file)) {
            mb_fail_system(input);
        }
    }
    return got;
}

static size_t read_utf16(mb_input *input, char *text)
{
    char *const raw = input->buffer + TEXT_CAPACITY;
    const size_t kept = mb_slice_length(input->undecoded);
    memmove(raw, input->undecoded.begin, kept);
    const size_t got = read_bytes(input, raw + kept, MB_READ_BLOCK - kept);
    input->undecoded = (mb_slice){raw, raw + kept + got};
    const size_t length = mb_decode_utf16(&input->undecoded, input->encoding, text);
    if (length == MB_BAD_TEXT || (input->exhausted && !mb_is_empty(input->undecoded))) {
        input->exhausted = true;
        mb_fail(input, "the UTF-16 text holds half a character");
        return 0;
    }
    return length;
}

bool mb_refill(mb_input *input, size_t bytes)
{
    size_t held = mb_slice_length(input->unread);
    if (input->exhausted || !mb_update_copy(input)) {
        input->exhausted = true;
        return false;
    }
    input->buffer_offset = mb_offset(input);
    memmove(input->buffer, input->unread.begin, held);
    while (held < bytes && !input->exhausted) {
        char *const space = input->buffer + held;
        held += input->encoding == MB_BYTES ? read_bytes(input, space, MB_READ_BLOCK)
                                            : read_utf16(input, space);
    }
    memset(input->buffer + held, 0, 1 + MB_PADDING);
    input->unread = (mb_slice){input->buffer, input->buffer + held};
    input->copied = input->buffer;
    memset(input->stops, 0, sizeof input->stops);
    return held >= bytes;
}

bool mb_read_at(mb_input *input, uint64_t offset, char *bytes, size_t count)
{
    if (offset > input->size) {
        return mb_fail_truncated(input, "its data");
    }
    input->memory_read = (size_t)offset;
    if (input->file && !mb_seek(input->file, input->origin + (int64_t)offset, SEEK_SET)) {
        return mb_fail_system(input);
    }
    const size_t got = read_bytes(input, bytes, count);
    empty_buffer(input, offset + got);
    return got == count || mb_fail_truncated(input, "its data");
}

void mb_start_text(mb_input *input)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    input->encoding = mb_detect_encoding(input->unread);
    if (input->encoding != MB_BYTES) {
        char *const raw = input->buffer + TEXT_CAPACITY;
        memcpy(raw, input->unread.begin, mb_slice_length(input->unread));
        input->undecoded = (mb_slice){raw, raw + mb_slice_length(input->unread)};
        input->size = MB_UNKNOWN_SIZE;
        empty_buffer(input, 0);
        mb_peek(input, 1);
    }
    if (mb_starts_with(input->unread, byte_order_mark)) {
        input->unread.begin += strlen(byte_order_mark);
    }
}
