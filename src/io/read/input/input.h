/* A file or pipe as lines or bytes, through a buffer of fixed size, and the errors found in it.
 * A span stays valid until the next call that reads. A function that returns false has set the
 * error, unless its comment says otherwise. */
#ifndef MB_READ_INPUT_H
#define MB_READ_INPUT_H

#include <inttypes.h>

#include "encoding.h"
#include "io/read/sizes.h"

#if defined(__MINGW32__) && !defined(__clang__)
#define MB_READ_PRINTF __attribute__((format(gnu_printf, 2, 3)))
#elif defined(__GNUC__)
#define MB_READ_PRINTF __attribute__((format(printf, 2, 3)))
#else
#define MB_READ_PRINTF
#endif

#define MB_UNKNOWN_SIZE UINT64_MAX

/* What the caller is told. A preview shares it with its input. */
typedef struct mb_outcome {
    minbox_status status;
    minbox_read_report report;
    const char *const *option_names;
} mb_outcome;

typedef struct mb_input {
    FILE *file; /* or NULL, if the bytes are in memory */
    bool owns_file;
    mb_slice memory;
    size_t memory_read;
    int64_t origin; /* the stream's position at our byte 0 */
    uint64_t size;  /* or MB_UNKNOWN_SIZE */
    char *buffer;
    uint64_t buffer_offset;
    mb_slice unread;       /* a NUL and MB_PADDING more follow it */
    const char *stops[3];  /* the next LF, CR and NUL, where known */
    bool exhausted;        /* nothing follows `unread` */
    uint64_t line;         /* of the last line read; 0 where errors name a byte */
    size_t usual_decimals; /* for mb_parse_padded_number() */
    mb_encoding encoding;
    mb_slice undecoded;
    FILE *copy;         /* gets everything that is read, with the replacements */
    const char *copied; /* the end of what has been written to it */
    mb_outcome *outcome;
} mb_input;

/* The input needs closing also after a failure. */
bool mb_input_open(mb_input *input, const minbox_source *source, mb_outcome *outcome);
void mb_input_close(mb_input *input);

/* In a message, this becomes the caller's name for a field of minbox_read_options. */
#define MB_OPTION_MARK "\033"
#define MB_OPTION(field) MB_OPTION_MARK #field MB_OPTION_MARK

/* These return false, and the first error stays. The first two are for invalid contents, and the
 * second of them names the current line or byte. A refusal is for a sound file that is not read. */
bool mb_fail(mb_input *input, const char *format, ...) MB_READ_PRINTF;
bool mb_fail_here(mb_input *input, const char *format, ...) MB_READ_PRINTF;
bool mb_refuse(mb_input *input, const char *format, ...) MB_READ_PRINTF;
bool mb_fail_with(mb_input *input, minbox_status status, const char *message);
bool mb_fail_memory(mb_input *input);
bool mb_fail_system(mb_input *input); /* with errno's text */

/* Adds a line to the report's notices, unless they have it already. */
void mb_notice(mb_input *input, const char *format, ...) MB_READ_PRINTF;

static inline bool mb_failed(const mb_input *input)
{
    return input->outcome->status != MINBOX_OK;
}

static inline uint64_t mb_offset(const mb_input *input)
{
    return input->buffer_offset + (uint64_t)(input->unread.begin - input->buffer);
}

/* Makes `unread` hold `bytes`, at most a few more than MB_READ_MAX_LINE. Returns false, and no
 * error, if the file has fewer. */
bool mb_refill(mb_input *input, size_t bytes);

static inline bool mb_peek(mb_input *input, size_t bytes)
{
    return mb_slice_length(input->unread) >= bytes || mb_refill(input, bytes);
}

/* `what` completes "the file ends inside ...". */
bool mb_fail_truncated(mb_input *input, const char *what);
bool mb_skip(mb_input *input, uint64_t bytes, const char *what);

/* Returns NULL on failure. */
static inline const char *mb_take(mb_input *input, size_t bytes, const char *what)
{
    if (!mb_peek(input, bytes)) {
        mb_fail_truncated(input, what);
        return NULL;
    }
    input->unread.begin += bytes;
    return input->unread.begin - bytes;
}

/* The next `bytes`, or all that is left if that is MB_UNKNOWN_SIZE, for the caller to free. The
 * block grows only as data arrives. Returns NULL on failure. */
char *mb_take_block(mb_input *input, uint64_t bytes, const char *what, size_t *length);

/* Only where the size is known. Reading goes on after these bytes. */
bool mb_read_at(mb_input *input, uint64_t offset, char *bytes, size_t count);

/* Refuses `count` items of at least `bytes` each if the rest of the file cannot hold them. */
bool mb_check_claim(mb_input *input, uint64_t count, uint64_t bytes, const char *items);

/* Only NULs and blanks may be left. */
bool mb_expect_end(mb_input *input);

/* Once, before any reading but a peek at one block: from here on UTF-16 arrives as UTF-8, and a
 * byte order mark is skipped. */
void mb_start_text(mb_input *input);

/* The next line, without its LF, CR or CRLF. Returns false at the end, and after an error. A file
 * may end in the NUL of a C string, and after a line ending in any number of them. */
bool mb_next_line(mb_input *input, mb_slice *line);

/* Puts back the line that was just read, or its end. */
void mb_unread_line(mb_input *input, mb_slice line);

/* Joins the next line to the one just read. Returns false if there is none. */
bool mb_extend_line(mb_input *input, mb_slice *line);

/* An input that holds the coming lines, as many as the buffer takes, and consumes none of them. It
 * needs no closing. */
mb_input mb_preview(mb_input *input);

/* Puts `replacement` into the copy in place of `original`. Calls must go in the file's order. */
void mb_replace(mb_input *input, mb_slice original, mb_slice replacement);

/* Brings the copy, if there is one, up to what has been read. */
bool mb_update_copy(mb_input *input);

#endif
