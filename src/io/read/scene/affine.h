/* Maps of the form p -> A p + t. */
#ifndef MB_READ_AFFINE_H
#define MB_READ_AFFINE_H

#include <stdbool.h>

#include "base/core/vec3.h"

typedef struct mb_affine {
    mb_vec3 axes[3]; /* the columns of A */
    mb_vec3 origin;
} mb_affine;

#define MB_IDENTITY ((mb_affine){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {0, 0, 0}})

static inline mb_vec3 mb_map_vector(const mb_affine *map, mb_vec3 v)
{
    return mb_add(mb_add(mb_scale(map->axes[0], v.x), mb_scale(map->axes[1], v.y)),
                  mb_scale(map->axes[2], v.z));
}

static inline mb_vec3 mb_map_point(const mb_affine *map, mb_vec3 p)
{
    return mb_add(mb_map_vector(map, p), map->origin);
}

/* The map that applies `inner` first. */
static inline mb_affine mb_compose(const mb_affine *outer, const mb_affine *inner)
{
    return (mb_affine){{mb_map_vector(outer, inner->axes[0]), mb_map_vector(outer, inner->axes[1]),
                        mb_map_vector(outer, inner->axes[2])},
                       mb_map_point(outer, inner->origin)};
}

static inline bool mb_mirrors(const mb_affine *map)
{
    return mb_dot(mb_cross(map->axes[0], map->axes[1]), map->axes[2]) < 0;
}

#endif
