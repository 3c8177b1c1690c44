/* The points that a planar hull is built from, and the steps that lead from them to it. */
#ifndef MB_CALIPERS2D_SITES_H
#define MB_CALIPERS2D_SITES_H

#include "base/scan/shadow.h"
#include "convex/calipers2d/calipers2d.h"

typedef struct mb_site {
    mb_vec2 at; /* normalised: see calipers2d/orientation.h */
    size_t source;
} mb_site;

typedef struct mb_site_range {
    double low, high;
} mb_site_range;

static inline mb_site_range mb_site_range_with(mb_site_range range, double value)
{
    return (mb_site_range){mb_min(range.low, value), mb_max(range.high, value)};
}

typedef struct mb_sites {
    mb_site *items;
    size_t count;
    double scale; /* that normalised them */
    mb_site_range x;
} mb_sites;

static const mb_inner_area mb_no_area = {.max_coordinate = -1};

/* The shadows of the points outside an area, in their order. It fails if one is not finite.
 * The caller releases the items, also after an error. */
minbox_status mb_cast_sites(const mb_job *job, const minbox_points *points, mb_vec3 origin,
                            const mb_frame *frame, const mb_inner_area *area, mb_sites *sites);

/* A large area that lies strictly inside a polygon, whatever the rounding of its test. */
mb_inner_area mb_area_within(const mb_polygon *polygon);

/* By x and then y. */
static inline bool mb_site_precedes(const mb_site *a, const mb_site *b)
{
    return a->at.x < b->at.x || (a->at.x == b->at.x && a->at.y < b->at.y);
}

/* Drops most of the sites that are not on the hull, and keeps the order of the others. */
minbox_status mb_drop_inner_sites(const mb_job *job, mb_sites *all);

/* Keeps the order of equals. `spare` has room for all the sites. */
void mb_sort_sites(const mb_sites *sites, mb_site *spare);

/* The hull of sites, which it overwrites. */
minbox_status mb_wrap_sites(const mb_job *job, const mb_sites *sites, bool are_sorted,
                            mb_polygon *polygon);

#endif
