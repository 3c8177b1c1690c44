/* Reads the file that writer.h has written. */
#ifndef TEST_STEP_READING_H
#define TEST_STEP_READING_H

#include <minbox_io.h>

#include "support/check.h"
#include "writer.h"

extern minbox_read_report last_report;

/* The options may be NULL. Gives NULL if the file is refused. */
minbox_file *try_step(const step_text *file, const minbox_read_options *options);

/* Ends the file, and reads it with these flags and its volumes. It must be read. */
minbox_file *read_step(const step_text *file, uint32_t flags);

/* The least box's bracket is closed, and holds this volume. */
void assert_box_volume(const minbox_model *model, double volume);

#endif
