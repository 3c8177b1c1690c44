/* Circles, arcs and ellipses, each as exact rational quadratics of at most a quarter turn. */
#include "dxf.h"

/* An arc that misses a whole turn by less than this, in degrees, is closed: files give 2 pi in as
 * few as 7 digits. */
static const double FULL_TURN_SLACK = 1e-4;

/* With a larger bulge, the arc's ends are equal to the precision of its radius, so they no longer
 * fix its centre. */
static const double MAX_BULGE = 1e15;

static mb_vec3 unit_or(mb_vec3 v, mb_vec3 fallback)
{
    const double length = hypot(hypot(v.x, v.y), v.z);
    return length > 0 ? (mb_vec3){v.x / length, v.y / length, v.z / length} : fallback;
}

/* The reference's "arbitrary axis algorithm". */
mb_affine mb_dxf_plane(const mb_dxf *dxf)
{
    const double near_pole = 1.0 / 64;
    const mb_affine world = MB_IDENTITY;
    const mb_vec3 z = unit_or(mb_dxf_point(dxf, MB_DXF_EXTRUSION), world.axes[2]);
    const bool is_polar = fabs(z.x) < near_pole && fabs(z.y) < near_pole;
    const mb_vec3 x = unit_or(mb_cross(world.axes[is_polar ? 1 : 2], z), world.axes[0]);
    return (mb_affine){{x, mb_cross(z, x), z}, world.origin};
}

mb_vec3 mb_dxf_direction(double degrees)
{
    const double turned = fmod(degrees, 360);
    const double quarters = round(turned / 90);
    const double rest = (turned - 90 * quarters) * MB_DXF_DEGREE;
    mb_vec3 direction = {cos(rest), sin(rest), 0};
    for (int i = ((int)quarters + 4) % 4; i > 0; i--) {
        direction = (mb_vec3){-direction.y, direction.x, 0};
    }
    return direction;
}

/* An arc of the unit circle, anticlockwise, as `shape` maps it. It is cut at the right angles, so
 * that its polygon has the same bounds along the axes. */
static bool add_unit_arc(mb_dxf *dxf, const mb_affine *shape, double start, double end)
{
    bool added = true;
    for (double from = start; added && from < end;) {
        const double to = fmin(end, 90 * floor(from / 90) + 90);
        const mb_vec3 a = mb_dxf_direction(from);
        const mb_vec3 b = mb_dxf_direction(to);
        const double sum = 1 + mb_dot(a, b);
        const mb_control controls[3] = {
            {mb_map_point(shape, a), 1},
            {mb_map_point(shape, mb_scale(mb_add(a, b), 1 / sum)), sqrt(sum / 2)},
            {mb_map_point(shape, b), 1}};
        added = mb_scene_add_curve(&dxf->scene, controls, 2);
        from = to;
    }
    return added;
}

static double within_turn(double degrees)
{
    const double rest = fmod(degrees, 360);
    return rest < 0 ? rest + 360 : rest;
}

bool mb_dxf_add_sweep(mb_dxf *dxf, const mb_affine *shape, double first, double last)
{
    const double start = within_turn(first);
    const double end = within_turn(last);
    const double sweep = within_turn(end - start);
    const bool is_tiny = last > first && last - first < 180;
    if (sweep > 360 - FULL_TURN_SLACK || (sweep < FULL_TURN_SLACK && !is_tiny)) {
        return add_unit_arc(dxf, shape, 0, 360);
    }
    return add_unit_arc(dxf, shape, start, end >= start ? end : end + 360);
}

bool mb_dxf_add_arc(mb_dxf *dxf)
{
    enum { RADIUS = 40, START = 50, END = 51 };
    const bool is_arc = mb_dxf_is(dxf, "ARC");
    const double first = is_arc ? mb_dxf_number(dxf, START, 0) : 0;
    const double last = is_arc ? mb_dxf_number(dxf, END, 360) : 360;
    const double r = fabs(mb_dxf_number(dxf, RADIUS, NAN));
    if (isnan(r)) {
        return mb_dxf_reject(dxf, false, "has no radius");
    }
    const mb_affine plane = mb_dxf_plane(dxf);
    const mb_affine circle = {{{r, 0, 0}, {0, r, 0}, {0, 0, 0}}, mb_dxf_point(dxf, MB_DXF_X)};
    const mb_affine shape = mb_compose(&plane, &circle);
    if (first == last && r > 0) { /* ezdxf draws nothing, and LibreCAD the circle */
        return mb_dxf_reject(dxf, true,
                             "has equal angles, which some programs draw as a point and others as "
                             "a whole circle; delete it, or make it a CIRCLE");
    }
    return mb_dxf_add_sweep(dxf, &shape, first, last);
}

/* Unlike a circle's, its centre and axis are in world coordinates, and its angles in radians.
 * Equal angles close it. */
bool mb_dxf_add_ellipse(mb_dxf *dxf)
{
    enum { RATIO = 40, START = 41, END = 42 };
    const mb_vec3 major = mb_dxf_point(dxf, MB_DXF_X + 1);
    const mb_vec3 across = unit_or(mb_cross(mb_dxf_plane(dxf).axes[2], major), (mb_vec3){0, 0, 0});
    const mb_vec3 minor = mb_scale(across, mb_length(major) * mb_dxf_number(dxf, RATIO, 1));
    const mb_affine shape = {{major, minor, {0, 0, 0}}, mb_dxf_point(dxf, MB_DXF_X)};
    const double first = mb_dxf_number(dxf, START, 0) / MB_DXF_DEGREE;
    const double last = mb_dxf_number(dxf, END, 0) / MB_DXF_DEGREE;
    return isfinite(first) && isfinite(last)
               ? mb_dxf_add_sweep(dxf, &shape, first, last)
               : mb_dxf_reject(dxf, false, "has an angle that is too large");
}

/* The bulge is the tangent of a quarter of the arc's angle, and positive anticlockwise. The arc is
 * built on its chord, since the centre of a nearly straight one is too far away to be accurate. */
bool mb_dxf_add_bulge(mb_dxf *dxf, const mb_affine *plane, mb_vec3 from, mb_vec3 to, double bulge)
{
    const double quarter_turn = 0.4143; /* just over tan(22.5 degrees) */
    if (fabs(bulge) > MAX_BULGE) {
        return mb_dxf_reject(dxf, false, "has a bulge beyond the limit of 1e15");
    }
    const mb_vec3 middle = mb_scale(mb_add(from, to), 0.5);
    const mb_vec3 right = {(to.y - from.y) / 2, (from.x - to.x) / 2, 0};
    const double squared = bulge * bulge;
    if (fabs(bulge) > quarter_turn) {
        const mb_vec3 apex = mb_add(middle, mb_scale(right, bulge));
        const double half = bulge / (1 + sqrt(1 + squared));
        return mb_dxf_add_bulge(dxf, plane, from, apex, half) &&
               mb_dxf_add_bulge(dxf, plane, apex, to, half);
    }
    const mb_vec3 corner = mb_add(middle, mb_scale(right, 2 * bulge / (1 - squared)));
    const mb_control controls[3] = {{mb_map_point(plane, from), 1},
                                    {mb_map_point(plane, corner), (1 - squared) / (1 + squared)},
                                    {mb_map_point(plane, to), 1}};
    return mb_scene_add_curve(&dxf->scene, controls, 2);
}
