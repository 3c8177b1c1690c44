/* What the fuzzers of single formats require of a reader. */
#ifndef TEST_FUZZ_SCENE_CHECK_H
#define TEST_FUZZ_SCENE_CHECK_H

#include <minbox_io.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aborts unless the file gives a message, or usable points with triangles and objects among them.
 */
void check_file(const char *name, const minbox_read_options *options, const void *data,
                size_t size);

/* The same in a given format, and for most sizes with faces and objects. */
void check_scene(const char *format, const void *data, size_t size);

#endif
