/* The fast path for plain lines must agree with each format's own code, in numbers and messages. A
 * form feed before each line is only a blank to that code, but makes no line plain. */
#include "files.h"

enum { VERTICES = 12, FACES = 8, TRIALS = 1500 };

static void put_numbers(FILE *stream, rng *random, const char *before, const char *between)
{
    static const int precisions[] = {0, 3, 6, 6, 7, 8, 17, 18};
    static const double sizes[] = {1, 100, 1e-5, 1e8, 1e30};
    const int precision = precisions[rng_below(random, COUNT_OF(precisions))];
    const size_t style = rng_below(random, 3);
    for (int k = 0; k < 3; k++) {
        const size_t size = rng_below(random, 8) == 0 ? rng_below(random, COUNT_OF(sizes)) : 1;
        fputs(k == 0 ? before : between, stream);
        fprintf(stream,
                style == 0   ? "%.*f"
                : style == 1 ? "%.*g"
                             : "%.*e",
                precision, sizes[size] * rng_gaussian(random));
    }
}

static void put_mesh(FILE *stream, rng *random, bool is_obj)
{
    for (int i = 0; i < VERTICES; i++) {
        put_numbers(stream, random, is_obj ? "v " : "", " ");
        fputs(is_obj && i % 3 == 0 ? " 0.5 1 0\n" : "\n", stream);
    }
    for (int i = 0; i < FACES; i++) {
        fputs(is_obj ? "f" : i % 2 ? "4" : "3", stream);
        for (int k = 0; k < 3 + i % 2; k++) {
            fprintf(stream, " %d%s", (int)rng_below(random, VERTICES) + is_obj,
                    is_obj && i % 3 == 0 ? "/2/13" : "");
        }
        fputs(i % 4 ? "\n" : " \r\n", stream);
    }
}

static void put_solid(FILE *stream, rng *random)
{
    fputs("solid a\n", stream);
    for (int i = 0; i < FACES; i++) {
        put_numbers(stream, random, " facet normal ", " ");
        fputs("\n  outer loop", stream);
        for (int k = 0; k < 3; k++) {
            put_numbers(stream, random, "\n\tvertex ", "  ");
        }
        fputs("\n  endloop\r\n endfacet\n", stream);
    }
    fputs("endsolid a\n", stream);
}

static const char *const names[] = {"a.xyz", "a.csv", "a.tsv", "a.obj", "a.off", "a.ply", "a.stl"};

static bytes write_file(size_t kind, rng *random)
{
    static const char *const headers[] = {
        "",
        "x,y,z,part,id\n",
        "id\ty\tx\tz\n",
        "",
        "OFF\n12 8 0\n",
        ("ply\nformat ascii 1.0\nelement vertex 12\nproperty float x\nproperty float y\nproperty "
         "float z\nelement face 8\nproperty list uchar int vertex_indices\nend_header\n"),
        ""};
    FILE *const stream = tmpfile();
    fputs(headers[kind], stream);
    for (int i = 0; kind < 3 && i < VERTICES; i++) {
        put_numbers(stream, random, kind == 2 ? "7\t" : "",
                    kind == 0   ? " "
                    : kind == 1 ? ","
                                : "\t");
        fputs(kind == 1 ? ",lid,-12\r\n" : "\n", stream);
    }
    if (kind == 6) {
        put_solid(stream, random);
    } else if (kind >= 3) {
        put_mesh(stream, random, kind == 3);
    }
    return contents_of(stream);
}

static void assert_same(const read_result *a, const read_result *b)
{
    assert_string_equal(a->report.error, b->report.error);
    assert_string_equal(a->report.notices, b->report.notices);
    assert_int_equal(a->report.records, b->report.records);
    assert_int_equal(a->report.objects, b->report.objects);
    if (!a->whole) {
        return;
    }
    const minbox_points points = a->whole->points;
    assert_int_equal(points.count, b->whole->points.count);
    assert_memory_equal(points.data, b->whole->points.data, points.count * points.point_stride);
    assert_int_equal(a->whole->triangle_count, b->whole->triangle_count);
    for (size_t i = 0; i < 3 * a->whole->triangle_count; i++) {
        assert_int_equal(a->whole->triangles[i], b->whole->triangles[i]);
    }
    for (size_t i = 0; a->whole->labels && i < points.count; i++) {
        assert_string_equal(a->whole->label_names[a->whole->labels[i]],
                            b->whole->label_names[b->whole->labels[i]]);
    }
}

static void damaged_and_whole_files_read_the_same_both_ways(void **state)
{
    (void)state;
    static const char damage[] = " \t\n,;.-+e0919/\\#x";
    static char fast[16384];
    static char slow[2 * sizeof fast];
    rng random = {1};
    size_t whole = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        const size_t kind = trial % COUNT_OF(names);
        const bytes file = write_file(kind, &random);
        memcpy(fast, file.data, file.size);
        if (trial % 4 != 0) {
            fast[file.size - 1 - rng_below(&random, file.size / 2)] =
                damage[rng_below(&random, sizeof damage - 1)];
        }
        size_t length = 0;
        for (size_t i = 0; i < file.size; i++) {
            slow[length++] = fast[i];
            if (fast[i] == '\n' && i + 1 < file.size) {
                slow[length++] = '\f';
            }
        }
        const minbox_read_options *const options =
            OPTIONS(.flags = trial % 3 ? MINBOX_READ_TRIANGLES : 0,
                    .label = kind == 1 && trial % 2 ? "part" : NULL);
        read_result results[2];
        whole += read_bytes(names[kind], (bytes){fast, file.size}, options, &results[0]);
        read_bytes(names[kind], (bytes){slow, length}, options, &results[1]);
        assert_same(&results[0], &results[1]);
        free_result(&results[0]);
        free_result(&results[1]);
    }
    assert_in_range(whole, TRIALS / 4, TRIALS * 3 / 4);
}

static void a_late_fault_names_its_line(void **state)
{
    (void)state;
    static const char *const faults[][2] = {{"Total,1,2,3\n", "line 60001: 'Total'"},
                                            {"a,1,2,1e101\n", "line 60001: a coordinate"}};
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        FILE *const stream = tmpfile();
        for (int row = 0; row < 60000; row++) {
            fprintf(stream, "a,%d.5,2,3\n", row);
        }
        fputs(faults[i][0], stream);
        assert_refused("a.csv", contents_of(stream), NULL, faults[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(damaged_and_whole_files_read_the_same_both_ways),
        cmocka_unit_test(a_late_fault_names_its_line)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
