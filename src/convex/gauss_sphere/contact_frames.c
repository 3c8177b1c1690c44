/* The frames that three contacts fix, after J. Jylänki, "An Exact Algorithm for Finding Minimum
 * Oriented Bounding Boxes" (2015), sections 3.2, 3.5 and 3.6.
 *
 * The paper interpolates between the normals of each edge's faces, which cancels on a thin
 * polytope. We use the edges' directions alone. Let axis n be perpendicular to its own edge. The
 * other axes must then run along n x d and n x e, for their edges d and e, and these are
 * perpendicular where
 *
 *     (d . e)(n . n) - (n . d)(n . e) = 0,
 *
 * a quadratic in the two coordinates of n across its edge. */
#include "convex/gauss_sphere/gauss_sphere.h"

/* The rounding of a sine or cosine between unit vectors that were themselves rounded. */
static const double product_rounding = 4 * MB_EPSILON;

static double squared_sine(mb_vec3 a, mb_vec3 b)
{
    const mb_vec3 cross = mb_cross(a, b);
    return mb_dot(cross, cross);
}

/* The directions (x, y, 0) in which a xx + 2b xy + c yy is zero, to rounding. */
static inline int null_directions(double a, double b, double c, mb_vec3 directions[2])
{
    const double discriminant = b * b - a * c;
    if (discriminant > 0) {
        const double sum = -(b + copysign(sqrt(discriminant), b));
        directions[0] = (mb_vec3){sum, a, 0};
        directions[1] = (mb_vec3){c, sum, 0};
        return 2;
    }
    /* A double root, if the form's smaller eigenvalue is only rounding and its larger is not 0. */
    directions[0] = fabs(a) > fabs(c) ? (mb_vec3){-b, a, 0} : (mb_vec3){c, -b, 0};
    return -discriminant < product_rounding * fabs(a + c) ? 1 : 0;
}

/* The edge whose two companions are farthest from parallel. Its axis then cannot be close to both,
 * so one of them fixes the other axes well. */
static inline int best_pivot(const mb_vec3 units[3])
{
    int pivot = 0;
    double least_cosine = INFINITY;
    for (int i = 0; i < 3; ++i) {
        const double cosine = fabs(mb_dot(units[(i + 1) % 3], units[(i + 2) % 3]));
        if (cosine < least_cosine) {
            least_cosine = cosine;
            pivot = i;
        }
    }
    return pivot;
}

static inline mb_frame complete_frame(const mb_vec3 units[3], int pivot, mb_vec3 axis)
{
    const int next = (pivot + 1) % 3;
    const int last = (pivot + 2) % 3;
    const int guide =
        squared_sine(axis, units[next]) > squared_sine(axis, units[last]) ? next : last;
    mb_frame frame;
    frame.axes[pivot] = axis;
    frame.axes[guide] = mb_unit(mb_cross(axis, units[guide]));
    const int other = next + last - guide;
    frame.axes[other] = mb_cross(frame.axes[(other + 1) % 3], frame.axes[(other + 2) % 3]);
    return frame;
}

/* The directions of the pivot's axis, in a frame whose third axis runs along the pivot's edge. */
static inline int solve_pivot(const mb_vec3 units[3], int pivot, const mb_frame *about,
                              mb_vec3 directions[2])
{
    const mb_vec3 d = mb_to_frame(about, units[(pivot + 1) % 3]);
    const mb_vec3 e = mb_to_frame(about, units[(pivot + 2) % 3]);
    return null_directions(d.y * e.y + d.z * e.z, -(d.x * e.y + d.y * e.x) / 2,
                           d.x * e.x + d.z * e.z, directions);
}

int mb_frames_from_three_edges(const mb_vec3 edges[3], mb_frame frames[2])
{
    mb_vec3 units[3];
    for (int i = 0; i < 3; ++i) {
        if (mb_largest_magnitude(edges[i]) == 0) {
            return 0;
        }
        units[i] = mb_unit(edges[i]);
    }
    const int pivot = best_pivot(units);
    const mb_frame about = mb_frame_about(units[pivot]);
    mb_vec3 directions[2];
    const int count = solve_pivot(units, pivot, &about, directions);
    for (int i = 0; i < count; ++i) {
        frames[i] = complete_frame(units, pivot, mb_from_frame(&about, mb_unit(directions[i])));
    }
    return count;
}

/* Does the arc hold this vector of its own great circle, or its opposite? */
static bool holds_axis(const mb_arc *arc, mb_vec3 axis)
{
    const double along = mb_dot(axis, arc->tangent);
    const double limit = arc->half_sine + MB_TIE_MARGIN;
    return along * along <= limit * limit * mb_dot(axis, axis);
}

int mb_frames_on_three_arcs(const mb_arc *const arcs[3], mb_frame frames[2])
{
    const mb_vec3 units[3] = {arcs[0]->pole, arcs[1]->pole, arcs[2]->pole};
    const int pivot = best_pivot(units);
    const mb_frame about = {{arcs[pivot]->middle, arcs[pivot]->tangent, units[pivot]}};
    mb_vec3 directions[2];
    const int roots = solve_pivot(units, pivot, &about, directions);
    int count = 0;
    for (int i = 0; i < roots; ++i) {
        const mb_vec3 axis = mb_from_frame(&about, directions[i]);
        if (holds_axis(arcs[pivot], axis)) {
            frames[count] = complete_frame(units, pivot, mb_unit(axis));
            const mb_vec3 *axes = frames[count].axes;
            count += holds_axis(arcs[(pivot + 1) % 3], axes[(pivot + 1) % 3]) &&
                     holds_axis(arcs[(pivot + 2) % 3], axes[(pivot + 2) % 3]);
        }
    }
    return count;
}

bool mb_common_normal(mb_vec3 a, mb_vec3 b, mb_vec3 *normal)
{
    const mb_vec3 across = mb_cross(mb_cross(a, b), a);
    const double sine = mb_length(across);
    if (sine <= product_rounding) {
        return false;
    }
    *normal = mb_scale(mb_cross(a, across), 1 / sine);
    return true;
}

bool mb_frame_from_two_and_one(mb_vec3 first, mb_vec3 second, mb_vec3 other, mb_frame *frame)
{
    mb_vec3 axes[2];
    if (!mb_common_normal(mb_unit(first), mb_unit(second), &axes[0]) ||
        !mb_common_normal(axes[0], mb_unit(other), &axes[1])) {
        return false;
    }
    *frame = mb_frame_from(axes[0], axes[1]);
    return true;
}
