/* A sieve's hub, the coordinates in which its hull is round, and the table of its gauge. */
#include "convex/hull/sieve.h"

/* A cell costs as much as testing some dozens of points. The finest table takes 400 kB. */
enum { POINTS_PER_CELL = 30, MOST_CELLS = 64 };

/* A point must be this many flat thicknesses inside: one for the promise, and the rest for the
 * rounding of the grid, the coordinates and the table. */
static const double safe_depth = 4;

/* In slopes of the gauge, of which none exceeds 1 over the inner ball's radius: some forty
 * roundings of a float can reach a plane's value, through its numbers, a ray and the choice of its
 * cell. */
static const double plane_rounding = 64 * FLT_EPSILON;

/* A map between the polytope's units and round coordinates. */
typedef struct rounding_map {
    mb_frame rows;    /* u = mb_to_frame(rows, offset) */
    mb_frame columns; /* offset = mb_from_frame(columns, u) */
} rounding_map;

static rounding_map stretch_to_cube(const mb_sieve *sieve)
{
    const mb_span *span = &sieve->span;
    rounding_map map;
    for (int k = 0; k < 3; ++k) {
        const double extent = span->extents[k < span->rank ? k : 1] * sieve->mesh.scale;
        map.rows.axes[k] = mb_scale(span->frame.axes[k], 1 / extent);
        map.columns.axes[k] = mb_scale(span->frame.axes[k], extent);
    }
    return map;
}

static mb_vec3 offset_of(const mb_mesh *mesh, mb_vec3 point, mb_vec3 origin)
{
    const mb_vec3 d = mb_sub(point, origin);
    return (mb_vec3){d.x * mesh->spacing.x, d.y * mesh->spacing.y, d.z * mesh->spacing.z};
}

static mb_vec3 grid_steps(const mb_mesh *mesh, mb_vec3 offset)
{
    return (mb_vec3){offset.x / mesh->spacing.x, offset.y / mesh->spacing.y,
                     offset.z / mesh->spacing.z};
}

static void add_outer_product(mb_frame *sum, mb_vec3 v, double weight)
{
    for (int k = 0; k < 3; ++k) {
        sum->axes[k] = mb_add_scaled(sum->axes[k], v, weight * mb_component(v, k));
    }
}

/* The solid's centroid on the grid and its covariance in the map's coordinates, from the
 * tetrahedra that join one vertex to each triangle. */
static mb_vec3 find_moments(const mb_mesh *mesh, const rounding_map *map, mb_frame *covariance)
{
    const mb_vec3 apex = mesh->points[mesh->triangles[0].corners[0]];
    double volume = 0;
    mb_vec3 moment = {0, 0, 0};
    *covariance = (mb_frame){0};
    for (uint32_t t = 0; t < mesh->triangle_count; ++t) {
        mb_vec3 u[3];
        for (int k = 0; k < 3; ++k) {
            const mb_vec3 corner = mesh->points[mesh->triangles[t].corners[k]];
            u[k] = mb_to_frame(&map->rows, offset_of(mesh, corner, apex));
        }
        const double weight = fabs(mb_dot(mb_cross(u[0], u[1]), u[2]));
        const mb_vec3 sum = mb_add(mb_add(u[0], u[1]), u[2]);
        volume += weight;
        moment = mb_add_scaled(moment, sum, weight / 4);
        add_outer_product(covariance, sum, weight / 20);
        for (int k = 0; k < 3; ++k) {
            add_outer_product(covariance, u[k], weight / 20);
        }
    }
    add_outer_product(covariance, moment, -1 / volume);
    const mb_vec3 centroid = mb_from_frame(&map->columns, mb_scale(moment, 1 / volume));
    return mb_grid_round(mb_add(apex, grid_steps(mesh, centroid)));
}

/* Makes the covariance the identity, by Cholesky's elimination. */
static void whiten(rounding_map *map, mb_frame covariance)
{
    for (int k = 0; k < 3; ++k) {
        const double variance = mb_component(covariance.axes[k], k);
        for (int j = k + 1; j < 3; ++j) {
            const double shear = mb_component(covariance.axes[j], k) / variance;
            covariance.axes[j] = mb_add_scaled(covariance.axes[j], covariance.axes[k], -shear);
            map->rows.axes[j] = mb_add_scaled(map->rows.axes[j], map->rows.axes[k], -shear);
            map->columns.axes[k] = mb_add_scaled(map->columns.axes[k], map->columns.axes[j], shear);
        }
        map->rows.axes[k] = mb_scale(map->rows.axes[k], 1 / sqrt(variance));
        map->columns.axes[k] = mb_scale(map->columns.axes[k], sqrt(variance));
    }
}

/* Sets the limit and the two balls. False if the hub is not strictly inside. */
static bool fit_balls(mb_sieve *sieve, const rounding_map *map)
{
    const mb_mesh *mesh = &sieve->mesh;
    const double cell_volume = mesh->spacing.x * mesh->spacing.y * mesh->spacing.z;
    double clearance = HUGE_VAL;
    double inner = HUGE_VAL;
    double outer = 0;
    for (uint32_t t = 0; t < mesh->triangle_count; ++t) {
        const mb_triangle *triangle = &mesh->triangles[t];
        const double depth = -cell_volume * mb_grid_height(mesh->points, triangle->corners,
                                                           triangle->normal, sieve->hub);
        if (!(depth > 0)) {
            return false;
        }
        const mb_vec3 normal = mb_mesh_normal(mesh, t);
        clearance = mb_min(clearance, depth / mb_length(normal));
        inner = mb_min(inner, depth / mb_length(mb_to_frame(&map->columns, normal)));
        for (int k = 0; k < 3; ++k) {
            const mb_vec3 offset = offset_of(mesh, mesh->points[triangle->corners[k]], sieve->hub);
            const mb_vec3 u = mb_to_frame(&map->rows, offset);
            outer = mb_max(outer, mb_dot(u, u));
        }
    }
    const double flat = MB_FLAT_THICKNESS * (sieve->span.largest_coordinate * mesh->scale);
    const double margin = safe_depth * flat / clearance;
    const double limit = mb_max(1 - margin, 0);
    sieve->table.limit = limit;
    sieve->table.inner_square = inner * limit * inner * limit;
    sieve->table.outer_square = outer * (1 + margin) * (1 + margin);
    return true;
}

double mb_sieve_gauge(const mb_sieve *sieve, mb_vec3 ray, uint32_t *triangle)
{
    const mb_mesh *mesh = &sieve->mesh;
    const mb_vec3 zero = {0, 0, 0};
    uint32_t previous = MB_NO_INDEX;
    for (uint32_t step = 0; step < mesh->triangle_count; ++step) {
        const mb_triangle *here = &mesh->triangles[*triangle];
        const mb_vec3 corners[3] = {mb_sub(mesh->points[here->corners[0]], sieve->hub),
                                    mb_sub(mesh->points[here->corners[1]], sieve->hub),
                                    mb_sub(mesh->points[here->corners[2]], sieve->hub)};
        uint32_t side = 0;
        while (side < 3 && (here->neighbours[side] == previous ||
                            mb_grid_orientation(zero, corners[side], corners[mb_next_corner(side)],
                                                ray) >= 0)) {
            ++side;
        }
        if (side == 3) {
            return mb_dot(here->normal, ray) / mb_dot(here->normal, corners[0]);
        }
        previous = *triangle;
        *triangle = here->neighbours[side];
    }
    return HUGE_VAL;
}

/* The gauge on one line of the cube's side, at the cells' corners. */
typedef struct gauge_row {
    double values[MOST_CELLS + 1];
    uint32_t triangles[MOST_CELLS + 1];
} gauge_row;

static void find_row(const mb_sieve *sieve, const rounding_map *map, uint32_t side, uint32_t row,
                     uint32_t triangle, gauge_row *found)
{
    const uint32_t cells = sieve->table.cells;
    const uint32_t axis = side / 2;
    for (uint32_t column = 0; column <= cells; ++column) {
        double u[3];
        u[axis] = side % 2 == 0 ? 1 : -1;
        u[(axis + 1) % 3] = 2.0 * column / cells - 1;
        u[(axis + 2) % 3] = 2.0 * row / cells - 1;
        const mb_vec3 ray = grid_steps(&sieve->mesh, mb_from_frame(&map->columns, mb_vec3_load(u)));
        const double stretch = mb_unit_scale(mb_largest_magnitude(ray)) * MB_GRID_LIMIT;
        found->values[column] =
            mb_sieve_gauge(sieve, mb_grid_round(mb_scale(ray, stretch)), &triangle) / stretch;
        found->triangles[column] = triangle;
    }
}

/* The plane of the corners' mean slopes, raised until none of them is above it. */
static mb_gauge_plane plane_over(const mb_gauge_table *table, const double below[2],
                                 const double above[2], uint32_t column, uint32_t row)
{
    const double side = 2.0 / table->cells;
    const double across = (below[1] - below[0] + above[1] - above[0]) / (2 * side);
    const double up = (above[0] - below[0] + above[1] - below[1]) / (2 * side);
    const double middle = mb_max(below[0] + above[1], below[1] + above[0]) / 2;
    const double major = middle - across * ((column + 0.5) * side - 1) -
                         up * ((row + 0.5) * side - 1) + plane_rounding / sqrt(table->inner_square);
    return major < FLT_MAX ? (mb_gauge_plane){(float)major, (float)across, (float)up}
                           : (mb_gauge_plane){HUGE_VALF, 0, 0};
}

static void fill_side(mb_sieve *sieve, const rounding_map *map, uint32_t side)
{
    const uint32_t cells = sieve->table.cells;
    uint32_t cell = side * cells * cells;
    gauge_row rows[2];
    find_row(sieve, map, side, 0, 0, &rows[0]);
    for (uint32_t row = 0; row < cells; ++row) {
        const gauge_row *below = &rows[row % 2];
        gauge_row *above = &rows[1 - row % 2];
        find_row(sieve, map, side, row + 1, below->triangles[0], above);
        for (uint32_t column = 0; column < cells; ++column, ++cell) {
            sieve->table.planes[cell] = plane_over(&sieve->table, below->values + column,
                                                   above->values + column, column, row);
            sieve->cell_triangles[cell] = below->triangles[column];
        }
    }
}

minbox_status mb_sieve_tabulate(const mb_job *job, mb_sieve *sieve, uint64_t workload)
{
    const mb_mesh *mesh = &sieve->mesh;
    mb_gauge_table *table = &sieve->table;
    rounding_map map = stretch_to_cube(sieve);
    mb_frame covariance;
    sieve->hub = find_moments(mesh, &map, &covariance);
    whiten(&map, covariance);
    const bool is_sound = isfinite(mb_length(map.rows.axes[2]) + mb_length(sieve->hub));
    if (!is_sound || !fit_balls(sieve, &map)) {
        return MINBOX_OK;
    }
    table->origin = mesh->center;
    table->scale = mesh->scale;
    table->hub = offset_of(mesh, sieve->hub, (mb_vec3){0, 0, 0});
    table->rows = map.rows;

    /* An even number puts a row of values on the rim of a flat set. */
    const double cells = mb_min(sqrt((double)workload / (6 * POINTS_PER_CELL)), MOST_CELLS - 1);
    table->cells = (uint32_t)cells / 2 * 2 + 2;
    const size_t cell_count = 6 * (size_t)table->cells * table->cells;
    table->planes = mb_alloc(job, cell_count, sizeof *table->planes);
    sieve->cell_triangles = mb_alloc(job, cell_count, sizeof *sieve->cell_triangles);
    if (table->planes == NULL || sieve->cell_triangles == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (uint32_t side = 0; side < 6; ++side) {
        fill_side(sieve, &map, side);
    }
    return MINBOX_OK;
}
