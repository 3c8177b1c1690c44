/* An orbit is a point's images under the group. Where all of them are real points, to the
 * tolerance, they are replaced by the exact orbit that fits them best. */
#include "containers/symmetry/steps.h"

/* For a set of a size near 1: the rounding of the group, of the rotated points, and of the
 * move to these units. */
static const double orbit_rounding = 64 * MB_EPSILON;

/* A point on an axis is its own image many times over. This bars a quadratic time for a set of
 * such points, and any of the orbits serve as a result. */
enum { MOST_QUERIES_PER_POINT = 8 };

/* Nothing here can be interrupted, and so many points take some tens of milliseconds. */
enum { MOST_POINTS = 300000 };

typedef struct orbit_search {
    mb_symmetry *symmetry;
    mb_point_grid set; /* about the group's centre */
    mb_frame *turns;
    uint32_t *images; /* of one point, by each rotation */
    bool *is_taken;
    size_t queries;
} orbit_search;

/* False if an image is missing. Otherwise gives the mean of the images, turned back. */
static bool find_images(orbit_search *search, mb_vec3 point, mb_vec3 *mean)
{
    const size_t order = search->symmetry->order;
    mb_vec3 shifts = {0, 0, 0};
    for (size_t k = order; k-- > 0;) {
        const mb_frame *turn = &search->turns[k];
        const uint32_t image = mb_point_grid_find(&search->set, mb_from_frame(turn, point));
        ++search->queries;
        if (image == MB_NO_POINT) {
            return false;
        }
        search->images[k] = image;
        shifts = mb_add(shifts, mb_sub(mb_to_frame(turn, search->set.points[image]), point));
    }
    *mean = mb_add_scaled(point, shifts, 1 / (double)order);
    return true;
}

static void take_orbit(orbit_search *search, mb_vec3 mean, double *squared_error)
{
    mb_symmetry *symmetry = search->symmetry;
    for (size_t k = 0; k < symmetry->order; ++k) {
        const uint32_t image = search->images[k];
        const mb_vec3 exact = mb_from_frame(&search->turns[k], mean);
        const mb_vec3 error = mb_sub(exact, search->set.points[image]);
        *squared_error = mb_max(*squared_error, mb_dot(error, error));
        if (!search->is_taken[image]) {
            search->is_taken[image] = true;
            symmetry->points[symmetry->count++] = exact;
        }
    }
}

static void take_whole_orbits(orbit_search *search)
{
    mb_symmetry *symmetry = search->symmetry;
    for (size_t k = 0; k < symmetry->order; ++k) {
        search->turns[k] = mb_quaternion_frame(symmetry->rotations[k]);
    }
    const size_t most_queries = MOST_QUERIES_PER_POINT * (search->set.count + symmetry->order);
    double squared_error = 0;
    for (uint32_t i = 0; i < search->set.count && search->queries < most_queries; ++i) {
        mb_vec3 mean;
        if (!search->is_taken[i] && find_images(search, search->set.points[i], &mean)) {
            take_orbit(search, mean, &squared_error);
        }
    }
    symmetry->error = sqrt(squared_error) + orbit_rounding;
}

/* The symmetry's array comes with `count` real points, and leaves with the exact orbits. */
static minbox_status find_orbits(const mb_job *job, size_t count, mb_vec3 center,
                                 mb_symmetry *symmetry)
{
    orbit_search search = {.symmetry = symmetry,
                           .turns = mb_alloc(job, symmetry->order, sizeof *search.turns),
                           .images = mb_alloc(job, symmetry->order, sizeof *search.images),
                           .is_taken = mb_alloc_zeroed(job, count, sizeof *search.is_taken)};
    const bool has_memory = mb_point_grid_init(job, count, &search.set) == MINBOX_OK &&
                            search.turns != NULL && search.images != NULL &&
                            search.is_taken != NULL;
    if (has_memory) {
        for (size_t i = 0; i < count; ++i) {
            mb_point_grid_add(&search.set, mb_sub(symmetry->points[i], center));
        }
        take_whole_orbits(&search);
    }
    mb_point_grid_release(job, &search.set);
    mb_release(job, search.turns);
    mb_release(job, search.images);
    mb_release(job, search.is_taken);
    return has_memory ? MINBOX_OK : MINBOX_ERROR_MEMORY;
}

minbox_status mb_find_symmetry(const mb_job *job, const minbox_points *points,
                               const uint32_t *chosen, size_t count, const mb_local_units *units,
                               mb_symmetry *symmetry)
{
    *symmetry = (mb_symmetry){0};
    if (count > MOST_POINTS || job->stopped != MINBOX_OK) {
        return MINBOX_OK;
    }
    symmetry->points = mb_alloc(job, count, sizeof *symmetry->points);
    if (symmetry->points == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; ++i) {
        symmetry->points[i] = mb_to_local(units, mb_point(points, chosen != NULL ? chosen[i] : i));
    }
    mb_vec3 center;
    MB_TRY(mb_guess_group(job, symmetry->points, count, symmetry, &center));
    return symmetry->order == 0 ? MINBOX_OK : find_orbits(job, count, center, symmetry);
}

void mb_symmetry_release(const mb_job *job, mb_symmetry *symmetry)
{
    mb_release(job, symmetry->rotations);
    mb_release(job, symmetry->points);
}
