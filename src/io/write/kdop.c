/* A k-DOP's faces: a large square in each of its planes, clipped by all the others. The work is
 * done about the points' middle and in units of their diagonal. */
#include "io/write/write.h"

#include <float.h>
#include <stdlib.h>

/* Half the square's side. If a vertex is still half this far away after clipping, the slabs do not
 * close. */
static const double far_away = 1000;

/* A vertex this far outside a plane still lies in it. Clipping rounds by about far_away ulps. */
static const double least_slack = 1e-11;

/* Vertices are merged if they are closer than this many times the slack above. */
static const double slacks_to_weld = 16;

typedef struct plane {
    mb_vec3 normal; /* unit, and outward */
    double offset;
} plane;

typedef struct clipper {
    mb_vec3 origin;
    double unit;
    double slack;
    plane *planes;
    size_t plane_count;
    mb_vec3 *polygon, *spare;
    size_t corner_count;
    size_t capacity;
    size_t first_vertex; /* of this container in the figure */
} clipper;

static void choose_frame(clipper *clip, const minbox_points *points)
{
    mb_range range = mb_empty_range();
    for (size_t i = 0; i < points->count; ++i) {
        mb_widen(&range, mb_vec3_at(points, i));
    }
    clip->origin = mb_middle(range.low, range.high);
    const double diagonal = mb_norm(mb_sub(range.high, range.low));
    const double distance = mb_norm(clip->origin);
    clip->unit = diagonal > 0 ? diagonal : distance > 0 ? distance : 1;
    /* The slabs' own bounds are rounded at the size of the coordinates. */
    clip->slack = least_slack + 2 * DBL_EPSILON * distance / clip->unit;
}

static void set_planes(clipper *clip, const minbox_kdop *kdop)
{
    for (size_t slab = 0; slab < kdop->slab_count; ++slab) {
        const mb_vec3 direction =
            mb_vec3_from(kdop->directions + slab * kdop->dimension, kdop->dimension);
        const mb_vec3 normal = mb_unit(direction);
        const double at_origin = mb_dot(direction, clip->origin);
        const double scale = mb_norm(direction) * clip->unit;
        clip->planes[2 * slab] = (plane){normal, (kdop->max[slab] - at_origin) / scale};
        clip->planes[2 * slab + 1] =
            (plane){mb_negate(normal), (at_origin - kdop->min[slab]) / scale};
    }
}

static void clip_by(clipper *clip, plane limit)
{
    size_t kept = 0;
    for (size_t i = 0; i < clip->corner_count && kept + 2 <= clip->capacity; ++i) {
        const mb_vec3 from = clip->polygon[i];
        const mb_vec3 to = clip->polygon[(i + 1) % clip->corner_count];
        const double a = mb_dot(from, limit.normal) - limit.offset;
        const double b = mb_dot(to, limit.normal) - limit.offset;
        if (a <= clip->slack) {
            clip->spare[kept++] = from;
        }
        if (fmin(a, b) < -clip->slack && fmax(a, b) > clip->slack) {
            clip->spare[kept++] = mb_add_scaled(from, mb_sub(to, from), a / (a - b));
        }
    }
    memcpy(clip->polygon, clip->spare, kept * sizeof *clip->spare);
    clip->corner_count = kept;
}

/* The index of the vertex at a place, which is added if it is new. */
static size_t weld(const clipper *clip, minbox_figure *figure, mb_vec3 local)
{
    const mb_vec3 vertex = mb_add_scaled(clip->origin, local, clip->unit);
    const double reach = slacks_to_weld * clip->slack * clip->unit;
    size_t index = clip->first_vertex;
    while (index < figure->vertices.count &&
           mb_norm(mb_sub(mb_figure_vertex(figure, index), vertex)) > reach) {
        ++index;
    }
    if (index == figure->vertices.count) {
        mb_figure_add_vertex(figure, vertex);
    }
    return index;
}

static void add_face(clipper *clip, minbox_figure *figure, plane face)
{
    const mb_vec3 u = mb_across(face.normal);
    const mb_vec3 v = mb_cross(face.normal, u);
    const mb_vec3 foot = mb_scale(face.normal, face.offset);
    for (int i = 0; i < 4; ++i) {
        clip->polygon[i] =
            mb_add_scaled(mb_add_scaled(foot, u, i == 1 || i == 2 ? far_away : -far_away), v,
                          i < 2 ? -far_away : far_away);
    }
    clip->corner_count = 4;
    for (size_t i = 0; i < clip->plane_count; ++i) {
        clip_by(clip, clip->planes[i]);
    }
    size_t previous = SIZE_MAX;
    if (clip->corner_count > 0) {
        previous = weld(clip, figure, clip->polygon[clip->corner_count - 1]);
    }
    for (size_t i = 0; i < clip->corner_count; ++i) {
        if (mb_norm(clip->polygon[i]) > far_away / 2) {
            mb_figure_fail(figure, MINBOX_ERROR_UNSUPPORTED);
        }
        const size_t vertex = weld(clip, figure, clip->polygon[i]);
        if (vertex != previous) {
            mb_figure_add_corner(figure, vertex);
        }
        previous = vertex;
    }
    mb_figure_end_face(figure);
}

static void trace_kdop(minbox_figure *figure, mb_container container, mb_part *part)
{
    const minbox_kdop *kdop = container.shape;
    const minbox_points *points = container.points;
    mb_figure_fail(figure, mb_check_mesh(points, NULL, 0));
    if (!mb_figure_takes(figure, kdop->dimension)) {
        return;
    }
    /* Each plane adds at most one corner, and a step of clipping needs room for two. */
    clipper clip = {.plane_count = 2 * kdop->slab_count,
                    .capacity = 2 * kdop->slab_count + 4 + 2,
                    .first_vertex = figure->vertices.count};
    clip.planes = calloc(clip.plane_count, sizeof *clip.planes);
    clip.polygon = calloc(2 * clip.capacity, sizeof *clip.polygon);
    if (clip.planes != NULL && clip.polygon != NULL) {
        clip.spare = clip.polygon + clip.capacity;
        choose_frame(&clip, points);
        set_planes(&clip, kdop);
        if (kdop->dimension == 2) {
            add_face(&clip, figure, (plane){{0, 0, 1}, 0});
        }
        for (size_t i = 0; kdop->dimension == 3 && i < clip.plane_count; ++i) {
            add_face(&clip, figure, clip.planes[i]);
        }
        mb_measure_part(figure, part);
    } else {
        mb_figure_fail(figure, MINBOX_ERROR_MEMORY);
    }
    free(clip.planes);
    free(clip.polygon);
}

minbox_status minbox_figure_add_kdop(minbox_figure *figure, const minbox_kdop *kdop,
                                     const minbox_points *points, const char *label)
{
    return mb_add_container(figure, (mb_container){kdop, points}, label, trace_kdop);
}
