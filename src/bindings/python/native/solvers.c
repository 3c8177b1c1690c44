#include "solvers.h"

static void add_part(mb_py_problem *p, const void *data, size_t count, size_t item_size)
{
    p->parts[p->part_count++] = (mb_py_part){data, count * item_size};
}

static void add_doubles(mb_py_problem *p, const double *data, size_t count)
{
    add_part(p, data, count, sizeof *data);
}

static double extra_number(const mb_py_problem *p)
{
    return p->extra.bytes >= sizeof(double) ? *(const double *)p->extra.data : 0;
}

static size_t extra_triangles(const mb_py_problem *p)
{
    return p->extra.bytes / (3 * sizeof(uint32_t));
}

/* For a call whose result is a struct of doubles, which becomes the only part. */
#define FIXED_SOLVER(name, function)                                                               \
    static minbox_status name(mb_py_problem *p)                                                    \
    {                                                                                              \
        add_part(p, &p->result, 1, sizeof p->result.name);                                         \
        return function(&p->points, &p->options, &p->result.name, &p->report);                     \
    }

FIXED_SOLVER(box, minbox_min_box)
FIXED_SOLVER(rect, minbox_min_rect)
FIXED_SOLVER(parallelogram, minbox_min_parallelogram)
FIXED_SOLVER(parallelepiped, minbox_min_parallelepiped)
FIXED_SOLVER(cylinder, minbox_min_cylinder)
FIXED_SOLVER(capsule, minbox_tight_capsule)
FIXED_SOLVER(width, minbox_min_width)
FIXED_SOLVER(measures, minbox_measure)

/* Makes a call that allocates `found`, and leaves the function if it fails. */
#define FIND(function, ...)                                                                        \
    const minbox_status status = function(&p->points, __VA_ARGS__, &found, &p->report);            \
    if (status < 0) {                                                                              \
        return status;                                                                             \
    }                                                                                              \
    p->allocated = found

static minbox_status all_boxes(mb_py_problem *p)
{
    minbox_box_list *found = NULL;
    FIND(minbox_all_min_boxes, &p->options);
    add_part(p, found->boxes, found->count, sizeof(minbox_box));
    return status;
}

static minbox_status certify(mb_py_problem *p)
{
    const bool has_indices = p->extra.bytes / sizeof(uint64_t) == p->points.count;
    minbox_certificate *found = NULL;
    FIND(minbox_certify_box, has_indices ? p->extra.data : NULL, &p->options, &p->result.box);
    add_part(p, &p->result.box, 1, sizeof(minbox_box));
    add_part(p, found->text, found->length, 1);
    return status;
}

static minbox_status box_nd(mb_py_problem *p)
{
    minbox_box_nd *found = NULL;
    FIND(minbox_approximate_box_nd, &p->options);
    add_doubles(p, found->center, found->dimension);
    add_doubles(p, found->axes, found->dimension * found->dimension);
    add_doubles(p, found->extents, found->dimension);
    return status;
}

/* The extra numbers are the clearance, and three sides for each carton. */
static minbox_status fit(mb_py_problem *p)
{
    size_t chosen = 0;
    const minbox_status status = minbox_choose_carton(
        &p->points, (const double *)p->extra.data + 1, p->extra.bytes / (3 * sizeof(double)),
        extra_number(p), &p->options, &chosen, &p->result.fit, &p->report);
    p->numbers[0] = p->result.fit.verdict;
    p->numbers[1] = chosen == MINBOX_NO_CARTON ? -1 : (double)chosen;
    add_part(p, &p->result.fit.box, 1, sizeof(minbox_box));
    add_doubles(p, p->numbers, 2);
    return status;
}

static minbox_status rest(mb_py_problem *p)
{
    add_part(p, &p->result.rest.box, 1, sizeof(minbox_box));
    return minbox_find_rest(&p->points, p->extra.data, extra_triangles(p), &p->options,
                            &p->result.rest, &p->report);
}

static minbox_status diameter(mb_py_problem *p)
{
    add_part(p, p->result.diameter.indices, 2, sizeof(size_t));
    return minbox_find_diameter(&p->points, &p->options, &p->result.diameter, &p->report);
}

static minbox_status ball(mb_py_problem *p)
{
    minbox_ball *found = NULL;
    FIND(minbox_min_ball, &p->options);
    add_doubles(p, found->center, found->dimension);
    add_part(p, found->support, found->support_count, sizeof(size_t));
    return status;
}

static minbox_status ellipsoid(mb_py_problem *p)
{
    minbox_ellipsoid *found = NULL;
    FIND(minbox_min_ellipsoid, &p->options);
    add_doubles(p, found->center, found->dimension);
    add_doubles(p, found->axes, found->dimension * found->dimension);
    add_doubles(p, found->radii, found->dimension);
    return status;
}

static minbox_status aabb(mb_py_problem *p)
{
    minbox_aabb *found = NULL;
    FIND(minbox_min_aabb, &p->options);
    add_doubles(p, found->min, found->dimension);
    add_doubles(p, found->max, found->dimension);
    return status;
}

static void add_slabs(mb_py_problem *p, const minbox_kdop *found)
{
    add_doubles(p, found->directions, found->slab_count * found->dimension);
    add_doubles(p, found->min, found->slab_count);
    add_doubles(p, found->max, found->slab_count);
}

static minbox_status kdop(mb_py_problem *p)
{
    minbox_kdop *found = NULL;
    FIND(minbox_min_kdop, (size_t)extra_number(p), &p->options);
    add_slabs(p, found);
    return status;
}

static minbox_status slabs(mb_py_problem *p)
{
    const size_t row = p->points.dimension * sizeof(double);
    minbox_kdop *found = NULL;
    FIND(minbox_min_slabs, p->extra.data, row == 0 ? 0 : p->extra.bytes / row, &p->options);
    add_slabs(p, found);
    return status;
}

static minbox_status hull(mb_py_problem *p)
{
    minbox_hull *found = NULL;
    FIND(minbox_convex_hull, &p->options);
    p->numbers[0] = found->volume;
    p->numbers[1] = found->area;
    add_doubles(p, p->numbers, 2);
    add_part(p, found->vertices, found->vertex_count, sizeof(size_t));
    add_part(p, found->face_starts, found->face_count + 1, sizeof(size_t));
    add_part(p, found->face_vertices, found->face_starts[found->face_count], sizeof(size_t));
    return status;
}

static void add_groups(mb_py_problem *p, const minbox_groups *found)
{
    add_part(p, found->group_of, found->point_count, sizeof(uint32_t));
    add_part(p, found->sizes, found->count, sizeof(size_t));
    add_doubles(p, &found->gap, 1);
}

static minbox_status clusters(mb_py_problem *p)
{
    minbox_groups *found = NULL;
    FIND(minbox_find_clusters, extra_number(p), &p->options);
    add_groups(p, found);
    return status;
}

static minbox_status bodies(mb_py_problem *p)
{
    minbox_groups *found = NULL;
    FIND(minbox_find_bodies, p->extra.data, extra_triangles(p), &p->options);
    add_groups(p, found);
    return status;
}

/* The gap comes first, and then any triangles. */
static minbox_status strays(mb_py_problem *p)
{
    minbox_strays *found = NULL;
    const void *triangles = (const double *)p->extra.data + 1;
    const size_t count = (p->extra.bytes - sizeof(double)) / (3 * sizeof(uint32_t));
    FIND(minbox_find_mesh_strays, triangles, count, extra_number(p), &p->options);
    add_part(p, found->indices, found->count, sizeof(size_t));
    add_doubles(p, &found->gap, 1);
    return status;
}

mb_py_solver mb_py_find_solver(const char *name)
{
    static const struct {
        const char *name;
        mb_py_solver solve;
    } solvers[] = {{"box", box},
                   {"rect", rect},
                   {"ball", ball},
                   {"aabb", aabb},
                   {"fit", fit},
                   {"cylinder", cylinder},
                   {"capsule", capsule},
                   {"ellipsoid", ellipsoid},
                   {"parallelogram", parallelogram},
                   {"parallelepiped", parallelepiped},
                   {"kdop", kdop},
                   {"slabs", slabs},
                   {"hull", hull},
                   {"width", width},
                   {"diameter", diameter},
                   {"measure", measures},
                   {"rest", rest},
                   {"all_boxes", all_boxes},
                   {"certify", certify},
                   {"box_nd", box_nd},
                   {"clusters", clusters},
                   {"bodies", bodies},
                   {"strays", strays}};
    for (size_t k = 0; k < sizeof solvers / sizeof *solvers; ++k) {
        if (strcmp(name, solvers[k].name) == 0) {
            return solvers[k].solve;
        }
    }
    return NULL;
}
