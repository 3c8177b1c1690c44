/* Columns, labels, missing points and streaming. */
#include "io/read/samples.h"
#include "support/shell.h"

#include <unistd.h>

static void labels_give_the_boxes_of_their_own_points(void **state)
{
    (void)state;
    enum { LABELS = 7, POINTS = 20 };
    rng random = {3};
    cloud clouds[LABELS];
    for (int label = 0; label < LABELS; ++label) {
        clouds[label] = cloud_gaussian(&random, POINTS, 3);
    }
    FILE *file = fopen("mixed.csv", "w");
    assert_non_null(file);
    fputs("id,x,y,z\n", file);
    for (int row = 0; row < LABELS * POINTS; ++row) {
        const double *point = clouds[row % LABELS].data + 3 * (row / LABELS);
        fprintf(file, "%d,%.17g,%.17g,%.17g\n", 5 - row % LABELS, point[0], point[1], point[2]);
    }
    fclose(file);
    run(0, "minbox box mixed.csv --by id --json --threads 2");
    assert_int_equal(json_lines(), LABELS);
    for (int label = 0; label < LABELS; ++label) {
        const minbox_points view = cloud_view(&clouds[label]);
        const minbox_box box = json_box((size_t)label);
        minbox_box expected;
        assert_int_equal(minbox_min_box(&view, NULL, &expected, NULL), MINBOX_OK);
        assert_memory_equal(&box, &expected, sizeof box);
        cloud_free(&clouds[label]);
    }
    assert_has(printed, "\"label\":\"5\",\"points\":20,");
    run(0, "minbox box mixed.csv --by id --up z --csv");
    assert_has(printed, "\nmixed.csv,-1,20,");
}

static void indices_count_the_file_s_records(void **state)
{
    (void)state;
    run(0, "printf '%%s\\n' x,y,z,kind nan,0,0,gone 1,0,0,=a 0,0,0,b nan,nan,nan,b 2,0,0,=a "
           "9,0,0,b >gaps.csv\n"
           "minbox diameter gaps.csv --json; minbox diameter gaps.csv --json --stream");
    for (size_t line = 0; line < 2; ++line) {
        double indices[2];
        json_numbers(line, "indices", indices, 2);
        assert_true(indices[0] == 2 && indices[1] == 5 && json_number(line, "points") == 4);
    }
    assert_has(complained, "gaps.csv: notice: dropped 2 of 6 points");
    run(0, "minbox diameter gaps.csv --by kind --csv");
    assert_has(printed, "\ngaps.csv,'=a,2,1,");
    assert_has(printed, ",1,4\ngaps.csv,b,2,9,");
    assert_null(strstr(printed, "gone"));
}

static void streaming_changes_no_answer(void **state)
{
    (void)state;
    rng random = {4};
    cloud points = cloud_gaussian(&random, 70000, 3);
    write_cloud("scan.xyz", &points);
    static const char *const commands[][2] = {{"box", "volume"},        {"ball", "radius"},
                                              {"hull", "volume"},       {"width", "width"},
                                              {"rect --dim 2", "area"}, {"diameter", "diameter"}};
    for (size_t i = 0; i < COUNT_OF(commands); ++i) {
        run(0, "for s in stream no-stream; do minbox %s scan.xyz --json --$s; done",
            commands[i][0]);
        assert_close(json_number(0, commands[i][1]), json_number(1, commands[i][1]), 1e-9, 0);
        assert_true(json_number(0, "points") == 70000);
    }
    double indices[2][2];
    json_numbers(0, "indices", indices[0], 2);
    json_numbers(1, "indices", indices[1], 2);
    assert_memory_equal(indices[0], indices[1], sizeof indices[0]);
    run(0, "cat scan.xyz | minbox box - --stream --json");
    const minbox_box box = json_box(0);
    assert_valid_box(&box, &points, false);
    assert_refused("echo 1 2 oops >>scan.xyz; minbox box scan.xyz --stream", "line 70001");
    cloud_free(&points);
}

/* More points than the command gathers at a time, and a first block that is wholly missing. */
static void indices_survive_a_long_stream(void **state)
{
    (void)state;
    enum { COUNT = 2200000, MISSING = 1100000 };
    FILE *file = fopen("long.ply", "wb");
    assert_non_null(file);
    fprintf(file,
            "ply\nformat binary_little_endian 1.0\nelement vertex %d\nproperty float x\n"
            "property float y\nproperty float z\nend_header\n",
            COUNT);
    for (int i = 0; i < COUNT; ++i) {
        const float x = i < MISSING      ? NAN
                        : i == 1500000   ? -100.0F
                        : i == COUNT - 1 ? 100.0F
                                         : (float)(i % 7);
        fwrite((float[]){x, (float)(i % 5), (float)(i % 3)}, sizeof(float), 3, file);
    }
    fclose(file);
    run(0, "minbox diameter long.ply --stream --json; rm long.ply");
    assert_has(printed, "\"points\":1100000,");
    assert_has(printed, "\"indices\":[1500000,2199999]");
}

static void reading_options_reach_the_reader(void **state)
{
    (void)state;
    run(0, "printf 'a|b|c\\n1,5|2|3\\n' >odd.stl\n"
           "minbox aabb odd.stl --format csv --delimiter '|' --decimal , --columns c,a --json");
    assert_has(printed, "\"min\":[3,1.5]");
}

/* tests/io/read has the rules. Here, the command and its options settle a doubt. */
static void doubtful_columns_are_refused_until_settled(void **state)
{
    (void)state;
    static const char *const commands[][2] = {{"rect", "[1,2]"},
                                              {"fit --size 5,5", "[1,2,0]"},
                                              {"aabb --by Z1", "[1,2]"},
                                              {"aabb --dim 2", "[1,2]"},
                                              {"aabb --columns x,y,Z1", "[1,2,3]"}};
    run(0, "printf 'x,y,Z1\\n1,2,3\\n' >doubt.csv");
    assert_refused("minbox aabb doubt.csv", "--columns");
    assert_refused("minbox aabb doubt.csv --stream", "--columns");
    for (size_t i = 0; i < COUNT_OF(commands); ++i) {
        run(0, "minbox %s doubt.csv --json", commands[i][0]);
        assert_has(printed, commands[i][1]);
        assert_string_equal(complained, "");
    }
}

/* What follows the points of a LAS file is not read, so a hole there makes it large at no cost.
 * The picture tells the two ways apart: that of a streamed file lacks the inner points. */
static void files_above_a_gigabyte_are_streamed(void **state)
{
    (void)state;
    rng random = {5};
    cloud points = cloud_gaussian(&random, 2000, 3);
    FILE *file = fopen("big.las", "wb");
    assert_non_null(file);
    write_long_las(file, &points);
    fclose(file);
    cloud_free(&points);
    run(0, "for s in stream no-stream; do minbox aabb big.las --$s --output $s.svg; done");
    run(1, "cmp stream.svg no-stream.svg");
    assert_int_equal(truncate("big.las", 1000000000), 0);
    run(0, "minbox aabb big.las --output default.svg; cmp default.svg no-stream.svg");
    assert_int_equal(truncate("big.las", 1000000001), 0);
    run(0, "minbox aabb big.las --output default.svg; cmp default.svg stream.svg");
    run(0, "minbox aabb big.las --no-stream --output held.svg; cmp held.svg no-stream.svg");
    run(0, "minbox ball big.las --method ritter --output default.svg\n"
           "minbox ball big.las --method ritter --no-stream --output held.svg\n"
           "cmp default.svg held.svg");
}

/* A grid of inserts makes a small drawing more than the command gathers at a time. */
static void scenes_give_one_answer_whatever_their_size(void **state)
{
    (void)state;
    for (int rows = 10; rows <= 1000; rows *= 100) {
        run(0,
            "printf '%%s\\n' 0 SECTION 2 BLOCKS 0 BLOCK 2 dot 10 0 20 0 0 POINT 10 0 20 0 0 ENDBLK "
            "0 ENDSEC 0 SECTION 2 ENTITIES 0 INSERT 2 dot 10 0 20 0 70 1100 71 %d 44 1 45 2 "
            "0 ENDSEC 0 EOF >grid.dxf\n"
            "minbox rect grid.dxf --json; minbox rect grid.dxf --no-stream --json",
            rows);
        for (size_t line = 0; line < 2; ++line) {
            assert_true(json_number(line, "points") == 1100 * rows);
            assert_close(json_number(line, "area"), 1099 * 2 * (rows - 1), 1e-12, 0);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(labels_give_the_boxes_of_their_own_points),
        cmocka_unit_test(indices_count_the_file_s_records),
        cmocka_unit_test(streaming_changes_no_answer),
        cmocka_unit_test(indices_survive_a_long_stream),
        cmocka_unit_test(reading_options_reach_the_reader),
        cmocka_unit_test(doubtful_columns_are_refused_until_settled),
        cmocka_unit_test(files_above_a_gigabyte_are_streamed),
        cmocka_unit_test(scenes_give_one_answer_whatever_their_size),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
