/* Writes a cloud in each format that the readers parse, for tests and benchmarks. The cloud is
 * three-dimensional, and in a mesh each three points form a triangle. */
#ifndef TEST_READ_SAMPLES_H
#define TEST_READ_SAMPLES_H

#include <math.h>
#include <stdio.h>

#include "support/shapes.h"

/* A power of two, so that points on this grid are exact in every format. */
#define SAMPLE_GRID (1.0 / 64)

static inline void put_bits(FILE *file, uint64_t bits, size_t size, bool big_endian)
{
    for (size_t i = 0; i < size; i++) {
        putc((int)(bits >> 8 * (big_endian ? size - 1 - i : i) & 0xFF), file);
    }
}

static inline void put_real(FILE *file, double value, size_t size, bool big_endian)
{
    const float single = (float)value;
    uint32_t short_bits;
    uint64_t long_bits;
    memcpy(&short_bits, &single, sizeof single);
    memcpy(&long_bits, &value, sizeof value);
    put_bits(file, size == sizeof single ? short_bits : long_bits, size, big_endian);
}

static inline void put_zeros(FILE *file, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        putc(0, file);
    }
}

static inline void put_reals(FILE *file, const double *values, size_t count, size_t size)
{
    for (size_t i = 0; i < count; i++) {
        put_real(file, values[i], size, false);
    }
}

static inline void put_lines(FILE *file, const char *prefix, const double *xyz, size_t count)
{
    for (; count > 0; count--, xyz += 3) {
        fprintf(file, "%s%.6f %.6f %.6f\n", prefix, xyz[0], xyz[1], xyz[2]);
    }
}

static inline void put_faces(FILE *file, const char *prefix, size_t first, const cloud *points)
{
    for (size_t i = 0; i + 3 <= points->count; i += 3) {
        fprintf(file, "%s%zu %zu %zu\n", prefix, first + i, first + i + 1, first + i + 2);
    }
}

static inline void write_xyz(FILE *file, const cloud *points)
{
    put_lines(file, "", points->data, points->count);
}

static inline void write_csv(FILE *file, const cloud *points)
{
    fputs("id,x,y,z\r\n", file);
    for (size_t i = 0; i < points->count; i++) {
        const double *const p = points->data + 3 * i;
        fprintf(file, "%zu,%.17g,%.17g,%.17g\r\n", i, p[0], p[1], p[2]);
    }
}

static inline void write_pts(FILE *file, const cloud *points)
{
    fprintf(file, "%zu\n", points->count);
    for (const double *p = points->data; p < points->data + 3 * points->count; p += 3) {
        fprintf(file, "%.6f %.6f %.6f -1035 97 59 38\n", p[0], p[1], p[2]);
    }
}

static inline void write_obj(FILE *file, const cloud *points)
{
    put_lines(file, "v ", points->data, points->count);
    put_faces(file, "f ", 1, points);
}

static inline void write_off(FILE *file, const cloud *points)
{
    fprintf(file, "OFF\n%zu %zu 0\n", points->count, points->count / 3);
    write_xyz(file, points);
    put_faces(file, "3 ", 0, points);
}

static inline void write_ascii_stl(FILE *file, const cloud *points)
{
    fputs("solid part\n", file);
    for (size_t i = 0; i + 3 <= points->count; i += 3) {
        fputs("  facet normal 0 0 1\n    outer loop\n", file);
        put_lines(file, "      vertex ", points->data + 3 * i, 3);
        fputs("    endloop\n  endfacet\n", file);
    }
    fputs("endsolid part\n", file);
}

static inline void write_binary_stl(FILE *file, const cloud *points)
{
    static const double normal[3] = {0, 0, 1};
    fprintf(file, "%-80s", "solid part, though binary");
    put_bits(file, points->count / 3, 4, false);
    for (size_t i = 0; i + 3 <= points->count; i += 3) {
        put_reals(file, normal, 3, sizeof(float));
        put_reals(file, points->data + 3 * i, 9, sizeof(float));
        put_bits(file, 0x7C1F, 2, false);
    }
}

static inline void put_ply_header(FILE *file, const char *encoding, const char *type, size_t count)
{
    fprintf(file,
            "ply\nformat %s 1.0\nelement vertex %zu\nproperty %s x\nproperty %s y\nproperty %s z\n"
            "element face %zu\nproperty list uchar int vertex_indices\nend_header\n",
            encoding, count, type, type, type, count / 3);
}

static inline void write_ascii_ply(FILE *file, const cloud *points)
{
    put_ply_header(file, "ascii", "float", points->count);
    write_xyz(file, points);
    put_faces(file, "3 ", 0, points);
}

static inline void put_binary_ply(FILE *file, const cloud *points, size_t size, bool big_endian)
{
    put_ply_header(file, big_endian ? "binary_big_endian" : "binary_little_endian",
                   size == sizeof(float) ? "float" : "double", points->count);
    for (size_t i = 0; i < 3 * points->count; i++) {
        put_real(file, points->data[i], size, big_endian);
    }
    for (size_t i = 0; i < points->count / 3 * 3; i++) {
        put_bits(file, 3, i % 3 == 0, big_endian);
        put_bits(file, i, 4, big_endian);
    }
}

static inline void write_little_ply(FILE *file, const cloud *points)
{
    put_binary_ply(file, points, sizeof(float), false);
}

static inline void write_big_ply(FILE *file, const cloud *points)
{
    put_binary_ply(file, points, sizeof(double), true);
}

static inline void put_pcd_header(FILE *file, const char *encoding, size_t count)
{
    fprintf(file,
            "# .PCD v0.7\nVERSION 0.7\nFIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nCOUNT 1 1 1\n"
            "WIDTH %zu\nHEIGHT 1\nVIEWPOINT 0 0 0 1 0 0 0\nPOINTS %zu\nDATA %s\n",
            count, count, encoding);
}

static inline void write_ascii_pcd(FILE *file, const cloud *points)
{
    put_pcd_header(file, "ascii", points->count);
    write_xyz(file, points);
}

static inline void write_binary_pcd(FILE *file, const cloud *points)
{
    put_pcd_header(file, "binary", points->count);
    put_reals(file, points->data, 3 * points->count, sizeof(float));
}

static inline double value_by_columns(const cloud *points, size_t i)
{
    return points->data[i % points->count * 3 + i / points->count];
}

/* As LZF's literal runs: a length less one, then up to 32 bytes. */
static inline void write_compressed_pcd(FILE *file, const cloud *points)
{
    const size_t values = 3 * points->count;
    put_pcd_header(file, "binary_compressed", points->count);
    put_bits(file, 4 * values + (values + 7) / 8, 4, false);
    put_bits(file, 4 * values, 4, false);
    for (size_t i = 0; i < values; i++) {
        put_bits(file, 4 * (values - i < 8 ? values - i : 8) - 1, i % 8 == 0, false);
        put_real(file, value_by_columns(points, i), sizeof(float), false);
    }
}

/* Version 1.2 with point format 0, or 1.4 with format 6 and only the long count. */
static inline void put_las(FILE *file, const cloud *points, bool is_long)
{
    static const double scales_and_shifts[6] = {SAMPLE_GRID, SAMPLE_GRID, SAMPLE_GRID,
                                                100,         -200,        0};
    const size_t header_size = is_long ? 375 : 227;
    const size_t record_size = is_long ? 30 : 20;
    fputs("LASF", file);
    put_zeros(file, 20);
    put_bits(file, is_long ? 0x0104 : 0x0102, 2, true);
    put_zeros(file, 68);
    put_bits(file, header_size, 2, false);
    put_bits(file, header_size + 2, 4, false);
    put_zeros(file, 4);
    putc(is_long ? 6 : 0, file);
    put_bits(file, record_size, 2, false);
    put_bits(file, is_long ? 0 : points->count, 4, false);
    put_zeros(file, 20);
    put_reals(file, scales_and_shifts, 6, sizeof(double));
    put_zeros(file, is_long ? 68 : 48);
    put_bits(file, points->count, is_long ? 8 : 0, false);
    put_zeros(file, is_long ? 122 : 2);
    for (size_t i = 0; i < 3 * points->count; i++) {
        const double steps = (points->data[i] - scales_and_shifts[3 + i % 3]) / SAMPLE_GRID;
        put_bits(file, (uint64_t)llround(steps), 4, false);
        put_zeros(file, i % 3 == 2 ? record_size - 12 : 0);
    }
}

static inline void write_short_las(FILE *file, const cloud *points)
{
    put_las(file, points, false);
}

static inline void write_long_las(FILE *file, const cloud *points)
{
    put_las(file, points, true);
}

static inline void put_npy_header(FILE *file, const char *type, bool by_columns, const char *shape)
{
    enum { LENGTH = 246 };
    char text[LENGTH];
    snprintf(text, sizeof text, "{'descr': %s, 'fortran_order': %s, 'shape': %s, }", type,
             by_columns ? "True" : "False", shape);
    fputs("\x93NUMPY", file);
    put_bits(file, 1, 2, false);
    put_bits(file, LENGTH, 2, false);
    fprintf(file, "%-*s\n", LENGTH - 1, text);
}

static inline void put_npy(FILE *file, const cloud *points, bool by_columns)
{
    char shape[32];
    snprintf(shape, sizeof shape, "(%zu, 3)", points->count);
    put_npy_header(file, "'<f8'", by_columns, shape);
    for (size_t i = 0; i < 3 * points->count; i++) {
        put_real(file, by_columns ? value_by_columns(points, i) : points->data[i], 8, false);
    }
}

static inline void write_npy(FILE *file, const cloud *points)
{
    put_npy(file, points, false);
}

static inline void write_fortran_npy(FILE *file, const cloud *points)
{
    put_npy(file, points, true);
}

typedef struct sample_format {
    const char *title;
    const char *extension;
    void (*write)(FILE *file, const cloud *points);
    bool is_text;
    bool states_its_size; /* so that any cut can be told */
} sample_format;

/* NULL after the last. */
static inline const sample_format *sample_format_at(size_t index)
{
    static const sample_format formats[] = {
        {"XYZ", "xyz", write_xyz, true, false},
        {"CSV, 17 digits", "csv", write_csv, true, false},
        {"PTS", "pts", write_pts, true, true},
        {"OBJ", "obj", write_obj, true, false},
        {"OFF", "off", write_off, true, true},
        {"STL, ASCII", "stl", write_ascii_stl, true, true},
        {"STL, binary", "stl", write_binary_stl, false, true},
        {"PLY, ASCII", "ply", write_ascii_ply, true, true},
        {"PLY, little-endian floats", "ply", write_little_ply, false, true},
        {"PLY, big-endian doubles", "ply", write_big_ply, false, true},
        {"PCD, ascii", "pcd", write_ascii_pcd, true, true},
        {"PCD, binary", "pcd", write_binary_pcd, false, true},
        {"PCD, compressed", "pcd", write_compressed_pcd, false, true},
        {"LAS 1.2", "las", write_short_las, false, true},
        {"LAS 1.4", "las", write_long_las, false, true},
        {"NPY", "npy", write_npy, false, true},
        {"NPY, Fortran order", "npy", write_fortran_npy, false, true}};
    return index < sizeof formats / sizeof formats[0] ? &formats[index] : NULL;
}

#endif
