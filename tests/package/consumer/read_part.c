/* Reads a model through the installed file library. */
#include <minbox_io.h>

int main(int argc, char **argv)
{
    const minbox_source source = minbox_source_path(argc > 1 ? argv[1] : NULL);
    minbox_read_report report = minbox_empty_read_report();
    minbox_file *file;
    if (minbox_read_file(&source, NULL, &file, &report) < 0) {
        fprintf(stderr, "%s\n", report.error);
        return 1;
    }
    minbox_box box;
    const minbox_status status = minbox_min_box(&file->points, NULL, &box, NULL);
    minbox_file_free(file);
    if (status < 0) {
        return 1;
    }
    printf("%.6g x %.6g x %.6g %s\n", box.extents[0], box.extents[1], box.extents[2],
           report.unit ? report.unit : "units");
    return 0;
}
