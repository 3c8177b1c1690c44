/* The true boxes of STEP files, beside OpenCASCADE's Bnd_OBB and the box of a mesh. The argument is
 * a folder with an EXPECTED.tsv, whose rows name the files and bracket their least volumes. */
#include <math.h>
#include <minbox_io.h>
#include <stdlib.h>

#include "peers/occt_step.h"
#include "support/bench.h"

enum { MOST_FILES = 1024, LONGEST_LINE = 4096 };

typedef struct trial {
    char path[2 * LONGEST_LINE];
    minbox_file *file;
    minbox_report ours, mesh;
    double their_volume;
} trial;

static void our_read(void *context)
{
    trial *run = context;
    const minbox_source source = minbox_source_path(run->path);
    minbox_read_options options = minbox_default_read_options();
    options.unit = "mm";
    minbox_file_free(run->file);
    bench_require(minbox_read_file(&source, &options, &run->file, NULL), run->path);
}

static void our_box(void *context)
{
    trial *run = context;
    minbox_box box;
    run->ours = minbox_empty_report();
    bench_require(minbox_shape_box(&run->file->model->shape, NULL, &box, &run->ours), run->path);
}

static void mesh_box(void *context)
{
    trial *run = context;
    minbox_box box;
    run->mesh = minbox_empty_report();
    bench_require(minbox_min_box(&run->file->points, NULL, &box, &run->mesh), run->path);
}

static void their_read(void *context)
{
    peer_occt_read_step(((const trial *)context)->path);
}

static void their_box(void *context)
{
    ((trial *)context)->their_volume = peer_occt_step_box_volume();
}

/* The number in the row's column of this title. */
static double cell(const char *titles, const char *row, const char *title)
{
    for (const char *at = titles; row && at < strstr(titles, title); ++at) {
        row = *at == '\t' ? strchr(row + 1, '\t') : row;
    }
    return row ? strtod(row, NULL) : NAN;
}

enum { OUR_READ, THEIR_READ, OUR_BOX, THEIR_BOX, MESH_BOX, THEIR_EXCESS, MESH_EXCESS, FIGURES };

typedef struct tally {
    size_t count, overlapping, closed;
    double figures[FIGURES][MOST_FILES];
} tally;

static void compare(const char *folder, const char *titles, const char *row, tally *all)
{
    trial run = {.file = NULL};
    const int name_length = (int)strcspn(row, "\t");
    snprintf(run.path, sizeof run.path, "%s/%.*s", folder, name_length, row);
    double own[FIGURES];
    own[OUR_READ] = 1e3 * bench_wall_time(our_read, &run);
    own[THEIR_READ] = 1e3 * bench_time(their_read, &run);
    own[OUR_BOX] = 1e3 * bench_time(our_box, &run);
    own[THEIR_BOX] = 1e3 * bench_time(their_box, &run);
    own[MESH_BOX] = 1e3 * bench_time(mesh_box, &run);
    own[THEIR_EXCESS] = 100 * (run.their_volume / run.ours.value - 1);
    own[MESH_EXCESS] = 100 * (run.mesh.value / run.ours.value - 1);
    minbox_file_free(run.file);

    const double gap = run.ours.value / run.ours.lower_bound - 1;
    const double widening = 1 + 1e-9 + cell(titles, row, "slack");
    all->closed += gap <= 1e-6;
    all->overlapping += run.ours.lower_bound <= cell(titles, row, "upper_mm3") * widening &&
                        run.ours.value * widening >= cell(titles, row, "lower_mm3");
    for (int k = 0; k < FIGURES; ++k) {
        all->figures[k][all->count] = own[k];
    }
    ++all->count;
    bench_row("%.*s | %.7g | %.0e | %.0f | %.0f | %.2f | %.2f | %.2f | %+.3f | %+.3f", name_length,
              row, run.ours.value, gap, own[OUR_READ], own[THEIR_READ], own[OUR_BOX],
              own[THEIR_BOX], own[MESH_BOX], own[THEIR_EXCESS], own[MESH_EXCESS]);
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void summarize(tally *all)
{
    static const char *const names[FIGURES] = {"Our reading, with the mesh, ms",
                                               "OpenCASCADE's reading, ms",
                                               "Our box, ms",
                                               "Bnd_OBB, ms",
                                               "The mesh's box, ms",
                                               "Bnd_OBB's volume, %",
                                               "The mesh's box's volume, %"};
    double medians[FIGURES];
    bench_table("Over all files", "Figure | Least | Median | Greatest");
    for (int k = 0; k < FIGURES; ++k) {
        double *figures = all->figures[k];
        qsort(figures, all->count, sizeof *figures, ascending);
        medians[k] = (figures[(all->count - 1) / 2] + figures[all->count / 2]) / 2;
        bench_row("%s | %.3g | %.3g | %.3g", names[k], figures[0], medians[k],
                  figures[all->count - 1]);
    }
    bench_targets("STEP, on one thread");
    bench_at_least("Brackets that overlap the expected ones", (double)all->overlapping,
                   (double)all->count);
    bench_at_least("Gaps closed to 1e-6", (double)all->closed, (double)all->count);
    bench_at_most("Median box, in OpenCASCADE's median readings",
                  medians[OUR_BOX] / medians[THEIR_READ], 1);
    bench_at_most("Slowest box, in seconds", all->figures[OUR_BOX][all->count - 1] / 1e3, 2);
}

int main(int argc, char **argv)
{
    static tally all;
    char titles[LONGEST_LINE];
    char row[LONGEST_LINE];
    snprintf(row, sizeof row, "%s/EXPECTED.tsv", argc > 1 ? argv[1] : ".");
    FILE *table = argc > 1 ? fopen(row, "r") : NULL;
    if (table && fgets(titles, sizeof titles, table) && strstr(titles, "upper_mm3")) {
        bench_table(
            "Boxes of STEP files; the last two columns are volumes against ours",
            "File | Volume, mm³ | Gap | Our reading, ms | OpenCASCADE's, ms | Our box, ms | "
            "Bnd_OBB, ms | Mesh's box, ms | Bnd_OBB, % | Mesh's box, %");
        while (all.count < MOST_FILES && fgets(row, sizeof row, table)) {
            compare(argv[1], titles, row, &all);
        }
    }
    if (all.count > 0) {
        summarize(&all);
    } else {
        puts("This benchmark needs a folder of STEP files with their EXPECTED.tsv.");
    }
    return table && fclose(table) != 0;
}
