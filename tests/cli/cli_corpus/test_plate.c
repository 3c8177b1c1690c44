/* Real parts, turned and put on one plate, split back into their own boxes. */
#include "../support/plate.h"

#include "corpus/corpus.h"

/* Each is one body, and an STL file, whose points come three to a triangle. */
static const char models[] =
    "20mm-xyz-cube.stl angle_block.STL featuretype.STL prusa-Einsy-doors.stl "
    "prusa-LCD-knob.stl prusa-Spool-holder.stl";
enum { PARTS = 6 };

/* Relative. GLB holds floats, and the plate is a hundred times as long as its thinnest part. */
static const double agreement = 2e-5;

/* Scales the part to a diameter of 1, and puts its first point at `place`. Returns its volume. */
static double put_on_plate(const corpus_table *table, rng *random, double place, cloud *mesh)
{
    const double factor = 1 / corpus_number(table, "diameter");
    *mesh = corpus_load(table->path);
    cloud_translate(mesh, (double[]){-mesh->data[0], -mesh->data[1], -mesh->data[2]});
    cloud_scale(mesh, factor);
    cloud_rotate(mesh, random);
    cloud_translate(mesh, (double[]){place, 0, 0});
    return corpus_number(table, "volume") * pow(factor, 3);
}

static void assert_parts(const char *path, const char *kind, const double *volumes)
{
    run(0, "minbox box %s --split %s --json", path, kind);
    assert_int_equal(json_lines(), PARTS);
    for (size_t i = 0; i < PARTS; ++i) {
        assert_close(json_number(i, "volume"), volumes[i], agreement, 0);
    }
}

static void a_plate_splits_back_into_its_models(void **state)
{
    (void)state;
    rng random = {1};
    cloud meshes[PARTS] = {{0}};
    double volumes[PARTS] = {0};
    size_t count = 0;
    corpus_table table = corpus_open("models");
    while (corpus_next(&table)) {
        if (strstr(models, table.name) != NULL && count < PARTS) {
            volumes[count] = put_on_plate(&table, &random, 2 * (double)count - 5, &meshes[count]);
            ++count;
        }
    }
    assert_int_equal(count, PARTS);
    const char *const paths[] = {"plate.stl", "plate.obj", "plate.3mf", "plate.glb"};
    for (size_t i = 0; i < COUNT_OF(paths); ++i) {
        write_plate(paths[i], meshes, PARTS);
        if (is_readable(paths[i])) {
            assert_parts(paths[i], "bodies", volumes);
            assert_parts(paths[i], i > 0 ? "objects" : "clusters --gap 0.9", volumes);
        }
    }
    for (size_t i = 0; i < PARTS; ++i) {
        cloud_free(&meshes[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_plate_splits_back_into_its_models)};
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
