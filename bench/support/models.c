#define _POSIX_C_SOURCE 200809L
#include "support/bench.h"

#include <dirent.h>
#include <stdlib.h>

#include <minbox_io.h>

/* Hidden files and tables of answers are not models. */
static int may_be_model(const struct dirent *entry)
{
    const char *extension = strrchr(entry->d_name, '.');
    return entry->d_name[0] != '.' && extension && strcmp(extension, ".tsv") != 0;
}

static cloud as_doubles(const minbox_points *points)
{
    if (points->scalar == MINBOX_F64) {
        return cloud_copy(points->data, points->count, points->dimension);
    }
    const float *values = points->data;
    cloud result = cloud_zeros(points->count, points->dimension);
    for (size_t i = 0; i < result.count * result.dimension; ++i) {
        result.data[i] = values[i];
    }
    return result;
}

static void add_model(bench_models *models, const char *folder, const char *name)
{
    char path[FILENAME_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    const minbox_source source = minbox_source_path(path);
    minbox_read_report report = minbox_empty_read_report();
    minbox_file *file;
    if (minbox_read_file(&source, NULL, &file, &report) < 0) {
        fprintf(stderr, "passing over %s: %s\n", name, report.error);
        return;
    }
    if (file->points.dimension == 3) {
        bench_model *model = &models->items[models->count++];
        snprintf(model->name, sizeof model->name, "%s", name);
        model->points = as_doubles(&file->points);
    } else {
        fprintf(stderr, "passing over %s: it is not three-dimensional\n", name);
    }
    minbox_file_free(file);
}

bench_models bench_load_models(int argc, char **argv)
{
    bench_models models = {NULL, 0};
    if (argc < 2) {
        return models;
    }
    struct dirent **entries = NULL;
    const int count = scandir(argv[1], &entries, may_be_model, alphasort);
    models.items = count < 0 ? NULL : calloc((size_t)count + 1, sizeof *models.items);
    if (!models.items) {
        perror(argv[1]);
        exit(EXIT_FAILURE);
    }
    for (int i = 0; i < count; ++i) {
        add_model(&models, argv[1], entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    return models;
}

void bench_free_models(bench_models *models)
{
    for (size_t i = 0; i < models->count; ++i) {
        cloud_free(&models->items[i].points);
    }
    free(models->items);
    *models = (bench_models){NULL, 0};
}
