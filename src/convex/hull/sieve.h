/* A sieve's parts, for this module only.
 *
 * A point meets three tests: an inscribed ellipsoid, a table of the hull's gauge (scan/gauge.h),
 * and the one triangle that its ray from the centre passes through, with exact signs.
 * A flat set gets an apex on each side, and a slab that cuts that solid back to the plane. */
#ifndef MB_HULL_SIEVE_H
#define MB_HULL_SIEVE_H

#include "base/scan/gauge.h"
#include "convex/hull/mesh.h"

struct mb_sieve {
    mb_dropping dropping;
    mb_span span;
    mb_mesh mesh;
    mb_selection corners;

    mb_vec3 hub;              /* the centre of the rays: a grid point strictly inside the mesh */
    mb_gauge_table table;     /* without planes if the sieve drops nothing */
    uint32_t *cell_triangles; /* where a ray of each of the table's cells leaves the mesh */
};

/* Fills in the hub and the table, unless the mesh is too thin to have a hub. */
minbox_status mb_sieve_tabulate(const mb_job *job, mb_sieve *sieve, uint64_t workload);

/* The gauge at a whole number of grid steps from the hub. `triangle` is where to start looking, and
 * receives where the ray leaves. Gives HUGE_VAL if the walk goes round in circles among coplanar
 * triangles. */
double mb_sieve_gauge(const mb_sieve *sieve, mb_vec3 ray, uint32_t *triangle);

#endif
