/* A floor on the width in every direction, from three chords that span the set. */
#include "boxes/rotation_search/working_set.h"

/* As a share of `max_coordinates`: how far rounding has moved a coordinate of a chord. */
static const double chord_rounding = 4 * MB_EPSILON;

/* As shares of the products of `max_coordinates` that their terms are made of: the determinant has
 * six terms and a sum of three normals has eighteen, and every factor is rounded as above. */
static const double determinant_rounding = 128 * MB_EPSILON;
static const double normal_rounding = 256 * MB_EPSILON;

/* The share of the result that is kept. The rest far outweighs the last root and quotient. */
static const double kept_share = 0.999;

/* The longest of the chords that the directions find, by its part along its own direction. */
static mb_vec3 widest_chord(const mb_sides *sides, mb_frame directions)
{
    mb_vec3 chords[3];
    MB_KERNELS(mb_contact_kernels)->chords(sides, &directions, chords);
    int widest = 0;
    for (int i = 1; i < 3; ++i) {
        widest =
            mb_dot(chords[i], directions.axes[i]) > mb_dot(chords[widest], directions.axes[widest])
                ? i
                : widest;
    }
    return chords[widest];
}

/* A long chord, one across it, and one across both. */
static void find_spanning_chords(const mb_sides *sides, mb_vec3 chords[3])
{
    mb_frame directions = mb_identity_frame();
    chords[0] = widest_chord(sides, directions);
    for (int i = 0; i < 3; ++i) {
        directions.axes[i] = mb_cross(chords[0], directions.axes[i]);
    }
    chords[1] = widest_chord(sides, directions);
    const mb_vec3 normal = mb_cross(chords[0], chords[1]);
    chords[2] = widest_chord(sides, (mb_frame){{normal, normal, normal}});
}

/* In any direction the width is at least the largest part of three chords along it. The least of
 * that is their determinant over the longest of four normals.
 */
double mb_width_floor(const mb_sides *sides)
{
    mb_vec3 d[3];
    find_spanning_chords(sides, d);
    const mb_vec3 normals[3] = {mb_cross(d[1], d[2]), mb_cross(d[2], d[0]), mb_cross(d[0], d[1])};
    double largest = 0;
    for (int signs = 0; signs < 4; ++signs) {
        const mb_vec3 two = mb_add_scaled(normals[0], normals[1], (signs & 1) != 0 ? -1 : 1);
        largest =
            mb_max(largest, mb_length(mb_add_scaled(two, normals[2], (signs & 2) != 0 ? -1 : 1)));
    }
    const mb_vec3 sizes = sides->max_coordinates;
    mb_vec3 size = mb_scale(sizes, chord_rounding);
    for (int i = 0; i < 3; ++i) {
        size = (mb_vec3){mb_max(size.x, fabs(d[i].x)), mb_max(size.y, fabs(d[i].y)),
                         mb_max(size.z, fabs(d[i].z))};
    }
    const mb_vec3 faces = {size.y * size.z, size.z * size.x, size.x * size.y};
    const double determinant =
        fabs(mb_dot(d[0], normals[0])) - determinant_rounding * mb_dot(sizes, faces);
    const double normal_error =
        normal_rounding * (sizes.x * sizes.y + sizes.y * sizes.z + sizes.z * sizes.x);
    return determinant > 0 ? kept_share * determinant / (largest + normal_error) : 0;
}
