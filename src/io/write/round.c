/* Balls, ellipsoids, cylinders and capsules, as rings of flat faces about the part's third side.
 * The faces lie outside the true surface, and so still enclose. */
#include "io/write/write.h"

enum { MERIDIANS = 48, BANDS = MERIDIANS / 2 };

static const double step_angle = 2 * MB_PI / MERIDIANS;

/* The distance from a ring's centre to the middle of one of its sides, as a share of its radius. A
 * sphere is cut into sides in two directions, and so needs this factor twice. */
static double chord_dip(void)
{
    return cos(step_angle / 2);
}

/* The ring's diameters are `size` times the part's first two sides. */
static void add_ring(minbox_figure *figure, const mb_part *part, mb_vec3 height, double size)
{
    for (size_t meridian = 0; meridian < MERIDIANS; ++meridian) {
        const double azimuth = step_angle * (double)meridian;
        mb_vec3 offset = mb_add_scaled(height, part->sides[0], size / 2 * cos(azimuth));
        offset = mb_add_scaled(offset, part->sides[1], size / 2 * sin(azimuth));
        mb_figure_add_vertex(figure, mb_add(part->center, offset));
    }
}

/* Joins two rings, by their first vertices. Either may be a pole instead. */
static void add_band(minbox_figure *figure, size_t upper, bool upper_is_pole, size_t lower,
                     bool lower_is_pole)
{
    for (size_t meridian = 0; meridian < MERIDIANS; ++meridian) {
        const size_t next = (meridian + 1) % MERIDIANS;
        mb_figure_add_corner(figure, upper + (upper_is_pole ? 0 : meridian));
        mb_figure_add_corner(figure, lower + (lower_is_pole ? 0 : meridian));
        if (!lower_is_pole) {
            mb_figure_add_corner(figure, lower + next);
        }
        if (!upper_is_pole) {
            mb_figure_add_corner(figure, upper + next);
        }
        mb_figure_end_face(figure);
    }
}

static void add_lid(minbox_figure *figure, size_t ring, bool faces_up)
{
    for (size_t i = 0; i < MERIDIANS; ++i) {
        mb_figure_add_corner(figure, ring + (faces_up ? i : MERIDIANS - 1 - i));
    }
    mb_figure_end_face(figure);
}

/* Two hemispheres of this diameter along the axis, which lie `stretch` apart. */
static void add_globe(minbox_figure *figure, const mb_part *part, mb_vec3 diameter, mb_vec3 stretch)
{
    const double size = 1 / (chord_dip() * chord_dip());
    const bool is_stretched = mb_largest_magnitude(stretch) > 0;
    const size_t last = BANDS + is_stretched; /* a stretched globe has its equator twice */
    size_t previous = 0;
    for (size_t ring = 0; ring <= last; ++ring) {
        const bool is_south = ring > BANDS / 2;
        const double polar = step_angle * (double)(ring - (is_south && is_stretched));
        const mb_vec3 height = mb_add_scaled(mb_scale(stretch, is_south ? -0.5 : 0.5), diameter,
                                             size / 2 * cos(polar));
        const size_t first = figure->vertices.count;
        if (ring == 0 || ring == last) {
            mb_figure_add_vertex(figure, mb_add(part->center, height));
        } else {
            add_ring(figure, part, height, size * sin(polar));
        }
        if (ring > 0) {
            add_band(figure, previous, ring == 1, first, ring == last);
        }
        previous = first;
    }
}

static void add_ellipsoid(minbox_figure *figure, const mb_part *part)
{
    const mb_vec3 none = {0, 0, 0};
    if (figure->dimension == 2) {
        add_ring(figure, part, none, 1 / chord_dip());
        add_lid(figure, part->first_vertex, true);
    } else {
        add_globe(figure, part, part->sides[2], none);
    }
}

static void trace_ball(minbox_figure *figure, mb_container container, mb_part *part)
{
    const minbox_ball *ball = container.shape;
    if (mb_figure_takes(figure, ball->dimension)) {
        part->kind = MB_PART_BALL;
        part->center = mb_vec3_from(ball->center, ball->dimension);
        part->sides[0].x = part->sides[1].y = 2 * ball->radius;
        part->sides[2].z = ball->dimension == 3 ? 2 * ball->radius : 0;
        add_ellipsoid(figure, part);
    }
}

static void trace_ellipsoid(minbox_figure *figure, mb_container container, mb_part *part)
{
    const minbox_ellipsoid *ellipsoid = container.shape;
    const size_t dimension = ellipsoid->dimension;
    if (mb_figure_takes(figure, dimension)) {
        part->kind = MB_PART_ELLIPSOID;
        part->center = mb_vec3_from(ellipsoid->center, dimension);
        for (size_t k = 0; k < dimension; ++k) {
            part->sides[k] = mb_scale(mb_vec3_from(ellipsoid->axes + k * dimension, dimension),
                                      2 * ellipsoid->radii[k]);
        }
        add_ellipsoid(figure, part);
    }
}

static void set_round_sides(mb_part *part, mb_vec3 axis, double radius, double length)
{
    const mb_vec3 across = mb_across(axis);
    part->sides[0] = mb_scale(across, 2 * radius);
    part->sides[1] = mb_scale(mb_cross(axis, across), 2 * radius);
    part->sides[2] = mb_scale(axis, length);
}

static void trace_cylinder(minbox_figure *figure, mb_container container, mb_part *part)
{
    const minbox_cylinder *cylinder = container.shape;
    const size_t top = part->first_vertex;
    part->kind = MB_PART_CYLINDER;
    part->center = mb_vec3_load(cylinder->center);
    set_round_sides(part, mb_vec3_load(cylinder->axis), cylinder->radius, cylinder->height);
    add_ring(figure, part, mb_scale(part->sides[2], 0.5), 1 / chord_dip());
    add_ring(figure, part, mb_scale(part->sides[2], -0.5), 1 / chord_dip());
    add_band(figure, top, false, top + MERIDIANS, false);
    add_lid(figure, top, true);
    add_lid(figure, top + MERIDIANS, false);
}

static void trace_capsule(minbox_figure *figure, mb_container container, mb_part *part)
{
    const minbox_capsule *capsule = container.shape;
    const mb_vec3 stretch = mb_sub(mb_vec3_load(capsule->ends[1]), mb_vec3_load(capsule->ends[0]));
    const mb_vec3 axis = mb_norm(stretch) > 0 ? mb_unit(stretch) : (mb_vec3){0, 0, 1};
    part->kind = MB_PART_CAPSULE;
    part->center = mb_add_scaled(mb_vec3_load(capsule->ends[0]), stretch, 0.5);
    set_round_sides(part, axis, capsule->radius, mb_norm(stretch) + 2 * capsule->radius);
    add_globe(figure, part, mb_scale(axis, 2 * capsule->radius), stretch);
}

minbox_status minbox_figure_add_ball(minbox_figure *figure, const minbox_ball *ball,
                                     const char *label)
{
    return mb_add_container(figure, (mb_container){ball, NULL}, label, trace_ball);
}

minbox_status minbox_figure_add_ellipsoid(minbox_figure *figure, const minbox_ellipsoid *ellipsoid,
                                          const char *label)
{
    return mb_add_container(figure, (mb_container){ellipsoid, NULL}, label, trace_ellipsoid);
}

minbox_status minbox_figure_add_cylinder(minbox_figure *figure, const minbox_cylinder *cylinder,
                                         const char *label)
{
    return mb_add_container(figure, (mb_container){cylinder, NULL}, label, trace_cylinder);
}

minbox_status minbox_figure_add_capsule(minbox_figure *figure, const minbox_capsule *capsule,
                                        const char *label)
{
    return mb_add_container(figure, (mb_container){capsule, NULL}, label, trace_capsule);
}
