#include "support/bricks.h"

/* Bit k of a corner's number puts it on the high side of axis k. */
static const unsigned char corners[BRICK_POINTS] = {0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5,
                                                    0, 1, 5, 0, 5, 4, 2, 6, 7, 2, 7, 3,
                                                    0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6};

cloud bricks_mesh(const brick *bricks, size_t count)
{
    const cloud mesh = cloud_zeros(count * BRICK_POINTS, 3);
    for (size_t i = 0; i < mesh.count; ++i) {
        const brick *own = &bricks[i / BRICK_POINTS];
        const size_t place = i % BRICK_POINTS;
        const unsigned corner = corners[own->faces_inwards ? place + 2 - 2 * (place % 3) : place];
        for (size_t k = 0; k < 3; ++k) {
            mesh.data[3 * i + k] = (corner >> k & 1U) != 0 ? own->high[k] : own->low[k];
        }
    }
    return mesh;
}
