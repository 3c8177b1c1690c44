/* Of a direction's images, the one nearest a fixed pole is also nearer to the pole than to any of
 * the pole's own images. The nearest of those give the sides that matter. */
#include "containers/symmetry/symmetry.h"

size_t mb_fundamental_cone(const mb_symmetry *symmetry, mb_vec3 normals[MB_MOST_CONE_SIDES])
{
    const mb_vec3 pole = {0.36, 0.48, 0.8}; /* any that lies on no axis serves best */
    size_t count = 0;
    for (size_t k = 1; k < symmetry->order; ++k) {
        const mb_frame turn = mb_quaternion_frame(symmetry->rotations[k]);
        const mb_vec3 normal = mb_sub(pole, mb_from_frame(&turn, pole));
        size_t place = count;
        count += count < MB_MOST_CONE_SIDES;
        for (; place > 0 && mb_length(normal) < mb_length(normals[place - 1]); --place) {
            if (place < count) {
                normals[place] = normals[place - 1];
            }
        }
        if (place < count) {
            normals[place] = normal;
        }
    }
    return count;
}
