/* Meshes made of bricks, as an STL file holds them: three points to a triangle. */
#ifndef TEST_BRICKS_H
#define TEST_BRICKS_H

#include "support/shapes.h"

enum { BRICK_POINTS = 36 };

typedef struct brick {
    double low[3], high[3];
    bool faces_inwards;
} brick;

/* Brick k has the points from k * BRICK_POINTS on. Its last two triangles are its top. */
cloud bricks_mesh(const brick *bricks, size_t count);

#endif
