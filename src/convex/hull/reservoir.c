/* New points pass through the sieve of the hull so far, and those that are left wait. When as many
 * wait as the hull has vertices, all are thinned to a new hull. So a point costs O(log h) amortised
 * even if every one is a vertex.
 *
 * A call works on a draft, which shares the reservoir's memory until it must move or thin it. */
#include "convex/hull/reservoir.h"

/* A piece bounds the memory of a call. It is fixed, so that threads do not change what is kept. */
enum { PIECE_POINTS = 1 << 20 };

/* Frequent thinning keeps the sieve close to the true hull. While more than one point in
 * POINTS_PER_SURVIVOR gets through anyway, or the pieces need sieves of their own, larger batches
 * are cheaper. */
enum { LEAST_WAITING = 4096, MOST_DOUBLINGS = 4, POINTS_PER_SURVIVOR = 64 };

/* A piece gets a sieve of its own if more than one of every few probes gets past the hull so far,
 * as happens while a scan moves over new ground. */
enum { PROBE_COUNT = 64, PROBES_PER_MISS = 16 };

typedef struct draft {
    const mb_job *job;
    const mb_reservoir *original;
    mb_reservoir now;
} draft;

/* Releases what `old` does not share with `kept`. */
static void release_unshared(const mb_job *job, const mb_reservoir *old, const mb_reservoir *kept)
{
    if (old->coordinates != kept->coordinates) {
        mb_release(job, old->coordinates);
        mb_release(job, old->labels);
    }
    if (old->sieve != kept->sieve) {
        mb_sieve_release(job, old->sieve);
    }
}

/* Moves the chosen points, or all if `chosen` is NULL, to new arrays. */
static minbox_status move_points(draft *d, const mb_selection *chosen, size_t capacity)
{
    mb_reservoir *now = &d->now;
    const size_t point_size = now->dimension * sizeof(double);
    double *coordinates = mb_alloc(d->job, capacity, point_size);
    uint64_t *labels = mb_alloc(d->job, capacity, sizeof *labels);
    if (coordinates == NULL || labels == NULL) {
        mb_release(d->job, coordinates);
        mb_release(d->job, labels);
        return MINBOX_ERROR_MEMORY;
    }
    now->count = chosen == NULL ? now->count : chosen->count;
    for (size_t i = 0; i < now->count; ++i) {
        const size_t from = chosen == NULL ? i : chosen->indices[i];
        memcpy(&coordinates[i * now->dimension], &now->coordinates[from * now->dimension],
               point_size);
        labels[i] = now->labels[from];
    }
    if (now->coordinates != d->original->coordinates) {
        mb_release(d->job, now->coordinates);
        mb_release(d->job, now->labels);
    }
    now->coordinates = coordinates;
    now->labels = labels;
    now->capacity = capacity;
    return MINBOX_OK;
}

static minbox_status thin(draft *d)
{
    mb_reservoir *now = &d->now;
    const minbox_points points = mb_reservoir_points(now);
    mb_selection candidates;
    MB_TRY(mb_hull_candidates(d->job, &points, MB_DROP_BOUNDARY, &candidates));
    if (now->sieve != d->original->sieve) {
        mb_sieve_release(d->job, now->sieve);
    }
    const minbox_status status = mb_sieve_build(d->job, NULL, &points, &candidates,
                                                MB_DROP_BOUNDARY, now->seen_since, &now->sieve);
    mb_release(d->job, candidates.indices);
    MB_TRY(status);
    const mb_selection *corners = mb_sieve_corners(now->sieve);
    now->settled_count = corners->count;
    now->seen_since = 0;
    return move_points(d, corners, corners->count);
}

static minbox_status sift(const draft *d, const minbox_points *piece, mb_selection *passed,
                          bool *is_new_ground)
{
    const size_t step = piece->count / PROBE_COUNT | 1U;
    const minbox_points probes = mb_every_nth_point(piece, step);
    size_t misses = 0;
    if (step > 1) {
        MB_TRY(mb_sieve_filter(d->job, d->now.sieve, &probes, passed));
        for (size_t i = 0; i < passed->count; ++i) {
            misses += mb_is_valid_point(mb_point(&probes, passed->indices[i]));
        }
        mb_release(d->job, passed->indices);
    }
    const bool needs_own_sieve = misses * PROBES_PER_MISS > probes.count;
    *is_new_ground = needs_own_sieve && d->now.sieve != NULL;
    return needs_own_sieve ? mb_hull_candidates(d->job, piece, MB_DROP_BOUNDARY, passed)
                           : mb_sieve_filter(d->job, d->now.sieve, piece, passed);
}

/* No sieve drops a bad point, so this is the check of the input. */
static minbox_status append(draft *d, const minbox_points *piece, const mb_selection *passed,
                            const uint64_t *labels, uint64_t first_label)
{
    mb_reservoir *now = &d->now;
    if (passed->count > now->capacity - now->count) {
        const size_t growth = now->count / 2 > passed->count ? now->count / 2 : passed->count;
        MB_TRY(move_points(d, NULL, now->count + growth));
    }
    for (size_t i = 0; i < passed->count; ++i) {
        const size_t index = passed->indices[i];
        const mb_vec3 point = mb_point(piece, index);
        if (mb_is_valid_point(point)) {
            for (size_t k = 0; k < now->dimension; ++k) {
                now->coordinates[now->count * now->dimension + k] = mb_component(point, (int)k);
            }
            now->labels[now->count++] = labels == NULL ? first_label + index : labels[index];
        } else if (isfinite(point.x) && isfinite(point.y) && isfinite(point.z)) {
            return MINBOX_ERROR_TOO_LARGE;
        } else if ((d->job->options.flags & MINBOX_SKIP_NON_FINITE) == 0) {
            return MINBOX_ERROR_NON_FINITE;
        }
    }
    return MINBOX_OK;
}

static minbox_status add_piece(draft *d, const minbox_points *piece, const uint64_t *labels,
                               uint64_t first_label)
{
    mb_selection passed;
    bool is_new_ground = false;
    MB_TRY(sift(d, piece, &passed, &is_new_ground));
    const minbox_status status = append(d, piece, &passed, labels, first_label);
    mb_release(d->job, passed.indices);
    MB_TRY(status);
    d->now.seen_since += piece->count;
    const size_t waiting = d->now.count - d->now.settled_count;
    const unsigned wait_doublings = is_new_ground ? MOST_DOUBLINGS : d->now.wait_doublings;
    if (waiting < (size_t)LEAST_WAITING << wait_doublings || waiting < d->now.settled_count) {
        return MINBOX_OK;
    }
    if (waiting > d->now.seen_since / POINTS_PER_SURVIVOR) {
        d->now.wait_doublings += d->now.wait_doublings < MOST_DOUBLINGS;
    } else {
        d->now.wait_doublings = 0;
    }
    return thin(d);
}

static minbox_status finish(const draft *d, minbox_status status, mb_reservoir *reservoir)
{
    if (status == MINBOX_OK) {
        release_unshared(d->job, reservoir, &d->now);
        *reservoir = d->now;
    } else {
        release_unshared(d->job, &d->now, reservoir);
    }
    return status;
}

minbox_status mb_reservoir_add(const mb_job *job, mb_reservoir *reservoir,
                               const minbox_points *points, const uint64_t *labels,
                               uint64_t first_label)
{
    draft d = {job, reservoir, *reservoir};
    minbox_status status = MINBOX_OK;
    for (size_t first = 0; first < points->count && status == MINBOX_OK; first += PIECE_POINTS) {
        const size_t left = points->count - first;
        const minbox_points piece =
            mb_points_slice(points, first, left < PIECE_POINTS ? left : PIECE_POINTS);
        status = add_piece(&d, &piece, labels == NULL ? NULL : labels + first, first_label + first);
    }
    return finish(&d, status, reservoir);
}

minbox_status mb_reservoir_settle(const mb_job *job, mb_reservoir *reservoir)
{
    draft d = {job, reservoir, *reservoir};
    return reservoir->count == reservoir->settled_count ? MINBOX_OK
                                                        : finish(&d, thin(&d), reservoir);
}

void mb_reservoir_release(const mb_job *job, mb_reservoir *reservoir)
{
    const mb_reservoir empty = {.dimension = reservoir->dimension};
    release_unshared(job, reservoir, &empty);
    *reservoir = empty;
}
