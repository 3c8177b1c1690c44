/* A fundamental domain of a symmetry, and the images of the ties in it. docs/internals/search.md
 * explains.
 *
 * A symmetry g of the points and a symmetry s of a box take the rotation q to g q s, which has the
 * same value. Of all those, the one nearest the base frame lies in the domain. */
#ifndef MB_ROTATION_SEARCH_DOMAIN_H
#define MB_ROTATION_SEARCH_DOMAIN_H

#include "boxes/rotation_search/problem.h"
#include "boxes/rotation_search/split.h"
#include "containers/symmetry/symmetry.h"

enum { MB_BOX_SYMMETRIES = 24, MB_MOST_PLANES = 48, MB_MOST_TIES = 256 };

/* The domain lies where normal . r <= offset. */
typedef struct mb_plane {
    mb_vec3 normal;
    double offset;
} mb_plane;

/* Cells whose bound does not clear the best value by the margin. */
typedef struct mb_tie {
    mb_cell cell;
    const mb_goal *goal;
} mb_tie;

typedef struct mb_domain {
    /* The caller fills in these two, and zeroes the others. */
    const mb_symmetry *symmetry;
    double margin; /* the share by which the cutoff is raised */

    mb_frame base;
    mb_plane planes[MB_MOST_PLANES];
    size_t plane_count;

    /* What the search found. */
    mb_tie ties[MB_MOST_TIES];
    size_t tie_count;
    bool has_too_many_ties;
} mb_domain;

void mb_list_box_symmetries(mb_quaternion symmetries[MB_BOX_SYMMETRIES]);

/* Lays the domain around a base near this frame, and forgets its ties. Returns that base. */
mb_frame mb_domain_center(mb_domain *domain, const mb_frame *frame);

/* Takes the ties, and the cells outside the domain, out of a step's children. Lowers `tie_bound` to
 * the ties' bounds. */
void mb_domain_confine(mb_domain *domain, mb_step *step, double *tie_bound);

/* For each goal, the cells in the zone of frames that the symmetries take the ties to. */
typedef struct mb_images {
    mb_cell_list of[MB_MOST_GOALS];
} mb_images;

/* Starts from zeros. Release the images also if this fails. */
minbox_status mb_find_images(const mb_job *job, const mb_box_problem *problem,
                             const mb_domain *domain, mb_images *images);

void mb_images_release(const mb_job *job, mb_images *images);

#endif
