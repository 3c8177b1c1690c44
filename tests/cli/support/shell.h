/* Runs shell commands in a scratch folder, with the built minbox on the path. The folder starts
 * with copies of bracket.stl, docs/examples and cases. */
#ifndef TEST_SHELL_H
#define TEST_SHELL_H

#include "support/check.h"

#include <stdio.h>

/* A group's setup and teardown. */
int enter_scratch(void **state);
int leave_scratch(void **state);

/* What the last command printed. */
extern char *printed;
extern char *complained;

/* Fails the test unless the command, a printf format, ends with this status. It runs in `sh -e`. */
void run(int status, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The command must end with 2, print nothing, and complain in these words. */
void assert_refused(const char *command, const char *words);

void assert_has(const char *text, const char *part);

/* Free the result. `size` may be NULL. */
char *read_file(const char *path, size_t *size);
void write_cloud(const char *path, const cloud *points);

/* Fails unless `printed` is strict JSON, an object per line. Returns the number of lines. */
size_t json_lines(void);

/* The numbers under the first key of this name on a line of `printed`, flattened. Fails unless
 * there are exactly `count`. */
void json_numbers(size_t line, const char *key, void *numbers, size_t count);
double json_number(size_t line, const char *key);
minbox_box json_box(size_t line);
void assert_extents(size_t line, double a, double b, double c, double slack);

#endif
