#include "trials.h"

#include "support/check.h"

/* Enough for a search to share several rounds among threads. An early stop must repeat too. */
static const uint64_t work_limit = 200000;

static cloud make_points(int kind, rng *random)
{
    cloud points = kind == FLAT     ? cloud_brick((double[]){4, 2, 0}, 3)
                   : kind == PLANAR ? cloud_uniform(random, 30, 2)
                   : kind == LARGE  ? cloud_sphere(random, 2000, 3)
                                    : cloud_gaussian(random, 20, 3);
    if (kind != FLAT) {
        cloud_rotate(&points, random);
    }
    if (kind == SUBNORMAL) {
        cloud_scale(&points, 1e-310);
    }
    if (kind == SOLID) {
        points.data[7] = NAN;
    }
    return points;
}

void for_each_trial(void (*check)(const trial *current))
{
    rng random = {1};
    for (int kind = 0; kind < KIND_COUNT; ++kind) {
        cloud points = make_points(kind, &random);
        trial current = {.kind = kind, .points = &points, .options = minbox_default_options()};
        current.options.flags = MINBOX_SKIP_NON_FINITE;
        current.options.work_limit = work_limit;
        for (size_t k = 0; k < library_call_count; ++k) {
            current.call = &library_calls[k];
            if (call_takes(current.call, &points) && (current.call->is_default || kind != LARGE)) {
                current.expected = run_trial(&current, 1);
                check(&current);
            }
        }
        cloud_free(&points);
    }
}

outcome run_trial(const trial *current, int threads)
{
    minbox_options options = current->options;
    options.threads = threads;
    return run_call(current->call, current->points, &options);
}

bool is_expected(const trial *current, const outcome *found)
{
    return found->status == current->expected.status && found->is_sound &&
           found->digest == current->expected.digest;
}

void require_expected(const trial *current, const outcome *found, const char *host)
{
    if (!is_expected(current, found)) {
        fail_msg("%s differs on %u points in a host that %s", current->call->name,
                 (unsigned)current->points->count, host);
    }
}
