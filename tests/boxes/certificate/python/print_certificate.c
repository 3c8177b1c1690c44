/* Usage: print_certificate SEED OBJECTIVE, where objectives are numbered as in minbox.h.
 * Prints a line of JSON with a set of the torture run and its box, and then its certificate. */
#include "support/awkward.h"

#include <stdio.h>

static void print_list(const char *before, const double *values, size_t count)
{
    for (size_t k = 0; k < count; ++k) {
        printf("%s%.17g", k == 0 ? before : ",", values[k]);
    }
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        return EXIT_FAILURE;
    }
    cloud points = torture_cloud(strtoull(argv[1], NULL, 10));
    const minbox_points view = cloud_view(&points);
    minbox_options options = minbox_default_options();
    options.objective = (minbox_objective)strtol(argv[2], NULL, 10);
    minbox_report report = minbox_empty_report();
    minbox_certificate *certificate = NULL;
    minbox_box box;
    const minbox_status status =
        minbox_certify_box(&view, NULL, &options, &box, &certificate, &report);
    if (status == MINBOX_OK) {
        print_list("{\"coordinates\":[", points.data, 3 * points.count);
        print_list("],\"center\":[", box.center, 3);
        print_list("],\"extents\":[", box.extents, 3);
        print_list("],\"axes\":[[", box.axes[0], 3);
        print_list("],[", box.axes[1], 3);
        print_list("],[", box.axes[2], 3);
        printf("]],\"lower_bound\":%.17g}\n%s", report.lower_bound, certificate->text);
    }
    minbox_free(certificate);
    cloud_free(&points);
    return status == MINBOX_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
