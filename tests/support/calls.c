#include "support/calls.h"

#include <float.h>
#include <math.h>

/* FNV-1a */
static void digest(outcome *result, const void *data, size_t bytes)
{
    for (size_t i = 0; i < bytes; ++i) {
        result->digest = (result->digest ^ ((const unsigned char *)data)[i]) * 0x100000001B3U;
    }
}

static const double *point_at(const cloud *points, size_t index)
{
    return points->data + index * points->dimension;
}

static bool is_finite_point(const cloud *points, size_t index)
{
    bool finite = true;
    for (size_t k = 0; k < points->dimension; ++k) {
        finite = finite && isfinite(point_at(points, index)[k]);
    }
    return finite;
}

#define EXPECT_INSIDE(contains, shape)                                                             \
    for (size_t index = 0; index < points->count; ++index) {                                       \
        result->is_sound &=                                                                        \
            contains(shape, point_at(points, index)) || !is_finite_point(points, index);           \
    }

/* For a struct in space, around points that may lie in the plane. */
#define CHECK_SOLID(contains, shape)                                                               \
    for (size_t index = 0; index < points->count; ++index) {                                       \
        double point[3] = {0, 0, 0};                                                               \
        memcpy(point, point_at(points, index), points->dimension * sizeof(double));                \
        result->is_sound &= contains(shape, point) || !is_finite_point(points, index);             \
    }                                                                                              \
    digest(result, shape, sizeof *(shape));

static void check_box(const cloud *points, const minbox_box *box, outcome *result)
{
    CHECK_SOLID(minbox_box_contains, box)
}

/* Makes the call, and leaves the function if it fails. */
#define CALL(function, ...)                                                                        \
    const minbox_points view = cloud_view(points);                                                 \
    result->status = function(&view, __VA_ARGS__, &result->report);                                \
    if (result->status < 0) {                                                                      \
        return;                                                                                    \
    }

static void box(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_box shape;
    CALL(minbox_min_box, options, &shape)
    check_box(points, &shape, result);
}

static void all_boxes(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_box_list *list;
    CALL(minbox_all_min_boxes, options, &list)
    result->is_sound = list->count > 0;
    for (size_t k = 0; k < list->count; ++k) {
        check_box(points, &list->boxes[k], result);
    }
    minbox_free(list);
}

static void fit(const cloud *points, const minbox_options *options, outcome *result)
{
    const double carton[3] = {2, 3, 1};
    minbox_fit shape;
    CALL(minbox_fit_carton, carton, options, &shape)
    check_box(points, &shape.box, result);
}

static void choose(const cloud *points, const minbox_options *options, outcome *result)
{
    const double cartons[] = {2, 3, 1, 0.5, 0.5, 0.5, INFINITY, INFINITY, 2};
    size_t chosen = 0;
    minbox_fit shape;
    CALL(minbox_choose_carton, cartons, 3, 0.01, options, &chosen, &shape)
    check_box(points, &shape.box, result);
    digest(result, &chosen, sizeof chosen);
}

static void tube(const cloud *points, const minbox_options *options, outcome *result)
{
    const double tubes[] = {2, 3, 0.5, 0.5, 3, INFINITY};
    size_t chosen = 0;
    minbox_fit shape;
    CALL(minbox_choose_tube, tubes, 3, 0.01, options, &chosen, &shape)
    check_box(points, &shape.box, result);
    digest(result, &chosen, sizeof chosen);
}

static void box_nd(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_box_nd *shape;
    CALL(minbox_approximate_box_nd, options, &shape)
    EXPECT_INSIDE(minbox_box_nd_contains, shape)
    digest(result, shape->axes, shape->dimension * shape->dimension * sizeof(double));
    minbox_free(shape);
}

static void rect(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_rect shape;
    CALL(minbox_min_rect, options, &shape)
    EXPECT_INSIDE(minbox_rect_contains, &shape)
    digest(result, &shape, sizeof shape);
}

static void parallelogram(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_parallelogram shape;
    CALL(minbox_min_parallelogram, options, &shape)
    EXPECT_INSIDE(minbox_parallelogram_contains, &shape)
    digest(result, &shape, sizeof shape);
}

static void hull(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_hull *shape;
    CALL(minbox_convex_hull, options, &shape)
    EXPECT_INSIDE(minbox_hull_contains, shape)
    digest(result, shape->vertices, shape->vertex_count * sizeof(size_t));
    minbox_free(shape);
}

static void width(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_width shape;
    CALL(minbox_min_width, options, &shape)
    const double *d = shape.direction;
    result->is_sound = fabs(d[0] * d[0] + d[1] * d[1] + d[2] * d[2] - 1) < 1e-14;
    digest(result, &shape, sizeof shape);
}

static void diameter(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_diameter pair;
    CALL(minbox_find_diameter, options, &pair)
    double length = 0;
    for (size_t k = 0; k < points->dimension && pair.indices[1] < points->count; ++k) {
        length = hypot(length,
                       point_at(points, pair.indices[0])[k] - point_at(points, pair.indices[1])[k]);
    }
    result->is_sound = pair.indices[0] <= pair.indices[1] &&
                       fabs(length - pair.length) <= 1e-14 * length + DBL_MIN;
    digest(result, &pair, sizeof pair);
}

static void ball(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_ball *shape;
    CALL(minbox_min_ball, options, &shape)
    EXPECT_INSIDE(minbox_ball_contains, shape)
    digest(result, shape->center, shape->dimension * sizeof(double));
    digest(result, shape->support, shape->support_count * sizeof(size_t));
    minbox_free(shape);
}

static void ellipsoid(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_ellipsoid *shape;
    CALL(minbox_min_ellipsoid, options, &shape)
    EXPECT_INSIDE(minbox_ellipsoid_contains, shape)
    digest(result, shape->axes, shape->dimension * shape->dimension * sizeof(double));
    minbox_free(shape);
}

static void cylinder(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_cylinder shape;
    CALL(minbox_min_cylinder, options, &shape)
    CHECK_SOLID(minbox_cylinder_contains, &shape)
}

static void capsule(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_capsule shape;
    CALL(minbox_tight_capsule, options, &shape)
    CHECK_SOLID(minbox_capsule_contains, &shape)
}

static void parallelepiped(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_parallelepiped shape;
    CALL(minbox_min_parallelepiped, options, &shape)
    CHECK_SOLID(minbox_parallelepiped_contains, &shape)
}

static void aabb(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_aabb *shape;
    CALL(minbox_min_aabb, options, &shape)
    EXPECT_INSIDE(minbox_aabb_contains, shape)
    digest(result, shape->min, shape->dimension * sizeof(double));
    minbox_free(shape);
}

static void kdop(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_kdop *shape;
    CALL(minbox_min_kdop, points->dimension == 2 ? 8 : 26, options, &shape)
    EXPECT_INSIDE(minbox_kdop_contains, shape)
    digest(result, shape->max, shape->slab_count * sizeof(double));
    minbox_free(shape);
}

static void check_groups(const cloud *points, minbox_groups *groups, outcome *result)
{
    result->is_sound = groups->point_count == points->count;
    size_t seen = 0;
    for (size_t index = 0; index < points->count; ++index) {
        const uint32_t group = groups->group_of[index];
        seen += group == seen;
        result->is_sound &= group == MINBOX_NO_GROUP
                                ? !is_finite_point(points, index) || index + 2 >= points->count
                                : group < seen;
    }
    result->is_sound &= seen == groups->count;
    digest(result, groups->group_of, points->count * sizeof(uint32_t));
    minbox_free(groups);
}

static void clusters(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_groups *groups;
    CALL(minbox_find_clusters, 0, options, &groups)
    check_groups(points, groups, result);
}

static void strays(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_strays *found;
    CALL(minbox_find_strays, 0.25, options, &found)
    result->is_sound = found->count < points->count;
    digest(result, found->indices, found->count * sizeof(size_t));
    minbox_free(found);
}

static void mesh_strays(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_strays *found;
    CALL(minbox_find_mesh_strays, NULL, points->count / 3, 0.25, options, &found)
    result->is_sound = found->count < points->count;
    digest(result, found->indices, found->count * sizeof(size_t));
    minbox_free(found);
}

/* The points are taken three to a triangle. One or two make a triangle of no area. */
static void bodies(const cloud *points, const minbox_options *options, outcome *result)
{
    const uint32_t sliver[3] = {0, 0, 0};
    const bool is_few = points->count < 3;
    minbox_groups *groups;
    CALL(minbox_find_bodies, is_few ? sliver : NULL, is_few ? 1 : points->count / 3, options,
         &groups)
    check_groups(points, groups, result);
}

/* The first eight points make two tetrahedra. */
static void mesh_measures(const cloud *points, const minbox_options *options, outcome *result)
{
    const size_t count = points->count > 0 ? points->count : 1; /* empty input is tried too */
    uint32_t triangles[8][3];
    for (uint32_t k = 0; k < 24; ++k) {
        triangles[k / 3][k % 3] = (uint32_t)((k / 12 * 4 + (k / 3 + k % 3) % 4) % count);
    }
    minbox_mesh_measures found;
    CALL(minbox_measure_mesh, *triangles, 8, options, &found)
    result->is_sound = found.volume >= 0 && found.area >= 0;
    digest(result, (double[]){found.volume, found.area, found.is_closed}, 3 * sizeof(double));
}

static void rest(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_rest pose;
    CALL(minbox_find_rest, NULL, points->count % 2 == 0 ? points->count / 3 : 0, options, &pose)
    check_box(points, &pose.box, result);
}

static void measure(const cloud *points, const minbox_options *options, outcome *result)
{
    minbox_measures measures;
    CALL(minbox_measure, options, &measures)
    result->is_sound = measures.elongation <= 1 && measures.flatness <= 1 &&
                       measures.sphericity >= 0 && measures.sphericity <= 1;
    check_box(points, &measures.box, result);
    digest(result, &measures, sizeof measures);
}

enum { ANY = MINBOX_MAX_DIMENSION };

#define BOX(name, ...)                                                                             \
    {                                                                                              \
        name, box, BOX_VOLUME, 2, 3, .method = __VA_ARGS__                                         \
    }
#define PAIR(name, most, ...)                                                                      \
    {                                                                                              \
        name, diameter, DIAMETER, 1, most, .method = __VA_ARGS__                                   \
    }

const library_call library_calls[] = {
    {"box", box, BOX_VOLUME, 2, 3, true},
    {"box by area", box, BOX_AREA, 2, 3, true, .objective = MINBOX_OBJECTIVE_AREA},
    {"box by length", box, BOX_LENGTH, 2, 3, true, .objective = MINBOX_OBJECTIVE_LENGTH},
    {"upright box", box, OWN_PROBLEM, 2, 3, true, .is_upright = true},
    {"fit", fit, OWN_PROBLEM, 2, 3, true},
    {"upright fit", fit, OWN_PROBLEM, 2, 3, true, .is_upright = true},
    {"rect", rect, OWN_PROBLEM, 2, 2, true},
    {"rect by width", rect, OWN_PROBLEM, 2, 2, true, .objective = MINBOX_OBJECTIVE_WIDTH},
    {"parallelogram", parallelogram, OWN_PROBLEM, 2, 2, true},
    {"hull", hull, OWN_PROBLEM, 2, 3, true},
    {"width", width, OWN_PROBLEM, 2, 3, true},
    {"diameter", diameter, DIAMETER, 1, ANY, true},
    {"ball", ball, BALL, 1, ANY, true},
    {"ellipsoid", ellipsoid, OWN_PROBLEM, 1, ANY, true},
    {"aabb", aabb, OWN_PROBLEM, 1, ANY, true},
    {"kdop", kdop, OWN_PROBLEM, 2, 3, true},
    {"box in any dimension", box_nd, OWN_PROBLEM, 1, ANY, false},
    {"all boxes", all_boxes, BOX_VOLUME, 2, 3, false},
    BOX("jylanki", MINBOX_METHOD_JYLANKI),
    BOX("jylanki, extruded", MINBOX_METHOD_JYLANKI, .flags = MINBOX_EXTRUDE),
    BOX("jylanki, approximate", MINBOX_METHOD_JYLANKI, .flags = MINBOX_APPROXIMATE_HULL),
    BOX("orourke", MINBOX_METHOD_OROURKE),
    BOX("face-flush", MINBOX_METHOD_FACE_FLUSH),
    BOX("coreset", MINBOX_METHOD_CORESET),
    BOX("coreset, Dudley's", MINBOX_METHOD_CORESET, .flags = MINBOX_DUDLEY_CORESET),
    BOX("grid", MINBOX_METHOD_GRID),
    BOX("all-pairs", MINBOX_METHOD_ALL_PAIRS),
    BOX("box along the diameter", MINBOX_METHOD_DIAMETER),
    BOX("constant", MINBOX_METHOD_CONSTANT),
    BOX("pca, improved", MINBOX_METHOD_PCA, .flags = MINBOX_IMPROVE),
    {"jylanki by area", box, BOX_AREA, 2, 3, .method = MINBOX_METHOD_JYLANKI,
     .objective = MINBOX_OBJECTIVE_AREA},
    {"jylanki by length", box, BOX_LENGTH, 2, 3, .method = MINBOX_METHOD_JYLANKI,
     .objective = MINBOX_OBJECTIVE_LENGTH},
    PAIR("heap, cleaned", ANY, MINBOX_METHOD_HEAP, .flags = MINBOX_GRID_CLEANING, .tolerance = 0.1),
    PAIR("wspd", ANY, MINBOX_METHOD_WSPD),
    PAIR("levels", ANY, MINBOX_METHOD_LEVELS),
    PAIR("directions", ANY, MINBOX_METHOD_DIRECTIONS, .tolerance = 0.01),
    PAIR("projection", 4, MINBOX_METHOD_PROJECTION),
    PAIR("chan", 4, MINBOX_METHOD_CHAN),
    PAIR("chan-tree", 4, MINBOX_METHOD_CHAN_TREE),
    PAIR("axis extremes", ANY, MINBOX_METHOD_AXIS_EXTREMES),
    PAIR("diameter by pca", 256, MINBOX_METHOD_PCA),
    {"choose a carton", choose, OWN_PROBLEM, 2, 3, .tolerance = 1e-4},
    {"choose a carton, any pose", choose, OWN_PROBLEM, 2, 3, .flags = MINBOX_ANY_POSE},
    {"strays of a mesh", mesh_strays, OWN_PROBLEM, 2, 3, true},
    {"fischer", ball, BALL, 1, ANY, .method = MINBOX_METHOD_FISCHER},
    {"ritter", ball, BALL, 1, ANY, .method = MINBOX_METHOD_RITTER},
    {"clusters", clusters, OWN_PROBLEM, 2, 3, true},
    {"strays", strays, OWN_PROBLEM, 2, 3, true},
    {"bodies", bodies, OWN_PROBLEM, 2, 3, true},
    {"measures of a mesh", mesh_measures, OWN_PROBLEM, 2, 3, true},
    {"rest", rest, OWN_PROBLEM, 2, 3, true},
    {"measure", measure, BOX_VOLUME, 2, 3, false},
    {"cylinder", cylinder, OWN_PROBLEM, 2, 3, true},
    {"cylinder by radius", cylinder, OWN_PROBLEM, 2, 3, true, .objective = MINBOX_OBJECTIVE_RADIUS},
    {"upright cylinder", cylinder, OWN_PROBLEM, 2, 3, true, .is_upright = true},
    {"capsule", capsule, OWN_PROBLEM, 2, 3, true, .is_local = true},
    {"parallelepiped", parallelepiped, OWN_PROBLEM, 2, 3, true},
    {"choose a tube", tube, OWN_PROBLEM, 2, 3, .tolerance = 1e-4},
};

const size_t library_call_count = sizeof library_calls / sizeof library_calls[0];

bool call_takes(const library_call *call, const cloud *points)
{
    return points->dimension >= call->least_dimension && points->dimension <= call->most_dimension;
}

outcome run_call(const library_call *call, const cloud *points, const minbox_options *base)
{
    minbox_options options = base != NULL ? *base : minbox_default_options();
    options.method = call->method;
    options.objective = call->objective;
    options.flags |= call->flags;
    options.tolerance = call->tolerance > 0 ? call->tolerance : MINBOX_DEFAULT_TOLERANCE;
    options.up[1] = call->is_upright ? 0.5 : 0;
    options.up[2] = call->is_upright ? 2 : 0;
    outcome result = {
        .report = minbox_empty_report(), .is_sound = true, .digest = 0xCBF29CE484222325U};
    call->run(points, &options, &result);
    digest(&result, &result.report, sizeof result.report);
    return result;
}

const char *broken_promise(const outcome *result)
{
    const minbox_report *report = &result->report;
    if (!result->is_sound) {
        return "a point is outside";
    }
    if (!(0 <= report->lower_bound && report->lower_bound <= report->value &&
          report->value <= report->upper_bound)) {
        return "the value is not between its bounds";
    }
    return NULL;
}

evidence no_evidence(void)
{
    evidence none;
    for (int k = 0; k < PROBLEM_COUNT; ++k) {
        none.lower[k] = 0;
        none.upper[k] = HUGE_VAL;
    }
    return none;
}

bool agrees_with(evidence *known, const library_call *call, const outcome *result)
{
    /* Two correct lengths can differ by the rounding of a sum of squares. */
    const double rounding = 8 * DBL_EPSILON;
    const problem k = call->problem;
    known->lower[k] = fmax(known->lower[k], result->report.lower_bound);
    known->upper[k] = fmin(known->upper[k], result->report.upper_bound);
    return k == OWN_PROBLEM || known->lower[k] <= known->upper[k] * (1 + rounding) + DBL_MIN;
}
