/* Times one box in a new process, as `minbox box --time` does, but on the instruction set and by
 * the clock that the environment chooses. Other benchmarks run it. It reads packed doubles in space
 * from a file on standard input, and takes a tolerance as its argument. A second argument asks for
 * the best of that many calls. */
#include "support/bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    const long bytes = fseek(stdin, 0, SEEK_END) == 0 ? ftell(stdin) : 0;
    if (bytes <= 0 || fseek(stdin, 0, SEEK_SET) != 0) {
        puts("bench_first_call serves the other benchmarks, and measures nothing by itself.");
        return 0;
    }
    cloud points = cloud_zeros((size_t)bytes / sizeof(double[3]), 3);
    points.count = fread(points.data, sizeof(double[3]), points.count, stdin);
    const minbox_points view = cloud_view(&points);
    minbox_options options = minbox_default_options();
    options.tolerance = argc > 1 ? strtod(argv[1], NULL) : options.tolerance;
    minbox_box box;
    (void)bench_now(); /* which loads the clock's own code */
    double seconds = INFINITY;
    for (long calls = argc > 2 ? strtol(argv[2], NULL, 10) : 1; calls > 0; --calls) {
        const double start = bench_now();
        const minbox_status status = minbox_min_box(&view, &options, &box, NULL);
        seconds = fmin(seconds, bench_now() - start);
        bench_require(status, "the box");
    }
    printf("{\"seconds\": %.9f}\n", seconds);
    cloud_free(&points);
    return 0;
}
