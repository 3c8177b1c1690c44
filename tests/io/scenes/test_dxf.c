/* DXF: each entity, against closed forms; coordinate systems, blocks and the limits. */
#include <math.h>
#include <stdlib.h>

#include "reading.h"

#define SECTION(name, records) "0 SECTION 2 " name " " records " 0 ENDSEC "
#define ENTITIES(records) SECTION("ENTITIES", records)
#define BLOCK(name, records) "0 BLOCK 2 " name " " records " 0 ENDBLK "
#define LINE " 0 LINE 10 0 20 0 11 1 21 2 31 3 "
#define VERTEX(x, y, more) " 0 VERTEX 10 " #x " 20 " #y " " more " "

static const double PI = 3.14159265358979323846;

/* Each word becomes a line. */
static blob drawing(const char *words)
{
    blob text = {0};
    for (const char *c = words; *c; c += strspn(c, " ")) {
        const size_t length = strcspn(c, " ");
        append(&text, length > 0 ? "%.*s\r\n" : "%.*s", (int)length, c);
        c += length;
    }
    return text;
}

static minbox_status read_words(const char *words)
{
    return read_blob(NULL, drawing(words));
}

static void entities_have_their_bounds(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {ENTITIES("0 POINT 10 1,5 20 2 30 3"), "1.5 2 3 1.5 2 3"},
        {ENTITIES(LINE "39 2 210 1 220 0 230 0"), "0 0 0 3 2 3"},
        {ENTITIES("0 CIRCLE 10 5 20 1 30 2 40 1 39 4"), "4 0 2 6 2 6"},
        {ENTITIES("0 CIRCLE 10 5 20 1 30 2 40 1 230 -1"), "-6 0 -2 -4 2 -2"},
        {ENTITIES("0 CIRCLE 10 5 20 1 30 2 40 1 210 3"), "2 4 0 2 6 2"},
        {ENTITIES("0 ARC 40 2 50 270 51 90"), "0 -2 0 2 2 0"},
        {ENTITIES("0 ARC 40 2 50 -90 51 270"), "-2 -2 0 2 2 0"},
        {ENTITIES("0 ARC 40 2 50 10.1 51 370.1"), "-2 -2 0 2 2 0"},
        {ENTITIES("0 ELLIPSE 11 1 41 0 42 1e-9"), "1 0 0 1 1e-9 0"},
        {ENTITIES("0 LINE 38 7 10 0 20 0 11 1 21 2 0 CIRCLE 38 5 40 1 230 -1"), "-1 -1 -5 1 2 7"},
        {SECTION("BLOCKS", BLOCK("*Model_Space", "0 POINT 10 9") BLOCK("b", "0 POINT 10 99"))
             ENTITIES(LINE),
         "0 0 0 9 2 3"},
        {ENTITIES("0 ELLIPSE 10 1 11 0 21 4 40 0.5 41 0 42 6.283186"), "-1 -4 0 3 4 0"},
        {ENTITIES("0 ELLIPSE 10 1 11 4 40 0.5 41 0 42 3.141592653589793 230 -1"), "-3 -2 0 5 0 0"},
        {ENTITIES("0 LWPOLYLINE 70 1 38 7 10 0 20 0 10 100 20 0 42 1 10 100 20 40 10 0 20 40 42 1"),
         "-20 0 7 120 40 7"},
        {ENTITIES("0 LWPOLYLINE 10 0 20 0 42 -1 10 2 20 0 42 -1"), "0 0 0 2 1 0"},
        {ENTITIES("0 LWPOLYLINE 10 0 20 0 42 1e-13 10 2 20 0"), "0 0 0 2 0 0"},
        {ENTITIES("0 POLYLINE 30 3 230 -1" VERTEX(0, 0, "42 1") VERTEX(2, 0, "") "0 SEQEND"),
         "-2 -1 -3 0 0 -3"},
        {ENTITIES("0 POLYLINE 70 12" VERTEX(9, 9, "70 48") VERTEX(0, 0, "30 1 70 40")
                      VERTEX(2, 1, "30 5 70 40") "0 SEQEND"),
         "0 0 1 2 1 5"},
        {ENTITIES("0 SOLID 10 1 11 2 12 1 22 1 13 2 23 1 230 -1"), "-2 0 0 -1 1 0"},
        {ENTITIES("0 SPLINE 71 1 10 0 20 0 10 1 20 5 10 2 20 0"), "0 0 0 2 5 0"},
        {ENTITIES("0 HELIX 71 1 10 1 20 1 10 2 30 5 100 AcDbHelix 10 9 40 9 41 9"), "1 0 0 2 1 5"},
        {SECTION("BLOCKS", BLOCK("b", LINE)) ENTITIES("0 INSERT 2 b 41 0 42 2 43 0"),
         "0 0 0 1 4 3"},
        {ENTITIES("999 note" LINE "102 {APP 10 99 102 } 1001 APP 1010 99"), "0 0 0 1 2 3"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        read_words(cases[i][0]);
        assert_bounds(cases[i][1]);
        assert_string_equal(report.notices, "");
    }
}

/* In every direction, the points reach as far as the ellipse does, and hardly further. */
static void assert_encloses_ellipse(double a, double b)
{
    assert_string_equal(report.error, "");
    assert_true(scene->points.count < 8000);
    for (int step = 0; step < 97; step++) {
        const double x = cos(2 * PI * step / 97);
        const double y = sin(2 * PI * step / 97);
        double reach = 0;
        for (size_t i = 0; i < scene->points.count; i++) {
            reach = fmax(reach, x * point_at(i)[0] + y * point_at(i)[1]);
        }
        const double excess = (reach - hypot(a * x, b * y)) / (2 * fmax(a, b));
        assert_true(excess >= -1e-15 && excess <= 5e-7);
    }
}

static void curves_are_enclosed_tightly(void **state)
{
    (void)state;
    read_words(ENTITIES("0 ARC 40 3 50 10 51 200 0 ARC 40 3 50 200 51 10"));
    assert_encloses_ellipse(3, 3);
    read_words(ENTITIES("0 ELLIPSE 11 5 40 0.01"));
    assert_encloses_ellipse(5, 0.05);
    read_words(ENTITIES("0 LWPOLYLINE 70 1 10 -4 20 3 42 2 10 4 20 3 42 0.5"));
    assert_encloses_ellipse(5, 5);
    read_words(SECTION("BLOCKS", BLOCK("c", "0 CIRCLE 40 1"))
                   ENTITIES("0 INSERT 2 C 41 1e6 42 -2e5"));
    assert_encloses_ellipse(1e6, 2e5);
    read_words(ENTITIES("0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 2 40 2 40 3 40 3 40 3 "
                        "41 1 41 0.5 41 1 41 0.5 41 1 41 0.5 41 1 10 0 20 -1 "
                        "10 1.7320508075688772 20 -1 10 0.8660254037844386 20 0.5 10 0 20 2 "
                        "10 -0.8660254037844386 20 0.5 10 -1.7320508075688772 20 -1 10 0 20 -1"));
    assert_encloses_ellipse(1, 1);
}

static void splines_follow_their_knots_or_fit_points(void **state)
{
    (void)state;
    /* A uniform cubic passes through (P0 + 4 P1 + P2) / 6, and peaks at 23/24 of a plateau. */
    read_words(ENTITIES("0 SPLINE 71 3 40 0 40 1 40 2 40 3 40 4 40 5 40 6 40 7 "
                        "10 0 20 0 10 6 20 24 10 12 20 24 10 18 20 0"));
    assert_bounds_within("6 20 0 12 23 0", 1e-5);
    read_words(ENTITIES("0 SPLINE 11 0 21 0 11 8 21 0 12 0 22 1 13 0 23 -1"));
    assert_bounds_within("0 0 0 8 2 0", 1e-5);
    assert_notice("only fit points");
    /* Round a square, the periodic cubic bulges by 3/16 of a side. */
    read_words(ENTITIES("0 SPLINE 70 1 11 0 21 0 11 16 21 0 11 16 21 16 11 0 21 16 11 0 21 0"));
    assert_bounds_within("-3 -3 0 19 19 0", 2e-5);
}

static void a_loop_with_open_knots_is_periodic(void **state)
{
    (void)state;
#define SQUARE " 10 0 20 0 10 24 20 0 10 24 20 24 10 0 20 24 "
#define CUBIC(flags, inner_knots, controls)                                                        \
    ENTITIES("0 SPLINE 70 " #flags " 40 0 40 0 40 0 40 0 " inner_knots                             \
             " 40 1 40 1 40 1 40 1" controls)
    /* In a square, the uniform cubic stays 1/24 of a side away from each. */
    read_words(CUBIC(11, "", SQUARE));
    assert_bounds_within("1 1 0 23 23 0", 2e-5);
    assert_notice("loop that LibreCAD draws");
    read_words(CUBIC(11, "40 0.25 40 0.5 40 0.75", SQUARE "10 0 20 0 10 24 20 0 10 24 20 24"));
    assert_bounds_within("1 1 0 23 23 0", 2e-5);
    read_words(CUBIC(8, "", SQUARE));
    assert_bounds_within("0 0 0 18 24 0", 2e-5);
    read_words(CUBIC(11, "", " 10 0 20 0 10 9 20 0 10 0 20 9 10 0 20 0"));
    assert_bounds_within("0 0 0 4 4 0", 2e-5);
    assert_string_equal(report.notices, "");
}

static void assert_all_bounds(const char *const (*cases)[2], size_t count, double tolerance)
{
    for (size_t i = 0; i < count; i++) {
        read_words(cases[i][0]);
        assert_bounds_within(cases[i][1], tolerance);
    }
}

static void a_wide_polyline_is_a_strip(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {ENTITIES("0 LWPOLYLINE 43 10 10 0 20 0 10 100 20 0"), "0 -5 0 100 5 0"},
        {ENTITIES("0 LWPOLYLINE 43 10 10 0 20 0 40 0 41 4 10 9 20 0 39 1"), "0 -2 0 9 2 1"},
        {ENTITIES("0 LWPOLYLINE 43 2 10 5 20 0 42 1 10 -5 20 0"), "-6 0 0 6 6 0"},
        {ENTITIES("0 LWPOLYLINE 43 2 10 5 20 0 42 -1 10 -5 20 0"), "-6 -6 0 6 0 0"},
        {ENTITIES("0 POLYLINE 70 1 40 4 41 4" VERTEX(1, 0, "42 1") VERTEX(-1, 0, "42 1")),
         "-3 -3 0 3 3 0"},
        {ENTITIES("0 POLYLINE 40 4 41 4" VERTEX(0, 0, "40 0 41 0") VERTEX(1, 0, "")),
         "0 0 0 1 0 0"},
        {ENTITIES("0 POLYLINE 70 8 40 4 41 4" VERTEX(0, 0, "") VERTEX(1, 0, "")), "0 0 0 1 0 0"},
        /* A rhombus of four 3-4-5 triangles, whose mitres reach 5/4 and 5/3 of half the width. */
        {ENTITIES("0 LWPOLYLINE 70 1 43 2.4 10 4 20 0 10 0 20 3 10 0 20 3 10 -4 20 0 10 0 20 -3 "
                  "10 4 20 0"),
         "-6 -4.5 0 6 4.5 0"},
        /* A segment that turns back on itself gets no mitre. */
        {ENTITIES("0 LWPOLYLINE 43 2 10 0 20 0 10 9 20 0 10 0 20 1e-14"), "0 -1 0 9 1 0"}};
    assert_all_bounds(cases, sizeof cases / sizeof *cases, 1e-5);
}

static void a_hatch_is_its_boundary(void **state)
{
    (void)state;
#define HATCH(more, loops) "0 HATCH 10 0 20 0 " more " 70 1 91 1 " loops " 75 1 98 1 10 1.#QNAN "
    static const char *const cases[][2] = {
        {ENTITIES(HATCH("30 2 230 -1", "92 3 72 1 73 1 93 2 10 1 20 0 42 1 10 3 20 0 42 0 97 0")),
         "-3 -1 -2 -1 0 -2"},
        {ENTITIES(
             HATCH("", "92 1 93 2 72 1 10 5 20 0 11 9 21 1 72 2 10 0 20 0 40 2 50 0 51 90 73 1")),
         "0 0 0 9 2 0"},
        {ENTITIES(HATCH("", "92 1 93 1 72 2 10 0 20 0 40 2 50 0 51 90 73 0")), "0 -2 0 2 0 0"},
        {ENTITIES(HATCH("", "92 1 93 1 72 3 10 0 20 0 11 4 21 0 40 0.75 50 0 51 45 73 1")),
         "2.4 0 0 4 2.4 0"},
        {ENTITIES(HATCH("", "92 1 93 1 72 3 10 0 20 0 11 0 21 4 40 0.5 50 0 51 360 73 0")),
         "-2 -4 0 2 4 0"},
        {ENTITIES(HATCH("30 1",
                        "92 1 93 1 72 4 94 2 73 1 74 0 95 6 96 3 40 0 40 0 40 0 40 1 40 1 40 1 "
                        "10 0 20 0 42 1 10 1 20 4 42 3 10 2 20 0 42 1")),
         "0 0 1 2 3 1"},
        {ENTITIES(LINE HATCH("", "92 2 93 2 10 0 20 0 10 1 20 1 92 10 93 2 10 0 20 0 10 9 20 9")),
         "0 0 0 1 2 3"},
        {SECTION("BLOCKS", BLOCK("*X1", LINE)) ENTITIES("0 INSERT 2 *X1"), "0 0 0 1 2 3"}};
    assert_all_bounds(cases, sizeof cases / sizeof *cases, 1e-5);
}

static void hidden_layers_are_left_out(void **state)
{
    (void)state;
    /* The block's point on layer 0 has x = 1, the one on a shown layer y = 2, and so on. */
#define LAYERS(zero, entities)                                                                     \
    SECTION("TABLES",                                                                              \
            "0 LAYER 2 off 62 -7 0 LAYER 2 frozen 70 1 0 LAYER 2 on 70 6 0 LAYER 2 0 " zero)       \
    SECTION("BLOCKS", BLOCK("a", "0 POINT 8 0 10 1 0 POINT 8 on 20 2 0 POINT 8 off 30 3 "          \
                                 "0 3DSOLID 8 frozen") BLOCK("inherits", "0 INSERT 8 0 2 a")       \
                          BLOCK("own", "0 INSERT 8 on 2 a"))                                       \
    ENTITIES("0 POINT 8 on " entities)
    static const char *const cases[][2] = {
        {LAYERS("", "0 POINT 8 OFF 10 9 0 XLINE 8 frozen 0 POLYLINE 8 off" VERTEX(9, 9, "")),
         "0 0 0 0 0 0"},
        {LAYERS("", "0 INSERT 8 on 2 a"), "0 0 0 1 2 0"},
        {LAYERS("", "0 INSERT 8 off 2 a"), "0 0 0 0 2 0"},
        {LAYERS("", "0 INSERT 8 frozen 2 a"), "0 0 0 0 0 0"},
        {LAYERS("", "0 INSERT 8 on 2 inherits"), "0 0 0 1 2 0"},
        {LAYERS("", "0 INSERT 8 off 2 inherits"), "0 0 0 0 2 0"},
        {LAYERS("", "0 INSERT 8 off 2 own"), "0 0 0 1 2 0"},
        {LAYERS("70 1", "0 POINT 30 9 0 INSERT 8 on 2 inherits"), "0 0 0 1 2 0"}};
    assert_all_bounds(cases, sizeof cases / sizeof *cases, 0);
}

static void a_clipping_boundary_is_refused_if_it_is_drawn(void **state)
{
    (void)state;
#define CLIPPED(insert, filter)                                                                    \
    SECTION("BLOCKS", BLOCK("a", LINE))                                                            \
    ENTITIES(LINE "0 INSERT 102 {ACAD_XDICTIONARY 360 A1 102 } 2 a " insert)                       \
    SECTION("OBJECTS", "0 DICTIONARY 5 A2 102 {ACAD_REACTORS 330 FF 102 } 330 A1 "                 \
                       "0 SPATIAL_FILTER 5 A3 " filter)
    assert_int_equal(read_words(CLIPPED("", "330 A2 71 1")), MINBOX_ERROR_UNSUPPORTED);
    assert_error("clipping boundary");
    read_words(CLIPPED("", ""));
    assert_error("clipping boundary");
    read_words(CLIPPED("", "330 A2 71 0"));
    assert_bounds("0 0 0 1 2 3");
    read_words(CLIPPED("67 1", "330 A2 71 1"));
    assert_bounds("0 0 0 1 2 3");
}

static void a_circle_may_be_as_large_as_its_stock(void **state)
{
    (void)state;
    read_words(ENTITIES("0 CIRCLE 40 50"));
    for (size_t i = 0; i < scene->points.count; i++) {
        assert_true(hypot(point_at(i)[0], point_at(i)[1]) <= 50 + report.rounding);
    }
    assert_true(report.rounding <= 1e-4);
}

static void names_become_utf8(void **state)
{
    (void)state;
    read_words(ENTITIES(LINE "8 Tr\xE4ger" LINE "8 \\U+5207a\\U+00" LINE "8 \xC3\xB6l"));
    assert_objects("Tr\xC3\xA4ger|\xE5\x88\x87"
                   "a\\U+00|\xC3\xB6l|");
    read_words(SECTION("HEADER", "9 $DWGCODEPAGE 3 ANSI_1251") ENTITIES(LINE "8 \xE4"));
    assert_objects("\xD0\xB4|");
    read_words(SECTION("HEADER", "9 $DWGCODEPAGE 3 ANSI_932") ENTITIES(LINE "8 \x95\\U+0041"));
    assert_objects("\xE8\xA1\xA8U+0041|"); /* the backslash is half of a character */
    read_words(ENTITIES(LINE "8 5\x80"));
    assert_objects("5\xE2\x82\xAC|");
}

#define TETRAHEDRON                                                                                \
    "0 POLYLINE 70 64" VERTEX(0, 0, "70 192") VERTEX(1, 0, "70 192") VERTEX(0, 2, "70 192")        \
        VERTEX(0, 0, "30 3 70 192") VERTEX(9, 9, "70 128 71 1 72 -3 73 2")                         \
            VERTEX(9, 9, "70 128 71 1 72 2 73 4") VERTEX(9, 9, "70 128 71 1 72 4 73 3")            \
                VERTEX(9, 9, "70 128 71 2 72 3 73 4 74 0") "0 SEQEND"

static void faces_give_triangles(void **state)
{
    (void)state;
    read_words(SECTION("BLOCKS", BLOCK("t", TETRAHEDRON)) ENTITIES("0 INSERT 2 t 41 -2"));
    assert_bounds("-2 0 0 0 2 3");
    assert_true(sixfold_volume() == 12);
    /* Each is a unit square at height 1, and so the base of a pyramid of volume 1/3. */
    static const char *const squares[] = {
        ENTITIES("0 3DFACE 30 1 11 1 31 1 12 1 22 1 32 1 13 0 23 1 33 1"),
        ENTITIES("0 SOLID 30 1 11 1 31 1 22 1 32 1 13 1 23 1 33 1"),
        ENTITIES("0 POLYLINE 70 16 71 2 72 2" VERTEX(0, 0, "30 1") VERTEX(0, 1, "30 1")
                     VERTEX(1, 0, "30 1") VERTEX(1, 1, "30 1"))};
    for (size_t i = 0; i < sizeof squares / sizeof *squares; i++) {
        read_words(squares[i]);
        assert_bounds("0 0 1 1 1 1");
        assert_true(sixfold_volume() == 2);
    }
}

static void a_concave_face_of_a_mesh_does_not_fold(void **state)
{
    (void)state;
#define DART "0 MESH 91 0 92 4 10 0 20 0 30 1 10 2 20 1 30 1 10 4 20 0 30 1 10 2 20 3 30 1 93 5 "
    static const char *const darts[] = {
        ENTITIES(DART "90 4 90 0 90 1 90 2 90 3 94 1 90 0 90 1"),
        SECTION("BLOCKS", BLOCK("d", DART "90 4 90 0 90 1 90 2 90 3"))
            ENTITIES("0 INSERT 2 d 41 -1")};
    for (size_t i = 0; i < 2; i++) {
        read_words(darts[i]);
        assert_int_equal(scene->triangle_count, 2);
        assert_true(sixfold_volume() == 8);
        scene->triangle_count = 1;
        assert_true(sixfold_volume() == 4);
    }
}

/* Of the triangles that stand for lines. */
static double length_of_lines(const char *words, uint32_t flags)
{
    const blob text = drawing(words);
    const minbox_source source = minbox_source_memory(text.data, text.size, "lines.dxf");
    minbox_read_options options = minbox_default_read_options();
    options.flags = MINBOX_READ_TRIANGLES | flags;
    release_scene(NULL);
    assert_int_equal(minbox_read_file(&source, &options, &scene, NULL), MINBOX_OK);
    free(text.data);
    double length = 0;
    for (size_t t = 0; t < scene->triangle_count; t++) {
        const uint32_t *const corners = scene->triangles + 3 * t;
        const double *const a = point_at(corners[0]);
        const double *const b = point_at(corners[1]);
        length +=
            corners[1] == corners[2] ? hypot(hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]) : 0;
    }
    return length;
}

static void lines_are_given_on_request(void **state)
{
    (void)state;
    const struct {
        const char *words;
        double length;
    } cases[] = {
        {ENTITIES("0 POINT 10 9" LINE LINE), 2 * sqrt(14)},
        {ENTITIES("0 CIRCLE 40 1 0 CIRCLE 10 5 40 1"), 4 * PI},
        {ENTITIES("0 LWPOLYLINE 70 1" LINE "0 LWPOLYLINE 10 0 20 0 10 3 20 0 10 3 20 4"),
         sqrt(14) + 7},
        {ENTITIES("0 LWPOLYLINE 70 1 10 0 20 0 10 9 20 0 42 1 10 9 20 2 10 0 20 2 42 1"),
         18 + 2 * PI},
        {ENTITIES(LINE "0 POLYLINE 70 1" VERTEX(0, 0, "") VERTEX(3, 0, "") VERTEX(3, 4, "")),
         sqrt(14) + 12},
        {ENTITIES("0 POLYLINE 70 17 71 2 72 2" VERTEX(0, 0, "") VERTEX(0, 1, "") VERTEX(1, 0, "")
                      VERTEX(1, 1, "")),
         0},
        {SECTION("BLOCKS", BLOCK("a", LINE)) ENTITIES("0 INSERT 2 a 41 -1 70 3 44 5"),
         3 * sqrt(14)}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_close(length_of_lines(cases[i].words, MINBOX_READ_LINES), cases[i].length, 1e-5, 0);
        assert_true(length_of_lines(cases[i].words, 0) == 0);
    }
}

static void inserts_nest_and_repeat(void **state)
{
    (void)state;
#define BLOCKS                                                                                     \
    SECTION("BLOCKS", BLOCK("outer", "0 INSERT 2 inner 10 10 41 2") BLOCK("inner 10 1", LINE)      \
                          BLOCK("unused", "0 3DSOLID 0 TEXT 0 INSERT 2 unused"))
    read_words(BLOCKS ENTITIES("0 INSERT 2 outer 20 100 50 90"));
    assert_bounds("-2 108 0 0 110 3");
    assert_string_equal(report.notices, "");
    read_words(BLOCKS ENTITIES("0 INSERT 2 inner 41 2 50 90 70 3 71 2 44 10 45 20"));
    assert_bounds("-22 -2 0 0 20 3");
    assert_int_equal(scene->label_count, 6);
    read_words(BLOCKS ENTITIES("0 INSERT 2 inner 10 5 230 -1"));
    assert_bounds("-5 0 -3 -4 2 0");
    read_words(BLOCKS ENTITIES(LINE "8 Cut" LINE "8 Etch 0 INSERT 2 outer 8 Cut" LINE "8 CUT"));
    assert_objects("Cut|Etch|outer|");
}

static void what_is_left_out_gets_a_notice(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {ENTITIES(LINE "0 MTEXT 10 99"), "text"},
        {ENTITIES(LINE "0 DIMENSION 10 99"), "dimensions"},
        {SECTION("BLOCKS", BLOCK("*D1", LINE)) ENTITIES(LINE "0 INSERT 2 *D1 10 99"), "dimensions"},
        {ENTITIES(LINE "0 IMAGE 10 99"), "images"},
        {ENTITIES(LINE "0 POINT 10 99 60 1"), "invisible"},
        {ENTITIES(LINE "0 POLYLINE 67 1" VERTEX(9, 9, "") "0 SEQEND"), "paper space"},
        {SECTION("TABLES", "0 LAYER 2 a 62 -7") ENTITIES(LINE "0 POINT 10 9 8 A"),
         "off or frozen"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        read_words(cases[i][0]);
        assert_bounds("0 0 0 1 2 3");
        assert_notice(cases[i][1]);
    }
}

static void the_header_gives_the_unit(void **state)
{
    (void)state;
    read_words(SECTION("HEADER", "9 $LUNITS 70 2 9 $INSUNITS 70 1 9 $X 70 4") ENTITIES(LINE));
    assert_true(report.declared_unit == 25.4);
    read_words(SECTION("HEADER", "9 $INSUNITS 70 0") ENTITIES(LINE));
    assert_true(report.declared_unit == 0);
}

static void faults_and_other_geometry_are_refused(void **state)
{
    (void)state;
    assert_int_equal(read_words(ENTITIES(LINE "0 3DSOLID")), MINBOX_ERROR_UNSUPPORTED);
    assert_error("line 18: the entity 3DSOLID is not read");
    static const char *const cases[][2] = {
        {ENTITIES("0 INSERT 2 a"), "'a' is inserted but not defined"},
        {SECTION("BLOCKS", BLOCK("a 70 4", "")) ENTITIES("0 INSERT 2 a"), "XREF"},
        {SECTION("BLOCKS", BLOCK("a", "") BLOCK("a", "")) ENTITIES("0 INSERT 2 a"), "twice"},
        {SECTION("BLOCKS", BLOCK("a", "0 INSERT 2 a")) ENTITIES("0 INSERT 2 a"), "contains itself"},
        {SECTION("BLOCKS", BLOCK("a", LINE)) ENTITIES("0 INSERT 2 a 70 32767 71 32767"),
         "instances"},
        {SECTION("BLOCKS", BLOCK("a", "0 CIRCLE 40 1"))
             ENTITIES("0 INSERT 2 a 70 2000 71 1000 44 1e-6"),
         "points"},
        {ENTITIES("0 CIRCLE 40 1e200"), "beyond the limit"},
        {ENTITIES("0 CIRCLE"), "no radius"},
        {ENTITIES("0 ARC 40 2 50 90 51 90"), "equal angles"},
        {ENTITIES("0 LWPOLYLINE 10 0 20 0 41 1 42 1 10 5 20 0"), "tapers"},
        {ENTITIES("0 MESH 91 2"), "subdivision"},
        {ENTITIES(DART "90 3 90 0 90 1 90 4"), "vertex that it lacks"},
        {ENTITIES(DART "90 3 90 0"), "vertex that it lacks"},
        {ENTITIES("0 HELIX 100 AcDbHelix 40 1"), "lacks its spline"},
        {ENTITIES(HATCH("", "92 1 72 7")), "unknown type"},
        {ENTITIES("0 POINT 10 1.2.3"), "line 8: '1.2.3' is not a number"},
        {ENTITIES("0 POINT ten 1"), "'ten' is no DXF group code"},
        {ENTITIES("0 SPLINE 71 1 40 0 40 1 10 0 10 1"), "do not match"},
        {ENTITIES("0 SPLINE 71 1 41 1 41 0 10 0 10 1"), "weight"},
        {ENTITIES("0 SPLINE 71 1 40 0 40 2 40 1 40 3 10 0 10 1"), "decrease"},
        {ENTITIES("0 SPLINE 71 99 10 0"), "degree"},
        {ENTITIES("0 POLYLINE 70 64" VERTEX(0, 0, "70 128 71 1 72 2 73 3")),
         "vertex that it lacks"},
        {ENTITIES("0 POLYLINE 70 16 71 9999 72 9999" VERTEX(0, 0, "")), "another size"},
        {"0 SECTION 2 ENTITIES" LINE, "truncated"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        read_words(cases[i][0]);
        assert_error(cases[i][1]);
    }
}

static minbox_status count_points(void *largest_chunk, const minbox_chunk *chunk)
{
    size_t *const largest = largest_chunk;
    *largest = chunk->points.count > *largest ? chunk->points.count : *largest;
    return MINBOX_OK;
}

/* These points would take more memory than a file of this size may. */
static void a_large_array_streams(void **state)
{
    (void)state;
    const blob file = drawing(SECTION("BLOCKS", BLOCK("a", LINE LINE LINE LINE LINE LINE LINE LINE))
                                  ENTITIES("0 INSERT 2 a 70 1000 71 300 44 1 45 1"));
    const minbox_source source = minbox_source_memory(file.data, file.size, NULL);
    size_t largest = 0;
    assert_int_equal(minbox_read_chunks(&source, NULL, count_points, &largest, &report), MINBOX_OK);
    assert_int_equal(report.records, 4800000);
    assert_true(largest < 100000);
    free(file.data);
}

static void binary_files_are_read(void **state)
{
    (void)state;
    read_blob(NULL, load(SCENES_DIR "/slot_r12_binary.dxf"));
    assert_bounds("-20 0 0 120 40 0");
    read_blob(NULL, load(SCENES_DIR "/slot_r2000_binary.dxf"));
    assert_bounds("-20 0 0 120 40 0");
}

static void damage_gives_a_result_or_a_refusal(void **state)
{
    (void)state;
    assert_survives_damage(
        "dxf",
        drawing(
            SECTION("BLOCKS", BLOCK("a", "0 ARC 40 1 50 0 51 90 0 SPLINE 71 2 10 0 10 1 20 1 10 2 "
                                         "0 LWPOLYLINE 10 0 20 0 42 1 10 1 20 0"))
                ENTITIES("0 INSERT 2 a 70 2 44 5 0 3DFACE 10 900 21 900 32 -1")),
        "0 -0.5 -1 900 900 0");
    assert_survives_damage(
        "dxf",
        drawing(ENTITIES(DART "90 4 90 0 90 1 90 2 90 3 0 LWPOLYLINE 70 1 43 2 10 0 20 0 10 9 20 0 "
                              "0 HATCH 91 2 92 1 72 2 10 2 40 1 72 4 94 1 10 1 20 1 10 2 20 2 "
                              "92 2 10 1 20 1")),
        "0 -1 0 9 3 1");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(entities_have_their_bounds),
        cmocka_unit_test(curves_are_enclosed_tightly),
        cmocka_unit_test(splines_follow_their_knots_or_fit_points),
        cmocka_unit_test(a_loop_with_open_knots_is_periodic),
        cmocka_unit_test(a_wide_polyline_is_a_strip),
        cmocka_unit_test(a_hatch_is_its_boundary),
        cmocka_unit_test(hidden_layers_are_left_out),
        cmocka_unit_test(a_clipping_boundary_is_refused_if_it_is_drawn),
        cmocka_unit_test(a_circle_may_be_as_large_as_its_stock),
        cmocka_unit_test(a_concave_face_of_a_mesh_does_not_fold),
        cmocka_unit_test(names_become_utf8),
        cmocka_unit_test(faces_give_triangles),
        cmocka_unit_test(lines_are_given_on_request),
        cmocka_unit_test(inserts_nest_and_repeat),
        cmocka_unit_test(what_is_left_out_gets_a_notice),
        cmocka_unit_test(the_header_gives_the_unit),
        cmocka_unit_test(faults_and_other_geometry_are_refused),
        cmocka_unit_test(a_large_array_streams),
        cmocka_unit_test(binary_files_are_read),
        cmocka_unit_test(damage_gives_a_result_or_a_refusal)};
    return cmocka_run_group_tests(tests, NULL, release_scene);
}
