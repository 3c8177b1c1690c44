#ifndef TEST_HULL_ORIGIN_H
#define TEST_HULL_ORIGIN_H

#include "convex/hull/sieve.h"
#include "support/check.h"

/* Qhull's triangles serve both the polytope and a sieve of all the points. Frees the points. */
static inline void assert_built_by_qhull(cloud points, mb_hull_origin worst)
{
    mb_job job;
    mb_job_init(&job, NULL);
    const minbox_points view = cloud_view(&points);
    mb_polytope polytope;
    assert_int_equal(mb_polytope_build(&job, &view, &polytope), MINBOX_OK);
    assert_true(polytope.face_count > 0 && polytope.origin <= worst);
    mb_polytope_release(&job, &polytope);
    mb_sieve *sieve = NULL;
    assert_int_equal(mb_sieve_build(&job, NULL, &view, NULL, MB_DROP_BOUNDARY, 1, &sieve),
                     MINBOX_OK);
    assert_true(sieve->mesh.triangle_count > 0 && sieve->mesh.origin <= worst);
    mb_sieve_release(&job, sieve);
    cloud_free(&points);
}

#endif
