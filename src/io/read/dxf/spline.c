/* SPLINE, as a Bézier curve for each span. A HELIX and a hatch's edge hold such a spline too. */
#include <stdlib.h>

#include "dxf.h"

enum { FIT_X = 11, START_TANGENT = 12, END_TANGENT = 13, KNOT = 40 };
enum { CLOSED_AND_PERIODIC = 3 }; /* two flags */

typedef struct spline {
    const mb_affine *plane; /* in which its points are given */
    int weight_code;
    mb_control *controls; /* or the fit points */
    size_t count;
    size_t weight_count;
    double *knots;
    size_t knot_count;
    size_t degree;
} spline;

static size_t count_groups(const mb_dxf *dxf, int code)
{
    size_t count = 0;
    for (const mb_dxf_group *at = dxf->groups.begin; at < dxf->groups.end; at++) {
        count += at->code == code;
    }
    return count;
}

/* Weights may stand together, or each with its point. */
static void gather(const mb_dxf *dxf, int x_code, spline *s)
{
    size_t points = 0;
    size_t weights = 0;
    size_t knots = 0;
    for (size_t i = 0; i < s->count; i++) {
        s->controls[i].weight = 1;
    }
    for (const mb_dxf_group *at = dxf->groups.begin; at < dxf->groups.end; at++) {
        const mb_dxf_group group = *at;
        if (group.code == x_code) {
            s->controls[points++].point.x = group.value;
        } else if (group.code == x_code + 10 && points > 0) {
            s->controls[points - 1].point.y = group.value;
        } else if (group.code == x_code + 20 && points > 0) {
            s->controls[points - 1].point.z = group.value;
        } else if (group.code == s->weight_code && weights < s->count) {
            s->controls[weights++].weight = group.value;
        } else if (group.code == KNOT) {
            s->knots[knots++] = group.value;
        }
    }
    for (size_t i = 0; i < s->count; i++) {
        s->controls[i].point = mb_map_point(s->plane, s->controls[i].point);
    }
}

/* ---- By control points ----------------------------------------------------------------------- */

/* Bézier point k of a span is its blossom with k arguments at the span's end and the others at its
 * start, which de Boor's algorithm evaluates. */
static mb_control blossom(const spline *s, size_t span, size_t k)
{
    const size_t first = span - s->degree;
    mb_control points[MB_SCENE_MAX_DEGREE + 1];
    memcpy(points, s->controls + first, (s->degree + 1) * sizeof *points);
    for (size_t round = 1; round <= s->degree; round++) {
        const double at = s->knots[round <= k ? span + 1 : span];
        for (size_t i = s->degree; i >= round; i--) {
            const double low = s->knots[first + i];
            const double high = s->knots[span + 1 + i - round];
            points[i] = mb_blend_controls(points[i - 1], points[i], (at - low) / (high - low));
        }
    }
    return points[s->degree];
}

static const char *problem_of(const spline *s)
{
    const double widest_weight = 1e100; /* so that blending weights neither overflows nor gives 0 */
    if (s->count <= s->degree) {
        return "has too few control points for its degree";
    }
    if (s->knot_count != s->count + s->degree + 1 ||
        (s->weight_count != 0 && s->weight_count != s->count)) {
        return "has numbers of knots, weights and control points that do not match";
    }
    for (size_t i = 0; i < s->count; i++) {
        if (!(s->controls[i].weight > 1 / widest_weight && s->controls[i].weight < widest_weight)) {
            return "has a weight that is not between 1e-100 and 1e100";
        }
    }
    for (size_t i = 1; i < s->knot_count; i++) {
        if (s->knots[i] < s->knots[i - 1]) {
            return "has knots that decrease";
        }
    }
    return s->knots[s->degree] < s->knots[s->count] ? NULL : "has knots that are all the same";
}

static bool coincide(const spline *s, size_t a, size_t b)
{
    const double rounding = 1e-4; /* of the size; files may have only five digits */
    double size = 0;
    for (size_t i = 1; i < s->count; i++) {
        size = fmax(size, mb_length(mb_sub(s->controls[i].point, s->controls[0].point)));
    }
    return mb_length(mb_sub(s->controls[a].point, s->controls[b].point)) <= rounding * size;
}

/* Knot i of the clamped uniform spline, which begins and ends at a control point. */
static double even_knot(const spline *s, size_t i)
{
    return fmin(fmax((double)i, (double)s->degree), (double)s->count) - (double)s->degree;
}

/* LibreCAD and QCAD 2 save a loop with the clamped uniform knots of an open spline. They ignore
 * those knots, and go by the flags. */
static bool is_loop_with_open_knots(const mb_dxf *dxf, const spline *s)
{
    const double rounding = 1e-4; /* of the knots' range */
    const double range = s->knots[s->knot_count - 1] - s->knots[0];
    bool is_loop =
        (mb_dxf_integer(dxf, MB_DXF_FLAGS, 0) & CLOSED_AND_PERIODIC) == CLOSED_AND_PERIODIC;
    for (size_t i = 0; is_loop && i < s->knot_count; i++) {
        const double share = (s->knots[i] - s->knots[0]) / range;
        is_loop = fabs(share - even_knot(s, i) / even_knot(s, s->count)) <= rounding;
    }
    return is_loop && !coincide(s, 0, s->count - 1);
}

/* A uniform periodic spline ends with its first controls again, which the file may have already. */
static void close_loop(spline *s)
{
    bool is_wrapped = true;
    for (size_t i = 0; is_wrapped && i < s->degree; i++) {
        is_wrapped = coincide(s, i, s->count - s->degree + i);
    }
    if (!is_wrapped) {
        memcpy(s->controls + s->count, s->controls, s->degree * sizeof *s->controls);
        s->count += s->degree;
        s->knot_count += s->degree;
    }
    for (size_t i = 0; i < s->knot_count; i++) {
        s->knots[i] = (double)i;
    }
}

static bool add_by_controls(mb_dxf *dxf, spline *s)
{
    if (s->knot_count == 0 && s->count > s->degree) {
        s->knot_count = s->count + s->degree + 1;
        for (size_t i = 0; i < s->knot_count; i++) {
            s->knots[i] = even_knot(s, i);
        }
    }
    const char *const problem = problem_of(s);
    if (problem) {
        return mb_dxf_reject(dxf, false, problem);
    }
    if (is_loop_with_open_knots(dxf, s)) {
        close_loop(s);
        mb_dxf_remark(dxf, MB_DXF_LOOP);
    }
    bool added = true;
    for (size_t span = s->degree; added && span < s->count; span++) {
        if (s->knots[span] < s->knots[span + 1]) {
            mb_control controls[MB_SCENE_MAX_DEGREE + 1];
            for (size_t k = 0; k <= s->degree; k++) {
                controls[k] = blossom(s, span, k);
            }
            added = mb_scene_add_curve(&dxf->scene, controls, s->degree);
        }
    }
    return added;
}

/* ---- By fit points --------------------------------------------------------------------------- */

static mb_vec3 chord(const spline *s, size_t from)
{
    return mb_sub(s->controls[(from + 1) % s->count].point, s->controls[from].point);
}

static void drop_repeated_points(spline *s, bool is_closed)
{
    size_t kept = 1;
    for (size_t i = 1; i < s->count; i++) {
        if (mb_length(mb_sub(s->controls[i].point, s->controls[kept - 1].point)) > 0) {
            s->controls[kept++] = s->controls[i];
        }
    }
    s->count = kept;
    s->count -= is_closed && kept > 1 && mb_length(chord(s, kept - 1)) == 0;
}

/* The tangent at point i that makes the second derivative continuous there, or 0 at a free end,
 * given the tangents of its neighbours. */
static mb_vec3 smooth_tangent(const spline *s, const mb_vec3 *tangents, size_t i, bool is_closed)
{
    const size_t before = (i + s->count - 1) % s->count;
    const size_t chords[2] = {before, i};
    const size_t neighbours[2] = {before, (i + 1) % s->count};
    const bool exists[2] = {is_closed || i > 0, is_closed || i + 1 < s->count};
    mb_vec3 sum = {0, 0, 0};
    double weights = 0;
    for (size_t side = 0; side < 2; side++) {
        if (exists[side]) {
            const mb_vec3 along = chord(s, chords[side]);
            const double weight = 1 / mb_length(along);
            const mb_vec3 pull = mb_sub(mb_scale(along, 3 * weight), tangents[neighbours[side]]);
            sum = mb_add(sum, mb_scale(pull, weight));
            weights += weight;
        }
    }
    return mb_scale(sum, 0.5 / weights);
}

static bool take_tangent(const mb_dxf *dxf, const spline *s, int code, mb_vec3 *tangent)
{
    const mb_vec3 given = mb_map_vector(s->plane, mb_dxf_point(dxf, code));
    if (mb_length(given) > 0) {
        *tangent = mb_scale(given, 1 / mb_length(given));
    }
    return mb_length(given) > 0;
}

/* The cubic spline with the chords' lengths as its parameter. */
static bool add_by_fit_points(mb_dxf *dxf, spline *s)
{
    enum { SWEEPS = 56 }; /* each sweep at least halves the error */
    const bool is_closed = mb_dxf_integer(dxf, MB_DXF_FLAGS, 0) & CLOSED_AND_PERIODIC;
    drop_repeated_points(s, is_closed);
    if (s->count == 1) {
        return mb_scene_add_vertex(&dxf->scene, s->controls[0].point);
    }
    mb_vec3 *const tangents = mb_scene_allocate(&dxf->scene, s->count, sizeof *tangents);
    if (!tangents) {
        return false;
    }
    const size_t first = take_tangent(dxf, s, START_TANGENT, &tangents[0]);
    const size_t end =
        s->count - (!is_closed && take_tangent(dxf, s, END_TANGENT, &tangents[s->count - 1]));
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
        for (size_t i = first; i < end; i++) {
            tangents[i] = smooth_tangent(s, tangents, i, is_closed);
        }
    }
    bool added = true;
    for (size_t i = 0; added && i + !is_closed < s->count; i++) {
        const size_t next = (i + 1) % s->count;
        const double third = mb_length(chord(s, i)) / 3;
        const mb_vec3 from = s->controls[i].point;
        const mb_vec3 to = s->controls[next].point;
        const mb_control controls[4] = {{from, 1},
                                        {mb_add(from, mb_scale(tangents[i], third)), 1},
                                        {mb_sub(to, mb_scale(tangents[next], third)), 1},
                                        {to, 1}};
        added = mb_scene_add_curve(&dxf->scene, controls, 3);
    }
    free(tangents);
    mb_dxf_remark(dxf, MB_DXF_FIT_POINTS);
    return added;
}

static bool add_spline(mb_dxf *dxf, const mb_affine *plane, int degree_code, int weight_code)
{
    const int x_code = count_groups(dxf, MB_DXF_X) > 0 ? MB_DXF_X : FIT_X;
    const int degree = mb_dxf_integer(dxf, degree_code, 3);
    spline s = {.plane = plane,
                .weight_code = weight_code,
                .count = count_groups(dxf, x_code),
                .weight_count = count_groups(dxf, weight_code),
                .knot_count = count_groups(dxf, KNOT),
                .degree = (size_t)degree};
    if (s.count == 0) {
        return !mb_dxf_is(dxf, "HELIX") || mb_dxf_reject(dxf, true, "lacks its spline; explode it");
    }
    if (degree < 1 || degree > MB_SCENE_MAX_DEGREE) {
        return mb_dxf_reject(dxf, degree > 0, "has a degree that is not between 1 and 15");
    }
    const size_t room = s.count + s.degree; /* for closing a loop */
    s.controls = mb_scene_allocate(&dxf->scene, room, sizeof *s.controls);
    s.knots = mb_scene_allocate(&dxf->scene, s.knot_count + room + s.degree + 1, sizeof(double));
    bool added = s.controls && s.knots;
    if (added) {
        gather(dxf, x_code, &s);
        added = x_code == FIT_X ? add_by_fit_points(dxf, &s) : add_by_controls(dxf, &s);
    }
    free(s.controls);
    free(s.knots);
    return added;
}

bool mb_dxf_add_spline(mb_dxf *dxf)
{
    enum { WEIGHT = 41, DEGREE = 71 };
    return add_spline(dxf, &MB_IDENTITY, DEGREE, WEIGHT);
}

bool mb_dxf_add_spline_edge(mb_dxf *dxf, const mb_affine *plane)
{
    enum { WEIGHT = 42, DEGREE = 94 };
    return add_spline(dxf, plane, DEGREE, WEIGHT);
}
