/* The whole command, `minbox box FILE`, from its start to its end: time and peak memory on large
 * meshes, and on a streamed scan. The files are generated, have no name, and so never stay behind.
 * The largest takes 1.2 GB in the temporary folder. */
#define _DEFAULT_SOURCE
#include "support/process.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 700, VERTICES = SIDE * SIDE, TRIANGLES = 2 * VERTICES, SCAN_SIDE = 10000 };

static void fail(const char *what)
{
    fprintf(stderr, "bench_command: %s\n", what);
    exit(1);
}

/* ---- A bumpy, tilted ring of SIDE by SIDE vertices ------------------------------------------- */

static void mesh_vertex(int index, float xyz[3])
{
    const int ring = index / SIDE;
    const double u = 2 * M_PI * ring / SIDE;
    const double v = 2 * M_PI * (index % SIDE) / SIDE;
    const double tube = 10 + 2 * sin(5 * u) * cos(3 * v);
    const double x = (60 + tube * cos(v)) * cos(u);
    const double y = (35 + tube * cos(v)) * sin(u);
    const double z = tube * sin(v) + 8 * cos(3 * u);
    xyz[0] = (float)((2 * x - y + 2 * z) / 3);
    xyz[1] = (float)((2 * x + 2 * y - z) / 3);
    xyz[2] = (float)((-x + 2 * y + 2 * z) / 3);
}

static int mesh_corner(int triangle, int corner)
{
    static const int steps[2][3][2] = {{{0, 0}, {1, 0}, {1, 1}}, {{0, 0}, {1, 1}, {0, 1}}};
    const int *step = steps[triangle % 2][corner];
    return (triangle / 2 / SIDE + step[0]) % SIDE * SIDE + (triangle / 2 + step[1]) % SIDE;
}

static void put_vertex(FILE *file, const char *prefix, int index)
{
    float xyz[3];
    mesh_vertex(index, xyz);
    if (prefix != NULL) {
        fprintf(file, "%s%.6f %.6f %.6f\n", prefix, xyz[0], xyz[1], xyz[2]);
    } else {
        fwrite(xyz, sizeof xyz, 1, file);
    }
}

/* Without prefixes the records are binary. */
static void put_indexed(FILE *file, const char *vertex_prefix, const char *face_prefix, int first)
{
    for (int i = 0; i < VERTICES; ++i) {
        put_vertex(file, vertex_prefix, i);
    }
    for (int t = 0; t < TRIANGLES; ++t) {
        const int32_t c[3] = {mesh_corner(t, 0), mesh_corner(t, 1), mesh_corner(t, 2)};
        if (face_prefix != NULL) {
            fprintf(file, "%s%d %d %d\n", face_prefix, c[0] + first, c[1] + first, c[2] + first);
        } else {
            fputc(3, file);
            fwrite(c, sizeof c, 1, file);
        }
    }
}

static void put_ply_header(FILE *file, const char *encoding, int vertices, int faces)
{
    fprintf(file,
            "ply\nformat %s 1.0\nelement vertex %d\nproperty float x\nproperty float y\n"
            "property float z\nelement face %d\nproperty list uchar int vertex_indices\n"
            "end_header\n",
            encoding, vertices, faces);
}

static void write_obj(FILE *file)
{
    put_indexed(file, "v ", "f ", 1);
}

static void write_text_ply(FILE *file)
{
    put_ply_header(file, "ascii", VERTICES, TRIANGLES);
    put_indexed(file, "", "3 ", 0);
}

static void write_binary_ply(FILE *file)
{
    put_ply_header(file, "binary_little_endian", VERTICES, TRIANGLES);
    put_indexed(file, NULL, NULL, 0);
}

static void write_text_stl(FILE *file)
{
    fputs("solid ring\n", file);
    for (int t = 0; t < TRIANGLES; ++t) {
        fputs("facet normal 0 0 0\nouter loop\n", file);
        for (int corner = 0; corner < 3; ++corner) {
            put_vertex(file, "vertex ", mesh_corner(t, corner));
        }
        fputs("endloop\nendfacet\n", file);
    }
    fputs("endsolid ring\n", file);
}

static void write_binary_stl(FILE *file)
{
    static const char zeros[80];
    fwrite(zeros, 80, 1, file);
    fwrite(&(uint32_t){TRIANGLES}, sizeof(uint32_t), 1, file);
    for (int t = 0; t < TRIANGLES; ++t) {
        fwrite(zeros, 3 * sizeof(float), 1, file);
        for (int corner = 0; corner < 3; ++corner) {
            put_vertex(file, NULL, mesh_corner(t, corner));
        }
        fwrite(zeros, sizeof(uint16_t), 1, file);
    }
}

/* Rolling ground with noise, line by line as a scanner flies over it. */
static void put_scan(FILE *file, int rows)
{
    static float line[SCAN_SIDE][3];
    rng random = {1};
    put_ply_header(file, "binary_little_endian", rows * SCAN_SIDE, 0);
    for (int row = 0; row < rows; ++row) {
        for (int i = 0; i < SCAN_SIDE; ++i) {
            const double along = 0.2 * row + rng_uniform(&random, -0.1, 0.1);
            const double across = 0.1 * i + rng_uniform(&random, -0.1, 0.1);
            line[i][0] = (float)(0.8 * along - 0.6 * across);
            line[i][1] = (float)(0.6 * along + 0.8 * across);
            line[i][2] = (float)(30 * sin(along / 170 + across / 260) + 0.02 * along +
                                 rng_uniform(&random, -0.05, 0.05));
        }
        fwrite(line, sizeof line, 1, file);
    }
}

static void write_scan(FILE *file)
{
    put_scan(file, SCAN_SIDE);
}

/* The least that a program which loads the file must do. */
static void load_bytes(void *file)
{
    const size_t size = fseek(file, 0, SEEK_END) == 0 ? (size_t)ftell(file) : 1;
    char *bytes = malloc(size);
    if (bytes == NULL || fseek(file, 0, SEEK_SET) != 0 || fread(bytes, 1, size, file) != size) {
        fail("cannot load a temporary file");
    }
    free(bytes);
}

/* The whole command on a scan that it solves in place, over the time of only loading it. */
static double compare_with_loading(const char *benchmark)
{
    bench_process box = {.benchmark = benchmark, .file = tmpfile(), .format = "ply"};
    if (box.file == NULL) {
        fail("cannot create a temporary file");
    }
    put_scan(box.file, SCAN_SIDE / 5);
    const double ratio =
        bench_wall_time(bench_run_process, &box) / bench_wall_time(load_bytes, box.file);
    fclose(box.file);
    return ratio;
}

static void measure(bench_process *box, const char *name, const char *format,
                    void (*generate)(FILE *))
{
    box->format = format;
    box->solving_seconds = INFINITY;
    box->file = tmpfile();
    if (box->file == NULL) {
        fail("cannot create a temporary file");
    }
    generate(box->file);
    const double megabytes = (double)ftell(box->file) / 1e6;
    if (ferror(box->file) || fseek(box->file, 0, SEEK_SET) != 0) {
        fail("cannot write a temporary file");
    }
    const double seconds = bench_wall_time(bench_run_process, box);
    bench_row("%s | %.0f | %.1f | %.1f | %.0f", name, megabytes, 1e3 * seconds,
              1e3 * box->solving_seconds, box->peak_megabytes);
    fclose(box->file);
}

int main(int argc, char **argv)
{
    (void)argc;
    bench_process box = {.benchmark = argv[0]};
    bench_table("minbox box on one thread: a mesh of 980,000 triangles, and a streamed scan",
                "File | MB | Whole command, ms | Solving, ms | Peak memory, MB");
    measure(&box, "OBJ", "obj", write_obj);
    measure(&box, "STL, text", "stl", write_text_stl);
    measure(&box, "STL, binary", "stl", write_binary_stl);
    measure(&box, "PLY, text", "ply", write_text_ply);
    measure(&box, "PLY, binary", "ply", write_binary_ply);
    measure(&box, "100 million points, binary PLY", "ply", write_scan);
    bench_targets("Targets");
    bench_at_most("Peak memory on 100 million points, MB", box.peak_megabytes, 200);
    bench_at_most("20 million points of binary PLY, over malloc and fread",
                  compare_with_loading(argv[0]), 1);
    return 0;
}
