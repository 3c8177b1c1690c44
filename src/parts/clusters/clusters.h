/* Which points form a part: the clusters of a scan, the bodies of a mesh, the grains of a volume.
 * Points lie in the plane or in space. Roots mean nothing once the job has been cancelled. */
#ifndef MB_CLUSTERS_H
#define MB_CLUSTERS_H

#include "parts/clusters/point_tree.h"
#include "parts/clusters/surface.h"

/* Gives each point the index of one that stands for its cluster. With a gap of 0, each point takes
 * its own from the spacing around it, and the least of them is written back. It checks the points
 * as mb_scan_bounds() does. */
minbox_status mb_find_clusters(mb_job *job, const minbox_points *points, double *gap,
                               uint32_t *roots);

/* Likewise for each point's body. A point of no triangle gets MINBOX_NO_GROUP. */
minbox_status mb_find_bodies(mb_job *job, const mb_surface *surface, uint32_t *roots);

/* Marks the points of small, detached clusters, or none if the job stops. The gap is as above.
 * `mesh` has the same points, or is NULL. */
minbox_status mb_find_strays(mb_job *job, const minbox_points *points, const mb_surface *mesh,
                             double *gap, bool *is_stray);

/* For a surface with triangles. If the job stops, it counts as not closed. */
minbox_status mb_measure_mesh(mb_job *job, const mb_surface *surface,
                              minbox_mesh_measures *measures);

/* For a checked view. The result goes to minbox_free(). */
minbox_status mb_find_grains(const mb_job *job, const minbox_voxels *voxels, bool takes_centers,
                             minbox_grains **grains);

#endif
