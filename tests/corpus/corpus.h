/* The models and format samples under MINBOX_SHARED_DIR, with their known answers. If that
 * folder is missing, the calling test is skipped. A function that fails prints why and aborts.
 *
 *     corpus_table table = corpus_open("models");
 *     while (corpus_next(&table)) {
 *         cloud points = corpus_load(table.path);
 *         double volume = corpus_number(&table, "volume");
 *         cloud_free(&points);
 *     }
 */
#ifndef TEST_CORPUS_H
#define TEST_CORPUS_H

#include <stdio.h>

#include "support/shapes.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { CORPUS_TEXT = 2048 };

/* One row at a time of a folder's EXPECTED.tsv. */
typedef struct corpus_table {
    char name[CORPUS_TEXT];     /* of this row's file */
    char path[2 * CORPUS_TEXT]; /* of this row's file */
    char header[CORPUS_TEXT];
    char row[CORPUS_TEXT];
    const char *folder;
    FILE *file;
} corpus_table;

/* The folder is "models" or "formats". */
corpus_table corpus_open(const char *folder);

/* The same for another table of the folder. */
corpus_table corpus_open_table(const char *folder, const char *name);

/* Moves to the next row. After the last, closes the table and returns false. */
bool corpus_next(corpus_table *table);

double corpus_number(const corpus_table *table, const char *column);

/* The finite points of any file that the command reads, as doubles. */
cloud corpus_load(const char *path);

/* The same for a file of the models folder, such as "stanford-bunny.obj". */
cloud corpus_load_model(const char *name);

#ifdef __cplusplus
}
#endif

#endif
