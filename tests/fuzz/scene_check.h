/* What the fuzzers of the scene formats require of a reader. */
#ifndef TEST_FUZZ_SCENE_CHECK_H
#define TEST_FUZZ_SCENE_CHECK_H

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aborts unless the file gives a message, or usable points with triangles and objects among them.
 */
void check_scene(const char *format, const void *data, size_t size);

#endif
