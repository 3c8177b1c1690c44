/* Choosing the right points: the clusters of a scan, the bodies of a mesh, the grains of a volume.
 * Points lie in the plane or in space. Roots mean nothing once the job has been cancelled. */
#ifndef MB_CLUSTERS_H
#define MB_CLUSTERS_H

#include "parts/clusters/point_tree.h"
#include "parts/clusters/surface.h"

/* Gives each point the index of one that stands for its cluster. A gap of 0 is replaced by the one
 * that the points' spacing suggests. It checks the points as mb_scan_bounds() does. */
minbox_status mb_find_clusters(mb_job *job, const minbox_points *points, double *gap,
                               uint32_t *roots);

/* Likewise for each point's body. A point of no triangle gets MINBOX_NO_GROUP. */
minbox_status mb_find_bodies(mb_job *job, const mb_surface *surface, uint32_t *roots);

/* Marks the points of small clusters. `sizes` has the number of points at each root. */
void mb_mark_strays(size_t count, const uint32_t *roots, const uint32_t *sizes, bool *is_stray);

/* A mesh's vertices do not tell what is small or detached: a flat CAD part has few, far apart. So
 * this unmarks each body that has an unmarked point or a large area, and all if the job stops. */
minbox_status mb_spare_bodies(mb_job *job, const mb_surface *surface, bool *is_stray);

/* For a checked view. The result goes to minbox_free(). */
minbox_status mb_find_grains(const mb_job *job, const minbox_voxels *voxels,
                             minbox_grains **grains);

#endif
