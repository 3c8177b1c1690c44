/* Encloses a rational Bézier curve in a polygon. With positive weights a curve lies in the convex
 * hull of its control points, and de Casteljau's halving brings those as close to it as we like. */
#include "scene.h"

/* Even weights need about 12 halvings, and each factor of 2 between two weights about one more. */
enum { MAX_HALVINGS = 64 };

mb_control mb_blend_controls(mb_control a, mb_control b, double t)
{
    const double weight = (1 - t) * a.weight + t * b.weight;
    const double share = t * b.weight / weight;
    /* Starting from the nearer end keeps the ends exact, and also coordinates that do not change.
     */
    return (mb_control){share < 0.5
                            ? mb_add(a.point, mb_scale(mb_sub(b.point, a.point), share))
                            : mb_add(b.point, mb_scale(mb_sub(a.point, b.point), 1 - share)),
                        weight};
}

/* Leaves the part after t in `controls`, and the part before it in `before`. */
static void split(mb_control *controls, size_t degree, double t, mb_control *before)
{
    before[0] = controls[0];
    for (size_t round = 1; round <= degree; round++) {
        for (size_t i = 0; i + round <= degree; i++) {
            controls[i] = mb_blend_controls(controls[i], controls[i + 1], t);
        }
        before[round] = controls[0];
    }
}

mb_vec3 mb_bezier_point(const mb_control *controls, size_t degree, double t)
{
    mb_control before[MB_SCENE_MAX_DEGREE + 1];
    mb_control after[MB_SCENE_MAX_DEGREE + 1];
    memcpy(after, controls, (degree + 1) * sizeof *after);
    split(after, degree, t, before);
    return after[0].point;
}

static double distance_to_segment(mb_vec3 p, mb_vec3 from, mb_vec3 to)
{
    const mb_vec3 along = mb_sub(to, from);
    const mb_vec3 offset = mb_sub(p, from);
    const double squared = mb_dot(along, along);
    const double share = squared > 0 ? fmin(1, fmax(0, mb_dot(offset, along) / squared)) : 0;
    return mb_length(mb_sub(offset, mb_scale(along, share)));
}

double mb_bezier_slack(const mb_control *controls, size_t degree)
{
    /* The curve runs the whole length of its chord, and no further from it than its controls. */
    double furthest = 0;
    for (size_t i = 1; i < degree; i++) {
        furthest = fmax(furthest, distance_to_segment(controls[i].point, controls[0].point,
                                                      controls[degree].point));
    }
    if (degree != 2) {
        return 2 * furthest;
    }
    /* On an arc, the distance to the curve's middle is a quarter of the bound above, so the polygon
     * needs half as many corners. */
    const mb_vec3 middle = mb_bezier_point(controls, degree, 0.5);
    return fmin(2 * furthest, mb_length(mb_sub(controls[1].point, middle)));
}

/* Where two pieces meet, the curve's point lies between their nearest controls, so the inner
 * controls suffice. This overwrites `controls`. */
static bool add_inner_controls(mb_reader *reader, mb_control *controls, size_t degree,
                               double tolerance, int halvings)
{
    for (; mb_bezier_slack(controls, degree) > tolerance; halvings++) {
        if (halvings == MAX_HALVINGS) {
            return mb_fail(&reader->input, "a curve's weights are too uneven to follow it");
        }
        mb_control before[MB_SCENE_MAX_DEGREE + 1];
        split(controls, degree, 0.5, before);
        if (!add_inner_controls(reader, before, degree, tolerance, halvings + 1)) {
            return false;
        }
    }
    for (size_t i = 1; i < degree; i++) {
        if (!mb_add_vec3(reader, controls[i].point)) {
            return false;
        }
    }
    return true;
}

bool mb_enclose_bezier(mb_reader *reader, const mb_control *controls, size_t degree,
                       double tolerance)
{
    mb_control copy[MB_SCENE_MAX_DEGREE + 1];
    memcpy(copy, controls, (degree + 1) * sizeof *copy);
    return mb_add_vec3(reader, controls[0].point) &&
           add_inner_controls(reader, copy, degree, tolerance, 0) &&
           mb_add_vec3(reader, controls[degree].point);
}
