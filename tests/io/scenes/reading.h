/* Reads a scene with its triangles and objects, and asserts on the outcome. */
#ifndef TEST_SCENES_READING_H
#define TEST_SCENES_READING_H

#include <minbox_io.h>

#include "containers.h"
#include "support/check.h"

/* Of the last reading. The file is NULL after a refusal. */
extern minbox_file *scene;
extern minbox_read_report report;

/* The flags of the readings that follow. At first, triangles and objects are read. */
extern uint32_t read_flags;

/* Both return the status. The first frees the blob. */
minbox_status read_blob(const char *format, blob file);
minbox_status read_path(const char *path);

blob load(const char *path);

/* Text that grows by printf(). It starts as all zeros. */
void append(blob *text, const char *format, ...);

const double *point_at(size_t index);

/* `expected` is the least x, y and z and then the greatest, as text. */
void assert_bounds_within(const char *expected, double tolerance);
#define assert_bounds(expected) assert_bounds_within(expected, 1e-12)

/* `expected` has the names with a bar after each. */
void assert_objects(const char *expected);

/* Six times the volume that the triangles enclose; negative if they face inward. */
double sixfold_volume(void);

/* `part` is part of the text. */
void assert_error(const char *part);
void assert_notice(const char *part);

/* Every flipped bit gives a result or a message, and every cut gives a message or these bounds.
 * Frees the blob. */
void assert_survives_damage(const char *format, blob file, const char *bounds);

int release_scene(void **state);

#endif
