/* Files in memory, and assertions on what reading them gives. */
#ifndef TEST_READ_FILES_H
#define TEST_READ_FILES_H

#include "io/read/sizes.h"
#include "support/check.h"
#include <minbox_io.h>

typedef struct bytes {
    const char *data;
    size_t size;
} bytes;

#define TEXT(literal) ((bytes){literal, sizeof(literal) - 1})
#define OPTIONS(...) (&(minbox_read_options){.size = sizeof(minbox_read_options), __VA_ARGS__})

typedef struct read_result {
    minbox_file *whole;
    minbox_read_report report;
    minbox_status status;
} read_result;

bool read_source(minbox_source source, const minbox_read_options *options, read_result *result);
void free_result(read_result *result);

bytes text_of(const char *text);

/* Closes the stream. The bytes last for the next few calls. */
bytes contents_of(FILE *stream);

FILE *stream_of(bytes file);

/* UTF-16 with a byte order mark, from ASCII. Lasts as contents_of() does. */
bytes widen(bytes ascii, bool big_endian);

/* The options may be NULL. */
bool read_bytes(const char *name, bytes file, const minbox_read_options *options,
                read_result *result);
bool read_piped(bytes file, read_result *result);

double coordinate_of(const read_result *file, size_t index);

/* `expected` is such as "1 2 3; 4 5 6", with "=label" after each point if there are labels. */
void assert_points(const char *name, bytes file, const minbox_read_options *options,
                   const char *expected);

/* `expected` is part of the message. */
void assert_refused(const char *name, bytes file, const minbox_read_options *options,
                    const char *expected);

#endif
