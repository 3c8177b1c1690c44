/* Reads a file with the file library, lists its objects and draws it in its box.
 *
 *     read_parts [FILE [PICTURE.svg]]
 *
 * Prints: 2 objects, 2 triangles, in a box of 4 x 3 x 0 */
#include <minbox_io.h>

static const char sample[] = "o left\nv 0 0 0\nv 4 0 0\nv 0 3 0\nf 1 2 3\n"
                             "o right\nv 4 3 0\nv 3 3 0\nv 4 2 0\nf 4 5 6\n";

static minbox_status draw(const minbox_file *file, const minbox_box *box, const char *path)
{
    minbox_figure *figure = NULL;
    minbox_output *output = NULL;
    minbox_picture picture = minbox_empty_picture();
    picture.points = &file->points;
    picture.triangles = file->triangles;
    picture.triangle_count = file->triangle_count;

    minbox_figure_create(file->points.dimension, &figure);
    minbox_figure_add_box(figure, box, NULL);
    minbox_status status = minbox_output_open(path, &output);
    if (status >= 0) {
        FILE *stream = minbox_output_stream(output);
        status = minbox_write_figure(figure, &picture, MINBOX_FORMAT_SVG, stream);
    }
    if (status >= 0) {
        status = minbox_output_commit(output);
    } else {
        minbox_output_discard(output);
    }
    minbox_figure_destroy(figure);
    return status;
}

int main(int argc, char **argv)
{
    const minbox_source source = argc > 1 ? minbox_source_path(argv[1])
                                          : minbox_source_memory(sample, strlen(sample), "a.obj");
    minbox_read_options options = minbox_default_read_options();
    options.flags = MINBOX_READ_TRIANGLES | MINBOX_READ_OBJECTS;
    minbox_read_report report = minbox_empty_read_report();
    minbox_file *file;
    if (minbox_read_file(&source, &options, &file, &report) < 0) {
        fprintf(stderr, "%s\n", report.error);
        return 1;
    }
    fputs(report.notices, stderr);

    minbox_box box;
    minbox_status status = minbox_min_box(&file->points, NULL, &box, NULL);
    if (status >= 0) {
        printf("%zu objects, %zu triangles, in a box of %g x %g x %g\n", file->label_count,
               file->triangle_count, box.extents[0], box.extents[1], box.extents[2]);
        for (size_t i = 0; i < file->label_count; i++) {
            printf("  %s\n", file->label_names[i]);
        }
        status = argc > 2 ? draw(file, &box, argv[2]) : status;
    }
    minbox_file_free(file);
    return status < 0;
}
