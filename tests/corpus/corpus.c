#include "corpus/corpus.h"

#include "support/check.h"

#include <minbox_io.h>

static _Noreturn void give_up(const char *subject, const char *cause)
{
    fprintf(stderr, "%s: %s\n", subject, cause);
    abort();
}

static void skip_without_corpus(void)
{
    FILE *table = fopen(CORPUS_DIR "/models/EXPECTED.tsv", "r");
    if (table == NULL) {
        skip_because("there is no corpus in " CORPUS_DIR ", which MINBOX_SHARED_DIR sets");
    } else {
        fclose(table);
    }
}

corpus_table corpus_open(const char *folder)
{
    return corpus_open_table(folder, "EXPECTED.tsv");
}

corpus_table corpus_open_table(const char *folder, const char *name)
{
    skip_without_corpus();
    corpus_table table = {.folder = folder};
    snprintf(table.path, sizeof table.path, "%s/%s/%s", CORPUS_DIR, folder, name);
    table.file = fopen(table.path, "r");
    if (!table.file || !fgets(table.header, sizeof table.header, table.file)) {
        give_up(table.path, "cannot be read");
    }
    return table;
}

static size_t cell_length(const char *cell)
{
    return strcspn(cell, "\t\r\n");
}

bool corpus_next(corpus_table *table)
{
    if (!fgets(table->row, sizeof table->row, table->file)) {
        fclose(table->file);
        return false;
    }
    const int length = (int)cell_length(table->row);
    snprintf(table->name, sizeof table->name, "%.*s", length, table->row);
    snprintf(table->path, sizeof table->path, "%s/%s/%.*s", CORPUS_DIR, table->folder, length,
             table->row);
    return true;
}

double corpus_number(const corpus_table *table, const char *column)
{
    const char *name = table->header;
    const char *cell = table->row;
    while (cell_length(name) != strlen(column) || strncmp(name, column, strlen(column)) != 0) {
        name = strchr(name, '\t');
        cell = strchr(cell, '\t');
        if (!name || !cell) {
            give_up(column, "no such column");
        }
        name++;
        cell++;
    }
    return strtod(cell, NULL);
}

cloud corpus_load(const char *path)
{
    const minbox_source source = minbox_source_path(path);
    minbox_read_report report = minbox_empty_read_report();
    minbox_file *file;
    if (minbox_read_file(&source, NULL, &file, &report) < 0) {
        give_up(path, report.error);
    }
    const cloud points = cloud_zeros(file->points.count, file->points.dimension);
    for (size_t i = 0; i < points.count * points.dimension; i++) {
        points.data[i] = file->points.scalar == MINBOX_F32 ? ((const float *)file->points.data)[i]
                                                           : ((const double *)file->points.data)[i];
    }
    minbox_file_free(file);
    return points;
}

cloud corpus_load_model(const char *name)
{
    skip_without_corpus();
    char path[2 * CORPUS_TEXT];
    snprintf(path, sizeof path, "%s/models/%s", CORPUS_DIR, name);
    return corpus_load(path);
}
