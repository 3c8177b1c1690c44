/* The fixed directions of the k-DOPs. The diamond, octagon, octahedron and cuboctahedron are those
 * of Sunday, "Bounding Containers"; the 18- and 26-DOP add the directions of a cube's edges. */
#include "containers/slabs/slabs.h"

/* From a cube's centre towards its faces, edges and corners: one, two and three non-zeros. */
enum { FACES = 1 << 1, EDGES = 1 << 2, CORNERS = 1 << 3 };

static const signed char cube_directions[MB_MOST_KDOP_SLABS][3] = {
    {1, 0, 0}, {0, 1, 0},  {0, 0, 1}, {1, 1, 0},  {1, -1, 0}, {1, 0, 1},  {1, 0, -1},
    {0, 1, 1}, {0, 1, -1}, {1, 1, 1}, {1, 1, -1}, {1, -1, 1}, {1, -1, -1}};

static const struct {
    size_t dimension, k;
    unsigned families;
} kinds[] = {{2, 4, EDGES},
             {2, 8, FACES | EDGES},
             {3, 6, FACES},
             {3, 8, CORNERS},
             {3, 14, FACES | CORNERS},
             {3, 18, FACES | EDGES},
             {3, 26, FACES | EDGES | CORNERS}};

static void write_families(size_t dimension, unsigned families, double *directions)
{
    for (size_t i = 0; i < MB_MOST_KDOP_SLABS; ++i) {
        const signed char *direction = cube_directions[i];
        const int non_zeros = (direction[0] != 0) + (direction[1] != 0) + (direction[2] != 0);
        if ((families >> non_zeros & 1U) != 0 && (dimension == 3 || direction[2] == 0)) {
            *directions++ = direction[0];
            *directions++ = direction[1];
            if (dimension == 3) {
                *directions++ = direction[2];
            }
        }
    }
}

bool mb_kdop_directions(size_t dimension, size_t k, double directions[3 * MB_MOST_KDOP_SLABS])
{
    for (size_t i = 0; i < sizeof kinds / sizeof kinds[0]; ++i) {
        if (kinds[i].dimension == dimension && kinds[i].k == k) {
            write_families(dimension, kinds[i].families, directions);
            return true;
        }
    }
    return false;
}
