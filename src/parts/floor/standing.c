/* What stands on a plane. One pass sorts the points into a grid on the plane, as a map of heights.
 * A cell is raised if it rises well above the noise, and adjacent raised cells form an object. An
 * object stands on the plane if it reaches into the outline of the cells that are bare floor. Both
 * sides of the plane are tried, and the one with more on it is up. */
#include "convex/calipers2d/calipers2d.h"
#include "parts/floor/plane.h"

enum {
    /* Cells along a side of the grid. Between these limits, a cell has about this many points. */
    FEWEST_CELLS = 16,
    MOST_CELLS = 128,
    POINTS_IN_A_CELL = 12,
    /* A camera's noise grows with range, so it is also measured in squares of this many cells. */
    BLOCK_CELLS = 8,
    MOST_BLOCKS = MOST_CELLS / BLOCK_CELLS,
    /* Fewer points are a speck, and a side with less weight has nothing on it. */
    FEWEST_OBJECT_POINTS = 8
};

/* Heights in standard deviations of the noise. A point is off the floor above the first, which
 * leaves room for longer tails than a Gaussian's. A single point raises its cell only above the
 * second. Up to the last, what lies under the floor is taken for noise. */
static const double object_height = 8;
static const double single_point_height = 24;
static const double noise_depth = 15;

/* As a share of the scene's radius: an object that comes this close is seen to touch the plane. */
static const double touching_height = 0.05;

/* At least this share of a floor's points lie in bare cells. The base of a part, scanned or
 * modelled by itself, has the rest of the part above it. */
static const double least_bare_share = 0.5;

/* Arrays of two are for the side of the plane's normal, and for the opposite one. */
typedef struct cell {
    float tops[2]; /* the greatest distances from the plane, in units of its noise */
    uint32_t count, off_floor[2];
    bool is_touched[2], is_reached[2], stands[2];
} cell;

typedef struct block {
    double squares[2], counts[2]; /* of the distances that count as noise */
} block;

typedef struct height_map {
    const mb_noisy_plane *plane;
    mb_frame frame; /* scaled: across in units of the radius, and up in units of the noise */
    int size;
    cell cells[MOST_CELLS * MOST_CELLS];
    block blocks[MOST_BLOCKS * MOST_BLOCKS];
    uint16_t queue[MOST_CELLS * MOST_CELLS];
    mb_vec3 bare_centers[2 * MOST_CELLS];
    mb_polygon outline;
    bool is_touched[2]; /* by an object that stands within the outline */
} height_map;

/* The grid covers the whole plane: its cells grow with the distance, as a scan's spacing does. */
static int grid_index(const height_map *map, double coordinate)
{
    const int index = (int)(0.5 * map->size * (1 + coordinate / (1 + fabs(coordinate))));
    return index < map->size ? index : map->size - 1;
}

/* The inverse, for a place strictly between 0 and the size. */
static double grid_coordinate(const height_map *map, double place)
{
    const double squeezed = 2 * place / map->size - 1;
    return squeezed / (1 - fabs(squeezed));
}

static size_t block_of(size_t index)
{
    return index / MOST_CELLS / BLOCK_CELLS * MOST_BLOCKS + index % MOST_CELLS / BLOCK_CELLS;
}

static void fill_map(height_map *map, const minbox_points *points, uint16_t *cell_of)
{
    const double touching = touching_height * map->plane->radius / map->plane->noise;
    for (size_t i = 0; i < points->count; ++i) {
        const mb_vec3 point = mb_point(points, i);
        const mb_vec3 at = mb_to_frame(&map->frame, mb_sub(point, map->plane->center));
        cell_of[i] = (uint16_t)(grid_index(map, at.y) * MOST_CELLS + grid_index(map, at.x));
        if (mb_lacks_depth(point)) {
            continue;
        }
        const int side = at.z < 0;
        const double distance = mb_min(fabs(at.z), FLT_MAX);
        cell *own = &map->cells[cell_of[i]];
        ++own->count;
        if (distance > object_height) {
            ++own->off_floor[side];
            own->tops[side] = (float)mb_max(own->tops[side], distance);
            own->is_touched[side] |= distance <= touching;
        }
        if (distance <= noise_depth) {
            block *around = &map->blocks[block_of(cell_of[i])];
            around->squares[side] += distance * distance;
            around->counts[side] += 1;
        }
    }
}

/* As a multiple of the plane's. Objects would inflate it, so it is taken on the other side. */
static double local_noise(const height_map *map, size_t index, int side)
{
    const block *around = &map->blocks[block_of(index)];
    return sqrt(mb_max(around->squares[!side] / (around->counts[!side] + 1), 1));
}

static bool is_raised(const height_map *map, size_t index, int side)
{
    const cell *own = &map->cells[index];
    const double least = own->off_floor[side] > 1 ? object_height : single_point_height;
    return own->off_floor[side] > 0 && own->tops[side] > least * local_noise(map, index, side);
}

/* The convex hull of the bare cells. A wall that crosses the plane behind a table has none. It
 * stays empty if there are too few. */
static minbox_status find_outline(const mb_job *job, height_map *map)
{
    size_t count = 0;
    double on_plane = 0;
    double bare = 0;
    for (int y = 0; y < map->size; ++y) {
        const size_t first = count;
        for (int x = 0; x < map->size; ++x) {
            const size_t index = (size_t)y * MOST_CELLS + (size_t)x;
            const cell *own = &map->cells[index];
            on_plane += own->count - own->off_floor[0] - own->off_floor[1];
            if (own->count > 0 && !is_raised(map, index, 0) && !is_raised(map, index, 1)) {
                bare += own->count;
                count += count < first + 2; /* Only the two ends of a row matter. */
                map->bare_centers[count - 1] =
                    (mb_vec3){grid_coordinate(map, x + 0.5), grid_coordinate(map, y + 0.5), 0};
            }
        }
    }
    const minbox_points centers = mb_vec3_points(map->bare_centers, count);
    const mb_frame frame = mb_identity_frame();
    return bare <= least_bare_share * on_plane
               ? MINBOX_OK
               : mb_polygon_build(job, &centers, (mb_vec3){0, 0, 0}, &frame, &map->outline);
}

/* The whole cell must be inside, so that a parcel's sides do not seem to stand under its lid. */
static bool is_within_outline(const height_map *map, int x, int y)
{
    if (x == 0 || y == 0 || x == map->size - 1 || y == map->size - 1 || map->outline.count < 3) {
        return false;
    }
    const double xs[2] = {grid_coordinate(map, x), grid_coordinate(map, x + 1)};
    const double ys[2] = {grid_coordinate(map, y), grid_coordinate(map, y + 1)};
    for (size_t i = 0; i < map->outline.count; ++i) {
        const mb_vec2 from = map->outline.vertices[i];
        const mb_vec2 to = map->outline.vertices[(i + 1) % map->outline.count];
        /* The cell's corner that lies farthest to the right of this edge. */
        const mb_vec2 corner = {xs[to.y > from.y], ys[to.x < from.x]};
        if ((to.x - from.x) * (corner.y - from.y) <= (to.y - from.y) * (corner.x - from.x)) {
            return false;
        }
    }
    return true;
}

/* Lists in the queue the raised cells that are connected to the first, and returns their number. */
static size_t gather_object(height_map *map, size_t first, int side)
{
    size_t count = 1;
    map->queue[0] = (uint16_t)first;
    map->cells[first].is_reached[side] = true;
    for (size_t next = 0; next < count; ++next) {
        for (int k = 0; k < 9; ++k) {
            const int x = map->queue[next] % MOST_CELLS + k % 3 - 1;
            const int y = map->queue[next] / MOST_CELLS + k / 3 - 1;
            const size_t index = (size_t)y * MOST_CELLS + (size_t)x;
            if (x >= 0 && y >= 0 && x < map->size && y < map->size &&
                !map->cells[index].is_reached[side] && is_raised(map, index, side)) {
                map->cells[index].is_reached[side] = true;
                map->queue[count++] = (uint16_t)index;
            }
        }
    }
    return count;
}

/* Marks the object's cells if it stands on the plane, and returns its weight: its points within the
 * outline. What stands on a table hides it, while the ground that is seen under the table does not.
 * So points weigh less the more of their cell is floor. */
static double weigh_object(height_map *map, size_t first, int side)
{
    const size_t count = gather_object(map, first, side);
    double points = 0;
    double weight = 0;
    bool is_touching = false;
    for (size_t k = 0; k < count; ++k) {
        const size_t index = map->queue[k];
        const cell *own = &map->cells[index];
        const double share = (double)own->off_floor[side] / own->count;
        points += own->off_floor[side];
        if (is_within_outline(map, (int)(index % MOST_CELLS), (int)(index / MOST_CELLS))) {
            weight += own->off_floor[side] * share * share;
            is_touching |= own->is_touched[side];
        }
    }
    const bool stands = weight > 0 && points >= FEWEST_OBJECT_POINTS;
    map->is_touched[side] |= stands && is_touching;
    for (size_t k = 0; k < count; ++k) {
        map->cells[map->queue[k]].stands[side] = stands;
    }
    return stands ? weight : 0;
}

static double weigh_side(height_map *map, int side)
{
    double weight = 0;
    for (size_t index = 0; index < (size_t)map->size * MOST_CELLS; ++index) {
        if (!map->cells[index].is_reached[side] && is_raised(map, index, side)) {
            weight += weigh_object(map, index, side);
        }
    }
    return weight;
}

static void mark_points(const height_map *map, const minbox_points *points, const uint16_t *cell_of,
                        int side, bool *stands)
{
    const mb_vec3 up = mb_scale(map->frame.axes[2], side == 0 ? 1 : -1);
    for (size_t i = 0; i < points->count; ++i) {
        stands[i] = map->cells[cell_of[i]].stands[side];
        if (stands[i]) {
            const mb_vec3 point = mb_point(points, i);
            stands[i] =
                !mb_lacks_depth(point) && mb_dot(mb_sub(point, map->plane->center), up) >
                                              object_height * local_noise(map, cell_of[i], side);
        }
    }
}

minbox_status mb_find_standing(const mb_job *job, const minbox_points *points,
                               mb_noisy_plane *plane, mb_evidence *evidence, bool *stands)
{
    height_map *map = mb_alloc_zeroed(job, 1, sizeof *map);
    uint16_t *cell_of = mb_alloc(job, points->count, sizeof *cell_of);
    minbox_status status = MINBOX_ERROR_MEMORY;
    if (map != NULL && cell_of != NULL) {
        const double size = sqrt((double)points->count / POINTS_IN_A_CELL);
        const mb_frame frame = mb_frame_about(plane->normal);
        map->plane = plane;
        map->size = (int)mb_min(mb_max(size, FEWEST_CELLS), MOST_CELLS);
        for (int k = 0; k < 3; ++k) {
            map->frame.axes[k] =
                mb_scale(frame.axes[k], 1 / (k < 2 ? plane->radius : plane->noise));
        }
        fill_map(map, points, cell_of);
        status = find_outline(job, map);
    }
    if (status == MINBOX_OK) {
        const double weights[2] = {weigh_side(map, 0), weigh_side(map, 1)};
        const int side = weights[1] > weights[0];
        const mb_evidence found = weights[side] < FEWEST_OBJECT_POINTS ? MB_NOTHING_ABOVE
                                  : map->is_touched[side]              ? MB_OBJECT_TOUCHES
                                                                       : MB_OBJECT_ABOVE;
        if (found > *evidence) {
            *evidence = found;
            mark_points(map, points, cell_of, side, stands);
        }
        /* Adding to zero leaves no negative zero in the direction. */
        plane->normal = mb_add_scaled((mb_vec3){0, 0, 0}, plane->normal, side == 0 ? 1 : -1);
        mb_polygon_release(job, &map->outline);
    }
    mb_release(job, cell_of);
    mb_release(job, map);
    return status;
}
